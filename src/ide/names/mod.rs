//! Every definition of a script and of the files that it includes, and what each mention refers to.
//!
//! A `let` at the top hides an earlier one of that name, so it starts a new *symbol*. One in the body
//! of a loop or a branch may or may not have run, so it joins the symbol that is there.

mod walk;

use super::{Document, SymbolKind};
use crate::diagnostic::{Source, Span};
use crate::syntax::TokenKind;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The place of the document among the scripts.
pub const OWN: usize = 0;

#[derive(Default)]
pub struct Names {
    pub scripts: Vec<Script>,
    /// In the order in which they would run.
    pub definitions: Vec<Definition>,
    /// By the script and the start. A bare word is one only where it is a name.
    pub mentions: BTreeMap<(usize, usize), Mention>,
}

pub struct Script {
    pub source: Arc<Source>,
    /// The path in the document's own `include` that leads to it.
    pub included_at: Span,
}

pub struct Definition {
    pub name: String,
    pub role: Role,
    pub parameters: Option<Vec<String>>,
    pub script: usize,
    pub name_span: Span,
    pub whole: Span,
    /// The offsets of the document, with both ends, at which the name can be written.
    pub visible: Span,
    /// The first of the definitions that are renamed together.
    pub symbol: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Of a statement or a rule, and so part of the outline.
    Item(SymbolKind),
    Parameter,
    /// Of a loop or a comprehension.
    Variable,
    State,
}

#[derive(Clone, Copy)]
pub struct Mention {
    pub span: Span,
    /// None for a name that is built in, is the session's, or is not defined.
    pub definition: Option<usize>,
    pub is_definition: bool,
}

impl Definition {
    pub fn is_language(&self) -> bool {
        use SymbolKind::*;
        matches!(self.role, Role::Item(Language | Automaton | Machine))
    }

    pub fn is_visible_at(&self, offset: usize) -> bool {
        (self.visible.start..=self.visible.end).contains(&offset)
    }
}

impl Names {
    pub fn of(document: &Document) -> Names {
        let mut names = walk::walk(document);
        if document.source().text.contains("automaton") {
            names.add_states(document);
        }
        names
    }

    /// The mention in the document that starts at an offset.
    pub fn mention(&self, start: usize) -> Option<&Mention> {
        self.mentions.get(&(OWN, start))
    }

    pub fn symbol(&self, mention: &Mention) -> Option<usize> {
        Some(self.definitions[mention.definition?].symbol)
    }

    /// What a name would mean at an offset of the document.
    pub fn visible(&self, name: &str, offset: usize) -> Option<&Definition> {
        let is_meant = |it: &&Definition| it.name == name && it.is_visible_at(offset);
        self.definitions.iter().filter(|it| it.role != Role::State).rfind(is_meant)
    }

    fn add(&mut self, definition: Definition) -> usize {
        let (place, span) = (self.definitions.len(), definition.name_span);
        let mention = Mention { span, definition: Some(place), is_definition: true };
        if definition.role != Role::Item(SymbolKind::Rule) {
            self.mentions.insert((definition.script, span.start), mention);
        }
        self.definitions.push(definition);
        place
    }

    /// An automaton's lines are in no tree, so its states come from the tokens. The first mention of
    /// a state is its definition.
    fn add_states(&mut self, document: &Document) {
        let source = document.source();
        let is_head =
            |&(kind, span): &_| kind == TokenKind::Keyword && source.slice(span) == "automaton";
        let mut end = usize::MAX;
        for block in document.lexemes().rsplit(is_head) {
            let Some(&(_, first)) = block.first() else { continue };
            let visible = Span::new(first.start, std::mem::replace(&mut end, first.start));
            let mut known = FxHashMap::default();
            for &(_, span) in block.iter().filter(|(kind, _)| *kind == TokenKind::State) {
                let written = source.slice(span);
                let name = written.strip_prefix('\'').and_then(|it| it.strip_suffix('\''));
                if let Some(&place) = known.get(name.unwrap_or(written)) {
                    let mention = Mention { span, definition: Some(place), is_definition: false };
                    self.mentions.insert((OWN, span.start), mention);
                    continue;
                }
                let state = Definition {
                    name: written.to_owned(),
                    role: Role::State,
                    parameters: None,
                    script: OWN,
                    name_span: span,
                    whole: source.line_span(source.line(span.start)),
                    visible,
                    symbol: self.definitions.len(),
                };
                known.insert(name.unwrap_or(written), self.add(state));
            }
        }
    }
}
