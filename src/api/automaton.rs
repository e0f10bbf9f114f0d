//! A language from states and edges.

use super::word::letter;
use super::{Language, Limits, Result};
use crate::automata::{Alphabet, Letter, StateId};
use crate::diagnostic::Span;
use crate::formats::{Reading, Sketch, SketchEdge};
use crate::interpreter;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Builds a nondeterministic automaton. A state comes into being when it is first named.
///
/// ```
/// use kq::{AutomatonBuilder, Word};
///
/// let mut door = AutomatonBuilder::new();
/// door.start("shut").accept("shut");
/// door.edge("shut", "open", "ajar").edge("ajar", "close", "shut");
/// let language = door.build()?;
/// assert_eq!(language.shortest(1u32)?, Some(Word::from_letters(["open", "close"])));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    sketch: Sketch,
    states: FxHashMap<String, StateId>,
    readings: FxHashMap<Option<Letter>, u32>,
    alphabet: Option<Vec<Letter>>,
}

impl AutomatonBuilder {
    /// An automaton with no state, and so no word.
    pub fn new() -> AutomatonBuilder {
        AutomatonBuilder::default()
    }

    /// Declares the alphabet and its order. Otherwise it is the letters that the words use.
    pub fn over<S: AsRef<str>>(&mut self, letters: impl IntoIterator<Item = S>) -> &mut Self {
        self.alphabet = Some(letters.into_iter().map(letter).collect());
        self
    }

    /// Adds a start state.
    pub fn start(&mut self, state: &str) -> &mut Self {
        let state = self.state(state);
        self.sketch.starts.push(state);
        self
    }

    /// Adds an accepting state.
    pub fn accept(&mut self, state: &str) -> &mut Self {
        let state = self.state(state);
        self.sketch.accepting.push(state);
        self
    }

    /// Adds an edge that reads one letter, a character or a name. The empty name is an ε-move.
    pub fn edge(&mut self, from: &str, reads: &str, to: &str) -> &mut Self {
        let (source, target) = (self.state(from), self.state(to));
        let readings = &mut self.sketch.readings;
        let reads = (!reads.is_empty()).then(|| letter(reads));
        let reading = *self.readings.entry(reads).or_insert_with_key(|reads| {
            readings
                .push((reads.clone().map_or(Reading::Epsilon, Reading::Letter), Span::default()));
            readings.len() as u32 - 1
        });
        self.sketch.edges.push(SketchEdge { source, target, reading });
        self
    }

    /// Fails if an edge reads a letter outside the declared alphabet.
    pub fn build(&self) -> Result<Language> {
        let declared = self.alphabet.clone().map(Alphabet::in_order).transpose()?.map(Arc::new);
        let (limits, mut warnings) = (Limits::new(), Vec::new());
        let inner = interpreter::Language::of_sketch(
            &self.sketch,
            declared,
            &mut warnings,
            &limits.start(),
        )?;
        Ok(Language { inner, limits, warnings })
    }

    fn state(&mut self, name: &str) -> StateId {
        let names = &mut self.sketch.names;
        *self.states.entry(name.to_owned()).or_insert_with(|| Arc::make_mut(names).push(name))
    }
}
