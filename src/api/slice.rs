//! Which words a query is about.

use super::Result;
use crate::budget::Cap;
use crate::counting::{self, Lengths, Order, Unit};
use crate::interpreter::modulus;
use crate::syntax::{backwards_range, check_modifier, codes};
use num_bigint::BigUint;
use std::ops::RangeInclusive;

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
    lengths: Lengths,
    /// None if it was negative.
    k: Option<BigUint>,
    perfect: bool,
    pub(super) unit: Unit,
    pub(super) order: Order,
    pub(super) modulus: Option<u64>,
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

    /// The words, if `query` can be asked about them.
    pub(super) fn checked(&self, query: &str) -> Result<counting::Slice> {
        let Slice { lengths, perfect, .. } = *self;
        let paths = self.unit == Unit::Paths;
        let modifiers = [("perfect", perfect), ("paths", paths), ("mod", self.modulus.is_some())];
        for (modifier, _) in modifiers.into_iter().filter(|&(_, is_given)| is_given) {
            check_modifier(modifier, query)?;
        }
        self.modulus.map(|number| modulus(&number.into())).transpose()?;
        if let Lengths::Between(first, last) = lengths {
            if first > last {
                return Err(backwards_range(&format!("{last}..={first}")));
            }
            Cap::CountLength.check(last)?;
        }
        Ok(counting::Slice { lengths, k: natural(self.k.clone().ok_or(()))?, perfect })
    }
}

pub(super) fn natural<E>(number: std::result::Result<BigUint, E>) -> Result<BigUint> {
    number.map_err(|_| codes::BAD_NUMBER.says("expected a whole number from 0 up"))
}
