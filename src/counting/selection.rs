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
        let Some(spare_letters) = lengths.end().checked_sub(self.least_length()) else {
            return Ok(None);
        };
        let product = self.build(Tracking::Columns(most_k), spare_letters)?;
        let is_too_short =
            product.reach.longest().is_some_and(|longest| longest < *lengths.start());
        let is_void = product.is_empty() || is_too_short || product.reach.most_arches() < self.k;
        Ok((!is_void).then(|| Arc::new(product)))
    }

    /// A product in which each path is one path of the selection, with no columns.
    pub fn unrolled(&self, spare_letters: u64) -> Limited<Product> {
        self.build(Tracking::Cells(self.k), spare_letters)
    }

    fn build(&self, tracking: Tracking, spare_letters: u64) -> Limited<Product> {
        let shape = Shape { tracking, perfect: self.perfect, spare_letters };
        Product::build(&self.automaton, shape, &self.budget)
    }
}
