//! The values of what follows a query's keyword.

use super::Modifier;
use crate::automata::{Alphabet, Letter, LetterRun};
use crate::chance::Rational;
use crate::diagnostic::{Span, Spanned};
use crate::language::{Language, Word};
use num_bigint::BigUint;
use std::sync::Arc;

pub type Number = Spanned<BigUint>;

/// The least and the greatest length, or `None` for `any`.
pub type Length = Spanned<Option<(BigUint, BigUint)>>;

#[derive(Clone, Debug)]
pub enum WrittenWord {
    /// One letter of Σ if it names one, else a letter for each character.
    Bare(String),
    /// A string, a named letter or `ε`.
    Quoted(Arc<Word>),
    Computed(Arc<Word>),
}

/// Only those that the query's operands have are filled in.
#[derive(Clone, Debug, Default)]
pub struct Arguments {
    pub word: Option<Spanned<WrittenWord>>,
    pub rank: Option<Number>,
    pub length: Option<Length>,
    pub k: Option<BigUint>,
    /// The end of a range of K.
    pub last_k: Option<BigUint>,
    /// The parser has checked that each is allowed, and given once.
    pub modifiers: Vec<Given>,
}

/// A modifier as it was written.
#[derive(Clone, Debug)]
pub struct Given {
    pub modifier: Modifier,
    pub span: Span,
    pub operand: Operand,
}

/// What follows a modifier's keyword.
#[derive(Clone, Debug)]
pub enum Operand {
    None,
    Number(Number),
    Letters(Arc<Alphabet>),
    Weights(Vec<(Vec<LetterRun>, Rational)>),
    Source(Language),
    /// A chance, from 0 to 1.
    Level(Rational),
}

impl Arguments {
    pub fn given(&self, modifier: Modifier) -> Option<&Given> {
        self.modifiers.iter().find(|given| given.modifier == modifier)
    }

    pub fn has(&self, modifier: Modifier) -> bool {
        self.given(modifier).is_some()
    }

    pub fn number(&self, modifier: Modifier) -> Option<&Number> {
        let Operand::Number(number) = &self.given(modifier)?.operand else { return None };
        Some(number)
    }
}

impl Spanned<WrittenWord> {
    pub fn read(&self, alphabet: &Alphabet) -> Word {
        match &self.value {
            WrittenWord::Bare(text) if is_one_letter(text, alphabet) => {
                Word::of(vec![Letter::new(text)])
            }
            WrittenWord::Bare(text) => Word::of_text(text),
            WrittenWord::Quoted(word) | WrittenWord::Computed(word) => Word::clone(word),
        }
    }

    /// Where a letter was written, or else the whole word.
    pub(super) fn span_of_letter(&self, place: usize, alphabet: &Alphabet) -> Span {
        match &self.value {
            WrittenWord::Bare(text) if !is_one_letter(text, alphabet) => {
                span_of_char(text, place, self.span.start).unwrap_or(self.span)
            }
            WrittenWord::Quoted(word) => span_of_letter(word, place, self.span),
            _ => self.span,
        }
    }
}

/// A bare word is one letter if it names one, or if all letters have names.
fn is_one_letter(text: &str, alphabet: &Alphabet) -> bool {
    let are_names = alphabet.len() > 0 && alphabet.runs().all(|run| run.first.as_char().is_none());
    are_names || alphabet.find(&Letter::new(text)).is_some()
}

/// In a literal with no escape, the place of one letter. Otherwise the whole of it.
pub fn span_of_letter(word: &Word, place: usize, literal: Span) -> Span {
    let text = word.text().filter(|text| text.len() + 2 == literal.end - literal.start);
    text.and_then(|text| span_of_char(&text, place, literal.start + 1)).unwrap_or(literal)
}

fn span_of_char(text: &str, place: usize, start: usize) -> Option<Span> {
    let (offset, only) = text.char_indices().nth(place)?;
    Some(Span::new(start + offset, start + offset + only.len_utf8()))
}
