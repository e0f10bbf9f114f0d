//! The values that a program and a script pass to each other.

use crate::budget::{Budget, Cap};
use crate::interpreter::{self, Number};
use crate::language::queries::{Estimate, GrowthRate};
use crate::language::{Error, Language, Limits, Result, Word};
use crate::queries::Rate;
use num_bigint::BigInt;

/// What a script's name or expression stands for.
///
/// ```
/// use kq::{Session, Value};
///
/// let mut session = Session::new();
/// session.set("lengths", &vec![Value::from(2), Value::from(3)].into())?;
/// let Value::List(counts) = session.evaluate("[count n in /[ab]*/ for n in lengths]")? else {
///     panic!("a comprehension gives a list")
/// };
/// assert!(matches!(&counts[1], Value::Integer(eight) if *eight == 8.into()));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// `none`.
    None,
    /// `true` or `false`.
    Truth(bool),
    /// A whole number.
    Integer(BigInt),
    /// A numerator and a denominator. A script gives them in lowest terms, with a denominator above 1.
    Rational(BigInt, BigInt),
    /// `infinite`.
    Infinite,
    /// A word.
    Word(Word),
    /// A language.
    Language(Language),
    /// A list, or a range written out.
    List(Vec<Value>),
    /// What `growth` gives. It cannot be passed to a script.
    Rate(GrowthRate),
    /// What `entropy` and `digits` give. It cannot be passed to a script.
    Estimate(Estimate),
    /// A function, by its name and parameters. It cannot be passed to a script.
    Function(String),
}

impl Value {
    pub(super) fn of_script(
        value: &interpreter::Value,
        limits: &Limits,
        budget: &Budget,
    ) -> Result<Value> {
        use interpreter::Value as Own;
        let mut meter = budget.meter(crate::budget::Growth::Values);
        let (mut open, mut next, mut bytes) = (Vec::new(), Some(value.clone()), 0);
        loop {
            let done = match next {
                None => Value::List(open.pop().map_or_else(Vec::new, |(_, items)| items)),
                Some(Own::None) => Value::None,
                Some(Own::Truth(truth)) => Value::Truth(truth),
                Some(Own::Number(number)) => match number.quotient() {
                    None => Value::Infinite,
                    Some(whole) if number.is_whole() => Value::Integer(whole.numerator.clone()),
                    Some(parts) => {
                        Value::Rational(parts.numerator.clone(), parts.denominator.clone())
                    }
                },
                Some(Own::Word(word)) => {
                    bytes += size_of_val(&word.ids[..]);
                    Value::Word(Word::clone(&word))
                }
                Some(language @ Own::Language(_)) => {
                    Value::Language(super::session::settled(&language, limits)?)
                }
                Some(Own::Rate(rate)) => match &*rate {
                    Rate::Growth { bounds, .. } => Value::Rate(bounds.clone()),
                    Rate::Estimate(estimate) => Value::Estimate(estimate.clone()),
                },
                Some(Own::Function(closure)) => Value::Function(closure.function.signature()),
                Some(list) => {
                    let count = list.item_count().map_or(0, |count| count.saturated());
                    meter.admit::<Value>(count.try_into().unwrap_or(usize::MAX))?;
                    let mut items = list.items().into_iter().flatten();
                    next = items.next();
                    open.push((items, Vec::new()));
                    continue;
                }
            };
            bytes += size_of::<Value>();
            meter.spend_holding(16, || bytes)?;
            let Some((items, list)) = open.last_mut() else { return Ok(done) };
            list.push(done);
            next = items.next();
        }
    }

    /// `depth` lists are around it.
    pub(super) fn for_script(&self, depth: usize, budget: &Budget) -> Result<interpreter::Value> {
        Ok(match self {
            Value::None => interpreter::Value::None,
            Value::Truth(truth) => (*truth).into(),
            Value::Integer(whole) => Number::from(whole.clone()).into(),
            Value::Rational(above, below) if *below != BigInt::ZERO => {
                Number::fraction(above.clone(), below.clone(), budget)?.into()
            }
            Value::Infinite => Number::Infinite.into(),
            Value::Word(word) => word.clone().into(),
            Value::Language(language) => language.clone().into(),
            Value::List(items) => {
                Cap::Nesting.check(depth).map_err(Error::Limit)?;
                interpreter::Value::list(
                    items.iter().map(|item| item.for_script(depth + 1, budget)),
                    budget,
                )?
            }
            Value::Rational(..) => {
                return Err(interpreter::unfit("a fraction with the denominator 0"));
            }
            Value::Rate(_) => return Err(interpreter::unfit("a growth rate")),
            Value::Estimate(_) => return Err(interpreter::unfit("an estimate")),
            Value::Function(_) => return Err(interpreter::unfit("a function")),
        })
    }
}

macro_rules! values_from {
    ($($type:ty => $make:expr,)*) => {
        $(impl From<$type> for Value {
            fn from(value: $type) -> Value {
                $make(value.into())
            }
        })*
    };
}

values_from! {
    bool => Value::Truth,
    i64 => Value::Integer,
    BigInt => Value::Integer,
    num_bigint::BigUint => Value::Integer,
    &str => Value::Word,
    Word => Value::Word,
    Language => Value::Language,
    Vec<Value> => Value::List,
}
