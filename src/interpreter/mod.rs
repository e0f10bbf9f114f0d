//! Names, alphabets and evaluation. A query gives a typed answer and prints nothing.

mod answer;

pub use answer::{Answer, Event, Extent, Host, NotUniversal, Reply, Side, Stop, Summary, Word};

use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source};
use std::path::Path;
use std::sync::Arc;

/// The named languages and the current one. A clone is cheap, and is how the REPL undoes an input.
#[derive(Clone, Default)]
pub struct Interpreter {}

#[allow(unused_variables)]
impl Interpreter {
    /// Parses the whole text, then runs it up to its first error.
    pub fn run(
        &mut self,
        source: &Arc<Source>,
        budget: &Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        todo!()
    }

    /// Runs a script file, or makes another tool's automaton the current language.
    pub fn open(&mut self, path: &Path, budget: &Budget, host: &mut dyn Host) -> Result<(), Stop> {
        todo!()
    }

    /// Every error and warning of syntax and names, without running anything.
    pub fn check(source: &Arc<Source>, budget: &Budget) -> Vec<Diagnostic> {
        todo!()
    }

    pub fn names(&self) -> Vec<String> {
        todo!()
    }
}
