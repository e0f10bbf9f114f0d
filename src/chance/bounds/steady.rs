//! Leaps over any number of steps, once a walk has forgotten where it began.
//!
//! Outside the nodes that are never left, the weights x then change by nearly one factor λ with each
//! step. If λx ≤ xM ≤ λ'x holds in every node, then it holds after every later step too, since M has no
//! negative entry. So n steps give between λⁿx and λ'ⁿx, and what flows into the other nodes is
//! between two geometric sums. A periodic chain never gets there, nor one whose parts fade at
//! different rates.

use super::binary::{Binary, Rounding};
use super::floats::Matrix;
use super::ladder::Ladder;
use crate::budget::Limited;
use crate::chance::markov::MarkovChain;
use dashu_int::UBig;

/// λ' is above λ by 2 to the this many roundings, which leaves room for their noise.
pub(super) const SLACK_BITS: usize = 12;
/// So many steps are taken between two checks.
pub(super) const BETWEEN_CHECKS: u64 = 16;

impl Ladder<'_> {
    /// As `advance`, unless the walk has neither ended nor settled within `most_steps`.
    pub fn leap(
        &mut self,
        vector: &Matrix,
        steps: &UBig,
        most_steps: u64,
    ) -> Limited<Option<Matrix>> {
        let mut vector = vector.clone();
        for done in 0..most_steps {
            if *steps == done.into() {
                return Ok(Some(vector));
            } else if done % BETWEEN_CHECKS == 0
                && let last @ Some(_) = self.extrapolated(&vector, steps - done)?
            {
                return Ok(last);
            }
            vector = self.step(&vector)?;
        }
        Ok(None)
    }

    fn extrapolated(&mut self, vector: &Matrix, steps: UBig) -> Limited<Option<Matrix>> {
        let mut moving = vector.filtered(&|node| !self.is_absorbing[node]);
        if moving.entry_count() == 0 {
            return Ok(Some(vector.clone()));
        }
        // The check is about these very numbers, whatever roundings led to them.
        moving.roundings = UBig::ZERO;
        let next = self.step(&moving)?;
        let onward = next.filtered(&|node| !self.is_absorbing[node]);
        let Some(factor) = least_factor(&moving, &onward, self.is_absorbing.len()) else {
            return Ok(None);
        };
        // Node 0 has the share of `moving`, node 1 that of one step's inflow, and node 2 what was there.
        let (mut shares, unit) = (MarkovChain::default(), factor.exponent.min(0));
        let total = UBig::ONE << -unit as usize;
        shares.add_arc(0, factor.in_units(unit, Rounding::Down));
        shares.add_arc(1, total.clone());
        shares.end_node(total, false);
        shares.add_absorbing(false);
        shares.add_absorbing(false);
        let (width, budget) = (Matrix::limbs_for(vector.precision()), self.meter.budget());
        let mut ladder = Ladder::new(&shares, 3, width, budget)?;
        ladder.rungs[0].0.roundings += &next.roundings + (UBig::ONE << SLACK_BITS);
        let one = &UBig::from(1u8);
        let start = &mut [(0, one, one), (2, one, one)].into_iter();
        let shares = ladder.advance(&Matrix::vector(start, width), &steps)?;
        let absorbed = |weights: &Matrix| weights.filtered(&|node| self.is_absorbing[node]);
        let mut parts = moving.stacked(&absorbed(&next)).stacked(&absorbed(vector));
        parts.roundings = &vector.roundings + &next.roundings;
        self.multiplier.product(&shares, &parts, &mut self.meter).map(Some)
    }
}

/// A λ for two vectors of `size` columns, if each entry changes by a factor from that to λ'.
fn least_factor(before: &Matrix, after: &Matrix, size: usize) -> Option<Binary> {
    if before.entry_count() != after.entry_count() {
        return None;
    }
    let mut places = vec![None; size];
    after
        .columns
        .items()
        .iter()
        .enumerate()
        .for_each(|(at, &node)| places[node as usize] = Some(at));
    let pair = |at: usize| {
        places[before.columns.items()[at] as usize].map(|own| (before.entry(at), after.entry(own)))
    };
    let ((old, new), bits) = (pair(0)?, before.precision() + 64);
    let first = Binary::quotient(&new.mantissa, &old.mantissa, bits, Rounding::Down)
        .shifted(new.exponent - old.exponent);
    let gap = SLACK_BITS as i128 - before.precision() as i128;
    let least = first.minus(&first.shifted(gap - 1), bits);
    let most = least.plus(&least.shifted(gap), bits, Rounding::Down);
    let fits = |(old, new): (Binary, Binary)| {
        old.times(&least, bits, Rounding::Up).compare(&new).is_le()
            && old.times(&most, bits, Rounding::Down).compare(&new).is_ge()
    };
    (0..before.entry_count()).all(|at| pair(at).is_some_and(fits)).then_some(least)
}
