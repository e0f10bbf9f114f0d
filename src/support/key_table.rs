//! A hash table whose keys are a fixed number of words, known only at run time.
//!
//! Keys sit in the slots, so a look-up misses the cache once. A general table would point to them
//! and miss two or three times, which is most of the cost of a search over millions of rests.

use crate::budget::{Budget, Growth, Limited};

pub struct KeyTable {
    /// A slot is its value plus one, or zero if free, and then its key.
    slots: Vec<u64>,
    slot_width: usize,
    /// The log of the number of slots.
    bits: u32,
    len: usize,
    growth: Growth,
}

impl KeyTable {
    pub fn new(key_width: usize, growth: Growth) -> KeyTable {
        KeyTable {
            slots: vec![0; (key_width + 1) << 4],
            slot_width: key_width + 1,
            bits: 4,
            len: 0,
            growth,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Reads the slots of keys that lie side by side, so that their cache misses overlap.
    #[inline]
    pub fn prefetch(&self, keys: &[u64]) {
        let keys = keys.chunks_exact(self.slot_width - 1);
        let words = keys.map(|key| self.slots[self.home(key) * self.slot_width]);
        std::hint::black_box(words.fold(0, |all, word| all | word));
    }

    #[inline]
    pub fn get(&self, key: &[u64]) -> Option<usize> {
        (self.slots[self.slot_of(key)] as usize).checked_sub(1)
    }

    /// Sets the key's value to what `update` makes of the old one, and gives it.
    #[inline]
    pub fn update(
        &mut self,
        key: &[u64],
        budget: &Budget,
        update: impl FnOnce(Option<usize>) -> usize,
    ) -> Limited<usize> {
        if self.len * 8 >= 5 << self.bits {
            self.grow(budget)?;
        }
        let at = self.slot_of(key);
        let slot = &mut self.slots[at..at + self.slot_width];
        let old = (slot[0] as usize).checked_sub(1);
        if old.is_none() {
            slot[1..].iter_mut().zip(key).for_each(|(word, &key)| *word = key);
            self.len += 1;
        }
        let value = update(old);
        slot[0] = value as u64 + 1;
        Ok(value)
    }

    #[inline]
    fn home(&self, key: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            let hash = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
        };
        (key.iter().fold(0, mix) >> (64 - self.bits)) as usize
    }

    /// Where the key's slot starts, or the free one that it would take.
    #[inline]
    fn slot_of(&self, key: &[u64]) -> usize {
        let mut index = self.home(key);
        loop {
            let at = index * self.slot_width;
            let slot = &self.slots[at..at + self.slot_width];
            if slot[0] == 0 || slot[1..].iter().zip(key).all(|(word, key)| word == key) {
                return at;
            }
            index = (index + 1) & ((1 << self.bits) - 1);
        }
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Limited<()> {
        let mut meter = budget.meter(self.growth);
        let slots = budget.filled(0, 2 * self.slots.len(), self.growth)?;
        let mut larger = KeyTable { slots, bits: self.bits + 1, ..*self };
        for slot in self.slots.chunks_exact(self.slot_width).filter(|slot| slot[0] != 0) {
            meter.spend(1)?;
            let at = larger.slot_of(&slot[1..]);
            larger.slots[at..at + self.slot_width].copy_from_slice(slot);
        }
        *self = larger;
        Ok(())
    }
}
