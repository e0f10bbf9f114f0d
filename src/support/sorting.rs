//! A stable sort that adds little code for each caller.
//!
//! The standard library compiles some 5 KB for each type and comparison. Here long slices share one
//! sort of places, which is about three times slower. Sorts that show in a profile use the library's.

use std::cmp::Ordering;

/// Up to this length, the standard library too sorts by insertion.
const SHORT: usize = 20;

pub trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.compact_sort_by(|one, other| key(one).cmp(&key(other)));
    }

    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > SHORT {
            let places = sorted_places(self.len(), &|one, other| compare(&self[one], &self[other]));
            return gather(places, &mut |one, other| self.swap(one, other));
        }
        for mut place in 1..self.len() {
            while place > 0 && compare(&self[place], &self[place - 1]).is_lt() {
                self.swap(place, place - 1);
                place -= 1;
            }
        }
    }
}

#[inline(never)]
fn sorted_places(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..len).collect();
    places.sort_by(|&one, &other| compare(one, other));
    places
}

/// Brings the item at `places[i]` to `i`, one cycle at a time.
#[inline(never)]
fn gather(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..places.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut places[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random::{below, seeded};

    #[test]
    fn it_gives_the_order_of_the_stable_sort_of_the_library() {
        let mut rng = seeded(1);
        for len in 0..200 {
            let mut items: Vec<_> = (0..len).map(|place| (below(&mut rng, 12), place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.compact_sort_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
