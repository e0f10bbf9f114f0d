//! Proves a short recurrence on whole layers of the table.
//!
//! Each layer is the transfer matrix times the one before. So if a combination of the first L + 1
//! layers is zero in every cell, the same combination of any later ones is zero too, and all counts
//! obey a recurrence of order L. `/[ab]*a[ab]{14}/` has 32,768 cells, and L is 16.
//!
//! The combination is guessed by Berlekamp–Massey from a pseudo-random sum of each layer, and then
//! checked. A wrong guess costs time and nothing else.

use super::ResidualRecurrence;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs::{self, BLOCK};
use crate::counting::modular::{Modulus, Remainders, bits_per_prime, primes_below};
use crate::counting::paths::fan_out;
use crate::counting::product::Transfer;
use crate::counting::table::{LONG_LIMIT, LaneLayers, Layout, Window, centred, spread};
use crate::platform::threads;
use num_bigint::{BigInt, BigUint};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Terms beyond twice its order that a recurrence must fit before it is worth checking.
const SPARE_TERMS: usize = 4;

/// Bits that the primes must have beyond the coefficients before those are worth checking.
const SPARE_BITS: u64 = 30;

/// An order of at most `most_order` that the counts of the first `columns` columns obey: modulo the
/// modulus if that is a prime, and else over the integers.
pub fn proved_order(
    transfer: &Transfer,
    columns: usize,
    most_order: usize,
    modulus: Option<Modulus>,
    budget: &Budget,
) -> Limited<Option<u64>> {
    let limit = LONG_LIMIT.min((1 << 52) / transfer.fan_out.max(2));
    let is_usable = |modulus: &Modulus| {
        (1 << 20..limit).contains(&modulus.0) && machine_prime::is_prime(modulus.0)
    };
    let modulus = modulus.filter(is_usable);
    let width = if modulus.is_some() { 1 } else { (BLOCK / columns).max(1) };
    let bytes = Layout::bytes(transfer.cells.len(), columns as f64, width as f64);
    if limit < 1 << 24 || bytes > budget.free_memory() as f64 / 4.0 {
        return Ok(None);
    }
    let window = Window { cells: 0..transfer.cells.len(), columns: 0..columns };
    let layout = Layout::new(transfer, columns, width, budget)?;
    let layers = WholeLayers { transfer, window, layout, budget };
    let mut primes = modulus.into_iter().chain(primes_below(limit));
    let mut batch = || primes.by_ref().take(width).collect::<Vec<Modulus>>();
    let mut remainders = Remainders::new(0);
    let coefficients = loop {
        let primes = batch();
        let Some(guesses) = layers.guess(&primes, most_order)? else { return Ok(None) };
        for (&prime, guess) in primes.iter().zip(guesses) {
            // These are guesses, so an order that differs need not come from an unlucky prime.
            let is_first = remainders.numbers.is_empty();
            if remainders.add_recurrence(prime, guess, budget)?.is_ne() && !is_first {
                return Ok(None);
            }
        }
        let coefficients = remainders.signed();
        let bits = coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
        if modulus.is_some() || bits + SPARE_BITS < remainders.modulus.bits() {
            break coefficients;
        }
        // No root of a true combination is greater than the fan-out, which bounds its coefficients.
        if bits as f64 > coefficients.len() as f64 * (transfer.fan_out as f64 + 1.0).log2() + 64.0 {
            return Ok(None);
        }
    };
    let batches = match modulus {
        Some(modulus) => vec![vec![modulus]],
        None => {
            let bits_per_batch = width as f64 * bits_per_prime(limit);
            (0..=(bits_of_combination(transfer, &coefficients) / bits_per_batch) as usize)
                .map(|_| batch())
                .collect()
        }
    };
    let work = batches.len() as f64
        * costs::whole_layers(transfer.size(), columns, coefficients.len() as f64);
    let is_threaded = work > costs::WORTH_THREADS && bytes < budget.free_memory() as f64 / 64.0;
    let count = if is_threaded { budget.thread_count() } else { 1 };
    let vanishes = |batch: usize| layers.vanishes(&coefficients, &batches[batch]);
    let is_proved = !threads::in_parallel(count, batches.len(), vanishes)?.contains(&false);
    Ok(is_proved.then_some(coefficients.len() as u64 - 1))
}

/// No cell of the combination has more bits. In a signed matrix, a cell counts the words up to
/// each place where an arch can end, times a difference of two counts.
fn bits_of_combination(transfer: &Transfer, coefficients: &[BigInt]) -> f64 {
    let letter_bits = (fan_out(&transfer.automaton) as f64).max(1.0).log2();
    let order = coefficients.len() as f64;
    let bits = |(layer, coefficient): (usize, &BigInt)| {
        coefficient.bits() as f64 + layer as f64 * letter_bits
    };
    coefficients.iter().rev().enumerate().map(bits).fold(0.0, f64::max)
        + 3.0 * (order + 1.0).log2()
        + 4.0
}

struct WholeLayers<'a> {
    transfer: &'a Transfer,
    window: Window,
    layout: Layout,
    budget: &'a Budget,
}

impl WholeLayers<'_> {
    /// For each prime, the coefficients of a combination, from the latest layer's down.
    fn guess(&self, primes: &[Modulus], most_order: usize) -> Limited<Option<Vec<Vec<u64>>>> {
        let mut meter = self.budget.meter(Growth::Table);
        let mut layers = LaneLayers::new(self.transfer, &self.layout, primes, self.budget)?;
        let mut generator = ChaCha8Rng::seed_from_u64(0);
        let mut random = || u64::from(generator.next_u32());
        let weights: Vec<BigInt> = (0..64).map(|_| random().into()).collect();
        let source = |cell| (self.layout.row(cell), random() as usize % weights.len());
        let sources: Vec<(usize, usize)> = self.window.cells.clone().map(source).collect();
        let column_weights: Vec<u64> = self.window.columns.clone().map(|_| random()).collect();
        let weights = spread(&weights, primes);
        let mut sequences = vec![Vec::<BigUint>::new(); primes.len()];
        let find = |(terms, &prime): (&Vec<BigUint>, &Modulus)| {
            let found = ResidualRecurrence::find(terms, prime, self.budget)?;
            Ok(found.expect("every residue of a prime has an inverse").denominator)
        };
        let (most_terms, mut next_try) = (2 * most_order + SPARE_TERMS, 2 * SPARE_TERMS);
        for count in 1..=most_terms {
            layers.advance(&self.window, true, &mut meter)?;
            if count == 1 {
                layers.add_to_accepting(&self.window.cells, &vec![1.0; primes.len()]);
            }
            let sums = layers.sum(&sources, &weights, primes.len() * column_weights.len());
            for (place, (terms, prime)) in sequences.iter_mut().zip(primes).enumerate() {
                terms.push(
                    prime
                        .dot(sums[place..].iter().step_by(primes.len()).zip(&column_weights))
                        .into(),
                );
            }
            if count == next_try.min(most_terms) {
                let order = find((&sequences[0], &primes[0]))?.len() - 1;
                if 2 * order + SPARE_TERMS <= count {
                    return sequences
                        .iter()
                        .zip(primes)
                        .map(find)
                        .collect::<Limited<_>>()
                        .map(Some);
                }
                next_try += SPARE_TERMS + next_try / 8;
            }
        }
        Ok(None)
    }

    /// Whether the combination is zero modulo the primes. It is summed by Horner's rule.
    fn vanishes(&self, coefficients: &[BigInt], primes: &[Modulus]) -> Limited<bool> {
        let mut meter = self.budget.meter(Growth::Table);
        let mut layers = LaneLayers::new(self.transfer, &self.layout, primes, self.budget)?;
        for coefficient in coefficients {
            layers.advance(&self.window, true, &mut meter)?;
            let residues: Vec<f64> =
                primes.iter().map(|&prime| centred(coefficient, prime)).collect();
            layers.add_to_accepting(&self.window.cells, &residues);
        }
        let Window { cells, columns } = &self.window;
        let is_zero = |cell, column| {
            primes
                .iter()
                .enumerate()
                .all(|(place, prime)| layers.get(cell, column, place) % prime.0 as i64 == 0)
        };
        Ok(cells.clone().all(|cell| columns.clone().all(|column| is_zero(cell, column))))
    }
}
