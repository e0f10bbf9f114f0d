//! Errors in the lines of an automaton.

use super::{expected, lexical, unclosed_block};
use crate::diagnostic::{Diagnostic, Help, Source, Span, in_quotes, ticked};
use crate::support::text::{literal, only_char};
use crate::syntax::expectation::Unexpected;
use crate::syntax::keywords::closest;
use crate::syntax::quoted;
use crate::syntax::token::{Token, is_word_char, run_length};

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
        return unclosed_block(open, source);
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
    let after_previous = previous.1.after();
    let help: Help = match token {
        _ if allows("END") => Help::new("start a new line after the `}`")
            .fix(after_previous.to(found.span.before()), "\n"),
        _ if allows("->") => match keyword_meant(before) {
            Some(meant) => Help::new(format!("did you mean `{meant}` for {}?", ticked(before)))
                .fix(previous.1, meant),
            None => LINES.into(),
        },
        Token::LineEnd | Token::CloseBrace if allows(":") || allows("CLASS") => {
            "write `p -> q : a`, or `p -> q : eps` for an ε-move".into()
        }
        Token::String if allows("BARE") && written.len() > 2 => {
            let inside = &written[1..written.len() - 1];
            let name = in_quotes(inside, '\'');
            Help::new(format!(
                "an edge reads one letter; states and letters take single quotes: {name}"
            ))
            .fixes(quoted::unquoted(written).map(|name| (found.span, literal(name.chars(), '\''))))
        }
        Token::Minus if allows("CLASS") && previous.0 == Token::Bare => {
            let rest = &source.text[found.span.end..];
            let last = &rest[..run_length(rest, is_word_char)];
            let is_range =
                only_char(before).zip(only_char(last)).is_some_and(|(from, to)| from <= to);
            let fix = match is_range && previous.1.end == found.span.start {
                true => (
                    Span::new(previous.1.start, found.span.end + last.len()),
                    format!("[{before}-{last}]"),
                ),
                false => (found.span, "'-'".into()),
            };
            Help::new("a range goes in a class, as in `[a-z]`, and the letter is `'-'`")
                .fixes([fix])
        }
        Token::Arrow if allows("CLASS") => {
            let ends_edge = source.text[..previous.1.start].trim_end();
            let is_second = previous.0 == Token::Bare && !ends_edge.ends_with(':');
            let gap = Span::new(ends_edge.trim_end_matches(',').len(), previous.1.start);
            Help::new("put each edge on its own line, or `;` between")
                .fixes(is_second.then(|| (gap, "; ".into())))
        }
        Token::Weight => Help::new(
            "one weight follows the letters, as in `p -> q : a b @ 3`; the letter is `'@'`",
        )
        .fixes((written == "@" && allows("CLASS")).then(|| (found.span, "'@'".into()))),
        Token::Bar if allows("CLASS") => Help::new("put spaces or commas between letters").fixes(
            (previous.0 != Token::Colon).then(|| (after_previous.to(found.span), ",".into())),
        ),
        _ if allows("CLASS") && written.chars().count() == 1 => Help::new(format!(
            "punctuation is a letter only in quotes: {}",
            in_quotes(written, '\'')
        ))
        .fix(found.span, literal(written.chars(), '\'')),
        _ => LINES.into(),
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
