//! The files that a script includes, each read once.

use super::typed::Typed;
use crate::budget::Budget;
use crate::diagnostic::Source;
use crate::interpreter::locate;
use crate::support::locked;
use crate::syntax::{Regexes, Sort, Surroundings};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::io::Read;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

/// A file with more bytes is data, and parsing it for its names would hold up each key.
pub const LARGEST: u64 = 4 << 20;

/// By the identity of a file.
type Known<T> = Mutex<FxHashMap<PathBuf, T>>;

#[derive(Default)]
pub struct Files {
    sources: Known<Option<Arc<Source>>>,
    texts: Known<Arc<Typed>>,
}

impl Files {
    /// The file that `script` means by `written`. Why there is none is for the diagnostics to say.
    pub fn source(&self, script: &Source, written: &str, budget: &Budget) -> Option<Arc<Source>> {
        let world = budget.world();
        let path = locate(script, written, world);
        let read = || {
            world.size(&path).filter(|&size| size <= LARGEST)?;
            Some(Source::read(&path, budget).ok()?.0)
        };
        locked(&self.sources).entry(world.identity(&path)).or_insert_with(read).clone()
    }

    /// Lets a text stand in for its file.
    pub fn replace(&self, source: Arc<Source>, budget: &Budget) {
        locked(&self.sources).insert(identity(&source, budget), Some(source));
    }

    /// As its file has it. One that is not UTF-8, or has changed since, is taken as it was parsed.
    pub fn typed(&self, source: &Source, budget: &Budget) -> Arc<Typed> {
        let saved = || {
            let (path, mut text) = (source.path.as_ref()?, String::new());
            budget.world().size(path).filter(|&size| size <= LARGEST)?;
            budget.world().read(path).ok()?.read_to_string(&mut text).ok()?;
            (Source::new("", &*text).text == source.text).then_some(text)
        };
        let read = || {
            let text = saved().unwrap_or_else(|| source.text.clone());
            Arc::new(Typed::new(text, &source.text))
        };
        locked(&self.texts).entry(identity(source, budget)).or_insert_with(read).clone()
    }
}

pub fn identity(source: &Source, budget: &Budget) -> PathBuf {
    source.path.as_ref().map(|path| budget.world().identity(path)).unwrap_or_default()
}

/// What one pass of the lexer is told of names and files.
pub struct Outside<'a> {
    sort_of: &'a dyn Fn(&str) -> Option<Sort>,
    files: &'a Files,
    regexes: Regexes,
    focus: Option<usize>,
    budget: &'a Budget,
    given: RefCell<FxHashSet<*const Source>>,
}

impl<'a> Outside<'a> {
    pub fn new(
        sort_of: &'a dyn Fn(&str) -> Option<Sort>,
        files: &'a Files,
        regexes: Regexes,
        budget: &'a Budget,
    ) -> Self {
        Outside { sort_of, files, regexes, focus: None, budget, given: RefCell::default() }
    }

    /// With a focus, only the statement that starts there is wanted.
    pub fn focused(self, focus: Option<usize>) -> Self {
        Outside { focus, ..self }
    }

    /// For scripts whose names are known, so that they need not be lexed again.
    pub fn past<'s>(self, scripts: impl Iterator<Item = &'s Arc<Source>>) -> Self {
        self.given.borrow_mut().extend(scripts.map(Arc::as_ptr));
        self
    }
}

impl Surroundings for Outside<'_> {
    fn sort_of(&self, name: &str) -> Option<Sort> {
        (self.sort_of)(name)
    }

    fn included(&self, script: &Source, path: &str) -> Option<Arc<Source>> {
        let source = self.files.source(script, path, self.budget)?;
        self.given.borrow_mut().insert(Arc::as_ptr(&source)).then_some(source)
    }

    fn regexes(&self) -> Regexes {
        self.regexes
    }

    fn wants_statement(&self, start: usize) -> bool {
        self.focus.is_none_or(|focus| focus == start)
    }
}
