//! Statements, and what loops and branches leave of the names.

use super::Resolver;
use super::advice::Place;
use super::names::Meaning;
use crate::diagnostic::Spanned;
use crate::interpreter::code::{Action, Code, Op, Step};
use crate::interpreter::globals::Slot;
use crate::interpreter::value::Kind;
use crate::interpreter::{builtins, library};
use crate::support::CompactSort;
use crate::syntax::ast::{Binding, Expr, ExprKind, Statement, StatementKind};
use crate::syntax::codes::SYNTAX;
use crate::syntax::keywords::CONSTANTS;

impl Resolver<'_> {
    pub(super) fn statement(
        &mut self,
        Spanned { value, span }: Statement,
        is_in_body: bool,
    ) -> Step {
        let value = match value {
            StatementKind::Value(Expr { kind: ExprKind::Explain(asked), .. }) => {
                Action::Explain(self.asked(*asked, "explain"))
            }
            StatementKind::Value(expr) => {
                self.refuse_strict_bound(&expr);
                Action::Value(self.whole(expr, Place::Statement, Self::expression))
            }
            StatementKind::Let(definition) => self.definition(definition),
            StatementKind::Machine(machine) => self.machine(*machine),
            StatementKind::Automaton { name, over, sketch } => {
                let (over, slot) =
                    (over.map(|letters| self.letters(letters)), self.globals.slot(&name.value));
                self.foresee(slot, Some(Meaning::Value(Kind::Language)));
                Action::Automaton(slot, over, sketch)
            }
            StatementKind::For(bindings, body) => self.for_loop(bindings, body),
            StatementKind::If(branches) => self.branches(branches),
            StatementKind::Break if self.loops == 0 => {
                let error = SYNTAX.says("this `break` is in no loop").label(span, "");
                self.fail(error.with_help("`quit` ends a script").with_fix(span, "quit"), span);
                Action::Nothing
            }
            StatementKind::Break => Action::Break,
            StatementKind::Assert(claim) => Action::Assert(self.claim(claim)),
            StatementKind::Print(values) => {
                Action::Print(values.into_iter().map(|value| self.apart(value)).collect())
            }
            StatementKind::Include(path) => {
                let path = self.path(path);
                if is_in_body || !matches!(path.op, Op::Constant(_)) {
                    self.open_scope();
                }
                Action::Include(path)
            }
            StatementKind::Save { path, subject } => {
                Action::Save { path: self.path(path), subject: self.language(subject) }
            }
            StatementKind::Draw { path, subject } => {
                Action::Draw { path: self.path(path), subject: self.language(subject) }
            }
            StatementKind::Chart { path, chart, question } => Action::Chart {
                path: self.path(path),
                chart,
                question: Box::new(self.question(question.value)),
            },
            StatementKind::Help(topic) => Action::Help(topic),
            StatementKind::Names => Action::Names,
            StatementKind::Quit => Action::Quit,
            broken @ StatementKind::Broken(_) => {
                broken.for_definitions(&mut |name| {
                    let slot = self.globals.slot(name);
                    self.foresee(slot, Some(Meaning::Unclear));
                });
                Action::Nothing
            }
        };
        Step { value, span }
    }

    fn path(&mut self, path: Expr) -> Code {
        self.of_kind(path, Kind::Word)
    }

    fn language(&mut self, subject: Option<Expr>) -> Option<Code> {
        subject.map(|subject| self.of_kind(subject, Kind::Language))
    }

    fn body(&mut self, body: Vec<Statement>) -> Vec<Step> {
        body.into_iter().map(|statement| self.statement(statement, true)).collect()
    }

    /// The names that some bodies define, with what they mean before them.
    fn defined_in<'b>(
        &mut self,
        bodies: impl Iterator<Item = &'b Statement>,
    ) -> Vec<(Slot, Option<Meaning>)> {
        let mut slots = Vec::new();
        bodies.for_each(|statement| {
            statement.value.for_definitions(&mut |name| slots.push(self.globals.slot(name)))
        });
        slots.compact_sort();
        slots.dedup();
        slots.into_iter().map(|slot| (slot, self.meaning(slot))).collect()
    }

    fn for_loop(&mut self, bindings: Vec<Binding>, body: Vec<Statement>) -> Action {
        let changed = self.defined_in(body.iter());
        let (mut resolved, mut shadowed) = (Vec::new(), Vec::new());
        for Binding { variable, values } in bindings {
            let ((values, kind), slot) =
                (self.sequence(values), self.globals.slot(&variable.value));
            // From the second turn on, a name may have what the body has given it.
            for (slot, before) in changed.iter().filter(|_| resolved.is_empty()) {
                let name = &**self.globals.name(*slot);
                let is_built_in = CONSTANTS.contains(&name)
                    || builtins::names().chain(library::names()).any(|known| known == name);
                match before {
                    Some(Meaning::Function(_) | Meaning::Unclear) => {
                        self.foresee(*slot, Some(Meaning::Unclear))
                    }
                    None if is_built_in => {}
                    _ => self.foresee(*slot, Some(Meaning::Value(Kind::Any))),
                }
            }
            let before =
                changed.iter().find(|(known, _)| *known == slot).map(|(_, before)| before.clone());
            shadowed.push((slot, before.unwrap_or_else(|| self.meaning(slot))));
            self.foresee(slot, Some(Meaning::Value(kind)));
            resolved.push((slot, values));
        }
        self.loops += 1;
        let body = self.body(body);
        self.loops -= 1;
        for (slot, before) in changed {
            // A `break` may leave with what any `let` of the body has given.
            let after = Meaning::either(before, self.meaning(slot));
            self.foresee(
                slot,
                after.map(|after| {
                    if let Meaning::Value(_) = after { Meaning::Value(Kind::Any) } else { after }
                }),
            );
        }
        shadowed.into_iter().rev().for_each(|(slot, meaning)| self.foresee(slot, meaning));
        Action::For(resolved, body)
    }

    fn branches(&mut self, branches: Vec<(Option<Expr>, Vec<Statement>)>) -> Action {
        let before = self.defined_in(branches.iter().flat_map(|(_, body)| body));
        let is_total = branches.last().is_some_and(|(condition, _)| condition.is_none());
        let mut after =
            Vec::from_iter(before.iter().map(|(_, meaning)| meaning.clone().filter(|_| !is_total)));
        let mut resolved = Vec::new();
        for (condition, body) in branches {
            let condition = condition.map(|condition| self.of_kind(condition, Kind::Truth));
            resolved.push((condition, self.body(body)));
            for ((slot, before), after) in before.iter().zip(&mut after) {
                *after = Meaning::either(after.take(), self.meaning(*slot));
                self.foresee(*slot, before.clone());
            }
        }
        before.into_iter().zip(after).for_each(|((slot, _), after)| self.foresee(slot, after));
        Action::If(resolved)
    }
}
