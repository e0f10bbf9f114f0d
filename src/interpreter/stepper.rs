//! Runs a script one statement at a time, and goes on after one that fails.
//!
//! What a failed statement would have defined is *lost*, and so is the current language if it might
//! have changed that. Work that meets a loss is given up, since it would be about an older value.

use super::code::{Action, Code, Op, Step};
use super::files::{Around, Trail};
use super::resolve::{Foresight, resolve};
use super::run::Run;
use super::value::Kind;
use super::{Current, Host, Interpreter, Stop, Value};
use crate::budget::{Budget, Exceeded};
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::language::Error;
use crate::syntax::ast::{ExprKind, Statement, StatementKind};
use crate::syntax::{self, Token};
use std::collections::VecDeque;
use std::sync::Arc;

pub struct Stepper {
    state: Interpreter,
    source: Arc<Source>,
    trail: Trail,
    statements: VecDeque<Statement>,
    /// Where the syntax errors are that lie ahead.
    mistakes: VecDeque<usize>,
}

pub enum Ending {
    /// It made a language the current one.
    Defined,
    /// A `let` worked out a value that is neither a language nor a function.
    Bound(Value),
    Done,
    /// It has a syntax error.
    Broken,
    /// It needs what is lost, or the work was cancelled.
    GivenUp,
    Failed(Vec<Diagnostic>),
    Quit,
}

impl Stepper {
    /// Fails if the budget does not last for parsing.
    pub fn new(
        state: Interpreter,
        source: &Arc<Source>,
        budget: &Budget,
    ) -> Result<Stepper, Diagnostic> {
        let parsed = syntax::parse(source, &Around::new(&state.globals, budget), budget);
        let mut mistakes = VecDeque::new();
        for found in parsed.diagnostics {
            match found.cause() {
                Some(Error::Limit(limit)) if !matches!(limit, Exceeded::Cap(_)) => {
                    return Err(found);
                }
                _ if found.severity() == Severity::Warning => {}
                _ => mistakes.extend(found.labels().first().map(|label| label.span.start)),
            }
        }
        let (trail, statements) =
            (Trail::default().enter(source, budget.world())?, parsed.statements.into());
        Ok(Stepper { state, source: source.clone(), trail, statements, mistakes })
    }

    /// Of the statement that is to run next.
    pub fn upcoming(&self) -> Option<Span> {
        self.statements.front().map(|statement| statement.span)
    }

    /// Drops that statement. No later one may then be run.
    pub fn pass_over(&mut self) {
        self.statements.pop_front();
    }

    /// Also gives the language that the statement defines or asks about, or else the current one.
    pub fn step(
        &mut self,
        budget: &Budget,
        host: &mut dyn Host,
    ) -> (Ending, Option<Current<Value>>) {
        let Some(statement) = self.statements.pop_front() else { return (Ending::Quit, None) };
        let broken = match &statement.value {
            StatementKind::Broken(broken) => Some((broken.head, broken.parameters.is_some())),
            _ => None,
        };
        let is_sound = self.pass_mistakes() && broken.is_none();
        let is_written_out = matches!(&statement.value, StatementKind::Let(definition)
            if matches!(definition.body.kind, ExprKind::Numeral | ExprKind::Word(_)));
        let mut slots = Vec::new();
        statement.value.for_definitions(&mut |name| slots.push(self.state.globals.slot(name)));
        let mut foresight = Foresight::default();
        foresight.is_open = self.state.globals.has_lost_any;
        let resolved =
            resolve(statement, &mut self.state.globals, &mut foresight, &self.source, budget);

        let (before, trail) = (self.state.current.clone(), self.trail.clone());
        let mut run = Run::new(&mut self.state, &self.source, trail, budget, host);
        let (outcome, asked) = match is_sound {
            true => run.noting_subject(&resolved),
            false => (Ok(()), None),
        };
        let is_defined = !is_same(before.as_ref(), self.state.current.as_ref());
        let ending = match (outcome, &resolved.step.value) {
            _ if !is_sound => Ending::Broken,
            (Err(Stop::Quit), _) => Ending::Quit,
            (Err(Stop::Failed(errors)), _) => match errors.first().and_then(Diagnostic::cause) {
                Some(Error::Limit(Exceeded::Interrupted)) => Ending::GivenUp,
                _ => Ending::Failed(errors),
            },
            (Ok(()), _) if is_defined => Ending::Defined,
            (Ok(()), Action::Let(slot, _))
                if let Some(binding) = &self.state.globals.bindings[*slot]
                    && binding.value.kind() != Kind::Function
                    && !binding.is_language()
                    && !is_written_out =>
            {
                Ending::Bound(binding.value.clone())
            }
            (Ok(()), _) => Ending::Done,
        };
        if let Ending::Broken | Ending::GivenUp | Ending::Failed(_) = ending {
            slots.into_iter().for_each(|slot| self.state.globals.lose(slot));
            self.state.globals.has_lost_any |=
                matches!(broken, Some((Some(Token::Keyword("include")), _)))
                    || has(&resolved.step, &|action| matches!(action, Action::Include(_)));
            if broken.map_or_else(|| has(&resolved.step, &may_make_current), may_have_made_current)
            {
                self.state.lose_current();
            }
        }
        let asked = asked.filter(|_| !matches!(ending, Ending::Defined));
        (ending, asked.or_else(|| self.state.current.clone()))
    }

    /// Whether the statement that has just been taken is free of syntax errors.
    fn pass_mistakes(&mut self) -> bool {
        let end = self.upcoming().map_or(usize::MAX, |next| next.start);
        let count = self.mistakes.partition_point(|&at| at < end);
        self.mistakes.drain(..count);
        count == 0
    }
}

impl Interpreter {
    fn lose_current(&mut self) {
        (self.current, self.before_words, self.has_lost_current) = (None, None, true);
    }
}

fn is_same(before: Option<&Current<Value>>, after: Option<&Current<Value>>) -> bool {
    let Some((before, after)) = before.zip(after) else { return after.is_none() };
    before.name == after.name
        && match (&before.language, &after.language) {
            (Value::Language(before), Value::Language(after)) => Arc::ptr_eq(before, after),
            (Value::Word(before), Value::Word(after)) => Arc::ptr_eq(before, after),
            _ => false,
        }
}

/// Whether a statement passes the test, or one in its bodies does.
fn has(step: &Step, test: &dyn Fn(&Action) -> bool) -> bool {
    let any = |body: &[Step]| body.iter().any(|step| has(step, test));
    match &step.value {
        Action::For(_, body) => any(body),
        Action::If(branches) => branches.iter().any(|(_, body)| any(body)),
        action => test(action),
    }
}

fn may_make_current(action: &Action) -> bool {
    let may_be_language =
        |code: &Code| code.kind.may_be(Kind::Language) && !matches!(code.op, Op::Query(_));
    match action {
        Action::Let(_, code) | Action::Value(code) => may_be_language(code),
        action => matches!(action, Action::Automaton(..) | Action::Include(_) | Action::Nothing),
    }
}

/// Of a statement that does not parse, by its first token and whether it has parameters.
fn may_have_made_current((head, has_parameters): (Option<Token>, bool)) -> bool {
    match head {
        Some(Token::Keyword("assert" | "print" | "explain" | "save" | "draw" | "help")) => false,
        Some(Token::Query(_)) => false,
        _ => !has_parameters,
    }
}
