//! A transfer matrix over cells, whose powers count paths by their length.

use super::filters::Filters;
use super::reach::{self, Reach, UNBOUNDED};
use crate::automata::{ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::costs::MatrixSize;
use crate::counting::paths::{Required, UniversalPaths};
use crate::methods::counted;
use crate::support::{Rows, id_type};
use num_bigint::BigInt;
use std::ops::RangeInclusive;
use std::sync::Arc;

id_type! {
    /// Cells are numbered by their distance from the root.
    CellId
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub state: StateId,
    pub is_plain: bool,
    pub accepts: bool,
}

/// An entry of the transfer matrix: all the transitions from one cell to another. A `Lowest`
/// transition needs no mark, since it leads to a plain cell, whose other columns are zero.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub target: CellId,
    /// How many columns down it leads: 0 or 1.
    pub shift: u32,
    /// Negative only in a signed matrix. In a long row, it is a place in `SignedRows::weights`.
    pub weight: i64,
}

impl Entry {
    /// The target, if it is in the same column.
    pub fn in_column(self) -> Option<usize> {
        (self.shift == 0).then_some(self.target.index())
    }
}

/// Has only the cells on a path from the root to an accepting cell, so it may be empty.
pub struct Transfer {
    pub automaton: Arc<ClassAutomaton>,
    pub required: Arc<Required>,
    pub cells: Vec<Cell>,
    pub matrix: Rows<Entry>,
    /// In the matrix of a sum over sub-alphabets, whose single paths mean nothing.
    pub signed: Option<SignedRows>,
    pub reach: Reach,
    /// One letter multiplies the greatest count by no more than this, outside the long rows.
    pub fan_out: u64,
    _held: Held,
}

/// The *long rows* of a signed matrix: its first rows, whose weights have any size.
pub struct SignedRows {
    pub rows: usize,
    pub weights: Vec<BigInt>,
    /// They count the same as the whole matrix.
    pub filters: Option<Filters>,
}

impl Transfer {
    pub const ROOT: CellId = CellId(0);

    pub(super) fn new(
        paths: &UniversalPaths,
        cells: Vec<Cell>,
        matrix: Rows<Entry>,
        fan_out: u64,
        to_accept: Vec<u32>,
    ) -> Limited<Self> {
        Ok(Transfer {
            _held: paths.budget.hold(bytes_of(&cells, &matrix), Growth::Rests)?,
            automaton: paths.automaton.clone(),
            required: paths.required.clone(),
            reach: Reach::measure(&cells, &matrix, to_accept, &paths.budget)?,
            cells,
            matrix,
            signed: None,
            fan_out,
        })
    }

    /// A matrix whose weights may be negative, without its useless cells.
    pub fn signed(
        paths: &UniversalPaths,
        cells: Vec<Cell>,
        matrix: Rows<Entry>,
        long_rows: usize,
        long_weights: Vec<BigInt>,
        budget: &Budget,
    ) -> Limited<Self> {
        let target = |entry: Entry| entry.target.index();
        let is_reached = matrix.reachable([0], target, budget, Growth::Rests)?;
        let to_accept = reach::to_accept(&cells, &matrix, target, budget)?;
        let is_live = |cell: usize| is_reached[cell] && to_accept[cell] != UNBOUNDED;
        let live: Vec<usize> = (0..cells.len()).filter(|&cell| is_live(cell)).collect();
        let mut ids = vec![None; cells.len()];
        live.iter().enumerate().for_each(|(id, &cell)| ids[cell] = Some(CellId::new(id)));
        let mut kept = Rows::default();
        for &cell in &live {
            kept.push_row(
                matrix[cell]
                    .iter()
                    .filter_map(|&entry| Some(Entry { target: ids[entry.target]?, ..entry })),
            );
        }
        let long_rows = live.partition_point(|&cell| cell < long_rows);
        let ways = |row: &[Entry]| row.iter().map(|entry| entry.weight.unsigned_abs()).sum();
        let fan_out = kept.iter().skip(long_rows).map(ways).max().unwrap_or(0);
        let (cells, to_accept) = live.iter().map(|&cell| (cells[cell], to_accept[cell])).unzip();
        let signed = Some(SignedRows { rows: long_rows, weights: long_weights, filters: None });
        Ok(Transfer { signed, ..Transfer::new(paths, cells, kept, fan_out, to_accept)? })
    }

    /// By how much 1, 2, … letters multiply the greatest count at most, outside the long rows. This
    /// reads the matrix for each, and can be far below the powers of `fan_out`.
    pub fn growths(&self) -> impl Iterator<Item = u64> {
        let (mut counts, mut greatest) = (vec![1u64; self.cells.len()], 1);
        std::iter::repeat_with(move || {
            let onward =
                |entry: &Entry| counts[entry.target].saturating_mul(entry.weight.unsigned_abs());
            let count = |row: &[Entry]| row.iter().map(onward).fold(0, u64::saturating_add).max(1);
            let long = std::iter::repeat_n(1, self.long_rows());
            counts = long.chain(self.matrix.iter().skip(self.long_rows()).map(count)).collect();
            greatest = counts.iter().copied().fold(greatest, u64::max);
            greatest
        })
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// False if it plainly has no path of those lengths with k arches.
    pub fn may_have(&self, k: usize, lengths: &RangeInclusive<u64>) -> bool {
        let is_too_short = self.reach.longest().is_some_and(|longest| longest < *lengths.start());
        !self.is_empty() && !is_too_short && self.reach.most_arches() >= k
    }

    /// Whether it is not signed, and every path with k arches has one of those lengths.
    pub fn lies_within(&self, k: usize, lengths: &RangeInclusive<u64>) -> bool {
        let arches = (k as u64).saturating_mul(self.required.count as u64);
        let shortest = arches.max(self.reach.to_accept[Transfer::ROOT].least.into());
        self.signed.is_none()
            && *lengths.start() <= shortest
            && self.reach.longest().is_some_and(|longest| longest <= *lengths.end())
    }

    pub fn long_rows(&self) -> usize {
        self.signed.as_ref().map_or(0, |signed| signed.rows)
    }

    pub fn long_weights(&self) -> &[BigInt] {
        self.signed.as_ref().map_or(&[], |signed| &signed.weights)
    }

    pub fn filters(&self) -> Option<&Filters> {
        self.signed.as_ref()?.filters.as_ref()
    }

    pub fn size(&self) -> MatrixSize {
        MatrixSize {
            cells: self.cells.len() as f64,
            entries: self.matrix.items().len() as f64,
            long_entries: self.matrix.items_in(0..self.long_rows()).len() as f64,
            fan_out: self.fan_out as f64,
        }
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells, &self.matrix)
    }

    /// Its size, for `explain`.
    pub fn describe(&self) -> String {
        let entries = counted(self.matrix.items().len(), "entry");
        format!("a matrix of {} and {entries}", counted(self.cells.len(), "cell"))
    }
}

fn bytes_of(cells: &[Cell], matrix: &Rows<Entry>) -> usize {
    matrix.bytes() + Reach::BYTES_PER_CELL * cells.len() + size_of_val(cells)
}
