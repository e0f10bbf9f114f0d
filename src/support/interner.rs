//! Numbers slices in the order in which they are first seen.

use super::Rows;
use crate::budget::{Cap, Limited};
use hashbrown::hash_table::{Entry, HashTable};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash, Hasher};

/// The bytes of a short slice, or the hash of a long one. Finding a short slice, such as a state's
/// name, then misses the cache once in place of three times, and growing the table reads no slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Fingerprint {
    bytes: [u8; Fingerprint::ROOM],
    length: u8,
}

impl Fingerprint {
    const ROOM: usize = 11;
    const LONG: u8 = u8::MAX;

    #[inline]
    fn of<T: Hash>(slice: &[T]) -> Fingerprint {
        let mut print = Fingerprint::default();
        if size_of_val(slice) <= Self::ROOM {
            T::hash_slice(slice, &mut print);
        } else {
            print.write_u64(FxBuildHasher.hash_one(slice));
            print.length = Self::LONG;
        }
        print
    }
}

impl Hasher for Fingerprint {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.bytes[self.length.into()..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len() as u8;
    }

    #[inline]
    fn finish(&self) -> u64 {
        FxBuildHasher.hash_one(self.bytes)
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
        match self.table.entry(print.finish(), same, |slot| slot.print.finish()) {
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
        let slot = self.table.find(print.finish(), Self::holds(&self.slices, print, slice));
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
                && (print.length != Fingerprint::LONG || slices[slot.id as usize].iter().eq(slice))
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
