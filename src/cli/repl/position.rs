//! The statement that is being typed, as the real lexer sees it.

use crate::diagnostic::Span;
use crate::queries::{Modifier, Query};
use crate::syntax::{self, Sort, TokenClass, keywords};

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub class: TokenClass,
    pub text: &'a str,
    pub span: Span,
}

/// What the session has defined.
pub type Names = Vec<(String, Sort)>;

pub fn tokens<'a>(text: &'a str, names: &Names) -> Vec<Token<'a>> {
    let token = |(class, span): (_, Span)| Token { class, text: &text[span.start..span.end], span };
    syntax::tokens(text, names).into_iter().map(token).collect()
}

/// The statement that the tokens end in.
pub fn last_statement<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    use TokenClass::*;
    let start =
        tokens.iter().rposition(|token| matches!(token.class, Separator | OpenBody | CloseBody));
    tokens[start.map_or(0, |at| at + 1)..].to_vec()
}

/// The tokens after the last bracket that is still open, without those in closed ones.
fn innermost(statement: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    let places = (0..statement.len()).rev().map_while(move |place| {
        depth = match statement[place].class {
            TokenClass::Close => depth + 1,
            TokenClass::Open => depth.checked_sub(1)?,
            _ => depth,
        };
        Some((depth == 0).then_some(place))
    });
    places.flatten()
}

/// The query that the statement ends in, from its keyword on.
pub fn open_query<'s, 'a>(statement: &'s [Token<'a>]) -> Option<(&'static Query, &'s [Token<'a>])> {
    let ends_query = |token: &Token| {
        [",", "for", "if", "else", "and", "or"].contains(&token.text)
            && token.class != TokenClass::Text
    };
    let mut places = innermost(statement).take_while(|&place| !ends_query(&statement[place]));
    places.find_map(|place| {
        let query = keywords::query(statement[place].text)?;
        (statement[place].class == TokenClass::Keyword).then(|| (query, &statement[place + 1..]))
    })
}

/// The function whose bracket is open, and how many arguments it has been given.
pub fn open_call<'a>(statement: &[Token<'a>]) -> Option<(&'a str, usize)> {
    let inside = Vec::from_iter(innermost(statement));
    let [name, open] =
        statement[..inside.last().copied().unwrap_or(statement.len())].last_chunk()?;
    let given = inside.iter().filter(|&&place| statement[place].text == ",").count();
    (open.text == "(").then_some((name.text, given))
}

/// A query's tokens after its first word, by what they are.
pub struct Arguments<'s, 'a> {
    /// How many have been given before any modifier; `10^9 + 7` and `'a' 'b'` are one each.
    pub given: usize,
    /// From the first modifier on.
    pub modifiers: &'s [Token<'a>],
    /// Whether `in` has begun an expression.
    pub has_subject: bool,
}

impl<'s, 'a> Arguments<'s, 'a> {
    pub fn of(query: &Query, tokens: &'s [Token<'a>]) -> Arguments<'s, 'a> {
        // A bare word may be spelt like a keyword.
        let word = usize::from(query.operands.start_with_word());
        let is_modifier =
            |token: &Token| token.text == "in" || Modifier::find(token.text).is_some();
        let end =
            tokens.iter().skip(word).position(is_modifier).map_or(tokens.len(), |at| at + word);
        let (arguments, modifiers) = tokens.split_at(end);
        let joins = |left: &Token, right: &Token| {
            left.class == TokenClass::Operator
                || right.class == TokenClass::Operator && right.text != "<="
                || left.class == TokenClass::Text && right.class == TokenClass::Text
        };
        Arguments {
            given: arguments.chunk_by(joins).count(),
            modifiers,
            has_subject: modifiers.iter().any(|token| token.text == "in"),
        }
    }

    pub fn has(&self, modifier: &str) -> bool {
        self.modifiers.iter().any(|token| token.text == modifier)
    }
}
