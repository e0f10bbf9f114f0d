//! Tells the `+` of textbooks, which is union, from the `+` of regexes, which repeats.

use crate::support::CompactSort;
use std::collections::BTreeSet;

/// An open bracket, or the whole text.
#[derive(Default)]
struct Level {
    /// The `+` between two operands.
    signs: Vec<usize>,
    /// It has a class, an escape or another sign that textbooks lack.
    is_foreign: bool,
}

/// Where the text of a regex has a `+` that looks like union, in order.
///
/// That is one between two operands, in brackets that hold only the signs of a textbook, as in
/// `(0+1)*`. Outside brackets it takes more, since `a+b` is an everyday regex.
pub fn union_signs(text: &str) -> Vec<usize> {
    let (mut level, mut outer, mut found) = (Level::default(), Vec::new(), Vec::new());
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '|' => return Vec::new(),
            '(' => outer.push(std::mem::take(&mut level)),
            ')' => {
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                level.is_foreign |= inner.is_foreign;
                found.extend(inner.signs.into_iter().filter(|_| !inner.is_foreign));
            }
            '+' if is_infix(text, at) => level.signs.push(at),
            '\\' | '[' => {
                level.is_foreign = true;
                let mut last = chars.next();
                while c == '['
                    && let Some((_, inside)) = last
                {
                    if inside == '\\' {
                        chars.next();
                    }
                    last = chars.next().filter(|&(_, next)| next != ']');
                }
            }
            _ => level.is_foreign |= !is_operand(c) && c != '*' && c != ' ',
        }
    }
    if !level.is_foreign && (!found.is_empty() || is_bare_union(text, &level.signs)) {
        found.append(&mut level.signs);
    }
    found.compact_sort();
    found
}

fn is_operand(c: char) -> bool {
    c.is_alphanumeric() || c == '∅'
}

/// A space on one side only is a letter, as in `a +b`.
fn is_infix(text: &str, at: usize) -> bool {
    let (before, after) = (&text[..at], &text[at + 1..]);
    before.ends_with(' ') == after.starts_with(' ')
        && before.trim_end_matches(' ').ends_with(|c| is_operand(c) || c == ')' || c == '*')
        && after.trim_start_matches(' ').starts_with(|c| is_operand(c) || c == '(')
}

/// Whether the `signs` outside all brackets are unions, as in `0+1`, `a + b` and `ab+ba`.
fn is_bare_union(text: &str, signs: &[usize]) -> bool {
    let (Some(&first), Some(&last)) = (signs.first(), signs.last()) else { return false };
    let letters: BTreeSet<char> = text.chars().filter(|&c| is_operand(c)).collect();
    let is_long = |operand: &str| operand.chars().filter(|&c| is_operand(c)).nth(1).is_some();
    text[..first].ends_with([' ', '*'])
        || letters.iter().any(|&c| "ελ∅".contains(c))
        || letters.iter().all(|&c| "012".contains(c))
        || letters.iter().all(|&c| "abcd".contains(c))
            && (signs.len() > 1 || is_long(&text[..first]) && is_long(&text[last..]))
}
