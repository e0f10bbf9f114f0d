//! `info`, `states` and `deterministic`.

use crate::automata::LetterId;
use crate::automata::Nfa;
use crate::language::{Language, Origin, Result};

/// A language's automaton, as it was written or else as it was built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The letters in order.
    pub alphabet: Vec<String>,
    /// Promised only for written, loaded and minimal automata.
    pub states: usize,
    /// Counted letter by letter, and promised for the same.
    pub transitions: u64,
    /// One start, no ε-move and no choice.
    pub deterministic: bool,
    /// Whether there are finitely many words.
    pub finite: bool,
}

impl Language {
    /// `info`.
    ///
    /// ```
    /// let info = kq::Language::regex("b?a")?.info()?;
    /// assert!(info.finite && info.alphabet == ["a", "b"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn info(&self) -> Result<Info> {
        let alphabet = self.alphabet().letters().map(|letter| letter.to_string()).collect();
        Ok(Info { alphabet, ..self.info_without_letters()? })
    }

    /// `states`: the number that [`info`](Self::info) has.
    ///
    /// ```
    /// assert_eq!(kq::Language::regex("(a|b)*abb")?.minimal()?.states()?, 4);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn states(&self) -> Result<usize> {
        Ok(self.measured()?.state_count())
    }

    /// `deterministic`: the truth that [`info`](Self::info) has.
    pub fn is_deterministic(&self) -> Result<bool> {
        Ok(matches!(self.parts.origin, Origin::Minimal(_)) || self.measured()?.is_deterministic())
    }

    /// The alphabet in order, which is known without building an automaton.
    ///
    /// ```
    /// assert!(kq::Language::regex("b*a")?.letters().eq(["a", "b"]));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn letters(&self) -> impl ExactSizeIterator<Item = String> {
        let alphabet = self.alphabet();
        (0..alphabet.len()).map(|id| alphabet.letter(LetterId::new(id)).to_string())
    }

    /// Listing all of Unicode would take longer than the rest.
    pub(crate) fn info_without_letters(&self) -> Result<Info> {
        Ok(Info {
            alphabet: Vec::new(),
            states: self.states()?,
            transitions: self.measured()?.transition_count(),
            deterministic: self.is_deterministic()?,
            finite: self.is_finite()?,
        })
    }

    fn measured(&self) -> Result<&Nfa> {
        Ok(match &self.parts.origin {
            Origin::Written(diagram) => &diagram.nfa,
            _ => &self.written()?.nfa,
        })
    }
}
