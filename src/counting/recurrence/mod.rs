//! The counts by length obey a linear recurrence, which reaches length m in O(log m) products.
//!
//! The product bounds the order by some N. A recurrence of order at most N that fits the first 2N
//! counts is then the true one: what it misses by obeys a recurrence of order N and starts with N
//! zeros. So nothing here is a guess.

mod exact;
mod polynomial;
mod residual;
mod structure;

pub use exact::Recurrence;
pub use polynomial::without_trailing_zeros;
pub use structure::Structure;

use super::modular::Modulus;
use crate::budget::{Budget, Limited};
use num_bigint::BigUint;
use residual::ResidualRecurrence;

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

    /// From as many residues. That fails for some composite moduli, which need the exact terms.
    pub fn of_residues(
        terms: &[BigUint],
        modulus: Modulus,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        Ok(ResidualRecurrence::find(terms, modulus, budget)?.map(Sequence::Residual))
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

/// Estimated nanoseconds to find a recurrence from terms of up to `bits` bits, or from residues.
pub fn cost_to_find(order: f64, bits: Option<f64>) -> f64 {
    let one_prime = 4.0 * order * order;
    bits.map_or(one_prime, |bits| {
        let limbs = bits / 64.0 + 1.0;
        (limbs / 2.0 + 2.0) * (one_prime + 4.0 * order * limbs)
            + order * order * (60.0 + limbs * limbs / 4.0)
    })
}

/// Estimated nanoseconds for the term at `index`, of `bits` bits or a residue.
pub fn cost_of_term(order: f64, index: u64, bits: Option<f64>) -> f64 {
    let squarings = (index as f64 + 2.0).log2();
    bits.map_or(squarings * order * (order + 30.0), |bits| {
        let limbs = bits / 64.0;
        order * 4.0 * limbs.powf(1.5) + order * order * (2.0 * limbs + 80.0 * squarings)
    })
}
