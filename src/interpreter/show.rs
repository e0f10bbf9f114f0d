//! Values as they appear inside a diagnostic: as a script would write them, and never long.

use crate::automata::{Alphabet, Letter, LetterId};
use crate::budget::{Budget, Limited};
use crate::counting::Count;
use crate::support::decimal;
use num_bigint::BigUint;

/// A word or a number with more letters or digits than this loses its middle.
const LONGEST: usize = 120;

/// What is kept of each end.
const END: usize = 24;

fn escaped(text: &str, quote: char) -> String {
    let escape = |c: char| match c {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        _ if c == quote || c == '\\' => format!("\\{c}"),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A name or a piece of a script.
pub fn text(text: &str) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A piece of a script, if it is short enough to be repeated in a help.
pub fn snippet(text: &str) -> Option<&str> {
    (text.len() <= LONGEST && !text.contains('\n')).then_some(text)
}

pub fn letter(letter: &Letter) -> String {
    format!("'{}'", escaped(&text(&letter.text()), '\''))
}

pub fn word(word: &[LetterId], alphabet: &Alphabet) -> String {
    spelt(word.len(), |place| &alphabet[word[place]], alphabet.is_textual())
}

/// The word whose letters `at` gives: a string if `is_textual`, else named letters.
pub fn spelt<'a>(length: usize, at: impl Fn(usize) -> &'a Letter, is_textual: bool) -> String {
    let part = |places: std::ops::Range<usize>| {
        let letters = places.map(&at);
        if is_textual || length == 0 {
            format!("\"{}\"", escaped(&letters.map(Letter::text).collect::<String>(), '"'))
        } else {
            letters.map(letter).collect::<Vec<_>>().join(" ")
        }
    };
    if length <= LONGEST {
        return part(0..length);
    }
    format!("{} … {} ({length} letters)", part(0..END), part(length - END..length))
}

pub fn alphabet(alphabet: &Alphabet) -> String {
    let entry = |entry: &Letter| {
        let is_bare = entry.text().chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_bare { text(&entry.text()) } else { letter(entry) }
    };
    let list = |letters: &[Letter]| letters.iter().map(entry).collect::<Vec<_>>().join(", ");
    match alphabet.letters() {
        all if all.len() <= 12 => format!("{{{}}}", list(all)),
        all => format!("{{{}, …, {}}}", list(&all[..8]), list(&all[all.len() - 1..])),
    }
}

pub fn number(number: &BigUint, budget: &Budget) -> Limited<String> {
    let digits = decimal::print(number, budget)?;
    Ok(match digits.len() {
        ..=LONGEST => digits,
        length => format!("{}…{} ({length} digits)", &digits[..END], &digits[length - END..]),
    })
}

pub fn count(count: &Count, budget: &Budget) -> Limited<String> {
    match count {
        Count::Finite(finite) => number(finite, budget),
        Count::Infinite => Ok("infinite".to_owned()),
    }
}
