//! One pass over the components in order, keeping the best ways to reach each.
//!
//! More arches beat any rest, and a rest beats its subsets, so a component keeps one number of
//! arches and an antichain of rests. The pass is exact if no antichain outgrows its room.

use super::condensation::{Condensation, Hop, Route};
use super::greatest::Goal;
use crate::automata::StateId;
use crate::budget::{Budget, Growth, Limited};
use crate::support::Bits;

pub(super) struct Outcome {
    /// The best route seen, if it reaches the goal's least.
    pub route: Option<Route>,
    /// No route is better, or none reaches the least.
    pub is_final: bool,
    pub work: usize,
}

#[derive(Clone, Copy)]
enum Trail {
    Start(StateId),
    After(usize, Hop),
}

#[derive(Clone, Default)]
struct Antichain {
    arches: usize,
    /// Each entry is a place in the trails, then a rest.
    entries: Vec<u64>,
}

struct Sweep<'a> {
    graph: &'a Condensation<'a>,
    room: usize,
    /// Only a route with this many arches is of interest.
    wanted: usize,
    antichains: Vec<Antichain>,
    trails: Vec<Trail>,
    /// The arches and the trail of the best route.
    best: Option<(usize, Trail)>,
    has_dropped: bool,
    work: usize,
}

pub(super) fn sweep(
    graph: &Condensation,
    goal: Goal,
    room: usize,
    budget: &Budget,
) -> Limited<Outcome> {
    let mut meter = budget.meter(Growth::Rests);
    let antichains = budget.filled(Antichain::default(), graph.components.len(), Growth::Rests)?;
    let (trails, wanted) = (Vec::new(), goal.least);
    let mut sweep =
        Sweep { graph, room, wanted, antichains, trails, best: None, has_dropped: false, work: 0 };
    for (start, component, rest) in graph.entrances() {
        sweep.offer(Trail::Start(start), component, 0, &rest);
    }
    let mut next = vec![0; graph.width];
    for component in (0..graph.components.len()).rev() {
        let Antichain { arches, entries } = std::mem::take(&mut sweep.antichains[component]);
        for entry in entries.chunks_exact(graph.width + 1) {
            let work = sweep.work;
            graph.each_hop(component, &entry[1..], &mut next, |hop, to, closed, rest| {
                sweep.offer(Trail::After(entry[0] as usize, hop), to, arches + closed, rest);
            });
            meter.spend_holding(sweep.work - work + 1, || size_of_val(&sweep.trails[..]))?;
        }
        if sweep.wanted > goal.enough {
            break;
        }
    }
    Ok(Outcome { route: sweep.route(), is_final: !sweep.has_dropped, work: sweep.work })
}

impl Sweep<'_> {
    fn offer(&mut self, trail: Trail, component: usize, arches: usize, rest: &[u64]) {
        self.work += 8 + rest.len();
        if arches >= self.wanted {
            self.best = Some((arches, trail));
            self.wanted = arches + 1;
        }
        let antichain = &mut self.antichains[component];
        if arches < antichain.arches
            || arches + self.graph.most_arches(component, rest) < self.wanted
        {
            return;
        }
        if arches > antichain.arches {
            antichain.arches = arches;
            antichain.entries.clear();
        }
        let (entries, size) = (&mut antichain.entries, rest.len() + 1);
        self.work += entries.len();
        if entries.chunks_exact(size).any(|entry| rest.within(&entry[1..])) {
            return;
        }
        let remove = |entries: &mut Vec<u64>, at: usize| {
            let last = entries.len() - size;
            entries.copy_within(last.., at);
            entries.truncate(last);
        };
        for at in (0..entries.len()).step_by(size).rev() {
            if entries[at + 1..at + size].within(rest) {
                remove(entries, at);
            }
        }
        if entries.len() == self.room * size {
            self.has_dropped = true;
            let sizes = entries.chunks_exact(size).map(|entry| entry[1..].ones());
            match sizes.zip((0..).step_by(size)).min() {
                Some((smallest, at)) if smallest < rest.ones() => remove(entries, at),
                _ => return,
            }
        }
        entries.push(self.trails.len() as u64);
        entries.extend_from_slice(rest);
        self.trails.push(trail);
    }

    fn route(&self) -> Option<Route> {
        let (arches, mut trail) = self.best?;
        let mut hops = Vec::new();
        loop {
            match trail {
                Trail::After(earlier, hop) => {
                    hops.push(hop);
                    trail = self.trails[earlier];
                }
                Trail::Start(start) => {
                    hops.reverse();
                    return Some(Route { arches, start, hops });
                }
            }
        }
    }
}
