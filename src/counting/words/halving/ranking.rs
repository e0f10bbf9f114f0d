//! From a word to its rank: what its halves pass over is joined in a tree of products.

use super::Halving;
use super::passed::{add, add_lesser, joined, log_of_second_half};
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::polynomial::{Polynomial, dot};
use crate::counting::words::cursor::{Branches, Cursor};
use crate::support::dashu::from_dashu;
use dashu_int::IBig;
use num_bigint::BigUint;

impl Halving {
    /// How many of the words come before `word`, which may be any.
    pub fn rank(&self, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
        let (counts, schedule) = (&*self.counts, &self.schedule);
        let meter = &mut budget.meter(Growth::Digits);
        let (mut cursor, mut rank, mut done) = (Some(self.root()), IBig::ZERO, 0);
        for end in [schedule.last - schedule.shortfall, schedule.last]
            .map(|end| word.len().min(end as usize))
        {
            if done < end && cursor.is_some() {
                let may_end = done as u64 >= schedule.last - schedule.shortfall;
                let passed = self.passed(&word[done..end], may_end, &mut cursor, budget)?;
                let layer = counts.layer(schedule.last - end as u64, budget)?;
                rank += dot(&passed, &counts.terms(&layer, meter)?, budget)?;
                done = end;
            }
        }
        let has_prefix = cursor.is_some_and(|cursor| cursor.accepts(&self.product));
        rank += u8::from(has_prefix && done < word.len());
        Ok(from_dashu(&rank.into_parts().1))
    }

    /// The cursor is taken away when no word goes on as the piece does.
    fn passed(
        &self,
        piece: &[LetterId],
        may_end: bool,
        cursor: &mut Option<Cursor>,
        budget: &Budget,
    ) -> Limited<Polynomial> {
        let (counts, product) = (&*self.counts, &*self.product);
        if cursor.is_some() && !self.tuning.is_leaf(piece.len() as u64, 0) {
            let log = log_of_second_half(piece.len() as u64);
            let (first, second) = piece.split_at(piece.len() - (1 << log));
            let first = self.passed(first, may_end, cursor, budget)?;
            let second = self.passed(second, may_end, cursor, budget)?;
            return joined([first, second], log, counts, budget);
        }
        let mut meter = budget.meter(Growth::Digits);
        let size = if cursor.is_some() { piece.len() + counts.ring.degree } else { 0 };
        let (mut passed, mut branches) = (vec![IBig::ZERO; size], Branches::default());
        for (&letter, after) in piece.iter().zip((0..piece.len()).rev()) {
            let Some(at) = cursor else { break };
            if may_end && at.accepts(product) {
                add(&mut passed[after..], counts.end(), &IBig::ONE);
            }
            at.find_branches(product, &self.runs, &mut branches);
            meter.spend(branches.all.len() * at.cells.len() * counts.ring.degree)?;
            add_lesser(&mut passed[after..], &branches, letter.0, counts);
            match branches.all.iter().find(|branch| branch.letters.contains(&letter.0)) {
                Some(branch) => at.read(product, letter, branches.cells(branch), branch.column),
                None => *cursor = None,
            }
        }
        counts.ring.remainder(passed, &mut meter)
    }
}
