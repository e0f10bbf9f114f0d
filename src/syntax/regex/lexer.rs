//! Gives each lexeme of a regex the meaning that it has in its place.

use super::scanner::{Escape, Feature, Inside, Lexeme, Outside, Scanner};
use super::{class, errors};
use crate::automata::{CharClass, Repetition};
use crate::budget::{Cap, Meter};
use crate::diagnostic::Span;
use crate::syntax::{Fallible, limited, number, quoted};

/// What a lexeme adds to the tree, at most.
const BYTES_PER_LEXEME: usize = size_of::<crate::syntax::ast::Regex>();

#[derive(Clone, Debug)]
pub enum Token {
    Letter(char),
    Set(CharClass),
    Epsilon,
    Nothing,
    Start,
    Finish,
    Bar,
    Repeat(Repetition),
    Open,
    Close,
    OpenClass(class::Style),
    /// The `-` of a range.
    Through,
    CloseClass,
    End,
}

/// Whether a `-` in a class would make a range.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Range {
    CannotStart,
    CanStart,
    Started,
}

pub struct Lexer<'s> {
    text: &'s str,
    start: usize,
    scanner: Scanner<'s>,
    meter: Meter<'s>,
    is_caseless: bool,
    /// Each open group, and `is_caseless` outside it.
    groups: Vec<(Span, bool)>,
    range: Range,
    /// Known not to have a `]` that closes nothing from here on.
    is_balanced: bool,
    previous: Span,
    /// The first unescaped space beside a `|`.
    pub loose_space: Option<Span>,
    pub repeats_in_a_row: usize,
    is_finished: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str, span: Span, meter: Meter<'s>) -> Self {
        let text = &text[..span.end];
        Lexer {
            text,
            start: span.start,
            scanner: Scanner::new(text, span.start),
            meter,
            is_caseless: false,
            groups: Vec::new(),
            range: Range::CannotStart,
            is_balanced: false,
            previous: Span::new(span.start, span.start),
            loose_space: None,
            repeats_in_a_row: 0,
            is_finished: false,
        }
    }

    /// The innermost bracket that is open.
    pub fn open_bracket(&self) -> Option<Span> {
        self.scanner.class.or(self.groups.last().map(|&(span, _)| span))
    }

    fn slice(&self, span: Span) -> &'s str {
        &self.text[span.start..span.end]
    }

    fn token(&mut self, lexeme: Lexeme, span: Span) -> Fallible<Token> {
        let held = || (span.end - self.start).saturating_mul(BYTES_PER_LEXEME);
        limited(self.meter.spend_holding(8, held), span)?;
        let token = match lexeme {
            Lexeme::Outside(outside) => self.outside(outside, span)?,
            Lexeme::Inside(inside) => self.inside(inside, span)?,
            Lexeme::Escape(escape) => self.escape(escape, span)?,
        };
        self.previous = span;
        self.repeats_in_a_row =
            if matches!(token, Token::Repeat(_)) { self.repeats_in_a_row + 1 } else { 0 };
        self.range = match token {
            Token::Through => Range::Started,
            Token::Letter(_) | Token::Set(_) if self.range != Range::Started => Range::CanStart,
            _ => Range::CannotStart,
        };
        let is_folded = self.is_caseless && self.scanner.class.is_none();
        Ok(match token {
            Token::Letter(letter) if is_folded && letter.is_ascii_alphabetic() => {
                Token::Set(CharClass::new([letter..=letter]).caseless())
            }
            token => token,
        })
    }

    fn outside(&mut self, outside: Outside, span: Span) -> Fallible<Token> {
        let written = self.slice(span);
        match (self.slice(self.previous), written) {
            (" ", "|") => self.loose_space = self.loose_space.or(Some(self.previous)),
            ("|", " ") => self.loose_space = self.loose_space.or(Some(span)),
            _ => {}
        }
        Ok(match outside {
            Outside::Letter => letter(written),
            Outside::Dot => Token::Set(CharClass::default().negated()),
            Outside::Epsilon => Token::Epsilon,
            Outside::Nothing => Token::Nothing,
            Outside::Bar => Token::Bar,
            Outside::Start => Token::Start,
            Outside::Finish => Token::Finish,
            Outside::Repeat => Token::Repeat(repetition(written, span)?),
            Outside::Open | Outside::OpenCaseless => {
                self.groups.push((span, self.is_caseless));
                limited(Cap::Nesting.check(self.groups.len()), span)?;
                self.is_caseless |= outside == Outside::OpenCaseless;
                Token::Open
            }
            Outside::Close => {
                self.is_caseless = self.groups.pop().is_some_and(|(_, outer)| outer);
                Token::Close
            }
            Outside::OpenClass => Token::OpenClass(class::Style {
                is_negated: written == "[^",
                is_caseless: self.is_caseless,
            }),
            Outside::Caseless => return Err(Feature::LateFlag.refused(span)),
            Outside::MalformedGroup => return Err(errors::malformed_group(span)),
            Outside::Unsupported(feature) => return Err(feature.refused(span)),
        })
    }

    fn inside(&mut self, inside: Inside, span: Span) -> Fallible<Token> {
        let written = self.slice(span);
        let is_last = self.text[span.end..].starts_with(']');
        // A `[` in a class is a letter, unless a spare `]` shows that it was meant to nest.
        if written == "[" && !is_last && !self.is_balanced {
            if self.scanner.has_spare_bracket() {
                return Err(Feature::NestedClass.refused(span));
            }
            self.is_balanced = true;
        }
        Ok(match inside {
            Inside::Dash if self.range == Range::CanStart && !is_last => Token::Through,
            Inside::Dash | Inside::Letter => letter(written),
            Inside::Posix => Token::Set(class::posix(written, span)?),
            Inside::Close => Token::CloseClass,
        })
    }

    fn escape(&self, escape: Escape, span: Span) -> Fallible<Token> {
        let written = self.slice(span);
        let in_class = self.scanner.class.is_some();
        Ok(match escape {
            Escape::Letter(letter) => Token::Letter(letter),
            Escape::CodePoint => Token::Letter(quoted::code_point(written, span)?),
            Escape::Shorthand => Token::Set(class::shorthand(written)),
            Escape::Start if !in_class => Token::Start,
            Escape::Finish if !in_class => Token::Finish,
            Escape::Start | Escape::Finish => return Err(Feature::InnerAnchor.refused(span)),
            Escape::Unsupported(feature) => return Err(feature.refused(span)),
            Escape::Unknown => return Err(errors::unknown_escape(written, span)),
        })
    }
}

fn letter(written: &str) -> Token {
    Token::Letter(written.chars().next().unwrap_or_default())
}

/// A lazy repeat has the same language as a greedy one.
fn repetition(written: &str, span: Span) -> Fallible<Repetition> {
    let count = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX));
    match &written[..1] {
        "*" => Ok(Repetition::ANY),
        "+" => Ok(Repetition::SOME),
        "?" => Ok(Repetition::OPTIONAL),
        _ => {
            let counts = written.trim_matches(['{', '}', '?']);
            let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
            number::repetition(count(least).unwrap_or(0), count(most), span)
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Fallible<(usize, Token, usize)>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some((lexeme, span)) = self.scanner.next() else {
            let end = (self.text.len(), Token::End, self.text.len());
            return (!std::mem::replace(&mut self.is_finished, true)).then_some(Ok(end));
        };
        if lexeme == Lexeme::Outside(Outside::Caseless) && span.start == self.start {
            self.is_caseless = true;
            return self.next();
        }
        Some(self.token(lexeme, span).map(|token| (span.start, token, span.end)))
    }
}
