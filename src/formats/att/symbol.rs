//! The labels that stand for something other than themselves.

use std::borrow::Cow;

/// HFST's, which may stand inside a longer symbol. A colon needs none when it is written.
const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

#[derive(PartialEq, Eq)]
pub enum Symbol<'a> {
    Epsilon,
    Letter(Cow<'a, str>),
    Wildcard,
    /// Such as `@P.case.upper@`: a test or an assignment that reads no letter.
    FlagDiacritic,
}

impl Symbol<'_> {
    pub fn of(field: &str) -> Symbol<'_> {
        match field {
            "<eps>" | "<epsilon>" | "@0@" | "@_EPSILON_SYMBOL_@" | "ε" => Symbol::Epsilon,
            "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" => Symbol::Wildcard,
            _ => match field.as_bytes() {
                [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'] => {
                    Symbol::FlagDiacritic
                }
                bytes if bytes.contains(&b'@') => {
                    let undo = |text: String, &(escape, plain)| text.replace::<&str>(escape, plain);
                    Symbol::Letter(ESCAPES.iter().fold(field.to_owned(), undo).into())
                }
                _ => Symbol::Letter(field.into()),
            },
        }
    }
}

pub fn escaped(letter: &str) -> String {
    let blanks = ESCAPES.iter().filter(|(_, plain)| plain.trim().is_empty());
    blanks.fold(letter.to_owned(), |text, (escape, plain)| text.replace(plain, escape))
}
