//! The form of the call or the query that the cursor is in, whole or as what it still lacks.

use super::meaning::Meaning;
use super::{Document, Topic};
use crate::syntax::cursor::{Enclosing, OpenCall, OpenQuery, Within};
use crate::syntax::{Token, keywords};
use std::ops::Range;

/// The form of a call or a query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// Such as `near(E, d)` or `esu K [of Σ] [in EXPR]`.
    pub label: String,
    /// In bytes of the label.
    pub parameters: Vec<Range<usize>>,
    /// The parameter that the cursor is at.
    pub active: Option<usize>,
    /// Its help, or the comment above its definition.
    pub documentation: String,
}

impl Document {
    /// Of the innermost call or query around the cursor.
    pub fn signature(&self, offset: usize) -> Option<Signature> {
        let end = self.typed.parsed(offset);
        let cursor = self.cursor(end);
        match cursor.enclosing()? {
            Enclosing::Call(call) => {
                let (name, meaning, parameters) = self.callee(call)?;
                let mut signature = Signature::new(format!("{name}("), &parameters, ", ");
                signature.label += ")";
                signature.active = Some(call.argument).filter(|&at| at < parameters.len());
                signature.documentation = self.documentation(name, meaning);
                Some(signature)
            }
            Enclosing::Query(open) => {
                let is_touching = cursor.query().is_none() || cursor.tokens.last()?.1.end == end;
                let name = format!("{} ", open.query.name);
                let mut signature = Signature::new(name, &open.query.form(), " ");
                signature.active = active_part(open, is_touching || open.is_unfinished);
                signature.documentation = Topic::of_query(open.query).meaning.clone();
                Some(signature)
            }
        }
    }

    /// What the statement still lacks, to be shown dim after the cursor: ` K [of Σ] [in EXPR]`.
    pub fn hint(&self, offset: usize) -> Option<String> {
        let end = self.typed.parsed(offset);
        let cursor = self.cursor(end);
        let &(last, span) = cursor.tokens.last()?;
        let gap = if span.end == end { " " } else { "" };
        let hint = match (cursor.query(), cursor.call(), last) {
            _ if !matches!(cursor.within, Within::Statement | Within::Rule) => return None,
            (Some(open), ..) if open.keyword == span || gap.is_empty() => remaining(open).join(" "),
            (None, Some(call), Token::OpenCall | Token::Comma) => {
                let parameters = self.callee(call)?.2;
                let rest = parameters.get(call.argument..).filter(|rest| !rest.is_empty())?;
                let gap = if last == Token::Comma { gap } else { "" };
                return Some(format!("{gap}{})", rest.join(", ")));
            }
            (.., Token::Keyword(keyword)) if cursor.tokens.len() == 1 => {
                keywords::form_after(keyword)?.to_owned()
            }
            _ => return None,
        };
        (!hint.is_empty()).then(|| format!("{gap}{hint}"))
    }

    fn callee(&self, call: OpenCall) -> Option<(&str, Meaning<'_>, Vec<String>)> {
        let name = self.source().slice(call.name);
        let meaning = self.meaning_at(name, call.name.start)?;
        let is_defined_here =
            self.names().mention(call.name.start).is_some_and(|it| it.is_definition);
        Some((name, meaning, meaning.parameters(name).filter(|_| !is_defined_here)?))
    }
}

impl Signature {
    /// A part's square brackets are not of its parameter.
    fn new(mut label: String, parts: &[String], between: &str) -> Signature {
        let mut parameters = Vec::new();
        for part in parts {
            label += if parameters.is_empty() { "" } else { between };
            let start = label.len() + part.len() - part.trim_start_matches('[').len();
            parameters.push(start..label.len() + part.trim_end_matches(']').len());
            label += part;
        }
        Signature { label, parameters, active: None, documentation: String::new() }
    }
}

/// A place in the query's form, which has its operands, its modifiers and then its subject.
fn active_part(open: &OpenQuery, is_in_last: bool) -> Option<usize> {
    let (operands, modifiers) = (open.query.operands.form().len(), open.query.modifiers);
    match open.modifiers.last() {
        _ if open.has_subject => Some(operands + modifiers.len()),
        Some(last) if is_in_last => Some(operands + modifiers.iter().position(|it| it == last)?),
        Some(_) => None,
        None => {
            Some(open.operands.saturating_sub(usize::from(is_in_last))).filter(|&it| it < operands)
        }
    }
}

/// The parts of a query's form that have not been filled in.
fn remaining(open: &OpenQuery) -> Vec<String> {
    let (form, operands) = (open.query.form(), open.query.operands.form().len());
    let given = match open.modifiers.last() {
        _ if open.has_subject => return Vec::new(),
        Some(last) if open.is_unfinished => {
            return Vec::from_iter(
                last.form().split_once(' ').map(|(_, setting)| setting.to_owned()),
            );
        }
        Some(_) => operands,
        None => open.operands.min(operands),
    };
    let is_given = |place: usize| {
        let modifier = place.checked_sub(operands).and_then(|at| open.query.modifiers.get(at));
        place < given || modifier.is_some_and(|modifier| open.modifiers.contains(modifier))
    };
    let mut depth = 0;
    let rest = form.into_iter().enumerate().filter(|&(place, _)| !is_given(place));
    // A bracket that opened in an operand which has been given no longer closes.
    let mut is_kept = move |c: &char| {
        let is_stray = *c == ']' && depth == 0;
        depth += i32::from(*c == '[') - i32::from(*c == ']' && !is_stray);
        !is_stray
    };
    rest.map(|(_, part)| part.chars().filter(&mut is_kept).collect()).collect()
}
