//! A random language: how a script defines it, and what the oracle knows of it.

use crate::definitions::{Word, index, qualifies, words_up_to};
use crate::machine::Machine;
use crate::pattern::{Dice, Pattern, random_automaton};
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// Words up to this length are enumerated.
pub const LONGEST: usize = 7;

/// Each is in the order that an inferred alphabet has.
const ALPHABETS: [&[&str]; 6] =
    [&["a"], &["a", "b"], &["a", "b"], &["a", "b", "c"], &["9", "10"], &["go", "halt", "x"]];

pub struct Case {
    /// Makes the language current.
    pub definition: String,
    pub letters: Vec<&'static str>,
    pub machine: Machine,
    /// The words up to `LONGEST`, shorter ones first, each with its number of paths.
    pub words: Vec<(Word, u64)>,
}

/// `LEN K`, with the modifiers that choose what is counted.
#[derive(Clone)]
pub struct Slice {
    pub lengths: RangeInclusive<usize>,
    pub k: usize,
    pub perfect: bool,
    pub paths: bool,
}

pub fn cases(dice: &mut Dice, count: usize) -> Vec<Case> {
    let random = |_| {
        let letters = *dice.pick(&ALPHABETS);
        let mut order = letters.to_vec();
        order.rotate_left(dice.below(letters.len()));
        let declared = dice.one_in(3).then_some(order);
        Case::random(dice, "L", letters, declared)
    };
    (0..count).map(random).collect()
}

impl Case {
    pub fn random(
        dice: &mut Dice,
        name: &str,
        written: &[&'static str],
        declared: Option<Vec<&'static str>>,
    ) -> Case {
        let over =
            declared.as_ref().map_or(String::new(), |d| format!("over {{{}}}", d.join(", ")));
        let (definition, mut machine) = if dice.one_in(3) {
            let (lines, machine) = random_automaton(dice, written);
            (format!("automaton {name} {over} {{ {lines} }}"), machine)
        } else {
            let size = 2 + dice.below(6);
            let pattern = Pattern::random(dice, written.len(), size);
            let is_regex = written.iter().all(|letter| letter.len() == 1);
            let (text, slash) = (pattern.text(written, is_regex), if is_regex { "/" } else { "" });
            (format!("let {name} = {slash}{text}{slash} {over}"), pattern.machine())
        };
        let used = machine.used_letters().into_iter().map(|letter| written[letter]);
        let letters = declared.clone().unwrap_or_else(|| used.collect());
        if letters.is_empty() || machine.letters.len() > 30 {
            return Case::random(dice, name, written, declared);
        }
        for letter in &mut machine.letters {
            let place = letters.iter().position(|&other| other == written[*letter]);
            *letter = place.unwrap_or(usize::MAX);
        }
        let counted = words_up_to(letters.len(), LONGEST).map(|word| (machine.paths(&word), word));
        let words = counted.filter(|&(paths, _)| paths > 0).map(|(n, word)| (word, n)).collect();
        Case { definition, letters, machine, words }
    }

    pub fn index(&self, word: &[usize]) -> usize {
        index(word, self.letters.len())
    }

    /// The words of a slice, shorter ones first, each with what it adds to a count.
    pub fn members(&self, slice: &Slice) -> Vec<(Word, u64)> {
        assert!(*slice.lengths.end() <= LONGEST);
        let words = self.words.iter().filter(|(word, _)| {
            slice.lengths.contains(&word.len())
                && qualifies(word, self.letters.len(), slice.k, slice.perfect)
        });
        words.map(|(word, paths)| (word.clone(), if slice.paths { *paths } else { 1 })).collect()
    }

    pub fn count(&self, slice: &Slice) -> u64 {
        self.members(slice).iter().map(|(_, weight)| weight).sum()
    }

    /// As often a word of the language as any word.
    pub fn random_word(&self, dice: &mut Dice) -> Word {
        if self.words.is_empty() || dice.one_in(2) {
            return dice.word(self.letters.len(), LONGEST);
        }
        dice.pick(&self.words).0.clone()
    }

    /// The word as a query takes it.
    pub fn written(&self, word: &[usize]) -> String {
        let letters: Vec<_> = word.iter().map(|&letter| self.letters[letter]).collect();
        match self.is_textual() || word.is_empty() {
            true => format!("\"{}\"", letters.concat()),
            false => format!("'{}'", letters.join("' '")),
        }
    }

    pub fn json(&self, word: &[usize]) -> Value {
        let letters: Vec<_> = word.iter().map(|&letter| self.letters[letter]).collect();
        if self.is_textual() { json!(letters.concat()) } else { json!(letters) }
    }

    pub fn parse(&self, word: &Value) -> Word {
        let place = |name: &str| self.letters.iter().position(|&other| other == name).unwrap();
        match self.is_textual() {
            true => word.as_str().unwrap().chars().map(|c| place(&c.to_string())).collect(),
            false => word.as_array().unwrap().iter().map(|l| place(l.as_str().unwrap())).collect(),
        }
    }

    fn is_textual(&self) -> bool {
        self.letters.iter().all(|letter| letter.len() == 1)
    }
}

impl Slice {
    pub fn random(dice: &mut Dice) -> Slice {
        let most = LONGEST - dice.below(4) * dice.below(3);
        let least = [most, 0, dice.below(most + 1)][dice.below(3)];
        let k = *dice.pick(&[0, 1, 1, 1, 2, 2, 3]);
        Slice { lengths: least..=most, k, perfect: dice.one_in(3), paths: dice.one_in(3) }
    }

    pub fn of_words(dice: &mut Dice) -> Slice {
        Slice { paths: false, ..Slice::random(dice) }
    }

    pub fn of_length(&self, length: usize) -> Slice {
        Slice { lengths: length..=length, ..*self }
    }

    pub fn modifiers(&self) -> String {
        let given = [(self.perfect, " perfect"), (self.paths, " paths")];
        given.iter().filter(|(is_given, _)| *is_given).map(|(_, text)| *text).collect()
    }

    /// `K` and the modifiers.
    pub fn without_lengths(&self) -> String {
        format!("{}{}", self.k, self.modifiers())
    }

    pub fn written(&self) -> String {
        let lengths = match self.lengths.clone().into_inner() {
            (least, most) if least == most => most.to_string(),
            (0, most) => format!("<={most}"),
            (least, most) => format!("{least}..{most}"),
        };
        format!("{lengths} {}", self.without_lengths())
    }
}
