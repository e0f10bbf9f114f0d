//! The arguments that a command still lacks, shown dim after the cursor.

use super::position::{Arguments, Token, last_statement, without_assert};
use crate::cli::help::Topic;
use crate::syntax::{TokenClass, keywords};

pub fn arguments(typed: &str) -> Option<String> {
    let statement = last_statement(typed);
    let asked = Some(without_assert(&statement)).filter(|rest| !rest.is_empty());
    let (command, rest) = asked.unwrap_or(&statement).split_first()?;
    let form = Topic::find(command.text)?.arguments(command.text)?;
    if rest.is_empty() {
        let gap = if typed.ends_with(' ') { "" } else { " " };
        return Some(format!("{gap}{}", form.strip_prefix(' ')?));
    }
    if !typed.ends_with(' ') || !keywords::QUERIES.contains(&command.text) {
        return None;
    }
    if command.text == "univ" && !["min", "max"].contains(&rest[0].text) {
        return None;
    }
    Some(remaining(command.text, form, rest)?.join(" ")).filter(|hint| !hint.is_empty())
}

/// The parts of a query's form that `typed` has not filled in, while it has no subject.
pub fn remaining<'f>(query: &str, form: &'f str, typed: &[Token]) -> Option<Vec<&'f str>> {
    let arguments = Arguments::of(query, typed);
    let is_compared = typed.iter().any(|token| ["==", "!=", "<", ">", ">="].contains(&token.text));
    if arguments.has_subject || is_compared || typed.iter().any(|t| t.class == TokenClass::Comment)
    {
        return None;
    }
    let parts = parts(form);
    let first_modifier = parts.iter().position(|part| modifier(part).is_some());
    let (positional, modifiers) = parts.split_at(first_modifier.unwrap_or(parts.len()));
    let given = if arguments.modifiers.is_empty() { arguments.given } else { positional.len() };
    let mut remaining: Vec<&str> = positional.iter().copied().skip(given).collect();
    for part in modifiers {
        let (name, operand) = modifier(part)?;
        if arguments.modifiers.last().is_some_and(|last| last.text == name) && !operand.is_empty() {
            return Some(vec![operand]);
        }
        remaining.extend((!arguments.has(name)).then_some(part));
    }
    Some(remaining)
}

/// The name and the operand of a part such as `[mod N]`.
pub fn modifier(part: &str) -> Option<(&str, &str)> {
    let inside = part.strip_prefix('[')?.strip_suffix(']')?;
    let (name, operand) = inside.split_once(' ').unwrap_or((inside, ""));
    (name == "in" || keywords::MODIFIERS.contains(&name)).then_some((name, operand))
}

/// Splits at the spaces outside brackets.
fn parts(form: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = form.split(|c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        c == ' ' && depth == 0
    });
    parts.filter(|part| !part.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_shrinks_as_arguments_are_typed() {
        let hint = |typed| arguments(typed).unwrap_or_default();
        assert_eq!(hint("esu"), " K [in EXPR]");
        assert_eq!(hint("/a/; assert not esu "), "K [in EXPR]");
        assert_eq!(hint("count <= 10^9 + 7 "), "K [perfect] [paths] [mod N] [in EXPR]");
        assert_eq!(hint("count 6 2 paths "), "[perfect] [mod N] [in EXPR]");
        assert_eq!(hint("count 6 2 mod "), "N");
        assert_eq!(hint("accepts 'on' 'off' "), "[in EXPR]");
        assert_eq!(hint("let "), "NAME = EXPR");
        for none in [
            "count 6",
            "count 6 2 in ",
            "assert count 6 2 == ",
            "cou",
            "univ A ",
            "/count ",
            "names",
        ] {
            assert_eq!(hint(none), "", "{none}");
        }
    }
}
