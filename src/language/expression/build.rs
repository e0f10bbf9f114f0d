//! The automaton of an expression, from the leaves up.
//!
//! Each automaton of the plan is made once, however often it is used, and is dropped after its last
//! use. One that is copied, or that comes from a product, is first made smaller if that is cheap.

use super::plan::{Plan, Recipe, Step, Task, TaskId};
use super::{Expression, Kind};
use crate::automata::{Nfa, NfaBuilder, Operand, conjunction};
use crate::budget::{Budget, Growth, Limited};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const FEW_STEPS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// Every written edge is kept. All operators are regular ones or `reverse`.
    Paths,
    /// The automaton is right about the words of up to so many letters.
    Words(u64),
}

impl Goal {
    pub const ALL_WORDS: Goal = Goal::Words(u64::MAX);
}

impl Expression {
    /// A leaf over the same alphabet.
    pub fn build(&self, goal: Goal, budget: &Budget) -> Limited<Expression> {
        Ok(self.build_telling_if_shrunk(goal, budget)?.0)
    }

    /// If no operand was made smaller, the leaf has the paths of the expression too.
    pub fn build_telling_if_shrunk(
        &self,
        goal: Goal,
        budget: &Budget,
    ) -> Limited<(Expression, bool)> {
        let whole =
            Task::new(self, if let Goal::Words(longest) = goal { longest } else { u64::MAX });
        if whole.is_done() {
            return Ok((whole.expression, false));
        }
        let (mut meter, whole_id) = (budget.meter(Growth::Automaton), whole.id());
        let Plan { steps, uses } = Plan::new(whole, budget)?;
        // Each with the uses that it has left.
        let (mut made, mut is_shrunk) =
            (FxHashMap::<TaskId, (Expression, usize)>::default(), false);
        for step in &steps {
            let (mut operands, copies) = (Vec::with_capacity(step.operands.len()), step.copies());
            for task in &step.operands {
                let mut leaf = task.expression.clone();
                if let Some((known, uses_left)) = made.get_mut(&task.id()) {
                    (leaf, *uses_left) = (known.clone(), *uses_left - 1);
                    (*uses_left == 0).then(|| made.remove(&task.id()));
                }
                // In a long plan each automaton is copied into many others.
                let is_deep = steps.len() > FEW_STEPS && !task.is_done();
                // Else `let U = U "a" | U "b"` would double each time.
                if goal != Goal::Paths
                    && (copies || is_deep || uses[&task.id()] > 1 || task.expression.has_product)
                    && let Some(smaller) = leaf.own_automaton().smaller(budget)?
                {
                    (leaf, is_shrunk) = (Expression::leaf(&leaf.alphabet, smaller.clone()), true);
                }
                operands.push(leaf);
            }
            let automaton = Operand::new(step.run(&operands, budget)?, budget)?;
            meter.spend(256 * operands.len() + 16 * automaton.nfa.size())?;
            let (leaf, id) =
                (Expression::leaf(&step.task.expression.alphabet, automaton), step.task.id());
            made.insert(id, (leaf, uses.get(&id).copied().unwrap_or(0)));
        }
        Ok((made.remove(&whole_id).expect("the last step makes the whole").0, is_shrunk))
    }
}

impl Step {
    /// `operands` are leaves.
    fn run(&self, operands: &[Expression], budget: &Budget) -> Limited<Arc<Nfa>> {
        let Task { expression, longest } = &self.task;
        let automata = || -> Limited<Vec<_>> {
            operands.iter().map(|it| it.automaton_over(&expression.alphabet, budget)).collect()
        };
        match (&self.recipe, &expression.kind) {
            (Recipe::Thompson(postfix), _) => {
                thompson(expression, postfix, operands, budget).map(Arc::new)
            }
            (Recipe::Conjunction(filters), _) => {
                let automata = automata()?;
                let operands =
                    Vec::from_iter(filters.iter().copied().zip(automata.iter().map(Arc::as_ref)));
                conjunction(&operands, expression.longest.min(*longest), budget)
            }
            (Recipe::Operation, Kind::Operation(operation)) => {
                let automata = automata()?;
                let nfas = Vec::from_iter(automata.iter().map(|automaton| &*automaton.nfa));
                operation.apply(&nfas, budget).map(Arc::new)
            }
            (Recipe::Operation, _) => unreachable!("only an operation has that recipe"),
        }
    }
}

fn thompson(
    whole: &Expression,
    postfix: &[Option<Expression>],
    operands: &[Expression],
    budget: &Budget,
) -> Limited<Nfa> {
    let mut builder = NfaBuilder::new(whole.alphabet.len(), budget);
    let (mut operands, mut fragments) = (operands.iter(), Vec::new());
    for operator in postfix {
        let first = fragments.len() - operator.as_ref().map_or(0, |it| it.operands.len());
        let fragment = match operator.as_ref().map(|operator| &operator.kind) {
            Some(Kind::Concatenation) => builder.concatenation(&fragments[first..])?,
            Some(Kind::Repetition(times)) => builder.repetition(fragments[first], *times)?,
            Some(_) => builder.union(&fragments[first..])?,
            None => {
                let operand = operands.next().expect("each gap has its operand");
                builder.embed(&*operand.untrimmed_over(&whole.alphabet, budget)?)?
            }
        };
        fragments.truncate(first);
        fragments.push(fragment);
    }
    builder.finish_fragment(fragments[0])
}
