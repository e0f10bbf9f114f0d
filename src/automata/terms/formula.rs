//! An expression over automata with one alphabet, as the input of a search.

use crate::automata::{Filter, LetterSet, Operand, Repetition};
use crate::budget::{Budget, Limited};
use std::sync::Arc;

/// An operator. Its operands are earlier parts, by their places.
#[derive(Clone)]
pub enum Part {
    Automaton(Arc<Operand>),
    Union(Vec<usize>),
    Concatenation(Vec<usize>),
    Repetition(usize, Repetition),
    /// Some operand is no difference.
    Conjunction(Vec<(Filter, usize)>),
    Shuffle(usize, usize),
}

/// The last part is the whole. Searches recurse on the depth.
#[derive(Clone)]
pub struct Formula {
    pub letter_count: usize,
    pub parts: Vec<Part>,
}

impl Formula {
    /// Of the words backwards.
    pub fn reversed(&self, budget: &Budget) -> Limited<Formula> {
        let mut parts = self.parts.clone();
        for part in &mut parts {
            match part {
                Part::Automaton(operand) => *operand = operand.reversed(budget)?.clone(),
                Part::Concatenation(operands) => operands.reverse(),
                _ => {}
            }
        }
        Ok(Formula { parts, ..*self })
    }

    /// With a DFA for each automaton that has one at hand of about its size. A search then has
    /// fewer choices to try.
    pub fn determinised(mut self, budget: &Budget) -> Limited<Formula> {
        for part in &mut self.parts {
            if let Part::Automaton(operand) = part
                && !operand.nfa.is_deterministic()
                && let Some(dfa) = operand.dfa_at_hand(budget)?
                && dfa.nfa.state_count() <= 4 * operand.nfa.state_count()
            {
                *operand = dfa;
            }
        }
        Ok(self)
    }

    /// Puts the small DFAs at hand that are not easy to make.
    pub fn seek_dfas(&self, budget: &Budget) -> Limited<()> {
        self.parts.iter().try_for_each(|part| match part {
            Part::Automaton(operand) if operand.easy_dfa(budget)?.is_none() => {
                operand.factor(Filter::Intersection, budget).map(|_| ())
            }
            _ => Ok(()),
        })
    }

    /// No word has another letter.
    pub(super) fn possible_letters(&self) -> LetterSet {
        let mut letters: Vec<LetterSet> = Vec::new();
        for part in &self.parts {
            letters.push(match part {
                Part::Automaton(operand) => operand.nfa.used_letters(),
                Part::Union(operands) | Part::Concatenation(operands) => {
                    LetterSet::union(operands.iter().map(|&operand| &letters[operand]))
                }
                Part::Repetition(body, _) => letters[*body].clone(),
                Part::Shuffle(left, right) => LetterSet::union([&letters[*left], &letters[*right]]),
                Part::Conjunction(operands) => {
                    let kept =
                        operands.iter().filter(|(filter, _)| *filter == Filter::Intersection);
                    let all = LetterSet::all(self.letter_count);
                    kept.fold(all, |common, &(_, operand)| common.intersection(&letters[operand]))
                }
            });
        }
        letters.pop().unwrap_or_default()
    }
}
