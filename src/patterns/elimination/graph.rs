//! State elimination. The state that adds the least text goes first (Delgado and Morais's weight).

use super::terms::{Term, Terms, Written};
use super::{Candidate, Unwritable};
use crate::budget::{Budget, Growth};
use crate::support::CompactSort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What an edge takes of memory, in its two maps.
const BYTES_PER_EDGE: usize = 128;

/// What a state takes: each of its two maps starts with room for several edges.
const BYTES_PER_STATE: usize = size_of::<State>() + 200;

/// An edge is joined into one term at once while it has at most this many branches. With more,
/// that would take time in their square.
const MOST_JOINED_BRANCHES: usize = 16;

/// The terms that lead from one state to another.
#[derive(Default)]
struct Edge {
    branches: Vec<Term>,
    length: u64,
    /// How many branches it was ever given.
    added: usize,
}

#[derive(Default)]
struct State {
    /// Without its loop.
    leaving: FxHashMap<usize, Edge>,
    sources: FxHashSet<usize>,
    own_loop: Edge,
    length_in: u64,
    length_out: u64,
}

impl State {
    /// By how much the text grows without this state, and then the text that is copied.
    fn weight(&self) -> (u64, u64) {
        let (ins, outs) = (self.sources.len() as u64, self.leaving.len() as u64);
        let copies =
            [(self.length_in, outs), (self.length_out, ins), (self.own_loop.length, ins * outs)];
        let added = copies.map(|(length, times)| length.saturating_mul(times.saturating_sub(1)));
        (added.into_iter().fold(0, u64::saturating_add), self.length_in + self.length_out)
    }
}

struct Graph<'t, 'a> {
    states: Vec<State>,
    terms: &'t mut Terms<'a>,
}

pub(super) fn eliminated(candidate: &Candidate, terms: &mut Terms, budget: &Budget) -> Written {
    let nfa = &candidate.nfa;
    let (start, end) = (nfa.state_count(), nfa.state_count() + 1);
    let bytes = end * BYTES_PER_STATE + nfa.edges.items().len() * BYTES_PER_EDGE;
    budget.admit::<u8>(bytes, Growth::Output)?;
    let _held = budget.hold(bytes, Growth::Output)?;
    let mut graph = Graph { states: (0..=end).map(|_| State::default()).collect(), terms };
    let labels = nfa.labels.iter().map(|letters| graph.terms.letters(letters.clone()));
    let labels = labels.collect::<Result<Vec<Term>, Unwritable>>()?;
    for (source, edge) in nfa.all_edges() {
        let term = edge.label.map_or(Term::EMPTY_WORD, |label| labels[label.index()]);
        graph.add(source.index(), term, edge.target.index())?;
    }
    for first in &nfa.starts {
        graph.add(start, Term::EMPTY_WORD, first.index())?;
    }
    for last in nfa.accepting_states() {
        graph.add(last.index(), Term::EMPTY_WORD, end)?;
    }
    let entry = |graph: &Graph, state: usize| Reverse((graph.states[state].weight(), state));
    let mut queue: BinaryHeap<_> = (0..start).map(|state| entry(&graph, state)).collect();
    while let Some(first @ Reverse((_, state))) = queue.pop() {
        graph.terms.spend(16)?;
        // An entry is out of date if the state is gone, or has another weight by now.
        if !graph.states[state].sources.is_empty() && first == entry(&graph, state) {
            let neighbours = graph.take_out(state)?.into_iter().filter(|&other| other < start);
            queue.extend(neighbours.map(|other| entry(&graph, other)));
        }
    }
    let core = graph.states[start].leaving.remove(&end).unwrap_or_default();
    let core = terms.choice(core.branches)?;
    let [before, after] = [&candidate.before, &candidate.after].map(|letters| {
        if letters.is_empty() {
            return Ok(Term::EMPTY_WORD);
        }
        let letter = terms.letters(letters.clone())?;
        terms.repeat(letter, 0, None)
    });
    terms.sequence(&[before?, core, after?])
}

impl Graph<'_, '_> {
    fn add(&mut self, from: usize, term: Term, to: usize) -> Result<(), Unwritable> {
        self.terms.spend(64)?;
        let State { own_loop, leaving, .. } = &mut self.states[from];
        let edge = if from == to { own_loop } else { leaving.entry(to).or_default() };
        let old_length = edge.length;
        edge.branches.push(term);
        edge.added += 1;
        if edge.added <= MOST_JOINED_BRANCHES {
            edge.branches = vec![self.terms.choice(std::mem::take(&mut edge.branches))?];
            edge.length = self.terms.length(edge.branches[0]);
        } else {
            edge.length += self.terms.length(term) + 1;
            self.terms.check_length(edge.length)?;
        }
        let length = edge.length;
        if from != to {
            self.states[from].length_out = self.states[from].length_out + length - old_length;
            self.states[to].length_in = self.states[to].length_in + length - old_length;
            self.states[to].sources.insert(from);
        }
        Ok(())
    }

    /// Joins each way into `state` with each way out, and gives the states at their other ends.
    fn take_out(&mut self, state: usize) -> Result<Vec<usize>, Unwritable> {
        let State { leaving, sources, own_loop, .. } = std::mem::take(&mut self.states[state]);
        // The text must not depend on the order of a hash table.
        let (mut leaving, mut sources) = (Vec::from_iter(leaving), Vec::from_iter(sources));
        leaving.compact_sort_by_key(|&(target, _)| target);
        sources.sort_unstable();
        let mut middle = Term::EMPTY_WORD;
        if !own_loop.branches.is_empty() {
            let body = self.terms.choice(own_loop.branches)?;
            middle = self.terms.repeat(body, 0, None)?;
        }
        let mut ways_out = Vec::new();
        for (target, edge) in leaving {
            self.states[target].sources.remove(&state);
            self.states[target].length_in -= edge.length;
            ways_out.push((self.terms.choice(edge.branches)?, target));
        }
        for &source in &sources {
            let edge = self.states[source].leaving.remove(&state).unwrap_or_default();
            self.states[source].length_out -= edge.length;
            let way_in = self.terms.choice(edge.branches)?;
            for &(way_out, target) in &ways_out {
                let through = self.terms.sequence(&[way_in, middle, way_out])?;
                self.add(source, through, target)?;
            }
        }
        Ok(sources.into_iter().chain(ways_out.into_iter().map(|(_, target)| target)).collect())
    }
}
