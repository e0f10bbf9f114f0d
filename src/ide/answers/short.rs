//! An answer on one line.

use crate::diagnostic::quantity;
use crate::support::text::visible;

/// In characters, without the sign that more is left out.
const WIDTH: usize = 60;

/// A number with more digits keeps only its ends.
const MOST_DIGITS: usize = 40;
const KEPT_DIGITS: usize = 12;

/// How the lines of an answer's text are read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Lines,
    /// A value, and details under it in two columns.
    Block,
    /// The first line says all.
    Headline,
    Words,
    /// Cells in columns.
    Grid,
    /// Titles, and then a length and its counts on each line.
    Table,
}

/// As many whole lines as fit, or else the start of the first.
pub fn short(text: &str, shape: Shape, mut has_more: bool) -> String {
    let lines = text.lines().skip((shape == Shape::Table).into());
    let lines = lines.take(if shape == Shape::Headline { 1 } else { usize::MAX });
    let mut short = String::new();
    for (place, line) in lines.filter(|line| !line.is_empty()).enumerate() {
        let part = match (shape, line.trim_start().split_once("  ")) {
            (Shape::Table, Some((length, counts))) => {
                format!("{length}: {}", Vec::from_iter(counts.split_whitespace()).join(", "))
            }
            (Shape::Grid, _) => Vec::from_iter(line.split_whitespace()).join(" "),
            (Shape::Block, Some((label, value))) if place > 0 => {
                format!("{label} {}", value.trim())
            }
            _ if place > 0 && shape != Shape::Lines => line.trim_start().to_owned(),
            _ => line.to_owned(),
        };
        let part = with_short_numbers(&part);
        if place == 0 {
            let end = part.char_indices().nth(WIDTH).map(|(end, _)| end);
            short = visible(&part[..end.unwrap_or(part.len())]);
            if end.is_some() {
                return short + "…";
            }
        } else if short.chars().count() + part.chars().take(WIDTH).count() + 2 <= WIDTH {
            short.extend([if shape == Shape::Words { ", " } else { "; " }, &visible(&part)]);
        } else {
            has_more = true;
            break;
        }
    }
    match shape {
        _ if has_more => short + " …",
        Shape::Words if short.is_empty() => "no words".to_owned(),
        _ => short,
    }
}

/// Each long number as `123…789 (302 digits)`. What follows a quote may be a word, and stays.
fn with_short_numbers(line: &str) -> String {
    let (mut rest, quoted) = line.split_at(line.find('"').unwrap_or(line.len()));
    let mut short = String::new();
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let count = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let (done, end) = rest.split_at(start + count);
        if count <= MOST_DIGITS {
            short += done;
        } else {
            let (head, tail) = (&done[..start + KEPT_DIGITS], &done[done.len() - KEPT_DIGITS..]);
            short += &format!("{head}…{tail} ({})", quantity(count as u64, "digit"));
        }
        rest = end;
    }
    short + rest + quoted
}
