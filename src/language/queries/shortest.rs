//! `shortest K`.

use crate::language::{Language, Result, Word, natural};
use crate::universality::shortest_word;
use num_bigint::BigUint;

impl Language {
    /// `shortest K`: the first of the shortest k-universal words.
    ///
    /// ```
    /// assert_eq!(kq::Language::regex("(aab|b)*")?.shortest(2)?, Some("baab".into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn shortest(&self, k: impl TryInto<BigUint>) -> Result<Option<Word>> {
        let k = natural(k)?;
        self.check_index_for(&k)?;
        let (required, budget) = (&self.required(), &self.limits.start());
        let word = if k == BigUint::ZERO && self.is_worth_searching(budget)? {
            self.first_word(budget)?
        } else {
            let least = (&k * required.len()).try_into().unwrap_or(u64::MAX);
            self.find_in_short_words_first(least, budget, |nfa, longest| {
                let word = shortest_word(nfa, required, &k, budget)?;
                Ok(word.filter(|word| word.len() as u64 <= longest))
            })?
        };
        Ok(word.map(|ids| self.spell(ids)))
    }
}
