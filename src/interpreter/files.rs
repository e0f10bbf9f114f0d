//! Finds the files that a script names, and keeps scripts from running inside themselves.

use super::code::Code;
use super::codes::{BAD_ARGUMENT, INCLUDE_CYCLE, INCLUDE_DEPTH};
use super::eval::Evaluator;
use super::globals::Globals;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Source, ticked, unreadable};
use crate::platform::{Glob, World};
use crate::support::CompactSort;
use crate::syntax::{Sort, Surroundings};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

/// How many scripts may be running inside one another.
const DEEPEST: usize = 64;

/// The file that `script` means by `written`. A script's text is composed, but a file's name may
/// have been stored decomposed.
pub fn locate(script: &Source, written: &str, world: &dyn World) -> PathBuf {
    let folder = script.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let home = written.strip_prefix("~/").and_then(|rest| Some((world.home()?, rest)));
    let (folder, written) = home.unwrap_or((folder.to_owned(), written));
    let composed = folder.join(written);
    if written.is_ascii() || world.size(&composed).is_some() {
        return composed;
    }
    let decomposed = folder.join(written.nfd().collect::<String>());
    if world.size(&decomposed).is_some() { decomposed } else { composed }
}

/// The script files that are running, outermost first.
#[derive(Clone, Default)]
pub struct Trail(Vec<PathBuf>);

impl Trail {
    /// The trail inside `script`.
    pub fn enter(&self, script: &Source, world: &dyn World) -> Result<Trail, Diagnostic> {
        let Some(path) = &script.path else { return Ok(self.clone()) };
        let identity = world.identity(path);
        if self.0.contains(&identity) {
            return Err(INCLUDE_CYCLE
                .says(format!("`{}` would run inside itself, for ever", script.name))
                .with_help("move what the scripts share into a file that includes none of them"));
        }
        if self.0.len() == DEEPEST {
            return Err(INCLUDE_DEPTH
                .says(format!("scripts include or load one another more than {DEEPEST} deep"))
                .with_help("include them one after another from a single script"));
        }
        Ok(Trail([&self.0[..], &[identity]].concat()))
    }
}

impl Evaluator<'_> {
    /// A path that is written out starts from the folder of its own file, and any other from that
    /// of the script, as those of `files` do.
    pub fn path(&mut self, code: &Code) -> Result<PathBuf, Diagnostic> {
        let written = self.word(code)?.to_string();
        let script = if code.is_fixed() { self.source() } else { &self.script };
        Ok(locate(script, &written, self.budget.world()))
    }
}

/// The files that match a pattern, in order, and as `script` would write them.
pub fn matching(
    script: &Source,
    pattern: &str,
    budget: &Budget,
) -> Result<Vec<String>, Diagnostic> {
    let (home, rest) = pattern.strip_prefix("~/").map_or(("", pattern), |rest| ("~/", rest));
    let (folder, mut meter) = (locate(script, home, budget.world()), budget.meter(Growth::Values));
    let glob = Glob::new(&folder, rest).map_err(|fault| {
        let error = BAD_ARGUMENT.says(format!("{} is no pattern: {fault}", ticked(pattern)));
        error.with_help(
            "`*` stands for any part of a name, `**` for any folders, and `[[]` for a `[`",
        )
    })?;
    let (mut paths, polled) = (Vec::new(), budget.clone());
    let glob = glob.only_while(Box::new(move || polled.poll(Growth::Values).is_ok()));
    for path in budget.world().list(&glob) {
        meter.spend_holding(1024, || 128 * paths.len())?;
        if path.is_err() {
            // That may be why the search has stopped.
            budget.poll(Growth::Values)?;
        }
        let path =
            path.map_err(|(folder, error)| unreadable(&folder.display().to_string(), &error))?;
        let own = path.strip_prefix(&folder).ok().filter(|_| !Path::new(rest).is_absolute());
        paths.push(format!("{home}{}", own.unwrap_or(&path).display()));
    }
    paths.compact_sort();
    Ok(paths)
}

/// The names that were defined before a script, and the files that it can include.
pub struct Around<'a> {
    pub globals: &'a Globals,
    budget: &'a Budget,
    given: RefCell<FxHashSet<PathBuf>>,
}

impl<'a> Around<'a> {
    pub fn new(globals: &'a Globals, budget: &'a Budget) -> Around<'a> {
        Around { globals, budget, given: RefCell::default() }
    }
}

impl Surroundings for Around<'_> {
    fn sort_of(&self, name: &str) -> Option<Sort> {
        self.globals.get(name).map(|binding| binding.value.sort())
    }

    /// A file that cannot be read is reported when its `include` runs.
    fn included(&self, script: &Source, path: &str) -> Option<Arc<Source>> {
        let world = self.budget.world();
        let path = locate(script, path, world);
        let is_new =
            world.size(&path).is_some() && self.given.borrow_mut().insert(world.identity(&path));
        is_new.then(|| Some(Source::read(&path, self.budget).ok()?.0))?
    }
}
