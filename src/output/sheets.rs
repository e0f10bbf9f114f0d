//! Counts for other programs: CSV, and the b-files of the OEIS.

use super::Written;
use crate::budget::Budget;
use crate::diagnostic::Code;
use crate::support::decimal;
use num_bigint::BigUint;
use std::io::Write;

/// `--b-file` meets a table of more than one K.
const MANY_SEQUENCES: Code = Code::error("kq::many_sequences");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Csv,
    BFile,
}

impl Sheet {
    /// `titles` has one for the numbers of the rows, which start at `first`, and one for each column.
    pub fn write<'a>(
        self,
        titles: &[String],
        first: u64,
        rows: impl Iterator<Item = &'a [BigUint]>,
        budget: &Budget,
        out: &mut dyn Write,
    ) -> Written {
        let separator = match self {
            Sheet::Csv => writeln!(out, "{}", titles.join(",")).map(|()| ',')?,
            Sheet::BFile if titles.len() == 2 => ' ',
            Sheet::BFile => {
                let error = MANY_SEQUENCES
                    .says("a b-file holds one sequence, and this table has one for each K");
                return Err(error
                    .with_help("give one K, as in `table 0..100 2`, or use `--csv`")
                    .into());
            }
        };
        for (row, number) in rows.zip(first..) {
            let mut line = number.to_string();
            for count in row {
                line.push(separator);
                line += &decimal::print(count, budget)?;
            }
            writeln!(out, "{line}")?;
        }
        Ok(())
    }
}

/// A spreadsheet works out a cell that starts with one of these, also after blanks.
pub const FORMULA_SIGNS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn is_formula(text: &str) -> bool {
    text.trim_start_matches(' ').starts_with(FORMULA_SIGNS)
}

/// A text as a field of CSV. A `'` before a formula keeps it text.
pub fn field(text: &str) -> String {
    let guard = if is_formula(text) { "'" } else { "" };
    match text.contains([',', ';', '"', '\n', '\r', '\t']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}
