//! JFLAP's `.jff` files, and the `.jflap` files of its version 8:
//! finite automata, regular expressions and linear grammars, in XML.

mod expression;
mod grammar;
mod label;
mod read;
mod symbols;
mod version8;
mod write;
mod xml;

pub use read::read;
pub use write::write;
