//! The least number of letters after which a word has come with a given chance.
//!
//! The chance only rises with the length. So the search takes strides that double until it is
//! passed, and then strides that halve. Bounds decide each comparison, and the exact fraction a tie.

use super::bounds::{Ladder, Matrix};
use super::experiment::LARGE_CHAIN;
use super::markov::MarkovChain;
use super::{Bounds, Experiment, Rational};
use crate::budget::{Budget, Limited};
use crate::counting::{Count, Lengths};
use crate::methods::{Method, unrecorded};
use crate::support::dashu::from_dashu;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::cmp::Ordering;

/// A tie is settled exactly if the fraction has at most this many bits for each limb of the floats.
const EXACT_BITS: usize = 1 << 13;
/// Before a stride, the walk gets at most so many steps to show a steady state.
const MOST_SETTLING: u64 = 64;

impl Experiment {
    /// `level` is above 0, and at most 1.
    pub fn quantile(&self, level: &Rational, budget: &Budget) -> Limited<Count> {
        if self.narrowed(Lengths::Any, budget)?.is_none() {
            return Ok(Count::Infinite);
        }
        let most_steps = match self.by_signed_sums() {
            Some(_) if Method::SignedWeights.is_forced() => 0,
            Some(_) => LARGE_CHAIN,
            None => u64::MAX,
        };
        let Some(chain) = self.chain_within(Lengths::Any, most_steps, budget)? else {
            return self.quantile_of_fractions(level, budget);
        };
        match chain.chance_ever(budget)?.cmp(level) {
            Ordering::Less => return Ok(Count::Infinite),
            // The limit is reached only if no walk to a goal has a cycle, and then by the longest.
            Ordering::Equal => {
                let steps = chain.settled_after(budget)?;
                return Ok(steps.map_or(Count::Infinite, |steps| Count::Finite((steps - 1).into())));
            }
            Ordering::Greater => {}
        }
        let mut width = 3;
        loop {
            if let Some(length) = search(&chain, level, width, budget)? {
                Method::Floats.record(|| format!("{}, in {} bits", chain.summary(), 64 * width));
                return Ok(Count::Finite(from_dashu(&length)));
            }
            width *= 2;
        }
    }

    /// For independent letters with too many rests for a chain.
    fn quantile_of_fractions(&self, level: &Rational, budget: &Budget) -> Limited<Count> {
        let by = |last| unrecorded(|| self.chance(Lengths::Between(0, last), budget));
        let size = self.counter.minimal(budget)?.state_count() as u64;
        let is_reached = match self.chance(Lengths::Any, budget)?.cmp(level) {
            Ordering::Less => false,
            // A walk of more letters than this repeats a state between two letters of its arches.
            Ordering::Equal => {
                let longest = (&self.k * self.required.len() + 1u8) * size;
                by(longest.try_into().unwrap_or(u64::MAX / 2))? == *level
            }
            Ordering::Greater => true,
        };
        if !is_reached {
            return Ok(Count::Infinite);
        }
        let (mut least, mut most) = (0, 1);
        while by(most)? < *level {
            (least, most) = (most + 1, 2 * most);
        }
        while least < most {
            let middle = least.midpoint(most);
            if by(middle)? < *level { least = middle + 1 } else { most = middle }
        }
        Ok(Count::Finite(least.into()))
    }
}

/// The most steps that stay below the level, which are as many as the letters that reach it. There
/// is no answer if floats of that width cannot tell.
fn search(
    chain: &MarkovChain,
    level: &Rational,
    width: usize,
    budget: &Budget,
) -> Limited<Option<UBig>> {
    let mut ladder = Ladder::new(chain, chain.len(), width, budget)?;
    let most_exact = EXACT_BITS * width / chain.denominator(budget)?.bit_len();
    let (mut vector, mut steps) = (Matrix::at_root(width), UBig::ZERO);
    let (mut stride, mut rises) = (UBig::ONE, true);
    while !stride.is_zero() {
        let most_steps = u64::try_from(&stride / 4u8).unwrap_or(u64::MAX).min(MOST_SETTLING);
        let further = match Method::Steady
            .is_allowed()
            .then(|| ladder.leap(&vector, &stride, most_steps))
            .transpose()?
        {
            Some(Some(further)) => further,
            _ => ladder.advance(&vector, &stride)?,
        };
        let reached = &steps + &stride;
        if further.roundings.bit_len() > further.precision() {
            return Ok(None);
        }
        let [lower, upper] = further.sum(&|node| chain.is_goal[node]);
        let order = match Bounds::Between(lower, upper).compare(level) {
            Some(order) => order,
            None if reached <= most_exact.into() => {
                let phase = (chain.clone(), u64::try_from(&reached).expect("they are few"));
                unrecorded(|| MarkovChain::chance_after(&[phase], budget))?.cmp(level)
            }
            None => return Ok(None),
        };
        rises &= order.is_lt();
        if order.is_lt() {
            (vector, steps) = (further, reached);
        }
        stride = if rises { stride << 1 } else { stride >> 1 };
    }
    Ok(Some(steps))
}
