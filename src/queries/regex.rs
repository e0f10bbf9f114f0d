//! The row that writes a language as an expression.

use super::{Answer, Kind, Operands, Query, Value};

pub const ROWS: &[Query] = &[Query {
    name: "regex",
    operands: Operands::None,
    modifiers: &[],
    kind: Kind::Word,
    answer: |call| Ok(Answer::of(Value::Text(call.language.expression()?))),
    help: "\
A short expression with the words of the language, which can be typed back: a
regex, unless letters have names. `help regexes` says how to write one.
kq> regex in minimal(/(a|b)*abb/)
/[ab]*abb/",
}];
