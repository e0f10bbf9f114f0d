//! A script as it was written: nothing in it has been looked up or worked out. No tree is deeper
//! than `Cap::Nesting`.

use super::Token;
use crate::language::Word;
use crate::queries::Sign;
use crate::sketch::Sketch;
use std::sync::Arc;

pub use super::question::{Amount, Letters, Question, Setting};
pub use super::regex::tree::{Class, Regex, RegexKind, walk as walk_regex};
pub use crate::diagnostic::{Span, Spanned};

pub type Text = Spanned<String>;
pub type Statement = Spanned<StatementKind>;

#[derive(Debug)]
pub enum StatementKind {
    /// A language to make current, or anything else to print.
    Value(Expr),
    Let(Definition),
    Automaton {
        name: Text,
        over: Option<Letters<Expr>>,
        sketch: Box<Sketch>,
    },
    Machine(Box<Machine>),
    For(Vec<Binding>, Vec<Statement>),
    /// Each branch with its condition. A last `else` has none.
    If(Vec<(Option<Expr>, Vec<Statement>)>),
    Break,
    Assert(Expr),
    Print(Vec<Expr>),
    Include(Expr),
    Save {
        path: Expr,
        subject: Option<Expr>,
    },
    Draw {
        path: Expr,
        subject: Option<Expr>,
    },
    Chart {
        path: Expr,
        chart: Chart,
        question: Box<Spanned<Question<Expr>>>,
    },
    Help(Option<Text>),
    Names,
    Quit,
    Broken(Box<Broken>),
}

/// A statement that did not parse, with the names in it.
#[derive(Debug, Default)]
pub struct Broken {
    /// As far as the lexer can tell, its name is that of a language or a word.
    pub is_language: bool,
    /// Its first token.
    pub head: Option<Token>,
    /// What it would define, whose uses are then no further errors.
    pub name: Option<Text>,
    pub parameters: Option<Vec<Text>>,
    /// Those of its `for`s.
    pub variables: Vec<Text>,
    /// Each other name, and each bare word that may be one.
    pub operands: Vec<Expr>,
    pub body: Vec<Statement>,
}

impl Broken {
    /// Whether the body is that of a machine, and so defines nothing.
    pub fn has_rules(&self) -> bool {
        self.head == Some(Token::Keyword("machine"))
    }
}

/// `let NAME = …`, `let NAME(…) = …`, or a line of a machine.
#[derive(Debug)]
pub struct Definition {
    pub name: Text,
    pub parameters: Option<Vec<Text>>,
    pub body: Expr,
}

#[derive(Debug)]
pub struct Machine {
    pub name: Text,
    pub parameters: Option<Vec<Text>>,
    pub over: Option<Letters<Expr>>,
    pub rules: Vec<Definition>,
}

/// `x in XS`.
#[derive(Debug)]
pub struct Binding {
    pub variable: Text,
    pub values: Expr,
}

/// The queries whose answers `draw` takes.
#[derive(Clone, Copy, Debug)]
pub enum Chart {
    Histogram,
    Table,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// The nodes on the longest way down.
    pub depth: usize,
}

/// A numeral, a name and a bare word are the text of their spans.
#[derive(Debug)]
pub enum ExprKind {
    Numeral,
    Name,
    /// A word without quotes, unless it is a name.
    Bare,
    /// A string, a named letter or `ε`.
    Word(Arc<Word>),
    Regex(Box<Regex>),
    Nothing,
    /// Operands and signs in the order of the text. The kinds of the operands decide how they group.
    Run(Vec<Spanned<Piece>>),
    Over(Box<(Expr, Letters<Expr>)>),
    List(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    /// The function's name, and its arguments.
    Call(Span, Vec<Argument>),
    Index(Box<[Expr; 2]>),
    Query(Box<Question<Expr>>),
    /// `a < b <= c`, with one sign fewer than sides.
    Comparison(Vec<Expr>, Vec<Spanned<Sign>>),
    Not(Box<Expr>),
    Logic(Connective, Vec<Expr>),
    /// The condition comes first.
    Conditional(Box<[Expr; 3]>),
    Try(Box<Expr>),
    Explain(Box<Expr>),
}

#[derive(Debug)]
pub enum Piece {
    Operand(Expr),
    Sign(Operator),
    /// `{2,5}`.
    Counts(Box<Amount<Expr>>),
}

/// A sign by its look, since its meaning is not known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Bar,
    Ampersand,
    Tilde,
    Question,
    Plus,
    Minus,
    Star,
    Caret,
    Slash,
    Div,
    Mod,
    Dots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

#[derive(Debug)]
pub enum Clause {
    For(Binding),
    If(Expr),
}

#[derive(Debug)]
pub struct Argument {
    /// Of an option, as in `format = "att"`.
    pub name: Option<Span>,
    pub value: Expr,
}

impl ExprKind {
    /// Visits the expressions directly under this one.
    pub fn for_parts<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        use ExprKind::*;
        match self {
            Numeral | Name | Bare | Word(_) | Regex(_) | Nothing => {}
            Run(pieces) => pieces.iter().for_each(|piece| match &piece.value {
                Piece::Operand(operand) => visit(operand),
                Piece::Counts(counts) => counts.parts().for_each(&mut visit),
                Piece::Sign(_) => {}
            }),
            Over(both) => [&both.0].into_iter().chain(both.1.part()).for_each(visit),
            List(parts) | Comparison(parts, _) | Logic(_, parts) => parts.iter().for_each(visit),
            Comprehension(item, clauses) => {
                visit(item);
                clauses.iter().for_each(|clause| match clause {
                    Clause::For(Binding { values: part, .. }) | Clause::If(part) => visit(part),
                });
            }
            Call(_, arguments) => arguments.iter().for_each(|argument| visit(&argument.value)),
            Index(parts) => parts.iter().for_each(visit),
            Conditional(parts) => parts.iter().for_each(visit),
            Query(question) => question.parts().for_each(visit),
            Not(inner) | Try(inner) | Explain(inner) => visit(inner),
        }
    }
}

impl StatementKind {
    /// Visits the names that stay defined after it.
    pub fn for_definitions<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        use StatementKind::*;
        let mut inside = |body: &'a [Statement]| {
            body.iter().for_each(|statement| statement.value.for_definitions(visit));
        };
        match self {
            Let(Definition { name, .. }) | Automaton { name, .. } => visit(&name.value),
            Machine(machine) => visit(&machine.name.value),
            For(_, body) => inside(body),
            If(branches) => branches.iter().for_each(|(_, body)| inside(body)),
            Broken(broken) => {
                inside(if broken.has_rules() { &[] } else { &broken.body });
                broken.name.iter().for_each(|name| visit(&name.value));
            }
            _ => {}
        }
    }
}
