//! From ranks to words: `unrank`, `list`, `sample` and `shortest`.

mod runs;
mod shortest;
mod streams;
mod table;
mod walker;

pub use streams::{Words, in_order, in_shortlex_order, uniform};
pub use table::Table;
