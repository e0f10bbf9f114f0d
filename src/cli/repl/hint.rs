//! The arguments that a command still lacks, shown dim after the cursor.

use super::position::{Arguments, Names, Token, last_statement, open_call, open_query, tokens};
use crate::cli::help::Topic;
use crate::interpreter::{builtin_signature, library};
use crate::queries::{Operands, Query};
use crate::syntax::TokenClass;

pub fn arguments(typed: &str, names: &Names) -> Option<String> {
    let statement = last_statement(&tokens(typed, names));
    let gap = if typed.ends_with(' ') { "" } else { " " };
    match (open_query(&statement), &statement[..]) {
        (Some((query, [])), _) => Some(format!("{gap}{}", query.form().join(" "))),
        (Some((query, rest)), _) if gap.is_empty() => {
            Some(remaining(query, rest)?.join(" ")).filter(|hint| !hint.is_empty())
        }
        (None, [command]) if command.class == TokenClass::Keyword => {
            let form =
                Topic::find(command.text)?.arguments(command.text)?.strip_prefix(' ')?.to_owned();
            Some(format!("{gap}{form}"))
        }
        (None, [.., last]) if ["(", ","].contains(&last.text) => {
            let (name, given) =
                open_call(&statement).filter(|(name, _)| names.iter().all(|it| it.0 != *name))?;
            let of_library = || {
                library::entries()
                    .find(|entry| entry.name == name)
                    .map(|it| it.signature.to_owned())
            };
            let signature = builtin_signature(name).or_else(of_library)?;
            let rest = signature.split_once('(')?.1.splitn(given + 1, ", ").nth(given)?;
            Some(format!("{}{rest}", if given == 0 { "" } else { gap }))
        }
        _ => None,
    }
}

/// The parts of a query's form that `typed` has not filled in, while it has no subject.
pub fn remaining(query: &Query, typed: &[Token]) -> Option<Vec<String>> {
    let arguments = Arguments::of(query, typed);
    let is_over = |token: &Token| {
        token.class == TokenClass::Comment || ["==", "!=", "<", ">", ">="].contains(&token.text)
    };
    let is_language = query.operands == Operands::Extreme
        && typed.first().is_some_and(|first| first.class != TokenClass::Modifier);
    if arguments.has_subject || is_language || typed.iter().any(is_over) {
        return None;
    }
    let last = arguments.modifiers.last().map(|last| last.text);
    let mut forms = query.modifiers.iter().filter_map(|modifier| modifier.form().split_once(' '));
    if let Some((_, operand)) = forms.find(|&(keyword, _)| Some(keyword) == last) {
        return Some(vec![operand.to_owned()]);
    }
    let operands = query.operands.form().len();
    let given = if last.is_none() { arguments.given.min(operands) } else { operands };
    // A bracket that opened in an operand which has been given no longer closes.
    let parts = query.form().into_iter().skip(given).map(|part| match given {
        0 => part,
        _ => part.replace("]]", "]"),
    });
    Some(
        parts
            .filter(|part| !keyword_of(part).is_some_and(|keyword| arguments.has(keyword)))
            .collect(),
    )
}

/// The first word of a part such as `[mod N]`, unless it is an operand.
pub fn keyword_of(part: &str) -> Option<&str> {
    part.strip_prefix('[')?
        .split([' ', ']'])
        .next()
        .filter(|word| word.bytes().all(|b| b.is_ascii_lowercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_shrinks_as_arguments_are_typed() {
        let hint = |typed| arguments(typed, &Names::new()).unwrap_or_default();
        assert_eq!(hint("esu"), " K [of Σ] [in EXPR]");
        assert_eq!(hint("/a/; assert not esu "), "K [of Σ] [in EXPR]");
        assert_eq!(hint("count <= 10^9 + 7 "), "[K] [perfect] [paths] [mod N] [of Σ] [in EXPR]");
        assert_eq!(hint("count 6 2 paths "), "[perfect] [mod N] [of Σ] [in EXPR]");
        assert_eq!(hint("count 6 2 mod "), "N");
        assert_eq!(hint("accepts 'on' 'off' "), "[in EXPR]");
        assert_eq!(hint("draw \"a.svg\" histogram "), "M [paths] [of Σ] [in EXPR]");
        assert_eq!(hint("let "), "NAME = EXPR");
        assert_eq!(hint("for n in 1..3 { print [esu "), "K [of Σ] [in EXPR]");
        assert_eq!(hint("near("), "E, d)");
        assert_eq!(hint("window(3, minimal(A),"), " times)");
        for none in [
            "count 6",
            "count 6 2 in ",
            "assert count 6 2 == ",
            "cou",
            "univ A ",
            "/count ",
            "names",
            "draw \"a.svg\" in",
        ] {
            assert_eq!(hint(none), "", "{none}");
        }
    }
}
