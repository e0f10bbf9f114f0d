//! A script as it was written, with spans. No tree is deeper than `Cap::Nesting`.

use crate::automata::{CharClass, Letter, Repetition};
use crate::diagnostic::Span;
use crate::sketch::Sketch;
use num_bigint::BigUint;

#[derive(Clone, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

pub type Number = Spanned<BigUint>;
pub type Text = Spanned<String>;
pub type Expr = Spanned<ExprKind>;
pub type Regex = Spanned<RegexKind>;
pub type Statement = Spanned<StatementKind>;

#[derive(Clone, Debug)]
pub enum StatementKind {
    Language(Expr),
    Let(Text, Expr),
    Automaton { name: Text, over: Option<Spanned<AlphabetSpec>>, sketch: Sketch },
    Query(Query),
    Assert(Assertion),
    Include(Text),
    Save { path: Text, subject: Option<Expr> },
    Draw { path: Text, subject: Option<Expr> },
    Help(Option<Text>),
    Names,
    Quit,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Regex(Box<Regex>),
    /// A string, a named letter or `ε`.
    Word(Vec<Spanned<Letter>>),
    Name(String),
    Empty,
    Load {
        path: Text,
        format: Option<Box<Text>>,
        epsilon: Option<Box<Text>>,
    },
    Union(Vec<Expr>),
    /// `E & F - G …`, from the left.
    Filtered(Box<Expr>, Vec<(Filter, Expr)>),
    Concatenation(Vec<Expr>),
    Complement(Box<Expr>),
    Repeat(Box<Expr>, Repetition),
    Call(Function, Box<Expr>),
    Universal(Box<Expr>, Number),
    Over(Box<Expr>, Box<Spanned<AlphabetSpec>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    Intersection,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Reverse,
    Minimal,
    Subsequences,
    Supersequences,
}

/// Anchors, groups, laziness and `(?i)` are resolved by the parser.
#[derive(Clone, Debug)]
pub enum RegexKind {
    /// `∅`.
    Nothing,
    /// A letter that must be in Σ.
    Char(char),
    /// Cut down to Σ.
    Class(CharClass),
    /// With no parts, the empty word.
    Concatenation(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat(Box<Regex>, Repetition),
}

#[derive(Clone, Debug)]
pub enum AlphabetSpec {
    /// `[a-z]` or `ascii`: in code point order. The class needs no alphabet itself.
    Class(CharClass),
    /// `"cba"` or `{open, close}`: in the order given, perhaps with repeats.
    Letters(Vec<Letter>),
}

#[derive(Clone, Debug)]
pub enum Word {
    /// One letter of Σ if it names one, else a letter for each character.
    Bare(String),
    /// A string, named letters or `ε`.
    Letters(Vec<Spanned<Letter>>),
}

#[derive(Clone, Debug)]
pub enum Length {
    Exactly(BigUint),
    AtMost(BigUint),
    Between(BigUint, BigUint),
    Any,
}

/// `M1..M2`, or one number as both ends.
pub type NumberRange = Spanned<(BigUint, BigUint)>;

/// The parser has checked that each is allowed on its query, and given once.
#[derive(Clone, Debug, Default)]
pub struct Modifiers {
    pub perfect: Option<Span>,
    pub paths: Option<Span>,
    pub shortlex: Option<Span>,
    pub modulus: Option<Number>,
    pub take: Option<Number>,
    pub seed: Option<Number>,
}

#[derive(Clone, Debug)]
pub struct Query {
    pub question: Question,
    pub modifiers: Modifiers,
    /// `in EXPR`, or the operand of `univ EXPR`.
    pub subject: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Question {
    Univ,
    UnivMin,
    UnivMax,
    Esu(Number),
    Asu(Number),
    Shortest(Number),
    Count(Spanned<Length>, Number),
    Rank(Spanned<Word>, Option<Spanned<Length>>, Option<Number>),
    Unrank(Number, Spanned<Length>, Number),
    List(Spanned<Length>, Number),
    Sample(Spanned<Length>, Number),
    Histogram(Number),
    Table(NumberRange, NumberRange),
    Genfun(Number),
    Accepts(Spanned<Word>),
    Arches(Spanned<Word>),
    /// Only `==`, `!=` and `<=`.
    Compare(Expr, Comparison, Expr),
    Info,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug)]
pub struct Assertion {
    /// After `not`.
    pub negated: bool,
    pub query: Query,
    pub expected: Option<(Comparison, Spanned<Expected>)>,
}

#[derive(Clone, Debug)]
pub enum Expected {
    Number(BigUint),
    Infinite,
    None,
    Boolean(bool),
    /// A string, named letters or `ε`.
    Word(Vec<Spanned<Letter>>),
}
