//! A run as arithmetic: `+` and `-`, then `*`, `/`, `div` and `mod`, then a leading `-`, then `^`.

use super::{Item, Items};
use crate::diagnostic::{Help, Span, Spanned, ticked};
use crate::interpreter::code::{Code, Op};
use crate::interpreter::mismatch::not_a_list;
use crate::interpreter::resolve::{Resolver, deepest};
use crate::interpreter::value::{Arithmetic, Kind, Number, Value};
use crate::syntax::ast::Operator;
use crate::syntax::codes::SYNTAX;
use std::iter::Peekable;

type Rest = Peekable<std::vec::IntoIter<Spanned<Item>>>;

fn meaning(item: &Spanned<Item>) -> Option<Arithmetic> {
    let Item::Sign(sign) = item.value else { return None };
    Some(match sign {
        Operator::Plus => Arithmetic::Add,
        Operator::Minus => Arithmetic::Subtract,
        Operator::Star => Arithmetic::Multiply,
        Operator::Slash => Arithmetic::Divide,
        Operator::Div => Arithmetic::Div,
        Operator::Mod => Arithmetic::Mod,
        Operator::Caret => Arithmetic::Power,
        _ => return None,
    })
}

pub fn has_only_its_signs(items: &Items) -> bool {
    items.iter().all(|item| matches!(item.value, Item::Operand(_)) || meaning(item).is_some())
}

/// The place of the first item that arithmetic has no place for.
pub fn flaw(items: &Items) -> Option<usize> {
    let mut wants_operand = true;
    for (place, item) in items.iter().enumerate() {
        wants_operand = match (&item.value, meaning(item)) {
            (Item::Operand(_), _) if wants_operand => false,
            (_, Some(sign)) if !wants_operand || sign == Arithmetic::Subtract => true,
            _ => return Some(place),
        };
    }
    wants_operand.then(|| items.len() - 1)
}

impl Resolver<'_> {
    pub(super) fn arithmetic(&mut self, items: Items) -> Code {
        let Some(place) = flaw(&items) else {
            return self.chain(&mut items.into_iter().peekable(), true).0;
        };
        let (item, span) = (&items[place], items[0].span.to(items[items.len() - 1].span));
        let written = self.source.slice(item.span);
        let (message, help) = match item.value {
            Item::Operand(_) => (
                "a sign is missing before",
                "a product is written with `*`, and `print` takes commas",
            ),
            Item::Sign(Operator::Star) if place + 1 < items.len() => {
                ("numbers have no such sign as", "a power is written `2^10`")
            }
            _ if meaning(item).is_some() => (
                "a number is missing beside",
                "to go on in the next line, put the whole in brackets",
            ),
            _ => (
                "numbers have no such sign as",
                "it is a sign of languages; a word of digits goes in quotes",
            ),
        };
        let error = SYNTAX.says(format!("{message} {}", ticked(written))).label(item.span, "");
        let before = place.checked_sub(1).map(|place| &items[place]);
        let fix = before.and_then(|before| match (&before.value, &item.value) {
            (Item::Operand(_), Item::Operand(_)) => {
                Some((before.span.after().to(item.span.before()), " * ".into()))
            }
            (Item::Sign(Operator::Star), Item::Sign(Operator::Star)) => {
                Some((before.span.to(item.span), "^".into()))
            }
            _ => None,
        });
        self.fail(error.with_help(Help::new(help).fixes(fix)), span)
    }

    /// A sum, or a product. The span has the brackets of its operands.
    fn chain(&mut self, rest: &mut Rest, is_sum: bool) -> (Code, Span) {
        let operand = |this: &mut Self, rest: &mut Rest| {
            if is_sum { this.chain(rest, false) } else { this.tower(rest) }
        };
        let ((first, mut span), mut others) = (operand(self, rest), Vec::new());
        let is_own =
            |sign: &Arithmetic| is_sum == matches!(sign, Arithmetic::Add | Arithmetic::Subtract);
        while let Some(sign) = rest.peek().and_then(meaning).filter(is_own) {
            rest.next();
            let (next, last) = operand(self, rest);
            others.push((sign, next));
            span = span.to(last);
        }
        if others.is_empty() {
            return (first, span);
        }
        let all = || [&first].into_iter().chain(others.iter().map(|(_, code)| code));
        let may_be_lists = others.iter().all(|(sign, _)| *sign == Arithmetic::Add);
        let kind = match all().map(|code| code.kind).find(|&kind| kind != Kind::Any) {
            Some(Kind::List) if may_be_lists => Kind::List,
            None if may_be_lists => Kind::Any,
            _ => Kind::Number,
        };
        for code in all() {
            match kind {
                Kind::List if !code.kind.may_be(kind) => {
                    self.report_kind(not_a_list(code.kind, code.span, self.source))
                }
                _ => self.expect(code, kind),
            }
        }
        let below = deepest(all());
        (self.node(Op::Arithmetic(first, others), span, kind, below), span)
    }

    fn tower(&mut self, rest: &mut Rest) -> (Code, Span) {
        let (mut levels, mut span, mut is_negated) = (Vec::new(), None::<Span>, None);
        while let Some(item) = rest.next() {
            span = Some(span.unwrap_or(item.span).to(item.span));
            let Item::Operand(code) = item.value else {
                is_negated = Some(is_negated != Some(true));
                continue;
            };
            let is_last = rest.next_if(|next| meaning(next) == Some(Arithmetic::Power)).is_none();
            if is_last && levels.is_empty() && is_negated.is_none() {
                return (code, item.span);
            }
            self.expect(&code, Kind::Number);
            levels.push((is_negated.take() == Some(true), code));
            if is_last {
                break;
            }
        }
        let (span, below) =
            (span.unwrap_or_default(), deepest(levels.iter().map(|(_, code)| code)));
        // A loop should not work out `2^64` at each turn.
        if let [(false, base), (false, exponent)] = &levels[..]
            && let (Op::Constant(Value::Number(base)), Op::Constant(Value::Number(exponent))) =
                (&base.op, &exponent.op)
            && base.bits() == 0
            && *exponent <= Number::Small(1_000)
            && let Ok(power) = base.apply(Arithmetic::Power, exponent, self.budget)
        {
            return (Resolver::constant(power.into(), span), span);
        }
        (self.node(Op::Tower(levels), span, Kind::Number, below), span)
    }
}
