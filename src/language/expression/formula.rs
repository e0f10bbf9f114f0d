//! An expression as the formula that a search reads.

use super::{Expression, Goal, Kind, Node, Operation};
use crate::automata::{Alphabet, Formula, Part};
use crate::budget::{Budget, Growth, Limited};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Operators that lie deeper after flattening are built, since a search recurses.
const MOST_DEPTH: usize = 48;

struct Writer<'a> {
    alphabet: &'a Arc<Alphabet>,
    longest: u64,
    parts: Vec<Part>,
    /// By node and direction. The expression keeps the address of a node from being used again.
    written: FxHashMap<(*const Node, bool), (Written, Expression)>,
    budget: &'a Budget,
}

#[derive(Clone, Copy)]
struct Written {
    place: usize,
    height: usize,
}

impl Expression {
    /// It is right about the words of up to `longest` letters. What has no product is built, and so
    /// is an operator that has no derivative.
    pub(super) fn formula(&self, longest: u64, budget: &Budget) -> Limited<Formula> {
        let (alphabet, (parts, written)) = (&self.alphabet, Default::default());
        let mut writer = Writer { alphabet, longest, parts, written, budget };
        writer.write(self, false, 0)?;
        Ok(Formula { letter_count: alphabet.len(), parts: writer.parts })
    }
}

impl Writer<'_> {
    fn write(&mut self, node: &Expression, is_reversed: bool, depth: usize) -> Limited<Written> {
        let (budget, key) = (self.budget, (node.id(), is_reversed));
        if let Some(&(known, _)) = self.written.get(&key) {
            let fits = depth + known.height <= MOST_DEPTH;
            return if fits { Ok(known) } else { self.built(node, is_reversed) };
        }
        budget.poll(Growth::Automaton)?;
        if !node.has_product || node.already_built().is_some() || depth >= MOST_DEPTH {
            return self.built(node, is_reversed);
        }
        let (mut height, depth) = (0, depth + 1);
        let mut place_of = |operand: &Expression, is_reversed| {
            let written = self.write(operand, is_reversed, depth)?;
            height = height.max(written.height + 1);
            Ok(written.place)
        };
        let mut places = |operands: Vec<&Expression>| -> Limited<Vec<usize>> {
            operands.into_iter().map(|operand| place_of(operand, is_reversed)).collect()
        };
        let first = &node.operands[0];
        let part = match &node.kind {
            Kind::Union => Part::Union(places(node.flat_operands(budget)?)?),
            Kind::Concatenation => {
                let mut operands = node.flat_operands(budget)?;
                is_reversed.then(|| operands.reverse());
                Part::Concatenation(places(operands)?)
            }
            Kind::Repetition(times) => Part::Repetition(place_of(first, is_reversed)?, *times),
            Kind::Conjunction(_) => {
                let (filters, operands): (Vec<_>, Vec<_>) =
                    node.conjuncts(budget)?.into_iter().unzip();
                let places = places(operands.iter().collect())?;
                Part::Conjunction(filters.into_iter().zip(places).collect())
            }
            Kind::Operation(Operation::Reverse) => {
                Part::Union(vec![place_of(first, !is_reversed)?])
            }
            Kind::Operation(Operation::Shuffle) => {
                let both = places(node.operands.iter().collect())?;
                Part::Shuffle(both[0], both[1])
            }
            Kind::Operation(Operation::Supersequences) => {
                let both = places(vec![first, &Expression::everything(&node.alphabet, budget)?])?;
                Part::Shuffle(both[0], both[1])
            }
            Kind::Operation(_) | Kind::Leaf(_) => return self.built(node, is_reversed),
        };
        Ok(self.add(node, is_reversed, part, height))
    }

    fn built(&mut self, node: &Expression, is_reversed: bool) -> Limited<Written> {
        let leaf = node.build(Goal::Words(self.longest), self.budget)?;
        let mut automaton = leaf.automaton_over(self.alphabet, self.budget)?;
        if is_reversed {
            automaton = automaton.reversed(self.budget)?.clone();
        }
        Ok(self.add(node, is_reversed, Part::Automaton(automaton), 0))
    }

    fn add(&mut self, node: &Expression, is_reversed: bool, part: Part, height: usize) -> Written {
        let written = Written { place: self.parts.len(), height };
        self.parts.push(part);
        self.written.insert((node.id(), is_reversed), (written, node.clone()));
        written
    }
}
