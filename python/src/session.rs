//! Scripts. A run works on a copy of the session, which takes its place when the run has ended well.

use crate::call::{Call, Limits};
use crate::failure::{Audience, Failure, exception, warn};
use crate::language::Language;
use crate::value::{Given, taken};
use kq::{Diagnostic, Shown};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};

#[pyclass(frozen, module = "kq._core")]
pub struct Session(Mutex<kq::Session>);

#[pymethods]
impl Session {
    #[new]
    fn new() -> Session {
        Session(Mutex::default())
    }

    /// Without those of functions, which have no value in Python.
    fn names(&self) -> Vec<String> {
        let session = self.locked();
        let functions = session.functions();
        session.names().into_iter().filter(|name| functions.binary_search(name).is_err()).collect()
    }

    fn get<'py>(
        &self,
        py: Python<'py>,
        name: String,
        limits: Limits,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (session, key) = (self.locked().clone(), name.clone());
        let value =
            limits.run(py, move |call| Ok(session.with_limits(call.limits()).value(&name)?))?;
        let value = value.filter(|value| !matches!(value, kq::Value::Function(_)));
        taken(py, value.ok_or_else(|| PyKeyError::new_err(key))?, limits)
    }

    fn current(&self, limits: Limits) -> Option<Language> {
        self.locked().current().map(|language| Language::new(language, limits))
    }

    fn define(&self, py: Python, name: &str, value: Option<Given>, limits: Limits) -> PyResult<()> {
        let value = limits.run(py, move |call| Given::value(value.as_ref(), call))?;
        let mut session = self.locked();
        // The limits of the last run are still there, and may have been cancelled.
        *session = std::mem::take(&mut *session).with_limits(kq::Limits::new());
        let outcome = session.set(name, &value);
        drop(session);
        outcome.map_err(|error| Failure::from(error).raised(py))
    }

    fn remove(&self, name: &str) {
        self.locked().remove(name);
    }

    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        expression: PyBackedStr,
        limits: Limits,
    ) -> PyResult<Bound<'py, PyAny>> {
        let session = self.locked().clone();
        let (session, outcome) = limits.run(py, move |call| {
            let mut session = prepared(session, &expression, call)?;
            let outcome = session.evaluate(&expression);
            Ok((session, outcome))
        })?;
        warn(py, session.warnings(), Audience::Script)?;
        taken(py, outcome.or_else(|error| raise(py, &error))?, limits)
    }

    fn run(&self, py: Python, script: PyBackedStr, json: bool, limits: Limits) -> PyResult<String> {
        let session = self.locked().clone();
        let (session, outcome) = limits.run(py, move |call| {
            let mut session = prepared(session, &script, call)?;
            let outcome = if json { session.run_json(&script) } else { session.run(&script) };
            Ok((session, outcome))
        })?;
        self.conclude(py, session, outcome)
    }

    /// Calls `show` with a kind, a text and a detail for each thing to show, while the script runs.
    fn run_shown(
        &self,
        py: Python,
        script: PyBackedStr,
        columns: usize,
        show: Bound<PyAny>,
        limits: Limits,
    ) -> PyResult<()> {
        let (session, (give, take)) = (self.locked().clone(), mpsc::channel());
        let job = move |call: &Call| {
            let mut session = prepared(session, &script, call)?;
            let outcome = session.run_shown(&script, columns, |shown| drop(give.send(shown)));
            Ok((session, outcome))
        };
        let show_all = || {
            take.try_iter().try_for_each(|shown| {
                let parts = match shown {
                    Shown::Text(text) => ("text", text, None),
                    Shown::Chart { text, svg, .. } => ("chart", text, Some(svg)),
                    Shown::Current { summary, name, .. } => ("current", summary, name),
                    Shown::Help => ("help", String::new(), None),
                    _ => return Ok(()),
                };
                show.call1(parts).map(drop)
            })
        };
        let ended = limits.watch(py, Arc::default(), job, show_all);
        show_all()?;
        let (session, outcome) = ended?;
        self.conclude(py, session, outcome)
    }
}

impl Session {
    /// No Python code runs while this is held, so it cannot deadlock with the GIL.
    fn locked(&self) -> MutexGuard<'_, kq::Session> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn conclude<T>(
        &self,
        py: Python,
        session: kq::Session,
        outcome: Result<T, Diagnostic>,
    ) -> PyResult<T> {
        warn(py, session.warnings(), Audience::Script)?;
        match outcome {
            Ok(value) => {
                *self.locked() = session;
                Ok(value)
            }
            Err(error) => raise(py, &error),
        }
    }
}

fn raise<T>(py: Python, error: &Diagnostic) -> PyResult<T> {
    Err(PyErr::from_value(exception(py, error, Audience::Script)?))
}

fn prepared(session: kq::Session, script: &str, call: &Call) -> Result<kq::Session, Failure> {
    call.admit(2 * script.len(), "the script")?;
    Ok(session.with_limits(call.limits()))
}
