//! The acyclic graph of an NFA's components, and what a word gains by moving along it.
//!
//! Inside a component a word can read every letter on its cycles, as often as it likes. So its
//! only choices are the edges that cross to another component, and the letters read on those.

use super::rests::RestLayout;
use crate::automata::{ClassId, Edge, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::support::{Bits, Components, Rows};

const GROWTH: Growth = Growth::Rests;

/// An edge into the component `to` from another.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub source: StateId,
    pub edge: Edge,
    pub to: usize,
}

/// A crossing as a word takes it: its place among all, and the class of the new letter, if any.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub crossing: usize,
    pub class: Option<ClassId>,
}

/// A way from the root that closes `arches` arches.
pub(super) struct Route {
    pub arches: usize,
    pub hops: Vec<Hop>,
}

pub(super) struct Condensation<'a> {
    pub nfa: &'a Nfa,
    pub required: &'a LetterSet,
    pub layout: RestLayout,
    pub components: Components,
    /// For each component, and last for the root, which has an ε-move to each start.
    pub crossings: Rows<Crossing>,
    /// For each component, the letters on its cycles; an empty row if there are none.
    pub inside: Rows<u64>,
    /// A component with every required letter on its cycles, which makes the index unbounded.
    pub full: Option<usize>,
    /// For each component, the letters that can be read after it.
    ahead: Vec<u64>,
    /// For each component, a bound on how many letters can still join a rest after it.
    pub supply: Vec<usize>,
    _held: Held,
}

impl<'a> Condensation<'a> {
    pub fn new(nfa: &'a Nfa, required: &'a LetterSet, budget: &Budget) -> Limited<Self> {
        let mut meter = budget.meter(GROWTH);
        let (layout, components) =
            (RestLayout::new(nfa, required, budget)?, nfa.components(budget)?);
        let (mut inside, mut crossings, mut full) = (Rows::default(), Rows::default(), None);
        let (mut letters, mut last_seen_in) = (Vec::new(), vec![usize::MAX; nfa.labels.len()]);
        for component in 0..components.len() {
            for source in components.nodes(component).map(StateId::new) {
                meter.spend_holding(nfa.edges[source].len() + 1, || inside.bytes())?;
                for &edge in &nfa.edges[source] {
                    let to = components.of(edge.target);
                    if to != component {
                        crossings.push(Crossing { source, edge, to });
                    } else if let Some(label) = edge.label
                        && std::mem::replace(&mut last_seen_in[label.index()], to) != to
                    {
                        letters.resize(layout.width, 0);
                        layout.classes_of(edge).iter().for_each(|&c| layout.fill(&mut letters, c));
                        meter.spend(layout.classes_of(edge).len())?;
                    }
                }
            }
            if !letters.is_empty() && layout.size(&letters) == layout.arch_size {
                full.get_or_insert(component);
            }
            inside.push_row(letters.drain(..));
            crossings.end_row();
        }
        inside.end_row();
        crossings.push_row(nfa.starts.iter().map(|&source| Crossing {
            source,
            edge: Edge { target: source, label: None },
            to: components.of(source),
        }));
        let (ahead, supply) = (Vec::new(), Vec::new());
        let per_component = 8 * (if full.is_none() { layout.width } else { 0 } + 3);
        let _held = budget
            .hold(crossings.bytes() + inside.bytes() + per_component * inside.len(), GROWTH)?;
        let mut graph = Condensation {
            nfa,
            required,
            layout,
            components,
            crossings,
            inside,
            full,
            ahead,
            supply,
            _held,
        };
        if full.is_none() {
            graph.ahead = graph.letters_ahead(|_| true, budget)?;
            graph.supply =
                graph.supply_of(&graph.layout.set_of(graph.layout.classes.ids()), budget)?;
        }
        Ok(graph)
    }

    pub fn root(&self) -> usize {
        self.components.len()
    }

    /// For each component, the letters of its crossings, and all after those that `looks_past`.
    pub fn letters_ahead(
        &self,
        looks_past: impl Fn(Edge) -> bool,
        budget: &Budget,
    ) -> Limited<Vec<u64>> {
        let (mut meter, width) = (budget.meter(GROWTH), self.layout.width);
        let mut ahead = budget.filled(0, self.crossings.len().saturating_mul(width), GROWTH)?;
        for (component, Crossing { edge, to, .. }) in self.crossings.pairs() {
            meter.spend(width + self.layout.classes_of(edge).len())?;
            let (later, own) = ahead.split_at_mut(component * width);
            self.layout.classes_of(edge).iter().for_each(|&class| self.layout.fill(own, class));
            if looks_past(edge) {
                own.add_all(&later[to * width..][..width]);
                own.add_all(&self.inside[to]);
            }
        }
        Ok(ahead)
    }

    /// For each component, a bound on how many of `letters` can still join a rest after it.
    pub fn supply_of(&self, letters: &[u64], budget: &Budget) -> Limited<Vec<usize>> {
        let (mut meter, layout) = (budget.meter(GROWTH), &self.layout);
        let mut supply = budget.filled(0, self.crossings.len(), GROWTH)?;
        for (component, Crossing { edge, to, .. }) in self.crossings.pairs() {
            meter.spend(layout.width + layout.classes_of(edge).len())?;
            let inside = &self.inside[to];
            // A component's letters can end one arch and start the next.
            let on_cycles = if inside.is_empty() { 0 } else { 2 * layout.shared(inside, letters) };
            let beyond = on_cycles + supply[to];
            // The edge adds one at most, so its classes are read only where that would count.
            if beyond >= supply[component] {
                let on_edge = layout.classes_of(edge).iter().any(|&it| layout.has(letters, it));
                supply[component] = beyond + usize::from(on_edge);
            }
        }
        Ok(supply)
    }

    /// Calls `visit` with each hop out of `component` that is worth taking, the component after it,
    /// the arches that it closes and the best rest on leaving there. A new letter beats an old one.
    #[inline]
    pub fn each_hop(
        &self,
        component: usize,
        rest: &[u64],
        next: &mut [u64],
        mut visit: impl FnMut(Hop, usize, usize, &[u64]),
    ) {
        let layout = &self.layout;
        for crossing in self.crossings.span(component) {
            let Crossing { edge, to, .. } = self.crossings.items()[crossing];
            let mut new =
                layout.classes_of(edge).iter().copied().filter(|&c| layout.lacks(rest, c));
            let first = new.next();
            for class in std::iter::once(first).chain(new.map(Some)) {
                next.iter_mut().zip(rest).for_each(|(next, &rest)| *next = rest);
                let mut closes = class.is_some_and(|class| layout.read(next, class));
                if let inside @ [_, ..] = &self.inside[to] {
                    layout.unite(next, inside);
                    closes |= layout.close(next);
                    layout.unite(next, inside);
                }
                visit(Hop { crossing, class }, to, usize::from(closes), next);
            }
        }
    }

    /// A bound on the arches that can still close after `component`.
    #[inline]
    pub fn most_arches(&self, component: usize, rest: &[u64]) -> usize {
        let (layout, size) = (&self.layout, self.layout.size(rest));
        let arches = (size + self.supply[component]) / layout.arch_size;
        let ahead = &self.ahead[component * layout.width..][..layout.width];
        match layout.size(ahead) {
            all if all == layout.arch_size => arches,
            some if size + some - layout.shared(rest, ahead) == layout.arch_size => arches.min(1),
            _ => 0,
        }
    }
}
