//! Words of an expression that has a product, by a race between searching and building.
//!
//! A search from the start is quick if there is a word and the distances lead to it. One from the
//! end is quick if the operands disagree on how words end. Building minimises as it goes, so it is
//! the best proof that there is no word, or no short one.

use super::race::{self, Way};
use super::{Expression, Goal, Kind};
use crate::automata::{Filter, Formula, LetterId, Relation, Terms, counterexample};
use crate::budget::{Budget, Limited};
use crate::methods::Method;
use crate::universality::shortest_word;
use num_bigint::BigUint;
use std::cell::OnceCell;

/// A share of a first turn has so many steps, and one for every other byte of the leaves.
const FIRST_STEPS: usize = 200_000;
/// The length up to which short words are built one length after another.
const MOST_SHORT_LETTERS: u64 = 64;
/// Fewer steps say nothing of how the next length will go.
const TELLING_STEPS: usize = 2_000_000;

type Spelt = Vec<LetterId>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forwards,
    Backwards,
}

/// The ways of one race, which share a formula.
pub(super) struct Ways<'a> {
    expression: &'a Expression,
    formula: OnceCell<Formula>,
}

impl<'a> Ways<'a> {
    pub fn new(expression: &'a Expression) -> Self {
        Ways { expression, formula: OnceCell::new() }
    }

    /// A search that is not quick seldom wins. Short products lose little when a turn ends, since
    /// they go on with the length that they had reached.
    pub fn way<'w, T>(
        &self,
        method: Method,
        run: impl FnMut(&Budget) -> Limited<Option<T>> + 'w,
    ) -> Way<'w, T> {
        let shares = match method {
            Method::ReversedDerivatives => 1,
            Method::Derivatives => 2,
            Method::WholeProduct => 5,
            _ => 16,
        };
        Way::new(method, shares * (FIRST_STEPS + self.expression.bytes() / 2), run)
    }

    pub fn searching<T>(
        &self,
        direction: Direction,
        search: impl Fn(&mut Terms, &Budget) -> Limited<Option<T>> + 'a,
    ) -> Way<'_, T> {
        let method = match direction {
            Direction::Forwards => Method::Derivatives,
            Direction::Backwards => Method::ReversedDerivatives,
        };
        let mut turns = 0;
        self.way(method, move |budget| {
            let written = match self.formula.get() {
                Some(known) => known,
                None => {
                    let formula = self.expression.formula(u64::MAX, budget)?;
                    self.formula.get_or_init(|| formula)
                }
            };
            let formula = match direction {
                Direction::Forwards => written.clone(),
                Direction::Backwards => written.reversed(budget)?,
            };
            turns += 1;
            if turns > 2 {
                race::if_cheap(race::steps_left(budget) / 2, budget, |it| formula.seek_dfas(it))?;
            }
            let formula = formula.determinised(budget)?;
            search(&mut Terms::new(&formula, budget)?, budget)
        })
    }

    /// No word of more than `most` letters counts. Without such a limit it answers only if there
    /// is a word.
    fn deepening(&self, most: u64) -> Way<'a, Option<Spelt>> {
        let (expression, mut lengths) = (self.expression, self.expression.short_words(0));
        self.way(Method::ShortProducts, move |budget| {
            while let Some((leaf, longest)) = lengths.next(most, budget)? {
                if let word @ Some(_) = first_word(&leaf, longest, budget)? {
                    return Ok(Some(word));
                }
            }
            let last = || first_word(&expression.build(Goal::Words(most), budget)?, most, budget);
            (most < u64::MAX).then(last).transpose()
        })
    }
}

/// Automata for longer and longer words, while each costs far less than the next.
pub struct ShortWords<'a> {
    expression: &'a Expression,
    longest: u64,
    /// Of the last two lengths.
    last_steps: [usize; 2],
}

impl ShortWords<'_> {
    /// A leaf, and the length up to which it is right, which is less than `end`. After a failure the
    /// same is tried again.
    pub fn next(&mut self, end: u64, budget: &Budget) -> Limited<Option<(Expression, u64)>> {
        let longest = self.longest;
        if longest > MOST_SHORT_LETTERS || longest >= self.expression.longest.min(end) {
            return Ok(None);
        }
        let build = |budget: &Budget| self.expression.build(Goal::Words(longest), budget);
        let (leaf, steps) = race::measured(budget, build)?;
        // Once the cost levels off, all the words cost little more.
        let has_words = !leaf.own_automaton().is_empty();
        let [earlier, last] = self.last_steps;
        let is_level = steps < earlier + earlier / 4;
        let is_done =
            is_level && (has_words || steps > TELLING_STEPS + 64 * self.expression.bytes());
        (self.longest, self.last_steps) =
            (if is_done { u64::MAX } else { longest + 1 }, [last, steps]);
        Ok(Some((leaf, longest)))
    }
}

impl Expression {
    pub fn short_words(&self, shortest: u64) -> ShortWords<'_> {
        ShortWords { expression: self, longest: shortest, last_steps: [0; 2] }
    }

    pub fn accepts(&self, word: &[LetterId], budget: &Budget) -> Limited<bool> {
        match self.automaton() {
            Some(automaton) => automaton.nfa.accepts(word, budget),
            None => Terms::new(&self.formula(word.len() as u64, budget)?, budget)?.accepts(word),
        }
    }

    /// The first in dictionary order of the shortest words.
    pub fn first_word(&self, budget: &Budget) -> Limited<Option<Spelt>> {
        let (unlimited, most) =
            self.without_length_limits(budget)?.unwrap_or((self.clone(), u64::MAX));
        let ways = Ways::new(&unlimited);
        let forwards = ways.searching(Direction::Forwards, move |terms, _| {
            terms.shortest_word(most)?.map(|word| terms.first_like(&word)).transpose().map(Some)
        });
        let backwards = ways.searching(Direction::Backwards, move |terms, _| {
            Ok(terms.shortest_word(most)?.is_none().then_some(None))
        });
        let whole = ways.way(Method::WholeProduct, |budget| {
            first_word(&self.build(Goal::ALL_WORDS, budget)?, u64::MAX, budget).map(Some)
        });
        race::race(
            vec![
                forwards,
                backwards,
                whole,
                ways.deepening(most).late(),
                self.refuting(&ways, None),
            ],
            budget,
        )
    }

    /// Some shortest word. It is the first of them if that is cheap to find.
    pub fn shortest_word(&self, budget: &Budget) -> Limited<Option<Spelt>> {
        let (unlimited, most) =
            self.without_length_limits(budget)?.unwrap_or((self.clone(), u64::MAX));
        let ways = Ways::new(&unlimited);
        let forwards = ways.searching(Direction::Forwards, move |terms, _| {
            let Some(word) = terms.shortest_word(most)? else { return Ok(Some(None)) };
            Ok(Some(Some(match terms.first_like(&word) {
                Err(error) if race::is_out_of_steps(error) => word,
                first => first?,
            })))
        });
        let backwards = ways.searching(Direction::Backwards, move |terms, _| {
            Ok(Some(terms.shortest_word(most)?.map(|word| word.into_iter().rev().collect())))
        });
        let whole = ways.way(Method::WholeProduct, |budget| self.by_inclusion(budget).map(Some));
        race::race(vec![forwards, backwards, whole, ways.deepening(most).late()], budget)
    }

    /// A way that gives `no_word` if there is none. Without a difference it would only build the
    /// whole once more.
    pub(super) fn refuting<'a, T: 'a>(&'a self, ways: &Ways<'a>, no_word: T) -> Way<'a, T> {
        let mut no_word = Some(no_word);
        ways.way(Method::WholeProduct, move |budget| {
            let removes = self.conjuncts(budget)?.iter().any(|it| it.0 == Filter::Difference);
            Ok(if removes && self.by_inclusion(budget)?.is_none() { no_word.take() } else { None })
        })
    }

    /// A shortest word. One of `E - F - G` shows that E is not included in `F | G`, which
    /// antichains decide with few subsets.
    fn by_inclusion(&self, budget: &Budget) -> Limited<Option<Spelt>> {
        let members = match self.kind {
            Kind::Union => self.flat_operands(budget)?,
            _ => vec![self],
        };
        let mut words = Vec::new();
        for member in members {
            let conjuncts = member.conjuncts(budget)?.into_iter();
            let (kept, removed): (Vec<_>, _) =
                conjuncts.partition(|it| it.0 == Filter::Intersection);
            let kept = Expression::conjunction(&member.alphabet, kept, budget)?;
            let left =
                kept.build(Goal::ALL_WORDS, budget)?.automaton_over(&self.alphabet, budget)?;
            if left.is_empty() {
                continue;
            }
            let removed = removed.into_iter().map(|(_, operand)| operand).collect();
            let removed = Expression::new(&member.alphabet, Kind::Union, removed, budget)?;
            let right = removed.build(Goal::Words(left.longest(budget)?), budget)?;
            let right = right.automaton_over(&self.alphabet, budget)?;
            words.extend(counterexample(&left.nfa, Relation::Included, &right.nfa, budget)?);
        }
        Ok(words.into_iter().min_by(|a, b| (a.len(), a).cmp(&(b.len(), b))))
    }
}

/// The first of the shortest words of a leaf, unless it has more than `longest` letters.
fn first_word(leaf: &Expression, longest: u64, budget: &Budget) -> Limited<Option<Spelt>> {
    let word =
        shortest_word(&leaf.own_automaton().nfa, &leaf.alphabet.all(), &BigUint::ZERO, budget)?;
    Ok(word.filter(|word| word.len() as u64 <= longest))
}
