//! The automata and the models, and the shares of their race.

use super::{BLOCK, NEGLIGIBLE};

/// Whether words reach so little of an NFA that a DFA for just their lengths is tried first.
pub fn are_short_words(longest: u64, nfa_states: usize) -> bool {
    longest < nfa_states as u64 / 8
}

/// Whether the rests are so few that no sum over sub-alphabets could be smaller.
pub fn are_few_rests(rests: f64, letters: usize) -> bool {
    rests <= 8.0 * (letters as f64 + 1.0)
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
