//! The calls and the loop variables that led to a diagnostic, and how it changes on its way out.

use super::{Diagnostic, Label, Severity, Span, grouped};
use crate::language::Error;

/// The lines that are kept at each end of a long trace.
const KEPT: usize = 5;

/// From the inside out.
#[derive(Clone, Default)]
pub struct Trace {
    lines: Vec<String>,
    left_out: u64,
}

impl Diagnostic {
    /// The calls and the values of the loop variables that led to it, from the inside out.
    ///
    /// ```
    /// let error = kq::Session::new().run("for n in 0..3 { print 6 / (2 - n) }").unwrap_err();
    /// assert_eq!(error.trace(), ["where n = 2"]);
    /// ```
    pub fn trace(&self) -> Vec<String> {
        let Trace { mut lines, left_out } = self.0.trace.clone();
        if left_out > 0 {
            lines.insert(KEPT, format!("… and {} more", grouped(left_out)));
        }
        lines
    }

    pub(crate) fn with_trace(mut self, line: String) -> Self {
        let trace = &mut self.0.trace;
        trace.lines.push(line);
        if trace.lines.len() > 2 * KEPT {
            trace.lines.remove(KEPT);
            trace.left_out += 1;
        }
        self
    }

    /// Each variable with its value.
    pub(crate) fn with_variables<'v>(self, all: impl Iterator<Item = (&'v str, String)>) -> Self {
        let all = Vec::from_iter(all.map(|(name, value)| format!("{name} = {value}")));
        if all.is_empty() { self } else { self.with_trace(format!("where {}", all.join(", "))) }
    }

    /// Points it at the call that it arose in, and forgets what was inside that.
    pub(crate) fn moved_to(mut self, span: Span) -> Self {
        (self.0.source, self.0.trace, self.0.rewrites) = Default::default();
        self.0.labels = vec![Label { span, text: String::new() }];
        self
    }

    /// For an error that `try` has caught.
    pub(crate) fn into_warning(mut self) -> Self {
        self.0.code.severity = Severity::Warning;
        self.0.cause = None;
        self
    }

    pub(crate) fn caused_by(mut self, cause: Error) -> Self {
        self.0.cause = Some(cause);
        self
    }

    pub(crate) fn is_same_as(&self, other: &Diagnostic) -> bool {
        let place = |it: &Diagnostic| it.labels().first().map(|label| label.span);
        place(self) == place(other) && self.message() == other.message()
    }
}
