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
//! has the leaves' series for one number of arches to come, and gives G to the next. A walk then
//! takes one weighted sum for each letter that it may read.

mod column;

use super::walk::{Course, Guide, Missing, Place, Step};
use crate::automata::{ClassAutomaton, ClassId, StateId};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::costs;
use crate::counting::limbs::to_number;
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::subalphabets::Diagram;
use crate::methods::counted;
use column::{Column, Shape};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Weights that a walk remembers. The missing letters change only σ times in an arch.
const MOST_KNOWN_WEIGHTS: usize = 1 << 18;

/// The diagram for the last arch, and that for those before it. They may be the same.
pub struct Diagrams {
    pub last: Arc<Diagram>,
    pub earlier: Arc<Diagram>,
}

pub struct TermTable {
    shape: Shape,
    course: Course,
    /// For one arch to come, for two, and so on.
    columns: Vec<Column>,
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
            course: Course::new(paths, &lengths),
            size: to_number(root),
            _held: budget.hold(columns.iter().map(Column::bytes).sum(), Growth::Table)?,
            shape,
            columns,
        })
    }

    pub fn has_checkpoints(&self) -> bool {
        self.columns[0].stride > 1
    }

    pub fn bytes(&self) -> usize {
        self.columns.iter().map(Column::bytes).sum::<usize>() + self.columns[0].diagram.bytes()
    }
}

impl Guide for TermTable {
    fn course(&self) -> &Course {
        &self.course
    }

    /// The highest walkers go first, so that layers between checkpoints are made once for all.
    fn lead<W>(&self, mut waiting: Vec<(Place, W)>, budget: &Budget, step: Step<W>) -> Limited<()> {
        let (mut room, mut meter) = (Vec::new(), budget.meter(Growth::Output));
        for (number, column) in self.columns.iter().enumerate().rev() {
            let mut weights = KnownWeights::default();
            let left = |(place, _): &(Place, W)| (place.column == number).then_some(place.left);
            while let Some(most_left) = waiting.iter().filter_map(left).max() {
                let (first, layers) =
                    column.stretch(&self.shape, most_left - 1, &mut room, budget)?;
                let mut count = |place: &Place| {
                    let (layer, mut count) =
                        (&layers[(place.left - first) as usize], BigUint::ZERO);
                    for &state in &place.states {
                        let weights =
                            weights.of(&column.diagram, &self.course, state, place.missing);
                        let sum = layer.sum(weights);
                        meter.spend((weights.len() + 32) * (8 + sum.len()))?;
                        count += to_number(&sum);
                    }
                    Ok(count)
                };
                let mut walking = std::mem::take(&mut waiting);
                while let Some(walker) = walking.pop() {
                    match left(&walker).is_some_and(|left| left > first) {
                        true => step(&mut count, walker, &mut walking)?,
                        false => waiting.push(walker),
                    }
                }
            }
        }
        budget.poll(Growth::Output)
    }
}

/// The weights of one diagram that a walk has needed lately.
#[derive(Default)]
struct KnownWeights {
    known: FxHashMap<(StateId, Missing), Vec<(u32, i128)>>,
    count: usize,
    scratch: Vec<i128>,
}

impl KnownWeights {
    fn of(
        &mut self,
        diagram: &Diagram,
        course: &Course,
        state: StateId,
        missing: Missing,
    ) -> &[(u32, i128)] {
        if self.count > MOST_KNOWN_WEIGHTS {
            (self.known, self.count) = Default::default();
        }
        self.known.entry((state, missing)).or_insert_with(|| {
            let in_class =
                |class: ClassId| (missing & course.of_class[class]).count_ones() as usize;
            let weights = diagram.weights(state, in_class, &mut self.scratch);
            self.count += weights.len() + 4;
            weights
        })
    }
}
