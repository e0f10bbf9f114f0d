//! A script's own values: one alone on a line, and the row of a `print`.

use super::pen::Pen;
use super::{Ink, Sheet, Written, sheets};
use crate::interpreter::{Number, Value};
use crate::language::Result;
use crate::queries;
use crate::support::text::visible;
use std::io::Write;

/// As the answer of a query with that value would be.
pub fn alone(value: &Value, pen: &Pen, out: &mut dyn Write) -> Written {
    let text = match value {
        Value::Word(word) => pen.word(word, &[])?,
        Value::Number(number) if let Some(size) = number.size() => {
            let text = pen.value(&queries::Value::Rational(size))?;
            if number.is_negative() { format!("-{}", text.replace("≈ ", "≈ -")) } else { text }
        }
        _ => {
            let count = value.item_count().unwrap_or(Number::ONE).saturated();
            pen.fit(value.typed(pen.budget)?, count as usize, "item")
        }
    };
    Ok(writeln!(out, "{}", pen.style.paint(Ink::BOLD, &text))?)
}

/// Nothing in it is shortened, and words have no quotes.
pub fn row(values: &[Value], pen: &Pen, out: &mut dyn Write) -> Written {
    let is_csv = pen.style.sheet == Some(Sheet::Csv);
    let cell = |value: &Value| {
        let text = value.text(pen.budget)?;
        Ok(match value {
            Value::Number(_) => text,
            _ if pen.style.screen.is_some()
                && text.contains(|c: char| c.is_control() && !c.is_whitespace()) =>
            {
                visible(&text)
            }
            _ if is_csv => sheets::field(&text),
            _ => text,
        })
    };
    let cells = values.iter().map(cell).collect::<Result<Vec<_>>>()?;
    Ok(writeln!(out, "{}", cells.join(if is_csv { "," } else { " " }))?)
}
