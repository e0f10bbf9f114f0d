//! Cuts a script into tokens, with a stack of modes: one for each bracket that is open.
//!
//! `cut` finds the next token, and what it is in its place. `advance` takes note of it. This file
//! decides where statements end.

mod advance;
mod cut;

use super::keywords::RESERVED_STATEMENTS;
use super::scope::{Scope, Sort, Surroundings};
use super::token::{Token, is_blank, is_word_char, run_length};
use crate::diagnostic::{Source, Span};
use crate::queries;

/// How deep includes are followed for their names. No run goes deeper.
const DEEPEST_INCLUDE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// A script, or the body of a `for` or an `if`.
    Statements,
    /// The body of a machine.
    Rules,
    /// Round or square brackets.
    Brackets,
    Parameters,
    /// The braces of a repetition.
    Counts,
    /// The braces of an alphabet, or those of weights before a `:`.
    Letters,
    /// From a `:` to the end of its weight.
    Weight,
    Automaton,
}

struct Frame {
    mode: Mode,
    /// Of the value in the brackets, which is mostly that of its first operand.
    sort: Option<Sort>,
    /// How many variables there were when it was opened.
    outer_variables: usize,
}

/// Accepts any text. Every statement, even an empty one, ends in `End`, a `{` or a `}`.
pub struct Lexer<'s> {
    source: &'s Source,
    at: usize,
    surroundings: &'s dyn Surroundings,
    scope: Scope,
    /// The innermost frame, and those around it.
    frame: Frame,
    outer: Vec<Frame>,
    open_bodies: usize,
    /// The statement's first token, and the name that it is about to define.
    head: Option<Token>,
    defining: Option<Span>,
    previous: (Token, Span),
    /// Of the operand that the previous token ended, if it ended one.
    operand: Option<Sort>,
    is_finished: bool,
    ran_out: bool,
    lacks_last_number: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source, surroundings: &'s dyn Surroundings) -> Self {
        Lexer {
            source,
            at: 0,
            surroundings,
            scope: Scope::default(),
            frame: Frame { mode: Mode::Statements, sort: None, outer_variables: 0 },
            outer: Vec::new(),
            open_bodies: 0,
            head: None,
            defining: None,
            previous: (Token::End, Span::default()),
            operand: None,
            is_finished: false,
            ran_out: false,
            lacks_last_number: false,
        }
    }

    /// The brackets that are open in the statement.
    pub fn depth(&self) -> usize {
        self.outer.len() - self.open_bodies
    }

    pub fn is_in_block(&self) -> bool {
        self.frame.mode == Mode::Automaton
    }

    pub fn is_between_rules(&self) -> bool {
        self.frame.mode == Mode::Rules
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Whether the text ended where a line break would not have ended the statement.
    pub fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// Whether the text ended as `2 *` does. That parses, as a repetition would.
    pub fn lacks_last_number(&self) -> bool {
        self.lacks_last_number
    }

    /// Of a name that is defined here.
    pub fn sort_of(&mut self, name: &str) -> Option<Sort> {
        if self.scope.variables.iter().any(|variable| variable == name) {
            return Some(Sort::Unknown);
        }
        self.read_includes(DEEPEST_INCLUDE);
        self.scope.defined.get(name).copied().or_else(|| self.surroundings.sort_of(name))
    }

    /// Lexes the files that have been included, for what they define.
    fn read_includes(&mut self, depth_left: usize) {
        for path in std::mem::take(&mut self.scope.unread).iter().filter(|_| depth_left > 0) {
            let Some(file) = self.surroundings.included(self.source, path) else { continue };
            let mut inner = Lexer::new(&file, self.surroundings);
            inner.scope.defined = std::mem::take(&mut self.scope.defined);
            while let Some((token, _)) = inner.next() {
                inner.read_includes(depth_left - 1);
                if token == Token::LineEnd {
                    inner.skip_to_line_of_brace();
                }
            }
            self.scope.defined = inner.scope.defined;
        }
    }

    fn skip_to_line_of_brace(&mut self) {
        let rest = &self.source.text[self.at..];
        self.at += rest[..rest.find('}').unwrap_or(rest.len())].rfind('\n').unwrap_or(0);
    }

    fn after(&self, offset: usize) -> &'s str {
        self.source.text[offset..].trim_start_matches(is_blank)
    }

    fn is_between_statements(&self) -> bool {
        matches!(self.frame.mode, Mode::Statements | Mode::Rules)
    }

    /// The mode of the block whose `{` the statement lacks.
    fn awaited_block(&self) -> Option<Mode> {
        match self.head.filter(|_| self.is_between_statements())? {
            Token::Keyword("automaton") => Some(Mode::Automaton),
            Token::Keyword("machine") => Some(Mode::Rules),
            Token::Keyword("for" | "if" | "else") => Some(Mode::Statements),
            _ => None,
        }
    }

    /// Without the blank, `0*` is a regex that lacks its slashes.
    fn follows_sign_of_arithmetic(&self) -> bool {
        matches!(self.previous.0, Token::Star | Token::Plus)
            && self.operand == Some(Sort::Number)
            && self.source.text[..self.previous.1.start].ends_with(is_blank)
    }

    fn goes_on(&self) -> bool {
        use Token::*;
        let awaits_operand = match self.previous.0 {
            Star | Plus => self.operand == Some(Sort::Number),
            Bar | Ampersand | Minus | Caret | Dots | Assign | Slash | Comma => true,
            Equal | NotEqual | Less | AtMost | Greater | AtLeast => true,
            Keyword(
                "over" | "in" | "of" | "from" | "and" | "or" | "if" | "else" | "div" | "mod",
            ) => true,
            _ => false,
        };
        awaits_operand || !self.is_between_statements() || self.awaited_block().is_some()
    }

    /// A command at the head of a line starts a statement whatever is left open, so that one
    /// missing bracket does not hide the errors after it. A query does so unless it can be an operand.
    fn line_break_ends_statement(&mut self) -> bool {
        if !self.goes_on() {
            return self.previous.0 != Token::CloseBody || !self.else_follows();
        }
        let line = self.after(self.at);
        let (word, rest) = line.split_at(run_length(line, is_word_char));
        let is_call = word == "automaton" && rest.starts_with('(');
        let rest = rest.trim_start_matches(is_blank);
        let wants_operand = match self.frame.mode {
            Mode::Automaton if rest.starts_with("->") => return false,
            Mode::Letters if rest.is_empty() || rest.starts_with([',', '}', ':', '\n', '#']) => {
                return false;
            }
            Mode::Automaton | Mode::Letters => false,
            _ => self.operand.is_none() || matches!(self.previous.0, Token::Star | Token::Plus),
        };
        (RESERVED_STATEMENTS.contains(&word) && !is_call)
            || (!wants_operand
                && super::keywords::is_reserved(word)
                && queries::find(word).is_some())
    }

    fn else_follows(&mut self) -> bool {
        let lines = self.source.text[self.at..].lines().map(str::trim_start);
        let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        let line = lines.next().unwrap_or_default();
        &line[..run_length(line, is_word_char)] == "else" && self.sort_of("else").is_none()
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Token, Span);

    #[inline]
    fn next(&mut self) -> Option<(Token, Span)> {
        while !self.is_finished {
            let Some((token, span)) = self.cut() else {
                self.is_finished = true;
                self.ran_out |= self.goes_on() || self.open_bodies > 0;
                self.lacks_last_number = self.follows_sign_of_arithmetic();
                let end = Span::new(self.source.text.len(), self.source.text.len());
                self.advance(Token::End, end);
                return Some((Token::End, end));
            };
            self.at = span.end;
            let in_block = self.is_in_block();
            let token = match token {
                Token::Blank => continue,
                Token::Comment => return Some((token, span)),
                Token::Newline if self.line_break_ends_statement() => Token::End,
                Token::Newline | Token::Semicolon if in_block => Token::LineEnd,
                Token::Newline => continue,
                Token::Semicolon => Token::End,
                _ => token,
            };
            match token {
                // Nearly all tokens of a large automaton are these, and they open and close nothing.
                Token::Bare | Token::Arrow | Token::Colon | Token::Weight | Token::LineEnd
                    if in_block =>
                {
                    self.previous = (token, span);
                }
                _ => self.advance(token, span),
            }
            return Some((token, span));
        }
        None
    }
}
