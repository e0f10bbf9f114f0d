//! Nested operators as one, so that it does not matter how an expression was cut into statements.

use super::{Expression, Kind, Node};
use crate::automata::Filter;
use crate::budget::{Budget, Growth, Limited};
use rustc_hash::FxHashSet;

impl Expression {
    /// Filters that pass just the words of this expression, each once. The first is no difference.
    pub(super) fn conjuncts(&self, budget: &Budget) -> Limited<Vec<(Filter, Expression)>> {
        let mut meter = budget.meter(Growth::Automaton);
        let (mut conjuncts, mut lists) = (Vec::new(), Vec::new());
        let (mut open, mut seen) = (vec![(Filter::Intersection, self)], FxHashSet::default());
        while let Some((filter, part)) = open.pop() {
            meter.spend(16)?;
            if !seen.insert((filter, part.id())) {
                continue;
            }
            let operands = part.operands.iter().rev();
            match (filter, &part.kind) {
                (Filter::Intersection, Kind::Conjunction(filters)) => {
                    open.extend(filters.iter().rev().copied().zip(operands));
                }
                (Filter::Intersection, _) => conjuncts.push((filter, part.clone())),
                _ if part.is_list(budget)? => {
                    lists.push(part.clone());
                }
                (_, Kind::Union) => open.extend(operands.map(|operand| (filter, operand))),
                _ => match part.complemented().filter(|_| self.has_letters_of(part)) {
                    Some(inner) => open.push((Filter::Intersection, inner)),
                    None => conjuncts.push((filter, part.clone())),
                },
            }
        }
        // Lists of words make one trie, where each alone would need a DFA with every letter.
        if lists.len() > 1 {
            lists = vec![Expression::new(&self.alphabet, Kind::Union, lists, budget)?];
        }
        conjuncts.extend(lists.into_iter().map(|list| (Filter::Difference, list)));
        Ok(conjuncts)
    }

    /// Whether it is plainly finite, and as quick to build as to read.
    pub(super) fn is_list(&self, budget: &Budget) -> Limited<bool> {
        Ok(!self.has_product && self.longest(budget)? < u64::MAX)
    }

    /// E, if this is `~E`.
    fn complemented(&self) -> Option<&Expression> {
        let (Kind::Conjunction(filters), [all, inner]) = (&self.kind, &self.operands[..]) else {
            return None;
        };
        let is_all = all.alphabet == self.alphabet && all.automaton()?.is_everything();
        (is_all && filters[1] == Filter::Difference).then_some(inner)
    }

    /// Whether each letter of this alphabet is one of `other`.
    fn has_letters_of(&self, other: &Expression) -> bool {
        self.alphabet == other.alphabet || self.alphabet.outside(&other.alphabet).is_empty()
    }

    /// The operands of nested unions, or of nested concatenations, from left to right. An operator
    /// that comes a second time is not opened again, so a shared one cannot multiply them.
    pub(super) fn flat_operands(&self, budget: &Budget) -> Limited<Vec<&Expression>> {
        let mut meter = budget.meter(Growth::Automaton);
        let (mut operands, mut open, mut seen) = (Vec::new(), vec![self], FxHashSet::default());
        while let Some(part) = open.pop() {
            meter.spend(16)?;
            match (&self.kind, &part.kind) {
                (Kind::Union, _) if !seen.insert(part.id()) => {}
                (Kind::Union, Kind::Union) => open.extend(part.operands.iter().rev()),
                (Kind::Concatenation, Kind::Concatenation) if seen.insert(part.id()) => {
                    open.extend(part.operands.iter().rev());
                }
                _ => operands.push(part),
            }
        }
        Ok(operands)
    }

    /// The operators below this one that are an operand more than once.
    pub(super) fn shared_operators(&self, budget: &Budget) -> Limited<FxHashSet<*const Node>> {
        let mut meter = budget.meter(Growth::Automaton);
        let (mut seen, mut shared, mut open) =
            (FxHashSet::default(), FxHashSet::default(), vec![self]);
        while let Some(part) = open.pop() {
            meter.spend(8 * part.operands.len())?;
            for operand in part.operands.iter().filter(|operand| operand.automaton().is_none()) {
                if seen.insert(operand.id()) {
                    open.push(operand);
                } else {
                    shared.insert(operand.id());
                }
            }
        }
        Ok(shared)
    }
}
