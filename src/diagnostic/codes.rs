//! The codes of reading text and of reaching a limit.

use super::{Code, Severity};

/// A file is missing, is a folder, or cannot be read.
pub const UNREADABLE_FILE: Code = Code::error("kq::unreadable_file");
/// A file is not valid in the encoding that it claims.
pub const NOT_TEXT: Code = Code::error("kq::not_text");
/// A file is not UTF-8, and was read as Windows-1252.
pub const ENCODING: Code = Code::warning("kq::encoding");
/// The work was cancelled, as by Ctrl-C.
pub const INTERRUPTED: Code = limit("kq::interrupted");
/// The time budget ran out.
pub const TIMEOUT: Code = limit("kq::timeout");
/// The work would not fit in the memory budget.
pub const MEMORY: Code = limit("kq::memory");
/// A size is past a fixed limit, which no budget lifts.
pub const TOO_LARGE: Code = limit("kq::too_large");

const fn limit(name: &'static str) -> Code {
    Code { name, severity: Severity::Limit }
}
