//! The words that a piece of a word passes over, as a polynomial.
//!
//! A lesser branch with k letters of the piece after it adds its numerator times x^k. The dot
//! product with the layer at the end of the piece is then the number of those words.

use super::counts::Counts;
use crate::budget::{Budget, Limited};
use crate::counting::polynomial::{Numerator, Polynomial, add_product};
use crate::counting::words::cursor::Branches;
use dashu_int::IBig;

/// Adds the branches below `letter`. `passed` starts at the power of x that they are to have.
#[inline]
pub fn add_lesser(passed: &mut [IBig], branches: &Branches, letter: u32, counts: &Counts) {
    for branch in branches.all.iter().take_while(|branch| branch.letters.start < letter) {
        let times = IBig::from(branch.letters.end.min(letter) - branch.letters.start);
        for numerator in counts.numerators(branches.cells(branch), branch.column) {
            add(passed, numerator, &times);
        }
    }
}

#[inline]
pub fn add(passed: &mut [IBig], numerator: &Numerator, times: &IBig) {
    numerator.iter().for_each(|(power, term)| add_product(&mut passed[*power], term, times));
}

/// A piece is cut in two before its last 2^this letters.
pub fn log_of_second_half(letters: u64) -> u32 {
    (letters - 1).ilog2()
}

/// For a piece from its halves, of which the second has 2^`log` letters.
pub fn joined(
    [first, second]: [Polynomial; 2],
    log: u32,
    counts: &Counts,
    budget: &Budget,
) -> Limited<Polynomial> {
    let mut passed = counts.ring.product(&first, counts.ring.square(log, budget)?, budget)?;
    passed.iter_mut().zip(second).for_each(|(sum, term)| *sum += term);
    Ok(passed)
}
