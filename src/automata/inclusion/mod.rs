//! Inclusion and equality of languages, by antichains.
//!
//! The witness is the first that a breadth-first search meets, which takes the edges of the left
//! NFA in their order. That search settles small cases at once. In a large one it drowns in subsets
//! that later turn out not to be the least. So both sides are reduced, and the question is decided
//! with the smallest subsets first. Only a "no" goes back to the search for the witness, under a
//! rising bound on its length. No pruning changes the witness, as it drops only later pairs.

mod pairs;
#[cfg(test)]
mod tests;

use super::subsets::Subsets;
use super::{LetterClasses, LetterId, Nfa, Reduced};
use crate::budget::{Budget, Limited};
use pairs::Pairs;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The work that the first search may take beyond reading both sides twice.
const EASY_WORK: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Included,
}

impl Relation {
    /// The sides of each inclusion that must hold.
    pub fn inclusions(self) -> &'static [[usize; 2]] {
        match self {
            Relation::Equal => &[[0, 1], [1, 0]],
            Relation::Included => &[[0, 1]],
        }
    }
}

type Witness = Option<Vec<LetterId>>;

/// A shortest word that shows that `left` is not in `relation` to `right`.
pub fn counterexample(
    left: &Nfa,
    relation: Relation,
    right: &Nfa,
    budget: &Budget,
) -> Limited<Witness> {
    let most_work = 2 * (left.size() + right.size()) + EASY_WORK;
    match breadth_first([left, right], relation, most_work, budget)? {
        Some(witness) => Ok(witness),
        None => deciding_first([left, right], relation, budget),
    }
}

/// On the automata as they are. Gives up after `most_work`.
fn breadth_first(
    sides: [&Nfa; 2],
    relation: Relation,
    most_work: usize,
    budget: &Budget,
) -> Limited<Option<Witness>> {
    let classes = common_classes(sides, budget)?;
    let search = |&[left, right]: &[usize; 2]| {
        let subsets = Subsets::new(sides[right], &classes, budget)?;
        Ok(Levels::new(Pairs::new(sides[left], subsets, &classes, budget)?, None))
    };
    let mut searches = relation.inclusions().iter().map(search).collect::<Limited<Vec<_>>>()?;
    first_witness(&mut searches, &classes, most_work, budget)
}

fn deciding_first(sides: [&Nfa; 2], relation: Relation, budget: &Budget) -> Limited<Witness> {
    let classes = common_classes(sides, budget)?;
    let reduced = [Reduced::of(sides[0], budget)?, Reduced::of(sides[1], budget)?];
    let pairs = |left, right: usize| {
        Pairs::new(left, reduced[right].subsets(&classes, budget)?, &classes, budget)
    };
    let (mut failing, mut shortest, mut longest) = (Vec::new(), u64::MAX, u64::MAX);
    for &[left, right] in relation.inclusions() {
        if let Some(length) = length_of_some_witness(pairs(&reduced[left].nfa, right)?, budget)? {
            let distances = sides[left].distances(budget)?;
            let of_starts = sides[left].starts.iter().map(|&start| u64::from(distances[start]));
            (shortest, longest) = (of_starts.fold(shortest, u64::min), longest.min(length));
            failing.push((sides[left], distances, right));
        }
    }
    if failing.is_empty() {
        return Ok(None);
    }
    // A letter to spare can cost many times more, so the bound rises fast only while the work that
    // it adds does not. Either way the rounds are logarithmically few.
    let (mut letters_left, mut stride, mut first_work, mut last_growth) = (shortest, 1, None, 0);
    loop {
        let mut searches = Vec::new();
        for (left, distances, right) in &failing {
            let bound = Bound { distances, letters_left };
            searches.push(Levels::new(pairs(left, *right)?, Some(bound)));
        }
        if let Some(Some(word)) = first_witness(&mut searches, &classes, usize::MAX, budget)? {
            return Ok(Some(word));
        }
        assert!(letters_left < longest, "there is a witness of that length");
        let work: usize = searches.iter().map(Levels::work).sum();
        let growth = 1 + work.saturating_sub(*first_work.get_or_insert(work));
        stride = if 2 * growth >= 3 * last_growth { u64::div_ceil(stride, 2) } else { 2 * stride };
        (letters_left, last_growth) = (longest.min(letters_left + stride), growth);
    }
}

fn common_classes([left, right]: [&Nfa; 2], budget: &Budget) -> Limited<LetterClasses> {
    LetterClasses::splitting(left.letter_count, left.labels.iter().chain(&right.labels), budget)
}

/// Takes the smallest subset first, since that is the least likely to be outdone. A state that is
/// nearer to acceptance than all of its subset ends the search early.
fn length_of_some_witness(mut pairs: Pairs, budget: &Budget) -> Limited<Option<u64>> {
    let on_left = pairs.left.distances(budget)?;
    let on_right = pairs.right.nfa.distances(budget)?;
    let (mut open, mut queued) = (BinaryHeap::new(), 0);
    loop {
        for node in std::mem::replace(&mut queued, pairs.nodes.len())..queued {
            let pair = pairs.nodes[node].pair;
            let (members, distance) = (pairs.right.members(pair.subset), on_left[pair.state]);
            if members.iter().all(|&member| on_right[member] > distance) {
                return Ok(Some(pairs.classes_back(node).count() as u64 + u64::from(distance)));
            }
            open.push(Reverse((members.len(), node)));
        }
        let Some(Reverse((_, node))) = open.pop() else { return Ok(None) };
        if !pairs.nodes[node].is_outdone {
            pairs.follow_moves(node)?;
            pairs.follow_letters(node, |_| true)?;
        }
    }
}

/// Runs the searches side by side, so that the witness is a shortest one of any.
fn first_witness(
    searches: &mut [Levels],
    classes: &LetterClasses,
    most_work: usize,
    budget: &Budget,
) -> Limited<Option<Witness>> {
    while searches.iter().any(|search| search.start < search.pairs.nodes.len()) {
        let mut found = Vec::new();
        for search in searches.iter_mut() {
            if let Some(node) = search.counterexample(most_work)? {
                let letters = search.pairs.classes_back(node).map(|c| classes.members(c).first());
                let mut word: Vec<_> = letters.collect();
                word.reverse();
                found.push(word);
            }
        }
        if searches.iter().any(|search| search.work() > most_work) {
            return Ok(None);
        }
        if let Some(word) = found.into_iter().min() {
            return Ok(Some(Some(word)));
        }
        searches.iter_mut().try_for_each(|search| search.advance(most_work, budget))?;
    }
    Ok(searches.iter().all(|search| search.work() <= most_work).then_some(None))
}

/// A breadth-first search. Once its work is past the most that it is allowed, it is left unfinished.
struct Levels<'a> {
    pairs: Pairs<'a>,
    /// The nodes from here on are those of the longest words so far.
    start: usize,
    bound: Option<Bound<'a>>,
}

/// Only witnesses that end within `letters_left` more letters are sought.
struct Bound<'a> {
    /// Of the states on the left.
    distances: &'a [u32],
    letters_left: u64,
}

impl<'a> Levels<'a> {
    fn new(pairs: Pairs<'a>, bound: Option<Bound<'a>>) -> Self {
        Levels { pairs, start: 0, bound }
    }

    fn work(&self) -> usize {
        self.pairs.work + self.pairs.right.read()
    }

    /// The first among the words of the current length.
    fn counterexample(&mut self, most_work: usize) -> Limited<Option<usize>> {
        let mut node = self.start;
        while node < self.pairs.nodes.len() && self.work() <= most_work {
            if self.pairs.is_counterexample(node)? {
                return Ok(Some(node));
            }
            self.pairs.follow_moves(node)?;
            node += 1;
        }
        Ok(None)
    }

    /// Moves on to the next length.
    fn advance(&mut self, most_work: usize, budget: &Budget) -> Limited<()> {
        let end = self.pairs.nodes.len();
        for node in std::mem::replace(&mut self.start, end)..end {
            let is_near = |state| {
                self.bound.as_ref().is_none_or(|b| u64::from(b.distances[state]) < b.letters_left)
            };
            if self.work() <= most_work {
                self.pairs.follow_letters(node, is_near)?;
            }
        }
        if let Some(bound) = &mut self.bound {
            bound.letters_left = bound.letters_left.saturating_sub(1);
            self.pairs.right.look_no_further_than(bound.letters_left, budget)?;
        }
        Ok(())
    }
}
