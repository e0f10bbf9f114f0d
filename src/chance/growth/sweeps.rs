//! A quick guess at the eigenvector, by Gauss–Seidel sweeps in `f64`.
//!
//! A sweep sets xᵢ to (Ax)ᵢ / r from the last state to the first, and uses new values at once. So it
//! crosses a long path, or a whole period, where a product with A takes one step. The rate r is
//! then corrected by how much the vector grew, over the mean length of the paths that were crossed.
//! Nothing here need converge: the vector is only measured.

use super::wide::Wide;
use crate::automata::ClassArc;
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{CompactSort, Rows};
use num_integer::Integer;

/// A vector has settled when no entry changes by more than this share.
const SETTLED: f64 = 1e-14;

/// The share of the old vector that stays, so that no oscillation lasts.
const DAMPING: f64 = 0.2;

/// From this period on, states are swept by their phase first.
const LONG_PERIOD: u32 = 8;

pub(super) struct Sweeps {
    /// Each state's place in the sweep.
    places: Vec<u32>,
    /// By places, each arc's weight and target.
    arcs: Rows<(f32, u32)>,
    vector: Vec<f64>,
    rate: f64,
    /// Whether it has settled, or has left the range of `f64`.
    is_over: bool,
}

impl Sweeps {
    pub fn new(graph: &Rows<ClassArc>, class_sizes: &[Wide], budget: &Budget) -> Limited<Sweeps> {
        budget.admit::<u8>(3 * graph.bytes(), Growth::Equations)?;
        let (mut depths, mut order) = (vec![u32::MAX; graph.len()], vec![0]);
        let (mut head, mut period) = (0, 0);
        depths[0] = 0;
        while let Some(&state) = order.get(head) {
            head += 1;
            for arc in &graph[state] {
                if depths[arc.target] == u32::MAX {
                    depths[arc.target] = depths[state] + 1;
                    order.push(arc.target.index());
                }
                period = period.gcd(&(depths[state] + 1 - depths[arc.target]));
            }
        }
        if period >= LONG_PERIOD {
            order.compact_sort_by_key(|&state| depths[state] % period);
        }
        order.reverse();
        let mut places = depths;
        (0..).zip(&order).for_each(|(place, &state)| places[state] = place);
        let mut arcs = Rows::default();
        let entry = |arc: &ClassArc| (class_sizes[arc.class].to_f64() as f32, places[arc.target]);
        order.iter().for_each(|&state| arcs.push_row(graph[state].iter().map(entry)));
        let rate =
            arcs.items().iter().map(|arc| f64::from(arc.0)).sum::<f64>() / order.len() as f64;
        Ok(Sweeps { places, arcs, vector: vec![1.0; order.len()], rate, is_over: false })
    }

    /// Goes on for up to `count` sweeps, and gives the vector if it settles in them.
    pub fn settled(&mut self, count: usize, meter: &mut Meter) -> Limited<Option<Vec<Wide>>> {
        let mut before = Vec::new();
        // For each state, its value times the mean number of arcs since an old value was used.
        let mut moments = vec![0.0; self.vector.len()];
        for _ in 0..count {
            if self.is_over {
                break;
            }
            meter.spend(self.arcs.items().len())?;
            self.vector.clone_into(&mut before);
            moments.fill(0.0);
            let shrink = self.rate.recip();
            for (place, arcs) in self.arcs.iter().enumerate() {
                let (mut value, mut moment) = (0.0, 0.0);
                for &(weight, target) in arcs {
                    value += f64::from(weight) * self.vector[target as usize];
                    moment += f64::from(weight) * moments[target as usize];
                }
                (self.vector[place], moments[place]) = (value * shrink, (value + moment) * shrink);
            }
            let (mut growth, mut length) = (0.0, 0.0);
            for ((new, old), moment) in self.vector.iter().zip(&before).zip(&moments) {
                (growth, length) = (growth + (new - old) / old, length + moment / old);
            }
            let growth = growth / before.len() as f64;
            let length = length / before.len() as f64 / (1.0 + growth);
            let correction = growth.ln_1p() / length;
            self.rate *= correction.exp();
            let is_still =
                |(new, old): (&f64, &f64)| (new / (1.0 + growth) - old).abs() <= SETTLED * old;
            if correction.abs() <= SETTLED && self.vector.iter().zip(&before).all(is_still) {
                self.is_over = true;
                // The values as they would be at the corrected rate, which an `f64` may not hold.
                let value =
                    |&at: &u32| self.vector[at as usize] - correction * moments[at as usize];
                let wide = |value: f64| (value >= f64::MIN_POSITIVE).then(|| Wide::from_f64(value));
                return Ok(self.places.iter().map(value).map(wide).collect());
            }
            let kept = (1.0 - DAMPING) / (1.0 + growth);
            for (new, old) in self.vector.iter_mut().zip(&before) {
                *new = *new * kept + old * DAMPING;
                self.is_over |= !new.is_normal();
            }
        }
        Ok(None)
    }
}
