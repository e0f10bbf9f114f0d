//! An answer for a program: one line of JSON. Its numbers are decimal strings, which no parser
//! rounds.

use super::bundles::{self, Layout};
use super::spelling::{self, Notation};
use super::{Unwritten, Written};
use crate::automata::Letter;
use crate::budget::{Budget, Growth};
use crate::counting::Count;
use crate::diagnostic::Diagnostic;
use crate::interpreter::{self, Content, Reply};
use crate::language::{Result, Word};
use crate::queries::{Answer, Value};
use crate::support::decimal;
use crate::support::text::aligned;
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use std::io::Write;

/// The text of a JSON value. A tree of values would take many times the memory.
type Json = String;

pub fn reply(reply: Reply, budget: &Budget, out: &mut dyn Write) -> Written {
    let head = vec![("line", reply.line.to_string()), ("command", string(reply.command))];
    match reply.content {
        Content::Answer(of) => answer(of, head, budget, out),
        Content::Value(of) => Ok(writeln!(
            out,
            "{}",
            object(&[head, vec![("value", of_script(&of, budget)?)]].concat())
        )?),
        Content::Row(row) => stream(&head, row.iter().map(|of| of_script(of, budget)), out),
    }
}

/// As a query with that value has it. A language is the line that describes it.
fn of_script(of: &interpreter::Value, budget: &Budget) -> Result<Json> {
    use interpreter::Value as Own;
    of.bracketed(budget, &mut |item, text| {
        *text += &match item {
            Own::None => null(),
            Own::Truth(truth) => truth.to_string(),
            Own::Word(of) => word(of, budget)?,
            Own::Number(number)
                if let Some(parts) = number.quotient().filter(|_| !number.is_whole()) =>
            {
                object(&[
                    ("numerator", signed(&parts.numerator, budget)?),
                    ("denominator", signed(&parts.denominator, budget)?),
                ])
            }
            other => string(&other.typed(budget)?),
        };
        Ok(())
    })
}

fn answer(of: Answer, head: Vec<(&str, Json)>, budget: &Budget, out: &mut dyn Write) -> Written {
    let numbers = |row: &[BigUint]| try_array(row.iter().map(|count| number(count, budget)));
    match of {
        Answer::Annotated(of, notes) => {
            answer(*of, [head, fields(&notes.fields, budget)?].concat(), budget, out)
        }
        Answer::Words { mut words, .. } => {
            let first = words.next().map(|first| word(&first?, budget));
            let item = |next: &Word, out: &mut dyn Write| later_item(&word(next, budget)?, out);
            list(
                &head,
                first,
                |out| bundles::print(&mut words, Layout::Items, budget, out, item),
                out,
            )
        }
        Answer::Histogram(counts, _) => {
            stream(&head, counts.iter().map(|count| number(count, budget)), out)
        }
        Answer::Table(rows, _) => stream(&head, rows.iter().map(|row| numbers(row)), out),
        Answer::One(mut block) => {
            block.fields.insert(0, ("value", block.value));
            Ok(writeln!(
                out,
                "{{{}, {}}}",
                members(&head),
                members(&fields(&block.fields, budget)?)
            )?)
        }
    }
}

pub fn error(diagnostic: &Diagnostic) -> Json {
    let (line, column) = diagnostic.position().unzip();
    let place = |place: Option<usize>| place.map_or_else(null, |place| place.to_string());
    let mut fields = vec![
        ("code", string(diagnostic.code())),
        ("message", string(diagnostic.message())),
        ("line", place(line)),
        ("column", place(column)),
    ];
    let file = diagnostic.source_text().filter(|source| source.path.is_some());
    fields.extend(file.map(|file| ("file", string(&file.name))));
    fields.extend(diagnostic.script_help().map(|help| ("help", string(help))));
    let trace = diagnostic.trace();
    fields.extend(
        (!trace.is_empty()).then(|| ("trace", array(trace.iter().map(|line| string(line))))),
    );
    object(&[("error", object(&fields))])
}

pub fn string(text: &str) -> Json {
    serde_json::to_string(text).expect("any text is a JSON string")
}

pub fn array(items: impl IntoIterator<Item = Json>) -> Json {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

pub fn object(fields: &[(&str, Json)]) -> Json {
    format!("{{{}}}", members(fields))
}

fn members(fields: &[(&str, Json)]) -> String {
    let members: Vec<String> =
        fields.iter().map(|(name, value)| format!("\"{name}\": {value}")).collect();
    members.join(", ")
}

fn try_array(items: impl Iterator<Item = Result<Json>>) -> Result<Json> {
    items.collect::<Result<Vec<Json>>>().map(array)
}

fn null() -> Json {
    "null".to_owned()
}

fn stream(
    head: &[(&str, Json)],
    mut items: impl Iterator<Item = Result<Json>>,
    out: &mut dyn Write,
) -> Written {
    list(head, items.next(), |out| items.try_for_each(|item| later_item(&item?, out)), out)
}

/// Writes a list as it is made. A limit midway still leaves a whole line, marked `incomplete`.
fn list(
    head: &[(&str, Json)],
    first: Option<Result<Json>>,
    write_others: impl FnOnce(&mut dyn Write) -> Written,
    out: &mut dyn Write,
) -> Written {
    let first = first.transpose()?.unwrap_or_default();
    write!(out, "{{{}, \"value\": [{first}", members(head))?;
    let written = write_others(out);
    match written {
        Ok(()) => out.write_all(b"]}\n")?,
        Err(Unwritten::Refused(_)) => out.write_all(b"], \"incomplete\": true}\n")?,
        Err(Unwritten::Io(_)) => {}
    }
    written
}

fn later_item(item: &str, out: &mut dyn Write) -> Written {
    out.write_all(b", ")?;
    Ok(out.write_all(item.as_bytes())?)
}

fn fields(fields: &[(&'static str, Value)], budget: &Budget) -> Result<Vec<(&'static str, Json)>> {
    fields.iter().map(|(name, field)| Ok((*name, value(field, budget)?))).collect()
}

fn value(of: &Value, budget: &Budget) -> Result<Json> {
    Ok(match of {
        Value::None => null(),
        Value::Truth(truth) => truth.to_string(),
        Value::Number(Count::Finite(finite)) => number(finite, budget)?,
        Value::Number(Count::Infinite) => string("infinite"),
        Value::Rational(fraction) => object(&[
            ("numerator", number(fraction.numerator(), budget)?),
            ("denominator", number(fraction.denominator(), budget)?),
        ]),
        Value::Rate(rate) => string(&rate.decimal()),
        Value::Word(of) | Value::Arched(_, of) => word(of, budget)?,
        Value::Letters(alphabet, ids) => letters(ids.iter().map(|id| alphabet.letter(id))),
        Value::Function(function, _) | Value::Recurrence(function) => object(&[
            ("numerator", polynomial(&function.numerator, budget)?),
            ("denominator", polynomial(&function.denominator, budget)?),
        ]),
        Value::Formula(function) => string(&function.to_string()),
        Value::Text(text) => string(text),
        Value::Members(members) => array(members.iter().map(|member| string(member))),
        Value::Grid(rows) => string(&aligned(rows, budget)?.join("\n")),
        Value::List(items) => try_array(items.iter().map(|item| value(item, budget)))?,
        Value::Record(record) => object(&fields(record, budget)?),
    })
}

fn word(word: &Word, budget: &Budget) -> Result<Json> {
    budget.poll(Growth::Output)?;
    budget.admit::<u8>(spelling::size(word), Growth::Output)?;
    let mut text = String::with_capacity(word.len() + 2);
    Notation::json(&word.alphabet).push(&word.ids, &word.alphabet, &mut text);
    Ok(text)
}

fn letters(letters: impl Iterator<Item = Letter>) -> Json {
    let mut text = "[".to_owned();
    for (place, letter) in letters.enumerate() {
        text.extend([if place > 0 { ", " } else { "" }, &string(&letter.text())]);
    }
    text + "]"
}

fn number(number: &BigUint, budget: &Budget) -> Result<Json> {
    Ok(format!("\"{}\"", decimal::print(number, budget)?))
}

fn polynomial(coefficients: &[BigInt], budget: &Budget) -> Result<Json> {
    try_array(coefficients.iter().map(|coefficient| signed(coefficient, budget)))
}

fn signed(number: &BigInt, budget: &Budget) -> Result<Json> {
    let sign = if number.is_negative() { "-" } else { "" };
    Ok(format!("\"{sign}{}\"", decimal::print(number.magnitude(), budget)?))
}
