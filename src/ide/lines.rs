//! From offsets in bytes to the positions of editors, which count in UTF-16, and back.

use std::ops::Range;

/// A place in a text. Both numbers count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Lines end at `\n`, `\r\n` or `\r`.
    pub line: u32,
    /// In UTF-16 units.
    pub column: u32,
}

/// The lines of one text. A place inside a character means its start, and one past the end of a line
/// or of the text means that end.
///
/// ```
/// use kq::ide::{LineIndex, Position};
///
/// let lines = LineIndex::new("a\r\n𝔸é!");
/// assert_eq!(lines.position(9), Position { line: 1, column: 3 });
/// assert_eq!(lines.offset(Position { line: 0, column: 7 }), 1);
/// assert_eq!((lines.to_utf16(9), lines.from_utf16(6)), (6, 9));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Without their ends. There is always one.
    lines: Vec<Range<usize>>,
    /// The characters beyond ASCII, in order.
    wide: Vec<Wide>,
}

#[derive(Clone, Debug)]
struct Wide {
    bytes: Range<usize>,
    units: Range<usize>,
}

impl LineIndex {
    /// Takes one pass over the text. Each conversion is then a binary search.
    pub fn new(text: &str) -> LineIndex {
        let (mut lines, mut wide) = (Vec::new(), Vec::new());
        let (mut start, mut units) = (0, 0);
        for (at, c) in text.char_indices() {
            match c {
                '\n' if start > at => {}
                '\n' | '\r' => {
                    lines.push(start..at);
                    start = at + if text[at..].starts_with("\r\n") { 2 } else { 1 };
                }
                _ if c.is_ascii() => {}
                _ => wide.push(Wide {
                    bytes: at..at + c.len_utf8(),
                    units: units..units + c.len_utf16(),
                }),
            }
            units += c.len_utf16();
        }
        lines.push(start..text.len());
        LineIndex { lines, wide }
    }

    /// The line and the column of a byte.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Range { start, end } = self.lines[line];
        let column = self.to_utf16(offset.min(end)) - self.to_utf16(start);
        Position { line: line as u32, column: column as u32 }
    }

    /// The byte at a line and a column.
    pub fn offset(&self, Position { line, column }: Position) -> usize {
        let Some(line) = self.lines.get(line as usize) else { return self.end() };
        self.from_utf16(self.to_utf16(line.start).saturating_add(column as usize)).min(line.end)
    }

    /// The UTF-16 units before a byte, which is how JavaScript indexes a string.
    pub fn to_utf16(&self, offset: usize) -> usize {
        self.convert(offset.min(self.end()), |wide| [&wide.bytes, &wide.units])
    }

    /// The byte after so many UTF-16 units.
    pub fn from_utf16(&self, units: usize) -> usize {
        self.convert(units.min(self.end()), |wide| [&wide.units, &wide.bytes]).min(self.end())
    }

    fn end(&self) -> usize {
        self.lines[self.lines.len() - 1].end
    }

    /// `sides` gives a character's range in the old measure, and then in the new one.
    fn convert(&self, place: usize, sides: fn(&Wide) -> [&Range<usize>; 2]) -> usize {
        let begun = self.wide.partition_point(|wide| sides(wide)[0].start <= place);
        match self.wide[..begun].last().map(sides) {
            None => place,
            Some([old, new]) if place < old.end => new.start,
            Some([old, new]) => new.end + (place - old.end),
        }
    }
}
