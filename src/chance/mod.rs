//! Random letters: the chance of a k-universal word, the wait for one, and how fast they multiply.
//!
//! Letters come from a `Source`, and independent ones from a source of one state. An `Experiment`
//! feeds them to a language. The source, the language's DFA and the rests then make one `markov`
//! chain, which answers every question: exactly, between proven `bounds`, or with a `sample`.
//!
//! The rests can be 2^σ, and independent letters do without them. An arch ends when the last required
//! letter has come, and by inclusion and exclusion that is a signed sum of simpler events: that the
//! first of some letters comes. For a die, the wait for all six faces is
//! 6·6/1 − 15·6/2 + 20·6/3 − 15·6/4 + 6·6/5 − 6/6 = 14.7. Sets of letters that the `weighted_dfa`
//! cannot tell apart share one of these `terms`. `signed` follows the terms letter by letter, and
//! `wait` solves them by `elimination`, and leaves the way from the last arch to the chain.
//!
//! `entropy` is the same chain with counts for chances. `growth` bounds the spectral radius of one
//! component.

mod bounds;
mod distribution;
mod elimination;
mod entropy;
mod experiment;
mod growth;
mod markov;
mod quantile;
mod rational;
mod reach;
mod sample;
mod signed;
mod source;
mod sums;
mod symmetry;
mod terms;
#[cfg(test)]
mod tests;
mod wait;
mod weighted_dfa;

pub use bounds::{Bounds, Decimal, Rounding};
pub use distribution::{BadWeights, Distribution};
pub use entropy::{Entropy, entropy};
pub use experiment::Experiment;
pub use growth::{HasWord, Radii};
pub use rational::Rational;
pub use source::{BadSource, Source};
pub use wait::Wait;
