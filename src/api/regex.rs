//! A language from a regex.

use super::word::declared;
use super::{Language, Limits, Result};
use crate::diagnostic::Source;
use crate::interpreter::compile_regex;

/// Compiles a regex over a declared alphabet, or within limits.
///
/// ```
/// use kq::{Limits, RegexBuilder, Severity, Slice};
///
/// let dna = RegexBuilder::new(".*GA.*").over(["A", "C", "G", "T"]).build()?;
/// assert_eq!(dna.count(&Slice::length(3))?.to_string(), "8");
///
/// let huge = RegexBuilder::new("(a{1000}){1000}").limits(Limits::new().memory(1 << 20)).build();
/// assert_eq!(huge.unwrap_err().severity(), Severity::Limit);
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    alphabet: Option<Vec<String>>,
    limits: Limits,
}

impl RegexBuilder {
    /// The pattern has no slashes round it, and matches whole words.
    pub fn new(pattern: &str) -> RegexBuilder {
        RegexBuilder { pattern: pattern.to_owned(), alphabet: None, limits: Limits::new() }
    }

    /// Declares the alphabet and its order, which `.` and negated classes need.
    pub fn over(&mut self, letters: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.alphabet = Some(letters.into_iter().map(Into::into).collect());
        self
    }

    /// For building the language, and for its queries.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Fails if the pattern is wrong, or has a letter outside the declared alphabet.
    pub fn build(&self) -> Result<Language> {
        let alphabet = self.alphabet.as_deref().map(declared).transpose()?;
        let source = Source::new("regex", &self.pattern);
        let (inner, warnings) = compile_regex(&source, alphabet, &self.limits.start())?;
        Ok(Language { inner, limits: self.limits.clone(), warnings })
    }
}
