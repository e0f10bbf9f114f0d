//! The notation of other tools and of mathematics.

use super::Mistake;
use crate::diagnostic::{Help, Source, Span};
use crate::syntax::instead_of;
use crate::syntax::token::Token;

const SLICE: &str = "a slice has both ends, as in `w[1..3]` or `w[1..-1]`";

/// The help for the sign of another language's comment, if one stands at `start`.
pub fn foreign_comment(source: &Source, start: usize) -> Option<Help> {
    let line = source.text[start..].lines().next()?;
    let (sign, rest) =
        line.split_at_checked(2).filter(|(sign, _)| ["//", "/*", "--"].contains(sign))?;
    let note = match (sign, rest.split_once("*/")) {
        ("/*", Some((note, after))) => after.trim().is_empty().then_some(note.trim_end()),
        _ => Some(rest),
    };
    let fix = note.map(|note| (Span::new(start, start + line.len()), format!("#{note}")));
    Some(Help::new("a comment starts with `#`").fixes(fix))
}

/// The help for a wrong regex that starts as `/* a note` does.
pub fn as_comment(source: &Source, literal: Span) -> Option<Help> {
    let after = source.slice(literal).strip_prefix("/*")?;
    (after.is_empty() || after.starts_with(' ')).then(|| foreign_comment(source, literal.start))?
}

impl Mistake<'_> {
    /// The help for `7 // 2`, whose second slash has opened a regex.
    pub(super) fn double_slash(&self) -> Option<Help> {
        let is_second = self.previous() == Token::Slash && self.touches(self.at);
        (is_second && self.text(self.at).starts_with('/')).then(|| {
            let signs = Span::new(self.span(self.at - 1).start, self.span(self.at).start + 1);
            let (before, after) =
                (!self.touches(self.at - 1), self.text(self.at)[1..].starts_with(' '));
            let blank = |is_there| if is_there { "" } else { " " };
            Help::new("`div` divides and rounds down, and a comment starts with `#`")
                .fix(signs, format!("{}div{}", blank(before), blank(after)))
                .fix(signs, "#")
        })
    }

    /// The help for the notation of another tool.
    pub(super) fn habit(&self) -> Option<Help> {
        use Token::*;
        let (written, next) = (self.text(self.at), self.token(self.at + 1));
        let span = self.span(self.at);
        Some(match self.token(self.at) {
            _ if let Some(help) = foreign_comment(self.source, self.span(0).start) => help,
            Colon | Question if self.at == 0 => {
                let help = Help::new("a command has no sign before it: `help`, `quit`");
                help.fixes(
                    self.touches(1).then(|| (span, if next == End { "help" } else { "" }.into())),
                )
            }
            _ if written == "." && matches!(next, Query(_)) => {
                "a query comes first and its language last, as in `count 3 0 in A`".into()
            }
            _ if written == "."
                && matches!(self.previous(), Regex | String)
                && matches!(next, Regex | String) =>
            {
                Help::new("a concatenation needs no sign: write `E F`")
                    .fix(self.with_blanks(self.at), " ")
            }
            Colon if self.is_in_index() => SLICE.into(),
            Dots if self.is_in_index() && self.found.allows("REGEX") => {
                Help::new(SLICE).fixes((self.previous() == OpenIndex).then(|| (span, "0..".into())))
            }
            CloseSquare if self.is_in_index() && self.found.allows("REGEX") => Help::new(SLICE)
                .fixes((self.previous() == Dots).then(|| (span.before(), "-1".into()))),
            Colon if matches!(self.token(0), Keyword("for" | "if" | "else")) => {
                "a body goes in braces, as in `for n in 1..3 { print n }`".into()
            }
            Name if self.query().is_some() => return instead_of(self.source, span),
            _ if self.token(0) == Name && self.token(1) != Assign && !self.is_head_defined => {
                return instead_of(self.source, self.span(0));
            }
            _ => return None,
        })
    }

    /// The help for a sign that kq does not have.
    pub(super) fn foreign_sign(&self) -> Option<Help> {
        let (span, spaced) = (self.span(self.at), self.with_blanks(self.at));
        let (help, ours) = match self.text(self.at) {
            "∪" => ("a union is written `|`", "|"),
            "∩" => ("an intersection is written `&`", "&"),
            "¬" | "!" => {
                let help =
                    Help::new("a complement is written `~E`, and a truth is denied with `not`");
                let denial = if self.touches(self.at + 1) { "not " } else { "not" };
                let is_claim =
                    matches!(self.previous(), Token::Keyword("assert" | "if" | "and" | "or"));
                let signs = if is_claim { [denial, "~"] } else { ["~", denial] };
                let signs = signs.into_iter().filter(|sign| self.found.allows(sign.trim_end()));
                let is_prefix = !self.found.allows("|");
                return Some(
                    help.fixes(signs.filter(|_| is_prefix).map(|sign| (span, sign.into()))),
                );
            }
            "−" | "–" | "—" | "∖" => ("write a plain `-`", "-"),
            "\\" if self.found.allows("|") && !self.touches(self.at + 1) => {
                ("a difference is written `-`", "-")
            }
            "≤" | "⊆" => ("write `<=`", "<="),
            "≥" => ("write `>=`", ">="),
            "≠" => ("write `!=`", "!="),
            "∞" => (
                "all lengths are `any`, and an answer may be `infinite`",
                if matches!(self.previous(), Token::Query(_)) { "any" } else { "infinite" },
            ),
            "·" | "∘" => {
                let sign = if self.previous() == Token::Number { " * " } else { " " };
                return Some(
                    Help::new("a concatenation needs no sign: write `E F`").fix(spaced, sign),
                );
            }
            "%" => return Some(Help::new("a remainder is written `mod`").fix(spaced, " mod ")),
            _ => return None,
        };
        Some(Help::new(help).fix(span, ours))
    }

    fn is_in_index(&self) -> bool {
        self.open_bracket().is_some_and(|open| self.tokens.contains(&(Token::OpenIndex, open)))
    }
}
