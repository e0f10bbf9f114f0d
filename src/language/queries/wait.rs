//! `wait K`.

use crate::budget::Growth;
use crate::chance::{self, Wait};
use crate::language::{Language, Result, Weights, natural};
use num_bigint::BigUint;

impl Language {
    /// `wait`: how many random letters it takes until they first spell a k-universal word of the
    /// language. There is no answer if that may never happen.
    ///
    /// ```
    /// # use kq::{Language, Weights};
    /// let two_heads = Language::regex("[HT]*HH")?.wait(0, &Weights::uniform())?.unwrap();
    /// assert_eq!((two_heads.mean, two_heads.variance), (6u8.into(), 22u8.into()));
    /// assert_eq!(Language::regex("H[HT]*")?.wait(0, &Weights::uniform())?, None);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn wait(&self, k: impl TryInto<BigUint>, weights: &Weights) -> Result<Option<Wait>> {
        let (k, budget) = (natural(k)?, self.limits.start());
        let has_word = !self.has_no_word()?;
        let Some((language, weights)) = self.drawing(&k, weights, &budget)?.filter(|_| has_word)
        else {
            return Ok(None);
        };
        let (dfa, required) = (language.counter()?.minimal(&budget)?, language.required());
        // One product of long numbers takes a moment, and cannot poll.
        let polled = budget.clone();
        let solve = move || chance::wait(&dfa, &k, &required, &weights, &polled);
        Ok(budget.detached(Growth::Equations, solve)??)
    }
}
