//! What is said about a regex that is malformed or outside the dialect.

use super::lexer::{Lexer, Token};
use super::scanner::Feature;
use crate::diagnostic::{Diagnostic, Source, Span, ticked};
use crate::syntax::codes;
use crate::syntax::expectation::Unexpected;

impl Feature {
    pub fn refused(self, span: Span) -> Diagnostic {
        let (name, help) = self.name_and_help();
        codes::UNSUPPORTED_REGEX
            .says(format!("regexes do not support {name}"))
            .label(span, "not in kq's dialect")
            .with_help(help)
    }

    fn name_and_help(self) -> (&'static str, &'static str) {
        match self {
            Feature::LookAhead => (
                "look-ahead",
                "combine whole languages: `/(?=x)y/` is `/x.*/ & /y/`, and `/(?!x)y/` is `/y/ - /x.*/`",
            ),
            Feature::LookBehind => (
                "look-behind",
                "combine whole languages: `/y(?<=x)/` is `/y/ & /.*x/`, and `/y(?<!x)/` is `/y/ - /.*x/`",
            ),
            Feature::BackReference => {
                ("back-references", r"list the cases instead: `/([ab])\1/` is `/aa|bb/`")
            }
            Feature::WordBoundary => (
                r"word boundaries (`\b`, `\B`)",
                r"a regex matches whole words, so leave it out at either end; a backspace is `\x08`",
            ),
            Feature::Possessive => (
                "possessive repeats",
                "leave out the last `+`, or put the first repeat in a group, as in `(a*)+`",
            ),
            Feature::AtomicGroup => ("atomic groups", "use a plain group, `(…)`"),
            Feature::Conditional => ("conditionals", "write the two cases with `|` between them"),
            Feature::Recursion => ("recursion", "to use a part again, name it with `let`"),
            Feature::Comment => ("comment groups", "put the comment after the regex, behind `#`"),
            Feature::Flags => (
                "flags other than `(?i)` and `(?i:…)`",
                r"`.` always matches a line break, and `\d`, `\w` and `\s` are always ASCII",
            ),
            Feature::LateFlag => (
                "the flag `(?i)` after the start",
                "move it to the very start, or mark one part as `(?i:…)`",
            ),
            Feature::Octal => ("octal escapes", r"give the code in hexadecimal, as in `\x00`"),
            Feature::UnicodeProperty => (
                "Unicode properties",
                "list the letters in a class, as in `[a-zà-ÿ]` or `[[:alpha:]]`",
            ),
            Feature::CharacterName => {
                ("named characters", r"write the character, or its code as in `\u{2014}`")
            }
            Feature::NestedClass => (
                "nested classes",
                r"write one class, as in `[a-z0-9]`, or combine regexes with `&` and `-`; the letter is `\[`",
            ),
            Feature::InnerAnchor => (
                "an anchor in mid-word",
                r"a regex matches whole words and needs no anchors; the letters are `\^` and `\$`",
            ),
        }
    }
}

pub fn malformed_group(span: Span) -> Diagnostic {
    codes::REGEX_SYNTAX.says("this starts no known kind of group").label(span, "malformed").with_help(
        r"groups are `(…)`, `(?:…)`, `(?i:…)`, `(?P<name>…)` and `(?<name>…)`; the letter is `\?`",
    )
}

pub fn unknown_escape(written: &str, span: Span) -> Diagnostic {
    let help = match written {
        r"\x" | r"\u" | r"\U" => r"a code point is written `\x41`, `\u0041` or `\u{1F600}`",
        r"\a" => r"the bell is `\x07`",
        r"\e" => r"the escape character is `\x1b`",
        _ => r"a letter needs no backslash, and a backslash is written `\\`",
    };
    codes::BAD_ESCAPE
        .says(format!("regexes do not support the escape {}", ticked(written)))
        .label(span, "unknown or incomplete escape")
        .with_help(help)
}

pub fn loose_space(span: Span) -> Diagnostic {
    codes::SPACE_IN_REGEX
        .says("this space is a letter of the regex")
        .label(span, "a letter, and so part of the alphabet")
        .with_help(r"remove the spaces beside `|`; if the letter is meant, write `\ ` or `[ ]`")
}

pub fn explain(found: Unexpected<Token>, lexer: &Lexer, source: &Source) -> Diagnostic {
    let written = source.slice(found.span);
    let as_letter = |sign: &str| format!("the letter is `\\{}`", sign.get(..1).unwrap_or_default());
    match (found.token, lexer.open_bracket()) {
        (Some(Token::Repeat(_)), _) if lexer.repeats_in_a_row > 1 => codes::REGEX_SYNTAX
            .says(format!("{} repeats a repeat", ticked(written)))
            .label(found.span, "a second repeat")
            .with_help("put the first in a group, as in `(a{2})*`"),
        (Some(Token::Repeat(_)), _) => codes::REGEX_SYNTAX
            .says(format!("there is nothing for {} to repeat", ticked(written)))
            .label(found.span, "expected a letter, a class or a group before this")
            .with_help(format!("any letters at all are `.*`; {}", as_letter(written))),
        (Some(Token::End) | None, Some(open)) => {
            let opener = source.slice(open);
            let (what, closer) =
                if opener.starts_with('[') { ("class", ']') } else { ("group", ')') };
            codes::UNCLOSED
                .says(format!("this {what} is never closed"))
                .label(open, "opened here")
                .with_help(format!("close it with `{closer}`; {}", as_letter(opener)))
        }
        _ => codes::REGEX_SYNTAX
            .says(format!("this {} closes nothing", ticked(written)))
            .label(found.span, "no group is open")
            .with_help(format!("remove it or add a `(`; {}", as_letter(written))),
    }
}
