//! The counting queries of one language, and what is kept between them.

use super::{Count, Fraction, NoWord, Order, Slice, Unit};
use crate::automata::{ClassAutomaton, LetterId, Nfa};
use crate::budget::{Budget, Limited};
use num_bigint::BigUint;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Words that are made as they are asked for.
pub type Words = Box<dyn Iterator<Item = Limited<Vec<LetterId>>> + Send>;

/// With an empty alphabet, only k = 0 without `perfect` may be asked.
pub struct Counter {
    nfa: Arc<Nfa>,
}

#[allow(unused_variables)]
impl Counter {
    /// `nfa` is trimmed, and may have no word.
    pub fn new(nfa: Arc<Nfa>) -> Counter {
        Counter { nfa }
    }

    /// The minimal DFA, built once.
    pub fn minimal(&self, budget: &Budget) -> Limited<Arc<ClassAutomaton>> {
        ClassAutomaton::minimal(&self.nfa, budget).map(Arc::new)
    }

    pub fn count(
        &self,
        slice: &Slice,
        unit: Unit,
        modulus: Option<u64>,
        budget: &Budget,
    ) -> Limited<Count> {
        todo!()
    }

    pub fn rank(
        &self,
        word: &[LetterId],
        slice: &Slice,
        unit: Unit,
        order: Order,
        budget: &Budget,
    ) -> Limited<Count> {
        todo!()
    }

    pub fn unrank(
        &self,
        rank: &BigUint,
        slice: &Slice,
        order: Order,
        budget: &Budget,
    ) -> Limited<Result<Vec<LetterId>, NoWord>> {
        todo!()
    }

    /// All of the slice, which is no error if it is empty.
    pub fn list(
        &self,
        slice: &Slice,
        order: Order,
        budget: &Budget,
    ) -> Limited<Result<Words, NoWord>> {
        todo!()
    }

    /// `take` independent uniform words.
    pub fn sample(
        &self,
        slice: &Slice,
        take: u64,
        seed: &BigUint,
        budget: &Budget,
    ) -> Limited<Result<Words, NoWord>> {
        todo!()
    }

    /// The first of the shortest k-universal words.
    pub fn shortest(&self, k: &BigUint, budget: &Budget) -> Limited<Option<Vec<LetterId>>> {
        todo!()
    }

    /// The counts for index 0, 1, … up to the last that is not zero.
    pub fn histogram(&self, length: u64, unit: Unit, budget: &Budget) -> Limited<Vec<BigUint>> {
        todo!()
    }

    /// A row for each length, of the counts for each k.
    pub fn table(
        &self,
        lengths: RangeInclusive<u64>,
        ks: RangeInclusive<BigUint>,
        perfect: bool,
        unit: Unit,
        modulus: Option<u64>,
        budget: &Budget,
    ) -> Limited<Vec<Vec<BigUint>>> {
        todo!()
    }

    pub fn generating_function(
        &self,
        k: &BigUint,
        perfect: bool,
        unit: Unit,
        budget: &Budget,
    ) -> Limited<Fraction> {
        todo!()
    }
}
