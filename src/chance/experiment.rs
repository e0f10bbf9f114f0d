//! A source whose letters a language reads, and the choice of a method for each question about it.

use super::markov::{Explorer, MarkovChain, Phase};
use super::{Bounds, Distribution, Rational, Source, Wait, signed, wait};
use crate::automata::{LetterSet, Nfa};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::{Counter, Criteria, Lengths};
use crate::methods::Method;
use crate::support::Ratio;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;

/// The steps of exploring after which a chain is no longer small, and those after which another
/// method is taken if there is one.
pub(super) const SMALL_CHAIN: u64 = 1 << 9;
pub(super) const LARGE_CHAIN: u64 = 1 << 19;

/// An exact number is worked out in place of bounds if it has at most this many times their bits.
pub(super) const EXACT_SHARE: usize = 16;

/// The question is about the k-universal words of the language.
#[derive(Clone)]
pub struct Experiment {
    pub source: Arc<Source>,
    /// The language, trimmed.
    pub nfa: Arc<Nfa>,
    /// Of `nfa`, with arches over the `required` letters. There is one of those unless k is 0.
    pub counter: Arc<Counter>,
    pub required: LetterSet,
    pub k: BigUint,
}

impl Experiment {
    /// The chance that the letters so far are such a word, at one of the lengths or more.
    pub fn chance(&self, lengths: Lengths, budget: &Budget) -> Limited<Rational> {
        let Some(lengths) = self.narrowed(lengths, budget)? else { return Ok(0u8.into()) };
        let Lengths::Between(first, last) = lengths else { return self.chance_ever(budget) };
        if let Some(letters) = &self.source.independent
            && let Some(chance) = signed::chance(self, letters, (first, last), budget)?
        {
            return Ok(chance);
        }
        MarkovChain::chance_after(
            &self.chain(lengths, budget)?.phases(first, last, budget)?,
            budget,
        )
    }

    fn chance_ever(&self, budget: &Budget) -> Limited<Rational> {
        match self.by_signed_sums() {
            Some(letters) => {
                Method::SignedWeights.record(|| "the letters are independent".into());
                let dfa = self.counter.minimal(budget)?;
                wait::chance_ever(&dfa, &self.k, &self.required, letters, budget)
            }
            None => self.chain(Lengths::Any, budget)?.chance_ever(budget),
        }
    }

    /// There is no answer if the wait may never end.
    pub fn wait(&self, budget: &Budget) -> Limited<Option<Wait>> {
        if self.narrowed(Lengths::Any, budget)?.is_none() {
            return Ok(None);
        }
        match self.by_signed_sums() {
            Some(letters) => {
                Method::SignedWeights.record(|| "the letters are independent".into());
                let (dfa, letters) = (self.counter.minimal(budget)?, letters.clone());
                let (Experiment { k, required, .. }, polled) = (self.clone(), budget.clone());
                // One product of long numbers takes a moment, and cannot poll.
                let solve = move || wait::wait(&dfa, &k, &required, &letters, &polled);
                budget.detached(Growth::Equations, solve)?
            }
            None => Ok(self.chain(Lengths::Any, budget)?.wait(budget)?.map(|(wait, _)| wait)),
        }
    }

    /// Bounds on `chance` that agree in about `bits` bits.
    pub fn bounds(&self, lengths: Lengths, bits: usize, budget: &Budget) -> Limited<Bounds> {
        let exact = || {
            let chance = self.chance(lengths, budget)?;
            Method::Exact.record(|| "the fraction is rounded".into());
            Ok(Bounds::Exact(chance))
        };
        let Some(Lengths::Between(first, last)) = self.narrowed(lengths, budget)? else {
            return exact();
        };
        let widest = self.source.totals.iter().map(UBig::bit_len).max().unwrap_or(1);
        let is_short = u128::from(last) * widest as u128 <= (EXACT_SHARE * bits) as u128;
        if Method::Exact.is_tried(is_short && self.source.independent.is_some()) {
            return exact();
        }
        let lengths = Lengths::Between(first, last);
        let mut chain = self.chain_within(lengths, SMALL_CHAIN, budget)?;
        if (chain.is_none() || Method::SureArches.is_forced())
            && let Some(bounds) = self.bounds_without_arches((first, last), bits, budget)?
        {
            return Ok(bounds);
        }
        if chain.is_none() {
            let most = if self.source.independent.is_some() { LARGE_CHAIN } else { u64::MAX };
            chain = self.chain_within(lengths, most, budget)?;
        }
        let Some(chain) = chain else { return exact() };
        let phases = chain.completed().phases(first, last, budget)?;
        if Method::Exact.is_tried(exact_bits(&phases, budget)? <= (EXACT_SHARE * bits) as u128) {
            let chance = MarkovChain::chance_after(&phases, budget)?;
            Method::Exact.record(|| "the fraction is rounded".into());
            return Ok(Bounds::Exact(chance));
        }
        Bounds::after(&phases, true, bits, budget)
    }

    /// For words so long that they have k arches but for a chance that no bit shows.
    fn bounds_without_arches(
        &self,
        (first, last): (u64, u64),
        bits: usize,
        budget: &Budget,
    ) -> Limited<Option<Bounds>> {
        let k = self.k.to_u64().filter(|&k| (1..first).contains(&k));
        let Some(k) = k.filter(|_| Method::SureArches.is_allowed()) else { return Ok(None) };
        let spared =
            Ratio::ONE.minus(&self.source.least_chance(&self.required, budget)?, budget)?;
        let ways = UBig::from(self.required.len()) * (first + 1);
        let with_arches =
            |all: Bounds| all.with_arches((ways.clone(), k), (&spared, first - k), bits);
        if with_arches(Bounds::Exact(1u8.into())).is_none() {
            return Ok(None);
        }
        let plain = Experiment { k: BigUint::ZERO, ..self.clone() };
        let bounds = with_arches(plain.bounds(Lengths::Between(first, last), bits + 2, budget)?);
        Ok(bounds.inspect(|_| Method::SureArches.record(|| "too few words lack an arch".into())))
    }

    /// A limit on exploring that holds only where there are rests to do without.
    pub(super) fn with_arches(&self, most_steps: u64) -> u64 {
        if self.k.is_zero() { u64::MAX } else { most_steps }
    }

    pub(super) fn by_signed_sums(&self) -> Option<&Distribution> {
        let spares_rests = !self.k.is_zero() && Method::SignedWeights.is_allowed();
        self.source.independent.as_ref().filter(|_| spares_rests)
    }

    /// Lengths with the same chance that are easier to ask about, unless that is plainly 0.
    pub(super) fn narrowed(&self, lengths: Lengths, budget: &Budget) -> Limited<Option<Lengths>> {
        let drawn = self.source.edges.items().iter().map(|edge| edge.1 as usize);
        let is_lacking = || {
            let mut is_drawn = vec![false; self.source.labels.len()];
            drawn.for_each(|label| is_drawn[label] = true);
            let labels = self.source.labels.iter().zip(is_drawn).filter(|label| label.1);
            LetterSet::union(labels.map(|label| label.0)).intersection(&self.required)
                != self.required
        };
        if self.nfa.state_count() == 0 || !self.k.is_zero() && is_lacking() {
            return Ok(None);
        }
        let least = &self.k * self.required.len();
        let size = self.nfa.state_count() as u64;
        let (first, last) = match lengths {
            Lengths::Any if least >= size.into() && self.nfa.is_finite(budget)? => return Ok(None),
            Lengths::Any => return Ok(Some(lengths)),
            Lengths::Between(first, last) if last >= size && self.nfa.is_finite(budget)? => {
                (first, size - 1)
            }
            Lengths::Between(first, last) => (first, last),
        };
        Ok(if first > last || least > last.into() {
            None
        } else if first < last && self.source.independent.is_some() && self.is_kept_up(budget)? {
            Some(Lengths::Between(last, last))
        } else {
            Some(Lengths::Between(first, last))
        })
    }

    /// Whether a word of the language stays one, whatever follows.
    fn is_kept_up(&self, budget: &Budget) -> Limited<bool> {
        let dfa = self.counter.minimal(budget)?;
        Ok(dfa.arcs.iter().zip(&dfa.accepting).filter(|state| *state.1).all(|(arcs, _)| {
            arcs.len() == dfa.classes.len() && arcs.iter().all(|arc| dfa.accepting[arc.target])
        }))
    }

    fn chain(&self, lengths: Lengths, budget: &Budget) -> Limited<MarkovChain> {
        Ok(self.chain_within(lengths, u64::MAX, budget)?.expect("the steps have no bound"))
    }

    /// If the lengths start at 0, its walk stays in the first goal.
    pub(super) fn chain_within(
        &self,
        lengths: Lengths,
        most_steps: u64,
        budget: &Budget,
    ) -> Limited<Option<MarkovChain>> {
        let explorer = Explorer {
            source: &self.source,
            automaton: &*self.counter.minimal(budget)?,
            required: &self.required,
            criteria: &Criteria { lengths, k: self.k.clone(), perfect: false },
            stops: matches!(lengths, Lengths::Any | Lengths::Between(0, _)),
        };
        let chain = explorer.chain(self.with_arches(most_steps), budget)?;
        chain.map(|chain| chain.simplified(budget)).transpose()
    }
}

/// About the bits of the exact chance after some phases.
fn exact_bits(phases: &[Phase], budget: &Budget) -> Limited<u128> {
    let steps: u64 = phases.iter().map(|phase| phase.1).sum();
    Ok(u128::from(steps) * phases[0].0.denominator(budget)?.bit_len() as u128)
}
