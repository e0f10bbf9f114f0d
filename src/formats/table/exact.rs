//! The table that `show` writes, in which quotes let a state or a letter have any name.
//!
//! ```text
//!      state  a-z,0-9  ' '  ε
//! ->   p      {p,q}    -    'x y'
//! *    q      -        q    -
//!      'x y'  -        -    p
//! ```
//!
//! Nothing is guessed here. A text that departs from this form is left to the rest of the module.

use crate::automata::notation::{is_plain_heading, is_plain_name};
use crate::automata::{Alphabet, CharClass, Letter, LetterRun, StateId};
use crate::budget::Limited;
use crate::diagnostic::Span;
use crate::formats::draft::Draft;
use crate::formats::text::span_in;
use crate::support::text::only_char;
use crate::syntax::quoted;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

pub struct Table {
    pub header: Span,
    /// That of the ε-moves has no letter.
    columns: Vec<Vec<LetterRun>>,
    /// The letters in order, where that is not the order of the columns.
    over: Vec<LetterRun>,
    names: Vec<String>,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    /// Each with its column.
    edges: Vec<(StateId, usize, StateId)>,
}

/// Whether the first line is such a header.
pub fn starts_a_table(text: &str) -> bool {
    text.starts_with([' ', ',']) && lines(text).next().is_some_and(|it| header(&it).is_some())
}

impl Table {
    pub fn of(text: &str) -> Option<Table> {
        let lines = Vec::from_iter(starts_a_table(text).then(|| lines(text))?);
        let (columns, header) = (header(&lines[0])?, span_in(text, text.lines().next()?.trim()));
        let (over, names, starts, accepting, edges) = Default::default();
        let mut table = Table { header, columns, over, names, starts, accepting, edges };
        let mut rows = Vec::from_iter(lines[1..].iter().map(|line| tokens(line, ' ')));
        if let Some(last) = rows.pop_if(|row| matches!(row[..], ["over", _])) {
            table.over = letters(last[1])?;
        }
        let mut states = FxHashMap::default();
        for row in &mut rows {
            let state = StateId::new(table.names.len());
            if let marks @ ("->" | "*" | "->*") = *row.first()? {
                table.starts.extend(marks.starts_with("->").then_some(state));
                table.accepting.extend(marks.ends_with('*').then_some(state));
                row.remove(0);
            }
            let name = name(row.first().filter(|_| row.len() == table.columns.len() + 1)?)?;
            table.names.push(name.to_string());
            states.insert(name, state).is_none().then_some(())?;
        }
        let has_sets = table.names.iter().any(|name| name.starts_with('{'));
        for (row, source) in rows.iter().zip((0..).map(StateId)) {
            for (column, &cell) in row[1..].iter().enumerate().filter(|(_, cell)| **cell != "-") {
                // Where a row is named as a set, the members of a real set have quotes.
                let set = cell.strip_prefix('{').filter(|it| !has_sets || it.starts_with('\''));
                let targets =
                    set.map_or(Some(vec![cell]), |it| Some(tokens(it.strip_suffix('}')?, ',')))?;
                for target in targets {
                    table.edges.push((source, column, *states.get(&name(target)?)?));
                }
            }
        }
        (!table.starts.is_empty()).then_some(table)
    }

    pub fn read(self, draft: &mut Draft) -> Limited<()> {
        self.names.iter().try_for_each(|name| draft.add_state(name).map(|_| ()))?;
        let (mut readings, mut letters) = (Vec::new(), Vec::new());
        for (place, runs) in self.columns.iter().enumerate() {
            let (single, ranges): (Vec<_>, Vec<_>) =
                runs.iter().cloned().partition(|run| run.len == 1);
            let single = single.iter().map(|run| draft.letter(&run.first.text(), self.header));
            let mut own = single.collect::<Limited<Vec<_>>>()?;
            if runs.is_empty() {
                own.push(draft.epsilon(self.header)?);
            } else if !ranges.is_empty() {
                own.push(draft.class(
                    &place.to_string(),
                    CharClass::of_runs(ranges),
                    self.header,
                )?);
            }
            readings.push(own);
        }
        for (source, column, target) in self.edges {
            readings[column].iter().try_for_each(|&it| draft.add_edge(source, it, target))?;
        }
        letters.extend(self.over.into_iter().chain(self.columns.into_iter().flatten()));
        letters.retain(|run| run.len > 1 || !draft.is_named_epsilon(&run.first.text()));
        draft.alphabet = Some(Alphabet::in_order(letters)?);
        (draft.starts, draft.accepting) = (self.starts, self.accepting);
        Ok(())
    }
}

/// With blanks between the cells, also where `--csv` has written them.
fn lines(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.map(|line| if text.starts_with(',') { without_csv(line).into() } else { line.into() })
}

fn without_csv(line: &str) -> String {
    let (mut cells, mut is_quoted, mut previous) = (vec![String::new()], false, ',');
    for c in line.chars() {
        is_quoted ^= c == '"';
        match (c, cells.last_mut()) {
            (',', _) if !is_quoted => cells.push(String::new()),
            // The second of two quotes is one.
            ('"', _) if !(is_quoted && previous == '"') => {}
            (_, cell) => cell.into_iter().for_each(|cell| cell.push(c)),
        }
        previous = c;
    }
    // An apostrophe keeps these from being formulas in a spreadsheet.
    let guarded = cells.iter_mut().filter(|cell| matches!(&***cell, "'-" | "'->" | "'->*"));
    guarded.for_each(|cell| _ = cell.remove(0));
    cells.join(" ")
}

fn header(line: &str) -> Option<Vec<Vec<LetterRun>>> {
    let headings = tokens(line.trim_start().strip_prefix("state")?, ' ');
    let column =
        |heading: &&str| if *heading == "ε" { Some(Vec::new()) } else { letters(heading) };
    line.split_whitespace().next().filter(|&corner| corner == "state")?;
    headings.iter().map(column).collect()
}

/// The pieces between the separators that stand outside quotes, but for empty ones.
fn tokens(text: &str, separator: char) -> Vec<&str> {
    let (mut tokens, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(found) = text[at..].find([separator, '\'']).map(|offset| at + offset) {
        if text[found..].starts_with('\'') {
            at = found + quoted::extent(&text[found..]).length;
        } else {
            tokens.push(&text[start..found]);
            (start, at) = (found + 1, found + 1);
        }
    }
    tokens.push(&text[start..]);
    tokens.retain(|token| !token.is_empty());
    tokens
}

fn name(token: &str) -> Option<Cow<'_, str>> {
    if is_plain_name(token) { Some(token.into()) } else { unquoted(token).map(Cow::Owned) }
}

fn unquoted(token: &str) -> Option<String> {
    quoted::unquoted(token).filter(|_| token.starts_with('\''))
}

/// Of a heading such as `a-z,'_',0`.
fn letters(heading: &str) -> Option<Vec<LetterRun>> {
    let letter = |token: &str| {
        let text = if is_plain_heading(token) { token.to_owned() } else { unquoted(token)? };
        (!text.is_empty()).then_some(text)
    };
    let mut runs = Vec::new();
    for member in tokens(heading, ',') {
        match tokens(member, '-')[..] {
            [only] if only == member => runs.push(Letter::new(&letter(only)?).into()),
            [first, last] if first.len() + 1 + last.len() == member.len() => {
                let (first, last) = (only_char(&letter(first)?)?, only_char(&letter(last)?)?);
                runs.extend(LetterRun::of_class(
                    &(first < last).then(|| CharClass::new([first..=last]))?,
                ));
            }
            _ => return None,
        }
    }
    (!runs.is_empty()).then_some(runs)
}
