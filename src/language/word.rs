//! A word that carries its own letters.

use super::{Error, Result};
use crate::automata::{Alphabet, Letter, LetterId};
use crate::support::accents;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A sequence of letters, each a character or a name.
///
/// ```
/// use kq::Word;
///
/// assert_eq!(Word::from("ab"), Word::from_letters(["a", "b"]));
/// assert_eq!(Word::from("e\u{301}").len(), 1);
/// assert_eq!(Word::from_letters(["open", "close"]).to_string(), "open close");
/// ```
#[derive(Clone, Default)]
pub struct Word {
    pub(crate) ids: Vec<LetterId>,
    /// That of the language which the word came from, or else its own letters.
    pub(crate) alphabet: Arc<Alphabet>,
}

impl Word {
    /// Each item is one letter, however long its name.
    pub fn from_letters<S: AsRef<str>>(letters: impl IntoIterator<Item = S>) -> Word {
        Word::of(letters.into_iter().map(|name| letter(name.as_ref())).collect())
    }

    /// Each character is one letter. Unlike `From<&str>`, this joins no accent to the one before.
    pub fn from_chars(chars: impl IntoIterator<Item = char>) -> Word {
        Word::of_text(&String::from_iter(chars))
    }

    /// The word as a string, unless the alphabet that it came from has a letter with a name.
    ///
    /// ```
    /// assert_eq!(kq::Word::from_chars(['a', 'b']).text().unwrap(), "ab");
    /// assert_eq!(kq::Word::from_letters(["a", "end"]).text(), None);
    /// ```
    pub fn text(&self) -> Option<String> {
        self.alphabet.is_textual().then(|| {
            let mut text = String::with_capacity(self.len());
            if self.alphabet.len() <= self.len() {
                // A table of the letters then costs less than a search for each.
                let chars = Vec::from_iter(self.alphabet.letters().filter_map(|it| it.as_char()));
                text.extend(self.ids.iter().map(|id| chars[id.index()]));
            } else {
                text.extend(self.iter().filter_map(|letter| letter.as_char()));
            }
            text
        })
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether it is the empty word.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The letters in order.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = String> {
        self.iter().map(|letter| letter.to_string())
    }

    pub(crate) fn of(letters: Vec<Letter>) -> Word {
        let alphabet = Arc::new(Alphabet::of_any_size(letters.iter().cloned()));
        Word { ids: letters.iter().filter_map(|letter| alphabet.find(letter)).collect(), alphabet }
    }

    pub(crate) fn spelt(ids: Vec<LetterId>, alphabet: &Arc<Alphabet>) -> Word {
        Word { ids, alphabet: alphabet.clone() }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Letter> + Clone {
        self.ids.iter().map(|&id| self.alphabet.letter(id))
    }

    /// The word's letters as ids of another alphabet, which must have them.
    pub(crate) fn ids_in(&self, alphabet: &Arc<Alphabet>) -> Result<Vec<LetterId>> {
        self.alphabet.translate(&self.ids, alphabet).map_err(|place| {
            let (alphabet, letter) = (alphabet.clone(), self.alphabet.letter(self.ids[place]));
            Error::UnknownLetter { alphabet, letter, place: Some(place) }.into()
        })
    }
}

/// In normal form C, as the text of a script is.
fn letter(name: &str) -> Letter {
    Letter::new(&accents::joined(name))
}

pub fn letter_named(name: &str) -> Result<Letter> {
    if name.is_empty() { Err(Error::EmptyLetter.into()) } else { Ok(letter(name)) }
}

/// The letters that a program names, in that order.
pub fn alphabet_of(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Arc<Alphabet>> {
    let letters: Result<Vec<_>> =
        names.into_iter().map(|name| letter_named(name.as_ref())).collect();
    Ok(Arc::new(Alphabet::in_order(letters?)?))
}

/// A letter for each character.
impl From<&str> for Word {
    fn from(text: &str) -> Word {
        Word::from_chars(accents::joined(text).chars())
    }
}

impl From<&String> for Word {
    fn from(text: &String) -> Word {
        text.as_str().into()
    }
}

impl From<&Word> for Word {
    fn from(word: &Word) -> Word {
        word.clone()
    }
}

impl PartialEq for Word {
    fn eq(&self, other: &Word) -> bool {
        match Arc::ptr_eq(&self.alphabet, &other.alphabet) {
            true => self.ids == other.ids,
            false => self.iter().eq(other.iter()),
        }
    }
}

impl Eq for Word {}

impl Hash for Word {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|letter| letter.hash(state));
    }
}

/// Spaces stand between the letters if one of them is a name.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chars: Option<String> = self.iter().map(|letter| letter.as_char()).collect();
        f.pad(&chars.unwrap_or_else(|| self.letters().collect::<Vec<_>>().join(" ")))
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.letters()).finish()
    }
}
