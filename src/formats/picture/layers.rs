//! Deals a scene into columns, so that nothing needs to pass through anything else.
//!
//! States take the odd columns. An edge has a slot of its own in every column that it crosses,
//! and its label sits on one of those in an even column.

use super::scene::Scene;
use crate::support::CompactSort;

/// How far a loop stands above its state.
pub const LOOP_HEIGHT: f64 = 26.0;
/// How far an edge may rise or fall between the middle of a column and its side.
pub const RISE: f64 = 6.0;
/// Between an edge and its label.
pub const LABEL_GAP: f64 = 2.0;

/// Room in a column, for a state or for a piece of an edge.
#[derive(Clone, Default)]
pub struct Slot {
    pub column: usize,
    pub half_width: f64,
    pub above: f64,
    pub below: f64,
    /// The slots that it is joined to in the column before and in the column after.
    pub neighbours: [Vec<usize>; 2],
    pub y: f64,
}

/// The slots of an edge from left to right, with the states at its ends.
pub struct Chain {
    pub slots: Vec<usize>,
    pub label_slot: usize,
}

#[derive(Clone, Copy)]
pub enum Search {
    /// Keeps long cycles in a row.
    Deep,
    /// Keeps dense automata compact.
    Wide,
}

pub struct Layers {
    /// The states come first, under their own numbers.
    pub slots: Vec<Slot>,
    /// The slots of each column, from top to bottom.
    pub columns: Vec<Vec<usize>>,
    /// One for each link of the scene.
    pub chains: Vec<Chain>,
    /// For each start, the slot that its arrow comes from.
    pub entries: Vec<usize>,
}

impl Layers {
    pub fn new(scene: &Scene, search: Search) -> Layers {
        let mut layers = Layers {
            slots: Vec::new(),
            columns: Vec::new(),
            chains: Vec::new(),
            entries: Vec::new(),
        };
        for (disc, rank) in scene.discs.iter().zip(ranks(scene, &search.order(scene))) {
            let radius = disc.radius();
            let (half_width, above) = disc.own_loop.as_ref().map_or((radius, radius), |label| {
                (radius.max(label.width() / 2.0), radius + LOOP_HEIGHT + LABEL_GAP + label.height())
            });
            let column = 2 * rank + 1;
            layers.add(Slot { column, half_width, above, below: radius, ..Slot::default() });
        }
        for &start in &scene.starts {
            let entry = layers.add_passage(layers.slots[start].column - 1);
            layers.join(entry, start);
            layers.entries.push(entry);
        }
        for link in &scene.links {
            let mut ends = [link.source, link.target];
            ends.compact_sort_by_key(|&state| layers.slots[state].column);
            let between = layers.slots[ends[0]].column + 1..layers.slots[ends[1]].column;
            let passages = between.map(|column| layers.add_passage(column));
            let slots: Vec<usize> =
                [ends[0]].into_iter().chain(passages).chain([ends[1]]).collect();
            slots.windows(2).for_each(|pair| layers.join(pair[0], pair[1]));
            let label_slot = slots[(slots.len() / 2 - 1) | 1];
            let slot = &mut layers.slots[label_slot];
            slot.half_width = link.label.width() / 2.0;
            slot.above += LABEL_GAP + link.label.height();
            layers.chains.push(Chain { slots, label_slot });
        }
        layers
    }

    fn add(&mut self, slot: Slot) -> usize {
        self.columns.resize(self.columns.len().max(slot.column + 1), Vec::new());
        self.columns[slot.column].push(self.slots.len());
        self.slots.push(slot);
        self.slots.len() - 1
    }

    fn add_passage(&mut self, column: usize) -> usize {
        self.add(Slot { column, above: RISE, below: RISE, ..Slot::default() })
    }

    fn join(&mut self, left: usize, right: usize) {
        self.slots[left].neighbours[1].push(right);
        self.slots[right].neighbours[0].push(left);
    }
}

impl Search {
    /// The states in a row. An edge against that row will point to the left.
    fn order(self, scene: &Scene) -> Vec<usize> {
        let mut is_seen = vec![false; scene.discs.len()];
        let mut order = Vec::new();
        let others = (0..scene.discs.len()).map(|state| vec![state]);
        for mut roots in [scene.starts.clone()].into_iter().chain(others) {
            roots.retain(|&root| !std::mem::replace(&mut is_seen[root], true));
            let mut next_from = |state: usize| {
                let mut targets = scene.links_from(state).iter().map(|link| link.target);
                targets.find(|&target| !std::mem::replace(&mut is_seen[target], true))
            };
            let mut found = roots;
            match self {
                Search::Deep => {
                    let mut path = std::mem::take(&mut found);
                    while let Some(&state) = path.last() {
                        match next_from(state) {
                            Some(next) => path.push(next),
                            None => found.extend(path.pop()),
                        }
                    }
                    found.reverse();
                }
                Search::Wide => {
                    let mut head = 0;
                    while let Some(&state) = found.get(head) {
                        found.extend(std::iter::from_fn(|| next_from(state)));
                        head += 1;
                    }
                }
            }
            // What no start reaches goes behind, so that the starts stay on the left.
            order.append(&mut found);
        }
        order
    }
}

/// The two ends of an edge get different ranks, in the order given.
fn ranks(scene: &Scene, order: &[usize]) -> Vec<usize> {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &state)| place[state] = at);
    let mut later = vec![Vec::new(); order.len()];
    let mut earlier_count = vec![0; order.len()];
    for link in &scene.links {
        let mut ends = [link.source, link.target];
        ends.compact_sort_by_key(|&state| place[state]);
        later[ends[0]].push(ends[1]);
        earlier_count[ends[1]] += 1;
    }
    let mut ranks = vec![0; order.len()];
    for &state in order {
        later[state].iter().for_each(|&next| ranks[next] = ranks[next].max(ranks[state] + 1));
    }
    // Moving a state to the right shortens the edges in all, if more of them lead on than back.
    for &state in order.iter().rev().filter(|state| !scene.starts.contains(state)) {
        if later[state].len() > earlier_count[state] {
            ranks[state] = later[state].iter().map(|&next| ranks[next] - 1).min().unwrap_or(0);
        }
    }
    ranks
}
