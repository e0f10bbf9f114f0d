//! Letters and states as they stand in a set or a table, for answers and messages alike.

use super::{Letter, LetterRun};
use crate::support::text::{is_visible, literal, only_char};

/// Consecutive characters are written as a range from this many on.
const SHORTEST_RANGE: u32 = 7;

/// The members of a set of letters, as in `over {…}`, but with ranges.
pub fn members(runs: impl IntoIterator<Item = LetterRun>) -> Vec<String> {
    spelt_runs(runs, member)
}

/// The letters above a column of a transition table.
pub fn heading(runs: impl IntoIterator<Item = LetterRun>) -> String {
    spelt_runs(runs, |letter| quoted_unless(is_plain_heading, &letter.text())).join(",")
}

/// Any other could be taken for an ε-move, or for the heading of the accepting states.
pub fn is_plain_heading(letter: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() && is_visible(c) && !"εϵɛλΛΣF".contains(c);
    let is_number = !letter.is_empty() && letter.bytes().all(|byte| byte.is_ascii_digit());
    is_number || only_char(letter).is_some_and(is_plain)
}

pub fn state_name(name: &str) -> String {
    quoted_unless(is_plain_name, name)
}

/// One word, or a set such as `{p,q}`. `over` starts the line of a table that orders its letters.
pub fn is_plain_name(name: &str) -> bool {
    let signs = if name.starts_with('{') && name.ends_with('}') { "_{,}" } else { "_" };
    !matches!(name, "" | "over")
        && name.chars().all(|c| signs.contains(c) || c.is_alphanumeric() && is_visible(c))
}

fn quoted_unless(is_plain: fn(&str) -> bool, text: &str) -> String {
    if is_plain(text) { text.to_owned() } else { literal(text.chars(), '\'') }
}

fn spelt_runs(
    runs: impl IntoIterator<Item = LetterRun>,
    member: fn(&Letter) -> String,
) -> Vec<String> {
    let mut members = Vec::new();
    for run in runs {
        if run.len >= SHORTEST_RANGE {
            members.push(format!("{}-{}", member(&run.first), member(&run.letter(run.len - 1))));
        } else {
            members.extend(run.letters().map(|letter| member(&letter)));
        }
    }
    members
}

pub fn member(letter: &Letter) -> String {
    let name = letter.text();
    if name != "ε" && name.chars().all(|c| c == '_' || c.is_alphanumeric() && is_visible(c)) {
        return name.into_owned();
    }
    literal(name.chars(), '\'')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_runs_of_letters_are_ranges() {
        let set = ('a'..='z').chain(['0', '1', ',']).map(Letter::Char);
        let set = crate::automata::Alphabet::of_any_size(set);
        assert_eq!(members(set.runs()), ["a-z", "0", "1", "','"]);
    }
}
