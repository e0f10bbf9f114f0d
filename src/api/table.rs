//! Counts that a program holds, as a chart or a sheet.

use crate::formats::chart::{self, Counted};
use crate::interpreter::{Content, Reply};
use crate::language::{Limits, Result, Slice};
use crate::output::{Sheet, Style, text, to_text};
use crate::queries::Answer;
use num_bigint::BigUint;

/// The answer of `table` or `histogram`, with the slice that says what it counts.
///
/// ```
/// use kq::{CountTable, Language, Limits, Slice};
///
/// let slice = Slice::lengths(2..=3).universal(1);
/// let table = CountTable::new(&slice, Language::regex("[ab]*")?.table(&slice, 1)?).unwrap();
/// assert_eq!(table.csv(&Limits::new())?, "length,k=1\n2,2\n3,6\n");
/// assert_eq!(table.b_file(&Limits::new())?, "2 2\n3 6\n");
/// assert!(table.svg().contains("</svg>"));
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct CountTable {
    slice: Slice,
    counts: Counts,
}

#[derive(Clone, Debug)]
enum Counts {
    Rows(Vec<Vec<BigUint>>),
    Histogram(Vec<BigUint>),
}

impl CountTable {
    /// The rows of [`Language::table`](crate::Language::table), unless they differ in length.
    pub fn new(slice: &Slice, rows: Vec<Vec<BigUint>>) -> Option<CountTable> {
        let is_even = rows.iter().all(|row| row.len() == rows[0].len());
        is_even.then(|| CountTable { slice: slice.clone(), counts: Counts::Rows(rows) })
    }

    /// The counts of [`Language::histogram`](crate::Language::histogram).
    pub fn histogram(slice: &Slice, counts: Vec<BigUint>) -> CountTable {
        CountTable { slice: slice.clone(), counts: Counts::Histogram(counts) }
    }

    /// The chart that `draw` writes.
    pub fn svg(&self) -> String {
        match &self.counts {
            Counts::Rows(rows) => chart::table(rows, &Counted::of(&self.slice)),
            Counts::Histogram(counts) => chart::histogram(counts, &Counted::of(&self.slice)),
        }
    }

    /// What `--csv` prints. Long numbers take a while to become digits, hence the limits.
    pub fn csv(&self, limits: &Limits) -> Result<String> {
        self.sheet(Sheet::Csv, limits)
    }

    /// What `--b-file` prints. Fails for a table of more than one k.
    pub fn b_file(&self, limits: &Limits) -> Result<String> {
        self.sheet(Sheet::BFile, limits)
    }

    fn sheet(&self, sheet: Sheet, limits: &Limits) -> Result<String> {
        let answer = match self.counts.clone() {
            Counts::Rows(rows) => Answer::Table(rows, self.slice.clone()),
            Counts::Histogram(counts) => Answer::Histogram(counts, self.slice.clone()),
        };
        let (style, budget) = (Style { sheet: Some(sheet), ..Style::default() }, &limits.start());
        let reply = Reply { line: 1, command: "table", content: Content::Answer(answer) };
        let mut sheet = String::new();
        to_text(&mut sheet, budget, |out| text::reply(reply, style, budget, out))?;
        Ok(sheet)
    }
}
