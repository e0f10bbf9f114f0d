//! Counts by dynamic programming, from the end of a word to its start.
//!
//! Layer `r` holds, for each cell and column, the ways to finish a word with `r` letters left.
//! Two kernels fill the layers: `layer` on limbs, which is the plain one, and `residues` in vector
//! registers, modulo many primes.

mod layer;
mod plan;
mod readings;
mod residues;
mod size;

pub use layer::{Arithmetic, Layer};
pub use plan::Plan;
pub use readings::{Readings, Term};
pub use size::bits_bound;

use super::modular::Modulus;
use crate::budget::{Budget, Cap, Growth, Limited};
use num_bigint::BigUint;
use residues::Lanes;

/// A way to run a plan.
pub struct Sweep<'a> {
    plan: &'a Plan,
    kernel: Kernel,
    /// Estimated, in nanoseconds.
    pub cost: f64,
    /// No count has more bits.
    pub bits: f64,
}

enum Kernel {
    Limbs(Arithmetic),
    Residues(Lanes),
}

/// Work of this many nanoseconds is not worth planning for.
pub const CHEAP: f64 = 200_000.0;

impl<'a> Sweep<'a> {
    /// The cheaper kernel for a run that gives `results` numbers.
    pub fn cheapest(
        plan: &'a Plan,
        results: f64,
        modulus: Option<Modulus>,
        budget: &Budget,
    ) -> Limited<Self> {
        let load = plan.load();
        if let Some(modulus) = modulus {
            let kernel = Kernel::Limbs(Arithmetic::Modulo(modulus));
            return Ok(Sweep { plan, kernel, cost: load.cost_on_limbs(2.0), bits: 64.0 });
        }
        let effort = (load.links / 8.0).min(2e7);
        let bits = bits_bound(&plan.product.automaton, plan.last, effort, budget)?;
        let cost = load.cost_on_limbs(bits / 128.0 + 1.0);
        let mut sweep = Sweep { plan, kernel: Kernel::Limbs(Arithmetic::Exact), cost, bits };
        let lanes = (cost > CHEAP).then(|| Lanes::choose(plan, &load, bits, results, budget));
        if let Some(lanes) = lanes.flatten().filter(|lanes| lanes.cost < cost) {
            (sweep.cost, sweep.kernel) = (lanes.cost, Kernel::Residues(lanes));
        }
        Ok(sweep)
    }

    /// Refuses `count` results, before their readings are made, if they would not fit.
    pub fn admit(&self, count: f64, budget: &Budget) -> Limited<()> {
        // On average a result has half the bits of the last.
        budget.admit::<u8>((count * (self.bits / 16.0 + 100.0)) as usize, Growth::Digits)
    }

    pub fn run(&self, readings: &Readings, budget: &Budget) -> Limited<Vec<BigUint>> {
        Cap::Steps.check(self.cost as u64)?;
        match &self.kernel {
            Kernel::Limbs(arithmetic) => layer::run(self.plan, *arithmetic, readings, budget),
            Kernel::Residues(lanes) => lanes.run(self.plan, readings, budget),
        }
    }

    /// The plain kernel, then the fast one.
    #[cfg(test)]
    pub fn with_each_kernel(plan: &'a Plan, budget: &Budget) -> [Self; 2] {
        let bits = bits_bound(&plan.product.automaton, plan.last, 100.0, budget).unwrap();
        let lanes = Lanes::choose(plan, &plan.load(), bits, 1.0, budget).unwrap();
        let kernels = [Kernel::Limbs(Arithmetic::Exact), Kernel::Residues(lanes)];
        kernels.map(|kernel| Sweep { plan, kernel, cost: 0.0, bits })
    }
}
