//! What the lexer and the grammar know at the end of an unfinished text.

use super::builder::Builder;
pub use super::expectation::Expected;
use super::grammar::script::StatementParser;
use super::keywords;
use super::lexer::Lexer;
use super::scope::{Regexes, Surroundings};
use super::token::Token;
use crate::budget::Budget;
use crate::diagnostic::{Source, Span};
use crate::queries::{Modifier, Operands, Query};
use lalrpop_util::ParseError;

/// What kind of text the cursor stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Within {
    Statement,
    /// A line of a machine.
    Rule,
    /// A line of an automaton.
    Block,
    /// A string that is still open, from this byte after its quote.
    String(usize),
    /// A comment, a regex or any other token that takes in what is typed.
    Literal,
}

pub struct Cursor {
    pub within: Within,
    /// Those of the statement, or of the automaton's line, without comments.
    pub tokens: Vec<(Token, Span)>,
    /// A body has just been closed, so an `else` may come.
    pub follows_body: bool,
    /// The last token ends a value, and is no sign of arithmetic.
    pub follows_operand: bool,
    /// The statement, and then each bracket that is open in it.
    frames: Vec<Frame>,
}

#[derive(Default)]
struct Frame {
    call: Option<OpenCall>,
    query: Option<OpenQuery>,
}

#[derive(Clone, Copy)]
pub struct OpenCall {
    pub name: Span,
    /// The commas so far.
    pub argument: usize,
}

/// How far a query has got.
pub struct OpenQuery {
    pub query: &'static Query,
    pub keyword: Span,
    /// Those that have begun. `10^9 + 7` and `'a' 'b'` are one each.
    pub operands: usize,
    pub modifiers: Vec<Modifier>,
    pub has_subject: bool,
    /// The last token is a sign, or a modifier that takes a setting.
    pub is_unfinished: bool,
}

/// The innermost call or query around the cursor.
pub enum Enclosing<'c> {
    Call(OpenCall),
    Query(&'c OpenQuery),
}

impl Cursor {
    /// At the end of `source`.
    pub fn new(source: &Source, surroundings: &dyn Surroundings) -> Cursor {
        use Token::*;
        let mut lexer = Lexer::new(source, surroundings);
        let (mut tokens, mut within, mut follows_body) = (Vec::new(), Within::Statement, false);
        let mut follows_operand = false;
        while let Some((token, span)) = lexer.next().filter(|_| !lexer.is_finished()) {
            let is_last = span.end == source.text.len();
            within = match token {
                Unclosed if is_last && source.slice(span).starts_with('"') => {
                    Within::String(span.start + 1)
                }
                Unclosed | Comment if is_last => Within::Literal,
                _ if lexer.is_in_block() => Within::Block,
                _ if lexer.is_between_rules() => Within::Rule,
                _ => Within::Statement,
            };
            match token {
                Comment => continue,
                End | LineEnd | OpenBlock | OpenBody | CloseBody => tokens.clear(),
                _ => tokens.push((token, span)),
            }
            follows_body = token == CloseBody || follows_body && token == End;
            follows_operand = lexer.follows_operand();
        }
        let frames = frames(&tokens, source);
        Cursor { within, tokens, follows_body, follows_operand, frames }
    }

    /// The query that the last token belongs to, outside any bracket of its own.
    pub fn query(&self) -> Option<&OpenQuery> {
        self.frames.last()?.query.as_ref()
    }

    /// The call whose bracket is the innermost.
    pub fn call(&self) -> Option<OpenCall> {
        self.frames.last()?.call
    }

    pub fn enclosing(&self) -> Option<Enclosing<'_>> {
        self.frames.iter().rev().find_map(|frame| {
            frame.query.as_ref().map(Enclosing::Query).or(frame.call.map(Enclosing::Call))
        })
    }

    /// Runs the parser until the tokens run out. After an error, the rest is read as a value.
    pub fn expected(&self, source: &Source, budget: &Budget) -> Expected {
        let mut build = Builder::new(source, Regexes::Places, budget);
        let (mut head, mut rest) = (None, self.tokens.iter());
        loop {
            let is_last_try = rest.len() == 0;
            let tokens = head.into_iter().chain(rest.by_ref().copied());
            let tokens = tokens.map(|(token, span)| Ok((span.start, token, span.end)));
            match StatementParser::new().parse(&mut build, tokens) {
                Err(ParseError::UnrecognizedEof { expected, .. }) => {
                    return Expected::new(expected);
                }
                _ if is_last_try => return Expected::new(Vec::new()),
                _ => head = Some((Token::Keyword("print"), Span::default())),
            }
        }
    }
}

fn frames(tokens: &[(Token, Span)], source: &Source) -> Vec<Frame> {
    let (mut outer, mut frame) = (Vec::new(), Frame::default());
    let mut previous = (Token::End, Span::default());
    for &(token, span) in tokens {
        if token.closes() {
            frame = outer.pop().unwrap_or_default();
        } else if let Token::Query(_) = token {
            frame.query = keywords::query(source.slice(span)).map(|row| OpenQuery::new(row, span));
        } else {
            frame.query.take_if(|open| !open.takes(token, previous.0));
        }
        if let (Token::Comma, Some(call)) = (token, &mut frame.call) {
            call.argument += 1;
        }
        if token.opens() {
            let call =
                (token == Token::OpenCall).then_some(OpenCall { name: previous.1, argument: 0 });
            outer.push(std::mem::replace(&mut frame, Frame { call, query: None }));
        }
        previous = (token, span);
    }
    outer.push(frame);
    outer
}

impl OpenQuery {
    fn new(query: &'static Query, keyword: Span) -> OpenQuery {
        let modifiers = Vec::new();
        OpenQuery {
            query,
            keyword,
            operands: 0,
            modifiers,
            has_subject: false,
            is_unfinished: false,
        }
    }

    /// Takes note of a token, unless the query ends before it.
    fn takes(&mut self, token: Token, previous: Token) -> bool {
        use Token::*;
        let is_literal = |token| matches!(token, String | NamedLetter | Epsilon);
        let was_unfinished = std::mem::take(&mut self.is_unfinished);
        match token {
            AtMost if self.awaits("LEN") => {
                (self.operands, self.is_unfinished) = (self.operands + 1, true)
            }
            Comma | Equal | NotEqual | Less | AtMost | Greater | AtLeast => return false,
            Keyword("and" | "or" | "if" | "else" | "for") => return false,
            _ if self.has_subject => {}
            Keyword("in") => self.has_subject = true,
            Keyword(word) if let Some(modifier) = Modifier::find(word) => {
                self.modifiers.push(modifier);
                self.is_unfinished = modifier.form() != word;
            }
            Plus | Minus | Star | Slash | Caret | Dots | Keyword("div") => {
                self.is_unfinished = true
            }
            OpenCall | OpenIndex => {}
            _ if was_unfinished || is_literal(token) && is_literal(previous) => {}
            _ if self.query.operands == Operands::Extreme => self.has_subject = true,
            _ => self.operands += 1,
        }
        true
    }

    /// Whether a value or a setting may come next.
    pub fn awaits_operand(&self) -> bool {
        self.is_unfinished
            || self.modifiers.is_empty() && self.operands < self.query.operands.form().len()
    }

    /// Whether the next operand may be the one that its form calls so.
    pub fn awaits(&self, operand: &str) -> bool {
        let next = self.query.operands.form().get(self.operands);
        self.modifiers.is_empty()
            && !self.has_subject
            && next.is_some_and(|it| it.contains(operand))
    }
}
