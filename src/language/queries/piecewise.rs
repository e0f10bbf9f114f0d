//! `piecewise`.

use crate::language::{Language, Result, Word};
use crate::subsequences::{Obstacle, piecewise_height};

/// Whether a word's subsequences up to some length decide if the language has it. If they do not,
/// a state of the minimal DFA shows why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piecewise {
    /// They do, and this is the least such length.
    Testable(usize),
    /// A cycle passes through more than one state.
    #[non_exhaustive]
    Cycle {
        /// A shortest word that reaches the state.
        prefix: Word,
        /// Its first letter leaves the state, and the others lead back.
        cycle: Word,
    },
    /// Two letters lead to states that no word of those letters joins.
    #[non_exhaustive]
    Fork {
        /// A shortest word that reaches the state.
        prefix: Word,
        /// The two letters.
        letters: Word,
    },
}

impl Piecewise {
    /// The least length, if there is one.
    pub fn height(&self) -> Option<usize> {
        match self {
            Piecewise::Testable(height) => Some(*height),
            Piecewise::Cycle { .. } | Piecewise::Fork { .. } => None,
        }
    }
}

impl Language {
    /// `piecewise`: the least k for which the language is a union of classes of Simon's congruence.
    ///
    /// ```
    /// # use kq::{Language, Piecewise};
    /// assert_eq!(Language::regex("a*b*")?.piecewise()?.height(), Some(2));
    /// assert!(matches!(Language::regex("(aa)*")?.piecewise()?, Piecewise::Cycle { .. }));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn piecewise(&self) -> Result<Piecewise> {
        if self.has_no_word()? {
            return Ok(Piecewise::Testable(0));
        }
        let budget = &self.limits.start();
        Ok(match piecewise_height(&*self.counter()?.minimal(budget)?, budget)? {
            Ok(height) => Piecewise::Testable(height),
            Err(Obstacle::Cycle { prefix, cycle }) => {
                Piecewise::Cycle { prefix: self.spell(prefix), cycle: self.spell(cycle) }
            }
            Err(Obstacle::Fork { prefix, letters }) => {
                Piecewise::Fork { prefix: self.spell(prefix), letters: self.spell(letters.into()) }
            }
        })
    }
}
