//! The rows that write a language as an expression.

use super::{Answer, Kind, Operands, Query, Value};

pub const ROWS: &[Query] = &[
    Query {
        name: "regex",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::Word,
        answer: |call| Ok(Answer::of(Value::Text(call.language.expression()?))),
        help: "\
A short expression with the words of the language, which can be typed back: a
regex, unless letters have names. `regex textbook` has the notation of courses.
kq> regex in minimal(/(a|b)*abb/)
/[ab]*abb/",
    },
    Query {
        name: "regex textbook",
        operands: Operands::None,
        modifiers: &[],
        kind: Kind::Word,
        answer: |call| Ok(Answer::of(Value::Text(call.language.textbook_expression()?))),
        help: "\
An expression in the notation of courses, with only `+`, `*`, `ε` and `∅`.
`textbook(…)` reads it back.
kq> regex textbook in /[01]*1?0+/
(0+1)*0",
    },
];
