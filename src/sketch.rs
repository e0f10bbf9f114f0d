//! An automaton as it was written, before its letters are placed in an alphabet.

use crate::automata::{CharClass, Letter, StateId, StateNames};
use crate::diagnostic::Span;
use std::sync::Arc;

/// What an edge reads.
#[derive(Clone, Debug)]
pub enum Reading {
    Epsilon,
    Letter(Letter),
    Class(CharClass),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SketchEdge {
    pub source: StateId,
    pub target: StateId,
    /// A place in `Sketch::readings`.
    pub reading: u32,
}

/// What both an `automaton` block and a loaded file become. Edges may repeat.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// One for each state.
    pub names: Arc<StateNames>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Each distinct label, with the place where it first stands.
    pub readings: Vec<(Reading, Span)>,
    pub edges: Vec<SketchEdge>,
}
