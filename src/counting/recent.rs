//! What the latest queries of a language have left for the next.

use crate::budget::Budget;
use crate::support::locked;
use std::sync::Mutex;

/// Enough for the slices of a list by length, each with the sums that find it.
const MOST_ENTRIES: usize = 64;

/// The memory of all but the latest, and its share of the budget.
const MOST_BYTES: usize = 32 << 20;
const SHARE: usize = 16;

/// The latest value, and some earlier ones if they are small. The latest is last.
pub(super) struct Recent<K, V>(Mutex<Vec<(K, V, usize)>>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Recent(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub fn get(&self, key: &K) -> Option<V> {
        locked(&self.0).iter().rfind(|entry| entry.0 == *key).map(|entry| entry.1.clone())
    }

    /// Forgets a key, and whatever is too large to keep beside a new value for it.
    pub fn make_room(&self, key: &K, budget: &Budget) {
        let (mut entries, mut room) = (locked(&self.0), MOST_BYTES.min(budget.memory / SHARE));
        entries.retain(|entry| entry.0 != *key);
        let fits =
            |entry: &&(K, V, usize)| room.checked_sub(entry.2).map(|left| room = left).is_some();
        let kept = entries.iter().rev().take(MOST_ENTRIES - 1).take_while(fits).count();
        let dropped = entries.len() - kept;
        entries.drain(..dropped);
    }

    pub fn put(&self, key: K, value: V, bytes: usize, budget: &Budget) {
        self.make_room(&key, budget);
        locked(&self.0).push((key, value, bytes));
    }

    /// Changes the value of a key that it has.
    pub fn update(&self, key: &K, change: impl FnOnce(&mut V)) {
        if let Some(entry) = locked(&self.0).iter_mut().rfind(|entry| entry.0 == *key) {
            change(&mut entry.1);
        }
    }
}
