//! Whether an expression has a word, and which letters its words have.
//!
//! Most operators pass these on from their operands. A conjunction needs a search, whose words are
//! kept: if enough of them pass one more filter, the next conjunction needs none.

use super::race;
use super::search::{Direction, Ways};
use super::{Expression, Goal, Kind, Operation};
use crate::automata::{Evidence, Filter, LetterSet, Operand, operations};
use crate::budget::{Budget, Growth, Limited};
use crate::methods::Method;

/// The steps that filtering the kept words may take.
const STEPS_FOR_EXAMPLES: usize = 100_000;

#[derive(Clone, Default)]
pub struct Facts {
    pub has_word: bool,
    /// Those that some word has, out of the expression's alphabet.
    pub letters: LetterSet,
    /// If not, it may still be infinite.
    is_surely_infinite: bool,
    /// A leaf with some of the words, which have all those letters.
    examples: Option<Expression>,
    /// Whether they are all the words.
    are_all: bool,
}

impl Expression {
    pub fn known_facts(&self) -> Option<&Facts> {
        self.facts.get()
    }

    pub fn facts(&self, budget: &Budget) -> Limited<&Facts> {
        let (mut meter, mut open) = (budget.meter(Growth::Automaton), vec![self]);
        while let Some(&node) = open.last() {
            let waiting = open.len();
            if node.known_facts().is_none() && !node.selects() {
                open.extend(node.operands.iter().filter(|it| it.known_facts().is_none()));
            }
            if open.len() == waiting {
                meter.spend(64)?;
                crate::automata::kept(&node.facts, || node.find_facts(budget))?;
                open.pop();
            }
        }
        Ok(self.known_facts().expect("they were just found"))
    }

    /// A leaf with the same words, if finding the facts has made one.
    pub fn already_built(&self) -> Option<&Expression> {
        self.known_facts().filter(|facts| facts.are_all)?.examples.as_ref()
    }

    /// Whether there are finitely many words, if that shows without an automaton.
    pub fn is_finite(&self, budget: &Budget) -> Limited<Option<bool>> {
        if self.longest(budget)? < u64::MAX {
            return Ok(Some(true));
        }
        let facts = self.facts(budget)?;
        Ok(match self.automaton().is_some() || facts.is_surely_infinite {
            true => Some(false),
            false => facts.letters.is_empty().then_some(true),
        })
    }

    /// Whether it keeps only some words of an operand, so that their facts say little.
    fn selects(&self) -> bool {
        match &self.kind {
            Kind::Operation(operation) => operation.selects(),
            other => matches!(other, Kind::Conjunction(_)),
        }
    }

    fn find_facts(&self, budget: &Budget) -> Limited<Facts> {
        match &self.kind {
            Kind::Leaf(leaf) => Ok(Facts::of_automaton(leaf.automaton())),
            Kind::Conjunction(filters) => match self.by_examples(filters, budget)? {
                Some(facts) => Ok(facts),
                None => self.by_race(budget),
            },
            _ if self.selects() => self.by_building(budget),
            _ => self.by_operands(budget),
        }
    }

    fn by_operands(&self, budget: &Budget) -> Limited<Facts> {
        let (mut letters, mut is_surely_infinite) = (Vec::new(), false);
        for operand in &self.operands {
            let facts = operand.facts(budget)?;
            if facts.has_word {
                letters.push(self.own_letters(operand, &facts.letters));
                is_surely_infinite |= operand.is_finite(budget)? == Some(false);
            }
        }
        let (with_words, mut letters) = (letters.len(), LetterSet::union(&letters));
        match &self.kind {
            Kind::Union if with_words > 0 => {}
            Kind::Repetition(times) if times.most == Some(0) || with_words == 0 => {
                return Ok(Facts { has_word: times.least == 0, ..Facts::default() });
            }
            _ if with_words < self.operands.len().max(1) => return Ok(Facts::default()),
            Kind::Repetition(times) => {
                is_surely_infinite |= times.most.is_none() && !letters.is_empty();
            }
            Kind::Operation(operation) if operation.brings_in_letters(!letters.is_empty()) => {
                letters = self.alphabet.all();
                is_surely_infinite |=
                    matches!(operation, Operation::Supersequences) && !letters.is_empty();
            }
            _ => {}
        }
        let examples = self.operands.iter().filter(|_| matches!(self.kind, Kind::Union));
        let mut examples = examples.filter_map(|operand| {
            let facts = operand.known_facts()?;
            facts.examples.as_ref().filter(|_| self.own_letters(operand, &facts.letters) == letters)
        });
        let examples = examples.next().cloned();
        Ok(Facts { has_word: true, letters, is_surely_infinite, examples, are_all: false })
    }

    fn own_letters(&self, other: &Expression, letters: &LetterSet) -> LetterSet {
        match self.alphabet == other.alphabet {
            true => letters.clone(),
            false => self.alphabet.find_all(other.alphabet.runs_of(letters)),
        }
    }

    fn by_examples(&self, filters: &[Filter], budget: &Budget) -> Limited<Option<Facts>> {
        let (first, others) = (&self.operands[0], &self.operands[1..]);
        let Some(known @ Facts { examples: Some(examples), .. }) = first.known_facts() else {
            return Ok(None);
        };
        let operands = [examples].into_iter().chain(others).cloned();
        let left =
            Expression::conjunction(&self.alphabet, filters.iter().copied().zip(operands), budget)?;
        let build = |budget: &Budget| left.build(Goal::ALL_WORDS, budget);
        let Some(left) = race::if_cheap(STEPS_FOR_EXAMPLES, budget, build)? else {
            return Ok(None);
        };
        let mut is_surely_infinite = known.is_surely_infinite;
        for (filter, other) in filters[1..].iter().zip(others) {
            is_surely_infinite &=
                *filter == Filter::Difference && other.longest(budget)? < u64::MAX;
        }
        let facts = Facts { is_surely_infinite, ..Facts::of_examples(left, budget)? };
        let has_all_letters = facts.letters == self.own_letters(first, &known.letters);
        Ok((facts.has_word && has_all_letters).then_some(facts))
    }

    fn by_race(&self, budget: &Budget) -> Limited<Facts> {
        let ways = Ways::new(self);
        let searching = |direction| {
            ways.searching(direction, move |terms, budget| {
                let Evidence { mut words, has_loop } = terms.evidence(budget)?;
                if direction == Direction::Backwards {
                    words = operations::reverse(&words, budget)?;
                }
                let words = Expression::leaf(&self.alphabet, Operand::new(words, budget)?);
                Ok(Some(Facts {
                    is_surely_infinite: has_loop,
                    ..Facts::of_examples(words, budget)?
                }))
            })
        };
        let whole = ways.way(Method::WholeProduct, |budget| self.by_building(budget).map(Some));
        let (forwards, backwards) =
            (searching(Direction::Forwards), searching(Direction::Backwards));
        race::race(vec![forwards, backwards, whole, self.refuting(&ways, Facts::default())], budget)
    }

    fn by_building(&self, budget: &Budget) -> Limited<Facts> {
        let whole = self.build(Goal::ALL_WORDS, budget)?;
        let is_surely_infinite = whole.longest(budget)? == u64::MAX;
        Ok(Facts { is_surely_infinite, are_all: true, ..Facts::of_examples(whole, budget)? })
    }
}

impl Facts {
    pub fn of_automaton(automaton: &Operand) -> Facts {
        let (has_word, letters) = (!automaton.is_empty(), automaton.nfa.used_letters());
        Facts { has_word, letters, ..Facts::default() }
    }

    fn of_examples(leaf: Expression, budget: &Budget) -> Limited<Facts> {
        let facts = leaf.facts(budget)?.clone();
        Ok(Facts { examples: Some(leaf), ..facts })
    }
}
