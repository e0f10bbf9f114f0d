//! The equations of one strongly connected component, in whole numbers.

use super::{MarkovChain, Unreduced};
use crate::automata::{ClassArc, ClassId, StateId};
use crate::budget::{Limited, Meter};
use crate::chance::elimination::Plan;
use crate::methods::Method;
use crate::support::{Ratio, Rows, long};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// Fewer nodes are quicker in fractions.
const FEWEST_LIFTED: usize = 8;

/// In each row, what is known and the entries times the values add up to 0.
pub(super) struct System {
    /// The class of an arc is the place of its entry. A node's total is a loop of negative weight.
    pub graph: Rows<ClassArc>,
    pub entries: Vec<IBig>,
    pub known: Vec<UBig>,
}

impl System {
    fn eliminated(&self, plan: &Plan, meter: &mut Meter) -> Limited<Option<Vec<Unreduced>>> {
        let entries: Vec<Ratio> = self.entries.iter().cloned().map(Ratio::whole).collect();
        let Ok(factors) = plan.factor(&entries, &Ratio::ZERO, meter)? else { return Ok(None) };
        let known: Vec<Ratio> = self.known.iter().cloned().map(Ratio::whole).collect();
        let unreduced = |value: Ratio| Unreduced {
            numerator: value.numerator().unsigned_abs(),
            denominator: value.denominator().clone(),
        };
        Ok(Some(factors.solve(&known, meter)?.into_iter().map(unreduced).collect()))
    }
}

impl MarkovChain {
    /// Replaces what is known of each member's equation with its value, unless the component is never
    /// left. `place` is that of a node among the members.
    pub(super) fn solve_component(
        &self,
        members: &[u32],
        place: &dyn Fn(usize) -> Option<u32>,
        values: &mut [Unreduced],
        meter: &mut Meter,
    ) -> Limited<bool> {
        let (budget, nodes) = (meter.budget(), members.iter().map(|&node| node as usize));
        // Whole numbers keep the long denominators of later components out of this one's gcds.
        let scale = long::lcm(nodes.clone().map(|node| &values[node].denominator), budget)?;
        let mut system = System { graph: Rows::default(), entries: Vec::new(), known: Vec::new() };
        for node in nodes.clone() {
            let exits = self.exits(node).map(|(target, weight)| (target, weight.clone().into()));
            for (target, entry) in exits.chain([(node, -IBig::from(self.totals[node].clone()))]) {
                if let Some(place) = place(target) {
                    let class = ClassId::new(system.entries.len());
                    system.graph.push(ClassArc { class, target: StateId(place) });
                    system.entries.push(entry);
                }
            }
            system.graph.end_row();
            meter.spend(scale.bit_len())?;
            system.known.push(&scale / &values[node].denominator * &values[node].numerator);
        }
        // Lifting pays for each digit of what is known, and elimination only multiplies by that.
        let determinant_bits: usize = nodes.clone().map(|node| self.totals[node].bit_len()).sum();
        let is_short = scale.bit_len() / members.len() <= determinant_bits;
        let plan = Plan::new(&system.graph, budget)?;
        let solution = if Method::Lifting.is_tried(members.len() >= FEWEST_LIFTED && is_short)
            && let Some(solution) = system.lifted(&plan, meter)?
        {
            Method::Lifting.record(|| "modulo powers of 2^61 − 1".into());
            solution
        } else {
            Method::Elimination.record(|| "in fractions".into());
            let Some(solution) = system.eliminated(&plan, meter)? else { return Ok(false) };
            solution
        };
        for (node, Unreduced { numerator, denominator }) in nodes.zip(solution) {
            meter.spend(scale.bit_len())?;
            values[node] = Unreduced { numerator, denominator: denominator * &scale };
        }
        Ok(true)
    }
}
