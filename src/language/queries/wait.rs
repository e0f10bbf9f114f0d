//! `wait K`.

use crate::chance::{Rational, Wait};
use crate::counting::Count;
use crate::language::{Error, Language, Result, Weights, natural};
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
        let Some(experiment) = self.experiment(k, weights, &budget)? else { return Ok(None) };
        Ok(experiment.wait(&budget)?)
    }

    /// `wait … quantile`: the fewest random letters among whose beginnings a k-universal word of the
    /// language is found with the chance `level`, or more. `level` is from 0 to 1.
    ///
    /// ```
    /// # use kq::{Language, Rational, Weights};
    /// let half = Rational::new(1u8, 2u8).unwrap();
    /// let median = Language::regex("[1-6]*")?.wait_quantile(1, &half, &Weights::uniform())?;
    /// assert_eq!(median.to_string(), "13");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn wait_quantile(
        &self,
        k: impl TryInto<BigUint>,
        level: &Rational,
        weights: &Weights,
    ) -> Result<Count> {
        if *level > 1u8.into() {
            return Err(Error::BadLevel.into());
        }
        let budget = &self.limits.start();
        Ok(match self.experiment(natural(k)?, weights, budget)? {
            _ if *level == 0u8.into() => Count::Finite(BigUint::ZERO),
            Some(experiment) => experiment.quantile(level, budget)?,
            None => Count::Infinite,
        })
    }
}
