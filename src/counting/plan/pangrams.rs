//! The models that see a language as parts, as entrants of the race. They are for one arch.

use super::race::{Entrant, Progress};
use crate::budget::{Limited, if_it_fits};
use crate::counting::costs;
use crate::counting::covers::{CountsByLength, Dictionary, ExactCover, SubsetSums};
use crate::counting::paths::UniversalPaths;
use crate::methods::{Choice, Method};
use crate::universality::Parts;
use std::sync::Arc;

pub struct Pangrams<'a> {
    paths: &'a UniversalPaths,
    last: u64,
    /// How many are to be ranked or spelt, which only the covers can do. None for a count.
    words: Option<u64>,
    is_sought: bool,
    /// Once the language has turned out to be made of a dictionary.
    found: Option<Found>,
}

struct Found {
    dictionary: Arc<Dictionary>,
    /// They learn their cost by counting. When they are ready, with the work that it took.
    covers: Progress<ExactCover, (CountsByLength, f64)>,
    sums: Option<SubsetSums>,
}

impl Found {
    fn summing(&self) -> f64 {
        self.sums.as_ref().map_or(f64::INFINITY, |sums| sums.cost)
    }

    /// What is left to do.
    fn covering(&self, words: Option<u64>) -> f64 {
        self.covers
            .estimate(|&(_, spent)| words.map_or(0.0, |words| costs::recounting(spent, words)))
    }
}

impl<'a> Pangrams<'a> {
    pub fn new(paths: &'a UniversalPaths, last: u64, words: Option<u64>) -> Self {
        // With no letter to spare, every word with an arch is perfect.
        let applies = paths.most_k == 1 && (!paths.perfect || last == paths.least_length());
        let applies = applies && (words.is_none() || Method::Recounts.is_allowed());
        Pangrams { paths, last, words, is_sought: !applies, found: None }
    }

    fn seek(&self) -> Limited<Option<Found>> {
        let is_forced = Method::ExactCover.is_forced() || Method::SubsetSums.is_forced();
        let is_wanted = |parts: &Parts| is_forced || parts.has_dictionary();
        let dictionary = if_it_fits(Dictionary::of(self.paths, self.last, is_wanted))?;
        let may_sum = self.words.is_none() && Method::SubsetSums.is_allowed();
        Ok(dictionary.map(Arc::new).map(|dictionary| Found {
            covers: Progress::start(Method::ExactCover, || ExactCover::new(&dictionary)),
            sums: SubsetSums::plan(&dictionary, &self.paths.budget).filter(|_| may_sum),
            dictionary,
        }))
    }

    /// Offers the covers. If there is a dictionary, gives its sums over subsets, if those are in reach.
    pub fn offer<M>(
        self,
        choice: &mut Choice<M>,
        model: impl FnOnce(Arc<Dictionary>, CountsByLength) -> M,
    ) -> Option<Option<SubsetSums>> {
        let found = self.found?;
        let estimate = found.covering(self.words);
        let Found { dictionary, covers, sums } = found;
        covers.offer(choice, Method::ExactCover, estimate, |(counts, _)| model(dictionary, counts));
        Some(sums)
    }
}

impl Entrant for Pangrams<'_> {
    fn prepare(&mut self, share: f64) -> Limited<()> {
        let UniversalPaths { automaton, budget, .. } = self.paths;
        let size = automaton.state_count() + automaton.arcs.items().len();
        let seeking = costs::finding_parts(Parts::most_paths(size));
        if !self.is_sought && seeking <= costs::covers_share(share, f64::INFINITY) {
            (self.is_sought, self.found) = (true, self.seek()?);
        }
        let Some(found) = &mut self.found else { return Ok(()) };
        let effort = costs::covers_share(share, found.summing());
        found.covers.advance(budget, |covers, budget| {
            Ok(covers.counts_within(effort, budget)?.map(|counts| (counts, covers.spent)))
        })
    }

    fn estimate(&self) -> f64 {
        let cheapest = |found: &Found| found.covering(self.words).min(found.summing());
        costs::patience_with_dictionary(self.found.as_ref().map_or(f64::INFINITY, cheapest))
    }
}
