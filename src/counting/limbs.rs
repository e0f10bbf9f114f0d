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

/// `rest -= factor * number`, which must not pass zero. Both are trimmed, and `rest` stays so.
#[inline]
pub fn subtract_product(rest: &mut Vec<u64>, number: &[u64], factor: u64) {
    if factor == 0 {
        return;
    }
    // !rest + product = !(rest - product), so one carry chain does.
    let (low, high) = rest.split_at_mut(number.len());
    let mut carry = 0;
    for (limb, &other) in low.iter_mut().zip(number) {
        let sum;
        (sum, carry) = other.carrying_mul_add(factor, !*limb, carry);
        *limb = !sum;
    }
    for limb in high {
        let borrow;
        (*limb, borrow) = limb.overflowing_sub(carry);
        carry = borrow.into();
    }
    debug_assert_eq!(carry, 0);
    rest.truncate(trimmed(rest).len());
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
    if bit_length(number) > shift + 64 {
        return u64::MAX;
    }
    let limb = |place: usize| u128::from(number.get(place).map_or(0, |&limb| limb));
    ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as u64
}

pub fn to_number(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
