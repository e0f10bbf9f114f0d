//! From text to a spanned syntax tree: logos cuts the tokens, and lalrpop parses them.

pub mod ast;
mod block;
mod broken;
mod builder;
mod classify;
pub mod codes;
pub mod cursor;
mod expectation;
mod grammar;
mod habits;
pub mod keywords;
mod lexer;
mod mistakes;
mod nested;
mod number;
mod query;
mod question;
pub mod quoted;
mod reader;
pub mod regex;
mod scope;
#[cfg(test)]
mod tests;
mod token;

pub use classify::{TokenKind, tokens};
pub use habits::instead_of;
pub use mistakes::{
    as_regex, between_slashes, foreign_comment, unknown_command, with_escaped_slashes,
};
pub use number::{backwards, weight};
pub use query::{modifiers_of, numbers_first};
pub use regex::{FLAGS_AFTER_SLASH, bracket_pairs, regex_parts, word_letters};
pub use scope::{Regexes, Sort, Surroundings};
pub use token::{Token, is_word_char};

use crate::budget::{Budget, Limited};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::support::CompactSort;
use reader::Reader;
use std::sync::Arc;

type Fallible<T> = Result<T, Diagnostic>;

/// The statements that parsed, and every error and warning in the order of the text.
pub struct Parsed {
    pub statements: Vec<ast::Statement>,
    pub diagnostics: Vec<Diagnostic>,
    /// Each body of a `for`, an `if` or a machine with its braces, in the order in which they open.
    pub bodies: Vec<Span>,
}

pub fn parse(source: &Arc<Source>, surroundings: &dyn Surroundings, budget: &Budget) -> Parsed {
    let mut reader = Reader::new(source, surroundings, budget);
    let (statements, bodies) = (reader.statements(), std::mem::take(&mut reader.bodies));
    Parsed { statements, bodies, diagnostics: placed(reader.into_diagnostics(), source) }
}

/// How a source that is one expression is written.
#[derive(Clone, Copy, Debug)]
pub enum Notation {
    /// A regex without slashes.
    Regex,
    /// What `textbook` has between its quotes, with no escapes.
    Textbook,
}

/// A source that is one regex, and its warnings. `flags` are as after a closing slash.
pub fn parse_regex(
    source: &Arc<Source>,
    notation: Notation,
    flags: &str,
    budget: &Budget,
) -> Result<(ast::Regex, Vec<Diagnostic>), Diagnostic> {
    let (mut warnings, end) = (Vec::new(), source.text.len());
    let spanned = |(at, value): (usize, char)| {
        Ok(ast::Spanned { value, span: Span::new(at, at + value.len_utf8()) })
    };
    let regex = match notation {
        Notation::Regex => {
            let flags = regex::Flags::after_slash(flags).ok_or_else(|| regex::bad_flags(flags))?;
            let setting = regex::Setting { is_between_slashes: false, flags };
            regex::parse(source, Span::new(0, end), setting, &mut warnings, budget)
        }
        Notation::Textbook if !flags.is_empty() => {
            return Err(codes::REGEX_SYNTAX.says("a textbook's expression takes no flags"));
        }
        Notation::Textbook => {
            regex::parse_textbook(source.text.char_indices().map(spanned), end, budget)
        }
    };
    Ok((regex.map_err(|error| error.within(source))?.tree, placed(warnings, source)))
}

/// Whether the last statement goes on to another line. One that is already wrong does not, unless
/// it has a block, whose remaining lines would otherwise be taken for statements.
pub fn is_incomplete(source: &Source, names: &dyn Surroundings, budget: &Budget) -> bool {
    let mut reader = Reader::new(source, names, budget);
    reader.statements();
    reader.is_incomplete
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(token::is_word_char)
        && !keywords::is_reserved(text)
        && text != "ε"
}

fn placed(mut diagnostics: Vec<Diagnostic>, source: &Arc<Source>) -> Vec<Diagnostic> {
    diagnostics.compact_sort_by_key(|diagnostic| {
        diagnostic.labels().first().map(|label| label.span.start)
    });
    diagnostics.into_iter().map(|diagnostic| diagnostic.within(source)).collect()
}

#[inline]
fn limited<T>(result: Limited<T>, span: Span) -> Fallible<T> {
    result.map_err(|exceeded| Diagnostic::from(exceeded).label(span, "the limit is reached here"))
}
