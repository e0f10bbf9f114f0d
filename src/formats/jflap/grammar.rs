//! Right- and left-linear grammars, with a state for each variable.

use super::label::{char_reading, chars};
use super::xml::{Element, Text, Xml, malformed};
use crate::budget::Growth;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::support::Names;
use crate::support::text::only_char;

pub struct Production<'a> {
    left: Text<'a>,
    right: Text<'a>,
}

#[derive(Default)]
pub struct Grammar<'a> {
    productions: Vec<Production<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// A production with at most one variable, at one of its ends.
struct Linear<'a> {
    from: &'a str,
    terminals: Vec<&'a str>,
    variable: Option<&'a str>,
    span: Span,
}

impl<'a> Grammar<'a> {
    pub fn add(
        &mut self,
        production: &Element,
        xml: &mut Xml<'a>,
        draft: &Draft,
    ) -> Result<(), Diagnostic> {
        let [left, right] = xml.fields(|child| {
            Ok(match child.name() {
                "left" | "lhs" => Some(0),
                "right" | "rhs" => Some(1),
                _ => None,
            })
        })?;
        let Some((left, right)) = left.zip(right) else {
            return Err(malformed("a production needs both of its sides", production.span));
        };
        if self.productions.len() == self.productions.capacity() {
            draft.budget.admit::<Production>(4 * self.productions.len(), Growth::Input)?;
        }
        self.productions.push(Production { left, right });
        Ok(())
    }

    /// Before JFLAP 8, a variable is a capital, and the first production has the start.
    pub fn read_classic(&self, kind: Span, draft: &mut Draft) -> Result<(), Diagnostic> {
        let Some(first) = self.productions.first() else {
            return Err(malformed("the grammar has no production", kind));
        };
        let start = first.left.text.trim();
        if start != "S" && self.productions.iter().any(|other| other.left.text.trim() == "S") {
            let help =
                "JFLAP 7 starts there too, and JFLAP 8 in `S`; put the start's production first";
            let message = || format!("the start is {}, whose production is first", ticked(start));
            draft.warn(codes::DOUBTFUL_START, first.left.span, help, message);
        }
        let is_variable = |symbol: &str| symbol.starts_with(char::is_uppercase);
        self.read(start, |text| Ok(chars(text).collect()), is_variable, draft)
    }

    pub fn read<'s>(
        &'s self,
        start: &str,
        split: impl Fn(&'s str) -> Result<Vec<&'s str>, Diagnostic>,
        is_variable: impl Fn(&str) -> bool,
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        let (mut rules, mut side) = (Vec::new(), None);
        for Production { left, right } in &self.productions {
            draft.spend(right.text.len())?;
            draft.budget.admit::<&str>(2 * right.text.len(), Growth::Input)?;
            let from = match split(left.text.trim())?[..] {
                [only] if is_variable(only) => only,
                _ => return Err(not_linear("this side is not one variable", left.span)),
            };
            let mut terminals = split(&right.text)?;
            let places: Vec<usize> =
                (0..terminals.len()).filter(|&at| is_variable(terminals[at])).collect();
            let own_side = match places[..] {
                [] => None,
                [_] if terminals.len() == 1 => None,
                [0] => Some(Side::Left),
                [at] if at + 1 == terminals.len() => Some(Side::Right),
                [_] => return Err(not_linear("its variable stands in the middle", right.span)),
                _ => return Err(not_linear("it has several variables", right.span)),
            };
            if own_side.is_some_and(|own| *side.get_or_insert(own) != own) {
                return Err(not_linear(
                    "an earlier one has its variable at the other end",
                    right.span,
                ));
            }
            let variable = places.first().map(|&at| terminals.remove(at));
            rules.push(Linear { from, terminals, variable, span: right.span });
        }
        build(start, &rules, side == Some(Side::Left), draft)
    }
}

/// `A → wB` is a path from A to B. `A → Bw` is one from B to A, and there the start is the goal.
fn build(
    start: &str,
    rules: &[Linear],
    is_left: bool,
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    let mut known = Names::default();
    let start = draft.state(&mut known, start)?;
    let mut ends = Vec::new();
    for rule in rules {
        let other = rule.variable.map(|variable| draft.state(&mut known, variable)).transpose()?;
        ends.push((draft.state(&mut known, rule.from)?, other));
    }
    let done = draft.add_inner_state()?;
    for (rule, (from, other)) in rules.iter().zip(ends) {
        if let Some(sign) = rule.terminals.iter().find(|&&sign| sign == "|" || sign == " ") {
            let help = "JFLAP reads it so too; give each choice a production, without blanks";
            let message = || format!("{} in a production was read as a letter", ticked(sign));
            draft.warn(codes::LABEL_LITERAL, rule.span, help, message);
        }
        let reading = |&terminal: &&str| match only_char(terminal) {
            Some(only) => char_reading(only, rule.span, draft),
            None => draft.letter(terminal, rule.span),
        };
        let mut readings = rule.terminals.iter().map(reading).collect::<Result<Vec<_>, _>>()?;
        if readings.is_empty() {
            readings.push(draft.epsilon(rule.span)?);
        }
        let other = other.unwrap_or(done);
        let (source, target) = if is_left { (other, from) } else { (from, other) };
        draft.add_path(source, &readings, target)?;
    }
    let (first, last) = if is_left { (done, start) } else { (start, done) };
    (draft.starts, draft.accepting) = (vec![first], vec![last]);
    Ok(())
}

fn not_linear(why: &str, span: Span) -> Diagnostic {
    codes::NOT_ACCEPTOR
        .says("this grammar is neither right-linear nor left-linear")
        .label(span, why)
        .with_help(
            "kq reads grammars whose productions are all like `A → abB`, or all like `A → Bab`",
        )
}
