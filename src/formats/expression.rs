//! A file that holds one regex, or one expression in the notation of courses.

use super::codes;
use super::format::Format;
use super::text::span_in;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source, Span, Spanned};
use crate::syntax::regex::course::{self, Letters};
use crate::syntax::regex::tree::Regex;
use crate::syntax::regex::{self, Setting};
use std::sync::Arc;

/// `epsilon` is one more way to write the empty word in a textbook's expression.
pub fn read(
    source: &Arc<Source>,
    format: Format,
    epsilon: Option<&str>,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Regex, Diagnostic> {
    let line = the_line(&source.text, format)?;
    let span = span_in(&source.text, line);
    if format == Format::Textbook {
        let chars = characters(line, span.start, epsilon.filter(|name| !name.is_empty()));
        return Ok(course::parse(chars.map(Ok), span.end, Letters::NoMarks, budget)?.tree);
    }
    if line.trim().len() < line.len() && !line.starts_with("(?x") {
        let warning = codes::BLANK_IN_WORD.says("the regex starts or ends with a blank");
        let help = "a blank is a letter; remove it if it is a slip, or write `[ ]`";
        warnings.push(warning.label(span, "here").with_help(help).within(source));
    }
    if line
        .strip_prefix('/')
        .is_some_and(|rest| rest.trim_end_matches(char::is_lowercase).ends_with('/'))
    {
        let warning = codes::LABEL_LITERAL.says("the slashes round the regex were read as letters");
        let help = r#"remove them, or load with `format = "kq"`; the letter is also `\/`"#;
        warnings.push(warning.label(span, "here").with_help(help).within(source));
    }
    let mut found = Vec::new();
    let regex = regex::parse(source, span, Setting::default(), &mut found, budget)?;
    warnings.extend(found.into_iter().map(|warning| warning.within(source)));
    Ok(regex.tree)
}

/// A second line may be another answer or a remark, so it is not joined to the first. Only the flag
/// `x` says that it is more of the same.
fn the_line(text: &str, format: Format) -> Result<&str, Diagnostic> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let Some(first) = lines.next() else {
        let error = codes::MALFORMED.says("the file has no expression");
        return Err(error.label(Span::default(), "it is empty").with_help("the empty word is `ε`"));
    };
    let flags = first.strip_prefix("(?").and_then(|rest| rest.split_once(')'));
    let is_extended = flags
        .is_some_and(|(flags, _)| flags.chars().all(char::is_lowercase) && flags.contains('x'));
    match lines.next() {
        _ if is_extended && format == Format::Regex => Ok(text.trim()),
        Some(second) => Err(codes::MALFORMED
            .says("the file has more than one line")
            .label(span_in(text, second), "a second line")
            .with_help("write one expression on one line, and nothing else")),
        None => Ok(first),
    }
}

fn characters<'a>(
    mut rest: &'a str,
    mut at: usize,
    epsilon: Option<&'a str>,
) -> impl Iterator<Item = Spanned<char>> {
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let named = epsilon.filter(|name| rest.starts_with(name));
        let (value, length) = named.map_or((first, first.len_utf8()), |name| ('ε', name.len()));
        (rest, at) = (&rest[length..], at + length);
        Some(Spanned { value, span: Span::new(at - length, at) })
    })
}
