//! The lines of one answer, and how its numbers and words are shortened for a terminal.

use super::{Ink, Sheet, Style, Written, fraction, sheets, spelling};
use crate::automata::notation;
use crate::budget::{Budget, Growth, Limited};
use crate::chance::Rational;
use crate::counting::Count;
use crate::diagnostic::{grouped, quantity};
use crate::language::{Result, Word};
use crate::queries::{DIGITS, Value};
use crate::support::decimal;
use crate::support::text::{COLUMN_GAP, aligned, column_widths};
use num_bigint::BigUint;
use std::cell::Cell;
use std::io::Write;

/// The most characters of one value that a terminal is given.
const LONGEST_SHOWN: usize = 400;

/// The characters that stay at each end of a shortened value.
const KEPT_AT_EACH_END: usize = 24;

/// The most rows of a grid that a terminal is given, and those that stay at each end of a longer one.
const MOST_ROWS: usize = 100;
const ROWS_AT_EACH_END: usize = 20;

/// The cells that say which row of a grid this is.
const ROW_HEADINGS: usize = 2;

/// Turns values into text, and remembers whether it left anything out.
pub struct Pen<'a> {
    pub style: Style,
    pub budget: &'a Budget,
    shortened: Cell<bool>,
}

impl<'a> Pen<'a> {
    pub fn new(style: Style, budget: &'a Budget) -> Pen<'a> {
        Pen { style, budget, shortened: Cell::new(false) }
    }

    pub fn number(&self, number: &BigUint) -> Limited<String> {
        let digits = decimal::print(number, self.budget)?;
        let length = digits.len();
        Ok(self.fit(digits, length, "digit"))
    }

    /// `147/10 ≈ 14.7`, and a whole number alone.
    fn fraction(&self, fraction: &Rational) -> Limited<String> {
        let numerator = self.number(fraction.numerator())?;
        if fraction.is_whole() {
            return Ok(numerator);
        }
        let denominator = self.number(fraction.denominator())?;
        Ok(format!("{numerator}/{denominator} ≈ {}", fraction.decimal(DIGITS)))
    }

    /// In at most `width` characters, for a column.
    pub fn cell(&self, number: &BigUint, width: usize) -> Limited<String> {
        let digits = decimal::print(number, self.budget)?;
        if digits.len() <= width {
            return Ok(digits);
        }
        self.shortened.set(true);
        let length = format!("({} digits)", grouped(digits.len() as u64));
        Ok(format!("{}… {length}", &digits[..width.saturating_sub(length.len() + 2)]))
    }

    pub fn value(&self, value: &Value) -> Result<String> {
        Ok(match value {
            Value::None => "none".to_owned(),
            Value::Truth(truth) => truth.to_string(),
            Value::Number(Count::Finite(number)) => self.number(number)?,
            Value::Number(Count::Infinite) => "infinite".to_owned(),
            Value::Rational(fraction) => self.fraction(fraction)?,
            Value::Rate(rate) => rate.decimal(),
            Value::Word(word) => self.word(word, &[])?,
            Value::Arched(ends, word) => self.word(word, ends)?,
            Value::Letters(alphabet, letters) => self.fit(
                notation::members(alphabet.runs_of(letters)).join(", "),
                letters.len(),
                "letter",
            ),
            Value::Function(function, letter_count) => {
                fraction::factored(function, *letter_count, self)?
            }
            Value::Recurrence(function) => fraction::recurrence(function, self)?,
            Value::Formula(function) => self.fit(
                function.to_string(),
                function.numerator.len() + function.denominator.len(),
                "coefficient",
            ),
            Value::Text(text) => text.clone(),
            Value::Members(members) => self.fit(members.join(", "), members.len(), "item"),
            Value::Grid(rows) => self.grid(rows)?,
            Value::List(items) => {
                items.iter().map(|item| self.value(item)).collect::<Result<_>>()?
            }
            Value::Record(fields) => {
                let fields =
                    fields.iter().map(|(name, of)| Ok(format!("{name} {}", self.value(of)?)));
                fields.collect::<Result<Vec<_>>>()?.join(", ")
            }
        })
    }

    fn grid(&self, rows: &[Vec<String>]) -> Limited<String> {
        if self.style.sheet == Some(Sheet::Csv) {
            let line = |row: &Vec<String>| {
                Vec::from_iter(row.iter().map(|it| sheets::field(it))).join(",")
            };
            return Ok(Vec::from_iter(rows.iter().map(line)).join("\n"));
        }
        let panels = self.style.screen.and_then(|width| panels(rows, width));
        let Some(panels) = panels else { return self.panel(rows) };
        Ok(panels.iter().map(|rows| self.panel(rows)).collect::<Limited<Vec<_>>>()?.join("\n\n"))
    }

    fn panel(&self, rows: &[Vec<String>]) -> Limited<String> {
        let mut lines = aligned(rows, self.budget)?;
        if self.style.screen.is_some() && lines.len() > MOST_ROWS {
            self.shortened.set(true);
            let middle = ROWS_AT_EACH_END..lines.len() - ROWS_AT_EACH_END;
            let note = format!("  … {} more rows", grouped(middle.len() as u64));
            lines.splice(middle, [note]);
        }
        let fitted = lines.into_iter().map(|line| (line.chars().count(), line));
        Ok(Vec::from_iter(fitted.map(|(size, line)| self.fit(line, size, "character"))).join("\n"))
    }

    /// With brackets round the arches that end at `ends`.
    pub fn word(&self, word: &Word, ends: &[usize]) -> Result<String> {
        // Long names can make a word's text far larger than the word.
        self.budget.admit::<u8>(spelling::size(word), Growth::Output)?;
        if self.style.sheet == Some(Sheet::Csv) && ends.is_empty() {
            // A comma would begin another cell, which could be a formula too.
            let text = word.to_string();
            if text.split([',', ';']).any(sheets::is_formula) {
                return Ok(sheets::field(&text));
            }
        }
        if self.style.raw {
            return spelling::raw(word);
        }
        Ok(self.fit(spelling::factorised(word, ends), word.len(), "letter"))
    }

    /// `text` has `size` of `unit`, which is said if its middle is left out.
    pub fn fit(&self, text: String, size: usize, unit: &str) -> String {
        if self.style.screen.is_none() || text.chars().nth(LONGEST_SHOWN).is_none() {
            return text;
        }
        self.shortened.set(true);
        let starts = || text.char_indices().map(|(at, _)| at);
        let head = &text[..starts().nth(KEPT_AT_EACH_END).unwrap_or(0)];
        let tail = &text[starts().nth_back(KEPT_AT_EACH_END - 1).unwrap_or(0)..];
        format!("{head} … {tail} ({})", quantity(size as u64, unit))
    }

    /// A sentence under the value.
    pub fn remark(&self, out: &mut dyn Write, text: &str) -> Written {
        Ok(writeln!(out, "  {}", self.style.paint(Ink::DIM, text))?)
    }

    /// Named values under the value, in two columns.
    pub fn details(&self, out: &mut dyn Write, details: &[(&str, String)]) -> Written {
        let width = details.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        for (name, value) in details {
            writeln!(out, "  {}  {value}", self.style.paint(Ink::DIM, &format!("{name:width$}")))?;
        }
        Ok(())
    }

    pub fn finish(&self, out: &mut dyn Write) -> Written {
        if self.shortened.get() {
            self.remark(out, "shortened; to get all, run kq with `> FILE`, a pipe or `--json`")?;
        }
        Ok(())
    }
}

/// A grid that is wider than the screen, cut between the cells of its first row. One that is so
/// wide that its lines are shortened stays whole.
fn panels(rows: &[Vec<String>], screen: usize) -> Option<Vec<Vec<Vec<String>>>> {
    let (widths, headed) = (column_widths(rows), rows.first()?.len());
    let room = |widths: &[usize]| widths.iter().map(|width| width + COLUMN_GAP).sum::<usize>();
    (headed > ROW_HEADINGS && room(&widths) <= LONGEST_SHOWN).then_some(())?;
    let mut cuts = vec![ROW_HEADINGS];
    for column in ROW_HEADINGS + 1..headed {
        let used = room(&widths[..ROW_HEADINGS]) + room(&widths[cuts[cuts.len() - 1]..=column]);
        cuts.extend((used > screen + COLUMN_GAP).then_some(column));
    }
    (cuts.len() > 1).then(|| cuts.push(widths.len()))?;
    let panel = |cut: &[usize]| {
        let cells = |row: &Vec<String>| {
            [&row[..ROW_HEADINGS], &row[cut[0]..cut[1].min(row.len())]].concat()
        };
        rows.iter().filter(|row| row.len() > cut[0]).map(cells).collect()
    };
    Some(cuts.windows(2).map(panel).collect())
}
