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
/// `.`, a negated class, `~` or `supersequences` stands without a declared alphabet.
pub const NEEDS_ALPHABET: Code = Code::error("kq::needs_alphabet");
/// A letter is not in the alphabet.
pub const UNKNOWN_LETTER: Code = Code::error("kq::unknown_letter");
/// The word of `accepts` has a letter that is not in the alphabet.
pub const FOREIGN_WORD: Code = Code::warning("kq::foreign_word");
/// No letter of a class is in the alphabet.
pub const EMPTY_CLASS: Code = Code::warning("kq::empty_class");
/// The parts of an expression declare different alphabets.
pub const ALPHABETS_DIFFER: Code = Code::error("kq::alphabets_differ");
/// An index is asked for over an alphabet with no letter.
pub const EMPTY_ALPHABET: Code = Code::error("kq::empty_alphabet");
/// `paths` is asked of a language that has no written automaton.
pub const NO_PATHS: Code = Code::error("kq::no_paths");
/// A modulus is 0, or more than 2^62.
pub const BAD_MODULUS: Code = Code::error("kq::bad_modulus");
/// `unrank` asks for a word past the end of the slice.
pub const PAST_END: Code = Code::error("kq::past_end");
/// `sample` is asked of a slice with no word.
pub const EMPTY_SLICE: Code = Code::error("kq::empty_slice");
/// An infinite slice is sampled, or numbered in dictionary order.
pub const INFINITE_SLICE: Code = Code::error("kq::infinite_slice");
/// A script includes or loads itself, directly or through others.
pub const INCLUDE_CYCLE: Code = Code::error("kq::include_cycle");
/// Scripts include or load one another too many levels deep.
pub const INCLUDE_DEPTH: Code = Code::error("kq::include_depth");
