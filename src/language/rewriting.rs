//! The operators that rewrite words: substitution, quotients, rotation and edits.

use super::expression::Operation;
use super::{Error, Language, Limits, Origin, Result, letter_named, natural, translated};
use crate::automata::rewriting::{self, Edits};
use crate::automata::{Alphabet, CharClass, Filter, Letter, LetterRun, Operand};
use num_bigint::BigUint;
use std::sync::Arc;

impl Language {
    /// `E ^ F`: the words of just one of the two.
    ///
    /// ```
    /// # use kq::Language;
    /// let either = Language::regex("a|b")?.symmetric_difference(&Language::regex("b|c")?)?;
    /// assert_eq!(either.distinguishing_word(&Language::regex("a|c")?)?, None);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn symmetric_difference(&self, other: &Language) -> Result<Language> {
        let other = other.clone().with_limits(self.limits.clone());
        Language::union_of(&[self.difference(&other)?, other.difference(self)?])
    }

    /// `union(LIST)`, of this language and the others.
    pub fn union_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Language>,
    ) -> Result<Language> {
        Language::union_of(&self.before(others))
    }

    /// `concatenation(LIST)`, of this language and the others.
    pub fn concatenation_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Language>,
    ) -> Result<Language> {
        Language::concatenation_of(&self.before(others))
    }

    /// `intersection(LIST)`, of this language and the others.
    ///
    /// ```
    /// # use kq::Language;
    /// let others = [Language::regex("a[ab]")?, Language::regex("[ab]b")?];
    /// let common = Language::regex("[ab]*")?.intersection_all(&others)?;
    /// assert_eq!(common.shortest(0)?, Some("ab".into()));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn intersection_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Language>,
    ) -> Result<Language> {
        let filters = others.into_iter().map(|other| (Filter::Intersection, other.clone()));
        self.filtered(&Vec::from_iter(filters))
    }

    /// `containing(E)`: the words that have a word of this language as a factor. Without a declared
    /// alphabet, the letters around it are its own and those of printable ASCII.
    ///
    /// ```
    /// let sites = kq::Language::words(["ab", "ba"])?.over(["a", "b"])?.padded()?;
    /// assert!(sites.accepts("aabb")? && !sites.accepts("aaa")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn padded(&self) -> Result<Language> {
        let ascii = CharClass::printable_ascii();
        let alphabet = match self.declared_alphabet() {
            Some(declared) => declared.clone(),
            None => Alphabet::inferred(
                self.settle_alphabet()?.runs().chain(LetterRun::of_class(&ascii)),
            )?
            .into(),
        };
        let any =
            Language::all_words(alphabet, self.declared_alphabet().is_some(), self.limits.clone())?;
        Language::concatenation_of(&[any.clone(), self.clone(), any])
    }

    pub(crate) fn all_words(
        alphabet: Arc<Alphabet>,
        is_declared: bool,
        limits: Limits,
    ) -> Result<Language> {
        let budget = &limits.start();
        let nfa = Operand::everything(alphabet.len(), budget)?.nfa.clone();
        let all = Language::new(alphabet, is_declared, nfa, Origin::Derived, budget)?;
        Ok(all.with_limits(limits))
    }

    /// `substitute`: each letter that has an image is replaced by any word of it, and the others
    /// stay. A declared alphabet is kept if it has the letters of the result.
    ///
    /// ```
    /// # use kq::Language;
    /// let images = [("a", &Language::word("ab")?), ("b", &Language::regex("x+")?)];
    /// assert!(Language::word("abc")?.substitute(images)?.accepts("abxxc")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn substitute<'a>(
        &self,
        images: impl IntoIterator<Item = (impl AsRef<str>, &'a Language)>,
    ) -> Result<Language> {
        let named = |(name, image): (_, &Language)| {
            Ok((letter_named(AsRef::as_ref(&name))?, image.clone()))
        };
        self.substituted(&images.into_iter().map(named).collect::<Result<Vec<_>>>()?)
    }

    /// A letter that is given twice has the words of both images.
    pub(crate) fn substituted(&self, images: &[(Letter, Language)]) -> Result<Language> {
        let (budget, own) = (&self.limits.start(), self.settle_alphabet()?);
        images.iter().try_for_each(|(_, image)| image.settle_alphabet().map(drop))?;
        let over = |language: &Language, all: &Alphabet| {
            translated(language.nfa()?, language.alphabet(), all, budget)
        };
        let letters = images.iter().flat_map(|(_, image)| image.alphabet().runs());
        let all = Arc::new(Alphabet::inferred(own.runs().chain(letters))?);
        let mut nfas = Vec::new();
        for (letter, image) in images {
            if let Some(letter) = all.find(letter) {
                nfas.push((letter, over(image, &all)?));
            }
        }
        let nfa = rewriting::substitution(&*over(self, &all)?, &nfas, budget)?;
        let result = Language::new(all, false, Arc::new(nfa), Origin::Derived, budget)?;
        let result = result.with_limits(self.limits.clone());
        match self.declared_alphabet().map(|declared| result.under(declared)) {
            Some(Err(error)) if matches!(error.cause(), Some(Error::UnknownLetter { .. })) => {
                Ok(result)
            }
            declared => declared.unwrap_or(Ok(result)),
        }
    }

    /// `left_quotient(P, E)`: what is left of a word of this language without a prefix in `prefixes`.
    ///
    /// ```
    /// # use kq::Language;
    /// let rest = Language::word("aab")?.left_quotient(&Language::regex("a+")?)?;
    /// assert_eq!(rest.distinguishing_word(&Language::regex("a?b")?)?, None);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn left_quotient(&self, prefixes: &Language) -> Result<Language> {
        Language::applied_to(Operation::LeftQuotient, &[self, prefixes])
    }

    /// `right_quotient(E, S)`: what is left of a word of this language without a suffix in `suffixes`.
    pub fn right_quotient(&self, suffixes: &Language) -> Result<Language> {
        let suffixes = suffixes.clone().with_limits(self.limits.clone());
        self.reverse()?.left_quotient(&suffixes.reverse()?)?.reverse()
    }

    /// `conjugates(E)`: the rotations of the words.
    ///
    /// ```
    /// let rotations = kq::Language::word("abc")?.conjugates()?;
    /// assert!(rotations.accepts("cab")? && !rotations.accepts("cba")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn conjugates(&self) -> Result<Language> {
        self.applied(Operation::Conjugates)
    }

    /// `near(E, d)`: the words over the alphabet that are within so many insertions, deletions and
    /// replacements of a word of the language.
    ///
    /// ```
    /// let typos = kq::Language::word("ab")?.over(["a", "b", "c"])?.near(1)?;
    /// assert!(typos.accepts("acb")? && typos.accepts("b")? && !typos.accepts("ba")?);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn near(&self, distance: impl TryInto<BigUint>) -> Result<Language> {
        self.within(Edits::All, natural(distance)?)
    }

    /// `hamming(E, d)`: as [`near`](Self::near), with replacements alone.
    pub fn hamming(&self, distance: impl TryInto<BigUint>) -> Result<Language> {
        self.within(Edits::Replacements, natural(distance)?)
    }

    fn within(&self, edits: Edits, distance: BigUint) -> Result<Language> {
        let distance = usize::try_from(distance).unwrap_or(usize::MAX);
        // An edit brings in any letter of the alphabet, so that must be exact.
        self.settle_alphabet()?;
        self.applied(Operation::Near(edits, distance))
    }

    fn before<'a>(&self, others: impl IntoIterator<Item = &'a Language>) -> Vec<Language> {
        [self.clone()].into_iter().chain(others.into_iter().cloned()).collect()
    }
}
