//! The tokens of DOT.

use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use logos::{Lexer, Logos};
use std::borrow::Cow;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\r\f]+")]
pub enum Kind {
    #[token("strict", ignore(case))]
    Strict,
    #[token("digraph", ignore(case))]
    Digraph,
    #[token("graph", ignore(case))]
    Graph,
    #[token("subgraph", ignore(case))]
    Subgraph,
    #[token("node", ignore(case))]
    Node,
    #[token("edge", ignore(case))]
    Edge,
    /// Graphviz cuts `5c` in two, so that is left as an error.
    #[regex(r"[A-Za-z_\u{80}-\u{10ffff}][A-Za-z0-9_\u{80}-\u{10ffff}]*", priority = 1)]
    #[regex(r"-?(\.[0-9]+|[0-9]+(\.[0-9]*)?)", |lexer| {
        !lexer.remainder().starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '.')
    })]
    #[token("\"", quoted_string)]
    #[token("<", html_string)]
    Name,
    #[token("//", line_comment)]
    #[token("#", line_comment)]
    #[token("/*", |lexer| lexer.remainder().find("*/").map(|at| lexer.bump(at + 2)).is_some())]
    Comment,
    #[token("->")]
    Arrow,
    #[token("--")]
    Line,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

fn line_comment(lexer: &mut Lexer<Kind>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

/// Takes `"a" + "b"` as one token.
fn quoted_string(lexer: &mut Lexer<Kind>) -> bool {
    let mut rest = lexer.remainder();
    loop {
        let Some(length) = quoted_length(rest) else { return false };
        rest = &rest[length + 1..];
        match continued(rest) {
            Some(more) => rest = more,
            None => break,
        }
    }
    lexer.bump(lexer.remainder().len() - rest.len());
    true
}

/// After a closing quote: what follows the opening quote of a string that `+` joins on.
fn continued(rest: &str) -> Option<&str> {
    after_comments(after_comments(rest)?.strip_prefix('+')?)?.strip_prefix('"')
}

fn after_comments(mut rest: &str) -> Option<&str> {
    loop {
        rest = match rest.trim_start() {
            text if text.starts_with("/*") => text[2..].split_once("*/")?.1,
            text if text.starts_with("//") || text.starts_with('#') => text.split_once('\n')?.1,
            text => return Some(text),
        };
    }
}

/// The bytes before the closing quote.
fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

fn html_string(lexer: &mut Lexer<Kind>) -> bool {
    let mut depth = 1_usize;
    let end = lexer.remainder().bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    });
    end.map(|at| lexer.bump(at + 1)).is_some()
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    /// A slice of the file, with its quotes.
    pub text: &'a str,
}

pub fn tokens(text: &str) -> impl Iterator<Item = Result<Token<'_>, Diagnostic>> {
    let spanned = Kind::lexer(text).spanned().filter(|(kind, _)| *kind != Ok(Kind::Comment));
    spanned.map(|(kind, range)| {
        let span = Span::new(range.start, text.ceil_char_boundary(range.end));
        let text = &text[span.start..span.end];
        kind.map(|kind| Token { kind, text }).map_err(|()| {
            let message = match text {
                "\"" | "<" | "/*" => format!("this `{text}` is never closed"),
                _ => format!("{} cannot stand here without quotes", ticked(text)),
            };
            let help = "put a name or a label in double quotes, as in `label=\"5c\"`";
            codes::MALFORMED.says(message).label(span, "here").with_help(help)
        })
    })
}

pub fn starts_a_graph(text: &str) -> bool {
    use Kind::{Digraph, Graph, Name, OpenBrace, Strict};
    let kinds: Vec<Kind> = tokens(text).take(3).map_while(Result::ok).map(|t| t.kind).collect();
    matches!(
        kinds[..],
        [Strict, Digraph | Graph, ..]
            | [Digraph | Graph, OpenBrace, ..]
            | [Digraph | Graph, Name, OpenBrace]
    )
}

/// A name without its quotes. Backslashes stay, but for those before a quote or a line end.
pub fn unquoted(name: &str) -> Cow<'_, str> {
    if !name.starts_with(['"', '<']) {
        return name.into();
    }
    let inner = &name[1..name.len() - 1];
    if name.starts_with('<') || !inner.contains(['"', '\n']) {
        return inner.into();
    }
    let (mut text, mut chars) = (String::new(), inner.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => match chars.next() {
                Some('\n') | None => {}
                Some('"') => text.push('"'),
                Some(other) => text.extend(['\\', other]),
            },
            '"' => chars = continued(chars.as_str()).unwrap_or_default().chars(),
            _ => text.push(c),
        }
    }
    text.into()
}
