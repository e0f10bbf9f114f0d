//! Why a language gives no answer. `diagnostic` has the wording.

use crate::automata::{Alphabet, Letter};
use crate::budget::Exceeded;
use crate::chance::{BadSource, BadWeights};
use num_bigint::BigUint;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Error {
    Limit(Exceeded),
    /// `place` is where the letter first stands, if it is in a word that was given.
    UnknownLetter {
        alphabet: Arc<Alphabet>,
        letter: Letter,
        place: Option<usize>,
    },
    /// The operator ranges over an alphabet, and none is declared.
    NeedsAlphabet(Operator),
    AlphabetsDiffer([Arc<Alphabet>; 2]),
    /// An index is asked for over no letter.
    EmptyAlphabet,
    /// `of` names no letter.
    NothingRequired,
    /// A letter has no name.
    EmptyLetter,
    Negative,
    /// The first of these ends is the greater.
    BackwardsRange(BigUint, BigUint),
    BadModulus,
    BadWeights(Arc<Alphabet>, BadWeights),
    /// With the name of the state at fault.
    BadSource(BadSource, String),
    /// The source has letters, these among them, that the alphabet lacks.
    ForeignSource {
        alphabet: Arc<Alphabet>,
        letters: Arc<Alphabet>,
    },
    /// A source is under an alphabet that lacks this letter of its edges.
    CutSource(Letter),
    BadDigits,
    /// A quantile is asked for at a chance outside 0 to 1.
    BadLevel,
    /// Bounds that are as close as they get have the other number between them.
    TooClose,
    /// Random letters never begin with a word of the slice.
    NeverDrawn,
    /// Their chances to begin with each word of the slice have no finite sum.
    EndlessChances,
    /// Random letters are asked for from an alphabet that has none.
    NothingToDraw,
    NoPaths,
    NoWrittenDfa,
    /// This letter has a name, or is a sign in the notation of courses.
    NoTextbookForm(Letter),
    /// No expression was found that is small enough to be read back.
    LongExpression,
    Unsuited(Unsuited),
    PastEnd {
        rank: BigUint,
        size: BigUint,
    },
    EmptySlice,
    /// More distinct words are asked for than these, which the slice has.
    TooFewWords(BigUint),
    /// An infinite slice has no uniform sample.
    InfiniteSample,
    /// The system gave no key for a sample without a seed.
    NoRandomness,
    /// An infinite slice has no dictionary numbering.
    InfiniteOrder,
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    NegatedClass,
    Complement,
    Supersequences,
    IntersectionOfNone,
}

/// What a query needs of its slice, and this one lacks.
#[derive(Clone, Copy, Debug)]
pub enum Unsuited {
    NoModulus,
    NoPaths,
    NotPerfect,
    AllWordsOfOneLength,
    GreatestLength,
    AllLengths,
}
