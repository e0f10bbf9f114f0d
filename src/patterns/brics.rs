//! Tells the operators of dk.brics and Lucene from the letters that they are in other dialects.

#[derive(Clone, Copy)]
pub enum BricsOperator {
    Intersection,
    Complement,
    Numbers,
}

impl BricsOperator {
    /// The one that a sign between two parts of a regex stands as, if any.
    pub fn of(before: &str, sign: char, after: &str) -> Option<BricsOperator> {
        match sign {
            '&' if joins_patterns(before, after) => Some(BricsOperator::Intersection),
            '~' if after.starts_with('(') => Some(BricsOperator::Complement),
            '<' => {
                let rest = after_digits(after_digits(after)?.strip_prefix('-')?)?;
                rest.starts_with('>').then_some(BricsOperator::Numbers)
            }
            _ => None,
        }
    }
}

/// A repeat is looked for among so many characters on each side of `&`.
const REACH: usize = 40;

fn joins_patterns(before: &str, after: &str) -> bool {
    let is_repeat = |c: char| "*+{".contains(c);
    let has_operands = !before.is_empty()
        && !after.is_empty()
        && !before.ends_with(['(', '|', '&'])
        && !after.starts_with([')', '|', '&', '?', '*', '+', '{', '#']);
    let has_patterns = before.ends_with([')', ']', '*', '+', '}', '?', '.'])
        && after.starts_with(['(', '[', '.', '~'])
        || before.chars().rev().take(REACH).any(is_repeat)
            && after.chars().take(REACH).any(is_repeat);
    // As in `&amp;` and `&page=`.
    let is_named =
        after.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').starts_with([';', '=']);
    has_operands && has_patterns && !is_named
}

fn after_digits(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit()))
        .filter(|rest| rest.len() < text.len())
}

/// The regex with a backslash before each sign that looks like an operator. None has one yet.
pub(super) fn escaped(regex: &str) -> String {
    let mut text = String::with_capacity(regex.len());
    for (at, sign) in regex.char_indices() {
        if BricsOperator::of(&regex[..at], sign, &regex[at + sign.len_utf8()..]).is_some() {
            text.push('\\');
        }
        text.push(sign);
    }
    text
}
