//! Puts the events of a run on the console.

use super::console::Console;
use crate::budget::Budget;
use crate::diagnostic::quantity;
use crate::ide::help;
use crate::interpreter::{Event, Host, Named, Stop, Summary};
use crate::output::{Ink, json, render, text};

/// A text that is no script at all has an error on every line.
const MOST_ERRORS_SHOWN: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Script,
    /// A script whose last language the REPL will announce.
    Prelude,
    /// Goes on after a failed assertion, and when nobody reads the answers.
    Test,
    /// Confirms definitions, assertions and written files.
    Repl,
}

pub struct Reporter<'a> {
    pub console: &'a mut Console,
    budget: &'a Budget,
    mode: Mode,
    pub passed: u64,
    pub failed: u64,
    pub last_defined: Option<Summary>,
    pub has_defined: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(console: &'a mut Console, budget: &'a Budget, mode: Mode) -> Reporter<'a> {
        console.watchdog.follow(budget);
        Reporter {
            console,
            budget,
            mode,
            passed: 0,
            failed: 0,
            last_defined: None,
            has_defined: false,
        }
    }

    /// Reports the errors that ended a run, which count as one failure.
    pub fn conclude(&mut self, outcome: Result<(), Stop>) {
        self.console.clear_progress();
        let Err(Stop::Failed(errors)) = outcome else { return };
        self.failed += 1;
        let (shown, rest) = errors.split_at(errors.len().min(MOST_ERRORS_SHOWN));
        // The gravest decides the exit code, so it is never left out.
        let gravest_shown = shown.iter().map(|error| error.severity()).max();
        let graver = rest.iter().find(|error| Some(error.severity()) > gravest_shown);
        shown.iter().chain(graver).for_each(|error| self.console.diagnose(error));
        let hidden = rest.len() - usize::from(graver.is_some());
        if hidden > 0 {
            let more = quantity(hidden as u64, "more error");
            self.console.note(&format!("and {more}; `kq check` shows all"));
        }
    }

    fn line(&mut self, line: &str) -> Result<(), Stop> {
        self.console.print(|out| Ok(writeln!(out, "{line}")?))
    }

    fn confirm(&mut self, line: impl FnOnce() -> String) -> Result<(), Stop> {
        if self.mode == Mode::Repl && !self.console.json { self.line(&line()) } else { Ok(()) }
    }

    fn json_line(&mut self, command: &str, value: String) -> Result<(), Stop> {
        self.line(&json::object(&[("command", json::string(command)), ("value", value)]))
    }

    fn show(&mut self, event: Event) -> Result<(), Stop> {
        let (style, budget, is_json) = (self.console.style, self.budget, self.console.json);
        match event {
            Event::Answered(reply) if is_json => {
                self.console.print(|out| json::reply(reply, budget, out))
            }
            Event::Answered(reply) => {
                self.console.print(|out| text::reply(reply, style, budget, out))
            }
            Event::Defined(summary) => {
                self.confirm(|| text::summary(&summary, style))?;
                (self.last_defined, self.has_defined) = (Some(summary), true);
                Ok(())
            }
            Event::Bound(named) => {
                self.has_defined = true;
                self.confirm(|| text::named(&named, style))
            }
            Event::Warning(warning) => {
                self.console.diagnose(&warning);
                Ok(())
            }
            Event::AssertionHeld => {
                self.passed += 1;
                self.confirm(|| "ok".to_owned())
            }
            Event::AssertionFailed(failure) if self.mode == Mode::Test => {
                self.failed += 1;
                self.console.diagnose(&failure);
                Ok(())
            }
            Event::AssertionFailed(failure) => Err(failure.into()),
            Event::Wrote(file) => self.confirm(|| format!("wrote {}", render::harmless(&file))),
            Event::Help(topic) if is_json => {
                let page = help::page(topic.as_ref(), Default::default())?;
                self.json_line("help", json::string(&page))
            }
            Event::Help(topic) => self.line(&help::page(topic.as_ref(), style)?),
            Event::Names(names) if is_json => {
                let names = names.iter().map(Named::name);
                self.json_line("names", json::array(names.map(json::string)))
            }
            Event::Names(names) if names.is_empty() => {
                self.line(&style.paint(Ink::DIM, "no names yet; define one as in `let A = /ab*/`"))
            }
            Event::Names(names) => {
                names.iter().try_for_each(|named| self.line(&text::named(named, style)))
            }
        }
    }
}

impl Host for Reporter<'_> {
    fn report(&mut self, event: Event) -> Result<(), Stop> {
        match self.show(event) {
            Err(Stop::Quit) if self.mode == Mode::Test => Ok(()),
            outcome => outcome,
        }
    }

    fn wants_remarks(&self) -> bool {
        !self.console.json
    }

    fn wants_definitions(&self) -> bool {
        matches!(self.mode, Mode::Prelude | Mode::Repl)
    }
}
