//! What a picture shows, before anything has a place.

use super::caption::Caption;
use crate::automata::{Diagram, Edge, LetterSet, Nfa, StateId};
use crate::budget::{Budget, Growth};
use crate::diagnostic::Diagnostic;
use crate::formats::codes;
use crate::support::CompactSort;

const MOST_STATES: usize = 300;
const MOST_EDGES: usize = 1000;
/// In all names and labels together.
const MOST_TEXT_BYTES: usize = 100_000;

const LEAST_RADIUS: f64 = 19.0;
/// Between the two circles of an accepting state.
pub const RING: f64 = 4.0;

pub struct Disc {
    pub name: Caption,
    pub is_accepting: bool,
    /// The label of its loop.
    pub own_loop: Option<Caption>,
}

impl Disc {
    /// Of the outer circle.
    pub fn radius(&self) -> f64 {
        let inner = LEAST_RADIUS.max(self.name.width().hypot(self.name.height()) / 2.0 + 4.0);
        inner + if self.is_accepting { RING } else { 0.0 }
    }
}

/// All the edges from one state to another.
pub struct Link {
    pub source: usize,
    pub target: usize,
    pub label: Caption,
}

pub struct Scene {
    /// One for each state.
    pub discs: Vec<Disc>,
    pub starts: Vec<usize>,
    /// Sorted by source and target.
    pub links: Vec<Link>,
}

impl Scene {
    pub fn of(diagram: &Diagram, budget: &Budget) -> Result<Scene, Diagnostic> {
        let nfa = &diagram.nfa;
        if !Scene::has_room_for(nfa) {
            return Err(too_large(&format!(
                "the automaton has {} states and {} edges, and `draw` takes at most {MOST_STATES} \
                 states and {MOST_EDGES} edges",
                nfa.state_count(),
                nfa.edges.items().len(),
            )));
        }
        let bytes = std::cell::Cell::new(0);
        let admitted = |caption: Caption| {
            budget.poll(Growth::Output)?;
            bytes.set(bytes.get() + caption.bytes());
            if bytes.get() > MOST_TEXT_BYTES {
                let limit = MOST_TEXT_BYTES / 1000;
                return Err(too_large(&format!(
                    "the names and labels are more than {limit} kB of text"
                )));
            }
            Ok(caption)
        };
        Scene::with_captions(
            nfa,
            |state| admitted(Caption::of_name(&diagram.name(state))),
            |state, edges| {
                let sets = edges.iter().filter_map(|edge| Some(nfa.letters(edge.label?)));
                let has_epsilon = edges.iter().any(|edge| edge.label.is_none());
                let Some(weights) = diagram.written_weights() else {
                    let letters = LetterSet::union(sets);
                    return admitted(Caption::of_edge(has_epsilon, &letters, &diagram.alphabet));
                };
                let mut caption =
                    Caption::of_edge(has_epsilon, &LetterSet::default(), &diagram.alphabet);
                for (_, letters, weight) in
                    weights.lines(state).iter().filter(|it| it.0 == edges[0].target)
                {
                    let line = Caption::of_weighted(letters, weight, &diagram.alphabet);
                    caption.lines.extend(admitted(line)?.lines);
                }
                Ok(caption)
            },
        )
    }

    pub fn has_room_for(nfa: &Nfa) -> bool {
        nfa.state_count() <= MOST_STATES && nfa.edges.items().len() <= MOST_EDGES
    }

    /// `label` is given a state, and its edges to one other.
    pub fn with_captions<E>(
        nfa: &Nfa,
        name: impl Fn(StateId) -> Result<Caption, E>,
        label: impl Fn(StateId, &[Edge]) -> Result<Caption, E>,
    ) -> Result<Scene, E> {
        let (mut discs, mut links) = (Vec::new(), Vec::new());
        for state in nfa.states() {
            let mut disc =
                Disc { name: name(state)?, is_accepting: nfa.accepting[state], own_loop: None };
            let mut edges = nfa.edges[state].to_vec();
            edges.compact_sort();
            for parallel in edges.chunk_by(|edge, next| edge.target == next.target) {
                let (target, label) = (parallel[0].target, label(state, parallel)?);
                if target == state {
                    disc.own_loop = Some(label);
                } else {
                    links.push(Link { source: state.index(), target: target.index(), label });
                }
            }
            discs.push(disc);
        }
        Ok(Scene { discs, starts: nfa.starts.iter().map(|start| start.index()).collect(), links })
    }

    pub fn captions(&self) -> impl Iterator<Item = &Caption> {
        let of_discs = self.discs.iter().flat_map(|it| it.own_loop.iter().chain([&it.name]));
        of_discs.chain(self.links.iter().map(|link| &link.label))
    }

    pub fn links_from(&self, source: usize) -> &[Link] {
        let from = self.links.partition_point(|link| link.source < source);
        &self.links[from..self.links.partition_point(|link| link.source <= source)]
    }
}

pub fn too_large(message: &str) -> Diagnostic {
    let help = "draw `minimal(…)` of it, or write `save \"a.dot\"` and lay that out with Graphviz";
    codes::TOO_LARGE_TO_DRAW.says(message).with_help(help)
}
