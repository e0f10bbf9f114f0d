//! The graph of components with only the choices that matter.
//!
//! Parallel crossings become one *branch*, which can read any of their required letters. A branch
//! goes if nothing required can be read on it or after it.

use crate::budget::{Budget, Growth, Held, Limited};
use crate::support::{CompactSort, Rows};
use crate::universality::condensation::{Condensation, Crossing, Hop};

pub(super) struct Choices {
    /// For each component, where its branches lead. A branch is named by its place among all.
    pub branches: Rows<usize>,
    /// For each branch, a hop for each required class that it reads, or else one hop without.
    pub hops: Rows<Hop>,
    /// The components that branches reach, from the root on, each with whether every route that
    /// goes as far as it can passes it. Such a component is a *cut*.
    pub order: Vec<(usize, bool)>,
    _held: Held,
}

impl Choices {
    pub fn new(graph: &Condensation, budget: &Budget) -> Limited<Choices> {
        let (layout, mut meter) = (&graph.layout, budget.meter(Growth::Rests));
        let (mut branches, mut hops, mut row) = (Rows::default(), Rows::default(), Vec::new());
        for component in 0..graph.crossings.len() {
            for crossing in graph.crossings.span(component) {
                let Crossing { edge, to, .. } = graph.crossings.items()[crossing];
                let required =
                    layout.classes_of(edge).iter().filter(|&&class| layout.required_in(class) > 0);
                row.extend(required.map(|&class| (to, Hop { crossing, class: Some(class) })));
                if graph.supply[to] > 0 || !graph.inside[to].is_empty() {
                    row.push((to, Hop { crossing, class: None }));
                }
                meter
                    .spend_holding(layout.classes_of(edge).len() + layout.width, || hops.bytes())?;
            }
            row.compact_sort_by_key(|&(to, hop)| (to, hop.class));
            row.dedup_by_key(|&mut (to, hop)| (to, hop.class));
            for parallel in row.chunk_by(|a, b| a.0 == b.0) {
                let useful =
                    parallel.iter().filter(|(_, hop)| hop.class.is_some() || parallel.len() == 1);
                hops.push_row(useful.map(|&(_, hop)| hop));
                branches.push(parallel[0].0);
            }
            branches.end_row();
            row.clear();
        }
        let is_reached = branches.reachable([graph.root()], |to| to, budget, Growth::Rests)?;
        // No cut comes after a dead end, or before where an earlier branch leads.
        let (mut farthest, mut order) = (Some(graph.root()), Vec::new());
        for component in (0..branches.len()).rev().filter(|&component| is_reached[component]) {
            order.push((component, farthest == Some(component)));
            farthest = farthest.min(branches[component].first().copied());
        }
        let _held = budget
            .hold(branches.bytes() + hops.bytes() + size_of_val(&order[..]), Growth::Rests)?;
        Ok(Choices { branches, hops, order, _held })
    }
}
