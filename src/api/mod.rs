//! How a Rust program gets a `Language`: from a regex, from states and edges, from a file, from bytes
//! or from a script; and how it shows the answers.

mod automaton;
mod bytes;
mod file;
mod regex;
mod session;
mod shown;
mod table;
mod value;

pub use automaton::AutomatonBuilder;
pub use file::FileBuilder;
pub use regex::RegexBuilder;
pub use session::Session;
pub use shown::Shown;
pub use table::CountTable;
pub use value::Value;
