//! The tokens of any text by kind, for highlighting.

use super::keywords;
use super::lexer::Lexer;
use super::scope::Surroundings;
use super::token::Token;
use crate::diagnostic::{Source, Span};
use crate::queries::Modifier;

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        /// What a piece of a script is, for its colour.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum TokenKind {
            $($(#[$doc])* $kind,)*
        }

        impl TokenKind {
            /// Each kind, once.
            pub const ALL: &[TokenKind] = &[$(TokenKind::$kind),*];

            /// In lower case, as in `regex-class`.
            pub fn name(self) -> &'static str {
                match self {
                    $(TokenKind::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    /// Any other word of the language, such as `let` or `in`.
    Keyword = "keyword",
    /// The keyword of a query.
    Query = "query",
    /// Such as `perfect` or `take`.
    Modifier = "modifier",
    /// The name of a value.
    Variable = "variable",
    /// Of a function, a machine or a rule.
    Parameter = "parameter",
    /// A name that takes arguments.
    Function = "function",
    /// Such as `true` or `empty`.
    Constant = "constant",
    /// Of an automaton.
    State = "state",
    /// A numeral.
    Number = "number",
    /// A word or a letter, with or without quotes.
    Text = "text",
    /// Also one inside a regex.
    Comment = "comment",
    /// A sign, a comma or a `;`.
    Operator = "operator",
    /// Outside a regex.
    Bracket = "bracket",
    /// The slashes, flags and plain letters of a regex.
    Regex = "regex",
    /// Such as `[a-z]`, `\d` or `.`.
    RegexClass = "regex-class",
    /// An escaped letter, or a back-reference.
    RegexEscape = "regex-escape",
    /// A `|`, a repeat or an anchor.
    RegexOperator = "regex-operator",
    /// What opens or closes a group.
    RegexGroup = "regex-group",
    /// Wrong wherever it stands.
    Invalid = "invalid",
}

/// In order, without overlap, and none empty. A regex is one token, and any name is a `Variable`
/// unless the language has that word. An unclosed string or regex keeps its kind.
pub fn tokens(source: &Source, names: &dyn Surroundings) -> Vec<(TokenKind, Span)> {
    use Token::*;
    let (mut lexer, mut classified) = (Lexer::new(source, names), Vec::new());
    let mut follows_colon = false;
    while let Some((token, span)) = lexer.next() {
        let written = source.slice(span);
        follows_colon = token == Colon || follows_colon && !matches!(token, LineEnd | OpenBlock);
        let kind = match token {
            _ if written.is_empty() || written == "\n" => continue,
            Query(_) => TokenKind::Query,
            Keyword(word) if Modifier::find(word).is_some() => TokenKind::Modifier,
            Keyword(_) | Rule => TokenKind::Keyword,
            Name if keywords::find(written).is_some() => TokenKind::Keyword,
            Name => TokenKind::Variable,
            Bare | NamedLetter if lexer.is_in_block() && !follows_colon => TokenKind::State,
            Number | Weight => TokenKind::Number,
            Regex => TokenKind::Regex,
            Unclosed if written.starts_with('/') => TokenKind::Regex,
            Class => TokenKind::RegexClass,
            Unclosed if written.starts_with('[') => TokenKind::RegexClass,
            Bare | String | NamedLetter | Epsilon | Nothing | Unclosed => TokenKind::Text,
            Comment => TokenKind::Comment,
            Punctuated | Malformed | Invalid => TokenKind::Invalid,
            _ if token.opens() || token.closes() => TokenKind::Bracket,
            _ => TokenKind::Operator,
        };
        classified.push((kind, span));
    }
    classified
}
