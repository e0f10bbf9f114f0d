//! `esu K`.

use crate::language::{Language, Result, Word, natural};
use crate::universality::{self, Lasso};
use num_bigint::BigUint;

/// A word of a language, which may be too long to write out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The word itself.
    Word(Word),
    /// A word of more than 10,000 letters that repeats a loop.
    #[non_exhaustive]
    Looped {
        /// What comes before the loop.
        prefix: Word,
        /// What is repeated.
        cycle: Word,
        /// How often.
        times: BigUint,
        /// What comes after.
        suffix: Word,
    },
}

impl Language {
    /// `esu K`: a k-universal word, if the language has one.
    ///
    /// ```
    /// # use kq::{Language, Witness};
    /// let language = Language::regex("a*(ab)*")?;
    /// assert!(matches!(language.universal_word(u128::MAX)?, Some(Witness::Looped { .. })));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn universal_word(&self, k: impl TryInto<BigUint>) -> Result<Option<Witness>> {
        let k = natural(k)?;
        if self.has_no_word()? {
            return Ok(None);
        }
        self.check_index_for(&k)?;
        let (required, budget) = (&self.required(), &self.limits.start());
        let least = (&k * required.len()).try_into().unwrap_or(u64::MAX);
        let found = self.find_in_short_words_first(least, budget, |nfa, longest| {
            let found = universality::universal_word(nfa, required, &k, budget)?;
            let is_sure = match &found {
                Some(Lasso { prefix, cycle, .. }) if longest < u64::MAX => {
                    cycle.is_empty() && self.has_word(&self.spell(prefix.clone()), budget)?
                }
                _ => true,
            };
            Ok(found.filter(|_| is_sure))
        })?;
        Ok(found.map(|Lasso { prefix, cycle, times, suffix }| {
            let [prefix, cycle, suffix] = [prefix, cycle, suffix].map(|part| self.spell(part));
            if cycle.is_empty() {
                Witness::Word(prefix)
            } else {
                Witness::Looped { prefix, cycle, times, suffix }
            }
        }))
    }
}
