//! From the syntax tree to code: finds what each name means, groups the signs, and reports every
//! mistake that can be seen without running anything.

mod advice;
mod calls;
mod comparisons;
mod definitions;
mod expressions;
mod formula;
mod names;
mod questions;
mod runs;
mod statements;

pub use definitions::RULES;

use super::code::{Code, Node, Op, Step};
use super::globals::{Globals, Slot};
use super::mismatch::mismatch;
use super::value::{Kind, Value};
use crate::budget::{Budget, Cap, Growth, Meter};
use crate::diagnostic::{Diagnostic, Severity, Source, Span};
use crate::syntax::Sort;
use crate::syntax::ast::Statement;
use names::{Enclosing, Meaning};
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::sync::Arc;

/// What statements that have been resolved, and have not run, will do to the names.
#[derive(Default)]
pub struct Foresight {
    /// None for a name that will not be defined.
    meanings: FxHashMap<Slot, Option<Meaning>>,
    /// An `include` that cannot be followed may have defined any name.
    pub is_open: bool,
    /// How many names have been tried as what an unknown one misspells.
    candidates: Cell<usize>,
}

impl Foresight {
    pub fn sort_of(&self, slot: Slot) -> Option<Sort> {
        Some(match self.meanings.get(&slot)?.as_ref()? {
            Meaning::Value(Kind::Word | Kind::Language) => Sort::Language,
            Meaning::Function(signature) if signature.is_implicit => Sort::Language,
            Meaning::Function(_) => Sort::Function,
            Meaning::Value(Kind::Number) => Sort::Number,
            _ => Sort::Unknown,
        })
    }
}

pub struct Resolver<'a> {
    globals: &'a mut Globals,
    foresight: &'a mut Foresight,
    source: &'a Arc<Source>,
    budget: &'a Budget,
    meter: Meter<'a>,
    /// Parameters and the variables of comprehensions, the innermost last.
    locals: Vec<(String, usize, Kind)>,
    frame_size: usize,
    function: Option<Enclosing>,
    /// How many `for` statements, comprehensions and `try`s are around this place.
    loops: usize,
    comprehensions: usize,
    tries: usize,
    /// Counts the operands that no regex without its slashes would have.
    sure_operands: usize,
    /// The whole expression that is being resolved.
    root: advice::Root,
    found: Vec<Diagnostic>,
}

/// A statement that may run only if none of the diagnostics is an error.
pub struct Resolved {
    pub step: Step,
    pub frame_size: usize,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn resolve(
    statement: Statement,
    globals: &mut Globals,
    foresight: &mut Foresight,
    source: &Arc<Source>,
    budget: &Budget,
) -> Resolved {
    let mut resolver = Resolver {
        globals,
        foresight,
        source,
        budget,
        meter: budget.meter(Growth::Input),
        locals: Vec::new(),
        frame_size: 0,
        function: None,
        loops: 0,
        comprehensions: 0,
        tries: 0,
        sure_operands: 0,
        root: advice::Root::default(),
        found: Vec::new(),
    };
    let step = resolver.statement(statement, false);
    Resolved { step, frame_size: resolver.frame_size, diagnostics: resolver.found }
}

impl Resolver<'_> {
    /// `below` is the depth of its deepest part.
    fn node(&mut self, op: Op, span: Span, kind: Kind, below: usize) -> Code {
        match self.meter.spend(16).and(Cap::Nesting.check(below + 1)) {
            Ok(depth) => Arc::new(Node { op, span, kind, depth: depth as usize }),
            Err(exceeded) => {
                self.fail(Diagnostic::from(exceeded).label(span, "the limit is reached here"), span)
            }
        }
    }

    fn leaf(op: Op, span: Span, kind: Kind) -> Code {
        Arc::new(Node { op, span, kind, depth: 0 })
    }

    fn constant(value: Value, span: Span) -> Code {
        let kind = value.kind();
        Resolver::leaf(Op::Constant(value), span, kind)
    }

    /// Reports an error, and gives code that fits anywhere and so leads to no other.
    fn fail(&mut self, error: Diagnostic, span: Span) -> Code {
        if !self.is_halted() {
            self.found.push(error);
        }
        Resolver::leaf(Op::Constant(Value::None), span, Kind::Any)
    }

    fn is_halted(&self) -> bool {
        self.found.last().is_some_and(|last| last.severity() == Severity::Limit)
    }

    /// Under `try`, a wrong kind is left for the run to find.
    fn report_kind(&mut self, error: Diagnostic) {
        if self.tries == 0 {
            self.fail(error, Span::default());
        }
    }

    fn expect(&mut self, code: &Code, wanted: Kind) {
        if !code.kind.may_be(wanted) {
            self.report_kind(mismatch(code.kind, wanted, code.span, self.source));
        }
    }

    fn new_local(&mut self) -> usize {
        self.frame_size += 1;
        self.frame_size - 1
    }
}

fn deepest<'c>(parts: impl IntoIterator<Item = &'c Code>) -> usize {
    parts.into_iter().map(|part| part.depth).max().unwrap_or(0)
}
