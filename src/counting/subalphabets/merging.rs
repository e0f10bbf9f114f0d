//! Decides the letters of the sum one group after another, and merges the terms that become equal.
//!
//! One arch needs only the sum for the words of the language. More arches need a sum for each pair
//! of states that an arch can join, and these sums share their terms.

use super::term::{Draft, Ending, Term};
use super::{fractions, signed};
use crate::automata::{ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::{Symmetry, Transfer};
use crate::methods::Method;
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// How often a term stands in each sum. A sum is named by the numbers of two `Boundary`s: where its
/// arches end, and where they start.
pub(super) type Weights = BTreeMap<(usize, usize), BigInt>;

/// A state in which an arch can start or end, standing for all that are symmetric to it.
///
/// Boundaries form a tree. The sum for a boundary has the arches that end anywhere in its subtree,
/// and what may follow them counts less what may follow the parent; along a branch that telescopes.
/// Any tree would do. In this one, a state's parent is where its shortest word leads without its
/// first letter, as in Aho and Corasick's automaton. A sum then asks only how a word ends, and not
/// how it does not end, and so depends on few letters.
pub(super) struct Boundary {
    pub state: StateId,
    pub parent: Option<usize>,
}

/// Work in progress, which can be left and taken up again.
pub struct Merging<'a> {
    paths: &'a UniversalPaths,
    /// Parents first.
    boundaries: Vec<Boundary>,
    boundary_of: Vec<usize>,
    sums_begun: usize,
    /// Each term is decided after all that can lead to it, since they have more undecided letters.
    terms: BTreeMap<Term, Weights>,
    bytes: usize,
    /// Estimated, in nanoseconds.
    pub spent: f64,
}

impl<'a> Merging<'a> {
    /// For a k of at least 1.
    pub fn new(paths: &'a UniversalPaths, symmetry: Option<&Symmetry>) -> Merging<'a> {
        let (boundaries, boundary_of) = match paths.most_k {
            1 => (vec![Boundary { state: ClassAutomaton::START, parent: None }], Vec::new()),
            _ => boundaries(&paths.automaton, symmetry),
        };
        Merging {
            paths,
            boundaries,
            boundary_of,
            sums_begun: 0,
            terms: BTreeMap::new(),
            bytes: 0,
            spent: 0.0,
        }
    }

    /// Goes on until `effort` nanoseconds are spent in all, and gives the matrix if that is enough.
    /// It has filters if they are worth finding when each of its entries costs `each_entry`.
    pub fn matrix_within(
        &mut self,
        effort: f64,
        each_entry: f64,
        budget: &Budget,
    ) -> Limited<Option<Transfer>> {
        let mut meter = budget.meter(Growth::Rests);
        let sums = self.boundaries.len().saturating_mul(self.boundaries.len());
        let each_sum = costs::minimising_term(16 * self.paths.automaton.arcs.items().len());
        while self.sums_begun < sums {
            if self.spent + (sums - self.sums_begun) as f64 * each_sum > effort {
                return Ok(None);
            }
            self.begin_sum(budget)?;
            meter.spend_holding(each_sum as usize, || self.bytes)?;
        }
        while let Some(last) =
            self.terms.last_entry().filter(|last| last.key().undecided_letters > 0)
        {
            let (term, sums) = (last.key(), last.get().len());
            let each_child = costs::minimising_term(term.arcs.len())
                + costs::weighing_term(sums, term.undecided_letters);
            if self.spent + term.groups[0] as f64 * each_child > effort {
                return Ok(None);
            }
            let (term, mut weights) = last.remove_entry();
            self.bytes -= term.bytes() + weights.len() * WEIGHT_BYTES;
            weights.retain(|_, weight| !weight.is_zero());
            let mut ways = BigInt::from(1);
            for deleted in (0..=term.groups[0]).filter(|_| !weights.is_empty()) {
                self.add(term.after_deleting(deleted), &weights, &ways, budget)?;
                ways = -ways * (term.groups[0] - deleted) / (deleted + 1);
                meter.spend_holding(each_child as usize, || self.bytes)?;
            }
        }
        let terms = std::mem::take(&mut self.terms);
        let mut transfer = signed::transfer(self.paths, &self.boundaries, &terms, budget)?;
        let automaton = &self.paths.automaton;
        let tail = costs::finding_fraction(automaton.state_count(), automaton.arcs.items().len());
        let each_term =
            |term: &Term| costs::finding_fraction(term.accepting.len(), term.arcs.len());
        let finding =
            terms.keys().map(each_term).sum::<f64>() + self.boundaries.len() as f64 * tail;
        let pays = costs::tries_filters(finding, transfer.size().weight() * each_entry);
        if let Some(signed) = transfer.signed.as_mut().filter(|_| Method::Filters.is_tried(pays)) {
            signed.filters = fractions::filters(self.paths, &self.boundaries, &terms, budget)?;
        }
        Ok(Some(transfer))
    }

    fn begin_sum(&mut self, budget: &Budget) -> Limited<()> {
        let UniversalPaths { automaton, required, most_k, perfect, .. } = self.paths;
        let count = self.boundaries.len();
        let (end, start) = (self.sums_begun / count, self.sums_begun % count);
        self.sums_begun += 1;
        let mut in_subtree = Vec::with_capacity(count);
        for (number, boundary) in self.boundaries.iter().enumerate() {
            in_subtree
                .push(number == end || boundary.parent.is_some_and(|parent| in_subtree[parent]));
        }
        let ends: Vec<bool> =
            self.boundary_of.iter().map(|&boundary| in_subtree[boundary]).collect();
        let (ending, sign) = match (most_k, perfect) {
            (1, false) => (Ending::Accepted, 1),
            (1, true) => (Ending::DeletedLetterInto(&automaton.accepting), -1),
            _ => (Ending::DeletedLetterInto(&ends), -1),
        };
        let draft = Draft::whole(automaton, required, self.boundaries[start].state, ending);
        self.add(draft, &Weights::from([((end, start), 1.into())]), &sign.into(), budget)
    }

    fn add(
        &mut self,
        draft: Draft,
        weights: &Weights,
        factor: &BigInt,
        budget: &Budget,
    ) -> Limited<()> {
        let mut arcs_read = 0;
        let term = draft.minimised(&mut arcs_read, budget)?;
        self.spent += costs::minimising_term(arcs_read);
        let Some(term) = term else { return Ok(()) };
        self.spent += costs::weighing_term(weights.len(), factor.bits() as usize);
        let bytes = term.bytes();
        let known = self.terms.entry(term).or_insert_with(|| {
            self.bytes += bytes;
            Weights::new()
        });
        let before = known.len();
        for (&sum, weight) in weights {
            *known.entry(sum).or_default() += weight * factor;
        }
        self.bytes += (known.len() - before) * WEIGHT_BYTES;
        Ok(())
    }
}

/// About what one of a term's weights takes.
const WEIGHT_BYTES: usize = 100;

/// The boundaries in breadth-first order, and the number of each state's boundary.
pub(super) fn boundaries(
    automaton: &ClassAutomaton,
    symmetry: Option<&Symmetry>,
) -> (Vec<Boundary>, Vec<usize>) {
    const START: StateId = ClassAutomaton::START;
    let representative = |state| symmetry.map_or(state, |symmetry| symmetry.representative(state));
    let mut boundaries = vec![Boundary { state: START, parent: None }];
    let mut numbers = vec![None; automaton.state_count()];
    let mut is_queued = vec![false; automaton.state_count()];
    (numbers[START], is_queued[START]) = (Some(0), true);
    // Each state, with the state of its shortest word less the first letter.
    let (mut queue, mut head) = (vec![(START, None)], 0);
    while let Some(&(state, suffix)) = queue.get(head) {
        head += 1;
        for arc in &automaton.arcs[state] {
            if !std::mem::replace(&mut is_queued[arc.target], true) {
                let arcs = suffix.map_or(&[][..], |suffix: StateId| &automaton.arcs[suffix]);
                let onward = arcs.binary_search_by_key(&arc.class, |arc| arc.class);
                let suffix = onward.map_or(START, |place| arcs[place].target);
                queue.push((arc.target, Some(suffix)));
                let (state, parent) = (representative(arc.target), numbers[representative(suffix)]);
                numbers[state].get_or_insert_with(|| {
                    boundaries.push(Boundary { state, parent });
                    boundaries.len() - 1
                });
            }
        }
    }
    let number = |state| numbers[representative(StateId::new(state))].unwrap_or(0);
    (boundaries, (0..automaton.state_count()).map(number).collect())
}
