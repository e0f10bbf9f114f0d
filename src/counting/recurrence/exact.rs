//! Recurrences over the integers: found modulo primes and then checked, and followed to a distant
//! term by powering x modulo the characteristic polynomial.

use super::residual::ResidualRecurrence;
use crate::budget::{Budget, Cap, Exceeded, Growth, Limited};
use crate::counting::costs::MOST_TERMS_TO_DECIMATE;
use crate::counting::criteria::Fraction;
use crate::counting::modular::{Modulus, Remainders, primes_below};
use crate::counting::polynomial::{self, Ring, of_coefficients, without_trailing_zeros};
use crate::support::dashu::from_dashu;
use crate::support::decimal;
use dashu_int::IBig;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

pub struct Recurrence {
    /// From 1 up to the last that is not zero. Its product with the series of the terms is zero
    /// from `initial.len()` on, and no shorter recurrence does that.
    denominator: Vec<BigInt>,
    initial: Vec<BigInt>,
}

impl Recurrence {
    /// From twice as many terms as the order can be.
    pub fn find(counts: &[BigUint], budget: &Budget) -> Limited<Recurrence> {
        let terms: Vec<BigInt> = counts.iter().cloned().map(BigInt::from).collect();
        let mut remainders = Remainders::new(0);
        let mut candidate = Vec::new();
        for prime in primes_below(1 << 62) {
            let found = ResidualRecurrence::find(counts, prime, budget)?;
            let residues = found.expect("every residue of a prime has an inverse").denominator;
            if remainders.add_recurrence(prime, residues, budget)?.is_lt() {
                continue;
            }
            let before = std::mem::replace(&mut candidate, remainders.signed());
            if before == candidate && fits(&candidate, &terms, budget)? {
                break;
            }
        }
        let initial = terms[..candidate.len() - 1].to_vec();
        Ok(Recurrence { denominator: without_trailing_zeros(candidate), initial })
    }

    /// In lowest terms, since a common factor would give a shorter recurrence.
    pub fn fraction(&self, budget: &Budget) -> Limited<Fraction> {
        let mut numerator = Vec::new();
        for power in 0..self.initial.len() {
            budget.poll(Growth::Digits)?;
            numerator.push(dot(self.denominator.iter().zip(self.initial[..=power].iter().rev())));
        }
        Ok(Fraction {
            numerator: without_trailing_zeros(numerator),
            denominator: self.denominator.clone(),
        })
    }

    pub(super) fn modulo(&self, modulus: Modulus) -> ResidualRecurrence {
        let residues =
            |numbers: &[BigInt]| numbers.iter().map(|number| modulus.of_signed(number)).collect();
        let mut denominator: Vec<u64> = residues(&self.denominator);
        denominator.resize(self.initial.len() + 1, 0);
        ResidualRecurrence { modulus, denominator, initial: residues(&self.initial) }
    }

    pub(super) fn terms(
        &self,
        first: u64,
        count: usize,
        period: u64,
        budget: &Budget,
    ) -> Limited<Vec<BigUint>> {
        let mut terms = Vec::new();
        for index in (first..).take(count.min(self.initial.len())) {
            terms.push(self.term_by_period(index, period, budget)?.into());
        }
        let terms = self.extended(terms, count, budget)?;
        Ok(terms.into_iter().map(|term| term.into_parts().1).collect())
    }

    /// Follows only the lengths that equal `index` modulo `period`, whose terms may be far smaller:
    /// those of `(aa|bb)*` grow without bound, but all of odd length are zero.
    fn term_by_period(&self, index: u64, period: u64, budget: &Budget) -> Limited<BigUint> {
        let needed = period.saturating_mul(2 * self.initial.len() as u64 + 1);
        if period == 1 || needed > MOST_TERMS_TO_DECIMATE.min(index / 16) {
            return self.term(&index.into(), budget);
        }
        let terms = self.extended(self.initial.clone(), needed as usize, budget)?.into_iter();
        let alike = terms.skip((index % period) as usize).step_by(period as usize);
        let alike: Vec<BigUint> = alike.map(|term| term.into_parts().1).collect();
        Recurrence::find(&alike, budget)?.term(&(index / period).into(), budget)
    }

    /// Goes on from at least `initial.len()` consecutive terms.
    fn extended(
        &self,
        mut terms: Vec<BigInt>,
        count: usize,
        budget: &Budget,
    ) -> Limited<Vec<BigInt>> {
        while terms.len() < count {
            budget.poll(Growth::Digits)?;
            terms.push(-dot(self.denominator[1..].iter().zip(terms.iter().rev())));
        }
        Ok(terms)
    }

    pub(super) fn term(&self, index: &BigUint, budget: &Budget) -> Limited<BigUint> {
        if let Some(term) = index.to_usize().and_then(|index| self.initial.get(index)) {
            return Ok(term.magnitude().clone());
        }
        let degree = self.denominator.len() - 1;
        if degree == 0 {
            return Ok(BigUint::zero());
        }
        let skipped = self.initial.len() - degree;
        let exponent = index - skipped;
        let terms = self.extended(self.initial[skipped..].to_vec(), 2 * degree, budget)?;
        // With r = x^h, the term at 2h + b is Σ rᵢ rⱼ a(i + j + b): d long products, where the
        // last squaring would take 2d.
        let ring = Ring::new(degree, of_coefficients(&self.denominator[1..]).into_iter());
        // Doubling the exponent adds at most `degree` bits to a polynomial. More than that is
        // exponential growth, and the gain doubles with each squaring still to come.
        let half = ring.watched_power(&(&exponent >> 1u8), budget, |gain, to_come| {
            let final_bits = gain as f64 * (to_come as f64 + 2.0).exp2();
            let is_too_long = final_bits > decimal::bits_of(Cap::CountDigits.most());
            match gain > 2_000 + 16 * degree && is_too_long {
                true => Err(Exceeded::Cap(Cap::CountDigits)),
                false => Ok(()),
            }
        })?;
        let terms = of_coefficients(&terms[usize::from(exponent.bit(0))..]);
        let later = |power: usize| {
            let mut sum = IBig::ZERO;
            half.iter()
                .zip(&terms[power..])
                .for_each(|(a, b)| polynomial::add_product(&mut sum, a, b));
            Ok(&half[power] * sum)
        };
        let bits = 2 * polynomial::most_bits(&half);
        budget.admit::<u8>((degree + 8).saturating_mul(bits / 4), Growth::Digits)?;
        let term: IBig = polynomial::each_product(degree, bits, budget, later)?.into_iter().sum();
        Ok(from_dashu(&term.into_parts().1))
    }
}

/// The sum of the products.
fn dot<'a>(pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>) -> BigInt {
    pairs.filter(|(left, _)| !left.is_zero()).map(|(left, right)| left * right).sum()
}

fn fits(denominator: &[BigInt], terms: &[BigInt], budget: &Budget) -> Limited<bool> {
    for window in terms.windows(denominator.len()) {
        budget.poll(Growth::Digits)?;
        if !dot(denominator.iter().zip(window.iter().rev())).is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}
