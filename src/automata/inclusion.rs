//! Inclusion and equality of languages, explored on the fly and shortest words first.

use super::class_automaton::reading;
use super::subsets::Subsets;
use super::{ClassId, LetterClasses, LetterId, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::Rows;
use rustc_hash::FxHashSet;

/// How many earlier subsets a new one is compared with. Comparing with all is quadratic when the
/// right side is a large DFA, and the earliest subsets tend to be the smallest.
const ANTICHAIN_WIDTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Included,
}

/// A shortest word that shows that `left` is not in `relation` to `right`.
pub fn counterexample(
    left: &Nfa,
    relation: Relation,
    right: &Nfa,
    budget: &Budget,
) -> Limited<Option<Vec<LetterId>>> {
    let labels = left.labels.iter().chain(&right.labels);
    let classes = LetterClasses::splitting(left.letter_count, labels, budget)?;
    let mut searches = vec![Search::new(left, right, &classes, budget)?];
    if relation == Relation::Equal {
        searches.push(Search::new(right, left, &classes, budget)?);
    }
    while searches.iter().any(|search| search.level_start < search.nodes.len()) {
        let mut found = Vec::new();
        for search in &mut searches {
            found.extend(search.advance()?.map(|node| search.word(node, &classes)));
        }
        if let Some(word) = found.into_iter().min() {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// A state of the left NFA, and the state of the right DFA after the same word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    state: StateId,
    subset: Option<StateId>,
}

struct Node {
    pair: Pair,
    /// The node before the word's last letter, and that letter's class.
    origin: Option<(usize, ClassId)>,
}

/// A breadth-first search for a word of `left` that the right side lacks.
struct Search<'a> {
    left: &'a Nfa,
    label_classes: Rows<ClassId>,
    right: Subsets<'a>,
    nodes: Vec<Node>,
    /// The nodes from here on are those of the longest words so far.
    level_start: usize,
    seen: FxHashSet<Pair>,
    antichains: Vec<Vec<Option<StateId>>>,
    meter: Meter<'a>,
}

impl<'a> Search<'a> {
    fn new(
        left: &'a Nfa,
        right: &'a Nfa,
        classes: &LetterClasses,
        budget: &'a Budget,
    ) -> Limited<Self> {
        let mut search = Search {
            left,
            label_classes: classes.within(&left.labels, budget)?,
            right: Subsets::new(right, classes, budget)?,
            nodes: Vec::new(),
            level_start: 0,
            seen: FxHashSet::default(),
            antichains: budget.filled(Vec::new(), left.state_count(), Growth::Automaton)?,
            meter: budget.meter(Growth::DfaStates),
        };
        for &state in &left.starts {
            search.add(Pair { state, subset: Some(Subsets::START) }, None)?;
        }
        Ok(search)
    }

    /// Gives a counterexample among the words of the current length, or moves on to the next.
    fn advance(&mut self) -> Limited<Option<usize>> {
        let left = self.left;
        let mut node = self.level_start;
        while let Some(&Node { pair, origin }) = self.nodes.get(node) {
            if left.accepting[pair.state] && !self.right.expand(pair.subset)?.0 {
                return Ok(Some(node));
            }
            for edge in left.edges[pair.state].iter().filter(|edge| edge.label.is_none()) {
                self.add(Pair { state: edge.target, ..pair }, origin)?;
            }
            node += 1;
        }
        for node in std::mem::replace(&mut self.level_start, node)..node {
            let Pair { state, subset } = self.nodes[node].pair;
            for edge in &left.edges[state] {
                let Some(label) = edge.label else { continue };
                for place in self.label_classes.span(label.index()) {
                    let class = self.label_classes.items()[place];
                    let next = reading(self.right.expand(subset)?.1, class).first();
                    let pair = Pair { state: edge.target, subset: next.map(|arc| arc.target) };
                    self.add(pair, Some((node, class)))?;
                }
            }
        }
        Ok(None)
    }

    /// Skips a pair if the same state came with a smaller subset, which rejects at least as much.
    fn add(&mut self, pair: Pair, origin: Option<(usize, ClassId)>) -> Limited<()> {
        let members = self.right.members(pair.subset);
        let antichain = &mut self.antichains[pair.state];
        self.meter.spend_holding(16 + antichain.len(), || 2 * size_of_val(&self.nodes[..]))?;
        let is_smaller = |&earlier: &Option<StateId>| {
            let earlier = self.right.members(earlier);
            earlier.len() < members.len()
                && earlier.iter().all(|s| members.binary_search(s).is_ok())
        };
        if self.seen.insert(pair) && !antichain.iter().any(is_smaller) {
            if antichain.len() < ANTICHAIN_WIDTH {
                antichain.push(pair.subset);
            }
            self.nodes.push(Node { pair, origin });
        }
        Ok(())
    }

    fn word(&self, node: usize, classes: &LetterClasses) -> Vec<LetterId> {
        let origins =
            std::iter::successors(self.nodes[node].origin, |&(n, _)| self.nodes[n].origin);
        let mut word: Vec<_> = origins.map(|(_, class)| classes.members(class).first()).collect();
        word.reverse();
        word
    }
}
