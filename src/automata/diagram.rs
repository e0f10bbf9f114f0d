//! An automaton as a person sees it: with names, and with whatever is useless in it.

use super::{Alphabet, Nfa, StateId, Weighting};
use crate::support::Rows;
use std::borrow::Cow;
use std::sync::Arc;

/// A name for each state. Names need not differ.
#[derive(Clone, Debug, Default)]
pub struct StateNames(Rows<u8>);

impl StateNames {
    pub fn push(&mut self, name: &str) -> StateId {
        self.0.push_row(name.bytes());
        StateId::new(self.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    pub fn get(&self, state: StateId) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.0[state])
    }
}

/// Between two states there is at most one lettered edge and one ε-move.
#[derive(Clone, Debug)]
pub struct Diagram {
    /// Every letter on an edge, which may be more than the language's words use.
    pub alphabet: Arc<Alphabet>,
    pub nfa: Arc<Nfa>,
    pub names: Option<Arc<StateNames>>,
    /// Without them, each letter of each edge has the weight 1.
    pub weights: Option<Arc<Weighting>>,
}

impl Diagram {
    /// Those to show, which a person wrote.
    pub fn written_weights(&self) -> Option<&Weighting> {
        self.weights.as_deref().filter(|weights| weights.is_written)
    }

    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        match &self.names {
            Some(names) => names.get(state),
            None => format!("q{}", state.0).into(),
        }
    }
}
