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
//! `recurrence` in O(log m) products; `by_length` takes the one that `costs` says is cheaper.
//! Where the rests are too many, `method` takes a sum over `subalphabets` in their place.
//! `totals` and `perfect` count over all lengths, and `ranking` and `words` go between words and
//! their ranks. `Counter` is the way in, and keeps what one query can leave for the next.

mod ambiguity;
mod automata;
mod by_length;
mod costs;
mod counter;
mod criteria;
mod limbs;
mod method;
mod modular;
mod numbering;
mod paths;
mod perfect;
mod plan;
mod product;
mod ranking;
mod recurrence;
mod subalphabets;
mod table;
#[cfg(test)]
mod tests;
mod totals;
mod words;

pub use counter::Counter;
pub use criteria::{Count, Criteria, Fraction, Lengths, NoWord, Order, Unit};
pub use words::{Bundle, Bundles, Sampling, Tails};
