//! The flags of a regex, as in `(?i)`, `(?x-s:…)` and `/a/gi`.

use crate::automata::Folding;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// `i`.
    pub is_caseless: bool,
    /// `m`.
    pub is_multiline: bool,
    /// `x`.
    pub is_extended: bool,
    /// `s`, if it was written. It is on until it is turned off.
    pub dot_has_newline: Option<bool>,
    /// `u` or `a`, if one was written.
    pub is_unicode: Option<bool>,
    /// `u` and `y` after the slash, which change no words but may call for a warning.
    pub has_javascript_u: bool,
    pub is_sticky: bool,
}

impl Flags {
    /// The flags that a word straight after the closing slash stands for, if it is made of them.
    /// `g`, `d` and `y` steer a search, and JavaScript's `u` only reads whole characters.
    pub fn after_slash(word: &str) -> Option<Flags> {
        let mut flags = Flags::default();
        for (at, letter) in word.char_indices() {
            if word[..at].contains(letter) || !("gdyu".contains(letter) || flags.set(letter, true))
            {
                return None;
            }
        }
        Some(Flags { has_javascript_u: word.contains('u'), is_sticky: word.contains('y'), ..flags })
    }

    /// With the flags of `letters` on, and those after a `-` off. The error is an unknown flag.
    pub(super) fn with(mut self, letters: &str) -> Result<Flags, char> {
        let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
        let mut changes = on.chars().map(|c| (c, true)).chain(off.chars().map(|c| (c, false)));
        changes.find(|&(letter, is_on)| !self.set(letter, is_on)).map_or(Ok(self), |(c, _)| Err(c))
    }

    pub(super) fn folding(self) -> Folding {
        match (self.is_caseless, self.is_unicode()) {
            (false, _) => Folding::None,
            (true, false) => Folding::Ascii,
            (true, true) => Folding::Unicode,
        }
    }

    pub(super) fn is_unicode(self) -> bool {
        self.is_unicode == Some(true)
    }

    /// Whether there is such a flag.
    fn set(&mut self, letter: char, is_on: bool) -> bool {
        match letter {
            'i' => self.is_caseless = is_on,
            'm' => self.is_multiline = is_on,
            'x' => self.is_extended = is_on,
            's' => self.dot_has_newline = Some(is_on),
            'u' => self.is_unicode = Some(is_on),
            'a' => self.is_unicode = Some(!is_on),
            _ => return false,
        }
        true
    }
}
