//! The mean and the variance of the wait for a k-universal word of a language.
//!
//! The wait has two parts. The first is k arches, which are k independent coupon collections
//! whatever the language is. The second is the way from the state that they end in to an accepting
//! one. The parts are linked only by that state, so each arch carries two numbers for each state:
//! the chance of being there, and how late it is on average when one is.

use super::elimination::{Plan, Scalar};
use super::sums::{Sum, add_to, scaled};
use super::terms::{Coupons, Terms, signed_sums};
use super::weighted_dfa::WeightedDfa;
use super::{Distribution, Rational};
use crate::automata::{ClassAutomaton, LetterSet};
use crate::budget::{Budget, Cap, Exceeded, Growth, Limited, Meter};
use crate::support::dashu::to_dashu;
use crate::support::{Ratio, decimal, long};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use num_bigint::BigUint;
use std::collections::VecDeque;

/// A denominator of this many bits that doubles in length with each squaring goes on doing so.
const STEADY_BITS: usize = 4_000;

/// The number of random letters that are drawn until something happens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wait {
    /// Its expected value.
    pub mean: Rational,
    /// The expected square of its distance from the mean.
    pub variance: Rational,
}

/// There is no answer if the wait may never end. `k` is not 0.
pub fn wait(
    dfa: &ClassAutomaton,
    k: &BigUint,
    required: &LetterSet,
    weights: &Distribution,
    budget: &Budget,
) -> Limited<Option<Wait>> {
    let (k, chain) = (to_dashu(k), WeightedDfa::complete(dfa, weights, budget)?);
    let traps = traps(&chain, budget)?;
    if weights.rules_out(required) || is_trapped_early(&chain, &traps, &k, required.len()) {
        return Ok(None);
    }
    let (arch_mean, arch_variance) = collection(weights, required, budget)?;
    let (mut mean, mut variance) = (Ratio::ZERO, Ratio::ZERO);
    let reached = chain.arcs.reachable([0], |arc| arc.target.index(), budget, Growth::Equations)?;
    // If every state accepts, the wait ends with the arches.
    if reached.iter().zip(&chain.accepting).any(|(&reached, &accepts)| reached && !accepts) {
        let coupons = Coupons { classes: &dfa.classes, weights, required };
        let arrival = after_arches(&chain, coupons, &k, &arch_mean, budget)?;
        let (chances, delays) = arrival.chances_and_delays();
        let Some((last, means)) = chain.starting_with(chances, budget)?.wait(budget)? else {
            return Ok(None);
        };
        (mean, variance) = (last.mean.value(), last.variance.value());
        for (delay, onward) in delays.iter().zip(&means[1..]).filter(|(delay, _)| !delay.is_zero())
        {
            let covariance = delay.times(&onward.reduced(budget)?, budget)?;
            variance = variance.plus(&covariance, budget)?.plus(&covariance, budget)?;
        }
    }
    let k = Ratio::whole(k);
    let mean = k.times(&arch_mean, budget)?.plus(&mean, budget)?;
    let variance = k.times(&arch_variance, budget)?.plus(&variance, budget)?;
    Ok(Some(Wait { mean: Rational::of(&mean), variance: Rational::of(&variance) }))
}

/// The chance that the wait ends. `k` is not 0, and every required letter can be drawn.
pub fn chance_ever(
    dfa: &ClassAutomaton,
    k: &BigUint,
    required: &LetterSet,
    weights: &Distribution,
    budget: &Budget,
) -> Limited<Rational> {
    let chain = WeightedDfa::complete(dfa, weights, budget)?;
    let reached = chain.arcs.reachable([0], |arc| arc.target.index(), budget, Growth::Equations)?;
    if !traps(&chain, budget)?.into_iter().zip(reached).any(|(is_trap, reached)| is_trap && reached)
    {
        return Ok(1u8.into());
    }
    let coupons = Coupons { classes: &dfa.classes, weights, required };
    let arrival = after_arches(&chain, coupons, &to_dashu(k), &Ratio::ZERO, budget)?;
    chain.starting_with(arrival.chances_and_delays().0, budget)?.chance_ever(budget)
}

/// Where the first `k` arches end. The delays are counted from `mean` for each.
fn after_arches(
    chain: &WeightedDfa,
    coupons: Coupons,
    k: &UBig,
    mean: &Ratio,
    budget: &Budget,
) -> Limited<Arrival> {
    let entries = chain.entries(|_, _| true, budget)?;
    let terms = Terms::new(chain, coupons, k.is_one(), budget)?;
    let arch = Arch { chain, terms, plan: Plan::new(&entries, budget)?, mean, budget };
    arch.repeated(Arrival::at(ClassAutomaton::START.index(), chain.state_count()), k)
}

/// The states from which no accepting one can be reached.
fn traps(chain: &WeightedDfa, budget: &Budget) -> Limited<Vec<bool>> {
    let accepting = (0..chain.state_count()).filter(|&state| chain.accepting[state]);
    let entries = chain.entries(|_, _| true, budget)?;
    let live = entries.reachable(accepting, |arc| arc.target.index(), budget, Growth::Equations)?;
    Ok(live.into_iter().map(|is_live| !is_live).collect())
}

/// Whether a shortest way into a trap is sure to get there within `k` arches, which spares the
/// terms. Reading one letter for each class, it has no arch unless it has as many classes.
fn is_trapped_early(chain: &WeightedDfa, traps: &[bool], k: &UBig, required: usize) -> bool {
    let mut entries = vec![None; chain.state_count()];
    let mut queue = VecDeque::from([ClassAutomaton::START.index()]);
    while let Some(state) = queue.pop_front() {
        if traps[state] {
            let path = std::iter::successors(entries[state], |&(_, source)| entries[source]);
            let mut classes: Vec<_> = path.map(|(class, _)| class).collect();
            let length = classes.len();
            classes.sort_unstable();
            classes.dedup();
            return classes.len() < required || UBig::from(length) <= k * required;
        }
        for arc in &chain.arcs[state] {
            if arc.target != ClassAutomaton::START && entries[arc.target].is_none() {
                entries[arc.target] = Some((arc.class, state));
                queue.push_back(arc.target.index());
            }
        }
    }
    false
}

/// The variance of a wait, from its mean m and half of the sum of m and its mean square.
pub(super) fn variance(mean: &Ratio, half: &Ratio, budget: &Budget) -> Limited<Ratio> {
    half.plus(half, budget)?.minus(mean, budget)?.minus(&mean.squared(), budget)
}

/// The mean and the variance of the wait for every required letter.
fn collection(
    weights: &Distribution,
    required: &LetterSet,
    budget: &Budget,
) -> Limited<(Ratio, Ratio)> {
    let mut meter = budget.meter(Growth::Digits);
    let mut sum = Sum::new(2);
    // The wait for letters of some weight has the mean m, the variance m² − m and the square 2m² − m.
    let mean_for = |weight: UBig| Ratio::new(weights.total.clone().into(), weight, budget);
    let kinds = weights.among(required);
    if let [(weight, count)] = &kinds[..] {
        for missing in 1..=*count {
            let mean = mean_for(weight * missing)?;
            sum.add(vec![mean.squared(), mean], &mut meter)?;
        }
        let total = sum.total(&mut meter)?;
        return Ok((total[1].clone(), total[0].minus(&total[1], budget)?));
    }
    for (weight, signs) in signed_sums(&kinds, budget)?.into_iter().skip(1) {
        let (mean, times) = (mean_for(weight)?, Ratio::whole(-signs));
        sum.add(scaled(&[mean.squared(), mean], &times, budget)?, &mut meter)?;
    }
    let total = sum.total(&mut meter)?;
    Ok((total[1].clone(), variance(&total[1], &total[0], budget)?))
}

/// Where some arches end. For each state this has its chance, and then for each state the expected
/// value of the time less its mean, counting 0 for the words that end elsewhere.
#[derive(Clone, PartialEq)]
struct Arrival(Vec<Ratio>);

impl Arrival {
    fn at(state: usize, state_count: usize) -> Arrival {
        let mut numbers = vec![Ratio::ZERO; 2 * state_count];
        numbers[state] = Ratio::ONE;
        Arrival(numbers)
    }

    fn chances_and_delays(&self) -> (&[Ratio], &[Ratio]) {
        self.0.split_at(self.0.len() / 2)
    }

    /// After the arches whose arrival from each state is in `onward`.
    fn then(&self, onward: &[Arrival], meter: &mut Meter) -> Limited<Arrival> {
        let (chances, delays) = self.chances_and_delays();
        let mut sums = vec![Ratio::ZERO; self.0.len()];
        let budget = meter.budget();
        for ((chance, delay), onward) in chances.iter().zip(delays).zip(onward) {
            if !chance.is_zero() {
                add_to(&mut sums, &scaled(&onward.0, chance, budget)?, meter)?;
                let late = scaled(onward.chances_and_delays().0, delay, budget)?;
                add_to(&mut sums[chances.len()..], &late, meter)?;
            }
        }
        Ok(Arrival(sums))
    }
}

/// What one arch does to an arrival.
struct Arch<'a> {
    chain: &'a WeightedDfa,
    terms: Terms,
    plan: Plan<'a>,
    mean: &'a Ratio,
    budget: &'a Budget,
}

impl Arch<'_> {
    fn repeated(&self, mut arrival: Arrival, k: &UBig) -> Limited<Arrival> {
        let state_count = self.chain.state_count();
        let few = usize::try_from(k).ok().filter(|&k| k <= state_count);
        for _ in 0..few.unwrap_or(0) {
            let next = self.after(&arrival)?;
            if next == std::mem::replace(&mut arrival, next.clone()) {
                break;
            }
        }
        if few.is_some() {
            return Ok(arrival);
        }
        let mut meter = self.budget.meter(Growth::Digits);
        self.budget
            .admit::<Ratio>(4 * state_count.saturating_mul(state_count), Growth::Equations)?;
        let from = |state| {
            let mut start = Arrival::at(state, state_count);
            self.average(&mut start.0)?;
            self.after(&start)
        };
        let mut power = (0..state_count).map(from).collect::<Limited<Vec<_>>>()?;
        let length = |power: &[Arrival]| {
            let chances = power.iter().flat_map(|row| row.chances_and_delays().0);
            chances.map(|chance| chance.denominator().bit_len()).max().unwrap_or(0)
        };
        for bit in 0..k.bit_len() {
            if bit > 0 {
                let before = length(&power);
                power =
                    power.iter().map(|row| row.then(&power, &mut meter)).collect::<Limited<_>>()?;
                let last = length(&power) as f64 * ((k.bit_len() - 1 - bit) as f64).exp2();
                let doubles = before > STEADY_BITS && 2 * length(&power) > 3 * before;
                if doubles && last > decimal::bits_of(Cap::CountDigits.most()) {
                    return Err(Exceeded::Cap(Cap::CountDigits));
                }
            }
            if k.bit(bit) {
                arrival = arrival.then(&power, &mut meter)?;
            }
        }
        Ok(arrival)
    }

    fn average(&self, numbers: &mut [Ratio]) -> Limited<()> {
        let mean_of = |all: &[&Ratio]| {
            let sum = all.iter().try_fold(Ratio::ZERO, |sum, next| sum.plus(next, self.budget))?;
            sum.times(&Ratio::whole(all.len()).reciprocal(), self.budget)
        };
        let mut halves = numbers.chunks_mut(self.chain.state_count());
        halves.try_for_each(|half| self.terms.symmetry.average(half, mean_of))
    }

    /// With G the visits before an awaited letter and B the step on one, a term takes the chances
    /// v to vGB, and the delays d to (d + vG − mean·v)GB.
    fn after(&self, arrival: &Arrival) -> Limited<Arrival> {
        let (chain, budget) = (self.chain, self.budget);
        let size = chain.arcs.items().len().saturating_mul(Ratio::ONE.cost() * 32);
        Cap::Steps.check(self.terms.len().saturating_mul(size))?;
        let mut meter = self.budget.meter(Growth::Digits);
        // Whole numbers keep the long denominators of earlier arches out of every term's gcds.
        let scale = Ratio::whole(long::lcm(arrival.0.iter().map(Ratio::denominator), budget)?);
        let whole = Arrival(scaled(&arrival.0, &scale, budget)?);
        let (chances, delays) = whole.chances_and_delays();
        let (total, mut sum) = (Ratio::whole(chain.total.clone()), Sum::new(whole.0.len()));
        for (number, term) in self.terms.iter().enumerate() {
            meter.set_progress(number, self.terms.len());
            let served = |numbers: &[Ratio]| -> Vec<Ratio> {
                let own = |(state, number): (usize, &Ratio)| {
                    if term.serves(state) { number.clone() } else { Ratio::ZERO }
                };
                numbers.iter().enumerate().map(own).collect()
            };
            let (chances, delays) = (&served(chances), &served(delays));
            if chances.iter().all(Ratio::is_zero) {
                continue;
            }
            let passing: Vec<Ratio> = term.passing(chain).into_iter().map(Ratio::whole).collect();
            let factors = self
                .plan
                .factor(&passing, &total, &mut meter)?
                .expect("an awaited letter can come in every state");
            let visits = factors.solve(chances, &mut meter)?;
            let mut late = scaled(&visits, &total, budget)?;
            add_to(&mut late, delays, &mut meter)?;
            let late = factors.solve(&late, &mut meter)?;
            let mut ends = vec![Ratio::ZERO; whole.0.len()];
            for (state, arc) in chain.arcs.pairs().filter(|&(state, _)| !visits[state].is_zero()) {
                let awaited = &chain.class_weights[arc.class] - passing[arc.class].numerator();
                if !awaited.is_zero() {
                    let weight = Ratio::whole(awaited * &term.times);
                    for (half, own) in [(0, &visits[state]), (chances.len(), &late[state])] {
                        let end = &mut ends[half + arc.target.index()];
                        *end = end.plus(&own.times(&weight, budget)?, budget)?;
                    }
                }
            }
            sum.add(ends, &mut meter)?;
        }
        let mut numbers = scaled(&sum.total(&mut meter)?, &scale.reciprocal(), budget)?;
        self.average(&mut numbers)?;
        let (chances, delays) = numbers.split_at_mut(chances.len());
        for (delay, expected) in delays.iter_mut().zip(scaled(chances, self.mean, budget)?) {
            *delay = delay.minus(&expected, budget)?;
        }
        Ok(Arrival(numbers))
    }
}
