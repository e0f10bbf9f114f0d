//! Numbers slices in the order in which they are first seen.

use super::Rows;
use crate::budget::{Cap, Limited};
use hashbrown::hash_table::{Entry, HashTable};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// Holds half of the hash, so that growing the table and most misses never touch the slices.
#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    id: u32,
}

#[derive(Clone, Debug)]
pub struct Interner<T> {
    slices: Rows<T>,
    table: HashTable<Slot>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { slices: Rows::default(), table: HashTable::new() }
    }
}

fn short_hash<T: Hash>(slice: &[T]) -> u32 {
    (FxBuildHasher.hash_one(slice).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The slice's number, which is the old `len()` if it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> Limited<usize> {
        let hash = short_hash(slice);
        let same =
            |slot: &Slot| slot.hash == hash && self.slices[slot.id as usize].iter().eq(slice);
        match self.table.entry(spread(hash), same, |slot| spread(slot.hash)) {
            Entry::Occupied(entry) => Ok(entry.get().id as usize),
            Entry::Vacant(entry) => {
                let id = Cap::States.check(self.slices.len())? as u32;
                entry.insert(Slot { hash, id });
                self.slices.push_row(slice.iter().copied());
                Ok(id as usize)
            }
        }
    }

    #[inline]
    pub fn find(&self, slice: &[T]) -> Option<usize> {
        let hash = short_hash(slice);
        let same =
            |slot: &Slot| slot.hash == hash && self.slices[slot.id as usize].iter().eq(slice);
        self.table.find(spread(hash), same).map(|slot| slot.id as usize)
    }

    #[inline]
    pub fn get(&self, id: usize) -> &[T] {
        &self.slices[id]
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.slices.len()
    }

    pub fn bytes(&self) -> usize {
        self.slices.bytes() + self.table.capacity() * (size_of::<Slot>() + 1)
    }
}
