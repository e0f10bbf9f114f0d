//! An automaton as it was written, before its letters are placed in an alphabet.

use crate::automata::{CharClass, Letter, StateId, StateNames};
use crate::diagnostic::Span;
use crate::support::Ratio;
use std::ops::Range;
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
    pub weights: Weights,
}

/// What follows the `@` of an edge, or its target in a list. It is not negative.
#[derive(Clone, Debug)]
pub enum Weight {
    Value(Ratio),
    /// Two numerals, of which the second is not 0.
    Quotient([String; 2], Span),
}

#[derive(Clone, Debug, Default)]
pub struct Weights {
    pub values: Vec<Weight>,
    /// For the first edges, the place of each one's value if it has one.
    pub of_edges: Vec<Option<u32>>,
}

impl Weights {
    /// Gives a value to some edges, which come after all that have one.
    pub fn give(&mut self, edges: Range<usize>, value: usize) {
        self.of_edges.resize(edges.start, None);
        self.of_edges.resize(edges.end, Some(value as u32));
    }
}
