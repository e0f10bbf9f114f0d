//! The library's public types: thin wrappers, so that everything behind them is free to change.

mod automaton;
mod language;
mod limits;
mod results;
mod session;
mod slice;
mod word;

pub use automaton::AutomatonBuilder;
pub use language::Language;
pub use limits::Limits;
pub use results::{Arches, Extreme, Info, Witness};
pub use session::Session;
pub use slice::Slice;
pub use word::Word;

type Result<T> = std::result::Result<T, crate::Diagnostic>;
