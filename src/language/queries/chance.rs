//! `chance M K`.

use crate::chance::{self, Rational};
use crate::language::{Language, Result, Weights, natural};
use num_bigint::BigUint;

impl Language {
    /// `chance`: the probability that `length` random letters spell a k-universal word of the
    /// language.
    ///
    /// ```
    /// # use kq::{Language, Weights};
    /// let all_faces = Language::regex("[1-6]*")?.chance(6, 1, &Weights::uniform())?;
    /// assert_eq!(all_faces.to_string(), "5/324");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn chance(
        &self,
        length: u64,
        k: impl TryInto<BigUint>,
        weights: &Weights,
    ) -> Result<Rational> {
        let (k, budget) = (natural(k)?, &self.limits.start());
        let Some((language, weights)) = self.drawing(&k, weights, budget)? else {
            return Ok(0u8.into());
        };
        let (nfa, counter, required) =
            (&language.any_automaton()?.nfa, &language.counter()?, &language.required());
        Ok(chance::chance(nfa, counter, length, &k, required, &weights, budget)?)
    }
}
