//! `entropy LEN K`.

use super::estimate::{Estimate, Estimated};
use crate::language::{Language, Result, Slice};

/// The decimal places of an entropy.
const PLACES: usize = 12;

impl Language {
    /// `entropy`: the logarithm of the slice's count, in bits and to twelve places. Lengths may
    /// reach 10^18. It is `-infinite` for no word, and `infinite` for infinitely many.
    ///
    /// ```
    /// # use kq::{Language, Slice};
    /// let bits = Language::regex("[ACGT]*")?.entropy(&Slice::length(10u64.pow(15)))?;
    /// assert_eq!(bits.to_string(), "2000000000000000");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn entropy(&self, slice: &Slice) -> Result<Estimate> {
        let (counter, criteria, _) = self.counting(slice.of_words()?)?;
        let (required, letter_count) = (self.required(), self.alphabet().len());
        let number = Estimated::Entropy { counter, required, letter_count, criteria };
        Estimate::new(number, PLACES, &self.limits, &self.limits.start())
    }
}
