//! A class such as `[a-z]` or `\D`, before an alphabet cuts it down.

use super::letter_set::{gaps, merged};
use std::ops::{Range, RangeInclusive};

const CODE_POINTS: u32 = char::MAX as u32 + 1;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharClass {
    ranges: Vec<Range<u32>>,
    has_named_letters: bool,
    /// It was written with a negation, so only a declared alphabet gives it a meaning.
    needs_alphabet: bool,
}

impl CharClass {
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> CharClass {
        let code_points =
            |range: RangeInclusive<char>| u32::from(*range.start())..u32::from(*range.end()) + 1;
        let ranges = merged(ranges.into_iter().map(code_points).collect());
        CharClass { ranges, ..CharClass::default() }
    }

    pub fn union<'a>(classes: impl IntoIterator<Item = &'a CharClass>) -> CharClass {
        let mut all = CharClass::default();
        for class in classes {
            all.ranges.extend_from_slice(&class.ranges);
            all.has_named_letters |= class.has_named_letters;
            all.needs_alphabet |= class.needs_alphabet;
        }
        CharClass { ranges: merged(all.ranges), ..all }
    }

    pub fn negated(&self) -> CharClass {
        CharClass {
            ranges: gaps(&self.ranges, CODE_POINTS),
            has_named_letters: !self.has_named_letters,
            needs_alphabet: true,
        }
    }

    /// With both cases of each ASCII letter that it has.
    pub fn caseless(&self) -> CharClass {
        let has = |letter: char| self.ranges.iter().any(|range| range.contains(&letter.into()));
        let either = ('a'..='z').filter(|&lower| has(lower) || has(lower.to_ascii_uppercase()));
        let both = either.flat_map(|lower| [lower, lower.to_ascii_uppercase()]);
        CharClass::union([self, &CharClass::new(both.map(|letter| letter..=letter))])
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().cloned().flatten().filter_map(char::from_u32)
    }

    pub fn needs_alphabet(&self) -> bool {
        self.needs_alphabet
    }

    pub(super) fn ranges(&self) -> &[Range<u32>] {
        &self.ranges
    }

    pub(super) fn has_named_letters(&self) -> bool {
        self.has_named_letters
    }
}
