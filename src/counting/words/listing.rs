//! All the words in order, by a depth-first walk that stops short of the last few letters.
//!
//! What can follow a prefix depends only on its cursor and on the letters left. So each small set of
//! tails is written out once, and then goes with every prefix that leads to it. `/[a-z]{5}/` is
//! 17,576 stems with the same 676 tails.

use super::bundle::{Bundle, Tails};
use super::cursor::{Branches, Cursor};
use super::table::WordTable;
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::costs;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Listing {
    table: Arc<WordTable>,
    budget: Budget,
    walk: Walk,
    /// For each number of letters left.
    known: Vec<FxHashMap<Cursor, Arc<Tails>>>,
    known_bytes: usize,
    /// The most that the known tails may take, which is held from the start.
    room: usize,
    _held: Held,
    total: u64,
    /// The most tails in a set.
    most: u64,
    /// Since that last rose: the words that were listed, and the tails that were written out.
    listed: u64,
    written: u64,
}

impl Listing {
    /// The table has all its layers.
    pub fn new(table: Arc<WordTable>, budget: &Budget) -> Limited<Listing> {
        let room = costs::MOST_BYTES_OF_TAILS.min(budget.free_memory() / 16);
        Ok(Listing {
            walk: Walk::from(table.root(), table.schedule.last),
            known: vec![FxHashMap::default(); table.schedule.last as usize + 1],
            known_bytes: 0,
            room,
            _held: budget.hold(room, Growth::Output)?,
            most: costs::FIRST_TAILS,
            total: 0,
            listed: 0,
            written: 0,
            budget: budget.clone(),
            table,
        })
    }

    pub fn next_bundle(&mut self) -> Limited<Option<Bundle>> {
        self.budget.poll(Growth::Output)?;
        let has_room = self.known_bytes < self.room / 4;
        if has_room && costs::have_tails_paid(self.most, self.listed, self.written) {
            (self.most, self.listed, self.written) = (2 * self.most, 0, 0);
        }
        while self.walk.advance(&self.table) {
            let (cursor, left) = (self.walk.cursor(), self.walk.left());
            let count = self.table.rough_count(&cursor.cells, cursor.column, left);
            let is_few = costs::are_few_tails(count, left, self.total, self.most, self.room);
            if left > 0 && is_few {
                (self.listed, self.total) = (self.listed + count, self.total + count);
                let tails = self.tails()?;
                return Ok(Some(Bundle::new(self.walk.stem.clone(), tails)));
            }
            if self.walk.enter(&self.table) {
                (self.listed, self.total) = (self.listed + 1, self.total + 1);
                return Ok(Some(Bundle::of_word(self.walk.stem.clone())));
            }
        }
        Ok(None)
    }

    /// All that can follow the walk's stem.
    fn tails(&mut self) -> Limited<Arc<Tails>> {
        let (cursor, left) = (self.walk.cursor(), self.walk.left());
        if let Some(tails) = self.known[left as usize].get(cursor) {
            return Ok(tails.clone());
        }
        let mut meter = self.budget.meter(Growth::Output);
        let (mut tails, mut walk) = (Tails::default(), Walk::from(cursor.clone(), left));
        while walk.advance(&self.table) {
            meter.spend(8 * walk.cursor().cells.len())?;
            if let Some(ends) = self.known[walk.left() as usize].get(walk.cursor()) {
                ends.iter().for_each(|end| tails.push_row(walk.stem.iter().chain(end).copied()));
            } else if walk.enter(&self.table) {
                tails.push_row(walk.stem.iter().copied());
            }
        }
        let bytes = tails.bytes() + self.table.cursor_bytes(cursor);
        if self.known_bytes + bytes > self.room {
            self.known.fill_with(FxHashMap::default);
            self.known_bytes = 0;
        }
        self.known_bytes += bytes;
        self.written += tails.len() as u64;
        let tails = Arc::new(tails);
        self.known[left as usize].insert(cursor.clone(), tails.clone());
        Ok(tails)
    }
}

/// Visits, in dictionary order, the stems that some word goes on from.
struct Walk {
    stem: Vec<LetterId>,
    /// One for each prefix of the stem. Any further ones are kept for their memory.
    frames: Vec<Frame>,
    /// The letters left after the empty stem.
    length: u64,
    has_started: bool,
}

#[derive(Default)]
struct Frame {
    cursor: Cursor,
    /// Those with a word behind them and a letter not yet taken, last first.
    branches: Branches,
}

impl Walk {
    fn from(cursor: Cursor, length: u64) -> Walk {
        let frames = vec![Frame { cursor, ..Frame::default() }];
        Walk { stem: Vec::new(), frames, length, has_started: false }
    }

    fn cursor(&self) -> &Cursor {
        &self.frames[self.stem.len()].cursor
    }

    fn left(&self) -> u64 {
        self.length - self.stem.len() as u64
    }

    /// Has the walk visit the longer stems next. Says whether this one is a word.
    fn enter(&mut self, table: &WordTable) -> bool {
        let (left, product) = (self.left(), &*table.product);
        let Frame { cursor, branches } = &mut self.frames[self.stem.len()];
        if left > 0 {
            cursor.find_branches(product, &table.runs, branches);
            let mut all = std::mem::take(&mut branches.all);
            all.retain(|next| table.rough_count(branches.cells(next), next.column, left - 1) > 0);
            all.reverse();
            branches.all = all;
        }
        left <= table.schedule.shortfall && cursor.accepts(product)
    }

    /// Goes to the next stem, if there is one.
    fn advance(&mut self, table: &WordTable) -> bool {
        if !std::mem::replace(&mut self.has_started, true) {
            return true;
        }
        while self.frames[self.stem.len()].branches.all.is_empty() {
            if self.stem.pop().is_none() {
                return false;
            }
        }
        let depth = self.stem.len();
        if self.frames.len() == depth + 1 {
            self.frames.push(Frame::default());
        }
        let [from, to] = &mut self.frames[depth..depth + 2] else { unreachable!("two are taken") };
        let mut branch = from.branches.all.pop().expect("it was not empty");
        let letter = LetterId(branch.letters.start);
        to.cursor.copy(&from.cursor);
        to.cursor.read(&table.product, letter, from.branches.cells(&branch), branch.column);
        branch.letters.start += 1;
        from.branches.all.extend((!branch.letters.is_empty()).then_some(branch));
        self.stem.push(letter);
        true
    }
}
