//! The codes of a language's errors, of reading text and of reaching a limit.

use super::{Code, Severity};

/// `.`, a negated class, `~` or `supersequences` stands without a declared alphabet.
pub const NEEDS_ALPHABET: Code = Code::error("kq::needs_alphabet");
/// A letter is not in the alphabet.
pub const UNKNOWN_LETTER: Code = Code::error("kq::unknown_letter");
/// The word of `accepts` has a letter that is not in the alphabet.
pub const FOREIGN_WORD: Code = Code::warning("kq::foreign_word");
/// No word of the length in `rank` can have K arches.
pub const TOO_MANY_ARCHES: Code = Code::warning("kq::too_many_arches");
/// The parts of an expression declare different alphabets.
pub const ALPHABETS_DIFFER: Code = Code::error("kq::alphabets_differ");
/// An index is asked for over an alphabet with no letter.
pub const EMPTY_ALPHABET: Code = Code::error("kq::empty_alphabet");
/// `paths` is asked of a language that has no written automaton.
pub const NO_PATHS: Code = Code::error("kq::no_paths");
/// `merged` is asked of a language that has no written DFA.
pub const NO_WRITTEN_DFA: Code = Code::error("kq::no_written_dfa");
/// The notation of courses cannot hold a letter.
pub const NO_TEXTBOOK_FORM: Code = Code::error("kq::no_textbook_form");
/// A modulus is 0, or more than 2^62.
pub const BAD_MODULUS: Code = Code::error("kq::bad_modulus");
/// A letter has no weight or two, a weight is no number from 0 up, or all weights are 0.
pub const BAD_WEIGHTS: Code = Code::error("kq::bad_weights");
/// A source has an ε-move, or no start.
pub const BAD_SOURCE: Code = Code::error("kq::bad_source");
/// An automaton with weights goes into a format that has none.
pub const WEIGHTS_LOST: Code = Code::warning("kq::weights_lost");
/// `unrank` asks for a word past the end of the slice.
pub const PAST_END: Code = Code::error("kq::past_end");
/// `sample` is asked of a slice with no word.
pub const EMPTY_SLICE: Code = Code::error("kq::empty_slice");
/// `sample` is asked for more distinct words than the slice has.
pub const TOO_FEW_WORDS: Code = Code::error("kq::too_few_words");
/// An infinite slice is sampled, or numbered in dictionary order.
pub const INFINITE_SLICE: Code = Code::error("kq::infinite_slice");
/// A named letter has no name.
pub const EMPTY_LETTER: Code = Code::error("kq::empty_letter");
/// A number is malformed or negative.
pub const BAD_NUMBER: Code = Code::error("kq::bad_number");
/// A range of numbers, repetitions or letters ends before it starts.
pub const BACKWARDS_RANGE: Code = Code::error("kq::backwards_range");
/// A modifier is given twice, or to a query that does not take it.
pub const BAD_MODIFIER: Code = Code::error("kq::bad_modifier");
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
