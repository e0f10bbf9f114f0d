//! Counts the words with every letter, in a language that is made of `Parts`.
//!
//! Both methods see only the parts' sets of letters, so neither grows with the automaton. `exact`
//! builds the covers of the alphabet, which are few if few letters can be spared. `subsets` is
//! inclusion and exclusion, and takes 2^σ steps however many can be spared.

mod exact;
mod subsets;

use super::paths::UniversalPaths;
use crate::automata::{ClassArc, ClassAutomaton, Edge, LabelId, Nfa};
use crate::budget::Limited;
use crate::support::Rows;
use crate::universality::{Parts, Tallies};
pub use exact::ExactCover;
use num_bigint::BigUint;
use std::collections::BTreeMap;
pub use subsets::SubsetSums;

/// The lengths that have words, with their counts.
pub type CountsByLength = BTreeMap<u64, BigUint>;

/// The parts of the words of up to `last` letters.
pub struct Dictionary {
    pub parts: Parts,
    nfa: Nfa,
    /// For each hub.
    tallies: Vec<Tallies>,
    buckets: Vec<exact::Bucket>,
    last: u32,
}

impl Dictionary {
    /// `None` if the automaton has no parts that are wanted, or no word that short.
    pub fn of(
        paths: &UniversalPaths,
        last: u64,
        is_wanted: impl FnOnce(&Parts) -> bool,
    ) -> Limited<Option<Dictionary>> {
        let UniversalPaths { automaton, required, budget, .. } = paths;
        let edge = |arc: &ClassArc| Edge {
            target: arc.target,
            label: Some(LabelId::new(arc.class.index())),
        };
        let mut edges = Rows::default();
        automaton.arcs.iter().for_each(|arcs| edges.push_row(arcs.iter().map(edge)));
        let nfa = Nfa {
            letter_count: automaton.classes.letter_count(),
            labels: automaton.classes.all().to_vec(),
            edges,
            starts: vec![ClassAutomaton::START],
            accepting: automaton.accepting.clone(),
        };
        let (Some(parts), Ok(last)) =
            (Parts::find(&nfa, &required.letters, budget)?.filter(is_wanted), u32::try_from(last))
        else {
            return Ok(None);
        };
        let of_hub = |hub| Tallies::of(&parts, hub, last.into(), budget).transpose();
        let tallies: Option<Limited<Vec<Tallies>>> = (0..parts.hub_count()).map(of_hub).collect();
        let tallies = tallies.transpose()?.filter(|tallies| !tallies[Parts::START].0.is_empty());
        let buckets = exact::buckets(&parts, last);
        Ok(tallies.map(|tallies| Dictionary { parts, nfa, tallies, buckets, last }))
    }

    pub fn bytes(&self) -> usize {
        let offers = self.parts.kinds.iter().map(|offers| size_of_val(&offers[..]));
        self.nfa.edges.bytes() + 2 * offers.sum::<usize>()
    }
}
