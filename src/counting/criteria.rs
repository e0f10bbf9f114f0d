//! What is counted, in which order, and what comes out.

use num_bigint::{BigInt, BigUint};
use std::fmt;
use std::ops::RangeInclusive;

/// For each k, the count for each length. Counts that are left off the end are zero.
pub type CountsByK = Vec<Vec<BigUint>>;

/// Which lengths are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lengths {
    /// Both ends are included. Neither passes `Cap::CountLength`.
    Between(u64, u64),
    Any,
}

/// What a word must meet to be in a slice: one of some lengths, and k-universality.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Criteria {
    pub lengths: Lengths,
    pub k: BigUint,
    /// Only words with exactly k arches and no rest.
    pub perfect: bool,
}

impl Criteria {
    /// The same for other lengths.
    pub(super) fn within(&self, lengths: RangeInclusive<u64>) -> Criteria {
        Criteria { lengths: Lengths::Between(*lengths.start(), *lengths.end()), ..self.clone() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Words,
    Paths,
}

/// How words are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// By the alphabet's order, a prefix first.
    Dictionary,
    /// By length, then in dictionary order.
    Shortlex,
}

/// A number that may have no bound.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Count {
    /// The exact number.
    Finite(BigUint),
    /// Greater than every number.
    Infinite,
}

impl Count {
    pub(super) const ZERO: Count = Count::Finite(BigUint::ZERO);

    /// The number, unless there is no bound.
    pub fn finite(&self) -> Option<&BigUint> {
        match self {
            Count::Finite(number) => Some(number),
            Count::Infinite => None,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(f),
            Count::Infinite => f.pad("infinite"),
        }
    }
}

/// Why a slice cannot give the word that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoWord {
    /// The slice has only this many words, perhaps none.
    PastEnd(BigUint),
    /// An infinite slice has no dictionary numbering and no uniform sample.
    Infinite,
}

/// A generating function in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fraction {
    /// Coefficients from z⁰ up, with no trailing zero, except that the zero function has `[0]`.
    pub numerator: Vec<BigInt>,
    /// Coefficients from z⁰ up. The first is 1.
    pub denominator: Vec<BigInt>,
}
