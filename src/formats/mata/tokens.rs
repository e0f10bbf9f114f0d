//! Cuts a Mata file into lines of tokens.

use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Span};
use crate::formats::codes;
use std::borrow::Cow;

/// Each is a token of its own, even with no space round it.
const OPERATORS: &[u8] = b"&|!()";

#[derive(Clone)]
pub struct Token<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
    pub span: Span,
}

impl Token<'_> {
    /// The text, unless quotes keep it from being a key, a constant or an operator.
    pub fn bare(&self) -> &str {
        if self.is_quoted { "" } else { &self.text }
    }

    pub fn is_name(&self) -> bool {
        let is_operator = matches!(self.bare().as_bytes(), [only] if OPERATORS.contains(only));
        !is_operator && !matches!(self.bare(), "\\true" | "\\false" | "\\")
    }
}

pub struct Lines<'a> {
    text: &'a str,
    at: usize,
    budget: &'a Budget,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, budget: &'a Budget) -> Self {
        Lines { text, at: 0, budget }
    }

    /// Fills `line` with the next line that has a token, and tells whether there was one.
    pub fn advance(&mut self, line: &mut Vec<Token<'a>>) -> Result<bool, Diagnostic> {
        line.clear();
        loop {
            if line.len() == line.capacity() {
                self.budget.admit::<Token>(2 * line.len(), Growth::Input)?;
            }
            let rest = &self.text.as_bytes()[self.at..];
            match rest {
                [] => return Ok(!line.is_empty()),
                [b'\n', ..] if !line.is_empty() => return Ok(true),
                [b'\\', b'\n', ..] => self.at += 2,
                [b'\\'] => self.at += 1,
                [b'#', ..] => self.at += rest.iter().take_while(|&&byte| byte != b'\n').count(),
                [b'"', ..] => line.push(self.quoted()?),
                [first, ..] if is_space(*first) => self.at += 1,
                [first, ..] if OPERATORS.contains(first) => line.push(self.bare(1)),
                _ => {
                    let length = (1..rest.len()).find(|&length| ends_a_token(&rest[length..]));
                    line.push(self.bare(length.unwrap_or(rest.len())));
                }
            }
        }
    }

    fn bare(&mut self, length: usize) -> Token<'a> {
        let span = Span::new(self.at, self.at + length);
        self.at = span.end;
        Token { text: self.text[span.start..span.end].into(), is_quoted: false, span }
    }

    fn quoted(&mut self) -> Result<Token<'a>, Diagnostic> {
        let start = self.at;
        let (text, length) = unquoted(&self.text[start..]).ok_or_else(|| {
            codes::MALFORMED
                .says("this quote is not closed on its line")
                .label(Span::new(start, start + 1), "opened here")
                .with_help("the letter `\"` is written `\"\\\"\"`")
        })?;
        self.at += length;
        Ok(Token { text: text.into(), is_quoted: true, span: Span::new(start, self.at) })
    }
}

/// The text of the quoted token that `rest` starts with, and the token's length. Only a quote is
/// escaped; any other character keeps its backslash.
pub fn unquoted(rest: &str) -> Option<(String, usize)> {
    let mut chars = rest.char_indices().skip(1).take_while(|&(_, c)| c != '\n');
    let mut text = String::new();
    loop {
        match chars.next()? {
            (at, '"') => return Some((text, at + 1)),
            (_, '\\') => match chars.next()? {
                (_, '"') => text.push('"'),
                (_, other) => text.extend(['\\', other]),
            },
            (_, c) => text.push(c),
        }
    }
}

/// Whether a text is one token without quotes, to Mata too.
pub fn can_go_bare(text: &str) -> bool {
    !text.bytes().any(|byte| ends_a_token(&[byte, b' ']) || b"@%".contains(&byte))
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn ends_a_token(rest: &[u8]) -> bool {
    matches!(rest, [b'\\'] | [b'\\', b'\n', ..] | [b'#' | b'"', ..])
        || rest.first().is_some_and(|first| is_space(*first) || OPERATORS.contains(first))
}
