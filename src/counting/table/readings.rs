//! What to take from the layers as they pass: weighted sums of counts.

use crate::budget::{Limited, Meter};
use crate::counting::product::CellId;
use crate::support::Rows;
use num_bigint::BigUint;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub enum Summand {
    Count {
        cell: CellId,
        column: usize,
        weight: u32,
    },
    /// A sum of the group before.
    Earlier(usize),
    One,
}

impl Summand {
    /// The sum of the summands, in which `None` stands for infinitely many.
    pub fn add_up(
        summands: &[Summand],
        count: impl Fn(CellId, usize) -> Option<BigUint>,
        earlier: impl Fn(usize) -> Option<BigUint>,
    ) -> Option<BigUint> {
        let value = |summand: &Summand| match *summand {
            Summand::Count { cell, column, weight } => Some(count(cell, column)? * weight),
            Summand::Earlier(sum) => earlier(sum),
            Summand::One => Some(1u8.into()),
        };
        summands.iter().map(value).sum()
    }
}

/// Groups of sums, each read in one layer.
#[derive(Default)]
pub struct Readings {
    pub sums: Rows<Summand>,
    /// By rising layer, the rows of `sums` that each group has.
    groups: Vec<(u64, Range<usize>)>,
    /// The groups lead up to the last, and only its sums are wanted.
    is_chain: bool,
}

impl Readings {
    /// Makes a group of the sums added since the last.
    pub fn end_group(&mut self, layer: u64) {
        let start = self.groups.last().map_or(0, |(_, sums)| sums.end);
        self.groups.push((layer, start..self.sums.len()));
    }

    /// Reverses groups that were added from the highest layer down. Each may then use the sums of
    /// the one before it, and only the last gives results.
    pub fn into_chain(mut self) -> Readings {
        self.groups.reverse();
        Readings { is_chain: true, ..self }
    }

    pub fn reader<T>(&self) -> Reader<'_, T> {
        Reader { readings: self, groups: &self.groups, values: Vec::new() }
    }
}

/// Works out the sums as values of `T`.
pub struct Reader<'a, T> {
    readings: &'a Readings,
    groups: &'a [(u64, Range<usize>)],
    pub values: Vec<T>,
}

impl<T> Reader<'_, T> {
    /// Reads the groups up to `layer`. `add_up` gets a sum's summands and the group before.
    #[inline]
    pub fn read(
        &mut self,
        layer: u64,
        meter: &mut Meter,
        mut add_up: impl FnMut(&[Summand], &[T]) -> T,
    ) -> Limited<()> {
        while let Some(((_, sums), later)) =
            self.groups.split_first().filter(|(first, _)| first.0 <= layer)
        {
            self.groups = later;
            let known = self.values.len();
            for summands in sums.clone().map(|sum| &self.readings.sums[sum]) {
                meter.spend(32 * summands.len())?;
                let value = add_up(summands, &self.values[..known]);
                self.values.push(value);
            }
            if self.readings.is_chain {
                self.values.drain(..known);
            }
        }
        Ok(())
    }
}
