//! Which words a query is about.

use super::Result;
use crate::budget::Cap;
use crate::counting::{self, Lengths, Order, Unit};
use crate::syntax::backwards_range;
use num_bigint::BigUint;
use std::ops::RangeInclusive;

/// The k-universal words of some lengths, and how they are counted and ordered.
///
/// ```
/// use kq::{Count, Language, Slice};
///
/// let ambiguous = Language::regex("a*a*")?;
/// let slice = Slice::lengths(0..=3);
/// assert_eq!(ambiguous.count(&slice)?, Count::Finite(4u32.into()));
/// assert_eq!(ambiguous.count(&slice.paths())?, Count::Finite(10u32.into()));
/// assert_eq!(ambiguous.count(&Slice::any_length())?, Count::Infinite);
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slice {
    words: counting::Slice,
    pub(super) unit: Unit,
    pub(super) order: Order,
}

impl Slice {
    /// All words of exactly this length, in dictionary order.
    pub fn length(length: u64) -> Slice {
        Slice::lengths(length..=length)
    }

    /// All words with a length in the range, in dictionary order.
    pub fn lengths(lengths: RangeInclusive<u64>) -> Slice {
        Slice::of(Lengths::Between(*lengths.start(), *lengths.end()))
    }

    /// All words, in dictionary order.
    pub fn any_length() -> Slice {
        Slice::of(Lengths::Any)
    }

    /// Only the k-universal words.
    pub fn universal(mut self, k: impl Into<BigUint>) -> Slice {
        self.words.k = k.into();
        self
    }

    /// Only the words with exactly k arches and an empty rest.
    pub fn perfect(mut self) -> Slice {
        self.words.perfect = true;
        self
    }

    /// Counts and ranks are of accepting paths. Queries that give words are not affected.
    pub fn paths(self) -> Slice {
        Slice { unit: Unit::Paths, ..self }
    }

    /// Ordered by length first.
    pub fn shortlex(self) -> Slice {
        Slice { order: Order::Shortlex, ..self }
    }

    fn of(lengths: Lengths) -> Slice {
        let words = counting::Slice { lengths, k: BigUint::ZERO, perfect: false };
        Slice { words, unit: Unit::Words, order: Order::Dictionary }
    }

    pub(super) fn checked(&self) -> Result<&counting::Slice> {
        if let Lengths::Between(first, last) = self.words.lengths {
            check_order(&(first..=last))?;
            Cap::CountLength.check(last)?;
        }
        Ok(&self.words)
    }
}

pub(super) fn check_order(range: &RangeInclusive<u64>) -> Result<()> {
    match range.start() > range.end() {
        true => Err(backwards_range(&format!("{}..={}", range.end(), range.start()))),
        false => Ok(()),
    }
}
