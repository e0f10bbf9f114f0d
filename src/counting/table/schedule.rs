//! Which cells and columns of each layer matter: those that a word can be in with that many
//! letters left, and can still finish from.

use crate::counting::costs::Load;
use crate::counting::product::{CellId, Transfer, UNBOUNDED};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// The part of a layer that is filled. Outside it, a count is zero or never needed.
#[derive(Clone, Debug, Default)]
pub struct Window {
    pub cells: Range<usize>,
    pub columns: Range<usize>,
}

impl Window {
    /// Where a count lies when those of the window are stored cell by cell.
    #[inline]
    pub fn place(&self, cell: CellId, column: usize) -> Option<usize> {
        let Window { cells, columns } = self;
        (cells.contains(&cell.index()) && columns.contains(&column)).then(|| {
            (cell.index() - cells.start) * (columns.end - columns.start) + column - columns.start
        })
    }
}

#[derive(Clone)]
pub struct Schedule {
    pub transfer: Arc<Transfer>,
    /// The last layer that is filled.
    pub last: u64,
    /// A word may end with up to this many letters left, which counts a range of lengths.
    pub shortfall: u64,
    /// The columns in which the root is read.
    root_columns: RangeInclusive<usize>,
    /// The first layer in which a cell, or one before it, matters.
    earliest: Vec<u64>,
    /// One more than the last layer in which a cell, or one after it, matters.
    latest: Vec<u64>,
}

impl Schedule {
    /// For the number of words with a length in `lengths`: the root in the last layer.
    pub fn for_sum(transfer: &Arc<Transfer>, lengths: RangeInclusive<u64>, k: usize) -> Schedule {
        let last = transfer.reach.longest().unwrap_or(u64::MAX).min(*lengths.end());
        Schedule::new(transfer, last..=last, last - lengths.start(), k..=k)
    }

    /// For reading the root in the layers `read`, in the columns of `ks`.
    pub fn new(
        transfer: &Arc<Transfer>,
        read: RangeInclusive<u64>,
        shortfall: u64,
        ks: RangeInclusive<usize>,
    ) -> Schedule {
        let (first, last) = read.into_inner();
        let length = |most: u32| if most == UNBOUNDED { u64::MAX / 2 } else { most.into() };
        let cells = transfer.reach.from_root.iter().zip(&transfer.reach.to_accept);
        let spans = cells.map(|(before, after)| {
            let start = first.saturating_sub(length(before.most)).max(after.least.into());
            let end = (last + 1).saturating_sub(before.least.into());
            let end = end.min(length(after.most) + shortfall + 1);
            if start < end { (start, end) } else { (u64::MAX, 0) }
        });
        let (mut earliest, mut latest): (Vec<u64>, Vec<u64>) = spans.unzip();
        for cell in 1..earliest.len() {
            earliest[cell] = earliest[cell].min(earliest[cell - 1]);
            let back = latest.len() - 1 - cell;
            latest[back] = latest[back].max(latest[back + 1]);
        }
        let root_columns = Schedule::column_for(*ks.start())..=Schedule::column_for(*ks.end());
        let transfer = transfer.clone();
        Schedule { transfer, last, shortfall, root_columns, earliest, latest }
    }

    /// Those of the words that a sum counts.
    pub fn lengths(&self) -> RangeInclusive<u64> {
        self.last - self.shortfall..=self.last
    }

    pub fn root_columns(&self) -> RangeInclusive<usize> {
        self.root_columns.clone()
    }

    /// The root's column for k-universal words.
    pub fn column_for(k: usize) -> usize {
        k.saturating_sub(1)
    }

    /// As the layers go on, both ends of `cells` only fall and both ends of `columns` only rise.
    pub fn window(&self, layer: u64) -> Window {
        let start = self.earliest.partition_point(|&earliest| earliest > layer);
        let end = self.latest.partition_point(|&latest| latest > layer);
        let arches_in = |letters: u64| {
            usize::try_from(letters / self.transfer.required.count.max(1) as u64)
                .unwrap_or(usize::MAX)
        };
        let lowest = self.root_columns.start().saturating_sub(arches_in(self.last - layer));
        // In a signed matrix, paths that go down too fast cancel only if all are counted.
        let lowest = if self.transfer.signed.is_some() { 0 } else { lowest };
        let highest = arches_in(layer).min(*self.root_columns.end());
        Window { cells: start.min(end)..end, columns: lowest.min(highest + 1)..highest + 1 }
    }

    /// Estimated from some evenly spaced layers.
    pub fn load(&self) -> Load {
        let layers = self.last as f64 + 1.0;
        let samples = layers.min(32.0);
        let mut load =
            Load { layers, cells: 0.0, entries: 0.0, long_entries: 0.0, mean_columns: 0.0 };
        for sample in 0..samples as usize {
            let layer = ((sample as f64 + 0.5) * layers / samples) as u64;
            let Window { cells, columns } = self.window(layer.min(self.last));
            let columns = columns.len() as f64;
            load.mean_columns += columns / samples;
            load.cells += cells.len() as f64 * columns * layers / samples;
            let long = cells.start.min(self.transfer.long_rows())
                ..cells.end.min(self.transfer.long_rows());
            let entries = |rows| {
                self.transfer.matrix.items_in(rows).len() as f64 * columns * layers / samples
            };
            load.entries += entries(cells);
            load.long_entries += entries(long);
        }
        load
    }
}
