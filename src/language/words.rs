//! The words of a list or a sample, as they are made.

use super::{Result, Word};
use crate::automata::Alphabet;
use crate::counting::{Bundle, Bundles};
use std::sync::Arc;

/// An iterator of words that can also give them a bundle at a time, which prints far faster.
pub struct Words {
    pub alphabet: Arc<Alphabet>,
    bundles: Bundles,
    /// What is left of a bundle that words were taken from.
    begun: Option<Bundle>,
    most: u64,
}

impl Words {
    pub fn new(bundles: Bundles, alphabet: &Arc<Alphabet>) -> Words {
        Words { alphabet: alphabet.clone(), bundles, begun: None, most: u64::MAX }
    }

    /// As `take`, before any word has been read.
    pub fn at_most(self, most: u64) -> Words {
        Words { most, ..self }
    }

    /// Does the work that the first word needs.
    pub fn begin(&mut self) -> Result<()> {
        self.begun = self.next_bundle()?;
        Ok(())
    }

    /// It has a word at least.
    pub fn next_bundle(&mut self) -> Result<Option<Bundle>> {
        if self.begun.is_some() || self.most == 0 {
            return Ok(self.begun.take());
        }
        let Some(mut bundle) = self.bundles.next().transpose()? else { return Ok(None) };
        let count = self.most.min(bundle.places.len() as u64);
        bundle.places.end = bundle.places.start + count as usize;
        self.most -= count;
        Ok(Some(bundle))
    }
}

impl Iterator for Words {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        let mut bundle = match self.next_bundle() {
            Ok(bundle) => bundle?,
            Err(error) => return Some(Err(error)),
        };
        let word = Word::spelt(bundle.next()?, &self.alphabet);
        self.begun = Some(bundle).filter(|bundle| !bundle.places.is_empty());
        Some(Ok(word))
    }
}
