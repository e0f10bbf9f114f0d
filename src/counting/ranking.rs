//! The rank of a word: the paths that follow it for a while, and then stop or read a lesser letter.

use super::product::{CellId, Product, Reads, Step};
use super::selection::Selection;
use super::sweep::{Plan, Readings, Sweep, Term};
use crate::automata::LetterId;
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::universality::Rest;
use num_bigint::BigUint;
use std::ops::RangeInclusive;

impl Selection {
    /// How many paths of those lengths come before `word` in dictionary order, and how many there
    /// are in all.
    pub fn rank(
        &self,
        word: &[LetterId],
        lengths: RangeInclusive<u64>,
    ) -> Limited<(BigUint, BigUint)> {
        let Some(product) = self.product(&lengths, self.k)? else {
            return Ok((BigUint::ZERO, BigUint::ZERO));
        };
        let plan = Plan::for_sum(&product, lengths.clone(), self.k);
        Cap::WordLength.check(plan.last)?;
        let lengths = *lengths.start()..=plan.last;
        let readings =
            paths_before(&product, Plan::column_for(self.k), word, lengths, &self.budget)?;
        let mut results =
            Sweep::cheapest(&plan, 2.0, None, &self.budget)?.run(&readings, &self.budget)?;
        Ok((results.remove(0), results.remove(0)))
    }
}

/// Readings whose two results are the paths before `word`, and all paths.
///
/// Each position of the word has a group, with a sum for each cell that the prefix leads to.
pub(super) fn paths_before(
    product: &Product,
    mut column: usize,
    word: &[LetterId],
    lengths: RangeInclusive<u64>,
    budget: &Budget,
) -> Limited<Readings> {
    let mut meter = budget.meter(Growth::Table);
    let classes = &product.automaton.classes;
    let mut readings = Readings::default();
    readings.sums.push_row((!word.is_empty()).then_some(Term::Earlier(0)));
    readings.sums.push_row([Term::Count { cell: Product::ROOT, column, weight: 1 }]);
    readings.end_group(*lengths.end());
    let mut rest = Rest::new(product.letter_count());
    let (mut cells, mut next_cells) = (vec![Product::ROOT], Vec::<CellId>::new());
    let mut places: Vec<Option<usize>> = vec![None; product.cells.len()];
    for (&letter, position) in word.iter().zip(0..=*lengths.end()) {
        let has_room = position < *lengths.end();
        let goes_on = has_room && position + 1 < word.len() as u64;
        let mut next_column = column;
        for &cell in &cells {
            meter.spend_holding(product.steps[cell].len() + 1, || readings.sums.bytes())?;
            if product.cells[cell].accepts && lengths.contains(&position) {
                readings.sums.push(Term::One);
            }
            for step in product.steps[cell].iter().filter(|_| has_room) {
                let Some(column) = step.column_after(column) else { continue };
                let weight = letters_below(product, step, &rest, letter) as u32;
                if weight > 0 {
                    readings.sums.push(Term::Count { cell: step.target, column, weight });
                }
                if goes_on && step.class == classes.of(letter) && step.reads.includes(&rest, letter)
                {
                    next_column = column;
                    readings.sums.push(Term::Earlier(*places[step.target].get_or_insert_with(
                        || {
                            next_cells.push(step.target);
                            next_cells.len() - 1
                        },
                    )));
                }
            }
            readings.sums.end_row();
        }
        readings.end_group((lengths.end() - position).saturating_sub(1));
        next_cells.iter().for_each(|&cell| places[cell] = None);
        cells.clear();
        std::mem::swap(&mut cells, &mut next_cells);
        column = next_column;
        rest.read(letter);
    }
    Ok(readings.into_chain())
}

fn letters_below(product: &Product, step: &Step, rest: &Rest, bound: LetterId) -> usize {
    let letters = product.automaton.classes.members(step.class);
    match step.reads {
        Reads::All => letters.count_below(bound),
        reads => letters
            .iter()
            .take_while(|&letter| letter < bound)
            .filter(|&letter| reads.includes(rest, letter))
            .count(),
    }
}
