//! The outline of a script.

use super::Document;
use super::meaning::Meaning;
use super::names::{OWN, Role};
use std::ops::Range;

/// A definition in the outline of a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Never empty.
    pub name: String,
    /// For an icon.
    pub kind: SymbolKind,
    /// A signature, a few words or nothing.
    pub detail: String,
    /// The whole definition.
    pub range: Range<usize>,
    /// Its name, which is inside the range.
    pub name_range: Range<usize>,
    /// The rules of a machine.
    pub children: Vec<Symbol>,
}

/// What a [`Symbol`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    /// Any other `let`.
    Value,
    /// A `let` that is plainly of a language or a word.
    Language,
    /// A `let` with parameters.
    Function,
    /// An `automaton` block.
    Automaton,
    /// A `machine` block.
    Machine,
    /// A line of a machine.
    Rule,
}

impl Document {
    /// The definitions of the document in the order of its text, also those in loops and branches.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::<Symbol>::new();
        for definition in self.names().definitions.iter().filter(|it| it.script == OWN) {
            let Role::Item(kind) = definition.role else { continue };
            let symbol = Symbol {
                name: definition.name.clone(),
                kind,
                detail: Meaning::Defined(definition).detail(&definition.name),
                range: self.range(definition.whole),
                name_range: self.range(definition.name_span),
                children: Vec::new(),
            };
            match symbols.last_mut().filter(|outer| symbol.range.end <= outer.range.end) {
                Some(machine) => machine.children.push(symbol),
                None => symbols.push(symbol),
            }
        }
        symbols
    }
}
