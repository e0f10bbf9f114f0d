//! Other tools' files: one module for each format.

mod sketch;

pub use sketch::{Reading, Sketch, SketchEdge};

use crate::automata::{Alphabet, Diagram};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source};
use std::path::Path;
use std::sync::Arc;

/// The options of `load(…)`, as written.
#[derive(Clone, Copy, Default)]
pub struct LoadOptions<'a> {
    pub format: Option<&'a str>,
    pub epsilon: Option<&'a str>,
}

pub enum Loaded {
    /// The spans point into the loaded file. `alphabet` is there if the file declares one.
    Automaton { sketch: Sketch, alphabet: Option<Alphabet> },
    /// The file is a kq script, whose last current language is meant.
    Script,
}

/// An error about the options has no label; any other points into `source`.
#[allow(unused_variables)]
pub fn load(
    source: &Arc<Source>,
    options: LoadOptions,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Loaded, Diagnostic> {
    todo!()
}

/// What `save` writes.
pub struct Saved<'a> {
    pub diagram: &'a Diagram,
    /// The language's Σ, if it was declared.
    pub declared: Option<&'a Alphabet>,
    /// The language's name, if it has one.
    pub name: Option<&'a str>,
}

/// Errors and warnings have no label.
#[allow(unused_variables)]
pub fn save(
    path: &Path,
    saved: &Saved,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    todo!()
}

/// Errors and warnings have no label.
#[allow(unused_variables)]
pub fn draw(
    path: &Path,
    diagram: &Diagram,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    todo!()
}
