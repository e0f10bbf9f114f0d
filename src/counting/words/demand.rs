//! What will be asked of a codebook.

use crate::counting::costs;
use num_bigint::BigUint;

#[derive(Clone, Copy)]
pub struct Demand<'a> {
    pub purpose: Purpose,
    /// Absent if any rank may be.
    pub greatest_rank: Option<&'a BigUint>,
    pub words: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Ranking,
    Spelling,
    Listing,
}

impl Demand<'static> {
    pub const RANK: Self = Demand { purpose: Purpose::Ranking, greatest_rank: None, words: 1 };

    /// Nobody knows how far a list will be read.
    pub const LIST: Self = Demand {
        purpose: Purpose::Listing,
        greatest_rank: Some(&BigUint::ZERO),
        words: costs::WORDS_OF_A_LIST,
    };

    pub fn of_words(words: u64) -> Self {
        Demand { purpose: Purpose::Spelling, greatest_rank: None, words }
    }
}
