//! `sample LEN K`.

use crate::counting::{NoWord, Sampling};
use crate::language::{Error, Language, Result, Slice, Weights, Word, Words};
use num_bigint::BigUint;

impl Language {
    /// `sample`: `take` independent, exactly uniform words. A seed gives the same words everywhere.
    /// Without one, ChaCha20 draws them with a key of 256 bits from the operating system.
    ///
    /// ```
    /// let language = kq::Language::regex("a*b*")?;
    /// for word in language.sample(&kq::Slice::length(9), 5, Some(7))? {
    ///     assert!(language.accepts(word?)?);
    /// }
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn sample(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<u64>,
    ) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        self.sample_seeded(slice, take, seed.map(BigUint::from))
    }

    /// As [`sample`](Self::sample), with a seed of any size.
    pub fn sample_seeded(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        self.sampling(slice, take, seed, false, None)
    }

    /// `sample … distinct`: a uniform subset of `take` words, in random order. Asking for more words
    /// than the slice has is an error.
    ///
    /// ```
    /// let (language, slice) = (kq::Language::regex("a*b*")?, kq::Slice::length(9));
    /// let words = language.sample_distinct(&slice, 10, None)?;
    /// assert_eq!(words.collect::<Result<std::collections::HashSet<_>, _>>()?.len(), 10);
    /// let error = language.sample_distinct(&slice, 11, None).err().unwrap();
    /// assert_eq!(error.code(), "kq::too_few_words");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn sample_distinct(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        self.sampling(slice, take, seed, true, None)
    }

    /// `sample … weights` and `sample … from`: each word of the slice is as likely as random letters
    /// are to begin with it, relative to the others. With `is_distinct`, each is drawn from those
    /// that have not come yet.
    ///
    /// ```
    /// # use kq::{Language, Slice, Weights};
    /// let no_c = Weights::new().with(["a"], 3u8).with(["b"], 1u8).with(["c"], 0u8);
    /// let language = Language::regex("[abc]*")?;
    /// for word in language.sample_weighted(&Slice::length(9), 5, None, false, &no_c)? {
    ///     assert!(!word?.to_string().contains('c'));
    /// }
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn sample_weighted(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<BigUint>,
        is_distinct: bool,
        weights: &Weights,
    ) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        self.sampling(slice, take, seed, is_distinct, Some(weights))
    }

    pub(crate) fn sampling(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<BigUint>,
        is_distinct: bool,
        weights: Option<&Weights>,
    ) -> Result<Words> {
        let (counter, words, _) = self.counting(slice.of_words()?)?;
        let budget = &self.limits.start();
        let secret = || budget.world().random_key().map(|key| BigUint::from_bytes_le(&key));
        let seed = seed.map_or_else(secret, Ok).map_err(|_| Error::NoRandomness)?;
        let sampling = &Sampling { take, is_distinct, seed };
        let drawn = match weights {
            None => counter.sample(&words, sampling, budget)?,
            Some(weights) => match self.experiment(words.k.clone(), weights, budget)? {
                Some(experiment) => experiment.sample(&words, sampling, budget)?,
                None => Err(NoWord::PastEnd(BigUint::ZERO)),
            },
        };
        match drawn {
            Ok(bundles) => Ok(Words::new(bundles, self.alphabet())),
            Err(NoWord::PastEnd(size)) if size == BigUint::ZERO && weights.is_some() => {
                Err(Error::NeverDrawn.into())
            }
            Err(NoWord::PastEnd(size)) if size == BigUint::ZERO => Err(Error::EmptySlice.into()),
            Err(NoWord::PastEnd(size)) => Err(Error::TooFewWords(size).into()),
            Err(NoWord::Infinite) if weights.is_some() => Err(Error::EndlessChances.into()),
            Err(NoWord::Infinite) => Err(Error::InfiniteSample.into()),
        }
    }
}
