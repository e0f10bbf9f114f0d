//! What is counted: the k-universal paths of an automaton.

use super::modular::Modulus;
use crate::automata::{ClassAutomaton, LetterClasses, LetterSet};
use crate::budget::{Budget, Growth, Held, Limited};
use num_bigint::BigUint;
use std::sync::Arc;

#[derive(Clone)]
pub struct UniversalPaths {
    pub automaton: Arc<ClassAutomaton>,
    pub required: Arc<Required>,
    /// A k that does not fit is stored as the greatest that does, since no word has either.
    pub k: usize,
    /// `each` counts for every k up to this one. Elsewhere it equals `k`.
    pub most_k: usize,
    pub perfect: bool,
    pub modulus: Option<Modulus>,
    pub budget: Budget,
    pub _held: Arc<Held>,
}

impl UniversalPaths {
    /// An arch needs the letters `required`, of which there is one at least unless k is 0.
    pub fn new(
        automaton: Arc<ClassAutomaton>,
        required: &LetterSet,
        k: usize,
        perfect: bool,
        budget: &Budget,
    ) -> Limited<Self> {
        Ok(UniversalPaths {
            required: Arc::new(Required::new(&automaton.classes, required)),
            _held: Arc::new(budget.hold(automaton.arcs.bytes(), Growth::DfaStates)?),
            automaton,
            k,
            most_k: k,
            perfect,
            modulus: None,
            budget: budget.clone(),
        })
    }

    /// Modulo the modulus, if there is one.
    pub fn reduced(&self, count: BigUint) -> BigUint {
        self.modulus.map(|modulus| modulus.of(&count).into()).unwrap_or(count)
    }

    /// How many k are counted for.
    pub fn k_count(&self) -> f64 {
        (self.most_k - self.k) as f64 + 1.0
    }

    /// The length of k arches with no letter to spare.
    pub fn least_length(&self) -> u64 {
        (self.k as u64).saturating_mul(self.required.count as u64)
    }
}

/// The letters that an arch needs. The others are read and ignored.
pub struct Required {
    pub letters: LetterSet,
    pub count: usize,
    /// How many of them each class has.
    pub in_class: Vec<usize>,
}

impl Required {
    pub fn new(classes: &LetterClasses, letters: &LetterSet) -> Required {
        let in_class =
            classes.ids().map(|class| classes.members(class).intersection(letters).len());
        Required { in_class: in_class.collect(), count: letters.len(), letters: letters.clone() }
    }

    /// How many rests there are, or sets of letters, when those of one class count as alike.
    pub fn subsets(&self) -> f64 {
        self.in_class.iter().map(|&letters| letters as f64 + 1.0).product()
    }
}

/// The most ways to read one letter in any state.
pub fn fan_out(automaton: &ClassAutomaton) -> u64 {
    let ways = automaton
        .arcs
        .iter()
        .map(|arcs| arcs.iter().map(|arc| automaton.classes.size(arc.class) as u64).sum());
    ways.max().unwrap_or(0)
}
