//! A query's written arguments as those of `Language`'s methods, and its errors at their places.

use super::{Answer, Arguments, Given, Modifier, Operand, Operands, Query, Value};
use crate::budget::{Cap, Exceeded, Growth};
use crate::diagnostic::{Diagnostic, Leeway, Span};
use crate::language::{Error, Language, Result, Slice, Word};
use num_bigint::BigUint;

/// A query that is being put to a language.
pub struct Call<'a> {
    pub query: &'static Query,
    pub arguments: &'a Arguments,
    pub language: &'a Language,
    /// Only a person reads remarks, so an assertion or JSON need not pay for them.
    pub wants_remarks: bool,
    pub warnings: &'a mut Vec<Diagnostic>,
}

impl Call<'_> {
    pub fn answer(self) -> Result<Answer> {
        let answer = self.query.answer;
        self.put(answer)
    }

    /// Puts the arguments to another method than the query's own.
    pub fn put<T>(self, method: fn(&mut Call) -> Result<T>) -> Result<T> {
        self.language.settle_alphabet()?;
        let language = &match self.arguments.given(Modifier::Of) {
            Some(Given { operand: Operand::Letters(letters), span, .. }) => {
                self.language.requiring_all(letters).map_err(|error| error.label(*span, ""))?
            }
            _ => self.language.clone(),
        };
        let mut call = Call { language, ..self };
        method(&mut call).map_err(|error| call.explained(error))
    }

    pub fn k(&self) -> BigUint {
        self.arguments.k.clone().unwrap_or_default()
    }

    pub fn last_k(&self) -> BigUint {
        self.arguments.last_k.clone().unwrap_or_default()
    }

    /// A number too large for its type is as good as the largest, which no run reaches.
    pub fn number(&self, modifier: Modifier) -> Option<u64> {
        self.arguments.number(modifier).map(|number| saturated(&number.value))
    }

    pub fn lengths(&self) -> Option<(u64, u64)> {
        let (first, last) = self.arguments.length.as_ref()?.value.as_ref()?;
        Some((saturated(first), saturated(last)))
    }

    pub fn slice(&self) -> Slice {
        self.slice_of(self.lengths(), self.k())
    }

    pub fn slice_of(&self, lengths: Option<(u64, u64)>, k: BigUint) -> Slice {
        let all = lengths.map_or(Slice::any_length(), |(first, last)| Slice::lengths(first..=last));
        self.arguments.modifiers.iter().fold(all.universal(k), |slice, given| {
            match given.modifier {
                Modifier::Perfect => slice.perfect(),
                Modifier::Paths => slice.paths(),
                Modifier::Shortlex => slice.shortlex(),
                Modifier::Mod => slice.modulo(self.number(Modifier::Mod).unwrap_or_default()),
                _ => slice,
            }
        })
    }

    pub fn word(&self) -> Word {
        let written = self.arguments.word.as_ref();
        written.map(|word| word.read(self.language.alphabet())).unwrap_or_default()
    }

    /// Where a letter of the word was written.
    pub fn span_of_letter(&self, place: usize) -> Option<Span> {
        Some(self.arguments.word.as_ref()?.span_of_letter(place, self.language.alphabet()))
    }

    /// A word with its arches marked.
    pub fn arched(&self, word: Word) -> Result<Value> {
        Ok(Value::Arched(self.language.factorise(&word)?.ends, word))
    }

    /// Points an error at the argument that it is about.
    fn explained(&self, error: Diagnostic) -> Diagnostic {
        let has_k = self.k().max(self.last_k()) > BigUint::ZERO;
        let error = error.with_remedies(|remedies| remedies.k = has_k);
        let error = match self.leeway() {
            Some(leeway) if error.labels().is_empty() => error.advised(&leeway),
            _ => error,
        };
        let arguments = self.arguments;
        let length = arguments.length.as_ref().map(|length| length.span);
        let (span, label) = match error.cause() {
            Some(&Error::UnknownLetter { place: Some(place), .. }) => {
                (self.span_of_letter(place), "this letter")
            }
            Some(Error::PastEnd { .. }) => {
                (arguments.rank.as_ref().map(|rank| rank.span), "past the end")
            }
            Some(Error::TooFewWords(_)) => {
                (arguments.number(Modifier::Take).map(|number| number.span), "too many")
            }
            Some(Error::InfiniteSample | Error::InfiniteOrder | Error::EndlessChances) => {
                (length, "infinitely many words")
            }
            Some(Error::NoPaths) => (arguments.given(Modifier::Paths).map(|given| given.span), ""),
            Some(Error::BadDigits) => (arguments.number(Modifier::Digits).map(|it| it.span), ""),
            Some(Error::BadModulus) => {
                (arguments.number(Modifier::Mod).map(|number| number.span), "")
            }
            Some(Error::Limit(Exceeded::Cap(Cap::CountLength))) => (length, ""),
            Some(Error::Limit(limit)) if self.could_take(Modifier::Digits, limit) => {
                return error.with_more_help("`digits 12` gives the first digits for far less");
            }
            Some(Error::Limit(limit)) if self.could_take(Modifier::Mod, limit) => {
                return error.with_more_help(
                    "`mod N`, as in `mod 10^9+7`, gives the remainder for far less",
                );
            }
            _ => (None, ""),
        };
        span.into_iter().fold(error, |error, span| error.label(span, label))
    }

    /// Of a query about one slice. The K that `rank` takes from its word may be any.
    fn leeway(&self) -> Option<Leeway> {
        let Arguments { k, rank, .. } = self.arguments;
        let is_k_given = match self.query.operands {
            Operands::Slice | Operands::RankAndSlice => true,
            Operands::WordAndSlice => k.is_some(),
            _ => return None,
        };
        let has_short_words =
            self.lengths().is_none_or(|(first, _)| first <= Cap::WordLength.most());
        Some(Leeway {
            k: !is_k_given || self.k().bits() > 0,
            lengths: self.lengths().is_some(),
            rank: rank.as_ref().is_some_and(|rank| rank.value.bits() > 0)
                && self.arguments.has(Modifier::Shortlex)
                && has_short_words,
        })
    }

    /// Whether a modifier that shortens the answer would help.
    fn could_take(&self, modifier: Modifier, limit: &Exceeded) -> bool {
        let is_of_digits = match limit {
            Exceeded::Time { growth, .. } | Exceeded::Memory { growth, .. } => {
                matches!(growth, Growth::Table | Growth::Digits)
            }
            other => matches!(other, Exceeded::Cap(Cap::CountDigits | Cap::Steps)),
        };
        is_of_digits && self.query.modifiers.contains(&modifier) && !self.arguments.has(modifier)
    }
}

fn saturated(number: &BigUint) -> u64 {
    u64::try_from(number).unwrap_or(u64::MAX)
}
