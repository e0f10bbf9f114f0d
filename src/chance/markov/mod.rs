//! The Markov chain of a source, an automaton that reads its letters, and the rests.
//!
//! `explore` builds the nodes that a walk reaches. `steps` follows the chain for a number of letters,
//! and `solve` sums over all lengths, both exactly. A `component` with cycles is solved by
//! elimination or by `lifting`.

mod component;
mod explore;
mod lifting;
mod solve;
mod steps;

pub(super) use explore::{Explorer, Novelty, Spellings};
pub(super) use solve::Unreduced;

use crate::budget::{Budget, Growth, Limited};
use crate::support::{Components, Rows};
use dashu_int::UBig;

/// The chance of an arc is its weight over the total of its node, and what is left over is lost.
///
/// The walk begins in `ROOT`, whose arcs choose the start. So m letters take m + 1 steps.
#[derive(Clone, Default)]
pub(super) struct MarkovChain {
    /// The targets of each node's arcs.
    pub arcs: Rows<u32>,
    /// In step with the arcs. None is 0.
    pub weights: Vec<UBig>,
    pub totals: Vec<UBig>,
    /// Whether the letters so far are a word that is asked for.
    pub is_goal: Vec<bool>,
}

pub(super) const ROOT: usize = 0;

/// A chain, and how many steps are taken in it.
pub(super) type Phase = (MarkovChain, u64);

impl MarkovChain {
    pub fn len(&self) -> usize {
        self.totals.len()
    }

    pub fn exits(&self, node: usize) -> impl Iterator<Item = (usize, &UBig)> + Clone {
        let targets = self.arcs[node].iter().map(|&target| target as usize);
        targets.zip(&self.weights[self.arcs.span(node)])
    }

    /// Adds an arc to the node that `end_node` will close.
    pub fn add_arc(&mut self, target: usize, weight: UBig) {
        self.arcs.push(target as u32);
        self.weights.push(weight);
    }

    pub fn end_node(&mut self, total: UBig, is_goal: bool) {
        self.arcs.end_row();
        self.totals.push(total);
        self.is_goal.push(is_goal);
    }

    /// Adds a node that is never left.
    pub fn add_absorbing(&mut self, is_goal: bool) {
        self.add_arc(self.len(), UBig::ONE);
        self.end_node(UBig::ONE, is_goal);
    }

    pub fn is_absorbing(&self, node: usize) -> bool {
        self.exits(node).eq([(node, &self.totals[node])])
    }

    /// The weight that is lost in a node.
    fn leak(&self, node: usize) -> UBig {
        self.exits(node).fold(self.totals[node].clone(), |left, (_, weight)| left - weight)
    }

    pub fn bytes(&self) -> usize {
        self.arcs.bytes() + size_of::<UBig>() * (self.weights.len() + self.len())
    }

    fn components(&self, is_kept: &[bool], budget: &Budget) -> Limited<Components> {
        let target = |target: u32| Some(target as usize).filter(|&target| is_kept[target]);
        Components::find(&self.arcs, target, budget, Growth::Equations)
    }

    /// The nodes from which one that `is_end` can be reached.
    fn leading_to(&self, is_end: &dyn Fn(usize) -> bool, budget: &Budget) -> Limited<Vec<bool>> {
        let (ends, index) = ((0..self.len()).filter(|&node| is_end(node)), |node| node as usize);
        let entries = self.arcs.predecessors(index, budget, Growth::Equations)?;
        entries.reachable(ends, index, budget, Growth::Equations)
    }

    /// The nodes from which a goal can be reached.
    pub fn live(&self, budget: &Budget) -> Limited<Vec<bool>> {
        self.leading_to(&|node| self.is_goal[node], budget)
    }

    /// The most steps that a walk can take among the nodes that are kept, unless they have a cycle.
    pub fn longest(&self, is_kept: &[bool], budget: &Budget) -> Limited<Option<u64>> {
        let mut longest = vec![None::<u64>; self.len()];
        for &node in self.components(is_kept, budget)?.members.items() {
            let (node, mut most) = (node as usize, 0);
            for (target, _) in self.exits(node).filter(|&(to, _)| is_kept[node] && is_kept[to]) {
                let Some(onward) = longest[target] else { return Ok(None) };
                most = most.max(onward + 1);
            }
            longest[node] = Some(most);
        }
        Ok(longest.into_iter().max().flatten())
    }

    /// After so many steps nothing changes, if there is such a number.
    pub fn settled_after(&self, budget: &Budget) -> Limited<Option<u64>> {
        let moves: Vec<bool> = (0..self.len()).map(|node| !self.is_absorbing(node)).collect();
        Ok(self.longest(&moves, budget)?.map(|steps| steps + 1))
    }

    /// Without the nodes that reach no goal, and with one for all that stay among goals for ever.
    pub fn simplified(&self, budget: &Budget) -> Limited<MarkovChain> {
        let live = self.live(budget)?;
        let may_fail =
            self.leading_to(&|node| !self.is_goal[node] || !self.leak(node).is_zero(), budget)?;
        let kept = (0..self.len()).filter(|&node| node == ROOT || live[node] && may_fail[node]);
        let mut places = vec![kept.clone().count(); self.len()];
        kept.clone().enumerate().for_each(|(place, node)| places[node] = place);
        budget.admit::<u8>(self.bytes(), Growth::Equations)?;
        let mut simple = MarkovChain::default();
        for node in kept {
            for (target, weight) in self.exits(node).filter(|&(target, _)| live[target]) {
                simple.add_arc(places[target], weight.clone());
            }
            simple.end_node(self.totals[node].clone(), self.is_goal[node]);
        }
        if may_fail.contains(&false) {
            simple.add_absorbing(true);
        }
        Ok(simple)
    }

    /// With one more node, which has all that was lost.
    pub fn completed(&self) -> MarkovChain {
        self.with_last_node(&|node| self.leak(node), false)
    }

    /// With one more node as the only goal, which each visit to an old goal adds to.
    pub fn summed(&self) -> MarkovChain {
        let visit =
            |node: usize| if self.is_goal[node] { self.totals[node].clone() } else { UBig::ZERO };
        let mut summed = self.with_last_node(&visit, true);
        summed.is_goal[..self.len()].fill(false);
        summed
    }

    /// The arc to it is the last of each node.
    fn with_last_node(&self, weight_to: &dyn Fn(usize) -> UBig, is_goal: bool) -> MarkovChain {
        let mut longer = MarkovChain::default();
        for node in 0..self.len() {
            self.exits(node).for_each(|(target, weight)| longer.add_arc(target, weight.clone()));
            let weight = weight_to(node);
            if !weight.is_zero() {
                longer.add_arc(self.len(), weight);
            }
            longer.end_node(self.totals[node].clone(), self.is_goal[node]);
        }
        longer.add_absorbing(is_goal);
        longer
    }

    /// The walk that stays in the first goal that it meets.
    fn stopped(&self) -> MarkovChain {
        let mut stopped = MarkovChain::default();
        for node in 0..self.len() {
            if self.is_goal[node] {
                stopped.add_absorbing(true);
            } else {
                self.exits(node).for_each(|(to, weight)| stopped.add_arc(to, weight.clone()));
                stopped.end_node(self.totals[node].clone(), false);
            }
        }
        stopped
    }

    /// After these, the walk is in a goal just if it was in one after some number of letters from
    /// `first` to `last`.
    pub fn phases(self, first: u64, last: u64, budget: &Budget) -> Limited<Vec<Phase>> {
        budget.admit::<u8>(self.bytes(), Growth::Equations)?;
        let mut phases = match first {
            _ if first == last => vec![(self, last + 1)],
            0 => vec![(self.stopped(), last + 1)],
            _ => {
                let stopped = self.stopped();
                vec![(self, first + 1), (stopped, last - first)]
            }
        };
        for (chain, steps) in &mut phases {
            *steps = chain.settled_after(budget)?.map_or(*steps, |enough| enough.min(*steps));
        }
        Ok(phases)
    }
}
