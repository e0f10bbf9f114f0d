//! A depth-first search for a route with enough arches, which remembers its failures.

use super::condensation::{Condensation, Hop, Route, add_letters};
use super::quotas::Quota;
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, KeyTable};
use std::cmp::Reverse;

pub(super) enum Verdict {
    Found(Route),
    Impossible,
    OutOfSteps,
}

/// A place that the search has yet to try, or is inside of.
#[derive(Clone, Copy)]
struct Node {
    hop: Option<Hop>,
    /// Where its key, the component and then the rest, stands in the stack of keys.
    key: usize,
    needed: usize,
    is_entered: bool,
    /// Greatest first: fewest arches needed, the largest rest, then the fewest new letters one step
    /// on. The last is Warnsdorff's rule: visit now what will be hard to reach later.
    promise: (Reverse<usize>, usize, Reverse<usize>),
}

pub(super) struct DepthFirst<'a> {
    graph: &'a Condensation<'a>,
    budget: &'a Budget,
    /// For a component and a rest, the least number of arches known to be out of reach.
    failures: KeyTable,
    /// For each component, the letters that can come next.
    next_letters: Vec<u64>,
    quotas: Vec<Quota>,
}

impl<'a> DepthFirst<'a> {
    pub fn new(graph: &'a Condensation<'a>, budget: &'a Budget) -> Limited<Self> {
        let width = graph.width;
        let mut next_letters = budget.filled(0, graph.components.len() * width, Growth::Rests)?;
        for (component, link) in graph.links.pairs() {
            let (later, own) = next_letters.split_at_mut(component * width);
            add_letters(&mut own[..width], graph.nfa, link.edge);
            if link.edge.label.is_none() {
                own[..width].add_all(&later[link.to * width..][..width]);
            }
        }
        let quotas = Quota::scarcest(graph, &next_letters, budget)?;
        let failures = KeyTable::new(width + 1, Growth::Rests);
        Ok(DepthFirst { graph, budget, failures, next_letters, quotas })
    }

    /// A search that ran out of steps can be run again, and skips what it has already refuted.
    pub fn search(&mut self, arches: usize, mut steps: usize) -> Limited<Verdict> {
        let graph = self.graph;
        let mut meter = self.budget.meter(Growth::Rests);
        let (mut rest, mut next) = (vec![0; graph.width], vec![0; graph.width]);
        for (start, component, first_rest) in graph.entrances() {
            let mut keys = [&[component as u64], &first_rest[..]].concat();
            let promise = Default::default();
            let mut stack =
                vec![Node { hop: None, key: 0, needed: arches, is_entered: false, promise }];
            // For each entered node, how long the stack of keys was before its children.
            let mut key_marks = Vec::new();
            while let Some(node) = stack.last_mut() {
                let (key, needed) = (&keys[node.key..][..=graph.width], node.needed);
                if std::mem::replace(&mut node.is_entered, true) {
                    let least =
                        |known: Option<usize>| known.map_or(needed, |known| known.min(needed));
                    self.failures.update(key, self.budget, least)?;
                    keys.truncate(key_marks.pop().unwrap_or(0));
                    stack.pop();
                    continue;
                }
                if needed == 0 {
                    let hops =
                        stack.iter().filter(|node| node.is_entered).filter_map(|node| node.hop);
                    return Ok(Verdict::Found(Route { arches, start, hops: hops.collect() }));
                }
                let component = key[0] as usize;
                rest.copy_from_slice(&key[1..]);
                let (first_key, first_child) = (keys.len(), stack.len());
                key_marks.push(first_key);
                graph.each_hop(component, &rest, &mut next, |hop, to, closed, rest| {
                    let needed = needed.saturating_sub(closed);
                    let allows = |quota: &Quota| quota.allows(to, rest, needed);
                    if graph.most_arches(to, rest) >= needed && self.quotas.iter().all(allows) {
                        stack.push(self.node(hop, to, needed, rest, keys.len()));
                        keys.push(to as u64);
                        keys.extend_from_slice(rest);
                    }
                });
                self.failures.prefetch(&keys[first_key..]);
                let looked_up = stack.len() - first_child + 1;
                for child in (first_child..stack.len()).rev() {
                    let known = self.failures.get(&keys[stack[child].key..][..=graph.width]);
                    if known.is_some_and(|known| known <= stack[child].needed) {
                        stack.swap_remove(child);
                    }
                }
                stack[first_child..].sort_unstable_by_key(|node| node.promise);
                meter.spend_holding(16 * looked_up * graph.width, || size_of_val(&stack[..]))?;
                let Some(left) = steps.checked_sub(looked_up) else {
                    return Ok(Verdict::OutOfSteps);
                };
                steps = left;
            }
        }
        Ok(Verdict::Impossible)
    }

    #[inline]
    fn node(&self, hop: Hop, component: usize, needed: usize, rest: &[u64], key: usize) -> Node {
        let next_letters = &self.next_letters[component * rest.len()..][..rest.len()];
        let size = rest.ones();
        let promise = (Reverse(needed), size, Reverse(rest.ones_with(next_letters) - size));
        Node { hop: Some(hop), key, needed, is_entered: false, promise }
    }
}
