//! The diagnostics of names, alphabets, queries and assertions.

use crate::diagnostic::{Code, Severity};

/// An `assert` did not hold.
pub const ASSERTION_FAILED: Code =
    Code { name: "kq::assertion_failed", severity: Severity::FailedAssertion };
/// An `assert` compares an answer with a value of another kind.
pub const ASSERTION_TYPE: Code = Code::error("kq::assertion_type");
/// A name is used before it is defined.
pub const UNKNOWN_NAME: Code = Code::error("kq::unknown_name");
/// A bare word is also the name of a language.
pub const AMBIGUOUS_WORD: Code = Code::error("kq::ambiguous_word");
/// There is no current language to ask about.
pub const NO_LANGUAGE: Code = Code::error("kq::no_language");
/// No letter of a class is in the alphabet.
pub const EMPTY_CLASS: Code = Code::warning("kq::empty_class");
/// A script includes or loads itself, directly or through others.
pub const INCLUDE_CYCLE: Code = Code::error("kq::include_cycle");
/// Scripts include or load one another too many levels deep.
pub const INCLUDE_DEPTH: Code = Code::error("kq::include_depth");
/// No alphabet is declared, so `.` and negated classes range over `ascii`.
pub const ASSUMED_ALPHABET: Code = Code::warning("kq::assumed_alphabet");
/// The alphabet lacks some of the letters that a class names.
pub const CLASS_CUT_DOWN: Code = Code::warning("kq::class_cut_down");
/// `.` matches a line break, though no flag says so.
pub const DOT_MATCHES_NEWLINE: Code = Code::warning("kq::dot_matches_newline");
/// A value stands where another kind belongs.
pub const WRONG_KIND: Code = Code::error("kq::wrong_kind");
/// A function has too many or too few arguments, or none; or a value is called.
pub const BAD_CALL: Code = Code::error("kq::bad_call");
/// An argument is of the right kind, and still makes no sense.
pub const BAD_ARGUMENT: Code = Code::error("kq::bad_argument");
/// A divisor is 0.
pub const DIVISION_BY_ZERO: Code = Code::error("kq::division_by_zero");
/// A word or a list has no such place.
pub const BAD_INDEX: Code = Code::error("kq::bad_index");
/// A machine lacks a rule, or has one that it should not.
pub const BAD_MACHINE: Code = Code::error("kq::bad_machine");
