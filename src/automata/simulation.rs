//! Which states of an NFA can follow every step of which others, and so have all their words.
//!
//! In `/.*a.{30}.*/` a state that is further on simulates those before it. A subset therefore needs
//! only its furthest member, and the DFA has 32 states where there are 2^31 subsets.
//!
//! The relation takes a bit for each pair. In a large NFA only some states are therefore candidates
//! to simulate others: first those with a loop, such as the one of a closing `.*`.

use super::class_automaton::reading;
use super::{ClassArc, LetterClasses, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, CompactSort, Rows};
use std::collections::VecDeque;

const GROWTH: Growth = Growth::DfaStates;

/// The most arcs times candidates.
const MOST_PAIRS: usize = 1 << 27;
/// Steps after which the search gives up, and starts again with `FEW_CANDIDATES`.
const MOST_STEPS: usize = 1 << 26;
const FEW_CANDIDATES: usize = 64;

/// A strict order: of two states that simulate each other, only the earlier candidate covers.
pub(super) struct Simulation {
    candidates: Vec<StateId>,
    /// Each state's place among the candidates.
    places: Vec<Option<u32>>,
    /// For each state, `width` words with a bit for each candidate that covers it.
    covering: Vec<u64>,
    width: usize,
    /// For each state, whether it has such a bit. Most have none.
    has_cover: Vec<bool>,
}

impl Simulation {
    /// `None` if it would cost too much, or if no state covers another. The NFA has no ε-moves.
    pub fn of(nfa: &Nfa, budget: &Budget) -> Limited<Option<Simulation>> {
        Self::of_at_most(nfa, usize::MAX, budget)
    }

    pub fn of_at_most(nfa: &Nfa, most_candidates: usize, budget: &Budget) -> Limited<Option<Self>> {
        let classes = LetterClasses::of_nfa(nfa, budget)?;
        let label_classes = classes.within(&nfa.labels, budget)?;
        let labels = nfa.edges.items().iter().filter_map(|edge| edge.label);
        let arcs: usize = labels.map(|label| label_classes[label.index()].len()).sum();
        // The relation takes at most an eighth of the free memory, and so do the arcs.
        let most = MOST_PAIRS.min(budget.free_memory()) / (arcs + nfa.state_count() + 1);
        if most < FEW_CANDIDATES {
            return Ok(None);
        }
        let turned = nfa.all_edges().flat_map(|(source, edge)| {
            let read = edge.label.map_or(&[][..], |label| &label_classes[label.index()]);
            read.iter().map(move |&class| (edge.target.index(), ClassArc { class, target: source }))
        });
        let mut entering = Rows::group(nfa.state_count(), turned, budget, GROWTH)?;
        for state in nfa.states() {
            let span = entering.span(state);
            entering.items_mut()[span].sort_unstable();
        }
        let distances = nfa.distances(budget)?;
        let mut nearest: Vec<StateId> = nfa.states().collect();
        nearest.compact_sort_by_key(|&state| distances[state]);
        let mut candidates = nearest.clone();
        candidates.sort_by_cached_key(|&state| nfa.edges[state].iter().all(|e| e.target != state));
        for count in [most, FEW_CANDIDATES] {
            candidates.truncate(count.min(most_candidates));
            if let Some(found) = Self::among(&candidates, nfa, &entering, &nearest, budget)? {
                return Ok(found.strict());
            }
        }
        Ok(None)
    }

    /// Starts from all pairs, and strikes out those where the candidate cannot answer a step.
    /// `entering` has each state's arcs turned round.
    fn among(
        candidates: &[StateId],
        nfa: &Nfa,
        entering: &Rows<ClassArc>,
        nearest: &[StateId],
        budget: &Budget,
    ) -> Limited<Option<Simulation>> {
        let mut meter = budget.meter(GROWTH);
        let width = candidates.len().div_ceil(64);
        let mut places = vec![None; nfa.state_count()];
        let (mut all, mut accepting) = (vec![0; width], vec![0; width]);
        for (place, &candidate) in candidates.iter().enumerate() {
            places[candidate] = Some(place as u32);
            all.set(place);
            if nfa.accepting[candidate] {
                accepting.set(place);
            }
        }
        let mut among_candidates = Rows::default();
        for &candidate in candidates {
            let placed =
                |arc: &ClassArc| Some(ClassArc { target: StateId(places[arc.target]?), ..*arc });
            among_candidates.push_row(entering[candidate].iter().filter_map(placed));
        }
        let first_row = |&accepts: &bool| if accepts { &accepting } else { &all };
        let mut covering: Vec<u64> = nfa.accepting.iter().flat_map(first_row).copied().collect();
        let row = |state: StateId| state.index() * width..(state.index() + 1) * width;
        let mut stale: VecDeque<StateId> = nearest.iter().copied().collect();
        let mut is_stale = vec![true; nfa.state_count()];
        let (mut covers, mut answering, mut all_steps) = (Vec::new(), vec![0; width], 0);
        while let Some(state) = stale.pop_front() {
            is_stale[state] = false;
            covers.clear();
            covers.extend(covering[row(state)].members());
            for arcs in entering[state].chunk_by(|a, b| a.class == b.class) {
                let mut steps = 4 * covers.len() + (arcs.len() + 1) * width;
                answering.fill(0);
                for &cover in &covers {
                    let answers = reading(&among_candidates[cover], arcs[0].class);
                    answers.iter().for_each(|arc| _ = answering.set(arc.target.index()));
                    steps += answers.len();
                }
                for source in arcs.iter().map(|arc| arc.target) {
                    let bits = &mut covering[row(source)];
                    if !bits.within(&answering) {
                        bits.iter_mut().zip(&answering).for_each(|(word, kept)| *word &= kept);
                        if !std::mem::replace(&mut is_stale[source], true) {
                            stale.push_back(source);
                        }
                    }
                }
                meter.spend_holding(steps, || size_of_val(&covering[..]) + entering.bytes())?;
                all_steps += steps;
            }
            if all_steps > MOST_STEPS {
                return Ok(None);
            }
        }
        let (candidates, has_cover) = (candidates.to_vec(), Vec::new());
        Ok(Some(Simulation { candidates, places, covering, width, has_cover }))
    }

    /// Breaks the ties, among them that of each state with itself.
    fn strict(mut self) -> Option<Simulation> {
        for (place, &state) in self.candidates.iter().enumerate() {
            let later = self.row(state).members().filter(|&other| other >= place);
            let ties: Vec<_> =
                later.filter(|&other| self.covers(state, self.candidates[other])).collect();
            for other in ties {
                self.covering[state.index() * self.width + other / 64] &= !(1 << (other % 64));
            }
        }
        let rows = self.covering.chunks_exact(self.width.max(1));
        self.has_cover = rows.map(|row| row.iter().any(|&word| word != 0)).collect();
        self.has_cover.contains(&true).then_some(self)
    }

    #[inline]
    fn row(&self, state: StateId) -> &[u64] {
        &self.covering[state.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn is_covered(&self, lesser: StateId, by: &[StateId]) -> bool {
        self.has_cover[lesser] && by.iter().any(|&greater| self.covers(greater, lesser))
    }

    #[inline]
    pub fn covers(&self, greater: StateId, lesser: StateId) -> bool {
        self.places[greater].is_some_and(|place| self.row(lesser).has(place as usize))
    }

    /// Each candidate with each state that it covers.
    pub fn pairs(&self) -> impl Iterator<Item = (StateId, StateId)> {
        (0..self.places.len()).map(StateId::new).flat_map(move |lesser| {
            self.row(lesser).members().map(move |place| (self.candidates[place], lesser))
        })
    }

    /// Drops the members that another covers. `present` is scratch.
    #[inline]
    pub fn prune(&self, members: &mut Vec<StateId>, present: &mut Vec<(usize, u64)>) {
        if members.len() < 2 || !members.iter().any(|&member| self.has_cover[member]) {
            return;
        }
        present.clear();
        for place in members.iter().filter_map(|&member| self.places[member]) {
            let (at, bit) = (place as usize / 64, 1 << (place % 64));
            match present.iter_mut().find(|(known, _)| *known == at) {
                Some((_, bits)) => *bits |= bit,
                None => present.push((at, bit)),
            }
        }
        members.retain(|&member| {
            !self.has_cover[member]
                || present.iter().all(|&(at, bits)| self.row(member)[at] & bits == 0)
        });
    }
}
