//! Counting, ranking, unranking and sampling the k-universal words of a language.
//!
//! Words are counted as the paths of an automaton that has one path for each. Its `product` with
//! the rests is a graph whose paths are just the k-universal ones, and the transfer matrix of that
//! graph counts them. For `/[ab]*/` and k = 1, the graph is a chain:
//!
//! ```text
//! (no letter yet) --2--> (one letter, loops 1) --1--> (both, loops 2, accepts)
//! ```
//!
//! It has 2^m − 2 paths of m letters. A `table` gets there one length after another, and a
//! `recurrence` in O(log m) products. Where the rests are too many, a sum over `subalphabets` or the
//! `covers` of a pangram stand in for them. `totals` and `perfect` count over all lengths, and
//! `ranking` and `words` go between words and their ranks.
//!
//! `plan` makes every choice between these, by the estimates of `costs`. `Counter` is the way in,
//! and keeps what one query can leave for the next. Each module uses only those declared before it.

mod costs;
mod criteria;
mod limbs;
mod modular;
mod polynomial;

mod ambiguity;
mod automata;
mod paths;
mod product;
mod table;

mod covers;
mod ranking;
mod recurrence;
mod subalphabets;
mod totals;
mod words;

mod perfect;
mod plan;

mod by_length;
mod recent;
mod shortlex;

mod counter;
mod numbering;
#[cfg(test)]
mod tests;

pub use counter::Counter;
pub use criteria::{Count, Criteria, Fraction, Lengths, NoWord, Order, Unit};
pub use product::SwapTest;
pub use words::{Bundle, Bundles, Sampling, Tails};
