//! Fills a table arch by arch, and not layer by layer, by running a signed matrix's `Filters`.

use super::lanes::centred;
use super::products::{ROUNDER, SHORT_LIMIT, TERMS_AT_ONCE, reduced};
use super::{Readings, Schedule, Summand};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::modular::Modulus;
use crate::counting::product::{Filters, Tap};
use multiversion::multiversion;
use std::ops::{Range, RangeInclusive};

/// Moduli that are worked on together. Their two sums each still fit the registers of AVX2.
pub const LANES: usize = 16;

/// Lengths that a filter runs through between two looks at the budget.
const STRETCH: usize = 1024;

/// Which counts from the start are wanted. The fields are those of a `Schedule`.
pub struct Run {
    pub last: u64,
    pub shortfall: u64,
    pub columns: RangeInclusive<usize>,
    /// No arch has fewer letters.
    pub arch_length: usize,
}

impl Run {
    pub fn of(schedule: &Schedule) -> Run {
        let (columns, arch_length) = (schedule.root_columns(), schedule.transfer.required.count);
        Run { last: schedule.last, shortfall: schedule.shortfall, columns, arch_length }
    }

    /// The signals before and after a pass, a filter's own sums beside each, and the results.
    pub fn bytes(&self, filters: &Filters) -> f64 {
        let length = (self.last as f64 + 1.0) + filters.longest_lag as f64;
        let rows = 2.0 * (filters.signals as f64 + 1.0) + self.columns.clone().count() as f64;
        (length * rows + filters.weights.len() as f64) * size_of::<Block>() as f64
    }
}

/// The residues of the readings, one after another. A signed matrix is read only at its root.
pub fn fill(
    filters: &Filters,
    schedule: &Schedule,
    moduli: &[Modulus],
    readings: &Readings,
    budget: &Budget,
) -> Limited<Vec<u64>> {
    let run = Run::of(schedule);
    let (roots, mut meter) = (roots(filters, &run, moduli, budget)?, budget.meter(Growth::Table));
    let mut reader = readings.reader::<Vec<u64>>();
    for layer in 0..=schedule.last {
        reader.read(layer, &mut meter, |summands, _| {
            let [Summand::Count { column, .. }] = *summands else {
                unreachable!("only roots are read")
            };
            let block = &roots[column - run.columns.start()][layer as usize];
            block.residues(moduli).collect()
        })?;
    }
    Ok(reader.values.concat())
}

/// Signal 0 for each column and length, modulo up to `LANES` numbers.
pub fn roots(
    filters: &Filters,
    run: &Run,
    moduli: &[Modulus],
    budget: &Budget,
) -> Limited<Vec<Vec<Block>>> {
    let mut meter = budget.meter(Growth::Table);
    let _held = budget.hold(run.bytes(filters) as usize, Growth::Table)?;
    let by_lane = |value: &dyn Fn(Modulus) -> f64| {
        Block(std::array::from_fn(|lane| value(moduli[lane % moduli.len()])))
    };
    let weights = filters.weights.iter().map(|weight| by_lane(&|modulus| centred(weight, modulus)));
    let weights: Vec<Block> = weights.collect();
    let reduction =
        (by_lane(&|modulus| modulus.0 as f64), by_lane(&|modulus| (modulus.0 as f64).recip()));
    // Each signal follows zeros, for the taps that reach back before length 0.
    let (margin, lengths) = (filters.longest_lag, run.last as usize + 1);
    let place = |signal: usize| signal * (margin + lengths) + margin;
    let own = place(filters.signals);
    let mut signals = budget.filled(ZERO, own + lengths, Growth::Table)?;
    let mut next = signals.clone();
    signals[margin..][..=run.shortfall as usize].fill(Block([1.0; LANES]));
    let (mut roots, columns) = (Vec::new(), &run.columns);
    let is_short = moduli.iter().all(|modulus| modulus.0 <= SHORT_LIMIT);
    let filter_stretch = if is_short { filter_short } else { filter_long };
    let has_feedback = filters.taps().any(|tap| tap.input.is_none());
    for (arches, pass) in filters.passes(columns.end() + 1).enumerate() {
        meter.set_progress(arches, columns.end() + 2);
        // The arches before this one take so many letters.
        let first = (arches.saturating_sub(1) * run.arch_length).min(lengths);
        // Without feedback, each pass makes a signal longer by no more than a lag.
        let longest = run.shortfall as usize + (arches + 1) * filters.longest_lag;
        let end = if has_feedback { lengths } else { lengths.min(longest + 1) };
        signals[own..own + first].fill(ZERO);
        let by_output = pass.chunk_by(|one, other| one.output == other.output);
        for group in by_output.flat_map(|filters| filters.chunks(FILTERS_AT_ONCE)) {
            let output = &mut next[place(group[0].output)..];
            for filter in group {
                let source = |tap: &Tap| tap.input.map_or(own, place) - tap.lag;
                let taps = filter.taps.iter().map(|tap| (source(tap), &weights[tap.weight]));
                let taps: Vec<_> = taps.collect();
                for start in (first..end).step_by(STRETCH) {
                    let stretch = start..end.min(start + STRETCH);
                    meter.spend(4 * taps.len() * stretch.len())?;
                    filter_stretch(&mut signals, own, &taps, output, stretch, &reduction);
                }
            }
            let (Block(moduli), Block(inverses)) = &reduction;
            for Block(sums) in output.iter_mut().take(end).skip(first) {
                *sums =
                    std::array::from_fn(|lane| reduced(sums[lane], moduli[lane], inverses[lane]));
            }
        }
        std::mem::swap(&mut signals, &mut next);
        next.fill(ZERO);
        if arches > *columns.start() {
            roots.push(signals[margin..][..lengths].to_vec());
        }
    }
    Ok(roots)
}

/// Starts a cache line, so that no load spans two.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Block([f64; LANES]);

impl Block {
    pub fn residues(&self, moduli: &[Modulus]) -> impl Iterator<Item = u64> {
        moduli.iter().zip(self.0).map(|(modulus, lane)| modulus.of_word(lane as i64))
    }
}

const ZERO: Block = Block([0.0; LANES]);

/// A sum that starts here is rounded to multiples of 2^46, and moduli are no greater than that.
const OFFSET: f64 = 1.5 * (1u128 << 98) as f64;
/// So many residues add up to less than 2^52.
const FILTERS_AT_ONCE: usize = 64;

/// Each tap has its place in `signals` for length 0, and its weight. Products pass 2^53, so a sum is
/// kept in two parts, and a fused multiply-add finds what the upper part lost. `TERMS_AT_ONCE` products
/// leave the quotient by the modulus less than 0.8 off, and so the residue too.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2+fma"))]
fn filter_long(
    signals: &mut [Block],
    own: usize,
    taps: &[(usize, &Block)],
    output: &mut [Block],
    lengths: Range<usize>,
    reduction: &(Block, Block),
) {
    let (Block(moduli), Block(inverses)) = reduction;
    for length in lengths {
        let mut lower = [0.0; LANES];
        for taps in taps.chunks(TERMS_AT_ONCE) {
            let mut upper = [OFFSET; LANES];
            for &(place, Block(weights)) in taps {
                let counts = &signals[place + length].0;
                for lane in 0..LANES {
                    let sum = weights[lane].mul_add(counts[lane], upper[lane]);
                    lower[lane] += weights[lane].mul_add(counts[lane], upper[lane] - sum);
                    upper[lane] = sum;
                }
            }
            for lane in 0..LANES {
                let upper = upper[lane] - OFFSET;
                let quotient = (upper + lower[lane]).mul_add(inverses[lane], ROUNDER) - ROUNDER;
                lower[lane] += (-quotient).mul_add(moduli[lane], upper);
            }
        }
        signals[own + length].0 = lower;
        let total = &mut output[length].0;
        for lane in 0..LANES {
            total[lane] += lower[lane];
        }
    }
}

/// The same for moduli up to `SHORT_LIMIT`, whose products are exact.
#[multiversion(targets("x86_64+avx2"))]
fn filter_short(
    signals: &mut [Block],
    own: usize,
    taps: &[(usize, &Block)],
    output: &mut [Block],
    lengths: Range<usize>,
    reduction: &(Block, Block),
) {
    let (Block(moduli), Block(inverses)) = reduction;
    for length in lengths {
        let mut sums = [0.0; LANES];
        for taps in taps.chunks(TERMS_AT_ONCE) {
            for &(place, Block(weights)) in taps {
                let counts = &signals[place + length].0;
                for lane in 0..LANES {
                    sums[lane] += weights[lane] * counts[lane];
                }
            }
            for lane in 0..LANES {
                sums[lane] = reduced(sums[lane], moduli[lane], inverses[lane]);
            }
        }
        signals[own + length].0 = sums;
        let total = &mut output[length].0;
        for lane in 0..LANES {
            total[lane] += sums[lane];
        }
    }
}
