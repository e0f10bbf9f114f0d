//! Writes a file whole or not at all.

use super::codes;
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::Diagnostic;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use tempfile::NamedTempFile;

/// What a line counts for on the meter.
const LINE_STEPS: usize = 32;

/// The target of `write!` and `writeln!`, which then give a diagnostic and poll the budget.
pub struct Sink<'a> {
    path: &'a Path,
    file: BufWriter<&'a File>,
    meter: Meter<'a>,
}

impl Sink<'_> {
    /// Fills a temporary file beside `path`, and renames it only when all went well.
    pub fn replace(
        path: &Path,
        budget: &Budget,
        fill: impl FnOnce(&mut Sink) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let failed = |error| unwritable(path, &error);
        // A symbolic link stays, and the file that it names is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let temporary = temporary_for(&target).map_err(failed)?;
        let file = BufWriter::new(temporary.as_file());
        let mut sink = Sink { path, file, meter: budget.meter(Growth::Output) };
        fill(&mut sink)?;
        sink.file.flush().map_err(failed)?;
        drop(sink);
        temporary.as_file().sync_all().map_err(failed)?;
        temporary.persist(&target).map(drop).map_err(|error| failed(error.error))
    }

    pub fn write_fmt(&mut self, text: fmt::Arguments) -> Result<(), Diagnostic> {
        self.meter.spend(LINE_STEPS)?;
        self.file.write_fmt(text).map_err(|error| unwritable(self.path, &error))
    }
}

/// With the permissions of the file that it will replace, or those of any new file.
fn temporary_for(target: &Path) -> io::Result<NamedTempFile> {
    let old = fs::metadata(target).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
        Some(old) if !old.is_file() => return Err(io::Error::other("it is no ordinary file")),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let temporary = tempfile::Builder::new()
        .prefix(".kq-")
        .make_in(folder.unwrap_or(Path::new(".")), |path| File::create_new(path))?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok(temporary)
}

fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    let says = |reason: &dyn fmt::Display| {
        codes::UNWRITABLE.says(format!("cannot write `{}`: {reason}", path.display()))
    };
    match error.kind() {
        ErrorKind::NotFound => says(&"its folder does not exist")
            .with_help("make the folder; a path in a script starts from the script's folder"),
        _ => says(error).with_help("write to another file"),
    }
}
