//! The files, the clock and the randomness of a page.

use kq::{Glob, Paths, World};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use wasm_bindgen::prelude::*;

/// The page lists every file that a run writes.
const MOST_WRITTEN: usize = 1000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;

    #[wasm_bindgen(js_namespace = crypto, js_name = getRandomValues)]
    fn fill_at_random(bytes: &mut [u8]);
}

pub fn now() -> Duration {
    Duration::from_secs_f64(milliseconds() / 1000.0)
}

#[derive(Default)]
struct Folder(Mutex<BTreeMap<PathBuf, Arc<[u8]>>>);

impl Folder {
    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Arc<[u8]>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The files that the reader has added.
#[wasm_bindgen]
#[derive(Clone, Default)]
pub struct Uploads(Arc<Folder>);

#[wasm_bindgen]
impl Uploads {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Uploads {
        Uploads::default()
    }

    pub fn clear(&self) {
        self.0.files().clear();
    }

    pub fn add(&self, name: &str, bytes: Vec<u8>) {
        self.0.files().insert(name.into(), bytes.into());
    }
}

/// The world of one run. What it writes hides an upload of that name, and never replaces it.
pub struct Page {
    uploads: Uploads,
    written: Folder,
    unsent: Folder,
}

impl Page {
    pub fn new(uploads: &Uploads) -> Arc<Page> {
        let (written, unsent) = Default::default();
        Arc::new(Page { uploads: uploads.clone(), written, unsent })
    }

    /// The files that were written since the last call.
    pub fn take_unsent(&self) -> BTreeMap<PathBuf, Arc<[u8]>> {
        std::mem::take(&mut self.unsent.files())
    }

    fn file(&self, path: &Path) -> Option<Arc<[u8]>> {
        let name = self.identity(path);
        [&self.written, &self.uploads.0].iter().find_map(|it| it.files().get(&name).cloned())
    }
}

impl World for Page {
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        Ok(Box::new(Cursor::new(self.file(path).ok_or(io::ErrorKind::NotFound)?)))
    }

    fn size(&self, path: &Path) -> Option<u64> {
        self.file(path).map(|bytes| bytes.len() as u64)
    }

    fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a> {
        let mut all = self.uploads.0.files().clone();
        all.extend(self.written.files().clone());
        Box::new(all.into_keys().filter(|name| glob.matches(name)).map(Ok))
    }

    fn write(
        &self,
        path: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let (name, mut bytes) = (self.identity(path), Vec::new());
        fill(&mut bytes)?;
        let mut written = self.written.files();
        if written.len() == MOST_WRITTEN && !written.contains_key(&name) {
            return Err(io::Error::other(format!("a run writes at most {MOST_WRITTEN} files")));
        }
        let bytes = Arc::<[u8]>::from(bytes);
        written.insert(name.clone(), bytes.clone());
        self.unsent.files().insert(name, bytes);
        Ok(())
    }

    fn now(&self) -> Duration {
        now()
    }

    fn random_key(&self) -> io::Result<[u8; 32]> {
        let mut key = [0; 32];
        fill_at_random(&mut key);
        Ok(key)
    }
}
