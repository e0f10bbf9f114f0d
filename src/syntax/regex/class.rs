//! The sets that classes and their shorthands stand for.

use crate::automata::CharClass;
use crate::diagnostic::{Span, listed, ticked};
use crate::syntax::ast::Spanned;
use crate::syntax::{Fallible, codes, number};
use std::ops::RangeInclusive;

type Ranges = &'static [RangeInclusive<char>];

const DIGIT: Ranges = &['0'..='9'];
const SPACE: Ranges = &['\t'..='\r', ' '..=' '];
const WORD: Ranges = &['0'..='9', 'A'..='Z', '_'..='_', 'a'..='z'];

const POSIX: &[(&str, Ranges)] = &[
    ("alnum", &['0'..='9', 'A'..='Z', 'a'..='z']),
    ("alpha", &['A'..='Z', 'a'..='z']),
    ("ascii", &['\0'..='\x7f']),
    ("blank", &['\t'..='\t', ' '..=' ']),
    ("cntrl", &['\0'..='\x1f', '\x7f'..='\x7f']),
    ("digit", DIGIT),
    ("graph", &['!'..='~']),
    ("lower", &['a'..='z']),
    ("print", &[' '..='~']),
    ("punct", &['!'..='/', ':'..='@', '['..='`', '{'..='~']),
    ("space", SPACE),
    ("upper", &['A'..='Z']),
    ("word", WORD),
    ("xdigit", &['0'..='9', 'A'..='F', 'a'..='f']),
];

/// How a class was opened.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub is_negated: bool,
    pub is_caseless: bool,
}

impl Style {
    /// Cases are folded first, so `(?i)[^a]` has neither `a` nor `A`.
    pub fn of(self, members: &[CharClass]) -> CharClass {
        let class = CharClass::union(members);
        let class = if self.is_caseless { class.caseless() } else { class };
        if self.is_negated { class.negated() } else { class }
    }
}

/// `\d`, `\s`, `\w` or one of their capitals.
pub fn shorthand(written: &str) -> CharClass {
    let ranges = match written {
        r"\d" | r"\D" => DIGIT,
        r"\s" | r"\S" => SPACE,
        _ => WORD,
    };
    let class = CharClass::new(ranges.iter().cloned());
    if written.ends_with(char::is_uppercase) { class.negated() } else { class }
}

/// `[:alpha:]` and its like.
pub fn posix(written: &str, span: Span) -> Fallible<CharClass> {
    let name = written.trim_matches(['[', ':', ']']);
    let known = POSIX.iter().find(|&&(known, _)| known == name);
    known.map(|(_, ranges)| CharClass::new(ranges.iter().cloned())).ok_or_else(|| {
        let names = listed(POSIX.iter().map(|(name, _)| ticked(name)), "and");
        codes::REGEX_SYNTAX
            .says(format!("there is no POSIX class {}", ticked(written)))
            .label(span, "unknown class")
            .with_help(format!("the classes are {names}; negate one as in `[^[:alpha:]]`"))
    })
}

/// An end is absent if a set such as `\w` was written there.
pub fn range(
    from: Spanned<Option<char>>,
    to: Spanned<Option<char>>,
    text: &str,
) -> Fallible<CharClass> {
    let span = from.span.to(to.span);
    let written = |end: Span| &text[end.start..end.end];
    match (from.value, to.value) {
        (Some(first), Some(last)) if first <= last => Ok(CharClass::new([first..=last])),
        (Some(_), Some(_)) => {
            Err(number::backwards(span, &format!("{}-{}", written(to.span), written(from.span))))
        }
        _ => Err(codes::REGEX_SYNTAX
            .says("a range needs a single letter at each end")
            .label(span, "not a range")
            .with_help(format!(
                "for the letter `-`, write `{}\\-{}`",
                written(from.span),
                written(to.span)
            ))),
    }
}
