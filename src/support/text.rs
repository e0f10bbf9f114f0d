//! Which characters show as themselves, and how the others are written.

use crate::budget::{Budget, Growth, Limited};
use unicode_normalization::char::{canonical_combining_class, is_combining_mark};
use unicode_normalization::{IsNormalized, is_nfc_quick};
use unicode_width::UnicodeWidthStr;

/// A wider cell pushes the rest of its own line on, and leaves the other lines as they are.
const WIDEST_COLUMN: usize = 40;
pub const COLUMN_GAP: usize = 2;

/// The character of a text that has exactly one.
pub fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// Whether a character can be written bare beside any other: no editor, XML parser or Unicode
/// normalisation will drop or change it.
pub fn is_inert(c: char) -> bool {
    !c.is_control()
        && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
        && canonical_combining_class(c) == 0
        && is_nfc_quick(std::iter::once(c)) == IsNormalized::Yes
}

/// Whether a character shows as itself: no control, blank other than a space, or loose accent.
#[inline]
pub fn is_visible(c: char) -> bool {
    if c.is_ascii() { !c.is_ascii_control() } else { c.escape_debug().len() == 1 && is_inert(c) }
}

/// For reading: with an escape for each character that would not show.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        let is_joined_mark = !shown.is_empty() && is_combining_mark(c);
        if is_joined_mark || is_visible(c) {
            shown.push(c);
        } else {
            shown.extend(c.escape_default());
        }
    }
    shown
}

/// As a script has the characters between two `quote`s.
pub fn literal(chars: impl Iterator<Item = char>, quote: char) -> String {
    let mut text = String::from(quote);
    chars.for_each(|c| push_escaped(c, quote, &mut text));
    text.push(quote);
    text
}

/// Adds a character as a script has it between two `quote`s.
#[inline]
pub fn push_escaped(c: char, quote: char, text: &mut String) {
    match c {
        '\n' | '\t' => text.extend(c.escape_default()),
        _ if c == quote || c == '\\' => text.extend(['\\', c]),
        _ if is_visible(c) => text.push(c),
        _ => text.extend(c.escape_unicode()),
    }
}

pub fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    widths
}

/// A line for each row, with the cells in columns.
pub fn aligned(rows: &[Vec<String>], budget: &Budget) -> Limited<Vec<String>> {
    let (widths, mut meter, mut bytes) = (column_widths(rows), budget.meter(Growth::Output), 0);
    let line = |row: &Vec<String>| {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.extend(
                [cell, &" ".repeat(COLUMN_GAP + width.saturating_sub(cell.width()))]
                    .map(String::as_str),
            );
        }
        line.truncate(line.trim_end().len());
        bytes += 2 * line.len();
        meter.spend_holding(line.len(), || bytes).map(|()| line)
    };
    rows.iter().map(line).collect()
}
