//! A statement after resolving: names are places, signs have their meanings, and kinds are known
//! where they can be.

use super::builtins::Builtin;
use super::compile::Term;
use super::globals::Slot;
use super::value::{Arithmetic, Kind, Value};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Source, Span, Spanned};
use crate::formats::Format;
use crate::queries::Sign;
use crate::sketch::Sketch;
use crate::syntax::ast::{Chart, Connective, Letters, Question, Text};
use std::sync::{Arc, Mutex};

/// Shared, since both readings of a run have its operands.
pub type Code = Arc<Node>;

pub struct Node {
    pub op: Op,
    pub span: Span,
    pub kind: Kind,
    /// The nodes on the longest way down.
    pub depth: usize,
}

pub enum Op {
    Constant(Value),
    /// A word without quotes, whose letters depend on the alphabet.
    Bare(Arc<str>),
    Global(Slot),
    /// A place in the frame of the function, or of the statement.
    Local(usize),
    Captured(usize),
    /// The function that is running.
    Itself,
    /// `it`.
    Current,
    /// From the left.
    Arithmetic(Code, Vec<(Arithmetic, Code)>),
    /// `a ^ b ^ c`, from the right. Each level may be negated.
    Tower(Vec<(bool, Code)>),
    Formula(Box<Formula>),
    Either(Box<Either>),
    Over(Code, Letters<Code>),
    Range([Code; 2]),
    List(Vec<Code>),
    Comprehension(Code, Vec<Clause>),
    Index([Code; 2]),
    Call(Code, Vec<Code>),
    Builtin(&'static Builtin, Vec<Code>),
    Query(Box<Question<Code>>),
    Witness(Code),
    Comparison(Vec<Code>, Vec<Spanned<Sign>>),
    Not(Code),
    Logic(Connective, Vec<Code>),
    /// The condition comes first.
    Conditional([Code; 3]),
    Try(Code),
    /// With the names that it captures.
    Function(Arc<Function>, Vec<Code>),
    Machine(Box<Machine>),
}

/// The operators of languages, and apart from them their operands, since the alphabet that those
/// declare must be known before any regex is compiled.
pub struct Formula {
    pub term: Term,
    pub operands: Vec<Code>,
    /// For one that has no variable, and stands where it may be reached again.
    pub memory: Option<Mutex<Option<Remembered>>>,
}

/// The last value of a formula, with the alphabet that was in force and its warnings.
pub struct Remembered {
    pub alphabet: Option<Arc<Alphabet>>,
    pub value: Value,
    pub warnings: Vec<Diagnostic>,
}

/// A run whose first operand decides what the signs mean. Both readings find it in `local`.
pub struct Either {
    pub first: Code,
    pub local: usize,
    pub arithmetic: Code,
    pub algebra: Code,
    /// What is doubtful in the second reading.
    pub warnings: Vec<Diagnostic>,
}

pub enum Clause {
    For { variable: Text, local: usize, values: Code },
    If(Code),
}

pub struct Function {
    pub name: String,
    pub parameters: Vec<String>,
    /// The parameters come first in its frame.
    pub frame_size: usize,
    pub body: Code,
    /// The text that its spans are in.
    pub source: Arc<Source>,
    /// A machine with no brackets and no alphabet, which is called by naming it.
    pub is_implicit: bool,
}

impl Function {
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

pub struct Machine {
    pub over: Option<Letters<Code>>,
    pub start: Code,
    pub step: Rule,
    pub accept: Rule,
}

pub struct Rule {
    /// Where its parameters are, one after another.
    pub first_local: usize,
    pub body: Code,
}

pub type Step = Spanned<Action>;

pub enum Action {
    Value(Code),
    Explain(Code),
    Let(Slot, Code),
    Automaton(Slot, Option<Letters<Code>>, Box<Sketch>),
    For(Vec<(Slot, Code)>, Vec<Step>),
    If(Vec<(Option<Code>, Vec<Step>)>),
    Break,
    Assert(Code),
    Print(Vec<Code>),
    Include(Code),
    Save { path: Code, subject: Option<Code> },
    Draw { path: Code, subject: Option<Code> },
    Chart { path: Code, chart: Chart, question: Box<Question<Code>> },
    Help(Option<Text>),
    Names,
    Quit,
    Nothing,
}

impl Node {
    /// Whether its value is the same whatever alphabet the operands beside it declare.
    pub fn is_independent(&self) -> bool {
        match &self.op {
            Op::Global(_) | Op::Local(_) | Op::Captured(_) | Op::Current | Op::Constant(_) => true,
            Op::Over(..) | Op::Query(_) | Op::Witness(_) => true,
            Op::Index([whole, _]) => whole.is_independent(),
            Op::Builtin(builtin, arguments) if builtin.name == "load" => {
                let format = arguments.get(1).map(|format| &format.op);
                !matches!(format, Some(Op::Constant(Value::Word(name))) if Format::names_an_expression(&name.to_string()))
            }
            _ => matches!(self.kind, Kind::Number | Kind::Truth),
        }
    }

    /// Whether it has the same value each time, under one alphabet.
    pub fn is_fixed(&self) -> bool {
        match &self.op {
            Op::Constant(_) => true,
            Op::Formula(formula) => formula.operands.iter().all(|operand| operand.is_fixed()),
            Op::Over(inner, letters) => {
                inner.is_fixed() && letters.part().is_none_or(|of| of.is_fixed())
            }
            _ => false,
        }
    }

    pub fn question(&self) -> Option<&Question<Code>> {
        if let Op::Query(question) = &self.op { Some(question) } else { None }
    }
}
