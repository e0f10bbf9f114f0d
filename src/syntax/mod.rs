//! From text to a spanned syntax tree.

pub mod ast;

use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Source};
use std::sync::Arc;

/// The statements that parsed, and every error and warning in the order of the text.
pub struct Parsed {
    pub statements: Vec<ast::Statement>,
    pub diagnostics: Vec<Diagnostic>,
}

#[allow(unused_variables)]
pub fn parse(source: &Arc<Source>, budget: &Budget) -> Parsed {
    todo!()
}
