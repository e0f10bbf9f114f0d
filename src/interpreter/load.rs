//! A file as a language: another tool's automaton, or what a script leaves current.

use super::codes::NO_LANGUAGE;
use super::compile::language_of;
use super::files::Trail;
use super::{Event, Host, Interpreter, Stop};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source};
use crate::formats::{self, LoadOptions, Loaded};
use crate::language::Language;
use std::path::Path;
use std::sync::Arc;

/// A diagnostic about the file's text points into it; any other has no label.
pub fn load(
    path: &Path,
    options: LoadOptions,
    trail: &Trail,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Language, Diagnostic> {
    let (source, encoding) = Source::read(path, budget)?;
    warnings.extend(encoding);
    load_source(&source, options, trail, warnings, budget)
}

pub fn load_source(
    source: &Arc<Source>,
    options: LoadOptions,
    trail: &Trail,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Language, Diagnostic> {
    let mut found = Vec::new();
    let language = match formats::load(source, options, &mut found, budget) {
        Ok(Loaded::Automaton { sketch, alphabet }) => {
            Language::of_sketch(&sketch, alphabet.map(Arc::new), &mut found, budget)
        }
        Ok(Loaded::Expression { regex, alphabet }) => {
            language_of(&regex, alphabet, &mut found, budget)
        }
        Ok(Loaded::Diagram(diagram)) => Ok(Language::of_diagram(diagram, false, budget)?),
        Ok(Loaded::Script) => last_language(source, trail, &mut found, budget),
        Err(error) => Err(error),
    };
    warnings.extend(found.into_iter().map(|warning| warning.within(source)));
    language.map_err(|error| error.within(source))
}

fn last_language(
    script: &Arc<Source>,
    trail: &Trail,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Language, Diagnostic> {
    let mut interpreter = Interpreter::default();
    match interpreter.run_inside(trail, script, budget, &mut Silent { warnings }) {
        Ok(()) | Err(Stop::Quit) => {}
        Err(Stop::Failed(mut errors)) => return Err(errors.remove(0)),
    }
    let current = interpreter.current.ok_or_else(|| {
        NO_LANGUAGE
            .says(format!("`{}` defines no language", script.name))
            .with_help("`load` gives the last language that a script makes current")
    })?;
    current.language.as_language(&crate::Limits::sharing(budget))
}

/// Drops a loaded script's answers, but not its warnings or its failures.
struct Silent<'a> {
    warnings: &'a mut Vec<Diagnostic>,
}

impl Host for Silent<'_> {
    fn report(&mut self, event: Event) -> Result<(), Stop> {
        match event {
            Event::Warning(warning) => self.warnings.push(warning),
            Event::AssertionFailed(failure) => return Err(failure.into()),
            _ => {}
        }
        Ok(())
    }
}
