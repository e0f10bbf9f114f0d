//! The library's public types: thin wrappers, so that what is behind them is free to change.
//!
//! `Count`, `Fraction`, `Diagnostic` and `Severity` are public as they stand in their own modules.

mod automaton;
mod language;
mod limits;
mod regex;
mod results;
mod session;
mod slice;
mod word;

pub use automaton::AutomatonBuilder;
pub use language::Language;
pub use limits::Limits;
pub use regex::RegexBuilder;
pub use results::{Arches, Extreme, Info, Witness};
pub use session::Session;
pub use slice::Slice;
pub use word::Word;

type Result<T> = std::result::Result<T, crate::Diagnostic>;
