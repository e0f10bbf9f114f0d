//! The index of a word, and the least and greatest index in a language, with witnesses.
//!
//! An *arch* is a shortest piece of a word that has every required letter, and the *rest* is what
//! follows the last arch. Over `[abc]`, `abacbcab` is `(abac)(bca)b`. Its *index* is 2, the number
//! of arches, so every word of 2 letters is a subsequence of it. Other letters are read and ignored.
//!
//! The NFA is trimmed and has a word, and at least one letter is required. `least` takes polynomial
//! time. `greatest` moves through the `condensation` of the NFA and hands the hard cases to `search`.
//! `shortest` has searches of its own. `parts` sees a language as words of a dictionary, and `sieve`
//! takes few words over many letters one by one.

mod arches;
mod breadth_first;
mod condensation;
mod greatest;
mod least;
#[cfg(test)]
mod oracle;
mod parts;
mod restriction;
mod rests;
mod search;
mod shortest;
mod sieve;
mod succession;
mod witness;

pub use arches::{Factorisation, Rest};
pub use greatest::{Greatest, greatest_index, universal_word};
pub use least::least_index;
pub use parts::{Offer, Parts, Tallies, Tally};
pub use restriction::universal_words;
pub use shortest::shortest_word;
pub use sieve::Sieve;
pub use witness::Lasso;
