//! Strings and named letters, and their escapes.

use super::ast::{Spanned, Text};
use super::token::Extent;
use super::{Fallible, codes};
use crate::automata::Letter;
use crate::diagnostic::{Diagnostic, Source, Span, excerpt};
use logos::Logos;

#[derive(Logos)]
enum QuotedToken {
    #[regex(r"[^\\\n]", |lexer| lexer.slice().chars().next())]
    Plain(char),
    #[token(r"\n", |_| '\n')]
    #[token(r"\t", |_| '\t')]
    #[regex(r#"\\["'\\]"#, |lexer| lexer.slice().chars().last())]
    Escaped(char),
    #[regex(r"\\u\{[0-9a-fA-F]+\}")]
    CodePoint,
    #[regex(r"\\[^\n]?", priority = 1)]
    UnknownEscape,
}

/// `text` starts with the opening quote.
pub fn extent(text: &str) -> Extent {
    let quote = text.chars().next();
    for (token, range) in QuotedToken::lexer(text).spanned().skip(1) {
        match token {
            Ok(QuotedToken::Plain(plain)) if Some(plain) == quote => {
                return Extent { length: range.end, is_closed: true };
            }
            Ok(_) => {}
            Err(()) => return Extent { length: range.start, is_closed: false },
        }
    }
    Extent { length: text.len(), is_closed: false }
}

/// The characters between the quotes of the token at `span`.
pub fn chars(source: &Source, span: Span) -> impl Iterator<Item = Fallible<Spanned<char>>> {
    let inside = Span::new(span.start + 1, span.end - 1);
    QuotedToken::lexer(source.slice(inside)).spanned().map(move |(token, range)| {
        let span = Span::new(inside.start + range.start, inside.start + range.end);
        let value = match token {
            Ok(QuotedToken::Plain(value) | QuotedToken::Escaped(value)) => value,
            Ok(QuotedToken::CodePoint) => code_point(source.slice(span), span)?,
            Ok(QuotedToken::UnknownEscape) | Err(()) => {
                return Err(unknown_escape(source.slice(span), span));
            }
        };
        Ok(Spanned { value, span })
    })
}

fn unknown_escape(written: &str, span: Span) -> Diagnostic {
    let mut help = r#"write `\\` for a backslash; the other escapes are `\"`, `\'`, `\n`, `\t` and `\u{1F600}`"#.to_owned();
    if written.ends_with(|sign| "dwsDWSb.+*?()[]{}|^$".contains(sign)) {
        help += r"; a string is one word, and a regex goes between slashes, as in `/\d+/`";
    }
    codes::BAD_ESCAPE
        .says(format!("`{}` is not an escape", excerpt(written)))
        .label(span, "unknown escape")
        .with_help(help)
        .with_fix(span, format!("\\{written}"))
}

pub fn text(source: &Source, span: Span) -> Fallible<Text> {
    let value = chars(source, span).map(|c| Ok(c?.value)).collect::<Fallible<_>>()?;
    Ok(Spanned { value, span })
}

/// What a text says that is one string or named letter, with no fault in it.
pub fn unquoted(token: &str) -> Option<String> {
    let Extent { length, is_closed } = extent(token);
    let source = (is_closed && length == token.len()).then(|| Source::verbatim("", token))?;
    text(&source, Span::new(0, length)).ok().map(|text| text.value)
}

pub fn named_letter(source: &Source, span: Span) -> Fallible<Letter> {
    let name = text(source, span)?.value;
    if name.is_empty() {
        return Err(codes::EMPTY_LETTER
            .says("a named letter needs a name")
            .label(span, "nothing between the quotes")
            .with_help("write `\"\"` for the empty word, or `eps` for an ε-move"));
    }
    Ok(Letter::new(&name))
}

/// The character that `\xHH`, `\uHHHH` or `\u{H…}` names.
pub fn code_point(escape: &str, span: Span) -> Fallible<char> {
    let digits = escape[2..].trim_matches(['{', '}']);
    u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(|| {
        codes::BAD_ESCAPE
            .says(format!("`{}` names no character", excerpt(escape)))
            .label(span, "not a Unicode scalar value")
            .with_help(r"code points go up to 10FFFF and skip D800 to DFFF; write a surrogate pair as one escape, such as `\u{1F600}`")
    })
}
