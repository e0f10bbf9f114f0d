//! Proves that a minimal DFA is exponentially large, before any of it is built.
//!
//! Take the DFA of the reversed words. A word's *column* is the set of its states from which the
//! word, read backwards, is accepted. Words with different columns need different states. Now let
//! a word go on with `WINDOW` letters, each one of two. A place is *remembered* if its letter puts
//! a state into the column or keeps it out, whatever came before, and if some state still tells of
//! that at the end, whatever came after. With k such places there are 2^k columns.
//!
//! In `/.*a.{40}/` each of the last 41 places is remembered.

use super::class_automaton::reading;
use super::{ClassAutomaton, ClassId, Nfa, StateId, operations};
use crate::budget::{Budget, Growth, Limited};
use crate::support::Interner;

const WINDOW: usize = 63;
/// A smaller NFA cannot blow up far, and a larger one takes too long to look at.
const STATES: std::ops::Range<usize> = 16..5_000;
/// The columns of the shortest words that are found. A few of them start a window.
const MOST_COLUMNS: usize = 256;
/// Steps after which no more windows are tried.
const MOST_STEPS: usize = 4_000_000;

/// Some k such that the minimal DFA has at least 2^k states.
pub(super) fn doublings(nfa: &Nfa, budget: &Budget) -> Limited<u32> {
    if !STATES.contains(&nfa.state_count()) {
        return Ok(0);
    }
    let reversed = operations::reverse(nfa, budget)?;
    match ClassAutomaton::minimal_unreduced(&reversed, 2 * nfa.state_count() + 64, budget)? {
        Some(reversed) => doublings_by_reverse(&reversed, budget),
        None => Ok(0),
    }
}

pub(super) fn doublings_by_reverse(reversed: &ClassAutomaton, budget: &Budget) -> Limited<u32> {
    let mut columns = Columns { reversed, steps: 0 };
    let (mut found, mut head) = (Interner::default(), 0);
    found.intern(&reversed.accepting.iter().map(|&accepts| accepts.into()).collect::<Column>())?;
    while head < found.len() && found.len() < MOST_COLUMNS && columns.steps < MOST_STEPS / 2 {
        for class in reversed.classes.ids().take(MOST_COLUMNS) {
            found.intern(&columns.after(found.get(head), class))?;
        }
        head += 1;
    }
    let Some(widest) = reversed.classes.ids().max_by_key(|&class| reversed.classes.size(class))
    else {
        return Ok(0);
    };
    let (mut most, mut meter) = (0, budget.meter(Growth::DfaStates));
    for first in (0..=found.len().ilog2()).map(|power| found.get((1 << power) - 1)) {
        for class in reversed.classes.ids().filter(|&class| class != widest) {
            if columns.steps < MOST_STEPS {
                let known = columns.steps;
                most = most.max(columns.remembered(first, [class, widest]));
                meter.spend(4 * (columns.steps - known))?;
            }
        }
    }
    Ok(most)
}

/// For each state of the reversed DFA, 1 if it is a member and else 0.
type Column = Vec<u8>;

struct Columns<'a> {
    reversed: &'a ClassAutomaton,
    steps: usize,
}

impl Columns<'_> {
    /// The column of a word that is one letter longer.
    fn after(&mut self, column: &[u8], class: ClassId) -> Column {
        self.steps += column.len();
        let target = |arcs| reading(arcs, class).first().map(|arc| arc.target);
        let member = |target: Option<StateId>| target.map_or(0, |target| column[target]);
        self.reversed.arcs.iter().map(target).map(member).collect()
    }

    /// How many places of a window are remembered, if it follows a word of the column `first`.
    fn remembered(&mut self, first: &[u8], letters: [ClassId; 2]) -> u32 {
        // The states that are in the column whatever the letters were, and those that can be.
        let (mut surely, mut perhaps) = (first.to_vec(), first.to_vec());
        let (mut count, mut last) = (0, (Column::new(), 0));
        for place in 1..=WINDOW {
            let sure = letters.map(|letter| self.after(&surely, letter));
            let possible = letters.map(|letter| self.after(&perhaps, letter));
            let tells =
                |at: usize| (sure[0][at] & !possible[1][at]) | (sure[1][at] & !possible[0][at]);
            let telling: Column = (0..first.len()).map(tells).collect();
            if telling != last.0 {
                let lifetime = self.lifetime(telling.clone(), letters);
                last = (telling, lifetime);
            }
            count += u32::from(last.1 > WINDOW - place);
            (surely, perhaps) =
                (both(&sure), possible[0].iter().zip(&possible[1]).map(|(a, b)| a | b).collect());
        }
        // The empty column is no state.
        if surely.contains(&1) { count } else { count.saturating_sub(1) }
    }

    /// After fewer letters than this, some state leads into `telling` whatever they were.
    fn lifetime(&mut self, mut telling: Column, letters: [ClassId; 2]) -> usize {
        let mut length = 0;
        while length < WINDOW && telling.contains(&1) {
            telling = both(&letters.map(|letter| self.after(&telling, letter)));
            length += 1;
        }
        length
    }
}

fn both([one, other]: &[Column; 2]) -> Column {
    one.iter().zip(other).map(|(a, b)| a & b).collect()
}
