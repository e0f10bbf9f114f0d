//! Errors in the lines of an automaton.

use super::{expected, lexical, unclosed};
use crate::diagnostic::{Diagnostic, Source, Span, in_quotes, ticked};
use crate::syntax::expectation::Unexpected;
use crate::syntax::keywords::closest;
use crate::syntax::token::Token;

const LINES: &str = "a line is `start p`, `accept q r` or an edge such as `p -> q : a b`";

/// `previous` is the token before the one that was found, and `open` is the block's `{`.
pub fn in_block(
    found: Unexpected<Token>,
    previous: (Token, Span),
    open: Span,
    source: &Source,
) -> Diagnostic {
    let token = found.token.unwrap_or(Token::End);
    if token == Token::End {
        return unclosed(open, open, source);
    }
    if let Some(error) = lexical::explain((token, found.span), source) {
        return error;
    }
    let allows = |terminal| found.allows(terminal);
    let what = match () {
        () if allows("END") => "the end of the statement",
        () if allows("start") => "`start`, `accept`, an edge or `}`",
        () if allows("->") => "`->`",
        () if allows(":") => "`:` and the letters of the edge",
        () if allows("CLASS") => "a letter",
        () => "a state",
    };
    let (written, before) = (source.slice(found.span), source.slice(previous.1));
    let help = match token {
        _ if allows("END") => "start a new line after the `}`".to_owned(),
        _ if allows("->") => match keyword_meant(before) {
            Some(meant) => format!("did you mean `{meant}` for {}?", ticked(before)),
            None => LINES.to_owned(),
        },
        Token::LineEnd | Token::CloseBrace if allows(":") || allows("CLASS") => {
            "write `p -> q : a`, or `p -> q : eps` for an ε-move".to_owned()
        }
        Token::String if allows("BARE") && written.len() > 2 => {
            let name = in_quotes(&written[1..written.len() - 1], '\'');
            format!("an edge reads one letter; states and letters take single quotes: {name}")
        }
        Token::Minus if allows("CLASS") && previous.0 == Token::Bare => {
            "a range goes in a class, as in `[a-z]`, and the letter is `'-'`".to_owned()
        }
        Token::Arrow if allows("CLASS") => "put each edge on its own line, or `;` between".into(),
        Token::Weight => {
            "one weight follows the letters, as in `p -> q : a b @ 3`; the letter is `'@'`"
                .to_owned()
        }
        Token::Bar if allows("CLASS") => "put spaces or commas between letters".to_owned(),
        _ if allows("CLASS") && written.chars().count() == 1 => {
            format!("punctuation is a letter only in quotes: {}", in_quotes(written, '\''))
        }
        _ => LINES.to_owned(),
    };
    expected(what, (token, found.span), previous.1, source).with_help(help)
}

fn keyword_meant(word: &str) -> Option<&'static str> {
    match word {
        "initial" | "init" => Some("start"),
        "final" | "finals" | "accepting" => Some("accept"),
        _ => closest(word, ["start", "accept"]),
    }
}
