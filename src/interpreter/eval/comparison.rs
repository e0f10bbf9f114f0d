//! Comparisons of any two values, and their witnesses.

use super::{Evaluator, TASK};
use crate::budget::{Cap, Growth};
use crate::diagnostic::Spanned;
use crate::interpreter::code::{Code, Op};
use crate::interpreter::mismatch::unordered;
use crate::interpreter::value::{Kind, Number, Value};
use crate::language::{Language, Limits, Result, Word};
use crate::queries::{self, Block, Sign};
use std::cmp::Ordering;

/// How the last two sides that were compared stand to each other.
pub struct Verdict<'c> {
    pub holds: bool,
    pub sides: [(&'c Code, Value); 2],
    pub sign: Sign,
    /// The answer of a side that is a query, or that of a comparison of languages.
    pub block: Option<Block>,
    /// For languages: whether the left side has the witness, if there is one.
    pub is_left: Option<Option<bool>>,
}

impl Sign {
    #[inline]
    fn admits(self, order: Ordering) -> bool {
        match self {
            Sign::Equal => order.is_eq(),
            Sign::NotEqual => order.is_ne(),
            Sign::Less => order.is_lt(),
            Sign::AtMost => order.is_le(),
            Sign::Greater => order.is_gt(),
            Sign::AtLeast => order.is_ge(),
        }
    }
}

fn is_of_languages(sides: [&Code; 2]) -> bool {
    sides.iter().all(|side| side.kind.may_be(Kind::Language) && side.question().is_none())
}

impl Evaluator<'_> {
    #[inline]
    pub(super) fn holds(&mut self, sides: &[Code], signs: &[Spanned<Sign>]) -> Result<bool> {
        let ([left, right], [sign]) = (sides, signs) else {
            return Ok(self.verdict(sides, signs, false)?.holds);
        };
        if let (Some(Value::Number(a)), Some(Value::Number(b))) =
            (self.stored(left), self.stored(right))
        {
            return Ok(sign.value.admits(a.cmp(b)));
        }
        let values = match is_of_languages([left, right])
            && !(left.is_independent() && right.is_independent())
        {
            true => self.sides(left, right)?,
            false => [self.value(left)?, self.value(right)?],
        };
        match &values {
            [Value::Number(a), Value::Number(b)] => Ok(sign.value.admits(a.cmp(b))),
            [a, b] => self.relates([a, b], [left, right], sign),
        }
    }

    /// With `wants_witness`, two words are compared as languages.
    #[inline(never)]
    pub fn verdict<'c>(
        &mut self,
        sides: &'c [Code],
        signs: &[Spanned<Sign>],
        wants_witness: bool,
    ) -> Result<Verdict<'c>> {
        let mut verdict: Option<Verdict> = None;
        for (pair, sign) in sides.windows(2).zip(signs) {
            let (codes, mut block) = ([&pair[0], &pair[1]], None);
            let mut reported = |this: &mut Self, code: &Code| {
                let (value, own) = this.reported(code)?;
                block = block.take().or(own);
                Ok::<_, crate::Diagnostic>(value)
            };
            let [left, right] = match verdict {
                Some(Verdict { holds: false, .. }) => break,
                Some(Verdict { sides: [_, (_, left)], .. }) => [left, reported(self, codes[1])?],
                None if is_of_languages(codes) => self.sides(codes[0], codes[1])?,
                None => [reported(self, codes[0])?, reported(self, codes[1])?],
            };
            let are_words = left.kind() == Kind::Word && right.kind() == Kind::Word;
            let are_languages = left.kind().is_language()
                && right.kind().is_language()
                && matches!(sign.value, Sign::Equal | Sign::NotEqual | Sign::AtMost)
                && (!are_words || (wants_witness && is_of_languages(codes)));
            let (holds, is_left) = if are_languages {
                let (answer, is_left) =
                    self.compare_languages([&left, &right], codes, sign.value)?;
                (matches!(block.insert(answer).value, queries::Value::Truth(true)), Some(is_left))
            } else {
                (self.relates([&left, &right], codes, sign)?, None)
            };
            let sides = [(codes[0], left), (codes[1], right)];
            verdict = Some(Verdict { holds, sides, sign: sign.value, block, is_left });
        }
        Ok(verdict.expect("a comparison has a sign"))
    }

    /// A value, with the answer that it is from if it is a query's.
    pub fn reported(&mut self, code: &Code) -> Result<(Value, Option<Block>)> {
        match code.question() {
            Some(question) => self.answered(question, code.span),
            None => Ok((self.value(code)?, None)),
        }
    }

    fn compare_languages(
        &mut self,
        values: [&Value; 2],
        codes: [&Code; 2],
        sign: Sign,
    ) -> Result<(Block, Option<bool>)> {
        self.spend(TASK)?;
        let left = self.as_language(values[0].clone(), codes[0], None)?;
        let right = self.as_language(values[1].clone(), codes[1], None)?;
        queries::compare(&left, sign, &right)
            .map_err(|error| error.or_label(codes[0].span.to(codes[1].span), ""))
    }

    #[inline(never)]
    fn relates(
        &mut self,
        values: [&Value; 2],
        codes: [&Code; 2],
        sign: &Spanned<Sign>,
    ) -> Result<bool> {
        let is_strict = matches!(sign.value, Sign::Less | Sign::Greater);
        let is_equality = matches!(sign.value, Sign::Equal | Sign::NotEqual);
        let of_rate = |rate: &queries::Rate, number: &Number| match (number.size(), rate.infinity())
        {
            (None, Some(Ordering::Greater)) => Ok(Ordering::Equal),
            (_, Some(order)) => Ok(order),
            _ if number.is_negative() => Ok(Ordering::Greater),
            (Some(size), _) => rate.compare(&size).map_err(|error| error.or_label(sign.span, "")),
            (None, _) => Ok(Ordering::Less),
        };
        let is_rate = values.iter().any(|value| value.kind() == Kind::Rate);
        let order = match values {
            [Value::Number(left), Value::Number(right)] => left.cmp(right),
            [Value::Rate(rate), Value::Number(number)] if is_strict => of_rate(rate, number)?,
            [Value::Number(number), Value::Rate(rate)] if is_strict => {
                of_rate(rate, number)?.reverse()
            }
            [Value::Word(left), Value::Word(right)] if sign.value == Sign::AtMost => {
                return Ok(left == right);
            }
            [Value::None, _] | [_, Value::None] if is_equality => {
                return Ok((values[0].kind() == values[1].kind()) == (sign.value == Sign::Equal));
            }
            [left, right] if is_equality && !is_rate => {
                return Ok(self.are_equal(left, right)? == (sign.value == Sign::Equal));
            }
            [left, right]
                if sign.value == Sign::AtMost
                    && left.kind().is_language()
                    && right.kind().is_language() =>
            {
                return Ok(self.compare_languages(values, codes, sign.value)?.1.is_none());
            }
            // A query's `none` is neither less nor greater than any number.
            _ if (0..2).any(|side| {
                values[side].kind() == Kind::None && codes[side].question().is_some()
            }) =>
            {
                return Ok(false);
            }
            _ => {
                let (kinds, spans) = (values.map(Value::kind), codes.map(|code| code.span));
                return Err(unordered(kinds, spans, sign.value, sign.span, self.source()));
            }
        };
        Ok(sign.value.admits(order))
    }

    pub fn are_equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        let budget = self.budget;
        let language = |value: &Value| match value {
            Value::Word(word) => Language::words_within([&**word], Limits::sharing(budget)),
            Value::Language(language) => {
                Ok(Language::clone(language).with_limits(Limits::sharing(budget)))
            }
            _ => unreachable!("only words and languages are compared as languages"),
        };
        let have_same_words = |left: &Value, right: &Value| {
            budget.poll(Growth::Values)?;
            Ok(language(left)?.distinguishing_word(&language(right)?)?.is_none())
        };
        left.equals(right, &mut self.meter, &have_same_words)
    }

    pub(super) fn witness(&mut self, claim: &Code) -> Result<Value> {
        let block = match &claim.op {
            Op::Not(inner) => return self.witness(inner),
            Op::Comparison(sides, signs) => self.verdict(sides, signs, true)?.block,
            _ => self.reported(claim)?.1,
        };
        let mut fields = block.into_iter().flat_map(|block| block.fields);
        let witness = fields.find(|(name, _)| *name == "witness").map(|(_, witness)| witness);
        match &Value::of_field(witness.unwrap_or_default(), self.budget)? {
            Value::List(parts)
                if let [
                    Value::Word(prefix),
                    Value::Word(cycle),
                    Value::Number(times),
                    Value::Word(suffix),
                ] = &parts.items[..] =>
            {
                let times = times.saturated() as usize;
                Cap::WordLength.check(cycle.len().saturating_mul(times))?;
                let cycles = cycle.respelt(cycle.ids.repeat(times)).into();
                Ok(Word::joined(&[prefix.clone(), cycles, suffix.clone()]).into())
            }
            word => Ok(word.clone()),
        }
    }
}
