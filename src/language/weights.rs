//! Where random letters come from.

use super::diagram::letters_outside;
use super::{Error, Language, Limits, Origin, Result, letter_named};
use crate::automata::{Alphabet, Diagram, LetterId, LetterRun, Weighting};
use crate::budget::Budget;
use crate::chance::{BadSource, Distribution, Experiment, Rational, Source};
use num_bigint::BigUint;
use std::sync::Arc;

/// `weights {…}`: a weight for each letter of a language's alphabet, or the same for all. They are
/// scaled to add up to 1. Or a source, whose states each have weights of their own.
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
    source: Option<Language>,
}

impl Weights {
    /// Every letter is as likely as any other.
    pub fn uniform() -> Weights {
        Weights { given: None, has_empty_name: false, source: None }
    }

    /// No letter has a weight yet, and each needs one.
    #[expect(clippy::new_without_default, reason = "the default of a script is `uniform`")]
    pub fn new() -> Weights {
        Weights { given: Some(Vec::new()), has_empty_name: false, source: None }
    }

    /// `from SOURCE`: the letters of a random walk on the language's automaton, with the weights of
    /// its edges. A language with no written automaton is walked on its minimal DFA.
    ///
    /// ```
    /// use kq::{AutomatonBuilder, Language, Weights};
    ///
    /// let mut weather = AutomatonBuilder::new();
    /// weather.start("dry").weighted_edge("dry", "s", "dry", 9u8).edge("dry", "r", "wet");
    /// weather.edge("wet", "s", "dry").edge("wet", "r", "wet");
    /// let days = Weights::from_source(&weather.build()?);
    /// assert_eq!(Language::regex("[sr]*rr")?.wait(0, &days)?.unwrap().mean, 22u8.into());
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn from_source(source: &Language) -> Weights {
        Weights { source: Some(source.unrestricted()), ..Weights::uniform() }
    }

    /// Gives this weight to each of the letters. They are then independent, and come from no source.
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
        Weights { source: None, ..self }
    }
}

impl Language {
    /// The random letters, with the language that reads them. There is none if k arches need a
    /// letter that `of` brought in, since that is never drawn.
    pub(super) fn experiment(
        &self,
        k: BigUint,
        weights: &Weights,
        budget: &Budget,
    ) -> Result<Option<Experiment>> {
        self.settle()?;
        let plain = self.unrestricted();
        let source = Arc::new(match &weights.source {
            Some(source) => source.walked(plain.alphabet(), budget)?,
            None => {
                Source::independent(plain.alphabet().len(), plain.distribution(weights, budget)?)
            }
        });
        let language = if plain.alphabet().len() == self.alphabet().len() { self } else { &plain };
        if self.is_empty() || k != BigUint::ZERO && !std::ptr::eq(language, self) {
            return Ok(None);
        }
        language.check_index_for(&k)?;
        let (nfa, counter) = (language.any_automaton()?.nfa.clone(), language.counter()?);
        Ok(Some(Experiment { source, nfa, counter, required: language.required(), k }))
    }

    /// This language as a source of letters of `alphabet`.
    fn walked(&self, alphabet: &Arc<Alphabet>, budget: &Budget) -> Result<Source> {
        let diagram = match self.origin() {
            Origin::Written(_) if let Some(letters) = &self.parts.cut_letters => {
                return Err(Error::CutSource(letters.letter(LetterId(0))).into());
            }
            Origin::Written(diagram) => diagram.clone(),
            _ => self
                .clone()
                .with_limits(Limits::sharing(budget))
                .minimal()?
                .diagram_to_save(budget)?,
        };
        let Diagram { alphabet: own, nfa, weights, .. } = &diagram;
        if let Some(letters) = letters_outside(&diagram, alphabet)? {
            return Err(Error::ForeignSource { alphabet: alphabet.clone(), letters }.into());
        }
        let weights = weights.clone().unwrap_or_else(|| Arc::new(Weighting::even(nfa)));
        let weights = weights.relettered(|letters| alphabet.find_all(own.runs_of(letters)));
        Source::new(nfa, weights, alphabet.len(), budget)?.map_err(|fault| {
            let state = match fault {
                BadSource::Epsilon(state) | BadSource::AllZero(state) => diagram.name(state).into(),
                BadSource::NoStart => String::new(),
            };
            Error::BadSource(fault, state).into()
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
