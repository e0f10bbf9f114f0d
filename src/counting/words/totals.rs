//! The words of a product without cycles, when the slice has all of them.
//!
//! What lies behind a cell then does not depend on the letters left. So one count for each cell
//! stands for every layer of a table.

use super::ranker::Ranker;
use super::runs::{self, Runs};
use super::speller::{Completions, Speller};
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::limbs::{add_product, to_number, trimmed};
use crate::counting::product::{CellId, Entry, Product, Transfer};
use crate::platform::threads::in_parallel;
use crate::support::Rows;
use num_bigint::BigUint;
use std::iter::repeat_n;
use std::sync::Arc;

/// Letters that are spelt between two looks at the budget.
const STRETCH: usize = 256;

pub struct WordTotals {
    pub(super) product: Arc<Product>,
    pub(super) longest: u64,
    runs: Runs,
    counts: Counts,
    pub size: BigUint,
    _held: Held,
}

/// Trimmed, by the cells' components, of which each has one cell, and then by column.
struct Counts {
    transfer: Arc<Transfer>,
    columns: usize,
    limbs: Rows<u64>,
}

impl Completions for Counts {
    #[inline]
    fn get(&self, cell: CellId, column: usize) -> &[u64] {
        &self.limbs[self.transfer.reach.components.of(cell) * self.columns + column]
    }
}

impl WordTotals {
    /// The limbs of a count on average, at most.
    pub fn mean_limbs(transfer: &Transfer) -> f64 {
        let letters: f64 = transfer.reach.to_accept.iter().map(|to| f64::from(to.most)).sum();
        1.0 + letters / transfer.cells.len() as f64 * (transfer.fan_out as f64 + 1.0).log2() / 64.0
    }

    pub fn new(product: &Arc<Product>, k: usize, budget: &Budget) -> Limited<Self> {
        let mut meter = budget.meter(Growth::Table);
        let (transfer, columns) = (product.transfer.clone(), k.max(1));
        let (mut counts, mut sum) = (Counts { transfer, columns, limbs: Rows::default() }, vec![]);
        for &cell in product.reach.components.members.items() {
            let (entries, accepts) =
                (&product.matrix[CellId(cell)], product.cells[CellId(cell)].accepts);
            for column in 0..columns {
                let onward = |entry: &Entry| {
                    let column = column.checked_sub(entry.shift as usize)?;
                    Some((counts.get(entry.target, column), entry.weight as u64))
                };
                let parts = entries.iter().filter_map(onward);
                sum.clear();
                sum.resize(parts.clone().map(|(count, _)| count.len()).max().unwrap_or(0) + 1, 0);
                sum[0] = u64::from(accepts && column == 0);
                parts.for_each(|(count, weight)| _ = add_product(&mut sum, count, weight));
                counts.limbs.push_row(trimmed(&sum).iter().copied());
                meter.spend_holding((entries.len() + 1) * sum.len(), || counts.limbs.bytes())?;
            }
        }
        drop(meter);
        Ok(WordTotals {
            product: product.clone(),
            longest: product.reach.longest().expect("it has no cycle"),
            runs: runs::of(product, budget)?,
            size: to_number(counts.get(Transfer::ROOT, columns - 1)),
            _held: budget.hold(counts.limbs.bytes(), Growth::Table)?,
            counts,
        })
    }

    pub fn bytes(&self) -> usize {
        self.product.bytes() + self.counts.limbs.bytes()
    }

    /// Each rank is less than `size`.
    pub fn words(&self, ranks: &[BigUint], budget: &Budget) -> Limited<Vec<Vec<LetterId>>> {
        let groups: Vec<&[BigUint]> = ranks.chunks(16).collect();
        let spell_group = |group: usize| {
            let mut meter = budget.meter(Growth::Output);
            let spell = |rank| {
                let mut speller = Speller::new(rank, &self.product, self.counts.columns - 1, 0);
                let layers = repeat_n((&self.counts, true), STRETCH);
                while let Some(work) = speller.descend(&self.product, &self.runs, layers.clone()) {
                    meter.spend(work)?;
                }
                Ok(speller.word)
            };
            groups[group].iter().map(spell).collect::<Limited<Vec<_>>>()
        };
        let threads = Speller::threads(ranks.len(), self.longest, budget);
        let words = in_parallel(threads, groups.len(), spell_group)?;
        budget.poll(Growth::Output)?;
        Ok(words.into_iter().flatten().collect())
    }

    /// How many of the words come before `word`, which may be any.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
        let column = self.counts.columns - 1;
        let mut ranker = Ranker::new(word, &self.product, &self.runs, column, &self.size);
        ranker.descend(repeat_n((&self.counts, true), word.len()), budget)?;
        Ok(ranker.finish())
    }
}
