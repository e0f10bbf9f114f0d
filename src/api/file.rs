//! A language from a file.

use crate::formats::LoadOptions;
use crate::interpreter::{Trail, load};
use crate::language::{Language, Limits, Result};
use std::path::{Path, PathBuf};

impl Language {
    /// `load`: another tool's automaton, or the last language of a script.
    pub fn load(path: impl AsRef<Path>) -> Result<Language> {
        FileBuilder::new(path).build()
    }
}

/// Loads a file with the options of `load`, or within limits.
///
/// ```
/// use kq::{FileBuilder, Language};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("pairs.att");
/// Language::regex("(ab)*")?.save(&path)?;
/// assert!(Language::load(&path)?.accepts("abab")?);
/// assert!(FileBuilder::new(&path).format("att").epsilon("b").build()?.accepts("aa")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FileBuilder {
    path: PathBuf,
    format: Option<String>,
    epsilon: Option<String>,
    limits: Limits,
}

impl FileBuilder {
    /// The extension gives the format, and failing that the content.
    pub fn new(path: impl AsRef<Path>) -> FileBuilder {
        FileBuilder {
            path: path.as_ref().into(),
            format: None,
            epsilon: None,
            limits: Limits::new(),
        }
    }

    /// `format = "…"`.
    pub fn format(&mut self, name: &str) -> &mut Self {
        self.format = Some(name.to_owned());
        self
    }

    /// `epsilon = "…"`: one more label that is an ε-move.
    pub fn epsilon(&mut self, label: &str) -> &mut Self {
        self.epsilon = Some(label.to_owned());
        self
    }

    /// For reading the file, and for the language's queries.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// What is doubtful in the file becomes the language's [warnings](Language::warnings).
    pub fn build(&self) -> Result<Language> {
        let (format, epsilon) = (self.format.as_deref(), self.epsilon.as_deref());
        let options = LoadOptions { format, epsilon, over: None };
        let (budget, mut warnings) = (self.limits.start(), Vec::new());
        let language = load(&self.path, options, &Trail::default(), &mut warnings, &budget)?;
        Ok(language.with_limits(self.limits.clone()).with_warnings(warnings))
    }
}
