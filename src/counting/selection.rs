//! The k-universal paths of an automaton, before their lengths are chosen.

use super::product::{Product, Shape, Tracking};
use crate::automata::ClassAutomaton;
use crate::budget::{Budget, Limited};
use std::ops::RangeInclusive;
use std::sync::Arc;

#[derive(Clone)]
pub struct Selection {
    pub automaton: Arc<ClassAutomaton>,
    /// A greater k than fits here is as good as the greatest: no word is that long.
    pub k: usize,
    pub perfect: bool,
    pub budget: Budget,
}

impl Selection {
    /// The length of k arches with no letter to spare.
    pub fn least_length(&self) -> u64 {
        (self.k as u64).saturating_mul(self.automaton.classes.letter_count() as u64)
    }

    /// A product with every path of those lengths, for each k up to `most_k`, unless there is none.
    pub fn product(
        &self,
        lengths: &RangeInclusive<u64>,
        most_k: usize,
    ) -> Limited<Option<Arc<Product>>> {
        if *lengths.end() < self.least_length() {
            return Ok(None);
        }
        let product = self.build(Tracking::Columns(most_k), self.least_length(), *lengths.end())?;
        let is_too_short =
            product.reach.longest().is_some_and(|longest| longest < *lengths.start());
        let is_void = product.is_empty() || is_too_short || product.reach.most_arches() < self.k;
        Ok((!is_void).then(|| Arc::new(product)))
    }

    /// A product with every path, however long even the shortest is.
    pub fn unbounded_product(&self) -> Limited<Option<Product>> {
        // Past half the range k has been cut off, and fewer arches only let more cells in.
        let least_length = self.least_length().min(u64::MAX / 2);
        let product = self.build(Tracking::Columns(self.k), least_length, u64::MAX)?;
        Ok(Some(product).filter(|product| !product.is_empty()))
    }

    /// A product in which each path is one path of the selection, with no columns.
    pub fn unrolled(&self, spare_letters: u64) -> Limited<Product> {
        let least_length = self.least_length().min(u64::MAX / 2);
        self.build(
            Tracking::Cells(self.k),
            least_length,
            least_length.saturating_add(spare_letters),
        )
    }

    fn build(&self, tracking: Tracking, least_length: u64, most_length: u64) -> Limited<Product> {
        let shape = Shape { tracking, perfect: self.perfect, least_length, most_length };
        Product::build(&self.automaton, shape, &self.budget)
    }
}
