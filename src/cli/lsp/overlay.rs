//! The world of a script in an editor.

use crate::platform::{Disk, Glob, Paths, World};
use crate::support::locked;
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Contents by the identity of their files.
pub type Files = FxHashMap<PathBuf, Arc<[u8]>>;

/// The unsaved texts over the disk. What is written stays here, and no process is started.
pub struct Overlay {
    unsaved: Arc<Mutex<Files>>,
    written: Mutex<Files>,
    /// The files that were asked for, whether they exist or not.
    seen: Arc<Mutex<FxHashSet<PathBuf>>>,
}

impl Overlay {
    pub fn new(files: Files) -> Overlay {
        Overlay {
            unsaved: Arc::new(Mutex::new(files)),
            written: Mutex::default(),
            seen: Arc::default(),
        }
    }

    /// For a run: its writes are its own, but what it reads counts here too.
    pub fn branch(&self) -> Overlay {
        Overlay {
            unsaved: self.unsaved.clone(),
            written: Mutex::default(),
            seen: self.seen.clone(),
        }
    }

    /// A change to any other file changes nothing that was worked out in this world.
    pub fn has_seen(&self, identity: &Path) -> bool {
        locked(&self.seen).contains(identity)
    }

    /// For a file that has changed, and that nothing has asked for yet.
    pub fn update(&self, identity: &Path, content: Option<Arc<[u8]>>) {
        match content {
            Some(content) => locked(&self.unsaved).insert(identity.to_owned(), content),
            None => locked(&self.unsaved).remove(identity),
        };
    }

    fn content(&self, path: &Path) -> Option<Arc<[u8]>> {
        let identity = identity(path);
        locked(&self.seen).insert(identity.clone());
        let written = locked(&self.written).get(&identity).cloned();
        written.or_else(|| locked(&self.unsaved).get(&identity).cloned())
    }
}

impl World for Overlay {
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        match self.content(path) {
            Some(content) => Ok(Box::new(Cursor::new(content))),
            // Standard input has the editor's messages, and what is read from a pipe is gone.
            None if path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) => {
                Err(io::Error::other("an editor's run reads only ordinary files"))
            }
            None => Disk.read(path),
        }
    }

    fn size(&self, path: &Path) -> Option<u64> {
        self.content(path).map(|content| content.len() as u64).or_else(|| Disk.size(path))
    }

    fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a> {
        let mut new = FxHashSet::from_iter(locked(&self.unsaved).keys().cloned());
        new.extend(locked(&self.written).keys().cloned());
        new.retain(|path| glob.matches(path) && !path.exists());
        Box::new(Disk.list(glob).chain(new.into_iter().map(Ok)))
    }

    fn write(
        &self,
        path: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut content = Vec::new();
        fill(&mut content)?;
        locked(&self.written).insert(identity(path), content.into());
        Ok(())
    }

    fn now(&self) -> Duration {
        Disk.now()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        identity(path)
    }

    fn entries(&self, folder: &Path) -> Vec<(String, bool)> {
        Disk.entries(folder)
    }

    fn home(&self) -> Option<PathBuf> {
        Disk.home()
    }
}

/// As on the disk, also for a file that is not there yet.
pub fn identity(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let found = path
        .ancestors()
        .find_map(|above| Some((above.canonicalize().ok()?, path.strip_prefix(above).ok()?)));
    found.map_or_else(
        || path.clone(),
        |(real, rest)| real.components().chain(rest.components()).collect(),
    )
}
