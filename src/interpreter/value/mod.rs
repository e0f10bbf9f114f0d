//! What an expression stands for. A clone is cheap, and no value ever changes.

mod answers;
mod list;
mod number;
mod text;

pub use list::{Items, List, ListBuilder, Range};
pub use number::{Arithmetic, Number, Undefined};

use super::code::Function;
use crate::budget::Meter;
use crate::language::{Language, Result, Word};
use crate::queries::Rate;
use std::sync::Arc;

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    None,
    Truth(bool),
    Number(Number),
    /// Always a standard word.
    Word(Arc<Word>),
    Language(Arc<Language>),
    List(Arc<List>),
    /// A list that is not written out.
    Range(Arc<Range>),
    Rate(Arc<Rate>),
    /// Only a name has one.
    Function(Arc<Closure>),
}

/// A function, and the values that the names in it had at its definition.
pub struct Closure {
    pub function: Arc<Function>,
    pub captured: List,
}

/// What is known of a value before it is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Any,
    None,
    Truth,
    Number,
    /// A number that is known by its bounds.
    Rate,
    Word,
    Language,
    List,
    Function,
}

impl Kind {
    pub fn is_language(self) -> bool {
        matches!(self, Kind::Word | Kind::Language)
    }

    /// Whether a value of this kind may serve where one of another is wanted.
    pub fn may_be(self, wanted: Kind) -> bool {
        let is_unknown = self == Kind::Any || wanted == Kind::Any;
        is_unknown || self == wanted || (self.is_language() && wanted.is_language())
    }

    /// Of a value that has one of the two.
    pub fn or(self, other: Kind) -> Kind {
        match () {
            () if self == other => self,
            () if self.is_language() && other.is_language() => Kind::Language,
            () => Kind::Any,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Kind::Any => "a value",
            Kind::None => "`none`",
            Kind::Truth => "true or false",
            Kind::Number => "a number",
            Kind::Rate => "an estimate",
            Kind::Word => "a word",
            Kind::Language => "a language",
            Kind::List => "a list",
            Kind::Function => "a function",
        }
    }
}

impl Value {
    pub fn kind(&self) -> Kind {
        match self {
            Value::None => Kind::None,
            Value::Truth(_) => Kind::Truth,
            Value::Number(_) => Kind::Number,
            Value::Word(_) => Kind::Word,
            Value::Language(_) => Kind::Language,
            Value::List(_) | Value::Range(_) => Kind::List,
            Value::Rate(_) => Kind::Rate,
            Value::Function(_) => Kind::Function,
        }
    }

    /// Values of different kinds differ. `languages` decides for two that are not both words.
    pub fn equals(
        &self,
        other: &Value,
        meter: &mut Meter,
        languages: &impl Fn(&Value, &Value) -> Result<bool>,
    ) -> Result<bool> {
        meter.spend(1)?;
        Ok(match (self, other) {
            (Value::None, Value::None) => true,
            (Value::Truth(left), Value::Truth(right)) => left == right,
            (Value::Number(left), Value::Number(right)) => left == right,
            (Value::Word(left), Value::Word(right)) => {
                meter.spend(left.len() / 8)?;
                left == right
            }
            (Value::Range(left), Value::Range(right)) => {
                left == right || (left.is_empty() && right.is_empty())
            }
            _ if let Some((mut left, mut right)) = self.items().zip(other.items()) => loop {
                match (left.next(), right.next()) {
                    (Some(left), Some(right)) if left.equals(&right, meter, languages)? => {}
                    (left, right) => break left.is_none() && right.is_none(),
                }
            },
            _ => self.kind().is_language() && other.kind().is_language() && languages(self, other)?,
        })
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Value {
        Value::Truth(truth)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Value {
        Value::Number(number)
    }
}

impl From<Word> for Value {
    fn from(word: Word) -> Value {
        Value::Word(Arc::new(word.standardised()))
    }
}

impl From<Language> for Value {
    fn from(language: Language) -> Value {
        Value::Language(Arc::new(language))
    }
}
