//! Recurrences over the integers: found modulo primes and then checked, and followed to a distant
//! term by powering x modulo the characteristic polynomial.

use super::polynomial::{dot, most_bits, products, square, without_trailing_zeros};
use super::residual::ResidualRecurrence;
use crate::budget::{Budget, Cap, Exceeded, Growth, Limited};
use crate::counting::costs::MOST_TERMS_TO_DECIMATE;
use crate::counting::criteria::Fraction;
use crate::counting::modular::{Modulus, Remainders, primes_below};
use crate::support::decimal;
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
            // An unlucky prime finds a shorter recurrence, never a longer one.
            if residues.len() > remainders.numbers.len() {
                remainders = Remainders::new(residues.len());
            } else if residues.len() < remainders.numbers.len() {
                continue;
            }
            remainders.add(prime, residues.into_iter(), budget)?;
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
        let half = self.power_of_x(&(&exponent >> 1u8), budget)?;
        let terms = &terms[usize::from(exponent.bit(0))..];
        let factors = |power: usize| (half[power].clone(), dot(half.iter().zip(&terms[power..])));
        let term: BigInt = products(degree, most_bits(&half), budget, factors)?.into_iter().sum();
        Ok(term.into_parts().1)
    }

    /// x^exponent modulo the characteristic polynomial.
    fn power_of_x(&self, exponent: &BigUint, budget: &Budget) -> Limited<Vec<BigInt>> {
        let degree = self.denominator.len() - 1;
        let mut power = vec![BigInt::from(1u8)];
        for bit in (0..exponent.bits()).rev() {
            let bits_before = most_bits(&power);
            power = square(&power, budget)?;
            if exponent.bit(bit) {
                power.insert(0, BigInt::zero());
            }
            while power.len() > degree {
                budget.poll(Growth::Digits)?;
                let top = power.pop().unwrap_or_default();
                let lower = power.iter_mut().rev().zip(&self.denominator[1..]);
                lower
                    .filter(|(_, factor)| !factor.is_zero())
                    .for_each(|(lower, factor)| *lower -= &top * factor);
            }
            // Doubling the exponent adds at most `degree` bits to a polynomial. More than that is
            // exponential growth, and the gain doubles with each squaring still to come.
            let gain = most_bits(&power).saturating_sub(bits_before);
            let final_bits = gain as f64 * (bit as f64 + 2.0).exp2();
            if gain > 2_000 + 16 * degree as u64
                && final_bits > decimal::bits_of(Cap::CountDigits.most())
            {
                return Err(Exceeded::Cap(Cap::CountDigits));
            }
        }
        power.resize(degree, BigInt::zero());
        Ok(power)
    }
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
