//! A price for each letter, such that no part is shorter than its letters are worth.
//!
//! The missing letters then take at least their worth in letters. With every price 1 that is just
//! their number. But a dictionary has no `q` without two vowels, so the consonants are worth more,
//! and the vowels less. The best prices solve the dual of the cover's linear programme. They are
//! found in floating point and then checked in whole numbers, so rounding costs time and nothing else.

use crate::budget::{Budget, Growth, Limited};
use crate::universality::rests::each_bit;

/// The price of one letter of length.
pub(super) const UNIT: u32 = 1 << 10;

const MOST_PIVOTS: usize = 1000;
const TOLERANCE: f64 = 1e-7;

/// For each byte of a set of letters, the worth of each value.
pub(super) struct Prices(Vec<[u32; 256]>);

impl Prices {
    /// For parts with those letters and lengths. No word has more than `longest` letters.
    pub fn of(
        parts: &[(u64, u32)],
        letters: usize,
        longest: u32,
        budget: &Budget,
    ) -> Limited<Prices> {
        let dual = solve(parts, letters, longest.into(), budget)?;
        let mut prices: Vec<u32> = dual.iter().map(|&price| scaled(price, longest)).collect();
        let table = Prices::table(&prices);
        // The part that is furthest from paying for its letters says how far all must come down.
        let ratio = |&(letters, length): &(u64, u32)| {
            (u64::from(length.min(longest) * UNIT) << 20) / u64::from(table.worth(letters).max(1))
        };
        let least = parts.iter().map(ratio).fold(1 << 20, u64::min);
        prices.iter_mut().for_each(|price| *price = ((u64::from(*price) * least) >> 20) as u32);
        Ok(Prices::table(&prices))
    }

    fn table(prices: &[u32]) -> Prices {
        let byte = |prices: &[u32]| {
            std::array::from_fn(|set| {
                each_bit([set as u64]).filter_map(|bit| prices.get(bit)).sum()
            })
        };
        Prices(prices.chunks(8).map(byte).collect())
    }

    #[inline(always)]
    pub fn worth(&self, mut letters: u64) -> u32 {
        let mut worth = 0;
        for byte in &self.0 {
            (worth, letters) = (worth + byte[letters as usize & 255], letters >> 8);
        }
        worth
    }
}

fn scaled(price: f64, longest: u32) -> u32 {
    (price.min(longest.into()) * f64::from(UNIT)) as u32
}

/// The revised simplex method, from a basis in which each letter alone costs `longest`.
fn solve(parts: &[(u64, u32)], letters: usize, longest: f64, budget: &Budget) -> Limited<Vec<f64>> {
    let mut meter = budget.meter(Growth::Rests);
    let unit = |row: usize| Vec::from_iter((0..letters).map(|letter| f64::from(letter == row)));
    let mut inverse: Vec<Vec<f64>> = (0..letters).map(unit).collect();
    // Needing each letter a little differently keeps the method from going in circles.
    let mut amounts: Vec<f64> = (0..letters).map(|row| 1.0 + 1e-5 * (row as f64).sqrt()).collect();
    let mut prices = vec![longest; letters];
    for _ in 0..MOST_PIVOTS {
        meter.spend(4 * parts.len())?;
        let table =
            Prices::table(&Vec::from_iter(prices.iter().map(|&it| scaled(it, longest as u32))));
        // A letter may be covered more than once, which is a part of no length that takes it away.
        let surplus = (0..letters).find(|&letter| prices[letter] < -TOLERANCE);
        let gain = |part: &&(u64, u32)| {
            i64::from(table.worth(part.0)) - i64::from(part.1) * i64::from(UNIT)
        };
        let (set, sign, length) = match (surplus, parts.iter().max_by_key(gain)) {
            (Some(letter), _) => (1 << letter, -1.0, 0.0),
            (_, Some(part)) if gain(&part) > 0 => (part.0, 1.0, part.1.into()),
            _ => break,
        };
        let over_set =
            |values: &[f64]| sign * each_bit([set]).map(|letter| values[letter]).sum::<f64>();
        let column: Vec<f64> = inverse.iter().map(|row| over_set(row)).collect();
        let step = |row: usize| amounts[row] / column[row];
        let limiting = (0..letters).filter(|&row| column[row] > TOLERANCE);
        let Some(leaving) = limiting.min_by(|&one, &other| step(one).total_cmp(&step(other)))
        else {
            break;
        };
        let (step, loss) = (step(leaving), length - over_set(&prices));
        let pivot: Vec<f64> =
            inverse[leaving].iter().map(|value| value / column[leaving]).collect();
        for ((row, amount), factor) in inverse.iter_mut().zip(&mut amounts).zip(column) {
            row.iter_mut().zip(&pivot).for_each(|(value, by)| *value -= factor * by);
            *amount -= factor * step;
        }
        prices.iter_mut().zip(&pivot).for_each(|(price, by)| *price += loss * by);
        (inverse[leaving], amounts[leaving]) = (pivot, step);
    }
    Ok(prices)
}
