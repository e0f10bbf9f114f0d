//! Nondeterministic automata with ε-moves, whose edges carry sets of letters.

use super::{LetterId, LetterSet};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::support::{Components, Rows, id_type};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::num::NonZeroU32;

id_type! {
    /// A state of an automaton.
    StateId
}

/// A set of letters in an automaton's table of labels. Never zero, so that an edge is 8 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LabelId(NonZeroU32);

impl LabelId {
    pub fn new(index: usize) -> LabelId {
        LabelId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub target: StateId,
    /// An ε-move has none.
    pub label: Option<LabelId>,
}

/// Equal edges may stand side by side: each is a path of its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    pub letter_count: usize,
    /// None is empty.
    pub labels: Vec<LetterSet>,
    pub edges: Rows<Edge>,
    /// Sorted, without repeats.
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
}

impl Nfa {
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.accepting[state])
    }

    /// Every edge, with its source.
    pub fn all_edges(&self) -> impl Iterator<Item = (StateId, Edge)> + Clone {
        self.edges.pairs().map(|(source, edge)| (StateId::new(source), edge))
    }

    #[inline]
    pub fn letters(&self, label: LabelId) -> &LetterSet {
        &self.labels[label.index()]
    }

    /// Counted letter by letter; an ε-move is one.
    pub fn transition_count(&self) -> u64 {
        let width = |edge: &Edge| edge.label.map_or(1, |label| self.letters(label).len() as u64);
        self.edges.items().iter().map(width).sum()
    }

    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |edges: &[Edge]| {
            let labels = edges.iter().map(|edge| edge.label.map(|label| self.letters(label)));
            labels.collect::<Option<Vec<_>>>().is_some_and(|sets| {
                let widths: usize = sets.iter().map(|set| set.len()).sum();
                sets.len() < 2 || LetterSet::union(sets).len() == widths
            })
        };
        self.starts.len() <= 1 && self.edges.iter().all(has_no_choice)
    }

    pub fn components(&self, budget: &Budget) -> Limited<Components> {
        Components::find(&self.edges, |edge| Some(edge.target.index()), budget, Growth::Automaton)
    }

    /// For each component, whether a cycle inside it reads a letter.
    pub fn lettered_cycles(&self, components: &Components) -> Vec<bool> {
        let mut cyclic = vec![false; components.len()];
        for (source, edge) in self.all_edges() {
            if edge.label.is_some() && components.of(source) == components.of(edge.target) {
                cyclic[components.of(source)] = true;
            }
        }
        cyclic
    }

    /// Whether a trimmed automaton has finitely many words.
    pub fn is_finite(&self, budget: &Budget) -> Limited<bool> {
        Ok(!self.lettered_cycles(&self.components(budget)?).contains(&true))
    }

    /// For each state, the fewest letters that lead on to acceptance, or `u32::MAX`.
    pub fn distances(&self, budget: &Budget) -> Limited<Vec<u32>> {
        let mut meter = budget.meter(Growth::Automaton);
        let turned = |(source, edge): (StateId, Edge)| {
            (edge.target.index(), (source, u32::from(edge.label.is_some())))
        };
        let entering = self.all_edges().map(turned);
        let entering = Rows::group(self.state_count(), entering, budget, Growth::Automaton)?;
        let mut distances = vec![u32::MAX; self.state_count()];
        let mut queue: VecDeque<StateId> = self.accepting_states().collect();
        queue.iter().for_each(|&state| distances[state] = 0);
        while let Some(state) = queue.pop_front() {
            meter.spend(entering[state].len() + 1)?;
            for &(source, letters) in &entering[state] {
                if distances[state] + letters < distances[source] {
                    distances[source] = distances[state] + letters;
                    if letters == 0 { queue.push_front(source) } else { queue.push_back(source) }
                }
            }
        }
        Ok(distances)
    }

    /// For each state of a trimmed automaton, the most letters that lead on to acceptance, or
    /// `u32::MAX` if there is no bound.
    pub(super) fn longest_words(&self, budget: &Budget) -> Limited<Vec<u32>> {
        let components = self.components(budget)?;
        let mut longest = vec![0u32; components.len()];
        for (component, state) in components.members.pairs() {
            for edge in &self.edges[state as usize] {
                let (next, letters) = (components.of(edge.target), u32::from(edge.label.is_some()));
                let through = match next == component {
                    true => letters * u32::MAX,
                    false => longest[next].saturating_add(letters),
                };
                longest[component] = longest[component].max(through);
            }
        }
        Ok(self.states().map(|state| longest[components.of(state)]).collect())
    }

    pub fn has_moves(&self) -> bool {
        self.edges.items().iter().any(|edge| edge.label.is_none())
    }

    /// States and edges together.
    pub fn size(&self) -> usize {
        self.state_count() + self.edges.items().len()
    }

    pub fn accepts(&self, word: &[LetterId], budget: &Budget) -> Limited<bool> {
        let mut meter = budget.meter(Growth::Automaton);
        let mut closure = Closure::new(self);
        let mut states = self.starts.clone();
        for &letter in word {
            let reached = closure.of(&states);
            meter.spend(reached.len())?;
            let edges = reached.iter().flat_map(|&state| &self.edges[state]);
            let reads = |edge: &&Edge| edge.label.is_some_and(|l| self.letters(l).contains(letter));
            states.clear();
            states.extend(edges.filter(reads).map(|edge| edge.target));
        }
        Ok(closure.of(&states).iter().any(|&state| self.accepting[state]))
    }
}

/// Computes ε-closures one after another in the same memory.
pub struct Closure<'a> {
    nfa: &'a Nfa,
    is_member: Vec<bool>,
    members: Vec<StateId>,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Closure { nfa, is_member: vec![false; nfa.state_count()], members: Vec::new() }
    }

    pub fn of(&mut self, states: &[StateId]) -> &[StateId] {
        self.members.drain(..).for_each(|state| self.is_member[state] = false);
        states.iter().for_each(|&state| self.add(state));
        let mut head = 0;
        while let Some(&state) = self.members.get(head) {
            head += 1;
            let moves = self.nfa.edges[state].iter().filter(|edge| edge.label.is_none());
            moves.for_each(|edge| self.add(edge.target));
        }
        &self.members
    }

    #[inline]
    fn add(&mut self, state: StateId) {
        if !std::mem::replace(&mut self.is_member[state], true) {
            self.members.push(state);
        }
    }
}

/// Collects states and edges in any order.
pub struct NfaBuilder<'a> {
    pub(super) budget: &'a Budget,
    letter_count: usize,
    labels: Vec<LetterSet>,
    label_ids: FxHashMap<LetterSet, LabelId>,
    /// Spares the commonest labels an allocation.
    letter_labels: FxHashMap<LetterId, LabelId>,
    pub(super) state_count: usize,
    pub(super) edges: Vec<(StateId, Edge)>,
}

impl<'a> NfaBuilder<'a> {
    pub fn new(letter_count: usize, budget: &'a Budget) -> Self {
        NfaBuilder {
            budget,
            letter_count,
            labels: Vec::new(),
            label_ids: FxHashMap::default(),
            letter_labels: FxHashMap::default(),
            state_count: 0,
            edges: Vec::new(),
        }
    }

    /// With no states yet, but with the labels of `nfa` under their own ids.
    pub(super) fn with_labels_of(nfa: &Nfa, budget: &'a Budget) -> Self {
        let label_ids = nfa.labels.iter().cloned().zip((0..).map(LabelId::new)).collect();
        NfaBuilder { labels: nfa.labels.clone(), label_ids, ..Self::new(nfa.letter_count, budget) }
    }

    /// Adds `count` states and gives the first.
    pub fn add_states(&mut self, count: usize) -> Limited<StateId> {
        let first = self.state_count;
        self.state_count = Cap::States.check(first.saturating_add(count))? as usize;
        Ok(StateId::new(first))
    }

    /// There is no label for the empty set: such an edge is left out.
    pub fn label(&mut self, letters: LetterSet) -> Option<LabelId> {
        (!letters.is_empty()).then(|| {
            *self.label_ids.entry(letters).or_insert_with_key(|letters| {
                self.labels.push(letters.clone());
                LabelId::new(self.labels.len() - 1)
            })
        })
    }

    pub fn letters(&self, label: LabelId) -> &LetterSet {
        &self.labels[label.index()]
    }

    pub fn letter_label(&mut self, letter: LetterId) -> LabelId {
        if let Some(&label) = self.letter_labels.get(&letter) {
            return label;
        }
        let label = self.label([letter].into_iter().collect()).expect("the set has a letter");
        self.letter_labels.insert(letter, label);
        label
    }

    #[inline]
    pub fn add_edge(&mut self, from: StateId, label: Option<LabelId>, to: StateId) -> Limited<()> {
        if self.edges.len() % 4096 == 4095 {
            self.budget.poll(Growth::Automaton)?;
            // As much again is needed to sort them into rows.
            self.budget.admit::<(StateId, Edge)>(self.edges.len(), Growth::Automaton)?;
        }
        self.edges.push((from, Edge { target: to, label }));
        Ok(())
    }

    /// Adds an edge for `letters`, unless there are none.
    pub fn add_set_edge(&mut self, from: StateId, letters: LetterSet, to: StateId) -> Limited<()> {
        self.label(letters).map_or(Ok(()), |label| self.add_edge(from, Some(label), to))
    }

    pub fn finish(
        self,
        starts: impl IntoIterator<Item = StateId>,
        accepting_states: impl IntoIterator<Item = StateId>,
    ) -> Limited<Nfa> {
        self.with_ends(&mut starts.into_iter(), &mut accepting_states.into_iter())
    }

    fn with_ends(
        self,
        starts: &mut dyn Iterator<Item = StateId>,
        accepting_states: &mut dyn Iterator<Item = StateId>,
    ) -> Limited<Nfa> {
        let pairs = self.edges.iter().map(|&(source, edge)| (source.index(), edge));
        let edges = Rows::group(self.state_count, pairs, self.budget, Growth::Automaton)?;
        let mut starts: Vec<StateId> = starts.collect();
        starts.sort_unstable();
        starts.dedup();
        let mut accepting = vec![false; self.state_count];
        accepting_states.for_each(|state| accepting[state] = true);
        Ok(Nfa { letter_count: self.letter_count, labels: self.labels, edges, starts, accepting })
    }

    /// As `finish`, but all edges from one state to another become one, and one ε-move.
    pub fn finish_merged(
        mut self,
        starts: impl IntoIterator<Item = StateId>,
        accepting_states: impl IntoIterator<Item = StateId>,
    ) -> Limited<Nfa> {
        self.merge_parallel_edges()?;
        self.finish(starts, accepting_states)
    }

    fn merge_parallel_edges(&mut self) -> Limited<()> {
        let mut meter = self.budget.meter(Growth::Automaton);
        let written = std::mem::take(&mut self.edges);
        let pairs = written.iter().map(|&(source, edge)| (source.index(), edge));
        let rows = Rows::group(self.state_count, pairs, self.budget, Growth::Automaton)?;
        self.edges = written;
        self.edges.clear();
        let mut row = Vec::new();
        for (source, edges) in rows.iter().enumerate() {
            meter.spend(edges.len() + 1)?;
            edges.clone_into(&mut row);
            row.sort_unstable();
            let parallel =
                |a: &Edge, b: &Edge| a.target == b.target && a.label.is_some() == b.label.is_some();
            for group in row.chunk_by(parallel) {
                let mut edge = group[0];
                if group.len() > 1 && edge.label.is_some() {
                    let sets = group.iter().filter_map(|edge| edge.label);
                    let letters = LetterSet::union(sets.map(|label| &self.labels[label.index()]));
                    edge.label = self.label(letters);
                }
                self.edges.push((StateId::new(source), edge));
            }
        }
        Ok(())
    }
}
