//! Counts the classes of Simon's congruence that hold a word of a language.
//!
//! A class is known by its shortest words. They differ only in the order within *blocks* of
//! neighbouring letters that have the same two heights, with a sum of k + 1 (Fleischer and
//! Kufleitner). Renaming letters that the automaton treats alike maps the classes that it meets to
//! one another, so the search keeps one class of each such orbit, and adds up the orbits' sizes.

use super::heights::Heights;
use super::without_empty_moves;
use crate::automata::{ClassAutomaton, ClassId, LetterClasses, Nfa};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Bits, CompactSort, Interner};
use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

/// One class of an orbit. Its letters are numbered from 0, in an order that no renaming changes.
#[derive(Clone, Default)]
struct Form {
    /// For each letter, the letters of the alphabet that it can stand for.
    kinds: Vec<ClassId>,
    /// For each letter, whether it is in just the blocks of the one before it, and of its kind.
    is_twin: Vec<bool>,
    word: Vec<u32>,
}

impl Form {
    /// Seven bits to a byte, since millions of short words are kept.
    fn pack(&self, bytes: &mut Vec<u8>) {
        bytes.clear();
        let mut put = |mut number: u32| {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        };
        put(self.kinds.len() as u32);
        self.kinds
            .iter()
            .zip(&self.is_twin)
            .for_each(|(kind, &twin)| put(2 * kind.0 + u32::from(twin)));
        self.word.iter().copied().for_each(put);
    }

    fn unpack(&mut self, bytes: &[u8]) {
        let value =
            |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 7 | u32::from(byte & 0x7f));
        let mut numbers = bytes.split_inclusive(|&byte| byte < 0x80).map(value);
        let letter_count = numbers.next().unwrap_or(0) as usize;
        self.kinds.clear();
        self.is_twin.clear();
        for number in numbers.by_ref().take(letter_count) {
            self.kinds.push(ClassId(number / 2));
            self.is_twin.push(number % 2 == 1);
        }
        self.word.clear();
        self.word.extend(numbers);
    }

    /// The ways to name the letters, where twins have no order.
    fn orbit_size(&self, classes: &LetterClasses) -> BigUint {
        let (mut size, mut named, mut twins) = (BigUint::from(1u8), 0, 0);
        for (letter, &kind) in self.kinds.iter().enumerate() {
            named = if letter > 0 && self.kinds[letter - 1] == kind { named + 1 } else { 0 };
            twins = if self.is_twin[letter] { twins + 1 } else { 1u32 };
            size = size * (classes.size(kind) - named) / twins;
        }
        size
    }
}

/// Finds the form of a word's class, again and again in the same memory.
#[derive(Default)]
struct Normaliser {
    reader: Heights,
    left_heights: Vec<usize>,
    /// The letters that stay, from the right, each with the number of its block.
    kept: Vec<(u32, u32)>,
    /// For each letter, its blocks.
    blocks: Vec<Vec<u32>>,
    order: Vec<u32>,
    names: Vec<u32>,
}

impl Normaliser {
    fn normalise(&mut self, form: &mut Form, k: usize) {
        self.shorten(form, k);
        let (blocks, letter_count) = (&self.blocks, form.kinds.len());
        let traits = |letter: u32| (form.kinds[letter as usize], &blocks[letter as usize]);
        self.order.clear();
        self.order.extend(0..letter_count as u32);
        self.order.compact_sort_by_key(|&letter| traits(letter));
        self.names.resize(letter_count, 0);
        form.is_twin.clear();
        for (name, &letter) in self.order.iter().enumerate() {
            self.names[letter as usize] = name as u32;
            form.is_twin.push(name > 0 && traits(self.order[name - 1]) == traits(letter));
        }
        form.kinds.sort_unstable();
        form.word.clear();
        for block in self.kept.chunk_by(|a, b| a.1 == b.1).rev() {
            let start = form.word.len();
            form.word.extend(block.iter().map(|&(letter, _)| self.names[letter as usize]));
            form.word[start..].sort_unstable();
        }
    }

    /// Deletes from the right every letter that adds no short subsequence, and finds the blocks.
    fn shorten(&mut self, form: &Form, k: usize) {
        let letter_count = form.kinds.len();
        self.reader.restart(letter_count);
        self.left_heights.clear();
        self.left_heights.extend(form.word.iter().map(|&letter| self.reader.read(letter)));
        self.reader.restart(letter_count);
        self.kept.clear();
        self.blocks.resize_with(self.blocks.len().max(letter_count), Vec::new);
        self.blocks[..letter_count].iter_mut().for_each(Vec::clear);
        let (mut block, mut before) = (0, (0, 0));
        for (&letter, &left) in form.word.iter().zip(&self.left_heights).rev() {
            let right = self.reader.next(letter);
            if left + right - 1 <= k {
                self.reader.push(letter, right);
                block += u32::from((left, right) != before || left + right - 1 < k);
                before = (left, right);
                self.kept.push((letter, block));
                self.blocks[letter as usize].push(block);
            }
        }
    }
}

/// How many classes of the congruence for `k` have a word of a trimmed NFA.
pub fn count_classes(nfa: &Nfa, k: usize, budget: &Budget) -> Limited<BigUint> {
    if k == 0 || nfa.state_count() == 0 {
        return Ok(u8::from(nfa.state_count() > 0).into());
    }
    let automaton = without_empty_moves(nfa, budget)?;
    let mut meter = budget.meter(Growth::Classes);
    let (mut form, mut next, mut bytes) = (Form::default(), Form::default(), Vec::new());
    let (mut normaliser, mut forms) = (Normaliser::default(), Interner::default());
    form.pack(&mut bytes);
    let mut open = vec![(forms.intern(&bytes)? as u32, ClassAutomaton::START)];
    let mut reached = FxHashSet::from_iter(open.clone());
    let mut is_counted: Vec<u64> = Vec::new();
    // An orbit's size depends on only the kinds and the twins, so few sizes differ.
    let mut orbits: FxHashMap<(Vec<ClassId>, Vec<bool>), u64> = FxHashMap::default();
    while let Some((id, state)) = open.pop() {
        form.unpack(forms.get(id as usize));
        is_counted.resize(forms.len().div_ceil(64), 0);
        if automaton.accepting[state] && is_counted.set(id as usize) {
            *orbits.entry((form.kinds.clone(), form.is_twin.clone())).or_default() += 1;
        }
        for arcs in automaton.arcs[state].chunk_by(|a, b| a.class == b.class) {
            let kind = arcs[0].class;
            let used = form.kinds.partition_point(|&other| other < kind)
                ..form.kinds.partition_point(|&other| other <= kind);
            let fresh = (used.len() < automaton.classes.size(kind)).then_some(form.kinds.len());
            for letter in used.filter(|&letter| !form.is_twin[letter]).chain(fresh) {
                let held = || forms.bytes() + 9 * reached.capacity() + size_of_val(&open[..]);
                meter.spend_holding(8 * form.word.len() + 8 * arcs.len(), held)?;
                next.kinds.clone_from(&form.kinds);
                next.kinds.extend((Some(letter) == fresh).then_some(kind));
                next.word.clone_from(&form.word);
                next.word.push(letter as u32);
                normaliser.normalise(&mut next, k);
                next.pack(&mut bytes);
                let id = forms.intern(&bytes)? as u32;
                let pairs = arcs.iter().map(|arc| (id, arc.target));
                open.extend(pairs.filter(|&pair| reached.insert(pair)));
            }
        }
    }
    let mut count = BigUint::ZERO;
    for ((kinds, is_twin), times) in orbits {
        meter.spend(kinds.len().pow(2))?;
        count += Form { kinds, is_twin, word: Vec::new() }.orbit_size(&automaton.classes) * times;
    }
    Ok(count)
}
