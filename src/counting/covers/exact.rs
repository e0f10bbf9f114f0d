//! Builds the sets of parts that cover the alphabet, scarce letters first, and counts their orders.
//!
//! Each offer belongs to its scarcest letter. For one letter after another, a partial cover takes any
//! number of that letter's offers, and is dropped if it still lacks the letter. So each set of parts
//! is built once. Covers with the same letters, tally and length are added up, and one that wastes
//! more letters than the words can spare is never made.

use super::{CountsByLength, Dictionary};
use crate::automata::StateId;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::universality::{Offer, Parts};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cover {
    missing: u64,
    tally: u32,
    length: u32,
}

/// The offers of one kind that belong to one letter. Those with no required letter come last.
pub(super) struct Bucket {
    letter: u64,
    kind: usize,
    offers: Vec<Offer>,
}

/// For words of up to `last` letters.
pub(super) fn buckets(parts: &Parts, last: u32) -> Vec<Bucket> {
    let (kinds, arch) = (&parts.kinds, parts.all_letters().count_ones());
    let spare = last.saturating_sub(arch);
    let affordable = |kind: usize| kinds[kind].iter().filter(move |it| it.waste() <= spare);
    let mut letters: Vec<u64> = (0..arch).map(|place| 1 << place).collect();
    letters.sort_by_cached_key(|letter| {
        (0..kinds.len()).flat_map(affordable).filter(|it| it.letters & letter != 0).count()
    });
    let (mut buckets, mut scarcer) = (Vec::new(), 0);
    for letter in letters.into_iter().chain([0]) {
        let belongs = |it: &&Offer| it.letters & (scarcer | letter) == letter;
        for kind in 0..kinds.len() {
            let offers = affordable(kind).filter(belongs).copied().collect();
            buckets.push(Bucket { letter, kind, offers });
        }
        scarcer |= letter;
    }
    buckets
}

/// Work in progress, which can be left and taken up again. A cover's number is of the ways to
/// fill as many places of each kind as its tally has.
pub struct ExactCover {
    dictionary: Arc<Dictionary>,
    /// Where the parts start.
    hub: usize,
    /// The open bucket.
    bucket: usize,
    /// The covers that have taken `taken` offers of the open bucket, and are yet to take another.
    waiting: Vec<(Cover, u128)>,
    taken: u128,
    /// Those that have taken one more, and those that take no more.
    larger: FxHashMap<Cover, u128>,
    done: FxHashMap<Cover, u128>,
    /// Estimated, in nanoseconds.
    pub spent: f64,
}

impl ExactCover {
    /// For all the words.
    pub fn new(dictionary: &Arc<Dictionary>) -> ExactCover {
        let nothing = Cover { missing: dictionary.parts.all_letters(), tally: 0, length: 0 };
        ExactCover::starting(dictionary, Parts::START, vec![(nothing, 1)])
    }

    /// For the words behind a prefix that has `read` letters, lacks some and leads to `states`. There
    /// is one for each hub that they can come to next.
    pub fn after(
        dictionary: &Arc<Dictionary>,
        states: &[StateId],
        missing: u64,
        read: u32,
        budget: &Budget,
    ) -> Limited<Vec<ExactCover>> {
        let Dictionary { parts, nfa, tallies, last, .. } = &**dictionary;
        let (meter, mut steps) = (&mut budget.meter(Growth::Rests), usize::MAX);
        let paths = parts.paths_to_hubs(nfa, states, false, &mut steps, meter)?;
        let paths = paths.ok_or(budget.out_of_memory(Growth::Digits))?;
        let begun = |&(_, offer): &(usize, Offer)| {
            let cover =
                Cover { missing: missing & !offer.letters, tally: 0, length: read + offer.length };
            (cover.length + cover.missing.count_ones() <= *last)
                .then_some((cover, offer.paths.into()))
        };
        let by_hub = paths.chunk_by(|one, other| one.0 == other.0);
        let of_hub = |paths: &[(usize, Offer)]| {
            ExactCover::starting(dictionary, paths[0].0, paths.iter().filter_map(begun).collect())
        };
        Ok(by_hub.filter(|paths| !tallies[paths[0].0].0.is_empty()).map(of_hub).collect())
    }

    fn starting(
        dictionary: &Arc<Dictionary>,
        hub: usize,
        waiting: Vec<(Cover, u128)>,
    ) -> ExactCover {
        let (bucket, taken, larger, done, spent) = Default::default();
        ExactCover {
            dictionary: dictionary.clone(),
            hub,
            bucket,
            waiting,
            taken,
            larger,
            done,
            spent,
        }
    }

    /// Goes on until `effort` nanoseconds are spent in all, and gives the counts if that is enough.
    /// A number that passes 128 bits makes it fail as if it had no memory.
    pub fn counts_within(
        &mut self,
        effort: f64,
        budget: &Budget,
    ) -> Limited<Option<CountsByLength>> {
        let mut meter = budget.meter(Growth::Rests);
        let overflow = || budget.out_of_memory(Growth::Digits);
        let dictionary = self.dictionary.clone();
        let tallies = &dictionary.tallies[self.hub].0;
        while let Some(bucket) = dictionary.buckets.get(self.bucket) {
            while let Some((cover, ways)) = self.waiting.pop() {
                let work = self.extend(cover, ways).ok_or_else(overflow)?;
                self.spent += work;
                let covers = self.waiting.len() + self.larger.capacity() + self.done.capacity();
                meter.spend_holding(work as usize, || 2 * covers * size_of::<(Cover, u128)>())?;
                if self.spent > effort {
                    return Ok(None);
                }
            }
            self.taken += 1;
            // The bucket's offers may stand in any `taken` of their kind's places.
            for (cover, ways) in std::mem::take(&mut self.larger) {
                let places = tallies[cover.tally as usize].parts[bucket.kind];
                let ways = ways.checked_mul(places.into()).ok_or_else(overflow)?;
                self.waiting.push((cover, ways / self.taken));
            }
            if self.waiting.is_empty() {
                self.waiting.extend(self.done.drain());
                self.taken = 0;
                self.bucket = if self.waiting.is_empty() { usize::MAX } else { self.bucket + 1 };
            }
        }
        let mut counts = CountsByLength::new();
        let whole = self.waiting.iter().filter(|(cover, _)| cover.missing == 0);
        for &(Cover { tally, length, .. }, ways) in whole {
            *counts.entry(length.into()).or_default() += &tallies[tally as usize].orders * ways;
        }
        Ok(Some(counts))
    }

    /// Gives the work that it took, or `None` on an overflow.
    fn extend(&mut self, cover: Cover, ways: u128) -> Option<f64> {
        let Dictionary { tallies, buckets, last, .. } = &*self.dictionary;
        let (tallies, Bucket { letter, kind, offers }) =
            (&tallies[self.hub], &buckets[self.bucket]);
        let is_last_chance = buckets.get(self.bucket + 1).is_none_or(|next| next.letter != *letter);
        if !is_last_chance || cover.missing & letter == 0 {
            let sum = self.done.entry(cover).or_default();
            *sum = sum.checked_add(ways)?;
        }
        let room =
            tallies.room(cover.tally, *kind, last - cover.length, cover.missing.count_ones());
        let repeats = u32::from(letter & !cover.missing != 0);
        let Some((room, tally)) = room.filter(|&(room, _)| room >= repeats) else {
            return Some(costs::extending_cover(0, 0));
        };
        let (most_letters, mut made) = (tallies.0[tally as usize].most_letters, 0);
        for offer in offers {
            let repeated = offer.letters & !cover.missing;
            // Most offers fail the first test, which needs no count of bits.
            if room == 0 && repeated != 0 || offer.waste() + repeated.count_ones() > room {
                continue;
            }
            let missing = cover.missing & !offer.letters;
            if missing.count_ones() <= most_letters {
                let larger = Cover { missing, tally, length: cover.length + offer.length };
                let sum = self.larger.entry(larger).or_default();
                *sum = sum.checked_add(ways.checked_mul(offer.paths.into())?)?;
                made += 1;
            }
        }
        Some(costs::extending_cover(offers.len() * if room == 0 { 1 } else { 4 }, made))
    }
}
