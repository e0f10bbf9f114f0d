//! The signs of numbers, and the `+` of lists.

use super::Evaluator;
use crate::diagnostic::Span;
use crate::interpreter::code::{Code, Either, Op};
use crate::interpreter::mismatch::{mismatch, not_a_list, undefined};
use crate::interpreter::value::{Arithmetic, Kind, ListBuilder, Number, Value};
use crate::language::Result;

/// Each level tries `in_registers` anew, so a try that fails must cost little.
const LEVELS_IN_REGISTERS: usize = 4;

/// A machine integer. Either method gives nothing if the value does not fit.
trait Register: Sized {
    fn of(number: &Number) -> Option<Self>;
    fn apply(self, sign: Arithmetic, right: Self) -> Option<Self>;
}

impl Register for i64 {
    #[inline(always)]
    fn of(number: &Number) -> Option<i64> {
        if let Number::Small(small) = number { Some(*small) } else { None }
    }

    #[inline(always)]
    fn apply(self, sign: Arithmetic, right: i64) -> Option<i64> {
        Number::quickly(self, sign, right)
    }
}

impl Register for i128 {
    #[inline(always)]
    fn of(number: &Number) -> Option<i128> {
        number.wide()
    }

    #[inline(always)]
    fn apply(self, sign: Arithmetic, right: i128) -> Option<i128> {
        Number::widely(self, sign, right)
    }
}

/// Puts the answer in `left`, if it and both operands fit a machine word.
#[inline(always)]
fn in_place(left: &mut Value, sign: Arithmetic, right: &Value) -> bool {
    match (left, right) {
        (Value::Number(Number::Small(a)), Value::Number(Number::Small(b))) => {
            Number::quickly(*a, sign, *b).map(|answer| *a = answer).is_some()
        }
        _ => false,
    }
}

impl Evaluator<'_> {
    #[inline]
    pub(super) fn arithmetic(
        &mut self,
        first: &Code,
        rest: &[(Arithmetic, Code)],
    ) -> Result<Value> {
        if let Some(answer) = self.in_registers(first, rest, LEVELS_IN_REGISTERS) {
            return Ok(Number::Small(answer).into());
        }
        if let Some(answer) = self.in_registers(first, rest, LEVELS_IN_REGISTERS) {
            return Ok(Number::of_wide(answer).into());
        }
        let mut left = self.value(first)?;
        for (sign, code) in rest {
            if !self.stored(code).is_some_and(|right| in_place(&mut left, *sign, right)) {
                let right = self.value(code)?;
                left = self.quickly(left, first, *sign, &right, code)?;
            }
        }
        Ok(left)
    }

    /// The value of signs between names and constants, if every step fits an `R`. No step allocates.
    fn in_registers<R: Register>(
        &self,
        first: &Code,
        rest: &[(Arithmetic, Code)],
        levels: usize,
    ) -> Option<R> {
        let operand = |code: &Code| match (self.stored(code), &code.op) {
            (Some(Value::Number(number)), _) => R::of(number),
            (_, Op::Arithmetic(first, rest)) => {
                self.in_registers(first, rest, levels.checked_sub(1)?)
            }
            _ => None,
        };
        let mut left = operand(first)?;
        for (sign, code) in rest {
            left = R::apply(left, *sign, operand(code)?)?;
        }
        Some(left)
    }

    #[inline(never)]
    fn apply(
        &mut self,
        left: Value,
        first: Span,
        sign: Arithmetic,
        right: &Value,
        code: &Code,
    ) -> Result<Value> {
        match (&left, right) {
            (Value::Number(a), Value::Number(b)) => {
                self.spend(64 + (a.bits() + b.bits()) as usize / 16)?;
                let answer = a.apply(sign, b, self.budget);
                Ok(answer.map_err(|why| undefined(why, code.span, first.to(code.span)))?.into())
            }
            (Value::Number(_), _) => Err(self.mismatch(right, Kind::Number, code)),
            _ if left.kind() != Kind::List || sign != Arithmetic::Add => {
                Err(mismatch(left.kind(), Kind::Number, first, self.source()))
            }
            _ if right.kind() != Kind::List => {
                Err(not_a_list(right.kind(), code.span, self.source()))
            }
            _ => {
                let mut joined = ListBuilder::extending(left, self.budget)?;
                joined.extend(right)?;
                Ok(joined.finish()?)
            }
        }
    }

    pub(super) fn tower(&mut self, levels: &[(bool, Code)]) -> Result<Value> {
        let mut exponent: Option<(Value, &Code)> = None;
        for (is_negated, code) in levels.iter().rev() {
            let mut value = self.value(code)?;
            if let Some((exponent, top)) = &exponent {
                value = self.quickly(value, code, Arithmetic::Power, exponent, top)?;
            }
            if *is_negated {
                value =
                    self.quickly(Number::ZERO.into(), code, Arithmetic::Subtract, &value, code)?;
            }
            exponent = Some((value, code));
        }
        Ok(exponent.expect("a tower has a level").0)
    }

    #[inline]
    pub fn quickly(
        &mut self,
        mut left: Value,
        first: &Code,
        sign: Arithmetic,
        right: &Value,
        code: &Code,
    ) -> Result<Value> {
        if in_place(&mut left, sign, right) {
            return Ok(left);
        }
        self.apply(left, first.span, sign, right, code)
    }

    #[inline]
    pub(super) fn either(&mut self, either: &Either) -> Result<Value> {
        let first = self.value(&either.first)?;
        let is_language = matches!(first, Value::Word(_) | Value::Language(_));
        self.locals[self.base + either.local] = first;
        if is_language {
            self.warnings.extend_from_slice(&either.warnings);
        }
        self.value(if is_language { &either.algebra } else { &either.arithmetic })
    }
}
