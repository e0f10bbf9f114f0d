//! Searches for the shortest word letter by letter.
//!
//! A *cell* is a state, the arches still to close and a rest. A depth-first search in dictionary
//! order tries the words of one length, and leaves a cell as soon as `bounds` shows that the letters
//! left are too few. The first length that it tries is the bound at the start. For no letter twice
//! running, `abc…zabc…z` is then found with no step back. If that length is too short, A* finds the
//! right one.

use super::bounds::Bounds;
use crate::automata::{LetterId, StateId};
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::support::KeyTable;
use crate::universality::condensation::Condensation;
use std::collections::BTreeMap;

const GROWTH: Growth = Growth::Rests;

/// A cell as the key of a table: the arches and the state in one word, and then the rest.
fn head(state: StateId, arches: usize) -> u64 {
    (arches as u64) << 32 | u64::from(state.0)
}

pub(super) struct Search<'a> {
    bounds: &'a Bounds<'a>,
    arches: usize,
    /// A cell is only worth reaching with fewer letters than this.
    limits: KeyTable,
    steps_left: usize,
    budget: &'a Budget,
    meter: Meter<'a>,
}

/// A prefix of the word being tried. Its states are those from `first_state` on the stack.
#[derive(Clone, Copy)]
struct Prefix {
    first_state: usize,
    arches: usize,
}

impl<'a> Search<'a> {
    pub fn new(bounds: &'a Bounds<'a>, arches: usize, steps: usize, budget: &'a Budget) -> Self {
        let limits = KeyTable::new(bounds.graph.layout.width + 1, GROWTH);
        Search { bounds, arches, limits, steps_left: steps, budget, meter: budget.meter(GROWTH) }
    }

    /// The bound at the start.
    pub fn first_length(&self) -> usize {
        let (graph, empty) = (self.bounds.graph, vec![0; self.bounds.graph.layout.width]);
        let bound = |&start| self.bounds.letters_left(start, self.arches, &empty, usize::MAX);
        graph.nfa.starts.iter().filter_map(bound).min().unwrap_or(0)
    }

    /// Nothing if the steps run out.
    pub fn run(mut self) -> Limited<Option<Vec<LetterId>>> {
        if let Some(word) = self.first_word(self.first_length())? {
            return Ok(Some(word));
        }
        self.limits = KeyTable::new(self.bounds.graph.layout.width + 1, GROWTH);
        self.least_length()?.map_or(Ok(None), |length| self.first_word(length))
    }

    /// Whether there were that many steps left.
    #[inline]
    fn spend(&mut self, steps: usize, bytes: usize) -> Limited<bool> {
        self.meter.spend_holding(steps, || bytes)?;
        self.steps_left = self.steps_left.saturating_sub(steps);
        Ok(self.steps_left > 0)
    }

    /// A*. Leaves in `limits` how soon each cell that it met can be reached.
    fn least_length(&mut self) -> Limited<Option<usize>> {
        let bounds = self.bounds;
        let Condensation { nfa, layout, .. } = bounds.graph;
        // For each bound on the whole length, a stack of cells, each followed by its letters so far.
        let mut queue: BTreeMap<usize, Vec<u64>> = BTreeMap::new();
        let (mut cell, mut next) = (vec![0; layout.width + 2], vec![0; layout.width + 1]);
        for &start in &nfa.starts {
            next[0] = head(start, self.arches);
            self.offer(&next, 0, 0, &mut queue)?;
        }
        while let Some(mut first) = queue.first_entry() {
            let (length, stack) = (*first.key(), first.get_mut());
            let Some(top) = stack.len().checked_sub(cell.len()) else {
                first.remove();
                continue;
            };
            Cap::WordLength.check(length)?;
            cell.copy_from_slice(&stack[top..]);
            stack.truncate(top);
            let (key, depth) = (&cell[..=layout.width], cell[layout.width + 1] as usize);
            let (state, arches, rest) =
                (StateId(key[0] as u32), (key[0] >> 32) as usize, &key[1..]);
            if arches == 0 && nfa.accepting[state] {
                return Ok(Some(depth));
            }
            if self.limits.get(key).is_some_and(|limit| limit <= depth) {
                continue;
            }
            let mut work = 50;
            for &edge in nfa.edges[state].iter().rev() {
                // A new letter is never worse than an old one on the same edge.
                let is_new = |&class: &_| arches > 0 && layout.lacks(rest, class);
                let mut new = layout.classes_of(edge).iter().rev().copied().filter(is_new);
                let first = new.next();
                for class in std::iter::once(first).chain(new.map(Some)) {
                    next[1..].copy_from_slice(rest);
                    let closes = class.is_some_and(|class| layout.read(&mut next[1..], class));
                    next[0] = head(edge.target, arches - usize::from(closes));
                    self.offer(
                        &next,
                        depth + usize::from(edge.label.is_some()),
                        length,
                        &mut queue,
                    )?;
                    work += 50 + 4 * layout.width;
                }
            }
            if !self.spend(work, 2 * self.limits.len() * size_of_val(&cell[..]))? {
                break;
            }
        }
        Ok(None)
    }

    /// Queues a cell, unless it was reached as soon before. No word is shorter than `least`.
    #[inline]
    fn offer(
        &mut self,
        key: &[u64],
        depth: usize,
        least: usize,
        queue: &mut BTreeMap<usize, Vec<u64>>,
    ) -> Limited<()> {
        if self.limits.get(key).is_none_or(|limit| depth + 1 < limit)
            && let Some(left) = self.bounds.letters_left(
                StateId(key[0] as u32),
                (key[0] >> 32) as usize,
                &key[1..],
                usize::MAX,
            )
        {
            self.limits.update(key, self.budget, |_| depth + 1)?;
            queue
                .entry(least.max(depth + left))
                .or_default()
                .extend(key.iter().chain([&(depth as u64)]));
        }
        Ok(())
    }

    /// The first word of that length, where none is shorter. All the states that a prefix leads to
    /// are followed together, since they share its rest.
    fn first_word(&mut self, length: usize) -> Limited<Option<Vec<LetterId>>> {
        Cap::WordLength.check(length)?;
        let bounds = self.bounds;
        let Condensation { nfa, layout, .. } = bounds.graph;
        let width = layout.width;
        let (mut word, mut rests, mut key) = (Vec::new(), vec![0; width], vec![0; width + 1]);
        let (mut states, mut is_member) = (Vec::new(), vec![false; nfa.state_count()]);
        let mut prefixes = vec![Prefix { first_state: 0, arches: self.arches }];
        self.enter(
            nfa.starts.iter().copied(),
            self.arches,
            &mut key,
            (0, length),
            &mut states,
            &mut is_member,
        );
        // The moves from the present prefix, and the letter last tried there.
        let (mut moves, mut tried): (Vec<(LetterId, StateId)>, Option<LetterId>) =
            (Vec::new(), None);
        while let Some(&Prefix { first_state, arches }) = prefixes.last() {
            let (depth, end) = (word.len(), states.len());
            if arches == 0 && states[first_state..].iter().any(|&state| nfa.accepting[state]) {
                return Ok(Some(word));
            }
            let rest = &rests[depth * width..];
            let can_waste = depth + bounds.missing(arches, rest) < length;
            let mut work = 50;
            moves.clear();
            for &edge in states[first_state..].iter().flat_map(|&state| &nfa.edges[state]) {
                work += 4 + 4 * layout.classes_of(edge).len();
                for &class in layout.classes_of(edge) {
                    let new = layout.next_letter(rest, class).filter(|_| arches > 0);
                    let old = Some(layout.classes.members(class).first())
                        .filter(|&old| can_waste && Some(old) != new);
                    let untried = new.into_iter().chain(old).filter(|&letter| Some(letter) > tried);
                    moves.extend(untried.map(|letter| (letter, edge.target)));
                }
            }
            moves.sort_unstable();
            let onward = moves.chunk_by(|a, b| a.0 == b.0).find_map(|same| {
                let (letter, class) = (same[0].0, layout.classes.of(same[0].0));
                key[1..].copy_from_slice(rest);
                let is_new = arches > 0 && layout.next_letter(rest, class) == Some(letter);
                let arches = arches - usize::from(is_new && layout.read(&mut key[1..], class));
                let targets = same.iter().map(|&(_, target)| target);
                work += self.enter(
                    targets,
                    arches,
                    &mut key,
                    (depth + 1, length),
                    &mut states,
                    &mut is_member,
                );
                (states.len() > end).then_some((letter, arches))
            });
            if let Some((letter, arches)) = onward {
                prefixes.push(Prefix { first_state: end, arches });
                rests.extend_from_slice(&key[1..]);
                word.push(letter);
                tried = None;
            } else {
                key[1..].copy_from_slice(rest);
                for state in states.drain(first_state..) {
                    key[0] = head(state, arches);
                    self.limits.update(&key, self.budget, |limit| {
                        limit.map_or(depth, |limit| limit.min(depth))
                    })?;
                }
                prefixes.pop();
                rests.truncate(depth * width);
                tried = word.pop();
            }
            let bytes =
                size_of_val(&states[..]) + size_of_val(&rests[..]) + size_of_val(&prefixes[..]);
            if !self.spend(work, bytes)? {
                break;
            }
        }
        Ok(None)
    }

    /// Pushes the states among `targets`, and after their ε-moves, that are worth reaching with
    /// `depth` letters out of `length`. `key` holds the rest. Gives the steps taken.
    #[inline]
    fn enter(
        &self,
        targets: impl Iterator<Item = StateId>,
        arches: usize,
        key: &mut [u64],
        (depth, length): (usize, usize),
        states: &mut Vec<StateId>,
        is_member: &mut [bool],
    ) -> usize {
        let (first, mut work) = (states.len(), 0);
        let mut add = |state: StateId, states: &mut Vec<StateId>| {
            (key[0], work) = (head(state, arches), work + 50);
            if !is_member[state]
                && self.limits.get(key).is_none_or(|limit| depth < limit)
                && self.bounds.letters_left(state, arches, &key[1..], length - depth).is_some()
            {
                is_member[state] = true;
                states.push(state);
            }
        };
        targets.for_each(|state| add(state, states));
        let mut next = first;
        while let Some(&state) = states.get(next) {
            let moves =
                self.bounds.graph.nfa.edges[state].iter().filter(|edge| edge.label.is_none());
            moves.for_each(|edge| add(edge.target, states));
            next += 1;
        }
        states[first..].iter().for_each(|&state| is_member[state] = false);
        work
    }
}
