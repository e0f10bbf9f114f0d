//! How often each letter is drawn.

use super::{Error, Language, Result, letter_named};
use crate::automata::{Alphabet, LetterRun};
use crate::budget::Budget;
use crate::chance::{Distribution, Rational};
use num_bigint::BigUint;

/// `weights {…}`: a weight for each letter of a language's alphabet, or the same for all. They are
/// scaled to add up to 1.
///
/// ```
/// use kq::{Language, Rational, Weights};
///
/// let loaded = Weights::new().with(["a"], Rational::new(1u8, 2u8).unwrap()).with(["b", "c"], 1u8);
/// assert_eq!(Language::regex("a[abc]")?.chance(2, 0, &loaded)?.to_string(), "1/5");
/// let error = Language::regex("[a-d]")?.chance(1, 0, &loaded).unwrap_err();
/// assert_eq!(error.code(), "kq::bad_weights");
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Weights {
    /// None are given if all are equal.
    given: Option<Vec<(Vec<LetterRun>, Rational)>>,
    has_empty_name: bool,
}

impl Weights {
    /// Every letter is as likely as any other.
    pub fn uniform() -> Weights {
        Weights { given: None, has_empty_name: false }
    }

    /// No letter has a weight yet, and each needs one.
    #[expect(clippy::new_without_default, reason = "the default of a script is `uniform`")]
    pub fn new() -> Weights {
        Weights { given: Some(Vec::new()), has_empty_name: false }
    }

    /// Gives this weight to each of the letters.
    pub fn with(
        mut self,
        letters: impl IntoIterator<Item = impl AsRef<str>>,
        weight: impl Into<Rational>,
    ) -> Weights {
        let letters = letters.into_iter().map(|name| letter_named(name.as_ref()).map(Into::into));
        let runs: Result<Vec<LetterRun>> = letters.collect();
        self.has_empty_name |= runs.is_err();
        self.with_runs(runs.unwrap_or_default(), weight.into())
    }

    pub(crate) fn with_runs(mut self, runs: Vec<LetterRun>, weight: Rational) -> Weights {
        self.given.get_or_insert_default().push((runs, weight));
        self
    }
}

impl Language {
    /// The language that random letters are read by, and their weights. There is none if k arches
    /// need a letter that `of` brought in, since that is never drawn.
    pub(super) fn drawing(
        &self,
        k: &BigUint,
        weights: &Weights,
        budget: &Budget,
    ) -> Result<Option<(Language, Distribution)>> {
        self.settle()?;
        let plain = self.unrestricted();
        let distribution = plain.distribution(weights, budget)?;
        Ok(match plain.alphabet().len() == self.alphabet().len() {
            true => Some((self.clone(), distribution)),
            false => (*k == BigUint::ZERO).then_some((plain, distribution)),
        })
    }

    fn distribution(&self, weights: &Weights, budget: &Budget) -> Result<Distribution> {
        let alphabet = self.alphabet();
        if weights.has_empty_name {
            return Err(Error::EmptyLetter.into());
        }
        if alphabet.len() == 0 {
            return Err(Error::NothingToDraw.into());
        }
        let Some(given) = &weights.given else { return Ok(Distribution::uniform(alphabet.len())) };
        let mut sets = Vec::new();
        for (runs, weight) in given {
            let own = Alphabet::inferred(runs.iter().cloned())?;
            if let Some(outside) = own.outside(alphabet).iter().next() {
                let (alphabet, letter) = (alphabet.clone(), own.letter(outside));
                return Err(Error::UnknownLetter { alphabet, letter, place: None }.into());
            }
            sets.push((alphabet.find_all(runs.iter().cloned()), weight.clone()));
        }
        Distribution::new(alphabet.len(), &sets, budget)?
            .map_err(|fault| Error::BadWeights(alphabet.clone(), fault).into())
    }
}
