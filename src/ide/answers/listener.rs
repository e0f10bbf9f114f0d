//! Turns the events of a run into reports.

use super::{Answer, Outcome, Report};
use crate::budget::{Budget, Exceeded};
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::ide::{Document, Problem, help};
use crate::interpreter::{Content, Current, Event, Host, Reply, Stop, Summary, Value};
use crate::language::{Error, Limits};
use crate::output::{Style, text};
use rustc_hash::FxHashSet;
use std::ops::Range;
use std::sync::Arc;

/// Of one outermost statement. A loop can give millions in a second.
const MOST_REPORTS: u64 = 1000;

pub struct Listener<'a> {
    document: &'a Document,
    report: &'a mut dyn FnMut(Report),
    /// The problems that need no run, found when there first is one to compare.
    foreseen: Option<FxHashSet<(Range<usize>, String)>>,
    budget: Budget,
    outermost: Span,
    /// The statement that the next event is from.
    span: Span,
    events: u64,
    /// The assertions that have been reported, and whether as holding.
    verdicts: FxHashSet<(Span, bool)>,
}

impl<'a> Listener<'a> {
    pub fn new(document: &'a Document, budget: Budget, report: &'a mut dyn FnMut(Report)) -> Self {
        let (foreseen, outermost, span, events, verdicts) = Default::default();
        Listener { document, report, foreseen, budget, outermost, span, events, verdicts }
    }

    pub fn begin(&mut self, span: Span, budget: Budget) {
        (self.outermost, self.span, self.events, self.budget) = (span, span, 0, budget);
        self.verdicts.clear();
    }

    pub fn end(&mut self) {
        self.span = self.outermost;
        if self.events > MOST_REPORTS {
            self.tell(Outcome::LeftOut(self.events - MOST_REPORTS));
        }
    }

    pub fn tell(&mut self, outcome: Outcome) {
        (self.report)(Report { span: self.document.range(self.span), outcome });
    }

    pub fn diagnose(&mut self, found: &Diagnostic) {
        let (document, mut problem) = (self.document, self.document.problem(found));
        let key = |problem: &Problem| (problem.range.clone(), problem.message.clone());
        let foreseen =
            self.foreseen.get_or_insert_with(|| document.diagnostics().iter().map(key).collect());
        if foreseen.contains(&key(&problem)) {
            return;
        }
        // The path of an `include` may be worked out, and then only the run knows the statement.
        if problem.range == (0..0) {
            problem.range = document.range(self.span);
        }
        self.tell(match (found.severity(), found.cause()) {
            (Severity::Warning, _) => Outcome::Warning(problem),
            (Severity::FailedAssertion, _) => Outcome::Failed(problem),
            (_, Some(Error::Limit(limit))) if !matches!(limit, Exceeded::Cap(_)) => {
                Outcome::Limit(problem)
            }
            _ => Outcome::Error(problem),
        });
    }

    /// The script did not ask, so this is left out if it takes long.
    pub fn describe(&mut self, current: Option<&Current<Value>>) {
        let limits = Limits::sharing(&self.budget.aside());
        let language = current.and_then(|current| current.language.as_language(&limits).ok());
        if let Some(summary) = language.and_then(|language| Summary::of(&language, None).ok()) {
            self.tell(Outcome::Defined(summary.line()));
        }
    }

    /// As `describe`, for the value of a `let`.
    pub fn show_bound(&mut self, value: Value) {
        let reply = Reply { line: self.line(), command: "let", content: Content::Value(value) };
        if let Ok(answer) = Answer::of(reply, &self.budget.aside()) {
            self.tell(Outcome::Answer(answer));
        }
    }

    fn line(&self) -> usize {
        self.document.source().line(self.span.start)
    }

    fn is_wanted(&mut self, event: &Event) -> bool {
        match event {
            Event::AssertionHeld => self.verdicts.insert((self.span, true)),
            Event::AssertionFailed(_) => self.verdicts.insert((self.span, false)),
            _ => {
                self.events += 1;
                self.events <= MOST_REPORTS
            }
        }
    }
}

impl Host for Listener<'_> {
    fn stand_at(&mut self, script: &Arc<Source>, span: Span) {
        self.span = if Arc::ptr_eq(script, self.document.source()) { span } else { self.outermost };
    }

    fn report(&mut self, event: Event) -> Result<(), Stop> {
        if !self.is_wanted(&event) {
            return Ok(());
        }
        let outcome = match event {
            Event::Answered(reply) => Outcome::Answer(Answer::of(reply, &self.budget)?),
            Event::Help(topic) => {
                let page = help::page(topic.as_ref(), Style::default())?;
                Outcome::Answer(Answer::of_text("help", self.line(), page + "\n"))
            }
            Event::Names(names) => {
                let lines = names.iter().map(|name| text::named(name, Style::default()) + "\n");
                Outcome::Answer(Answer::of_text("names", self.line(), lines.collect()))
            }
            Event::AssertionHeld => Outcome::Passed,
            Event::AssertionFailed(found) | Event::Warning(found) => {
                self.diagnose(&found);
                return Ok(());
            }
            Event::Wrote(file) => Outcome::Wrote(file),
            Event::Defined(_) | Event::Bound(_) => return Ok(()),
        };
        self.tell(outcome);
        Ok(())
    }
}
