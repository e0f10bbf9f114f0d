//! Words that do not repeat: each is drawn by its weight from those that have not come.
//!
//! A word that has come is drawn again. Once those hold nearly all the weight that takes too long,
//! so they are then taken out of the language.

use super::Sampler;
use crate::automata::{LetterId, NfaBuilder, operations};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::chance::Experiment;
use crate::counting::{Counter, Criteria};
use crate::methods::unrecorded;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// After so many repeats in a row, the language is made smaller.
const MOST_REPEATS: usize = 64;

pub(super) struct Distinct {
    /// Its language lacks the words that have come, but for those in `drawn`.
    experiment: Experiment,
    criteria: Criteria,
    drawn: FxHashSet<Vec<LetterId>>,
    held: Vec<Held>,
}

impl Distinct {
    pub fn new(experiment: &Experiment, criteria: &Criteria) -> Distinct {
        let (experiment, criteria) = (experiment.clone(), criteria.clone());
        Distinct { experiment, criteria, drawn: FxHashSet::default(), held: Vec::new() }
    }

    /// The source can begin with a word of the slice that has not come.
    pub fn next(
        &mut self,
        sampler: &mut Sampler,
        wanted: u64,
        budget: &Budget,
    ) -> Limited<Vec<LetterId>> {
        loop {
            for _ in 0..MOST_REPEATS {
                let word = sampler.next(wanted, budget)?;
                if self.drawn.insert(word.clone()) {
                    self.held.push(budget.hold(64 + size_of_val(&word[..]), Growth::Output)?);
                    return Ok(word);
                }
            }
            self.take_out_drawn(budget)?;
            let generator = sampler.generator.clone();
            let smaller =
                unrecorded(|| Sampler::new(&self.experiment, &self.criteria, generator, budget))?;
            *sampler = Sampler { attempt: sampler.attempt, ..smaller.expect("a word is left") };
        }
    }

    /// The minimal DFA of what is left does not depend on the order of the words.
    fn take_out_drawn(&mut self, budget: &Budget) -> Limited<()> {
        let Experiment { nfa, counter, required, .. } = &mut self.experiment;
        let (mut builder, mut words) = (NfaBuilder::new(nfa.letter_count, budget), Vec::new());
        for word in self.drawn.drain() {
            let labels: Vec<_> = word.into_iter().map(|id| builder.letter_label(id)).collect();
            words.push(builder.word(&labels)?);
        }
        self.held.clear();
        let drawn = builder.union(&words)?;
        let left = operations::difference(nfa, &builder.finish_fragment(drawn)?, budget)?;
        *nfa = Arc::new(left.trimmed(budget)?);
        *counter = Arc::new(Counter::new(nfa.clone()).requiring(required.clone()));
        Ok(())
    }
}
