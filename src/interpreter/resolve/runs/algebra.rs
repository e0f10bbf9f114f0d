//! A run as languages: `|`, then `&`, `-` and `^`, then concatenation, then `~`, then repetition.

use super::{Item, Items};
use crate::automata::{Filter, Repetition};
use crate::diagnostic::{Diagnostic, Span, Spanned, ticked};
use crate::interpreter::builtins::{COMPLEMENT, EXCLUSIVE};
use crate::interpreter::code::Code;
use crate::interpreter::compile::{Shape, Term, Times};
use crate::interpreter::resolve::Resolver;
use crate::interpreter::resolve::formula::{Operands, Part};
use crate::interpreter::value::Kind;
use crate::syntax::ast::Operator::{self, *};
use crate::syntax::codes::{PLUS_AS_UNION, SYNTAX};
use std::iter::Peekable;

/// The place of the first item that languages have no place for.
pub fn flaw(items: &Items) -> Option<usize> {
    let mut wants_operand = true;
    items.iter().position(|item| {
        let is_postfix = matches!(item.value, Item::Sign(Star | Plus | Question) | Item::Counts(_));
        let is_infix = matches!(item.value, Item::Sign(Bar | Ampersand | Minus | Caret));
        let is_wrong = matches!(item.value, Item::Sign(Slash | Div | Mod))
            || (wants_operand && (is_postfix || is_infix));
        wants_operand = is_infix || matches!(item.value, Item::Sign(Tilde));
        is_wrong
    })
}

struct Grouping<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    rest: Peekable<std::vec::IntoIter<Spanned<Item>>>,
    operands: Operands,
    /// Of the last item that was taken.
    end: usize,
}

impl Resolver<'_> {
    pub(super) fn algebra(&mut self, items: Items) -> Code {
        if let Some(Spanned { span, .. }) = flaw(&items).map(|place| &items[place]) {
            let error =
                SYNTAX.says(format!("languages have no {} here", ticked(self.source.slice(*span))));
            let help =
                "a complement is `~E`; to compute with a query's value, put the query in brackets";
            return self.fail(error.label(*span, "a sign of numbers").with_help(help), *span);
        }
        let mut grouping = Grouping {
            resolver: self,
            rest: items.into_iter().peekable(),
            operands: Operands::default(),
            end: 0,
        };
        let (whole, operands) = (grouping.union(), grouping.operands);
        self.formula(whole, operands)
    }

    /// A `+` that stands apart between two operands was likely meant as a union or a concatenation.
    pub(super) fn pluses(&self, items: &Items) -> Vec<Diagnostic> {
        let is_doubtful = |pair: &&[Spanned<Item>]| {
            let (text, span) = (&self.source.text, pair[0].span);
            matches!((&pair[0].value, &pair[1].value), (Item::Sign(Plus), Item::Operand(next)) if next.question().is_none())
                && text[..span.start].ends_with(' ')
                && text[span.end..].starts_with(' ')
        };
        let warning = |pair: &[Spanned<Item>]| {
            PLUS_AS_UNION
                .says("`+` repeats, and is no union or concatenation")
                .label(pair[0].span, "one or more of what comes before")
                .with_help("a union is written `|`, and a concatenation needs no sign; to repeat, leave out the space before the `+`")
                .with_fix(pair[0].span, "|")
                .with_fix(Span::new(pair[0].span.start, pair[0].span.end + 1), "")
                .with_fix(Span::new(self.source.text[..pair[0].span.start].trim_end_matches(' ').len(), pair[0].span.end), "+")
        };
        items.windows(2).filter(is_doubtful).map(warning).collect()
    }
}

impl Grouping<'_, '_> {
    fn start(&mut self) -> usize {
        self.rest.peek().map_or(self.end, |item| item.span.start)
    }

    fn take(&mut self, is_wanted: impl FnOnce(&Item) -> bool) -> Option<Spanned<Item>> {
        self.rest.next_if(|item| is_wanted(&item.value)).inspect(|item| self.end = item.span.end)
    }

    fn take_sign(&mut self, signs: &[Operator]) -> Option<Operator> {
        let item = self.take(|item| matches!(item, Item::Sign(sign) if signs.contains(sign)))?;
        if let Item::Sign(sign) = item.value { Some(sign) } else { None }
    }

    fn above(&mut self, below: usize, shape: Shape, start: usize) -> Part {
        self.resolver.above(below, shape, Span::new(start, self.end))
    }

    /// A single part stands for itself.
    fn joined(&mut self, mut parts: Vec<Part>, join: fn(Vec<Term>) -> Shape, start: usize) -> Part {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let below = parts.iter().map(|part| part.depth).max().unwrap_or(0);
        self.above(below, join(parts.into_iter().map(|part| part.term).collect()), start)
    }

    fn union(&mut self) -> Part {
        let (start, mut parts) = (self.start(), vec![self.filtered()]);
        while self.take_sign(&[Bar]).is_some() {
            parts.push(self.filtered());
        }
        self.joined(parts, Shape::Union, start)
    }

    fn filtered(&mut self) -> Part {
        let (start, mut left) = (self.start(), self.concatenation());
        loop {
            let (mut filters, mut below) = (Vec::new(), left.depth);
            while let Some(sign) = self.take_sign(&[Ampersand, Minus]) {
                let part = self.concatenation();
                filters.push((
                    if sign == Minus { Filter::Difference } else { Filter::Intersection },
                    part.term,
                ));
                below = below.max(part.depth);
            }
            if !filters.is_empty() {
                left = self.above(below, Shape::Filtered(Box::new(left.term), filters), start);
            }
            if self.take_sign(&[Caret]).is_none() {
                return left;
            }
            let both = vec![left, self.concatenation()];
            left = self.joined(both, |both| Shape::Apply(&EXCLUSIVE, both), start);
        }
    }

    fn concatenation(&mut self) -> Part {
        let (start, mut parts) = (self.start(), Vec::with_capacity(1));
        while let Some(Item::Operand(_) | Item::Sign(Tilde)) =
            self.rest.peek().map(|item| &item.value)
        {
            parts.push(self.complement());
        }
        self.joined(parts, Shape::Concatenation, start)
    }

    fn complement(&mut self) -> Part {
        let tildes = Vec::from_iter(std::iter::from_fn(|| {
            self.take(|item| matches!(item, Item::Sign(Tilde)))
        }));
        let operand = self.repeated();
        tildes.into_iter().rfold(operand, |part, tilde| {
            self.above(part.depth, Shape::Apply(&COMPLEMENT, vec![part.term]), tilde.span.start)
        })
    }

    fn repeated(&mut self) -> Part {
        let (start, follows_caret) =
            (self.start(), self.resolver.source.text[..self.end].ends_with('^'));
        let caret = self.end.saturating_sub(1);
        let Some(Spanned { value: Item::Operand(code), .. }) = self.take(|_| true) else {
            unreachable!("a run with no flaw has an operand here")
        };
        if follows_caret && code.kind == Kind::Number {
            let error = crate::interpreter::mismatch::mismatch(
                code.kind,
                Kind::Language,
                code.span,
                self.resolver.source,
            );
            let source = self.resolver.source;
            let power = Span::new(source.text[..caret].trim_end().len(), self.end);
            let help = "a repetition is written `E{3}`; `E ^ F` has the words of just one side";
            let counts = format!("{{{}}}", source.slice(code.span));
            self.resolver.report_kind(error.with_help(help).with_fix(power, counts));
        } else {
            self.resolver.expect(&code, Kind::Language);
        }
        let mut part = self.operands.language(code);
        let is_postfix =
            |item: &Item| matches!(item, Item::Sign(Star | Plus | Question) | Item::Counts(_));
        while let Some(Spanned { value, span }) = self.take(is_postfix) {
            let mut below = part.depth;
            let times = match value {
                Item::Sign(Star) => Times::Fixed(Repetition::ANY),
                Item::Sign(Plus) => Times::Fixed(Repetition::SOME),
                Item::Counts(counts) => {
                    let value = counts.map(|count| {
                        below = below.max(count.depth);
                        self.operands.number(count).term
                    });
                    Times::Computed(Box::new(Spanned { value, span }))
                }
                _ => Times::Fixed(Repetition::OPTIONAL),
            };
            part = self.above(below, Shape::Repeat(Box::new(part.term), times), start);
        }
        part
    }
}
