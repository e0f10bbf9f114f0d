//! `rank WORD LEN K`.

use crate::counting::{Count, Lengths};
use crate::language::{Language, Result, Slice, Word};
use crate::methods::unrecorded;
use num_bigint::BigUint;

impl Language {
    /// `rank`: how many words of the slice come before `word`, which need not be in it.
    ///
    /// ```
    /// # use kq::{Count, Language, Slice};
    /// let (language, slice) = (Language::regex("a*b")?, Slice::any_length());
    /// assert_eq!(language.rank("aab", &slice)?, Count::Infinite);
    /// assert_eq!(language.rank("aab", &slice.clone().shortlex())?, Count::Finite(2u32.into()));
    /// assert!(!language.is_member("aab", &slice.universal(2))?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn rank(&self, word: impl Into<Word>, slice: &Slice) -> Result<Count> {
        let word = word.into().ids_in(self.alphabet())?;
        let (counter, words, unit) = self.counting(slice.exact()?)?;
        Ok(counter.rank(&word, &words, unit, slice.order, &self.limits.start())?)
    }

    /// The size of a slice that was ranked in, if it came with the rank or takes only a moment.
    pub(crate) fn count_aside(&self, slice: &Slice) -> Option<Count> {
        let (counter, words, unit) = self.counting(slice).ok()?;
        unrecorded(|| counter.count(&words, unit, None, &self.limits.start().aside())).ok()
    }

    /// Whether `word` is one of the slice's words.
    pub fn is_member(&self, word: impl Into<Word>, slice: &Slice) -> Result<bool> {
        let (word, (_, words, _)) = (word.into(), self.counting(slice)?);
        if !self.accepts(&word)? {
            return Ok(false);
        }
        let has_length = match words.lengths {
            Lengths::Between(least, most) => (least..=most).contains(&(word.len() as u64)),
            Lengths::Any => true,
        };
        if words.k == BigUint::ZERO && !words.perfect {
            return Ok(has_length);
        }
        let cuts = self.factorise(&word)?;
        let index = BigUint::from(cuts.index());
        let is_perfect = index == words.k && cuts.rest(&word.ids).is_empty();
        Ok(has_length && if words.perfect { is_perfect } else { index >= words.k })
    }
}
