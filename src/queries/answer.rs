//! What a query gives, as data that text, JSON and `assert` all read without knowing the query.

use super::Rate;
use crate::automata::{Alphabet, LetterSet};
use crate::chance::Rational;
use crate::counting::{Count, Fraction};
use crate::language::{Slice, Word, Words};
use num_bigint::BigUint;
use std::sync::Arc;

pub enum Answer {
    One(Box<Block>),
    /// They are printed as they are made. Without a cap, a terminal gets only the first.
    Words {
        words: Words,
        is_capped: bool,
    },
    Histogram(Vec<BigUint>, Slice),
    /// A row for each length of the slice, and a column for each k from that of the slice on.
    Table(Vec<Vec<BigUint>>, Slice),
    /// An answer that is no block, with the lines and fields of one.
    Annotated(Box<Answer>, Box<Block>),
}

#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    None,
    Truth(bool),
    Number(Count),
    Rational(Rational),
    Rate(Box<Rate>),
    Word(Word),
    /// Where its arches end, and the word.
    Arched(Vec<usize>, Word),
    Letters(Arc<Alphabet>, LetterSet),
    /// A generating function, and the number of letters, which bounds the rates in its factors.
    Function(Fraction, usize),
    /// The recurrence that a generating function stands for.
    Recurrence(Fraction),
    /// A generating function for a computer algebra system.
    Formula(Fraction),
    Text(String),
    /// Texts with commas between them.
    Members(Vec<String>),
    /// Rows of cells. As a value, it is the text that has them in columns.
    Grid(Vec<Vec<String>>),
    /// An array in JSON. In text, the items are written one after another.
    List(Vec<Value>),
    Record(Vec<(&'static str, Value)>),
}

/// Text and values that are written one after another.
pub type Sentence = Vec<Value>;

/// One value, and what goes with it.
#[derive(Clone, Default)]
pub struct Block {
    pub value: Value,
    /// For JSON, beside the value.
    pub fields: Vec<(&'static str, Value)>,
    /// For text: what stands in place of the value, and the labelled lines and remarks under it.
    pub headline: Option<Sentence>,
    pub lines: Vec<(&'static str, Value)>,
    pub remarks: Vec<Sentence>,
    /// For a failed assertion, where a remark or the witness does not say enough.
    pub evidence: Option<Sentence>,
}

impl Answer {
    pub fn of(value: impl Into<Value>) -> Answer {
        Block::of(value).into()
    }
}

impl From<Block> for Answer {
    fn from(block: Block) -> Answer {
        Answer::One(Box::new(block))
    }
}

impl Block {
    pub fn of(value: impl Into<Value>) -> Block {
        Block { value: value.into(), ..Block::default() }
    }

    /// A line of the text that is also a field of the JSON.
    pub fn detail(self, name: &'static str, value: impl Into<Value>) -> Block {
        let value = value.into();
        self.field(name, value.clone()).line(name, value)
    }

    pub fn field(mut self, name: &'static str, value: impl Into<Value>) -> Block {
        self.fields.push((name, value.into()));
        self
    }

    /// Left out if it has no value.
    pub fn line(mut self, label: &'static str, value: impl Into<Value>) -> Block {
        self.lines
            .extend(Some((label, value.into())).filter(|(_, value)| !matches!(value, Value::None)));
        self
    }

    pub fn headline(self, sentence: impl Into<Sentence>) -> Block {
        Block { headline: Some(sentence.into()), ..self }
    }

    pub fn remark(mut self, sentence: impl Into<Sentence>) -> Block {
        self.remarks.push(sentence.into());
        self
    }

    pub fn evidence(self, sentence: impl Into<Sentence>) -> Block {
        Block { evidence: Some(sentence.into()), ..self }
    }
}

macro_rules! values_from {
    ($($type:ty => $make:expr,)*) => {
        $(impl From<$type> for Value {
            fn from(value: $type) -> Value {
                $make(value)
            }
        })*
    };
}

values_from! {
    bool => Value::Truth,
    Count => Value::Number,
    BigUint => |number| Value::Number(Count::Finite(number)),
    usize => |number| BigUint::from(number).into(),
    Rational => Value::Rational,
    Word => Value::Word,
    String => Value::Text,
    &str => |text| String::from(text).into(),
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::None, Into::into)
    }
}
