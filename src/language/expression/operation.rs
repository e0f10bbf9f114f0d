//! The operators that are neither Boolean nor regular, each a function of its operands' automata.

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
            Operation::Basis => subsequences::basis(nfa, budget),
            Operation::Universal(_, _) if nfa.state_count() == 0 => Ok(nfa.clone()),
            Operation::Universal(required, k) => universal_words(nfa, required, k, budget),
        }
    }

    /// Whether its automaton can be far larger than those of its operands.
    pub(super) fn multiplies(&self) -> bool {
        matches!(self, Operation::Shuffle) || self.selects()
    }

    /// Whether it keeps some of its operand's words, and so may lose letters.
    pub(super) fn selects(&self) -> bool {
        matches!(self, Operation::Basis | Operation::Universal(..))
    }

    /// Whether its short words come from longer ones.
    pub(super) fn shortens(&self) -> bool {
        use Operation::{Factors, Prefixes, Subsequences, Suffixes};
        matches!(self, Subsequences | Prefixes | Suffixes | Factors)
    }
}
