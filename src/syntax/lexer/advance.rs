//! What a token opens, closes or defines.

use super::{DEEPEST_INCLUDE, Frame, Lexer, Mode};
use crate::diagnostic::Span;
use crate::queries::Kind;
use crate::syntax::keywords::{self, NUMERIC, OPERATORS};
use crate::syntax::quoted;
use crate::syntax::scope::{Sort, variables_ahead};
use crate::syntax::token::Token;

impl Lexer<'_> {
    pub(super) fn advance(&mut self, token: Token, span: Span) {
        use Token::*;
        self.head.get_or_insert(token);
        self.operand = match token {
            Name if self.is_binder(span) => self.bind(span),
            Name => Some(self.sort_of_operand(span)),
            Number => Some(Sort::Number),
            String if self.previous.0 == Keyword("include") => {
                self.scope.unread.extend(quoted::text(self.source, span).map(|path| path.value));
                Some(Sort::Language)
            }
            String | NamedLetter | Epsilon | Nothing | Regex | Question => Some(Sort::Language),
            Star | Plus => self.operand,
            CloseParen | CloseSquare | CloseBrace => self.close(token),
            _ => {
                self.open_or_end(token, span);
                None
            }
        };
        if self.operand != Some(Sort::Function) {
            self.frame.sort = self.frame.sort.or(self.operand);
        }
        self.previous = (token, span);
    }

    fn open_or_end(&mut self, token: Token, span: Span) {
        use Token::*;
        match (token, self.frame.mode) {
            (OpenParen, _) => self.open(Mode::Brackets, None),
            (OpenIndex, _) => {
                let of_letter = self.operand.filter(|&sort| sort == Sort::Language);
                self.open(Mode::Brackets, of_letter.or(Some(Sort::Unknown)));
            }
            (OpenCall, _) if self.previous.0 == Rule || self.defining == Some(self.previous.1) => {
                self.define(Sort::Function);
                self.open(Mode::Parameters, None);
            }
            (OpenCall | OpenSquare, _) => {
                let sort = if token == OpenCall { self.sort_of_call() } else { Sort::Unknown };
                self.open(Mode::Brackets, Some(sort));
                if self.sort_of("for").is_none() {
                    let variables = variables_ahead(&self.source.text[span.end..]);
                    self.scope.variables.extend(variables.into_iter().map(str::to_owned));
                }
            }
            (OpenBrace, _) => match self.previous.0 {
                Keyword("over" | "of" | "weights") => self.open(Mode::Letters, None),
                _ => self.open(Mode::Counts, Some(Sort::Language)),
            },
            (OpenBlock | OpenBody, _) => {
                let mode = self.awaited_block().expect("only then is a brace such a token");
                self.define(Sort::Language);
                self.open(mode, None);
                self.open_bodies += usize::from(token == OpenBody);
                self.head = None;
            }
            (End | CloseBody, _) => self.end_statement(token == CloseBody),
            (Colon, Mode::Letters) => self.frame.mode = Mode::Weight,
            (Comma, Mode::Weight) => self.frame.mode = Mode::Letters,
            (Keyword("if"), _) => self.frame.sort = Some(Sort::Unknown),
            (Query(_), _) => {
                let row = keywords::query(self.source.slice(span));
                self.frame.sort.get_or_insert(match row.map(|row| row.kind) {
                    Some(Kind::Word | Kind::WordOrNone) => Sort::Language,
                    Some(Kind::Number | Kind::NumberOrNone | Kind::Rational) => Sort::Number,
                    _ => Sort::Unknown,
                });
            }
            _ => {}
        }
    }

    fn open(&mut self, mode: Mode, sort: Option<Sort>) {
        let frame = Frame { mode, sort, outer_variables: self.scope.variables.len() };
        self.outer.push(std::mem::replace(&mut self.frame, frame));
    }

    fn leave(&mut self) -> Frame {
        let outer = self.outer.pop().expect("the script's own frame is never left");
        std::mem::replace(&mut self.frame, outer)
    }

    /// Gives the sort of the operand that the bracket ends.
    fn close(&mut self, bracket: Token) -> Option<Sort> {
        let is_round = matches!(self.frame.mode, Mode::Brackets | Mode::Parameters);
        if self.is_between_statements() || is_round == (bracket == Token::CloseBrace) {
            return None;
        }
        let frame = self.leave();
        if frame.mode != Mode::Parameters {
            self.scope.variables.truncate(frame.outer_variables);
        }
        if frame.mode == Mode::Automaton {
            self.head = Some(bracket);
        }
        frame.sort
    }

    fn end_statement(&mut self, ends_body: bool) {
        while !self.is_between_statements() {
            self.leave();
        }
        self.define(self.frame.sort.unwrap_or(Sort::Unknown));
        if ends_body {
            self.leave();
            self.open_bodies -= 1;
        }
        self.scope.variables.truncate(self.frame.outer_variables);
        (self.head, self.frame.sort) = (None, None);
    }

    /// A name has its meaning only after its definition, but a variable has at once.
    fn bind(&mut self, name: Span) -> Option<Sort> {
        match self.previous.0 {
            Token::Keyword("let" | "automaton" | "machine") => self.defining = Some(name),
            _ => self.scope.variables.push(self.source.slice(name).to_owned()),
        }
        None
    }

    fn define(&mut self, sort: Sort) {
        if let Some(name) = self.defining.take() {
            self.read_includes(DEEPEST_INCLUDE);
            self.scope.defined.insert(self.source.slice(name).to_owned(), sort);
        }
    }

    /// A name that is not defined is most likely a slip in a language, unless it is in a list.
    fn sort_of_operand(&mut self, name: Span) -> Sort {
        let (is_called, name) = (self.after(name.end).starts_with('('), self.source.slice(name));
        self.sort_of(name).unwrap_or(match name {
            "infinite" => Sort::Number,
            "it" | "empty" => Sort::Language,
            _ if is_called => Sort::Function,
            _ if self.frame.sort == Some(Sort::Unknown) || keywords::CONSTANTS.contains(&name) => {
                Sort::Unknown
            }
            _ => Sort::Language,
        })
    }

    fn sort_of_call(&mut self) -> Sort {
        match self.source.slice(self.previous.1) {
            name if self.sort_of(name).is_some() => Sort::Unknown,
            name if keywords::is_among(OPERATORS, name) => Sort::Language,
            name if keywords::is_among(NUMERIC, name) => Sort::Number,
            _ => Sort::Unknown,
        }
    }
}
