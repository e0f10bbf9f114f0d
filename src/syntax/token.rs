//! The tokens of a script, with one logos automaton for each mode of the lexer.
//!
//! Logos compiles a loop through several states to calls, which an unoptimised build keeps on the
//! stack. So patterns loop over ASCII only, and callbacks extend the tokens that may be long.

use super::quoted;
use crate::support::numeral::Numeral;
use logos::{Lexer, Logos};
use unicode_normalization::char::is_combining_mark;

/// The main mode. The variants without a pattern come from callbacks, other modes or context.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t]+")]
pub enum Token {
    #[regex(r"[a-zA-Z_]|[^\x00-\x7f]", word)]
    Name,
    #[regex("[0-9]+", number)]
    Number,
    #[token("\"", |lexer| delimited(lexer, quoted::extent, Token::String))]
    String,
    #[token("'", |lexer| delimited(lexer, quoted::extent, Token::NamedLetter))]
    NamedLetter,
    #[token("/")]
    Slash,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("∅", priority = 10)]
    Nothing,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token("|")]
    Bar,
    #[token("&")]
    Ampersand,
    #[token("-")]
    Minus,
    #[token("~")]
    Tilde,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("?")]
    Question,
    #[token("^")]
    Caret,
    #[token("..")]
    Dots,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token("->")]
    Arrow,
    #[token(":")]
    Colon,
    #[token("#", comment)]
    Comment,
    #[token("\n")]
    Newline,
    #[token(";")]
    Semicolon,
    /// Rarer white space than the patterns skip.
    #[regex(r"[\r\x0b\x0c]")]
    Blank,
    Keyword(&'static str),
    Query(Shape),
    Epsilon,
    Regex,
    Class,
    /// A word, a state, a letter or a help topic without quotes.
    Bare,
    /// In an automaton, an `@` and the number after it.
    Weight,
    /// The first word of a line of a machine.
    Rule,
    /// The `(` after a function.
    OpenCall,
    /// A `[` that touches an operand.
    OpenIndex,
    /// The `{` of an automaton.
    OpenBlock,
    /// The braces of a `for`, an `if` or a machine.
    OpenBody,
    CloseBody,
    /// The end of a line of an automaton.
    LineEnd,
    /// The end of a statement, which is empty at the end of the text.
    End,
    /// A string, named letter, regex or class that lacks its end.
    Unclosed,
    /// A bare word that punctuation touches.
    Punctuated,
    /// Starts with a digit and is no number.
    Malformed,
    Invalid,
}

impl Token {
    pub fn opens(self) -> bool {
        use Token::*;
        matches!(
            self,
            OpenParen | OpenCall | OpenSquare | OpenIndex | OpenBrace | OpenBlock | OpenBody
        )
    }

    pub fn closes(self) -> bool {
        matches!(
            self,
            Token::CloseParen | Token::CloseSquare | Token::CloseBrace | Token::CloseBody
        )
    }
}

/// What the grammar must know of a query's operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Numbers,
    /// A language may follow without `in`.
    Extreme,
    Slice,
    RankAndSlice,
    Word,
    WordAndSlice,
}

/// Inside an automaton or an alphabet's braces. The rest is left to the main mode.
#[derive(Logos)]
#[logos(skip r"[ \t]+")]
pub enum LabelToken {
    #[regex(r"[a-zA-Z0-9_]+", |lexer| extend(lexer, is_word_char))]
    #[regex(r"[^\x00-\x7f]", |lexer| {
        let is_letter = lexer.slice().starts_with(is_word_char);
        extend(lexer, is_word_char);
        is_letter
    })]
    Bare,
    #[token("->")]
    Arrow,
    #[token(":")]
    Colon,
    #[token("\n")]
    Newline,
    #[token("@", weight)]
    Weight,
}

/// After `help` and a query that takes a word. The rest is left to the main mode.
#[derive(Logos)]
#[logos(skip r"[ \t]+")]
pub enum WordToken {
    #[regex(r#"[^ \t\n;#"']"#, |lexer| {
        let is_run = !lexer.slice().starts_with(is_blank);
        extend(lexer, |next| is_run && !is_blank(next) && next != ';' && next != '\n');
        is_run
    })]
    Run,
}

pub fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && is_combining_mark(c))
}

/// White space within a line, with the zero-width spaces that copying from a page leaves behind.
pub fn is_blank(c: char) -> bool {
    c != '\n' && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}'))
}

/// The length in bytes of the longest prefix whose characters all pass.
pub fn run_length(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

pub fn extend<'s, T: Logos<'s, Source = str>>(
    lexer: &mut Lexer<'s, T>,
    passes: impl Fn(char) -> bool,
) {
    lexer.bump(run_length(lexer.remainder(), passes));
}

fn word(lexer: &mut Lexer<Token>) -> Token {
    if lexer.slice().starts_with(is_blank) {
        return Token::Blank;
    }
    if !lexer.slice().starts_with(|first: char| first.is_alphabetic() || first == '_') {
        return Token::Invalid;
    }
    extend(lexer, is_word_char);
    Token::Name
}

fn number(lexer: &mut Lexer<Token>) -> Token {
    extend(lexer, is_word_char);
    for signs in [".", "+-"] {
        let may_go_on = signs == "." || lexer.slice().ends_with(['e', 'E']);
        if may_go_on
            && !lexer.slice().starts_with("0x")
            && let [sign, b'0'..=b'9', ..] = lexer.remainder().as_bytes()
            && signs.as_bytes().contains(sign)
        {
            lexer.bump(1);
            extend(lexer, is_word_char);
        }
    }
    if Numeral::of(lexer.slice()).is_some() { Token::Number } else { Token::Malformed }
}

/// Takes in what may be meant as a number or a quotient, so that an error can name all of it.
fn weight(lexer: &mut Lexer<LabelToken>) {
    let is_of_number = |next| is_word_char(next) || ".+-".contains(next);
    let mut follows_number = false;
    loop {
        let rest = lexer.remainder();
        let blanks = run_length(rest, is_blank);
        let length = match follows_number {
            true => usize::from(rest[blanks..].starts_with('/')),
            false => run_length(&rest[blanks..], is_of_number),
        };
        if length == 0 {
            return;
        }
        lexer.bump(blanks + length);
        follows_number = !follows_number;
    }
}

fn comment(lexer: &mut Lexer<Token>) {
    extend(lexer, |next| next != '\n');
}

/// How far a token with delimiters reaches, in bytes from its opening one.
pub struct Extent {
    pub length: usize,
    pub is_closed: bool,
}

fn delimited(lexer: &mut Lexer<Token>, extent: fn(&str) -> Extent, token: Token) -> Token {
    let Extent { length, is_closed } = extent(&lexer.source()[lexer.span().start..]);
    lexer.bump(length - 1);
    if is_closed { token } else { Token::Unclosed }
}
