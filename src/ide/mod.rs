//! What an editor asks about a script: diagnostics, completion, definitions and colours.
//!
//! The REPL, the language server and the playground all use a [`Document`]. It works with the lexer
//! and the parser that run scripts, also on a text with errors. Offsets are in bytes of the text as
//! it was typed, and a [`LineIndex`] turns them into an editor's positions.
//!
//! ```
//! use kq::{Disk, ide::Document};
//! use std::sync::Arc;
//!
//! let text = "let Pairs = /[ab]{2}/\r\ncount in Piars";
//! let document = Document::new(text, None, Arc::new(Disk));
//!
//! let problem = &document.diagnostics()[0];
//! assert_eq!((problem.code, &text[problem.range.clone()]), ("kq::unknown_name", "Piars"));
//! assert_eq!(problem.fixes[0].edits[0].text, "Pairs");
//! assert_eq!(document.lines().position(problem.range.start).column, 9);
//!
//! let after_p = problem.range.start + 1;
//! assert_eq!(document.complete(after_p).items[0].label, "Pairs");
//! ```

pub mod answers;
mod complete;
mod document;
mod files;
pub(crate) mod help;
mod hover;
mod lines;
mod meaning;
mod names;
mod navigate;
mod problems;
mod rename;
mod signature;
mod symbols;
mod tokens;
mod typed;

pub use crate::syntax::TokenKind;
pub use complete::{Completion, CompletionKind, Completions};
pub use document::{Document, File, Location};
pub use help::Topic;
pub use hover::Hover;
pub use lines::{LineIndex, Position};
pub use navigate::Reference;
pub use problems::{Edit, Fix, Problem, Related};
pub use rename::Refusal;
pub use signature::Signature;
pub use symbols::{Symbol, SymbolKind};
pub use tokens::Token;
