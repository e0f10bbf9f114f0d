//! The sets that classes and their shorthands stand for.

use super::flags::Flags;
use super::tree::Class;
use super::{unicode, warnings};
use crate::automata::{CharClass, Folding};
use crate::diagnostic::{Diagnostic, Span, listed, ticked};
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

/// The names of Java's ASCII classes, which are POSIX's with capitals.
const JAVA: &[&str] = &[
    "Alnum", "Alpha", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct",
    "Space", "Upper", "XDigit",
];

/// How a class was opened.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub is_negated: bool,
    pub flags: Flags,
}

impl Style {
    /// Cases are folded first, so `(?i)[^a]` has neither `a` nor `A`.
    pub fn of(
        self,
        members: &[Class],
        span: Span,
        text: &str,
        found: &mut Vec<Diagnostic>,
    ) -> Class {
        let letters = CharClass::union(members.iter().map(|member| &member.letters));
        let spelt_out = CharClass::union(members.iter().map(|member| &member.spelt_out));
        if lacks_a_case(&spelt_out, &letters, self.flags) {
            warnings::once(found, warnings::ascii_case(span, text));
        }
        let letters = letters.folded(self.flags.folding());
        match self.is_negated {
            true => letters.negated().into(),
            false => Class { letters, spelt_out, is_bare_dot: false },
        }
    }
}

/// Whether `i` leaves out another case of a letter that is not ASCII, though no `a` asks for that.
pub fn lacks_a_case(spelt_out: &CharClass, letters: &CharClass, flags: Flags) -> bool {
    if !flags.is_caseless || flags.is_unicode.is_some() {
        return false;
    }
    let ascii = CharClass::new(['\0'..='\x7f']);
    let lacking =
        spelt_out.without(&ascii).folded(Folding::Unicode).without(&ascii).without(letters);
    // No one misses a variant, such as the rounded ᲀ of в, to which no change of case leads back.
    lacking.runs().flatten().any(|letter| {
        letter.to_uppercase().flat_map(char::to_lowercase).eq([letter])
            || letter.is_uppercase()
                && letter.to_lowercase().flat_map(char::to_uppercase).eq([letter])
    })
}

/// The letters of `\w`.
pub fn word_letters(is_unicode: bool) -> CharClass {
    shorthand(r"\w", is_unicode)
}

/// `\d`, `\s`, `\w` or one of their capitals.
pub fn shorthand(written: &str, is_unicode: bool) -> CharClass {
    let (ranges, in_unicode) = match written {
        r"\d" | r"\D" => (DIGIT, &unicode::DIGIT),
        r"\s" | r"\S" => (SPACE, &unicode::SPACE),
        _ => (WORD, &unicode::WORD),
    };
    let class = if is_unicode {
        CharClass::clone(in_unicode)
    } else {
        CharClass::new(ranges.iter().cloned())
    };
    if written.ends_with(char::is_uppercase) { class.negated() } else { class }
}

fn posix_named(name: &str) -> Option<CharClass> {
    let known = POSIX.iter().find(|&&(known, _)| known == name);
    known.map(|(_, ranges)| CharClass::new(ranges.iter().cloned()))
}

/// The `[:alpha:]` or its like that `text` starts with.
pub fn posix_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("[:")?;
    let is_named = |name: &&str| rest.strip_prefix(name).is_some_and(|end| end.starts_with(":]"));
    POSIX.iter().map(|&(name, _)| name).find(is_named).map(|name| &text[..name.len() + 4])
}

/// `[:alpha:]`, `[:^alpha:]` and their like.
pub fn posix(written: &str, span: Span, flags: Flags) -> Fallible<CharClass> {
    let class = posix_named(written.trim_matches(['[', ':', '^', ']'])).ok_or_else(|| {
        let names = listed(POSIX.iter().map(|(name, _)| ticked(name)), "and");
        codes::REGEX_SYNTAX
            .says(format!("there is no POSIX class {}", ticked(written)))
            .label(span, "unknown class")
            .with_help(format!("the classes are {names}"))
    })?;
    Ok(if written.contains('^') { class.folded(flags.folding()).negated() } else { class })
}

/// `\pL`, `\p{Greek}`, `\P{Alpha}` and their like.
pub fn property(written: &str, span: Span, flags: Flags) -> Fallible<CharClass> {
    let name = written[2..].trim_matches(['{', '}']);
    let is_negated = written.starts_with(r"\P") != name.starts_with('^');
    let name = name.strip_prefix('^').unwrap_or(name);
    let class = if JAVA.contains(&name) {
        posix_named(&name.to_ascii_lowercase()).map(|class| class.folded(flags.folding()))
    } else {
        let folding = if flags.is_caseless { Folding::Unicode } else { Folding::None };
        unicode::property(name).map(|class| class.folded(folding))
    };
    let class = class.ok_or_else(|| unicode::unknown_property(name, span))?;
    Ok(if is_negated { class.negated() } else { class })
}

/// The ends are code points, since one may be a surrogate.
pub fn range(from: Spanned<u32>, to: Spanned<u32>, text: &str) -> Fallible<Class> {
    let written = |end: Span| &text[end.start..end.end];
    if from.value > to.value {
        let (first, last) = (written(from.span), written(to.span));
        let error = number::backwards(from.span.to(to.span), &format!("{last}-{first}"));
        let is_sign =
            |end| char::from_u32(end).is_some_and(|c| c.is_ascii_punctuation() || c == ' ');
        return Err(match (first, last) {
            ("a", "Z") => {
                error.with_help("both cases are `a-zA-Z`").with_fix(from.span.to(to.span), "a-zA-Z")
            }
            _ if is_sign(from.value) || is_sign(to.value) => error
                .with_help(format!(
                    "for three letters, write `{first}\\-{last}`; a range starts with its lower end"
                ))
                .with_fix(from.span.to(to.span), format!("{first}\\-{last}")),
            _ => error,
        });
    }
    Ok(Class::spelling(CharClass::of_code_points(std::iter::once(from.value..to.value + 1))))
}

/// `a-\d` is no range, so its dash is a letter.
pub fn with_dash(letter: u32, set: Class) -> Class {
    let dash = u32::from('-');
    let spelt_out = CharClass::of_code_points([letter..letter + 1, dash..dash + 1]);
    Class { letters: CharClass::union([&spelt_out, &set.letters]), spelt_out, is_bare_dot: false }
}
