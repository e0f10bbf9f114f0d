//! Values as the numbers of a query or a repetition.

use super::mismatch::{mismatch, not_whole};
use super::value::{Kind, Number, Value};
use crate::diagnostic::{Source, Span};
use crate::language::Result;
use crate::syntax::ast::Amount;
use num_bigint::BigUint;

/// Both ends belong to it, and there may be no upper one.
pub struct Bounds {
    pub least: BigUint,
    pub most: Option<BigUint>,
}

pub fn number<'v>(value: &'v Value, span: Span, source: &Source) -> Result<&'v Number> {
    match value {
        Value::Number(number) => Ok(number),
        other => Err(mismatch(other.kind(), Kind::Number, span, source)),
    }
}

pub fn natural(value: &Value, span: Span, source: &Source) -> Result<BigUint> {
    let number = number(value, span, source)?;
    number.natural().ok_or_else(|| not_whole(number, false, span, source))
}

/// None if they run backwards. `value` gives the value of a part, and its place.
pub fn bounds<E>(
    amount: &Amount<E>,
    mut value: impl FnMut(&E) -> Result<(Value, Span)>,
    source: &Source,
) -> Result<Option<Bounds>> {
    let fixed = |number: Number| (Value::from(number), Span::default());
    let ((first, first_span), (last, last_span)) = match amount {
        Amount::Any => (fixed(Number::ZERO), fixed(Number::Infinite)),
        Amount::UpTo(last) => (fixed(Number::ZERO), value(last)?),
        Amount::From(first) => (value(first)?, fixed(Number::Infinite)),
        Amount::Between(first, last) => (value(first)?, value(last)?),
        Amount::One(only) => match value(only)? {
            (Value::Range(range), span) => {
                ((range.first.clone().into(), span), (range.last.clone().into(), span))
            }
            only => (only.clone(), only),
        },
    };
    let end = number(&last, last_span, source)?;
    if end.is_whole() && end < number(&first, first_span, source)? {
        return Ok(None);
    }
    let least = natural(&first, first_span, source)?;
    let most = (*end != Number::Infinite).then(|| natural(&last, last_span, source));
    Ok(Some(Bounds { least, most: most.transpose()? }))
}
