//! The greatest common divisor of long numbers, in steps that poll the budget.
//!
//! dashu's takes time in the square of the length, which is minutes for a million digits. This is
//! the half-gcd: Euclid's first steps depend only on the leading bits, so they are found on those
//! and applied to the whole numbers at once. Any matrix of determinant ±1 keeps the gcd, so a step
//! that the lower bits would have changed costs time and nothing else.

use crate::budget::{Budget, Growth, Limited};
use dashu_int::ops::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};

/// Up to this length dashu is quicker, and takes some milliseconds.
const SHORT_BITS: usize = 1 << 17;

/// Fewer bits are taken off by single steps.
const LEAST_LEAP: usize = 48;

/// The leading bits are reduced by this much less than half, so that the lower ones seldom matter.
const MARGIN: usize = 8;

/// Not both are 0.
pub fn gcd(first: &UBig, second: &UBig, budget: &Budget) -> Limited<UBig> {
    if first.bit_len().min(second.bit_len()) <= SHORT_BITS {
        return Ok(first.gcd(second));
    }
    let mut pair = Pair { numbers: [first.clone(), second.clone()], rows: None };
    pair.sort();
    pair.reduce(SHORT_BITS, budget)?;
    Ok((&pair.numbers[0]).gcd(&pair.numbers[1]))
}

pub fn lcm<'a>(numbers: impl IntoIterator<Item = &'a UBig>, budget: &Budget) -> Limited<UBig> {
    numbers.into_iter().try_fold(UBig::ONE, |lcm, next| Ok(next / gcd(&lcm, next, budget)? * lcm))
}

/// The parts of a fraction with that residue, if there is one that is not negative and whose parts
/// have well under half the bits of the modulus. Otherwise they mean nothing, but the second is not 0.
pub fn fraction_modulo(residue: &UBig, modulus: &UBig, budget: &Budget) -> Limited<(UBig, UBig)> {
    let rows = Some([[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]]);
    let mut pair = Pair { numbers: [modulus.clone(), residue.clone()], rows };
    pair.reduce(modulus.bit_len() / 2, budget)?;
    let ([_, numerator], [_, [_, factor]]) = (pair.numbers, pair.rows.expect("they were given"));
    Ok((numerator, factor.into_parts().1.max(UBig::ONE)))
}

/// How each of two numbers is made of the two that they came from.
type Rows = [[IBig; 2]; 2];

struct Pair {
    /// The greater one first.
    numbers: [UBig; 2],
    rows: Option<Rows>,
}

impl Pair {
    /// Goes on until the smaller number has at most `goal` bits.
    fn reduce(&mut self, goal: usize, budget: &Budget) -> Limited<()> {
        while self.numbers[1].bit_len() > goal {
            let length = self.numbers[0].bit_len();
            if length > SHORT_BITS / 8 {
                budget.poll(Growth::Digits)?;
            }
            let leap = (length - goal).min(length / 4);
            if leap >= LEAST_LEAP && self.numbers[1].bit_len() > length - leap + MARGIN {
                let numbers = self.numbers.each_ref().map(|number| number >> (length - 2 * leap));
                let rows = Some([[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]]);
                let mut leading = Pair { numbers, rows };
                leading.reduce(leap + MARGIN, budget)?;
                self.apply(leading.rows.expect("they were given"));
            }
            if self.numbers[1].bit_len() > goal {
                self.step();
            }
        }
        Ok(())
    }

    /// One step of Euclid's.
    fn step(&mut self) {
        let (quotient, remainder) = (&self.numbers[0]).div_rem(&self.numbers[1]);
        self.numbers[0] = remainder;
        if let Some([upper, lower]) = &mut self.rows {
            upper.iter_mut().zip(lower).for_each(|(upper, lower)| *upper -= &*lower * &quotient);
        }
        self.sort();
    }

    fn apply(&mut self, mut steps: Rows) {
        self.numbers = steps.each_mut().map(|row| {
            let (sign, size) =
                (&row[0] * &self.numbers[0] + &row[1] * &self.numbers[1]).into_parts();
            row.iter_mut().for_each(|entry| *entry *= sign);
            size
        });
        if let Some(old) = &mut self.rows {
            *old = steps.map(|row| [0, 1].map(|at| &row[0] * &old[0][at] + &row[1] * &old[1][at]));
        }
        self.sort();
    }

    fn sort(&mut self) {
        if self.numbers[0] < self.numbers[1] {
            self.numbers.swap(0, 1);
            self.rows.iter_mut().for_each(|rows| rows.swap(0, 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Exceeded;
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};
    use std::sync::Arc;

    #[test]
    fn leaps_keep_the_gcd() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut number = |most_bytes: u32| {
            let mut bytes = vec![0; 1 + (rng.next_u32() % most_bytes) as usize];
            rng.fill_bytes(&mut bytes);
            UBig::from_le_bytes(&bytes) + UBig::ONE
        };
        for round in 0..60 {
            let common = number(if round % 2 == 0 { 4 } else { 200 });
            let first = number(600) * &common;
            let second = if round % 5 == 0 { &first + &common } else { number(600) * &common };
            let expected = (&first).gcd(&second);
            let mut pair = Pair { numbers: [first, second], rows: None };
            pair.sort();
            pair.reduce(0, &Budget::default()).unwrap();
            assert_eq!(pair.numbers, [expected, UBig::ZERO]);
        }
    }

    #[test]
    fn a_long_gcd_is_stopped() {
        let budget = Budget { cancelled: Arc::new(true.into()), ..Budget::default() };
        let [first, second] = [3u8, 5].map(|base| UBig::from(base).pow(SHORT_BITS));
        assert_eq!(gcd(&first, &second, &budget), Err(Exceeded::Interrupted));
    }
}
