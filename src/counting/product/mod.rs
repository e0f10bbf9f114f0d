//! The product of an automaton with the rests: the graph whose paths are the k-universal ones.
//!
//! The *rest* of a word is the set of letters read since its last arch closed. A *rest cell* is a
//! state with how many letters of each class the rest holds, and a *plain cell* is a state after
//! the last arch that is needed. Over `[a-z]*`, the cell of rests with 3 letters has a loop of
//! weight 3 and a transition of weight 23 to the cell of 4.
//!
//! The graph is the same however many arches are still to come, so it is stored once. A cell's
//! *column* `c` stands for `c + 1` arches to come, and a transition that closes an arch moves one
//! column down. Plain cells live in column 0.
//!
//! A `Transfer` has just the matrix, which is enough to count. A `Product` adds the transitions.

mod explore;
mod filters;
mod keys;
mod prefix;
mod pruning;
mod reach;
mod symmetry;
mod transfer;

use super::paths::UniversalPaths;
use crate::automata::ClassId;
use crate::budget::{Budget, Growth, Held, Limited};
use crate::methods::Method;
use crate::support::{CompactSort, Rows};
pub use explore::Exploration;
pub use filters::{Filter, Filters, Tap};
pub use prefix::Prefix;
pub use pruning::longest_word;
pub use reach::{UNBOUNDED, distances};
use std::ops::{Deref, RangeInclusive};
use std::sync::Arc;
pub use symmetry::{SwapTest, Symmetry, is_deterministic};
pub use transfer::{Cell, CellId, Entry, Transfer};

/// How the arches of a word are kept track of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracking {
    /// In columns, for any k up to this one.
    Columns(usize),
    /// In the cells, for this k alone. Everything is then in column 0.
    Cells(usize),
}

/// The words that a product must have. Cells that none of them passes through are left out.
pub struct Scope {
    pub tracking: Tracking,
    /// How many letters a word may have beyond k arches with none to spare.
    pub spare_letters: u64,
    pub symmetry: Option<Arc<Symmetry>>,
}

/// Which letters of its class a transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    All,
    /// Those in the rest, and those that are not required.
    Seen,
    New,
}

/// In which columns a transition can be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    Any,
    /// It closes an arch that is not the last, and leads one column down.
    Upper,
    /// It closes the last arch.
    Lowest,
}

#[derive(Clone, Copy, Debug)]
pub struct Transition {
    pub target: CellId,
    pub class: ClassId,
    /// How many letters it reads.
    pub weight: u32,
    pub reads: Reads,
    pub columns: Columns,
}

impl Transition {
    /// The column that the transition leads to, if it can be taken in `column`.
    #[inline]
    pub fn column_after(&self, column: usize) -> Option<usize> {
        match self.columns {
            Columns::Any => Some(column),
            Columns::Upper => column.checked_sub(1),
            Columns::Lowest => (column == 0).then_some(0),
        }
    }
}

/// A transfer matrix that knows which letters its entries read, and so can also rank and spell.
pub struct Product {
    pub transfer: Arc<Transfer>,
    pub symmetry: Option<Arc<Symmetry>>,
    pub transitions: Rows<Transition>,
    _held: Held,
}

impl Deref for Product {
    type Target = Transfer;

    fn deref(&self) -> &Transfer {
        &self.transfer
    }
}

impl Product {
    fn new(
        paths: &UniversalPaths,
        (cells, transitions, to_accept): explore::LiveCells,
        symmetry: Option<Arc<Symmetry>>,
    ) -> Limited<Product> {
        let ways = |row: &[Transition]| {
            let lowest = row.iter().filter(|transition| transition.columns != Columns::Upper);
            let upper = row.iter().filter(|transition| transition.columns != Columns::Lowest);
            let weight = |transition: &Transition| u64::from(transition.weight);
            lowest.map(weight).sum::<u64>().max(upper.map(weight).sum())
        };
        let fan_out = transitions.iter().map(ways).max().unwrap_or(0);
        let matrix = merge(&transitions, &paths.budget)?;
        let _held = paths.budget.hold(transitions.bytes(), Growth::Rests)?;
        let transfer = Arc::new(Transfer::new(paths, cells, matrix, fan_out, to_accept)?);
        Ok(Product { transfer, symmetry, transitions, _held })
    }

    pub fn bytes(&self) -> usize {
        self.transitions.bytes() + self.transfer.bytes()
    }
}

impl UniversalPaths {
    /// The product with the rests that has every path of those lengths, unless there is none.
    pub fn product(&self, lengths: &RangeInclusive<u64>) -> Limited<Option<Arc<Product>>> {
        let Some(spare_letters) = lengths.end().checked_sub(self.least_length()) else {
            return Ok(None);
        };
        let product = self.build(Tracking::Columns(self.most_k), spare_letters)?;
        Ok(product.may_have(self.k, lengths).then(|| Arc::new(product)))
    }

    /// A product without columns, whose paths from the root are just these paths.
    pub fn unrolled(&self, spare_letters: u64) -> Limited<Product> {
        self.build(Tracking::Cells(self.k), spare_letters)
    }

    pub fn build(&self, tracking: Tracking, spare_letters: u64) -> Limited<Product> {
        Exploration::new(self, Scope { tracking, spare_letters, symmetry: self.symmetry()? })?
            .finish()
    }

    pub fn symmetry(&self) -> Limited<Option<Arc<Symmetry>>> {
        if self.k == 0 || !Method::Symmetry.is_allowed() {
            return Ok(None);
        }
        Ok(Symmetry::find(&self.automaton, &self.required, &self.budget)?.map(Arc::new))
    }
}

fn merge(transitions: &Rows<Transition>, budget: &Budget) -> Limited<Rows<Entry>> {
    let mut meter = budget.meter(Growth::Rests);
    budget.admit::<u8>(transitions.bytes(), Growth::Rests)?;
    let (mut entries, mut row) = (Rows::default(), Vec::new());
    for transitions in transitions.iter() {
        meter.spend(transitions.len() + 1)?;
        row.extend(transitions.iter().map(|transition| Entry {
            target: transition.target,
            shift: u32::from(transition.columns == Columns::Upper),
            weight: transition.weight.into(),
        }));
        row.compact_sort_by_key(|entry| (entry.target, entry.shift));
        row.dedup_by(|entry, kept| {
            let is_parallel = (entry.target, entry.shift) == (kept.target, kept.shift);
            kept.weight += if is_parallel { entry.weight } else { 0 };
            is_parallel
        });
        entries.push_row(row.drain(..));
    }
    Ok(entries)
}
