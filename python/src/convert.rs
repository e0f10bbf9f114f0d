//! Numbers, words and slices, to and from Python.

use crate::call::Call;
use crate::failure::Outcome;
use kq::{BigInt, BigUint, Count, Rational};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyInt, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// What a letter takes while a word or an alphabet is made from it.
const LETTER_BYTES: usize = 32;

/// A value on its way to Python. PyO3 knows an older num-bigint, so numbers go as bytes.
pub struct Out<T>(pub T);

macro_rules! into_python {
    ($($type:ty: |$py:ident, $value:ident| $body:expr;)*) => {
        $(impl<'py> IntoPyObject<'py> for Out<$type> {
            type Target = PyAny;
            type Output = Bound<'py, PyAny>;
            type Error = PyErr;

            fn into_pyobject(self, $py: Python<'py>) -> PyResult<Self::Output> {
                let $value = self.0;
                $body
            }
        })*
    };
}

into_python! {
    BigUint: |py, number| natural(py, &number);
    BigInt: |py, number| {
        let size = natural(py, number.magnitude())?;
        if number < BigInt::ZERO { size.neg() } else { Ok(size) }
    };
    Count: |py, count| match count.finite() {
        Some(number) => natural(py, number),
        None => f64::INFINITY.into_bound_py_any(py),
    };
    Rational: |py, fraction| {
        let parts = (natural(py, fraction.numerator())?, natural(py, fraction.denominator())?);
        parts.into_bound_py_any(py)
    };
    kq::Word: |py, word| match word.text() {
        Some(text) => text.into_bound_py_any(py),
        None => names(py, &word),
    };
}

pub fn all<T>(values: Vec<T>) -> Vec<Out<T>> {
    values.into_iter().map(Out).collect()
}

fn natural<'py>(py: Python<'py>, number: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = u64::try_from(number) {
        return small.into_bound_py_any(py);
    }
    let bytes = PyBytes::new(py, &number.to_bytes_le());
    py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))
}

/// Each name is one string, however often the word has it.
fn names<'py>(py: Python<'py>, word: &kq::Word) -> PyResult<Bound<'py, PyAny>> {
    let mut known = HashMap::new();
    let shared =
        |name| known.entry(name).or_insert_with_key(|n: &String| PyString::new(py, n)).clone();
    Ok(PyTuple::new(py, word.letters().map(shared))?.into_any())
}

/// An `int` that is not negative.
pub struct Natural(pub BigUint);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(number: Borrowed<PyAny>) -> PyResult<Natural> {
        let py = number.py();
        let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        if bits <= 64 {
            return Ok(Natural(number.extract::<u64>()?.into()));
        }
        let form = (bits.div_ceil(8), intern!(py, "little"));
        let bytes = number.call_method1(intern!(py, "to_bytes"), form)?;
        Ok(Natural(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

/// A word or an alphabet: a `str` of characters, or a tuple of letters.
pub enum Letters {
    Text(PyBackedStr),
    Names(Vec<PyBackedStr>),
}

impl FromPyObject<'_, '_> for Letters {
    type Error = PyErr;

    fn extract(letters: Borrowed<PyAny>) -> PyResult<Letters> {
        match letters.is_instance_of::<PyString>() {
            true => letters.extract().map(Letters::Text),
            false => letters.extract().map(Letters::Names),
        }
    }
}

impl Letters {
    pub fn bytes(&self) -> usize {
        match self {
            Letters::Text(text) => text.chars().count() * LETTER_BYTES,
            Letters::Names(names) => names.iter().map(|name| name.len() + 2 * LETTER_BYTES).sum(),
        }
    }

    pub fn word(&self, call: &Call) -> Outcome<kq::Word> {
        call.admit(self.bytes(), "the word")?;
        Ok(match self {
            Letters::Text(text) => kq::Word::from_chars(text.chars()),
            Letters::Names(names) => kq::Word::from_letters(names),
        })
    }

    /// An alphabet in the order of its codes, which then costs by its ranges and not by its letters.
    pub fn ranges(&self) -> Option<Vec<RangeInclusive<char>>> {
        let Letters::Text(text) = self else { return None };
        let mut ranges: Vec<RangeInclusive<char>> = Vec::new();
        for letter in text.chars() {
            match ranges.last_mut() {
                Some(last) if letter <= *last.end() => return None,
                Some(last) if letter as u32 == *last.end() as u32 + 1 => {
                    *last = *last.start()..=letter;
                }
                _ => ranges.push(letter..=letter),
            }
        }
        Some(ranges)
    }

    pub fn each(&self, call: &Call) -> Outcome<Vec<&str>> {
        call.admit(self.bytes(), "the alphabet")?;
        Ok(match self {
            Letters::Text(text) => text.split_inclusive(|_| true).collect(),
            Letters::Names(names) => names.iter().map(AsRef::as_ref).collect(),
        })
    }
}

/// A `kq._arguments.Criteria`.
pub struct Slice(pub kq::Slice);

impl FromPyObject<'_, '_> for Slice {
    type Error = PyErr;

    fn extract(criteria: Borrowed<PyAny>) -> PyResult<Slice> {
        let (lengths, Natural(k), perfect, paths, shortlex, modulus) = criteria.extract()?;
        let mut slice = match lengths {
            Some((first, last)) => kq::Slice::lengths(first..=last),
            None => kq::Slice::any_length(),
        };
        slice = if perfect { slice.perfect() } else { slice };
        slice = if paths { slice.paths() } else { slice };
        slice = if shortlex { slice.shortlex() } else { slice };
        if let Some(modulus) = modulus {
            slice = slice.modulo(modulus);
        }
        Ok(Slice(slice.universal(k)))
    }
}

/// The numerator and the denominator of a `Fraction` that is not negative.
#[derive(FromPyObject)]
pub struct Ratio(Natural, Natural);

impl Ratio {
    pub fn value(&self) -> Rational {
        Rational::new(self.0.0.clone(), self.1.0.clone()).expect("a `Fraction` has a denominator")
    }
}

/// The digits of an estimate, and its two bounds.
pub fn decimals(estimate: &kq::Estimate) -> [String; 3] {
    [estimate.to_string(), estimate.lower().to_owned(), estimate.upper().to_owned()]
}

/// What `kq._chance.drawn` gives.
#[derive(FromPyObject)]
pub enum Weights {
    Source(crate::language::Language),
    /// Letters, with the numerator and the denominator of the weight of each. `None` is uniform.
    Independent(Option<Vec<(Letters, Natural, Natural)>>),
}

impl Weights {
    pub fn build(&self, call: &Call) -> Outcome<kq::Weights> {
        let given = match self {
            Weights::Source(source) => return Ok(kq::Weights::from_source(&source.language)),
            Weights::Independent(None) => return Ok(kq::Weights::uniform()),
            Weights::Independent(Some(given)) => given,
        };
        given.iter().try_fold(kq::Weights::new(), |weights, (letters, above, below)| {
            let weight = Rational::new(above.0.clone(), below.0.clone());
            Ok(weights.with(letters.each(call)?, weight.expect("a `Fraction` has a denominator")))
        })
    }
}
