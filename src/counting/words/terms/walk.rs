//! Takes words through a table of terms, from their first letter on.
//!
//! Words that start alike go together, so a list costs little more than its last letters.

use super::TermTable;
use super::column::{Column, Numbers};
use crate::automata::{ClassAutomaton, ClassId, LetterClasses, LetterId, LetterSet, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::counting::limbs::to_number;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A bit for each required letter.
type Missing = u128;

/// Weights that a walk remembers. The missing letters change only σ times in an arch.
const MOST_KNOWN_WEIGHTS: usize = 1 << 18;

/// The alphabet in order, as runs of letters of one class. A required letter is a run of its own.
pub(super) struct Letters {
    runs: Vec<(Range<u32>, ClassId, Missing)>,
    of_class: Vec<Missing>,
    all: Missing,
}

impl Letters {
    pub fn new(classes: &LetterClasses, required: &LetterSet) -> Letters {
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
        runs.sort_unstable_by_key(|run| run.0.start);
        Letters { runs, of_class, all: (1 << required.len()) - 1 }
    }
}

/// Where a prefix leads. After the last arch it stays in column 0, with no letter missing.
#[derive(Clone)]
struct Place {
    states: Vec<StateId>,
    missing: Missing,
    column: usize,
    left: u64,
}

impl Place {
    fn start(table: &TermTable) -> Place {
        let (states, column) = (vec![ClassAutomaton::START], table.columns.len() - 1);
        Place { states, missing: table.letters.all, column, left: table.last }
    }

    fn is_word(&self, table: &TermTable) -> bool {
        let accepts = |&state: &StateId| table.shape.automaton.accepting[state];
        self.missing == 0 && self.left <= table.shape.shortfall && self.states.iter().any(accepts)
    }

    /// The letters that its arches need at least.
    fn least_letters(&self, table: &TermTable) -> u64 {
        let arch = u64::from(table.letters.all.count_ones());
        u64::from(self.missing.count_ones()) + self.column as u64 * arch
    }

    /// Whether a longer word may start with the prefix.
    fn goes_on(&self, table: &TermTable) -> bool {
        let is_complete = self.missing == 0 && table.shape.perfect;
        !self.states.is_empty() && !is_complete && self.left >= self.least_letters(table).max(1)
    }

    /// Reads a letter, but stays in its column.
    fn read(&mut self, from: &Place, class: ClassId, bit: Missing, table: &TermTable) {
        self.states.clear();
        for &state in &from.states {
            let arcs = &table.shape.automaton.arcs[state];
            let arcs = arcs[arcs.partition_point(|arc| arc.class < class)..].iter();
            self.states.extend(arcs.take_while(|arc| arc.class == class).map(|arc| arc.target));
        }
        (self.missing, self.column, self.left) = (from.missing & !bit, from.column, from.left - 1);
    }

    fn with_next_arch(self, table: &TermTable) -> Place {
        match (self.missing, self.column.checked_sub(1)) {
            (0, Some(column)) => Place { missing: table.letters.all, column, ..self },
            _ => self,
        }
    }
}

/// The weighted sums of one column.
struct Sums<'a> {
    table: &'a TermTable,
    column: &'a Column,
    known: FxHashMap<(StateId, Missing), Vec<(u32, i128)>>,
    known_weights: usize,
    scratch: Vec<i128>,
    meter: Meter<'a>,
}

impl Sums<'_> {
    /// Visits the runs of letters in order, each with where it leads and the words behind one of
    /// its letters, for as long as `visit` says. `layer` is the one below `from`.
    fn each_run(
        &mut self,
        from: &Place,
        layer: &Numbers,
        mut visit: impl FnMut(&Range<u32>, &Place, &BigUint) -> bool,
    ) -> Limited<()> {
        let (table, mut next) = (self.table, from.clone());
        // Runs have equal counts if they lead to the same states, and are not new or of one class.
        let mut counts: Vec<(Option<ClassId>, Vec<StateId>, BigUint)> = Vec::new();
        for (letters, class, bit) in &table.letters.runs {
            self.meter.spend(8)?;
            next.read(from, *class, *bit, table);
            let is_dead = next.states.is_empty() || next.left < next.least_letters(table);
            let new = (from.missing & bit != 0).then_some(*class);
            let count = match counts.iter().position(|it| it.0 == new && it.1 == next.states) {
                _ if is_dead => &BigUint::ZERO,
                Some(place) => &counts[place].2,
                None => {
                    counts.push((new, next.states.clone(), self.count(&next, layer)?));
                    &counts[counts.len() - 1].2
                }
            };
            if !visit(letters, &next, count) {
                break;
            }
        }
        Ok(())
    }

    fn count(&mut self, place: &Place, layer: &Numbers) -> Limited<BigUint> {
        let (diagram, of_class) = (&self.column.diagram, &self.table.letters.of_class[..]);
        let mut count = BigUint::ZERO;
        for &state in &place.states {
            if self.known_weights > MOST_KNOWN_WEIGHTS {
                (self.known, self.known_weights) = Default::default();
            }
            let weights = self.known.entry((state, place.missing)).or_insert_with(|| {
                let missing =
                    |class: ClassId| (place.missing & of_class[class]).count_ones() as usize;
                let weights = diagram.weights(state, missing, &mut self.scratch);
                self.known_weights += weights.len() + 4;
                weights
            });
            let sum = layer.sum(weights);
            self.meter.spend((weights.len() + 8) * (8 + sum.len()))?;
            count += to_number(&sum);
        }
        Ok(count)
    }
}

/// Takes each walker down the table: `step` reads one letter, and adds the walkers that go on. The
/// highest go first, so that layers between checkpoints are made once for all.
fn descend<W>(
    table: &TermTable,
    mut waiting: Vec<(Place, W)>,
    budget: &Budget,
    mut step: impl FnMut(&mut Sums, &Numbers, (Place, W), &mut Vec<(Place, W)>) -> Limited<()>,
) -> Limited<()> {
    let mut room = Vec::new();
    for (number, column) in table.columns.iter().enumerate().rev() {
        let (known, known_weights, scratch) = Default::default();
        let meter = budget.meter(Growth::Output);
        let mut sums = Sums { table, column, known, known_weights, scratch, meter };
        let left = |(place, _): &(Place, W)| (place.column == number).then_some(place.left);
        while let Some(most_left) = waiting.iter().filter_map(left).max() {
            let (first, layers) = column.stretch(&table.shape, most_left - 1, &mut room, budget)?;
            let mut walking = std::mem::take(&mut waiting);
            while let Some(walker) = walking.pop() {
                match left(&walker).and_then(|left| (left - 1).checked_sub(first)) {
                    Some(layer) => step(&mut sums, &layers[layer as usize], walker, &mut walking)?,
                    None => waiting.push(walker),
                }
            }
        }
    }
    budget.poll(Growth::Output)
}

pub(super) fn rank(table: &TermTable, word: &[LetterId], budget: &Budget) -> Limited<BigUint> {
    let mut rank = BigUint::ZERO;
    let start = Vec::from_iter((!word.is_empty()).then(|| (Place::start(table), word)));
    descend(table, start, budget, |sums, layer, (place, unread), walking| {
        let (letter, later) = (unread[0].0, &unread[1..]);
        sums.each_run(&place, layer, |letters, next, count| {
            rank += count * (letters.end.min(letter) - letters.start);
            if letter < letters.end && !later.is_empty() {
                let next = next.clone().with_next_arch(table);
                rank += u8::from(next.is_word(table));
                walking.extend(next.goes_on(table).then_some((next, later)));
            }
            letter >= letters.end
        })
    })?;
    Ok(rank)
}

/// A prefix, and the words that start with it: each one's rank among those, and its place in the
/// batch. The least rank is last.
type Group = (Vec<LetterId>, Vec<(BigUint, usize)>);

pub(super) fn words(
    table: &TermTable,
    ranks: &[BigUint],
    budget: &Budget,
) -> Limited<Vec<Vec<LetterId>>> {
    let mut words = vec![Vec::new(); ranks.len()];
    let mut all: Vec<(BigUint, usize)> = ranks.iter().cloned().zip(0..).collect();
    all.sort_unstable_by(|one, other| other.cmp(one));
    let start: Vec<(Place, Group)> = vec![(Place::start(table), (Vec::new(), all))];
    descend(table, start, budget, |sums, layer, (place, (mut prefix, mut ranks)), walking| {
        let mut passed = BigUint::from(place.is_word(table));
        sums.each_run(&place, layer, |letters, next, count| {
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
                let next = next.clone().with_next_arch(table);
                while let Some((_, slot)) = own.pop_if(|it| it.0.is_zero() && next.is_word(table)) {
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
