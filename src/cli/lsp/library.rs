//! The standard library as files, since editors open nothing else.

use crate::platform::disk;
use etcetera::BaseStrategy;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use tempfile::TempDir;

#[derive(Default)]
pub struct Library {
    /// For a user whose cache cannot be written.
    temporary: OnceLock<Option<TempDir>>,
}

impl Library {
    /// A copy in the user's cache, made when it is first needed.
    pub fn file(&self, name: &str, text: &str) -> Option<PathBuf> {
        let cache = etcetera::choose_base_strategy().ok().map(|folders| folders.cache_dir());
        let cache = cache.map(|cache| cache.join("kq").join(env!("CARGO_PKG_VERSION")));
        cache.and_then(|cache| copy(&cache, name, text)).or_else(|| {
            copy(self.temporary.get_or_init(|| TempDir::new().ok()).as_ref()?.path(), name, text)
        })
    }
}

fn copy(folder: &Path, name: &str, text: &str) -> Option<PathBuf> {
    let path = folder.join(name);
    if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
        return Some(path);
    }
    fs::create_dir_all(path.parent()?).ok()?;
    _ = fs::remove_file(&path);
    disk::replace(&path, |out| out.write_all(text.as_bytes())).ok()?.ok()?;
    // An edit to it would change nothing.
    let mut permissions = path.metadata().ok()?.permissions();
    permissions.set_readonly(true);
    _ = fs::set_permissions(&path, permissions);
    Some(path)
}
