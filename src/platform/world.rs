//! What a script can see of the outside.

use super::Glob;
use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::panic::RefUnwindSafe;
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

/// The files and the clock, as [`Limits::world`](crate::Limits::world) hands them to every call.
/// The default is the [`Disk`](crate::Disk). An editor supplies its unsaved texts, and a web page
/// its uploads.
///
/// ```
/// use kq::{Glob, Limits, Paths, Session, World};
/// use std::io::{self, Read, Write};
/// use std::{path::Path, sync::Arc, time::Duration};
///
/// struct OneFile(&'static str, &'static str);
///
/// impl World for OneFile {
///     fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
///         self.size(path).ok_or(io::ErrorKind::NotFound)?;
///         Ok(Box::new(self.1.as_bytes()))
///     }
///     fn size(&self, path: &Path) -> Option<u64> {
///         (self.identity(path) == Path::new(self.0)).then_some(self.1.len() as u64)
///     }
///     fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a> {
///         Box::new(glob.matches(Path::new(self.0)).then(|| Ok(self.0.into())).into_iter())
///     }
///     fn write(
///         &self,
///         _: &Path,
///         _: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
///     ) -> io::Result<()> {
///         Err(io::ErrorKind::ReadOnlyFilesystem.into())
///     }
///     fn now(&self) -> Duration {
///         Duration::ZERO
///     }
/// }
///
/// let world = Arc::new(OneFile("even.kq", "let Even = /([ab][ab])*/"));
/// let mut session = Session::new().with_limits(Limits::new().world(world));
/// assert_eq!(session.run(r#"for file in files("*.kq") { include file }; count 4"#)?, "16\n");
/// assert!(session.run(r#"save "even.jff""#).is_err());
/// # Ok::<(), kq::Diagnostic>(())
/// ```
pub trait World: Send + Sync + RefUnwindSafe {
    /// The bytes of a file. A missing one is [`NotFound`](io::ErrorKind::NotFound).
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>>;

    /// How many bytes an ordinary file has. There is none for a folder or a pipe.
    fn size(&self, path: &Path) -> Option<u64>;

    /// The paths that match, in any order.
    fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a>;

    /// Makes or replaces a file with what `fill` writes. If that fails, the old file stays.
    fn write(
        &self,
        path: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()>;

    /// The time since any fixed moment. A limit on time is kept by asking for it, very often.
    fn now(&self) -> Duration;

    /// The same for all paths to one file. By default, the path without `.` and `..`.
    fn identity(&self, path: &Path) -> PathBuf {
        plain(path)
    }

    /// The names in a folder, for completion, each with whether it is a folder itself. By default
    /// they are found with [`list`](Self::list).
    fn entries(&self, folder: &Path) -> Vec<(String, bool)> {
        let Ok(glob) = Glob::new(folder, "**/*") else { return Vec::new() };
        let entry = |path: PathBuf| {
            let path = plain(&path);
            let mut names = path.strip_prefix(plain(folder)).ok()?.iter();
            Some((names.next()?.to_str()?.to_owned(), names.next().is_some()))
        };
        BTreeSet::from_iter(self.list(&glob).flatten().filter_map(entry)).into_iter().collect()
    }

    /// What `~/` stands for. By default there is no such folder.
    fn home(&self) -> Option<PathBuf> {
        None
    }

    /// Whether `draw` may ask Graphviz for a layout. By default it may not.
    fn may_start_processes(&self) -> bool {
        false
    }

    /// A secret for `sample` without a seed. By default the system's, and in a browser an error.
    fn random_key(&self) -> io::Result<[u8; 32]> {
        system_key()
    }
}

/// What [`World::list`] finds. An error is a folder that cannot be read.
pub type Paths<'a> = Box<dyn Iterator<Item = Result<PathBuf, (PathBuf, io::Error)>> + 'a>;

/// Without `.`, and without each `..` that follows a name.
pub(super) fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match (plain.components().next_back(), part) {
            (_, Component::CurDir) | (Some(Component::RootDir), Component::ParentDir) => {}
            (Some(Component::Normal(_)), Component::ParentDir) => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
fn system_key() -> io::Result<[u8; 32]> {
    let mut key = [0; 32];
    getrandom::fill(&mut key).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(key)
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
fn system_key() -> io::Result<[u8; 32]> {
    Err(io::ErrorKind::Unsupported.into())
}
