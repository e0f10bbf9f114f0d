//! The plain kernel: a layer's counts as limbs, side by side in one array.

use super::schedule::Window;
use super::{Readings, Schedule, Summand};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::counting::limbs;
use crate::counting::product::{CellId, Entry};
use num_bigint::BigUint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Exact,
    /// A count that needs more limbs than these has all their bits set.
    Saturating(usize),
}

/// The default is the layer before the first, in which every count is zero.
#[derive(Clone, Default)]
pub struct Layer {
    window: Window,
    /// Limbs for each count, and a bound on the bits that any of them uses.
    width: usize,
    bits: usize,
    limbs: Vec<u64>,
}

impl Layer {
    /// May have zeros at the top.
    #[inline]
    pub fn get(&self, cell: CellId, column: usize) -> &[u64] {
        let place = self.window.place(cell, column);
        place.map_or(&[], |place| &self.limbs[place * self.width..][..self.bits.div_ceil(64)])
    }

    /// No count has more.
    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn bytes(&self) -> usize {
        size_of::<Layer>() + size_of_val(&self.limbs[..])
    }

    /// Becomes layer `number`, the one after `previous`, in the memory that it has.
    pub fn fill(
        &mut self,
        schedule: &Schedule,
        number: u64,
        previous: &Layer,
        arithmetic: Arithmetic,
        meter: &mut Meter,
    ) -> Limited<()> {
        let transfer = &*schedule.transfer;
        let bits = previous.bits + (transfer.fan_out + 1).ilog2() as usize + 1;
        let width = match arithmetic {
            Arithmetic::Exact => bits.div_ceil(64),
            Arithmetic::Saturating(most) => bits.div_ceil(64).min(most),
        };
        let Window { cells, columns } = schedule.window(number);
        let size = cells.len().saturating_mul(columns.len()).saturating_mul(width);
        if size > self.limbs.capacity() {
            self.limbs = Vec::new();
            meter.admit::<u64>(size)?;
        }
        self.limbs.clear();
        self.limbs.resize(size, 0);
        // The bitwise OR of the counts' two highest limbs bounds their bits.
        let (mut highest, mut second) = (0, 0);
        let mut counts = self.limbs.chunks_exact_mut(width);
        for cell in cells.clone() {
            let entries = &transfer.matrix[cell];
            let ends_here = transfer.cells[cell].accepts && number <= schedule.shortfall;
            for (column, count) in columns.clone().zip(&mut counts) {
                meter.spend((entries.len() + 1) * (1 + width / 8))?;
                count[0] = u64::from(ends_here && column == 0);
                let onward = |entry: &Entry| {
                    previous.get(entry.target, column.wrapping_sub(entry.shift as usize))
                };
                let terms = entries.iter().map(|entry| (onward(entry), entry.weight as u64));
                add_up(count, terms);
                highest |= count[width - 1];
                second |= count[width.saturating_sub(2)];
            }
        }
        let below = width.saturating_sub(2);
        let top = if width == 1 { &[highest][..] } else { &[second, highest] };
        self.bits = 64 * below + limbs::bit_length(limbs::trimmed(top));
        (self.window, self.width) = (Window { cells, columns }, width);
        meter.spend(8)
    }
}

#[inline]
fn add_up<'a>(sum: &mut [u64], terms: impl Iterator<Item = (&'a [u64], u64)>) {
    if let [sum] = sum {
        let transfer = |(count, weight): (&[u64], u64)| {
            u128::from(*count.first().unwrap_or(&0)) * u128::from(weight)
        };
        let total = u128::from(*sum) + terms.map(transfer).sum::<u128>();
        *sum = total.try_into().unwrap_or(u64::MAX);
    } else if terms
        .fold(false, |full, (count, weight)| limbs::add_product(sum, count, weight) | full)
    {
        sum.fill(u64::MAX);
    }
}

pub(super) fn run(
    schedule: &Schedule,
    readings: &Readings,
    budget: &Budget,
) -> Limited<Vec<BigUint>> {
    let mut meter = budget.meter(Growth::Table);
    let mut reader = readings.reader::<BigUint>();
    let (mut layer, mut previous) = (Layer::default(), Layer::default());
    for number in 0..=schedule.last {
        meter.set_progress(number as usize, schedule.last as usize);
        std::mem::swap(&mut layer, &mut previous);
        layer.fill(schedule, number, &previous, Arithmetic::Exact, &mut meter)?;
        reader.read(number, &mut meter, |terms, earlier| {
            let count = |cell, column| Some(limbs::to_number(layer.get(cell, column)));
            Summand::add_up(terms, count, |sum| Some(earlier[sum].clone())).unwrap_or_default()
        })?;
    }
    Ok(reader.values)
}
