//! Graphviz files that picture an automaton.
//!
//! Reading goes from `tokens` to `statements` to the `graph` that Graphviz would draw, and `read`
//! finds the automaton in that.

mod graph;
mod label;
mod read;
mod statements;
mod tokens;
mod write;

pub use read::read;
pub use tokens::starts_a_graph;
pub use write::write;
