//! The part of a product that the rest of a word can pass. A *node* is a cell in a column.

use crate::budget::{Budget, Growth, Limited, Meter};
use crate::counting::costs;
use crate::counting::polynomial::steps;
use crate::counting::product::{CellId, Product};
use crate::counting::words::cursor::Cursor;
use crate::support::Rows;
use dashu_int::UBig;
use rustc_hash::FxHashMap;

/// Those that can be reached from a cursor, whose own come first.
pub struct Nodes {
    pub places: FxHashMap<(CellId, usize), usize>,
    /// Each node's targets and weights.
    pub matrix: Rows<(usize, u64)>,
    pub accepting: Vec<bool>,
    /// Their counts of each length obey a recurrence of at most this order, all at once.
    pub order: usize,
}

impl Nodes {
    /// `order` is that of the whole product.
    pub fn from(
        cursor: &Cursor,
        product: &Product,
        order: usize,
        budget: &Budget,
    ) -> Limited<Nodes> {
        let mut meter = budget.meter(Growth::Table);
        let mut found: Vec<_> = cursor.cells.iter().map(|&cell| (cell, cursor.column)).collect();
        let mut places: FxHashMap<_, _> = found.iter().copied().zip(0..).collect();
        let (mut matrix, mut accepting) = (Rows::default(), Vec::new());
        while let Some(&(cell, column)) = found.get(accepting.len()) {
            let entries = &product.matrix[cell];
            meter.spend_holding(8 * entries.len() + 1, || matrix.bytes() + 64 * found.len())?;
            accepting.push(product.cells[cell].accepts && column == 0);
            for entry in entries {
                let Some(column) = column.checked_sub(entry.shift as usize) else { continue };
                if column == 0 || !product.cells[entry.target].is_plain {
                    let place = *places.entry((entry.target, column)).or_insert(found.len());
                    found.extend((place == found.len()).then_some((entry.target, column)));
                    matrix.push((place, entry.weight as u64));
                }
            }
            matrix.end_row();
        }
        Ok(Nodes { places, matrix, accepting, order })
    }

    /// Without those that the words with `left` letters, or up to `shortfall` fewer, never pass, as
    /// the lengths modulo `period` show. The even words of `([abc]{2})*|[ab]*` would otherwise hide
    /// the odd ones below their leading digits.
    pub fn in_phase(self, starts: usize, left: u64, shortfall: u64, period: u64) -> Nodes {
        if !(2..=64).contains(&period) || self.len() > costs::MOST_NODES_TO_PHASE {
            return self;
        }
        // A bit for each number of letters left, modulo the period.
        let all = u64::MAX >> (64 - period);
        let turned = |phases: u64, by: u64| (phases << by | phases >> (period - by)) & all;
        let ending = all >> (period - 1).saturating_sub(shortfall);
        let mut live: Vec<u64> =
            self.accepting.iter().map(|&ends| ending * u64::from(ends)).collect();
        let mut met = vec![0; self.len()];
        met[..starts].fill(1 << (left % period));
        loop {
            let before = (live.clone(), met.clone());
            for (node, (target, _)) in self.matrix.pairs() {
                met[target] |= turned(met[node], period - 1);
                live[node] |= turned(live[target], 1);
            }
            if (&live, &met) == (&before.0, &before.1) {
                break;
            }
        }
        let kept: Vec<usize> =
            (0..self.len()).filter(|&node| live[node] & met[node] != 0).collect();
        if kept.len() == self.len() {
            return self;
        }
        let place = |node| kept.binary_search(&node).ok();
        let mut matrix = Rows::default();
        for &node in &kept {
            let row = self.matrix[node].iter();
            matrix.push_row(row.filter_map(|&(target, weight)| Some((place(target)?, weight))));
        }
        Nodes {
            places: self
                .places
                .iter()
                .filter_map(|(&key, &node)| Some((key, place(node)?)))
                .collect(),
            accepting: kept.iter().map(|&node| self.accepting[node]).collect(),
            // The whole product's recurrence need not hold once paths are taken out.
            order: kept.len(),
            matrix,
        }
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The layer after `layer`, with one more word in each accepting node if `may_end`.
    pub fn next_layer(
        &self,
        layer: &[UBig],
        may_end: bool,
        meter: &mut Meter,
    ) -> Limited<Vec<UBig>> {
        let count = |(row, &accepts): (&[(usize, u64)], &bool)| {
            let onward = row.iter().map(|&(target, weight)| &layer[target] * weight);
            let count = onward.sum::<UBig>() + u8::from(accepts && may_end);
            meter.spend((row.len() + 1) * steps(count.as_ibig())).map(|()| count)
        };
        self.matrix.iter().zip(&self.accepting).map(count).collect()
    }
}
