//! The codes of the command line.

use crate::diagnostic::Code;

/// Standard output cannot be written, as on a full disk.
pub const OUTPUT: Code = Code::error("kq::output");
/// `kq test` met no assertion.
pub const NO_ASSERTIONS: Code = Code::error("kq::no_assertions");
/// The REPL cannot read from the terminal.
pub const TERMINAL: Code = Code::error("kq::terminal");
