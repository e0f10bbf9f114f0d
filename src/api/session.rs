//! Scripts, run from Rust.

use super::{Shown, Value};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source, ticked};
use crate::interpreter::{self, Event, Host, Interpreter, Reply, Stop};
use crate::language::{Language, Limits, Result};
use crate::output::{Style, Written, json, text, to_text};
use crate::syntax;
use std::{fmt, io};

/// Runs kq scripts and keeps their definitions.
///
/// A script can read and write files, with paths that start from the working directory.
///
/// ```
/// use kq::{Language, Session};
///
/// let mut session = Session::new();
/// session.define("Even", &Language::regex("([ab][ab])*")?)?;
/// assert_eq!(session.run("let L = Even - /a*/; count 4 0")?, "15\n");
/// assert!(!session.get("L").unwrap().accepts("aa")?);
/// assert!(session.define("count", &session.current().unwrap()).is_err());
///
/// let failure = session.run("assert count 4 0 == 16").unwrap_err();
/// assert_eq!(failure.code(), "kq::assertion_failed");
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Default)]
pub struct Session {
    interpreter: Interpreter,
    limits: Limits,
    warnings: Vec<Diagnostic>,
}

impl Session {
    /// A session with no definition.
    pub fn new() -> Session {
        Session::default()
    }

    /// The same session, whose runs and languages keep to these limits.
    pub fn with_limits(self, limits: Limits) -> Session {
        Session { limits, ..self }
    }

    /// Gives the answers as `kq` prints them to a pipe; `help` and `names` print nothing.
    ///
    /// The first error or failed assertion ends the run, and the session is then as it was before.
    pub fn run(&mut self, script: &str) -> Result<String> {
        self.printed(script, |reply, budget, out| text::reply(reply, Style::default(), budget, out))
    }

    /// As [`run`](Self::run), with a line of JSON for each answer.
    ///
    /// ```
    /// let line = kq::Session::new().run_json("count 2 1 in /[ab]*/")?;
    /// assert_eq!(line.trim(), r#"{"line": 1, "command": "count", "value": "2"}"#);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn run_json(&mut self, script: &str) -> Result<String> {
        self.printed(script, json::reply)
    }

    /// As [`run`](Self::run), for a reader with so many columns. Each answer is shown as soon as it
    /// is known, and long ones are shortened, as on a terminal.
    ///
    /// ```
    /// use kq::{Session, Shown};
    ///
    /// let mut all = Vec::new();
    /// Session::new().run_shown("count 3 in /[ab]*/; histogram 2 in /a*/", 80, |one| all.push(one))?;
    /// assert!(matches!(&all[..], [Shown::Text(count), Shown::Chart { .. }] if count == "8\n"));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn run_shown(
        &mut self,
        script: &str,
        columns: usize,
        mut show: impl FnMut(Shown),
    ) -> Result<()> {
        self.run_with(script, true, &mut |event, budget| {
            Shown::of(event, columns, budget).map(|shown| shown.into_iter().for_each(&mut show))
        })
    }

    /// The warnings of the last run.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The defined names, in alphabetical order.
    pub fn names(&self) -> Vec<String> {
        self.interpreter.names().into_iter().map(|(name, _)| name).collect()
    }

    /// Those of the names that are functions.
    pub fn functions(&self) -> Vec<String> {
        let is_function = |name: &String| {
            matches!(self.interpreter.definition(name), Some((interpreter::Value::Function(_), _)))
        };
        self.names().into_iter().filter(is_function).collect()
    }

    /// The language of that name, if it is a language or a word.
    pub fn get(&self, name: &str) -> Option<Language> {
        self.language(self.interpreter.definition(name)?.0)
    }

    /// The value of that name. A word that the script wrote out is its language, as for `get`.
    pub fn value(&self, name: &str) -> Result<Option<Value>> {
        let value = |(value, is_language)| match is_language {
            true => settled(value, &self.limits).map(Value::Language),
            false => Value::of_script(value, &self.limits, &self.limits.start()),
        };
        self.interpreter.definition(name).map(value).transpose()
    }

    /// The value of an expression or a query. It defines nothing.
    pub fn evaluate(&mut self, expression: &str) -> Result<Value> {
        let (budget, mut warnings) = (&self.limits.start(), Vec::new());
        let value =
            self.interpreter.evaluate(&Source::new("script", expression), budget, &mut warnings);
        self.warnings = warnings;
        Value::of_script(&value?, &self.limits, budget)
    }

    /// The language that a query without `in` would be about.
    pub fn current(&self) -> Option<Language> {
        self.language(self.interpreter.current_value()?)
    }

    /// Names a language for later scripts. Fails if `let` would not take the name.
    pub fn define(&mut self, name: &str, language: &Language) -> Result<()> {
        self.set(name, &Value::Language(language.clone()))
    }

    /// As [`define`](Self::define), for any value.
    pub fn set(&mut self, name: &str, value: &Value) -> Result<()> {
        if !syntax::is_name(name) {
            return Err(syntax::codes::SYNTAX.says(format!("{} cannot be a name", ticked(name))));
        }
        self.interpreter.define(name, value.for_script(0, &self.limits.start())?);
        Ok(())
    }

    /// Forgets a name, and gives its language if it had one. The current language stays.
    pub fn remove(&mut self, name: &str) -> Option<Language> {
        let value = self.interpreter.undefine(name)?;
        self.language(&value)
    }

    pub(crate) fn interpreter(&self) -> &Interpreter {
        &self.interpreter
    }

    /// A word is in memory already, and its automaton is little larger, so no limit is asked.
    fn language(&self, value: &interpreter::Value) -> Option<Language> {
        let language = value
            .kind()
            .is_language()
            .then(|| value.as_language(&Limits::new().memory(usize::MAX)));
        Some(language?.ok()?.with_limits(self.limits.clone()))
    }

    fn printed(&mut self, script: &str, print: Printer) -> Result<String> {
        let mut text = String::new();
        self.run_with(script, false, &mut |event, budget| match event {
            Event::Answered(reply) => to_text(&mut text, budget, |out| print(reply, budget, out)),
            _ => Ok(()),
        })?;
        Ok(text)
    }

    fn run_with(&mut self, script: &str, wants_definitions: bool, take: Taker) -> Result<()> {
        let budget = &self.limits.start();
        let mut listener = Listener { take, budget, wants_definitions, warnings: Vec::new() };
        let mut interpreter = self.interpreter.clone();
        let outcome = interpreter.run(&Source::new("script", script), budget, &mut listener);
        self.warnings = listener.warnings;
        if let Err(Stop::Failed(mut errors)) = outcome {
            return Err(errors.remove(0));
        }
        // `is_empty` cannot fail, so what it needs is found within the limits of the run.
        let limits = Limits::sharing(budget);
        interpreter.languages().try_for_each(|language| settled(language, &limits).map(drop))?;
        self.interpreter = interpreter;
        Ok(())
    }
}

/// A script's word or language, for a program.
pub(super) fn settled(value: &interpreter::Value, limits: &Limits) -> Result<Language> {
    let language = value.as_language(limits)?;
    language.settle()?;
    Ok(language)
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").field("names", &self.names()).finish_non_exhaustive()
    }
}

type Printer = fn(Reply, &Budget, &mut dyn io::Write) -> Written;

type Taker<'a> = &'a mut dyn FnMut(Event, &Budget) -> Result<()>;

/// Keeps the warnings, stops at a failed assertion, and passes the other events on.
struct Listener<'a, 'b> {
    take: Taker<'a>,
    budget: &'b Budget,
    wants_definitions: bool,
    warnings: Vec<Diagnostic>,
}

impl Host for Listener<'_, '_> {
    fn report(&mut self, event: Event) -> std::result::Result<(), Stop> {
        match event {
            Event::Warning(warning) => self.warnings.push(warning),
            Event::AssertionFailed(failure) => return Err(failure.into()),
            event => (self.take)(event, self.budget)?,
        }
        Ok(())
    }

    fn wants_definitions(&self) -> bool {
        self.wants_definitions
    }
}
