//! Values as they appear inside a diagnostic: as a script would write them, and never long.

use super::clipped;
use crate::automata::{Alphabet, CharClass, Letter, LetterRun, notation};
use crate::language::Word;
use crate::patterns::class_text;
use crate::support::decimal::SLOW_BITS;
use crate::support::text::literal;
use num_bigint::BigUint;

/// A word or a number with more letters or digits than this loses its middle.
const LONGEST: usize = 120;

/// The members of an alphabet that are all shown.
const MOST_MEMBERS: usize = 12;

/// What is kept of each end.
const END: usize = 24;

/// A piece of a script, if it is short enough to be repeated in a help.
pub fn snippet(text: &str) -> Option<&str> {
    (text.len() <= LONGEST && !text.contains('\n')).then_some(text)
}

pub fn letter(letter: &Letter) -> String {
    literal(clipped(&letter.text()).chars(), '\'')
}

pub fn word(word: &Word) -> String {
    let length = word.len();
    let part = |places: std::ops::Range<usize>| {
        let letters = word.ids[places].iter().map(|&id| word.alphabet.letter(id));
        if word.alphabet.is_textual() || length == 0 {
            literal(letters.filter_map(|at| at.as_char()), '"')
        } else {
            letters.map(|at| letter(&at)).collect::<Vec<_>>().join(" ")
        }
    };
    if length <= LONGEST {
        return part(0..length);
    }
    format!("{} … {} ({length} letters)", part(0..END), part(length - END..length))
}

pub fn alphabet(alphabet: &Alphabet) -> String {
    format!("{{{}}}", letters(alphabet.runs()))
}

pub fn letters(runs: impl Iterator<Item = LetterRun>) -> String {
    let mut members = notation::members(runs);
    if members.len() > MOST_MEMBERS {
        members.splice(8..members.len() - 1, ["…".to_owned()]);
    }
    members.iter().map(|member| clipped(member)).collect::<Vec<_>>().join(", ")
}

/// The end of a help: an `over` with these letters.
pub fn declaration(runs: impl Iterator<Item = LetterRun>) -> String {
    let alphabet = Alphabet::of_any_size(runs);
    match (typed(&alphabet), alphabet.is_textual() && alphabet.len() > MOST_MEMBERS) {
        (Some(typed), true) => format!("such as `over {typed}` or `over unicode`"),
        (Some(typed), false) => format!("such as `over {typed}`"),
        (None, true) => "such as `over unicode`".to_owned(),
        (None, false) => "with `over`".to_owned(),
    }
}

/// An alphabet as it can be typed after `over`, if that is short. Only a list keeps the order.
pub fn typed(alphabet: &Alphabet) -> Option<String> {
    if alphabet.is_textual() && alphabet.len() > MOST_MEMBERS {
        let class = CharClass::of_runs(alphabet.runs());
        let is_ascii = class == CharClass::printable_ascii();
        return snippet(&if is_ascii { "ascii".to_owned() } else { class_text(&class) })
            .map(str::to_owned);
    }
    let members = alphabet.letters().map(|letter| clipped(&notation::member(&letter)));
    (alphabet.len() <= LONGEST).then(|| format!("{{{}}}", members.collect::<Vec<_>>().join(", ")))
}

/// As `typed`, if no name of a letter is cut short there.
pub fn typed_in_full(alphabet: &Alphabet) -> Option<String> {
    typed(alphabet).filter(|typed| !typed.contains('…'))
}

pub fn number(number: &BigUint) -> String {
    // The first digits of so long a number would take seconds to find.
    if number.bits() > SLOW_BITS {
        return format!("…{:0END$} ({} bits)", number % 10u128.pow(END as u32), number.bits());
    }
    let digits = number.to_string();
    match digits.len() {
        ..=LONGEST => digits,
        length => format!("{}…{} ({length} digits)", &digits[..END], &digits[length - END..]),
    }
}
