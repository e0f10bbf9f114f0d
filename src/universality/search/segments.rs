//! Cuts the graph into segments, and looks for each arch as a cover of the letters by their offers.
//!
//! A segment lies between two components that every route passes, and *offers* the sets of letters
//! of its paths. In `W W W`, for a list of words W, there are three segments of one kind.
//!
//! For one arch this is exact. Several arches are found if each has segments of its own, and are
//! refuted if they fail even when neighbours may both use the whole segment where they meet.

use super::choices::Choices;
use super::cover::{Cover, Offers, maximal};
use super::{Search, Verdict};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, Interner, Rows};
use crate::universality::condensation::{Condensation, Route};
use std::ops::Range;

/// A segment may have this many paths, and so many more for each branch of the graph.
const SPARE_PATHS: usize = 1 << 18;
const PATHS_PER_BRANCH: usize = 16;

/// With more segments than this, learning from conflicts tends to beat branching alone.
const FEW_SEGMENTS: usize = 24;

pub(super) struct Segments<'a> {
    choices: &'a Choices,
    budget: &'a Budget,
    offers: Offers,
    /// For each segment, its kind. Segments of a kind have the same offers.
    kinds: Vec<usize>,
    /// For each segment, a path for each of its offers.
    offered_paths: Rows<u32>,
    /// For each path but the empty one, the path before its last hop and that hop's place.
    paths: Vec<(u32, u32)>,
    attempt: Attempt,
}

/// Where the search for a number of arches stands.
#[derive(Default)]
struct Attempt {
    arches: usize,
    closed: usize,
    /// Whether an arch may use the last segment of the one before.
    overlaps: bool,
    /// The segments that the open arch is being tried on.
    segments: Range<usize>,
    cover: Option<Cover>,
    /// For each segment, the offer taken, numbered within its kind.
    taken: Vec<usize>,
}

impl<'a> Segments<'a> {
    /// Nothing if there is one segment only, or one with too many paths, or a class is a counter.
    pub fn new(
        graph: &Condensation,
        choices: &'a Choices,
        budget: &'a Budget,
    ) -> Limited<Option<Self>> {
        let (layout, width) = (&graph.layout, graph.layout.width);
        if !layout.has_only_bits() || choices.order.iter().filter(|(_, is_cut)| *is_cut).count() < 2
        {
            return Ok(None);
        }
        let mut meter = budget.meter(Growth::Rests);
        let most_words = SPARE_PATHS + PATHS_PER_BRANCH * choices.hops.len();
        let (mut kinds, mut distinct, mut offered_paths) =
            (Vec::new(), Interner::default(), Rows::default());
        // The paths of the open segment: their letters, and for each component those that end in it.
        let (mut paths, mut first_path, mut letters) = (vec![(0, 0)], 0, vec![0; width]);
        let mut arrivals: Vec<Vec<u32>> =
            budget.filled(Vec::new(), choices.branches.len(), Growth::Rests)?;
        let mut dead_ends = Vec::new();
        let end = [(None, true)];
        for (component, is_cut) in
            choices.order.iter().map(|&(at, is_cut)| (Some(at), is_cut)).chain(end)
        {
            let mut arrived =
                std::mem::take(component.map_or(&mut dead_ends, |at| &mut arrivals[at]));
            let letters_of = |path: u32| &letters[(path as usize - first_path) * width..][..width];
            meter.spend(16 * width * arrived.len())?;
            arrived.sort_by_key(|&path| letters_of(path));
            arrived.dedup_by_key(|path| letters_of(*path));
            if is_cut {
                if !arrived.is_empty() {
                    arrived = maximal(arrived, letters_of, &mut meter)?.0;
                    let sets: Vec<u64> =
                        arrived.iter().flat_map(|&path| letters_of(path)).copied().collect();
                    kinds.push(distinct.intern(&sets)?);
                    offered_paths.push_row(arrived);
                }
                // Each segment has an empty path of its own, which is its own predecessor.
                first_path = paths.len();
                paths.push((first_path as u32, 0));
                (letters, arrived) = (vec![0; width], vec![first_path as u32]);
            }
            let Some(component) = component else { break };
            for branch in choices.branches.span(component) {
                let to = choices.branches.items()[branch];
                for place in choices.hops.span(branch) {
                    let mut bits = choices.hops.items()[place]
                        .class
                        .into_iter()
                        .flat_map(|class| layout.bits_of(class));
                    for letter in std::iter::once(bits.next()).chain(bits.map(Some)) {
                        if letters.len() + arrived.len() * width > most_words {
                            return Ok(None);
                        }
                        meter
                            .spend_holding(8 * width * arrived.len(), || size_of_val(&paths[..]))?;
                        for &path in &arrived {
                            let (from, start) =
                                ((path as usize - first_path) * width, letters.len());
                            letters.extend_from_within(from..from + width);
                            letter.inspect(|&letter| _ = letters[start..].set(letter));
                            letters[start..].add_all(&graph.inside[to]);
                            arrivals[to].push(paths.len() as u32);
                            paths.push((path, place as u32));
                        }
                    }
                }
            }
            if choices.branches[component].is_empty() && !is_cut {
                dead_ends.extend(arrived);
            }
        }
        let all = layout.set_of(layout.classes.ids());
        let offers = Offers::new(all, (0..distinct.len()).map(|kind| distinct.get(kind)));
        Ok(Some(Segments {
            choices,
            budget,
            offers,
            kinds,
            offered_paths,
            paths,
            attempt: Attempt::default(),
        }))
    }

    fn new_attempt(&self, arches: usize, overlaps: bool) -> Attempt {
        Attempt { arches, overlaps, taken: vec![0; self.kinds.len()], ..Attempt::default() }
    }

    fn route(&self) -> Route {
        let mut hops = Vec::new();
        for (paths, &offer) in self.offered_paths.iter().zip(&self.attempt.taken) {
            let (mut path, start) = (paths[offer], hops.len());
            while let (before, place) = self.paths[path as usize]
                && before != path
            {
                hops.push(self.choices.hops.items()[place as usize]);
                path = before;
            }
            hops[start..].reverse();
        }
        Route { arches: self.attempt.arches, hops }
    }
}

impl Search for Segments<'_> {
    fn resume(&mut self, arches: usize, mut steps: usize) -> Limited<Verdict> {
        if self.attempt.arches != arches {
            self.attempt = self.new_attempt(arches, false);
        }
        let mut meter = self.budget.meter(Growth::Rests);
        loop {
            let (attempt, count) = (&mut self.attempt, self.kinds.len());
            // An arch takes as few segments as it can, except that the last may have them all.
            if attempt.closed + 1 == arches {
                attempt.segments.end = count;
            }
            let kinds = &self.kinds[attempt.segments.clone()];
            let cover = attempt.cover.get_or_insert_with(|| Cover::new(&self.offers, kinds));
            let Some(is_covered) = cover.resume(&self.offers, &mut steps, &mut meter)? else {
                return Ok(Verdict::OutOfSteps);
            };
            if is_covered {
                cover.assign(&self.offers, kinds, &mut attempt.taken[attempt.segments.clone()]);
                attempt.closed += 1;
                attempt.segments.start = attempt.segments.end - usize::from(attempt.overlaps);
            }
            attempt.cover = None;
            match (is_covered, attempt.overlaps) {
                (true, _) if attempt.closed < arches => {}
                (true, false) => return Ok(Verdict::Found(self.route())),
                (true, true) => return Ok(Verdict::Undecided),
                (false, _) if attempt.segments.end < count => attempt.segments.end += 1,
                (false, false) if attempt.closed > 0 => {
                    self.attempt = self.new_attempt(arches, true)
                }
                (false, _) => return Ok(Verdict::Impossible),
            }
        }
    }

    fn share(&self) -> usize {
        if self.kinds.len() <= FEW_SEGMENTS { 8 } else { 1 }
    }
}
