//! The tokens of any text by kind, for highlighting and completion.

use super::keywords;
use super::lexer::Lexer;
use super::scope::Surroundings;
use super::token::Token;
use crate::diagnostic::{Source, Span};
use crate::queries::Modifier;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Keyword,
    Modifier,
    Name,
    Number,
    Regex,
    Text,
    Comment,
    Operator,
    Open,
    Close,
    /// The braces of a `for`, an `if` or a machine.
    OpenBody,
    CloseBody,
    /// A `;`, or a line break that ends a statement.
    Separator,
    Invalid,
}

/// In order, without overlap, and none empty. An unclosed string or regex keeps its class.
pub fn tokens(text: &str, names: &dyn Surroundings) -> Vec<(TokenClass, Span)> {
    use Token::*;
    let source = Source::verbatim("", text);
    let (mut lexer, mut classified, mut previous) = (Lexer::new(&source, names), Vec::new(), End);
    while let Some((token, span)) = lexer.next() {
        let written = source.slice(span);
        let before = std::mem::replace(&mut previous, token);
        let is_binder = matches!(before, Keyword("let" | "automaton" | "machine" | "for"));
        let class = match token {
            _ if written.is_empty() => continue,
            LineEnd if written == "\n" => continue,
            Keyword(word) if Modifier::find(word).is_some() => TokenClass::Modifier,
            Keyword(_) | Query(_) | Rule => TokenClass::Keyword,
            Bare if lexer.sort_of(written).is_some() => TokenClass::Name,
            Bare if matches!(before, Query(_) | OpenCall) => TokenClass::Text,
            Name if !is_binder && keywords::find(written).is_some() => {
                lexer.sort_of(written).map_or(TokenClass::Keyword, |_| TokenClass::Name)
            }
            Name | Bare => TokenClass::Name,
            Number => TokenClass::Number,
            Regex | Class => TokenClass::Regex,
            Unclosed if written.starts_with(['/', '[']) => TokenClass::Regex,
            String | NamedLetter | Epsilon | Nothing | Unclosed => TokenClass::Text,
            Comment => TokenClass::Comment,
            OpenParen | OpenCall | OpenSquare | OpenIndex | OpenBrace | OpenBlock => {
                TokenClass::Open
            }
            CloseParen | CloseSquare | CloseBrace => TokenClass::Close,
            OpenBody => TokenClass::OpenBody,
            CloseBody => TokenClass::CloseBody,
            End => TokenClass::Separator,
            Punctuated | Malformed | Invalid => TokenClass::Invalid,
            _ => TokenClass::Operator,
        };
        classified.push((class, span));
    }
    classified
}
