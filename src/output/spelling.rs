//! Letters and words as text that can be read in one way only.
//!
//! A word is bare if it can be: `abc`, `x@y.org`. Otherwise it is written as in a script: `"a b"`,
//! `'open' 'close'`, `ε`. So a bare word has no space and starts with no quote.

use super::json;
use crate::automata::{Alphabet, Letter, LetterId};
use crate::diagnostic::{Code, show};
use crate::language::{Result, Word};
use crate::support::text::{is_visible, literal, push_escaped};

/// A word has a line break, and is to be printed as it is.
const LINE_BREAK: Code = Code::error("kq::line_break");

/// With brackets round the arches, which end at `ends`: `(abc)(cab)a`.
pub fn factorised(word: &Word, ends: &[usize]) -> String {
    let Word { ids: word, alphabet } = word;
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

/// The word as it is, which must fit on one line.
pub fn raw(word: &Word) -> Result<String> {
    let text = word.to_string();
    if text.contains(['\n', '\r']) {
        return Err(LINE_BREAK
            .says(format!(
                "the word {} has a line break, so `--raw` cannot put it on a line",
                show::word(word)
            ))
            .with_help("use `--json` in place of `--raw`"));
    }
    Ok(text)
}

/// About how many bytes a word's text takes.
pub fn size(word: &Word) -> usize {
    if word.alphabet.is_textual() {
        return word.len();
    }
    word.iter().map(|letter| letter.text().len() + 3).sum()
}

/// The bare word that would be read as no word at all.
pub const NONE: &str = "none";

/// Whether a character can stand in a bare word.
#[inline]
pub fn is_bare(c: char) -> bool {
    is_visible(c) && !matches!(c, ' ' | '(' | ')' | '"' | '\'' | 'ε')
}

/// How the letters of one word are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Bare,
    Quoted,
    Named,
    /// Names as they are, for `--raw`.
    Spaced,
    JsonString,
    JsonArray,
}

impl Notation {
    fn of(word: &[LetterId], alphabet: &Alphabet) -> Notation {
        if !alphabet.is_textual() {
            return Notation::Named;
        }
        let chars = || chars(word, alphabet);
        if chars().all(is_bare) && !chars().eq(NONE.chars()) {
            Notation::Bare
        } else {
            Notation::Quoted
        }
    }

    pub fn json(alphabet: &Alphabet) -> Notation {
        if alphabet.is_textual() { Notation::JsonString } else { Notation::JsonArray }
    }

    /// What stands before the letters, between two of them, and after them.
    pub fn frame(self) -> [&'static str; 3] {
        match self {
            Notation::Bare => ["", "", ""],
            Notation::Quoted | Notation::JsonString => ["\"", "", "\""],
            Notation::Named | Notation::Spaced => ["", " ", ""],
            Notation::JsonArray => ["[", ", ", "]"],
        }
    }

    pub fn push(self, word: &[LetterId], alphabet: &Alphabet, text: &mut String) {
        let [open, _, close] = self.frame();
        text.push_str(open);
        self.push_letters(word, alphabet, text);
        text.push_str(close);
    }

    /// Without what stands before and after them.
    pub fn push_letters(self, word: &[LetterId], alphabet: &Alphabet, text: &mut String) {
        if self == Notation::Bare && alphabet.is_textual() {
            return text.extend(chars(word, alphabet));
        }
        let between = self.frame()[1];
        for (place, &id) in word.iter().enumerate() {
            if place > 0 && !between.is_empty() {
                text.push_str(between);
            }
            match (self, alphabet.letter(id)) {
                (Notation::Bare | Notation::Spaced, Letter::Char(c)) => text.push(c),
                (Notation::Quoted, Letter::Char(c)) => push_escaped(c, '"', text),
                (Notation::JsonString, Letter::Char(c)) if c >= ' ' && c != '"' && c != '\\' => {
                    text.push(c);
                }
                (Notation::JsonString, letter) => {
                    let quoted = json::string(&letter.text());
                    text.push_str(&quoted[1..quoted.len() - 1]);
                }
                (Notation::JsonArray, letter) => text.push_str(&json::string(&letter.text())),
                (Notation::Named, letter) => text.push_str(&literal(letter.text().chars(), '\'')),
                (_, letter) => text.push_str(&letter.text()),
            }
        }
    }
}

/// The characters of a word over a textual alphabet.
pub fn chars(word: &[LetterId], alphabet: &Alphabet) -> impl Iterator<Item = char> {
    // For a long word, a table is quicker than a search among the runs for each letter.
    let table = (alphabet.len() < word.len())
        .then(|| Vec::from_iter(alphabet.letters().map(|letter| letter.as_char())));
    word.iter().filter_map(move |&id| match &table {
        Some(table) => table[id],
        None => alphabet.letter(id).as_char(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(names: &[&str], ends: &[usize]) -> String {
        factorised(&Word::from_letters(names), ends)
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
}
