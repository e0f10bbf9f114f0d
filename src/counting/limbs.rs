//! Arithmetic in place on numbers that are slices of 64-bit limbs, least first.

use num_bigint::BigUint;

/// `sum += factor * number`, where `number` is no longer than `sum`. Says whether it overflowed.
#[inline]
pub fn add_product(sum: &mut [u64], number: &[u64], factor: u64) -> bool {
    let (low, high) = sum.split_at_mut(number.len());
    let mut carry = 0;
    for (limb, &other) in low.iter_mut().zip(number) {
        (*limb, carry) = other.carrying_mul_add(factor, *limb, carry);
    }
    for limb in high {
        let overflow;
        (*limb, overflow) = limb.overflowing_add(carry);
        carry = overflow.into();
    }
    carry != 0
}

/// Adds N products of a number as long as `sum` and a factor below 2^60, in two's complement. They
/// share one chain of carries.
#[inline(always)]
pub fn add_products<'a, const N: usize>(sum: &mut [u64], part: impl Fn(usize) -> (&'a [u64], u64)) {
    let (mut parts, mut carry) = ([(&[][..], 0); N], 0);
    for (place, slot) in parts.iter_mut().enumerate() {
        let (number, factor) = part(place);
        *slot = (&number[..sum.len()], factor);
    }
    for place in 0..sum.len() {
        let mut total = u128::from(sum[place]);
        for (number, factor) in &parts {
            total += u128::from(number[place]) * u128::from(*factor);
        }
        total += carry;
        (sum[place], carry) = (total as u64, total >> 64);
    }
}

/// `number -= other`, of the same length, in two's complement.
pub fn subtract(number: &mut [u64], other: &[u64]) {
    let mut borrow = false;
    for (limb, &other) in number.iter_mut().zip(other) {
        (*limb, borrow) = limb.borrowing_sub(other, borrow);
    }
}

/// Without zeros at the top.
#[inline]
pub fn trimmed(number: &[u64]) -> &[u64] {
    &number[..number.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Both are trimmed.
#[inline]
pub fn is_less(left: &[u64], right: &[u64]) -> bool {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev())).is_lt()
}

/// Of a trimmed number.
#[inline]
pub fn bit_length(number: &[u64]) -> usize {
    number.last().map_or(0, |top| 64 * number.len() - top.leading_zeros() as usize)
}

/// A trimmed number without its lowest `shift` bits, or the greatest `u64` if that is more.
#[inline]
pub fn leading(number: &[u64], shift: usize) -> u64 {
    let top = match *number.get(shift / 64..).unwrap_or_default() {
        [] => 0,
        [low] => u128::from(low),
        [low, high] => u128::from(high) << 64 | u128::from(low),
        _ => u128::MAX,
    };
    (top >> (shift % 64)).try_into().unwrap_or(u64::MAX)
}

pub fn to_number(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
