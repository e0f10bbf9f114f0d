//! The transfer matrix of a sum whose letters are all decided.
//!
//! Its first cells are the boundaries, each the signed sum of the terms that start there. The other
//! cells are the states of the terms, and the plain cells. Single paths of this graph mean nothing,
//! but their weights add up to the counts.

use super::lumping::{WeightedArc, lump};
use super::merging::{Boundary, Weights};
use super::term::Term;
use crate::automata::StateId;
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::counting::paths::UniversalPaths;
use crate::counting::product::{Cell, CellId, Entry, Transfer};
use crate::support::Rows;
use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The colours of the cells. Each boundary has one of its own, from `BOUNDARY` on.
const IN_ARCH: u32 = 0;
const PLAIN: u32 = 1;
const ACCEPTING: u32 = 2;
const BOUNDARY: u32 = 3;

pub fn transfer(
    paths: &UniversalPaths,
    boundaries: &[Boundary],
    terms: &BTreeMap<Term, Weights>,
    budget: &Budget,
) -> Limited<Transfer> {
    let mut meter = budget.meter(Growth::Rests);
    // An arc's label is how many columns down it leads.
    let mut graph = Graph { arcs: Rows::default(), colours: Vec::new(), boundaries };
    for number in 0..boundaries.len() as u32 {
        graph.end_cell(BOUNDARY + number);
    }
    if paths.most_k > 1 {
        graph.add_plain_cells(paths);
    }
    let mut sums = vec![Vec::new(); boundaries.len()];
    for (term, weights) in terms {
        let (mut last_end, mut first_cell) = (None, 0);
        for (&(end, start), weight) in weights.iter().filter(|(_, weight)| !weight.is_zero()) {
            if last_end.replace(end) != Some(end) {
                first_cell = Cap::States.check(graph.arcs.len())? as usize;
                graph.add_term(term, (paths.most_k > 1).then_some(end));
                meter.spend_holding(4 * term.arcs.len(), || 3 * graph.arcs.bytes())?;
            }
            sums[start].push((first_cell, weight));
        }
    }
    let lumped = lump(&graph.arcs, &graph.colours, &mut meter)?;
    let (mut matrix, mut long_weights, mut places) =
        (Rows::default(), Vec::new(), FxHashMap::default());
    let entry = |label, target, weight| Entry { target: CellId(target), shift: label, weight };
    for sum in sums {
        let mut row = BTreeMap::<_, BigInt>::new();
        for (cell, weight) in sum {
            for arc in &lumped.arcs[lumped.blocks[cell] as usize] {
                meter.spend_holding(100, || matrix.bytes())?;
                *row.entry((arc.target, arc.label)).or_default() += weight * arc.weight;
            }
        }
        for ((target, label), weight) in row.into_iter().filter(|(_, weight)| !weight.is_zero()) {
            let place = *places.entry(weight).or_insert_with_key(|weight| {
                long_weights.push(weight.clone());
                long_weights.len() - 1
            });
            matrix.push(entry(label, target, place as i64));
        }
        matrix.end_row();
    }
    for arcs in lumped.arcs.iter().skip(boundaries.len()) {
        matrix.push_row(arcs.iter().map(|arc| entry(arc.label, arc.target, arc.weight)));
    }
    let cell = |(number, &example): (usize, &usize)| {
        let colour = graph.colours[example];
        Cell {
            state: StateId::new(number),
            is_plain: matches!(colour, PLAIN | ACCEPTING),
            accepts: colour == ACCEPTING,
        }
    };
    let cells = lumped.examples.iter().enumerate().map(cell).collect();
    Transfer::signed(paths, cells, matrix, boundaries.len(), long_weights, budget)
}

struct Graph<'a> {
    arcs: Rows<WeightedArc>,
    colours: Vec<u32>,
    boundaries: &'a [Boundary],
}

impl Graph<'_> {
    fn end_cell(&mut self, colour: u32) {
        self.arcs.end_row();
        self.colours.push(colour);
    }

    /// They follow the boundaries.
    fn plain_cell(&self, state: StateId) -> u32 {
        self.boundaries.len() as u32 + state.0
    }

    fn add_plain_cells(&mut self, paths: &UniversalPaths) {
        let automaton = &paths.automaton;
        for (arcs, &accepts) in automaton.arcs.iter().zip(&automaton.accepting) {
            for arc in arcs.iter().filter(|_| !paths.perfect) {
                let weight = automaton.classes.size(arc.class) as i64;
                self.arcs.push(WeightedArc {
                    label: 0,
                    target: self.plain_cell(arc.target),
                    weight,
                });
            }
            self.end_cell(if accepts { ACCEPTING } else { PLAIN });
        }
    }

    /// With a boundary to end in, a path goes on from there where the term would accept it.
    fn add_term(&mut self, term: &Term, end: Option<usize>) {
        let first = self.arcs.len() as u32;
        let mut arcs = term.arcs.iter().peekable();
        for (state, &accepts) in (0..).zip(&term.accepting) {
            while let Some(&(_, arc)) = arcs.next_if(|&&(source, _)| source == state) {
                match end.filter(|_| term.accepting[arc.target as usize]) {
                    None => {
                        self.arcs.push(WeightedArc { label: 0, target: first + arc.target, ..arc })
                    }
                    Some(end) => {
                        self.add_arch_end(end, arc.weight);
                        if let Some(parent) = self.boundaries[end].parent {
                            self.add_arch_end(parent, -arc.weight);
                        }
                    }
                }
            }
            self.end_cell(if accepts && end.is_none() { ACCEPTING } else { IN_ARCH });
        }
    }

    /// The last arch leads to a plain cell, and any other one column down.
    fn add_arch_end(&mut self, boundary: usize, weight: i64) {
        let plain = self.plain_cell(self.boundaries[boundary].state);
        self.arcs.push(WeightedArc { label: 0, target: plain, weight });
        self.arcs.push(WeightedArc { label: 1, target: boundary as u32, weight });
    }
}
