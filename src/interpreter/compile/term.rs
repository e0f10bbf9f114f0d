//! An expression of the operators of languages.

use crate::automata::{Filter, Repetition};
use crate::diagnostic::{Span, Spanned};
use crate::language::{Language, Result, Word};
use crate::syntax::ast::{Amount, Regex};
use num_bigint::BigUint;
use std::sync::Arc;

pub type Term = Spanned<Shape>;

pub enum Shape {
    /// By its place among the values that the term is compiled with.
    Operand(usize),
    Word(Arc<Word>),
    Regex(Box<Regex>),
    /// The words in which the regex matches somewhere.
    Containing(Box<Regex>),
    Union(Vec<Term>),
    Concatenation(Vec<Term>),
    /// `E & F - G …`, from the left.
    Filtered(Box<Term>, Vec<(Filter, Term)>),
    Repeat(Box<Term>, Times),
    /// A number, if it takes one, is the last argument.
    Apply(&'static Operator, Vec<Term>),
}

pub enum Times {
    Fixed(Repetition),
    Computed(Box<Spanned<Amount<Term>>>),
}

/// A function of languages that is a method of `Language`.
pub struct Operator {
    pub name: &'static str,
    pub takes_number: bool,
    /// What it puts into words where no alphabet is declared, if that is a guess.
    pub assumes: Option<Assumption>,
    pub apply: fn(&[Language], BigUint) -> Result<Language>,
}

#[derive(Clone, Copy)]
pub enum Assumption {
    Ascii,
    OwnLetters,
}

impl Term {
    pub fn operand(place: usize, span: Span) -> Term {
        Term { value: Shape::Operand(place), span }
    }

    /// This term and those of its parts that are languages, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            match &term.value {
                Shape::Union(parts) | Shape::Concatenation(parts) => {
                    pending.extend(parts.iter().rev())
                }
                Shape::Apply(operator, parts) => {
                    pending.extend(parts.iter().rev().skip(operator.takes_number.into()));
                }
                Shape::Filtered(first, filters) => {
                    pending.extend(filters.iter().rev().map(|(_, part)| part).chain([&**first]));
                }
                Shape::Repeat(body, _) => pending.push(body),
                _ => {}
            }
            Some(term)
        })
    }

    /// For a term whose operands are put after `count` others.
    pub fn shift_operands(&mut self, count: usize) {
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            match &mut term.value {
                Shape::Operand(place) => *place += count,
                Shape::Union(parts) | Shape::Concatenation(parts) | Shape::Apply(_, parts) => {
                    pending.extend(parts);
                }
                Shape::Filtered(first, filters) => {
                    pending.extend(filters.iter_mut().map(|(_, part)| part).chain([&mut **first]));
                }
                Shape::Repeat(body, times) => {
                    pending.push(body);
                    if let Times::Computed(counts) = times {
                        match &mut counts.value {
                            Amount::Any => {}
                            Amount::One(only) | Amount::UpTo(only) | Amount::From(only) => {
                                pending.push(only)
                            }
                            Amount::Between(least, most) => pending.extend([least, most]),
                        }
                    }
                }
                _ => {}
            }
        }
    }
}
