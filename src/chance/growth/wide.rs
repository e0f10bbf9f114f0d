//! Floating-point numbers with 127 bits and an exponent that does not run out.
//!
//! An `f64` is too short twice over. A million letters need 18 digits for a growth rate within
//! 10^-12, and the eigenvector of a long path spans far more than 2^2000.

use crate::budget::{Budget, Limited};
use crate::chance::elimination::Scalar;
use std::cmp::Ordering;

/// `mantissa · 2^exponent`, never negative. Each operation is off by less than 2^-118 of its
/// result, except `minus`, which is off by that much of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wide {
    exponent: i64,
    /// Bit 126 is the highest that is set, unless the number is 0.
    mantissa: u128,
}

impl Wide {
    /// `mantissa · 2^exponent`.
    #[inline]
    pub fn new(mantissa: u128, exponent: i64) -> Wide {
        match mantissa.leading_zeros() {
            128 => Wide::ZERO,
            0 => Wide { exponent: exponent + 1, mantissa: mantissa >> 1 },
            zeros => Wide {
                exponent: exponent - i64::from(zeros - 1),
                mantissa: mantissa << (zeros - 1),
            },
        }
    }

    /// A positive number in the normal range.
    pub fn from_f64(number: f64) -> Wide {
        let (fraction, exponent) = (number.to_bits() & ((1 << 52) - 1), number.to_bits() >> 52);
        Wide::new(u128::from(fraction | 1 << 52), exponent as i64 - 1075)
    }

    pub fn to_f64(self) -> f64 {
        self.mantissa as f64 * (self.exponent as f64).exp2()
    }

    /// The number times 2^`bits`.
    pub fn shifted(self, bits: i64) -> Wide {
        Wide::new(self.mantissa, self.exponent + bits)
    }

    /// The whole multiples of 2^`exponent` in a number of less than 2^127 of them.
    #[inline]
    pub fn in_units(self, exponent: i64) -> u128 {
        self.mantissa >> (exponent - self.exponent).min(127)
    }

    pub const ZERO: Wide = Wide { exponent: i64::MIN / 4, mantissa: 0 };

    #[inline]
    pub fn plus(&self, other: &Wide) -> Wide {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let sum = large.mantissa + small.in_units(large.exponent);
        let carry = (sum >> 127) as u32;
        Wide { exponent: large.exponent + i64::from(carry), mantissa: sum >> carry }
    }

    /// `other` is less.
    pub fn minus(&self, other: &Wide) -> Wide {
        Wide::new(self.mantissa - other.in_units(self.exponent), self.exponent)
    }

    #[inline]
    pub fn times(&self, other: &Wide) -> Wide {
        let halves = |mantissa: u128| (mantissa >> 64, u128::from(mantissa as u64));
        let ((high, low), (other_high, other_low)) =
            (halves(self.mantissa), halves(other.mantissa));
        let product = high * other_high + ((high * other_low + low * other_high) >> 64);
        Wide::new(product, self.exponent + other.exponent + 128)
    }

    /// One step of Newton's method doubles the 62 bits of a short division.
    pub fn reciprocal(&self) -> Wide {
        let guess = Wide::new((1 << 127) / (self.mantissa >> 63), -190 - self.exponent);
        guess.times(&Wide::new(2, 0).minus(&self.times(&guess)))
    }
}

impl Scalar for Wide {
    const ZERO: Wide = Wide::ZERO;

    #[inline]
    fn sum(&self, other: &Wide, _: &Budget) -> Limited<Wide> {
        Ok(self.plus(other))
    }

    #[inline]
    fn product(&self, other: &Wide, _: &Budget) -> Limited<Wide> {
        Ok(self.times(other))
    }

    fn pivot(&self, other: &Wide, _: &Budget) -> Limited<Result<Wide, Ordering>> {
        Ok(if self > other { Ok(self.minus(other).reciprocal()) } else { Err(self.cmp(other)) })
    }

    fn cost(&self) -> usize {
        2
    }
}
