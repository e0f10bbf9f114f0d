//! The disk.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The file's bytes, and how many it claims to have.
pub fn open(path: &Path) -> io::Result<(impl Read + Send + use<>, u64)> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let file = File::open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size))
}

/// Whether there is an ordinary file, which can be read twice as a pipe cannot.
pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// The same for all paths to one file.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// The paths under `folder` that match a shell's pattern, or the folder that cannot be read.
pub fn matching(
    folder: &Path,
    pattern: &str,
) -> Result<impl Iterator<Item = Result<PathBuf, (PathBuf, io::Error)>> + use<>, &'static str> {
    let pattern = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let options =
        glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&pattern.to_string_lossy(), options).map_err(|error| error.msg)?;
    Ok(paths.map(|path| path.map_err(|error| (error.path().to_owned(), error.into()))))
}

pub fn home() -> Option<PathBuf> {
    std::env::home_dir()
}

/// Fills a new file beside `path`, and puts it in place only when all went well. A symbolic link
/// stays, and the file that it names is replaced or made.
///
/// The new file has no name while it is filled, so a process that is killed leaves nothing behind.
pub fn replace<E>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> io::Result<Result<(), E>> {
    let target = followed(path)?;
    let permissions = permissions_of(&target)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    let mut nameless = tempfile::tempfile_in(folder)?;
    let mut out = BufWriter::new(&nameless);
    if let Err(failure) = fill(&mut out) {
        return Ok(Err(failure));
    }
    out.into_inner()?;
    let finish = |file: &File| {
        permissions.clone().map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        file.sync_all()
    };
    let mut names = tempfile::Builder::new();
    names.prefix(".kq-");
    finish(&nameless)?;
    let named = match names.make_in(folder, |name| link(&nameless, name)) {
        Ok(linked) => linked.into_temp_path(),
        Err(_) => {
            let mut copy = names.make_in(folder, |name| File::create_new(name))?;
            nameless.rewind()?;
            io::copy(&mut nameless, copy.as_file_mut())?;
            finish(copy.as_file())?;
            copy.into_temp_path()
        }
    };
    named.persist(&target)?;
    Ok(Ok(()))
}

/// Gives a name to an open file that has none.
#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    let open = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    Ok(linkat(CWD, open, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Where symbolic links lead, even if there is no file yet.
fn followed(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::Error::other("its symbolic links run in a circle"))
}

/// Those of the file that is to be replaced, if there is one.
fn permissions_of(target: &Path) -> io::Result<Option<Permissions>> {
    match fs::metadata(target) {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(old) if !old.is_file() => Err(io::Error::other("it is no ordinary file")),
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
        old => Ok(old.ok().map(|old| old.permissions())),
    }
}
