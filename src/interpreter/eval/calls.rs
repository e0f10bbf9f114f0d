//! Functions: what they capture, and what a call adds to an error.

use super::Evaluator;
use crate::budget::Cap;
use crate::diagnostic::{Diagnostic, Span, quantity, show, ticked};
use crate::interpreter::code::{Code, Function};
use crate::interpreter::codes::{BAD_CALL, WRONG_KIND};
use crate::interpreter::compile::{declaring, is_assumed_alphabet, needs_alphabet};
use crate::interpreter::library;
use crate::interpreter::value::{Closure, ListBuilder, Value};
use crate::language::Result;
use std::sync::Arc;

/// `signature` is as in `f(x, y)`.
pub fn wrong_count(signature: &str, wanted: usize, given: usize, call: Span) -> Diagnostic {
    let name = signature.split('(').next().unwrap_or_default();
    BAD_CALL
        .says(format!(
            "{} takes {}, and is given {given}",
            ticked(name),
            quantity(wanted as u64, "argument")
        ))
        .label(call, "")
        .with_help(format!("write {}", ticked(signature)))
}

impl Evaluator<'_> {
    pub(super) fn closure(&mut self, function: &Arc<Function>, captures: &[Code]) -> Result<Value> {
        let mut captured = ListBuilder::new(captures.len(), self.budget);
        for name in captures {
            captured.push(self.value(name)?)?;
        }
        Ok(Value::Function(Arc::new(Closure {
            function: function.clone(),
            captured: captured.into_list()?,
        })))
    }

    pub(super) fn call(&mut self, callee: &Code, arguments: &[Code], span: Span) -> Result<Value> {
        let closure = match self.value(callee)? {
            Value::Function(closure) => closure,
            other => {
                let error = BAD_CALL.says(format!("{} cannot be called", other.kind().noun()));
                return Err(error
                    .label(callee.span, "no function")
                    .with_help("define one with `let f(x) = …`"));
            }
        };
        let function = &closure.function;
        if function.parameters.len() != arguments.len() {
            return Err(wrong_count(
                &function.signature(),
                function.parameters.len(),
                arguments.len(),
                span,
            ));
        }
        Cap::Calls.check(self.calls + 1)?;
        self.take_turn()?;
        let base = self.locals.len();
        let pushed = arguments.iter().try_for_each(|argument| {
            let value = self.value(argument)?;
            self.locals.push(value);
            Ok(())
        });
        let outcome = pushed.and_then(|()| self.enter(closure, base, span));
        self.locals.truncate(base);
        outcome
    }

    /// The arguments are the locals from `base` on.
    fn enter(&mut self, closure: Arc<Closure>, base: usize, call: Span) -> Result<Value> {
        let (body, earlier) = (closure.function.body.clone(), self.warnings.len());
        self.locals.resize(base + closure.function.frame_size, Value::None);
        let caller = (self.closure.replace(closure), std::mem::replace(&mut self.base, base));
        self.calls += 1;
        let outcome = self.value(&body);
        self.calls -= 1;
        self.base = caller.1;
        let callee =
            std::mem::replace(&mut self.closure, caller.0).expect("it was put there above");
        if self.warnings.len() > earlier {
            self.place_warnings(earlier, &callee.function, call);
        }
        outcome.map_err(|error| {
            self.traced(error.or_label(body.span, ""), &callee.function, base, call)
        })
    }

    #[cold]
    fn place_warnings(&mut self, earlier: usize, function: &Function, call: Span) {
        for warning in self.warnings.split_off(earlier) {
            let placed = self.placed(warning, function, call);
            if !self.warnings.iter().rev().take(8).any(|known| known.is_same_as(&placed)) {
                self.warnings.push(placed);
            }
        }
    }

    #[cold]
    fn traced(
        &self,
        error: Diagnostic,
        function: &Function,
        base: usize,
        call: Span,
    ) -> Diagnostic {
        let (error, source) = (self.placed(error, function, call), self.source());
        if library::has(source) {
            return error;
        }
        let arguments = self.locals[base..][..function.parameters.len()].iter().map(Value::shown);
        let (arguments, (line, column)) =
            (Vec::from_iter(arguments).join(", "), source.position(call.start));
        error.with_trace(format!(
            "in {}({arguments}), called at {}:{line}:{column}",
            function.name, source.name
        ))
    }

    /// What goes wrong in the standard library is shown at the user's call.
    fn placed(&self, found: Diagnostic, function: &Function, call: Span) -> Diagnostic {
        if !library::has(&function.source) {
            return found.within(&function.source);
        }
        let text = show::snippet(self.source().slice(call)).unwrap_or("…");
        let found = found.moved_to(call);
        if needs_alphabet(&found) || is_assumed_alphabet(&found) {
            found
                .with_help(format!("declare one, as in `{text} over [ab]` or `over ascii`"))
                .with_fixes([declaring(self.source(), call, "ascii")])
        } else if found.code() == WRONG_KIND.name {
            found.with_help(format!("`help {}` says what it takes", function.name))
        } else {
            found
        }
    }
}
