//! Products of residues in `f64` lanes, which are exact only below 2^53.
//!
//! A fused multiply-add recovers what a longer product loses. WebAssembly and old processors have
//! none, and `mul_add` is then a hundred times slower. There filters take short moduli, whose
//! products lose nothing, and the few other products go through machine words.

/// The greatest modulus for sums of products. `TERMS_AT_ONCE` products, each reduced to within twice
/// the modulus, then add up exactly.
pub const LONG_LIMIT: u64 = 1 << 46;
/// Up to this modulus, `TERMS_AT_ONCE` products of centred residues add up exactly as they are.
pub const SHORT_LIMIT: u64 = 30_000_000;
pub const TERMS_AT_ONCE: usize = 32;

/// Adding and then subtracting this rounds to a whole number.
pub const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// Whether the kernels that are compiled for this machine have `mul_add` as one instruction.
pub fn is_fused() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
    #[cfg(not(target_arch = "x86_64"))]
    return cfg!(target_arch = "aarch64");
}

/// The greatest modulus that filters are quick with on this machine.
pub fn filter_limit() -> u64 {
    if is_fused() { LONG_LIMIT } else { SHORT_LIMIT }
}

/// Within about half the modulus of zero.
#[inline(always)]
pub fn reduced(number: f64, modulus: f64, inverse: f64) -> f64 {
    number - (number * inverse + ROUNDER - ROUNDER) * modulus
}

/// A centred residue times a whole number below 2^52, to within twice the modulus of zero.
#[inline(always)]
pub fn fused_product(weight: f64, count: f64, modulus: f64, inverse: f64) -> f64 {
    let rounded = weight * count;
    let lost = weight.mul_add(count, -rounded);
    let quotient = rounded.mul_add(inverse, ROUNDER) - ROUNDER;
    (-quotient).mul_add(modulus, rounded) + lost
}

/// The same without `mul_add`. The result fits a word, so what the two products carry out cancels.
#[inline(always)]
pub fn wrapping_product(weight: f64, count: f64, modulus: f64, inverse: f64) -> f64 {
    let quotient = (weight * count * inverse) as i64;
    let product = (weight as i64).wrapping_mul(count as i64);
    product.wrapping_sub(quotient.wrapping_mul(modulus as i64)) as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random::seeded;
    use rand_chacha::rand_core::Rng;

    #[test]
    fn products_have_the_right_residue_and_stay_near_zero() {
        let mut rng = seeded(1);
        for round in 0..20_000 {
            let modulus = 1 + ((rng.next_u64() % LONG_LIMIT) >> (round % 40)) as i64;
            let weight = rng.next_u64() as i64 % (modulus / 2 + 1);
            let count = rng.next_u64() as i64 >> (11 + round % 7);
            for product in [fused_product, wrapping_product] {
                let lane = modulus as f64;
                let found = product(weight as f64, count as f64, lane, lane.recip()) as i64;
                let excess = i128::from(weight) * i128::from(count) - i128::from(found);
                assert_eq!(excess % i128::from(modulus), 0, "{weight}·{count} mod {modulus}");
                assert!(found.abs() <= 2 * modulus, "{weight}·{count} mod {modulus}");
            }
        }
    }
}
