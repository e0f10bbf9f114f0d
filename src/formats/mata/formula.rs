//! Boolean formulas, and the assignments that satisfy them as ranges of numbers.

use super::tokens::{Token, span_of};
use crate::budget::{Cap, Limited, Meter};
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use std::ops::Range;

/// An assignment is the number whose bit i is the value of variable i.
pub type Assignment = u128;

/// The end of the last range must be a number too.
pub const MOST_VARIABLES: usize = Assignment::BITS as usize - 1;

/// The truth table of each of the lowest six variables, which fill a word.
const TABLES: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Node {
    Constant(bool),
    Variable(u8),
    Not,
    And,
    Or,
}

impl Node {
    /// How tightly an operator binds.
    fn precedence(self) -> u8 {
        match self {
            Node::Or => 0,
            Node::And => 1,
            _ => 2,
        }
    }
}

/// In postfix order, so that nothing recurses on its depth.
#[derive(Clone, Debug)]
pub struct Formula(Vec<Node>);

/// Kleene's three values for 64 assignments at once.
#[derive(Clone, Copy)]
struct Truth {
    surely: u64,
    possibly: u64,
}

impl Formula {
    pub fn constant(value: bool) -> Formula {
        Formula(vec![Node::Constant(value)])
    }

    /// What only this assignment of so many variables satisfies.
    pub fn minterm(assignment: Assignment, variable_count: usize) -> Formula {
        (0..variable_count as u8).fold(Formula::constant(true), |formula, variable| {
            let literal = Formula(vec![Node::Variable(variable)]);
            formula.and(&if assignment >> variable & 1 == 1 { literal } else { literal.negated() })
        })
    }

    /// By the shunting yard. `variable` gives the number of a name.
    pub fn parse<'a>(
        tokens: &[Token<'a>],
        mut variable: impl FnMut(&Token<'a>) -> Result<u8, Diagnostic>,
    ) -> Result<Formula, Diagnostic> {
        // `None` is an open bracket.
        let (mut terms, mut waiting) = (Vec::new(), Vec::<Option<Node>>::new());
        let mut wants_operand = true;
        for token in tokens {
            let mut flush = |least: u8| {
                let binds = |top: &mut Option<Node>| top.is_some_and(|t| t.precedence() >= least);
                terms.extend(std::iter::from_fn(|| waiting.pop_if(binds)?));
            };
            match (wants_operand, token.bare()) {
                (true, "!") => waiting.push(Some(Node::Not)),
                (true, "(") => waiting.push(None),
                (true, sign @ ("\\true" | "\\false")) => {
                    terms.push(Node::Constant(sign == "\\true"))
                }
                (true, _) if token.is_name() => terms.push(Node::Variable(variable(token)?)),
                (false, sign @ ("&" | "|")) => {
                    let operator = if sign == "&" { Node::And } else { Node::Or };
                    flush(operator.precedence());
                    waiting.push(Some(operator));
                }
                (false, ")") => {
                    flush(0);
                    waiting.pop().ok_or_else(|| broken("this bracket closes none", token.span))?;
                }
                _ => {
                    let message = format!("{} cannot stand here in a formula", ticked(&token.text));
                    return Err(broken(&message, token.span));
                }
            }
            wants_operand = matches!(token.bare(), "!" | "(" | "&" | "|");
        }
        if wants_operand || waiting.contains(&None) {
            return Err(broken("this formula is not finished", span_of(tokens)));
        }
        terms.extend(waiting.into_iter().rev().flatten());
        Ok(Formula(terms))
    }

    pub fn and(self, other: &Formula) -> Formula {
        self.joined(other, Node::And)
    }

    pub fn or(self, other: &Formula) -> Formula {
        self.joined(other, Node::Or)
    }

    pub fn negated(mut self) -> Formula {
        self.0.push(Node::Not);
        self
    }

    fn joined(mut self, other: &Formula, operator: Node) -> Formula {
        self.0.extend(other.0.iter().chain([&operator]));
        self
    }

    /// With `numbers[v]` in place of each variable v.
    pub fn renumbered(mut self, numbers: &[u8]) -> Formula {
        for term in &mut self.0 {
            if let Node::Variable(variable) = term {
                *variable = numbers[usize::from(*variable)];
            }
        }
        self
    }

    /// The assignments that satisfy it, as sorted ranges that do not touch.
    ///
    /// It fixes the variables from the highest down, and stops as soon as they settle the value. A
    /// minterm or an interval therefore costs two evaluations for each variable past the sixth.
    pub fn models(
        &self,
        variable_count: usize,
        meter: &mut Meter,
    ) -> Limited<Vec<Range<Assignment>>> {
        let mentioned = self.0.iter().fold(0, |mask: Assignment, term| match term {
            Node::Variable(variable) => mask | 1 << variable,
            _ => mask,
        });
        let (mut ranges, mut model_count) = (Vec::<Range<Assignment>>::new(), 0);
        // Each block is 2^free assignments from `first` on.
        let (mut blocks, mut stack) = (vec![(0, variable_count)], Vec::new());
        while let Some((first, free)) = blocks.pop() {
            // If the variable just fixed does not matter, this half is as empty as the other was.
            let repeats = (first & !mentioned) >> free & 1 == 1;
            if repeats && ranges.last().is_none_or(|last| last.end <= first - (1 << free)) {
                continue;
            }
            meter.spend_holding(self.0.len(), || size_of_val(&ranges[..]))?;
            let mut add = |range: Range<Assignment>| {
                model_count += range.end - range.start;
                match ranges.last_mut() {
                    Some(last) if last.end == range.start => last.end = range.end,
                    _ => ranges.push(range),
                }
            };
            let Truth { surely, possibly } = self.evaluate(first, free, &mut stack);
            if surely == u64::MAX {
                add(first..first + (1 << free));
            } else if possibly != 0 && free > TABLES.len() {
                blocks.extend([(first + (1 << (free - 1)), free - 1), (first, free - 1)]);
            } else if possibly != 0 {
                let models = (0..1 << free).filter(|low| surely >> low & 1 == 1);
                models.for_each(|low| add(first + low..first + low + 1));
            }
            Cap::Letters.check(model_count)?;
        }
        Ok(ranges)
    }

    /// The variables from `free` on are as in `fixed`.
    fn evaluate(&self, fixed: Assignment, free: usize, stack: &mut Vec<Truth>) -> Truth {
        let known = |table: u64| Truth { surely: table, possibly: table };
        let constant = |value: bool| known(if value { u64::MAX } else { 0 });
        let mut top = constant(false);
        for &term in &self.0 {
            let operand = match term {
                Node::Constant(value) => constant(value),
                Node::Variable(at) if usize::from(at) >= free => constant(fixed >> at & 1 == 1),
                Node::Variable(at) => match TABLES.get(usize::from(at)) {
                    Some(&table) => known(table),
                    None => Truth { surely: 0, possibly: u64::MAX },
                },
                Node::Not => {
                    top = Truth { surely: !top.possibly, possibly: !top.surely };
                    continue;
                }
                Node::And | Node::Or => {
                    let left = stack.pop().expect("an operator has two operands");
                    let join = |a: u64, b: u64| if term == Node::And { a & b } else { a | b };
                    top.surely = join(left.surely, top.surely);
                    top.possibly = join(left.possibly, top.possibly);
                    continue;
                }
            };
            stack.push(std::mem::replace(&mut top, operand));
        }
        stack.clear();
        top
    }
}

fn broken(message: &str, span: Span) -> Diagnostic {
    let help = "a transition is a state, a formula and a state, as in `q0 (a0 | !a1) & a2 q1`";
    codes::MALFORMED.says(message).label(span, "here").with_help(help)
}
