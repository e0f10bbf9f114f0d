//! The patterns of `files`.

use super::Paths;
use super::world::plain;
use glob::{MatchOptions, Pattern};
use std::path::Path;

const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

/// A shell's pattern for paths, such as `answers/*.jff`.
#[derive(Clone, Debug)]
pub struct Glob {
    written: String,
    plain: Pattern,
}

impl Glob {
    /// `pattern` under `folder`, whose own `*` and `[` are plain characters; or what is wrong with it.
    pub(crate) fn new(folder: &Path, pattern: &str) -> Result<Glob, &'static str> {
        let whole = Path::new(&Pattern::escape(&folder.to_string_lossy())).join(pattern);
        let written = whole.to_string_lossy().into_owned();
        // The disk is searched name by name, so each of them must be a pattern too.
        let read = |text: &str| Pattern::new(text).map_err(|error| error.msg);
        written.split(std::path::is_separator).try_for_each(|name| read(name).map(drop))?;
        Ok(Glob { plain: read(&plain(&whole).to_string_lossy())?, written })
    }

    /// Whether a path fits. `.` and `..` are first taken out of both.
    pub fn matches(&self, path: &Path) -> bool {
        self.plain.matches_path_with(&plain(path), OPTIONS)
    }

    pub(super) fn on_disk(&self) -> Paths<'static> {
        let paths = glob::glob_with(&self.written, OPTIONS).into_iter().flatten();
        Box::new(paths.map(|path| path.map_err(|error| (error.path().to_owned(), error.into()))))
    }
}
