//! Counts over all lengths at once: a pass over the unrolled product, in which a cycle means
//! infinitely many.

use super::criteria::Count;
use super::paths::UniversalPaths;
use super::product::{Transfer, UNBOUNDED};
use super::ranking::paths_before;
use super::table::Summand;
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Limited};
use crate::methods::Method;
use num_bigint::BigUint;

impl UniversalPaths {
    /// The number of paths of any length, or of those that come before a word in dictionary order.
    pub fn total(&self, before: Option<&[LetterId]>) -> Limited<Count> {
        let budget = &self.budget;
        let product = self.unrolled(u64::MAX)?;
        Method::Rests.record(|| product.describe());
        Method::Totals.record(|| "one count for each cell".into());
        if product.is_empty() {
            return Ok(Count::ZERO);
        }
        let readings = paths_before(&product, 0, before.unwrap_or(&[]), 0..=u64::MAX, budget)?;
        let mut uses = vec![0; product.cells.len()];
        for summand in readings.sums.items() {
            if let Summand::Count { cell, .. } = *summand {
                uses[cell] += 1;
            }
        }
        let totals = totals(&product, uses, budget)?;
        let mut reader = readings.reader::<Option<BigUint>>();
        reader.read(u64::MAX, &mut budget.meter(Growth::Digits), |summands, earlier| {
            Summand::add_up(summands, |cell, _| totals[cell].clone(), |sum| earlier[sum].clone())
        })?;
        let total = reader.values.remove(usize::from(before.is_none()));
        Ok(total.map_or(Count::Infinite, Count::Finite))
    }
}

/// All the paths of a matrix that has no cycle and one column.
pub fn root_total(transfer: &Transfer, budget: &Budget) -> Limited<BigUint> {
    let mut uses = vec![0; transfer.cells.len()];
    uses[Transfer::ROOT] = 1;
    Ok(totals(transfer, uses, budget)?.swap_remove(0).expect("it has no cycle"))
}

/// The number of paths from each cell that has a use, or `None` for infinitely many. Other counts
/// are dropped as soon as they can be, since a long chain's would take quadratic room.
fn totals(
    product: &Transfer,
    mut uses: Vec<usize>,
    budget: &Budget,
) -> Limited<Vec<Option<BigUint>>> {
    let mut meter = budget.meter(Growth::Digits);
    product.matrix.items().iter().for_each(|entry| uses[entry.target] += 1);
    let mut totals: Vec<Option<BigUint>> = budget.filled(None, uses.len(), Growth::Digits)?;
    let sinks_first = product.reach.components.members.items().iter().map(|&cell| cell as usize);
    for cell in sinks_first.filter(|&cell| product.reach.to_accept[cell].most != UNBOUNDED) {
        let mut total = BigUint::from(product.cells[cell].accepts);
        for entry in &product.matrix[cell] {
            uses[entry.target] -= 1;
            let onward = &mut totals[entry.target];
            let onward = if uses[entry.target] == 0 { onward.take() } else { onward.clone() };
            total += onward.expect("a cell with no cycle ahead leads only to such cells")
                * entry.weight as u64;
            meter.spend(8 + total.bits() as usize / 128)?;
        }
        totals[cell] = Some(total);
    }
    Ok(totals)
}
