//! The arguments of a query.

use super::advice::Place;
use super::names::Meaning;
use super::{Resolver, deepest};
use crate::diagnostic::{Help, Span, Spanned};
use crate::interpreter::code::{Code, Op};
use crate::interpreter::eval::ambiguous_word;
use crate::interpreter::mismatch::mismatch;
use crate::interpreter::value::Kind;
use crate::queries::{Operands, Query};
use crate::syntax::ast::{Amount, Expr, ExprKind, Question, Setting};
use crate::syntax::keywords::closest;
use crate::syntax::{codes, modifiers_of, numbers_first};

impl Resolver<'_> {
    pub(super) fn query(&mut self, question: Question<Expr>, span: Span) -> Code {
        let question = self.question(question);
        let (kind, below) = (question.kind(), deepest(question.parts()));
        // Its language may nest as deep as one that stands alone.
        self.node(Op::Query(Box::new(question)), span, kind, below.saturating_sub(1))
    }

    pub(super) fn question(&mut self, question: Question<Expr>) -> Question<Code> {
        let Question { query, word, rank, length, k, modifiers, subject } = question;
        let amounts = || length.iter().chain(&k).map(|amount| amount.span);
        let given = amounts().count() + word.iter().chain(&rank).count();
        // A language among the numbers can be moved behind them, if enough are left.
        let is_movable = subject.is_none() && given > query.operands.required();
        let end = amounts().chain(modifiers.iter().map(|it| it.span)).last().filter(|_| is_movable);
        let word = word.map(|word| self.of_kind(word, Kind::Word));
        let rank = rank.map(|rank| self.operand(rank, query, None));
        let mut amount = |Spanned { value, span }: Spanned<Amount<Expr>>| {
            let value = value.map(|part| {
                let end = end.filter(|_| part.span == span).map(|last| last.end);
                self.operand(part, query, end)
            });
            Spanned { value: self.checked(value, span), span }
        };
        let (length, k) = (length.map(&mut amount), k.map(&mut amount));
        let modifiers =
            modifiers.into_iter().map(|Spanned { value: (modifier, setting), span }| {
                let setting = match setting {
                    Setting::None => Setting::None,
                    Setting::Number(number) => Setting::Number(self.of_kind(number, Kind::Number)),
                    Setting::Source(source) => {
                        Setting::Source(self.of_kind(source, Kind::Language))
                    }
                    Setting::Letters(letters) => Setting::Letters(self.letters(letters)),
                    Setting::Weights(weights) => Setting::Weights(
                        weights
                            .into_iter()
                            .map(|(letters, weight)| (letters, self.of_kind(weight, Kind::Number)))
                            .collect(),
                    ),
                };
                Spanned { value: (modifier, setting), span }
            });
        let modifiers = modifiers.collect();
        let place =
            if query.operands == Operands::Extreme { Place::AfterUniv } else { Place::Elsewhere };
        let subject = subject.map(|subject| self.subject(subject, place));
        Question { query, word, rank, length, k, modifiers, subject }
    }

    fn subject(&mut self, subject: Expr, place: Place) -> Code {
        let written = self.source.slice(subject.span);
        if place == Place::AfterUniv
            && matches!(subject.kind, ExprKind::Numeral)
            && written.len() < 3
            && !written.starts_with('0')
        {
            let error =
                codes::SYNTAX.says("`univ` takes no K").label(subject.span, "not expected here");
            let help = "`esu K` asks whether some word is K-universal, `asu K` whether all are";
            let keywords = |univ| ["esu", "asu"].map(|keyword| (univ, keyword.to_owned()));
            let help = Help::new(help)
                .fixes(self.univ_before(subject.span).into_iter().flat_map(keywords));
            return self.fail(error.with_help(help), subject.span);
        }
        self.of_kind_at(subject, Kind::Language, place)
    }

    /// One of a query's numbers, where people also put a language or misspell a modifier.
    fn operand(&mut self, expr: Expr, query: &Query, end: Option<usize>) -> Code {
        let (source, span, earlier) = (self.source, expr.span, self.found.len());
        let is_name = matches!(expr.kind, ExprKind::Name);
        let (code, written) = (self.expression(expr), source.slice(span));
        if is_name && self.found.len() > earlier {
            let keywords = query.modifiers.iter().map(|modifier| modifier.keyword());
            let help = match closest(written, keywords.chain(["any"])) {
                Some(meant) => Some(Help::did_you_mean(span, meant)),
                None if self.found[earlier]
                    .help()
                    .is_some_and(|help| help.contains("use quotes")) =>
                {
                    Some(
                        format!(
                            "define it first with `let {written} = …`; {}",
                            modifiers_of(query)
                        )
                        .into(),
                    )
                }
                None => None,
            };
            help.into_iter()
                .for_each(|help| self.found[earlier] = self.found[earlier].clone().with_help(help));
        } else if code.kind == Kind::Language {
            let error = mismatch(code.kind, Kind::Number, span, source);
            self.report_kind(error.with_help(numbers_first(query, source, span, end)));
            return Resolver::leaf(Op::Current, span, Kind::Any);
        }
        code
    }

    /// The counts of a repetition.
    pub(super) fn amount(&mut self, counts: Amount<Expr>, span: Span) -> Amount<Code> {
        let counts = counts.map(|count| self.expression(count));
        self.checked(counts, span)
    }

    fn checked(&mut self, amount: Amount<Code>, span: Span) -> Amount<Code> {
        match &amount {
            Amount::One(range) if range.kind == Kind::List && !matches!(range.op, Op::List(_)) => {
                return amount;
            }
            Amount::Between(first, last) => self.check_direction(first, last, span),
            _ => {}
        }
        amount.parts().for_each(|part| self.expect(part, Kind::Number));
        amount
    }

    /// Only a name that the script defines takes the place of a word's letters.
    pub(super) fn bare_word(&mut self, span: Span) -> Code {
        let text = self.source.slice(span).to_owned();
        match self.lookup(&text, span) {
            None => Resolver::leaf(Op::Bare(text.into()), span, Kind::Word),
            Some((_, Meaning::Value(kind))) if !kind.may_be(Kind::Word) => {
                self.fail(ambiguous_word(&text, kind, span), span)
            }
            Some((_, Meaning::Function(_))) => {
                self.fail(ambiguous_word(&text, Kind::Function, span), span)
            }
            Some((op, _)) => Resolver::leaf(op, span, Kind::Word),
        }
    }
}
