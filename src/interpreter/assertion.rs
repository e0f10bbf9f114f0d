//! Holds a claim against its values, and explains a failure.

use super::code::{Code, Op};
use super::codes::ASSERTION_FAILED;
use super::eval::{Evaluator, Verdict};
use super::value::{Kind, Value};
use crate::diagnostic::{Diagnostic, show};
use crate::language::Result;
use crate::queries::{self, Block, Sign};
use crate::syntax::ast::Connective;

impl Evaluator<'_> {
    /// Why a claim is not as `wanted`, if it is not.
    pub fn failure(&mut self, claim: &Code, wanted: bool) -> Result<Option<Diagnostic>> {
        let block = match &claim.op {
            Op::Not(inner) => return self.failure(inner, !wanted),
            Op::Logic(connective, parts) if (*connective == Connective::And) == wanted => {
                return parts
                    .iter()
                    .find_map(|part| self.failure(part, wanted).transpose())
                    .transpose();
            }
            Op::Comparison(sides, signs) => {
                let verdict = self.verdict(sides, signs, false)?;
                return Ok((verdict.holds != wanted).then(|| of_comparison(verdict, wanted)));
            }
            _ => match self.reported(claim)? {
                (Value::Truth(truth), _) if truth == wanted => return Ok(None),
                (Value::Truth(_), block) => block,
                (other, _) => return Err(self.mismatch(&other, Kind::Truth, claim)),
            },
        };
        let failure = failed(wanted, !wanted).label(claim.span, format!("this is {}", !wanted));
        Ok(Some(with_evidence(failure, block)))
    }
}

fn failed(wish: impl std::fmt::Display, value: impl std::fmt::Display) -> Diagnostic {
    ASSERTION_FAILED.says(format!("assertion failed: expected {wish}, but got {value}"))
}

fn of_comparison(verdict: Verdict, wanted: bool) -> Diagnostic {
    let Verdict { sides: [(left, value), (right, expected)], sign, block, is_left, .. } = verdict;
    if let Some(is_left) = is_left {
        let [of_left, of_right] = match is_left.zip(block.as_ref().and_then(witness)) {
            Some((is_left, witness)) => [is_left, !is_left]
                .map(|has| format!("{} {witness}", if has { "has" } else { "lacks" })),
            None if sign == Sign::AtMost => {
                ["every word of this", "is a word of this"].map(String::from)
            }
            None => ["every word of this", "is here, and no other"].map(String::from),
        };
        let failure = failed(wanted, !wanted).label(left.span, of_left).label(right.span, of_right);
        return with_evidence(failure, block);
    }
    let (got, shown) = (value.shown_with_decimal(), expected.shown_with_decimal());
    let wish = match (sign, wanted, &expected) {
        (Sign::Equal, true, _) | (Sign::NotEqual, false, _) => shown,
        (.., Value::Truth(truth)) => (!truth).to_string(),
        (Sign::Equal | Sign::NotEqual, ..) => format!("anything but {shown}"),
        (_, true, _) => format!("{} {} {shown}", expected.kind().noun(), sign.text()),
        (_, false, _) => format!("no number {} {shown}", sign.text()),
    };
    let failure = failed(&wish, &got)
        .label(left.span, format!("this is {got}"))
        .label(right.span, format!("expected {wish}"));
    with_evidence(
        first_difference(&value, &expected).into_iter().fold(failure, Diagnostic::with_help),
        block,
    )
}

/// Of two lists that may be too long to be shown whole.
fn first_difference(left: &Value, right: &Value) -> Option<String> {
    let (Value::List(left), Value::List(right)) = (left, right) else { return None };
    let mut pairs = left
        .items
        .iter()
        .zip(&right.items)
        .map(|(left, right)| (left.shown(), right.shown()))
        .enumerate();
    match pairs.find(|(_, (left, right))| left != right) {
        Some((place, (left, right))) => {
            Some(format!("at the index {place}, they have {left} and {right}"))
        }
        None => (left.items.len() != right.items.len())
            .then(|| format!("their lengths are {} and {}", left.items.len(), right.items.len())),
    }
}

fn witness(answer: &Block) -> Option<String> {
    answer.lines.iter().find(|(label, _)| *label == "witness").map(|(_, word)| shown(word))
}

fn with_evidence(failure: Diagnostic, answer: Option<Block>) -> Diagnostic {
    let said = |sentence: &Vec<queries::Value>| sentence.iter().map(shown).collect();
    let evidence = answer.and_then(|answer| {
        let witness = || witness(&answer).map(|word| format!("the witness is {word}"));
        answer
            .evidence
            .as_ref()
            .map(said)
            .or_else(witness)
            .or_else(|| answer.remarks.first().map(said))
    });
    evidence.into_iter().fold(failure, Diagnostic::with_help)
}

/// A part of an answer as a script would write it, and never long.
fn shown(field: &queries::Value) -> String {
    use queries::Value as Field;
    match field {
        Field::Letters(alphabet, letters) => show::letters(alphabet.runs_of(letters)),
        Field::Text(text) => text.clone(),
        Field::List(items) => items.iter().map(shown).collect(),
        Field::Record(fields) => {
            Vec::from_iter(fields.iter().map(|(name, of)| format!("{name} {}", shown(of))))
                .join(", ")
        }
        _ => Value::of_field(field.clone(), &Default::default())
            .unwrap_or_default()
            .shown_with_decimal(),
    }
}
