//! The operators that are neither Boolean nor regular, each a function of its operands' automata.

use crate::automata::rewriting::{self, Edits};
use crate::automata::{LetterSet, Nfa, operations};
use crate::budget::{Budget, Limited};
use crate::subsequences::{self, closures};
use crate::universality::universal_words;
use num_bigint::BigUint;

pub enum Operation {
    Reverse,
    Shuffle,
    Supersequences,
    Subsequences,
    Prefixes,
    Suffixes,
    Factors,
    Conjugates,
    /// With the most edits.
    Near(Edits, usize),
    /// Of the first operand, by the prefixes that the second has.
    LeftQuotient,
    Basis,
    /// With the letters that an arch needs, and k.
    Universal(LetterSet, BigUint),
}

impl Operation {
    pub(super) fn apply(&self, operands: &[&Nfa], budget: &Budget) -> Limited<Nfa> {
        let nfa = operands[0];
        match self {
            Operation::Reverse => operations::reverse(nfa, budget),
            Operation::Shuffle => closures::shuffle(nfa, operands[1], budget),
            Operation::Supersequences => operations::supersequences(nfa, budget),
            Operation::Subsequences => operations::subsequences(nfa, budget),
            Operation::Prefixes => closures::prefixes(nfa, budget),
            Operation::Suffixes => closures::suffixes(nfa, budget),
            Operation::Factors => closures::factors(nfa, budget),
            Operation::Conjugates => rewriting::conjugates(nfa, budget),
            Operation::Near(edits, most) => rewriting::neighbourhood(nfa, *edits, *most, budget),
            Operation::LeftQuotient => rewriting::left_quotient(operands[1], nfa, budget),
            Operation::Basis => subsequences::basis(nfa, budget),
            Operation::Universal(_, _) if nfa.state_count() == 0 => Ok(nfa.clone()),
            Operation::Universal(required, k) => universal_words(nfa, required, k, budget),
        }
    }

    /// Whether its automaton can be far larger than those of its operands.
    pub(super) fn multiplies(&self) -> bool {
        matches!(self, Operation::Shuffle | Operation::Conjugates) || self.selects()
    }

    /// Whether it takes only some of its operand's words, and so may lose letters.
    pub(super) fn selects(&self) -> bool {
        matches!(self, Operation::Basis | Operation::Universal(..) | Operation::LeftQuotient)
    }

    /// Its words of up to `longest` letters come from words of its operands of up to so many.
    pub(super) fn longest_source(&self, longest: u64) -> u64 {
        use Operation::{Factors, LeftQuotient, Prefixes, Subsequences, Suffixes};
        match self {
            Subsequences | Prefixes | Suffixes | Factors | LeftQuotient => u64::MAX,
            _ => longest.saturating_add(self.deletions()),
        }
    }

    /// No word is longer, if those of its operands have at most `longest` letters together.
    pub(super) fn longest_result(&self, longest: u64) -> u64 {
        match self {
            Operation::Supersequences => u64::MAX,
            _ => longest.saturating_add(self.deletions()),
        }
    }

    /// Whether it can put any letter into an operand whose words have some letter, or have none.
    pub(super) fn brings_in_letters(&self, has_letters: bool) -> bool {
        match self {
            Operation::Supersequences => true,
            Operation::Near(edits, most) => *most > 0 && (has_letters || *edits == Edits::All),
            _ => false,
        }
    }

    /// It may insert as many.
    fn deletions(&self) -> u64 {
        if let Operation::Near(Edits::All, most) = self { *most as u64 } else { 0 }
    }
}
