//! The diagnostics of `load`, `save` and `draw`.

use crate::diagnostic::{Code, Severity};

/// An option of `load` has no meaning.
pub const OPTION: Code = Code::error("kq::load_option");
/// The name of a format, or the extension of a file to write, is none that kq knows.
pub const UNKNOWN_FORMAT: Code = Code::error("kq::unknown_format");
/// A loaded file breaks the rules of its format.
pub const MALFORMED: Code = Code::error("kq::malformed_file");
/// A loaded file holds a machine or a grammar that is no finite acceptor.
pub const NOT_ACCEPTOR: Code = Code::error("kq::not_an_acceptor");
/// A loaded file uses a part of its format that kq does not read.
pub const UNSUPPORTED: Code = Code::error("kq::unsupported_file");
/// A loaded file marks no start state.
pub const NO_START: Code = Code::error("kq::no_start_in_file");
/// The format cannot hold a letter of the language.
pub const UNSAVABLE: Code = Code::error("kq::unsavable_letter");
/// A file could not be written.
pub const UNWRITABLE: Code = Code::error("kq::unwritable_file");
/// The automaton is past the size that `draw` takes.
pub const TOO_LARGE_TO_DRAW: Code =
    Code { name: "kq::too_large_to_draw", severity: Severity::Limit };

/// A label was read as a choice of letters, which its tool would not do.
pub const LABEL_CHOICE: Code = Code::warning("kq::label_choice");
/// A label was read as a class of letters, which its tool or its author may not mean.
pub const LABEL_CLASS: Code = Code::warning("kq::label_class");
/// A typed sign was read in its textbook sense, though it is a letter to JFLAP.
pub const LABEL_SIGN: Code = Code::warning("kq::label_sign");
/// A label that looks like a regex or a description was taken literally.
pub const LABEL_LITERAL: Code = Code::warning("kq::label_literal");
/// The label `0` was read as a letter, though it is ε to OpenFst.
pub const LABEL_ZERO: Code = Code::warning("kq::label_zero");
/// A field was dropped as a weight, though it may have been meant to change the language.
pub const DROPPED_WEIGHT: Code = Code::warning("kq::dropped_weight");
/// The file marks no start, or another tool would start in another state.
pub const DOUBTFUL_START: Code = Code::warning("kq::doubtful_start");
/// A loaded file marks no start or no accepting state, so its language is empty.
pub const NOTHING_ACCEPTED: Code = Code::warning("kq::nothing_accepted");
/// A Mata file has a `%` line that was skipped.
pub const UNKNOWN_KEY: Code = Code::warning("kq::unknown_key");
/// The formulas of a Mata file leave out a variable that another file may have.
pub const MISSING_VARIABLE: Code = Code::warning("kq::missing_variable");
/// A line of a list of words starts or ends with a blank, which was read as a letter.
pub const BLANK_IN_WORD: Code = Code::warning("kq::blank_in_word");
/// A file was read as a list of words, though it may be an automaton, an expression or a script.
pub const READ_AS_WORDS: Code = Code::warning("kq::read_as_words");
/// A file was read as a script, though it may be a list of words.
pub const READ_AS_SCRIPT: Code = Code::warning("kq::read_as_script");
/// A table leads to a state that has no row.
pub const MISSING_ROW: Code = Code::warning("kq::missing_row");
/// OpenFst would take the saved letters for other symbols, unless it is given a table.
pub const NEEDS_SYMBOL_TABLE: Code = Code::warning("kq::needs_symbol_table");
/// A saved file will not load with the declared alphabet, or not in its order.
pub const ALPHABET_LOST: Code = Code::warning("kq::alphabet_lost");
/// A letter was saved as an escape that not every tool knows.
pub const ESCAPED_LETTER: Code = Code::warning("kq::escaped_letter");
/// Graphviz failed, and the built-in layout drew the picture.
pub const GRAPHVIZ_FAILED: Code = Code::warning("kq::graphviz_failed");
