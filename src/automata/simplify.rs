//! Linear-time reductions of an NFA that keep both its words and its paths.

use super::{Edge, LabelId, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::platform::threads::in_parallel;
use crate::support::Rows;

const GROWTH: Growth = Growth::Automaton;

/// From this size on, searching from both ends at once is worth a thread.
const THREADED_STATES: usize = 100_000;

impl Nfa {
    /// Trimmed, and without the ε-moves that offer no choice. Removing all ε-moves could square
    /// the number of edges.
    pub fn simplified(self, budget: &Budget) -> Limited<Nfa> {
        let nfa = self.trimmed(budget)?;
        if !nfa.has_moves() {
            return Ok(nfa);
        }
        let only_exit = |state: StateId| match nfa.edges[state] {
            [Edge { target, label: None }] if !nfa.accepting[state] => target,
            _ => state,
        };
        let onward = nfa.states().map(only_exit).collect();
        let nfa = nfa.contracted(onward, budget)?;
        let backward = nfa.only_entries();
        nfa.contracted(backward, budget)
    }

    /// Only the states on a path from a start to an accepting state, and the labels they use.
    pub fn trimmed(self, budget: &Budget) -> Limited<Nfa> {
        let target = |edge: Edge| edge.target.index();
        let search = |direction: usize| match direction {
            0 => {
                self.edges.reachable(self.starts.iter().map(|s| s.index()), target, budget, GROWTH)
            }
            _ => {
                let accepting = self.accepting_states().map(StateId::index);
                let sources = self.edges.predecessors(target, budget, GROWTH)?;
                sources.reachable(accepting, |source| source as usize, budget, GROWTH)
            }
        };
        let threads = if self.state_count() > THREADED_STATES { budget.thread_count() } else { 1 };
        let found = in_parallel(threads, 2, search)?;
        let (reached, finishing) = (&found[0], &found[1]);
        let is_useful = |state: StateId| reached[state] && finishing[state];
        if self.states().all(is_useful) {
            return Ok(self.without_unused_labels());
        }
        let (ids, count) = number(self.states().map(is_useful));
        Ok(self.renumbered(&ids, count, budget)?.without_unused_labels())
    }

    /// The same automaton over another alphabet. An edge left with no letter goes.
    pub fn relettered(
        &self,
        letter_count: usize,
        renamed: impl Fn(&LetterSet) -> LetterSet,
        budget: &Budget,
    ) -> Limited<Nfa> {
        let mut meter = budget.meter(GROWTH);
        let mut labels = Vec::with_capacity(self.labels.len());
        for letters in &self.labels {
            meter.spend(8 * letters.ranges().len())?;
            labels.push(renamed(letters));
        }
        budget.admit::<u8>(self.edges.bytes(), GROWTH)?;
        let mut edges = Rows::default();
        let has_letters = |edge: &Edge| edge.label.is_none_or(|l| !labels[l.index()].is_empty());
        self.edges.iter().for_each(|row| edges.push_row(row.iter().copied().filter(has_letters)));
        let (starts, accepting) = (self.starts.clone(), self.accepting.clone());
        Ok(Nfa { letter_count, labels, edges, starts, accepting }.without_unused_labels())
    }

    /// For a trimmed automaton, the letters that occur in some word.
    pub fn used_letters(&self) -> LetterSet {
        LetterSet::union(&self.labels)
    }

    /// For each state that only one ε-move enters, that move's source; else the state itself.
    fn only_entries(&self) -> Vec<StateId> {
        let mut entries: Vec<StateId> = self.states().collect();
        let mut is_entered = vec![false; self.state_count()];
        self.starts.iter().for_each(|&start| is_entered[start] = true);
        for (source, Edge { target, label }) in self.all_edges() {
            let is_first = !std::mem::replace(&mut is_entered[target], true);
            entries[target] = if is_first && label.is_none() { source } else { target };
        }
        entries
    }

    /// Merges each state into `parent[state]`. In a trimmed automaton those links form a forest.
    fn contracted(self, mut parent: Vec<StateId>, budget: &Budget) -> Limited<Nfa> {
        let (mut ids, count) = number(self.states().map(|state| parent[state] == state));
        for state in self.states() {
            let mut root = state;
            while parent[root] != root {
                parent[root] = parent[parent[root]];
                root = parent[root];
            }
            ids[state] = ids[root];
        }
        self.renumbered(&ids, count, budget)
    }

    fn renumbered(self, ids: &[Option<StateId>], count: usize, budget: &Budget) -> Limited<Nfa> {
        let kept = self.all_edges().filter_map(|(source, edge)| {
            let (source, target) = (ids[source]?, ids[edge.target]?);
            let is_idle = edge.label.is_none() && source == target;
            (!is_idle).then_some((source.index(), Edge { target, ..edge }))
        });
        let edges = Rows::group(count, kept, budget, GROWTH)?;
        let mut starts: Vec<StateId> = self.starts.iter().filter_map(|&start| ids[start]).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut accepting = vec![false; count];
        self.accepting_states().filter_map(|state| ids[state]).for_each(|id| accepting[id] = true);
        Ok(Nfa { edges, starts, accepting, ..self })
    }

    pub fn without_unused_labels(mut self) -> Nfa {
        let mut is_used = vec![false; self.labels.len()];
        let labels = self.edges.items().iter().filter_map(|edge| edge.label);
        labels.for_each(|label| is_used[label.index()] = true);
        let (ids, count) = number(is_used.iter().copied());
        if count < self.labels.len() {
            let new_label = |label: LabelId| ids[label.index()].map(|id| LabelId::new(id.index()));
            for edge in self.edges.items_mut() {
                edge.label = edge.label.and_then(new_label);
            }
            let mut is_used = is_used.into_iter();
            self.labels.retain(|_| is_used.next() == Some(true));
        }
        self
    }
}

/// Consecutive ids for the things that are kept, and how many there are.
pub(super) fn number(kept: impl Iterator<Item = bool>) -> (Vec<Option<StateId>>, usize) {
    let mut count = 0;
    let mut next_id = || {
        count += 1;
        StateId::new(count - 1)
    };
    let ids = kept.map(|is_kept| is_kept.then(&mut next_id)).collect();
    (ids, count)
}
