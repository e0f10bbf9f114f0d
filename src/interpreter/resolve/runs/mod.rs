//! Groups a run of operands and signs.
//!
//! `x * y + z` is arithmetic if x is a number, and `x* y+ z` if it is a language. Where nothing tells
//! which, both readings are kept, and the value of x chooses.

mod algebra;
mod arithmetic;

use super::{Resolver, deepest};
use crate::diagnostic::{Span, Spanned};
use crate::interpreter::code::{Code, Either, Op};
use crate::interpreter::value::{Kind, Value};
use crate::syntax::ast::{Amount, Operator, Piece};
use crate::syntax::{backwards, codes};

#[derive(Clone)]
enum Item {
    Operand(Code),
    Sign(Operator),
    Counts(Amount<Code>),
}

/// An operand's span has its brackets.
type Items = Vec<Spanned<Item>>;

fn operands(items: &Items) -> impl Iterator<Item = &Code> {
    items
        .iter()
        .filter_map(|item| if let Item::Operand(code) = &item.value { Some(code) } else { None })
}

impl Resolver<'_> {
    pub(super) fn run(&mut self, pieces: Vec<Spanned<Piece>>, span: Span) -> Code {
        let mut items = Vec::with_capacity(pieces.len());
        for Spanned { value, span } in pieces {
            let value = match value {
                Piece::Operand(operand) => Item::Operand(self.expression(operand)),
                Piece::Sign(sign) => Item::Sign(sign),
                Piece::Counts(counts) => Item::Counts(self.amount(*counts, span)),
            };
            items.push(Spanned { value, span });
        }
        let is_dots = |item: &Spanned<Item>| matches!(item.value, Item::Sign(Operator::Dots));
        let Some(dots) = items.iter().position(is_dots) else { return self.grouped(items) };
        let last = items.split_off(dots + 1);
        items.pop();
        if let Some(second) = last.iter().find(|item| is_dots(item)) {
            let error =
                codes::SYNTAX.says("a range has two ends").label(second.span, "not expected here");
            return self.fail(error.with_help("for steps, write `[2*i for i in 0..9]`"), span);
        }
        let ends = [self.grouped(items), self.grouped(last)];
        ends.iter().for_each(|end| self.expect(end, Kind::Number));
        self.check_direction(&ends[0], &ends[1], span);
        let below = deepest(&ends);
        self.node(Op::Range(ends), span, Kind::List, below)
    }

    /// A range that is written backwards is a slip, where a computed one is empty.
    pub(super) fn check_direction(&mut self, first: &Code, last: &Code, span: Span) {
        let (Op::Constant(Value::Number(least)), Op::Constant(Value::Number(most))) =
            (&first.op, &last.op)
        else {
            return;
        };
        if least > most {
            let [first_text, last_text] = [first, last].map(|end| self.source.slice(end.span));
            let error = match self.source.slice(Span::new(first.span.end, last.span.start)) {
                between if between.contains(',') => {
                    backwards(span, &format!("{{{last_text},{first_text}}}"))
                }
                // In `count 3.. 0` the second number is K.
                ".. " => backwards(span, "")
                    .with_help("a range needs both ends, as in `3..10`; all lengths are `any`"),
                _ => backwards(span, &format!("{last_text}..{first_text}")),
            };
            self.fail(error, span);
        }
    }

    fn grouped(&mut self, mut items: Items) -> Code {
        if let [Spanned { value: Item::Operand(only), .. }] = &items[..] {
            return only.clone();
        }
        let first = operands(&items).next().expect("a run has an operand").clone();
        let has = |test: fn(Kind) -> bool| operands(&items).any(|operand| test(operand.kind));
        let (is_arithmetic, is_algebra) =
            (arithmetic::flaw(&items).is_none(), algebra::flaw(&items).is_none());
        let has_numbers = has(|kind| !kind.may_be(Kind::Language));
        let reads_numbers = match first.kind {
            _ if is_arithmetic != is_algebra => is_arithmetic,
            Kind::Word | Kind::Language => false,
            Kind::Any if !has_numbers && has(Kind::is_language) => false,
            Kind::Any if !has_numbers && is_algebra => return self.both_ways(items, first),
            _ => true,
        };
        // Two numbers in a row are a missing sign, and no concatenation.
        let lacks_sign =
            !is_arithmetic && first.kind == Kind::Number && arithmetic::has_only_its_signs(&items);
        drop(first);
        if reads_numbers || lacks_sign {
            return self.arithmetic(items);
        }
        let warnings = self.pluses(&items);
        self.found.extend(warnings);
        self.algebra(std::mem::take(&mut items))
    }

    fn both_ways(&mut self, mut items: Items, first: Code) -> Code {
        let (local, span) = (self.new_local(), items[0].span.to(items[items.len() - 1].span));
        items[0].value = Item::Operand(Resolver::leaf(Op::Local(local), first.span, Kind::Any));
        let (warnings, arithmetic) = (self.pluses(&items), self.arithmetic(items.clone()));
        let algebra = self.algebra(items);
        let below = deepest([&first, &arithmetic, &algebra]);
        self.node(
            Op::Either(Box::new(Either { first, local, arithmetic, algebra, warnings })),
            span,
            Kind::Any,
            below,
        )
    }
}
