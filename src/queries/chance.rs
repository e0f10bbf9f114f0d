//! The rows about random letters, and about how fast words multiply.

use super::indices::with_unused_if_needed;
use super::{Answer, Block, Call, Given, Kind, Modifier, Operand, Operands, Query, Value};
use crate::chance::Rational;
use crate::counting::Count;
use crate::diagnostic::Diagnostic;
use crate::language::queries::{Estimate, GrowthRate};
use crate::language::{Error, Language, Result, Weights};
use num_bigint::BigUint;
use std::cmp::Ordering;

pub const ROWS: &[Query] = &[
    Query {
        name: "chance",
        operands: Operands::LengthAndK,
        modifiers: &[Modifier::Of, Modifier::Weights, Modifier::From, Modifier::Digits],
        kind: Kind::Rational,
        answer: chance,
        help: "\
The exact probability that so many random letters spell a K-universal word of
the language; for `<=M`, `3..9` or `any`, that they do at one of those lengths.
Letters are independent, unless they come `from` an automaton that is walked at
random. `digits` rounds from proven bounds, at lengths up to 10^18, and is
compared with `<` or `>`.
kq> chance 6 1 in /[1-6]*/
5/324 ≈ 0.0154320987654
kq> chance <=10^6 digits 6 in /[0-9]*314159/
0.632119
  rounded from proven bounds",
    },
    Query {
        name: "wait",
        operands: Operands::OptionalK,
        modifiers: &[Modifier::Quantile, Modifier::Of, Modifier::Weights, Modifier::From],
        kind: Kind::Rational,
        answer: wait,
        help: "\
How many random letters it takes on average until they first spell a K-universal
word of the language, with the variance; `infinite` if that may never happen.
With `quantile`, the fewest letters by which it has happened with the chance P.
kq> wait 1 in /[1-6]*/
147/10 ≈ 14.7
  variance  3899/100 ≈ 38.99
kq> wait 1 quantile 0.99 in /[1-6]*/
36",
    },
    Query {
        name: "entropy",
        operands: Operands::Slice,
        modifiers: &[Modifier::Perfect, Modifier::Of],
        kind: Kind::Rate,
        answer: entropy,
        help: "\
The logarithm of the count, in bits and from proven bounds, at lengths up to
10^18. It is the strength of a password that `sample` draws. `assert` compares
it exactly, with `<` or `>`.
kq> entropy 12 in /[a-z]*/
56.405276617693
  bits, rounded from proven bounds",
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

/// A number that is known by its bounds, with what it takes to compare it with one between them.
#[derive(Clone, Debug)]
pub enum Rate {
    Growth { bounds: GrowthRate, language: Language, k: BigUint },
    Estimate(Estimate),
}

impl Rate {
    pub fn decimal(&self) -> String {
        match self {
            Rate::Growth { bounds, .. } => bounds.decimal(),
            Rate::Estimate(estimate) => estimate.to_string(),
        }
    }

    pub fn compare(&self, value: &Rational) -> Result<Ordering> {
        match self {
            Rate::Growth { bounds, language, k } => {
                match (bounds.lower.cmp(value), bounds.upper.cmp(value)) {
                    (lower, upper) if lower == upper => Ok(lower),
                    _ => language.compare_growth(k.clone(), value),
                }
            }
            Rate::Estimate(estimate) => estimate.compare(value),
        }
    }

    /// On which side of all finite numbers it is, if it is none of them.
    pub fn infinity(&self) -> Option<Ordering> {
        match self {
            Rate::Estimate(estimate) => estimate.infinity(),
            Rate::Growth { .. } => None,
        }
    }
}

/// Asks with the written weights or source, and points their errors at them.
pub(super) fn weighted<T>(call: &Call, ask: impl FnOnce(&Weights) -> Result<T>) -> Result<T> {
    let given = [Modifier::Weights, Modifier::From].map(|modifier| call.arguments.given(modifier));
    let Some(given) = given.into_iter().flatten().next() else { return ask(&Weights::uniform()) };
    let weights = match &given.operand {
        Operand::Source(source) => Weights::from_source(source),
        Operand::Weights(written) => {
            written.iter().fold(Weights::new(), |weights, (runs, weight)| {
                weights.with_runs(runs.clone(), weight.clone())
            })
        }
        _ => unreachable!("the grammar gives each modifier its operand"),
    };
    ask(&weights).map_err(|error: Diagnostic| match error.cause() {
        Some(
            Error::BadWeights(..)
            | Error::UnknownLetter { .. }
            | Error::BadSource(..)
            | Error::ForeignSource { .. },
        ) => error.label(given.span, ""),
        _ => error,
    })
}

/// `remark` goes under digits that are not the number itself.
fn with_bounds(estimate: Estimate, remark: &str) -> Block {
    let block = Block::of(Value::Rate(Box::new(Rate::Estimate(estimate.clone()))))
        .field("lower", estimate.lower())
        .field("upper", estimate.upper());
    if estimate.is_exact() { block } else { block.remark([remark.into()]) }
}

fn with_decimal(fraction: Rational) -> Block {
    let decimal = fraction.decimal(DIGITS);
    Block::of(fraction).field("decimal", decimal)
}

fn chance(call: &mut Call) -> Result<Answer> {
    let (language, slice) = (call.language, &call.slice());
    let block = match call.number(Modifier::Digits) {
        None => with_decimal(weighted(call, |weights| language.chance_of(slice, weights))?),
        Some(digits) => {
            let digits = digits.try_into().unwrap_or(u32::MAX);
            let chance = weighted(call, |weights| language.chance_digits(slice, digits, weights))?;
            with_bounds(chance, "rounded from proven bounds")
        }
    };
    Ok(with_unused_if_needed(call, block))
}

fn entropy(call: &mut Call) -> Result<Answer> {
    let bits = call.language.entropy(&call.slice())?;
    let has_no_word = bits.infinity() == Some(Ordering::Less);
    let block = with_bounds(bits, "bits, rounded from proven bounds");
    let block = if has_no_word { block.remark(["there is no such word".into()]) } else { block };
    Ok(with_unused_if_needed(call, block))
}

fn wait(call: &mut Call) -> Result<Answer> {
    if let Some(Given { operand: Operand::Level(level), .. }) =
        call.arguments.given(Modifier::Quantile)
    {
        let length =
            weighted(call, |weights| call.language.wait_quantile(call.k(), level, weights))?;
        return Ok(with_unused_if_needed(call, Block::of(length)));
    }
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
    let rate =
        Rate::Growth { bounds: bounds.clone(), language: call.language.clone(), k: call.k() };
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
