//! The rows that count words.

use super::Modifier::{Mod, Of, Paths, Perfect};
use super::{Answer, Block, Kind, Operands, Query, Value};

pub const ROWS: &[Query] = &[
    Query {
        name: "count",
        operands: Operands::Slice,
        modifiers: &[Perfect, Paths, Mod, Of],
        kind: Kind::Number,
        answer: |call| Ok(Answer::of(call.language.count(&call.slice())?)),
        help: "\
How many words of that length are K-universal; without K, all of them.
LEN is 9, <=9, 3..9, or any if left out. The count is exact, or `infinite`.
kq> /(a|b)*ca(b|c)*/
infinite language over {a, b, c}
kq> count 6 2
4
kq> count <=100
62114879411183240673338457063425",
    },
    Query {
        name: "histogram",
        operands: Operands::Length,
        modifiers: &[Paths, Of],
        kind: Kind::List,
        answer: |call| Ok(Answer::Histogram(call.language.histogram(&call.slice())?, call.slice())),
        help: "\
How many words of length M have the index 0, 1, 2 and so on.
kq> histogram 6 in /[ab]*/
2, 18, 36, 8
  index  count   share
      0      2    3.1%  █▋
      1     18   28.1%  ███████████████
      2     36   56.3%  ██████████████████████████████
      3      8   12.5%  ██████▋
  mean index 57/32 ≈ 1.7813; shares are rounded",
    },
    Query {
        name: "table",
        operands: Operands::Ranges,
        modifiers: &[Perfect, Paths, Mod, Of],
        kind: Kind::List,
        answer: |call| {
            let rows = call.language.table(&call.slice(), call.last_k())?;
            Ok(Answer::Table(rows, call.slice()))
        },
        help: "\
The counts for a range of lengths and a range of K, in one pass. Either range
may be one number.
kq> table 3..6 0..2 in /[ab]*/
length  k=0  k=1  k=2
     3    8    6    0
     4   16   14    4
     5   32   30   16
     6   64   62   44",
    },
    Query {
        name: "genfun",
        operands: Operands::OptionalK,
        modifiers: &[Perfect, Paths, Of],
        kind: Kind::List,
        answer: |call| {
            let function = call.language.generating_function(&call.slice())?;
            let block =
                Block::of(Value::Function(function.clone(), call.language.alphabet().len()));
            let block = block.line("recurrence", Value::Recurrence(function.clone()));
            Ok(block.detail("formula", Value::Formula(function)).into())
        },
        help: "\
The generating function of the K-universal words, in lowest terms. In its
series, z^m has the coefficient a(m) = `count m K`. The formula is for
SymPy, Sage and PARI.
kq> genfun 1 in /[abc]*/
6z^3 / ((1 - z)(1 - 2z)(1 - 3z))
  recurrence  a(m) = 6 a(m-1) - 11 a(m-2) + 6 a(m-3) for m >= 4
  formula     (6*z^3)/(1 - 6*z + 11*z^2 - 6*z^3)",
    },
];
