//! Single floating-point numbers of any precision, rounded in a given direction.
//!
//! A chance after 10^18 letters has an exponent past 2^63, which no library's floats have room for.

use crate::budget::{Budget, Growth, Limited};
use crate::chance::Rational;
use crate::support::dashu::to_dashu;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem, PowerOfTwo};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
}

/// `mantissa · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Binary {
    pub mantissa: UBig,
    pub exponent: i128,
}

impl Binary {
    pub const ZERO: Binary = Binary::whole(UBig::ZERO);
    pub const ONE: Binary = Binary::whole(UBig::ONE);

    pub const fn whole(mantissa: UBig) -> Binary {
        Binary { mantissa, exponent: 0 }
    }

    /// With `bits` bits or more.
    pub fn quotient(above: &UBig, below: &UBig, bits: usize, rounding: Rounding) -> Binary {
        let shift = (bits + below.bit_len()).saturating_sub(above.bit_len());
        let (whole, left) = (above << shift).div_rem(below);
        let mantissa = whole + u8::from(rounding == Rounding::Up && !left.is_zero());
        Binary { mantissa, exponent: -(shift as i128) }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// The least n for which it is below 2^n. For 0 it is less than any other's.
    pub fn top(&self) -> i128 {
        if self.is_zero() { i128::MIN / 2 } else { self.exponent + self.mantissa.bit_len() as i128 }
    }

    /// The number times 2^`bits`.
    pub fn shifted(&self, bits: i128) -> Binary {
        Binary { mantissa: self.mantissa.clone(), exponent: self.exponent + bits }
    }

    /// As a multiple of 2^`unit`, which is not far below its last bit.
    pub fn in_units(&self, unit: i128, rounding: Rounding) -> UBig {
        let Some(zeros) = self.mantissa.trailing_zeros() else { return UBig::ZERO };
        if unit <= self.exponent {
            return &self.mantissa << (self.exponent - unit) as usize;
        }
        let shift = (unit - self.exponent).min(self.mantissa.bit_len() as i128) as usize;
        (&self.mantissa >> shift) + u8::from(rounding == Rounding::Up && zeros < shift)
    }

    fn rounded(&self, bits: usize, rounding: Rounding) -> Binary {
        let exponent = self.exponent.max(self.top() - bits as i128);
        Binary { mantissa: self.in_units(exponent, rounding), exponent }
    }

    pub fn times(&self, other: &Binary, bits: usize, rounding: Rounding) -> Binary {
        let mantissa = &self.mantissa * &other.mantissa;
        Binary { mantissa, exponent: self.exponent + other.exponent }.rounded(bits, rounding)
    }

    pub fn power(&self, exponent: u128, bits: usize, rounding: Rounding) -> Binary {
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(Binary::ONE, |power, bit| {
            let square = power.times(&power, bits, rounding);
            if exponent >> bit & 1 == 1 { square.times(self, bits, rounding) } else { square }
        })
    }

    pub fn plus(&self, other: &Binary, bits: usize, rounding: Rounding) -> Binary {
        let exponent = self.top().max(other.top()) - bits as i128;
        let mantissa = self.in_units(exponent, rounding) + other.in_units(exponent, rounding);
        if mantissa.is_zero() { Binary::ZERO } else { Binary { mantissa, exponent } }
    }

    /// Rounded down. `other` is at most half as large.
    pub fn minus(&self, other: &Binary, bits: usize) -> Binary {
        let exponent = self.top() - bits as i128;
        let kept = self.in_units(exponent, Rounding::Down);
        Binary { mantissa: kept - other.in_units(exponent, Rounding::Up), exponent }
    }

    /// The logarithm to base 2 of a number from 1 up, to `places` bits after the point. Squaring
    /// doubles a logarithm, so each square gives a bit. Rounded up, it is above the true one unless
    /// that is whole.
    pub fn log2(&self, places: usize, rounding: Rounding, budget: &Budget) -> Limited<Binary> {
        let mut rest = self.rounded(places + 8, rounding);
        let is_whole = rest.mantissa.is_power_of_two();
        let mut mantissa = UBig::from((rest.top() - 1) as u128);
        if is_whole {
            return Ok(Binary::whole(mantissa));
        }
        rest.exponent -= rest.top() - 1;
        for _ in 0..places {
            budget.poll(Growth::Digits)?;
            rest = rest.times(&rest, places + 8, rounding);
            let excess = rest.top() - 1;
            mantissa = (mantissa << 1) + excess as u8;
            rest.exponent -= excess;
        }
        mantissa += u8::from(rounding == Rounding::Up);
        Ok(Binary { mantissa, exponent: -(places as i128) })
    }

    pub fn compare(&self, other: &Binary) -> Ordering {
        self.top().cmp(&other.top()).then_with(|| {
            let unit = self.exponent.min(other.exponent);
            self.in_units(unit, Rounding::Down).cmp(&other.in_units(unit, Rounding::Down))
        })
    }

    pub fn compare_fraction(&self, other: &Rational) -> Ordering {
        let mantissa = &self.mantissa * to_dashu(other.denominator());
        Binary { mantissa, ..*self }.compare(&Binary::whole(to_dashu(other.numerator())))
    }
}
