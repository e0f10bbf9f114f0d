//! A query's answer as a value.

use super::{Number, Value};
use crate::budget::Budget;
use crate::counting::Count;
use crate::language::{Result, Word};
use crate::queries::{self, Answer};
use crate::support::text::aligned;
use num_bigint::{BigInt, BigUint, Sign};
use std::sync::Arc;

impl Value {
    /// What JSON has under `value`. An object there is the list of its members.
    pub fn of_answer(answer: Answer, budget: &Budget) -> Result<Value> {
        let counts = |row: Vec<BigUint>| numbers(row, budget);
        match answer {
            Answer::One(block) => Value::of_field(block.value, budget),
            Answer::Words { words, .. } => Value::list(words.map(|word| Ok(word?.into())), budget),
            Answer::Annotated(answer, _) => Value::of_answer(*answer, budget),
            Answer::Histogram(row, _) => counts(row),
            Answer::Table(rows, _) => Value::list(rows.into_iter().map(counts), budget),
        }
    }

    pub fn of_field(field: queries::Value, budget: &Budget) -> Result<Value> {
        use queries::Value as Field;
        let of_field = |field| Value::of_field(field, budget);
        Ok(match field {
            Field::None => Value::None,
            Field::Truth(truth) => truth.into(),
            Field::Number(Count::Finite(count)) => Number::from(count).into(),
            Field::Number(Count::Infinite) => Number::Infinite.into(),
            Field::Rational(fraction) => Number::signed(Sign::Plus, &fraction).into(),
            Field::Rate(rate) => Value::Rate(Arc::from(rate)),
            Field::Word(word) | Field::Arched(_, word) => word.into(),
            Field::Text(text) => Word::of_text(&text).into(),
            Field::Members(members) => {
                Value::list(members.into_iter().map(|text| of_field(text.into())), budget)?
            }
            Field::Grid(rows) => Word::of_text(&aligned(&rows, budget)?.join("\n")).into(),
            Field::Letters(alphabet, ids) => {
                let word = |id| Ok(Word::spelt(vec![id], &alphabet).into());
                return Value::list(ids.iter().map(word), budget);
            }
            Field::Function(function, _)
            | Field::Recurrence(function)
            | Field::Formula(function) => {
                let parts = [function.numerator, function.denominator];
                return Value::list(parts.map(|part: Vec<BigInt>| numbers(part, budget)), budget);
            }
            Field::List(items) => Value::list(items.into_iter().map(of_field), budget)?,
            Field::Record(members) => {
                Value::list(members.into_iter().map(|(_, member)| of_field(member)), budget)?
            }
        })
    }
}

fn numbers(all: Vec<impl Into<Number>>, budget: &Budget) -> Result<Value> {
    Value::list(all.into_iter().map(|number| Ok(Value::Number(number.into()))), budget)
}
