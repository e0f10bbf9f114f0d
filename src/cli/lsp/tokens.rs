//! Semantic tokens, in the protocol's standard types, for which every theme has colours.

use crate::ide::{Document, Position, TokenKind, TokenKind::*};
use serde_json::{Value, json};

/// Brackets and what is invalid have no colour.
const TYPES: &[(&str, &[TokenKind])] = &[
    ("keyword", &[Keyword, Query]),
    ("modifier", &[Modifier]),
    ("variable", &[Variable]),
    ("parameter", &[Parameter]),
    ("function", &[Function]),
    ("enumMember", &[Constant, State]),
    ("number", &[Number]),
    ("string", &[Text]),
    ("comment", &[Comment]),
    ("operator", &[Operator, RegexOperator, RegexGroup]),
    ("regexp", &[Regex]),
    ("type", &[RegexClass, RegexEscape]),
];

pub fn legend() -> Value {
    let types = Value::from_iter(TYPES.iter().map(|&(name, _)| name));
    json!({"tokenTypes": types, "tokenModifiers": ["definition", "defaultLibrary"]})
}

/// Five numbers for each token, whose place is counted from the one before.
pub fn encoded(document: &Document) -> Value {
    let (mut data, mut before) = (Vec::new(), Position { line: 0, column: 0 });
    for token in document.tokens() {
        let Some(kind) = TYPES.iter().position(|(_, kinds)| kinds.contains(&token.kind)) else {
            continue;
        };
        let start = document.lines().position(token.range.start);
        let margin = if start.line == before.line { before.column } else { 0 };
        let length = document.text()[token.range].encode_utf16().count();
        let modifiers = u32::from(token.is_definition) | u32::from(token.is_built_in) << 1;
        data.extend([
            start.line - before.line,
            start.column - margin,
            length as u32,
            kind as u32,
            modifiers,
        ]);
        before = start;
    }
    Value::from_iter([("data", data)])
}
