//! Letters, and the ordered sets of them that languages are written over.

use super::letter_set::merged;
use super::{CharClass, LetterSet};
use crate::budget::{Cap, Limited};
use crate::support::CompactSort;
use crate::support::id_type;
use crate::support::text::only_char;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::Range;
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

/// Characters with consecutive code points, or one name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LetterRun {
    pub first: Letter,
    pub len: u32,
}

impl LetterRun {
    /// The characters of a class, in order.
    pub fn of_class(class: &CharClass) -> impl Iterator<Item = LetterRun> {
        let halves = |range: &Range<u32>| {
            [range.start..range.end.min(0xd800), range.start.max(0xe000)..range.end]
        };
        class.ranges().iter().flat_map(halves).filter_map(LetterRun::of_code_points)
    }

    fn of_code_points(range: Range<u32>) -> Option<LetterRun> {
        let first = Letter::Char(char::from_u32(range.start)?);
        (!range.is_empty()).then(|| LetterRun { first, len: range.end - range.start })
    }

    fn code_points(&self) -> Option<Range<u32>> {
        self.first.as_char().map(|first| u32::from(first)..u32::from(first) + self.len)
    }

    #[inline]
    pub fn letter(&self, offset: u32) -> Letter {
        let shifted = self.first.as_char().and_then(|c| char::from_u32(u32::from(c) + offset));
        shifted.map_or_else(|| self.first.clone(), Letter::Char)
    }

    pub fn letters(self) -> impl Iterator<Item = Letter> + Clone {
        (0..self.len).map(move |offset| self.letter(offset))
    }
}

impl From<Letter> for LetterRun {
    fn from(first: Letter) -> LetterRun {
        LetterRun { first, len: 1 }
    }
}

/// Letters in an order. They are kept as runs, so all of Unicode costs as little as `[a-z]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// Each run with the id of its first letter. No run continues the one before it.
    runs: Vec<(u32, LetterRun)>,
    /// The places of the runs in `Letter`'s order: characters by code point, then names.
    sorted: Vec<u32>,
}

impl Alphabet {
    /// The letters in the order given; a repeated letter keeps its first place.
    pub fn in_order(letters: impl IntoIterator<Item = impl Into<LetterRun>>) -> Limited<Alphabet> {
        let alphabet = Alphabet::of_any_size(letters);
        Cap::Letters.check(alphabet.len())?;
        Ok(alphabet)
    }

    /// As `in_order`, for letters that no automaton is built over.
    pub fn of_any_size(letters: impl IntoIterator<Item = impl Into<LetterRun>>) -> Alphabet {
        Alphabet::of_runs(&mut letters.into_iter().map(Into::into))
    }

    fn of_runs(runs: &mut dyn Iterator<Item = LetterRun>) -> Alphabet {
        let mut alphabet = Alphabet::default();
        // The code points so far are ranges that do not overlap, from start to end.
        let (mut names, mut taken) = (FxHashSet::default(), BTreeMap::<u32, u32>::new());
        for run in runs {
            let Some(Range { mut start, end }) = run.code_points() else {
                names.insert(run.first.clone()).then(|| alphabet.push(run));
                continue;
            };
            while start < end {
                start = taken.range(..=start).next_back().map_or(start, |(_, &end)| end.max(start));
                let stop = taken.range(start..).next().map_or(end, |(&next, _)| next.min(end));
                if let Some(new) = LetterRun::of_code_points(start..stop) {
                    taken.insert(start, stop);
                    alphabet.push(new);
                }
            }
        }
        alphabet.sorted.extend(0..alphabet.runs.len() as u32);
        alphabet.sorted.compact_sort_by_key(|&place| &alphabet.runs[place as usize].1.first);
        alphabet
    }

    fn push(&mut self, run: LetterRun) {
        let (len, start) = (self.len() as u32, run.first.as_char().map(u32::from));
        match self.runs.last_mut() {
            Some((_, last)) if last.code_points().is_some_and(|last| Some(last.end) == start) => {
                last.len += run.len;
            }
            _ => self.runs.push((len, run)),
        }
    }

    /// The letters by value if all are numbers, else by code point.
    pub fn inferred(letters: impl IntoIterator<Item = impl Into<LetterRun>>) -> Limited<Alphabet> {
        Alphabet::inferred_from(&mut letters.into_iter().map(Into::into))
    }

    fn inferred_from(runs: &mut dyn Iterator<Item = LetterRun>) -> Limited<Alphabet> {
        let (chars, mut runs): (Vec<LetterRun>, Vec<LetterRun>) =
            runs.partition(|run| run.first.as_char().is_some());
        // A name comes just after its first character, so a run of characters is cut there.
        let initials = runs.iter().filter_map(|name| name.first.text().chars().next());
        let cuts: BTreeSet<u32> = initials.chain('0'..='9').map(|c| u32::from(c) + 1).collect();
        for Range { mut start, end } in
            merged(chars.iter().filter_map(LetterRun::code_points).collect())
        {
            for cut in cuts.range(start..end).copied().chain([end]) {
                runs.extend(LetterRun::of_code_points(std::mem::replace(&mut start, cut)..cut));
            }
        }
        let are_numbers = runs.iter().all(|run| run.first.is_number());
        runs.sort_by_cached_key(|run| {
            let text = run.first.to_string();
            let value = if are_numbers { text.trim_start_matches('0') } else { "" };
            (value.len(), value.to_owned(), text)
        });
        Alphabet::in_order(runs)
    }

    pub fn len(&self) -> usize {
        self.runs.last().map_or(0, |(first, run)| (first + run.len) as usize)
    }

    pub fn all(&self) -> LetterSet {
        LetterSet::all(self.len())
    }

    #[inline]
    pub fn letter(&self, id: LetterId) -> Letter {
        let (first, run) = &self.runs[self.place_of(id.0)];
        run.letter(id.0 - first)
    }

    #[inline]
    fn place_of(&self, id: u32) -> usize {
        self.runs.partition_point(|&(first, _)| first <= id) - 1
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> + Clone {
        self.runs().flat_map(LetterRun::letters)
    }

    pub fn runs(&self) -> impl Iterator<Item = LetterRun> + Clone {
        self.runs.iter().map(|(_, run)| run.clone())
    }

    /// Some of the letters, in order.
    pub fn runs_of(&self, letters: &LetterSet) -> impl Iterator<Item = LetterRun> {
        letters.ranges().iter().flat_map(|ids| {
            self.runs[self.place_of(ids.start)..=self.place_of(ids.end - 1)].iter().map(
                |(first, run)| {
                    let (start, end) = (ids.start.max(*first), ids.end.min(first + run.len));
                    LetterRun { first: run.letter(start - first), len: end - start }
                },
            )
        })
    }

    pub fn find(&self, letter: &Letter) -> Option<LetterId> {
        self.ids_of(letter.clone().into()).next().map(|ids| LetterId(ids.start))
    }

    /// The ids that another alphabet has for some letters, or else the place of one that it lacks.
    /// A search gives the shift of a whole run, in which the next letters mostly are too.
    pub fn translate(&self, ids: &[LetterId], to: &Alphabet) -> Result<Vec<LetterId>, usize> {
        let (mut translated, mut known, mut shift) = (Vec::with_capacity(ids.len()), 0..0, 0);
        // Letters that are runs of their own, as in DNA, are remembered one by one.
        let mut recent = [(u32::MAX, 0); 32];
        for &id in ids {
            let slot = &mut recent[id.index() % 32];
            if slot.0 == id.0 {
                translated.push(LetterId(slot.1));
                continue;
            }
            if !known.contains(&id.0) {
                let image = to.find(&self.letter(id)).ok_or(translated.len())?.0;
                let around = |alphabet: &Alphabet, id: u32| {
                    let (first, run) = &alphabet.runs[alphabet.place_of(id)];
                    (id - first, first + run.len - id)
                };
                let (own, other) = (around(self, id.0), around(to, image));
                known = id.0 - own.0.min(other.0)..id.0 + own.1.min(other.1);
                shift = image.wrapping_sub(id.0);
            }
            *slot = (id.0, id.0.wrapping_add(shift));
            translated.push(LetterId(slot.1));
        }
        Ok(translated)
    }

    /// Those of the letters that this alphabet has.
    pub fn find_all(&self, letters: impl IntoIterator<Item = LetterRun>) -> LetterSet {
        LetterSet::from_ranges(letters.into_iter().flat_map(|run| self.ids_of(run)))
    }

    fn ids_of(&self, wanted: LetterRun) -> impl Iterator<Item = Range<u32>> {
        let run = |&place: &u32| &self.runs[place as usize];
        let from = self.sorted.partition_point(|place| run(place).1.first <= wanted.first);
        let last = wanted.letter(wanted.len - 1);
        let near = self.sorted[from.saturating_sub(1)..].iter().map(run);
        near.take_while(move |(_, run)| run.first <= last).filter_map(move |(id, run)| {
            let (Some(own), Some(wanted)) = (run.code_points(), wanted.code_points()) else {
                return (run.first == wanted.first).then_some(*id..id + 1);
            };
            let (start, end) = (own.start.max(wanted.start), own.end.min(wanted.end));
            (start < end).then(|| id + (start - own.start)..id + (end - own.start))
        })
    }

    /// Those of its letters that `other` lacks.
    pub fn outside(&self, other: &Alphabet) -> LetterSet {
        self.find_all(other.runs()).complement(self.len())
    }

    /// Whether every letter is one character, so that a word can be written as a string.
    pub fn is_textual(&self) -> bool {
        self.sorted
            .last()
            .is_none_or(|&place| self.runs[place as usize].1.first.as_char().is_some())
    }

    /// The letters of this alphabet that are in `class`.
    pub fn select(&self, class: &CharClass) -> LetterSet {
        let runs = self.runs().take_while(|_| class.has_named_letters() && !self.is_textual());
        let names = runs.filter(|run| run.first.as_char().is_none());
        self.find_all(LetterRun::of_class(class).chain(names))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random::{below, seeded};

    #[test]
    fn runs_behave_as_the_list_of_their_letters() {
        let mut rng = seeded(1);
        let mut random_runs = |digits_only: bool| -> Vec<LetterRun> {
            let names = if digits_only { ["10", "007", "23"] } else { ["ab", "10", "c!"] };
            let (base, width) = if digits_only { (b'0', 5) } else { (b'a', 9) };
            let runs = (0..below(&mut rng, 6)).map(|_| match below(&mut rng, 4) {
                0 => Letter::new(names[below(&mut rng, 3)]).into(),
                len => LetterRun {
                    first: Letter::Char((base + below(&mut rng, width) as u8).into()),
                    len: len as u32,
                },
            });
            runs.collect()
        };
        for round in 0..2000 {
            let (runs, others) = (random_runs(round % 3 == 0), random_runs(round % 3 == 0));
            let mut plain: Vec<Letter> = Vec::new();
            for letter in runs.iter().cloned().flat_map(LetterRun::letters) {
                plain.extend((!plain.contains(&letter)).then_some(letter));
            }
            let alphabet = Alphabet::in_order(runs.clone()).unwrap();
            assert_eq!(alphabet, Alphabet::in_order(plain.clone()).unwrap());
            assert!((0..plain.len()).all(|id| alphabet.letter(LetterId::new(id)) == plain[id]));
            let wanted: Vec<Letter> = others.iter().cloned().flat_map(LetterRun::letters).collect();
            let source = Alphabet::in_order(others.clone()).unwrap();
            let ids = Vec::from_iter(wanted.iter().filter_map(|letter| source.find(letter)));
            let each =
                wanted.iter().enumerate().map(|(at, letter)| alphabet.find(letter).ok_or(at));
            assert_eq!(source.translate(&ids, &alphabet), each.collect());
            let found = alphabet.find_all(others);
            let found: Vec<Letter> =
                alphabet.runs_of(&found).flat_map(LetterRun::letters).collect();
            assert!(found.iter().eq(plain.iter().filter(|letter| wanted.contains(letter))));
            plain.sort_by_key(Letter::to_string);
            if plain.iter().all(Letter::is_number) {
                plain.sort_by_key(|letter| letter.text().parse::<u32>().unwrap());
            }
            assert!(Alphabet::inferred(runs).unwrap().letters().eq(plain));
        }
    }
}
