//! The words of a language that have no other of its words as a subsequence.
//!
//! The automaton runs on a word, and beside it on all the word's proper subsequences, whose states
//! are its *rivals*. The word is given up once a rival can do with a subsequence whatever the word
//! itself can still do. A cycle makes a state its own rival, so the result is finite.

use super::without_empty_moves;
use crate::automata::operations::Explorer;
use crate::automata::{ClassArc, ClassAutomaton, ClassId, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{CompactSort, Components, Interner};
use rustc_hash::FxHashMap;

/// With this few paths the sets of rivals are few too, and comparing rivals costs more than it saves.
const FEW_PATHS: u64 = 1 << 22;

/// The basis of a trimmed NFA's language.
pub fn basis(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    if nfa.state_count() == 0 {
        return Ok(nfa.clone());
    }
    let automaton = without_empty_moves(nfa, budget)?;
    let is_small = path_count(&automaton, budget)?.is_some_and(|paths| paths <= FEW_PATHS);
    minimal_words(&automaton, !is_small, budget)
}

/// The number of accepting paths, which stops at `u64::MAX`, unless there is a cycle.
fn path_count(automaton: &ClassAutomaton, budget: &Budget) -> Limited<Option<u64>> {
    let target = |arc: ClassArc| Some(arc.target.index());
    let components = Components::find(&automaton.arcs, target, budget, Growth::Automaton)?;
    let mut counts: Vec<u64> = automaton.accepting.iter().map(|&accepts| accepts.into()).collect();
    for state in components.members.items().iter().map(|&state| state as usize) {
        for arc in &automaton.arcs[state] {
            if components.of(arc.target) == components.of(state) {
                return Ok(None);
            }
            counts[state] = counts[state].saturating_add(counts[arc.target]);
        }
    }
    Ok(Some(counts[ClassAutomaton::START]))
}

pub(super) fn minimal_words(
    automaton: &ClassAutomaton,
    compares_rivals: bool,
    budget: &Budget,
) -> Limited<Nfa> {
    let mut meter = budget.meter(Growth::DfaStates);
    let mut order = compares_rivals.then(|| Covering::new(automaton, budget)).transpose()?;
    let mut labels = vec![None; automaton.classes.len()];
    let (mut sets, mut rivals, mut next) = (Interner::default(), Vec::new(), Vec::new());
    let start = (sets.intern(&[ClassAutomaton::START])?, sets.intern(&[])?);
    let letter_count = automaton.classes.letter_count();
    let accepts = |states: &[StateId]| states.iter().any(|&state| automaton.accepting[state]);
    Explorer::run(letter_count, [start], budget, Growth::DfaStates, |basis, from, (own, others)| {
        if accepts(sets.get(own)) {
            return Ok(true);
        }
        let arcs = sets.get(own).iter().flat_map(|&state| &automaton.arcs[state]);
        let mut arcs: Vec<ClassArc> = arcs.copied().collect();
        arcs.compact_sort();
        arcs.dedup();
        for arcs in arcs.chunk_by(|a, b| a.class == b.class) {
            let (class, before) = (arcs[0].class, sets.get(others));
            before.clone_into(&mut rivals);
            rivals.extend(sets.get(own));
            rivals.extend(before.iter().flat_map(|&rival| targets(automaton, rival, class)));
            meter.spend_holding(8 * rivals.len(), || sets.bytes())?;
            if accepts(&rivals) {
                continue;
            }
            rivals.compact_sort();
            rivals.dedup();
            if let Some(order) = &mut order {
                order.drop_covered(&mut rivals)?;
            }
            next.clear();
            for arc in arcs {
                let is_beaten = match &mut order {
                    Some(order) => order.any_covers(&rivals, arc.target)?,
                    None => rivals.contains(&arc.target),
                };
                next.extend((!is_beaten).then_some(arc.target));
            }
            if !next.is_empty() {
                let letters = || basis.builder.label(automaton.classes.members(class).clone());
                labels[class] = labels[class].or_else(letters);
                basis.add_edge(
                    from,
                    labels[class],
                    (sets.intern(&next)?, sets.intern(&rivals)?),
                )?;
            }
        }
        Ok(false)
    })
}

fn targets(
    automaton: &ClassAutomaton,
    state: StateId,
    class: ClassId,
) -> impl Iterator<Item = StateId> {
    let arcs = &automaton.arcs[state];
    let arcs = arcs[arcs.partition_point(|arc| arc.class < class)..].iter();
    arcs.take_while(move |arc| arc.class == class).map(|arc| arc.target)
}

/// A state *covers* another if each word of the other has one of its words as a subsequence. This
/// finds that by a simulation, as far as it is asked. It may miss a pair, but never invents one.
struct Covering<'a> {
    automaton: &'a ClassAutomaton,
    /// The length of each state's shortest word.
    distances: Vec<u32>,
    known: FxHashMap<(StateId, StateId), bool>,
    meter: Meter<'a>,
}

impl<'a> Covering<'a> {
    fn new(automaton: &'a ClassAutomaton, budget: &'a Budget) -> Limited<Self> {
        let target = |arc: ClassArc| arc.target.index();
        let sources = automaton.arcs.predecessors(target, budget, Growth::Automaton)?;
        let start = |&accepts: &bool| if accepts { 0 } else { u32::MAX };
        let mut distances: Vec<u32> = automaton.accepting.iter().map(start).collect();
        let mut queue: Vec<usize> = (0..distances.len()).filter(|&s| distances[s] == 0).collect();
        let mut head = 0;
        while let Some(&state) = queue.get(head) {
            head += 1;
            for &source in &sources[state] {
                if distances[source as usize] == u32::MAX {
                    distances[source as usize] = distances[state] + 1;
                    queue.push(source as usize);
                }
            }
        }
        let meter = budget.meter(Growth::DfaStates);
        Ok(Covering { automaton, distances, known: FxHashMap::default(), meter })
    }

    fn drop_covered(&mut self, states: &mut Vec<StateId>) -> Limited<()> {
        for place in (0..states.len()).rev() {
            let state = states.remove(place);
            if !self.any_covers(states, state)? {
                states.insert(place, state);
            }
        }
        Ok(())
    }

    fn any_covers(&mut self, states: &[StateId], weak: StateId) -> Limited<bool> {
        for &strong in states {
            if self.covers(strong, weak)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn look_up(&self, (strong, weak): (StateId, StateId)) -> Option<bool> {
        if strong == weak || self.distances[strong] == 0 {
            return Some(true);
        }
        if self.distances[strong] > self.distances[weak] {
            return Some(false);
        }
        self.known.get(&(strong, weak)).copied()
    }

    /// For each arc of `weak`, `strong` reads the same letter or skips it. A pair counts as false
    /// while it is open, so no proof goes round in a circle.
    fn covers(&mut self, strong: StateId, weak: StateId) -> Limited<bool> {
        self.meter.spend(4)?;
        if let Some(answer) = self.look_up((strong, weak)) {
            return Ok(answer);
        }
        let automaton = self.automaton;
        self.known.insert((strong, weak), false);
        let mut open = vec![(strong, weak, 0)];
        while let Some((strong, weak, place)) = open.pop() {
            self.meter.spend_holding(16, || 13 * self.known.capacity())?;
            let Some(arc) = automaton.arcs[weak].get(place) else {
                self.known.insert((strong, weak), true);
                continue;
            };
            let replies = targets(automaton, strong, arc.class).chain([strong]);
            let mut replies = replies.map(|reply| (reply, self.look_up((reply, arc.target))));
            let reply = replies.find(|&(_, answer)| answer != Some(false));
            match reply {
                _ if arc.target == weak => open.push((strong, weak, place + 1)),
                Some((_, Some(_))) => open.push((strong, weak, place + 1)),
                Some((reply, None)) => {
                    self.known.insert((reply, arc.target), false);
                    open.extend([(strong, weak, place), (reply, arc.target, 0)]);
                }
                None => {}
            }
        }
        Ok(self.known[&(strong, weak)])
    }
}
