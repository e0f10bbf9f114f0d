//! An NFA that operators take, with what they have worked out about it.

use super::conjunction::{Factor, Filter};
use super::{ClassAutomaton, Edge, LetterSet, Nfa, NfaBuilder, Reduced, StateId, operations};
use crate::budget::{Budget, Growth, Held, Limited, if_it_fits};
use crate::support::CompactSort;
use std::sync::{Arc, OnceLock};

/// A DFA is small if making it takes this many times the NFA's memory, and some more.
const ROOM_FACTOR: usize = 12;
const SPARE_ROOM: usize = 8 << 20;
/// An automaton of at most this size is not worth shrinking.
const TINY: usize = 128;

pub struct Operand {
    /// Trimmed, so it has no state if there is no word.
    pub nfa: Arc<Nfa>,
    longest: OnceLock<u64>,
    lengths: OnceLock<Lengths>,
    /// `None` inside if determinising is not easy.
    easy_dfa: OnceLock<Option<Arc<Operand>>>,
    /// For each filter. `None` inside if the DFA is large.
    factors: [OnceLock<Option<Arc<Factor>>>; 2],
    reversed: OnceLock<Arc<Operand>>,
    smaller: OnceLock<Option<Arc<Operand>>>,
    /// The automaton counts against the budget that built it, so a script's languages add up.
    _held: Held,
}

/// For each state, bounds on the lengths of the words that lead on to acceptance.
pub(super) struct Lengths {
    pub shortest: Vec<u32>,
    /// `u32::MAX` if there is none.
    pub longest: Vec<u32>,
    /// The letters of the edges that lead nearer to acceptance. Each word of a state has at least
    /// `shortest` of them.
    pub progress: LetterSet,
}

impl Operand {
    pub fn new(nfa: impl Into<Arc<Nfa>>, budget: &Budget) -> Limited<Arc<Operand>> {
        let nfa: Arc<Nfa> = nfa.into();
        let _held = budget.hold(nfa.edges.bytes(), Growth::Automaton)?;
        let (longest, lengths, easy_dfa, factors, reversed, smaller) = Default::default();
        Ok(Arc::new(Operand { nfa, longest, lengths, easy_dfa, factors, reversed, smaller, _held }))
    }

    /// All words.
    pub fn everything(letter_count: usize, budget: &Budget) -> Limited<Arc<Operand>> {
        let mut builder = NfaBuilder::new(letter_count, budget);
        let state = builder.add_states(1)?;
        builder.add_set_edge(state, LetterSet::all(letter_count), state)?;
        Operand::new(builder.finish([state], [state])?, budget)
    }

    pub fn is_empty(&self) -> bool {
        self.nfa.state_count() == 0
    }

    /// Whether it is plain to see that it has all words.
    pub fn is_everything(&self) -> bool {
        matches!(self.nfa.starts[..], [start] if self.nfa.accepting[start] && self.reads_all(start))
    }

    /// Whether one edge of the state is a loop with every letter.
    pub(super) fn reads_all(&self, state: StateId) -> bool {
        let loops = self.nfa.edges[state].iter().filter(|edge| edge.target == state);
        let mut labels = loops.filter_map(|edge| edge.label);
        labels.any(|label| self.nfa.letters(label).len() == self.nfa.letter_count)
    }

    /// The length of a longest word, or `u64::MAX` if there are infinitely many.
    pub fn longest(&self, budget: &Budget) -> Limited<u64> {
        kept(&self.longest, || {
            // If a letter leaves every state, a walk never has to end. That spares the components.
            let goes_on = |edges: &[Edge]| edges.iter().any(|edge| edge.label.is_some());
            if self.nfa.state_count() > 0 && self.nfa.edges.iter().all(goes_on) {
                return Ok(u64::MAX);
            }
            let longest = self.nfa.longest_words(budget)?.into_iter().max().unwrap_or(0);
            Ok(if longest == u32::MAX { u64::MAX } else { longest.into() })
        })
        .copied()
    }

    pub(super) fn lengths(&self, budget: &Budget) -> Limited<&Lengths> {
        kept(&self.lengths, || {
            let (nfa, shortest) = (&self.nfa, self.nfa.distances(budget)?);
            let progress = progress(nfa, &shortest);
            Ok(Lengths { shortest, longest: nfa.longest_words(budget)?, progress })
        })
    }

    pub fn reversed(&self, budget: &Budget) -> Limited<&Arc<Operand>> {
        kept(&self.reversed, || Operand::new(operations::reverse(&self.nfa, budget)?, budget))
    }

    /// The minimal DFA, if it takes little more than reading the NFA.
    pub(super) fn easy_dfa(&self, budget: &Budget) -> Limited<Option<&Arc<Operand>>> {
        let find = || {
            let dfa = ClassAutomaton::minimal_if_easy(&self.nfa, budget)?;
            dfa.map(|dfa| Operand::new(dfa.to_nfa(budget)?, budget)).transpose()
        };
        kept(&self.easy_dfa, find).map(Option::as_ref)
    }

    /// An automaton of the same words with fewer states, if one is cheap to find.
    pub fn smaller(&self, budget: &Budget) -> Limited<Option<&Arc<Operand>>> {
        let find = || {
            if self.nfa.size() <= TINY {
                return Ok(None);
            }
            let other = match self.easy_dfa(budget)? {
                Some(dfa) => dfa.clone(),
                None => {
                    let nfa = Reduced::nfa_of(&self.nfa, budget)?;
                    let dfa = ClassAutomaton::minimal_unreduced(&nfa, nfa.state_count(), budget)?;
                    Operand::new(dfa.map_or(Ok(nfa), |dfa| dfa.to_nfa(budget))?, budget)?
                }
            };
            Ok((other.nfa.state_count() < self.nfa.state_count()).then_some(other))
        };
        kept(&self.smaller, find).map(Option::as_ref)
    }

    /// The minimal DFA, if it is easy or a product has needed it.
    pub(super) fn dfa_at_hand(&self, budget: &Budget) -> Limited<Option<Arc<Operand>>> {
        match (self.easy_dfa(budget)?, self.factors[Filter::Intersection as usize].get()) {
            (None, Some(Some(factor))) => {
                Operand::new(factor.dfa.to_nfa(budget)?, budget).map(Some)
            }
            (easy, _) => Ok(easy.cloned()),
        }
    }

    /// `x{m,}`, if this is `x{m,n}` for a class x. Other classes may come before x.
    pub fn without_length_limit(&self, budget: &Budget) -> Limited<Option<Arc<Operand>>> {
        let Some(dfa) = self.easy_dfa(budget)?.map(|dfa| &dfa.nfa) else { return Ok(None) };
        // A minimal DFA is numbered breadth first, so a single path has its states in order.
        let mut labels = Vec::new();
        for state in dfa.states() {
            match dfa.edges[state] {
                [Edge { label: Some(label), target }] if target > state => labels.push(label),
                [] => {}
                _ => return Ok(None),
            }
        }
        let is_optional = |&at: &usize| dfa.accepting[at] && Some(&labels[at]) == labels.last();
        let Some(last) = (0..labels.len()).rev().take_while(is_optional).last() else {
            return Ok(None);
        };
        let mut builder = NfaBuilder::with_labels_of(dfa, budget);
        let start = builder.add_states(last + 1)?;
        for (at, &label) in labels[..=last].iter().enumerate() {
            builder.add_edge(StateId::new(at), Some(label), StateId::new(last.min(at + 1)))?;
        }
        let accepting = dfa.accepting_states().filter(|state| state.index() <= last);
        Operand::new(builder.finish([start], accepting)?, budget).map(Some)
    }

    /// The minimal DFA of the words that pass the filter, if it is small.
    pub(super) fn factor(&self, filter: Filter, budget: &Budget) -> Limited<Option<&Arc<Factor>>> {
        let find = || {
            let room =
                self.nfa.edges.bytes().saturating_mul(ROOM_FACTOR).saturating_add(SPARE_ROOM);
            // The other half is for what a difference holds while it makes its second DFA.
            let tight = &budget.narrowed(room.min(budget.free_memory() / 2));
            let dfa = match self.easy_dfa.get() {
                Some(Some(easy)) => ClassAutomaton::minimal(&easy.nfa, tight),
                _ => ClassAutomaton::minimal(&self.nfa, tight),
            };
            let dfa = if_it_fits(dfa.and_then(|dfa| filter.passed(dfa, tight)).map(Some))?;
            dfa.map(|dfa| Factor::new(dfa, budget).map(Arc::new)).transpose()
        };
        kept(&self.factors[filter as usize], find).map(Option::as_ref)
    }

    /// As if its DFA were large, whatever the filter.
    #[cfg(test)]
    pub(super) fn forgo_factors(&self) {
        self.factors.iter().for_each(|factor| _ = factor.set(None));
    }
}

/// The letters that lead nearer to acceptance.
fn progress(nfa: &Nfa, shortest: &[u32]) -> LetterSet {
    // A search stands only on a start, or after a letter. Each state takes the distance of
    // the furthest of those from which ε-moves lead to it.
    let lettered = nfa.edges.items().iter().filter(|edge| edge.label.is_some());
    let mut entered: Vec<_> = lettered.map(|edge| edge.target).chain(nfa.starts.clone()).collect();
    entered.compact_sort_by_key(|&state| shortest[state]);
    let mut is_seen = vec![false; nfa.state_count()];
    let (mut is_progress, mut open) = (vec![false; nfa.labels.len()], Vec::new());
    for &first in entered.iter().rev() {
        open.push(first);
        while let Some(state) = open.pop() {
            if std::mem::replace(&mut is_seen[state], true) {
                continue;
            }
            for &Edge { label, target } in &nfa.edges[state] {
                match label {
                    Some(label) => is_progress[label.index()] |= shortest[target] < shortest[first],
                    None => open.push(target),
                }
            }
        }
    }
    let labels = nfa.labels.iter().zip(is_progress);
    LetterSet::union(labels.filter_map(|(set, is)| is.then_some(set)))
}

/// The value of `cell`, which is made if it has none. A failure is not kept.
pub fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Limited<T>) -> Limited<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let value = make()?;
    Ok(cell.get_or_init(|| value))
}
