//! The pages of `help`.

use crate::diagnostic::Diagnostic;
use crate::output::Style;
use crate::syntax::ast::Text;

#[allow(unused_variables)]
pub fn page(topic: Option<&Text>, style: Style) -> Result<String, Diagnostic> {
    todo!()
}
