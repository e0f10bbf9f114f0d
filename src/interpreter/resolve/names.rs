//! What a name means at a place in a script.

use super::Resolver;
use crate::diagnostic::{Help, Span, ticked};
use crate::interpreter::builtins;
use crate::interpreter::code::{Code, Op};
use crate::interpreter::codes::BAD_CALL;
use crate::interpreter::compile::Shape;
use crate::interpreter::globals::{Binding, Slot};
use crate::interpreter::library;
use crate::interpreter::value::{Kind, Number, Value};

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Value(Kind),
    Function(Signature),
    /// Its definition has an error, or depends on a branch, so any use is let through.
    Unclear,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// As in `f(x, y)`.
    pub text: String,
    pub arity: usize,
    pub result: Kind,
    pub is_implicit: bool,
}

/// The function whose body is being resolved.
pub struct Enclosing {
    pub name: String,
    pub signature: Signature,
    pub captures: Vec<(Slot, Span)>,
}

impl Meaning {
    pub fn of(binding: &Binding) -> Meaning {
        let Value::Function(closure) = &binding.value else { return Meaning::Value(binding.kind) };
        let function = &closure.function;
        Meaning::Function(Signature {
            text: function.signature(),
            arity: function.parameters.len(),
            result: function.body.kind,
            is_implicit: function.is_implicit,
        })
    }

    /// Of a name that has one of the two, where it is defined at all.
    pub fn either(first: Option<Meaning>, second: Option<Meaning>) -> Option<Meaning> {
        match (first, second) {
            (Some(Meaning::Value(first)), Some(Meaning::Value(second))) => {
                Some(Meaning::Value(first.or(second)))
            }
            (Some(first), Some(second)) if first != second => Some(Meaning::Unclear),
            (first, second) => first.or(second),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn meaning(&self, slot: Slot) -> Option<Meaning> {
        match self.foresight.meanings.get(&slot) {
            Some(foreseen) => foreseen.clone(),
            None if self.globals.is_lost(slot) => Some(Meaning::Unclear),
            None if self.foresight.is_open => {
                self.globals.bindings[slot].as_ref().map(|_| Meaning::Unclear)
            }
            None => self.globals.bindings[slot].as_ref().map(Meaning::of),
        }
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.locals.iter().any(|(local, ..)| local == name)
            || self.globals.find(name).is_some_and(|slot| self.meaning(slot).is_some())
    }

    pub(super) fn foresee(&mut self, slot: Slot, meaning: Option<Meaning>) {
        self.foresight.meanings.insert(slot, meaning);
    }

    /// After an `include` whose file is not known.
    pub(super) fn open_scope(&mut self) {
        self.foresight.is_open = true;
        self.foresight
            .meanings
            .values_mut()
            .flatten()
            .for_each(|meaning| *meaning = Meaning::Unclear);
    }

    /// Where a name that the script has defined is kept.
    pub(super) fn lookup(&mut self, name: &str, span: Span) -> Option<(Op, Meaning)> {
        if let Some((_, place, kind)) = self.locals.iter().rev().find(|(local, ..)| local == name) {
            return Some((Op::Local(*place), Meaning::Value(*kind)));
        }
        if let Some(own) = self.function.as_ref().filter(|own| own.name == name) {
            return Some((Op::Itself, Meaning::Function(own.signature.clone())));
        }
        let slot = self.globals.find(name)?;
        let meaning = self.meaning(slot)?;
        Some((self.global(slot, span), meaning))
    }

    /// A name that only an `include` can have defined.
    pub(super) fn lookup_blindly(&mut self, name: &str, span: Span) -> Option<(Op, Meaning)> {
        let slot = self.foresight.is_open.then(|| self.globals.slot(name))?;
        Some((self.global(slot, span), Meaning::Unclear))
    }

    fn global(&mut self, slot: Slot, span: Span) -> Op {
        let Some(Enclosing { captures, .. }) = &mut self.function else { return Op::Global(slot) };
        Op::Captured(captures.iter().position(|&(known, _)| known == slot).unwrap_or_else(|| {
            captures.push((slot, span));
            captures.len() - 1
        }))
    }

    pub(super) fn name(&mut self, span: Span) -> Code {
        let source = self.source;
        let name = source.slice(span);
        let found = self.lookup(name, span);
        if found.is_none()
            && let Some(constant) = self.built_in_name(name, span)
        {
            return constant;
        }
        let signature = || {
            builtins::signature(name).or_else(|| Some(library::find(name)?.function.signature()))
        };
        let signature = if found.is_none() { signature() } else { None };
        let text = match found.or_else(|| self.lookup_blindly(name, span)) {
            Some((op, Meaning::Function(signature))) if signature.is_implicit => {
                let callee = Resolver::leaf(op, span, Kind::Function);
                return self.node(Op::Call(callee, Vec::new()), span, Kind::Language, 0);
            }
            Some((_, Meaning::Function(signature))) => signature.text,
            Some((op, meaning)) => {
                self.sure_operands += 1;
                return Resolver::leaf(
                    op,
                    span,
                    if let Meaning::Value(kind) = meaning { kind } else { Kind::Any },
                );
            }
            None if let Some(signature) = signature => signature,
            None => {
                let error = self.unknown_name(span, false);
                return self.fail(error, span);
            }
        };
        let error = BAD_CALL.says(format!("{} is a function, and is not called", ticked(name)));
        let help = format!("write {}, with no blank before the bracket", ticked(text));
        let after = &source.text[span.end..];
        let gap = Span::new(span.end, source.text.len() - after.trim_start_matches(' ').len());
        let help = Help::new(help)
            .fixes(source.text[gap.end..].starts_with('(').then(|| (gap, String::new())));
        self.fail(error.label(span, "its arguments should follow").with_help(help), span)
    }

    pub(super) fn built_in_name(&mut self, name: &str, span: Span) -> Option<Code> {
        let code = match name {
            "true" | "false" => Resolver::constant(Value::Truth(name == "true"), span),
            "none" => Resolver::constant(Value::None, span),
            "infinite" => Resolver::constant(Number::Infinite.into(), span),
            "empty" => self.literal(Shape::Union(Vec::new()), span, 0),
            "it" => Resolver::leaf(Op::Current, span, Kind::Language),
            _ => return None,
        };
        self.sure_operands += 1;
        Some(code)
    }
}
