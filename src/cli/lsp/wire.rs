//! The protocol's common structures, as JSON.

use super::scripts::{Script, Scripts};
use super::transport::Refusal;
use crate::diagnostic::Severity;
use crate::ide::{LineIndex, Location, Position, Problem};
use serde_json::{Value, json};
use std::ops::Range;

/// The parameters of a message, whose parts are named by JSON pointers.
#[derive(Clone, Copy)]
pub struct Params<'a>(pub &'a Value);

impl<'a> Params<'a> {
    /// Null if it is missing.
    pub fn at(self, pointer: &str) -> &'a Value {
        self.0.pointer(pointer).unwrap_or(&Value::Null)
    }

    pub fn text(self, pointer: &str) -> Result<&'a str, Refusal> {
        self.at(pointer).as_str().ok_or_else(|| Refusal::lacking(pointer))
    }

    pub fn list(
        self,
        pointer: &str,
    ) -> Result<impl Iterator<Item = Params<'a>> + use<'a>, Refusal> {
        Ok(self.at(pointer).as_array().ok_or_else(|| Refusal::lacking(pointer))?.iter().map(Params))
    }

    pub fn uri(self) -> Result<&'a str, Refusal> {
        self.text("/textDocument/uri")
    }

    /// A position past the end of its line or of the text means that end.
    pub fn offset(self, pointer: &str, lines: &LineIndex) -> Result<usize, Refusal> {
        let number = |name: &str| {
            let number =
                self.at(pointer)[name].as_u64().ok_or_else(|| Refusal::lacking(pointer))?;
            Ok::<_, Refusal>(u32::try_from(number).unwrap_or(u32::MAX))
        };
        Ok(lines.offset(Position { line: number("line")?, column: number("character")? }))
    }

    pub fn range(self, lines: &LineIndex) -> Result<Range<usize>, Refusal> {
        let (start, end) = (self.offset("/range/start", lines)?, self.offset("/range/end", lines)?);
        Ok(start.min(end)..start.max(end))
    }
}

pub fn position(Position { line, column }: Position) -> Value {
    Value::from_iter([("line", line), ("character", column)])
}

pub fn between(start: Position, end: Position) -> Value {
    Value::from_iter([("start", position(start)), ("end", position(end))])
}

pub fn range(bytes: &Range<usize>, script: &Script) -> Value {
    let lines = script.document.lines();
    between(lines.position(bytes.start), lines.position(bytes.end))
}

pub fn location(place: &Location, from: &Script, scripts: &Scripts) -> Option<Value> {
    let uri = scripts.uri_of(&place.file, from)?;
    Some(json!({"uri": uri, "range": between(place.start, place.end)}))
}

pub fn diagnostic(problem: &Problem, script: &Script, scripts: &Scripts) -> Value {
    let label = Some(problem.label.clone()).filter(|label| !label.is_empty());
    let help = problem.help.iter().map(|help| format!("help: {help}"));
    let lines = [problem.message.clone()].into_iter().chain(label);
    let lines = Vec::from_iter(lines.chain(problem.trace.iter().cloned()).chain(help));
    let related = problem.related.iter().filter_map(|related| {
        let location = location(&related.location, script, scripts)?;
        Some(json!({"location": location, "message": related.message}))
    });
    let severity = if problem.severity == Severity::Warning { 2 } else { 1 };
    // `json!` would copy each part, and one slip can put a problem on every line.
    Value::from_iter([
        ("range", range(&problem.range, script)),
        ("severity", severity.into()),
        ("code", problem.code.into()),
        ("source", "kq".into()),
        ("message", lines.join("\n").into()),
        ("relatedInformation", related.collect()),
    ])
}
