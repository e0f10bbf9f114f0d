//! From lalrpop's errors to what was found and what was expected, in the user's words.

use super::Fallible;
use crate::diagnostic::{Diagnostic, Span, listed};
use lalrpop_util::ParseError;

pub struct Unexpected<T> {
    /// Absent if the tokens ran out.
    pub token: Option<T>,
    pub span: Span,
    /// The grammar's names for what could stand there.
    expected: Vec<String>,
}

/// The one place where a parser's error becomes a diagnostic.
pub fn diagnose<V, T>(
    parsed: Result<V, ParseError<usize, T, Diagnostic>>,
    explain: impl FnOnce(Unexpected<T>) -> Diagnostic,
) -> Fallible<V> {
    parsed.map_err(|error| {
        let (token, start, end, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
                (Some(token), start, end, expected)
            }
            ParseError::ExtraToken { token: (start, token, end) } => {
                (Some(token), start, end, Vec::new())
            }
            ParseError::UnrecognizedEof { location, expected } => {
                (None, location, location, expected)
            }
            ParseError::InvalidToken { location } => (None, location, location, Vec::new()),
        };
        explain(Unexpected { token, span: Span::new(start, end), expected })
    })
}

/// A phrase is said if its terminal is expected and none of those that speak for it is.
const PHRASES: &[(&str, &str, &[&str])] = &[
    ("let", "a command", &[]),
    ("REGEX", "a value", &["|", "let"]),
    ("|", "an operator", &[]),
    ("ascii", "an alphabet", &[]),
    ("NUMBER", "a number", &["REGEX"]),
    ("STRING", "a word", &["REGEX", "ascii", "END"]),
    ("NAME", "a name", &["NUMBER", "STRING"]),
    ("perfect", "a modifier", &[]),
    ("in", "`in`", &[]),
    ("==", "a comparison", &["|"]),
    ("over", "`over`", &["|"]),
    ("else", "`else`", &["let"]),
    ("OPEN_BLOCK", "`{`", &["END"]),
    ("OPEN_BODY", "`{`", &["END", "OPEN_BLOCK"]),
    ("=", "`=`", &["|"]),
    (":", "`:`", &[]),
    ("{", "`{`", &["|", "ascii"]),
    ("CALL", "`(`", &["NUMBER", "END", "=", "OPEN_BODY"]),
    ("BARE", "a letter", &["STRING"]),
    (",", "`,`", &["END"]),
    (")", "`)`", &["END"]),
    ("]", "`]`", &["END"]),
    ("}", "`}`", &["END"]),
    ("END", "the end of the statement", &[]),
];

impl<T> Unexpected<T> {
    pub fn allows(&self, terminal: &str) -> bool {
        self.expected.iter().any(|expected| expected.trim_matches('"') == terminal)
    }

    pub fn forbid(&mut self, terminal: &str) {
        self.expected.retain(|expected| expected.trim_matches('"') != terminal);
    }

    /// What the script grammar would have taken here.
    pub fn expectation(&self) -> String {
        let is_said = |terminal, covering: &[&str]| {
            self.allows(terminal) && !covering.iter().any(|other| self.allows(other))
        };
        let said = PHRASES.iter().filter(|(terminal, _, covering)| is_said(terminal, covering));
        listed(said.map(|&(_, phrase, _)| phrase), "or")
    }
}
