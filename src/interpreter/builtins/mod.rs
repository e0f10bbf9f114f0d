//! The functions that cannot be written in kq. The others are in the standard library.

mod languages;
mod lists;
mod operators;
mod words;

pub use operators::{COMPLEMENT, CONTAINING, EXCLUSIVE, OPERATORS};

use super::code::Code;
use super::eval::Evaluator;
use super::value::{Kind, Value};
use crate::language::Result;

pub struct Builtin {
    pub name: &'static str,
    /// What each is called in a help, and its kind.
    pub parameters: &'static [(&'static str, Kind)],
    pub result: Kind,
    /// It gets the code of its arguments, and so can choose the alphabet that they are read under.
    pub run: fn(&mut Evaluator, &[Code]) -> Result<Value>,
}

fn all() -> impl Iterator<Item = &'static Builtin> {
    [lists::ROWS, words::ROWS, languages::ROWS].into_iter().flatten()
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name)
}

/// Of all built-in functions.
pub fn names() -> impl Iterator<Item = &'static str> {
    let operators = OPERATORS.iter().map(|(operator, _)| operator.name);
    all().map(|builtin| builtin.name).chain(operators).chain(["witness"])
}

/// What each is called in a help.
pub fn parameters(name: &str) -> Option<Vec<&'static str>> {
    match (find(name), OPERATORS.iter().find(|(operator, _)| operator.name == name)) {
        (Some(builtin), _) => Some(builtin.parameters.iter().map(|&(name, _)| name).collect()),
        (_, Some((_, parameters))) => Some(parameters.to_vec()),
        _ => (name == "witness").then(|| vec!["QUERY"]),
    }
}

/// As in `near(E, d)`.
pub fn signature(name: &str) -> Option<String> {
    Some(format!("{name}({})", parameters(name)?.join(", ")))
}

/// The arguments that are given by name.
pub fn options(name: &str) -> &'static [&'static str] {
    if name == "load" { &["format", "epsilon"] } else { &[] }
}

/// Whether it gives a language whatever its arguments are.
pub fn gives_language(name: &str) -> bool {
    find(name).is_some_and(|builtin| builtin.result == Kind::Language)
        || OPERATORS.iter().any(|(operator, _)| operator.name == name)
}
