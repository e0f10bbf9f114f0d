//! The world of a process.

use super::{Glob, Paths, World};
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The system's files, clock and programs. In a browser it has no file, and its clock stands still.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl World for Disk {
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(Box::new(File::open(path)?))
    }

    fn size(&self, path: &Path) -> Option<u64> {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len())
    }

    fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a> {
        glob.on_disk()
    }

    fn write(
        &self,
        path: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        replace(path, fill)?
    }

    fn now(&self) -> Duration {
        static FIRST_LOOK: LazyLock<Instant> = LazyLock::new(Instant::now);
        let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
        if has_clock { FIRST_LOOK.elapsed() } else { Duration::ZERO }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn entries(&self, folder: &Path) -> Vec<(String, bool)> {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        let entry =
            |it: fs::DirEntry| Some((it.file_name().into_string().ok()?, it.path().is_dir()));
        entries.filter_map(entry).collect()
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn may_start_processes(&self) -> bool {
        !cfg!(target_family = "wasm")
    }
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
