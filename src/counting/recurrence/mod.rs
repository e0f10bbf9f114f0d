//! The counts by length obey a linear recurrence, which reaches length m in O(log m) products.
//!
//! The `cycles` of the product bound the order by some N, and `whole_layers` often by a far smaller
//! one. A recurrence of order at most N that fits the first 2N counts is then the true one: what
//! it misses by obeys a recurrence of order N and starts with N zeros. So nothing here is a guess.
//!
//! For `/[ab]*/` with k = 1, N is 3, and 0, 0, 2, 6, 14, 30 gives a(m) = 3a(m−1) − 2a(m−2).

mod cycles;
mod exact;
mod residual;
mod whole_layers;

pub use cycles::Cycles;
pub use exact::Recurrence;
pub use residual::ResidualRecurrence;
pub use whole_layers::proved_order;

use super::modular::Modulus;
use crate::budget::{Budget, Limited};
use num_bigint::BigUint;

/// A sequence of counts, exact or modulo a number.
pub enum Sequence {
    Exact(Recurrence),
    Residual(ResidualRecurrence),
}

impl Sequence {
    /// From twice as many exact terms as the order can be.
    pub fn of_counts(
        terms: &[BigUint],
        modulus: Option<Modulus>,
        budget: &Budget,
    ) -> Limited<Self> {
        let recurrence = Recurrence::find(terms, budget)?;
        Ok(match modulus {
            Some(modulus) => Sequence::Residual(recurrence.modulo(modulus)),
            None => Sequence::Exact(recurrence),
        })
    }

    pub fn term(&self, index: &BigUint, budget: &Budget) -> Limited<BigUint> {
        match self {
            Sequence::Exact(recurrence) => recurrence.term(index, budget),
            Sequence::Residual(recurrence) => recurrence.term(index, budget).map(BigUint::from),
        }
    }

    /// `count` terms from the one at `first`. Growth differs between residues modulo `period`.
    pub fn terms(
        &self,
        first: u64,
        count: usize,
        period: u64,
        budget: &Budget,
    ) -> Limited<Vec<BigUint>> {
        match self {
            Sequence::Exact(recurrence) => recurrence.terms(first, count, period, budget),
            Sequence::Residual(recurrence) => recurrence.terms(first, count, budget),
        }
    }
}
