//! The ways to get a first language.

use crate::call::{Call, Limits};
use crate::convert::{Letters, Natural, Ratio};
use crate::failure::{Audience, Outcome, warn};
use crate::language::Language;
use kq::{AutomatonBuilder, FileBuilder, RegexBuilder};
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use std::path::PathBuf;

/// `notation` is `regex`, `containing` or `textbook`. A `quiet` pattern is not the user's own text.
#[pyfunction]
pub fn regex(
    py: Python,
    pattern: PyBackedStr,
    notation: String,
    flags: String,
    over: Option<Letters>,
    quiet: bool,
    limits: Limits,
) -> PyResult<Language> {
    let language = limits.run(py, move |call| {
        call.admit(4 * pattern.len(), "the pattern")?;
        let mut builder = match notation.as_str() {
            "textbook" => RegexBuilder::textbook(&pattern),
            _ => RegexBuilder::new(&pattern),
        };
        if notation == "containing" {
            builder.containing();
        }
        if let Some(letters) = &over {
            match letters.ranges() {
                Some(ranges) => builder.over_ranges(ranges),
                None => builder.over(letters.each(call)?),
            };
        }
        Ok(builder.flags(&flags).verbatim().limits(call.limits()).build()?)
    })?;
    if quiet { Ok(Language::new(language, limits)) } else { with_warnings(py, language, limits) }
}

#[pyfunction]
pub fn words(py: Python, words: Vec<Letters>, limits: Limits) -> PyResult<Language> {
    let language = limits.ask(py, move |call| {
        call.admit(words.iter().map(Letters::bytes).sum(), "the words")?;
        let words: Outcome<Vec<_>> = words.iter().map(|word| word.word(call)).collect();
        Ok(kq::Language::words_within(words?, call.limits())?)
    })?;
    Ok(Language::new(language, limits))
}

#[pyfunction]
pub fn simon(
    py: Python,
    word: Letters,
    k: Natural,
    over: Option<Letters>,
    limits: Limits,
) -> PyResult<Language> {
    let language = limits.ask(py, move |call| {
        let over = over.as_ref().map(|letters| letters.each(call)).transpose()?;
        Ok(kq::Language::simon_within(
            word.word(call)?,
            k.0.clone(),
            over.as_deref(),
            call.limits(),
        )?)
    })?;
    Ok(Language::new(language, limits))
}

/// An edge without a letter is an ε-move.
#[pyfunction]
pub fn automaton(
    py: Python,
    edges: Vec<(PyBackedStr, Option<PyBackedStr>, PyBackedStr, Option<Ratio>)>,
    starts: Vec<PyBackedStr>,
    accepting: Vec<PyBackedStr>,
    over: Option<Letters>,
    limits: Limits,
) -> PyResult<Language> {
    let build = move |call: &Call| {
        let mut builder = AutomatonBuilder::new();
        for state in &starts {
            builder.start(state);
        }
        for (from, letter, to, weight) in &edges {
            match (letter, weight) {
                (Some(letter), Some(weight)) => {
                    builder.weighted_edge(from, letter, to, weight.value())
                }
                (Some(letter), None) => builder.edge(from, letter, to),
                (None, _) => builder.epsilon(from, to),
            };
        }
        for state in &accepting {
            builder.accept(state);
        }
        if let Some(letters) = &over {
            builder.over(letters.each(call)?);
        }
        Ok(builder.limits(call.limits()).build()?)
    };
    with_warnings(py, limits.run(py, build)?, limits)
}

#[pyfunction]
pub fn load(
    py: Python,
    path: PathBuf,
    format: Option<String>,
    epsilon: Option<String>,
    limits: Limits,
) -> PyResult<Language> {
    let build = move |call: &Call| {
        let mut builder = FileBuilder::new(path);
        if let Some(format) = &format {
            builder.format(format);
        }
        if let Some(label) = &epsilon {
            builder.epsilon(label);
        }
        Ok(builder.limits(call.limits()).build()?)
    };
    with_warnings(py, limits.run(py, build)?, limits)
}

#[pyfunction]
pub fn from_bytes(py: Python, bytes: PyBackedBytes, limits: Limits) -> PyResult<Language> {
    let language =
        limits.ask(py, move |call| Ok(kq::Language::from_bytes(&bytes, call.limits())?))?;
    Ok(Language::new(language, limits))
}

fn with_warnings(py: Python, language: kq::Language, limits: Limits) -> PyResult<Language> {
    warn(py, language.warnings(), Audience::Python)?;
    Ok(Language::new(language, limits))
}
