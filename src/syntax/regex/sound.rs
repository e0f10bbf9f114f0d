//! The regexes that have parsed with nothing to say about them.
//!
//! An editor has a script checked after each key, and regexes are most of that work. What is said
//! about one depends on its text alone, so one table serves all scripts.

use crate::support::locked;
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, Mutex, MutexGuard};

/// Past so many bytes the table starts afresh.
const MOST_BYTES: usize = 16 << 20;

#[derive(Default)]
struct Table {
    /// By the literal, with its slashes and flags.
    depths: FxHashMap<String, usize>,
    bytes: usize,
}

fn table() -> MutexGuard<'static, Table> {
    static TABLE: LazyLock<Mutex<Table>> = LazyLock::new(Mutex::default);
    locked(&TABLE)
}

/// How deep its tree is, if it is known to be sound.
pub fn depth(literal: &str) -> Option<usize> {
    table().depths.get(literal).copied()
}

pub fn remember(literal: &str, depth: usize) {
    let mut table = table();
    if table.bytes > MOST_BYTES {
        *table = Table::default();
    }
    table.bytes += literal.len() + 2 * size_of::<(String, usize)>();
    table.depths.insert(literal.to_owned(), depth);
}
