//! The operators on subsequences and parts of words.

use super::expression::Operation;
use super::{Language, Limits, Origin, Result, Word, alphabet_of, natural};
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::subsequences;
use num_bigint::BigUint;
use std::sync::Arc;

impl Language {
    /// `basis(E)`: the words that have no other word of the language as a subsequence.
    ///
    /// ```
    /// # use kq::{Language, Slice};
    /// let absent = Language::word("aba")?.subsequences()?.over(["a", "b"])?.complement()?;
    /// let minimal = absent.basis()?;
    /// assert_eq!(minimal.count(&Slice::any_length())?.to_string(), "4");
    /// assert!(minimal.accepts("bb")? && !minimal.accepts("abb")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn basis(&self) -> Result<Language> {
        self.applied(Operation::Basis)
    }

    /// `simon(WORD, K)`: the words with the same subsequences of up to k letters as `word`, over
    /// its letters.
    ///
    /// ```
    /// let class = kq::Language::simon("bbbaaabab", 2)?;
    /// assert_eq!(class.shortest(0)?, Some("abab".into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn simon(word: impl Into<Word>, k: impl TryInto<BigUint>) -> Result<Language> {
        Language::simon_within(word, k, None, Limits::new())
    }

    /// As [`simon`](Self::simon), over declared letters if there are any, and within limits that its
    /// queries then keep.
    pub fn simon_within(
        word: impl Into<Word>,
        k: impl TryInto<BigUint>,
        over: Option<&[&str]>,
        limits: Limits,
    ) -> Result<Language> {
        let (declared, budget) = (over.map(alphabet_of).transpose()?, &limits.start());
        let class = Language::simon_over(&word.into(), &natural(k)?, declared.as_ref(), budget)?;
        Ok(class.with_limits(limits))
    }

    /// For k = 0 the class is all words, so a declared alphabet matters.
    pub(crate) fn simon_over(
        word: &Word,
        k: &BigUint,
        declared: Option<&Arc<Alphabet>>,
        budget: &Budget,
    ) -> Result<Language> {
        let own = || Alphabet::inferred(word.alphabet.runs_of(&word.ids.iter().copied().collect()));
        let alphabet = declared.cloned().map_or_else(|| own().map(Arc::new), Ok)?;
        let (ids, k) = (word.ids_in(&alphabet)?, k.try_into().unwrap_or(usize::MAX));
        let nfa = Arc::new(subsequences::simon_class(&ids, k, alphabet.len(), budget)?);
        Ok(Language::new(alphabet, declared.is_some(), nfa, Origin::Derived, budget)?)
    }

    /// `shuffle(E, F)`: the words that interleave a word of each.
    ///
    /// ```
    /// # use kq::{Language, Slice};
    /// let mixed = Language::word("ab")?.shuffle(&Language::word("xy")?)?;
    /// assert_eq!(mixed.count(&Slice::any_length())?.to_string(), "6");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn shuffle(&self, other: &Language) -> Result<Language> {
        Language::applied_to(Operation::Shuffle, &[self, other])
    }

    /// `prefixes(E)`: the words that start one of the language.
    pub fn prefixes(&self) -> Result<Language> {
        self.applied(Operation::Prefixes)
    }

    /// `suffixes(E)`: the words that end one of the language.
    pub fn suffixes(&self) -> Result<Language> {
        self.applied(Operation::Suffixes)
    }

    /// `factors(E)`: the words that stand unbroken in one of the language.
    ///
    /// ```
    /// let parts = kq::Language::regex("(abc)*")?.factors()?;
    /// assert!(parts.accepts("cab")? && !parts.accepts("ac")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn factors(&self) -> Result<Language> {
        self.applied(Operation::Factors)
    }
}
