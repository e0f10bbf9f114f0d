//! How courses spell the signs of an expression.

use super::textbook::Sign;
use crate::automata::{Letter, Repetition};
use crate::budget::Cap;
use crate::diagnostic::Spanned;

/// The characters of the longest spelling, and one more.
const LOOK_AHEAD: usize = 13;

/// A sign that could also be letters.
pub struct Spelling {
    pub length: usize,
    /// None stands for nothing, as a dot between two factors does.
    pub sign: Option<Sign>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Of LaTeX, such as `\cup`.
    Command,
    /// What is typed for a sign that the keyboard lacks, such as `U` for `∪`.
    StandIn,
    Mark,
}

const STAR: Option<Sign> = Some(Sign::Repeat(Repetition::ANY));
const PLUS: Option<Sign> = Some(Sign::Repeat(Repetition::SOME));

/// Blanks separate the spellings of a row. One comes before any other that it starts with.
const SPELLINGS: [(&str, Option<Sign>, Kind); 20] = [
    (r"\cup \mid", Some(Sign::Union), Kind::Command),
    (r"\epsilon \varepsilon \eps \lambda \Lambda", Some(Sign::EmptyWord), Kind::Command),
    (r"\emptyset \varnothing \phi \varphi \Phi", Some(Sign::Nothing), Kind::Command),
    (r"\Sigma", Some(Sign::AnyLetter), Kind::Command),
    (r"\ast \star ^\ast ^\star ^{\ast} ^{\star}", STAR, Kind::Command),
    (r"\cdot \circ \left \right \, \;", None, Kind::Command),
    (r"\{", Some(Sign::Open), Kind::Command),
    (r"\}", Some(Sign::Close), Kind::Command),
    ("U", Some(Sign::Union), Kind::StandIn),
    ("epsilon eps lambda $ ɛ ∊", Some(Sign::EmptyWord), Kind::StandIn),
    ("φ ϕ Φ", Some(Sign::Nothing), Kind::StandIn),
    ("Ø ø ⌀ {}", Some(Sign::Nothing), Kind::Mark),
    ("Σ ∑", Some(Sign::AnyLetter), Kind::Mark),
    ("^* ^{*} ^∗ ⋆", STAR, Kind::Mark),
    ("^+ ^{+} ⁺", PLUS, Kind::Mark),
    ("?", Some(Sign::Repeat(Repetition::OPTIONAL)), Kind::Mark),
    (". ⋅ •", None, Kind::Mark),
    ("{", Some(Sign::Open), Kind::Mark),
    ("}", Some(Sign::Close), Kind::Mark),
    (",", Some(Sign::Union), Kind::Mark),
];

/// The one that `rest` starts with.
pub fn spelling(rest: &[Spanned<char>]) -> Option<Spelling> {
    if rest[0].value.is_ascii_alphanumeric() && !"Uel".contains(rest[0].value) {
        return None;
    }
    let text: String = rest.iter().take(LOOK_AHEAD).map(|next| next.value).collect();
    let listed = SPELLINGS.iter().find_map(|(spellings, sign, kind)| {
        let length = spellings.split(' ').find(|known| text.starts_with(known))?.chars().count();
        Some(Spelling { length, sign: sign.clone(), kind: *kind })
    });
    listed.or_else(|| power(&text))
}

/// `³`, `^3` or `^{12}`. `0^21` is none, since its `1` may be a letter.
fn power(text: &str) -> Option<Spelling> {
    let leading = |text: &str, digits: &str| -> String {
        let value = |c| digits.chars().position(|digit| digit == c);
        text.chars().map_while(value).map(|value| value.to_string()).collect()
    };
    let (digits, marks) = match (text.strip_prefix("^{"), text.strip_prefix('^')) {
        (Some(rest), _) => (rest.split_once('}')?.0.to_owned(), 3),
        (_, Some(rest)) => (Some(leading(rest, "0123456789")).filter(|one| one.len() == 1)?, 1),
        _ => (leading(text, "⁰¹²³⁴⁵⁶⁷⁸⁹"), 0),
    };
    let count = Cap::Repetition.check(digits.parse::<u64>().ok()?).ok()? as u32;
    let sign = Some(Sign::Repeat(Repetition { least: count, most: Some(count) }));
    Some(Spelling { length: digits.len() + marks, sign, kind: Kind::Mark })
}

/// What a character is by itself. A blank is nothing.
pub fn plain(sign: char) -> Option<Sign> {
    Some(match sign {
        '+' | '|' | '∪' => Sign::Union,
        '*' | '∗' => Sign::Repeat(Repetition::ANY),
        '(' => Sign::Open,
        ')' => Sign::Close,
        'ε' | 'ϵ' | 'λ' | 'Λ' | '!' => Sign::EmptyWord,
        '∅' => Sign::Nothing,
        _ if sign.is_whitespace() || "·∘".contains(sign) => return None,
        _ => Sign::Letter(Letter::Char(sign)),
    })
}
