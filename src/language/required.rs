//! `of ALPHABET`: universality over some of the letters.

use super::{Error, Language, Parts, Result, alphabet_of};
use crate::automata::{Alphabet, LetterSet};
use crate::budget::Limited;
use crate::counting::{Counter, Lengths};
use crate::support::locked;
use std::sync::{Arc, Mutex};

/// What an arch needs, where that is not the whole alphabet.
pub(super) struct Required {
    letters: LetterSet,
    /// The last counter, after the language's own that it was made from.
    counters: Mutex<Option<[Arc<Counter>; 2]>>,
    /// The language as it was, whose alphabet may lack some of the letters.
    unrestricted: Arc<Parts>,
}

impl Language {
    /// `of {…}`: the same language, in whose queries an arch needs only these letters. Others are
    /// read and ignored. A letter that the alphabet lacks is in no word, so it makes every index 0.
    ///
    /// ```
    /// use kq::{Language, Slice};
    ///
    /// let pangrams = Language::regex("[ab]+ [ab]+")?.requiring(["a", "b"])?;
    /// assert_eq!(pangrams.count(&Slice::length(5).universal(2))?.to_string(), "12");
    /// assert_eq!(pangrams.requiring(["a", "z"])?.unused_letters(), ["z"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn requiring(
        &self,
        letters: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Language> {
        self.requiring_all(&*alphabet_of(letters)?)
    }

    pub(crate) fn requiring_all(&self, letters: &Alphabet) -> Result<Language> {
        if letters.len() == 0 {
            return Err(Error::NothingRequired.into());
        }
        let plain = self.unrestricted();
        let both =
            Arc::new(Alphabet::in_order(plain.settle_alphabet()?.runs().chain(letters.runs()))?);
        let mut language =
            if both == *plain.alphabet() { plain.clone() } else { plain.under(&both)? };
        let letters = both.find_all(letters.runs());
        let counters = Mutex::default();
        language.required =
            Some(Arc::new(Required { letters, counters, unrestricted: plain.parts }));
        Ok(language)
    }

    /// This language without `of`.
    pub(crate) fn unrestricted(&self) -> Language {
        let parts = self.required.as_ref().map_or(&self.parts, |required| &required.unrestricted);
        Language { parts: parts.clone(), required: None, ..self.clone() }
    }

    /// The letters that an arch needs.
    pub(crate) fn required(&self) -> LetterSet {
        self.required
            .as_ref()
            .map_or_else(|| self.alphabet().all(), |required| required.letters.clone())
    }

    pub(super) fn counter(&self) -> Limited<Arc<Counter>> {
        self.counter_for(Lengths::Any)
    }

    /// A counter that may be wrong about words of other lengths.
    pub(super) fn counter_for(&self, lengths: Lengths) -> Limited<Arc<Counter>> {
        Ok(self.for_required_letters(match lengths {
            Lengths::Between(_, longest) => self.short_words(longest)?.counter,
            Lengths::Any => self.any_automaton()?.counter.clone(),
        }))
    }

    /// A counter of the written automaton.
    pub(super) fn path_counter(&self) -> Limited<Arc<Counter>> {
        Ok(self.for_required_letters(self.written()?.counter.clone()))
    }

    fn for_required_letters(&self, own: Arc<Counter>) -> Arc<Counter> {
        let Some(required) = &self.required else { return own };
        let mut last = locked(&required.counters);
        last.take_if(|[known, _]| !Arc::ptr_eq(known, &own));
        let fresh = || [own.clone(), Arc::new(own.requiring(required.letters.clone()))];
        last.get_or_insert_with(fresh)[1].clone()
    }
}
