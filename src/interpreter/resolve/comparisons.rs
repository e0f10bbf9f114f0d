//! Comparisons and assertions that cannot be meant.

use super::advice::Place;
use super::names::Meaning;
use super::{Resolver, deepest};
use crate::diagnostic::{Help, Span, Spanned, excerpt, show};
use crate::interpreter::code::{Code, Op};
use crate::interpreter::codes::ASSERTION_TYPE;
use crate::interpreter::mismatch::unordered;
use crate::interpreter::value::Kind;
use crate::queries::{self, Sign};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::codes::SYNTAX;

/// A comparison that fits a kind.
fn example(kind: Kind) -> &'static str {
    match kind {
        Kind::Truth => "== true",
        Kind::Rate => "> 1.5",
        Kind::Word => "== \"abc\"",
        Kind::List => "== […]",
        _ => "== 3",
    }
}

impl Resolver<'_> {
    pub(super) fn comparison(
        &mut self,
        sides: Vec<Expr>,
        signs: Vec<Spanned<Sign>>,
        span: Span,
    ) -> Code {
        let mut codes: Vec<Code> = Vec::new();
        for side in sides {
            let follows_query = codes.last().is_some_and(|last| last.question().is_some());
            let expected = follows_query.then(|| self.expected_constant(&side)).flatten();
            codes.push(expected.unwrap_or_else(|| self.apart(side)));
        }
        for (pair, sign) in codes.windows(2).zip(&signs) {
            self.check_sides([&pair[0], &pair[1]], sign);
        }
        // As for a query, the sides may nest as deep as a whole expression.
        let below = deepest(&codes).saturating_sub(1);
        self.node(Op::Comparison(codes, signs), span, Kind::Truth, below)
    }

    /// `count <3`, alone on a line, is meant as a length and would print a truth.
    pub(super) fn refuse_strict_bound(&mut self, statement: &Expr) {
        if let ExprKind::Comparison(sides, signs) = &statement.kind
            && let ([asked, bound], [sign]) = (&sides[..], &signs[..])
            && let ExprKind::Query(question) = &asked.kind
            && question.query.operands == queries::Operands::Slice
            && self.source.slice(asked.span) == question.query.name
            && sign.value == Sign::Less
            && asked.span.end < sign.span.start
            && sign.span.end == bound.span.start
        {
            let help =
                "a length is bounded by `<=`, as in `<=9`; to compare, put a blank after `<`";
            let below =
                self.source.slice(bound.span).parse::<u64>().ok().and_then(|it| it.checked_sub(1));
            let help = Help::new(help)
                .fixes(below.map(|most| (sign.span.to(bound.span), format!("<={most}"))))
                .fix(sign.span.after(), " ");
            let error = SYNTAX.says("`<` begins no length").label(sign.span, "").with_help(help);
            self.found.push(error);
        }
    }

    /// After a query and a sign, these four words are constants even if languages have their names.
    fn expected_constant(&mut self, side: &Expr) -> Option<Code> {
        let source = self.source;
        let name = source.slice(side.span);
        let is_constant = matches!(side.kind, ExprKind::Name)
            && matches!(name, "none" | "infinite" | "true" | "false");
        let meaning = self.meaning(self.globals.find(name).filter(|_| is_constant)?)?;
        matches!(meaning, Meaning::Value(Kind::Word | Kind::Language))
            .then(|| self.built_in_name(name, side.span))?
    }

    fn check_sides(&mut self, sides: [&Code; 2], sign: &Spanned<Sign>) {
        let kinds = sides.map(|side| side.kind);
        let is_of_query = (0..2).any(|side| self.misfits_query(sides[side], sides[1 - side], sign));
        let all = |wanted| kinds.iter().all(|kind| kind.may_be(wanted));
        let is_rate = kinds.contains(&Kind::Rate);
        let is_ordered = match sign.value {
            Sign::Equal | Sign::NotEqual => !is_rate,
            Sign::AtMost => all(Kind::Number) || all(Kind::Language),
            Sign::AtLeast => all(Kind::Number),
            Sign::Less | Sign::Greater => {
                all(Kind::Number) || (is_rate && kinds.iter().any(|kind| kind.may_be(Kind::Number)))
            }
        };
        if !is_ordered && !is_of_query {
            let known = kinds.into_iter().find(|&kind| kind != Kind::Any).unwrap_or(Kind::Any);
            let kinds = kinds.map(|kind| if kind == Kind::Any { known } else { kind });
            self.report_kind(unordered(
                kinds,
                sides.map(|side| side.span),
                sign.value,
                sign.span,
                self.source,
            ));
        }
    }

    /// Reports a query whose value is never of the other side's kind.
    fn misfits_query(&mut self, asked: &Code, other: &Code, sign: &Spanned<Sign>) -> bool {
        let Some(question) = asked.question() else { return false };
        let (name, kind) = (question.query.keyword(), asked.kind);
        let text = show::snippet(self.source.slice(asked.span)).unwrap_or("…");
        let may_be_none =
            matches!(question.query.kind, queries::Kind::NumberOrNone | queries::Kind::WordOrNone);
        let is_numeric = |kind| matches!(kind, Kind::Number | Kind::Rate);
        let fits = other.kind.may_be(kind)
            || (is_numeric(kind) && is_numeric(other.kind))
            || (other.kind == Kind::None && may_be_none);
        let error = if !fits {
            let written = excerpt(self.source.slice(other.span));
            let help = match kind == Kind::Word && written.bytes().all(|b| b.is_ascii_digit()) {
                true => Help::new(format!("put the word in quotes: `\"{written}\"`"))
                    .fix(other.span, format!("\"{written}\"")),
                false => {
                    format!("compare it with {}, as in `{text} {}`", kind.noun(), example(kind))
                        .into()
                }
            };
            ASSERTION_TYPE
                .says(format!(
                    "`{name}` gives {}, which cannot be compared with {}",
                    kind.noun(),
                    other.kind.noun()
                ))
                .label(other.span, format!("this is {}", other.kind.noun()))
                .label(asked.span, format!("this is {}", kind.noun()))
                .with_help(help)
        } else if kind == Kind::Rate && !matches!(sign.value, Sign::Less | Sign::Greater) {
            ASSERTION_TYPE
                .says(match question.has(queries::Modifier::Digits) {
                    true => "`digits` gives bounds, so it takes only `<` and `>`".to_owned(),
                    false => format!("`{name}` is seldom a fraction, so it takes only `<` and `>`"),
                })
                .label(other.span, "")
                .with_help(format!("give a bound on each side, as in `{text} {}`", example(kind)))
        } else {
            return false;
        };
        self.report_kind(error);
        true
    }

    pub(super) fn claim(&mut self, claim: Expr) -> Code {
        let code = self.whole(claim, Place::Statement, Self::expression);
        match code.question().filter(|_| code.kind != Kind::Truth) {
            None => self.expect(&code, Kind::Truth),
            Some(question) => {
                let (noun, text) =
                    (code.kind.noun(), show::snippet(self.source.slice(code.span)).unwrap_or("…"));
                let error = ASSERTION_TYPE
                    .says(format!("`{}` gives {noun}, not true or false", question.query.keyword()))
                    .label(code.span, format!("this is {noun}"))
                    .with_help(format!(
                        "say what it should be, as in `assert {text} {}`",
                        example(code.kind)
                    ));
                self.report_kind(error);
            }
        }
        code
    }
}
