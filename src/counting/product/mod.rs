//! The product of an automaton with the rests: the graph that every count walks.
//!
//! A *rest cell* is a state and how many letters of each class the rest holds. A *plain cell* is a
//! state after the last arch that is needed. The graph is the same however many arches are still
//! to come, so it is stored once: a cell's *column* `c` stands for `c + 1` arches to come, and a
//! step that closes an arch moves one column down. Plain cells live in column 0.

mod explore;
mod keys;
mod outlook;
mod reach;

use crate::automata::{ClassAutomaton, ClassId, LetterId, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Rows, id_type};
use crate::universality::Rest;
pub use reach::{Reach, UNBOUNDED};
use std::sync::Arc;

id_type! {
    /// Cells are numbered by their distance from the root.
    CellId
}

/// How the arches of a word are kept track of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracking {
    /// In columns, for any k up to this one.
    Columns(usize),
    /// In the cells, for this k alone. Everything is then in column 0.
    Cells(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub tracking: Tracking,
    pub perfect: bool,
    /// The length of k arches with no letter to spare, and the greatest length of a word. Their
    /// difference is how many letters may be something else than new to one of the first k arches.
    pub least_length: u64,
    pub most_length: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub state: StateId,
    pub is_plain: bool,
    pub accepts: bool,
}

/// Which letters of its class a step reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    All,
    /// Those in the rest.
    Seen,
    New,
}

impl Reads {
    /// Whether a letter of the step's class is among them.
    #[inline]
    pub fn includes(self, rest: &Rest, letter: LetterId) -> bool {
        self == Reads::All || (self == Reads::Seen) == rest.has(letter)
    }
}

/// In which columns a step can be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    Any,
    /// It closes an arch that is not the last, and leads one column down.
    Upper,
    /// It closes the last arch.
    Lowest,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub target: CellId,
    pub class: ClassId,
    /// How many letters it reads.
    pub weight: u32,
    pub reads: Reads,
    pub columns: Columns,
}

impl Step {
    /// The column that the step leads to, if it can be taken in `column`.
    #[inline]
    pub fn column_after(&self, column: usize) -> Option<usize> {
        match self.columns {
            Columns::Any => Some(column),
            Columns::Upper => column.checked_sub(1),
            Columns::Lowest => (column == 0).then_some(0),
        }
    }
}

/// All the steps from one cell to another. A `Lowest` step needs no mark: it leads to a plain
/// cell, whose other columns are zero.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub target: CellId,
    /// How many columns down it leads: 0 or 1.
    pub shift: u32,
    pub weight: u64,
}

impl Link {
    /// The target, if it is in the same column.
    pub fn level(self) -> Option<usize> {
        (self.shift == 0).then_some(self.target.index())
    }
}

/// Only cells on a path from the root to an accepting cell, so perhaps none.
pub struct Product {
    pub automaton: Arc<ClassAutomaton>,
    pub cells: Vec<Cell>,
    pub steps: Rows<Step>,
    pub links: Rows<Link>,
    pub reach: Reach,
    /// The most ways to read one letter in any cell.
    pub fan_out: u64,
}

impl Product {
    pub const ROOT: CellId = CellId(0);

    pub fn build(automaton: &Arc<ClassAutomaton>, shape: Shape, budget: &Budget) -> Limited<Self> {
        let (cells, steps, to_accept) = explore::live_cells(automaton, shape, budget)?;
        let links = merge(&steps, budget)?;
        let reach = Reach::measure(&cells, &links, to_accept, budget)?;
        let ways = |row: &[Step]| {
            let steps = row.iter().filter(|step| step.columns != Columns::Upper);
            let upper = row.iter().filter(|step| step.columns != Columns::Lowest);
            let weight = |step: &Step| u64::from(step.weight);
            steps.map(weight).sum::<u64>().max(upper.map(weight).sum())
        };
        let fan_out = steps.iter().map(ways).max().unwrap_or(0);
        Ok(Product { automaton: automaton.clone(), cells, steps, links, reach, fan_out })
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn letter_count(&self) -> usize {
        self.automaton.classes.letter_count()
    }
}

fn merge(steps: &Rows<Step>, budget: &Budget) -> Limited<Rows<Link>> {
    let mut meter = budget.meter(Growth::Rests);
    budget.admit::<u8>(steps.bytes(), Growth::Rests)?;
    let (mut links, mut row) = (Rows::default(), Vec::new());
    for steps in steps.iter() {
        meter.spend(steps.len() + 1)?;
        row.extend(steps.iter().map(|step| Link {
            target: step.target,
            shift: u32::from(step.columns == Columns::Upper),
            weight: step.weight.into(),
        }));
        row.sort_unstable_by_key(|link| (link.target, link.shift));
        row.dedup_by(|link, kept| {
            let is_parallel = (link.target, link.shift) == (kept.target, kept.shift);
            kept.weight += if is_parallel { link.weight } else { 0 };
            is_parallel
        });
        links.push_row(row.drain(..));
    }
    Ok(links)
}
