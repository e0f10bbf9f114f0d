//! Long numbers to and from decimal digits.

use crate::budget::{Budget, Growth, Limited};
use num_bigint::BigUint;
use num_traits::Pow;

/// From this size on, one operation on a number takes long enough to delay a timeout.
pub const SLOW_BITS: u64 = 500_000;

/// The value of ASCII digits. Splitting in halves avoids num-bigint's quadratic parser.
pub fn parse(digits: &[u8]) -> BigUint {
    if digits.len() <= 2_000 {
        return BigUint::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    parse(high) * BigUint::from(10u8).pow(low.len()) + parse(low)
}

pub fn print(number: &BigUint, budget: &Budget) -> Limited<String> {
    if number.bits() < SLOW_BITS {
        budget.poll(Growth::Digits)?;
        return Ok(number.to_string());
    }
    budget.admit::<u8>(number.bits() as usize, Growth::Digits)?;
    let number = number.clone();
    budget.detached(Growth::Digits, move || number.to_string())
}

/// The bits of a number with this many digits, at most.
pub fn bits_of(digits: u64) -> f64 {
    digits as f64 * std::f64::consts::LOG2_10
}
