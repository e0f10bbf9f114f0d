//! Runs the statements of one script.

use super::codes::NO_LANGUAGE;
use super::files::{Around, Trail, locate};
use super::{
    Compiler, Current, Event, Host, Interpreter, Reply, Stop, Summary, assertion, load, names, tree,
};
use crate::automata::Alphabet;
use crate::budget::{Budget, Growth};
use crate::diagnostic::{Diagnostic, Severity, Source, Span, Spanned, show};
use crate::formats::{LoadOptions, check_svg_name, write_svg};
use crate::language::{Language, Limits};
use crate::queries::{self, Answer, Call, Operands};
use crate::syntax::ast::{Chart, Expr, ExprKind, Question, Statement, StatementKind, Text};
use crate::syntax::{self, Parsed};
use rustc_hash::FxHashMap;
use std::path::Path;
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
        let around = Around {
            defined: &self.interpreter.definitions,
            script: self.source,
            budget: self.budget,
        };
        let Parsed { statements, diagnostics } = syntax::parse(self.source, &around, self.budget);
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
                return Ok(self.interpreter.make_current(current, self.host)?);
            }
            StatementKind::Let(name, expr) => {
                let language = self.evaluate(&expr)?.language;
                return Ok(self.define(name, language)?);
            }
            StatementKind::Automaton { name, over, sketch } => {
                let declared = over.map(|alphabet| alphabet.value);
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
            StatementKind::Ask(question) => {
                Event::Answered(self.ask(&question, self.host.wants_remarks())?.0)
            }
            StatementKind::Assert(claim) => {
                assertion::check_types(&claim, self.source)?;
                let (Reply { answer: Answer::One(answer), .. }, sides) =
                    self.ask(&claim.question, false)?
                else {
                    unreachable!("a query that streams its answer is of the kind `Several`");
                };
                let failure = assertion::failure(&claim, &answer, sides)?;
                failure.map_or(Event::AssertionHeld, |failure| {
                    Event::AssertionFailed(failure.within(self.source))
                })
            }
            StatementKind::Save { path, subject } => {
                let Current { language, name } = self.subject(subject.as_ref(), statement.span)?;
                self.write(&path, |file| language.save_as(file, name.as_deref()))?
            }
            StatementKind::Draw { path, subject } => {
                let language = self.subject(subject.as_ref(), statement.span)?.language;
                self.write(&path, |file| language.draw(file))?
            }
            StatementKind::Chart { path, chart, question } => {
                self.chart(&path, chart, &question)?
            }
            StatementKind::Help(topic) => Event::Help(topic),
            StatementKind::Names => {
                let summaries = defined
                    .iter()
                    .map(|(name, language)| Summary::of(&self.budgeted(language), Some(name)));
                Event::Names(summaries.collect::<Result<_, _>>()?)
            }
            StatementKind::Quit => return Err(Stop::Quit),
        }))
    }

    fn define(&mut self, name: Text, language: Language) -> Result<Option<Event>, Diagnostic> {
        let current = Current { language: language.clone(), name: Some(name.value.clone()) };
        let event = self.interpreter.make_current(current, self.host)?;
        self.interpreter.define(&name.value, language);
        Ok(event)
    }

    /// Looks up the names in `roots`, which are all defined, and reads their files.
    fn compiler(&mut self, roots: &[&Expr]) -> Result<Compiler<'_>, Diagnostic> {
        let mut operands = FxHashMap::default();
        for part in roots.iter().flat_map(|root| tree::parts(root)) {
            let language = match &part.value {
                ExprKind::Name(name) => self.budgeted(&self.interpreter.definitions[name]),
                ExprKind::Load { path, format, epsilon } => {
                    let [format, epsilon] =
                        [format, epsilon].map(|text| text.as_ref().map(|text| &text.value[..]));
                    let (file, options) = (
                        locate(self.source, &path.value),
                        LoadOptions { format, epsilon, over: None },
                    );
                    load(&file, options, &self.trail, &mut self.warnings, self.budget)
                        .map_err(|error| error.or_label(part.span, ""))?
                }
                _ => continue,
            };
            operands.insert(part.span.start, language);
        }
        let (source, budget) = (self.source, self.budget);
        Ok(Compiler { operands, source, warnings: &mut self.warnings, budget })
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Current, Diagnostic> {
        let name = match &expr.value {
            ExprKind::Name(name) => Some(name.clone()),
            _ => None,
        };
        Ok(Current { language: self.compiler(&[expr])?.expression(expr)?, name })
    }

    /// The language after `in`, or else the current one.
    fn subject(&mut self, subject: Option<&Expr>, asker: Span) -> Result<Current, Diagnostic> {
        match (subject, &self.interpreter.current) {
            (Some(expr), _) => self.evaluate(expr),
            (None, Some(Current { language, name })) => {
                Ok(Current { language: self.budgeted(language), name: name.clone() })
            }
            (None, None) => {
                let text = show::snippet(self.source.slice(asker)).unwrap_or("…");
                let help = format!(
                    "first give one, such as `/(a|b)*abb/`, or say which: `{text} in /(a|b)*abb/`"
                );
                let error = NO_LANGUAGE.says("there is no language yet").with_help(help);
                Err(error.label(asker, "this needs a language"))
            }
        }
    }

    /// An earlier language, drawing on the budget of this run.
    fn budgeted(&self, language: &Language) -> Language {
        language.clone().with_limits(Limits::sharing(self.budget))
    }

    /// The reply, and the labels that a failed assertion gives the sides of a comparison.
    fn ask(
        &mut self,
        question: &Spanned<Question>,
        wants_remarks: bool,
    ) -> Result<(Reply, Vec<(Span, String)>), Diagnostic> {
        let (span, line) = (question.span, self.source.line(question.span.start));
        let (query, arguments, subject) = match &question.value {
            Question::Query { query, arguments, subject } => (*query, arguments, subject.as_ref()),
            Question::Comparison(left, sign, right) => {
                let languages = self.compiler(&[left, right])?.comparison(left, right)?;
                let (answer, is_left) = queries::compare(&languages[0], *sign, &languages[1])?;
                let sides = [left.span, right.span]
                    .into_iter()
                    .zip(assertion::sides(*sign, &answer, is_left));
                return Ok((
                    Reply { line, command: sign.text(), answer: answer.into() },
                    sides.collect(),
                ));
            }
        };
        let is_alone = query.operands == Operands::LoneWord
            && subject.is_none()
            && self.interpreter.current.is_none();
        let language = &match arguments.word.as_ref().filter(|_| is_alone) {
            Some(word) => {
                let letters = Arc::new(Alphabet::inferred(word.letters().map(|at| at.value))?);
                self.budgeted(&Language::word("")?).under(&letters)?
            }
            None => self.subject(subject, span)?.language,
        };
        let call = Call { query, arguments, language, wants_remarks, warnings: &mut self.warnings };
        let answer = call.answer().map_err(|error| error.or_label(span, ""))?;
        Ok((Reply { line, command: query.keyword(), answer }, Vec::new()))
    }

    fn chart(
        &mut self,
        path: &Text,
        chart: Chart,
        question: &Spanned<Question>,
    ) -> Result<Event, Diagnostic> {
        let Question::Query { query, arguments, subject } = &question.value else {
            unreachable!("no comparison has a chart");
        };
        // A wrong name is reported before a long count.
        check_svg_name(Path::new(&path.value)).map_err(|error| error.label(path.span, ""))?;
        let language = &self.subject(subject.as_ref(), question.span)?.language;
        let warnings = &mut self.warnings;
        let call = Call { query, arguments, language, wants_remarks: false, warnings };
        let svg = call.put(match chart {
            Chart::Histogram => |call| call.language.histogram_svg(&call.slice()),
            Chart::Table => |call| call.language.table_svg(&call.slice(), call.last_k()),
        });
        let (svg, budget) = (svg.map_err(|error| error.or_label(question.span, ""))?, self.budget);
        self.write(path, |file| write_svg(file, &svg, budget).map(|()| Vec::new()))
    }

    fn write(
        &mut self,
        path: &Text,
        writer: impl FnOnce(&Path) -> Result<Vec<Diagnostic>, Diagnostic>,
    ) -> Result<Event, Diagnostic> {
        let file = locate(self.source, &path.value);
        self.warnings.extend(writer(&file).map_err(|error| error.or_label(path.span, ""))?);
        Ok(Event::Wrote(file.display().to_string()))
    }
}
