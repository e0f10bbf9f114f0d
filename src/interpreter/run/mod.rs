//! Runs the statements of a script: resolves each, carries it out, and reports what comes of it.

mod actions;
mod loops;

use super::code::{Action, Step};
use super::eval::Evaluator;
use super::files::{Around, Trail};
use super::globals::Slot;
use super::resolve::{Foresight, Resolved, resolve};
use super::{Current, Event, Host, Interpreter, Stop, Value};
use crate::budget::{Budget, Cap, Growth};
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::syntax::{self, Parsed};
use rustc_hash::FxHashSet;
use std::path::Path;
use std::sync::Arc;

pub struct Run<'a> {
    evaluator: Evaluator<'a>,
    host: &'a mut dyn Host,
    /// The variables of the loops that are running, the innermost last.
    variables: Vec<Slot>,
    /// The bodies that are running, in all files.
    bodies: usize,
    /// What one statement has warned of, so that its loops say it once.
    warned: FxHashSet<(Option<Span>, String)>,
}

/// How a statement ended.
#[derive(PartialEq, Eq)]
enum Flow {
    Next,
    Break,
}

impl<'a> Run<'a> {
    pub fn new(
        state: &'a mut Interpreter,
        script: &Arc<Source>,
        trail: Trail,
        budget: &'a Budget,
        host: &'a mut dyn Host,
    ) -> Self {
        let evaluator = Evaluator::new(state, script, trail, budget);
        Run { evaluator, host, variables: Vec::new(), bodies: 0, warned: FxHashSet::default() }
    }

    pub fn script(&mut self) -> Result<(), Stop> {
        let (source, budget) = (&self.evaluator.script.clone(), self.evaluator.budget);
        let around = Around::new(&self.evaluator.state.globals, budget);
        let Parsed { statements, diagnostics, .. } = syntax::parse(source, &around, budget);
        let errors = self.warn_of(diagnostics, source)?;
        if !errors.is_empty() {
            return Err(Stop::Failed(errors));
        }
        // Each statement is dropped once it has run, since an automaton's text can be large.
        for statement in statements {
            let (span, globals) = (statement.span, &mut self.evaluator.state.globals);
            budget
                .poll(Growth::Input)
                .map_err(|exceeded| Diagnostic::from(exceeded).label(span, "").within(source))?;
            let resolved = resolve(statement, globals, &mut Foresight::default(), source, budget);
            self.statement(&resolved)?;
        }
        Ok(())
    }

    /// Runs a statement, and also gives the last language that it names as the subject of a query.
    pub fn noting_subject(
        &mut self,
        resolved: &Resolved,
    ) -> (Result<(), Stop>, Option<Current<Value>>) {
        self.evaluator.asked = Some(None);
        (self.statement(resolved), self.evaluator.asked.take().flatten())
    }

    fn statement(&mut self, resolved: &Resolved) -> Result<(), Stop> {
        if self.bodies == 0 {
            self.warned.clear();
        }
        let (found, source) = (resolved.diagnostics.clone(), &self.evaluator.script.clone());
        if let Some(error) = self.warn_of(found, source)?.into_iter().next() {
            return Err(self.in_loops(error).into());
        }
        self.evaluator.reserve(resolved.frame_size);
        self.step(&resolved.step).map(drop)
    }

    /// Reports the warnings, and gives the errors.
    fn warn_of(
        &mut self,
        found: Vec<Diagnostic>,
        source: &Arc<Source>,
    ) -> Result<Vec<Diagnostic>, Stop> {
        let found = found.into_iter().map(|found| found.within(source));
        let (warnings, errors): (Vec<_>, _) =
            found.partition(|found| found.severity() == Severity::Warning);
        warnings.into_iter().try_for_each(|warning| self.warn(warning))?;
        Ok(errors)
    }

    fn warn(&mut self, warning: Diagnostic) -> Result<(), Stop> {
        match self
            .warned
            .insert((warning.labels().first().map(|label| label.span), warning.to_string()))
        {
            true => self.host.report(Event::Warning(self.in_loops(warning))),
            false => Ok(()),
        }
    }

    #[inline]
    fn step(&mut self, step: &Step) -> Result<Flow, Stop> {
        let outcome = match &step.value {
            Action::For(bindings, body) => return self.for_loop(bindings, body, step.span),
            Action::If(branches) => return self.branches(branches, step.span),
            Action::Break => return Ok(Flow::Break),
            Action::Include(path) => {
                let file = self.evaluator.path(path);
                let file = self.settled(file, step.span)?;
                return self.include(&file, path.span).map(|()| Flow::Next);
            }
            Action::Quit => return Err(Stop::Quit),
            Action::Let(slot, code) => self.assign(*slot, code),
            action => self.act(action, step.span),
        };
        if let Some(event) = self.settled(outcome, step.span)? {
            self.host.stand_at(&self.evaluator.script, step.span);
            match *event {
                Event::AssertionFailed(failure) => {
                    self.host.report(Event::AssertionFailed(self.placed(failure, step.span)))?
                }
                event => self
                    .host
                    .report(event)
                    .map_err(|stop| stop.map(|error| self.placed(error, step.span)))?,
            }
        }
        Ok(Flow::Next)
    }

    /// Reports the warnings of some work, which come before its outcome.
    #[inline]
    fn settled<T>(&mut self, outcome: Result<T, Diagnostic>, span: Span) -> Result<T, Stop> {
        if !self.evaluator.warnings.is_empty() {
            for warning in std::mem::take(&mut self.evaluator.warnings) {
                self.warn(warning.or_label(span, "").within(&self.evaluator.script))?;
            }
        }
        outcome.map_err(|error| self.placed(error, span).into())
    }

    #[cold]
    fn placed(&self, error: Diagnostic, span: Span) -> Diagnostic {
        self.in_loops(error.or_label(span, "").within(&self.evaluator.script))
    }

    /// Adds the values of the loop variables.
    fn in_loops(&self, found: Diagnostic) -> Diagnostic {
        let globals = &self.evaluator.state.globals;
        let variables = self.variables.iter().filter_map(|&slot| {
            Some((&**globals.name(slot), globals.bindings[slot].as_ref()?.value.shown()))
        });
        found.with_variables(variables)
    }

    fn body(&mut self, steps: &[Step], span: Span) -> Result<Flow, Stop> {
        Cap::Blocks
            .check(self.bodies + 1)
            .map_err(|exceeded| self.placed(exceeded.into(), span))?;
        self.bodies += 1;
        let mut flow = Ok(Flow::Next);
        for step in steps {
            flow = self.step(step);
            if !matches!(flow, Ok(Flow::Next)) {
                break;
            }
        }
        self.bodies -= 1;
        flow
    }

    /// `span` is that of the path.
    fn include(&mut self, file: &Path, span: Span) -> Result<(), Stop> {
        let entered = Source::read(file, self.evaluator.budget).and_then(|(source, encoding)| {
            self.evaluator.warnings.extend(encoding);
            Ok((self.evaluator.trail.enter(&source, self.evaluator.budget.world())?, source))
        });
        let (trail, script) = self.settled(entered, span)?;
        let trail = std::mem::replace(&mut self.evaluator.trail, trail);
        let script = std::mem::replace(&mut self.evaluator.script, script);
        let outcome = self.script();
        (self.evaluator.trail, self.evaluator.script) = (trail, script);
        outcome
    }
}
