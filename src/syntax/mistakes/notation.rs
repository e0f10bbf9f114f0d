//! The notation of other tools and of mathematics.

use super::Mistake;
use crate::diagnostic::{Help, Span};
use crate::syntax::instead_of;
use crate::syntax::token::Token;

const SLICE: &str = "a slice has both ends, as in `w[1..3]` or `w[1..-1]`";

impl Mistake<'_> {
    /// The help for the notation of another tool.
    pub(super) fn habit(&self) -> Option<Help> {
        use Token::*;
        let (written, next) = (self.text(self.at), self.token(self.at + 1));
        let (start, span) = (self.span(0).start, self.span(self.at));
        Some(match self.token(self.at) {
            _ if ["//", "/*", "--"]
                .iter()
                .any(|&sign| self.source.text[start..].starts_with(sign)) =>
            {
                Help::new("a comment starts with `#`").fix(Span::new(start, start + 2), "#")
            }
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
