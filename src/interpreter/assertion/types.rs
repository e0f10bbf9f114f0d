//! Whether an assertion makes sense, which is known before its query runs.

use crate::diagnostic::{Diagnostic, Source, excerpt};
use crate::interpreter::codes::ASSERTION_TYPE;
use crate::interpreter::query::{command, sign};
use crate::interpreter::show;
use crate::syntax::ast::{Assertion, Comparison, Expected, Question};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Truth,
    Number,
    Word,
}

impl Kind {
    /// What it is called, and a comparison that fits it.
    fn description(self) -> (&'static str, &'static str) {
        match self {
            Kind::Truth => ("true or false", "== true"),
            Kind::Number => ("a number", "== 3"),
            Kind::Word => ("a word", "== \"abc\""),
        }
    }
}

/// The kind of a query's value, or else what to assert in its place.
fn kind(question: &Question) -> Result<Kind, &'static str> {
    match question {
        Question::Esu(_) | Question::Asu(_) | Question::Accepts(_) | Question::Compare(..) => {
            Ok(Kind::Truth)
        }
        Question::UnivMin
        | Question::UnivMax
        | Question::Count(..)
        | Question::Rank(..)
        | Question::Arches(_) => Ok(Kind::Number),
        Question::Shortest(_) | Question::Unrank(..) => Ok(Kind::Word),
        Question::Univ => Err("`assert univ min == 0` or `assert univ max == 2`"),
        Question::List(..) | Question::Sample(..) => Err("`assert unrank 0 6 2 == \"abcabc\"`"),
        Question::Histogram(_) | Question::Table(..) | Question::Genfun(_) | Question::Info => {
            Err("`assert count 6 2 == 4`")
        }
    }
}

pub fn check_types(assertion: &Assertion, source: &Source) -> Result<(), Diagnostic> {
    let Assertion { query, expected, .. } = assertion;
    let name = command(&query.question);
    let kind = kind(&query.question).map_err(|instead| {
        ASSERTION_TYPE
            .says(format!("`{name}` gives several values, and `assert` takes one"))
            .label(query.span, "")
            .with_help(format!("assert one value at a time, as in {instead}"))
    })?;
    let (called, example) = kind.description();
    let text = show::snippet(source.slice(query.span)).unwrap_or("…");
    let fitting = format!("`assert {text} {example}`");
    let Some((comparison, expected)) = expected else {
        if kind == Kind::Truth {
            return Ok(());
        }
        return Err(ASSERTION_TYPE
            .says(format!("`{name}` gives {called}, not true or false"))
            .label(query.span, format!("this is {called}"))
            .with_help(format!("say what it should be, as in {fitting}")));
    };
    let may_be_none =
        matches!(query.question, Question::UnivMin | Question::UnivMax | Question::Shortest(_));
    let expected_kind = match expected.value {
        Expected::Boolean(_) => Some(Kind::Truth),
        Expected::Number(_) | Expected::Infinite => Some(Kind::Number),
        Expected::Word(_) => Some(Kind::Word),
        Expected::None => may_be_none.then_some(kind),
    };
    if expected_kind != Some(kind) {
        let help = match (kind, &expected.value) {
            (Kind::Word, Expected::Number(_)) => {
                format!("put the word in quotes: `\"{}\"`", excerpt(source.slice(expected.span)))
            }
            _ => format!("compare it with {called}, as in {fitting}"),
        };
        let other = expected_kind.map_or("`none`", |other| other.description().0);
        return Err(ASSERTION_TYPE
            .says(format!("`{name}` gives {called}, which cannot be compared with {other}"))
            .label(expected.span, format!("this is {other}"))
            .label(query.span, format!("this is {called}"))
            .with_help(help));
    }
    let is_ordered = kind == Kind::Number && !matches!(expected.value, Expected::None);
    if !is_ordered && !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
        return Err(ASSERTION_TYPE
            .says(format!("`{}` compares only numbers", sign(*comparison)))
            .label(expected.span, "this is not a number")
            .with_help("use `==` or `!=`"));
    }
    Ok(())
}
