//! `univ min` and `univ max`.

use crate::automata::LetterSet;
use crate::language::{Language, Result, Word};
use crate::universality::{self, Greatest};

/// The least or the greatest index in a language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extreme {
    /// The language has no word.
    NoWord,
    /// An index, and a word that has it.
    #[non_exhaustive]
    Reached {
        /// The number of arches.
        index: usize,
        /// A word of the language with that many.
        witness: Word,
    },
    /// There are words of ever greater index.
    Unbounded,
}

impl Language {
    /// `univ min`.
    ///
    /// ```
    /// # use kq::{Extreme, Language};
    /// let language = Language::regex("(ab)+")?;
    /// assert!(matches!(language.least_index()?, Extreme::Reached { index: 1, .. }));
    /// assert_eq!(language.greatest_index()?, Extreme::Unbounded);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn least_index(&self) -> Result<Extreme> {
        self.check_index()?;
        if self.has_no_word()? {
            return Ok(Extreme::NoWord);
        }
        let (index, word) =
            universality::least_index(self.nfa()?, &self.required(), &self.limits.start())?;
        Ok(Extreme::Reached { index, witness: self.spell(word) })
    }

    /// `univ max`.
    pub fn greatest_index(&self) -> Result<Extreme> {
        self.check_index()?;
        if self.has_no_word()? {
            return Ok(Extreme::NoWord);
        }
        Ok(
            match universality::greatest_index(self.nfa()?, &self.required(), &self.limits.start())?
            {
                Greatest::Bounded(index, word) => {
                    Extreme::Reached { index, witness: self.spell(word) }
                }
                Greatest::Unbounded => Extreme::Unbounded,
            },
        )
    }

    /// The letters that no word has, if there is a word. Any one of them makes every index 0.
    pub fn unused_letters(&self) -> Vec<String> {
        self.unused().iter().map(|id| self.alphabet().letter(id).to_string()).collect()
    }

    pub(crate) fn unused(&self) -> LetterSet {
        let letter_count = if self.is_empty() { 0 } else { self.alphabet().len() };
        self.used_letters().complement(letter_count).intersection(&self.required())
    }
}
