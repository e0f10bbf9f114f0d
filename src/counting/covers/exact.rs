//! Builds the sets of parts that cover the alphabet, scarce letters first, and counts their orders.
//!
//! Each offer belongs to its scarcest letter. For one letter after another, a partial cover takes any
//! number of that letter's offers, and is dropped if it still lacks the letter. So each set of parts
//! is built once. Covers with the same letters, tally and length are added up, and one that wastes
//! more letters than the words can spare is never made.

use super::{CountsByLength, Dictionary};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::universality::Offer;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cover {
    missing: u64,
    tally: u32,
    length: u32,
}

/// The offers of one kind that belong to one letter. Those with no required letter come last.
struct Bucket {
    letter: u64,
    kind: usize,
    offers: Vec<Offer>,
}

/// Work in progress, which can be left and taken up again. A cover's number is of the ways to
/// fill as many places of each kind as its tally has.
pub struct ExactCover {
    dictionary: Rc<Dictionary>,
    /// The next is last.
    buckets: Vec<Bucket>,
    /// The covers that have taken `taken` offers of the open bucket, and are yet to take another.
    waiting: Vec<(Cover, u128)>,
    taken: u128,
    /// Those that have taken one more, and those that take no more.
    larger: FxHashMap<Cover, u128>,
    done: FxHashMap<Cover, u128>,
    /// Estimated, in nanoseconds.
    spent: f64,
}

impl ExactCover {
    pub fn new(dictionary: Rc<Dictionary>) -> ExactCover {
        let (kinds, all) = (&dictionary.parts.kinds, dictionary.parts.all_letters());
        let spare = dictionary.last.saturating_sub(all.count_ones());
        let affordable = |kind: usize| kinds[kind].iter().filter(move |it| it.waste() <= spare);
        let mut letters: Vec<u64> = (0..all.count_ones()).map(|place| 1 << place).collect();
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
        buckets.reverse();
        let waiting = vec![(Cover { missing: all, tally: 0, length: 0 }, 1)];
        let (larger, done) = Default::default();
        ExactCover { dictionary, buckets, waiting, taken: 0, larger, done, spent: 0.0 }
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
        while !self.buckets.is_empty() {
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
            let tallies = &self.dictionary.tallies.0;
            // The bucket's offers may stand in any `taken` of their kind's places.
            for (cover, ways) in std::mem::take(&mut self.larger) {
                let places =
                    tallies[cover.tally as usize].parts[self.buckets[self.buckets.len() - 1].kind];
                let ways = ways.checked_mul(places.into()).ok_or_else(overflow)?;
                self.waiting.push((cover, ways / self.taken));
            }
            if self.waiting.is_empty() {
                self.buckets.pop();
                (self.taken, self.waiting) = (0, self.done.drain().collect());
            }
        }
        let mut counts = CountsByLength::new();
        let whole = self.waiting.iter().filter(|(cover, _)| cover.missing == 0);
        for &(Cover { tally, length, .. }, ways) in whole {
            *counts.entry(length.into()).or_default() +=
                &self.dictionary.tallies.0[tally as usize].orders * ways;
        }
        Ok(Some(counts))
    }

    /// Gives the work that it took, or `None` on an overflow.
    fn extend(&mut self, cover: Cover, ways: u128) -> Option<f64> {
        let (Dictionary { tallies, last, .. }, later) = (&*self.dictionary, self.buckets.len() - 1);
        let Bucket { letter, kind, offers } = &self.buckets[later];
        let is_last_chance = self.buckets[..later].last().is_none_or(|next| next.letter != *letter);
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
