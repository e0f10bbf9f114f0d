//! The rank of a word: the paths that follow it for a while, and then stop or read a lesser letter.

use super::product::{CellId, Prefix, Product, Reads, Transfer, Transition};
use super::table::{Readings, Summand};
use crate::automata::LetterId;
use crate::budget::{Budget, Growth, Limited};
use std::ops::RangeInclusive;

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
    readings.sums.push_row((!word.is_empty()).then_some(Summand::Earlier(0)));
    readings.sums.push_row([Summand::Count { cell: Transfer::ROOT, column, weight: 1 }]);
    readings.end_group(*lengths.end());
    let mut prefix = Prefix::empty(product);
    let (mut cells, mut next_cells) = (vec![Transfer::ROOT], Vec::<CellId>::new());
    let mut places: Vec<Option<usize>> = vec![None; product.cells.len()];
    for (&letter, position) in word.iter().zip(0..=*lengths.end()) {
        let has_room = position < *lengths.end();
        let goes_on = has_room && position + 1 < word.len() as u64;
        let (class, mut next_column) = (classes.of(letter), column);
        for &cell in &cells {
            meter.spend_holding(product.transitions[cell].len() + 1, || readings.sums.bytes())?;
            if product.cells[cell].accepts && lengths.contains(&position) {
                readings.sums.push(Summand::One);
            }
            for transition in product.transitions[cell].iter().filter(|_| has_room) {
                let Some(column) = transition.column_after(column) else { continue };
                let weight = letters_below(product, transition, &prefix, letter) as u32;
                if weight > 0 {
                    readings.sums.push(Summand::Count { cell: transition.target, column, weight });
                }
                if goes_on
                    && prefix.class_of(transition) == class
                    && prefix.is_read_by(transition, letter)
                {
                    next_column = column;
                    let place = *places[transition.target].get_or_insert(next_cells.len());
                    next_cells.extend((place == next_cells.len()).then_some(transition.target));
                    readings.sums.push(Summand::Earlier(place));
                }
            }
            readings.sums.end_row();
        }
        readings.end_group((lengths.end() - position).saturating_sub(1));
        next_cells.iter().for_each(|&cell| places[cell] = None);
        if !next_cells.is_empty() {
            prefix.read(product, cells[0], letter);
        }
        cells.clear();
        std::mem::swap(&mut cells, &mut next_cells);
        column = next_column;
    }
    Ok(readings.into_chain())
}

fn letters_below(
    product: &Product,
    transition: &Transition,
    prefix: &Prefix,
    bound: LetterId,
) -> usize {
    let letters = product.automaton.classes.members(prefix.class_of(transition));
    match transition.reads {
        Reads::All => letters.count_below(bound),
        _ => letters
            .iter()
            .take_while(|&letter| letter < bound)
            .filter(|&letter| prefix.is_read_by(transition, letter))
            .count(),
    }
}
