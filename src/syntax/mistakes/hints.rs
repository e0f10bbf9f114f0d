//! The way forward from an error that is told by what was expected.

use super::Mistake;
use super::commands::RULES;
use crate::diagnostic::{Diagnostic, Span, excerpt, ticked};
use crate::queries::{Modifier, Operands};
use crate::syntax::keywords::commands;
use crate::syntax::query::{example, modifiers_of, numbers_first};
use crate::syntax::token::Token;
use crate::syntax::{codes, instead_of, regex};

impl Mistake<'_> {
    pub(super) fn hint(&self) -> String {
        self.habit()
            .map(str::to_owned)
            .or_else(|| self.hint_from_token())
            .or_else(|| self.hint_from_place())
            .unwrap_or_else(|| self.form_of_statement())
    }

    /// The help for the notation of another tool.
    pub(super) fn habit(&self) -> Option<&'static str> {
        use Token::*;
        let (written, next) = (self.text(self.at), self.token(self.at + 1));
        let statement = &self.source.text[self.span(0).start..];
        Some(match self.token(self.at) {
            _ if ["//", "/*", "--"].iter().any(|&sign| statement.starts_with(sign)) => {
                "a comment starts with `#`"
            }
            Colon | Question if self.at == 0 => "a command has no sign before it: `help`, `quit`",
            _ if written == "." && matches!(next, Query(_)) => {
                "a query comes first and its language last, as in `count 3 0 in A`"
            }
            _ if written == "."
                && matches!(self.previous(), Regex | String)
                && matches!(next, Regex | String) =>
            {
                "a concatenation needs no sign: write `E F`"
            }
            Colon if self.is_in_index() => "a slice has both ends, as in `w[1..3]` or `w[1..-1]`",
            Dots | CloseSquare if self.is_in_index() && self.found.allows("REGEX") => {
                "a slice has both ends, as in `w[1..3]` or `w[1..-1]`"
            }
            Colon if matches!(self.token(0), Keyword("for" | "if" | "else")) => {
                "a body goes in braces, as in `for n in 1..3 { print n }`"
            }
            Name if self.query().is_some() => return instead_of(written),
            _ if self.token(0) == Name && self.token(1) != Assign && !self.is_head_defined => {
                return instead_of(self.text(0));
            }
            _ => return None,
        })
    }

    /// What the unexpected token most likely meant.
    fn hint_from_token(&self) -> Option<String> {
        use Token::*;
        let (written, allows) = (self.text(self.at), |terminal| self.found.allows(terminal));
        let hint = match self.token(self.at) {
            Assign if self.at == 1 && self.token(0) == Name => {
                let name = excerpt(self.text(0));
                return Some(format!("to define it, write `let {name} = …`; to compare, use `==`"));
            }
            Assign if self.at == 2 && self.token(0) == Name && self.touches(self.at) => {
                let [name, sign] = [0, 1].map(|place| excerpt(self.text(place)));
                return Some(format!("to change it, write `let {name} = {name} {sign} …`"));
            }
            Assign if self.previous() == CloseParen && self.token(1) == OpenCall => {
                "to define a function, put `let` before it"
            }
            Assign if allows("==") => "to compare, write `==`",
            Equal if allows("=") => "a definition has a single `=`",
            CloseParen | CloseSquare | CloseBrace if self.open_bracket().is_none() => {
                "no bracket is open here, so remove this one or add its partner"
            }
            Bar | Ampersand if self.previous() == self.token(self.at) => {
                "one sign is enough for languages; truths are joined by `and` and `or`"
            }
            Slash if self.previous() == Slash => "`div` divides and rounds down",
            Query(_) | Keyword("explain") if self.query().is_some() && !allows("END") => {
                "a query reaches as far right as it can, so put each in brackets: `(count 3) * (count 4)`"
            }
            Plus | Minus | Star | Slash | Caret | OpenIndex if self.query().is_some() => {
                "to go on with a query's value, put the query in brackets"
            }
            Comma if allows(")") && self.function_before_bracket().is_some() => {
                let name = self.function_before_bracket()?;
                return Some(format!(
                    "{name} is no function; a call has no blank before its bracket"
                ));
            }
            Comma if allows(")") => "a list goes in square brackets, as in `[1, 2]`",
            Keyword("in") if self.query().is_none() && self.at > 0 => {
                "`accepts w in L` looks in a language, and `any([x == y for y in xs])` in a list"
            }
            Keyword("else") if allows("for") => {
                "a choice comes first, as in `[a if COND else b for x in xs]`"
            }
            Keyword("for") if allows("else") => {
                "a filter comes last, as in `[x for x in xs if x > 0]`"
            }
            _ if allows("else") && !allows("let") => "a choice of values is `A if COND else B`",
            Bar | Ampersand | Plus | Keyword("over" | "in" | "and" | "or") if self.at == 0 => {
                "to go on from the line before, end that line with the operator"
            }
            Keyword("not") if allows("REGEX") => "the complement of a language is `~E`",
            Keyword("over") if self.query().is_some() && allows("in") => {
                "an alphabet belongs to a language, as in `in E over [ab]`"
            }
            Keyword(word)
                if let Some((modifier, (_, query))) = Modifier::find(word).zip(self.query()) =>
            {
                if !query.modifiers.contains(&modifier) {
                    return Some(modifiers_of(query));
                }
                "modifiers follow the numbers and come before `in`"
            }
            Query(_) | Keyword(_)
                if commands().any(|command| command == written) && allows("END") =>
            {
                "put each statement on a line of its own, or `;` between them"
            }
            Invalid => match written {
                "∪" => "a union is written `|`",
                "∩" => "an intersection is written `&`",
                "¬" | "!" => "a complement is written `~E`, and a truth is denied with `not`",
                "−" | "–" | "—" | "∖" => "write a plain `-`",
                "\\" if allows("|") && !self.touches(self.at + 1) => "a difference is written `-`",
                "≤" | "⊆" => "write `<=`",
                "≥" => "write `>=`",
                "≠" => "write `!=`",
                "∞" => "all lengths are `any`, and an answer may be `infinite`",
                "·" | "∘" => "a concatenation needs no sign: write `E F`",
                "%" => "a remainder is written `mod`",
                _ => return None,
            },
            _ => return None,
        };
        Some(hint.to_owned())
    }

    /// What belongs in the place of the unexpected token.
    fn hint_from_place(&self) -> Option<String> {
        use Token::*;
        let (token, written) = (self.token(self.at), self.text(self.at));
        let allows = |terminal| self.found.allows(terminal);
        Some(match self.previous() {
            Keyword(word @ ("over" | "of")) => {
                format!(
                    r#"write `{word} [a-z]`, `{word} "cba"`, `{word} {{open, close}}`, `{word} ascii` or `{word} unicode`"#
                )
            }
            _ if self.is_in_weights() => {
                "weights are from 0 up, as in `weights {a: 0.7, [bc]: 3/20}`".into()
            }
            Keyword("textbook") => r#"write `textbook("(0+1)*")`"#.into(),
            Query(_) if let Some((_, query)) = self.query().filter(|_| token == Regex) => {
                match query.operands == Operands::None || self.token(self.at + 1) != Number {
                    true if !matches!(query.operands, Operands::K | Operands::Length) => {
                        format!(
                            "to ask about a language, write {}",
                            ticked(format!("in {written}"))
                        )
                    }
                    _ => numbers_first(query, written),
                }
            }
            _ if allows("in") && token == Regex => {
                format!("to ask about a language, write {}", ticked(format!("in {written}")))
            }
            _ if matches!(self.token(0), Keyword("draw" | "save" | "include")) && self.at < 3 => {
                r#"the file's name goes in double quotes, as in "a.svg""#.into()
            }
            _ if allows("NAMED_LETTER") && allows("}") && !allows("NUMBER") && token != End => {
                "a letter is made of letters, digits and `_`, or quoted as in `'+'`".into()
            }
            Bare | NamedLetter if allows("}") && !allows("|") => {
                "put commas between the letters".into()
            }
            _ if self.open_bracket().is_some_and(|open| self.source.slice(open) == "{") => {
                match self.token(0) {
                    Keyword("for" | "if" | "else") => "put a blank before the `{` of a body".into(),
                    _ => "a repetition is `E{3}`, `E{3,}` or `E{3,5}`".into(),
                }
            }
            _ if token == OpenBrace && allows("REGEX") => {
                "a few words are `\"a\" | \"bc\"`, and a list is `[1, 2]`".into()
            }
            _ => return None,
        })
    }

    /// In `count 2 /a/` the first slash has been taken for a division.
    pub(super) fn regex_without_in(&self) -> Option<Diagnostic> {
        let mut places = self.query()?.0..=self.at;
        let opens = |&at: &usize| {
            self.token(at) == Token::Slash && !self.touches(at) && self.touches(at + 1)
        };
        let start = self.span(places.find(opens)?).start;
        let extent =
            Some(regex::literal_extent(&self.source.text[start..])).filter(|it| it.is_closed)?;
        let span = Span::new(start, start + extent.length);
        let meant = ticked(format!("in {}", self.source.slice(span)));
        let error = codes::SYNTAX
            .says("after a number, a slash divides")
            .label(span, "not read as a regex");
        Some(error.with_help(format!("to ask about a language, write {meant}")))
    }

    fn function_before_bracket(&self) -> Option<String> {
        let open = self.open_bracket()?;
        let place = self.tokens.iter().position(|&(_, span)| span == open)?.checked_sub(1)?;
        (self.token(place) == Token::Name).then(|| ticked(self.text(place)))
    }

    fn is_in_index(&self) -> bool {
        self.open_bracket().is_some_and(|open| self.tokens.contains(&(Token::OpenIndex, open)))
    }

    fn is_in_weights(&self) -> bool {
        let before = self.tokens[..self.at].iter().rev().map(|&(token, _)| token);
        before
            .take_while(|&token| token != Token::CloseBrace)
            .any(|token| token == Token::Keyword("weights"))
    }

    fn form_of_statement(&self) -> String {
        let form = match (self.query(), self.token(0)) {
            _ if self.found.allows("REGEX") && !self.found.allows("|") => {
                r#"a value is a regex such as `/a*b/`, a word such as `"ab"`, a number or a name"#
            }
            (Some((_, query)), _) => return example(query),
            (_, Token::Keyword("assert")) => {
                "assert a query or a comparison, as in `assert esu 2` or `assert A == B`"
            }
            (_, Token::Keyword("let")) => {
                "a definition reads `let A = /a*b/` or `let f(x) = x + 1`"
            }
            (_, Token::Keyword("automaton")) => {
                "write `automaton NAME { start p; accept q; p -> q : a }`"
            }
            (_, Token::Keyword("machine")) => "write `machine NAME(n) over [0-9] { … }`",
            (_, Token::Rule) => RULES,
            (_, Token::Keyword("for")) => "a loop reads `for n in 1..3 { print n }`",
            (_, Token::Keyword("if" | "else")) => "write `if COND { … } else { … }`",
            _ => "`help` lists the commands and the operators",
        };
        form.to_owned()
    }
}
