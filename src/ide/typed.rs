//! A text as it was typed, beside the `Source` that is parsed.
//!
//! A source has no byte-order mark, only `\n` as a line end, and accents joined to their letters. The
//! two texts are compared once, and agree everywhere but in the places that this finds.

use super::{File, LineIndex, Location};
use crate::diagnostic::Span;
use crate::support::accents::clusters;
use std::ops::Range;

pub struct Typed {
    pub text: String,
    pub lines: LineIndex,
    /// In order.
    changes: Vec<Change>,
}

struct Change {
    typed: Range<usize>,
    parsed: Range<usize>,
}

impl Typed {
    /// `parsed` is what a `Source` has made of `text`.
    pub fn new(text: String, parsed: &str) -> Typed {
        let mark = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let mut changes = vec![Change { typed: 0..mark, parsed: 0..0 }];
        let (mut ours, mut theirs) = (mark, 0);
        loop {
            let pairs = text[ours..].bytes().zip(parsed[theirs..].bytes());
            let same = text[ours..].floor_char_boundary(pairs.take_while(|(a, b)| a == b).count());
            (ours, theirs) = (ours + same, theirs + same);
            let cluster = |rest| clusters(rest).next().map_or(0, |(cluster, _)| cluster.len());
            let lengths = match text.as_bytes()[ours..] {
                [] => break,
                [b'\r', b'\n', ..] => (2, 1),
                [b'\r', ..] => (1, 1),
                _ => (cluster(&text[ours..]), cluster(&parsed[theirs..])),
            };
            let (typed, parsed) = (ours..ours + lengths.0, theirs..theirs + lengths.1);
            (ours, theirs) = (typed.end, parsed.end);
            changes.push(Change { typed, parsed });
        }
        Typed { lines: LineIndex::new(&text), text, changes }
    }

    /// A span that ends inside a changed place takes in all of it.
    pub fn range(&self, span: Span) -> Range<usize> {
        let place = |offset: usize, inside: fn(&Range<usize>) -> usize| {
            let begun = self.changes.partition_point(|change| change.parsed.start <= offset);
            let Change { typed, parsed } = &self.changes[begun - 1];
            match offset {
                _ if offset >= parsed.end => typed.end + (offset - parsed.end),
                _ if offset == parsed.start => typed.start,
                _ => inside(typed),
            }
        };
        let start = self.text.floor_char_boundary(place(span.start, |typed| typed.start));
        start
            ..self.text.ceil_char_boundary(
                place(span.end, |typed| typed.end).clamp(start, self.text.len()),
            )
    }

    /// The offset in the source of one in the typed text.
    pub fn parsed(&self, offset: usize) -> usize {
        let offset = self.text.floor_char_boundary(offset);
        let begun = self.changes.partition_point(|change| change.typed.start <= offset);
        let Change { typed, parsed } = &self.changes[begun - 1];
        offset.checked_sub(typed.end).map_or(parsed.start, |past| parsed.end + past)
    }

    pub fn location(&self, file: File, span: Span) -> Location {
        let range = self.range(span);
        // An editor that opens a file does not show its byte-order mark.
        let is_hidden = file != File::This && self.text.starts_with('\u{feff}');
        let [start, end] = [range.start, range.end].map(|offset| {
            let mut position = self.lines.position(offset);
            position.column -= u32::from(is_hidden && position.line == 0);
            position
        });
        Location { file, range, start, end }
    }
}
