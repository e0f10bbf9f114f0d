//! What the tree keeps of a statement that does not parse.

use super::ast::{Broken, Expr, ExprKind, Span, Spanned, Text};
use super::token::Token;
use crate::diagnostic::Source;

/// `tokens` end in the statement's `End` or `{`. There is nothing to keep of an empty statement.
pub fn of(tokens: &[(Token, Span)], source: &Source) -> Option<Spanned<Broken>> {
    use Token::*;
    let (&(head, first), &(last, end)) =
        tokens.first().filter(|it| it.0 != End).zip(tokens.last())?;
    let token = |place: usize| tokens.get(place).map_or(End, |it| it.0);
    let mut broken = Broken { head: Some(head), ..Broken::default() };
    let (mut is_in_parameters, mut follows_for) = (false, false);
    for (place, &(own, span)) in tokens.iter().enumerate() {
        let (before, after) = (token(place.wrapping_sub(1)), token(place + 1));
        let text = || Text { value: source.slice(span).to_owned(), span };
        let mut mention = |kind| broken.operands.push(Expr { kind, span, depth: 0 });
        match (before, own, after) {
            (Keyword("let" | "automaton" | "machine"), Name, _) if place == 1 => {
                broken.name = Some(text());
            }
            (_, OpenCall, _) if before == Rule || place == 2 && broken.name.is_some() => {
                (is_in_parameters, broken.parameters) = (true, Some(Vec::new()));
            }
            (_, Name, _) if is_in_parameters => {
                broken.parameters.get_or_insert_default().push(text())
            }
            (_, CloseParen | Assign, _) => is_in_parameters = false,
            (_, Keyword("for"), _) => follows_for = true,
            (Keyword("for"), Name, _) => broken.variables.push(text()),
            (Comma, Name, Keyword("in")) if follows_for => broken.variables.push(text()),
            // The name of an option.
            (Comma | OpenCall, Name, Assign) => {}
            (_, Name, _) => mention(ExprKind::Name),
            (Query(_) | OpenCall, Bare, _) => mention(ExprKind::Bare),
            _ => {}
        }
    }
    let span = Span::new(first.start, if last == End { end.start } else { end.end });
    Some(Spanned { value: broken, span })
}
