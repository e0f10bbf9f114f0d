//! The text on states and edges.

use crate::automata::{Alphabet, EdgeWeight, Letter, LetterSet};
use crate::support::text::visible;
use unicode_width::UnicodeWidthChar;

pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 16.0;
/// So many letters in a row are shown as a range.
const SHORTEST_RANGE: usize = 3;
/// In characters. Longer text is broken into a block that is about as high as wide.
const LABEL_WIDTH: usize = 18;
const NAME_WIDTH: usize = 12;

#[derive(Clone, Default)]
pub struct Caption {
    pub lines: Vec<String>,
}

impl Caption {
    pub fn of_name(name: &str) -> Caption {
        let name = visible(name);
        let width = NAME_WIDTH.max((2 * name.chars().count()).isqrt());
        // A member such as `q_0` of a set is not broken.
        let words = name.split_inclusive([' ', ',']).flat_map(|word| {
            let is_long = word.chars().count() > width;
            word.split_inclusive(move |c| is_long && c == '_')
        });
        let cut = |word: &str| {
            Vec::from_iter(Vec::from_iter(word.chars()).chunks(width + 4).map(String::from_iter))
        };
        Caption::wrapped(words.flat_map(cut), width)
    }

    pub fn of_edge(has_epsilon: bool, letters: &LetterSet, alphabet: &Alphabet) -> Caption {
        let letters: Vec<Letter> = letters.iter().map(|id| alphabet.letter(id)).collect();
        let mut items = Vec::from_iter(has_epsilon.then(|| "ε".to_owned()));
        for run in letters.chunk_by(is_next) {
            match run {
                [first, .., last] if run.len() >= SHORTEST_RANGE => {
                    items.push(format!("{}-{}", shown(first), shown(last)));
                }
                _ => items.extend(run.iter().map(shown)),
            }
        }
        items.iter_mut().rev().skip(1).for_each(|item| item.push_str(", "));
        let length: usize = items.iter().map(|item| item.chars().count()).sum();
        Caption::wrapped(items.into_iter(), LABEL_WIDTH.max((3 * length).isqrt()))
    }

    /// The letters of an edge with their weight.
    pub fn of_weighted(letters: &LetterSet, weight: &EdgeWeight, alphabet: &Alphabet) -> Caption {
        let mut caption = Caption::of_edge(false, letters, alphabet);
        caption.lines.last_mut().expect("an edge has a letter").push_str(&format!(" @ {weight}"));
        caption
    }

    /// A guess on the wide side, since the viewer chooses the font.
    pub fn width(&self) -> f64 {
        let ems = |c: char| match c {
            'i' | 'j' | 'l' | ' ' | ',' | '.' | '\'' | '-' | ':' | ';' | '!' | '|' => 0.36,
            'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
            _ if c.is_ascii_lowercase() || c.is_ascii_digit() => 0.64,
            _ => [0.0, 0.76, 1.1][c.width().unwrap_or(1).min(2)],
        };
        let widths = self.lines.iter().map(|line| line.chars().map(ems).sum::<f64>());
        FONT_SIZE * widths.fold(0.0, f64::max)
    }

    pub fn height(&self) -> f64 {
        LINE_HEIGHT * self.lines.len() as f64
    }

    pub fn bytes(&self) -> usize {
        self.lines.iter().map(String::len).sum()
    }

    fn wrapped(words: impl Iterator<Item = String>, width: usize) -> Caption {
        let (mut lines, mut used) = (Vec::<String>::new(), 0);
        for word in words {
            let length = word.chars().count();
            match lines.last_mut().filter(|_| used + length <= width) {
                Some(line) => line.push_str(&word),
                None => {
                    lines.push(word);
                    used = 0;
                }
            }
            used += length;
        }
        lines.iter_mut().for_each(|line| line.truncate(line.trim_end().len()));
        Caption { lines }
    }
}

/// A range of characters stays among letters or among digits, where a reader knows the order.
fn is_next(letter: &Letter, next: &Letter) -> bool {
    let number = |letter: &Letter| {
        letter.text().parse::<u64>().ok().filter(|number| number.to_string() == letter.text())
    };
    match (letter.as_char(), next.as_char()) {
        (Some(c), Some(next)) => {
            u32::from(c) + 1 == u32::from(next)
                && (c.is_ascii_alphanumeric() == next.is_ascii_alphanumeric())
        }
        _ => number(letter).zip(number(next)).is_some_and(|(a, b)| b.checked_sub(a) == Some(1)),
    }
}

/// In quotes if it could pass for ε, for a speck of the edge, or for the punctuation of a list.
fn shown(letter: &Letter) -> String {
    let text = visible(&letter.text());
    if matches!(&*text, "ε" | "." | "_") || text.contains([' ', ',', '-', '\'']) {
        format!("'{}'", text.replace('\'', "\\'"))
    } else {
        text
    }
}
