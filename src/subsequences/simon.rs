//! The class of one word under Simon's congruence, as a DFA.
//!
//! A state says what the rest of the input must have as subsequences, and what it may have. Both
//! are sets of the form "the subsequences of up to m letters of this suffix of the word", so a
//! state is a few pairs of numbers. The classes of the prefixes would do as states too, but three
//! letters have 334,202 of them at k = 4, where this needs some dozens.

use super::heights::Heights;
use crate::automata::operations::Explorer;
use crate::automata::{LetterId, LetterSet, Nfa};
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::support::{CompactSort, Interner, Rows};

/// The subsequences of up to `depth` letters of the suffix at `start`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Spectrum {
    start: u32,
    depth: u32,
}

/// The input must still have `letter`, and all of `then` after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Demand {
    letter: u32,
    then: Spectrum,
}

/// The word, with its letters numbered from 0.
struct Suffixes {
    length: u32,
    /// For each letter, its positions.
    positions: Rows<u32>,
    /// The right height of each position, and 0 at the end.
    heights: Vec<u32>,
    /// The next position with a lesser height.
    next_lower: Vec<u32>,
    /// The index of each suffix over the letters of the word.
    indices: Vec<u32>,
}

impl Suffixes {
    fn new(word: &[u32], letter_count: usize, budget: &Budget) -> Limited<Suffixes> {
        let pairs = word.iter().zip(0..).map(|(&letter, position)| (letter as usize, position));
        let positions = Rows::group(letter_count, pairs, budget, Growth::Automaton)?;
        let table = || budget.filled(0u32, word.len() + 1, Growth::Automaton);
        let (mut heights, mut next_lower, mut indices) = (table()?, table()?, table()?);
        let mut reader = Heights::default();
        reader.restart(letter_count);
        // Arches are cut from the right. A letter is in the open one if its mark is that arch's.
        let (mut marks, mut index, mut seen) = (vec![u32::MAX; letter_count], 0, 0);
        for (position, &letter) in word.iter().enumerate().rev() {
            heights[position] = reader.read(letter) as u32;
            let mut lower = position + 1;
            while heights[lower] >= heights[position] {
                lower = next_lower[lower] as usize;
            }
            next_lower[position] = lower as u32;
            seen += usize::from(std::mem::replace(&mut marks[letter as usize], index) != index);
            if seen == letter_count {
                (index, seen) = (index + 1, 0);
            }
            indices[position] = index;
        }
        Ok(Suffixes { length: word.len() as u32, positions, heights, next_lower, indices })
    }

    /// The start of the shortest suffix that has these subsequences, and so no others.
    fn last_start(&self, Spectrum { mut start, depth }: Spectrum) -> u32 {
        while self.heights[start as usize] > depth {
            start = self.next_lower[start as usize];
        }
        start
    }

    /// What can follow `letter` in a spectrum that is at least one letter deep.
    fn after(&self, spectrum: Spectrum, letter: u32) -> Option<Spectrum> {
        let positions = &self.positions[letter as usize];
        let start = positions.get(positions.partition_point(|&at| at < spectrum.start))? + 1;
        // One letter more than the suffix has says that no longer word is there.
        let depth = (spectrum.depth - 1).min(self.length - start + 1);
        Some(Spectrum { start: self.last_start(Spectrum { start, depth }), depth })
    }

    /// Whether the words of `inner` that are no deeper than `outer` are in it.
    fn agree(&self, inner: Spectrum, outer: Spectrum) -> bool {
        outer.start <= inner.start
            || outer.start
                <= self.last_start(Spectrum { depth: inner.depth.min(outer.depth), ..inner })
    }

    /// Adds the demands that make up a spectrum.
    fn demand(&self, spectrum: Spectrum, demands: &mut Vec<Demand>) {
        let letters = (0..self.positions.len() as u32).filter(|_| spectrum.depth > 0);
        demands.extend(
            letters
                .filter_map(|letter| Some(Demand { letter, then: self.after(spectrum, letter)? })),
        );
    }

    fn implies(&self, strong: Demand, weak: Demand) -> bool {
        let covers = |then: Spectrum| {
            then.depth >= weak.then.depth.min(self.length - weak.then.start)
                && then.start <= weak.then.start
        };
        if strong.letter == weak.letter {
            return covers(strong.then);
        }
        strong.then.depth > 0 && self.after(strong.then, weak.letter).is_some_and(covers)
    }
}

/// What the rest of the input must have, and the spectra that its own must stay within.
#[derive(Default)]
struct State {
    demands: Vec<Demand>,
    bounds: Vec<Spectrum>,
}

impl State {
    /// Reads a letter, and says whether the input can still be in the class.
    fn read(&mut self, letter: u32, word: &Suffixes, meter: &mut Meter) -> Limited<bool> {
        for place in 0..self.bounds.len() {
            let Some(bound) = word.after(self.bounds[place], letter) else { return Ok(false) };
            self.bounds.push(bound);
        }
        let met: Vec<_> = self.demands.extract_if(.., |demand| demand.letter == letter).collect();
        met.iter().for_each(|demand| word.demand(demand.then, &mut self.demands));
        meter.spend(8 * (self.demands.len() + 1) * (self.demands.len() + self.bounds.len()))?;
        self.reduce(word);
        let allows = |&bound: &Spectrum, demand: &Demand| {
            word.after(bound, demand.letter).is_some_and(|bound| word.agree(demand.then, bound))
        };
        Ok(self.bounds.iter().all(|bound| self.demands.iter().all(|demand| allows(bound, demand))))
    }

    /// Drops what the others imply, so that states with the same future mostly become equal.
    fn reduce(&mut self, word: &Suffixes) {
        self.bounds.retain(|bound| word.indices[bound.start as usize] < bound.depth);
        let implies = |strong: Spectrum, weak: Spectrum| {
            (strong.depth >= weak.depth || strong.depth > word.length - strong.start)
                && word.agree(Spectrum { depth: weak.depth, ..strong }, weak)
        };
        // The bounds form a staircase of up to k steps, so only neighbours are compared.
        self.bounds.compact_sort();
        for bound in std::mem::take(&mut self.bounds) {
            while self.bounds.pop_if(|last| implies(bound, *last)).is_some() {}
            if !self.bounds.last().is_some_and(|&last| implies(last, bound)) {
                self.bounds.push(bound);
            }
        }
        self.demands.compact_sort();
        for place in (0..self.demands.len()).rev() {
            let weak = self.demands.remove(place);
            if !self.demands.iter().any(|&strong| word.implies(strong, weak)) {
                self.demands.insert(place, weak);
            }
        }
    }
}

/// The words over `letter_count` letters with the same subsequences of up to `k` letters as `word`.
pub fn simon_class(
    word: &[LetterId],
    k: usize,
    letter_count: usize,
    budget: &Budget,
) -> Limited<Nfa> {
    Cap::WordLength.check(word.len())?;
    if k == 0 {
        return Explorer::run(letter_count, [()], budget, Growth::DfaStates, |class, from, ()| {
            class.builder.add_set_edge(from, LetterSet::all(letter_count), from)?;
            Ok(true)
        });
    }
    let mut letters = word.to_vec();
    letters.sort_unstable();
    letters.dedup();
    let number = |letter| letters.partition_point(|other| other < letter) as u32;
    let numbered: Vec<u32> = word.iter().map(number).collect();
    let suffixes = Suffixes::new(&numbered, letters.len(), budget)?;
    let whole = Spectrum { start: 0, depth: k.min(word.len() + 1) as u32 };
    let whole = Spectrum { start: suffixes.last_start(whole), ..whole };
    let mut state = State { demands: Vec::new(), bounds: vec![whole] };
    suffixes.demand(whole, &mut state.demands);

    let mut meter = budget.meter(Growth::DfaStates);
    let (mut demands, mut bounds) = (Interner::default(), Interner::default());
    let start = (demands.intern(&state.demands)?, bounds.intern(&state.bounds)?);
    Explorer::run(letter_count, [start], budget, Growth::DfaStates, |class, from, key| {
        for (number, &letter) in (0..).zip(&letters) {
            demands.get(key.0).clone_into(&mut state.demands);
            bounds.get(key.1).clone_into(&mut state.bounds);
            meter.spend_holding(state.demands.len(), || demands.bytes() + bounds.bytes())?;
            if state.read(number, &suffixes, &mut meter)? {
                let next = (demands.intern(&state.demands)?, bounds.intern(&state.bounds)?);
                let label = class.builder.letter_label(letter);
                class.add_edge(from, Some(label), next)?;
            }
        }
        Ok(demands.get(key.0).is_empty())
    })
}
