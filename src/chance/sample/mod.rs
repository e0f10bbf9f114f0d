//! Words of a slice, each as likely as the source is to begin with it.
//!
//! A `table` has, for each node and number of letters, the weight of all ways to end in the slice.
//! A word is a walk that takes each arc in proportion to the weight behind it, and `spelling` gives
//! the arc a letter. Where the rests are too many for a table, words are drawn without regard to
//! arches until one has enough.
//!
//! Each attempt has a stream of random bits to itself, and what it makes of them is defined by exact
//! numbers. The methods are chosen by sizes alone. So a seed gives the same words everywhere.

mod distinct;
mod spelling;
mod table;
#[cfg(test)]
mod tests;

use super::Experiment;
use super::markov::Explorer;
use crate::automata::{LetterId, LetterSet, operations};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::counting::{Bundle, Bundles, Count, Counter, Criteria, NoWord, Sampling, Unit};
use crate::methods::{Method, unrecorded};
use crate::universality::Factorisation;
use distinct::Distinct;
use num_bigint::BigUint;
use num_traits::Zero;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::SeedableRng;
use std::collections::VecDeque;
use std::sync::Arc;
use table::Table;

/// The steps of exploring up to which a chain with rests is taken at once, and those up to which it
/// is taken if few words have enough arches. Changing one changes the words of some seeds.
const FEW_RESTS: u64 = 1 << 16;
const MANY_RESTS: u64 = 1 << 22;
/// Rejection is taken at once if it keeps `ENOUGH_KEPT` of so many trial words.
const TRIALS: u64 = 64;
const ENOUGH_KEPT: usize = 2;

impl Experiment {
    /// `criteria` has the experiment's k.
    pub fn sample(
        &self,
        criteria: &Criteria,
        sampling: &Sampling,
        budget: &Budget,
    ) -> Limited<Result<Bundles, NoWord>> {
        let mut sampler = match Sampler::new(self, criteria, sampling.generator(), budget)? {
            Ok(sampler) => sampler,
            Err(no_word) => return Ok(Err(no_word)),
        };
        let mut distinct = None;
        if sampling.is_distinct {
            match self.possible_words(criteria, budget)? {
                Count::Finite(size) if size < sampling.take.into() => {
                    return Ok(Err(NoWord::PastEnd(size)));
                }
                _ => distinct = Some(Distinct::new(self, criteria)),
            }
        }
        let (mut left, budget) = (sampling.take, budget.clone());
        Ok(Ok(Box::new(std::iter::from_fn(move || {
            let word = match &mut distinct {
                _ if left == 0 => return None,
                Some(distinct) => distinct.next(&mut sampler, left, &budget),
                None => sampler.next(left, &budget),
            };
            left = if word.is_ok() { left - 1 } else { 0 };
            Some(word.map(Bundle::of_word))
        }))))
    }

    /// How many words of the slice the source can begin with.
    fn possible_words(&self, criteria: &Criteria, budget: &Budget) -> Limited<Count> {
        let beginnings = self.source.beginnings(budget)?;
        let both = operations::intersection(&self.nfa, &beginnings, budget)?.trimmed(budget)?;
        let counter = Counter::new(Arc::new(both)).requiring(self.required.clone());
        unrecorded(|| counter.count(criteria, Unit::Words, None, budget))
    }

    /// There is none if exploring takes more than `most_steps`.
    fn table(
        &self,
        criteria: &Criteria,
        most_steps: u64,
        budget: &Budget,
    ) -> Limited<Option<Result<Table, NoWord>>> {
        let (source, required) = (&*self.source, &self.required);
        let automaton = &*self.counter.minimal(budget)?;
        let explorer = Explorer { source, automaton, required, criteria, stops: false };
        let chain = explorer.spelt_chain(most_steps, budget)?;
        let table =
            |(chain, letters)| Table::new(chain, letters, criteria.lengths, required, budget);
        chain.map(table).transpose()
    }
}

/// Independent words, without end.
struct Sampler {
    table: Table,
    /// What a word of the table must meet besides, if the table knows no arches.
    filter: Option<(Criteria, LetterSet)>,
    generator: ChaCha20Rng,
    /// The number of the next attempt that is handed out, and that one and those after it if made.
    attempt: u64,
    made: VecDeque<Vec<LetterId>>,
}

impl Sampler {
    fn new(
        experiment: &Experiment,
        criteria: &Criteria,
        generator: ChaCha20Rng,
        budget: &Budget,
    ) -> Limited<Result<Sampler, NoWord>> {
        const NO_WORD: NoWord = NoWord::PastEnd(BigUint::ZERO);
        if experiment.narrowed(criteria.lengths, budget)?.is_none() {
            return Ok(Err(NO_WORD));
        }
        Cap::WordLength.check(&criteria.k * experiment.required.len())?;
        let sampler = |table: Table, filter: Option<_>| {
            let method = if filter.is_some() { Method::Rejection } else { Method::WeightedTable };
            method.record(|| table.summary());
            Sampler { table, filter, generator, attempt: 0, made: VecDeque::new() }
        };
        let may_reject = !criteria.k.is_zero() && Method::Rejection.is_allowed();
        let few = match may_reject {
            false => u64::MAX,
            true if Method::Rejection.is_forced() => 0,
            true => FEW_RESTS,
        };
        if let Some(table) = experiment.table(criteria, few, budget)? {
            return Ok(table.map(|table| sampler(table, None)));
        }
        let plain = Criteria { lengths: criteria.lengths, k: BigUint::ZERO, perfect: false };
        let mut table = match experiment.table(&plain, u64::MAX, budget)?.expect("it has no bound")
        {
            Ok(table) => table,
            Err(NoWord::Infinite) => {
                let table = experiment.table(criteria, u64::MAX, budget)?.expect("it has no bound");
                return Ok(table.map(|table| sampler(table, None)));
            }
            Err(no_word) => return Ok(Err(no_word)),
        };
        let filter = (criteria.clone(), experiment.required.clone());
        // The trials have bits of their own, so the words owe nothing to the choice.
        let trials = table.words(&ChaCha20Rng::from_seed([0; 32]), 0..TRIALS, budget)?;
        if trials.iter().filter(|word| passes(word, &filter)).count() < ENOUGH_KEPT {
            let many = if Method::Rejection.is_forced() { 0 } else { MANY_RESTS };
            if let Some(table) = experiment.table(criteria, many, budget)? {
                return Ok(table.map(|table| sampler(table, None)));
            } else if experiment.possible_words(criteria, budget)? == Count::Finite(BigUint::ZERO) {
                return Ok(Err(NO_WORD));
            }
        }
        Ok(Ok(sampler(table, Some(filter))))
    }

    /// `wanted` words are still to be asked for, which only decides how many are made at once.
    fn next(&mut self, wanted: u64, budget: &Budget) -> Limited<Vec<LetterId>> {
        loop {
            budget.poll(Growth::Output)?;
            if self.made.is_empty() {
                let wanted = if self.filter.is_some() { wanted.max(self.attempt) } else { wanted };
                let attempts = self.attempt..self.attempt + wanted.min(self.table.batch_size());
                self.made = self.table.words(&self.generator, attempts, budget)?.into();
            }
            let word = self.made.pop_front().expect("a batch has a word");
            self.attempt += 1;
            if self.filter.as_ref().is_none_or(|filter| passes(&word, filter)) {
                return Ok(word);
            }
        }
    }
}

fn passes(word: &[LetterId], (criteria, required): &(Criteria, LetterSet)) -> bool {
    let arches = Factorisation::of(word, required);
    let index = BigUint::from(arches.index());
    if criteria.perfect {
        index == criteria.k && arches.rest(word).is_empty()
    } else {
        index >= criteria.k
    }
}
