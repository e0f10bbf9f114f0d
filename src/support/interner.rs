//! Numbers slices in the order in which they are first seen.

use super::Rows;
use crate::budget::{Cap, Limited};
use hashbrown::hash_table::{Entry, HashTable};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash, Hasher};

/// The bytes of a short slice, or the hash of a long one. Finding a short slice, such as a state's
/// name, then misses the cache once in place of three times, and growing the table reads no slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fingerprint([u32; 3]);

impl Fingerprint {
    const MOST_BYTES: usize = 11;
    /// No short slice has this last word.
    const LONG: u32 = u32::MAX;

    #[inline]
    fn of<T: Hash>(slice: &[T]) -> Fingerprint {
        let bits = if size_of_val(slice) <= Self::MOST_BYTES {
            let mut packer = Packer(1);
            T::hash_slice(slice, &mut packer);
            packer.0
        } else {
            u128::from(Self::LONG) << 64 | u128::from(FxBuildHasher.hash_one(slice))
        };
        Fingerprint([bits as u32, (bits >> 32) as u32, (bits >> 64) as u32])
    }

    #[inline]
    fn spread(self) -> u64 {
        let [low, middle, high] = self.0.map(u64::from);
        FxBuildHasher.hash_one((middle << 32 | low, high))
    }
}

/// Shifts bytes in behind a leading 1, which tells how many there are.
struct Packer(u128);

impl Hasher for Packer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |bits, &byte| bits << 8 | u128::from(byte));
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    print: Fingerprint,
    id: u32,
}

/// `T` is made of whole numbers, so that its `Hash` writes just its bytes.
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

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The slice's number, which is the old `len()` if it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> Limited<usize> {
        let print = Fingerprint::of(slice);
        let same = Self::holds(&self.slices, print, slice);
        match self.table.entry(print.spread(), same, |slot| slot.print.spread()) {
            Entry::Occupied(entry) => Ok(entry.get().id as usize),
            Entry::Vacant(entry) => {
                let id = Cap::States.check(self.slices.len())? as u32;
                entry.insert(Slot { print, id });
                self.slices.push_row(slice.iter().copied());
                Ok(id as usize)
            }
        }
    }

    #[inline]
    pub fn find(&self, slice: &[T]) -> Option<usize> {
        let print = Fingerprint::of(slice);
        let slot = self.table.find(print.spread(), Self::holds(&self.slices, print, slice));
        slot.map(|slot| slot.id as usize)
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

    #[inline]
    fn holds(slices: &Rows<T>, print: Fingerprint, slice: &[T]) -> impl Fn(&Slot) -> bool {
        move |slot| {
            slot.print == print
                && (print.0[2] != Fingerprint::LONG || slices[slot.id as usize].iter().eq(slice))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Interner;

    #[test]
    fn slices_that_differ_only_in_length_or_at_the_end_stay_apart() {
        let slices: Vec<Vec<u8>> = (0..30)
            .flat_map(|zeros| [vec![0; zeros], [vec![0; zeros], vec![1]].concat()])
            .collect();
        let mut interner = Interner::default();
        for (number, slice) in slices.iter().enumerate().chain(slices.iter().enumerate()) {
            assert_eq!(interner.intern(slice), Ok(number));
            assert_eq!((interner.find(slice), interner.get(number)), (Some(number), &slice[..]));
        }
    }
}
