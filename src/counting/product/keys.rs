//! A cell packed into as few words as it needs, for the table that finds it again.

use super::Symmetry;
use crate::automata::{ClassId, StateId};

/// Some bits of one word of a key.
#[derive(Clone, Copy)]
pub(super) struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Field {
    #[inline]
    pub fn get(self, key: &[u64]) -> usize {
        (key[self.word] >> self.shift & self.mask) as usize
    }

    #[inline]
    pub fn set(self, key: &mut [u64], value: usize) {
        key[self.word] = key[self.word] & !(self.mask << self.shift) | (value as u64) << self.shift;
    }

    /// Sets all its bits.
    pub fn cover(self, key: &mut [u64]) {
        key[self.word] |= self.mask << self.shift;
    }
}

#[derive(Clone)]
pub(super) struct KeyLayout {
    pub width: usize,
    pub state: Field,
    /// The arches to come: 0 in a plain cell, and 1 in a rest cell when columns count them.
    pub arches: Field,
    /// For each class, how many of its letters the rest holds.
    seen: Vec<Field>,
    /// The bits of all the `seen` fields, and their values when the rest is the whole alphabet.
    rest_mask: Vec<u64>,
    full_rest: Vec<u64>,
}

impl KeyLayout {
    /// `required` has a number for each class. With no arches to come, the rest takes no room.
    pub fn new(state_count: usize, most_arches: usize, required: &[usize]) -> KeyLayout {
        let (mut word, mut shift) = (0, 0);
        let mut field = |most: usize| {
            let bits = most.max(1).ilog2() + 1;
            if shift + bits > u64::BITS {
                (word, shift) = (word + 1, 0);
            }
            shift += bits;
            Field { word, shift: shift - bits, mask: u64::MAX >> (u64::BITS - bits) }
        };
        let (state, arches) = (field(state_count), field(most_arches));
        let tracked = required.iter().filter(|_| most_arches > 0);
        let seen: Vec<Field> = tracked.map(|&letters| field(letters)).collect();
        let width = word + 1;
        let (mut rest_mask, mut full_rest) = (vec![0; width], vec![0; width]);
        for (field, &letters) in seen.iter().zip(required) {
            field.cover(&mut rest_mask);
            field.set(&mut full_rest, letters);
        }
        KeyLayout { width, state, arches, seen, rest_mask, full_rest }
    }

    #[inline]
    pub fn seen(&self, class: ClassId) -> Field {
        self.seen[class]
    }

    /// Whether the rest lacks a letter of the class.
    #[inline]
    pub fn lacks(&self, key: &[u64], class: ClassId) -> bool {
        self.seen[class].get(key) < self.seen[class].get(&self.full_rest)
    }

    /// Changes a key to the one that stands for all that are symmetric to it.
    pub fn normalise(&self, key: &mut [u64], symmetry: &Symmetry, scratch: &mut Vec<u32>) {
        scratch.clear();
        scratch.extend(self.seen.iter().map(|field| field.get(key) as u32));
        let state = symmetry.normalise(StateId::new(self.state.get(key)), scratch);
        self.state.set(key, state.index());
        self.seen.iter().zip(scratch).for_each(|(field, seen)| field.set(key, *seen as usize));
    }

    /// Whether the rest holds every letter, apart from the classes whose bits `except` sets.
    #[inline]
    pub fn is_full(&self, key: &[u64], except: impl Fn(usize) -> u64) -> bool {
        let lacking = |word: usize| (key[word] ^ self.full_rest[word]) & self.rest_mask[word];
        (0..self.width).all(|word| lacking(word) & !except(word) == 0)
    }

    #[inline]
    pub fn clear_rest(&self, key: &mut [u64]) {
        key.iter_mut().zip(&self.rest_mask).for_each(|(word, mask)| *word &= !mask);
    }
}
