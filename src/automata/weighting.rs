//! The weights on the edges of a written automaton. Only a random walk reads them.

use super::{LetterSet, Nfa, StateId};
use crate::support::{Ratio, Rows};
use dashu_int::UBig;
use std::fmt;

/// A weight that needs more decimal places than these is shown as a fraction.
const MOST_PLACES: usize = 12;

/// It is not negative.
#[derive(Clone, Debug)]
pub struct EdgeWeight {
    pub value: Ratio,
    /// Whether it was written with a slash. Files and pictures then have it so too.
    pub is_quotient: bool,
}

impl EdgeWeight {
    pub const ONE: EdgeWeight = EdgeWeight { value: Ratio::ONE, is_quotient: false };
}

/// Exactly, and as a script may write it.
impl fmt::Display for EdgeWeight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (above, below) = (self.value.numerator(), self.value.denominator());
        let scale = UBig::from(10u8).pow(MOST_PLACES);
        if below.is_one() {
            write!(f, "{above}")
        } else if self.is_quotient || !(&scale % below).is_zero() {
            write!(f, "{above}/{below}")
        } else {
            let places = format!("{:0>MOST_PLACES$}", (above % below * scale / below).to_string());
            write!(f, "{}.{}", above / below, places.trim_end_matches('0'))
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WeightedEdge {
    pub target: StateId,
    /// Places in `labels` and in `values`.
    pub label: u32,
    pub weight: u32,
}

/// The lettered edges as they were written. Parallel ones stay apart, since their weights add up.
#[derive(Clone, Debug)]
pub struct Weighting {
    /// That of an edge is not empty.
    pub labels: Vec<LetterSet>,
    pub values: Vec<EdgeWeight>,
    /// A row for each state.
    pub edges: Rows<WeightedEdge>,
    /// If no weight was written then each is 1, and some edge stands twice.
    pub is_written: bool,
}

impl Weighting {
    /// The weight 1 on each lettered edge.
    pub fn even(nfa: &Nfa) -> Weighting {
        let mut edges = Rows::default();
        for row in nfa.edges.iter() {
            edges.push_row(row.iter().filter_map(|edge| {
                let label = edge.label?.index() as u32;
                Some(WeightedEdge { target: edge.target, label, weight: 0 })
            }));
        }
        Weighting {
            labels: nfa.labels.clone(),
            values: vec![EdgeWeight::ONE],
            edges,
            is_written: false,
        }
    }

    /// The same over another alphabet. An edge left with no letter goes.
    pub fn relettered(&self, renamed: impl Fn(&LetterSet) -> LetterSet) -> Weighting {
        let labels: Vec<_> = self.labels.iter().map(renamed).collect();
        let has_letters = |edge: &WeightedEdge| !labels[edge.label as usize].is_empty();
        let mut edges = Rows::default();
        self.edges.iter().for_each(|row| edges.push_row(row.iter().copied().filter(has_letters)));
        Weighting { labels, values: self.values.clone(), edges, is_written: self.is_written }
    }

    /// The edges from a state, in order. Neighbours with one target and one weight are joined if
    /// they share no letter, as those of one line are.
    pub fn lines(&self, state: StateId) -> Vec<(StateId, LetterSet, &EdgeWeight)> {
        let mut lines = Vec::new();
        let alike =
            |a: &WeightedEdge, b: &WeightedEdge| (a.target, a.weight) == (b.target, b.weight);
        for run in self.edges[state].chunk_by(alike) {
            let sets = run.iter().map(|edge| &self.labels[edge.label as usize]);
            let line = |letters| (run[0].target, letters, &self.values[run[0].weight as usize]);
            let all = LetterSet::union(sets.clone());
            if all.len() == sets.clone().map(LetterSet::len).sum::<usize>() {
                lines.push(line(all));
            } else {
                lines.extend(sets.cloned().map(line));
            }
        }
        lines
    }
}
