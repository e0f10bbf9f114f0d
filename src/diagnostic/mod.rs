//! Errors and warnings as plain data, and the texts that they point into.

mod advice;
pub mod codes;
mod encodings;
mod help;
mod language;
mod limits;
pub mod show;
mod source;
mod trace;
mod weights;
mod wording;

pub use advice::Leeway;
pub use help::{Help, Rewrite};
pub use language::{backwards_range, foreign_word, too_many_arches};
pub use source::{Source, Span, Spanned, unreadable};
pub use weights::{bad_weight, weights_lost};
pub use wording::{clipped, excerpt, grouped, in_quotes, listed, quantity, ticked};

use crate::language::Error;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// What a diagnostic means for the run, from harmless to worst. The exit code follows from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The run goes on.
    Warning,
    /// An `assert` did not hold.
    FailedAssertion,
    /// The input or the call is wrong.
    Error,
    /// A limit of time, memory or size was reached, or the work was cancelled.
    Limit,
}

/// A stable name for a kind of diagnostic. Each layer lists its own in its `codes.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    pub name: &'static str,
    pub severity: Severity,
}

impl Code {
    pub const fn error(name: &'static str) -> Code {
        Code { name, severity: Severity::Error }
    }

    pub const fn warning(name: &'static str) -> Code {
        Code { name, severity: Severity::Warning }
    }

    // Hundreds of rare paths build a diagnostic, and a copy in each would only slow the build.
    #[inline(never)]
    pub fn says(self, message: impl Into<String>) -> Diagnostic {
        let (cause, source, labels, help, library_help, remedies, trace) = Default::default();
        let message = message.into();
        Diagnostic(Box::new(Details {
            code: self,
            message,
            cause,
            source,
            labels,
            help,
            library_help,
            remedies,
            trace,
            rewrites: Vec::new(),
        }))
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone)]
struct Details {
    code: Code,
    message: String,
    /// The typed error that this words, if it is one of a language.
    cause: Option<Error>,
    source: Option<Arc<Source>>,
    /// The first is where the diagnostic is said to be.
    labels: Vec<Label>,
    help: Option<String>,
    /// In place of a help that names an option of the command line.
    library_help: Option<String>,
    /// What the help of a limit was made from.
    remedies: limits::Remedies,
    trace: trace::Trace,
    rewrites: Vec<Rewrite>,
}

/// An error, a warning or a failed assertion.
#[derive(Clone)]
pub struct Diagnostic(Box<Details>);

impl Diagnostic {
    /// A name such as `kq::syntax`, which later releases keep.
    pub fn code(&self) -> &'static str {
        self.0.code.name
    }

    /// How grave it is.
    pub fn severity(&self) -> Severity {
        self.0.code.severity
    }

    /// What is wrong, in one sentence.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.library_help.as_deref().or(self.script_help())
    }

    /// The file that [`position`](Self::position) is in, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.source_text()?.path.as_deref()
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        Some(self.source_text()?.position(self.labels().first()?.span.start))
    }

    pub(crate) fn script_help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    pub(crate) fn cause(&self) -> Option<&Error> {
        self.0.cause.as_ref()
    }

    pub(crate) fn source_text(&self) -> Option<&Arc<Source>> {
        self.0.source.as_ref()
    }

    pub(crate) fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    #[inline(never)]
    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.labels.push(Label { span, text: text.into() });
        self
    }

    /// Labels a diagnostic that has no place yet.
    pub(crate) fn or_label(self, span: Span, text: impl Into<String>) -> Self {
        if self.0.labels.is_empty() { self.label(span, text) } else { self }
    }

    /// Puts another way forward before those that it has.
    pub(crate) fn with_more_help(mut self, more: &str) -> Self {
        for help in [&mut self.0.help, &mut self.0.library_help].into_iter().flatten() {
            *help = format!("{more}; or {help}");
        }
        self
    }

    /// Says which text the labels point into, unless an inner file has done so.
    #[inline(never)]
    pub(crate) fn within(mut self, source: &Arc<Source>) -> Self {
        if !self.0.labels.is_empty() && self.0.source.is_none() {
            self.0.source = Some(source.clone());
            return self.advised_on_repetitions();
        }
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(source), Some((line, column))) = (self.source_text(), self.position()) {
            write!(f, "{}:{line}:{column}: ", source.name)?;
        }
        f.write_str(self.message())
    }
}

/// Without the source, which may be a large file.
impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {self}", self.code())?;
        self.help().map_or(Ok(()), |help| write!(f, " (help: {help})"))
    }
}

impl std::error::Error for Diagnostic {}
