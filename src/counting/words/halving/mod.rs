//! Ranks and words of great length, without the table (after Ryabko's fast enumerative coding).
//!
//! The table has m layers of numbers with m digits. Here the recurrence of its `counts` stands for
//! it, and a word is cut in halves, and those again. `ranking` joins what the halves have `passed`
//! over, and `spelling` guesses the first half from leading digits. With a recurrence of order d,
//! each takes O(log m) rounds of products of d·m digits, and memory linear in m.

mod counts;
mod nodes;
mod passed;
mod ranking;
mod spelling;

use super::cursor::Cursor;
use super::runs::{self, Runs};
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Held, Limited};
use crate::counting::costs;
use crate::counting::polynomial::{Polynomial, most_bits};
use crate::counting::product::Product;
use crate::counting::recurrence::Cycles;
use crate::counting::table::Schedule;
use crate::platform::threads::in_parallel;
use crate::support::dashu::{from_dashu, to_dashu};
use counts::Counts;
use dashu_int::ops::BitTest;
use nodes::Nodes;
use num_bigint::BigUint;
use spelling::{Spelling, Stop, View};
use std::sync::Arc;

/// Sizes that change no answer. Tests make them tiny, so that short words take every path.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// A piece this short is read letter by letter, unless its series would have more bits than
    /// `leaf_bits`.
    pub leaf_letters: u64,
    pub leaf_bits: u64,
    /// The first piece, after which most words can reach far fewer nodes.
    pub head_letters: u64,
    /// Bits that a guess keeps beyond those that it seems to need.
    pub guard_bits: usize,
    /// Bits by which a word's count may fall behind the layers before it gets its own.
    pub slack_bits: usize,
}

impl Tuning {
    /// For arches of so many letters in all. Nearly every word closes them within its first piece.
    pub fn for_arches(least_length: u64) -> Tuning {
        Tuning {
            leaf_letters: costs::LEAF_LETTERS,
            leaf_bits: 1 << 22,
            head_letters: least_length.saturating_mul(8).saturating_add(costs::LEAF_LETTERS),
            guard_bits: 64,
            slack_bits: 2048,
        }
    }

    fn is_leaf(&self, letters: u64, bits: usize) -> bool {
        letters <= 1 || letters <= self.leaf_letters && letters * bits as u64 <= self.leaf_bits
    }
}

pub struct Halving {
    product: Arc<Product>,
    schedule: Schedule,
    column: usize,
    runs: Runs,
    pub order: usize,
    period: u64,
    tuning: Tuning,
    /// Of all nodes.
    counts: Arc<Counts>,
    /// The layer after the first piece.
    after_head: Polynomial,
    /// The number of words.
    pub size: BigUint,
    /// About the most memory that one word takes to spell.
    bytes_per_word: usize,
    _held: Held,
}

impl Halving {
    /// For an unambiguous automaton, whose whole layers obey a recurrence of at most that order.
    pub fn new(
        product: &Arc<Product>,
        schedule: Schedule,
        column: usize,
        order: usize,
        tuning: Tuning,
        budget: &Budget,
    ) -> Limited<Halving> {
        let meter = &mut budget.meter(Growth::Digits);
        let root = Cursor::root(product, column);
        let nodes = Nodes::from(&root, product, order, budget)?;
        let is_small = product.cells.len() <= costs::MOST_NODES_TO_PHASE;
        let period = if is_small { Cycles::of(product, column + 1, budget)?.period } else { 1 };
        let nodes = nodes.in_phase(1, schedule.last, schedule.shortfall, period);
        let counts = Counts::new(nodes, schedule.shortfall, budget)?;
        // Polynomial growth adds little between two short powers, so their difference is the rate.
        let log = schedule.last.max(2).ilog2().min(costs::LOG_OF_LENGTH_TO_MEASURE_GROWTH);
        let bits = |log| counts.ring.square(log, budget).map(|square| most_bits(square) as f64);
        let rate = (bits(log)? - bits(log - 1)?).max(0.0) / f64::from(log - 1).exp2();
        let layer_bytes = counts.ring.degree as f64 * rate * schedule.last as f64 / 8.0;
        let (kept, bytes_per_word) = costs::bytes_of_halving(layer_bytes, schedule.last);
        budget.admit::<u8>(kept.saturating_add(bytes_per_word), Growth::Digits)?;
        let head = piece_from(schedule.last, &schedule).min(tuning.head_letters);
        let after_head = counts.layer(schedule.last - head, budget)?;
        let top = counts.ring.product(&after_head, &counts.ring.power(head, budget)?, budget)?;
        let size = counts.count(&root.cells, column, &counts.terms(&top, meter)?, meter)?;
        Ok(Halving {
            runs: runs::of(product, budget)?,
            size: from_dashu(&size.into_parts().1),
            counts: Arc::new(counts),
            _held: budget.hold(kept, Growth::Digits)?,
            product: product.clone(),
            schedule,
            column,
            order,
            period,
            tuning,
            after_head,
            bytes_per_word,
        })
    }

    fn root(&self) -> Cursor {
        Cursor::root(&self.product, self.column)
    }

    /// As many words as can be spelt side by side.
    pub fn batch_size(&self, budget: &Budget) -> usize {
        (budget.free_memory() / 4 / self.bytes_per_word.max(1)).clamp(1, budget.thread_count())
    }

    /// Each rank is less than `size`.
    pub fn words(&self, ranks: &[BigUint], budget: &Budget) -> Limited<Vec<Vec<LetterId>>> {
        in_parallel(self.batch_size(budget), ranks.len(), |place| self.word(&ranks[place], budget))
    }

    fn word(&self, rank: &BigUint, budget: &Budget) -> Limited<Vec<LetterId>> {
        let Halving { schedule, tuning, .. } = self;
        let (mut word, mut cursor) =
            (Vec::with_capacity((schedule.last - schedule.shortfall) as usize), self.root());
        let size_bits = self.size.bits() as usize;
        let mut view = View { rank: to_dashu(rank).into(), size_bits, noise: None };
        let (mut counts, mut slack) = (self.counts.clone(), tuning.slack_bits);
        while let left @ 1.. = schedule.last - word.len() as u64 {
            let (mut letters, mut later) = (piece_from(left, schedule), Polynomial::new());
            if word.is_empty() {
                letters = letters.min(tuning.head_letters);
            } else {
                let nodes = Nodes::from(&cursor, &self.product, self.order, budget)?;
                let nodes =
                    nodes.in_phase(cursor.cells.len(), left, schedule.shortfall, self.period);
                if nodes.len() < counts.nodes.len() {
                    counts = Arc::new(Counts::new(nodes, schedule.shortfall, budget)?);
                }
                later = counts.layer(left - letters, budget)?;
            }
            let end = if word.is_empty() { &self.after_head } else { &later };
            let gap =
                (most_bits(end) + counts.growth(letters, budget)?).saturating_sub(view.size_bits);
            let most_gap = gap + slack + counts.spread;
            let (word, cursor, counts) = (&mut word, &mut cursor, &*counts);
            let mut spelling = Spelling { halving: self, counts, word, cursor, most_gap, budget };
            match spelling.piece(letters, end, &mut view) {
                Ok(_) => {}
                Err(Stop::Ended) => break,
                Err(Stop::Slower) => slack = slack.saturating_add(slack / 4 + 1),
                Err(Stop::Exceeded(exceeded)) => return Err(exceeded),
                Err(Stop::Lost) => unreachable!("an exact rank is less than its count"),
            }
        }
        debug_assert_eq!(view.rank.bit_len(), 0);
        Ok(word)
    }
}

/// The longest piece that starts with so many letters left. None has layers on both sides of the
/// shortfall, since x does not lead from one side to the other.
fn piece_from(left: u64, schedule: &Schedule) -> u64 {
    if left > schedule.shortfall { left - schedule.shortfall } else { left }
}
