//! Tells early that a rest can no longer become an arch, so that nothing behind it is explored.

use super::keys::KeyLayout;
use crate::automata::{ClassArc, ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs::MOST_ARCS_TO_PRUNE;
use crate::support::Components;

pub(super) struct Pruner<'a> {
    automaton: &'a ClassAutomaton,
    layout: KeyLayout,
    components: Components,
    /// For each component, a key whose bits are set in the field of each class that lies ahead.
    ahead: Vec<u64>,
    /// Scratch for the search.
    is_queued: Vec<bool>,
    queue: Vec<StateId>,
    found: Vec<u64>,
}

impl<'a> Pruner<'a> {
    pub fn new(
        automaton: &'a ClassAutomaton,
        layout: &KeyLayout,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut meter = budget.meter(Growth::Rests);
        let components = components(automaton, budget)?;
        let width = layout.width;
        let mut ahead = budget.filled(0, components.len().saturating_mul(width), Growth::Rests)?;
        for component in 0..components.len() {
            let (later, own) = ahead.split_at_mut(component * width);
            for arc in components.nodes(component).flat_map(|state| &automaton.arcs[state]) {
                meter.spend(width)?;
                layout.seen(arc.class).cover(own);
                if let Some(next) = later.chunks_exact(width).nth(components.of(arc.target)) {
                    own.iter_mut().zip(next).for_each(|(own, next)| *own |= next);
                }
            }
        }
        let (is_queued, found) = (vec![false; automaton.state_count()], vec![0; width]);
        let layout = layout.clone();
        Ok(Pruner { automaton, layout, components, ahead, is_queued, queue: Vec::new(), found })
    }

    pub fn longest_word(&self) -> Option<u64> {
        longest_in(self.automaton, &self.components)
    }

    /// Whether each letter that the rest lacks stands on some arc ahead.
    #[inline]
    pub fn can_close(&self, key: &[u64]) -> bool {
        let component = self.components.of(self.layout.state.get(key));
        self.layout.is_full(key, |word| self.ahead[component * self.layout.width + word])
    }

    /// As `can_close`, along arcs that can read a new letter. With no letter to spare no other arc
    /// can be taken, and for a Hamiltonian path this asks whether the graph has fallen apart.
    pub fn can_close_directly(&mut self, key: &[u64]) -> bool {
        let Pruner { automaton, layout, is_queued, queue, found, .. } = self;
        queue.drain(..).for_each(|state| is_queued[state] = false);
        found.fill(0);
        queue.push(StateId::new(layout.state.get(key)));
        let (mut head, mut searched) = (0, 0);
        while let Some(&state) = queue.get(head) {
            head += 1;
            searched += automaton.arcs[state].len();
            for arc in &automaton.arcs[state] {
                if layout.lacks(key, arc.class) {
                    layout.seen(arc.class).cover(found);
                    if !std::mem::replace(&mut is_queued[arc.target], true) {
                        queue.push(arc.target);
                    }
                }
            }
            if searched > MOST_ARCS_TO_PRUNE || layout.is_full(key, |word| found[word]) {
                return true;
            }
        }
        false
    }
}

/// The most letters on a path, unless there is a cycle.
pub fn longest_word(automaton: &ClassAutomaton, budget: &Budget) -> Limited<Option<u64>> {
    Ok(longest_in(automaton, &components(automaton, budget)?))
}

fn components(automaton: &ClassAutomaton, budget: &Budget) -> Limited<Components> {
    Components::find(
        &automaton.arcs,
        |arc: ClassArc| Some(arc.target.index()),
        budget,
        Growth::Rests,
    )
}

fn longest_in(automaton: &ClassAutomaton, components: &Components) -> Option<u64> {
    let mut longest = Vec::with_capacity(components.len());
    for component in 0..components.len() {
        let mut most = 0;
        for arc in components.nodes(component).flat_map(|state| &automaton.arcs[state]) {
            most = most.max(longest.get(components.of(arc.target))? + 1);
        }
        longest.push(most);
    }
    longest.into_iter().max()
}
