//! Words as values: cut and joined without a language, and without building an alphabet for each.

use super::{Language, Result, Word};
use crate::automata::{Alphabet, CharClass, Letter, LetterId, LetterRun};
use std::cmp::Ordering;
use std::sync::{Arc, LazyLock};

/// The alphabet that all *standard* words of characters share, so that their ids can be copied.
static UNICODE: LazyLock<Arc<Alphabet>> = LazyLock::new(|| {
    Arc::new(Alphabet::of_any_size(LetterRun::of_class(&CharClass::new([char::MIN..=char::MAX]))))
});

/// The surrogates are no letters.
fn id_of(letter: char) -> LetterId {
    LetterId(u32::from(letter) - if letter > '\u{d7ff}' { 0x800 } else { 0 })
}

impl Word {
    pub(crate) fn of_text(text: &str) -> Word {
        Word::spelt(text.chars().map(id_of).collect(), &UNICODE)
    }

    /// A word that remembers no language's alphabet.
    pub(crate) fn standard(letters: impl Iterator<Item = Letter> + Clone) -> Word {
        match letters.clone().map(|letter| letter.as_char().map(id_of)).collect() {
            Some(ids) => Word::spelt(ids, &UNICODE),
            None => Word::of(letters.collect()),
        }
    }

    pub(crate) fn standardised(self) -> Word {
        if self.shares_ids() {
            return self;
        }
        let shared = self.alphabet.translate(&self.ids, &UNICODE);
        shared.map_or_else(|_| Word::of(self.iter().collect()), |ids| Word::spelt(ids, &UNICODE))
    }

    pub(crate) fn joined(parts: &[impl AsRef<Word>]) -> Word {
        let parts = parts.iter().map(AsRef::as_ref);
        if !parts.clone().all(|part| part.shares_ids() || part.is_empty()) {
            return Word::standard(parts.flat_map(Word::iter));
        }
        let mut ids = Vec::with_capacity(parts.clone().map(Word::len).sum());
        parts.for_each(|part| ids.extend_from_slice(&part.ids));
        Word::spelt(ids, &UNICODE)
    }

    /// Other ids of this word's alphabet.
    pub(crate) fn respelt(&self, ids: Vec<LetterId>) -> Word {
        Word::spelt(ids, &self.alphabet).standardised()
    }

    /// Letter by letter, and a name by its text.
    pub(crate) fn by_code_points(&self, other: &Word) -> Ordering {
        match self.shares_ids() && other.shares_ids() {
            true => self.ids.cmp(&other.ids),
            false => self.letters().cmp(other.letters()),
        }
    }

    fn shares_ids(&self) -> bool {
        Arc::ptr_eq(&self.alphabet, &UNICODE)
    }
}

impl Language {
    /// Its word, if it has exactly one.
    pub(crate) fn only_word(&self) -> Result<Option<Word>> {
        self.settle_alphabet()?;
        let Some(first) = self.shortest(0)? else { return Ok(None) };
        let alone = Language::words_within([first.clone().standardised()], self.limits.clone())?;
        Ok(self.word_outside(&alone)?.is_none().then_some(first))
    }
}
