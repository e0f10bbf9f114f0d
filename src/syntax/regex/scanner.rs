//! Cuts a regex into lexemes, with one logos automaton each for outside a class, inside one, and
//! after a backslash.

use crate::diagnostic::Span;
use crate::syntax::token::{Extent, extend, is_word_char};
use logos::Logos;

/// What other dialects have and this one refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    LookAhead,
    LookBehind,
    BackReference,
    WordBoundary,
    Possessive,
    AtomicGroup,
    Conditional,
    Recursion,
    Comment,
    Flags,
    LateFlag,
    Octal,
    UnicodeProperty,
    CharacterName,
    NestedClass,
    InnerAnchor,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outside {
    #[regex(r"(?s).", priority = 0)]
    Letter,
    #[token(".")]
    Dot,
    #[token("ε")]
    Epsilon,
    #[token("∅")]
    Nothing,
    #[token("|")]
    Bar,
    #[token("^")]
    Start,
    #[token("$")]
    Finish,
    #[regex(r"([*+?]|\{[0-9]+\}|\{[0-9]*,[0-9]*\})\??")]
    Repeat,
    #[token("(")]
    #[token("(?:")]
    #[regex(r"\(\?P?<", group_name)]
    Open,
    #[token("(?i:")]
    OpenCaseless,
    #[token("(?i)")]
    Caseless,
    #[token(")")]
    Close,
    #[regex(r"\[\^?")]
    OpenClass,
    #[token("(?")]
    MalformedGroup,
    #[regex(r"\(\?[=!]", |_| Feature::LookAhead)]
    #[regex(r"\(\?<[=!]", |_| Feature::LookBehind)]
    #[token("(?P=", |_| Feature::BackReference)]
    #[regex(r"([*+?]|\{[0-9]+\}|\{[0-9]*,[0-9]*\})\+", |_| Feature::Possessive)]
    #[token("(?>", |_| Feature::AtomicGroup)]
    #[token("(?(", |_| Feature::Conditional)]
    #[regex(r"\(\?(R\)|[0-9]+\)|&|P>)", |_| Feature::Recursion)]
    #[token("(?#", |_| Feature::Comment)]
    #[regex(r"\(\?[a-zA-Z-]+[:)]", |_| Feature::Flags, priority = 1)]
    Unsupported(Feature),
}

fn group_name(lexer: &mut logos::Lexer<Outside>) -> Outside {
    let starts_well = lexer.remainder().starts_with(|c: char| c.is_alphabetic() || c == '_');
    extend(lexer, is_word_char);
    if !starts_well || !lexer.remainder().starts_with('>') {
        return Outside::MalformedGroup;
    }
    lexer.bump(1);
    Outside::Open
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inside {
    #[regex(r"(?s).", priority = 0)]
    Letter,
    #[token("-")]
    Dash,
    #[regex(r"\[:\^?[a-zA-Z]+:\]")]
    Posix,
    #[token("]")]
    Close,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    #[regex(r"\\[^a-zA-Z0-9]", |lexer| lexer.slice().chars().last())]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[token(r"\f", |_| '\x0c')]
    #[token(r"\v", |_| '\x0b')]
    Letter(char),
    #[regex(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|u\{[0-9a-fA-F]+\})")]
    CodePoint,
    #[regex(r"\\[dwsDWS]")]
    Shorthand,
    #[token(r"\A")]
    Start,
    #[regex(r"\\[zZ]")]
    Finish,
    #[regex(r"\\[bB]", |_| Feature::WordBoundary)]
    #[regex(r"\\[1-9kg]", |_| Feature::BackReference)]
    #[regex(r"\\(0[0-7]{0,2}|[1-3][0-7]{2})", |_| Feature::Octal)]
    #[regex(r"\\[pP](\{[a-zA-Z_=^]+\})?", |_| Feature::UnicodeProperty)]
    #[token(r"\N", |_| Feature::CharacterName)]
    Unsupported(Feature),
    #[regex(r"\\[a-zA-Z]?", priority = 0)]
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Outside(Outside),
    Inside(Inside),
    Escape(Escape),
}

#[derive(Clone)]
pub struct Scanner<'s> {
    text: &'s str,
    at: usize,
    /// The `[` or `[^` of the class that is open.
    pub class: Option<Span>,
}

impl<'s> Scanner<'s> {
    /// From the byte `at` to the end of `text`.
    pub fn new(text: &'s str, at: usize) -> Self {
        Scanner { text, at, class: None }
    }

    /// Whether a `]` is still to come that is neither escaped nor in a class.
    pub fn has_spare_bracket(&self) -> bool {
        let is_bracket = |span: Span| &self.text[span.start..span.end] == "]";
        self.clone()
            .any(|(lexeme, span)| lexeme == Lexeme::Outside(Outside::Letter) && is_bracket(span))
    }

    fn take<T: Logos<'s, Source = str, Extras = ()>>(&mut self) -> Option<T> {
        let mut lexer = T::lexer(&self.text[self.at..]);
        let lexeme = lexer.next()?.ok()?;
        self.at += lexer.span().end;
        Some(lexeme)
    }
}

impl Iterator for Scanner<'_> {
    type Item = (Lexeme, Span);

    fn next(&mut self) -> Option<(Lexeme, Span)> {
        let start = self.at;
        let lexeme = match self.class {
            _ if self.text[start..].starts_with('\\') => Lexeme::Escape(self.take()?),
            None => Lexeme::Outside(self.take()?),
            Some(open) => match self.take()? {
                Inside::Close if open.end == start => Lexeme::Inside(Inside::Letter),
                inside => Lexeme::Inside(inside),
            },
        };
        let span = Span::new(start, self.at);
        match lexeme {
            Lexeme::Outside(Outside::OpenClass) => self.class = Some(span),
            Lexeme::Inside(Inside::Close) => self.class = None,
            _ => {}
        }
        Some((lexeme, span))
    }
}

/// `text` starts with the opening slash.
pub fn literal_extent(text: &str) -> Extent {
    extent(text, 1, |lexeme, written| lexeme == Lexeme::Outside(Outside::Letter) && written == "/")
}

/// `text` starts with the opening bracket.
pub fn class_extent(text: &str) -> Extent {
    extent(text, 0, |lexeme, _| lexeme == Lexeme::Inside(Inside::Close))
}

fn extent(text: &str, from: usize, closes: impl Fn(Lexeme, &str) -> bool) -> Extent {
    for (lexeme, span) in Scanner::new(text, from) {
        let written = &text[span.start..span.end];
        if written.ends_with('\n') {
            return Extent { length: span.end - 1, is_closed: false };
        }
        if closes(lexeme, written) {
            return Extent { length: span.end, is_closed: true };
        }
    }
    Extent { length: text.len(), is_closed: false }
}

/// In a regex that starts at `from` and never ends, the `[` of the first class that took a slash.
pub fn class_with_slash(text: &str, from: usize) -> Option<Span> {
    let mut scanner = Scanner::new(text, from);
    scanner.find(|&(_, span)| &text[span.start..span.end] == "/")?;
    scanner.class
}
