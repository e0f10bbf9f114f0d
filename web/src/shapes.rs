//! The JSON of what several answers have.

use kq::ide::{LineIndex, Problem};
use kq::{Diagnostic, Severity, Word};
use serde_json::{Value, json};
use std::ops::Range;

/// The page shows each letter of a word that is tried.
pub const MOST_LETTERS: usize = 2000;

/// `fields`, with the range as the page counts it.
pub fn placed(lines: &LineIndex, range: &Range<usize>, mut fields: Value) -> Value {
    fields["from"] = lines.to_utf16(range.start).into();
    fields["to"] = lines.to_utf16(range.end).into();
    fields
}

pub fn problem(lines: &LineIndex, problem: &Problem) -> Value {
    let severity = match problem.severity {
        Severity::Warning => "warning",
        Severity::FailedAssertion => "assertion",
        Severity::Limit => "limit",
        _ => "error",
    };
    let related = problem.related.iter().map(|related| &related.message);
    let notes = [&problem.label].into_iter().chain(related).chain(&problem.trace);
    let fixes = problem.fixes.iter().map(|fix| {
        let edits = fix.edits.iter().map(|it| placed(lines, &it.range, json!({"insert": it.text})));
        json!({"title": fix.title, "edits": Value::from_iter(edits)})
    });
    // The page has a menu where the command has an option.
    let help =
        problem.help.as_ref().map(|help| help.replace("`--memory`", "the menu under the script"));
    let fields = json!({
        "severity": severity,
        "code": problem.code,
        "message": problem.message,
        "notes": Value::from_iter(notes.filter(|note| !note.is_empty()).cloned()),
        "help": help,
        "fixes": Value::from_iter(fixes),
    });
    placed(lines, &problem.range, fields)
}

pub fn word(word: &Word) -> Value {
    let letters = Value::from_iter(word.letters().take(MOST_LETTERS + 1));
    json!({"text": word.to_string(), "letters": letters})
}

pub fn refusal(reason: &str) -> Value {
    json!({"refusal": reason})
}

/// A question that the script did not ask has little time, so running out of it is no error.
pub fn or_refusal(answer: Result<Value, Diagnostic>) -> Value {
    answer.unwrap_or_else(|error| match error.code() {
        "kq::timeout" => refusal("not found within a second; the script has all the time it needs"),
        _ => refusal(error.message()),
    })
}
