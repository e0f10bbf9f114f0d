//! The `kq` command: arguments, the test runner and the REPL.

mod arguments;
mod batch;
mod codes;
mod console;
mod lsp;
mod progress;
mod repl;
mod reporter;
mod tester;
mod watchdog;

use crate::budget::{Budget, default_memory};
use crate::diagnostic::{Diagnostic, Severity, Source, Span, Spanned, unreadable};
use crate::formats::Format;
use crate::interpreter::{Event, Host, Interpreter, Stop};
use crate::methods::Methods;
use arguments::{Arguments, Command};
use clap::CommandFactory;
use console::Console;
use reporter::{Mode, Reporter};
use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

/// What the main thread has on Unix. Elsewhere it can be too little for the deepest nesting.
const STACK_SIZE: usize = 8 << 20;

/// `gauge` gives the bytes that the process holds.
pub fn main(gauge: fn() -> usize) -> ExitCode {
    if cfg!(unix) {
        return run(gauge);
    }
    match std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || run(gauge)) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(gauge),
    }
}

fn run(gauge: fn() -> usize) -> ExitCode {
    let arguments = match Arguments::read() {
        Ok(arguments) => arguments,
        // This is also how `--help` and `--version` are printed.
        Err(error) => {
            let is_lost = error.print().is_err_and(|e| e.kind() != io::ErrorKind::BrokenPipe);
            return ExitCode::from(if error.use_stderr() || is_lost { 2 } else { 0 });
        }
    };
    let options = &arguments.options;
    let mut console = Console::new(options);
    let budget = Budget {
        memory: options.memory.unwrap_or_else(default_memory),
        timeout: options.timeout,
        threads: options.threads,
        gauge: Some(gauge),
        observer: console.observer(),
        ..Budget::unbounded()
    };
    let Some(given) = with_definitions(&options.definitions, &budget, &mut console) else {
        return console.exit_code();
    };
    let methods = (options.without.iter())
        .fold(Methods::new(), |methods, name| methods.without(name).unwrap_or(methods));
    let mut exit_code = None;
    methods.apply(|| match &arguments.command {
        Some(Command::Lsp { .. }) => exit_code = Some(lsp::serve(options, given, methods, gauge)),
        None => run_scripts(&arguments, given, &budget, &mut console),
        Some(Command::Test { paths }) => tester::run(paths, &given, &budget, &mut console),
        Some(Command::Check { files }) => check(files, &given, &budget, &mut console),
        Some(Command::Help { topic }) => {
            let topic = (!topic.is_empty()).then(|| topic.join(" "));
            let topic = topic.map(|value| Spanned { value, span: Span::default() });
            let mut reporter = Reporter::new(&mut console, &budget, Mode::Script);
            let outcome = reporter.report(Event::Help(topic));
            reporter.conclude(outcome);
        }
        Some(Command::Completions { shell }) => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "kq", &mut script);
            console.finish_with(|out| Ok(out.write_all(&script)?));
        }
    });
    exit_code.unwrap_or_else(|| console.exit_code())
}

/// What `--let` defines. It makes no language current.
fn with_definitions(
    all: &[(String, String)],
    budget: &Budget,
    console: &mut Console,
) -> Option<Interpreter> {
    let mut interpreter = Interpreter::default();
    for (name, text) in all {
        let mut warnings = Vec::new();
        let value = interpreter.evaluate(&Source::new("--let", text), budget, &mut warnings);
        warnings.iter().for_each(|warning| console.diagnose(warning));
        let is_plain = !text.contains(['"', '\'', '(', '[', ' ']);
        let quoted = |error: Diagnostic| match is_plain && error.severity() == Severity::Error {
            true => error.with_help(format!(
                "a word needs quotes that the shell leaves: `--let '{name}=\"{text}\"'`"
            )),
            false => error,
        };
        interpreter.define(name, value.map_err(|error| console.diagnose(&quoted(error))).ok()?);
    }
    Some(interpreter)
}

fn run_scripts(arguments: &Arguments, given: Interpreter, budget: &Budget, console: &mut Console) {
    let then_input = arguments.interactive || arguments.files.len() + arguments.texts.len() == 0;
    let opens_repl = then_input && io::stdin().is_terminal();
    if opens_repl {
        repl::catch_interrupts(budget);
        console.watchdog.start();
    }
    // Freeing a large automaton piece by piece takes longer than leaving it to the system.
    let mut interpreter = ManuallyDrop::new(given);
    let mut reporter =
        Reporter::new(console, budget, if opens_repl { Mode::Prelude } else { Mode::Script });
    let mut run_all = || {
        for file in &arguments.files {
            open(file, &mut interpreter, budget, &mut reporter)?;
        }
        for text in &arguments.texts {
            interpreter.run(&Source::new("-e", text), budget, &mut reporter)?;
        }
        if then_input && !opens_repl {
            let script = read(Path::new("-"), budget, &mut reporter)?;
            interpreter.run(&script, budget, &mut reporter)?;
        }
        Ok(())
    };
    let outcome = run_all();
    let quit = matches!(outcome, Err(Stop::Quit));
    reporter.conclude(outcome);
    if opens_repl && !quit {
        let current = reporter.last_defined.take();
        repl::run(&mut interpreter, current, budget, console);
    }
}

fn open(
    path: &Path,
    interpreter: &mut Interpreter,
    budget: &Budget,
    host: &mut dyn Host,
) -> Result<(), Stop> {
    if path != "-"
        && let Err(error) = path.metadata()
    {
        let help = "`kq -e TEXT` runs a text, and `kq --help` lists the other calls";
        return Err(unreadable(&path.display().to_string(), &error).with_help(help).into());
    }
    interpreter.open(&read(path, budget, host)?, budget, host)
}

/// A file, or standard input for `-`. It is read once, since it may be a pipe.
fn read(path: &Path, budget: &Budget, host: &mut dyn Host) -> Result<Arc<Source>, Stop> {
    let (source, encoding) = match path == "-" {
        true => Source::read_stream("stdin", io::stdin(), budget)?,
        false => Source::read(path, budget)?,
    };
    encoding.map_or(Ok(()), |warning| host.report(Event::Warning(warning)))?;
    Ok(source)
}

fn check(files: &[PathBuf], given: &Interpreter, budget: &Budget, console: &mut Console) {
    for file in files {
        let (budget, mut interpreter) = (budget.restarted(), given.clone());
        let mut reporter = Reporter::new(console, &budget, Mode::Script);
        match read(file, &budget, &mut reporter) {
            Ok(source) if interpreter.format_of(&source) == Format::Script => {
                interpreter.check(&source, &budget).iter().for_each(|it| console.diagnose(it));
            }
            read => {
                let outcome = read.and_then(|it| interpreter.open(&it, &budget, &mut reporter));
                reporter.conclude(outcome);
            }
        }
    }
}
