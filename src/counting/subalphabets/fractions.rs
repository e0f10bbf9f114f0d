//! Writes each term as a rational function, and adds up those that have the same denominator.

use super::lumping::WeightedArc;
use super::merging::{Boundary, Weights};
use super::term::Term;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::modular::Modulus;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::{Filter, Filters, Tap};
use crate::counting::recurrence::ResidualRecurrence;
use dashu_int::IBig;
use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Denominators are guessed modulo this prime, and then proved.
const PRIME: Modulus = Modulus((1 << 61) - 1);

/// Coefficients from z⁰ up.
type Polynomial = Vec<i64>;

/// For an output and a denominator, the coefficient of each input and lag.
type Numerators = BTreeMap<(usize, Polynomial), BTreeMap<(usize, usize), BigInt>>;

/// `None` if a term has a coefficient that fits no machine word.
///
/// A boundary's signal has its counts less its parent's. The two differ only for words that start
/// in some few ways, so most taps cancel.
pub fn filters(
    paths: &UniversalPaths,
    boundaries: &[Boundary],
    terms: &BTreeMap<Term, Weights>,
    budget: &Budget,
) -> Limited<Option<Filters>> {
    let mut meter = budget.meter(Growth::Rests);
    let mut arch = Sum::new(boundaries);
    for (term, weights) in terms {
        let mut weights = weights.iter().filter(|(_, weight)| !weight.is_zero()).peekable();
        if weights.peek().is_none() {
            continue;
        }
        let Some(fraction) = RationalFunction::of(&term.arcs, &term.accepting, 0, budget)? else {
            return Ok(None);
        };
        for (&(end, start), weight) in weights {
            arch.add(start, end, weight, &fraction);
            meter.spend_holding(100 * fraction.numerator.len(), || arch.bytes)?;
        }
    }
    let (mut tail, arcs) = (Sum::new(boundaries), plain_arcs(paths));
    for (number, boundary) in boundaries.iter().enumerate() {
        // With one arch at most, the terms run to the end of the word.
        let fraction = match paths.most_k {
            1 => RationalFunction::of(&[], &[true], 0, budget)?,
            _ => RationalFunction::of(
                &arcs,
                &paths.automaton.accepting,
                boundary.state.index(),
                budget,
            )?,
        };
        let Some(fraction) = fraction else { return Ok(None) };
        tail.add(number, 0, &1.into(), &fraction);
    }
    let mut places = FxHashMap::default();
    let (tail, arch) = (tail.into_filters(&mut places), arch.into_filters(&mut places));
    let mut weights = vec![BigInt::ZERO; places.len()];
    places.into_iter().for_each(|(weight, place)| weights[place] = weight);
    Ok(Some(Filters::new(boundaries.len(), tail, arch, weights)))
}

/// The arcs that may follow the last arch.
fn plain_arcs(paths: &UniversalPaths) -> Vec<(u32, WeightedArc)> {
    let automaton = &paths.automaton;
    let arcs = automaton.arcs.pairs().filter(|_| !paths.perfect).map(|(source, arc)| {
        let weight = automaton.classes.size(arc.class) as i64;
        (source as u32, WeightedArc { label: 0, target: arc.target.0, weight })
    });
    arcs.collect()
}

struct RationalFunction {
    numerator: Polynomial,
    /// Starts with 1.
    denominator: Polynomial,
}

impl RationalFunction {
    /// The generating function of the accepted paths from `start`, if its coefficients are small.
    fn of(
        arcs: &[(u32, WeightedArc)],
        accepting: &[bool],
        start: usize,
        budget: &Budget,
    ) -> Limited<Option<RationalFunction>> {
        let (states, mut meter) = (accepting.len(), budget.meter(Growth::Rests));
        let mut residues: Vec<u64> = accepting.iter().map(|&accepts| accepts.into()).collect();
        let (mut counts, mut sums) = (Vec::new(), vec![0u128; states]);
        for _ in 0..2 * states {
            meter.spend(arcs.len() + states)?;
            counts.push(residues[start]);
            for &(source, arc) in arcs {
                sums[source as usize] += residues[arc.target as usize] as u128 * arc.weight as u128;
            }
            let reduced = sums.iter_mut().map(|sum| PRIME.reduce(std::mem::take(sum)));
            residues.iter_mut().zip(reduced).for_each(|(residue, sum)| *residue = sum);
        }
        let guess = ResidualRecurrence::of_residues(counts, PRIME, budget)?;
        let mut denominator = guess.expect("every residue of a prime has an inverse").centred();
        let order = denominator.len() - 1;
        // Horner's rule gives the coefficients of the series times the denominator. If those from
        // `order` on start with a zero for each state, all are zero (Cayley and Hamilton).
        let (mut ways, mut next) = (vec![IBig::ZERO; states], vec![IBig::ZERO; states]);
        let mut numerator = Vec::new();
        for power in 0..order + states {
            meter.spend(8 * arcs.len() + states)?;
            for &(source, arc) in
                arcs.iter().filter(|(source, _)| !ways[*source as usize].is_zero())
            {
                next[arc.target as usize] += &ways[source as usize] * arc.weight;
            }
            std::mem::swap(&mut ways, &mut next);
            next.fill(IBig::ZERO);
            ways[start] += denominator.get(power).copied().unwrap_or(0);
            let accepted = ways.iter().zip(accepting).filter(|&(_, &accepts)| accepts);
            match i64::try_from(accepted.map(|(ways, _)| ways).sum::<IBig>()) {
                Ok(coefficient) if power < order => numerator.push(coefficient),
                Ok(0) => {}
                _ => return Ok(None),
            }
        }
        while denominator.pop_if(|coefficient| *coefficient == 0).is_some() {}
        Ok(Some(RationalFunction { numerator, denominator }))
    }
}

/// A matrix of rational functions, from which each row's parent is subtracted.
struct Sum {
    children: Vec<Vec<usize>>,
    numerators: Numerators,
    bytes: usize,
}

impl Sum {
    /// About what one coefficient takes.
    const TAP_BYTES: usize = 100;

    fn new(boundaries: &[Boundary]) -> Sum {
        let mut children = vec![Vec::new(); boundaries.len()];
        for (child, boundary) in boundaries.iter().enumerate() {
            boundary.parent.into_iter().for_each(|parent| children[parent].push(child));
        }
        Sum { children, numerators: Numerators::new(), bytes: 0 }
    }

    fn add(&mut self, start: usize, input: usize, weight: &BigInt, fraction: &RationalFunction) {
        let children = self.children[start].iter().map(|&child| (child, -weight));
        for (output, weight) in children.chain([(start, weight.clone())]) {
            let taps = self.numerators.entry((output, fraction.denominator.clone())).or_default();
            let before = taps.len();
            for (lag, &coefficient) in nonzero(&fraction.numerator) {
                *taps.entry((input, lag)).or_default() += &weight * coefficient;
            }
            self.bytes += (taps.len() - before) * Sum::TAP_BYTES;
        }
    }

    /// In the order of their outputs. `places` numbers the weights.
    fn into_filters(self, places: &mut FxHashMap<BigInt, usize>) -> Vec<Filter> {
        let mut tap = |input, lag, weight| {
            let fresh = places.len();
            Tap { input, lag, weight: *places.entry(weight).or_insert(fresh) }
        };
        let mut filters = Vec::new();
        for ((output, denominator), mut numerator) in self.numerators {
            numerator.retain(|_, weight| !weight.is_zero());
            if numerator.is_empty() {
                continue;
            }
            let forward = numerator.into_iter().map(|((input, lag), by)| (Some(input), lag, by));
            let back = nonzero(&denominator).skip(1).map(|(lag, &by)| (None, lag, (-by).into()));
            // The latest sum comes last, so that the others need not wait for it.
            let taps = forward
                .chain(back.collect::<Vec<_>>().into_iter().rev())
                .map(|(input, lag, by)| tap(input, lag, by))
                .collect();
            filters.push(Filter { output, taps });
        }
        filters
    }
}

fn nonzero(polynomial: &Polynomial) -> impl Iterator<Item = (usize, &i64)> {
    polynomial.iter().enumerate().filter(|&(_, &coefficient)| coefficient != 0)
}
