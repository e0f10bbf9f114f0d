//! The automaton that a reader is putting together, and its warnings.

use super::Loaded;
use crate::automata::{
    Alphabet, CharClass, Diagram, Letter, LetterSet, NfaBuilder, StateId, StateNames,
};
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::sketch::{Reading, Sketch, SketchEdge, Weight, Weights};
use crate::support::{Interner, Names};
use crate::syntax::regex::tree::Regex;
use std::sync::Arc;

/// No UTF-8 text starts with it, so the key of a class is never that of a letter.
const CLASS_KEY: u8 = 0xff;

pub struct Draft<'a> {
    pub budget: &'a Budget,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub alphabet: Option<Alphabet>,
    /// One more label that is an ε-move.
    pub epsilon_label: Option<&'a str>,
    /// The whole automaton, from a reader that works out the alphabet itself.
    pub diagram: Option<Diagram>,
    /// In place of an automaton.
    pub expression: Option<Regex>,
    names: StateNames,
    name_bytes: usize,
    edges: Vec<SketchEdge>,
    weights: Weights,
    readings: Vec<(Reading, Span)>,
    /// Numbered as `readings` is. The key of ε is empty.
    reading_keys: Interner<u8>,
    warnings: Vec<Diagnostic>,
    meter: Meter<'a>,
}

impl<'a> Draft<'a> {
    pub fn new(epsilon_label: Option<&'a str>, budget: &'a Budget) -> Self {
        Draft {
            budget,
            starts: Vec::new(),
            accepting: Vec::new(),
            alphabet: None,
            epsilon_label,
            diagram: None,
            expression: None,
            names: StateNames::default(),
            name_bytes: 0,
            edges: Vec::new(),
            weights: Weights::default(),
            readings: Vec::new(),
            reading_keys: Interner::default(),
            warnings: Vec::new(),
            meter: budget.meter(Growth::Input),
        }
    }

    /// Counts the work on so many bytes of the file.
    pub fn spend(&mut self, bytes: usize) -> Limited<()> {
        self.meter.spend_holding(bytes + 1, || {
            self.name_bytes + size_of_val(&self.edges[..]) + size_of_val(&self.readings[..])
        })
    }

    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    pub fn add_state(&mut self, name: &str) -> Limited<StateId> {
        Cap::States.check(self.names.len() + 1)?;
        self.name_bytes += name.len() + size_of::<usize>();
        self.spend(name.len())?;
        Ok(self.names.push(name))
    }

    /// A state that the file does not name.
    pub fn add_inner_state(&mut self) -> Limited<StateId> {
        self.add_state(&format!("_{}", self.names.len()))
    }

    /// The state of this name, for a reader that makes all of its states through `known`.
    pub fn state(&mut self, known: &mut Names, name: &str) -> Limited<StateId> {
        let number = known.intern(name.as_bytes())?;
        if number < self.names.len() { Ok(StateId::new(number)) } else { self.add_state(name) }
    }

    pub fn add_edge(&mut self, source: StateId, reading: u32, target: StateId) -> Limited<()> {
        self.edges.push(SketchEdge { source, target, reading });
        self.spend(0)
    }

    /// Gives the number by which `weigh_last` knows it.
    pub fn weight(&mut self, weight: Weight) -> usize {
        self.weights.values.push(weight);
        self.weights.values.len() - 1
    }

    /// Puts a weight on the last `count` edges.
    pub fn weigh_last(&mut self, count: usize, weight: usize) {
        self.weights.give(self.edges.len() - count..self.edges.len(), weight);
    }

    /// Through new states. There is at least one reading.
    pub fn add_path(&mut self, mut source: StateId, readings: &[u32], end: StateId) -> Limited<()> {
        for (count, &reading) in (1..).zip(readings) {
            let target = if count == readings.len() { end } else { self.add_inner_state()? };
            self.add_edge(std::mem::replace(&mut source, target), reading, target)?;
        }
        Ok(())
    }

    pub fn is_named_epsilon(&self, label: &str) -> bool {
        self.epsilon_label == Some(label)
    }

    pub fn epsilon(&mut self, span: Span) -> Limited<u32> {
        self.reading(&[], span, || Reading::Epsilon)
    }

    /// The letter, or ε if the caller of `load` named this label so. `text` is not empty.
    pub fn letter(&mut self, text: &str, span: Span) -> Limited<u32> {
        if self.is_named_epsilon(text) {
            return self.epsilon(span);
        }
        self.reading(text.as_bytes(), span, || Reading::Letter(Letter::new(text)))
    }

    pub fn class(&mut self, text: &str, class: CharClass, span: Span) -> Limited<u32> {
        self.reading(&[&[CLASS_KEY], text.as_bytes()].concat(), span, || Reading::Class(class))
    }

    /// Each distinct label so far, with the place where it first stands.
    pub fn readings(&self) -> &[(Reading, Span)] {
        &self.readings
    }

    /// Declares the letters that the file lists, less the caller's label for ε, and then any others
    /// that it uses. A set has no order of its own.
    pub fn declare<'l>(
        &mut self,
        listed: impl IntoIterator<Item = &'l str>,
        is_set: bool,
    ) -> Limited<()> {
        let is_letter = |text: &&str| !text.is_empty() && !self.is_named_epsilon(text);
        let used = self.readings.iter().filter_map(|(reading, _)| match reading {
            Reading::Letter(letter) => Some(letter.clone()),
            _ => None,
        });
        let letters = listed.into_iter().filter(is_letter).map(Letter::new).chain(used);
        let alphabet =
            if is_set { Alphabet::inferred(letters) } else { Alphabet::in_order(letters) };
        self.alphabet = Some(alphabet?);
        Ok(())
    }

    /// Keeps the first warning of each kind.
    pub fn warn(&mut self, code: Code, span: Span, help: &str, message: impl FnOnce() -> String) {
        if self.warnings.iter().all(|warning| warning.code() != code.name) {
            self.warnings.push(code.says(message()).label(span, "here").with_help(help));
        }
    }

    /// For a reader whose labels are sets of named letters. It has numbered its readings itself,
    /// and each is some letters and perhaps an ε-move.
    pub fn resolve(&mut self, alphabet: Alphabet, readings: Vec<(LetterSet, bool)>) -> Limited<()> {
        let mut builder = NfaBuilder::new(alphabet.len(), self.budget);
        builder.add_states(self.names.len())?;
        let labels: Vec<_> = readings
            .into_iter()
            .map(|(set, is_epsilon)| (builder.label(set), is_epsilon))
            .collect();
        for SketchEdge { source, target, reading } in std::mem::take(&mut self.edges) {
            let (label, is_epsilon) = labels[reading as usize];
            if label.is_some() {
                builder.add_edge(source, label, target)?;
            }
            if is_epsilon {
                builder.add_edge(source, None, target)?;
            }
        }
        let nfa = builder.finish_merged(self.starts.drain(..), self.accepting.drain(..))?;
        let names = Some(Arc::new(std::mem::take(&mut self.names)));
        self.diagram = Some(Diagram {
            alphabet: Arc::new(alphabet),
            nfa: Arc::new(nfa),
            names,
            weights: None,
        });
        Ok(())
    }

    pub fn finish(self) -> (Loaded, Vec<Diagnostic>) {
        if let Some(diagram) = self.diagram {
            return (Loaded::Diagram(diagram), self.warnings);
        }
        if let Some(regex) = self.expression {
            let alphabet = self.alphabet.map(Arc::new);
            return (Loaded::Expression { regex, alphabet }, self.warnings);
        }
        let Draft {
            names, starts, accepting, readings, edges, weights, alphabet, warnings, ..
        } = self;
        let sketch = Sketch { names: Arc::new(names), starts, accepting, readings, edges, weights };
        (Loaded::Automaton { sketch, alphabet }, warnings)
    }

    fn reading(&mut self, key: &[u8], span: Span, new: impl FnOnce() -> Reading) -> Limited<u32> {
        let number = self.reading_keys.intern(key)?;
        if number == self.readings.len() {
            self.readings.push((new(), span));
        }
        Ok(number as u32)
    }
}
