//! From lalrpop's errors to what was found and what was expected, in the user's words.

use super::{Fallible, keywords};
use crate::diagnostic::{Diagnostic, Span, listed};
use lalrpop_util::ParseError;

pub struct Unexpected<T> {
    /// Absent if the tokens ran out.
    pub token: Option<T>,
    pub span: Span,
    expected: Expected,
}

/// The terminals that the grammar would take next.
pub struct Expected(Vec<String>);

impl Expected {
    pub fn new(mut terminals: Vec<String>) -> Expected {
        for terminal in terminals.iter_mut().filter(|terminal| terminal.starts_with('"')) {
            terminal.pop();
            terminal.remove(0);
        }
        Expected(terminals)
    }

    /// `terminal` is as the grammar spells it, without quotes.
    pub fn allows(&self, terminal: &str) -> bool {
        self.0.iter().any(|expected| expected == terminal)
    }

    /// Without those of queries, which have a terminal for each shape.
    pub fn keywords(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|expected| keywords::find(expected))
    }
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
        explain(Unexpected {
            token,
            span: Span::new(start, end),
            expected: Expected::new(expected),
        })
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
        self.expected.allows(terminal)
    }

    pub fn forbid(&mut self, terminal: &str) {
        self.expected.0.retain(|expected| expected != terminal);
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
