//! Why a call failed, and the exceptions and warnings that say so.

use kq::{Diagnostic, Severity};
use pyo3::prelude::*;
use std::any::Any;
use std::time::Duration;

pub type Outcome<T> = Result<T, Failure>;

pub enum Failure {
    Reported(Diagnostic),
    /// What would not fit.
    Memory(&'static str),
    Timeout(Duration),
    NoThread(std::io::Error),
    Panic(String),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Reported(diagnostic)
    }
}

impl Failure {
    pub fn of_panic(panic: &(dyn Any + Send)) -> Failure {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        Failure::Panic(text.or(panic.downcast_ref().copied()).unwrap_or("a panic").to_owned())
    }

    pub fn is_limit(&self) -> bool {
        match self {
            Failure::Reported(diagnostic) => diagnostic.severity() == Severity::Limit,
            Failure::Memory(_) | Failure::Timeout(_) | Failure::NoThread(_) => true,
            Failure::Panic(_) => false,
        }
    }

    pub fn raised(self, py: Python) -> PyErr {
        let exception = py.import("kq._errors").and_then(|errors| match self {
            Failure::Reported(diagnostic) => exception(py, &diagnostic, Audience::Python),
            Failure::Memory(what) => errors.call_method1("out_of_memory", (what,)),
            Failure::Timeout(limit) => errors.call_method1("out_of_time", (limit.as_secs_f64(),)),
            Failure::NoThread(error) => {
                errors.call_method1("out_of_memory", (format!("a new thread ({error})"),))
            }
            Failure::Panic(text) => errors.call_method1("internal", (text,)),
        });
        exception.map_or_else(|error| error, PyErr::from_value)
    }
}

/// Which language a diagnostic's help should be written in.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Python,
    Script,
}

/// An instance of `kq.Warning`, or of a kind of `kq.Error`.
pub fn exception<'py>(
    py: Python<'py>,
    diagnostic: &Diagnostic,
    audience: Audience,
) -> PyResult<Bound<'py, PyAny>> {
    let kind = match diagnostic.severity() {
        Severity::Warning => "Warning",
        Severity::FailedAssertion => "FailedAssertion",
        Severity::Limit => "LimitError",
        _ => "InputError",
    };
    let errors = py.import("kq._errors")?;
    let words = (diagnostic.code(), diagnostic.message(), diagnostic.help());
    let trace = String::from_iter(diagnostic.trace().iter().flat_map(|line| ["\n", line]));
    let place = (
        diagnostic.marked_source().map(|marked| marked + &trace),
        diagnostic.position(),
        diagnostic.file(),
    );
    let is_script = audience == Audience::Script;
    errors.call_method1("reported", (errors.getattr(kind)?, words, place, is_script))
}

/// Gives each to Python's `warnings`, which may be set to raise it.
pub fn warn(py: Python, warnings: &[Diagnostic], audience: Audience) -> PyResult<()> {
    for warning in warnings {
        py.import("kq._errors")?.call_method1("warn", (exception(py, warning, audience)?,))?;
    }
    Ok(())
}
