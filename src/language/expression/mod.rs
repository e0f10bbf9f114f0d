//! The graph of operators behind a language. Making a node builds no automaton.
//!
//! Nodes never change, and a node points only at its operands, so one that no language can reach is
//! freed. A query then has two ways to its answer: `build` makes an automaton from the leaves up,
//! and `search` looks for a word without one. Both flatten nested operators first, whichever
//! statements made them. A chain may be of any length, so nothing here recurses on it.

mod build;
mod facts;
mod flatten;
mod formula;
mod leaf;
mod operation;
mod plan;
pub mod race;
mod rewrite;
mod search;

pub use build::Goal;
pub use leaf::Leaf;
pub use operation::Operation;

use crate::automata::{Alphabet, Filter, Operand, Repetition};
use crate::budget::{Budget, Growth, Held, Limited};
use facts::Facts;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

/// About what a node or a leaf takes beside its edges.
const NODE_BYTES: usize = 512;
/// A chain of fewer nodes or bytes is never replaced by its automaton.
const LONG_CHAIN: usize = 256;
const HEAVY_CHAIN: usize = 2 << 20;
/// A chain grows so many times heavier between two tries to replace it.
const GROWTH_BETWEEN_TRIES: usize = 4;
const STEPS_PER_BYTE: usize = 8;

#[derive(Clone)]
pub struct Expression(Arc<Node>);

pub struct Node {
    /// It has the letters of all words, and perhaps others.
    pub alphabet: Arc<Alphabet>,
    kind: Kind,
    operands: Vec<Expression>,
    /// Whether building it may multiply the sizes of automata. If not, it is as quick to build as
    /// to search.
    pub has_product: bool,
    /// For an operator, no word is longer. It is `u64::MAX` if no bound is known.
    longest: u64,
    chain: Chain,
    facts: OnceLock<Facts>,
    _held: Option<Held>,
}

pub enum Kind {
    Leaf(Leaf),
    Union,
    Concatenation,
    Repetition(Repetition),
    /// A filter for each operand, of which the first is no difference. `~E` is all words less E.
    Conjunction(Vec<Filter>),
    Operation(Operation),
}

/// The heaviest way down from a node. A sum over all ways would count shared nodes many times.
#[derive(Clone, Copy, Default)]
struct Chain {
    nodes: usize,
    /// Of its nodes and of the leaves beside them.
    bytes: usize,
    /// The bytes when it was last built, or was too much to build.
    bytes_at_last_try: usize,
    was_too_much: bool,
}

impl Expression {
    pub fn leaf(alphabet: &Arc<Alphabet>, automaton: Arc<Operand>) -> Expression {
        let bytes = NODE_BYTES + automaton.nfa.edges.bytes();
        Expression(Arc::new(Node {
            alphabet: alphabet.clone(),
            kind: Kind::Leaf(Leaf::new(automaton)),
            operands: Vec::new(),
            has_product: false,
            longest: u64::MAX,
            chain: Chain { nodes: 0, bytes, bytes_at_last_try: bytes, was_too_much: false },
            facts: OnceLock::new(),
            _held: None,
        }))
    }

    /// All words.
    pub fn everything(alphabet: &Arc<Alphabet>, budget: &Budget) -> Limited<Expression> {
        Ok(Expression::leaf(alphabet, Operand::everything(alphabet.len(), budget)?))
    }

    pub fn new(
        alphabet: &Arc<Alphabet>,
        kind: Kind,
        operands: Vec<Expression>,
        budget: &Budget,
    ) -> Limited<Expression> {
        budget.poll(Growth::Automaton)?;
        let multiplies = match &kind {
            Kind::Operation(operation) => operation.multiplies(),
            other => matches!(other, Kind::Conjunction(_)),
        };
        Ok(Expression(Arc::new(Node {
            alphabet: alphabet.clone(),
            has_product: multiplies || operands.iter().any(|operand| operand.has_product),
            longest: kind.longest(&operands, budget)?,
            chain: Chain::above(&operands),
            kind,
            operands,
            facts: OnceLock::new(),
            _held: Some(budget.hold(NODE_BYTES, Growth::Automaton)?),
        })))
    }

    /// The words that pass all the filters, of which the first is no difference.
    pub fn conjunction(
        alphabet: &Arc<Alphabet>,
        filters: impl IntoIterator<Item = (Filter, Expression)>,
        budget: &Budget,
    ) -> Limited<Expression> {
        let (filters, operands) = filters.into_iter().unzip();
        Expression::new(alphabet, Kind::Conjunction(filters), operands, budget)
    }

    /// A new node, or its automaton if that is cheap and takes less memory than a long chain. A
    /// try may take a few steps for each byte, and the chain grows in between, so in all they take time
    /// in step with the chain.
    pub fn compacted(mut self, goal: Goal, budget: &Budget) -> Limited<Expression> {
        let Chain { nodes, bytes, bytes_at_last_try, was_too_much } = self.chain;
        if nodes < LONG_CHAIN || bytes < HEAVY_CHAIN.max(GROWTH_BETWEEN_TRIES * bytes_at_last_try) {
            return Ok(self);
        }
        let steps = if was_too_much { bytes / 2 } else { STEPS_PER_BYTE * bytes };
        let built = race::if_cheap(steps, budget, |budget| self.build(goal, budget))?;
        if let Some(node) = Arc::get_mut(&mut self.0) {
            (node.chain.bytes_at_last_try, node.chain.was_too_much) = (bytes, built.is_none());
        }
        Ok(built.filter(|built| built.bytes() < bytes).unwrap_or(self))
    }

    /// About the memory of the leaves, and so the steps of reading them.
    pub fn bytes(&self) -> usize {
        self.chain.bytes
    }

    /// The automaton, if this is a leaf.
    pub fn automaton(&self) -> Option<&Arc<Operand>> {
        match &self.kind {
            Kind::Leaf(leaf) => Some(leaf.automaton()),
            _ => None,
        }
    }

    /// No word is longer. For a leaf some word is as long, or it is `u64::MAX`.
    pub fn longest(&self, budget: &Budget) -> Limited<u64> {
        self.automaton().map_or(Ok(self.longest), |automaton| automaton.longest(budget))
    }

    fn id(&self) -> *const Node {
        Arc::as_ptr(&self.0)
    }
}

impl Deref for Expression {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.operands);
        while let Some(operand) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(operand.0) {
                orphans.append(&mut node.operands);
            }
        }
    }
}

impl Kind {
    fn longest(&self, operands: &[Expression], budget: &Budget) -> Limited<u64> {
        let each: Limited<Vec<u64>> = operands.iter().map(|it| it.longest(budget)).collect();
        let each = each?.into_iter();
        Ok(match self {
            Kind::Leaf(_) => u64::MAX,
            Kind::Union => each.max().unwrap_or(0),
            Kind::Concatenation => each.fold(0, u64::saturating_add),
            Kind::Operation(it) => it.longest_result(each.fold(0, u64::saturating_add)),
            Kind::Repetition(times) => {
                each.fold(times.most.map_or(u64::MAX, u64::from), u64::saturating_mul)
            }
            Kind::Conjunction(filters) => {
                let kept = each.zip(filters).filter(|(_, filter)| **filter == Filter::Intersection);
                kept.fold(u64::MAX, |least, (longest, _)| least.min(longest))
            }
        })
    }
}

impl Chain {
    fn above(operands: &[Expression]) -> Chain {
        let (mut heaviest, mut beside) = (Chain::default(), 0usize);
        for chain in operands.iter().map(|operand| operand.chain) {
            let lighter = if chain.bytes > heaviest.bytes {
                std::mem::replace(&mut heaviest, chain)
            } else {
                chain
            };
            // A long chain beside the heaviest may well share its nodes.
            beside += if lighter.nodes < 4 { lighter.bytes } else { NODE_BYTES };
        }
        let bytes = heaviest.bytes + beside + NODE_BYTES;
        Chain { nodes: heaviest.nodes + 1, bytes, ..heaviest }
    }
}
