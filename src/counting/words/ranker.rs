//! Ranks one word from counts that are kept: at each letter, adds the words behind the lesser ones.

use super::cursor::{Branches, Cursor};
use super::runs::Runs;
use super::speller::Completions;
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::limbs::{add_product, to_number, trimmed};
use crate::counting::product::Product;
use num_bigint::BigUint;

pub(super) struct Ranker<'a> {
    product: &'a Product,
    runs: &'a Runs,
    unread: &'a [LetterId],
    /// Absent once no word of the slice starts with the letters that were read.
    cursor: Option<Cursor>,
    rank: Vec<u64>,
}

impl<'a> Ranker<'a> {
    /// The slice has `size` words.
    pub fn new(
        word: &'a [LetterId],
        product: &'a Product,
        runs: &'a Runs,
        column: usize,
        size: &BigUint,
    ) -> Self {
        let rank = vec![0; size.bits() as usize / 64 + 1];
        Ranker { product, runs, unread: word, cursor: Some(Cursor::root(product, column)), rank }
    }

    /// Reads a letter for each of the layers, as `Speller::descend` adds one. Says whether it needs
    /// further layers.
    pub fn descend<'b, C: Completions + 'b>(
        &mut self,
        layers: impl Iterator<Item = (&'b C, bool)>,
        budget: &Budget,
    ) -> Limited<bool> {
        let (mut meter, mut branches) = (budget.meter(Growth::Digits), Branches::default());
        for (layer, may_end) in layers {
            let (Some(cursor), [letter, later @ ..]) = (&mut self.cursor, self.unread) else {
                break;
            };
            self.unread = later;
            if may_end && cursor.accepts(self.product) {
                add_product(&mut self.rank, &[1], 1);
            }
            if let Runs::ByCell(runs) = self.runs
                && self.product.cells[cursor.cells[0]].is_plain
            {
                // With no arch left to close, a run has one target for all its letters.
                let (row, mut own) = (&runs[cursor.cells[0]], None);
                meter.spend(row.len() * (4 + self.rank.len()))?;
                for run in row.iter().take_while(|run| run.start <= letter.0) {
                    let Some(target) = run.targets.seen else { continue };
                    let lesser = run.end.min(letter.0) - run.start;
                    add_product(&mut self.rank, trimmed(layer.get(target, 0)), lesser.into());
                    own = Some(target).filter(|_| letter.0 < run.end);
                }
                match own {
                    Some(target) => cursor.cells[0] = target,
                    None => self.cursor = None,
                }
                continue;
            }
            cursor.find_branches(self.product, self.runs, &mut branches);
            meter.spend(branches.all.len() * cursor.cells.len() * (4 + self.rank.len()))?;
            for branch in branches.all.iter().take_while(|branch| branch.letters.start < letter.0) {
                let lesser = branch.letters.end.min(letter.0) - branch.letters.start;
                for &cell in branches.cells(branch) {
                    let count = trimmed(layer.get(cell, branch.column));
                    add_product(&mut self.rank, count, lesser.into());
                }
            }
            match branches.all.iter().find(|branch| branch.letters.contains(&letter.0)) {
                Some(own) => cursor.read(self.product, *letter, branches.cells(own), own.column),
                None => self.cursor = None,
            }
        }
        Ok(self.cursor.is_some() && !self.unread.is_empty())
    }

    /// A word that is longer than the layers are many comes after its prefix of that length.
    pub fn finish(self) -> BigUint {
        let has_prefix = self.cursor.is_some_and(|cursor| cursor.accepts(self.product));
        to_number(&self.rank) + u8::from(has_prefix && !self.unread.is_empty())
    }
}
