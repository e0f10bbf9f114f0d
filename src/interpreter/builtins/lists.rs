//! The functions of lists.

use super::Builtin;
use crate::diagnostic::Span;
use crate::interpreter::code::Code;
use crate::interpreter::codes::BAD_ARGUMENT;
use crate::interpreter::eval::Evaluator;
use crate::interpreter::value::{Arithmetic, Kind, Number, Value};
use crate::language::Result;
use std::cmp::Ordering;

const LIST: &[(&str, Kind)] = &[("LIST", Kind::List)];

pub const ROWS: &[Builtin] = &[
    Builtin { name: "len", parameters: &[("X", Kind::Any)], result: Kind::Number, run: len },
    Builtin {
        name: "sum",
        parameters: LIST,
        result: Kind::Number,
        run: |e, of| fold(e, &of[0], Arithmetic::Add, Number::ZERO),
    },
    Builtin {
        name: "product",
        parameters: LIST,
        result: Kind::Number,
        run: |e, of| fold(e, &of[0], Arithmetic::Multiply, Number::ONE),
    },
    Builtin {
        name: "min",
        parameters: LIST,
        result: Kind::Any,
        run: |e, of| extreme(e, &of[0], Ordering::Less),
    },
    Builtin {
        name: "max",
        parameters: LIST,
        result: Kind::Any,
        run: |e, of| extreme(e, &of[0], Ordering::Greater),
    },
    Builtin { name: "sorted", parameters: LIST, result: Kind::List, run: sorted },
];

fn len(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let value = evaluator.value(&of[0])?;
    Ok(Value::Number(match value.item_count() {
        Some(count) => count,
        None => evaluator
            .as_word(&value, &of[0])
            .map_err(|error| match value.kind() {
                Kind::Language if error.cause().is_none() => {
                    let before = &evaluator.source().text[..of[0].span.start];
                    let head = before.rfind("len(").map(|at| Span::new(at, at + "len(".len()));
                    error
                        .with_help("`count in E` is the number of its words")
                        .with_fixes(head.map(|head| (head, "(count in ".into())))
                }
                _ => error,
            })?
            .len()
            .into(),
    }))
}

/// In a balanced tree, so that long numbers meet only long ones.
fn fold(evaluator: &mut Evaluator, list: &Code, sign: Arithmetic, unit: Number) -> Result<Value> {
    let mut partial: Vec<Value> = Vec::new();
    for (count, item) in (1u64..).zip(evaluator.list(list)?.items().into_iter().flatten()) {
        evaluator.take_turn()?;
        if item.kind() != Kind::Number {
            return Err(no_numbers(&item, list));
        }
        let mut value = item;
        for earlier in (0..count.trailing_zeros()).filter_map(|_| partial.pop()) {
            value = evaluator.quickly(earlier, list, sign, &value, list)?;
        }
        partial.push(value);
    }
    partial
        .iter()
        .rev()
        .try_fold(unit.into(), |all, next| evaluator.quickly(all, list, sign, next, list))
}

fn no_numbers(item: &Value, list: &Code) -> crate::Diagnostic {
    let help = match item.kind() {
        Kind::Truth => "to count, write `len([x for x in XS if COND])`",
        Kind::Word | Kind::Language => {
            "`concatenation(LIST)` and `union(LIST)` join words and languages"
        }
        _ => "leave it out with an `if`, as in `[x for x in XS if x != none]`",
    };
    let error = BAD_ARGUMENT.says(format!("{} is no number", item.shown()));
    error.label(list.span, "it is in this list").with_help(help)
}

/// Numbers by size, words by the code points of their letters, and lists by their first difference.
fn order(evaluator: &mut Evaluator, left: &Value, right: &Value, list: &Code) -> Result<Ordering> {
    evaluator.take_turn()?;
    Ok(match (left, right) {
        (Value::Number(left), Value::Number(right)) => left.cmp(right),
        (Value::Truth(left), Value::Truth(right)) => left.cmp(right),
        (Value::Word(left), Value::Word(right)) => left.by_code_points(right),
        _ if let Some((mut left, mut right)) = left.items().zip(right.items()) => loop {
            match (left.next(), right.next()) {
                (Some(left), Some(right)) => match order(evaluator, &left, &right, list)? {
                    Ordering::Equal => {}
                    decided => break decided,
                },
                (left, right) => break left.is_some().cmp(&right.is_some()),
            }
        },
        _ => {
            return Err(BAD_ARGUMENT
                .says(format!("{} and {} have no order", left.shown(), right.shown()))
                .label(list.span, "they are in this list")
                .with_help("numbers, words, truths and lists of those are ordered, each among their own kind"));
        }
    })
}

fn extreme(evaluator: &mut Evaluator, list: &Code, wanted: Ordering) -> Result<Value> {
    let value = evaluator.list(list)?;
    if let Value::Range(range) = &value
        && !range.is_empty()
    {
        return Ok(if wanted.is_lt() { &range.first } else { &range.last }.clone().into());
    }
    let mut items = value.items().into_iter().flatten();
    let first = items.next().ok_or_else(|| {
        let error = BAD_ARGUMENT.says("an empty list has no least or greatest item");
        error
            .label(list.span, "this is empty")
            .with_help("add one to fall back on, as in `max(xs + [0])`")
    })?;
    items.try_fold(first, |best, next| {
        Ok(if order(evaluator, &next, &best, list)? == wanted { next } else { best })
    })
}

/// A merge sort of our own, since a comparison can fail or meet a limit.
fn sorted(evaluator: &mut Evaluator, of: &[Code]) -> Result<Value> {
    let (mut items, mut width) = (evaluator.items(&of[0])?, 1);
    evaluator.budget.admit::<Value>(items.len(), crate::budget::Growth::Values)?;
    while width < items.len() {
        let mut merged = Vec::with_capacity(items.len());
        for both in items.chunks_mut(2 * width) {
            let (mut left, mut right) = both.split_at_mut(width.min(both.len()));
            while !left.is_empty() || !right.is_empty() {
                let is_right = left.is_empty()
                    || (!right.is_empty()
                        && order(evaluator, &right[0], &left[0], &of[0])?.is_lt());
                let side = if is_right { &mut right } else { &mut left };
                merged.extend(side.split_off_first_mut().map(std::mem::take));
            }
        }
        (items, width) = (merged, 2 * width);
    }
    Value::list(items.into_iter().map(Ok), evaluator.budget)
}
