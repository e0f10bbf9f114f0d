//! Sets of letters that a route may be unable to read often enough.
//!
//! An arch needs every letter of a set, and the longest-path count of the set's letters ahead is
//! found in linear time. That refutes at once what a search would need every subset for, such as a
//! Hamiltonian path in a graph with an independent set of more than half its vertices.

use crate::automata::ClassId;
use crate::budget::{Budget, Growth, Limited};
use crate::support::{CompactSort, Components, Interner, Rows};
use crate::universality::condensation::Condensation;

/// Each costs a pass over the graph, and each that is kept a little at every step of the search.
const MOST_TRIED: usize = 64;
const MOST_KEPT: usize = 4;

pub(super) struct Quota {
    letters: Vec<u64>,
    size: usize,
    /// For each component, a bound on how many of the letters can still join a rest after it.
    supply: Vec<usize>,
}

impl Quota {
    /// The sets that are scarcest for their size. `next_letters` has a set for each component.
    pub fn scarcest(
        graph: &Condensation,
        next_letters: &[u64],
        budget: &Budget,
    ) -> Limited<Vec<Quota>> {
        let per_letter = |quota: &Quota| quota.supply[graph.root()] as f64 / quota.size as f64;
        let whole = graph.supply[graph.root()] as f64 / graph.layout.arch_size as f64;
        let mut quotas = Vec::new();
        for letters in candidates(graph, next_letters, budget)? {
            let supply = graph.supply_of(&letters, budget)?;
            quotas.push(Quota { size: graph.layout.size(&letters), letters, supply });
            // With half as much again as the alphabet has, a set hardly ever runs out first.
            quotas.retain(|quota| per_letter(quota) < 1.5 * whole);
            quotas.compact_sort_by(|a, b| per_letter(a).total_cmp(&per_letter(b)));
            quotas.truncate(MOST_KEPT);
        }
        Ok(quotas)
    }

    /// Whether that many more arches might close after `component`.
    #[inline]
    pub fn allows(
        &self,
        graph: &Condensation,
        component: usize,
        rest: &[u64],
        arches: usize,
    ) -> bool {
        graph.layout.shared(&self.letters, rest) + self.supply[component]
            >= arches.saturating_mul(self.size)
    }
}

/// Letters that seldom follow one another: those that cannot come next somewhere, and the groups
/// that are only ever offered together, as the colours of a bipartite graph are.
fn candidates(
    graph: &Condensation,
    next_letters: &[u64],
    budget: &Budget,
) -> Limited<Vec<Vec<u64>>> {
    let (layout, classes) = (&graph.layout, &graph.layout.classes);
    let is_proper = |set: &[u64]| (1..layout.arch_size).contains(&layout.size(set));
    let mut meter = budget.meter(Growth::Rests);
    let (mut offers, mut together) = (Interner::default(), Vec::new());
    for offer in next_letters.chunks_exact(layout.width) {
        meter.spend(layout.width)?;
        let known = offers.len();
        if is_proper(offer) && offers.intern(offer)? == known {
            meter.spend_holding(classes.len(), || size_of_val(&together[..]))?;
            let offered: Vec<_> = classes
                .ids()
                .filter(|&class| layout.has(offer, class))
                .map(ClassId::index)
                .collect();
            together
                .extend(offered.windows(2).flat_map(|two| [(two[0], two[1]), (two[1], two[0])]));
        }
    }
    let together = Rows::group(classes.len(), together.iter().copied(), budget, Growth::Rests)?;
    let groups = Components::find(&together, Some, budget, Growth::Rests)?;
    let groups =
        (0..groups.len()).map(|group| layout.set_of(groups.nodes(group).map(ClassId::new)));
    let withheld = (0..offers.len()).map(|offer| {
        layout.set_of(classes.ids().filter(|&class| layout.lacks(offers.get(offer), class)))
    });
    let mut sets: Vec<Vec<u64>> = Vec::new();
    for set in groups.take(MOST_TRIED / 2).chain(withheld).take(MOST_TRIED) {
        if is_proper(&set) && !sets.contains(&set) {
            sets.push(set);
        }
    }
    Ok(sets)
}
