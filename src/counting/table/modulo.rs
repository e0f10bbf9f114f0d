//! The plain kernel modulo a number: one machine word for each count.

use super::schedule::Window;
use super::{Readings, Schedule, Summand};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::modular::Modulus;
use crate::counting::product::{CellId, Entry};
use num_bigint::BigUint;

pub(super) fn run(
    schedule: &Schedule,
    modulus: Modulus,
    readings: &Readings,
    budget: &Budget,
) -> Limited<Vec<BigUint>> {
    let (transfer, mut meter) = (&schedule.transfer, budget.meter(Growth::Table));
    let long_weights: Vec<u64> =
        transfer.long_weights().iter().map(|weight| modulus.of_signed(weight)).collect();
    let weights = transfer.matrix.pairs().map(|(cell, entry)| match cell < transfer.long_rows() {
        true => long_weights[entry.weight as usize],
        false => modulus.of_word(entry.weight),
    });
    let weights: Vec<u64> = weights.collect();
    let mut reader = readings.reader::<BigUint>();
    let (mut layer, mut previous) = <((Window, Vec<u64>), (Window, Vec<u64>))>::default();
    let get = |(window, counts): &(Window, Vec<u64>), cell: CellId, column| {
        window.place(cell, column).map_or(0, |place| counts[place])
    };
    for number in 0..=schedule.last {
        meter.set_progress(number as usize, schedule.last as usize);
        std::mem::swap(&mut layer, &mut previous);
        let (window, counts) = &mut layer;
        *window = schedule.window(number);
        counts.clear();
        let size = window.cells.len().saturating_mul(window.columns.len());
        meter.admit::<u64>(size.saturating_sub(counts.capacity()))?;
        for cell in window.cells.clone() {
            let (entries, weights) = (&transfer.matrix[cell], &weights[transfer.matrix.span(cell)]);
            let ends_here = transfer.cells[cell].accepts && number <= schedule.shortfall;
            for column in window.columns.clone() {
                meter.spend(entries.len() + 4)?;
                let onward = |entry: &Entry| {
                    get(&previous, entry.target, column.wrapping_sub(entry.shift as usize))
                };
                let sum = modulus.dot(entries.iter().map(onward).zip(weights));
                counts.push(sum + u64::from(ends_here && column == 0));
            }
        }
        reader.read(number, &mut meter, |summands, earlier| {
            let count = |cell, column| Some(get(&layer, cell, column).into());
            let sum = Summand::add_up(summands, count, |sum| Some(earlier[sum].clone()));
            sum.unwrap_or_default() % modulus.0
        })?;
        meter.spend(8)?;
    }
    Ok(reader.values)
}
