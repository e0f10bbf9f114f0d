//! Ranks and words from a table of the terms of a signed sum, with no rests.
//!
//! Let M be the automaton's matrix, M_D the same without the letters D, and G(z) the ways to finish
//! from each state after the open arch has closed. A word with the missing letters X closes the arch
//! and then goes on in any way. So the ways to finish with X missing are
//!
//! ```text
//! Σ (−1)^|D| (I − z·M_D)⁻¹ · (I − z·M) · G(z),   over all D ⊆ X.
//! ```
//!
//! A `Diagram` has the few distinct terms, as its leaves, and their weights for each X. A `column`
//! has the leaves' series for one number of arches to come, and gives G to the next. A `walk` then
//! takes one weighted sum for each letter that it may read.

mod column;
mod walk;

use crate::automata::{ClassAutomaton, LetterId, StateId};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::costs;
use crate::counting::limbs::to_number;
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::subalphabets::Diagram;
use crate::methods::counted;
use column::{Column, Shape};
use num_bigint::BigUint;
use std::ops::RangeInclusive;
use std::sync::Arc;
use walk::Letters;

/// The diagram for the last arch, and that for those before it. They may be the same.
pub struct Diagrams {
    pub last: Arc<Diagram>,
    pub earlier: Arc<Diagram>,
}

pub struct TermTable {
    shape: Shape,
    letters: Letters,
    /// For one arch to come, for two, and so on.
    columns: Vec<Column>,
    pub(super) last: u64,
    pub size: BigUint,
    _held: Held,
}

/// What the columns take together.
struct Need {
    filling: f64,
    bytes: f64,
    /// Of the largest layer.
    layer_bytes: f64,
}

impl Diagrams {
    /// Each column's diagram and layers. The arches before and after it take their least letters.
    fn columns(
        &self,
        paths: &UniversalPaths,
        last: u64,
    ) -> impl Iterator<Item = (&Arc<Diagram>, RangeInclusive<u64>)> {
        let (arch, spare) = (paths.required.count as u64, last - paths.least_length());
        (0..paths.k as u64).map(move |later| {
            let diagram = if later == 0 { &self.last } else { &self.earlier };
            (diagram, later * arch..=(later + 1) * arch + spare)
        })
    }

    fn need(&self, paths: &UniversalPaths, shape: &Shape, last: u64) -> Need {
        let mut need = Need { filling: 0.0, bytes: 0.0, layer_bytes: 0.0 };
        for (diagram, layers) in self.columns(paths, last) {
            let (count, nodes) = ((layers.end() - layers.start()) as f64 + 1.0, diagram.arcs.len());
            let limbs = shape.width(layers.start().midpoint(*layers.end())) as f64;
            let size = (diagram.arcs.items().len() + 2 * nodes) as f64;
            need.filling += count * costs::layer_of_terms(size, limbs);
            need.bytes += count * 8.0 * nodes as f64 * limbs;
            let widest = 8.0 * nodes as f64 * shape.width(*layers.end()) as f64;
            need.layer_bytes = need.layer_bytes.max(widest);
        }
        need
    }

    /// Of the table and so many words, in nanoseconds. It is infinite if they would not fit.
    pub fn cost(&self, paths: &UniversalPaths, lengths: &RangeInclusive<u64>, words: u64) -> f64 {
        let (shape, last) = (shape(paths, lengths), *lengths.end());
        let need = self.need(paths, &shape, last);
        let limbs = shape.width(last) as f64;
        let inputs = (paths.k - 1) as f64 * paths.automaton.state_count() as f64 * last as f64;
        let checkpoints = need.bytes.min(2.0 * (need.bytes * need.layer_bytes).sqrt());
        if checkpoints + 8.0 * inputs * limbs > paths.budget.free_memory() as f64 / 2.0 {
            return f64::INFINITY;
        }
        let nodes = self.earlier.nodes_per_state();
        let each_word = costs::word_by_terms(last, paths.least_length(), nodes, limbs);
        1.5 * need.filling + words as f64 * each_word
    }

    /// Their size, for `explain`.
    pub fn describe(&self) -> String {
        let earlier =
            if Arc::ptr_eq(&self.last, &self.earlier) { 0 } else { self.earlier.arcs.len() };
        format!("a diagram of {}", counted(self.last.arcs.len() + earlier, "term"))
    }
}

fn shape(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Shape {
    Shape {
        automaton: paths.automaton.clone(),
        bits_per_letter: (fan_out(&paths.automaton).max(1) as f64).log2(),
        shortfall: lengths.end() - lengths.start(),
        perfect: paths.perfect,
    }
}

impl TermTable {
    /// For an unambiguous automaton, a k of at least 1, and lengths that have room for k arches.
    pub fn new(
        paths: &UniversalPaths,
        diagrams: &Diagrams,
        lengths: RangeInclusive<u64>,
        words: u64,
    ) -> Limited<TermTable> {
        let (shape, last, budget) = (shape(paths, &lengths), *lengths.end(), &paths.budget);
        let need = diagrams.need(paths, &shape, last);
        let stride = (need.bytes / need.layer_bytes.max(1.0)).sqrt().ceil().max(2.0);
        let between = (stride * need.layer_bytes) as usize;
        let keeps_all = need.bytes < budget.free_memory() as f64 / 3.0
            && !costs::are_layers_wasted(need.bytes as usize, between, words);
        let stride = if keeps_all { 1 } else { stride as u64 };
        let whole_arch = |class| paths.required.in_class[class];
        let mut columns: Vec<Column> = Vec::new();
        let (mut inputs, mut held) = (Vec::new(), Vec::new());
        for (diagram, layers) in diagrams.columns(paths, last) {
            // Only the start matters before the first arch.
            let is_first = columns.len() + 1 == paths.k;
            let starts = if is_first { 1 } else { paths.automaton.state_count() };
            let weights = |state| diagram.weights(StateId::new(state), whole_arch, &mut vec![]);
            let weights: Vec<_> = (0..starts).map(weights).collect();
            let mut column = Column::new(diagram.clone(), layers, stride, inputs);
            inputs = column.fill(&shape, &weights, budget)?;
            held.push(budget.hold(column.bytes(), Growth::Table)?);
            columns.push(column);
        }
        drop(held);
        let root = inputs.last().map_or(&[][..], |layer| layer.get(ClassAutomaton::START.index()));
        Ok(TermTable {
            letters: Letters::new(&paths.automaton.classes, &paths.required.letters),
            size: to_number(root),
            _held: budget.hold(columns.iter().map(Column::bytes).sum(), Growth::Table)?,
            shape,
            columns,
            last,
        })
    }

    pub fn has_checkpoints(&self) -> bool {
        self.columns[0].stride > 1
    }

    pub fn bytes(&self) -> usize {
        self.columns.iter().map(Column::bytes).sum::<usize>() + self.columns[0].diagram.bytes()
    }

    /// Each rank is less than `size`.
    pub fn words(&self, ranks: &[BigUint], budget: &Budget) -> Limited<Vec<Vec<LetterId>>> {
        walk::words(self, ranks, budget)
    }

    /// How many of the words come before `word`, which may be any.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
        walk::rank(self, word, budget)
    }
}
