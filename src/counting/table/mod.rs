//! Counts by dynamic programming, from the end of a word to its start.
//!
//! Layer `r` holds, for each cell and column, the ways to finish a word with `r` letters left: the
//! transfer matrix times layer `r − 1`. The three cells of `/[ab]*/` with k = 1 have the layers
//! (0, 0, 1), (0, 1, 2), (2, 3, 4), (6, 7, 8), and the first number of each is a count.
//!
//! A `Schedule` says which part of each layer matters, `Readings` what to take from it, and a `Kernel`
//! fills it: `layer` with limbs, `modulo` with machine words, or `residues` in vector registers.
//! `signals` fills a signed matrix's table arch by arch.

mod lanes;
mod layer;
mod modulo;
mod products;
mod readings;
mod residues;
mod schedule;
pub mod signals;
mod size;

pub use lanes::{LaneLayers, Layout, centred, spread};
pub use layer::{Arithmetic, Layer};
pub use products::{LONG_LIMIT, filter_limit, reduced};
pub use readings::{Readings, Summand};
pub use schedule::{Schedule, Window};
pub use size::bits_bound;

use super::costs::{self, Load};
use super::modular::Modulus;
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::methods::{Decision, Method, counted};
use num_bigint::BigUint;
use residues::Residues;

/// A way to fill the layers of one schedule.
#[derive(Clone)]
pub struct Kernel {
    numbers: Numbers,
    /// Estimated, in nanoseconds.
    pub cost: f64,
    /// No count has more bits.
    pub bits: f64,
    /// How it came to be taken.
    pub decision: Decision,
}

#[derive(Clone)]
enum Numbers {
    Limbs,
    Modulo(Modulus),
    Residues(Residues),
}

/// A run that a kernel is sought for.
pub struct Job<'a> {
    pub schedule: &'a Schedule,
    pub load: Load,
    pub modulus: Option<Modulus>,
    /// How many numbers it gives.
    pub results: f64,
}

impl Kernel {
    pub fn plain(job: &Job, budget: &Budget) -> Limited<Self> {
        let (Job { schedule, load, .. }, decision) = (job, Decision::sole(Method::Plain));
        if let Some(modulus) = job.modulus {
            let (numbers, cost) = (Numbers::Modulo(modulus), costs::table_of_words(load));
            return Ok(Kernel { numbers, cost, bits: 64.0, decision });
        }
        let effort = costs::arcs_to_bound_bits(load);
        let bits = bits_bound(&schedule.transfer.automaton, schedule.last, effort, budget)?;
        // Limbs cannot hold the negative numbers of a signed matrix.
        let cost = match schedule.transfer.signed {
            None => costs::table_of_limbs(load, bits / 128.0 + 1.0),
            Some(_) => f64::INFINITY,
        };
        Ok(Kernel { numbers: Numbers::Limbs, cost, bits, decision })
    }

    /// The same run in vector registers, layer by layer, if they can hold it.
    pub fn in_lanes(&self, job: &Job, budget: &Budget) -> Option<Self> {
        Residues::by_layers(job, self.bits, budget).map(|way| self.with(way, Method::Lanes))
    }

    /// The same, arch by arch, if the matrix has filters.
    pub fn by_filters(&self, job: &Job, budget: &Budget) -> Option<Self> {
        Residues::by_arches(job, self.bits, budget).map(|way| self.with(way, Method::Filters))
    }

    fn with(&self, way: Residues, method: Method) -> Kernel {
        let decision = Decision::sole(method);
        Kernel { cost: way.cost, numbers: Numbers::Residues(way), bits: self.bits, decision }
    }

    pub fn run(
        &self,
        schedule: &Schedule,
        readings: &Readings,
        budget: &Budget,
    ) -> Limited<Vec<BigUint>> {
        if self.cost.is_infinite() {
            return Err(budget.out_of_memory(Growth::Table));
        }
        Cap::Steps.check(self.cost as u64)?;
        self.decision.record(|| {
            let numbers = match &self.numbers {
                Numbers::Limbs => format!("of up to {}", counted(self.bits as u64, "bit")),
                Numbers::Modulo(modulus) => format!("modulo {}", modulus.0),
                Numbers::Residues(residues) => residues.describe(),
            };
            format!("{} {numbers}", counted(schedule.last + 1, "layer"))
        });
        match &self.numbers {
            Numbers::Limbs => layer::run(schedule, readings, budget),
            Numbers::Modulo(modulus) => modulo::run(schedule, *modulus, readings, budget),
            Numbers::Residues(residues) => residues.run(schedule, readings, budget),
        }
    }
}
