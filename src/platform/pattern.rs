//! The patterns of `files`.

use super::Paths;
use super::world::plain;
use glob::{MatchOptions, Pattern};
use std::fmt;
use std::fs::DirEntry;
use std::io;
use std::path::{Component, Path, PathBuf};

const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

/// A shell's pattern for paths, such as `answers/*.jff`.
pub struct Glob {
    /// Empty, unless the pattern is absolute.
    root: PathBuf,
    /// One for each name of a path.
    names: Vec<Pattern>,
    /// The pattern ends in a slash.
    wants_folders: bool,
    plain: Pattern,
    goes_on: Box<dyn Fn() -> bool + Send + Sync>,
}

/// A path that has been found, and how many names of the pattern it has used up.
type Partial = (PathBuf, usize);

impl Glob {
    /// `pattern` under `folder`, whose own `*` and `[` are plain characters; or what is wrong with it.
    pub(crate) fn new(folder: &Path, pattern: &str) -> Result<Glob, &'static str> {
        let whole = Path::new(&Pattern::escape(&folder.to_string_lossy())).join(pattern);
        let read = |path: &Path| Pattern::new(&path.to_string_lossy()).map_err(|error| error.msg);
        let (mut root, mut names) = (PathBuf::new(), Vec::new());
        for part in whole.components() {
            match part {
                Component::Prefix(_) | Component::RootDir => root.push(part),
                Component::CurDir => {}
                _ => names.push(read(part.as_ref())?),
            }
        }
        names.dedup_by(|one, other| is_any_folders(one) && is_any_folders(other));
        let wants_folders = whole.to_string_lossy().ends_with(std::path::is_separator);
        Ok(Glob {
            root,
            names,
            wants_folders,
            plain: read(&plain(&whole))?,
            goes_on: Box::new(|| true),
        })
    }

    /// A search of the disk may find nothing for a long time. It fails as soon as this is false.
    pub(crate) fn only_while(self, goes_on: Box<dyn Fn() -> bool + Send + Sync>) -> Glob {
        Glob { goes_on, ..self }
    }

    /// Whether a path fits. `.` and `..` are first taken out of both.
    pub fn matches(&self, path: &Path) -> bool {
        self.plain.matches_path_with(&plain(path), OPTIONS)
    }

    /// The search of the crate `glob` cannot be stopped, and panics at a name that is not UTF-8.
    pub(super) fn on_disk(&self) -> Paths<'_> {
        let mut pending = vec![(self.root.clone(), 0)];
        Box::new(std::iter::from_fn(move || {
            loop {
                let (path, used) = pending.pop()?;
                if !(self.goes_on)() {
                    pending.clear();
                    return Some(Err((path, io::ErrorKind::Interrupted.into())));
                } else if used < self.names.len() {
                    if let Err(error) = self.descend(&path, used, &mut pending) {
                        return Some(Err((path, error)));
                    }
                } else if path.symlink_metadata().is_ok() && (!self.wants_folders || path.is_dir())
                {
                    return Some(Ok(path));
                }
            }
        }))
    }

    fn descend(&self, path: &Path, used: usize, pending: &mut Vec<Partial>) -> io::Result<()> {
        let (pattern, folder) = (&self.names[used], Path::new(".").join(path));
        if !pattern.as_str().contains(['*', '?', '[']) {
            pending.push((path.join(pattern.as_str()), used + 1));
        } else if folder.is_dir() {
            let is_last = used + 1 == self.names.len();
            for entry in folder.read_dir()? {
                let entry = entry?;
                let name = entry.file_name();
                if !is_any_folders(pattern) {
                    let fits = pattern.matches_with(&name.to_string_lossy(), OPTIONS);
                    pending.extend(fits.then(|| (path.join(name), used + 1)));
                } else if !name.as_encoded_bytes().starts_with(b".") && is_folder(&entry) {
                    pending.extend(is_last.then(|| (path.join(&name), used + 1)));
                    pending.push((path.join(name), used));
                }
            }
            // At the end of a pattern, `**` stands for one folder or more.
            if is_any_folders(pattern) && !is_last {
                pending.push((path.to_owned(), used + 1));
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Glob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Glob").field(&self.plain.as_str()).finish()
    }
}

fn is_any_folders(name: &Pattern) -> bool {
    name.as_str() == "**"
}

/// Only a link costs a further look at the disk.
fn is_folder(entry: &DirEntry) -> bool {
    entry
        .file_type()
        .is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && entry.path().is_dir()))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn the_search_finds_what_the_crate_does() {
        let top = tempfile::Builder::new().prefix("[a]").tempdir().unwrap();
        for file in ["a/a/a", "a/a/b.kq", "a/b.kq", "a/.b/a", "ab/a", "b.kq", ".b.kq"] {
            let path = top.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, "").unwrap();
        }
        std::os::unix::fs::symlink("a/a", top.path().join("link")).unwrap();
        std::os::unix::fs::symlink("nowhere", top.path().join("a/broken")).unwrap();
        let names = ["a", "*", "**", "?.kq", "[ab]*", ".b", ""];
        for code in 0..names.len().pow(3) {
            let chosen = [1, 7, 49].map(|place| names[code / place % names.len()]);
            let pattern = Vec::from_iter(chosen.into_iter().filter(|it| !it.is_empty())).join("/");
            let escaped = Pattern::escape(top.path().to_str().unwrap());
            // The crate hides a hidden folder that is named after `**`.
            for pattern in [pattern.clone(), pattern + "/"]
                .iter()
                .filter(|it| *it != "/" && !it.contains("**/.b"))
            {
                let expected = glob::glob_with(&format!("{escaped}/{pattern}"), OPTIONS).unwrap();
                let glob = Glob::new(top.path(), pattern).unwrap();
                let [found, expected] =
                    [BTreeSet::from_iter(glob.on_disk().flatten()), expected.flatten().collect()];
                assert_eq!(found, expected, "{pattern}");
            }
        }
    }
}
