//! The exact chance to be in a goal after some steps.
//!
//! Over a common denominator, chances are counts of paths. For many steps of a chain with small
//! weights, that is a count of words over an alphabet that has a letter for each unit of weight.

use super::{MarkovChain, Phase, ROOT};
use crate::automata::{LetterSet, NfaBuilder, StateId};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::chance::Rational;
use crate::chance::signed::count;
use crate::counting::Counter;
use crate::methods::Method;
use crate::support::dashu::to_dashu;
use crate::support::{decimal, long};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, EstimatedLog2};
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Fewer steps are quicker one by one than the planning of a count.
const MANY_STEPS: u64 = 200;
/// A count reads each class of letters in each node, and is left out if that makes this many times
/// the arcs.
const MOST_SPREAD: usize = 16;

impl MarkovChain {
    /// A denominator for all of its chances.
    pub fn denominator(&self, budget: &Budget) -> Limited<UBig> {
        let mut seen = FxHashSet::default();
        self.totals.iter().filter(|&total| seen.insert(total)).try_fold(UBig::ONE, |all, total| {
            budget.poll(Growth::Digits)?;
            long::lcm([total, &all], budget)
        })
    }

    /// The phases are of one chain.
    pub fn chance_after(phases: &[Phase], budget: &Budget) -> Limited<Rational> {
        let (chain, steps) = (&phases[0].0, phases.iter().map(|phase| phase.1).sum::<u64>());
        let base = chain.denominator(budget)?;
        let mut bits = 0.0;
        for (chain, steps) in phases {
            if chain.settled_after(budget)?.is_none() {
                bits += *steps as f64 * f64::from(base.log2_est());
            }
        }
        Cap::CountDigits.check((bits / decimal::bits_of(1)) as u64)?;
        if phases.len() == 1
            && Method::Count.is_tried(steps > MANY_STEPS)
            && let Some(count) = chain.count_of_copies(&base, steps, budget)?
        {
            return Rational::reduced(to_dashu(&count), base.pow(steps as usize), &base, budget);
        }
        Method::MarkovChain.record(|| format!("{}, one letter after another", chain.summary()));
        let limbs = bits / 64.0 + 4.0;
        budget.admit::<u64>((2.0 * limbs * chain.len() as f64) as usize, Growth::Table)?;
        if bits > 0.0 || steps > chain.len() as u64 {
            Cap::Steps.check((steps as f64 * limbs * chain.weights.len() as f64) as u64)?;
        }
        let mut meter = budget.meter(Growth::Table);
        let (mut reached, mut denominator) = (vec![(ROOT, UBig::ONE)], UBig::ONE);
        let (mut next, mut targets, mut done) = (vec![UBig::ZERO; chain.len()], Vec::new(), 0);
        for chain in phases.iter().flat_map(|(chain, steps)| (0..*steps).map(move |_| chain)) {
            let totals = reached.iter().map(|&(node, _)| &chain.totals[node]);
            let scale = long::lcm(totals, budget)?;
            let (limbs, count) = (denominator.bit_len() / 64 + 4, reached.len());
            for (node, paths) in reached.drain(..) {
                let cost = (chain.arcs[node].len() + scale.bit_len() / 64 + 1) * (limbs + 16);
                meter.spend_holding(cost, || 8 * limbs * (count + targets.len()))?;
                let share = paths * (&scale / &chain.totals[node]);
                for (target, weight) in chain.exits(node) {
                    targets.extend(next[target].is_zero().then_some(target));
                    next[target] += &share * weight;
                }
            }
            reached.extend(targets.drain(..).map(|node| (node, std::mem::take(&mut next[node]))));
            denominator *= scale;
            done += 1;
            meter.set_progress(done, steps as usize);
            meter.spend(limbs)?;
        }
        let won = reached.into_iter().filter(|&(node, _)| chain.is_goal[node]);
        Rational::reduced(won.map(|(_, paths)| paths).sum(), denominator, &base, budget)
    }

    /// The words of `steps` letters that reach a goal, where each node shares out `base` letters.
    fn count_of_copies(
        &self,
        base: &UBig,
        steps: u64,
        budget: &Budget,
    ) -> Limited<Option<BigUint>> {
        let Ok(letter_count) = Cap::Letters.check(base) else { return Ok(None) };
        let mut builder = NfaBuilder::new(letter_count as usize, budget);
        builder.add_states(self.len())?;
        let mut cuts = FxHashSet::default();
        for (node, total) in self.totals.iter().enumerate() {
            let mut end = 0;
            for (target, weight) in self.exits(node) {
                let start = end;
                end += u32::try_from(base / total * weight).expect("it is at most the base");
                cuts.insert(end);
                let letters = LetterSet::from_ranges(std::iter::once(start..end));
                builder.add_set_edge(StateId::new(node), letters, StateId::new(target))?;
            }
        }
        if !Method::Count.is_tried(cuts.len() * self.len() <= MOST_SPREAD * self.weights.len()) {
            return Ok(None);
        }
        Method::Count.record(|| format!("over {letter_count} letters, as many as the weights"));
        let goals = (0..self.len()).filter(|&node| self.is_goal[node]).map(StateId::new);
        let copies = builder.finish([StateId::new(ROOT)], goals)?.trimmed(budget)?;
        count(&Counter::new(Arc::new(copies)), steps, &BigUint::ZERO, budget).map(Some)
    }

    /// For the record of a query.
    pub fn summary(&self) -> String {
        use crate::methods::counted;
        format!("{} and {}", counted(self.len(), "node"), counted(self.weights.len(), "arc"))
    }
}
