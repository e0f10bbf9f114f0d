//! Letters and words as text that can be read in one way only.
//!
//! A word is bare if it can be: `abc`, `x@y.org`. Otherwise it is written as in a script: `"a b"`,
//! `'open' 'close'`, `ε`. So a bare word has no space and starts with no quote.

use crate::automata::{Alphabet, Letter, LetterId};
use crate::diagnostic::is_visible;
use std::fmt::Write;

/// Consecutive characters are written as a range from this many on.
const SHORTEST_RANGE: usize = 7;

pub fn word(word: &[LetterId], alphabet: &Alphabet) -> String {
    factorised(word, &[], alphabet)
}

/// With brackets round the arches, which end at `ends`: `(abc)(cab)a`.
pub fn factorised(word: &[LetterId], ends: &[usize], alphabet: &Alphabet) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }
    let notation = Notation::of(word, alphabet);
    let mut text = String::with_capacity(word.len() + 2 * ends.len());
    let mut start = 0;
    for &end in ends {
        text.push('(');
        notation.push(&word[start..end], alphabet, &mut text);
        text.push(')');
        start = end;
    }
    if start < word.len() {
        if start > 0 && notation == Notation::Named {
            text.push(' ');
        }
        notation.push(&word[start..], alphabet, &mut text);
    }
    text
}

/// About how many bytes a word's text takes.
pub fn size(word: &[LetterId], alphabet: &Alphabet) -> usize {
    if alphabet.is_textual() {
        return word.len();
    }
    word.iter().map(|&id| alphabet[id].text().len() + 3).sum()
}

/// The members of a set of letters, as in `over {…}`, but with ranges.
pub fn letters<'a>(letters: impl IntoIterator<Item = &'a Letter>) -> Vec<String> {
    let letters: Vec<&Letter> = letters.into_iter().collect();
    let follows = |first: &&Letter, second: &&Letter| {
        first.as_char().zip(second.as_char()).is_some_and(|(a, b)| a as u32 + 1 == b as u32)
    };
    let mut members = Vec::new();
    for run in letters.chunk_by(follows) {
        if run.len() >= SHORTEST_RANGE {
            members.push(format!("{}-{}", letter(run[0]), letter(run[run.len() - 1])));
        } else {
            members.extend(run.iter().copied().map(letter));
        }
    }
    members
}

fn letter(letter: &Letter) -> String {
    let name = letter.text();
    if name != "ε" && name.chars().all(|c| c == '_' || c.is_alphanumeric() && is_visible(c)) {
        return name.into_owned();
    }
    let mut text = String::new();
    push_quoted(name.chars(), '\'', &mut text);
    text
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    Bare,
    Quoted,
    Named,
}

impl Notation {
    fn of(word: &[LetterId], alphabet: &Alphabet) -> Notation {
        if !alphabet.is_textual() {
            return Notation::Named;
        }
        let chars = || chars(word, alphabet);
        let is_plain = |c: char| is_visible(c) && !matches!(c, ' ' | '(' | ')' | '"' | '\'' | 'ε');
        if chars().all(is_plain) && !chars().eq("none".chars()) {
            Notation::Bare
        } else {
            Notation::Quoted
        }
    }

    fn push(self, word: &[LetterId], alphabet: &Alphabet, text: &mut String) {
        match self {
            Notation::Bare => text.extend(chars(word, alphabet)),
            Notation::Quoted => push_quoted(chars(word, alphabet), '"', text),
            Notation::Named => {
                for (place, &id) in word.iter().enumerate() {
                    if place > 0 {
                        text.push(' ');
                    }
                    push_quoted(alphabet[id].text().chars(), '\'', text);
                }
            }
        }
    }
}

/// The characters of a word over a textual alphabet.
pub fn chars(word: &[LetterId], alphabet: &Alphabet) -> impl Iterator<Item = char> {
    word.iter().filter_map(|&id| alphabet[id].as_char())
}

fn push_quoted(chars: impl Iterator<Item = char>, quote: char, text: &mut String) {
    text.push(quote);
    for c in chars {
        match c {
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            _ if c == quote || c == '\\' => text.extend(['\\', c]),
            _ if is_visible(c) => text.push(c),
            _ => _ = write!(text, "{}", c.escape_unicode()),
        }
    }
    text.push(quote);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(names: &[&str], ends: &[usize]) -> String {
        let alphabet = Alphabet::inferred(names.iter().map(|name| Letter::new(name))).unwrap();
        let ids = names.iter().map(|name| alphabet.find(&Letter::new(name)).unwrap());
        factorised(&ids.collect::<Vec<_>>(), ends, &alphabet)
    }

    #[test]
    fn a_word_is_quoted_when_it_could_be_misread() {
        assert_eq!(spelt(&["a", "@", "b"], &[]), "a@b");
        assert_eq!(spelt(&[], &[]), "ε");
        assert_eq!(spelt(&["ε"], &[]), "\"ε\"");
        assert_eq!(spelt(&["n", "o", "n", "e"], &[]), "\"none\"");
        assert_eq!(spelt(&["a", " ", "\n", "\x1b", "\u{a0}"], &[]), r#""a \n\u{1b}\u{a0}""#);
        assert_eq!(spelt(&["it's", "a"], &[]), r"'it\'s' 'a'");
    }

    #[test]
    fn arches_differ_from_brackets_that_are_letters() {
        assert_eq!(spelt(&["a", "b", "a"], &[2]), "(ab)a");
        assert_eq!(spelt(&["(", ")", "("], &[2]), r#"("()")"(""#);
        assert_eq!(spelt(&["on", "off", "on"], &[2]), "('on' 'off') 'on'");
    }

    #[test]
    fn long_runs_of_letters_are_ranges() {
        let set: Vec<Letter> = ('a'..='z').chain(['0', '1', ',']).map(Letter::Char).collect();
        assert_eq!(letters(&set), ["a-z", "0", "1", "','"]);
    }
}
