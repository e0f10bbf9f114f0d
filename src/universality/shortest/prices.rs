//! A price for each letter, such that no part is shorter than its letters are worth.
//!
//! The missing letters then take at least their worth in letters. With every price 1 that is just
//! their number. But a dictionary has no `q` without two vowels, so the consonants are worth more,
//! and the vowels less. Where a word has a bounded number of parts, each is granted an *allowance*
//! beside its length, which lets the prices rise further.
//!
//! The best prices solve the dual of the cover's linear programme. They are
//! found in floating point and then checked in whole numbers, so rounding costs time and nothing else.

use crate::budget::{Budget, Growth, Limited};
use crate::universality::rests::each_bit;

/// The price of one letter of length.
pub(super) const UNIT: u32 = 1 << 14;

const MOST_PIVOTS: usize = 1000;
const TOLERANCE: f64 = 1e-7;

pub(super) struct Prices {
    /// For each byte of a set of letters, the worth of each value.
    bytes: Vec<[u32; 256]>,
    pub allowance: u32,
}

/// The parts as their letters and lengths, and what bounds a word of them.
pub(super) struct Programme<'a> {
    pub parts: &'a [(u64, u32)],
    pub letters: usize,
    pub most_parts: u32,
    pub longest: u32,
}

impl Prices {
    pub fn of(programme: &Programme, budget: &Budget) -> Limited<Prices> {
        let dual = solve(programme, budget)?;
        let rounded = Prices::rounded(&dual, programme.longest, 1.0);
        // The part that is furthest from paying for its letters says how far all must come down.
        let ratio = |&(letters, length): &(u64, u32)| {
            f64::from(length * UNIT + rounded.allowance) / f64::from(rounded.worth(letters) + 64)
        };
        let prices = Prices::rounded(
            &dual,
            programme.longest,
            programme.parts.iter().map(ratio).fold(1.0, f64::min),
        );
        let pays = |&(letters, length): &(u64, u32)| {
            prices.worth(letters) <= length * UNIT + prices.allowance
        };
        Ok(if programme.parts.iter().all(pays) {
            prices
        } else {
            Prices { bytes: Vec::new(), allowance: 0 }
        })
    }

    /// From a value for each letter, which is scaled, and then that of the bound on the parts.
    fn rounded(dual: &[f64], longest: u32, scale: f64) -> Prices {
        let whole = |value: f64| (value.min(longest.into()) * f64::from(UNIT)) as u32;
        let (bound, letters) = dual.split_last().expect("the bound has a value");
        let byte = |values: &[f64]| {
            let prices: Vec<u32> = values.iter().map(|&value| whole(value * scale)).collect();
            std::array::from_fn(|set| {
                each_bit([set as u64]).filter_map(|bit| prices.get(bit)).sum()
            })
        };
        Prices { bytes: letters.chunks(8).map(byte).collect(), allowance: whole(-bound) }
    }

    #[inline(always)]
    pub fn worth(&self, mut letters: u64) -> u32 {
        let mut worth = 0;
        for byte in &self.bytes {
            (worth, letters) = (worth + byte[letters as usize & 255], letters >> 8);
        }
        worth
    }
}

/// The revised simplex method, from a basis in which each letter alone costs `longest`. There is a row
/// for each letter, and a last one for the bound on the parts.
fn solve(programme: &Programme, budget: &Budget) -> Limited<Vec<f64>> {
    let Programme { parts, letters, most_parts, longest } = *programme;
    let mut meter = budget.meter(Growth::Rests);
    let unit = |row: usize| Vec::from_iter((0..=letters).map(|other| f64::from(other == row)));
    let mut inverse: Vec<Vec<f64>> = (0..=letters).map(unit).collect();
    // Needing each letter a little differently keeps the method from going in circles.
    let needs = (0..letters).map(|row| 1.0 + 1e-5 * (row as f64).sqrt());
    let mut amounts: Vec<f64> = needs.chain([f64::from(most_parts) + 1e-3]).collect();
    let mut prices = [vec![f64::from(longest); letters], vec![0.0]].concat();
    for _ in 0..MOST_PIVOTS {
        meter.spend(4 * parts.len())?;
        let rounded = Prices::rounded(&prices, longest, 1.0);
        let gain = |part: &&(u64, u32)| {
            i64::from(rounded.worth(part.0)) - i64::from(part.1 * UNIT + rounded.allowance)
        };
        // A letter may be covered more than once, and a part be left unused. Neither has a length.
        let surplus = (0..letters).find(|&letter| prices[letter] < -TOLERANCE);
        let (rows, sign, length) = match (surplus, parts.iter().max_by_key(gain)) {
            (Some(letter), _) => (vec![letter], -1.0, 0.0),
            _ if prices[letters] > TOLERANCE => (vec![letters], 1.0, 0.0),
            (_, Some(part)) if gain(&part) > 1 => {
                (each_bit([part.0]).chain([letters]).collect(), 1.0, part.1.into())
            }
            _ => break,
        };
        let over_set = |values: &[f64]| sign * rows.iter().map(|&row| values[row]).sum::<f64>();
        let column: Vec<f64> = inverse.iter().map(|row| over_set(row)).collect();
        let step = |row: usize| amounts[row] / column[row];
        let limiting = (0..=letters).filter(|&row| column[row] > TOLERANCE);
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
