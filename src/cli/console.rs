//! The two output streams, and the exit code that follows from what was said on them.

use super::arguments::Options;
use super::batch::{Backlog, Batch};
use super::codes;
use super::progress::ProgressLine;
use super::watchdog::Watchdog;
use crate::budget::Observer;
use crate::diagnostic::{Diagnostic, Severity};
use crate::interpreter::Stop;
use crate::output::{Ink, Sheet, Style, Unwritten, Written, json, render};
use clap::ColorChoice;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;
use terminal_size::{Width, terminal_size_of};

/// For a terminal that does not tell its width.
const DEFAULT_WIDTH: usize = 80;

pub struct Console {
    pub json: bool,
    /// Of standard output.
    pub style: Style,
    /// Of standard error.
    pub error_style: Style,
    pub watchdog: Watchdog,
    color: ColorChoice,
    progress: Option<Arc<ProgressLine>>,
    out: Box<dyn Write>,
    /// A terminal has none.
    backlog: Option<Arc<Backlog>>,
    /// Whether standard output has failed, so that what is printed goes nowhere.
    is_broken: bool,
    worst: Option<Severity>,
}

impl Console {
    pub fn new(options: &Options) -> Console {
        let progress =
            (io::stderr().is_terminal() && !is_dumb()).then(Arc::<ProgressLine>::default);
        let watchdog = Watchdog::new();
        let batch = (!io::stdout().is_terminal())
            .then(|| Batch::new(Box::new(watchdog.watched(io::stdout()))));
        let backlog = batch.as_ref().map(Batch::backlog);
        let out: Box<dyn Write> = match batch {
            // This buffer spares the pieces of an answer the lock of the batch.
            Some(batch) => Box::new(BufWriter::new(batch)),
            None => Box::new(Screen(progress.clone())),
        };
        let sheet = options.csv.then_some(Sheet::Csv).or(options.b_file.then_some(Sheet::BFile));
        let (json, color, style) =
            (options.json, options.color, Style { raw: options.raw, sheet, ..Style::default() });
        let mut console = Console {
            json,
            style,
            error_style: style,
            watchdog,
            color,
            progress,
            out,
            backlog,
            is_broken: false,
            worst: None,
        };
        console.measure();
        console
    }

    /// Looks at the terminals again, which may have been resized.
    pub fn measure(&mut self) {
        let (out, error) = (io::stdout(), io::stderr());
        let columns = |size: Option<(Width, _)>| {
            size.map_or(DEFAULT_WIDTH, |(Width(columns), _)| usize::from(columns))
        };
        self.style = self.style_for(out.is_terminal().then(|| columns(terminal_size_of(out))));
        self.error_style =
            self.style_for(error.is_terminal().then(|| columns(terminal_size_of(error))));
    }

    fn style_for(&self, screen: Option<usize>) -> Style {
        let color = match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                screen.is_some()
                    && !is_dumb()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        };
        Style { color, screen, ..self.style }
    }

    pub fn observer(&self) -> Option<Observer> {
        let line = self.progress.clone()?;
        Some(Arc::new(move |progress| line.show(progress)))
    }

    pub fn clear_progress(&self) {
        self.progress.iter().for_each(|line| line.clear());
    }

    /// Writes to standard output, where it arrives within a moment. A closed pipe is a quiet `Stop::Quit`.
    pub fn print(&mut self, write: impl FnOnce(&mut dyn Write) -> Written) -> Result<(), Stop> {
        let written = write(&mut self.out);
        self.clear_progress();
        let flushed = self.out.flush().map_err(Unwritten::Io);
        let error = match written.and(flushed) {
            Ok(()) => return Ok(()),
            Err(Unwritten::Refused(error)) => return Err(error.into()),
            Err(Unwritten::Io(error)) => error,
        };
        (self.out, self.backlog, self.is_broken) = (Box::new(io::sink()), None, true);
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Err(Stop::Quit);
        }
        // Errors in JSON would go where nothing can be written.
        self.json = false;
        let error = codes::OUTPUT.says(format!("cannot write the output: {error}"));
        Err(error.with_help("free some space, or send the output elsewhere").into())
    }

    /// For output whose failure has no run to stop.
    pub fn finish_with(&mut self, write: impl FnOnce(&mut dyn Write) -> Written) {
        if let Err(Stop::Failed(errors)) = self.print(write) {
            errors.iter().for_each(|error| self.diagnose(error));
        }
    }

    /// Waits until all that was printed has been written.
    pub fn catch_up(&mut self) {
        if let Some(Err(error)) = self.backlog.as_deref().map(Backlog::send) {
            self.finish_with(|_| Err(error.into()));
        }
    }

    pub fn diagnose(&mut self, diagnostic: &Diagnostic) {
        self.worst = self.worst.max(Some(diagnostic.severity()));
        if self.json && diagnostic.severity() != Severity::Warning {
            self.finish_with(|out| Ok(writeln!(out, "{}", json::error(diagnostic))?));
        } else {
            self.tell(&render::diagnostic(diagnostic, self.error_style));
        }
    }

    /// A line for the person on standard error.
    pub fn note(&self, text: &str) {
        self.tell(&format!("{}\n", self.error_style.paint(Ink::DIM, &render::harmless(text))));
    }

    fn tell(&self, text: &str) {
        // The two streams may be one file. The next print meets a failure again, and reports it.
        let _ = self.backlog.as_deref().map(Backlog::send);
        self.clear_progress();
        // There is nowhere left to report that this failed.
        let _ = match self.error_style.screen {
            Some(_) => io::stderr().write_all(text.as_bytes()),
            None => self.watchdog.watched(io::stderr()).write_all(text.as_bytes()),
        };
    }

    pub fn is_broken(&self) -> bool {
        self.is_broken
    }

    /// Mistakes in the REPL do not count towards the exit code.
    pub fn forgive(&mut self) {
        self.worst = None;
    }

    pub fn exit_code(&mut self) -> ExitCode {
        self.catch_up();
        self.clear_progress();
        ExitCode::from(match self.worst {
            None | Some(Severity::Warning) => 0,
            Some(Severity::FailedAssertion) => 1,
            Some(Severity::Error) => 2,
            Some(Severity::Limit) => 3,
        })
    }
}

fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

/// Standard output on a terminal, where text must not run into the progress bar.
struct Screen(Option<Arc<ProgressLine>>);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.iter().for_each(|line| line.clear());
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
