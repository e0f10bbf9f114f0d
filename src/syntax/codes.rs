//! The codes of the parser's diagnostics.

use crate::diagnostic::Code;
pub use crate::diagnostic::codes::{BAD_MODIFIER, BAD_NUMBER, EMPTY_LETTER};

/// Something stands where the grammar has no place for it, or is missing.
pub const SYNTAX: Code = Code::error("kq::syntax");
/// A string, named letter, regex, class, bracket or automaton block has no end.
pub const UNCLOSED: Code = Code::error("kq::unclosed");
/// A statement starts with a word that is no command.
pub const UNKNOWN_COMMAND: Code = Code::error("kq::unknown_command");
/// A reserved word is used as a name.
pub const RESERVED_WORD: Code = Code::error("kq::reserved_word");
/// A regex is written without its slashes.
pub const MISSING_SLASHES: Code = Code::error("kq::missing_slashes");
/// A word or a letter needs quotes.
pub const MISSING_QUOTES: Code = Code::error("kq::missing_quotes");
/// A query lacks one of its operands, such as K.
pub const MISSING_OPERAND: Code = Code::error("kq::missing_operand");
/// Typographic quotes stand in place of straight ones.
pub const SMART_QUOTES: Code = Code::error("kq::smart_quotes");
/// A backslash starts no known escape, or one that names no character.
pub const BAD_ESCAPE: Code = Code::error("kq::bad_escape");
/// An option of `load` is unknown or given twice.
pub const BAD_LOAD_OPTION: Code = Code::error("kq::bad_load_option");
/// The class after `over` is negated, so it lists no letters.
pub const NEGATED_ALPHABET: Code = Code::error("kq::negated_alphabet");
/// A regex is malformed.
pub const REGEX_SYNTAX: Code = Code::error("kq::regex_syntax");
/// A regex uses a feature outside the dialect, such as recursion.
pub const UNSUPPORTED_REGEX: Code = Code::error("kq::unsupported_regex");
/// A space beside `|` in a regex is a letter, which is seldom meant.
pub const SPACE_IN_REGEX: Code = Code::warning("kq::space_in_regex");
/// A `+` in a regex looks like the union of textbooks.
pub const PLUS_AS_UNION: Code = Code::warning("kq::plus_as_union");
/// `&&` or `[` in a class is a letter, where other dialects have an operator.
pub const CLASS_OPERATOR: Code = Code::warning("kq::class_operator");
/// The flag `i` leaves out the other case of a letter that is not ASCII.
pub const ASCII_CASE: Code = Code::warning("kq::ascii_case");
/// A sign such as `?` is a letter in a textbook's expression.
pub const TEXTBOOK_LETTER: Code = Code::warning("kq::textbook_letter");
/// What may be letters, such as `U` or `eps`, was read as a sign of a textbook's expression.
pub const TEXTBOOK_SIGN: Code = Code::warning("kq::textbook_sign");
/// Another dialect would give a regex other words over its alphabet.
pub const DIALECTS_DIFFER: Code = Code::warning("kq::dialects_differ");
/// A regex that must match whole words has look-around and reads no letter.
pub const ONLY_ASSERTIONS: Code = Code::warning("kq::only_assertions");
/// An anchor stands beside a letter, where it never holds.
pub const DEAD_ANCHOR: Code = Code::warning("kq::dead_anchor");
/// A `//` ends one regex and starts another, though it looks like part of one.
pub const DOUBLE_SLASH: Code = Code::warning("kq::double_slash");
/// A line starts with `//`, which is a regex and no comment.
pub const EMPTY_REGEX: Code = Code::warning("kq::empty_regex");
/// A class or a string after `over` looks like a list, but its commas are letters.
pub const COMMA_IN_ALPHABET: Code = Code::warning("kq::comma_in_alphabet");
/// An automaton block has no start state.
pub const MISSING_START: Code = Code::error("kq::missing_start");
/// A state that either starts or accepts is on no edge.
pub const ISOLATED_STATE: Code = Code::warning("kq::isolated_state");
