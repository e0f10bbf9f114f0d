//! Explains a syntax error.

use super::codes;
use super::expectation::Unexpected;
use super::lexer::Lexer;
use super::token::Token;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source, Span};

pub struct Mistake(Unexpected<Token>);

impl Mistake {
    pub fn new(found: Unexpected<Token>, _: Lexer, _: &Source, _: &Budget) -> Self {
        Mistake(found)
    }

    pub fn explain(self) -> Diagnostic {
        codes::SYNTAX.says(format!("expected {}", self.0.expectation())).label(self.0.span, "here")
    }
}

pub fn in_block(found: Unexpected<Token>, _: (Token, Span), _: Span, _: &Source) -> Diagnostic {
    codes::SYNTAX.says("expected `start`, `accept` or an edge").label(found.span, "here")
}
