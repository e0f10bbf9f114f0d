//! Proven bounds on the spectral radius of a strongly connected graph.
//!
//! For any positive vector x, the radius lies between the least and the greatest of the ratios
//! (Ax)ᵢ / xᵢ (Collatz and Wielandt). So how x is found has no part in the proof. Multiplying by A
//! again and again finds it in a graph that mixes well. One with long paths does not mix, but stays
//! sparse under elimination, which allows inverse iteration. Cheap `sweeps` try first, and the
//! three take turns with growing room.

use super::sweeps::Sweeps;
use super::wide::Wide;
use crate::automata::{ClassArc, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::chance::elimination::Plan;
use crate::support::Rows;

/// Bounds are whole multiples of 2^-`FRACTION_BITS`. One such unit is far more than the rounding
/// in a ratio, which is below 2^21 and has a relative error below 2^-86.
pub(super) const FRACTION_BITS: i64 = 64;

/// The bounds end at most 2^-`PRECISION` apart, which is 1.2 · 10^-13.
const PRECISION: i64 = 43;

/// Products with A between two looks at the ratios, and in the first turn.
const PRODUCTS_PER_LOOK: usize = 8;
const FIRST_TURN: usize = 16;

/// A sweep is several times cheaper than a product, and more often succeeds.
const SWEEPS_PER_PRODUCT: usize = 12;

/// Elimination is planned only as far as this share of the work that the products had.
const PLANNING_SHARE: usize = 4;

struct Estimate<'a> {
    graph: &'a Rows<ClassArc>,
    class_sizes: &'a [Wide],
    vector: Vec<Wide>,
    lower: Wide,
    upper: Wide,
    meter: Meter<'a>,
}

/// The graph has a cycle. An arc counts as often as its class has letters.
pub(super) fn bounds(
    graph: &Rows<ClassArc>,
    class_sizes: &[Wide],
    budget: &Budget,
) -> Limited<(u128, u128)> {
    let one = Wide::new(1, 0);
    let row_sums = graph
        .iter()
        .map(|arcs| arcs.iter().fold(Wide::ZERO, |sum, arc| sum.plus(&class_sizes[arc.class])));
    let (lower, upper) = row_sums
        .fold((Wide::new(1, 64), one), |(least, most), sum| (least.min(sum), most.max(sum)));
    let units = |bound: Wide| bound.in_units(-FRACTION_BITS);
    if lower == upper {
        return Ok((units(lower), units(upper)));
    }
    budget.admit::<Wide>(4 * graph.len(), Growth::Equations)?;
    let (vector, meter) = (vec![one; graph.len()], budget.meter(Growth::Equations));
    let mut estimate = Estimate { graph, class_sizes, vector, lower, upper, meter };
    let mut sweeps = Sweeps::new(graph, class_sizes, budget)?;
    let mut turn = FIRST_TURN;
    loop {
        if let Some(vector) = sweeps.settled(turn * SWEEPS_PER_PRODUCT, &mut estimate.meter)? {
            estimate.vector = vector;
        }
        if estimate.measure()? || estimate.by_products(turn, budget)? {
            break;
        }
        let room = turn.saturating_mul(graph.items().len() + graph.len()) / PLANNING_SHARE;
        if let Some(plan) = Plan::within(graph, room, budget)? {
            estimate.by_inverse(&plan, budget)?;
            break;
        }
        turn = turn.saturating_mul(4);
    }
    Ok((units(estimate.lower) - 1, units(estimate.upper) + 2))
}

impl Estimate<'_> {
    fn is_tight(&self) -> bool {
        self.upper <= self.lower.plus(&Wide::new(1, -PRECISION))
    }

    #[inline]
    fn image(&self, arcs: &[ClassArc], vector: &[Wide]) -> Wide {
        let term = |arc: &ClassArc| self.class_sizes[arc.class].times(&vector[arc.target]);
        arcs.iter().fold(Wide::ZERO, |sum, arc| sum.plus(&term(arc)))
    }

    /// Narrows the bounds by the ratios of the vector, and says whether that is enough.
    fn measure(&mut self) -> Limited<bool> {
        self.meter.spend(2 * self.graph.items().len())?;
        let (mut least, mut most) = (self.upper, self.lower);
        for (arcs, own) in self.graph.iter().zip(&self.vector) {
            let ratio = self.image(arcs, &self.vector).times(&own.reciprocal());
            (least, most) = (least.min(ratio), most.max(ratio));
        }
        (self.lower, self.upper) = (self.lower.max(least), self.upper.min(most));
        Ok(self.is_tight())
    }

    /// The radius of a part of the graph is a lower bound too. This drops the states whose ratio is
    /// too low until none is, which helps where a far corner of the graph is slow to settle.
    fn measure_a_part(&mut self, budget: &Budget) -> Limited<bool> {
        let goal = self.upper.minus(&Wide::new(1, -PRECISION - 1));
        let target = |arc: ClassArc| arc.target.index();
        let sources = self.graph.predecessors(target, budget, Growth::Equations)?;
        let mut vector = self.vector.clone();
        let mut open: std::collections::VecDeque<_> = (0..vector.len()).map(StateId::new).collect();
        let mut is_open = vec![true; vector.len()];
        while let Some(state) = open.pop_front() {
            self.meter.spend(2 * self.graph[state].len())?;
            if self.image(&self.graph[state], &vector) >= goal.times(&vector[state]) {
                is_open[state] = false;
                continue;
            }
            vector[state] = Wide::ZERO;
            let sources = sources[state].iter().map(|&source| StateId(source));
            open.extend(sources.filter(|&source| !std::mem::replace(&mut is_open[source], true)));
        }
        if is_open.contains(&false) {
            self.lower = self.lower.max(goal);
        }
        Ok(self.is_tight())
    }

    /// Multiplies by A plus a multiple of the identity, so that a period does no harm.
    fn by_products(&mut self, count: usize, budget: &Budget) -> Limited<bool> {
        let mut next = Vec::new();
        for done in 1..=count {
            self.meter.spend(2 * self.graph.items().len())?;
            let shift = self.lower.shifted(-2);
            let rows = self.graph.iter().zip(&self.vector);
            next.clear();
            next.extend(
                rows.map(|(arcs, own)| self.image(arcs, &self.vector).plus(&own.times(&shift))),
            );
            std::mem::swap(&mut self.vector, &mut next);
            if done % PRODUCTS_PER_LOOK == 0 && self.measure()? {
                return Ok(true);
            }
        }
        self.measure_a_part(budget)
    }

    /// Multiplies by the inverse of s·I − A for an s just above the radius. A pivot that is not
    /// positive shows that s is too low, so s is found by bisection. After such a miss, the upper
    /// bound serves as s (Noda), which converges much faster once it is near.
    fn by_inverse(&mut self, plan: &Plan, budget: &Budget) -> Limited<()> {
        let (mut too_low, mut has_missed) = (self.lower, true);
        loop {
            let high = self.upper.plus(&self.upper.shifted(-100));
            let shift =
                if has_missed { high } else { high.plus(&too_low.max(self.lower)).shifted(-1) };
            match plan.factor(self.class_sizes, &shift, &mut self.meter)? {
                Ok(factors) => {
                    for _ in 0..2 {
                        self.vector = factors.solve(&self.vector, &mut self.meter)?;
                    }
                    has_missed = false;
                }
                Err(_) if !has_missed => {
                    (too_low, has_missed) = (shift, true);
                    continue;
                }
                // Rounding hid the margin, so products must go on for a while.
                Err(_) => drop(self.by_products(FIRST_TURN, budget)?),
            }
            let before = self.upper;
            let has_settled = |upper: Wide| before <= upper.plus(&Wide::new(1, -PRECISION));
            if self.measure()? || has_settled(self.upper) && self.measure_a_part(budget)? {
                return Ok(());
            }
        }
    }
}
