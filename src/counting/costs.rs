//! Every estimate and threshold that chooses a method or a refusal. None changes an answer.
//!
//! They take plain numbers, and are of the work of all threads together. So a query takes the same
//! methods however many threads it has.
//!
//! Costs are nanoseconds on one core of an AMD EPYC (Zen 4, AVX-512), and need only be right within
//! a small factor. This prints each estimate beside the time that the work takes:
//!
//! ```sh
//! cargo test --release --lib estimates_beside_times -- --ignored --nocapture
//! ```

use crate::budget::Cap;

/// The size of all the layers of a table, estimated.
pub struct Load {
    pub layers: f64,
    /// Each is counted once for each column.
    pub cells: f64,
    pub entries: f64,
    /// Those of the entries that are in long rows.
    pub long_entries: f64,
    pub mean_columns: f64,
}

/// The size of a transfer matrix.
#[derive(Clone, Copy)]
pub struct MatrixSize {
    pub cells: f64,
    pub entries: f64,
    /// Those of the entries that are in long rows.
    pub long_entries: f64,
    pub fan_out: f64,
}

impl MatrixSize {
    /// In ordinary entries.
    pub fn weight(self) -> f64 {
        self.entries + LONG_ENTRY * self.long_entries
    }
}

/// Lanes that are summed together in registers.
pub const BLOCK: usize = 32;
/// Work this small is done by the plain kernel, without comparing methods.
pub const NEGLIGIBLE: f64 = 200_000.0;
/// Work from which primes are split over threads.
pub const WORTH_THREADS: f64 = 2e6;
/// What may be spent to learn whether a count that seems to have too many digits really has.
pub const MOST_BEFORE_REFUSING: f64 = 5e8;
/// The memory of a count in a list, without its digits.
pub const BYTES_PER_RESULT: usize = 100;
/// Cells from which long rows of lanes no longer fit the cache.
pub const CELLS_IN_CACHE: usize = 1000;
/// Primes beyond which the Chinese remainders cost more than any table of limbs.
pub const MOST_PRIMES: f64 = 1e6;
/// The length from which a short word is ranked by a count, which can take the recurrence.
pub const LENGTH_TO_RANK_BY_COUNTING: u64 = 200_000;
/// States beyond four times the NFA's from which words are counted without the whole DFA if they can.
pub const SPARE_DFA_STATES: usize = 20_000;
/// The same for the DFA of the reversed words, which is the last thing tried before the whole DFA.
pub const SPARE_REVERSED_STATES: usize = 100_000;
/// The most edges that removing ε-moves may lead to, for the test of ambiguity.
pub const MOST_EDGES_WITHOUT_MOVES: usize = 20_000_000;
/// Pairs of arcs that may be read to prove an NFA unambiguous.
pub const MOST_ARCS_TO_TEST_AMBIGUITY: usize = 2_000_000;
/// Arcs that may be read to find the swaps of letters that a DFA allows.
pub const MOST_ARCS_TO_FIND_SYMMETRY: usize = 200_000_000;
/// Transitions of the product with the rests from which other methods are tried beside it.
pub const TRANSITIONS_BEFORE_COMPARING: usize = 4096;
/// Rounds of refinement after which lumping gives up. Each reads every arc.
pub const MOST_LUMPING_ROUNDS: usize = 300;
/// The most that enumerating the sub-alphabets may cost for one modulus.
pub const MOST_TO_ENUMERATE: f64 = 1e13;
/// Arcs that one cell may visit to learn that its rest cannot become an arch.
pub const MOST_ARCS_TO_PRUNE: usize = 512;
/// Entries of the matrix that may be visited to sharpen the bound on a recurrence's order.
pub const MOST_ENTRIES_TO_BOUND_ORDER: usize = 50_000_000;
/// Terms that may be written out to find the recurrence of one residue class of lengths.
pub const MOST_TERMS_TO_DECIMATE: u64 = 20_000;
/// Bits from which products of coefficients are split over threads.
pub const THREADED_BITS: usize = 60_000;
/// Letters to spell from which words are split over threads.
pub const THREADED_LETTERS: u64 = 50_000;
/// The cost of a table from which words are ranked or spelt by halves, if that is cheaper.
pub const WORTH_HALVING: f64 = 2e7;
/// A piece of a word that a halving reads letter by letter.
pub const LEAF_LETTERS: u64 = 256;
/// The growth of the layers is measured between half of 2^this letters and all of them.
pub const LOG_OF_LENGTH_TO_MEASURE_GROWTH: u32 = 12;
/// A product by FFT takes this many times the memory of its result.
pub const COPIES_IN_A_LONG_PRODUCT: usize = 8;
/// Nodes up to which those that are only met at the wrong lengths are left out of a halving.
pub const MOST_NODES_TO_PHASE: usize = 256;
/// How many words a list is expected to be read for, when its method is chosen.
pub const WORDS_OF_A_LIST: u64 = 32;
/// The cost of a table from which a list does without it, though its words then come more slowly.
pub const WORTH_LISTING_BY_RANK: f64 = 5e7;
/// Memory that is not worth saving at the price of time.
pub const FEW_BYTES: usize = 64 << 20;
/// The most tails in a set at the start of a list.
pub const FIRST_TAILS: u64 = 16;
/// The memory for the tails that a list has written out.
pub const MOST_BYTES_OF_TAILS: usize = 16 << 20;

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

/// Whether two polynomials are multiplied by their values, for a result of so many coefficients of
/// `bits` bits. Interpolating takes the square of their number.
pub fn multiplies_by_values(count: usize, bits: usize) -> bool {
    count <= 80 && bits > 2_000 + 4 * count * count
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

/// Whether words reach so little of an NFA that a DFA for just their lengths is tried first.
pub fn are_short_words(longest: u64, nfa_states: usize) -> bool {
    longest < nfa_states as u64 / 8
}

/// Arcs that may be visited to bound the bits of a count, as a small part of the table's work.
pub fn arcs_to_bound_bits(load: &Load) -> f64 {
    (load.entries / 8.0).min(2e7)
}

/// Whether a table is long enough to pay for measuring how fast its counts can grow.
pub fn measures_growth(load: &Load, matrix: MatrixSize) -> bool {
    load.entries > 1000.0 * matrix.entries
}

/// Whether a table that costs so much is compared with its two halves.
pub fn tries_halves(cost: f64, matrix: MatrixSize) -> bool {
    cost > 10.0 * WORTH_THREADS + 2000.0 * matrix.entries
}

/// A table whose counts have `limbs` limbs on average.
pub fn table_of_limbs(load: &Load, limbs: f64) -> f64 {
    30.0 * load.layers + (load.entries + load.cells / 2.0) * (3.0 + 0.7 * limbs)
}

/// A table modulo a number, in machine words.
pub fn table_of_words(load: &Load) -> f64 {
    30.0 * load.layers + 2.0 * load.entries + 10.0 * load.cells
}

/// How many ordinary entries one with a long weight costs beyond itself.
const LONG_ENTRY: f64 = 4.0;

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
        _ => cost / 6.0,
    }
}

/// Whether the rests are so few that no sum over sub-alphabets could be smaller.
pub fn are_few_rests(rests: f64, letters: usize) -> bool {
    rests <= 8.0 * (letters as f64 + 1.0)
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

/// Writing a term with so many states and arcs as a rational function.
pub fn finding_fraction(states: usize, arcs: usize) -> f64 {
    2_000.0 + states as f64 * (30.0 * arcs as f64 + 40.0 * states as f64)
}

/// Whether filters that take `finding` are worth trying in place of a table that costs so much.
pub fn tries_filters(finding: f64, table: f64) -> bool {
    finding < table / 3.0
}

/// What one more entry adds to a count, exact if it gains `bits_per_letter` and else modular. From
/// some thousand layers on, a recurrence takes over.
pub fn table_per_entry(layers: u64, columns: usize, bits_per_letter: Option<f64>) -> f64 {
    let layers = layers.min(2_000) as f64;
    let primes = bits_per_letter.map_or(1.0, |bits| 1.0 + layers * bits / 40.0);
    layers * (1.5 + 0.1 * primes * (columns as f64).min(layers))
}

/// Exploring so many transitions of the product with the rests, and their part of the count. About
/// three make one entry.
pub fn rests_so_far(transitions: usize, each_entry: f64) -> (f64, f64) {
    (100.0 * transitions as f64, each_entry * transitions as f64 / 3.0)
}

/// What a rival of the rests may spend beside that.
pub fn rival_share(exploring: f64, table: f64, is_tight: bool) -> f64 {
    exploring * if is_tight { 0.03 } else { 0.5 } + table / 4.0
}

/// What a rival may have spent before the cheapest of the other models is run.
pub fn last_rival_share(cheapest: f64) -> f64 {
    cheapest / 8.0
}

/// What the rests may cost before they are given up for enumeration. When they are many at all,
/// they usually cost it a hundred times over.
pub fn patience_with_rests(enumerating: f64, is_tight: bool) -> f64 {
    if is_tight { enumerating } else { enumerating / 8.0 }
}

/// Minimising one term of a sum over sub-alphabets.
pub fn minimising_term(arcs_read: usize) -> f64 {
    2_000.0 + 4.0 * arcs_read as f64
}

/// Lumping the copies of a diagram's graph, which have so many arcs and nodes.
pub fn lumping_copies(size: f64) -> f64 {
    2_000.0 + 40.0 * size
}

/// Adding a term's weights of so many bits to those of an equal term.
pub fn weighing_term(weights: usize, bits: usize) -> f64 {
    weights as f64 * (100.0 + bits as f64 / 16.0)
}

/// Every sub-alphabet modulo one number, for `ends` rows and columns, and then the arches.
pub fn enumerating(terms: f64, states: f64, arcs: f64, ends: f64, layers: f64, k: f64) -> f64 {
    let each_layer = 0.06 * (arcs.min(states * states) + 4.0 * (states + ends));
    let arches = if ends > 1.0 { k * (layers * states).powi(2) / 2.0 } else { 0.0 };
    (terms + BLOCK as f64) * (40.0 + ends * layers * each_layer) + arches + NEGLIGIBLE
}

/// One total of about so many limbs for each cell and column of a matrix without cycles.
pub fn totalling(matrix: MatrixSize, columns: usize, limbs: f64) -> f64 {
    columns as f64 * (matrix.entries + 2.0 * matrix.cells) * (3.0 + 0.7 * limbs)
}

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

/// Cutting an automaton into parts, when so many paths may be followed.
pub fn finding_parts(paths: usize) -> f64 {
    5.0 * paths as f64
}

/// Trying a partial cover with so many offers, and making so many larger ones.
pub fn extending_cover(offers: usize, made: usize) -> f64 {
    40.0 + 0.7 * offers as f64 + 40.0 * made as f64
}

/// A transform over so many sets, and so many products of powers.
pub fn summing_subsets(sets: f64, products: f64) -> f64 {
    NEGLIGIBLE + 3.0 * sets + 100.0 * products
}

/// What the covers may spend, when another rival of the rests may spend `share`. On a dictionary
/// they are the favourite, but the sums over subsets have a cost that is sure.
pub fn covers_share(share: f64, summing_subsets: f64) -> f64 {
    (100.0 * share).min(summing_subsets / 2.0)
}

/// So many words from covers that took `counting` to count. Words share their first letters, whose
/// counts are the dear ones.
pub fn recounting(counting: f64, words: u64) -> f64 {
    4.0 * counting * (words as f64).cbrt() + 1e6 * words as f64
}

/// Whether one count, of words of so many letters, is tried before so many rests are explored.
pub fn probes_before_exploring(letters: u64, rests: f64) -> bool {
    letters <= 20_000 && rests > 4_000.0
}

/// What a diagram may spend, when merging for a count may spend `share`. It takes some times as long
/// as that, and the rests that it races against are all kept.
pub fn diagram_share(share: f64, is_tight: bool) -> f64 {
    if is_tight { 5.0 * share } else { share }
}

/// What the rests of a dictionary may cost, beside a model of that cost. They are seldom few.
pub fn patience_with_dictionary(estimate: f64) -> f64 {
    estimate / 32.0
}
