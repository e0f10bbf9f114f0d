//! What the headings and the cells of a table mean.

use super::cells::Marks;
use super::layout::{Row, Table};
use super::malformed;
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, quantity, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::formats::text::{
    is_epsilon_name, looks_like_a_pattern, span_in, split_outside_brackets,
};
use crate::support::Names;
use rustc_hash::FxHashSet;

/// Unless a row has such a name.
const NO_STATE: [&str; 19] = [
    "",
    "-",
    "--",
    "—",
    "–",
    "−",
    "/",
    "_",
    "∅",
    "Ø",
    "ø",
    "φ",
    "ϕ",
    "Φ",
    r"\emptyset",
    r"\varnothing",
    "none",
    "null",
    "n/a",
];

/// The headings of a table that has a row for each transition, or an output for each state.
const OTHER_HEADINGS: [&str; 8] =
    ["to", "next", "next state", "next_state", "target", "destination", "output", "out"];

enum Column {
    Letters(Vec<u32>),
    /// Its cells say yes or no.
    Role(Marks),
    Unused,
}

/// Whether the table is marked as one, and most of its cells name rows. If it `is_cut` short, the
/// rows that are missing are told by their like.
pub fn is_plausible(table: &Table, is_cut: bool) -> bool {
    let stem = |name: &str| match is_cut {
        true => key(name).replace(|c: char| c.is_ascii_digit(), ""),
        false => key(name),
    };
    let names: FxHashSet<String> = table.rows.iter().map(|row| stem(row.name)).collect();
    let is_row = |name: &str| names.contains(&stem(name));
    let (mut known, mut unknown) = (0, 0);
    for row in &table.rows {
        let cells =
            row.cells.iter().flatten().zip(table.columns.iter().chain(std::iter::repeat(&"")));
        for (cell, _) in cells
            .filter(|&(cell, heading)| Marks::named(heading).is_none() || truth(cell).is_none())
        {
            let targets = targets(cell, is_row);
            *if targets.iter().all(|name| is_row(name)) { &mut known } else { &mut unknown } +=
                targets.len().min(1);
        }
    }
    let is_started = table.rows.iter().any(|row| {
        row.marks.is_start && !row.line.trim_start().starts_with('-') || row.line.contains("->")
    });
    // A row of numbers may start with a sign.
    let is_numeric =
        |line: &str| line.chars().all(|c| c.is_ascii_digit() || "+-.,; \t".contains(c));
    let is_marked = table
        .rows
        .iter()
        .any(|row| row.marks.any() && !(is_numeric(row.line) && is_numeric(table.header)))
        || !table.remarks.is_empty();
    let is_headed = table.has_corner_word && !is_other(table);
    // Any other sign may start a line of a list or of a script.
    let is_regular = table
        .rows
        .iter()
        .filter(|row| row.cells.as_ref().is_some_and(|cells| cells.len() >= table.columns.len()))
        .count()
        * 2
        >= table.rows.len();
    (is_marked && is_regular || is_headed)
        && (known >= unknown.max(1)
            || table.has_corner_word && is_marked && is_started && known > 0
            || is_started && is_headed && unknown == 0)
}

fn is_other(table: &Table) -> bool {
    table.columns.iter().any(|heading| OTHER_HEADINGS.contains(&&*heading.to_lowercase()))
}

pub fn automaton(text: &str, table: &Table, draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut known = Names::default();
    for (count, row) in table.rows.iter().enumerate() {
        let span = span_in(text, row.line);
        if row.name.is_empty() {
            return Err(malformed("this row names no state", span));
        } else if known.intern(key(row.name).as_bytes())? < count {
            return Err(malformed(
                format!("the state {} has a second row", ticked(row.name)),
                span,
            ));
        }
        draft.add_state(row.name)?;
    }
    let mut reader = Reader { text, known, row_count: table.rows.len(), letters: Vec::new() };
    let columns = (0..table.columns.len()).map(|place| reader.column(table, place, draft));
    let columns = columns.collect::<Result<Vec<_>, _>>()?;
    for (number, row) in table.rows.iter().enumerate() {
        reader.row(StateId::new(number), row, &columns, draft)?;
    }
    for &(marks, list) in &table.remarks {
        for state in reader.states(list, draft)? {
            mark(state, marks, draft);
        }
    }
    let header = span_in(text, table.header);
    if draft.starts.is_empty() {
        let first = table.rows.first().ok_or_else(|| malformed("the table has no row", header))?;
        draft.starts.push(StateId(0));
        let message =
            || format!("no row is marked as the start, so it is the first, {}", ticked(first.name));
        draft.warn(
            codes::DOUBTFUL_START,
            span_in(text, first.name),
            "put `->` before the start",
            message,
        );
    }
    warn_if_nothing_accepts(header, draft);
    Ok(draft.declare(reader.letters.iter().map(String::as_str), false)?)
}

pub fn warn_if_nothing_accepts(header: Span, draft: &mut Draft) {
    if draft.accepting.is_empty() {
        let message = || "no row is marked as accepting, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, header, "put `*` before each accepting state", message);
    }
}

struct Reader<'a> {
    text: &'a str,
    /// The keys of the rows, and then of the states that have none.
    known: Names,
    row_count: usize,
    letters: Vec<String>,
}

impl Reader<'_> {
    fn column(
        &mut self,
        table: &Table,
        place: usize,
        draft: &mut Draft,
    ) -> Result<Column, Diagnostic> {
        let (heading, span) = (table.columns[place], span_in(self.text, table.columns[place]));
        let mut cells = table.rows.iter().filter_map(|row| row.cells.as_ref()?.get(place));
        draft.spend(table.rows.len())?;
        // `start` may also be a letter, but then the rows have marks or its cells name states.
        if let Some(marks) = Marks::named(heading)
            && cells.clone().all(|cell| truth(cell).is_some())
            && (table.rows.iter().all(|row| row.marks.and(marks) != row.marks)
                || cells.clone().any(|cell| !NO_STATE.contains(cell) && !self.is_row(cell)))
        {
            return Ok(Column::Role(marks));
        }
        if OTHER_HEADINGS.contains(&&*heading.to_lowercase()) {
            if cells
                .any(|cell| !targets(cell, |it| self.is_row(it)).iter().all(|it| self.is_row(it)))
            {
                return Err(codes::NOT_ACCEPTOR
                    .says(format!("the column {} has no states", ticked(heading)))
                    .label(span, "an output, and no letter")
                    .with_help("kq reads acceptors; remove the column, and put `*` before each accepting state"));
            }
            let message = || format!("the heading {} was read as a letter", ticked(heading));
            draft.warn(codes::LABEL_LITERAL, span, super::SHAPE, message);
        }
        let is_list =
            heading.len() > 1 && heading.split(',').all(|letter| !letter.trim().is_empty());
        let letters = match heading {
            "" => return Ok(Column::Unused),
            _ if is_list => split_outside_brackets(heading, |c| c == ',').map(str::trim).collect(),
            _ => vec![heading],
        };
        let readings = letters.into_iter().map(|letter| self.reading(letter, span, draft));
        Ok(Column::Letters(readings.collect::<Result<_, _>>()?))
    }

    fn reading(&mut self, written: &str, span: Span, draft: &mut Draft) -> Result<u32, Diagnostic> {
        if is_epsilon_name(written) {
            return Ok(draft.epsilon(span)?);
        }
        let letter = match written {
            "\"\"" => "\"",
            r"\|" | r"\*" | r"\_" | r"\&" | r"\#" | r"\$" => &written[1..],
            _ => written,
        };
        let is_call =
            letter.len() > 1 && (letter.contains('=') || letter.find('(').is_some_and(|at| at > 0));
        if looks_like_a_pattern(letter) || is_call || matches!(letter, "other" | "else" | "Σ") {
            let help =
                "write just the letter above each column, or several with commas between them";
            let message =
                || format!("the heading {} was read as the name of one letter", ticked(letter));
            draft.warn(codes::LABEL_LITERAL, span, help, message);
        }
        self.letters.push(letter.to_owned());
        Ok(draft.letter(letter, span)?)
    }

    fn row(
        &mut self,
        state: StateId,
        row: &Row,
        columns: &[Column],
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        draft.spend(row.line.len())?;
        mark(state, row.marks, draft);
        let Some(cells) = &row.cells else {
            let letters = quantity(columns.len() as u64, "letter");
            let message =
                format!("this row has too few cells for {letters}, and they stand under none");
            return Err(malformed(message, span_in(self.text, row.line))
                .with_help("write `-` where there is no transition"));
        };
        for (place, &cell) in cells.iter().enumerate() {
            match columns.get(place).unwrap_or(&Column::Unused) {
                Column::Letters(readings) => {
                    for target in self.states(cell, draft)? {
                        readings.iter().try_for_each(|&it| draft.add_edge(state, it, target))?;
                    }
                }
                &Column::Role(marks) if truth(cell) == Some(true) => mark(state, marks, draft),
                Column::Unused if !cell.is_empty() => {
                    return Err(malformed(
                        "this cell has no letter above it",
                        span_in(self.text, cell),
                    ));
                }
                _ => {}
            }
        }
        let last_letter = columns.iter().rposition(|column| matches!(column, Column::Letters(_)));
        if last_letter.is_some_and(|last| cells.len() <= last) {
            let help = "give it a cell for each letter, with `-` where there is no transition";
            let message = || {
                format!(
                    "the row of {} is short, so its last letters lead nowhere",
                    ticked(row.name)
                )
            };
            draft.warn(codes::MISSING_ROW, span_in(self.text, row.line), help, message);
        }
        Ok(())
    }

    fn is_row(&self, name: &str) -> bool {
        self.known.find(key(name).as_bytes()).is_some_and(|number| number < self.row_count)
    }

    fn states(&mut self, cell: &str, draft: &mut Draft) -> Result<Vec<StateId>, Diagnostic> {
        let mut states = Vec::new();
        for name in targets(cell, |name| self.is_row(name)) {
            let (number, span) =
                (self.known.intern(key(name).as_bytes())?, span_in(self.text, name));
            if number == draft.state_count() {
                if name.contains('/') {
                    return Err(codes::NOT_ACCEPTOR
                        .says(format!(
                            "the cell {} has an output, as in a Mealy machine",
                            ticked(name)
                        ))
                        .label(span, "more than a state")
                        .with_help("kq reads acceptors, whose cells have only states"));
                }
                draft.add_state(name)?;
                let help = "mend its spelling or give it a row; `-` is no transition";
                let message =
                    || format!("the state {} has no row, so nothing leaves it", ticked(name));
                draft.warn(codes::MISSING_ROW, span, help, message);
            }
            states.push(StateId::new(number));
        }
        Ok(states)
    }
}

fn mark(state: StateId, marks: Marks, draft: &mut Draft) {
    draft.starts.extend(marks.is_start.then_some(state));
    draft.accepting.extend(marks.accepts.then_some(state));
}

fn truth(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "yes" | "y" | "true" | "t" | "1" | "x" | "*" | "✓" | "✔" | "->" | "→" => Some(true),
        "no" | "n" | "false" | "f" | "0" | "" | "-" | "✗" => Some(false),
        _ => None,
    }
}

/// The names in a cell. After the subset construction a whole set is one state, and has a row.
fn targets(cell: &str, is_row: impl Fn(&str) -> bool) -> Vec<&str> {
    if !cell.is_empty() && is_row(cell) {
        return vec![cell];
    }
    let unmarked = Marks::of(cell).1;
    if !unmarked.is_empty() && is_row(unmarked) {
        return vec![unmarked];
    }
    let names = split_outside_brackets(members(cell).unwrap_or(cell), |c| {
        c.is_whitespace() || ",;".contains(c)
    });
    let is_state = |name: &&str| {
        !name.is_empty() && is_row(name)
            || !NO_STATE.iter().any(|none| none.eq_ignore_ascii_case(name))
    };
    names.filter(is_state).collect()
}

/// What stands between the brackets of a set.
fn members(cell: &str) -> Option<&str> {
    let pairs = [("{", "}"), (r"\{", r"\}"), ("[", "]")];
    pairs.into_iter().find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close))
}

/// The same for all ways to write one name, as `{q, p}` and `{p,q}` are.
fn key(name: &str) -> String {
    let is_set = name.starts_with(['{', '\\']);
    match members(name).filter(|_| is_set) {
        Some(inner) if inner.trim().is_empty() => "∅".to_owned(),
        Some(inner) => {
            let mut all: Vec<&str> =
                split_outside_brackets(inner, |c| c == ',').map(str::trim).collect();
            all.sort_unstable();
            format!("{{{}}}", all.join(","))
        }
        None => name.replace(", ", ","),
    }
}
