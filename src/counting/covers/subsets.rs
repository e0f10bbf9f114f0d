//! Inclusion and exclusion over all sets of letters, for kinds whose parts have one length each.
//!
//! The words within a set S are a polynomial in the numbers of each kind's parts within S. Those
//! numbers are the digits of one *index*, which Yates's transform sums over the subsets of every S
//! at once. The signs are added up for each index, so long numbers are met only once for each.

use super::{CountsByLength, Dictionary};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::platform::threads::in_parallel;
use crate::universality::{Offer, Parts, Tally};
use multiversion::multiversion;
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The sets that differ only in so many letters are transformed together, within the cache.
const BLOCK_LETTERS: u32 = if cfg!(test) { 4 } else { 15 };
const MOST_INDICES: u64 = 1 << 23;

pub struct SubsetSums {
    pub dictionary: Arc<Dictionary>,
    /// For each kind, one more than its parts.
    bases: Vec<u64>,
    /// Estimated, in nanoseconds.
    pub cost: f64,
}

impl SubsetSums {
    /// `None` if a kind has several lengths, or if it is out of reach.
    pub fn plan(dictionary: &Arc<Dictionary>, budget: &Budget) -> Option<SubsetSums> {
        let base = |offers: &Vec<Offer>| {
            let paths = offers.iter().try_fold(1, |sum: u64, offer| sum.checked_add(offer.paths));
            paths.filter(|_| offers.iter().all(|offer| offer.length == offers[0].length))
        };
        let bases: Vec<u64> = dictionary.parts.kinds.iter().map(base).collect::<Option<_>>()?;
        let indices = bases.iter().try_fold(1, |product: u64, &base| product.checked_mul(base))?;
        let sets = f64::from(dictionary.parts.all_letters().count_ones()).exp2();
        let whole = dictionary.tallies[Parts::START]
            .0
            .iter()
            .filter(|tally| tally.orders.bits() > 0)
            .count();
        let cost = costs::summing_subsets(sets, sets.min(indices as f64) * whole as f64);
        let fits = indices <= MOST_INDICES.min(budget.free_memory() as u64 / 64);
        (fits && cost < costs::MOST_TO_ENUMERATE).then(|| SubsetSums {
            dictionary: dictionary.clone(),
            bases,
            cost,
        })
    }

    pub fn counts(&self, budget: &Budget) -> Limited<CountsByLength> {
        let Dictionary { parts, tallies, .. } = &*self.dictionary;
        let whole: Vec<&Tally> =
            tallies[Parts::START].0.iter().filter(|tally| tally.orders.bits() > 0).collect();
        let (mut sums, mut meter) = (BTreeMap::<u64, BigInt>::new(), budget.meter(Growth::Digits));
        for (index, sign) in (0..).zip(self.signs(budget)?).filter(|&(_, sign)| sign != 0) {
            for tally in &whole {
                let (mut words, mut length, mut digits) = (BigInt::from(sign), 0, index);
                for ((&base, &times), offers) in
                    self.bases.iter().zip(&tally.parts).zip(&parts.kinds)
                {
                    words *= BigInt::from(digits % base).pow(times);
                    (length, digits) =
                        (length + u64::from(times * offers[0].length), digits / base);
                }
                meter.spend(100 + words.bits() as usize)?;
                *sums.entry(length).or_default() += words * BigInt::from(tally.orders.clone());
            }
        }
        Ok(sums.into_iter().map(|(length, sum)| (length, sum.into_parts().1)).collect())
    }

    /// For each index, the sum of the signs of the sets that have it.
    fn signs(&self, budget: &Budget) -> Limited<Vec<i64>> {
        let parts = &self.dictionary.parts;
        let (mut weighted, mut indices) = (Vec::new(), 1);
        for (offers, base) in parts.kinds.iter().zip(&self.bases) {
            weighted
                .extend(offers.iter().map(|offer| (offer.letters, (offer.paths * indices) as u32)));
            indices *= base;
        }
        let letters = parts.all_letters().count_ones();
        let (low, high) = (letters.min(BLOCK_LETTERS), letters.saturating_sub(BLOCK_LETTERS));
        let wanted = if self.cost > costs::WORTH_THREADS { budget.thread_count() } else { 1 };
        let threads = wanted.min(budget.free_memory() / 32 / indices as usize).max(1);
        let job = |job: usize| {
            let mut meter = budget.meter(Growth::Table);
            let (mut signs, mut block) = (vec![0; indices as usize], vec![0; 1 << low]);
            for upper in (job as u64..1 << high).step_by(threads) {
                meter.set_progress(upper as usize, 1 << high);
                meter.spend_holding(block.len() + weighted.len(), || size_of_val(&signs[..]))?;
                block.fill(0);
                for &(set, weight) in weighted.iter().filter(|(set, _)| set >> low & !upper == 0) {
                    block[set as usize & ((1 << low) - 1)] += weight;
                }
                add_signs(&mut block, letters - upper.count_ones(), &mut signs);
            }
            Ok(signs)
        };
        let mut shares = in_parallel(threads, threads, job)?.into_iter();
        let mut total = shares.next().unwrap_or_default();
        shares.for_each(|share| total.iter_mut().zip(share).for_each(|(sum, sign)| *sum += sign));
        Ok(total)
    }
}

/// Sums the block over subsets, and adds each set's sign to its index. The empty set of the block
/// lacks so many letters.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn add_signs(block: &mut [u32], lacking: u32, signs: &mut [i64]) {
    // The lowest letters are summed within eight numbers, and the others eight numbers at a time.
    let (eights, few) = block.as_chunks_mut::<8>();
    sum_over_subsets(few, |sum, subset| *sum += subset);
    for eight in eights.iter_mut() {
        sum_over_subsets(eight, |sum, subset| *sum += subset);
    }
    sum_over_subsets(eights, |sums, subsets| (0..8).for_each(|set| sums[set] += subsets[set]));
    for (set, &index) in block.iter().enumerate() {
        signs[index as usize] += 1 - 2 * i64::from((lacking ^ set.count_ones()) & 1);
    }
}

/// Yates's transform: for each letter, adds every set without it to the same set with it.
#[inline(always)]
fn sum_over_subsets<T: Copy>(values: &mut [T], add: impl Fn(&mut T, T)) {
    let mut letter = 1;
    while letter < values.len() {
        let mut set = letter;
        while set < values.len() {
            let subset = values[set - letter];
            add(&mut values[set], subset);
            set = (set + 1) | letter;
        }
        letter *= 2;
    }
}
