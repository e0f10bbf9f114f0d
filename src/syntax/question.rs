//! A query with its arguments. `E` is an expression: as written in the syntax tree, and resolved
//! after that.

use crate::automata::{Alphabet, LetterRun};
use crate::diagnostic::Spanned;
use crate::queries::{Modifier, Query};
use std::sync::Arc;

#[derive(Debug)]
pub struct Question<E> {
    pub query: &'static Query,
    pub word: Option<E>,
    pub rank: Option<E>,
    pub length: Option<Spanned<Amount<E>>>,
    pub k: Option<Spanned<Amount<E>>>,
    /// Each is one that the query takes, and stands once.
    pub modifiers: Vec<Spanned<(Modifier, Setting<E>)>>,
    /// `in EXPR`, or the operand of `univ EXPR`.
    pub subject: Option<E>,
}

/// The lengths of a query, or the counts of a repetition.
#[derive(Clone, Debug)]
pub enum Amount<E> {
    Any,
    /// A number, or a value that is a range.
    One(E),
    UpTo(E),
    From(E),
    Between(E, E),
}

/// What follows a modifier's keyword.
#[derive(Debug)]
pub enum Setting<E> {
    None,
    Number(E),
    Letters(Letters<E>),
    Source(E),
    Weights(Vec<(Vec<LetterRun>, E)>),
}

/// What follows `over` or `of`.
#[derive(Debug)]
pub enum Letters<E> {
    Listed(Arc<Alphabet>),
    /// Those of a word, a list or a language.
    Of(E),
}

impl<E> Question<E> {
    pub fn parts(&self) -> impl Iterator<Item = &E> {
        let amounts = self.length.iter().chain(&self.k).flat_map(|amount| amount.value.parts());
        let settings = self.modifiers.iter().flat_map(|given| match &given.value.1 {
            Setting::None => Vec::new(),
            Setting::Number(only) | Setting::Source(only) => vec![only],
            Setting::Letters(letters) => Vec::from_iter(letters.part()),
            Setting::Weights(weights) => weights.iter().map(|(_, weight)| weight).collect(),
        });
        self.word.iter().chain(&self.rank).chain(amounts).chain(settings).chain(&self.subject)
    }

    pub fn has(&self, modifier: Modifier) -> bool {
        self.modifiers.iter().any(|given| given.value.0 == modifier)
    }
}

impl<E> Amount<E> {
    pub fn parts(&self) -> impl Iterator<Item = &E> {
        let parts = match self {
            Amount::Any => [None, None],
            Amount::One(only) | Amount::UpTo(only) | Amount::From(only) => [Some(only), None],
            Amount::Between(first, last) => [Some(first), Some(last)],
        };
        parts.into_iter().flatten()
    }

    pub fn map<F>(self, mut change: impl FnMut(E) -> F) -> Amount<F> {
        match self {
            Amount::Any => Amount::Any,
            Amount::One(only) => Amount::One(change(only)),
            Amount::UpTo(last) => Amount::UpTo(change(last)),
            Amount::From(first) => Amount::From(change(first)),
            Amount::Between(first, last) => Amount::Between(change(first), change(last)),
        }
    }
}

impl<E> Letters<E> {
    pub fn part(&self) -> Option<&E> {
        match self {
            Letters::Listed(_) => None,
            Letters::Of(part) => Some(part),
        }
    }
}
