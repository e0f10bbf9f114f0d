//! `chance LEN K`.

use super::estimate::{Estimate, Estimated};
use crate::budget::{Budget, Cap};
use crate::chance::{Experiment, Rational};
use crate::counting::Lengths;
use crate::language::{Error, Language, Result, Slice, Unsuited, Weights};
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
        self.chance_of(&Slice::length(length).universal(k), weights)
    }

    /// `chance` over several lengths: the probability that, at one of them or more, the random
    /// letters so far are a word of the slice.
    ///
    /// ```
    /// # use kq::{Language, Slice, Weights};
    /// let hht_first = Language::regex("(?![HT]*THH)[HT]*HHT")?;
    /// let chance = hht_first.chance_of(&Slice::any_length(), &Weights::uniform())?;
    /// assert_eq!(chance.to_string(), "1/4");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn chance_of(&self, slice: &Slice, weights: &Weights) -> Result<Rational> {
        let budget = &self.limits.start();
        Ok(match self.experiment_on(slice, weights, budget)? {
            Some(experiment) => experiment.chance(slice.lengths, budget)?,
            None => 0u8.into(),
        })
    }

    /// `chance … digits`: [`chance_of`](Self::chance_of) to some significant digits, from proven
    /// bounds. Lengths may reach 10^18, and `digits` is from 1 to 10,000.
    ///
    /// ```
    /// # use kq::{Language, Slice, Weights};
    /// let no_double = Language::regex("(a|ba)*b?")?;
    /// let chance = no_double.chance_digits(&Slice::length(1_000_000), 5, &Weights::uniform())?;
    /// assert_eq!(chance.to_string(), "5.1651e-92043");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn chance_digits(&self, slice: &Slice, digits: u32, weights: &Weights) -> Result<Estimate> {
        if !(1..=Estimate::MOST_DIGITS).contains(&digits) {
            return Err(Error::BadDigits.into());
        }
        let budget = &self.limits.start();
        let experiment = self.experiment_on(slice, weights, budget)?;
        let number = Estimated::Chance(experiment, slice.lengths);
        Estimate::new(number, digits as usize, &self.limits, budget)
    }

    fn experiment_on(
        &self,
        slice: &Slice,
        weights: &Weights,
        budget: &Budget,
    ) -> Result<Option<Experiment>> {
        if slice.of_words()?.perfect {
            return Err(Error::Unsuited(Unsuited::NotPerfect).into());
        }
        let k = slice.k.clone().ok_or(Error::Negative)?;
        let experiment = self.experiment(k, weights, budget)?;
        if let Lengths::Between(first, last) = slice.lengths {
            if first > last {
                return Err(Error::BackwardsRange(first.into(), last.into()).into());
            }
            // No word of a finite language is that long, so any length may be asked about.
            if let Some(experiment) = &experiment
                && !experiment.nfa.is_finite(budget)?
            {
                Cap::CountLength.check(last)?;
            }
        }
        Ok(experiment)
    }
}
