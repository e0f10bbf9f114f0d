//! How many parts of each kind a word can have. Such numbers are a *tally*.

use super::{Offer, Parts};
use crate::budget::{Budget, Growth, Limited};
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// The most pairs of a tally and a hub that are looked at.
const MOST_TALLIES: usize = 20_000;

/// Those of the words from one hub, and all below them. The first has no part.
pub struct Tallies(pub Vec<Tally>);

pub struct Tally {
    /// For each kind.
    pub parts: Vec<u32>,
    /// For each kind, the tally with one more of it, if a word has that many.
    pub next: Vec<Option<u32>>,
    /// The sequences of kinds that have just these numbers, and make a word.
    pub orders: BigUint,
    /// Of the parts that are still needed, or allowed, to make a word.
    pub least_length: u32,
    pub least_waste: u32,
    pub most_letters: u32,
    pub most_parts: u32,
}

impl Tallies {
    /// For words of up to `last` letters from `hub`. Empty if there is none, and `None` if the
    /// tallies are too many.
    pub fn of(parts: &Parts, hub: usize, last: u64, budget: &Budget) -> Limited<Option<Tallies>> {
        let least = |of: fn(&Offer) -> u32| -> Vec<u32> {
            parts.kinds.iter().map(|offers| offers.iter().map(of).min().unwrap_or(0)).collect()
        };
        let (lengths, wastes) = (least(|offer| offer.length), least(|offer| offer.waste()));
        let fewest_unread = least(|offer| offer.letters.count_zeros());
        let Some(mut by_size) = complete(parts, hub, &lengths, last, budget)? else {
            return Ok(None);
        };
        // From the largest down, so that a tally comes after all that it leads to.
        let (mut tallies, mut above) = (Vec::<Tally>::new(), BTreeMap::<Vec<u32>, u32>::new());
        while let Some(mut level) = by_size.pop() {
            budget.poll(Growth::Rests)?;
            for numbers in above.keys() {
                for kind in (0..numbers.len()).filter(|&kind| numbers[kind] > 0) {
                    level.entry(changed(numbers, kind, -1)).or_default();
                }
            }
            if tallies.len() + level.len() > MOST_TALLIES {
                return Ok(None);
            }
            let mut ids = BTreeMap::new();
            for (numbers, orders) in level {
                let more = |kind| above.get(&changed(&numbers, kind, 1)).copied();
                let next: Vec<_> = (0..numbers.len()).map(more).collect();
                let needed = if orders == BigUint::ZERO { u32::MAX } else { 0 };
                let (mut least_length, mut least_waste, mut most_letters) = (needed, needed, 0);
                let mut most_parts = 0;
                for (kind, larger) in next.iter().enumerate() {
                    let Some(larger) = larger.map(|id| &tallies[id as usize]) else { continue };
                    least_length =
                        least_length.min(larger.least_length.saturating_add(lengths[kind]));
                    least_waste = least_waste.min(larger.least_waste.saturating_add(wastes[kind]));
                    most_letters = most_letters.max(larger.most_letters + 64 - fewest_unread[kind]);
                    most_parts = most_parts.max(larger.most_parts + 1);
                }
                ids.insert(numbers.clone(), tallies.len() as u32);
                tallies.push(Tally {
                    parts: numbers,
                    next,
                    orders,
                    least_length,
                    least_waste,
                    most_letters,
                    most_parts,
                });
            }
            above = ids;
        }
        tallies.reverse();
        let count = tallies.len() as u32;
        let links = tallies.iter_mut().flat_map(|tally| tally.next.iter_mut().flatten());
        links.for_each(|id| *id = count - 1 - *id);
        Ok(Some(Tallies(tallies)))
    }

    /// How many letters a part of that kind may waste after `tally`, when so many are `left` and
    /// `missing`; and the tally that it leads to.
    #[inline]
    pub fn room(&self, tally: u32, kind: usize, left: u32, missing: u32) -> Option<(u32, u32)> {
        let next = self.0[tally as usize].next[kind]?;
        Some((left.checked_sub(missing)?.checked_sub(self.0[next as usize].least_waste)?, next))
    }
}

type Orders = BTreeMap<Vec<u32>, BigUint>;

/// For each number of parts, the tallies of whole words, and in how many orders their kinds can come.
fn complete(
    parts: &Parts,
    hub: usize,
    lengths: &[u32],
    last: u64,
    budget: &Budget,
) -> Limited<Option<Vec<Orders>>> {
    let mut level = BTreeMap::from([((vec![0; lengths.len()], hub), BigUint::from(1u8))]);
    let (mut by_size, mut seen) = (Vec::new(), 0);
    while !level.is_empty() {
        budget.poll(Growth::Rests)?;
        seen += level.len();
        if seen > MOST_TALLIES {
            return Ok(None);
        }
        let mut ended = Orders::new();
        for ((numbers, hub), orders) in std::mem::take(&mut level) {
            let length = numbers
                .iter()
                .zip(lengths)
                .map(|(&parts, &each)| u64::from(parts) * u64::from(each));
            let left = last - length.sum::<u64>();
            for &(kind, to) in parts.links[hub].iter().filter(|link| left >= lengths[link.0].into())
            {
                *level.entry((changed(&numbers, kind, 1), to)).or_default() += &orders;
            }
            if parts.ends[hub] {
                *ended.entry(numbers).or_default() += orders;
            }
        }
        by_size.push(ended);
    }
    Ok(Some(by_size))
}

fn changed(numbers: &[u32], kind: usize, by: i32) -> Vec<u32> {
    let mut numbers = numbers.to_vec();
    numbers[kind] = numbers[kind].wrapping_add_signed(by);
    numbers
}
