//! Automata without ε-moves whose arcs read classes of letters: what counting runs on.

use super::minimise::minimise;
use super::nfa::Closure;
use super::simplify::number;
use super::subsets::{self, Subsets};
use super::{ClassId, LetterClasses, LetterSet, Nfa, NfaBuilder, Reduced, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Interner, Rows};
use std::collections::VecDeque;

/// States and edges that determinising may read before any NFA is reduced.
const EASY_READING: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClassArc {
    pub class: ClassId,
    pub target: StateId,
}

/// Every state is on an accepting path, except the start of one with no words.
#[derive(Clone, Debug)]
pub struct ClassAutomaton {
    pub classes: LetterClasses,
    /// Each row is sorted. An arc stands once for each path that it stands for.
    pub arcs: Rows<ClassArc>,
    pub accepting: Vec<bool>,
}

/// The arcs of a sorted row that read `class`.
pub(super) fn reading(arcs: &[ClassArc], class: ClassId) -> &[ClassArc] {
    let arcs = &arcs[arcs.partition_point(|arc| arc.class < class)..];
    &arcs[..arcs.partition_point(|arc| arc.class == class)]
}

impl ClassAutomaton {
    pub const START: StateId = StateId(0);

    /// The minimal DFA of a trimmed NFA: its paths are the words.
    pub fn minimal(nfa: &Nfa, budget: &Budget) -> Limited<Self> {
        let dfa = Self::minimal_within(nfa, usize::MAX, budget)?;
        Ok(dfa.expect("the number of states has no bound"))
    }

    /// As `minimal`, but gives up when determinising takes more than `most_states`.
    pub fn minimal_within(nfa: &Nfa, most_states: usize, budget: &Budget) -> Limited<Option<Self>> {
        match Self::minimal_if_easy(nfa, budget)? {
            None => Reduced::of(nfa, budget)?.minimal_within(most_states, budget),
            easy => Ok(easy),
        }
    }

    /// Gives up once determinising has read the NFA a few times over. Up to then, as for a DFA or a
    /// list of words, reducing the NFA would cost more than it saves.
    pub fn minimal_if_easy(nfa: &Nfa, budget: &Budget) -> Limited<Option<Self>> {
        let classes = LetterClasses::of_nfa(nfa, budget)?;
        let subsets = Subsets::new(nfa, &classes, budget)?;
        let most_read = 2 * nfa.size() + EASY_READING;
        let dfa = subsets.into_dfa(classes, |subsets| subsets.read() > most_read)?;
        dfa.map(|dfa| dfa.minimised(budget)).transpose()
    }

    /// As `minimal_within`, but the states that count are the subsets of the NFA as it stands.
    pub fn minimal_unreduced(
        nfa: &Nfa,
        most_states: usize,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        let dfa = subsets::determinise(nfa, None, most_states, budget)?;
        dfa.map(|dfa| dfa.minimised(budget)).transpose()
    }

    /// The one minimal form of a trimmed DFA, with the fewest classes.
    pub(super) fn minimised(self, budget: &Budget) -> Limited<Self> {
        minimise(self, budget)?.coarsened(budget)
    }

    /// An automaton with one path for each sequence of lettered edges of a trimmed NFA.
    pub fn of_paths(nfa: &Nfa, budget: &Budget) -> Limited<Self> {
        let mut meter = budget.meter(Growth::Automaton);
        let classes = LetterClasses::of_nfa(nfa, budget)?;
        let label_classes = classes.within(&nfa.labels, budget)?;
        let mut closure = Closure::new(nfa);
        // State 0 stands for all the starts, and each other for the target of a lettered edge.
        let mut origins: Vec<StateId> = Vec::new();
        let mut ids: Vec<Option<StateId>> = vec![None; nfa.state_count()];
        let (mut arcs, mut accepting, mut row) = (Rows::default(), Vec::new(), Vec::new());
        while accepting.len() <= origins.len() {
            let members = match accepting.len().checked_sub(1) {
                None => closure.of(&nfa.starts),
                Some(origin) => closure.of(&[origins[origin]]),
            };
            accepting.push(members.iter().any(|&member| nfa.accepting[member]));
            for edge in members.iter().flat_map(|&member| &nfa.edges[member]) {
                let Some(label) = edge.label else { continue };
                let target = *ids[edge.target].get_or_insert_with(|| {
                    origins.push(edge.target);
                    StateId::new(origins.len())
                });
                let classes = label_classes[label.index()].iter();
                row.extend(classes.map(|&class| ClassArc { class, target }));
            }
            meter.spend_holding(members.len() + row.len(), || arcs.bytes())?;
            row.sort_unstable();
            arcs.push_row(row.drain(..));
        }
        ClassAutomaton { classes, arcs, accepting }.coarsened(budget)
    }

    pub fn reading(&self, state: StateId, class: ClassId) -> &[ClassArc] {
        reading(&self.arcs[state], class)
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// For each state, the fewest letters that lead on to acceptance, or `u32::MAX`.
    pub(super) fn distances(&self, budget: &Budget) -> Limited<Vec<u32>> {
        let sources =
            self.arcs.predecessors(|arc| arc.target.index(), budget, Growth::DfaStates)?;
        let mut distances: Vec<u32> =
            self.accepting.iter().map(|&accepts| if accepts { 0 } else { u32::MAX }).collect();
        let mut queue: VecDeque<usize> =
            (0..self.state_count()).filter(|&s| self.accepting[s]).collect();
        while let Some(state) = queue.pop_front() {
            for source in sources[state].iter().map(|&source| source as usize) {
                if distances[source] == u32::MAX {
                    distances[source] = distances[state] + 1;
                    queue.push_back(source);
                }
            }
        }
        Ok(distances)
    }

    /// Only the start, and the states that lead on to acceptance.
    pub(super) fn without_dead_ends(self, budget: &Budget) -> Limited<Self> {
        let distances = self.distances(budget)?;
        let is_live = |state: usize| distances[state] != u32::MAX;
        let (ids, _) = number((0..self.state_count()).map(|state| state == 0 || is_live(state)));
        let (mut arcs, mut accepting) = (Rows::default(), Vec::new());
        for state in (0..self.state_count()).filter(|&state| ids[state].is_some()) {
            let live = self.arcs[state].iter().filter(|arc| is_live(arc.target.index()));
            arcs.push_row(
                live.filter_map(|arc| Some(ClassArc { target: ids[arc.target]?, ..*arc })),
            );
            accepting.push(self.accepting[state]);
        }
        Ok(ClassAutomaton { classes: self.classes, arcs, accepting })
    }

    /// One edge for each pair of states that arcs join.
    pub fn to_nfa(&self, budget: &Budget) -> Limited<Nfa> {
        let builder = self.builder(budget)?;
        let states = (0..self.state_count()).map(StateId::new);
        let nfa = builder.finish_merged([Self::START], states.filter(|&s| self.accepting[s]))?;
        if self.accepting.contains(&true) {
            Ok(nfa.without_unused_labels())
        } else {
            nfa.trimmed(budget)
        }
    }

    /// The words that this DFA rejects.
    pub fn complement(&self, budget: &Budget) -> Limited<Nfa> {
        let letter_count = self.classes.letter_count();
        let mut builder = self.builder(budget)?;
        let sink = builder.add_states(1)?;
        builder.add_set_edge(sink, LetterSet::all(letter_count), sink)?;
        for (state, arcs) in self.arcs.iter().enumerate() {
            if arcs.len() < self.classes.len() {
                let read = LetterSet::union(arcs.iter().map(|arc| self.classes.members(arc.class)));
                builder.add_set_edge(StateId::new(state), read.complement(letter_count), sink)?;
            }
        }
        let rejecting = (0..self.state_count()).map(StateId::new).filter(|&s| !self.accepting[s]);
        builder.finish_merged([Self::START], rejecting.chain([sink]))?.trimmed(budget)
    }

    fn builder<'a>(&self, budget: &'a Budget) -> Limited<NfaBuilder<'a>> {
        let mut builder = NfaBuilder::new(self.classes.letter_count(), budget);
        builder.add_states(self.state_count())?;
        let members = self.classes.ids().map(|class| self.classes.members(class).clone());
        let labels: Vec<_> = members.map(|letters| builder.label(letters)).collect();
        for (source, arc) in self.arcs.pairs() {
            builder.add_edge(StateId::new(source), labels[arc.class], arc.target)?;
        }
        Ok(builder)
    }

    /// Joins classes that label the same arcs, as those of `(a|b)*` do. Each join can halve the
    /// number of rests.
    fn coarsened(self, budget: &Budget) -> Limited<Self> {
        let ends =
            self.arcs.pairs().map(|(source, arc)| (arc.class.index(), (source as u32, arc.target)));
        let columns = Rows::group(self.classes.len(), ends, budget, Growth::DfaStates)?;
        let mut distinct = Interner::default();
        let colours = columns.iter().map(|column| distinct.intern(column));
        let colours = colours.collect::<Limited<Vec<usize>>>()?;
        if distinct.len() == self.classes.len() {
            return Ok(self);
        }
        let classes = self.classes.joined(|class| colours[class]);
        let renamed = |arc: &ClassArc| {
            let least = self.classes.members(arc.class).first();
            let class = classes.of(least);
            (classes.members(class).first() == least).then_some(ClassArc { class, ..*arc })
        };
        let mut arcs = Rows::default();
        self.arcs.iter().for_each(|row| arcs.push_row(row.iter().filter_map(renamed)));
        Ok(ClassAutomaton { classes, arcs, accepting: self.accepting })
    }
}
