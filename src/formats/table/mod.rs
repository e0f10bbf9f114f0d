//! Transition tables as people type them: a row for each state, and a column for each letter.
//!
//! ```text
//! state,a,b        | δ   | a | b |              a      b
//! ->p,q,           |-----|---|---|        -> p  {p,q}  -
//! *q,,p            | → p | q | ∅ |         * q  -      p
//! ```
//!
//! `cells` cuts the lines, `layout` finds the header and the rows among them, and `read` makes the
//! automaton. No separator is declared, so each is tried until most cells name a row. What `show`
//! wrote is read by `exact` instead.

mod cells;
mod exact;
mod layout;
mod read;

use super::codes;
use super::draft::Draft;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Span};
use cells::Separator;
use layout::Table;

/// The separator is chosen on the lines that lie within so many bytes, or the first few.
const SAMPLE_BYTES: usize = 1 << 14;
const SAMPLE_LINES: usize = 12;

const SHAPE: &str = "a table has a header such as `state,a,b`, and rows such as `->p,q,-` for the start and `*q,-,p` for an accepting state";

pub fn is_shown(text: &str) -> bool {
    exact::Table::of(text).is_some()
}

pub fn is_table(text: &str) -> bool {
    separator(text).is_some()
}

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    if exact::starts_a_table(text) {
        draft.budget.admit::<[&str; 2]>(text.len(), Growth::Input)?;
    }
    if let Some(table) = exact::Table::of(text) {
        let header = table.header;
        table.read(draft)?;
        read::warn_if_nothing_accepts(header, draft);
        return Ok(());
    }
    let first = cells::lines(text).next().unwrap_or_default();
    let written = || Separator::ALL.into_iter().find(|it| it.cells(first).len() > 1);
    let separator = separator(text).or_else(written).unwrap_or(Separator::Blanks);
    let table = Table::of(text, separator, draft.budget)?;
    let table =
        table.ok_or_else(|| malformed("the file has no transition table", Span::default()))?;
    read::automaton(text, &table, draft)
}

fn separator(text: &str) -> Option<Separator> {
    let mut line_ends = text.match_indices('\n').map(|(at, _)| at).enumerate();
    let end = line_ends.find(|&(count, at)| count >= SAMPLE_LINES && at > SAMPLE_BYTES);
    let sample = end.map_or(text, |(_, at)| &text[..at]);
    // No header is so long that a sample would take time.
    let sample = &sample[..sample.floor_char_boundary(64 * SAMPLE_BYTES)];
    let budget = Budget::unbounded();
    Separator::ALL.into_iter().filter(|it| it.occurs_in(sample)).find(|&separator| {
        let table = Table::of(sample, separator, &budget).ok().flatten();
        // In `δ | a b`, the bar only sets the names apart.
        let is_split = |table: &Table| {
            separator != Separator::Bar
                || !matches!(table.columns[..], [only] if only.contains(' '))
        };
        table
            .filter(is_split)
            .is_some_and(|table| read::is_plausible(&table, sample.len() < text.len()))
    })
}

fn malformed(message: impl Into<String>, span: Span) -> Diagnostic {
    codes::MALFORMED.says(message).label(span, "here").with_help(SHAPE)
}
