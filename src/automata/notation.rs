//! Letters as they stand in a set, for answers and messages alike.

use super::Letter;
use crate::support::text::{is_visible, literal};

/// Consecutive characters are written as a range from this many on.
const SHORTEST_RANGE: usize = 7;

/// The members of a set of letters, as in `over {…}`, but with ranges.
pub fn members<'a>(letters: impl IntoIterator<Item = &'a Letter>) -> Vec<String> {
    let letters: Vec<&Letter> = letters.into_iter().collect();
    let follows = |first: &&Letter, second: &&Letter| {
        first.as_char().zip(second.as_char()).is_some_and(|(a, b)| a as u32 + 1 == b as u32)
    };
    let mut members = Vec::new();
    for run in letters.chunk_by(follows) {
        if run.len() >= SHORTEST_RANGE {
            members.push(format!("{}-{}", member(run[0]), member(run[run.len() - 1])));
        } else {
            members.extend(run.iter().copied().map(member));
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
        let set: Vec<Letter> = ('a'..='z').chain(['0', '1', ',']).map(Letter::Char).collect();
        assert_eq!(members(&set), ["a-z", "0", "1", "','"]);
    }
}
