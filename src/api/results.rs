//! The answers that have more than one part.

use super::Word;
use num_bigint::BigUint;

/// The least or the greatest index in a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extreme {
    /// The language has no word.
    NoWord,
    /// An index, and a word that has it.
    #[non_exhaustive]
    Reached {
        /// The number of arches.
        index: usize,
        /// A word of the language with that many.
        witness: Word,
    },
    /// There are words of ever greater index.
    Unbounded,
}

/// A word of a language, which may be too long to write out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The word itself.
    Word(Word),
    /// A word of more than 10,000 letters that repeats a loop.
    #[non_exhaustive]
    Looped {
        /// What comes before the loop.
        prefix: Word,
        /// What is repeated.
        cycle: Word,
        /// How often.
        times: BigUint,
        /// What comes after.
        suffix: Word,
    },
}

/// A word, cut each time that it has shown the whole alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arches {
    /// As many as the word's index.
    pub arches: Vec<Word>,
    /// What follows the last arch.
    pub rest: Word,
    /// A shortest word that is no subsequence.
    pub absent: Word,
}

/// A language's automaton, as it was written or else as it was built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The letters in order.
    pub alphabet: Vec<String>,
    /// Promised only for written, loaded and minimal automata.
    pub states: usize,
    /// Counted letter by letter, and promised for the same.
    pub transitions: u64,
    /// One start, no ε-move and no choice.
    pub deterministic: bool,
    /// Whether there are finitely many words.
    pub finite: bool,
}
