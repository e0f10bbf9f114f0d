//! `regex` and `regex textbook`.

use crate::diagnostic::Diagnostic;
use crate::language::{Error, Language, Result};
use crate::patterns::{Unwritable, expression, textbook_expression};

impl Language {
    /// `regex`: a short expression with the same words, as a script has it. That is a regex between
    /// slashes, unless letters have names.
    ///
    /// ```
    /// # use kq::Language;
    /// assert_eq!(Language::regex("a|aa|aaa*")?.expression()?, "/a+/");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn expression(&self) -> Result<String> {
        expression(self.nfa()?, self.alphabet(), &self.limits.start()).map_err(refusal)
    }

    /// `regex textbook`: an expression in the notation of courses, which `textbook` reads back.
    /// It fails if a letter has a name, or is one of the notation's signs.
    ///
    /// ```
    /// assert_eq!(kq::Language::regex("[ab]+c?")?.textbook_expression()?, "(a+b)(a+b)*(c+ε)");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn textbook_expression(&self) -> Result<String> {
        textbook_expression(self.nfa()?, self.alphabet(), &self.limits.start()).map_err(refusal)
    }
}

fn refusal(reason: Unwritable) -> Diagnostic {
    Diagnostic::from(match reason {
        Unwritable::TooLarge => Error::LongExpression,
        Unwritable::Letter(letter) => Error::NoTextbookForm(letter),
        Unwritable::Limit(exceeded) => Error::Limit(exceeded),
    })
}
