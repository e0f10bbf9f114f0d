//! JFLAP's `.jff` files: finite automata and regular expressions, in XML.

mod expression;
mod label;
mod read;
mod write;
mod xml;

pub use read::read;
pub use write::write;
