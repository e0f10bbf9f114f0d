//! Counts over all lengths at once: a pass over the unrolled product, in which a cycle means
//! infinitely many.

use super::Count;
use super::product::{Product, UNBOUNDED};
use super::ranking::paths_before;
use super::selection::Selection;
use super::sweep::Term;
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Limited};
use num_bigint::BigUint;

impl Selection {
    /// The number of paths of any length, or of those that come before a word in dictionary order.
    pub fn total(&self, before: Option<&[LetterId]>) -> Limited<Count> {
        let budget = &self.budget;
        let product = self.unrolled(u64::MAX)?;
        if product.is_empty() {
            return Ok(Count::ZERO);
        }
        let readings = paths_before(&product, 0, before.unwrap_or(&[]), 0..=u64::MAX, budget)?;
        let mut uses = vec![0; product.cells.len()];
        for term in readings.sums.items() {
            if let Term::Count { cell, .. } = *term {
                uses[cell] += 1;
            }
        }
        let totals = totals(&product, uses, budget)?;
        let mut reader = readings.reader::<Option<BigUint>>();
        reader.read(u64::MAX, &mut budget.meter(Growth::Digits), |terms, earlier| {
            let values = terms.iter().map(|&term| match term {
                Term::Count { cell, weight, .. } => {
                    totals[cell].as_ref().map(|total| total * weight)
                }
                Term::Earlier(sum) => earlier[sum].clone(),
                Term::One => Some(1u8.into()),
            });
            values.sum()
        })?;
        Ok(reader
            .values
            .remove(usize::from(before.is_none()))
            .map_or(Count::Infinite, Count::Finite))
    }
}

/// The number of paths from each cell that has a use, or `None` for infinitely many. Other counts
/// are dropped as soon as they can be, since a long chain's would take quadratic room.
fn totals(
    product: &Product,
    mut uses: Vec<usize>,
    budget: &Budget,
) -> Limited<Vec<Option<BigUint>>> {
    let mut meter = budget.meter(Growth::Digits);
    product.links.items().iter().for_each(|link| uses[link.target] += 1);
    let mut totals: Vec<Option<BigUint>> = budget.filled(None, uses.len(), Growth::Digits)?;
    let sinks_first = product.reach.components.members.items().iter().map(|&cell| cell as usize);
    for cell in sinks_first.filter(|&cell| product.reach.to_accept[cell].most != UNBOUNDED) {
        let mut total = BigUint::from(product.cells[cell].accepts);
        for link in &product.links[cell] {
            uses[link.target] -= 1;
            let onward = &mut totals[link.target];
            let onward = if uses[link.target] == 0 { onward.take() } else { onward.clone() };
            total +=
                onward.expect("a cell with no cycle ahead leads only to such cells") * link.weight;
            meter.spend(8 + total.bits() as usize / 128)?;
        }
        totals[cell] = Some(total);
    }
    Ok(totals)
}
