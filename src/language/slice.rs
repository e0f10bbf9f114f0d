//! Which words a query is about.

use super::{Error, Language, Origin, Result, Unsuited};
use crate::budget::Cap;
use crate::counting::{Counter, Criteria, Lengths, Order, Unit};
use num_bigint::BigUint;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The k-universal words of some lengths, and how they are counted and ordered.
///
/// As in a script, a query fails if it does not take one of the slice's modifiers. Only the order
/// may be given to any query, since no count depends on it.
///
/// ```
/// use kq::{Count, Language, Slice};
///
/// let ambiguous = Language::regex("a*a*")?;
/// let paths = Slice::lengths(0..=3).paths();
/// assert_eq!(ambiguous.count(&Slice::lengths(0..=3))?.to_string(), "4");
/// assert_eq!(ambiguous.count(&paths)?.to_string(), "10");
/// assert_eq!(ambiguous.count(&Slice::any_length())?, Count::Infinite);
/// assert_eq!(ambiguous.unrank(0, &paths).unwrap_err().code(), "kq::bad_modifier");
/// assert_eq!(ambiguous.count(&paths.universal(-1)).unwrap_err().code(), "kq::bad_number");
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slice {
    pub(crate) lengths: Lengths,
    /// None if it was negative.
    pub(crate) k: Option<BigUint>,
    pub(crate) perfect: bool,
    pub(crate) unit: Unit,
    pub(super) order: Order,
    pub(crate) modulus: Option<u64>,
}

impl Slice {
    /// All words of exactly this length, in dictionary order.
    pub fn length(length: u64) -> Slice {
        Slice::lengths(length..=length)
    }

    /// All words with a length in the range, in dictionary order.
    pub fn lengths(lengths: RangeInclusive<u64>) -> Slice {
        Slice { lengths: Lengths::Between(*lengths.start(), *lengths.end()), ..Slice::any_length() }
    }

    /// All words, in dictionary order.
    pub fn any_length() -> Slice {
        Slice {
            lengths: Lengths::Any,
            k: Some(BigUint::ZERO),
            perfect: false,
            unit: Unit::Words,
            order: Order::Dictionary,
            modulus: None,
        }
    }

    /// Only the k-universal words.
    pub fn universal(self, k: impl TryInto<BigUint>) -> Slice {
        Slice { k: k.try_into().ok(), ..self }
    }

    /// Only the words with exactly k arches and an empty rest.
    pub fn perfect(self) -> Slice {
        Slice { perfect: true, ..self }
    }

    /// Counts and ranks are of accepting paths.
    pub fn paths(self) -> Slice {
        Slice { unit: Unit::Paths, ..self }
    }

    /// Ordered by length first.
    pub fn shortlex(self) -> Slice {
        Slice { order: Order::Shortlex, ..self }
    }

    /// Counts are remainders by `modulus`, which is from 1 to 2^62.
    pub fn modulo(self, modulus: u64) -> Slice {
        Slice { modulus: Some(modulus), ..self }
    }

    /// For a query whose answer is no remainder.
    pub(super) fn exact(&self) -> Result<&Slice> {
        self.modulus.map_or(Ok(self), |_| Err(Error::Unsuited(Unsuited::NoModulus).into()))
    }

    /// For a query whose answer is words.
    pub(super) fn of_words(&self) -> Result<&Slice> {
        if self.unit == Unit::Words {
            self.exact()
        } else {
            Err(Error::Unsuited(Unsuited::NoPaths).into())
        }
    }
}

impl Language {
    /// Checks a slice, and gives the counter with what it is to count.
    pub(super) fn counting(&self, slice: &Slice) -> Result<(Arc<Counter>, Criteria, Unit)> {
        let unit = match (slice.unit, &self.parts.origin) {
            (Unit::Paths, Origin::Derived) => return Err(Error::NoPaths.into()),
            (_, Origin::Minimal(_)) => Unit::Words,
            (unit, _) => unit,
        };
        if slice.modulus.is_some_and(|modulus| !(1..=1 << 62).contains(&modulus)) {
            return Err(Error::BadModulus.into());
        }
        let Slice { lengths, perfect, .. } = *slice;
        if let Lengths::Between(first, last) = lengths {
            if first > last {
                return Err(Error::BackwardsRange(first.into(), last.into()).into());
            }
            Cap::CountLength.check(last)?;
        }
        let k = slice.k.clone().ok_or(Error::Negative)?;
        if perfect {
            self.check_index()?
        } else {
            self.check_index_for(&k)?
        }
        let counter =
            if unit == Unit::Paths { self.path_counter()? } else { self.counter_for(lengths)? };
        Ok((counter, Criteria { lengths, k, perfect }, unit))
    }
}
