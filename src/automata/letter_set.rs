//! Sets of letters as ranges, so that a class of any width costs one edge.

use super::LetterId;
use std::ops::Range;

/// Sorted ranges of numbers that neither overlap nor touch.
pub(super) fn merged(mut ranges: Vec<Range<u32>>) -> Vec<Range<u32>> {
    ranges.retain(|range| !range.is_empty());
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, last| {
        let joins = next.start <= last.end;
        if joins {
            last.end = last.end.max(next.end);
        }
        joins
    });
    ranges.shrink_to_fit();
    ranges
}

/// The numbers below `end` that `merged` ranges leave out.
pub(super) fn gaps(ranges: &[Range<u32>], end: u32) -> Vec<Range<u32>> {
    let starts = std::iter::once(0).chain(ranges.iter().map(|range| range.end));
    let ends = ranges.iter().map(|range| range.start).chain([end]);
    merged(starts.zip(ends).map(|(start, end)| start..end).collect())
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LetterSet(Vec<Range<u32>>);

impl LetterSet {
    pub fn from_ranges(ranges: impl IntoIterator<Item = Range<u32>>) -> LetterSet {
        LetterSet(merged(ranges.into_iter().collect()))
    }

    pub fn all(letter_count: usize) -> LetterSet {
        LetterSet::from_ranges(std::iter::once(0..letter_count as u32))
    }

    pub fn union<'a>(sets: impl IntoIterator<Item = &'a LetterSet>) -> LetterSet {
        LetterSet::from_ranges(sets.into_iter().flat_map(|set| set.0.iter().cloned()))
    }

    pub fn complement(&self, letter_count: usize) -> LetterSet {
        LetterSet(gaps(&self.0, letter_count as u32))
    }

    pub fn intersection(&self, other: &LetterSet) -> LetterSet {
        let (mut left, mut right) = (self.0.iter().peekable(), other.0.iter().peekable());
        let mut common = Vec::new();
        while let (Some(a), Some(b)) = (left.peek(), right.peek()) {
            common.push(a.start.max(b.start)..a.end.min(b.end));
            if a.end < b.end {
                left.next()
            } else {
                right.next()
            };
        }
        LetterSet::from_ranges(common)
    }

    pub fn ranges(&self) -> &[Range<u32>] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = LetterId> + Clone {
        self.0.iter().cloned().flatten().map(LetterId)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(ExactSizeIterator::len).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, letter: LetterId) -> bool {
        let place = self.0.partition_point(|range| range.end <= letter.0);
        self.0.get(place).is_some_and(|range| range.start <= letter.0)
    }

    /// The least letter of a set that is not empty, as no label or class is.
    pub fn first(&self) -> LetterId {
        LetterId(self.0[0].start)
    }

    /// The letter of a set that has exactly one.
    pub fn only(&self) -> Option<LetterId> {
        matches!(&self.0[..], [range] if range.len() == 1).then(|| self.first())
    }

    /// How many of the letters come before `letter`.
    pub fn count_below(&self, letter: LetterId) -> usize {
        self.0.iter().map(|range| (range.start..range.end.min(letter.0)).len()).sum()
    }
}

impl FromIterator<LetterId> for LetterSet {
    fn from_iter<I: IntoIterator<Item = LetterId>>(letters: I) -> LetterSet {
        LetterSet::from_ranges(letters.into_iter().map(|letter| letter.0..letter.0 + 1))
    }
}
