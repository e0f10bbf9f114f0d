//! Counting, ranking, unranking and sampling the k-universal words of a language.
//!
//! `Counter` answers the queries. It picks an automaton whose paths are what is counted (a
//! `Selection`), builds its `product` with the rests, and counts that graph's paths by a `sweep`
//! over the lengths, by a `recurrence`, or as `totals` over all lengths.

mod automata;
mod counter;
mod limbs;
mod modular;
mod perfect;
mod product;
mod ranking;
mod recurrence;
mod selection;
mod slice;
mod sweep;
mod tally;
#[cfg(test)]
mod tests;
mod totals;
mod words;

pub use counter::Counter;
pub use slice::{Count, Fraction, Lengths, NoWord, Order, Slice, Unit};
pub use words::Words;
