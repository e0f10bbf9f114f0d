//! The greatest index in a language, and whether some word reaches a given one.
//!
//! If the cycles of one component hold every required letter, there is no bound. Otherwise the
//! question is NP-hard, and goes to `search`.

use super::breadth_first::some_word;
use super::condensation::Condensation;
use super::search::best_route;
use super::sieve::Sieve;
use super::witness::{self, Lasso};
use crate::automata::{Edge, LetterId, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::methods::Method;
use crate::support::Rows;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The states of a large automaton that are looked at before all of them are.
const PROBED_STATES: usize = 10_000;

const FULL_COMPONENT: &str = "the cycles of one component have every letter";

pub enum Greatest {
    Bounded(usize, Vec<LetterId>),
    Unbounded,
}

pub fn greatest_index(nfa: &Nfa, required: &LetterSet, budget: &Budget) -> Limited<Greatest> {
    // A well connected automaton has a full component among its first states. For a script with 10^6
    // states and 4·10^6 random edges, `univ` takes 15% longer without this look, reading included.
    if nfa.state_count() > 10 * PROBED_STATES
        && Condensation::new(&first_part(nfa, PROBED_STATES, budget)?, required, budget)?
            .full
            .is_some()
    {
        Method::Cycle.record(|| FULL_COMPONENT.into());
        return Ok(Greatest::Unbounded);
    }
    if let Some(sieve) = Sieve::of(nfa, required, budget)? {
        let index = sieve.greatest_index();
        let word = some_word(&sieve.universal_words(&index.into(), false, budget)?, budget)?;
        return Ok(Greatest::Bounded(index, word));
    }
    let graph = Condensation::new(nfa, required, budget)?;
    if graph.full.is_some() {
        Method::Cycle.record(|| FULL_COMPONENT.into());
        return Ok(Greatest::Unbounded);
    }
    Ok(match best_route(&graph, 1..=usize::MAX, budget)? {
        Some(route) => Greatest::Bounded(route.arches, witness::along(&graph, &route, budget)?),
        None => Greatest::Bounded(0, some_word(nfa, budget)?),
    })
}

/// The first states of a depth-first walk, and the edges among them.
pub(super) fn first_part(nfa: &Nfa, most_states: usize, budget: &Budget) -> Limited<Nfa> {
    let mut meter = budget.meter(Growth::Automaton);
    let (mut ids, mut states, mut open) = (FxHashMap::default(), Vec::new(), nfa.starts.clone());
    while let Some(state) = open.pop().filter(|_| states.len() < most_states) {
        if let Entry::Vacant(id) = ids.entry(state) {
            meter.spend(nfa.edges[state].len() + 1)?;
            id.insert(StateId::new(states.len()));
            states.push(state);
            open.extend(nfa.edges[state].iter().map(|edge| edge.target));
        }
    }
    let mut edges = Rows::default();
    for &state in &states {
        let inner = |edge: &Edge| Some(Edge { target: *ids.get(&edge.target)?, ..*edge });
        edges.push_row(nfa.edges[state].iter().filter_map(inner));
    }
    let (starts, accepting) = (Vec::new(), vec![true; states.len()]);
    Ok(Nfa { labels: nfa.labels.clone(), edges, starts, accepting, ..*nfa })
}

/// A k-universal word, if there is one.
pub fn universal_word(
    nfa: &Nfa,
    required: &LetterSet,
    k: &BigUint,
    budget: &Budget,
) -> Limited<Option<Lasso>> {
    if k.is_zero() {
        return Ok(Some(some_word(nfa, budget)?.into()));
    }
    if let Some(sieve) = Sieve::of(nfa, required, budget)? {
        let words = sieve.universal_words(k, false, budget)?;
        return (words.state_count() > 0)
            .then(|| Ok(some_word(&words, budget)?.into()))
            .transpose();
    }
    let graph = Condensation::new(nfa, required, budget)?;
    if let Some(full) = graph.full {
        Method::Cycle.record(|| FULL_COMPONENT.into());
        return witness::looping(&graph, full, k, budget).map(Some);
    }
    let k = k.to_usize().unwrap_or(usize::MAX);
    let route = best_route(&graph, k..=k, budget)?;
    route.map(|route| witness::along(&graph, &route, budget).map(Lasso::from)).transpose()
}
