//! Takes words from their first letter on, when the words behind a prefix can be counted.
//!
//! Words that start alike go together, so a list costs little more than its last letters.

use crate::automata::{ClassAutomaton, ClassId, LetterId, StateId};
use crate::budget::{Budget, Limited};
use crate::counting::paths::UniversalPaths;
use crate::support::CompactSort;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// A bit for each required letter.
pub(super) type Missing = u128;

/// The words of a slice, for an unambiguous automaton and a k of at least 1.
pub(super) struct Course {
    pub automaton: Arc<ClassAutomaton>,
    /// The alphabet in order, as runs of letters of one class. A required letter is a run of its own.
    runs: Vec<(Range<u32>, ClassId, Missing)>,
    /// The required letters of each class, and all of them.
    pub of_class: Vec<Missing>,
    all: Missing,
    k: usize,
    perfect: bool,
    pub last: u64,
    /// A word may end with up to this many letters left.
    pub shortfall: u64,
}

/// Where a prefix leads. A column is the arches to come after the open one. After the last arch a
/// prefix stays in column 0, with no letter missing.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub states: Vec<StateId>,
    pub missing: Missing,
    pub column: usize,
    pub left: u64,
}

/// Counts the words behind a place.
pub(super) type Count<'a> = &'a mut dyn FnMut(&Place) -> Limited<BigUint>;

/// Takes a walker one letter on, and adds the walkers that go on from there.
pub(super) type Step<'a, W> =
    &'a mut dyn FnMut(Count, (Place, W), &mut Vec<(Place, W)>) -> Limited<()>;

/// What has the counts for a course.
pub(super) trait Guide {
    fn course(&self) -> &Course;

    /// Has each walker step until none is left, in the order that suits its counts.
    fn lead<W>(&self, walkers: Vec<(Place, W)>, budget: &Budget, step: Step<W>) -> Limited<()>;
}

impl Course {
    pub fn new(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Course {
        let (classes, required) = (&paths.automaton.classes, &paths.required.letters);
        let (mut runs, mut of_class) = (Vec::new(), vec![0; classes.len()]);
        for (bit, letter) in required.iter().enumerate() {
            runs.push((letter.0..letter.0 + 1, classes.of(letter), 1 << bit));
            of_class[classes.of(letter)] |= 1 << bit;
        }
        let ignored = required.complement(classes.letter_count());
        for class in classes.ids() {
            let letters = classes.members(class).intersection(&ignored);
            runs.extend(letters.ranges().iter().map(|range| (range.clone(), class, 0)));
        }
        runs.compact_sort_by_key(|run| run.0.start);
        Course {
            automaton: paths.automaton.clone(),
            runs,
            of_class,
            all: (1 << required.len()) - 1,
            k: paths.k,
            perfect: paths.perfect,
            last: *lengths.end(),
            shortfall: lengths.end() - lengths.start(),
        }
    }

    fn start(&self) -> Place {
        let states = vec![ClassAutomaton::START];
        Place { states, missing: self.all, column: self.k - 1, left: self.last }
    }

    fn is_word(&self, place: &Place) -> bool {
        let accepts = |&state: &StateId| self.automaton.accepting[state];
        place.missing == 0 && place.left <= self.shortfall && place.states.iter().any(accepts)
    }

    /// The letters that its arches need at least.
    fn least_letters(&self, place: &Place) -> u64 {
        u64::from(place.missing.count_ones())
            + place.column as u64 * u64::from(self.all.count_ones())
    }

    /// Whether a longer word may start with the prefix.
    fn goes_on(&self, place: &Place) -> bool {
        let is_complete = place.missing == 0 && self.perfect;
        !place.states.is_empty() && !is_complete && place.left >= self.least_letters(place).max(1)
    }

    /// The same place, in the next column if its arch has closed.
    fn settled(&self, place: &Place) -> Place {
        match (place.missing, place.column.checked_sub(1)) {
            (0, Some(column)) => Place { missing: self.all, column, ..place.clone() },
            _ => place.clone(),
        }
    }

    /// Visits the runs of letters in order, each with where it leads in the same column and the words
    /// behind one of its letters, for as long as `visit` says.
    fn each_run(
        &self,
        from: &Place,
        count: Count,
        mut visit: impl FnMut(&Range<u32>, &Place, &BigUint) -> bool,
    ) -> Limited<()> {
        let mut next = Place { left: from.left - 1, ..from.clone() };
        // Runs have equal counts if they lead to the same states, and are not new or of one class.
        let mut counts: Vec<(Option<ClassId>, Vec<StateId>, BigUint)> = Vec::new();
        for &(ref letters, class, bit) in &self.runs {
            next.missing = from.missing & !bit;
            next.states.clear();
            for arcs in from.states.iter().map(|&state| &self.automaton.arcs[state]) {
                let arcs = arcs[arcs.partition_point(|arc| arc.class < class)..].iter();
                next.states.extend(arcs.take_while(|arc| arc.class == class).map(|arc| arc.target));
            }
            let is_dead = next.states.is_empty() || next.left < self.least_letters(&next);
            let new = (from.missing & bit != 0).then_some(class);
            let words = match counts.iter().position(|it| it.0 == new && it.1 == next.states) {
                _ if is_dead => &BigUint::ZERO,
                Some(place) => &counts[place].2,
                None => {
                    counts.push((new, next.states.clone(), count(&next)?));
                    &counts[counts.len() - 1].2
                }
            };
            if !visit(letters, &next, words) {
                break;
            }
        }
        Ok(())
    }
}

/// How many of the words come before `word`, which may be any.
pub(super) fn rank(guide: &impl Guide, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
    let (course, mut rank) = (guide.course(), BigUint::ZERO);
    let start = Vec::from_iter((!word.is_empty()).then(|| (course.start(), word)));
    guide.lead(start, budget, &mut |count, (place, unread), walking| {
        let (letter, later) = (unread[0].0, &unread[1..]);
        course.each_run(&place, count, |letters, next, count| {
            rank += count * (letters.end.min(letter) - letters.start);
            if letter < letters.end && !later.is_empty() {
                let next = course.settled(next);
                rank += u8::from(course.is_word(&next));
                walking.extend(course.goes_on(&next).then_some((next, later)));
            }
            letter >= letters.end
        })
    })?;
    Ok(rank)
}

/// A prefix, and the words that start with it: each one's rank among those, and its place in the
/// batch. The least rank is last.
type Group = (Vec<LetterId>, Vec<(BigUint, usize)>);

/// Each rank is less than the number of words.
pub(super) fn words(
    guide: &impl Guide,
    ranks: &[BigUint],
    budget: &Budget,
) -> Limited<Vec<Vec<LetterId>>> {
    let (course, mut words) = (guide.course(), vec![Vec::new(); ranks.len()]);
    let mut all: Vec<(BigUint, usize)> = ranks.iter().cloned().zip(0..).collect();
    all.compact_sort_by(|one, other| other.cmp(one));
    let start: Vec<(Place, Group)> = vec![(course.start(), (Vec::new(), all))];
    guide.lead(start, budget, &mut |count, (place, (mut prefix, mut ranks)), walking| {
        let mut passed = BigUint::from(course.is_word(&place));
        course.each_run(&place, count, |letters, next, count| {
            let end = &passed + count * letters.len();
            while let Some((least, _)) = ranks.last().filter(|(least, _)| *least < end) {
                let offset = (least - &passed).div_floor(count).to_u32().expect("it is in the run");
                let start = &passed + count * offset;
                let limit = &start + count;
                let mut own = ranks.split_off(ranks.partition_point(|(rank, _)| *rank >= limit));
                own.iter_mut().for_each(|(rank, _)| *rank -= &start);
                let mut word =
                    if ranks.is_empty() { std::mem::take(&mut prefix) } else { prefix.clone() };
                word.push(LetterId(letters.start + offset));
                let next = course.settled(next);
                while let Some((_, slot)) = own.pop_if(|it| it.0.is_zero() && course.is_word(&next))
                {
                    words[slot].clone_from(&word);
                }
                walking.extend((!own.is_empty()).then_some((next, (word, own))));
            }
            passed = end;
            !ranks.is_empty()
        })
    })?;
    Ok(words)
}
