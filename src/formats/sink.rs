//! Where a writer's text goes.

use super::codes;
use crate::budget::{Budget, Growth, Meter};
use crate::diagnostic::Diagnostic;
use std::fmt;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// What a line counts for on the meter.
const LINE_STEPS: usize = 32;

type Written = Result<(), Diagnostic>;

/// The target of `write!` and `writeln!`, which then give a diagnostic and poll the budget.
pub struct Sink<'a> {
    path: &'a Path,
    out: &'a mut dyn Write,
    meter: Meter<'a>,
}

impl Sink<'_> {
    /// Writes a file whole or not at all.
    pub fn replace(
        path: &Path,
        budget: &Budget,
        fill: impl FnOnce(&mut Sink) -> Written,
    ) -> Written {
        let (mut fill, mut filled) = (Some(fill), Ok(()));
        let written = budget.world().write(path, &mut |out| {
            let fill = fill.take().ok_or_else(|| io::Error::other("it was begun twice"))?;
            filled = fill(&mut Sink { path, out, meter: budget.meter(Growth::Output) });
            if filled.is_ok() { Ok(()) } else { Err(ErrorKind::Other.into()) }
        });
        filled.and(written.map_err(|error| unwritable(path, &error)))
    }

    /// What `fill` writes, as a string.
    pub fn text(
        budget: &Budget,
        fill: impl FnOnce(&mut Sink) -> Written,
    ) -> Result<String, Diagnostic> {
        let (mut bytes, meter) = (Vec::new(), budget.meter(Growth::Output));
        fill(&mut Sink { path: Path::new(""), out: &mut bytes, meter })?;
        Ok(String::from_utf8(bytes).expect("only text is written"))
    }

    pub fn write_fmt(&mut self, text: fmt::Arguments) -> Written {
        self.meter.spend(LINE_STEPS)?;
        self.out.write_fmt(text).map_err(|error| unwritable(self.path, &error))
    }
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
