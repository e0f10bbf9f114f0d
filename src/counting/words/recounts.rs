//! Ranks and words of pangrams, by counting the covers anew behind each letter that may come next.
//!
//! A prefix has used up letters, so each count is far cheaper than the one before. Only the first
//! few letters cost as much as the whole slice, and their counts are remembered.

use super::walk::{Course, Guide, Place, Step};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::counting::covers::{Dictionary, ExactCover};
use crate::counting::paths::UniversalPaths;
use crate::support::locked;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

const MOST_REMEMBERED: usize = 10_000;

pub struct Recounts {
    course: Course,
    dictionary: Arc<Dictionary>,
    remembered: Mutex<FxHashMap<Place, BigUint>>,
    pub size: BigUint,
}

impl Recounts {
    /// The dictionary is of the words of those lengths, which are `size` in all.
    pub fn new(
        paths: &UniversalPaths,
        dictionary: Arc<Dictionary>,
        lengths: &RangeInclusive<u64>,
        size: BigUint,
    ) -> Recounts {
        let (course, remembered) = (Course::new(paths, lengths), Mutex::default());
        Recounts { course, dictionary, remembered, size }
    }

    pub fn bytes(&self) -> usize {
        self.dictionary.bytes() + 200 * MOST_REMEMBERED
    }

    fn count(&self, place: &Place, budget: &Budget) -> Limited<BigUint> {
        if let Some(count) = locked(&self.remembered).get(place) {
            return Ok(count.clone());
        }
        let (Course { last, shortfall, .. }, Place { states, missing, left, .. }) =
            (&self.course, place);
        let (mut count, mut spent) = (BigUint::ZERO, 0.0);
        let read = (last - left) as u32;
        for mut cover in ExactCover::after(&self.dictionary, states, *missing as u64, read, budget)?
        {
            let counts = cover.counts_within(f64::INFINITY, budget)?.unwrap_or_default();
            count += counts.range(last - shortfall..).map(|(_, words)| words).sum::<BigUint>();
            spent += cover.spent;
        }
        let mut remembered = locked(&self.remembered);
        if spent > costs::NEGLIGIBLE && remembered.len() < MOST_REMEMBERED {
            remembered.insert(place.clone(), count.clone());
        }
        Ok(count)
    }
}

impl Guide for Recounts {
    fn course(&self) -> &Course {
        &self.course
    }

    fn lead<W>(&self, mut walkers: Vec<(Place, W)>, budget: &Budget, step: Step<W>) -> Limited<()> {
        while let Some(walker) = walkers.pop() {
            budget.poll(Growth::Output)?;
            step(&mut |place| self.count(place, budget), walker, &mut walkers)?;
        }
        Ok(())
    }
}
