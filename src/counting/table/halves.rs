//! One exact count from two tables that meet in the middle of the word.
//!
//! Residues cost the same in every layer, though only the last layer has all the digits. So the ways
//! to reach each cell with the first half of the letters are counted apart from the ways to finish
//! with the second. Each takes half the layers and half the primes, and the count is the sum of
//! their products.

use super::{Kernel, Readings, Schedule, Summand};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::product::{CellId, Transfer};
use num_bigint::BigUint;
use std::sync::Arc;

pub struct Halves {
    /// On the reversed matrix, where a column is the number of arches that have closed.
    first: (Schedule, Readings),
    second: (Schedule, Readings),
}

impl Halves {
    /// For the root in the last layer of `whole`, whose matrix is not signed.
    pub fn of(whole: &Schedule, k: usize, budget: &Budget) -> Limited<Halves> {
        let (transfer, top) = (&whole.transfer, Schedule::column_for(k));
        let (middle, shortest) = (whole.last / 2, whole.last - whole.shortfall);
        let reversed = Arc::new(transfer.reversed(top, budget)?);
        // Its root is one letter past the cells. All its columns are filled, so each count is
        // exact, and is zero wherever the second half has left a cell out.
        let first = Schedule::new(&reversed, shortest.min(middle) + 1..=middle + 1, 0, 0..=k);
        let (first, second) = (first.up_to(middle), whole.clone().up_to(whole.last - middle));
        let count = |cell, column| Summand::Count { cell, column, weight: 1 };
        let (mut reaching, mut finishing) = (Readings::default(), Readings::default());
        let accepting = (0..transfer.cells.len()).filter(|&cell| transfer.cells[cell].accepts);
        let ends: Vec<Summand> =
            accepting.map(|cell| count(Transfer::in_reverse(cell), top)).collect();
        let mut meter = budget.meter(Growth::Table);
        for length in shortest..middle {
            meter.spend(ends.len())?;
            meter.admit::<Summand>(reaching.sums.items().len())?;
            reaching.sums.push_row(ends.iter().copied());
            reaching.end_group(length);
        }
        let window = second.window(second.last);
        budget.admit::<[Summand; 4]>(window.cells.len() * window.columns.len(), Growth::Table)?;
        for cell in window.cells {
            let is_plain = transfer.cells[cell].is_plain;
            for column in window.columns.clone().filter(|&column| column == 0 || !is_plain) {
                reaching.sums.push_row([count(Transfer::in_reverse(cell), top - column)]);
                finishing.sums.push_row([count(CellId::new(cell), column)]);
            }
        }
        reaching.end_group(first.last);
        finishing.end_group(second.last);
        Ok(Halves { first: (first, reaching), second: (second, finishing) })
    }

    /// Each table, and the numbers that are read from it.
    pub fn tables(&self) -> [(&Schedule, f64); 2] {
        [&self.first, &self.second].map(|(half, readings)| (half, readings.sums.len() as f64))
    }

    /// With a kernel for each of the `tables`.
    pub fn sum(&self, [first, second]: &[Kernel; 2], budget: &Budget) -> Limited<BigUint> {
        let reaching = first.run(&self.first.0, &self.first.1, budget)?;
        let finishing = second.run(&self.second.0, &self.second.1, budget)?;
        let (short_words, reaching) = reaching.split_at(reaching.len() - finishing.len());
        let mut meter = budget.meter(Growth::Digits);
        let mut sum: BigUint = short_words.iter().sum();
        for (before, after) in reaching.iter().zip(&finishing) {
            meter.spend(before.bits() as usize)?;
            sum += before * after;
        }
        Ok(sum)
    }
}
