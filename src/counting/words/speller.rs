//! Spells the word of one rank: at each letter, takes away the words behind the lesser letters.

use super::remainder::Remainder;
use super::runs::{Run, Runs};
use crate::automata::{ClassId, LetterId};
use crate::budget::Budget;
use crate::counting::costs::THREADED_LETTERS;
use crate::counting::limbs::{add_product, trimmed};
use crate::counting::product::{CellId, Prefix, Product, Reads, Transfer};
use crate::counting::table::Layer;
use crate::support::Rows;
use num_bigint::BigUint;
use std::ops::Range;

/// The words behind each cell, in limbs that may have zeros at the top.
pub(super) trait Completions {
    fn get(&self, cell: CellId, column: usize) -> &[u64];
}

impl Completions for Layer {
    #[inline]
    fn get(&self, cell: CellId, column: usize) -> &[u64] {
        Layer::get(self, cell, column)
    }
}

pub(super) struct Speller {
    pub word: Vec<LetterId>,
    /// Among the words that start with `word`.
    rank: Remainder,
    /// Where `word` leads: one cell in a DFA, and none once the word has ended.
    cells: Vec<CellId>,
    column: usize,
    prefix: Prefix,
}

impl Speller {
    /// `rank` is less than the root's count, and the word has at least so many `letters`.
    pub fn new(rank: &BigUint, product: &Product, column: usize, letters: u64) -> Speller {
        Speller {
            word: Vec::with_capacity(letters as usize),
            rank: Remainder::new(rank),
            cells: vec![Transfer::ROOT],
            column,
            prefix: Prefix::empty(product),
        }
    }

    /// The threads for so many words of up to so many letters.
    pub fn threads(words: usize, letters: u64, budget: &Budget) -> usize {
        let is_long = words > 1 && words as u64 * letters > THREADED_LETTERS;
        if is_long { budget.thread_count() } else { 1 }
    }

    /// Adds a letter for each of the layers, until the word ends. Each layer has the counts after
    /// that letter, and says whether the word may end before it. Gives the steps to charge to the
    /// meter, unless the word had ended before.
    pub fn descend<'a, C: Completions + 'a>(
        &mut self,
        product: &Product,
        runs: &Runs,
        mut layers: impl Iterator<Item = (&'a C, bool)>,
    ) -> Option<usize> {
        self.cells.first()?;
        let (width, mut counts) = (self.rank.width(), 0);
        while let Some(&cell) = self.cells.first() {
            if let Runs::ByCell(runs) = runs
                && product.cells[cell].is_plain
            {
                counts += self.descend_plainly(product, runs, layers);
                break;
            }
            let Some((layer, may_end)) = layers.next() else { break };
            counts += self.advance(product, runs, layer, may_end);
        }
        Some(counts * (4 + width / 8))
    }

    /// The same where only the cell has to be followed, since no arch is left to close. Gives the
    /// number of counts that it may have read.
    fn descend_plainly<'a, C: Completions + 'a>(
        &mut self,
        product: &Product,
        runs: &Rows<Run>,
        layers: impl Iterator<Item = (&'a C, bool)>,
    ) -> usize {
        let (mut cell, mut counts) = (self.cells[0], 0);
        for (layer, may_end) in layers {
            if may_end && product.cells[cell].accepts && self.ends_here() {
                return counts;
            }
            let row = &runs[cell];
            let next = row.iter().find_map(|run| {
                let target = run.targets.seen?;
                let count = trimmed(layer.get(target, self.column));
                Some((self.choose_among_equals(count, run.start..run.end)?, target))
            });
            let (letter, target) = next.expect("the rank is less than the cell's count");
            self.word.push(letter);
            (cell, counts) = (target, counts + row.len());
        }
        self.cells[0] = cell;
        counts
    }

    /// Where the word may end, that is the first way to go on.
    fn ends_here(&mut self) -> bool {
        let ends = self.rank.divide(&[1], 1) == 0;
        if ends {
            self.cells.clear();
        }
        ends
    }

    /// Adds a letter, or ends the word. Gives the number of counts that it may have read.
    #[inline]
    fn advance(
        &mut self,
        product: &Product,
        runs: &Runs,
        layer: &impl Completions,
        may_end: bool,
    ) -> usize {
        let cell = self.cells[0];
        let accepts = |&cell: &CellId| product.cells[cell].accepts;
        if may_end && self.cells.iter().any(accepts) && self.ends_here() {
            return 0;
        }
        let (letter, counts) = match runs {
            Runs::ByCell(runs) => (self.next_in_row(&runs[cell], layer), runs[cell].len()),
            Runs::ByClass(runs) => {
                (self.next_by_class(product, runs, layer), runs.len() * self.cells.len())
            }
        };
        let letter = letter.expect("the rank is less than the cells' count");
        self.prefix.read(product, cell, letter);
        self.word.push(letter);
        counts
    }

    /// Chooses the next letter and moves to its cell.
    #[inline]
    fn next_in_row(&mut self, row: &[Run], layer: &impl Completions) -> Option<LetterId> {
        let count = |target: Option<CellId>, column| {
            target.map_or(&[][..], |cell| trimmed(layer.get(cell, column)))
        };
        for run in row {
            let seen = count(run.targets.seen, self.column);
            let new_cell = run.targets.new[self.column.min(1)];
            let new_column = self.column.saturating_sub(run.targets.closes_arch.into());
            if let Some(letter) =
                self.choose([count(new_cell, new_column), seen], run.start..run.end)
            {
                (self.cells[0], self.column) = match self.prefix.lacks(letter) {
                    true => (new_cell?, new_column),
                    false => (run.targets.seen?, self.column),
                };
                return Some(letter);
            }
        }
        None
    }

    /// The same for several cells, or for one that has its own names for the classes.
    fn next_by_class(
        &mut self,
        product: &Product,
        runs: &[(Range<u32>, ClassId)],
        layer: &impl Completions,
    ) -> Option<LetterId> {
        let is_plain = product.cells[self.cells[0]].is_plain;
        let (mut moves, mut sums) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (letters, class) in runs {
            let transitions =
                self.cells.iter().flat_map(|&cell| self.prefix.transitions(product, cell, *class));
            moves.clear();
            moves.extend(transitions.filter_map(|transition| {
                Some((transition, transition.column_after(self.column)?))
            }));
            sums.iter_mut().for_each(Vec::clear);
            for &(transition, column) in &moves {
                let sum = &mut sums[usize::from(transition.reads != Reads::New)];
                let count = layer.get(transition.target, column);
                sum.resize(sum.len().max(count.len() + 1), 0);
                add_product(sum, count, 1);
            }
            let [new, seen] = [trimmed(&sums[0]), trimmed(&sums[1])];
            let letter = match is_plain {
                true => self.choose_among_equals(seen, letters.clone()),
                false => self.choose([new, seen], letters.clone()),
            };
            if let Some(letter) = letter {
                moves.retain(|(transition, _)| self.prefix.is_read_by(transition, letter));
                self.column = moves.first()?.1;
                self.cells.clear();
                self.cells.extend(moves.iter().map(|(transition, _)| transition.target));
                return Some(letter);
            }
        }
        None
    }

    /// Which of the letters, with `count` words behind each, the rank falls in.
    #[inline]
    fn choose_among_equals(&mut self, count: &[u64], letters: Range<u32>) -> Option<LetterId> {
        if count.is_empty() {
            return None;
        }
        let letter = letters.start + self.rank.divide(count, letters.end - letters.start);
        (letter < letters.end).then_some(LetterId(letter))
    }

    /// The same, with one count for the run's new letters and one for those in the rest.
    #[inline]
    fn choose(&mut self, counts: [&[u64]; 2], run: Range<u32>) -> Option<LetterId> {
        let kind = |letter: u32| usize::from(!self.prefix.lacks(LetterId(letter)));
        let mut letter = run.start;
        while letter < run.end {
            if self.rank.is_less(counts[kind(letter)]) {
                return Some(LetterId(letter));
            }
            let (mut room, round_up) = self.rank.estimate();
            let (sizes, mut passed) = (counts.map(round_up), [0; 2]);
            loop {
                passed[kind(letter)] += 1;
                room = room.saturating_sub(sizes[kind(letter)]);
                letter += 1;
                if letter == run.end || sizes[kind(letter)] > room {
                    break;
                }
            }
            self.rank.subtract(counts[0], passed[0]);
            self.rank.subtract(counts[1], passed[1]);
        }
        None
    }
}
