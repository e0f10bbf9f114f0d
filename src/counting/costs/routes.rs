//! Tables, recurrences and the other routes of a count.

use super::{BLOCK, LONG_ENTRY, Load, MOST_BEFORE_REFUSING, MatrixSize, NEGLIGIBLE, WORTH_THREADS};
use crate::budget::Cap;

/// Whether two polynomials are multiplied by their values, for a result of so many coefficients of
/// `bits` bits. Interpolating takes the square of their number.
pub fn multiplies_by_values(count: usize, bits: usize) -> bool {
    count <= 80 && bits > 2_000 + 4 * count * count
}

/// Arcs that may be visited to bound the bits of a count, as a small part of the table's work.
pub fn arcs_to_bound_bits(load: &Load) -> f64 {
    (load.entries / 8.0).min(2e7)
}

/// Whether a table is long enough to pay for measuring how fast its counts can grow.
pub fn measures_growth(load: &Load, matrix: MatrixSize) -> bool {
    load.entries > 1000.0 * matrix.entries
}

/// A table whose counts have `limbs` limbs on average.
pub fn table_of_limbs(load: &Load, limbs: f64) -> f64 {
    30.0 * load.layers + (load.entries + load.cells / 2.0) * (3.0 + 0.7 * limbs)
}

/// A table modulo a number, in machine words.
pub fn table_of_words(load: &Load) -> f64 {
    30.0 * load.layers + 2.0 * load.entries + 10.0 * load.cells
}

/// How many ordinary entries a tap of a filter costs.
const TAP: f64 = 2.0;

/// A table in one lane, which is reduced every `period` layers.
pub fn table_in_one_lane(load: &Load, period: u32) -> f64 {
    0.045
        * (load.entries
            + LONG_ENTRY * load.long_entries
            + load.cells * (2.0 + 2.5 / f64::from(period)))
}

/// A table for one batch of primes, which fills `lanes` lanes in each column.
pub fn table_in_lanes(load: &Load, period: u32, lanes: f64) -> f64 {
    lanes * table_in_one_lane(load, period) + 40.0 * load.layers
}

/// Finding the primes, and rebuilding the results from their residues.
pub fn chinese_remainders(primes: f64, results: f64) -> f64 {
    primes * (5_000.0 + results * (60.0 + 0.7 * primes))
}

/// Bounding the order of the recurrence, from a matrix with so many entries.
pub fn analysing_cycles(entries: usize) -> f64 {
    NEGLIGIBLE + 100.0 * entries as f64
}

/// Berlekamp–Massey on terms of up to `bits` bits, or on residues.
pub fn finding_recurrence(order: f64, bits: Option<f64>) -> f64 {
    let one_prime = 4.0 * order * order;
    bits.map_or(one_prime, |bits| {
        let limbs = bits / 64.0 + 1.0;
        (limbs / 2.0 + 2.0) * (one_prime + 4.0 * order * limbs)
            + order * order * (60.0 + limbs * limbs / 4.0)
    })
}

/// `terms` consecutive terms near `index`, which have `bits` bits or are residues.
pub fn following_recurrence(order: f64, index: u64, terms: u64, bits: Option<f64>) -> f64 {
    let (squarings, limbs) = ((index as f64 + 2.0).log2(), bits.unwrap_or(64.0) / 64.0);
    let distant = match bits {
        None => squarings * order * (order + 30.0),
        Some(_) => order * 4.0 * limbs.powf(1.5) + order * order * (2.0 * limbs + 80.0 * squarings),
    };
    order.min(terms as f64) * distant + terms as f64 * order * (10.0 + 2.0 * limbs)
}

/// So many whole layers, for one batch of primes.
pub fn whole_layers(matrix: MatrixSize, columns: usize, layers: f64) -> f64 {
    let lanes = columns.div_ceil(BLOCK) as f64 * BLOCK as f64;
    layers * (100.0 + 0.045 * lanes * (matrix.weight() + 10.0 * matrix.cells))
}

/// Learning that no combination of whole layers has that order or less.
pub fn guessing_recurrence(matrix: MatrixSize, columns: usize, order: f64) -> f64 {
    whole_layers(matrix, columns, 2.0 * order) + 4.0 * finding_recurrence(order, None)
}

/// What may be spent on that guess, when the count costs so much without it.
pub fn whole_layers_share(cost: f64) -> f64 {
    match cost {
        ..WORTH_THREADS => 0.0,
        _ if cost > Cap::Steps.most() as f64 => 2.0 * MOST_BEFORE_REFUSING,
        // The guess has one thread, and the count has them all.
        _ => cost / 16.0,
    }
}

/// The entries of a matrix that cost as much as so many taps for each arch.
pub fn taps_as_entries(taps: f64) -> f64 {
    TAP * taps
}

/// Running filters with so many taps in all their passes up to the length `last`, in one lane.
pub fn filtering(taps: f64, last: u64) -> f64 {
    0.045 * TAP * taps * (last as f64 + 1.0)
}

/// The greatest degree of a common denominator of filters.
pub const LONGEST_DENOMINATOR: usize = 40;

/// What merging may spend on the way to a power of numerators, when a table costs so much.
pub fn powers_share(table: f64, k: usize) -> f64 {
    if k < 8 { 0.0 } else { (table / 100.0).min(2e7) }
}

/// A series up to `last` from a recurrence of that order, and its products with so many limbs.
pub fn dividing_series(last: u64, order: usize, bits: f64, limbs: f64) -> f64 {
    last as f64 * (order as f64 + 4.0) * (150.0 + bits / 64.0) + limbs * bits / 64.0
}

/// One total of about so many limbs for each cell and column of a matrix without cycles.
pub fn totalling(matrix: MatrixSize, columns: usize, limbs: f64) -> f64 {
    columns as f64 * (matrix.entries + 2.0 * matrix.cells) * (3.0 + 0.7 * limbs)
}
