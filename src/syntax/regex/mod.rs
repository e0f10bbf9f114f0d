//! The regex dialect: Python's, less what is not regular or has no meaning for whole words.

pub(super) mod class;
mod errors;
pub(super) mod lexer;
pub(super) mod piece;
mod scanner;

pub use scanner::{class_extent, class_with_slash, literal_extent};

use super::Fallible;
use super::ast::RegexKind;
use super::expectation::diagnose;
use super::grammar::regex::{LoneClassParser, RegexParser};
use super::nested::Nested;
use crate::automata::CharClass;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Source, Span};
use lexer::Lexer;

/// The regex that fills `span`, which excludes the slashes.
pub fn parse(
    source: &Source,
    span: Span,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Fallible<Nested<RegexKind>> {
    let mut lexer = Lexer::new(&source.text, span, budget.meter(Growth::Input));
    let parsed = RegexParser::new().parse(&source.text, &mut lexer);
    let piece = diagnose(parsed, |found| errors::explain(found, &lexer, source))?;
    warnings.extend(lexer.loose_space.map(errors::loose_space));
    Ok(piece.regex)
}

/// The class that fills `span`, which includes the brackets.
pub fn parse_class(source: &Source, span: Span, budget: &Budget) -> Fallible<CharClass> {
    let mut lexer = Lexer::new(&source.text, span, budget.meter(Growth::Input));
    let parsed = LoneClassParser::new().parse(&source.text, &mut lexer);
    diagnose(parsed, |found| errors::explain(found, &lexer, source))
}
