//! A language from states and edges.

use crate::automata::StateId;
use crate::chance::Rational;
use crate::diagnostic::Span;
use crate::language::{Language, Limits, Result, alphabet_of, letter_named};
use crate::sketch::{Reading, Sketch, SketchEdge, Weight};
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
/// assert_eq!(language.shortest(1)?, Some(Word::from_letters(["open", "close"])));
/// assert!(door.epsilon("ajar", "shut").build()?.accepts(Word::from_letters(["open"]))?);
/// assert_eq!(door.edge("shut", "", "shut").build().unwrap_err().code(), "kq::empty_letter");
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    sketch: Sketch,
    states: FxHashMap<String, StateId>,
    /// The number that each label has on the sketch's edges. An ε-move has no name.
    readings: FxHashMap<Option<String>, u32>,
    /// The place of each weight among the sketch's.
    weights: FxHashMap<Rational, usize>,
    alphabet: Option<Vec<String>>,
    limits: Limits,
}

impl AutomatonBuilder {
    /// An automaton with no state, and so no word.
    pub fn new() -> AutomatonBuilder {
        AutomatonBuilder::default()
    }

    /// Declares the alphabet and its order. Otherwise it is the letters that the words use.
    pub fn over(&mut self, letters: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.alphabet = Some(letters.into_iter().map(Into::into).collect());
        self
    }

    /// For building the language, and for its queries.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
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

    /// Adds an edge that reads one letter, which is a character or a name.
    pub fn edge(&mut self, from: &str, letter: &str, to: &str) -> &mut Self {
        self.link(from, Some(letter.to_owned()), to)
    }

    /// Adds an edge with another weight than 1, for [`Weights::from_source`](crate::Weights::from_source).
    pub fn weighted_edge(
        &mut self,
        from: &str,
        letter: &str,
        to: &str,
        weight: impl Into<Rational>,
    ) -> &mut Self {
        let (Sketch { edges, weights, .. }, weight) = (&mut self.sketch, weight.into());
        let place = *self.weights.entry(weight).or_insert_with_key(|weight| {
            weights.values.push(Weight::Value(weight.value()));
            weights.values.len() - 1
        });
        weights.give(edges.len()..edges.len() + 1, place);
        self.edge(from, letter, to)
    }

    /// Adds a move that reads nothing.
    pub fn epsilon(&mut self, from: &str, to: &str) -> &mut Self {
        self.link(from, None, to)
    }

    /// Fails if a letter has no name, or is outside the declared alphabet.
    pub fn build(&self) -> Result<Language> {
        let alphabet = self.alphabet.as_ref().map(alphabet_of).transpose()?;
        let mut readings = vec![(Reading::Epsilon, Span::default()); self.readings.len()];
        for (name, &number) in &self.readings {
            if let Some(name) = name {
                readings[number as usize].0 = Reading::Letter(letter_named(name)?);
            }
        }
        let sketch = Sketch { readings, ..self.sketch.clone() };
        let (budget, mut warnings) = (self.limits.start(), Vec::new());
        let language = Language::of_sketch(&sketch, alphabet, &mut warnings, &budget)?;
        Ok(language.with_limits(self.limits.clone()).with_warnings(warnings))
    }

    fn link(&mut self, from: &str, label: Option<String>, to: &str) -> &mut Self {
        let (source, target) = (self.state(from), self.state(to));
        let count = self.readings.len() as u32;
        let reading = *self.readings.entry(label).or_insert(count);
        self.sketch.edges.push(SketchEdge { source, target, reading });
        self
    }

    fn state(&mut self, name: &str) -> StateId {
        let names = &mut self.sketch.names;
        *self.states.entry(name.to_owned()).or_insert_with(|| Arc::make_mut(names).push(name))
    }
}
