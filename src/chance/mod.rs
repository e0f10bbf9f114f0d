//! Random letters: the chance of a k-universal word, the wait for one, and how fast they multiply.
//!
//! A `Distribution` of the letters turns a DFA into a Markov `chain`. An arch ends when the last required
//! letter has come, and by inclusion and exclusion that is a signed sum of simpler events: that the
//! first of some letters comes. For a die, the wait for all six faces is
//! 6·6/1 − 15·6/2 + 20·6/3 − 15·6/4 + 6·6/5 − 6/6 = 14.7. Sets of letters that the chain cannot tell
//! apart share one of these `terms`, so there are far fewer than 2^σ.
//!
//! `probability` follows the terms letter by letter, and `wait` solves them by `elimination`.
//! `growth` needs no terms: it bounds the spectral radius of one component.

mod chain;
mod distribution;
mod elimination;
mod growth;
mod probability;
mod rational;
mod reach;
mod sums;
mod symmetry;
mod terms;
#[cfg(test)]
mod tests;
mod wait;

pub use distribution::{BadWeights, Distribution};
pub use growth::{HasWord, Radii};
pub use probability::chance;
pub use rational::Rational;
pub use wait::{Wait, wait};
