//! Where a prefix leads in a product, and which letters can follow it.

use super::runs::Runs;
use crate::automata::LetterId;
use crate::counting::product::{CellId, Prefix, Product, Reads, Transfer};
use std::ops::Range;

/// Two prefixes with equal cursors have the same completions.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    /// One cell in a DFA, and the subset along the word in an unambiguous NFA.
    pub cells: Vec<CellId>,
    pub column: usize,
    /// Absent once the cells leave nothing out.
    prefix: Option<Prefix>,
}

/// Neighbouring letters that lead to the same cells.
#[derive(Clone)]
pub(super) struct Branch {
    pub letters: Range<u32>,
    pub column: usize,
    cells: Range<usize>,
}

/// The branches of one cursor, in the alphabet's order.
#[derive(Default)]
pub(super) struct Branches {
    pub all: Vec<Branch>,
    cells: Vec<CellId>,
}

impl Branches {
    #[inline]
    pub fn cells(&self, branch: &Branch) -> &[CellId] {
        &self.cells[branch.cells.clone()]
    }

    #[inline]
    fn push(&mut self, letters: Range<u32>, targets: impl Iterator<Item = (CellId, usize)>) {
        let (start, mut column) = (self.cells.len(), 0);
        for target in targets {
            self.cells.push(target.0);
            column = target.1;
        }
        if start < self.cells.len() {
            self.all.push(Branch { letters, column, cells: start..self.cells.len() });
        }
    }
}

impl Cursor {
    pub fn root(product: &Product, column: usize) -> Cursor {
        let is_needed = needs_prefix(product, Transfer::ROOT);
        let prefix = is_needed.then(|| Prefix::empty(product));
        Cursor { cells: vec![Transfer::ROOT], column, prefix }
    }

    #[inline]
    pub fn accepts(&self, product: &Product) -> bool {
        self.column == 0 && self.cells.iter().any(|&cell| product.cells[cell].accepts)
    }

    pub fn find_branches(&self, product: &Product, runs: &Runs, branches: &mut Branches) {
        branches.all.clear();
        branches.cells.clear();
        match runs {
            Runs::ByCell(runs) => {
                for run in &runs[self.cells[0]] {
                    self.split(product, run.start..run.end, |letters, is_new| {
                        let (targets, column) = (run.targets, self.column);
                        let target = match is_new {
                            true => targets.new[column.min(1)].map(|cell| {
                                (cell, column.saturating_sub(targets.closes_arch.into()))
                            }),
                            false => targets.seen.map(|cell| (cell, column)),
                        };
                        branches.push(letters, target.into_iter());
                    });
                }
            }
            Runs::ByClass(runs) => {
                for &(ref letters, class) in runs {
                    self.split(product, letters.clone(), |letters, is_new| {
                        let reading = |&cell| match &self.prefix {
                            Some(prefix) => prefix.transitions(product, cell, class),
                            None => product.reading(cell, class),
                        };
                        let targets =
                            self.cells.iter().flat_map(reading).filter_map(|transition| {
                                let column = transition.column_after(self.column)?;
                                let reads = transition.reads;
                                (reads == Reads::All || (reads == Reads::New) == is_new)
                                    .then_some((transition.target, column))
                            });
                        branches.push(letters, targets);
                    });
                }
            }
        }
    }

    /// Cuts a run into stretches of letters that are all new to the rest, or all not.
    #[inline]
    fn split(&self, product: &Product, run: Range<u32>, mut visit: impl FnMut(Range<u32>, bool)) {
        let Some(prefix) = self.prefix.as_ref().filter(|_| !product.cells[self.cells[0]].is_plain)
        else {
            return visit(run, false);
        };
        let mut start = run.start;
        while start < run.end {
            let is_new = prefix.lacks(LetterId(start));
            let differs = |&letter: &u32| prefix.lacks(LetterId(letter)) != is_new;
            let end = (start + 1..run.end).find(differs).unwrap_or(run.end);
            visit(std::mem::replace(&mut start, end)..end, is_new);
        }
    }

    /// Reads a letter of one of its own branches, which leads to those cells and that column.
    #[inline]
    pub fn read(&mut self, product: &Product, letter: LetterId, cells: &[CellId], column: usize) {
        if !needs_prefix(product, cells[0]) {
            self.prefix = None;
        } else if let Some(prefix) = &mut self.prefix {
            prefix.read(product, self.cells[0], letter);
        }
        self.cells.clear();
        self.cells.extend_from_slice(cells);
        self.column = column;
    }

    /// As `clone_from`, in the memory that it has.
    #[inline]
    pub fn copy(&mut self, other: &Cursor) {
        self.cells.clone_from(&other.cells);
        self.prefix.clone_from(&other.prefix);
        self.column = other.column;
    }
}

fn needs_prefix(product: &Product, cell: CellId) -> bool {
    product.symmetry.is_some() || !product.cells[cell].is_plain
}
