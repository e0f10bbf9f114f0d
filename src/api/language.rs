//! A language and its queries.

use super::slice::check_order;
use super::word::letter;
use super::{Arches, Extreme, Info, Limits, Result, Slice, Witness, Word};
use crate::automata::{Letter, LetterId, Relation};
use crate::counting::{Count, Fraction, Unit, Words};
use crate::diagnostic::{Diagnostic, Source};
use crate::interpreter;
use crate::universality::{self, Greatest};
use num_bigint::BigUint;
use std::fmt;
use std::ops::RangeInclusive;

/// A regular language over an ordered alphabet.
///
/// Clones are cheap, can go to other threads, and share what queries have worked out, such as the
/// minimal DFA. Each query names the statement of the kq language that it stands for.
#[derive(Clone)]
pub struct Language {
    pub(super) inner: interpreter::Language,
    pub(super) limits: Limits,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Language {
    /// The words that a regex matches whole, over the letters that they use. No slashes.
    pub fn regex(pattern: &str) -> Result<Language> {
        Language::compile(pattern, None)
    }

    /// The same over a declared alphabet, which `.` and negated classes need.
    ///
    /// ```
    /// # use kq::{Count, Language, Slice};
    /// let dna = Language::regex_over(".*GA.*", ["A", "C", "G", "T"])?;
    /// assert_eq!(dna.count(&Slice::length(3))?, Count::Finite(8u32.into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn regex_over<S: AsRef<str>>(
        pattern: &str,
        letters: impl IntoIterator<Item = S>,
    ) -> Result<Language> {
        Language::compile(pattern, Some(letters.into_iter().map(letter).collect()))
    }

    /// The same language, whose queries keep to these limits.
    pub fn with_limits(self, limits: Limits) -> Language {
        Language { limits, ..self }
    }

    /// What was doubtful in the regex, such as a space beside `|`.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// `univ min`.
    ///
    /// ```
    /// # use kq::{Extreme, Language};
    /// let language = Language::regex("(ab)+")?;
    /// assert!(matches!(language.least_index()?, Extreme::Reached { index: 1, .. }));
    /// assert_eq!(language.greatest_index()?, Extreme::Unbounded);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn least_index(&self) -> Result<Extreme> {
        let least = self.inner.least(&self.limits.start())?;
        Ok(least.map_or(Extreme::NoWord, |(index, word)| self.reached(index, &word)))
    }

    /// `univ max`.
    pub fn greatest_index(&self) -> Result<Extreme> {
        Ok(match self.inner.greatest(&self.limits.start())? {
            Some(Greatest::Bounded(index, word)) => self.reached(index, &word),
            Some(Greatest::Unbounded) => Extreme::Unbounded,
            None => Extreme::NoWord,
        })
    }

    /// `esu K`: a k-universal word, if the language has one.
    ///
    /// ```
    /// # use kq::{Language, Witness};
    /// let language = Language::regex("a*(ab)*")?;
    /// assert!(matches!(language.universal_word(u128::MAX)?, Some(Witness::Looped { .. })));
    /// assert_eq!(language.non_universal_word(1u32)?, Some("".into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn universal_word(&self, k: impl Into<BigUint>) -> Result<Option<Witness>> {
        Ok(self.inner.esu(&k.into(), &self.limits.start())?.map(|witness| match witness {
            universality::Witness::Word(word) => Witness::Word(self.word(&word)),
            universality::Witness::Looped { prefix, cycle, times, suffix } => {
                let [prefix, cycle, suffix] = [prefix, cycle, suffix].map(|part| self.word(&part));
                Witness::Looped { prefix, cycle, times, suffix }
            }
        }))
    }

    /// `asu K`: a word that is not k-universal, or `None` if all are.
    pub fn non_universal_word(&self, k: impl Into<BigUint>) -> Result<Option<Word>> {
        Ok(self.inner.asu(&k.into(), &self.limits.start())?.map(|found| self.word(&found.witness)))
    }

    /// `shortest K`: the first of the shortest k-universal words.
    pub fn shortest(&self, k: impl Into<BigUint>) -> Result<Option<Word>> {
        Ok(self.inner.shortest(&k.into(), &self.limits.start())?.map(|word| self.word(&word)))
    }

    /// `count`.
    pub fn count(&self, slice: &Slice) -> Result<Count> {
        self.inner.count(slice.checked()?, slice.unit, None, &self.limits.start())
    }

    /// `count … mod N`, for a modulus from 1 to 2^62.
    ///
    /// ```
    /// # use kq::{Count, Language, Slice};
    /// let remainder = Language::regex("[ab]*")?.count_modulo(&Slice::length(1 << 50), 3)?;
    /// assert_eq!(remainder, Count::Finite(1u32.into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn count_modulo(&self, slice: &Slice, modulus: u64) -> Result<Count> {
        let modulus = interpreter::modulus(&modulus.into())?;
        self.inner.count(slice.checked()?, slice.unit, Some(modulus), &self.limits.start())
    }

    /// `rank`: how many words of the slice come before `word`, which need not be in it.
    ///
    /// ```
    /// # use kq::{Count, Language, Slice};
    /// let (language, slice) = (Language::regex("a*b")?, Slice::any_length());
    /// assert_eq!(language.rank("aab", &slice)?, Count::Infinite);
    /// assert_eq!(language.rank("aab", &slice.shortlex())?, Count::Finite(2u32.into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn rank(&self, word: impl Into<Word>, slice: &Slice) -> Result<Count> {
        let word = word.into().ids(self.inner.alphabet())?;
        self.inner.rank(&word, slice.checked()?, slice.unit, slice.order, &self.limits.start())
    }

    /// `unrank`: the word of a rank, from 0. Past the end is an error.
    pub fn unrank(&self, rank: impl Into<BigUint>, slice: &Slice) -> Result<Word> {
        let budget = self.limits.start();
        Ok(self.word(&self.inner.unrank(&rank.into(), slice.checked()?, slice.order, &budget)?))
    }

    /// `list`: the slice in order, made as it is read. A timeout covers all the reading.
    ///
    /// ```
    /// # use kq::{Language, Slice, Word};
    /// let (language, slice) = (Language::regex("[ab]*")?, Slice::length(3).universal(1u32));
    /// let words: Vec<Word> = language.list(&slice)?.collect::<Result<_, _>>()?;
    /// assert_eq!(words[..2], ["aab".into(), "aba".into()]);
    /// for word in language.sample(&slice, 5, Some(7))? {
    ///     assert!(words.contains(&word?));
    /// }
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn list(&self, slice: &Slice) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        Ok(self.words(self.inner.list(slice.checked()?, slice.order, &self.limits.start())?))
    }

    /// `sample`: `take` independent, exactly uniform words. A seed gives the same words everywhere.
    pub fn sample(
        &self,
        slice: &Slice,
        take: u64,
        seed: Option<u64>,
    ) -> Result<impl Iterator<Item = Result<Word>> + Send + use<>> {
        let (seed, budget) = (seed.map(BigUint::from), self.limits.start());
        Ok(self.words(self.inner.sample(slice.checked()?, take, seed.as_ref(), &budget)?))
    }

    /// `histogram`: how many words of a length have index 0, 1, … up to the last that is not zero.
    ///
    /// ```
    /// # use kq::{BigUint, Language};
    /// let (language, counts) = (Language::regex("[ab]*")?, [2u32, 10, 4].map(BigUint::from));
    /// assert_eq!(language.histogram(4)?, counts);
    /// assert_eq!(language.table(3..=4, 1..=2)?[1], [14u32, 4].map(BigUint::from));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn histogram(&self, length: u64) -> Result<Vec<BigUint>> {
        Slice::length(length).checked()?;
        self.inner.histogram(length, Unit::Words, &self.limits.start())
    }

    /// `table`: a row for each length, of the number of k-universal words for each k.
    pub fn table(
        &self,
        lengths: RangeInclusive<u64>,
        ks: RangeInclusive<u64>,
    ) -> Result<Vec<Vec<BigUint>>> {
        Slice::lengths(lengths.clone()).checked()?;
        check_order(&ks)?;
        let ks = (*ks.start()).into()..=(*ks.end()).into();
        self.inner.table(lengths, ks, false, Unit::Words, None, &self.limits.start())
    }

    /// `genfun`: the generating function of the slice's counts, over all lengths whatever its own.
    ///
    /// ```
    /// # use kq::{BigInt, Language, Slice};
    /// let fibonacci = Language::regex("(a|bb)*")?.generating_function(&Slice::any_length())?;
    /// assert_eq!(fibonacci.denominator, [1, -1, -1].map(BigInt::from));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn generating_function(&self, slice: &Slice) -> Result<Fraction> {
        let words = slice.checked()?;
        self.inner.generating_function(&words.k, words.perfect, slice.unit, &self.limits.start())
    }

    /// `accepts`. A word with a letter outside the alphabet is not accepted.
    pub fn accepts(&self, word: impl Into<Word>) -> Result<bool> {
        let Ok(word) = word.into().ids(self.inner.alphabet()) else { return Ok(false) };
        Ok(self.inner.accepts(&word, &self.limits.start())?)
    }

    /// `arches`: any word over this language's alphabet, cut into its arches.
    ///
    /// ```
    /// # use kq::Language;
    /// let language = Language::regex("[ab]*")?;
    /// let cut = language.arches("aabbab")?;
    /// assert_eq!((cut.arches, cut.rest), (vec!["aab".into(), "ba".into()], "b".into()));
    /// assert!(language.accepts(cut.absent)?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn arches(&self, word: impl Into<Word>) -> Result<Arches> {
        let alphabet = self.inner.alphabet();
        let word = word.into().ids(alphabet)?;
        interpreter::check_letters(alphabet)?;
        let found = universality::Arches::of(&word, alphabet.len());
        let mut start = 0;
        let arches =
            found.ends.iter().map(|&end| self.word(&word[std::mem::replace(&mut start, end)..end]));
        Ok(Arches {
            arches: arches.collect(),
            rest: self.word(&word[start..]),
            absent: self.word(&found.absent(&word)),
        })
    }

    /// `E == F`: a shortest word that only one of the two has, or `None` if they are equal.
    ///
    /// ```
    /// # use kq::Language;
    /// let (some, any) = (Language::regex("a+")?, Language::regex("a*")?);
    /// assert_eq!(some.distinguishing_word(&any)?, Some("".into()));
    /// assert_eq!(some.word_outside(&any)?, None);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn distinguishing_word(&self, other: &Language) -> Result<Option<Word>> {
        self.counterexample(Relation::Equal, other)
    }

    /// `E <= F`: a shortest word of this language that `other` lacks, or `None` if it has all.
    pub fn word_outside(&self, other: &Language) -> Result<Option<Word>> {
        self.counterexample(Relation::Included, other)
    }

    /// `info`.
    ///
    /// ```
    /// let info = kq::Language::regex("b?a")?.info()?;
    /// assert!(info.finite && info.alphabet == ["a", "b"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn info(&self) -> Result<Info> {
        let info = self.inner.info(&self.limits.start())?;
        Ok(Info {
            alphabet: self.inner.alphabet().letters().iter().map(Letter::to_string).collect(),
            states: info.states,
            transitions: info.transitions,
            deterministic: info.deterministic,
            finite: info.finite,
        })
    }

    fn compile(pattern: &str, alphabet: Option<Vec<Letter>>) -> Result<Language> {
        let limits = Limits::new();
        let (inner, warnings) =
            interpreter::compile_regex(&Source::new("regex", pattern), alphabet, &limits.start())?;
        Ok(Language { inner, limits, warnings })
    }

    fn counterexample(&self, relation: Relation, other: &Language) -> Result<Option<Word>> {
        let found = self.inner.compare(relation, &other.inner, &self.limits.start())?;
        Ok(found.witness.map(|(word, _)| Word::spelt(&word, &found.alphabet)))
    }

    fn reached(&self, index: usize, word: &[LetterId]) -> Extreme {
        Extreme::Reached { index, witness: self.word(word) }
    }

    fn word(&self, word: &[LetterId]) -> Word {
        Word::spelt(word, self.inner.alphabet())
    }

    fn words(&self, words: Words) -> impl Iterator<Item = Result<Word>> + Send + use<> {
        let alphabet = self.inner.alphabet().clone();
        words.map(move |word| Ok(Word::spelt(&word?, &alphabet)))
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self.inner.alphabet().letters();
        f.debug_struct("Language").field("letters", &letters.len()).finish_non_exhaustive()
    }
}
