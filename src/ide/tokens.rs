//! The colours of a script, and its pairs of brackets.

use super::Document;
use super::meaning::Meaning;
use super::names::Role;
use crate::diagnostic::Span;
use crate::syntax::{self, TokenKind};
use std::ops::Range;

/// A piece of a script that has one colour.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Never empty, and within one line.
    pub range: Range<usize>,
    /// What it is in its place.
    pub kind: TokenKind,
    /// It is a name that is brought in here.
    pub is_definition: bool,
    /// It is a name of the language or of the standard library.
    pub is_built_in: bool,
}

impl Document {
    /// In order and without overlap. A regex is cut into its parts.
    pub fn tokens(&self) -> Vec<Token> {
        let (text, mut tokens) = (&self.source().text, Vec::<Token>::new());
        let mut add = |kind, span: Span, is_definition, is_built_in| {
            let mut start = span.start;
            for line in text[span.start..span.end].split('\n') {
                let mut range = self.range(Span::new(start, start + line.len()));
                // Two tokens may share a letter and its accents.
                range.start = range.start.max(tokens.last().map_or(0, |last| last.range.end));
                if !range.is_empty() {
                    tokens.push(Token { range, kind, is_definition, is_built_in });
                }
                start += line.len() + 1;
            }
        };
        for &(kind, span) in self.lexemes() {
            match (kind, self.names().mention(span.start)) {
                (TokenKind::Regex, _) => {
                    let parts = syntax::regex_parts(text, span).into_iter();
                    parts.for_each(|(kind, part)| add(kind, part, false, false));
                }
                (_, None) => add(kind, span, false, false),
                (_, Some(mention)) => {
                    let meaning = self.meaning_of(mention);
                    let kind = meaning.map_or(kind, kind_of_name);
                    add(
                        kind,
                        span,
                        mention.is_definition,
                        meaning.is_some_and(Meaning::is_built_in),
                    );
                }
            }
        }
        tokens
    }

    /// The offsets of the bracket just before the cursor, or else under it, and of its partner. The
    /// one that opens comes first.
    pub fn brackets(&self, offset: usize) -> Option<[usize; 2]> {
        let (text, cursor) = (&self.source().text, self.typed.parsed(offset));
        let (mut pairs, mut open) = (Vec::new(), Vec::new());
        for &(kind, span) in self.lexemes() {
            match kind {
                TokenKind::Bracket if text[span.start..].starts_with(['(', '[', '{']) => {
                    open.push(span.start)
                }
                TokenKind::Bracket => pairs.extend(open.pop().map(|open| [open, span.start])),
                TokenKind::Regex if (span.start..=span.end).contains(&cursor) => {
                    pairs.extend(syntax::bracket_pairs(text, span));
                }
                _ => {}
            }
        }
        let with = |offset: usize| pairs.iter().copied().find(|pair| pair.contains(&offset));
        let pair = cursor.checked_sub(1).and_then(with).or_else(|| with(cursor))?;
        Some(pair.map(|at| self.range(Span::new(at, at)).start))
    }
}

fn kind_of_name(meaning: Meaning) -> TokenKind {
    match meaning {
        _ if meaning.is_function() => TokenKind::Function,
        Meaning::Constant => TokenKind::Constant,
        Meaning::Defined(it) if it.role == Role::Parameter => TokenKind::Parameter,
        Meaning::Defined(it) if it.role == Role::State => TokenKind::State,
        _ => TokenKind::Variable,
    }
}
