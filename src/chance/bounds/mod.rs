//! Proven bounds on chances and counts at lengths that no exact number could reach.
//!
//! Weights are not negative and are only added and multiplied, so nothing cancels: a result is off
//! by no more, relative to its size, than its roundings add up to. `floats` has matrices of any
//! precision that count their roundings, and a `ladder` squares them. A chain that is too large to
//! square may soon be `steady`, and otherwise pairs of `doubles` follow it step by step.

mod binary;
mod decimal;
mod doubles;
mod floats;
mod ladder;
mod steady;
#[cfg(test)]
mod tests;

pub(super) use binary::Binary;
pub use binary::Rounding;
pub use decimal::Decimal;
pub(super) use floats::{Matrix, Multiplier};
pub(super) use ladder::Ladder;

use super::Rational;
use super::markov::Phase;
use crate::budget::{Budget, Cap, Limited};
use crate::methods::{Choice, Method};
use crate::support::Ratio;
use crate::support::dashu::to_dashu;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use std::cmp::Ordering;

/// The wait for a steady state may cost this share of the next best method, or of so many
/// nanoseconds, so that a chain which is out of reach is soon refused.
const STEADY_SHARE: f64 = 1.0 / 32.0;
const MOST_EFFORT: f64 = 1e11;

/// Takes a vector so many steps further, unless it gives up.
type Onward<'a> = dyn Fn(Ladder, &Matrix, u64) -> Limited<Option<Matrix>> + 'a;

/// What is known of a number.
#[derive(Clone, Debug)]
pub enum Bounds {
    Exact(Rational),
    /// It is at least the first. It is below the second, unless the two are equal.
    Between(Binary, Binary),
}

impl Bounds {
    /// How the number compares with `value`, if the bounds tell.
    pub fn compare(&self, value: &Rational) -> Option<Ordering> {
        match self {
            Bounds::Exact(exact) => Some(exact.cmp(value)),
            Bounds::Between(lower, upper) => {
                match (lower.compare_fraction(value), upper.compare_fraction(value)) {
                    (lower, upper) if lower == upper => Some(lower),
                    (_, Ordering::Equal) => Some(Ordering::Less),
                    _ => None,
                }
            }
        }
    }

    /// Whether the number is known to be a whole one.
    pub fn is_whole(&self) -> bool {
        match self {
            Bounds::Exact(exact) => exact.is_whole(),
            Bounds::Between(lower, upper) => {
                let floor = || Binary::whole(lower.in_units(0, Rounding::Down));
                lower.compare(upper).is_eq() && lower.compare(&floor()).is_eq()
            }
        }
    }

    /// `count` digits of one bound: the nearest, or with `is_outward` a bound again.
    pub fn decimal(&self, side: Rounding, count: usize, is_outward: bool) -> Decimal {
        let way = is_outward.then_some(side);
        match self {
            Bounds::Exact(exact) => {
                let [above, below] = [exact.numerator(), exact.denominator()].map(to_dashu);
                Decimal::of_fraction(&above, &below, count, way)
            }
            Bounds::Between(lower, upper) => {
                let bound = if side == Rounding::Down { lower } else { upper };
                Decimal::of_bound(bound, side, count, way)
            }
        }
    }

    /// The weight that is in the goals after some phases, to about `bits` bits. With `is_chance`
    /// the chains lose nothing, so that the other nodes have what is left of 1.
    pub(super) fn after(
        phases: &[Phase],
        is_chance: bool,
        bits: usize,
        budget: &Budget,
    ) -> Limited<Bounds> {
        let (last, _) = phases.last().expect("there is a phase");
        let steps: u64 = phases.iter().map(|phase| phase.1).sum();
        // An exponent of `floats` must have room for the weight of any walk.
        let widest = phases[0].0.totals.iter().chain(&phases[0].0.weights).map(UBig::bit_len).max();
        Cap::CountLength.check(u128::from(steps) * widest.unwrap_or(0) as u128 / 256)?;
        let needed = bits + steps.ilog2() as usize + 4;
        let limbs = Matrix::limbs_for(needed);
        let mut choice = Choice::default();
        let of_floats = |(chain, steps): &Phase| Ladder::cost(chain, *steps as f64, limbs);
        choice.offer(Method::Floats, phases.iter().map(of_floats).sum(), false);
        match doubles::cost(phases, bits).filter(|_| is_chance) {
            Some(cost) => choice.offer(Method::Doubles, cost, true),
            None => choice.pass_over(Method::Doubles, "too few bits, or too little range"),
        }
        let follow = |limbs, onward: &Onward| {
            phases.iter().try_fold(Some(Matrix::at_root(limbs)), |vector, (chain, steps)| {
                let Some(vector) = vector else { return Ok(None) };
                onward(Ladder::new(chain, last.len(), limbs, budget)?, &vector, *steps)
            })
        };
        let detail = |limbs: usize| format!("{}, in {} bits", last.summary(), 64 * limbs);
        let wider = Matrix::limbs_for(needed + steady::SLACK_BITS + 1);
        let effort = Method::Steady.effort(STEADY_SHARE * choice.to_beat().min(MOST_EFFORT));
        let most_steps = (effort / Ladder::cost(last, 1.0, wider)) as u64;
        let leap = |mut ladder: Ladder, vector: &Matrix, steps: u64| {
            ladder.leap(vector, &steps.into(), most_steps)
        };
        let vector = if Method::Steady.is_tried(most_steps > 2 * steady::BETWEEN_CHECKS)
            && let Some(vector) = follow(wider, &leap)?
        {
            choice.settle(Method::Steady).record(|| detail(wider));
            vector
        } else {
            let (takes_doubles, decision) = choice.clone().decide();
            if takes_doubles && let Some(bounds) = doubles::chance(phases, bits, budget)? {
                decision.record(|| last.summary());
                return Ok(bounds);
            }
            choice.settle(Method::Floats).record(|| detail(limbs));
            follow(limbs, &|mut ladder, vector, steps| {
                ladder.advance(vector, &steps.into()).map(Some)
            })?
            .expect("squaring never gives up")
        };
        let [lower, upper] = vector.sum(&|node| last.is_goal[node]);
        Ok(match is_chance {
            true if vector.sum(&|node| !last.is_goal[node])[0].is_zero() => {
                Bounds::Exact(1u8.into())
            }
            true if upper.top() > 0 => Bounds::Between(lower, Binary::ONE),
            _ => Bounds::Between(lower, upper),
        })
    }

    /// Bounds for the words with k arches, from these for all words, if those with fewer are too few
    /// to matter. Such a word of n letters has fewer than k letters that end an arch, and between
    /// them some required letter never comes. So all together weigh at most `ways`^k · `spared`^n,
    /// where `spared` is the weight of the other letters.
    pub(super) fn with_arches(
        &self,
        (ways, k): (UBig, u64),
        (spared, n): (&Ratio, u64),
        bits: usize,
    ) -> Option<Bounds> {
        let (above, below) = (spared.numerator().unsigned_abs(), spared.denominator());
        let spared = Binary::quotient(&above, below, 128, Rounding::Up);
        let [ways, spared] = [(Binary::whole(ways), k), (spared, n)]
            .map(|(base, exponent)| base.power(exponent.into(), 128, Rounding::Up));
        let missing = ways.times(&spared, 128, Rounding::Up);
        let [lower, upper] = match self {
            Bounds::Between(lower, upper) => [lower.clone(), upper.clone()],
            Bounds::Exact(exact) => {
                let [above, below] = [exact.numerator(), exact.denominator()].map(to_dashu);
                [Rounding::Down, Rounding::Up]
                    .map(|way| Binary::quotient(&above, &below, bits + 8, way))
            }
        };
        if upper.is_zero() {
            return Some(self.clone());
        }
        (missing.top() < lower.top() - bits as i128).then(|| {
            let unit = upper.shifted(-(bits as i128));
            let upper = upper.plus(&unit, bits + 8, Rounding::Up);
            Bounds::Between(lower.minus(&missing, bits + 8), upper)
        })
    }
}
