//! Numbers rounded to significant decimal digits.

use super::binary::{Binary, Rounding};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use std::f64::consts::LOG10_2;
use std::fmt;

/// With an exponent beyond this, a float is not written out as a fraction.
const LONGEST_SHIFT: i128 = 1 << 15;

/// Digits, and the power of ten of the first. The number 0 has no digit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    digits: String,
    exponent: i128,
    /// Whether the zeros that end it are left out.
    is_trimmed: bool,
}

impl Decimal {
    /// `count` digits of a fraction. Without a direction it takes the nearest, and a half goes up.
    pub fn of_fraction(above: &UBig, below: &UBig, count: usize, way: Option<Rounding>) -> Decimal {
        if above.is_zero() {
            return Decimal::default();
        }
        let bits = above.bit_len() as f64 - below.bit_len() as f64;
        // The value is above 2^(bits − 1), so this is never too high, and at most two too low.
        let mut exponent = ((bits - 1.0) * LOG10_2 - 1e-6).floor() as i128;
        loop {
            let shift = count as i128 - 1 - exponent;
            let power = |shift: i128| UBig::from(10u8).pow(shift.max(0) as usize);
            let below = below * power(-shift);
            let (whole, left) = (above * power(shift)).div_rem(&below);
            let goes_up = match way {
                None => left << 1 >= below,
                Some(way) => way == Rounding::Up && !left.is_zero(),
            };
            let digits = (whole + u8::from(goes_up)).to_string();
            if digits.len() <= count {
                return Decimal { digits, exponent, is_trimmed: false };
            }
            exponent += 1;
        }
    }

    /// As `of_fraction`, for a number that is not huge. A tiny one may first move a little further
    /// to the `side` of which it is a bound.
    pub(super) fn of_bound(
        bound: &Binary,
        side: Rounding,
        count: usize,
        way: Option<Rounding>,
    ) -> Decimal {
        if bound.is_zero() {
            return Decimal::default();
        } else if bound.top() < -LONGEST_SHIFT {
            let tens = (-bound.top() as f64 * LOG10_2 * 0.999_999) as u128;
            let bits = bound.mantissa.bit_len() + 192;
            let power = Binary::whole(10u8.into()).power(tens, bits, side);
            let near = Decimal::of_bound(&bound.times(&power, bits, side), side, count, way);
            return Decimal { exponent: near.exponent - tens as i128, ..near };
        }
        let unit = bound.exponent.min(0);
        let (above, below) = (bound.in_units(unit, side), UBig::ONE << -unit as usize);
        Decimal::of_fraction(&above, &below, count, way)
    }

    pub fn trimmed(self) -> Decimal {
        Decimal { is_trimmed: true, ..self }
    }

    /// The digits before the point, of a number from 1 up.
    pub fn whole_digits(&self) -> usize {
        self.exponent.max(0) as usize + 1
    }
}

/// A very small or very large number has an exponent, as in `6.5e-11`.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (exponent, most_whole) = (self.exponent, self.digits.len().max(21) as i128);
        let digits = if self.is_trimmed { self.digits.trim_end_matches('0') } else { &self.digits };
        let with_point = |whole: usize| match digits.split_at_checked(whole) {
            Some((whole, part)) if !part.is_empty() => format!("{whole}.{part}"),
            _ => digits.to_owned() + &"0".repeat(whole - digits.len()),
        };
        f.pad(&match exponent {
            -6..0 => format!("0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
            0.. if exponent < most_whole => with_point(exponent as usize + 1),
            _ => format!("{}e{exponent}", with_point(1)),
        })
    }
}
