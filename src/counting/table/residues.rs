//! The fast kernel: a table in `lanes`, modulo many primes or modulo the number that was asked for.
//!
//! Batches of primes split over threads with no talk between them, and the Chinese remainder
//! theorem gives the counts back.

use super::lanes::{LaneLayers, Layout};
use super::products::{LONG_LIMIT, filter_limit};
use super::signals::LANES;
use super::{Job, Readings, Schedule, Summand, signals};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs::{self, BLOCK};
use crate::counting::modular::{Modulus, Remainders, primes_below, primes_for};
use crate::methods::counted;
use num_bigint::BigUint;
use std::sync::atomic::{AtomicU64, Ordering};

/// There are too few smaller primes for a long count.
const LEAST_PRIME: u64 = 1 << 30;
/// The most layers between two reductions.
const LONGEST_PERIOD: u32 = 12;

/// How a table is laid out in lanes.
#[derive(Clone)]
pub(super) struct Residues {
    /// The only one, in place of primes.
    modulus: Option<Modulus>,
    prime_limit: u64,
    order: Filling,
    primes_per_batch: usize,
    batches: usize,
    threads: usize,
    pub cost: f64,
}

#[derive(Clone, Copy)]
enum Filling {
    /// Values grow for `period` layers between reductions.
    ByLayers {
        period: u32,
    },
    ByArches,
}

impl Residues {
    /// For counts of `bits` bits, or modulo a number. `None` if this kernel cannot hold them.
    pub fn by_layers(job: &Job, bits: f64, budget: &Budget) -> Option<Residues> {
        let Job { schedule, ref load, modulus, results } = *job;
        let transfer = &schedule.transfer;
        let greatest = if transfer.signed.is_some() { LONG_LIMIT } else { u64::MAX };
        // Reducing less often takes smaller primes, and so more of them.
        let mut measured =
            costs::measures_growth(load, transfer.size()).then(|| transfer.growths());
        let options = (1..=LONGEST_PERIOD).filter_map(|period| {
            let growth =
                measured.as_mut().map_or(transfer.fan_out.checked_pow(period), Iterator::next)?;
            let limit = greatest.min((1 << 53) / growth.max(period.into()).max(2));
            let primes = modulus.map_or(primes_for(bits, limit), |_| 1.0);
            let fits = limit >= modulus.map_or(LEAST_PRIME, |modulus| modulus.0.max(LEAST_PRIME));
            fits.then_some((limit, period, primes, primes * costs::table_in_one_lane(load, period)))
        });
        let (prime_limit, period, primes, work) = options.min_by(|a, b| a.3.total_cmp(&b.3))?;
        // Rows long enough to waste little of their last block, unless that spills the cache.
        let cells = transfer.cells.len();
        let row = if cells > costs::CELLS_IN_CACHE { BLOCK } else { 4 * BLOCK } as f64;
        let columns = load.mean_columns.max(1.0);
        let widest = (row / columns.ceil()).floor().clamp(1.0, primes.max(1.0));
        let filling = |width: f64| {
            let lanes = (columns * width / BLOCK as f64).ceil() * BLOCK as f64 / columns;
            (primes / width).ceil() * costs::table_in_lanes(load, period, lanes)
        };
        let all_columns = schedule.window(schedule.last).columns.end as f64;
        let bytes = Layout::bytes(cells, all_columns, widest);
        let threads = threads_for(work, bytes, results, primes, budget)?;
        // Narrower batches give each thread one, unless they leave too many lanes idle.
        let narrow = widest.min((primes / threads as f64).ceil()).max(1.0);
        let width = if filling(narrow) < 1.5 * filling(widest) { narrow } else { widest };
        Some(Residues {
            modulus,
            prime_limit,
            order: Filling::ByLayers { period },
            primes_per_batch: width as usize,
            batches: (primes / width).ceil() as usize,
            threads,
            cost: filling(widest) + costs::chinese_remainders(primes, results),
        })
    }

    /// The same for a matrix that has filters.
    pub fn by_arches(job: &Job, bits: f64, budget: &Budget) -> Option<Residues> {
        let Job { schedule, modulus, results, .. } = *job;
        let filters = schedule.transfer.filters()?;
        let prime_limit = filter_limit();
        if modulus.is_some_and(|modulus| modulus.0 > prime_limit) {
            return None;
        }
        let primes = modulus.map_or(primes_for(bits, prime_limit), |_| 1.0);
        let batches = (primes / LANES as f64).ceil();
        let taps = filters.work(schedule.root_columns().end() + 1);
        let each_batch = LANES as f64 * costs::filtering(taps, schedule.last);
        let bytes = signals::Run::of(schedule).bytes(filters);
        Some(Residues {
            modulus,
            prime_limit,
            order: Filling::ByArches,
            primes_per_batch: (primes / batches).ceil() as usize,
            batches: batches as usize,
            threads: threads_for(each_batch, bytes, results, primes, budget)?,
            cost: batches * each_batch + costs::chinese_remainders(primes, results),
        })
    }

    /// Its moduli, for `explain`.
    pub fn describe(&self) -> String {
        let primes = || counted(self.batches * self.primes_per_batch, "prime");
        format!("modulo {}", self.modulus.map_or_else(primes, |modulus| modulus.0.to_string()))
    }

    pub fn run(
        &self,
        schedule: &Schedule,
        readings: &Readings,
        budget: &Budget,
    ) -> Limited<Vec<BigUint>> {
        let primes = self.modulus.into_iter().chain(primes_below(self.prime_limit));
        let (width, threads) = (self.primes_per_batch, self.threads);
        let primes = primes.take(self.batches * width);
        let remainders = match self.order {
            Filling::ByLayers { period } => {
                let columns = schedule.window(schedule.last).columns.end;
                let layout = Layout::new(&schedule.transfer, columns, width, budget)?;
                let (layers_done, batch_count) = (AtomicU64::new(0), self.batches as u64);
                let table = Layers { schedule, layout, period, readings, layers_done, batch_count };
                Remainders::of_batches(primes, width, threads, budget, |it| table.fill(it, budget))
            }
            Filling::ByArches => {
                let filters = schedule.transfer.filters().expect("only filters are run by arches");
                let fill = |primes: &_| signals::fill(filters, schedule, primes, readings, budget);
                Remainders::of_batches(primes, width, threads, budget, fill)
            }
        };
        Ok(remainders?.numbers)
    }
}

/// The threads for so much work, of which each takes `bytes`. `None` if not even one has room.
fn threads_for(work: f64, bytes: f64, results: f64, primes: f64, budget: &Budget) -> Option<usize> {
    let room = 0.75 * budget.free_memory() as f64 - 16.0 * results * primes;
    let wanted =
        if work > costs::WORTH_THREADS && primes > 1.0 { budget.thread_count() } else { 1 };
    Some(wanted.min((room / bytes) as usize)).filter(|&fit| fit > 0 && primes < costs::MOST_PRIMES)
}

/// What the batches of a table share when it is filled layer by layer.
struct Layers<'a> {
    schedule: &'a Schedule,
    layout: Layout,
    period: u32,
    readings: &'a Readings,
    layers_done: AtomicU64,
    batch_count: u64,
}

impl Layers<'_> {
    /// The residues modulo `primes`, of one result after another.
    fn fill(&self, primes: &[Modulus], budget: &Budget) -> Limited<Vec<u64>> {
        let Layers { schedule, layout, readings, layers_done, .. } = self;
        let mut meter = budget.meter(Growth::Table);
        let mut reader = readings.reader::<Vec<u64>>();
        let mut layers = LaneLayers::new(&schedule.transfer, layout, primes, budget)?;
        let ones = vec![1.0; primes.len()];
        for number in 0..=schedule.last {
            let window = schedule.window(number);
            layers.advance(&window, number % u64::from(self.period) == 0, &mut meter)?;
            if number <= schedule.shortfall && window.columns.contains(&0) {
                layers.add_to_accepting(&window.cells, &ones);
            }
            reader.read(number, &mut meter, |summands, earlier| {
                let value = |lane: usize, summand: &Summand| match *summand {
                    Summand::Count { column, .. } if !window.columns.contains(&column) => 0,
                    Summand::Count { cell, column, weight } => {
                        i128::from(layers.get(cell.index(), column, lane)) * i128::from(weight)
                    }
                    Summand::Earlier(sum) => earlier[sum][lane].into(),
                    Summand::One => 1,
                };
                let residue = |(lane, prime): (usize, &Modulus)| {
                    let sum: i128 = summands.iter().map(|summand| value(lane, summand)).sum();
                    sum.rem_euclid(prime.0.into()) as u64
                };
                primes.iter().enumerate().map(residue).collect()
            })?;
            if number % 64 == 0 {
                let done = layers_done.fetch_add(64, Ordering::Relaxed) / self.batch_count;
                meter.set_progress(done as usize, schedule.last as usize + 64);
            }
            meter.spend(8)?;
        }
        Ok(reader.values.concat())
    }
}
