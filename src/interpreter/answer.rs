//! What a run reports, as typed data. Nothing here is formatted.

use crate::automata::{Alphabet, LetterId};
use crate::budget::Exceeded;
use crate::counting::{Count, Fraction, Slice, Unit, Words};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Text;
use crate::universality::{Greatest, Witness};
use num_bigint::BigUint;
use std::sync::Arc;

pub type Word = Vec<LetterId>;

/// Receives a run's events as they happen.
pub trait Host {
    /// An error ends the run. If its diagnostic has no place, it gets the statement's.
    fn report(&mut self, event: Event) -> Result<(), Stop>;

    /// Whether to report `Event::Defined`, whose summary costs a pass over the automaton.
    fn wants_definitions(&self) -> bool {
        false
    }
}

pub enum Event {
    /// A statement made a language current.
    Defined(Summary),
    Answered(Reply),
    Warning(Diagnostic),
    AssertionHeld,
    /// The run goes on if the host lets it.
    AssertionFailed(Diagnostic),
    /// `save` or `draw` wrote this file.
    Wrote(String),
    Help(Option<Text>),
    Names(Vec<Summary>),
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
    pub extent: Extent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    Finite,
    Infinite,
}

pub struct Reply {
    pub line: usize,
    /// The query's first word, or a comparison's operator.
    pub command: &'static str,
    /// What the answer's words are written over.
    pub alphabet: Arc<Alphabet>,
    pub answer: Answer,
}

/// `unused` lists the letters of Σ that no word has, when that explains the answer.
pub enum Answer {
    /// `None` here and in the next two: the language has no word.
    Univ {
        extremes: Option<((usize, Word), Greatest)>,
        unused: Vec<LetterId>,
    },
    UnivMin(Option<(usize, Word)>),
    UnivMax {
        greatest: Option<Greatest>,
        unused: Vec<LetterId>,
    },
    Esu {
        witness: Option<Witness>,
        unused: Vec<LetterId>,
    },
    Asu(Option<NotUniversal>),
    /// Of `shortest` and `unrank`.
    Word(Option<Word>),
    Count(Count),
    /// `total` is the size of the slice, if that was cheap to find.
    Rank {
        rank: Count,
        member: bool,
        total: Option<Count>,
        slice: Slice,
        unit: Unit,
    },
    /// Of `list` and `sample`. `uncapped` marks a `list` without `take`.
    Words {
        words: Words,
        uncapped: bool,
    },
    Histogram(Vec<BigUint>),
    Table {
        first_length: u64,
        first_k: BigUint,
        rows: Vec<Vec<BigUint>>,
    },
    Genfun(Fraction),
    Accepts(bool),
    Arches(Word),
    /// The witness is there whenever the two sides differ in the way that was asked.
    Comparison {
        holds: bool,
        witness: Option<(Word, Side)>,
    },
    Info {
        states: usize,
        transitions: u64,
        deterministic: bool,
        finite: bool,
    },
}

/// A word of the language, and a word of length at most k that is no subsequence of it.
pub struct NotUniversal {
    pub witness: Word,
    pub absent: Word,
}

/// The only side of a comparison that has a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}
