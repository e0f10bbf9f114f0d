//! Ranks, words and lists.

use super::routes::{finding_recurrence, table_of_limbs};
use super::{
    COPIES_IN_A_LONG_PRODUCT, FEW_BYTES, LEAF_LETTERS, Load, MOST_BEFORE_REFUSING, MatrixSize,
};

/// Whether a list may keep some hundred bytes for each letter of a word.
pub fn can_walk(letters: u64, free_memory: usize) -> bool {
    letters <= 100_000.min(free_memory as u64 / 4096)
}

/// Whether so many tails of up to `letters` letters are written out, when a list has had `listed`
/// words and its sets may have `most`. Single letters have no smaller sets to fall back on.
pub fn are_few_tails(count: u64, letters: u64, listed: u64, most: u64, room: usize) -> bool {
    let most_letters = room as u64 / 64;
    match letters {
        ..=1 => count <= most.max(listed).min(most_letters),
        _ => count <= most && count * letters <= most_letters.min(1 << 16),
    }
}

/// Whether sets of `most` tails have paid so well that twice as many are tried. Larger sets save
/// more each time that they come again, but come again less often.
pub fn have_tails_paid(most: u64, listed: u64, written: u64) -> bool {
    most < 8192 && listed >= 16 * written.max(4 * most)
}

/// Whether a few words are better served by making layers twice than by keeping so many bytes.
pub fn are_layers_wasted(kept_bytes: usize, bytes_between: usize, words: u64) -> bool {
    words <= 16 && kept_bytes > FEW_BYTES.max(4 * bytes_between)
}

/// Filling and keeping a table whose counts have `limbs` limbs on average, and walking down it.
pub fn spelling_by_table(load: &Load, limbs: f64, words: f64) -> f64 {
    table_of_limbs(load, limbs) + 6.0 * limbs * load.cells + walking(load.layers, limbs, words)
}

/// Taking words of so many letters through counts of so many limbs.
pub fn walking(letters: f64, limbs: f64, words: f64) -> f64 {
    words * letters * (30.0 + 2.0 * limbs)
}

/// Finding the recurrence of that order, and the numerator of each cell in each column.
pub fn preparing_halving(matrix: MatrixSize, columns: usize, order: f64) -> f64 {
    let bits = order * (matrix.fan_out + 1.0).log2();
    let nodes = matrix.cells * columns as f64;
    let numerators = (nodes + 20.0) * order * order * (30.0 + (bits / 64.0).powi(2));
    let layers = 2.0 * order * columns as f64 * matrix.weight() * (40.0 + bits / 64.0);
    finding_recurrence(order, Some(bits)) + layers + numerators
}

/// One round of products over a whole word, whose count has `bits` bits.
fn round_of_halving(order: f64, bits: f64) -> f64 {
    order * bits * (7.0 + order / 8.0)
}

/// The same words by halves, with a recurrence of that order.
pub fn spelling_by_halves(order: f64, letters: u64, bits: f64, words: f64) -> f64 {
    let rounds = (letters as f64 / LEAF_LETTERS as f64 + 1.0).log2();
    let word =
        letters as f64 * (200.0 + 100.0 * order) + 2.0 * rounds * round_of_halving(order, bits);
    (words + 0.2) * word
}

pub fn ranking_by_halves(order: f64, letters: u64, bits: f64) -> f64 {
    spelling_by_halves(order, letters, bits, 0.2)
}

/// What a table spends on the sums along a word that it ranks.
pub fn reading_along(letters: u64, bits: f64) -> f64 {
    letters as f64 * (100.0 + bits / 40.0)
}

/// What may be spent to find a recurrence for halving, when the table costs so much.
pub fn halving_share(table: f64) -> f64 {
    (table / 6.0).min(4.0 * MOST_BEFORE_REFUSING)
}

/// The memory that a halving keeps, and what each word takes, if its last layer has so many bytes.
pub fn bytes_of_halving(layer_bytes: f64, letters: u64) -> (usize, usize) {
    let each_word = (2 * COPIES_IN_A_LONG_PRODUCT + 4) as f64 * layer_bytes + 4.0 * letters as f64;
    ((3.0 * layer_bytes) as usize, each_word as usize)
}

/// The layers that a group of words goes through together, which are to stay in the cache.
pub const CACHED_BYTES: usize = 64 << 10;

/// Whether totals of so many bytes are kept, when a table that can do without most of its layers
/// costs `times` as much.
pub fn keeps_totals(bytes: f64, times: f64, free_memory: usize) -> bool {
    bytes < free_memory as f64 / 3.0 && (bytes < FEW_BYTES as f64 || times > 4.0)
}

/// A layer of so many arcs and nodes in a table of terms, whose counts have so many limbs.
pub fn layer_of_terms(arcs_and_nodes: f64, limbs: f64) -> f64 {
    1_000.0 + arcs_and_nodes * (3.0 + 0.8 * limbs)
}

/// One word through a table of terms, which reads so many nodes for each count. An arch takes
/// about four times its least length, and a letter of it some six counts.
pub fn word_by_terms(letters: u64, least_length: u64, nodes: f64, limbs: f64) -> f64 {
    let in_arches = letters.min(least_length.saturating_mul(4)) as f64;
    in_arches * 6.0 * (200.0 + nodes * (10.0 + limbs)) + letters as f64 * (1_000.0 + 20.0 * limbs)
}

/// What one more entry adds to a table that is kept for its words.
pub fn kept_table_per_entry(layers: u64, columns: usize, bits: f64) -> f64 {
    layers.min(2_000) as f64 * columns as f64 * (4.0 + bits.min(10_000.0) / 100.0)
}

/// So many words from covers that took `counting` to count. Words share their first letters, whose
/// counts are the dear ones.
pub fn recounting(counting: f64, words: u64) -> f64 {
    4.0 * counting * (words as f64).cbrt() + 1e6 * words as f64
}
