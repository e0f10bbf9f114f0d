//! `info`.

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

    /// Listing all of Unicode would take longer than the rest.
    pub(crate) fn info_without_letters(&self) -> Result<Info> {
        let nfa = match &self.parts.origin {
            Origin::Written(diagram) => &diagram.nfa,
            _ => &self.written()?.nfa,
        };
        Ok(Info {
            alphabet: Vec::new(),
            states: nfa.state_count(),
            transitions: nfa.transition_count(),
            deterministic: matches!(self.parts.origin, Origin::Minimal) || nfa.is_deterministic(),
            finite: self.is_finite()?,
        })
    }
}
