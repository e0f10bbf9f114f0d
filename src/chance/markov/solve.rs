//! Sums over all lengths: the chance ever to meet a goal, and the wait for one.
//!
//! Each is a solution of x = r + Px. The components of the chain are solved one by one, sinks first,
//! so a chain without cycles takes one pass. Values stay out of lowest terms until the end. Their
//! denominators are then multiples of one another but for small factors, which Euclid finds at once.

use super::{MarkovChain, ROOT};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::chance::wait::variance;
use crate::chance::{Rational, Wait};
use crate::methods::Method;
use crate::support::{Components, Ratio, decimal, long};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// A fraction that need not be in lowest terms.
#[derive(Clone)]
pub(in crate::chance) struct Unreduced {
    pub numerator: UBig,
    pub denominator: UBig,
}

impl Unreduced {
    fn of(truth: bool) -> Unreduced {
        Unreduced { numerator: truth.into(), denominator: UBig::ONE }
    }

    fn add(&mut self, weight: &UBig, other: &Unreduced, budget: &Budget) -> Limited<()> {
        if other.numerator.is_zero() {
            return Ok(());
        }
        let more = &other.numerator * weight;
        if self.numerator.is_zero() {
            *self = Unreduced { numerator: more, denominator: other.denominator.clone() };
        } else if self.denominator == other.denominator {
            self.numerator += more;
        } else {
            let shared = long::gcd(&self.denominator, &other.denominator, budget)?;
            let factor = &other.denominator / &shared;
            self.numerator = &self.numerator * &factor + more * (&self.denominator / shared);
            self.denominator *= factor;
        }
        Ok(())
    }

    fn bits(&self) -> usize {
        self.numerator.bit_len() + self.denominator.bit_len()
    }

    pub fn reduced(&self, budget: &Budget) -> Limited<Ratio> {
        Ratio::new(self.numerator.clone().into(), self.denominator.clone(), budget)
    }
}

fn indicator(truths: &[bool]) -> Vec<Unreduced> {
    truths.iter().map(|&truth| Unreduced::of(truth)).collect()
}

impl MarkovChain {
    /// Whether a walk that stays in its first goal may miss them all, and whether it may meet one.
    fn prospects(&self, budget: &Budget) -> Limited<[Vec<bool>; 2]> {
        let live = self.live(budget)?;
        Ok([self.leading_to(&|node| !live[node] || !self.leak(node).is_zero(), budget)?, live])
    }

    /// The chance ever to meet a goal, for a walk that stays in the first.
    pub fn chance_ever(&self, budget: &Budget) -> Limited<Rational> {
        let [may_fail, live] = self.prospects(budget)?;
        let is_open: Vec<bool> = may_fail.iter().zip(live).map(|(&a, b)| a && b).collect();
        let sure = may_fail.iter().map(|&may_fail| Unreduced::of(!may_fail)).collect();
        let chances = self.solved(&self.equations(&is_open, budget)?, sure, budget)?;
        Ok(Rational::of(&chances.expect("a goal is left to")[ROOT].reduced(budget)?))
    }

    /// The letters until a walk meets the goal that it stays in, unless it may never. With
    /// them come the mean steps from each node at which that is sure.
    pub fn wait(&self, budget: &Budget) -> Limited<Option<(Wait, Vec<Unreduced>)>> {
        let [may_fail, _] = self.prospects(budget)?;
        if may_fail[ROOT] {
            Method::MarkovChain
                .record(|| format!("{}; a walk can miss every goal", self.summary()));
            return Ok(None);
        }
        // From each node the mean is h = G·1, and the mean square is 2Gh − h.
        let waits: Vec<bool> = self
            .is_goal
            .iter()
            .zip(may_fail)
            .map(|(&is_goal, may_fail)| !is_goal && !may_fail)
            .collect();
        let equations = self.equations(&waits, budget)?;
        let solve =
            |rewards| Ok(self.solved(&equations, rewards, budget)?.expect("a goal is sure"));
        let means = solve(indicator(&waits))?;
        let steps = means[ROOT].reduced(budget)?;
        let variance = variance(&steps, &solve(means.clone())?[ROOT].reduced(budget)?, budget)?;
        let mean = Rational::of(&steps.minus(&Ratio::ONE, budget)?);
        Ok(Some((Wait { mean, variance: Rational::of(&variance) }, means)))
    }

    /// From each node, how often a walk is in a goal on average, unless that has no bound.
    pub fn visits(&self, budget: &Budget) -> Limited<Option<Vec<Unreduced>>> {
        let live = self.live(budget)?;
        self.solved(&self.equations(&live, budget)?, indicator(&self.is_goal), budget)
    }

    fn equations<'a>(&self, is_open: &'a [bool], budget: &Budget) -> Limited<Equations<'a>> {
        let components = self.components(is_open, budget)?;
        Method::MarkovChain.record(|| {
            let largest = components.members.iter().map(<[_]>::len).max().unwrap_or(0);
            format!("{}, solved in components of at most {largest}", self.summary())
        });
        Ok(Equations { is_open, components })
    }

    /// An open node gets its reward plus the mean of the next values, and any other keeps its reward.
    /// There is no solution if some open nodes are never left.
    fn solved(
        &self,
        Equations { is_open, components }: &Equations,
        mut values: Vec<Unreduced>,
        budget: &Budget,
    ) -> Limited<Option<Vec<Unreduced>>> {
        let (mut meter, mut bytes) = (budget.meter(Growth::Equations), 0);
        let mut places = vec![0; self.len()];
        for (component, members) in components.members.iter().enumerate() {
            if !is_open[members[0] as usize] {
                continue;
            }
            meter.set_progress(component, components.len());
            // Each equation is taken times its total. First comes all that is known of it.
            for node in components.nodes(component) {
                let mut known = std::mem::replace(&mut values[node], Unreduced::of(false));
                known.numerator *= &self.totals[node];
                for (target, weight) in self.exits(node) {
                    if components.of(target) != component {
                        meter.spend_holding(64 + values[target].bits(), || bytes)?;
                        known.add(weight, &values[target], budget)?;
                    }
                }
                values[node] = known;
            }
            if let [node] = *members {
                let node = node as usize;
                let loops = self.exits(node).filter(|&(target, _)| target == node);
                let leaving = loops.fold(self.totals[node].clone(), |left, arc| left - arc.1);
                if leaving.is_zero() {
                    return Ok(None);
                }
                values[node].denominator *= leaving;
            } else {
                members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
                let place = |node| (components.of(node) == component).then(|| places[node]);
                if !self.solve_component(members, &place, &mut values, &mut meter)? {
                    return Ok(None);
                }
            }
            for value in components.nodes(component).map(|node| &values[node]) {
                bytes += size_of::<Unreduced>() + value.bits() / 8;
                let digits = value.denominator.bit_len() as f64 / decimal::bits_of(1);
                Cap::CountDigits.check(digits as u64)?;
            }
        }
        Ok(Some(values))
    }
}

/// The nodes whose values are to be found, in the order in which they can be.
struct Equations<'a> {
    is_open: &'a [bool],
    components: Components,
}
