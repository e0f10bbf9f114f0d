//! The way forward from an error that is told by what was expected.

use super::Mistake;
use super::commands::RULES;
use crate::diagnostic::{Diagnostic, Help, Span, excerpt, ticked};
use crate::queries::{Modifier, Operands};
use crate::support::text::literal;
use crate::syntax::keywords::commands;
use crate::syntax::query::{example, modifiers_of, numbers_first, with_in};
use crate::syntax::token::Token;
use crate::syntax::{codes, regex};

impl Mistake<'_> {
    pub(super) fn hint(&self) -> Help {
        self.habit()
            .or_else(|| self.hint_from_token())
            .or_else(|| self.hint_from_place())
            .unwrap_or_else(|| self.form_of_statement().into())
    }

    /// What the unexpected token most likely meant.
    fn hint_from_token(&self) -> Option<Help> {
        use Token::*;
        let (written, allows) = (self.text(self.at), |terminal| self.found.allows(terminal));
        let (span, start) = (self.span(self.at), self.span(0).before());
        Some(match self.token(self.at) {
            Assign if self.at == 1 && self.token(0) == Name => {
                let name = excerpt(self.text(0));
                Help::new(format!("to define it, write `let {name} = …`; to compare, use `==`"))
                    .fix(start, "let ")
                    .fixes(self.is_head_defined.then(|| (span, "==".into())))
            }
            Assign if self.at == 2 && self.token(0) == Name && self.touches(self.at) => self.update(),
            Assign if self.previous() == CloseParen && self.token(1) == OpenCall => {
                Help::new("to define a function, put `let` before it").fix(start, "let ")
            }
            Assign if allows("==") => Help::new("to compare, write `==`").fix(span, "=="),
            Equal if allows("=") => Help::new("a definition has a single `=`").fix(span, "="),
            CloseParen | CloseSquare | CloseBrace if self.open_bracket().is_none() => {
                Help::new("no bracket is open here, so remove this one or add its partner").fix(span, "")
            }
            Bar | Ampersand if self.previous() == self.token(self.at) => {
                let both = self.with_blanks(self.at - 1).to(self.with_blanks(self.at));
                let word = if written == "|" { " or " } else { " and " };
                let is_of_claim = |(token, _): &(Token, Span)| matches!(token, Keyword("assert" | "if") | Equal | NotEqual | Less | Greater | AtMost | AtLeast);
                let is_claim = self.tokens[..self.at].iter().any(is_of_claim);
                let mut fixes = [(both, format!(" {written} ")), (both, word.into())];
                fixes.rotate_left(usize::from(is_claim));
                Help::new("one sign is enough for languages; truths are joined by `and` and `or`").fixes(fixes)
            }
            _ if let Some(help) = self.double_slash() => help,
            Query(_) | Keyword("explain") if self.query().is_some() && !allows("END") => {
                Help::new("a query reaches as far right as it can, so put each in brackets: `(count 3) * (count 4)`").fixes(self.both_in_brackets())
            }
            Plus | Minus | Star | Slash | Caret | OpenIndex if let Some((keyword, _)) = self.query() => {
                let query = self.span(keyword).to(self.span(self.at - 1));
                Help::new("to go on with a query's value, put the query in brackets")
                    .fixes(allows("in").then(|| (query, format!("({})", self.source.slice(query)))))
            }
            Comma if allows(")") && let Some(name) = self.function_before_bracket() => {
                format!("{name} is no function; a call has no blank before its bracket").into()
            }
            Comma if allows(")") => "a list goes in square brackets, as in `[1, 2]`".into(),
            Keyword("in") if self.query().is_none() && self.at > 0 => {
                "`accepts w in L` looks in a language, and `any([x == y for y in xs])` in a list".into()
            }
            Keyword("else") if allows("for") => {
                "a choice comes first, as in `[a if COND else b for x in xs]`".into()
            }
            Keyword("for") if allows("else") => {
                "a filter comes last, as in `[x for x in xs if x > 0]`".into()
            }
            _ if allows("else") && !allows("let") => "a choice of values is `A if COND else B`".into(),
            Bar | Ampersand | Plus | Keyword("over" | "in" | "and" | "or") if self.at == 0 => {
                "to go on from the line before, end that line with the operator".into()
            }
            Keyword("not") if allows("REGEX") => {
                let word = span.to(self.with_blanks(self.at));
                Help::new("the complement of a language is `~E`").fix(word, "~")
            }
            Keyword("over") if self.query().is_some() && allows("in") => {
                "an alphabet belongs to a language, as in `in E over [ab]`".into()
            }
            Keyword(word)
                if let Some((modifier, (_, query))) = Modifier::find(word).zip(self.query()) =>
            {
                match query.modifiers.contains(&modifier) {
                    true => "modifiers follow the numbers and come before `in`".into(),
                    false => modifiers_of(query).into(),
                }
            }
            Query(_) | Keyword(_)
                if commands().any(|command| command == written) && allows("END") =>
            {
                Help::new("put each statement on a line of its own, or `;` between them")
                    .fix(self.span(self.at - 1).after(), ";")
            }
            Invalid => return self.foreign_sign(),
            _ => return None,
        })
    }

    /// For a query, a sign, and the query that was not expected.
    fn both_in_brackets(&self) -> Option<(Span, String)> {
        use Token::*;
        let (keyword, _) = self.query().filter(|&(keyword, _)| keyword + 1 < self.at)?;
        let mut depth = 0;
        let end = (self.at..).find(|&place| {
            let token = self.token(place);
            depth += i32::from(token.opens()) - i32::from(token.closes());
            let is_looser = matches!(
                token,
                Comma
                    | Equal
                    | NotEqual
                    | Less
                    | Greater
                    | AtLeast
                    | OpenBody
                    | Keyword("and" | "or" | "if" | "else" | "for")
            );
            depth < 0 || token == End || is_looser && depth == 0
        })?;
        let is_pair =
            matches!(self.previous(), Plus | Minus | Star | Slash | Caret | Keyword("div"))
                && end < self.tokens.len()
                && (self.at + 1..end).all(|place| !matches!(self.token(place), Query(_)));
        is_pair.then(|| {
            let spans = [(keyword, self.at - 2), (self.at, end - 1)]
                .map(|(first, last)| self.span(first).to(self.span(last)));
            let [first, second] = spans.map(|span| self.source.slice(span));
            (spans[0].to(spans[1]), format!("({first}) {} ({second})", self.text(self.at - 1)))
        })
    }

    /// For `n += 1`.
    fn update(&self) -> Help {
        let [name, sign] = [0, 1].map(|place| self.text(place));
        let [shown, shown_sign] = [name, sign].map(excerpt);
        let help = Help::new(format!("to change it, write `let {shown} = {shown} {shown_sign} …`"));
        let is_sign = ["+", "-", "*", "/", "^", "|", "&"].contains(&sign);
        let end = (3..self.tokens.len()).find(|&place| self.token(place) == Token::End);
        help.fixes(end.filter(|&end| is_sign && end > 3).map(|end| {
            let value = self.source.slice(self.span(3).to(self.span(end - 1)));
            let value = if end == 4 { value.to_owned() } else { format!("({value})") };
            (self.span(0).to(self.span(end - 1)), format!("let {name} = {name} {sign} {value}"))
        }))
    }

    /// What belongs in the place of the unexpected token.
    fn hint_from_place(&self) -> Option<Help> {
        use Token::*;
        let (token, span) = self.tokens[self.at];
        let allows = |terminal| self.found.allows(terminal);
        Some(match self.previous() {
            Keyword(word @ ("over" | "of")) => format!(
                r#"write `{word} [a-z]`, `{word} "cba"`, `{word} {{open, close}}`, `{word} ascii` or `{word} unicode`"#
            )
            .into(),
            _ if self.is_in_weights() => {
                "weights are from 0 up, as in `weights {a: 0.7, [bc]: 3/20}`".into()
            }
            Keyword("textbook") => {
                let call = format!("({})", self.text(self.at));
                Help::new(r#"write `textbook("(0+1)*")`"#)
                    .fixes((token == String).then(|| (self.span(self.at - 1).after().to(span), call)))
            }
            Query(_) if let Some((_, query)) = self.query().filter(|_| token == Regex) => {
                let numbers = (self.at + 1..).take_while(|&place| matches!(self.token(place), Number | Dots));
                match numbers.last().filter(|_| query.operands != Operands::None) {
                    None if !matches!(query.operands, Operands::K | Operands::Length) => {
                        with_in("a language", self.source, span)
                    }
                    last => numbers_first(query, self.source, span, last.map(|last| self.span(last).end)),
                }
            }
            _ if allows("in") && token == Regex => with_in("a language", self.source, span),
            _ if matches!(self.token(0), Keyword("draw" | "save" | "include")) && self.at < 3 => {
                let is_in_name = |&place: &usize| self.touches(place) && self.token(place) != End;
                let last = (2..).take_while(is_in_name).last().filter(|&last| last >= self.at);
                let name = last.filter(|_| self.token(1) == Name).map(|last| self.span(1).to(self.span(last)));
                Help::new(r#"the file's name goes in double quotes, as in "a.svg""#)
                    .fixes(name.map(|name| (name, literal(self.source.slice(name).chars(), '"'))))
            }
            _ if allows("NAMED_LETTER") && allows("}") && !allows("NUMBER") && token != End => {
                let written = self.text(self.at);
                let letter = if token == String { written.trim_matches('"') } else { written };
                let is_alone = matches!(self.token(self.at + 1), Comma | CloseBrace) && token != Comma;
                Help::new("a letter is made of letters, digits and `_`, or quoted as in `'+'`")
                    .fixes(is_alone.then(|| (span, literal(letter.chars(), '\''))))
            }
            Bare | NamedLetter if allows("}") && !allows("|") => {
                let is_letter = |&place: &usize| matches!(self.token(place), Bare | NamedLetter);
                let places = Vec::from_iter((self.at - 1..).take_while(is_letter));
                let all = self.span(places[0]).to(self.span(places[places.len() - 1]));
                let listed = Vec::from_iter(places.iter().map(|&place| self.text(place))).join(", ");
                Help::new("put commas between the letters").fixes((places.len() > 1).then_some((all, listed)))
            }
            _ if let Some(open) = self.open_bracket().filter(|&open| self.source.slice(open) == "{") => {
                match self.token(0) {
                    Keyword("for" | "if" | "else") => {
                        Help::new("put a blank before the `{` of a body").fix(open.before(), " ")
                    }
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
        let error = codes::SYNTAX
            .says("after a number, a slash divides")
            .label(span, "not read as a regex");
        Some(error.with_help(with_in("a language", self.source, span)))
    }

    fn function_before_bracket(&self) -> Option<String> {
        let open = self.open_bracket()?;
        let place = self.tokens.iter().position(|&(_, span)| span == open)?.checked_sub(1)?;
        (self.token(place) == Token::Name).then(|| ticked(self.text(place)))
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
