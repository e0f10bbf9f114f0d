//! All the layers of a table, kept so that words can be spelt from the first letter on.
//!
//! When they do not fit, only every so many are kept, and those between are made again for each
//! batch of words. That takes about the square root of the room.

use super::cursor::Cursor;
use super::demand::Demand;
use super::ranker::Ranker;
use super::runs::{self, Runs};
use super::speller::Speller;
use crate::automata::LetterId;
use crate::budget::{Budget, Cap, Growth, Held, Limited};
use crate::counting::costs::{self, Load};
use crate::counting::limbs;
use crate::counting::product::{CellId, Prefix, Product, Transfer};
use crate::counting::table::{Arithmetic, Layer, Schedule};
use crate::platform::threads::in_parallel;
use num_bigint::BigUint;
use std::sync::{Arc, Mutex};

pub struct WordTable {
    pub(super) product: Arc<Product>,
    pub schedule: Schedule,
    column: usize,
    arithmetic: Arithmetic,
    pub(super) runs: Runs,
    /// Layers 0, `stride`, 2·`stride`, …
    kept: Vec<Layer>,
    stride: u64,
    /// The number of words, or less if `is_saturated`.
    pub size: BigUint,
    is_saturated: bool,
    _held: Held,
}

impl WordTable {
    /// A table of an unambiguous automaton's words, whose counts have at most `bits` bits. Those
    /// beyond the greatest rank need not be exact, which keeps a table for `list` small.
    pub fn new(
        product: &Arc<Product>,
        schedule: Schedule,
        k: usize,
        bits: f64,
        demand: Demand,
        budget: &Budget,
    ) -> Limited<Self> {
        let load = schedule.load();
        WordTable::foresee(&load, 1.0, budget)?;
        let width = demand.greatest_rank.map(|rank| rank.bits() as usize / 64 + 1);
        let arithmetic = width.map_or(Arithmetic::Exact, Arithmetic::Saturating);
        let runs = runs::of(product, budget)?;
        // A third for the kept layers, a third for those between two of them.
        let room = budget.free_memory() / 3;
        let mut meter = budget.meter(Growth::Table);
        let (mut kept, mut stride, mut bytes) = (Vec::new(), 1, 0);
        let (mut layer, mut previous) = (Layer::default(), Layer::default());
        let mut gains = Gains::default();
        for number in 0..=schedule.last {
            meter.set_progress(number as usize, schedule.last as usize);
            std::mem::swap(&mut layer, &mut previous);
            layer.fill(&schedule, number, &previous, arithmetic, &mut meter)?;
            if number % stride == 0 {
                bytes += layer.bytes();
                kept.push(layer.clone());
            }
            // The bound on the bits can be far too high, so a refusal waits for the layers to agree.
            if let Some(foreseen) = gains.at_the_end(number, layer.bits(), schedule.last) {
                let limbs = WordTable::mean_limbs(bits.min(foreseen), demand);
                WordTable::foresee(&load, limbs / 2.0, budget)?;
            }
            let is_wasteful = |bytes, stride| {
                costs::are_layers_wasted(bytes, layer.bytes() * stride as usize, demand.words)
            };
            while bytes > room || is_wasteful(bytes, stride) {
                stride *= 2;
                kept = kept.into_iter().step_by(2).collect();
                bytes = kept.iter().map(Layer::bytes).sum();
                if layer.bytes().saturating_mul(stride as usize) > room {
                    return Err(budget.out_of_memory(Growth::Table));
                }
            }
        }
        let column = Schedule::column_for(k);
        let size = limbs::to_number(layer.get(Transfer::ROOT, column));
        let is_saturated = width.is_some_and(|width| size.count_ones() == 64 * width as u64);
        let _held = budget.hold(bytes, Growth::Table)?;
        Ok(WordTable {
            product: product.clone(),
            schedule,
            column,
            arithmetic,
            runs,
            kept,
            stride,
            size,
            is_saturated,
            _held,
        })
    }

    /// Of counts that grow evenly to `bits` bits.
    pub fn mean_limbs(bits: f64, demand: Demand) -> f64 {
        let cut_off = demand.greatest_rank.map_or(f64::INFINITY, |rank| (rank.bits() / 64) as f64);
        1.0 + cut_off.min(bits / 128.0)
    }

    /// Refuses a table of counts with so many limbs on average if no budget allows its steps, or if
    /// even its checkpoints would not fit.
    pub fn foresee(load: &Load, limbs: f64, budget: &Budget) -> Limited<()> {
        Cap::Steps.check(costs::table_of_limbs(load, limbs) as u64)?;
        budget.admit::<u64>((3.0 * limbs * load.cells / load.layers.sqrt()) as usize, Growth::Table)
    }

    pub(super) fn root(&self) -> Cursor {
        Cursor::root(&self.product, self.column)
    }

    /// The words behind some cells, or the greatest `u64` if they are more. There are no checkpoints.
    #[inline]
    pub(super) fn rough_count(&self, cells: &[CellId], column: usize, left: u64) -> u64 {
        let count = |&cell| match limbs::trimmed(self.kept[left as usize].get(cell, column)) {
            [] => 0,
            &[count] => count,
            _ => u64::MAX,
        };
        cells.iter().map(count).fold(0, u64::saturating_add)
    }

    pub(super) fn cursor_bytes(&self, cursor: &Cursor) -> usize {
        2 * size_of::<Cursor>() + size_of_val(&cursor.cells[..]) + Prefix::bytes(&self.product)
    }

    /// Whether it can stand in for a table built for `greatest_rank`.
    pub fn serves(&self, greatest_rank: Option<&BigUint>) -> bool {
        !self.is_saturated || greatest_rank.is_some_and(|rank| *rank < self.size)
    }

    pub fn bytes(&self) -> usize {
        self.product.bytes() + self.kept.iter().map(Layer::bytes).sum::<usize>()
    }

    pub fn has_checkpoints(&self) -> bool {
        self.stride > 1
    }

    /// Each rank is less than `size`.
    pub fn words(&self, ranks: &[BigUint], budget: &Budget) -> Limited<Vec<Vec<LetterId>>> {
        let Schedule { last, shortfall, .. } = self.schedule;
        let speller = |rank| Speller::new(rank, &self.product, self.column, last - shortfall);
        let mut spellers: Vec<Speller> = ranks.iter().map(speller).collect();
        let threads = Speller::threads(ranks.len(), last, budget);
        self.each_stretch(budget, |first, layers| {
            self.walk(&mut spellers, first, layers, threads, budget).map(|()| true)
        })?;
        Ok(spellers.into_iter().map(|speller| speller.word).collect())
    }

    /// How many of the words come before `word`, which may be any. The counts are exact.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
        let mut ranker = Ranker::new(word, &self.product, &self.runs, self.column, &self.size);
        self.each_stretch(budget, |first, layers| {
            ranker.descend(self.downwards(first, layers), budget)
        })?;
        Ok(ranker.finish())
    }

    /// Visits the layers below the last, some at a time from the top, for as long as `visit` says.
    /// It gets the number of the first of them.
    fn each_stretch(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(u64, &[Layer]) -> Limited<bool>,
    ) -> Limited<()> {
        let last = self.schedule.last;
        if !self.has_checkpoints() {
            return visit(0, &self.kept[..last as usize]).map(drop);
        }
        let mut meter = budget.meter(Growth::Table);
        let starts = last.div_ceil(self.stride) as usize;
        for (place, checkpoint) in self.kept[..starts].iter().enumerate().rev() {
            meter.set_progress(starts - place, starts);
            let first = place as u64 * self.stride;
            let mut layers = vec![checkpoint.clone()];
            for number in first + 1..last.min(first + self.stride) {
                let (mut layer, previous) = (Layer::default(), &layers[layers.len() - 1]);
                layer.fill(&self.schedule, number, previous, self.arithmetic, &mut meter)?;
                layers.push(layer);
            }
            if !visit(first, &layers)? {
                break;
            }
        }
        Ok(())
    }

    /// The layers from the highest down to layer `first`, and whether a word may end above each.
    fn downwards<'a>(
        &self,
        first: u64,
        layers: &'a [Layer],
    ) -> impl Iterator<Item = (&'a Layer, bool)> + use<'a> {
        let endings = self.schedule.shortfall.saturating_sub(first);
        layers.iter().enumerate().rev().map(move |(place, layer)| (layer, (place as u64) < endings))
    }

    /// Takes the spellers down through `layers`, which start with layer `first`.
    fn walk(
        &self,
        spellers: &mut [Speller],
        first: u64,
        layers: &[Layer],
        threads: usize,
        budget: &Budget,
    ) -> Limited<()> {
        let at_once = layers.last().map_or(0, |last| costs::CACHED_BYTES / last.bytes()).max(1);
        let groups: Vec<Mutex<&mut [Speller]>> = spellers.chunks_mut(16).map(Mutex::new).collect();
        let walk_group = |group: usize| {
            let mut meter = budget.meter(Growth::Output);
            let mut spellers = groups[group].lock().expect("each group is taken once");
            // A few layers at a time, so that they are fetched once for the group.
            for (place, layers) in layers.chunks(at_once).enumerate().rev() {
                let descend = |speller: &mut Speller| {
                    let layers = self.downwards(first + (place * at_once) as u64, layers);
                    speller.descend(&self.product, &self.runs, layers)
                };
                let Some(work) = spellers.iter_mut().filter_map(descend).reduce(|a, b| a + b)
                else {
                    break;
                };
                meter.spend(work)?;
            }
            Ok(())
        };
        in_parallel(threads, groups.len(), walk_group)?;
        budget.poll(Growth::Output)
    }
}

/// The bits that the layers gained while their number last doubled.
#[derive(Default)]
struct Gains {
    bits: usize,
    gain: usize,
}

impl Gains {
    /// The bits of the last layer, when the gain has about doubled too, as exponential growth has it.
    fn at_the_end(&mut self, number: u64, bits: usize, last: u64) -> Option<f64> {
        if !number.is_power_of_two() {
            return None;
        }
        let gain = bits.saturating_sub(self.bits);
        let is_steady = self.gain >= 64 && 4 * gain >= 7 * self.gain;
        *self = Gains { bits, gain };
        is_steady.then(|| bits as f64 + 2.0 * gain as f64 * (last - number) as f64 / number as f64)
    }
}
