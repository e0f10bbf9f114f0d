//! The arch factorisation of one word.

use crate::automata::{LetterId, LetterSet};
use crate::support::Bits;

/// The letters read since the last arch closed. Never the whole alphabet.
#[derive(Clone, Debug)]
pub struct Rest {
    bits: Vec<u64>,
    size: usize,
    letter_count: usize,
}

impl Rest {
    pub fn new(letter_count: usize) -> Rest {
        Rest { bits: vec![0; letter_count.div_ceil(64)], size: 0, letter_count }
    }

    /// Whether the letter closes an arch.
    #[inline]
    pub fn read(&mut self, letter: LetterId) -> bool {
        self.size += usize::from(self.bits.set(letter.index()));
        let closes = self.size == self.letter_count;
        if closes {
            self.bits.fill(0);
            self.size = 0;
        }
        closes
    }

    #[inline]
    pub fn has(&self, letter: LetterId) -> bool {
        self.bits.has(letter.index())
    }

    pub(super) fn first_missing(&self, letters: &LetterSet) -> Option<LetterId> {
        first_missing(&self.bits, letters)
    }
}

/// The least of `letters` whose bit is not set.
#[inline]
pub(super) fn first_missing(bits: &[u64], letters: &LetterSet) -> Option<LetterId> {
    let mut ranges = letters.ranges().iter();
    ranges
        .find_map(|range| bits.first_zero(range.start as usize..range.end as usize))
        .map(LetterId::new)
}

pub struct Arches {
    /// Where each arch ends; the rest follows the last.
    pub ends: Vec<usize>,
    rest: Rest,
}

impl Arches {
    pub fn of(word: &[LetterId], letter_count: usize) -> Arches {
        let mut rest = Rest::new(letter_count);
        let ends = (1..=word.len()).filter(|&end| rest.read(word[end - 1])).collect();
        Arches { ends, rest }
    }

    pub fn index(&self) -> usize {
        self.ends.len()
    }

    /// The arches of `word`, which these were made of.
    pub fn pieces<'a>(&self, word: &'a [LetterId]) -> impl Iterator<Item = &'a [LetterId]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &word[start..end])
    }

    pub fn rest<'a>(&self, word: &'a [LetterId]) -> &'a [LetterId] {
        &word[self.ends.last().map_or(0, |&end| end)..]
    }

    /// A shortest word that is no subsequence of `word`: the last letter of each arch, then one
    /// that the rest lacks.
    pub fn absent(&self, word: &[LetterId]) -> Vec<LetterId> {
        let missing = self.rest.first_missing(&LetterSet::all(self.rest.letter_count));
        self.ends.iter().map(|&end| word[end - 1]).chain(missing).collect()
    }
}
