//! The interactive loop.

mod completion;
mod editor;
mod highlight;
mod history;

use super::codes;
use super::console::Console;
use super::reporter::{Mode, Reporter};
use crate::budget::Budget;
use crate::diagnostic::Source;
use crate::interpreter::{Event, Host, Interpreter, Stop, Summary};
use editor::LineEditor;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;

const GREETING: &str =
    concat!("kq ", env!("CARGO_PKG_VERSION"), ". Type `help` to begin, Ctrl-D to leave.");

/// Makes Ctrl-C stop the work and not the process.
pub fn catch_interrupts(budget: &Budget) {
    let cancelled = budget.cancelled.clone();
    // Without a handler, Ctrl-C ends kq as it would any program.
    let _ = ctrlc::set_handler(move || cancelled.store(true, Ordering::Relaxed));
}

/// `current` is the language that scripts have left.
pub fn run(
    interpreter: &mut Interpreter,
    current: Option<Summary>,
    budget: &Budget,
    console: &mut Console,
) {
    console.note(GREETING);
    if let Some(summary) = current {
        let mut reporter = Reporter::new(console, budget, Mode::Repl);
        let outcome = reporter.report(Event::Defined(summary));
        reporter.conclude(outcome);
    }
    let outcome = converse(interpreter, budget, console);
    if let Err(error) = outcome {
        let error = codes::TERMINAL.says(format!("cannot read from the terminal: {error}"));
        console.diagnose(&error.with_help("put the input in a file, and run `kq FILE`"));
    }
}

fn converse(
    interpreter: &mut Interpreter,
    budget: &Budget,
    console: &mut Console,
) -> rustyline::Result<()> {
    let mut editor = LineEditor::new(console)?;
    while !console.is_broken() {
        console.forgive();
        let Some(input) = editor.read(interpreter, console)? else { break };
        // `exit` is no keyword, but it is what people try first.
        if input.trim() == "exit" && interpreter.definition("exit").is_none() {
            break;
        }
        budget.cancelled.store(false, Ordering::Relaxed);
        console.measure();
        if evaluate(input, interpreter, &budget.restarted(), console).is_break() {
            break;
        }
        console.catch_up();
    }
    Ok(())
}

/// Runs one input on a copy, which is kept only if all of it went well.
fn evaluate(
    input: String,
    interpreter: &mut Interpreter,
    budget: &Budget,
    console: &mut Console,
) -> ControlFlow<()> {
    let mut attempt = interpreter.clone();
    let mut reporter = Reporter::new(console, budget, Mode::Repl);
    match attempt.run(&Source::new("input", input), budget, &mut reporter) {
        Ok(()) => *interpreter = attempt,
        Err(Stop::Quit) => return ControlFlow::Break(()),
        failure => {
            let had_defined = reporter.has_defined;
            if budget.cancelled.load(Ordering::Relaxed) {
                // Leaves the line on which the terminal has echoed `^C`.
                reporter.console.note("");
            }
            reporter.conclude(failure);
            if had_defined {
                console.note("nothing that this input defined was kept");
            }
        }
    }
    console.clear_progress();
    ControlFlow::Continue(())
}
