//! Counting, ranking, unranking and sampling the k-universal words of a language.

mod counter;
mod slice;

pub use counter::{Counter, Words};
pub use slice::{Count, Fraction, Lengths, NoWord, Order, Slice, Unit};
