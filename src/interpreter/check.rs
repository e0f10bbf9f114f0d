//! Syntax, names, calls and kinds, checked without running anything.

use super::code::{Action, Op};
use super::files::{Around, Trail, locate};
use super::globals::Globals;
use super::resolve::{Foresight, resolve};
use super::value::Value;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Source};
use crate::support::CompactSort;
use crate::syntax::{self, Regexes, Sort, Surroundings};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub fn check(
    globals: Globals,
    source: &Arc<Source>,
    largest: u64,
    budget: &Budget,
) -> Vec<Diagnostic> {
    let (foresight, checked) = Default::default();
    let mut checker = Checker { globals, foresight, checked, largest, budget };
    checker.script(&Trail::default(), source).unwrap_or_else(|error| vec![error])
}

struct Checker<'a> {
    globals: Globals,
    foresight: Foresight,
    /// A second look at a file would report its errors again.
    checked: FxHashSet<PathBuf>,
    /// An included file with more bytes is not read.
    largest: u64,
    budget: &'a Budget,
}

/// The names of a script that has not run.
struct Foreseen<'a>(Around<'a>, &'a Checker<'a>);

impl Surroundings for Foreseen<'_> {
    fn sort_of(&self, name: &str) -> Option<Sort> {
        self.0
            .globals
            .find(name)
            .and_then(|slot| self.1.foresight.sort_of(slot))
            .or_else(|| self.0.sort_of(name))
    }

    /// The names of a file that has been checked are foreseen already.
    fn included(&self, script: &Source, path: &str) -> Option<Arc<Source>> {
        let file = locate(script, path, self.1.budget.world());
        let is_new = !self.1.checked.contains(&file) && !self.1.is_too_large(&file);
        is_new.then(|| self.0.included(script, path))?
    }

    fn regexes(&self) -> Regexes {
        Regexes::Diagnostics
    }
}

impl Checker<'_> {
    /// What is found, in the order of the text, or else why the script cannot be entered.
    fn script(
        &mut self,
        trail: &Trail,
        source: &Arc<Source>,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let trail = trail.enter(source, self.budget.world())?;
        if source.path.as_ref().is_some_and(|path| !self.checked.insert(path.clone())) {
            return Ok(Vec::new());
        }
        let around = Foreseen(Around::new(&self.globals, self.budget), self);
        let parsed = syntax::parse(source, &around, self.budget);
        let start = |found: &Diagnostic| found.labels().first().map_or(0, |at| at.span.start);
        let mut found: Vec<_> = parsed.diagnostics.into_iter().map(|d| (start(&d), d)).collect();
        for statement in parsed.statements {
            let span = statement.span;
            if let Err(exceeded) = self.budget.poll(Growth::Input) {
                found.push((span.start, Diagnostic::from(exceeded).label(span, "")));
                break;
            }
            let resolved =
                resolve(statement, &mut self.globals, &mut self.foresight, source, self.budget);
            found.extend(resolved.diagnostics.into_iter().map(|d| (start(&d), d)));
            if let Action::Include(path) = &resolved.step.value
                && let Op::Constant(Value::Word(written)) = &path.op
            {
                let file = locate(source, &written.to_string(), self.budget.world());
                let included = self.file(&trail, &file);
                self.foresight.is_open |= included.is_err();
                let included = included.unwrap_or_else(|error| vec![error.or_label(path.span, "")]);
                found.extend(included.into_iter().map(|found| (span.start, found)));
            }
        }
        found.compact_sort_by_key(|&(start, _)| start);
        Ok(found.into_iter().map(|(_, found)| found.within(source)).collect())
    }

    fn is_too_large(&self, path: &Path) -> bool {
        self.budget.world().size(path).is_some_and(|size| size > self.largest)
    }

    fn file(&mut self, trail: &Trail, path: &Path) -> Result<Vec<Diagnostic>, Diagnostic> {
        if self.is_too_large(path) {
            self.foresight.is_open = true;
            return Ok(Vec::new());
        }
        let (source, encoding) = Source::read(path, self.budget)?;
        Ok(encoding.into_iter().chain(self.script(trail, &source)?).collect())
    }
}
