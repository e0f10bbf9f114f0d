//! Names, values and evaluation. A statement gives typed events and prints nothing.
//!
//! `run` takes a script statement by statement. `resolve` turns each into `code`, and `eval` works
//! out its values. `compile` makes a `Language` of the operators in it, and a row of the table of
//! queries puts a question to that.

mod amounts;
mod assertion;
pub mod builtins;
mod check;
mod code;
mod codes;
mod compile;
mod eval;
mod event;
mod files;
mod globals;
mod letters;
pub mod library;
mod load;
mod mismatch;
mod resolve;
mod run;
mod sketch;
mod stepper;
#[cfg(test)]
mod tests;
mod value;

pub use compile::{Compiler, Shape, Term, is_assumed_alphabet};
pub use event::{Content, Event, Host, Named, Reply, Stop, Summary};
pub use files::{Trail, locate};
pub use load::load;
pub use mismatch::unfit;
pub use resolve::RULES;
pub use stepper::{Ending, Stepper};
pub use value::{Number, Value};

use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::formats::{Format, LoadOptions, doubt_of_a_list};
use crate::language::{Language, Limits};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{self, Sort};
use code::Action;
use globals::{Binding, Globals};
use run::Run;
use std::sync::Arc;

/// The names and the current language. A clone shares the values, and is how the REPL undoes an input.
#[derive(Clone, Default)]
pub struct Interpreter {
    globals: Globals,
    current: Option<Current<Value>>,
    /// The last current language that was not the definition of a single word.
    before_words: Option<Current<Value>>,
    /// If there is none, that is because a [`Stepper`] has gone on after a failure.
    has_lost_current: bool,
}

/// A language or a word, and the name that it was reached by.
#[derive(Clone)]
pub struct Current<L> {
    pub language: L,
    pub name: Option<Arc<str>>,
}

impl Interpreter {
    /// Parses the whole text, then runs it up to its first error.
    pub fn run(
        &mut self,
        source: &Arc<Source>,
        budget: &Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        self.run_inside(&Trail::default(), source, budget, host)
    }

    /// The value of a text that is one expression.
    pub fn evaluate(
        &mut self,
        source: &Arc<Source>,
        budget: &Budget,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Value, Diagnostic> {
        let parsed = syntax::parse(source, &files::Around::new(&self.globals, budget), budget);
        let mut accept = |found: Vec<Diagnostic>| {
            found.into_iter().map(|found| found.within(source)).try_for_each(|found| {
                match found.severity() {
                    Severity::Warning => warnings.push(found),
                    _ => return Err(found),
                }
                Ok(())
            })
        };
        accept(parsed.diagnostics)?;
        let whole = Span::new(0, source.text.len());
        let Ok([statement @ Statement { value: StatementKind::Value(_), .. }]) =
            <[_; 1]>::try_from(parsed.statements)
        else {
            let error = syntax::codes::SYNTAX.says("expected one expression").label(whole, "");
            return Err(error
                .with_help("give a value, such as `3`, `\"ab\"` or `count 6 in /a*/`")
                .within(source));
        };
        let resolved =
            resolve::resolve(statement, &mut self.globals, &mut Default::default(), source, budget);
        accept(resolved.diagnostics)?;
        let (Action::Value(code) | Action::Explain(code)) = resolved.step.value else {
            unreachable!("it was a value")
        };
        let mut evaluator = eval::Evaluator::new(self, source, Trail::default(), budget);
        evaluator.reserve(resolved.frame_size);
        let value = evaluator.value(&code);
        accept(
            evaluator.warnings.into_iter().map(|warning| warning.or_label(whole, "")).collect(),
        )?;
        value.map_err(|error| error.or_label(whole, "").within(source))
    }

    /// How `open` would read a file.
    pub fn format_of(&self, file: &Source) -> Format {
        Format::of_argument(file, |name| self.globals.get(name).is_some())
    }

    /// Runs a script, or makes any other file the current language.
    pub fn open(
        &mut self,
        file: &Arc<Source>,
        budget: &Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        let mut warnings = match self.format_of(file) {
            Format::Script => return self.run(file, budget, host),
            Format::Words => Vec::from_iter(doubt_of_a_list(file)),
            _ => Vec::new(),
        };
        let (options, trail) = (LoadOptions::default(), Trail::default());
        let loaded = load::load_source(file, options, &trail, &mut warnings, budget);
        warnings.into_iter().try_for_each(|warning| host.report(Event::Warning(warning)))?;
        let language = loaded?;
        let summary = host.wants_definitions().then(|| Summary::of(&language, None)).transpose()?;
        self.make_current(Current { language: language.into(), name: None }, false);
        summary.map_or(Ok(()), |summary| host.report(Event::Defined(summary)))
    }

    /// Every error and warning that can be found without running anything.
    pub fn check(&self, source: &Arc<Source>, budget: &Budget) -> Vec<Diagnostic> {
        self.check_up_to(source, u64::MAX, budget)
    }

    /// An included file of more than `largest` bytes is not read, and may define any name.
    pub fn check_up_to(
        &self,
        source: &Arc<Source>,
        largest: u64,
        budget: &Budget,
    ) -> Vec<Diagnostic> {
        check::check(self.globals.clone(), source, largest, budget)
    }

    /// In alphabetical order.
    pub fn names(&self) -> Vec<(String, Sort)> {
        self.globals
            .defined()
            .map(|(name, binding)| (name.to_owned(), binding.value.sort()))
            .collect()
    }

    /// With whether it is a language, as a word that was written out is.
    pub fn definition(&self, name: &str) -> Option<(&Value, bool)> {
        self.globals.get(name).map(|binding| (&binding.value, binding.is_language()))
    }

    /// Those that have a name or are current, without single words.
    pub fn languages(&self) -> impl Iterator<Item = &Value> {
        let named = self.globals.defined().map(|(_, binding)| &binding.value);
        named.chain(self.current_value()).filter(|value| matches!(value, Value::Language(_)))
    }

    /// A language or a word.
    pub fn current_value(&self) -> Option<&Value> {
        self.current.as_ref().map(|current| &current.language)
    }

    pub fn define(&mut self, name: &str, value: Value) {
        let slot = self.globals.slot(name);
        self.globals.bindings[slot] =
            Some(Binding { kind: value.kind().of_name(), ..Binding::of(value) });
    }

    pub fn undefine(&mut self, name: &str) -> Option<Value> {
        let slot = self.globals.find(name)?;
        self.globals.bindings[slot].take().map(|binding| binding.value)
    }

    fn current(&self, passes_words: bool) -> Option<&Current<Value>> {
        if passes_words { self.before_words.as_ref() } else { self.current.as_ref() }
    }

    fn make_current(&mut self, current: Current<Value>, defines_word: bool) {
        if !defines_word {
            self.before_words = Some(current.clone());
        }
        self.current = Some(current);
    }

    fn run_inside(
        &mut self,
        trail: &Trail,
        source: &Arc<Source>,
        budget: &Budget,
        host: &mut dyn Host,
    ) -> Result<(), Stop> {
        Run::new(self, source, trail.enter(source, budget.world())?, budget, host).script()
    }
}

impl Value {
    /// Of a language or a word.
    pub fn as_language(&self, limits: &Limits) -> Result<Language, Diagnostic> {
        match self {
            Value::Language(language) => Ok(Language::clone(language).with_limits(limits.clone())),
            Value::Word(word) => Language::words_within([&**word], limits.clone()),
            _ => unreachable!("only words and languages serve as languages"),
        }
    }
}
