//! Trees that know their depth, so that none is built that a recursive walk could not survive.

use super::ast::Spanned;
use super::{Fallible, limited};
use crate::budget::Cap;
use crate::diagnostic::Span;

pub struct Nested<T> {
    pub tree: Spanned<T>,
    /// The operators on the longest way down.
    pub depth: usize,
}

impl<T> Nested<T> {
    pub fn leaf(value: T, span: Span) -> Self {
        Nested { tree: Spanned { value, span }, depth: 0 }
    }

    /// A node whose deepest child has the depth `below`.
    pub fn above(below: usize, value: T, span: Span) -> Fallible<Self> {
        limited(Cap::Nesting.check(below + 1), span)?;
        Ok(Nested { tree: Spanned { value, span }, depth: below + 1 })
    }

    pub fn wrap(self, span: Span, node: impl FnOnce(Box<Spanned<T>>) -> T) -> Fallible<Self> {
        Nested::above(self.depth, node(Box::new(self.tree)), span)
    }
}

/// The operands of an operator that takes any number of them.
pub struct Operands<T> {
    trees: Vec<Spanned<T>>,
    depth: usize,
}

impl<T> Default for Operands<T> {
    fn default() -> Self {
        Operands { trees: Vec::new(), depth: 0 }
    }
}

impl<T> Operands<T> {
    pub fn and(mut self, operand: Nested<T>) -> Self {
        self.depth = self.depth.max(operand.depth);
        self.trees.push(operand.tree);
        self
    }

    /// A single operand stands for itself.
    pub fn join(self, span: Span, node: fn(Vec<Spanned<T>>) -> T) -> Fallible<Nested<T>> {
        match <[_; 1]>::try_from(self.trees) {
            Ok([tree]) => Ok(Nested { tree, depth: self.depth }),
            Err(mut trees) => {
                trees.shrink_to_fit();
                Nested::above(self.depth, node(trees), span)
            }
        }
    }
}
