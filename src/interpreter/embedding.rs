//! Ways in for a Rust program, which has languages and regexes but no script around them.

use super::compile::Compiler;
use super::{Interpreter, Language};
use crate::automata::Letter;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source};
use crate::syntax::ast::{AlphabetSpec, Expr, ExprKind, Spanned};
use crate::syntax::parse_regex;
use std::sync::Arc;

impl Interpreter {
    pub fn definition(&self, name: &str) -> Option<&Language> {
        self.definitions.get(name)
    }

    pub fn current(&self) -> Option<&Language> {
        self.current.as_ref().map(|current| &current.language)
    }

    pub fn define(&mut self, name: &str, language: Language) {
        Arc::make_mut(&mut self.definitions).insert(name.to_owned(), language);
    }
}

/// The language of a source that is one regex, and its warnings.
pub fn compile_regex(
    source: &Arc<Source>,
    alphabet: Option<Vec<Letter>>,
    budget: &Budget,
) -> Result<(Language, Vec<Diagnostic>), Diagnostic> {
    let (regex, mut warnings) = parse_regex(source, budget)?;
    let span = regex.span;
    let mut expr = Expr { value: ExprKind::Regex(Box::new(regex)), span };
    if let Some(letters) = alphabet {
        let alphabet = Spanned { value: AlphabetSpec::Letters(letters), span };
        expr = Expr { value: ExprKind::Over(Box::new(expr), Box::new(alphabet)), span };
    }
    let operands = Default::default();
    let compiled = Compiler { operands, source, warnings: &mut warnings, budget }.expression(&expr);
    let language = compiled.map_err(|error| error.within(source))?;
    Ok((language, warnings.into_iter().map(|warning| warning.within(source)).collect()))
}
