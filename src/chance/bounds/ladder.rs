//! The matrix of a chain, its square, the square of that, and so on as far as it pays.

use super::floats::{Matrix, Multiplier};
use crate::budget::{Budget, Cap, Growth, Held, Limited, Meter};
use crate::chance::markov::MarkovChain;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

pub(in crate::chance) struct Ladder<'a> {
    /// Rung i takes 2^i steps.
    pub(super) rungs: Vec<(Matrix, Held)>,
    pub(super) is_absorbing: Vec<bool>,
    pub(super) multiplier: Multiplier,
    pub(super) meter: Meter<'a>,
}

/// The products that it takes to apply a matrix so many times, and to do that by squaring. A square
/// is taken to be full, as it soon is. Squaring stops when there are fewer applications than rows.
fn products(size: usize, entries: usize, times: f64) -> (f64, f64) {
    let size = size as f64;
    (times * (entries as f64 + size), size.powi(3) * ((times / size).max(1.0).log2() + 2.0))
}

impl<'a> Ladder<'a> {
    /// The vectors have `size` columns, and floats of `width` limbs.
    pub fn new(
        chain: &MarkovChain,
        size: usize,
        width: usize,
        budget: &'a Budget,
    ) -> Limited<Self> {
        let (multiplier, meter) =
            (Multiplier::new(size, width, budget)?, budget.meter(Growth::Table));
        let is_absorbing =
            (0..size).map(|node| node < chain.len() && chain.is_absorbing(node)).collect();
        let mut ladder = Ladder { rungs: Vec::new(), is_absorbing, multiplier, meter };
        ladder.add(Matrix::of(chain, size, width, budget)?)?;
        Ok(ladder)
    }

    /// In nanoseconds.
    pub fn cost(chain: &MarkovChain, steps: f64, width: usize) -> f64 {
        let (by_steps, by_squares) = products(chain.len(), chain.weights.len(), steps);
        by_steps.min(by_squares) * (3.0 + 0.5 * (width * width) as f64)
    }

    fn add(&mut self, rung: Matrix) -> Limited<()> {
        let held = self.meter.budget().hold(rung.bytes(), Growth::Table)?;
        self.rungs.push((rung, held));
        Ok(())
    }

    pub(super) fn step(&mut self, vector: &Matrix) -> Limited<Matrix> {
        self.multiplier.product(vector, &self.rungs[0].0, &mut self.meter)
    }

    /// The vector after so many more steps.
    pub fn advance(&mut self, vector: &Matrix, steps: &UBig) -> Limited<Matrix> {
        let times = loop {
            let (top, times) =
                (&self.rungs[self.rungs.len() - 1].0, steps >> (self.rungs.len() - 1));
            let (by_steps, by_squares) =
                products(top.columns.len(), top.entry_count(), times.to_f64().value().min(1e300));
            // Squares need not fill up, so only a cost far past the cap is sure to pass it.
            Cap::Steps.check(by_steps.min(by_squares / 8.0) as u64)?;
            if by_steps <= by_squares {
                break Cap::Steps.check(times)?;
            }
            let square = self.multiplier.product(top, top, &mut self.meter)?;
            self.add(square)?;
        };
        let ((top, _), lower) = self.rungs.split_last().expect("the chain itself is a rung");
        let mut vector = vector.clone();
        for (_, (rung, _)) in lower.iter().enumerate().filter(|&(bit, _)| steps.bit(bit)) {
            vector = self.multiplier.product(&vector, rung, &mut self.meter)?;
        }
        for done in 0..times {
            self.meter.set_progress(done as usize, times as usize);
            vector = self.multiplier.product(&vector, top, &mut self.meter)?;
        }
        Ok(vector)
    }
}
