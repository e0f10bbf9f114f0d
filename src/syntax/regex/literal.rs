//! A regex or a class as one token of a script: how far it reaches, and what its parts are.

use super::Flags;
use super::scanner::{Escape, Inside, Lexeme, Outside, Scanner, Setting};
use crate::diagnostic::Span;
use crate::syntax::TokenKind;
use crate::syntax::token::Extent;

fn scanner(text: &str, from: usize) -> Scanner<'_> {
    Scanner::new(text, from, Setting::between_slashes(Flags::default()))
}

/// `text` starts with the opening slash.
pub fn literal_extent(text: &str) -> Extent {
    extent(text, 1, |lexeme, written| lexeme == Lexeme::Outside(Outside::Letter) && written == "/")
}

/// `text` starts with the opening bracket.
pub fn class_extent(text: &str) -> Extent {
    extent(text, 0, |lexeme, _| lexeme == Lexeme::Inside(Inside::Close))
}

/// A line break cuts the token short, unless the flag `x` ignores it.
fn extent(text: &str, from: usize, closes: impl Fn(Lexeme, &str) -> bool) -> Extent {
    let mut scanner = scanner(text, from);
    while let Some((lexeme, span)) = scanner.next() {
        let written = &text[span.start..span.end];
        if written.ends_with('\n') && lexeme != Lexeme::Ignored {
            return Extent { length: span.end - 1, is_closed: false };
        }
        if closes(lexeme, written) {
            return Extent { length: span.end, is_closed: true };
        }
        scanner.skip_plain();
    }
    Extent { length: text.len(), is_closed: false }
}

/// In a regex that starts at `from` and never ends, the `[` of the first class that took a slash.
pub fn class_with_slash(text: &str, from: usize) -> Option<Span> {
    let mut scanner = scanner(text, from);
    scanner.find(|&(_, span)| &text[span.start..span.end] == "/")?;
    scanner.class
}

/// The offsets of the brackets of each group and class of the regex at `literal`, which may be
/// unfinished.
pub fn bracket_pairs(text: &str, literal: Span) -> Vec<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (lexeme, span) in scanner(&text[..literal.end], literal.start + 1) {
        let written = &text[span.start..span.end];
        match lexeme {
            Lexeme::Outside(Outside::Close) | Lexeme::Inside(Inside::Close) => {
                pairs.extend(open.pop().map(|open| [open, span.start]));
            }
            Lexeme::Outside(_) | Lexeme::Ignored if written.starts_with(['(', '[']) => {
                match written.ends_with(')') {
                    true => pairs.push([span.start, span.end - 1]),
                    false => open.push(span.start),
                }
            }
            _ => {}
        }
    }
    pairs
}

/// The regex at `literal`, which may be unfinished, cut wherever the kind of its lexemes changes.
pub fn regex_parts(text: &str, literal: Span) -> Vec<(TokenKind, Span)> {
    let Extent { length, is_closed } = literal_extent(&text[literal.start..literal.end]);
    let (end, mut parts) = (literal.start + length, Vec::<(TokenKind, Span)>::new());
    let mut add = |kind, span: Span| match parts.last_mut() {
        Some((last, so_far)) if *last == kind => so_far.end = span.end,
        _ => parts.push((kind, span)),
    };
    let flags = Flags::after_slash(&text[end..literal.end]).unwrap_or_default();
    let (mut at, inside) = (literal.start + 1, &text[..end - usize::from(is_closed)]);
    add(TokenKind::Regex, Span::new(literal.start, at));
    for (lexeme, span) in Scanner::new(inside, at, Setting::between_slashes(flags)) {
        add(kind_of(lexeme, &text[span.start..span.end]), span);
        at = span.end;
    }
    if at < literal.end {
        add(TokenKind::Regex, Span::new(at, literal.end));
    }
    parts
}

fn kind_of(lexeme: Lexeme, written: &str) -> TokenKind {
    use Outside::*;
    match lexeme {
        Lexeme::Outside(Letter | Epsilon | Nothing) => TokenKind::Regex,
        Lexeme::Outside(Dot | OpenClass) | Lexeme::Inside(_) => TokenKind::RegexClass,
        Lexeme::Escape(Escape::Shorthand | Escape::Property) => TokenKind::RegexClass,
        Lexeme::Outside(Bar | Anchor(_) | Repeat) => TokenKind::RegexOperator,
        Lexeme::Escape(Escape::Anchor(_) | Escape::Boundary) => TokenKind::RegexOperator,
        Lexeme::Outside(OpenCapture | Open | OpenLook(_) | Flags | Close) => TokenKind::RegexGroup,
        Lexeme::Outside(MalformedGroup | Unsupported(_)) => TokenKind::Invalid,
        Lexeme::Escape(Escape::Unknown | Escape::Unsupported(_)) => TokenKind::Invalid,
        Lexeme::Outside(Reference) | Lexeme::Escape(_) => TokenKind::RegexEscape,
        Lexeme::Ignored if written.starts_with('\\') => TokenKind::RegexEscape,
        Lexeme::Ignored if written.trim().is_empty() => TokenKind::Regex,
        Lexeme::Outside(OpenComment) | Lexeme::Ignored => TokenKind::Comment,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn skipping_plain_lexemes_moves_no_end() {
        let parts = [
            "é",
            "/",
            "[",
            "]",
            "(?x)",
            "(?x:",
            ")",
            "(?#",
            "#",
            "\n",
            "\\",
            r"\Q",
            r"\E",
            "[:alpha:]",
            "*",
        ];
        for number in 0..parts.len().pow(4) {
            let part = |place| parts[number / parts.len().pow(place) % parts.len()];
            let text = format!("/{}/]/", String::from_iter((0..4).map(part)));
            let end =
                scanner(&text, 1).find_map(|(lexeme, span)| match &text[span.start..span.end] {
                    "/" if lexeme == Lexeme::Outside(Outside::Letter) => Some((span.end, true)),
                    it if it.ends_with('\n') && lexeme != Lexeme::Ignored => {
                        Some((span.end - 1, false))
                    }
                    _ => None,
                });
            let Extent { length, is_closed } = literal_extent(&text);
            assert_eq!((length, is_closed), end.unwrap_or((text.len(), false)), "{text:?}");
        }
    }
}
