//! `accepts WORD`.

use crate::budget::{Budget, Limited};
use crate::language::{Language, Result, Word};

impl Language {
    /// `accepts`. A word with a letter outside the alphabet is not accepted.
    ///
    /// ```
    /// let language = kq::Language::regex("a*b")?;
    /// assert!(language.accepts("aab")? && !language.accepts("xb")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn accepts(&self, word: impl Into<Word>) -> Result<bool> {
        Ok(self.has_word(&word.into(), &self.limits.start())?)
    }

    pub(super) fn has_word(&self, word: &Word, budget: &Budget) -> Limited<bool> {
        if self.is_worth_searching(budget)? {
            return self.searched(budget, |expression, budget| {
                let word = word.ids_in(&expression.alphabet);
                word.map_or(Ok(false), |word| expression.accepts(&word, budget))
            });
        }
        let nfa = self.nfa()?;
        let Ok(word) = word.ids_in(self.alphabet()) else { return Ok(false) };
        nfa.accepts(&word, budget)
    }
}
