//! The automata that building an expression takes: one for each run of `&` and `-`, one for each
//! run of regular operators, and one for each other operator.

use super::{Expression, Kind, Node};
use crate::automata::Filter;
use crate::budget::{Budget, Growth, Limited};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Plan {
    /// Each comes after its operands.
    pub steps: Vec<Step>,
    /// How often each task is an operand.
    pub uses: FxHashMap<TaskId, usize>,
}

/// An expression, with the length up to which its automaton must be right.
#[derive(Clone)]
pub struct Task {
    pub expression: Expression,
    pub longest: u64,
}

pub type TaskId = (*const Node, u64);

pub struct Step {
    pub task: Task,
    pub recipe: Recipe,
    pub operands: Vec<Task>,
}

pub enum Recipe {
    /// The operators in postfix order. `None` is the next operand.
    Thompson(Vec<Option<Expression>>),
    Conjunction(Vec<Filter>),
    Operation,
}

impl Plan {
    pub fn new(whole: Task, budget: &Budget) -> Limited<Plan> {
        let shared = &whole.expression.shared_operators(budget)?;
        let (mut steps, mut uses) = (Vec::new(), FxHashMap::default());
        let mut open = vec![(Step::new(whole, shared, budget)?, 0)];
        while let Some((step, next)) = open.last_mut() {
            let Some(task) = step.operands.get(std::mem::replace(next, *next + 1)).cloned() else {
                steps.extend(open.pop().map(|(step, _)| step));
                continue;
            };
            if *uses.entry(task.id()).and_modify(|count| *count += 1).or_insert(1) == 1
                && !task.is_done()
            {
                budget.poll(Growth::Automaton)?;
                open.push((Step::new(task, shared, budget)?, 0));
            }
        }
        Ok(Plan { steps, uses })
    }
}

impl Task {
    /// An automaton that is right about all its words has no longer ones either. That is how an
    /// operand with a greatest length cuts off what is wrong in the others.
    pub fn new(expression: &Expression, longest: u64) -> Task {
        let expression = expression.already_built().unwrap_or(expression).clone();
        let is_whole = longest >= expression.longest || !expression.has_product;
        Task { expression, longest: if is_whole { u64::MAX } else { longest } }
    }

    pub fn is_done(&self) -> bool {
        self.expression.automaton().is_some()
    }

    pub fn id(&self) -> TaskId {
        (self.expression.id(), self.longest)
    }
}

impl Step {
    fn new(task: Task, shared: &FxHashSet<*const Node>, budget: &Budget) -> Limited<Step> {
        let (expression, mut longest) = (&task.expression, task.longest);
        let (recipe, operands) = match (expression.balanced(budget)?, &expression.kind) {
            (Some(balanced), _) => (Recipe::Thompson(vec![None]), vec![balanced]),
            (_, Kind::Conjunction(_)) => {
                let (filters, operands) = expression.conjuncts(budget)?.into_iter().unzip();
                longest = longest.min(expression.longest);
                (Recipe::Conjunction(filters), operands)
            }
            (_, Kind::Operation(operation)) => {
                longest = operation.longest_source(longest);
                (Recipe::Operation, expression.operands.clone())
            }
            _ => regular_run(expression, shared),
        };
        let operands = operands.iter().map(|operand| Task::new(operand, longest)).collect();
        Ok(Step { task, recipe, operands })
    }

    /// Whether it may make several copies of an operand's states.
    pub fn copies(&self) -> bool {
        match &self.recipe {
            Recipe::Thompson(postfix) => postfix.iter().flatten().any(copies),
            Recipe::Conjunction(_) => true,
            Recipe::Operation => {
                matches!(&self.task.expression.kind, Kind::Operation(it) if it.multiplies())
            }
        }
    }
}

/// The run ends at what is shared or copied, which is built on its own and so can be made smaller.
fn regular_run(root: &Expression, shared: &FxHashSet<*const Node>) -> (Recipe, Vec<Expression>) {
    let (mut postfix, mut operands, mut open) = (Vec::new(), Vec::new(), vec![(root, false)]);
    while let Some((part, is_apart)) = open.pop() {
        if !is_apart && matches!(part.kind, Kind::Union | Kind::Concatenation | Kind::Repetition(_))
        {
            postfix.push(Some(part.clone()));
            open.extend(
                part.operands.iter().map(|it| (it, copies(part) || shared.contains(&it.id()))),
            );
        } else {
            postfix.push(None);
            operands.push(part.clone());
        }
    }
    postfix.reverse();
    operands.reverse();
    (Recipe::Thompson(postfix), operands)
}

fn copies(operator: &Expression) -> bool {
    matches!(operator.kind, Kind::Repetition(times) if times.most.unwrap_or(times.least) > 1)
}
