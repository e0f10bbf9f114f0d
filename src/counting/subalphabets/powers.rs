//! One exact count with many arches, from a power of an arch's numerators.
//!
//! Over a common denominator an arch is N(z)/D(z), and k arches are N^k/D^k. Where D has a low
//! degree, as over a small alphabet, N^k has far fewer terms and digits than a table of counts. The
//! series of 1/D^k obeys a differential equation, so its cost does not grow with k.

use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::counting::modular::{Modulus, Remainders, primes_below, primes_for};
use crate::counting::polynomial::short_product;
use crate::counting::product::{Filter, Filters, Tap};
use crate::counting::table::filter_limit;
use crate::counting::table::signals::{self, LANES, Run};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::RangeInclusive;

/// Coefficients from z⁰ up.
type Polynomial = Vec<BigInt>;

pub struct Powers {
    /// They have no feedback.
    numerators: Filters,
    arch_denominator: Polynomial,
    tail_denominator: Polynomial,
    k: usize,
    lengths: RangeInclusive<u64>,
    run: Run,
    /// Enough for the coefficients of the whole numerator, with their signs.
    prime_count: usize,
}

impl Powers {
    /// For k arches of at least `arch_length` letters. `None` if a common denominator is long.
    pub fn of(
        filters: &Filters,
        k: usize,
        arch_length: usize,
        lengths: RangeInclusive<u64>,
    ) -> Option<Powers> {
        let mut weights = Vec::new();
        let (tail, tail_denominator) = over_one_denominator(&filters.tail, filters, &mut weights)?;
        let (arch, arch_denominator) = over_one_denominator(&filters.arch, filters, &mut weights)?;
        let numerators = Filters::new(filters.signals, tail, arch, weights);
        let last = (*lengths.end()).min((k as u64 + 1) * numerators.longest_lag as u64);
        let primes = primes_for(bits_bound(&numerators, k)? + 2.0, filter_limit());
        Some(Powers {
            prime_count: primes.is_finite().then_some(primes as usize)?,
            run: Run { last, shortfall: 0, columns: k - 1..=k - 1, arch_length },
            numerators,
            arch_denominator,
            tail_denominator,
            k,
            lengths,
        })
    }

    /// In nanoseconds, for a count of `bits` bits. It is infinite if the work would not fit.
    pub fn cost(&self, bits: f64, budget: &Budget) -> f64 {
        let (primes, terms) = (self.prime_count, self.run.last as f64 + 1.0);
        if self.room_for_threads(budget) == 0 {
            return f64::INFINITY;
        }
        let order = self.arch_denominator.len() + self.tail_denominator.len();
        let products = terms + (self.lengths.end() - self.lengths.start()) as f64;
        // On average a pass has half the terms of the last.
        let filtering = costs::filtering(self.numerators.work(self.k), self.run.last) / 2.0;
        primes.next_multiple_of(LANES) as f64 * filtering
            + costs::chinese_remainders(primes as f64, terms)
            + costs::dividing_series(*self.lengths.end(), order, bits, products * primes as f64)
    }

    fn room_for_threads(&self, budget: &Budget) -> usize {
        let residues = 32.0 * (self.run.last as f64 + 1.0) * self.prime_count as f64;
        ((0.75 * budget.free_memory() as f64 - residues) / self.run.bytes(&self.numerators))
            as usize
    }

    /// Its size, for `explain`.
    pub fn describe(&self) -> String {
        let degree = self.arch_denominator.len() - 1;
        format!("{} arches over a denominator of degree {degree}", self.k)
    }

    pub fn sum(&self, budget: &Budget) -> Limited<BigUint> {
        let mut meter = budget.meter(Growth::Digits);
        let mut totals = vec![BigInt::ZERO];
        for coefficient in self.numerator(budget)? {
            totals.push(coefficient + &totals[totals.len() - 1]);
        }
        let below = |power: u64| &totals[power.min(totals.len() as u64 - 1) as usize];
        // With the tail's denominator E, f = 1/(D^k E) obeys DE f′ + (kD′E + DE′) f = 0.
        let (arch, tail) = (&self.arch_denominator, &self.tail_denominator);
        let (both, by_arch, by_tail) = (
            short_product(arch, tail),
            short_product(&z_derivative(arch), tail),
            short_product(arch, &z_derivative(tail)),
        );
        let (first, last) = self.lengths.clone().into_inner();
        let (mut sum, mut latest_first) = (BigInt::ZERO, VecDeque::from([BigInt::from(1)]));
        for power in 0..=last {
            meter.set_progress(power as usize, last as usize);
            if power > 0 {
                let part = |(lag, earlier): (usize, &BigInt)| {
                    let factor = &both[lag] * (power - lag as u64) + &by_arch[lag] * self.k;
                    earlier * (factor + &by_tail[lag])
                };
                let parts: BigInt = (1..both.len()).zip(&latest_first).map(part).sum();
                latest_first.push_front(-parts / power);
                latest_first.truncate(both.len());
            }
            let factor = below(last - power + 1) - below(first.saturating_sub(power));
            let limbs = latest_first[0].bits() as usize / 64 + 8;
            meter.spend(limbs * (both.len() + factor.bits() as usize / 64))?;
            sum += factor * &latest_first[0];
        }
        Ok(sum.to_biguint().expect("a count is not negative"))
    }

    fn numerator(&self, budget: &Budget) -> Limited<Polynomial> {
        let fill = |primes: &[Modulus]| {
            let roots = signals::roots(&self.numerators, &self.run, primes, budget)?.remove(0);
            Ok(roots.iter().flat_map(|block| block.residues(primes)).collect())
        };
        let threads = budget.thread_count().min(self.room_for_threads(budget));
        let primes = primes_below(filter_limit()).take(self.prime_count);
        Ok(Remainders::of_batches(primes, LANES, threads, budget, fill)?.signed())
    }
}

/// A filter for each output, with its weights added to `weights`, and the denominator that they lack.
fn over_one_denominator(
    pass: &[Filter],
    filters: &Filters,
    weights: &mut Vec<BigInt>,
) -> Option<(Vec<Filter>, Polynomial)> {
    let denominator = |filter: &Filter| {
        let mut denominator = vec![BigInt::from(1)];
        for tap in filter.taps.iter().filter(|tap| tap.input.is_none()) {
            denominator.resize(denominator.len().max(tap.lag + 1), BigInt::ZERO);
            denominator[tap.lag] -= &filters.weights[tap.weight];
        }
        denominator
    };
    let all: BTreeSet<Polynomial> = pass.iter().map(denominator).collect();
    if all.iter().map(|factor| factor.len() - 1).sum::<usize>() > costs::LONGEST_DENOMINATOR {
        return None;
    }
    let all_but = |own: &[BigInt]| {
        let others = all.iter().filter(|&factor| factor != own);
        others.fold(vec![1.into()], |product, factor| short_product(&product, factor))
    };
    let mut outputs = BTreeMap::<usize, BTreeMap<_, BigInt>>::new();
    for filter in pass {
        let (others, taps) = (all_but(&denominator(filter)), outputs.entry(filter.output));
        let taps = taps.or_default();
        for tap in filter.taps.iter().filter(|tap| tap.input.is_some()) {
            for (lag, factor) in (tap.lag..).zip(&others) {
                *taps.entry((tap.input, lag)).or_default() += factor * &filters.weights[tap.weight];
            }
        }
    }
    let mut numerators = Vec::new();
    for (output, taps) in outputs {
        let taps = taps.into_iter().filter(|(_, by)| !by.is_zero()).map(|((input, lag), by)| {
            weights.push(by);
            Tap { input, lag, weight: weights.len() - 1 }
        });
        numerators.push(Filter { output, taps: taps.collect() });
    }
    Some((numerators, all_but(&[])))
}

/// No coefficient after k arches has more bits. It is the same passes at z = 1, without the signs.
fn bits_bound(numerators: &Filters, k: usize) -> Option<f64> {
    let sizes = numerators.weights.iter().map(|weight| weight.abs().to_f64());
    let sizes: Vec<f64> = sizes.collect::<Option<_>>()?;
    let (mut sums, mut bits) = (vec![1.0; numerators.signals], 0.0);
    for pass in numerators.passes(k) {
        // A floor keeps a small sum from rounding down to zero.
        let mut next = vec![1e-100; numerators.signals];
        for filter in pass {
            let part = |tap: &Tap| sizes[tap.weight] * tap.input.map_or(0.0, |input| sums[input]);
            next[filter.output] += filter.taps.iter().map(part).sum::<f64>();
        }
        let most = next.iter().copied().fold(1.0, f64::max);
        sums = next.iter().map(|sum| sum / most).collect();
        // The margin is far more than the rounding.
        bits += most.log2() + 1e-6;
    }
    Some(bits)
}

/// The derivative times z.
fn z_derivative(polynomial: &[BigInt]) -> Polynomial {
    polynomial.iter().enumerate().map(|(power, coefficient)| coefficient * power).collect()
}
