//! Coordinates for an editor that draws the edges itself, as JFLAP does.

use super::arrange::arrange;
use super::caption::Caption;
use super::geometry::{Point, point};
use super::scene::Scene;
use crate::automata::{Edge, Nfa, StateId};
use crate::budget::{Budget, Exceeded, Limited};
use rustc_hash::FxHashMap;

/// JFLAP's mark of the start takes room on the left.
const ORIGIN: Point = Point { x: 30.0, y: 30.0 };
const GRID_STEP: f64 = 120.0;
/// JFLAP stacks the letters of an edge. Room is kept for so many.
const MOST_STACKED: usize = 8;

pub enum Placement {
    Arranged {
        centres: Vec<Point>,
        bends: FxHashMap<(usize, usize), Point>,
    },
    /// For an automaton that is too large to lay out.
    Grid {
        width: usize,
    },
}

impl Placement {
    pub fn of(nfa: &Nfa, budget: &Budget) -> Limited<Placement> {
        if !Scene::has_room_for(nfa) {
            return Ok(Placement::Grid { width: nfa.state_count().isqrt() });
        }
        let stack = |_, edges: &[Edge]| {
            let letters =
                edges.iter().map(|edge| edge.label.map_or(1, |label| nfa.letters(label).len()));
            Ok(Caption { lines: vec!["W".into(); letters.sum::<usize>().min(MOST_STACKED)] })
        };
        let scene = Scene::with_captions::<Exceeded>(nfa, |_| Ok(Caption::default()), stack)?;
        let arrangement = arrange(&scene, budget)?;
        let centre = |slot| ORIGIN + arrangement.centre(slot);
        let mut bends = FxHashMap::default();
        for (link, chain) in scene.links.iter().zip(&arrangement.layers.chains) {
            if chain.slots.len() > 3 {
                // A quadratic curve goes half of the way to its control point.
                let middle = (centre(link.source) + centre(link.target)) * 0.5;
                let control = centre(chain.slots[chain.slots.len() / 2]) * 2.0 - middle;
                bends.insert((link.source, link.target), control);
            }
        }
        Ok(Placement::Arranged { centres: (0..nfa.state_count()).map(centre).collect(), bends })
    }

    pub fn centre(&self, state: StateId) -> Point {
        match self {
            Placement::Arranged { centres, .. } => centres[state],
            Placement::Grid { width } => {
                let (row, column) = (state.index() / width, state.index() % width);
                ORIGIN + point(column as f64 + 0.5, row as f64 + 0.5) * GRID_STEP
            }
        }
    }

    /// The control point that takes a long edge round the states between its ends.
    pub fn bend(&self, source: StateId, target: StateId) -> Option<Point> {
        match self {
            Placement::Arranged { bends, .. } => {
                bends.get(&(source.index(), target.index())).copied()
            }
            Placement::Grid { .. } => None,
        }
    }
}
