//! Gives each lexeme of a regex the meaning that it has in its place.

use super::groups::{self, Copied};
use super::notes::{Notes, Read};
use super::scanner::{Escape, Inside, Lexeme, Outside, Scanner, Setting, flag_letters};
use super::tree::{Class, Regex, RegexKind};
use super::{Flags, class, errors, warnings};
use crate::automata::{CharClass, Folding, Repetition};
use crate::budget::{Cap, Meter};
use crate::diagnostic::{Diagnostic, Span};
use crate::patterns::{GroupId, Look};
use crate::syntax::nested::Nested;
use crate::syntax::{Fallible, limited, number};

#[derive(Clone, Debug)]
pub enum Token {
    Letter(char),
    /// In a class, a code point that is no character. It adds no letter, but may end a range.
    Surrogate(u32),
    Set(Box<Class>),
    /// `ε`, `∅` or a reference.
    Leaf(RegexKind),
    /// An anchor or a boundary, which takes no repeat.
    Anchor(RegexKind),
    Bar,
    Repeat(Repetition),
    Open(Bracket),
    Close,
    OpenClass(class::Style),
    /// The `-` of a range.
    Through,
    CloseClass,
    End,
}

/// What a pair of round brackets does beside grouping.
#[derive(Clone, Copy, Debug)]
pub enum Bracket {
    Plain,
    Copied(GroupId),
    Look(Look),
}

impl Bracket {
    pub fn around(self, body: Nested<RegexKind>, span: Span) -> Fallible<Nested<RegexKind>> {
        match self {
            Bracket::Plain => Ok(body),
            Bracket::Copied(group) => body.wrap(span, |body| RegexKind::Group(group, body)),
            Bracket::Look(look) => body.wrap(span, |body| RegexKind::Look(look, body)),
        }
    }
}

/// Whether a `-` in a class would make a range.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Range {
    CannotStart,
    CanStart { is_surrogate: bool },
    Started { is_surrogate: bool },
}

pub struct Lexer<'s> {
    text: &'s str,
    span: Span,
    scanner: Scanner<'s>,
    meter: Meter<'s>,
    /// What the tree takes so far, at most.
    bytes: usize,
    copied: Copied,
    open_groups: Vec<Span>,
    range: Range,
    /// Whether a `[` in a class has made it look for a `]` that closes nothing.
    has_checked_nesting: bool,
    has_loose_space: bool,
    previous: (Lexeme, Span),
    pub warnings: Vec<Diagnostic>,
    pub notes: Notes,
    pub repeats_in_a_row: usize,
    /// The last token that is no repeat was an anchor.
    pub is_after_anchor: bool,
    is_finished: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(
        text: &'s str,
        span: Span,
        setting: Setting,
        mut meter: Meter<'s>,
    ) -> Fallible<Self> {
        let text = &text[..span.end];
        let scanner = Scanner::new(text, span.start, setting);
        Ok(Lexer {
            text,
            span,
            copied: groups::resolve(text, scanner.clone(), &mut meter)?,
            scanner,
            meter,
            bytes: 0,
            open_groups: Vec::new(),
            range: Range::CannotStart,
            has_checked_nesting: false,
            has_loose_space: false,
            previous: (Lexeme::Ignored, Span::new(span.start, span.start)),
            warnings: Vec::new(),
            notes: Notes::default(),
            repeats_in_a_row: 0,
            is_after_anchor: false,
            is_finished: false,
        })
    }

    /// What would close each bracket that is open.
    pub fn closers(&self) -> String {
        self.scanner.class.map_or("", |_| "]").to_owned() + &")".repeat(self.open_groups.len())
    }

    /// The innermost bracket that is open.
    pub fn open_bracket(&self) -> Option<Span> {
        self.scanner.class.or(self.open_groups.last().copied())
    }

    /// With its slashes, if it has them.
    fn literal(&self) -> Option<Span> {
        self.scanner.is_between_slashes.then(|| Span::new(self.span.start - 1, self.span.end + 1))
    }

    fn slice(&self, span: Span) -> &'s str {
        &self.text[span.start..span.end]
    }

    /// None for a lexeme that the parser does not see. An escape may take in the next one.
    fn token(&mut self, lexeme: Lexeme, span: &mut Span) -> Fallible<Option<Token>> {
        let token = match lexeme {
            Lexeme::Outside(outside) => self.outside(outside, *span)?,
            Lexeme::Inside(inside) => Some(self.inside(inside, *span)?),
            Lexeme::Escape(escape) => Some(self.escape(escape, span)?),
            Lexeme::Ignored => None,
        };
        self.previous = (lexeme, *span);
        let Some(token) = token else { return Ok(None) };
        let (before, after) = (&self.text[self.span.start..span.start], &self.text[span.end..]);
        let (written, flags) = (self.slice(*span), self.scanner.flags);
        self.notes.add(&Read { lexeme, token: &token, written, before, after, span: *span, flags });
        self.repeats_in_a_row =
            if matches!(token, Token::Repeat(_)) { self.repeats_in_a_row + 1 } else { 0 };
        if self.repeats_in_a_row == 0 {
            self.is_after_anchor = matches!(token, Token::Anchor(_));
        }
        self.range = match (&token, self.range) {
            (Token::Through, Range::CanStart { is_surrogate }) => Range::Started { is_surrogate },
            (_, Range::Started { .. }) => Range::CannotStart,
            (Token::Letter(_), _) => Range::CanStart { is_surrogate: false },
            (Token::Surrogate(_), _) => Range::CanStart { is_surrogate: true },
            _ => Range::CannotStart,
        };
        let token = match token {
            Token::Letter(letter) if self.scanner.class.is_none() => {
                self.in_any_case(letter, *span)
            }
            token => token,
        };
        let class_bytes =
            if let Token::Set(class) = &token { 2 * class.letters.bytes() } else { 0 };
        self.bytes += size_of::<Regex>() + class_bytes;
        limited(self.meter.spend_holding(8 + class_bytes, || self.bytes), *span)?;
        Ok(Some(token))
    }

    fn in_any_case(&mut self, letter: char, span: Span) -> Token {
        let flags = self.scanner.flags;
        if flags.folding() == Folding::None {
            return Token::Letter(letter);
        }
        let only = CharClass::of(letter);
        if class::lacks_a_case(&only, &only, flags) {
            warnings::once(&mut self.warnings, warnings::ascii_case(span, self.text));
        }
        let cases = only.folded(flags.folding());
        if cases == only { Token::Letter(letter) } else { set(cases) }
    }

    fn outside(&mut self, outside: Outside, span: Span) -> Fallible<Option<Token>> {
        let (written, flags) = (self.slice(span), self.scanner.flags);
        let (previous, before) = self.previous;
        let loose_space = match (self.slice(before), written) {
            (" ", "|") if previous == Lexeme::Outside(Outside::Letter) => Some(before),
            ("|", " ") if previous == Lexeme::Outside(Outside::Bar) => Some(span),
            _ => None,
        };
        if let Some(space) =
            loose_space.filter(|_| !std::mem::replace(&mut self.has_loose_space, true))
        {
            self.warnings.push(warnings::loose_space(space, self.span, self.text));
        }
        if matches!(outside, Outside::Open | Outside::Flags) {
            flags
                .with(flag_letters(written))
                .map_err(|flag| errors::unknown_flag(flag, written, span))?;
        }
        Ok(Some(match outside {
            Outside::Letter => letter(written),
            Outside::Dot => dot(flags),
            Outside::Epsilon => Token::Leaf(RegexKind::EMPTY_WORD),
            Outside::Nothing => Token::Leaf(RegexKind::Nothing),
            Outside::Bar => Token::Bar,
            Outside::Anchor(side) => {
                Token::Anchor(RegexKind::Anchor { side, is_multiline: flags.is_multiline })
            }
            Outside::Repeat => Token::Repeat(repetition(written, span)?),
            Outside::Open | Outside::OpenCapture => {
                let copied = self.copied.get(&span.start);
                self.open(copied.map_or(Bracket::Plain, |&group| Bracket::Copied(group)), span)?
            }
            Outside::OpenLook(look) => self.open(Bracket::Look(look), span)?,
            Outside::Close => {
                self.open_groups.pop();
                Token::Close
            }
            Outside::OpenClass => {
                if let Some(posix) = class::posix_at(&self.text[span.start..]) {
                    warnings::once(&mut self.warnings, warnings::bare_posix(span.start, posix));
                }
                Token::OpenClass(class::Style { is_negated: written == "[^", flags })
            }
            Outside::Reference => self.reference(span),
            Outside::Flags => return Ok(None),
            Outside::OpenComment => return Err(errors::open_comment(span)),
            Outside::MalformedGroup => return Err(errors::malformed_group(span)),
            Outside::Unsupported(feature) => {
                return Err(feature.refused(span, self.slice(self.span), self.literal()));
            }
        }))
    }

    fn open(&mut self, bracket: Bracket, span: Span) -> Fallible<Token> {
        self.open_groups.push(span);
        limited(Cap::Nesting.check(self.open_groups.len()), span)?;
        Ok(Token::Open(bracket))
    }

    /// It has no group only in a regex with a bracket left open, which the parser refuses.
    fn reference(&self, span: Span) -> Token {
        let group = self.copied.get(&span.start).copied().unwrap_or_default();
        Token::Leaf(RegexKind::Reference(group, self.scanner.flags.folding()))
    }

    fn inside(&mut self, inside: Inside, span: Span) -> Fallible<Token> {
        let (written, rest) = (self.slice(span), &self.text[span.end..]);
        let is_last = rest.starts_with(']');
        // A `[` in a class is a letter, but a spare `]` shows that it was meant to nest.
        if written == "["
            && !is_last
            && !std::mem::replace(&mut self.has_checked_nesting, true)
            && self.scanner.has_spare_bracket()
        {
            warnings::once(&mut self.warnings, warnings::nested_class(span, self.text));
        }
        if written == "&" && rest.starts_with('&') {
            let signs = Span::new(span.start, span.end + 1);
            warnings::once(&mut self.warnings, warnings::class_intersection(signs));
        }
        Ok(match inside {
            Inside::Dash if matches!(self.range, Range::CanStart { .. }) && !is_last => {
                Token::Through
            }
            Inside::Dash | Inside::Letter => letter(written),
            Inside::Posix => set(class::posix(written, span, self.scanner.flags)?),
            Inside::Close => Token::CloseClass,
        })
    }

    fn escape(&mut self, escape: Escape, span: &mut Span) -> Fallible<Token> {
        let (written, flags) = (self.slice(*span), self.scanner.flags);
        let in_class = self.scanner.class.is_some();
        Ok(match escape {
            Escape::Letter(letter) => Token::Letter(letter),
            Escape::Hexadecimal => self.code_point(code(written, 16), span)?,
            Escape::Octal => self.code_point(code(written, 8), span)?,
            Escape::Number if in_class && !written.contains(['8', '9']) => {
                self.code_point(code(written, 8), span)?
            }
            Escape::Boundary if in_class && written == r"\b" => Token::Letter('\x08'),
            Escape::Shorthand => set(class::shorthand(written, flags.is_unicode())),
            Escape::Property => set(class::property(written, *span, flags)?),
            Escape::Number | Escape::Reference | Escape::Anchor(_) | Escape::Boundary
                if in_class =>
            {
                return Err(errors::not_in_a_class(written, *span));
            }
            Escape::Number | Escape::Reference => self.reference(*span),
            Escape::Anchor(side) => Token::Anchor(RegexKind::Anchor { side, is_multiline: false }),
            Escape::Boundary => Token::Anchor(RegexKind::Boundary {
                is_negated: written == r"\B",
                is_unicode: flags.is_unicode(),
            }),
            Escape::Unsupported(feature) => {
                return Err(feature.refused(*span, self.slice(self.span), self.literal()));
            }
            Escape::Quote | Escape::Unquote | Escape::Unknown => {
                return Err(errors::unknown_escape(written, *span, in_class));
            }
        })
    }

    /// Java and JavaScript write a character past U+FFFF as a pair of surrogates, and keep all such
    /// characters out of a class with a range of them.
    fn code_point(&mut self, value: u32, span: &mut Span) -> Fallible<Token> {
        let rest = &self.text[span.end..];
        let is_unit = |next: &&str| {
            next.starts_with(r"\u") && next[2..].bytes().all(|b| b.is_ascii_hexdigit())
        };
        let next_unit = rest.get(..6).filter(is_unit).map(|next| code(next, 16) as u16);
        if let (0xd800..0xdc00, Some(low)) = (value, next_unit)
            && self.range != (Range::Started { is_surrogate: true })
            && let Some(Ok(whole)) = char::decode_utf16([value as u16, low]).next()
        {
            span.end = self.scanner.next().map_or(span.end, |(_, low)| low.end);
            return Ok(Token::Letter(whole));
        }
        match char::from_u32(value) {
            Some(letter) => Ok(Token::Letter(letter)),
            None if value <= 0xffff && self.scanner.class.is_some() => Ok(Token::Surrogate(value)),
            None => Err(errors::no_character(self.slice(*span), *span)),
        }
    }
}

/// The number in an escape such as `\x41`, `\u{41}` or `\101`.
fn code(written: &str, radix: u32) -> u32 {
    let digits = written.trim_matches(['\\', 'x', 'u', 'U', 'o', '{', '}']);
    u32::from_str_radix(digits, radix).unwrap_or(u32::MAX)
}

fn letter(written: &str) -> Token {
    Token::Letter(written.chars().next().unwrap_or_default())
}

fn set(letters: CharClass) -> Token {
    Token::Set(Box::new(letters.into()))
}

fn dot(flags: Flags) -> Token {
    let left_out = (flags.dot_has_newline == Some(false)).then_some('\n'..='\n');
    let is_bare_dot = flags.dot_has_newline.is_none();
    Token::Set(Box::new(Class { is_bare_dot, ..CharClass::new(left_out).negated().into() }))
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
        while let Some((lexeme, mut span)) = self.scanner.next() {
            if let Some(token) = self.token(lexeme, &mut span).transpose() {
                return Some(token.map(|token| (span.start, token, span.end)));
            }
        }
        let end = (self.text.len(), Token::End, self.text.len());
        (!std::mem::replace(&mut self.is_finished, true)).then_some(Ok(end))
    }
}
