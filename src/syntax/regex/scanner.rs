//! Cuts a regex into lexemes, with one logos automaton each for outside a class, inside one, and
//! after a backslash. It follows the flags and `\Q…\E`, since they decide what a lexeme is.

use super::flags::Flags;
use crate::diagnostic::Span;
use crate::patterns::{Direction, Look};
use crate::syntax::token::{extend, is_word_char};
use logos::Logos;

/// What other dialects have and this one refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Possessive,
    AtomicGroup,
    Conditional,
    Recursion,
    BranchReset,
    Verb,
    CharacterName,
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
    #[token("^", |_| Direction::Behind)]
    #[token("$", |_| Direction::Ahead)]
    Anchor(Direction),
    #[regex(r"([*+?]|\{[0-9]+\}|\{[0-9]*,[0-9]*\})\??")]
    Repeat,
    #[token("(")]
    #[regex(r"\(\?P?<", |lexer| named(lexer, '>', Outside::OpenCapture))]
    #[token("(?'", |lexer| named(lexer, '\'', Outside::OpenCapture))]
    OpenCapture,
    /// `(?:`, perhaps with flags.
    #[regex(r"\(\?[a-zA-Z^-]*:")]
    Open,
    #[regex(r"\(\?<?[=!]", look)]
    OpenLook(Look),
    #[regex(r"\(\?[a-zA-Z^-]+\)", priority = 1)]
    Flags,
    #[token("(?#")]
    OpenComment,
    #[token(")")]
    Close,
    #[regex(r"\[\^?")]
    OpenClass,
    #[token("(?P=", |lexer| named(lexer, ')', Outside::Reference))]
    Reference,
    #[token("(?")]
    MalformedGroup,
    #[regex(r"([*+?]|\{[0-9]+\}|\{[0-9]*,[0-9]*\})\+", |_| Feature::Possessive)]
    #[token("(?>", |_| Feature::AtomicGroup)]
    #[token("(?(", |_| Feature::Conditional)]
    #[regex(r"\(\?(R\)|[+-]?[0-9]+\)|&|P>)", |_| Feature::Recursion)]
    #[token("(?|", |_| Feature::BranchReset)]
    #[regex(r"\(\*[A-Z][A-Z0-9_]*\)", |_| Feature::Verb)]
    Unsupported(Feature),
}

/// `lexeme`, if a name and `closer` come next.
fn named(lexer: &mut logos::Lexer<Outside>, closer: char, lexeme: Outside) -> Outside {
    if take_name(lexer, closer) { lexeme } else { Outside::MalformedGroup }
}

fn take_name<'s, T: Logos<'s, Source = str>>(
    lexer: &mut logos::Lexer<'s, T>,
    closer: char,
) -> bool {
    let starts_well = lexer.remainder().starts_with(|c: char| c.is_alphabetic() || c == '_');
    extend(lexer, is_word_char);
    let is_whole = starts_well && lexer.remainder().starts_with(closer);
    lexer.bump(usize::from(is_whole));
    is_whole
}

fn look(lexer: &mut logos::Lexer<Outside>) -> Look {
    let direction = if lexer.slice().contains('<') { Direction::Behind } else { Direction::Ahead };
    Look { direction, is_negated: lexer.slice().ends_with('!') }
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
    #[token(r"\a", |_| '\x07')]
    #[token(r"\e", |_| '\x1b')]
    #[regex(r"\\c[@-_a-z?]", |lexer| char::from(lexer.slice().as_bytes()[2].to_ascii_uppercase() ^ 0x40))]
    Letter(char),
    #[regex(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[xu]\{[0-9a-fA-F]+\})")]
    Hexadecimal,
    #[regex(r"\\(0[0-7]{0,2}|[1-3][0-7]{2}|o\{[0-7]+\})")]
    Octal,
    /// A reference, but in a class an octal code.
    #[regex(r"\\[1-9][0-9]?")]
    Number,
    #[regex(r"\\g(-?[0-9]+|\{-?[0-9]+\})")]
    #[token(r"\k<", |lexer| reference(lexer, '>'))]
    #[token(r"\k'", |lexer| reference(lexer, '\''))]
    #[regex(r"\\[kg]\{", |lexer| reference(lexer, '}'))]
    Reference,
    #[regex(r"\\[dwsDWS]")]
    Shorthand,
    #[regex(r"\\[pP]([a-zA-Z]|\{[a-zA-Z0-9_=:^&. -]*\})")]
    Property,
    #[token(r"\A", |_| Direction::Behind)]
    #[regex(r"\\[zZ]", |_| Direction::Ahead)]
    Anchor(Direction),
    #[regex(r"\\[bB]")]
    Boundary,
    #[token(r"\Q")]
    Quote,
    #[token(r"\E")]
    Unquote,
    #[token(r"\N{", |_| Feature::CharacterName)]
    #[regex(r"\\g[<']", |_| Feature::Recursion)]
    Unsupported(Feature),
    #[regex(r"\\[a-zA-Z]?", priority = 0)]
    Unknown,
}

fn reference(lexer: &mut logos::Lexer<Escape>, closer: char) -> Escape {
    if take_name(lexer, closer) { Escape::Reference } else { Escape::Unknown }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Outside(Outside),
    Inside(Inside),
    Escape(Escape),
    /// A comment, a blank under `x`, `\Q` or `\E`.
    Ignored,
}

/// How a regex stands in its source.
#[derive(Clone, Copy, Default)]
pub struct Setting {
    /// So a bare `/` ends it.
    pub is_between_slashes: bool,
    pub flags: Flags,
}

impl Setting {
    pub fn between_slashes(flags: Flags) -> Setting {
        Setting { is_between_slashes: true, flags }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Quoting {
    Off,
    /// A `\E` is to come, and until then a slash is a letter.
    Closed,
    ToTheEnd,
}

#[derive(Clone)]
pub struct Scanner<'s> {
    text: &'s str,
    at: usize,
    pub is_between_slashes: bool,
    quoting: Quoting,
    /// Those in force after the last lexeme.
    pub flags: Flags,
    /// Those outside each open group.
    outer_flags: Vec<Flags>,
    /// The `[` or `[^` of the class that is open.
    pub class: Option<Span>,
}

impl<'s> Scanner<'s> {
    /// From the byte `at` to the end of `text`.
    pub fn new(text: &'s str, at: usize, Setting { is_between_slashes, flags }: Setting) -> Self {
        let (quoting, outer_flags) = (Quoting::Off, Vec::new());
        Scanner { text, at, is_between_slashes, quoting, flags, outer_flags, class: None }
    }

    /// Whether a `]` is still to come that is neither escaped nor in a class.
    pub fn has_spare_bracket(&self) -> bool {
        let is_bracket = |span: Span| &self.text[span.start..span.end] == "]";
        self.clone()
            .any(|(lexeme, span)| lexeme == Lexeme::Outside(Outside::Letter) && is_bracket(span))
    }

    /// Passes over the lexemes that open, close and escape nothing.
    pub fn skip_plain(&mut self) {
        let is_sign = |byte: u8| match byte {
            b'[' | b']' | b'\\' | b'\n' => true,
            b'(' | b')' | b'/' | b'#' => self.class.is_none(),
            _ => false,
        };
        if self.quoting == Quoting::Off {
            self.at += self.rest().bytes().position(is_sign).unwrap_or(self.rest().len());
        }
    }

    fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    fn take<T: Logos<'s, Source = str, Extras = ()>>(&mut self) -> Option<T> {
        let mut lexer = T::lexer(self.rest());
        let lexeme = lexer.next()?.ok()?;
        self.at += lexer.span().end;
        Some(lexeme)
    }

    fn quoted(&mut self) -> Option<Lexeme> {
        let rest = self.rest();
        let first = rest.chars().next()?;
        let (length, lexeme) = match first {
            _ if rest.starts_with(r"\E") => {
                self.quoting = Quoting::Off;
                (2, Lexeme::Ignored)
            }
            _ if self.is_between_slashes && rest.starts_with(r"\/") => {
                (2, Lexeme::Escape(Escape::Letter('/')))
            }
            '/' if self.quoting == Quoting::ToTheEnd && self.class.is_none() => {
                (1, Lexeme::Outside(Outside::Letter))
            }
            _ => (first.len_utf8(), Lexeme::Escape(Escape::Letter(first))),
        };
        self.at += length;
        Some(lexeme)
    }

    fn escape(&mut self) -> Option<Lexeme> {
        Some(match self.take()? {
            Escape::Quote => {
                let rest = self.rest();
                let is_sign = |&(at, sign): &(usize, &str)| {
                    sign == "\n" || rest[at + 1..].starts_with(['E', 'Q'])
                };
                let sign = rest.match_indices(['\\', '\n']).find(is_sign);
                let is_closed = sign.is_some_and(|(at, _)| rest[at..].starts_with(r"\E"));
                self.quoting = if is_closed { Quoting::Closed } else { Quoting::ToTheEnd };
                Lexeme::Ignored
            }
            Escape::Unquote => Lexeme::Ignored,
            escape => Lexeme::Escape(escape),
        })
    }

    fn outside(&mut self) -> Option<Lexeme> {
        let start = self.at;
        let outside = self.take()?;
        let written = &self.text[start..self.at];
        match outside {
            Outside::Letter if self.flags.is_extended && written == "#" => {
                self.skip_comment('\n');
                return Some(Lexeme::Ignored);
            }
            Outside::Letter
                if self.flags.is_extended
                    && written.starts_with([' ', '\t', '\n', '\x0b', '\x0c', '\r']) =>
            {
                return Some(Lexeme::Ignored);
            }
            Outside::OpenComment => {
                self.skip_comment(')');
                if self.rest().starts_with(')') {
                    self.at += 1;
                    return Some(Lexeme::Ignored);
                }
            }
            Outside::OpenCapture | Outside::OpenLook(_) | Outside::Open => {
                self.outer_flags.push(self.flags)
            }
            Outside::Close => self.flags = self.outer_flags.pop().unwrap_or(self.flags),
            Outside::OpenClass => self.class = Some(Span::new(start, self.at)),
            _ => {}
        }
        if matches!(outside, Outside::Open | Outside::Flags) {
            self.flags = self.flags.with(flag_letters(written)).unwrap_or(self.flags);
        }
        Some(Lexeme::Outside(outside))
    }

    /// Goes up to `closer`, or to what ends the regex.
    fn skip_comment(&mut self, closer: char) {
        let mut is_escaped = false;
        let mut is_end = |c: char| {
            let ends_regex = self.is_between_slashes && (c == '\n' || c == '/' && !is_escaped);
            is_escaped = c == '\\' && !is_escaped;
            c == closer || ends_regex
        };
        self.at += self.rest().find(&mut is_end).unwrap_or(self.rest().len());
    }
}

/// The `i-s` of `(?i-s)` or `(?i-s:`.
pub fn flag_letters(written: &str) -> &str {
    &written[2..written.len() - 1]
}

impl Iterator for Scanner<'_> {
    type Item = (Lexeme, Span);

    fn next(&mut self) -> Option<(Lexeme, Span)> {
        let start = self.at;
        let lexeme = match self.class {
            _ if self.quoting != Quoting::Off => self.quoted()?,
            _ if self.rest().starts_with('\\') => self.escape()?,
            None => self.outside()?,
            Some(open) => Lexeme::Inside(match self.take()? {
                Inside::Close if open.end == start => Inside::Letter,
                Inside::Close => {
                    self.class = None;
                    Inside::Close
                }
                inside => inside,
            }),
        };
        Some((lexeme, Span::new(start, self.at)))
    }
}
