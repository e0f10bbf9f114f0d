//! Sets of letters that a route may be unable to read often enough.
//!
//! An arch needs every letter of a set, and the longest-path count of the set's letters ahead is
//! found in linear time. That refutes at once what a search would need every subset for, such as a
//! Hamiltonian path in a graph with an independent set of more than half its vertices.

use super::condensation::Condensation;
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, Components, Interner, Rows};

/// Each costs a pass over the graph, and each that is kept a little at every step of the search.
const MOST_TRIED: usize = 64;
const MOST_KEPT: usize = 4;

pub(super) struct Quota {
    letters: Vec<u64>,
    size: usize,
    /// For each component, a bound on how many of the letters can still join a rest after it.
    collectable: Vec<usize>,
}

impl Quota {
    /// The sets that are scarcest for their size. `next_letters` has a set for each component.
    pub fn scarcest(
        graph: &Condensation,
        next_letters: &[u64],
        budget: &Budget,
    ) -> Limited<Vec<Quota>> {
        let per_letter = |collectable: &[usize], size: usize| {
            collectable.iter().max().map_or(0, |&most| most) as f64 / size as f64
        };
        let supply = |quota: &Quota| per_letter(&quota.collectable, quota.size);
        let whole = per_letter(&graph.collectable, graph.nfa.letter_count);
        let mut quotas = Vec::new();
        for letters in candidates(graph, next_letters, budget)? {
            let collectable = graph.collectable_of(&letters, budget)?;
            quotas.push(Quota { size: letters.ones(), letters, collectable });
            // With half as much again as the alphabet has, a set hardly ever runs out first.
            quotas.retain(|quota| supply(quota) < 1.5 * whole);
            quotas.sort_by(|a, b| supply(a).total_cmp(&supply(b)));
            quotas.truncate(MOST_KEPT);
        }
        Ok(quotas)
    }

    /// Whether that many more arches might close after `component`.
    #[inline]
    pub fn allows(&self, component: usize, rest: &[u64], arches: usize) -> bool {
        self.letters.ones_in(rest) + self.collectable[component] >= arches.saturating_mul(self.size)
    }
}

/// Letters that seldom follow one another: those that cannot come next somewhere, and the groups
/// that are only ever offered together, as the colours of a bipartite graph are.
fn candidates(
    graph: &Condensation,
    next_letters: &[u64],
    budget: &Budget,
) -> Limited<Vec<Vec<u64>>> {
    let letter_count = graph.nfa.letter_count;
    let mut meter = budget.meter(Growth::Rests);
    let mut offers = Interner::default();
    let mut together = Vec::new();
    for offer in next_letters.chunks_exact(graph.width) {
        meter.spend(graph.width)?;
        let known = offers.len();
        if (1..letter_count).contains(&offer.ones()) && offers.intern(offer)? == known {
            meter.spend_holding(letter_count, || size_of_val(&together[..]))?;
            let letters: Vec<usize> = (0..letter_count).filter(|&bit| offer.has(bit)).collect();
            together
                .extend(letters.windows(2).flat_map(|two| [(two[0], two[1]), (two[1], two[0])]));
        }
    }
    let together = Rows::group(letter_count, together.iter().copied(), budget, Growth::Rests)?;
    let groups = Components::find(&together, Some, budget, Growth::Rests)?;
    let groups = (0..groups.len()).map(|group| {
        let mut letters = vec![0; graph.width];
        groups.nodes(group).for_each(|letter| _ = letters.set(letter));
        letters
    });
    let withheld = (0..offers.len()).map(|offer| complement(offers.get(offer), graph));
    let mut sets: Vec<Vec<u64>> = Vec::new();
    for set in groups.take(MOST_TRIED / 2).chain(withheld).take(MOST_TRIED) {
        if set.ones() < letter_count && !sets.contains(&set) {
            sets.push(set);
        }
    }
    Ok(sets)
}

fn complement(letters: &[u64], graph: &Condensation) -> Vec<u64> {
    let mut others = graph.all_letters();
    others.iter_mut().zip(letters).for_each(|(others, letters)| *others &= !letters);
    others
}
