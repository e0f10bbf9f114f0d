//! Finds a table's header and its rows of states, below any title.

use super::cells::{self, Marks, Separator};
use crate::budget::{Budget, Growth, Limited};

/// The lines among which the header is looked for.
const TOP_LINES: usize = 8;

/// No one lines up a longer line by eye, and placing its cells takes time in the square of its bytes.
const WIDEST_ALIGNED: usize = 1_000;

/// What people write above the names of the states.
const CORNER_WORDS: [&str; 16] = [
    "state",
    "states",
    "present",
    "current",
    "from",
    "input",
    "inputs",
    "symbol",
    "symbols",
    "δ",
    "delta",
    "σ",
    "sigma",
    "q",
    "transition",
    "name",
];

pub struct Table<'a> {
    pub header: &'a str,
    /// The heading of each column after that of the names.
    pub columns: Vec<&'a str>,
    /// Whether the header says that the first column has states.
    pub has_corner_word: bool,
    pub rows: Vec<Row<'a>>,
    /// Lines such as `start: p`: their marks, and their lists of states.
    pub remarks: Vec<(Marks, &'a str)>,
}

pub struct Row<'a> {
    pub line: &'a str,
    pub marks: Marks,
    pub name: &'a str,
    /// None if blanks alone separate them, and it is not clear which are missing.
    pub cells: Option<Vec<&'a str>>,
}

impl<'a> Table<'a> {
    pub fn of(text: &'a str, separator: Separator, budget: &Budget) -> Limited<Option<Table<'a>>> {
        let mut meter = budget.meter(Growth::Input);
        let (mut lines, mut remarks, mut bytes) = (Vec::new(), Vec::new(), 0);
        for line in cells::lines(text) {
            meter.admit::<[&str; 2]>(line.len())?;
            if let Some(remark) = remark(line) {
                remarks.push(remark);
                continue;
            }
            let cells = separator.cells(line);
            bytes += 2 * size_of_val(&cells[..]) + size_of::<Row>();
            meter.spend_holding(line.len(), || bytes)?;
            lines.push((line, cells));
        }
        Ok(arranged(&lines, separator == Separator::Blanks).map(|table| Table { remarks, ..table }))
    }
}

fn remark(line: &str) -> Option<(Marks, &str)> {
    let (word, states) = line.split_once([':', '='])?;
    Some((Marks::named(word.trim())?, states.trim_matches([' ', '\t', ',', ';'])))
}

fn is_corner(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    !cell.contains(':')
        && words.clone().any(|word| word != "q")
        && words.all(|word| CORNER_WORDS.contains(&word))
}

/// The marks that a row starts with, and the place and text of its name.
fn named<'a>(cells: &[&'a str]) -> Option<(Marks, usize, &'a str)> {
    let mut marks = Marks::default();
    cells.iter().enumerate().find_map(|(place, cell)| {
        let (own, name) = Marks::of(cell);
        marks = marks.and(own);
        (!name.is_empty()).then_some((marks, place, name))
    })
}

fn filled(cells: &[&str]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn arranged<'a>(lines: &[(&'a str, Vec<&'a str>)], is_aligned: bool) -> Option<Table<'a>> {
    let is_marked = |cells: &[&str]| named(cells).is_some_and(|(marks, ..)| marks.any());
    let marked = lines.iter().skip(1).position(|(_, cells)| is_marked(cells)).map(|at| at + 1);
    let (model_line, model) = &lines[marked.unwrap_or(lines.len().checked_sub(1)?)];
    let (_, name_place, model_name) = named(model)?;
    // Where blanks separate, a mark shifts the cells of its own row only.
    let lead = if is_aligned { 0 } else { name_place };
    let width = model.len() - name_place;
    let top = &lines[..marked.unwrap_or(lines.len() - 1).min(TOP_LINES)];
    let has_corner = |cells: &[&str]| {
        let is_open =
            cells.get(lead).is_some_and(|cell| cell.is_empty()) && filled(&cells[lead..]) > 0;
        is_open || cells.iter().take(lead + 1).any(|cell| is_corner(cell)) && filled(cells) > 1
    };
    let fits = |cells: &[&str]| match is_aligned {
        true => cells.len() + 1 >= width && !cells.is_empty(),
        false => {
            filled(cells) + 1 >= filled(&model[lead..])
                && (filled(cells) > 1 || width == 2 && top.len() == 1)
        }
    };
    let place = (top.iter().rposition(|(_, cells)| has_corner(cells)))
        .or_else(|| {
            top.iter().position(|(line, cells)| {
                fits(cells) && (!is_aligned || line.starts_with([' ', '\t']))
            })
        })
        .or_else(|| top.iter().position(|(_, cells)| fits(cells)))?;
    let ((header, headings), body) = (&lines[place], &lines[place + 1..]);
    let has_corner_word = headings.iter().take(lead + 1).any(|cell| is_corner(cell));
    let corner = if is_aligned {
        let words = headings
            .iter()
            .take_while(|cell| is_corner(cell) || matches!(**cell, "/" | "\\" | "Q"));
        let widest =
            body.iter().filter_map(|(_, cells)| Some(cells.len() - named(cells)?.1)).max()?;
        let is_over_names = column(header, headings[0])
            < column(model_line, model_name) + model_name.chars().count();
        words.count().max(usize::from(is_over_names && headings.len() >= widest))
    } else if let Some(place) = headings.iter().take(lead + 1).position(|cell| is_corner(cell))
        && headings.len() < model.len()
    {
        // The column of the marks has no cell in the header.
        place + 1
    } else if has_corner(headings) || headings.len() >= model.len() {
        lead + 1
    } else {
        // The header has no cell above the names.
        headings.iter().take_while(|cell| cell.is_empty()).count()
    };
    let columns = headings.get(corner..).filter(|columns| filled(columns) > 0)?.to_vec();
    let row = |&(line, ref cells): &(&'a str, Vec<&'a str>)| {
        let (marks, place, name) =
            named(&cells[..if is_aligned { cells.len() } else { cells.len().min(lead + 1) }])
                .or_else(|| named(cells).filter(|&(_, place, _)| place < lead))
                .unwrap_or((Marks::default(), 0, &line[..0]));
        let rest = cells.get(place + 1..).unwrap_or_default();
        match is_aligned {
            true => aligned(Row { line, marks, name, cells: None }, rest, header, &columns),
            false => Row { line, marks, name, cells: Some(rest.to_vec()) },
        }
    };
    let rows = body.iter().map(row).collect();
    Some(Table { header, columns, has_corner_word, rows, remarks: Vec::new() })
}

/// Where a cell starts on the screen, with a tab stop at every eighth place.
fn column(line: &str, cell: &str) -> usize {
    let before = cells::through(line, line, &cell[..0]);
    before.chars().fold(0, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 })
}

/// A row with too few cells has left some blank, so each of the others must stand under one letter.
fn aligned<'a>(row: Row<'a>, mut cells: &[&'a str], header: &str, columns: &[&str]) -> Row<'a> {
    let mut marks = row.marks;
    while let [first, rest @ ..] = cells
        && cells.len() > columns.len()
        && let (own, "") = Marks::of(first)
        && *first != "-"
    {
        (marks, cells) = (marks.and(own), rest);
    }
    if cells.len() >= columns.len() {
        return Row { marks, cells: Some(cells.to_vec()), ..row };
    }
    if header.len().max(row.line.len()) > WIDEST_ALIGNED {
        return row;
    }
    let extent = |line, cell: &str| column(line, cell)..column(line, cell) + cell.chars().count();
    let headings: Vec<_> = columns.iter().map(|heading| extent(header, heading)).collect();
    let mut placed = vec![&row.line[..0]; columns.len()];
    for &cell in cells {
        let own = extent(row.line, cell);
        let mut above =
            (0..).zip(&headings).filter(|(_, it)| it.start < own.end && own.start < it.end);
        match (above.next(), above.next()) {
            (Some((at, _)), None) if placed[at].is_empty() => placed[at] = cell,
            _ => return row,
        }
    }
    Row { marks, cells: Some(placed), ..row }
}
