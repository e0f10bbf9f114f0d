//! The language at each place of a script that has run.

use crate::interpreter::{Current, Value};
use crate::language::{Language, Limits, Result};
use std::fmt;
use std::ops::Range;

/// The languages that the statements of a run were about.
#[derive(Clone)]
pub struct Subjects {
    limits: Limits,
    /// In the order of the text.
    statements: Vec<Statement>,
}

#[derive(Clone)]
struct Statement {
    /// Where the blanks before it begin, on its line.
    margin: usize,
    span: Range<usize>,
    subject: Option<Current<Value>>,
}

/// A language, and the statement that is about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subject {
    /// As in a [`Report`](super::Report).
    pub span: Range<usize>,
    /// The name that it was given or reached by.
    pub name: Option<String>,
    /// It has the limits of the runner, anew for each call.
    pub language: Language,
}

impl Subjects {
    pub(super) fn new(limits: Limits) -> Subjects {
        Subjects { limits, statements: Vec::new() }
    }

    pub(super) fn add(&mut self, text: &str, span: Range<usize>, subject: Option<Current<Value>>) {
        let margin = text[..span.start].trim_end_matches([' ', '\t']).len();
        self.statements.push(Statement { margin, span, subject });
    }

    /// These take the place of the runner's.
    pub fn with_limits(self, limits: Limits) -> Subjects {
        Subjects { limits, ..self }
    }

    /// What the outermost statement at a byte, or else the last before it, defines or asks about.
    /// Failing that, the language that was current there. It is an error if finding the language's
    /// letters passes the limits.
    pub fn at(&self, offset: usize) -> Result<Option<Subject>> {
        let begun = self.statements.partition_point(|statement| statement.margin <= offset);
        let Some(Statement { span, subject: Some(subject), .. }) = self.statements[..begun].last()
        else {
            return Ok(None);
        };
        let language = subject.language.as_language(&self.limits)?;
        language.settle()?;
        let name = subject.name.as_deref().map(str::to_owned);
        Ok(Some(Subject { span: span.clone(), name, language }))
    }
}

impl fmt::Debug for Subjects {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subjects").finish_non_exhaustive()
    }
}
