//! The acyclic graph of an NFA's components, and what a word gains by moving along it.
//!
//! A rest is a bit for each letter. Of the interchangeable letters of a class it always takes the
//! least that is missing, so rests that differ only by such letters are never told apart.

use super::arches::first_missing;
use crate::automata::{ClassId, Edge, LetterClasses, LetterId, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, Components, Rows};

const GROWTH: Growth = Growth::Rests;

/// An edge from one component to another.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub source: StateId,
    pub edge: Edge,
    pub to: usize,
}

/// A link as a word takes it: its place among all links, and the letter if that is new to the rest.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub link: usize,
    pub letter: Option<LetterId>,
}

/// A way through the components that closes `arches` arches.
pub(super) struct Route {
    pub arches: usize,
    pub start: StateId,
    pub hops: Vec<Hop>,
}

pub(super) enum Shape<'a> {
    /// The component with this number has every letter on its cycles.
    Unbounded(Components, usize),
    Bounded(Box<Condensation<'a>>),
}

pub(super) struct Condensation<'a> {
    pub nfa: &'a Nfa,
    pub components: Components,
    pub links: Rows<Link>,
    /// Words in a rest.
    pub width: usize,
    classes: LetterClasses,
    label_classes: Rows<ClassId>,
    /// For each component, the letters on its cycles; an empty row if there are none.
    inside: Rows<u64>,
    /// For each component, the letters that can be read after it.
    ahead: Vec<u64>,
    /// For each component, a bound on how many letters can still join a rest after it.
    pub collectable: Vec<usize>,
}

impl<'a> Condensation<'a> {
    pub fn analyse(nfa: &'a Nfa, budget: &Budget) -> Limited<Shape<'a>> {
        let mut meter = budget.meter(GROWTH);
        let components = nfa.components(budget)?;
        let width = nfa.letter_count.div_ceil(64);
        let (mut inside, mut links) = (Rows::default(), Rows::default());
        let mut last_seen_in = vec![usize::MAX; nfa.labels.len()];
        let (mut letters, mut is_full) = (Vec::new(), false);
        for component in 0..components.len() {
            for source in components.nodes(component).map(StateId::new) {
                meter.spend_holding(nfa.edges[source].len() + 1, || inside.bytes())?;
                for &edge in &nfa.edges[source] {
                    let to = components.of(edge.target);
                    if to != component {
                        links.push(Link { source, edge, to });
                    } else if let Some(label) = edge.label
                        && std::mem::replace(&mut last_seen_in[label.index()], to) != to
                    {
                        letters.resize(width, 0);
                        add_letters(&mut letters, nfa, edge);
                        meter.spend(width)?;
                        is_full = letters.ones() == nfa.letter_count;
                    }
                }
                if is_full {
                    break;
                }
            }
            if is_full {
                return Ok(Shape::Unbounded(components, component));
            }
            inside.push_row(letters.drain(..));
            links.end_row();
        }
        let classes = LetterClasses::splitting(nfa.letter_count, nfa.labels.iter(), budget)?;
        let label_classes = classes.within(&nfa.labels, budget)?;
        let ahead = budget.filled(0, components.len().saturating_mul(width), GROWTH)?;
        let collectable = Vec::new();
        let mut graph = Condensation {
            nfa,
            components,
            links,
            width,
            classes,
            label_classes,
            inside,
            ahead,
            collectable,
        };
        graph.look_ahead(budget)?;
        Ok(Shape::Bounded(Box::new(graph)))
    }

    fn look_ahead(&mut self, budget: &Budget) -> Limited<()> {
        let mut meter = budget.meter(GROWTH);
        for (component, link) in self.links.pairs() {
            meter.spend(self.width)?;
            let (later, own) = self.ahead.split_at_mut(component * self.width);
            let own = &mut own[..self.width];
            own.add_all(&later[link.to * self.width..][..self.width]);
            own.add_all(&self.inside[link.to]);
            add_letters(own, self.nfa, link.edge);
        }
        self.collectable = self.collectable_of(&self.all_letters(), budget)?;
        Ok(())
    }

    pub fn all_letters(&self) -> Vec<u64> {
        let mut letters = vec![0; self.width];
        letters.set_range(0..self.nfa.letter_count);
        letters
    }

    /// For each component, a bound on how many of `letters` can still join a rest after it.
    pub fn collectable_of(&self, letters: &[u64], budget: &Budget) -> Limited<Vec<usize>> {
        let mut meter = budget.meter(GROWTH);
        let has_one = |label: &LetterSet| label.iter().any(|letter| letters.has(letter.index()));
        let is_of_use: Vec<bool> = self.nfa.labels.iter().map(has_one).collect();
        let mut collectable = budget.filled(0, self.components.len(), GROWTH)?;
        for (component, Link { edge, to, .. }) in self.links.pairs() {
            meter.spend(self.width)?;
            let on_edge = usize::from(edge.label.is_some_and(|label| is_of_use[label.index()]));
            // A component's letters can end one arch and start the next.
            let gain = on_edge + 2 * self.inside[to].ones_in(letters);
            collectable[component] = collectable[component].max(gain + collectable[to]);
        }
        Ok(collectable)
    }

    /// Each start with its component and the best rest on leaving that.
    pub fn entrances(&self) -> impl Iterator<Item = (StateId, usize, Vec<u64>)> {
        self.nfa.starts.iter().map(|&start| {
            let (component, mut rest) = (self.components.of(start), vec![0; self.width]);
            rest.add_all(&self.inside[component]);
            (start, component, rest)
        })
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
        for link in self.links.span(component) {
            let Link { edge, to, .. } = self.links.items()[link];
            let classes = edge.label.map_or(&[][..], |label| &self.label_classes[label.index()]);
            let mut fresh = classes
                .iter()
                .filter_map(|&class| first_missing(rest, self.classes.members(class)));
            let mut letter = fresh.next();
            loop {
                next.iter_mut().zip(rest).for_each(|(next, &rest)| *next = rest);
                let arches = self.pass(letter, to, next);
                visit(Hop { link, letter }, to, arches, next);
                letter = fresh.next();
                if letter.is_none() {
                    break;
                }
            }
        }
    }

    /// Reads `letter` and then all that `component` offers. Gives the arches closed.
    #[inline]
    fn pass(&self, letter: Option<LetterId>, component: usize, rest: &mut [u64]) -> usize {
        let mut arches = 0;
        let mut close_if_full = |rest: &mut [u64]| {
            if rest.ones() == self.nfa.letter_count {
                rest.fill(0);
                arches += 1;
            }
        };
        if let Some(letter) = letter {
            rest.set(letter.index());
            close_if_full(rest);
        }
        let inside = &self.inside[component];
        if !inside.is_empty() {
            rest.add_all(inside);
            close_if_full(rest);
            rest.add_all(inside);
        }
        arches
    }

    /// A bound on the arches that can still close after `component`.
    #[inline]
    pub fn most_arches(&self, component: usize, rest: &[u64]) -> usize {
        let letter_count = self.nfa.letter_count;
        let supply = rest.ones() + self.collectable[component];
        let ahead = &self.ahead[component * self.width..][..self.width];
        if supply < letter_count || rest.ones_with(ahead) < letter_count {
            0
        } else if supply < 2 * letter_count || ahead.ones() < letter_count {
            1
        } else {
            supply / letter_count
        }
    }
}

pub(super) fn add_letters(bits: &mut [u64], nfa: &Nfa, edge: Edge) {
    for range in edge.label.iter().flat_map(|&label| nfa.letters(label).ranges()) {
        bits.set_range(range.start as usize..range.end as usize);
    }
}
