//! Orders the slots of each column so that few edges cross.

use super::layers::Layers;
use crate::budget::{Limited, Meter};
use crate::support::CompactSort;

const SWEEPS: usize = 16;

/// Gives the number of crossings that are left.
pub fn untangle(layers: &mut Layers, meter: &mut Meter) -> Limited<usize> {
    let mut order = Order { places: vec![0; layers.slots.len()], layers };
    (0..order.layers.columns.len()).for_each(|column| order.number(column));
    let mut best = (order.crossings(), order.layers.columns.clone());
    for sweep in 0..SWEEPS {
        if best.0 == 0 {
            break;
        }
        let (side, count) = (sweep % 2, order.layers.columns.len());
        for step in 0..count {
            let column = if side == 0 { step } else { count - 1 - step };
            meter.spend(16 * order.layers.columns[column].len())?;
            order.sort_by_neighbours(column, side);
        }
        for pass in 0..2 * count {
            // Swaps that gain nothing can open the way for some that do.
            order.swap_neighbours(pass % count, sweep % 4 >= 2 && pass < count);
        }
        let crossings = order.crossings();
        if crossings < best.0 {
            best = (crossings, order.layers.columns.clone());
        }
    }
    layers.columns = best.1;
    Ok(best.0)
}

struct Order<'a> {
    layers: &'a mut Layers,
    /// Of each slot in its column.
    places: Vec<usize>,
}

impl Order<'_> {
    fn number(&mut self, column: usize) {
        for (place, &slot) in self.layers.columns[column].iter().enumerate() {
            self.places[slot] = place;
        }
    }

    fn beside(&self, slot: usize, side: usize) -> impl ExactSizeIterator<Item = usize> {
        self.layers.slots[slot].neighbours[side].iter().map(|&other| self.places[other])
    }

    /// By their mean place. A slot with no neighbour on that side keeps its own.
    fn sort_by_neighbours(&mut self, column: usize, side: usize) {
        let mean = |slot: usize| {
            let places = self.beside(slot, side);
            let count = places.len();
            (count > 0).then(|| (places.sum::<usize>() as f64 / count as f64, slot))
        };
        let mut moved: Vec<_> =
            self.layers.columns[column].iter().filter_map(|&slot| mean(slot)).collect();
        let freed: Vec<usize> = moved.iter().map(|&(_, slot)| self.places[slot]).collect();
        moved.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        for (place, (_, slot)) in freed.into_iter().zip(moved) {
            self.layers.columns[column][place] = slot;
        }
        self.number(column);
    }

    fn swap_neighbours(&mut self, column: usize, swaps_ties: bool) {
        for place in 1..self.layers.columns[column].len() {
            let [upper, lower] = [place - 1, place].map(|at| self.layers.columns[column][at]);
            let (now, swapped) = (self.crossings_of(upper, lower), self.crossings_of(lower, upper));
            if swapped < now || (swaps_ties && now > 0 && swapped == now) {
                self.layers.columns[column].swap(place - 1, place);
                self.places.swap(upper, lower);
            }
        }
    }

    fn crossings_of(&self, upper: usize, lower: usize) -> usize {
        let on = |side| {
            let passed = |high| self.beside(lower, side).filter(|&low| low < high).count();
            self.beside(upper, side).map(passed).sum::<usize>()
        };
        on(0) + on(1)
    }

    fn crossings(&self) -> usize {
        let mut crossings = 0;
        for column in &self.layers.columns {
            // Where the edges of the slots above end, sorted.
            let mut ends: Vec<usize> = Vec::new();
            for &slot in column {
                let after = |ends: &[usize], place| ends.partition_point(|&end| end <= place);
                crossings +=
                    self.beside(slot, 1).map(|at| ends.len() - after(&ends, at)).sum::<usize>();
                self.beside(slot, 1).for_each(|at| ends.insert(after(&ends, at), at));
            }
        }
        crossings
    }
}
