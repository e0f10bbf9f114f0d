//! Visits every sub-alphabet, one in each lane of a vector register.
//!
//! With M the transfer matrix of the automaton and M_S that of the letters S, the signed sum
//! U(z) = Σ (−1)^(σ−|S|) (I − z·M_S)⁻¹ counts the words with every letter, from state to state. Such
//! a word is an arch and then any word, so an arch is U(z)·(I − z·M). Each further arch is thus one
//! product of series, however large 2^σ is.

use crate::automata::ClassAutomaton;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs::{self, BLOCK};
use crate::counting::criteria::CountsByK;
use crate::counting::modular::{Modulus, Remainders, bits_per_prime, primes_below};
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::table::{bits_bound, reduced};
use crate::methods::counted;
use crate::platform::threads;
use crate::support::{CompactSort, Rows};
use multiversion::multiversion;
use num_bigint::BigUint;
use std::ops::RangeInclusive;

type Lanes = [f64; BLOCK];

/// The sub-alphabets are split into this many jobs at most.
const JOBS: u64 = 64;

pub struct Enumeration<'a> {
    paths: &'a UniversalPaths,
    last: usize,
    /// Letters of one class enter by their number, so there are ∏(sᵢ + 1).
    terms: f64,
    /// No modulus may be greater, for sums in lanes to stay exact.
    modulus_limit: u64,
    /// None if the count is wanted modulo a number that lanes can hold.
    primes: Option<usize>,
    /// Estimated, in nanoseconds.
    pub cost: f64,
}

impl<'a> Enumeration<'a> {
    /// For lengths up to `last`, and a k of at least 1. `None` if it is out of reach.
    pub fn plan(paths: &'a UniversalPaths, last: u64) -> Limited<Option<Enumeration<'a>>> {
        let UniversalPaths { automaton, required, budget, .. } = paths;
        let terms = required.subsets();
        let (states, arcs) = (automaton.state_count() as f64, automaton.arcs.items().len() as f64);
        let (ends, layers) = (Self::ends(paths) as f64, last as f64 + 1.0);
        let bytes = 8.0
            * (layers * ends * ends * (2 * BLOCK as u64 + JOBS) as f64
                + 4.0 * BLOCK as f64 * (arcs + states));
        let modulus_limit = (1 << 52) / (fan_out(automaton) + 1);
        let one_modulus =
            costs::enumerating(terms, states, arcs, ends, layers, paths.most_k as f64);
        if one_modulus > costs::MOST_TO_ENUMERATE
            || bytes > budget.free_memory() as f64 / 2.0
            || modulus_limit < 1 << 24
        {
            return Ok(None);
        }
        let primes = match paths.modulus {
            Some(modulus) if modulus.0 <= modulus_limit => None,
            _ => Some(
                (bits_bound(automaton, last, 0.0, budget)? / bits_per_prime(modulus_limit))
                    as usize
                    + 1,
            ),
        };
        let cost = one_modulus * primes.unwrap_or(1) as f64;
        Ok(Some(Enumeration { paths, last: last as usize, terms, modulus_limit, primes, cost }))
    }

    /// Its size, for `explain`.
    pub fn describe(&self) -> String {
        format!("{} of letters", counted(self.terms as u64, "set"))
    }

    /// The rows and the columns of U that are needed. One arch and then any word needs only the
    /// start's row, and the sum of the accepting columns.
    fn ends(paths: &UniversalPaths) -> usize {
        if paths.most_k == 1 && !paths.perfect { 1 } else { paths.automaton.state_count() }
    }

    /// As `UniversalPaths::each`, for lengths up to the planned one.
    pub fn counts(&self, lengths: RangeInclusive<u64>) -> Limited<CountsByK> {
        let UniversalPaths { k, modulus, budget, .. } = self.paths;
        let (first, rows) = (*lengths.start() as usize, self.last + 1 - *lengths.start() as usize);
        let moduli: Vec<Modulus> = match self.primes {
            Some(count) => primes_below(self.modulus_limit).take(count).collect(),
            None => modulus.iter().copied().collect(),
        };
        let wanted = |moduli: &[Modulus]| {
            let by_k = self.residues(moduli[0])?;
            Ok(by_k[k - 1..].iter().flat_map(|counts| &counts[first..]).copied().collect())
        };
        let counts = Remainders::of_batches(moduli.into_iter(), 1, 1, budget, wanted)?.numbers;
        let reduced =
            |counts: &[BigUint]| counts.iter().map(|it| self.paths.reduced(it.clone())).collect();
        Ok(counts.chunks(rows).map(reduced).collect())
    }

    /// For each k from 1, the count for each length from 0.
    fn residues(&self, modulus: Modulus) -> Limited<Vec<Vec<u64>>> {
        let UniversalPaths { automaton, most_k, perfect, budget, .. } = self.paths;
        let every_letter = self.signed_sum(modulus)?;
        if *most_k == 1 && !perfect {
            return Ok(vec![every_letter]);
        }
        let mut meter = budget.meter(Growth::Table);
        let (states, layers) = (automaton.state_count(), self.last + 1);
        // A series has, for each length from the last down, the ways from each state.
        let times_one_less_step = |series: &[u64]| -> Vec<u64> {
            let term = |(place, &ways): (usize, &u64)| {
                let Some(shorter) = series.chunks(states).nth(place / states + 1) else {
                    return ways;
                };
                let arcs = automaton.arcs[place % states].iter();
                let step = arcs
                    .map(|arc| (automaton.classes.size(arc.class) as u64, &shorter[arc.target]));
                modulus.subtract(ways, modulus.dot(step))
            };
            series.iter().enumerate().map(term).collect()
        };
        let mut factor = vec![0; states * self.last];
        factor.extend(automaton.accepting.iter().map(|&accepts| modulus.reduce(accepts.into())));
        // After the last arch comes any word, which cancels I − z·M, or nothing, which does not.
        if *perfect {
            factor = times_one_less_step(&factor);
        }
        let mut by_k = Vec::new();
        for _ in 0..*most_k {
            let mut series = Vec::with_capacity(factor.len());
            for shorter in (0..layers).map(|skipped| &factor[skipped * states..]) {
                meter.spend(shorter.len() * states)?;
                let rows = every_letter.chunks(layers * states);
                series.extend(rows.map(|row| modulus.dot(row.iter().zip(shorter))));
            }
            by_k.push(series.iter().step_by(states).rev().copied().collect());
            factor = times_one_less_step(&series);
        }
        Ok(by_k)
    }

    /// U, by its row, then the length, and then its column.
    fn signed_sum(&self, modulus: Modulus) -> Limited<Vec<u64>> {
        let budget = &self.paths.budget;
        let terms = self.terms as u64;
        let share = terms.div_ceil(JOBS).next_multiple_of(BLOCK as u64);
        let binomials = self
            .paths
            .required
            .in_class
            .iter()
            .map(|&letters| signed_binomials(letters, modulus, budget));
        let binomials = binomials.collect::<Limited<Vec<_>>>()?;
        let job = |job: usize| {
            let first = job as u64 * share;
            self.part(Deletions::new(&binomials, first, modulus), share.min(terms - first))
        };
        let count = if self.cost > costs::WORTH_THREADS { budget.thread_count() } else { 1 };
        let parts = threads::in_parallel(count, terms.div_ceil(share) as usize, job)?;
        let total =
            |place: usize| modulus.reduce(parts.iter().map(|part| u128::from(part[place])).sum());
        Ok((0..parts[0].len()).map(total).collect())
    }

    /// The sum of so many terms of U, from one on.
    fn part(&self, mut deleted: Deletions, terms: u64) -> Limited<Vec<u64>> {
        let modulus = deleted.modulus;
        let UniversalPaths { automaton, most_k, perfect, budget, .. } = self.paths;
        let mut meter = budget.meter(Growth::Table);
        let ends = Self::ends(self.paths);
        let columns: Vec<Vec<bool>> = match (most_k, perfect) {
            (1, false) => vec![automaton.accepting.clone()],
            _ => (0..ends).map(|end| (0..ends).map(|state| state == end).collect()).collect(),
        };
        let mut batch = Batch::new(automaton, ends, self.last + 1);
        for first in (0..terms).step_by(BLOCK) {
            batch.weights = [0.0; BLOCK];
            for lane in 0..BLOCK.min((terms - first) as usize) {
                for (class, letters) in automaton.classes.ids().zip(&mut batch.letters) {
                    letters[lane] =
                        (automaton.classes.size(class) as u32 - deleted.digits[class]).into();
                }
                batch.weights[lane] = deleted.weights[0] as f64;
                deleted.advance();
            }
            fill_matrix(&mut batch);
            for (column, finals) in columns.iter().enumerate() {
                add_column(&mut batch, column, finals, modulus.0 as f64);
                meter.spend(2 * (self.last + 1) * (batch.matrix.len() + finals.len()))?;
            }
        }
        let total = |lanes: &Lanes| modulus.of_word(lanes.iter().map(|&lane| lane as i64).sum());
        Ok(batch.sums.iter().map(total).collect())
    }
}

/// For each j, (−1)^j times the ways to choose j letters. By Pascal's triangle, since a composite
/// modulus allows no division.
fn signed_binomials(letters: usize, modulus: Modulus, budget: &Budget) -> Limited<Vec<u64>> {
    let mut meter = budget.meter(Growth::Table);
    let mut row = vec![modulus.reduce(1)];
    for _ in 0..letters {
        meter.spend(row.len())?;
        row.push(0);
        (1..row.len()).rev().for_each(|j| row[j] = modulus.subtract(row[j], row[j - 1]));
    }
    Ok(row)
}

/// Counts through the terms. A term's number has a digit for each class: how many letters it deletes.
struct Deletions<'a> {
    digits: Vec<u32>,
    binomials: &'a [Vec<u64>],
    /// For each class, the product of the binomials for it and all later classes.
    weights: Vec<u64>,
    modulus: Modulus,
}

impl<'a> Deletions<'a> {
    fn new(binomials: &'a [Vec<u64>], mut number: u64, modulus: Modulus) -> Self {
        let digit = |row: &Vec<u64>| {
            let digit = number % row.len() as u64;
            number /= row.len() as u64;
            digit as u32
        };
        let (digits, weights) =
            (binomials.iter().map(digit).collect(), vec![1; binomials.len() + 1]);
        let mut deletions = Deletions { digits, binomials, weights, modulus };
        deletions.reweigh(binomials.len());
        deletions
    }

    fn advance(&mut self) {
        let mut changed = 0;
        for (digit, binomials) in self.digits.iter_mut().zip(self.binomials) {
            changed += 1;
            *digit = if *digit as usize + 1 < binomials.len() { *digit + 1 } else { 0 };
            if *digit > 0 {
                break;
            }
        }
        self.reweigh(changed);
    }

    fn reweigh(&mut self, classes: usize) {
        for class in (0..classes).rev() {
            let binomial = self.binomials[class][self.digits[class] as usize];
            self.weights[class] = self.modulus.multiply(self.weights[class + 1], binomial);
        }
    }
}

/// One term in each lane.
struct Batch {
    /// The kept letters of each class.
    letters: Vec<Lanes>,
    weights: Lanes,
    /// For each state, the states that it has an arc to. Each is one entry of the matrix.
    targets: Rows<usize>,
    /// For each entry, the classes of its arcs.
    classes: Rows<usize>,
    matrix: Vec<Lanes>,
    layers: [Vec<Lanes>; 2],
    /// The sums so far, laid out as U is.
    sums: Vec<Lanes>,
    ends: usize,
}

impl Batch {
    fn new(automaton: &ClassAutomaton, ends: usize, lengths: usize) -> Batch {
        let (mut targets, mut classes) = (Rows::default(), Rows::default());
        for arcs in automaton.arcs.iter() {
            let mut arcs = arcs.to_vec();
            arcs.compact_sort_by_key(|arc| arc.target);
            for parallel in arcs.chunk_by(|a, b| a.target == b.target) {
                targets.push(parallel[0].target.index());
                classes.push_row(parallel.iter().map(|arc| arc.class.index()));
            }
            targets.end_row();
        }
        let zeros = |count| vec![[0.0; BLOCK]; count];
        Batch {
            letters: zeros(automaton.classes.len()),
            weights: [0.0; BLOCK],
            matrix: zeros(classes.len()),
            layers: [zeros(targets.len()), zeros(targets.len())],
            sums: zeros(ends * lengths * ends),
            targets,
            classes,
            ends,
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2+fma"))]
fn fill_matrix(batch: &mut Batch) {
    for (entry, classes) in batch.matrix.iter_mut().zip(batch.classes.iter()) {
        let mut sums = [0.0; BLOCK];
        for letters in classes.iter().map(|&class| &batch.letters[class]) {
            (0..BLOCK).for_each(|lane| sums[lane] += letters[lane]);
        }
        *entry = sums;
    }
}

/// Adds each lane's weighted paths into `finals`, of every length, to one column of the sums.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2+fma"))]
fn add_column(batch: &mut Batch, column: usize, finals: &[bool], modulus: f64) {
    let Batch { weights, targets, matrix, layers: [layer, previous], sums, ends, .. } = batch;
    let (inverse, lengths) = (modulus.recip(), sums.len() / (*ends * *ends));
    for (counts, &is_final) in layer.iter_mut().zip(finals) {
        *counts = if is_final { *weights } else { [0.0; BLOCK] };
    }
    for length in 0..lengths {
        for (row, counts) in layer[..*ends].iter().enumerate() {
            let sum = &mut sums[(row * lengths + length) * *ends + column];
            *sum = std::array::from_fn(|lane| reduced(sum[lane] + counts[lane], modulus, inverse));
        }
        std::mem::swap(layer, previous);
        for (state, counts) in layer.iter_mut().enumerate() {
            let mut sum = [0.0; BLOCK];
            for (&target, entry) in targets[state].iter().zip(&matrix[targets.span(state)]) {
                let onward = &previous[target];
                (0..BLOCK).for_each(|lane| sum[lane] += entry[lane] * onward[lane]);
            }
            (0..BLOCK).for_each(|lane| counts[lane] = reduced(sum[lane], modulus, inverse));
        }
    }
}
