//! An automaton in the graph, over its own alphabet and over that of an operator above it.

use super::{Expression, Kind};
use crate::automata::{Alphabet, Nfa, Operand};
use crate::budget::{Budget, Limited};
use crate::language::translated;
use crate::support::locked;
use std::sync::{Arc, Mutex};

pub struct Leaf {
    automaton: Arc<Operand>,
    /// Kept for its DFA, which the next query needs as well.
    last_translation: Mutex<Option<(Arc<Alphabet>, Arc<Operand>)>>,
}

impl Leaf {
    pub(super) fn new(automaton: Arc<Operand>) -> Leaf {
        Leaf { automaton, last_translation: Mutex::default() }
    }

    pub(super) fn automaton(&self) -> &Arc<Operand> {
        &self.automaton
    }
}

impl Expression {
    /// For a leaf, its words that have only letters of `alphabet`, with that one's letter ids.
    pub fn automaton_over(
        &self,
        alphabet: &Arc<Alphabet>,
        budget: &Budget,
    ) -> Limited<Arc<Operand>> {
        let leaf = self.as_leaf();
        if self.alphabet == *alphabet {
            return Ok(leaf.automaton.clone());
        }
        let last = || locked(&leaf.last_translation);
        if let Some((_, known)) = last().as_ref().filter(|(known, _)| known == alphabet) {
            return Ok(known.clone());
        }
        let mut nfa = Arc::unwrap_or_clone(self.untrimmed_over(alphabet, budget)?);
        if nfa.size() < leaf.automaton.nfa.size() {
            nfa = nfa.trimmed(budget)?;
        }
        let automaton = Operand::new(nfa, budget)?;
        *last() = Some((alphabet.clone(), automaton.clone()));
        Ok(automaton)
    }

    pub(super) fn untrimmed_over(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Arc<Nfa>> {
        translated(&self.own_automaton().nfa, &self.alphabet, alphabet, budget)
    }

    /// For a leaf.
    pub fn own_automaton(&self) -> &Arc<Operand> {
        &self.as_leaf().automaton
    }

    fn as_leaf(&self) -> &Leaf {
        match &self.kind {
            Kind::Leaf(leaf) => leaf,
            _ => unreachable!("an operator is built before its automaton is asked for"),
        }
    }
}
