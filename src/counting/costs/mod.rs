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

mod models;
mod routes;
mod words;

pub use models::*;
pub use routes::*;
pub use words::*;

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

/// How many ordinary entries one with a long weight costs beyond itself.
const LONG_ENTRY: f64 = 4.0;
