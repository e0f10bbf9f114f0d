//! Letters, and the ordered sets of them that languages are written over.

use super::{CharClass, LetterSet};
use crate::budget::{Cap, Limited};
use crate::support::id_type;
use crate::support::text::only_char;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

id_type! {
    /// A letter's place in its alphabet, so ids compare as the letters do.
    LetterId
}

/// The derived order serves look-ups only; an alphabet has its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Letter {
    Char(char),
    /// Never one character long.
    Named(Arc<str>),
}

impl Letter {
    pub fn new(text: &str) -> Letter {
        only_char(text).map_or_else(|| Letter::Named(text.into()), Letter::Char)
    }

    pub fn as_char(&self) -> Option<char> {
        match self {
            Letter::Char(only) => Some(*only),
            Letter::Named(_) => None,
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Letter::Char(only) => only.to_string().into(),
            Letter::Named(name) => Cow::Borrowed(name),
        }
    }

    pub fn is_number(&self) -> bool {
        match self {
            Letter::Char(only) => only.is_ascii_digit(),
            Letter::Named(name) => name.bytes().all(|byte| byte.is_ascii_digit()),
        }
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Letter::Char(only) => only.fmt(f),
            Letter::Named(name) => name.fmt(f),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    letters: Vec<Letter>,
    /// The ids in `Letter`'s order: characters by code point, then names.
    sorted: Vec<LetterId>,
}

impl Alphabet {
    /// The letters in the order given; a repeated letter keeps its first place.
    pub fn in_order(letters: impl IntoIterator<Item = Letter>) -> Limited<Alphabet> {
        let mut numbered: Vec<(Letter, usize)> = letters.into_iter().zip(0..).collect();
        numbered.sort_unstable();
        numbered.dedup_by(|later, first| later.0 == first.0);
        Cap::Letters.check(numbered.len())?;
        numbered.sort_unstable_by_key(|&(_, place)| place);
        let letters: Vec<Letter> = numbered.into_iter().map(|(letter, _)| letter).collect();
        let mut sorted: Vec<LetterId> = (0..letters.len()).map(LetterId::new).collect();
        sorted.sort_unstable_by_key(|&id| &letters[id]);
        Ok(Alphabet { letters, sorted })
    }

    /// The letters by value if all are numbers, else by code point.
    pub fn inferred(letters: impl IntoIterator<Item = Letter>) -> Limited<Alphabet> {
        let mut letters: Vec<Letter> = letters.into_iter().collect();
        if letters.iter().all(|letter| letter.as_char().is_some()) {
            letters.sort_unstable();
        } else if letters.iter().all(Letter::is_number) {
            letters.sort_by_cached_key(|letter| {
                let value = letter.text().trim_start_matches('0').to_owned();
                (value.len(), value, letter.to_string())
            });
        } else {
            letters.sort_by_cached_key(Letter::to_string);
        }
        Alphabet::in_order(letters)
    }

    pub fn len(&self) -> usize {
        self.letters.len()
    }

    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    pub fn find(&self, letter: &Letter) -> Option<LetterId> {
        let place = self.sorted.binary_search_by(|&id| self.letters[id].cmp(letter)).ok()?;
        Some(self.sorted[place])
    }

    /// Whether every letter is one character, so that a word can be written as a string.
    pub fn is_textual(&self) -> bool {
        self.sorted.last().is_none_or(|&id| self.letters[id].as_char().is_some())
    }

    /// The letters of this alphabet that are in `class`.
    pub fn select(&self, class: &CharClass) -> LetterSet {
        let below = |bound: u32| {
            let is_below = |only: char| u32::from(only) < bound;
            self.sorted.partition_point(|&id| self.letters[id].as_char().is_some_and(is_below))
        };
        let chars = class.ranges().iter().map(|range| below(range.start)..below(range.end));
        let names = class.has_named_letters().then(|| below(u32::MAX)..self.len());
        chars.chain(names).flat_map(|places| &self.sorted[places]).copied().collect()
    }
}

impl std::ops::Index<LetterId> for Alphabet {
    type Output = Letter;

    fn index(&self, id: LetterId) -> &Letter {
        &self.letters[id]
    }
}
