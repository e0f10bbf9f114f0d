//! Builds queries, and checks their modifiers and comparison signs.

use super::ast::{Comparison, Expr, Modifiers, Number, Query, Question, Spanned};
use super::keywords::{QUERIES, modifiers_of};
use super::token::{is_word_char, run_length};
use super::{Fallible, codes};
use crate::diagnostic::{Source, Span, excerpt, listed, ticked};

pub enum Modifier {
    Perfect,
    Paths,
    Shortlex,
    Modulus(Number),
    Take(Number),
    Seed(Number),
}

pub fn plain(question: Question, subject: Option<Expr>, span: Span) -> Query {
    Query { question, modifiers: Modifiers::default(), subject, span }
}

pub fn modified(
    question: Question,
    written: Vec<Spanned<Modifier>>,
    subject: Option<Expr>,
    source: &Source,
    span: Span,
) -> Fallible<Query> {
    let first_word = |span| {
        let text = source.slice(span);
        &text[..run_length(text, is_word_char)]
    };
    let command = first_word(span);
    let mut modifiers = Modifiers::default();
    for Spanned { value, span } in written {
        let name = first_word(span);
        check_modifier(name, command).map_err(|error| error.label(span, takers(name)))?;
        let is_repeated = match value {
            Modifier::Perfect => modifiers.perfect.replace(span).is_some(),
            Modifier::Paths => modifiers.paths.replace(span).is_some(),
            Modifier::Shortlex => modifiers.shortlex.replace(span).is_some(),
            Modifier::Modulus(number) => modifiers.modulus.replace(number).is_some(),
            Modifier::Take(number) => modifiers.take.replace(number).is_some(),
            Modifier::Seed(number) => modifiers.seed.replace(number).is_some(),
        };
        if is_repeated {
            return Err(codes::BAD_MODIFIER
                .says(format!("`{name}` is given twice"))
                .label(span, "the second time")
                .with_help("remove one of them"));
        }
    }
    Ok(Query { question, modifiers, subject, span })
}

pub fn check_modifier(modifier: &str, command: &str) -> Fallible<()> {
    let own = match modifiers_of(command) {
        own if own.contains(&modifier) => return Ok(()),
        [] => "no modifier".to_owned(),
        own => listed(own.iter().map(ticked), "and"),
    };
    Err(codes::BAD_MODIFIER
        .says(format!("`{command}` does not take `{modifier}`"))
        .with_help(format!("`{command}` takes {own}")))
}

fn takers(modifier: &str) -> String {
    let takers = QUERIES.iter().filter(|query| modifiers_of(query).contains(&modifier));
    format!("only for {}", listed(takers.map(ticked), "and"))
}

pub fn comparing(
    left: Expr,
    sign: Spanned<Comparison>,
    right: Expr,
    source: &Source,
    span: Span,
) -> Fallible<Query> {
    let (smaller, larger) = match sign.value {
        Comparison::Equal | Comparison::NotEqual | Comparison::AtMost => {
            return Ok(plain(Question::Compare(left, sign.value, right), None, span));
        }
        Comparison::Less => (left, right),
        Comparison::Greater | Comparison::AtLeast => (right, left),
    };
    let [smaller, larger] = [smaller, larger].map(|side| excerpt(source.slice(side.span)));
    Err(codes::SYNTAX
        .says("languages are compared with `==`, `!=` or `<=`")
        .label(sign.span, "only for numbers")
        .with_help(format!("`{smaller} <= {larger}` asks whether one is included in the other")))
}
