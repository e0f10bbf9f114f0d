//! Runs the statements of one script.

use super::codes::NO_LANGUAGE;
use super::compile::{Compiler, declared_alphabet};
use super::files::{Trail, locate};
use super::load::load;
use super::query::Asked;
use super::{Current, Event, Host, Interpreter, Language, Reply, Stop};
use super::{assertion, names, query, tree};
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::formats::{self, LoadOptions, Saved};
use crate::syntax::ast::{Expr, ExprKind, Query, Question, Statement, StatementKind, Text};
use crate::syntax::{self, Parsed};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Run<'a> {
    pub interpreter: &'a mut Interpreter,
    pub source: &'a Arc<Source>,
    pub trail: Trail,
    pub budget: &'a Budget,
    pub host: &'a mut dyn Host,
    /// Those of the present statement, which are reported before its outcome.
    pub warnings: Vec<Diagnostic>,
}

impl Run<'_> {
    pub fn script(&mut self) -> Result<(), Stop> {
        let Parsed { statements, diagnostics } = syntax::parse(self.source, self.budget);
        let diagnostics = diagnostics.into_iter().map(|found| found.within(self.source));
        let (warnings, errors): (Vec<_>, Vec<_>) =
            diagnostics.partition(|found| found.severity() == Severity::Warning);
        warnings.into_iter().try_for_each(|warning| self.host.report(Event::Warning(warning)))?;
        if !errors.is_empty() {
            return Err(Stop::Failed(errors));
        }
        // Each statement is dropped once it has run, since an automaton's text can be large.
        for statement in statements {
            let (span, source) = (statement.span, self.source);
            let place = |found: Diagnostic| found.or_label(span, "").within(source);
            let outcome = self.statement(statement);
            let mut warnings = self.warnings.drain(..).map(place).map(Event::Warning);
            let reported = warnings.try_for_each(|warning| self.host.report(warning));
            let reported = reported.and(outcome).and_then(|event| match event {
                Some(event) => self.host.report(event),
                None => Ok(()),
            });
            reported.map_err(|stop| stop.map(place))?;
        }
        Ok(())
    }

    fn statement(&mut self, statement: Statement) -> Result<Option<Event>, Stop> {
        self.budget.poll(Growth::Input)?;
        let defined = &self.interpreter.definitions;
        if let Some(error) = names::errors(&statement.value, defined, self.source).next() {
            return Err(error.into());
        }
        Ok(Some(match statement.value {
            StatementKind::Language(expr) => {
                let current = self.evaluate(&expr)?;
                return Ok(self.interpreter.make_current(current, self.host, self.budget)?);
            }
            StatementKind::Let(name, expr) => {
                let language = self.evaluate(&expr)?.language;
                return Ok(self.define(name, language)?);
            }
            StatementKind::Automaton { name, over, sketch } => {
                let declared = over.as_ref().map(declared_alphabet).transpose()?;
                let language =
                    Language::of_sketch(&sketch, declared, &mut self.warnings, self.budget)?;
                drop(sketch);
                return Ok(self.define(name, language)?);
            }
            StatementKind::Include(path) => {
                let file = locate(self.source, &path.value);
                self.interpreter
                    .run_file(&self.trail, &file, self.budget, self.host)
                    .map_err(|stop| stop.map(|error| error.or_label(path.span, "")))?;
                return Ok(None);
            }
            StatementKind::Query(query) => Event::Answered(self.ask(&query, true)?),
            StatementKind::Assert(claim) => {
                assertion::check_types(&claim, self.source)?;
                let reply = self.ask(&claim.query, false)?;
                match assertion::failure(&claim, &reply, self.budget)? {
                    Some(failure) => Event::AssertionFailed(failure.within(self.source)),
                    None => Event::AssertionHeld,
                }
            }
            StatementKind::Save { path, subject } => {
                self.write(&path, subject.as_ref(), statement.span, formats::save)?
            }
            StatementKind::Draw { path, subject } => {
                self.write(&path, subject.as_ref(), statement.span, |path, saved, warn, budget| {
                    formats::draw(path, saved.diagram, warn, budget)
                })?
            }
            StatementKind::Help(topic) => Event::Help(topic),
            StatementKind::Names => {
                let summaries = defined
                    .iter()
                    .map(|(name, language)| language.summary(Some(name), self.budget));
                Event::Names(summaries.collect::<Limited<_>>()?)
            }
            StatementKind::Quit => return Err(Stop::Quit),
        }))
    }

    fn define(&mut self, name: Text, language: Language) -> Limited<Option<Event>> {
        let current = Current { language: language.clone(), name: Some(name.value.clone()) };
        let event = self.interpreter.make_current(current, self.host, self.budget)?;
        self.interpreter.define(&name.value, language);
        Ok(event)
    }

    /// Looks up the names in `roots`, which are all defined, and reads their files.
    fn compiler(&mut self, roots: &[&Expr]) -> Result<Compiler<'_>, Stop> {
        let mut operands = FxHashMap::default();
        for part in roots.iter().flat_map(|root| tree::parts(root)) {
            let language = match &part.value {
                ExprKind::Name(name) => self.interpreter.definitions[name].clone(),
                ExprKind::Load { path, format, epsilon } => {
                    let [format, epsilon] =
                        [format, epsilon].map(|text| text.as_ref().map(|text| &text.value[..]));
                    let (file, options) =
                        (locate(self.source, &path.value), LoadOptions { format, epsilon });
                    load(&file, options, &self.trail, &mut self.warnings, self.budget)
                        .map_err(|stop| stop.map(|error| error.or_label(part.span, "")))?
                }
                _ => continue,
            };
            operands.insert(part.span.start, language);
        }
        let (source, budget) = (self.source, self.budget);
        Ok(Compiler { operands, source, warnings: &mut self.warnings, budget })
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Current, Stop> {
        let name = match &expr.value {
            ExprKind::Name(name) => Some(name.clone()),
            _ => None,
        };
        Ok(Current { language: self.compiler(&[expr])?.expression(expr)?, name })
    }

    /// The language after `in`, or else the current one.
    fn subject(&mut self, subject: Option<&Expr>, asker: Span) -> Result<Current, Stop> {
        match (subject, &self.interpreter.current) {
            (Some(expr), _) => self.evaluate(expr),
            (None, Some(current)) => Ok(current.clone()),
            (None, None) => {
                let text = super::show::snippet(self.source.slice(asker)).unwrap_or("…");
                let help = format!(
                    "first give one, such as `/(a|b)*abb/`, or say which: `{text} in /(a|b)*abb/`"
                );
                let error = NO_LANGUAGE.says("there is no language yet").with_help(help);
                Err(error.label(asker, "this needs a language").into())
            }
        }
    }

    fn ask(&mut self, query: &Query, is_shown: bool) -> Result<Reply, Stop> {
        let has_language = query.subject.is_some() || self.interpreter.current.is_some();
        let (alphabet, answer) = match &query.question {
            Question::Compare(left, comparison, right) => {
                let [left, right] = self.compiler(&[left, right])?.comparison(left, right)?;
                query::compare(&left, *comparison, &right, self.budget)?
            }
            Question::Arches(word) if !has_language => query::arches_alone(word)?,
            _ => {
                let language = &self.subject(query.subject.as_ref(), query.span)?.language;
                let asked = Asked { query, language, is_shown, budget: self.budget };
                let answer = asked.answer(&mut self.warnings);
                (language.alphabet().clone(), answer.map_err(|e| e.or_label(query.span, ""))?)
            }
        };
        let (line, command) = (self.source.line(query.span.start), query::command(&query.question));
        Ok(Reply { line, command, alphabet, answer })
    }

    fn write(
        &mut self,
        path: &Text,
        subject: Option<&Expr>,
        statement: Span,
        writer: Writer,
    ) -> Result<Event, Stop> {
        let Current { language, name } = self.subject(subject, statement)?;
        let (file, diagram) = (locate(self.source, &path.value), language.diagram(self.budget)?);
        let declared = language.declared_alphabet().map(Arc::as_ref);
        let saved = Saved { diagram: &diagram, declared, name: name.as_deref() };
        writer(&file, &saved, &mut self.warnings, self.budget)
            .map_err(|error| error.or_label(path.span, ""))?;
        Ok(Event::Wrote(file.display().to_string()))
    }
}

type Writer = fn(&std::path::Path, &Saved, &mut Vec<Diagnostic>, &Budget) -> Result<(), Diagnostic>;
