//! An answer for a person: its bare value on the first line, and details indented under it.

use super::pen::Pen;
use super::{Ink, Style, Written, columns, values, words};
use crate::budget::Budget;
use crate::formats::chart::Counted;
use crate::interpreter::{Content, Named, Reply, Summary};
use crate::language::Result;
use crate::queries::{Answer, Block, Value};
use std::io::Write;

pub fn reply(reply: Reply, style: Style, budget: &Budget, out: &mut dyn Write) -> Written {
    let pen = Pen::new(style, budget);
    match reply.content {
        Content::Answer(of) => answer(of, &pen, out)?,
        Content::Value(value) => values::alone(&value, &pen, out)?,
        Content::Row(row) => values::row(&row, &pen, out)?,
    }
    pen.finish(out)
}

fn answer(of: Answer, pen: &Pen, out: &mut dyn Write) -> Written {
    let (style, budget) = (pen.style, pen.budget);
    match of {
        Answer::Words { words, is_capped } => words::list(words, is_capped, pen, out)?,
        Answer::Histogram(counts, _) if let Some(sheet) = style.sheet => {
            sheet.write(&["index", "count"].map(String::from), 0, counts.chunks(1), budget, out)?;
        }
        Answer::Table(rows, slice) if let Some(sheet) = style.sheet => {
            let Counted { first_length, first_k, .. } = Counted::of(&slice);
            let ks = (0..rows.first().map_or(0, Vec::len))
                .map(|place| format!("k={}", &first_k + place));
            let titles = Vec::from_iter(std::iter::once("length".to_owned()).chain(ks));
            sheet.write(&titles, first_length, rows.iter().map(Vec::as_slice), budget, out)?;
        }
        Answer::Histogram(counts, _) => columns::histogram(&counts, pen, out)?,
        Answer::Table(rows, slice) => {
            let Counted { first_length, first_k, .. } = Counted::of(&slice);
            columns::table(first_length, &first_k, &rows, pen, out)?;
        }
        Answer::One(answer) => block(*answer, pen, out)?,
        Answer::Annotated(of, notes) => {
            answer(*of, pen, out)?;
            pen.details(out, &lines(&notes.lines, pen)?)?;
        }
    }
    Ok(())
}

/// One line about a language: `A: infinite language over {a, b}`.
pub fn summary(summary: &Summary, style: Style) -> String {
    let name = summary.name.as_ref().map(|name| format!("{}: ", style.paint(Ink::BOLD, name)));
    name.unwrap_or_default() + &summary.line()
}

pub fn named(named: &Named, style: Style) -> String {
    match named {
        Named::Language(language) => summary(language, style),
        Named::Other { name, text } => format!("{}{text}", style.paint(Ink::BOLD, name)),
    }
}

/// The answer is put together before any is written, so a limit leaves no half. A limit that a remark
/// meets costs only that remark.
fn block(block: Block, pen: &Pen, out: &mut dyn Write) -> Written {
    let headline = pen.value(&block.headline.map_or(block.value, Value::List))?;
    let lines = lines(&block.lines, pen)?;
    let (first, others) = headline.split_at(headline.find('\n').unwrap_or(headline.len()));
    writeln!(out, "{}{others}", pen.style.paint(Ink::BOLD, first))?;
    pen.details(out, &lines)?;
    let mut remarks = block.remarks.into_iter().flat_map(|remark| pen.value(&Value::List(remark)));
    remarks.try_for_each(|remark| pen.remark(out, &remark))
}

fn lines(lines: &[(&'static str, Value)], pen: &Pen) -> Result<Vec<(&'static str, String)>> {
    lines.iter().map(|(label, value)| Ok((*label, pen.value(value)?))).collect()
}
