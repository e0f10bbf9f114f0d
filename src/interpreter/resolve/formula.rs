//! Collects the operators of languages into one formula, across brackets and functions.

use super::Resolver;
use crate::budget::Cap;
use crate::diagnostic::{Diagnostic, Span};
use crate::interpreter::code::{Code, Formula, Node, Op};
use crate::interpreter::compile::{Shape, Term};
use crate::interpreter::value::{Kind, Value};
use std::sync::{Arc, Mutex};

/// A term, with the operators on its longest way down.
pub struct Part {
    pub term: Term,
    pub depth: usize,
}

/// The operands of a formula so far.
#[derive(Default)]
pub struct Operands(Vec<Code>);

impl Operands {
    /// A language. The operators of one that is a formula become part of this one.
    pub fn language(&mut self, code: Code) -> Part {
        let (span, depth) = (code.span, code.depth);
        match Arc::try_unwrap(code) {
            Ok(Node { op: Op::Formula(formula), .. }) => {
                let Formula { mut term, operands, .. } = *formula;
                if !operands.is_empty() {
                    term.shift_operands(self.0.len());
                    self.0.extend(operands);
                }
                Part { term, depth }
            }
            Ok(Node { op: Op::Constant(Value::Word(word)), .. }) => {
                Part { term: Term { value: Shape::Word(word), span }, depth }
            }
            other => self.number(other.map_or_else(|shared| shared, Arc::new)),
        }
    }

    pub fn number(&mut self, code: Code) -> Part {
        let part = Part { term: Term::operand(self.0.len(), code.span), depth: code.depth };
        self.0.push(code);
        part
    }
}

impl Resolver<'_> {
    /// A term over parts whose deepest has the depth `below`.
    pub(super) fn above(&mut self, below: usize, shape: Shape, span: Span) -> Part {
        match Cap::Nesting.check(below + 1) {
            Ok(_) => Part { term: Term { value: shape, span }, depth: below + 1 },
            Err(exceeded) => {
                self.fail(
                    Diagnostic::from(exceeded).label(span, "the limit is reached here"),
                    span,
                );
                Part { term: Term { value: Shape::Union(Vec::new()), span }, depth: 0 }
            }
        }
    }

    pub(super) fn literal(&mut self, shape: Shape, span: Span, depth: usize) -> Code {
        self.formula(Part { term: Term { value: shape, span }, depth }, Operands::default())
    }

    pub(super) fn formula(
        &mut self,
        Part { term, depth }: Part,
        Operands(operands): Operands,
    ) -> Code {
        let is = |kind| {
            let operands = &operands;
            move |place: usize| operands[place].kind == kind
        };
        let kind = match term.reversed_operand().map(|(place, _)| operands[place].kind) {
            Some(kind @ (Kind::Any | Kind::List)) => kind,
            _ if term.is_word(is(Kind::Word), is(Kind::Number)) => Kind::Word,
            _ => Kind::Language,
        };
        let is_repeated = self.loops + self.comprehensions > 0 || self.function.is_some();
        let is_remembered =
            is_repeated && kind == Kind::Language && operands.iter().all(|it| it.is_fixed());
        let (span, memory) = (term.span, is_remembered.then(Mutex::default));
        Arc::new(Node {
            op: Op::Formula(Box::new(Formula { term, operands, memory })),
            span,
            kind,
            depth,
        })
    }
}
