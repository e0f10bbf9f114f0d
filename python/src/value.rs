//! A script's values, to and from Python.

use crate::call::{Call, Limits};
use crate::convert::{Letters, Natural, Out, decimals};
use crate::failure::Outcome;
use crate::language::Language;
use kq::{BigInt, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

/// What `kq._values.given` makes of a Python value. It has checked how deep lists nest.
#[derive(FromPyObject)]
pub enum Given {
    Truth(bool),
    Language(Language),
    /// Whether it is negative, and its numerator and denominator. `infinite` is 1/0.
    Number(bool, Natural, Natural),
    Word {
        #[pyo3(item)]
        word: Letters,
    },
    List(Vec<Option<Given>>),
}

impl Given {
    pub fn value(given: Option<&Given>, call: &Call) -> Outcome<Value> {
        Ok(match given {
            None => Value::None,
            Some(Given::Truth(truth)) => Value::Truth(*truth),
            Some(Given::Language(language)) => Value::Language(language.language.clone()),
            Some(Given::Number(_, _, below)) if below.0.bits() == 0 => Value::Infinite,
            Some(Given::Number(is_negative, above, below)) => {
                let above = BigInt::from(above.0.clone());
                Value::Rational(if *is_negative { -above } else { above }, below.0.clone().into())
            }
            Some(Given::Word { word }) => Value::Word(word.word(call)?),
            Some(Given::List(items)) => {
                let items = items.iter().map(|item| Given::value(item.as_ref(), call));
                Value::List(items.collect::<Outcome<_>>()?)
            }
        })
    }
}

/// The classes that Python has for fractions, rates and languages are made by `kq._values`.
pub fn taken<'py>(py: Python<'py>, value: Value, limits: Limits) -> PyResult<Bound<'py, PyAny>> {
    let values = || py.import("kq._values");
    match value {
        Value::Truth(truth) => truth.into_bound_py_any(py),
        Value::Integer(whole) => Out(whole).into_pyobject(py),
        Value::Rational(above, below) => {
            values()?.call_method1("fraction", (Out(above), Out(below)))
        }
        Value::Infinite => f64::INFINITY.into_bound_py_any(py),
        Value::Word(word) => Out(word).into_pyobject(py),
        Value::Language(language) => {
            values()?.call_method1("Language", (Language::new(language, limits),))
        }
        Value::Rate(rate) => {
            let capacity = rate.capacity();
            values()?.call_method1("growth", ((Out(rate.lower), Out(rate.upper), capacity),))
        }
        Value::Estimate(estimate) => values()?.call_method1("estimate", (decimals(&estimate),)),
        Value::List(items) => {
            let items = items.into_iter().map(|item| taken(py, item, limits));
            Ok(PyList::new(py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
        }
        _ => Ok(py.None().into_bound(py)),
    }
}
