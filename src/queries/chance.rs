//! The rows about random letters, and about how fast words multiply.

use super::indices::with_unused_if_needed;
use super::{Answer, Block, Call, Kind, Modifier, Operand, Operands, Query, Value};
use crate::chance::Rational;
use crate::counting::Count;
use crate::diagnostic::Diagnostic;
use crate::language::queries::GrowthRate;
use crate::language::{Error, Language, Result, Weights};
use num_bigint::BigUint;
use std::cmp::Ordering;

pub const ROWS: &[Query] = &[
    Query {
        name: "chance",
        operands: Operands::LengthAndK,
        modifiers: &[Modifier::Of, Modifier::Weights],
        kind: Kind::Rational,
        answer: chance,
        help: "\
The exact probability that M random letters spell a K-universal word of the
language. Each is drawn from the alphabet, independently of the others.
kq> chance 6 1 in /[1-6]*/
5/324 ≈ 0.0154320987654",
    },
    Query {
        name: "wait",
        operands: Operands::OptionalK,
        modifiers: &[Modifier::Of, Modifier::Weights],
        kind: Kind::Rational,
        answer: wait,
        help: "\
How many random letters it takes on average until they first spell a K-universal
word of the language, with the variance; `infinite` if that may never happen.
kq> wait 1 in /[1-6]*/
147/10 ≈ 14.7
  variance  3899/100 ≈ 38.99",
    },
    Query {
        name: "growth",
        operands: Operands::OptionalK,
        modifiers: &[Modifier::Of],
        kind: Kind::Rate,
        answer: growth,
        help: "\
The factor by which the K-universal words multiply with each letter, in the
limit and within 10^-12; 0 if they are finitely many. The capacity is its
logarithm. `assert` compares it exactly, with `<` or `>`.
kq> growth in /(a|ba)*/
1.618033988750
  capacity  0.694241913631 bits a letter
  both are within 10^-12",
    },
];

/// The significant digits of the decimal beside a fraction.
pub const DIGITS: u32 = 12;

/// A growth rate, with what it takes to compare it with a number between its bounds.
#[derive(Clone, Debug)]
pub struct Rate {
    pub bounds: GrowthRate,
    language: Language,
    k: BigUint,
}

impl Rate {
    pub fn compare(&self, value: &Rational) -> Result<Ordering> {
        match (self.bounds.lower.cmp(value), self.bounds.upper.cmp(value)) {
            (lower, upper) if lower == upper => Ok(lower),
            _ => self.language.compare_growth(self.k.clone(), value),
        }
    }
}

/// Asks with the written weights, and points their errors at them.
fn weighted<T>(call: &Call, ask: impl FnOnce(&Weights) -> Result<T>) -> Result<T> {
    let Some(given) = call.arguments.given(Modifier::Weights) else {
        return ask(&Weights::uniform());
    };
    let mut weights = Weights::new();
    if let Operand::Weights(written) = &given.operand {
        for (runs, weight) in written {
            weights = weights.with_runs(runs.clone(), weight.clone());
        }
    }
    ask(&weights).map_err(|error: Diagnostic| match error.cause() {
        Some(Error::BadWeights(..) | Error::UnknownLetter { .. }) => error.label(given.span, ""),
        _ => error,
    })
}

fn with_decimal(fraction: Rational) -> Block {
    let decimal = fraction.decimal(DIGITS);
    Block::of(fraction).field("decimal", decimal)
}

fn chance(call: &mut Call) -> Result<Answer> {
    let length = call.lengths().map_or(0, |(length, _)| length);
    let chance = weighted(call, |weights| call.language.chance(length, call.k(), weights))?;
    Ok(with_unused_if_needed(call, with_decimal(chance)))
}

fn wait(call: &mut Call) -> Result<Answer> {
    Ok(match weighted(call, |weights| call.language.wait(call.k(), weights))? {
        Some(wait) => with_decimal(wait.mean).detail("variance", wait.variance).into(),
        None => {
            let block = Block::of(Count::Infinite).field("decimal", Value::None);
            with_unused_if_needed(call, block.field("variance", Value::None))
        }
    })
}

fn growth(call: &mut Call) -> Result<Answer> {
    let bounds = call.language.growth(call.k())?;
    let capacity = bounds.capacity();
    let is_whole = bounds.is_exact() && capacity.fract() == 0.0;
    let capacity = format!("{capacity:.*}", if is_whole { 0 } else { 12 });
    let unit = if capacity == "1" { "bit" } else { "bits" };
    let remark = match bounds.is_exact() {
        true => (!is_whole).then_some("the capacity is within 10^-12"),
        false => Some("both are within 10^-12"),
    };
    let rate = Rate { bounds: bounds.clone(), language: call.language.clone(), k: call.k() };
    let block = Block::of(Value::Rate(Box::new(rate)))
        .line("capacity", format!("{capacity} {unit} a letter"))
        .field("capacity", capacity)
        .field("lower", bounds.lower)
        .field("upper", bounds.upper);
    Ok(with_unused_if_needed(
        call,
        remark.into_iter().fold(block, |block, text| block.remark([text.into()])),
    ))
}
