//! Explains a syntax error: as a mistake that people often make, or else by what was expected.

mod block;
mod commands;
mod hints;
mod lexical;
mod notation;
mod slashes;

pub use block::in_block;
pub use commands::{no_rule, reserved_name, unknown_command};
pub use notation::{as_comment, foreign_comment};
pub use slashes::{as_regex, between_slashes, with_escaped_slashes};

use super::codes;
use super::expectation::Unexpected;
use super::keywords;
use super::lexer::Lexer;
use super::token::{Token, is_blank};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source, Span, ticked};
use crate::queries::Query;

/// How far past an error a statement is read, to guess what it meant.
const TOKENS_AHEAD: usize = 200;

pub struct Mistake<'s> {
    found: Unexpected<Token>,
    /// The statement from its start, without comments.
    tokens: &'s [(Token, Span)],
    /// The place of the token that was not expected.
    at: usize,
    /// Whether the statement starts with a name that has been defined.
    is_head_defined: bool,
    source: &'s Source,
    budget: &'s Budget,
}

impl<'s> Mistake<'s> {
    pub fn new(
        found: Unexpected<Token>,
        tokens: &'s [(Token, Span)],
        lexer: &mut Lexer,
        source: &'s Source,
        budget: &'s Budget,
    ) -> Self {
        let at = tokens.partition_point(|(_, span)| span.start <= found.span.start).max(1) - 1;
        let tokens = &tokens[..tokens.len().min(at + TOKENS_AHEAD)];
        let mut mistake = Mistake { found, tokens, at, is_head_defined: false, source, budget };
        let head = mistake.text(mistake.head().min(at));
        mistake.is_head_defined = lexer.sort_of(head).is_some();
        mistake
    }

    pub fn explain(mut self) -> Diagnostic {
        if self.query().is_none_or(|(_, query)| query.modifiers.is_empty()) {
            self.found.forbid("perfect");
        }
        self.unknown_command()
            .or_else(|| self.bare_slash())
            .or_else(|| self.regex_without_in())
            .or_else(|| self.wrong_token())
            .or_else(|| self.reserved_name())
            .or_else(|| self.unclosed_bracket())
            .or_else(|| self.missing_slashes())
            .or_else(|| self.bad_number())
            .unwrap_or_else(|| self.by_expectation())
    }

    /// `End` for a place outside the statement.
    fn token(&self, place: usize) -> Token {
        self.tokens.get(place).map_or(Token::End, |&(token, _)| token)
    }

    fn previous(&self) -> Token {
        self.token(self.at.wrapping_sub(1))
    }

    fn span(&self, place: usize) -> Span {
        self.tokens[place].1
    }

    fn text(&self, place: usize) -> &'s str {
        self.source.slice(self.span(place))
    }

    /// Whether a token starts where the one before it ends.
    fn touches(&self, place: usize) -> bool {
        (1..self.tokens.len()).contains(&place)
            && self.span(place - 1).end == self.span(place).start
    }

    /// A token with the blanks beside it in its line.
    fn with_blanks(&self, place: usize) -> Span {
        let (Span { start, end }, text) = (self.span(place), &self.source.text);
        let after = text[end..].trim_start_matches(is_blank);
        Span::new(text[..start].trim_end_matches(is_blank).len(), text.len() - after.len())
    }

    /// The place of the first token after `assert` and `not`.
    fn head(&self) -> usize {
        match (self.token(0), self.token(1)) {
            (Token::Keyword("assert"), Token::Keyword("not")) => 2,
            (Token::Keyword("assert"), _) => 1,
            _ => 0,
        }
    }

    /// The query that the error stands in, and the place of its keyword.
    fn query(&self) -> Option<(usize, &'static Query)> {
        let mut depth = 0usize;
        for place in (0..self.at).rev() {
            match self.token(place) {
                Token::CloseParen | Token::CloseSquare => depth += 1,
                Token::OpenParen | Token::OpenCall | Token::OpenSquare | Token::OpenIndex => {
                    depth = depth.checked_sub(1)?;
                }
                Token::Query(_) if depth == 0 => {
                    return keywords::query(self.text(place)).map(|query| (place, query));
                }
                _ => {}
            }
        }
        None
    }

    fn open_bracket(&self) -> Option<Span> {
        self.open_brackets().pop()
    }

    /// The innermost last.
    fn open_brackets(&self) -> Vec<Span> {
        let mut open = Vec::new();
        for &(token, span) in &self.tokens[..self.at] {
            match token {
                Token::OpenParen | Token::OpenCall | Token::OpenBrace => open.push(span),
                Token::OpenSquare | Token::OpenIndex => open.push(span),
                Token::CloseParen | Token::CloseSquare | Token::CloseBrace => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    fn wrong_token(&self) -> Option<Diagnostic> {
        let error = lexical::explain(self.tokens[self.at], self.source)?;
        let help = self.double_slash().or_else(|| as_comment(self.source, self.span(self.at)));
        Some(help.into_iter().fold(error, Diagnostic::with_help))
    }

    fn unclosed_bracket(&self) -> Option<Diagnostic> {
        let open = self.open_bracket().filter(|_| self.token(self.at) == Token::End)?;
        let last = self.span(self.at - 1);
        let closers =
            self.open_brackets().into_iter().rev().map(|open| closer_of(open, self.source));
        let error = unclosed(open, last, self.source);
        Some(match self.found.allows(closer_of(open, self.source)) {
            true => error.with_fix(last.after(), String::from_iter(closers)),
            false => error,
        })
    }

    fn by_expectation(&self) -> Diagnostic {
        let previous = self.span(self.at.saturating_sub(1));
        let error =
            expected(&self.found.expectation(), self.tokens[self.at], previous, self.source);
        error.with_help(self.hint())
    }
}

fn closer_of(open: Span, source: &Source) -> &'static str {
    match source.slice(open) {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

/// The fix closes the block after the lines that are indented further than its head.
pub fn unclosed_block(open: Span, source: &Source) -> Diagnostic {
    let head = source.line_span(source.line(open.start));
    let indent = |line: &str| line.len() - line.trim_start().len();
    let (outer, mut end, mut at) = (indent(source.slice(head)), head.end, head.end);
    for line in source.text[head.end..].split('\n').skip(1) {
        at += 1 + line.len();
        match line.trim() {
            "" => {}
            _ if indent(line) > outer => end = at,
            _ => break,
        }
    }
    let error = unclosed(open, open, source);
    match source.text[open.end..end].trim() {
        "" => error,
        _ => error.with_fix(Span::new(end, end), format!("\n{}}}", &source.slice(head)[..outer])),
    }
}

/// `last` is the last token of the statement.
fn unclosed(open: Span, last: Span, source: &Source) -> Diagnostic {
    let (opener, closer) = (source.slice(open), closer_of(open, source));
    let error = codes::UNCLOSED
        .says(format!("this `{opener}` is never closed"))
        .label(open, "opened here")
        .with_help(format!("add the missing `{closer}`"));
    if last == open { error } else { error.label(last, format!("expected `{closer}` after this")) }
}

/// The end of a line cannot be pointed at, so the token before it is.
fn expected(what: &str, found: (Token, Span), previous: Span, source: &Source) -> Diagnostic {
    let (token, span) = found;
    let written = source.slice(span);
    if matches!(token, Token::End | Token::LineEnd) {
        return codes::SYNTAX
            .says(format!("expected {what} after {}", ticked(source.slice(previous))))
            .label(previous, "nothing follows this");
    }
    let shown = match written.chars().next() {
        Some(odd) if token == Token::Invalid && !odd.is_ascii_graphic() => {
            format!("{} (U+{:04X})", ticked(written), u32::from(odd))
        }
        _ => ticked(written),
    };
    codes::SYNTAX
        .says(format!("expected {what}, but found {shown}"))
        .label(span, "not expected here")
}
