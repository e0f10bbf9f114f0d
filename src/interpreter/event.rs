//! What a run reports, as typed data. Nothing here is formatted.

use super::Value;
use crate::automata::{Alphabet, notation};
use crate::budget::Exceeded;
use crate::diagnostic::{Diagnostic, Source, Span, quantity};
use crate::language::{Language, Result};
use crate::queries::Answer;
use crate::syntax::ast::Text;
use std::sync::Arc;

/// Receives a run's events as they happen.
pub trait Host {
    /// An error ends the run. If its diagnostic has no place, it gets the statement's.
    fn report(&mut self, event: Event) -> std::result::Result<(), Stop>;

    /// Told which statement the next event is from, unless that is a warning.
    fn stand_at(&mut self, _script: &Arc<Source>, _span: Span) {}

    /// Whether to report `Event::Defined`, whose summary costs a pass over the automaton.
    fn wants_definitions(&self) -> bool {
        false
    }

    /// Whether the remarks under an answer are shown.
    fn wants_remarks(&self) -> bool {
        true
    }
}

pub enum Event {
    /// A statement made a language current.
    Defined(Summary),
    /// A `let` gave a name another kind of value.
    Bound(Named),
    Answered(Reply),
    Warning(Diagnostic),
    AssertionHeld,
    /// The run goes on if the host lets it.
    AssertionFailed(Diagnostic),
    /// `save` or `draw` wrote this file.
    Wrote(String),
    Help(Option<Text>),
    Names(Vec<Named>),
}

/// A name, and what it stands for.
pub enum Named {
    Language(Summary),
    /// `text` follows the name: ` = 3` or `(x): function`.
    Other {
        name: String,
        text: String,
    },
}

impl Named {
    pub fn name(&self) -> &str {
        match self {
            Named::Language(summary) => summary.name.as_deref().unwrap_or_default(),
            Named::Other { name, .. } => name,
        }
    }
}

/// Why a run ended before its last statement.
pub enum Stop {
    /// `quit`, or nobody reads the output any more.
    Quit,
    /// All the syntax errors of a text, or the first other error.
    Failed(Vec<Diagnostic>),
}

impl Stop {
    pub(super) fn map(self, change: impl Fn(Diagnostic) -> Diagnostic) -> Stop {
        match self {
            Stop::Quit => Stop::Quit,
            Stop::Failed(errors) => Stop::Failed(errors.into_iter().map(change).collect()),
        }
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Failed(vec![diagnostic])
    }
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Stop {
        Diagnostic::from(exceeded).into()
    }
}

pub struct Summary {
    pub name: Option<String>,
    pub alphabet: Arc<Alphabet>,
    /// `source`, or a language that is empty, finite or infinite.
    pub kind: &'static str,
}

impl Summary {
    pub fn of(language: &Language, name: Option<&str>) -> Result<Summary> {
        language.settle()?;
        let own = language.alphabet();
        let (kind, alphabet) = match language.is_finite()? {
            // A source needs no accepting state, and then has no word to take an alphabet from.
            _ if language.is_empty() && language.has_written_weights() => {
                ("source", language.written_letters().unwrap_or(own))
            }
            _ if language.is_empty() => ("empty language", own),
            true => ("finite language", own),
            false => ("infinite language", own),
        };
        Ok(Summary { name: name.map(str::to_owned), alphabet: alphabet.clone(), kind })
    }

    /// Without the name: `infinite language over {a, b}`.
    pub fn line(&self) -> String {
        const MOST_NAMED: usize = 16;
        let mut members = notation::members(self.alphabet.runs());
        let is_spelt_out = members.len() == self.alphabet.len() && members.len() <= MOST_NAMED;
        if members.len() > MOST_NAMED {
            members.splice(MOST_NAMED.., ["…".to_owned()]);
        }
        let size = match is_spelt_out {
            true => String::new(),
            false => format!(" ({})", quantity(self.alphabet.len() as u64, "letter")),
        };
        format!("{} over {{{}}}{size}", self.kind, members.join(", "))
    }
}

pub struct Reply {
    pub line: usize,
    /// The query's keyword, a comparison's sign, `value` or `print`.
    pub command: &'static str,
    pub content: Content,
}

pub enum Content {
    Answer(Answer),
    /// It stood alone on a line.
    Value(Value),
    /// What `print` was given.
    Row(Vec<Value>),
}
