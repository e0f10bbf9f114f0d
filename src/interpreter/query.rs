//! From a query as it was written to the question that a language is asked, and its answer.

use super::codes::{FOREIGN_WORD, INFINITE_SLICE, PAST_END};
use super::language::{self, Info, check_letters};
use super::letters::not_in;
use super::{Answer, Language, words};
use crate::automata::{Alphabet, Relation};
use crate::budget::{Budget, Cap, Exceeded, Limited};
use crate::counting::{Lengths, Order, Slice, Unit};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::syntax::ast::{Comparison, Length, Number, NumberRange, Query, Question, Spanned, Word};
use num_bigint::BigUint;
use num_traits::Zero;
use std::ops::RangeInclusive;
use std::sync::Arc;

type Answered<T = Answer> = Result<T, Diagnostic>;

/// What an answer is filed under.
pub fn command(question: &Question) -> &'static str {
    match question {
        Question::Univ | Question::UnivMin | Question::UnivMax => "univ",
        Question::Esu(_) => "esu",
        Question::Asu(_) => "asu",
        Question::Shortest(_) => "shortest",
        Question::Count(..) => "count",
        Question::Rank(..) => "rank",
        Question::Unrank(..) => "unrank",
        Question::List(..) => "list",
        Question::Sample(..) => "sample",
        Question::Histogram(_) => "histogram",
        Question::Table(..) => "table",
        Question::Genfun(_) => "genfun",
        Question::Accepts(_) => "accepts",
        Question::Arches(_) => "arches",
        Question::Compare(_, comparison, _) => sign(*comparison),
        Question::Info => "info",
    }
}

pub fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::AtMost => "<=",
        Comparison::Greater => ">",
        Comparison::AtLeast => ">=",
    }
}

pub fn compare(
    left: &Language,
    comparison: Comparison,
    right: &Language,
    budget: &Budget,
) -> Limited<(Arc<Alphabet>, Answer)> {
    let relation = match comparison {
        Comparison::AtMost => Relation::Included,
        _ => Relation::Equal,
    };
    let found = left.compare(relation, right, budget)?;
    let holds = found.witness.is_some() == (comparison == Comparison::NotEqual);
    Ok((found.alphabet, Answer::Comparison { holds, witness: found.witness }))
}

/// `arches` with no language, over the word's own letters.
pub fn arches_alone(word: &Spanned<Word>) -> Answered<(Arc<Alphabet>, Answer)> {
    let alphabet = Arc::new(words::own_letters(word)?);
    let answer = arches(word, &alphabet)?;
    Ok((alphabet, answer))
}

fn arches(word: &Spanned<Word>, alphabet: &Alphabet) -> Answered {
    let word = words::within(word, alphabet)?;
    check_letters(alphabet)?;
    Ok(Answer::Arches(word))
}

/// A query about one language.
pub struct Asked<'a> {
    pub query: &'a Query,
    pub language: &'a Language,
    /// An assertion is not shown, so it need not pay for details.
    pub is_shown: bool,
    pub budget: &'a Budget,
}

impl Asked<'_> {
    pub fn answer(&self, warnings: &mut Vec<Diagnostic>) -> Answered {
        let Asked { language, budget, query: Query { question, modifiers, .. }, .. } = *self;
        let (unit, modulus, order) = (self.unit()?, self.modulus()?, self.order());
        let perfect = modifiers.perfect.is_some();
        // No run lasts long enough to tell a larger `take` from this one.
        let take = modifiers.take.as_ref().map(|n| u64::try_from(&n.value).unwrap_or(u64::MAX));
        Ok(match question {
            Question::Univ => Answer::Univ {
                extremes: language.least(budget)?.zip(language.greatest(budget)?),
                unused: language.unused_letters(),
            },
            Question::UnivMin => Answer::UnivMin(language.least(budget)?),
            Question::UnivMax => Answer::UnivMax {
                greatest: language.greatest(budget)?,
                unused: language.unused_letters(),
            },
            Question::Esu(k) => Answer::Esu {
                witness: language.esu(&k.value, budget)?,
                unused: if k.value.is_zero() { Vec::new() } else { language.unused_letters() },
            },
            Question::Asu(k) => Answer::Asu(language.asu(&k.value, budget)?),
            Question::Shortest(k) => Answer::Word(language.shortest(&k.value, budget)?),
            Question::Count(length, k) => {
                Answer::Count(language.count(&self.slice(length, k)?, unit, modulus, budget)?)
            }
            Question::Rank(word, length, k) => self.rank(word, length.as_ref(), k.as_ref())?,
            Question::Unrank(rank, length, k) => {
                let word = language.unrank(&rank.value, &self.slice(length, k)?, order, budget);
                Answer::Word(Some(word.map_err(|error| match error.code() {
                    code if code == PAST_END.name => error.label(rank.span, "past the end"),
                    _ => at_infinite(error, length),
                })?))
            }
            Question::List(length, k) => {
                let words = language.list(&self.slice(length, k)?, order, budget);
                let most = take.and_then(|take| usize::try_from(take).ok()).unwrap_or(usize::MAX);
                let words = words.map_err(|error| at_infinite(error, length))?.take(most);
                Answer::Words { words: Box::new(words), uncapped: take.is_none() }
            }
            Question::Sample(length, k) => {
                let seed = modifiers.seed.as_ref().map(|seed| &seed.value);
                let words =
                    language.sample(&self.slice(length, k)?, take.unwrap_or(1), seed, budget);
                let words = words.map_err(|error| at_infinite(error, length))?;
                Answer::Words { words, uncapped: false }
            }
            Question::Histogram(m) => {
                Answer::Histogram(language.histogram(length(&m.value, m.span)?, unit, budget)?)
            }
            Question::Table(lengths, ks) => {
                let (lengths, ks) =
                    (length_range(lengths)?, ks.value.0.clone()..=ks.value.1.clone());
                let (first_length, first_k) = (*lengths.start(), ks.start().clone());
                let rows = language.table(lengths, ks, perfect, unit, modulus, budget)?;
                Answer::Table { first_length, first_k, rows }
            }
            Question::Genfun(k) => {
                Answer::Genfun(language.generating_function(&k.value, perfect, unit, budget)?)
            }
            Question::Accepts(word) => Answer::Accepts(self.accepts(word, warnings)?),
            Question::Arches(word) => arches(word, language.alphabet())?,
            Question::Info => {
                let Info { states, transitions, deterministic, finite } = language.info(budget)?;
                Answer::Info { states, transitions, deterministic, finite }
            }
            Question::Compare(..) => unreachable!("a comparison is about two languages"),
        })
    }

    fn unit(&self) -> Answered<Unit> {
        let Some(span) = self.query.modifiers.paths else { return Ok(Unit::Words) };
        self.language.counted_unit(Unit::Paths).map_err(|error| error.label(span, ""))?;
        Ok(Unit::Paths)
    }

    fn modulus(&self) -> Answered<Option<u64>> {
        let Some(number) = &self.query.modifiers.modulus else { return Ok(None) };
        language::modulus(&number.value).map(Some).map_err(|error| error.label(number.span, ""))
    }

    fn order(&self) -> Order {
        self.query.modifiers.shortlex.map_or(Order::Dictionary, |_| Order::Shortlex)
    }

    fn slice(&self, length: &Spanned<Length>, k: &Number) -> Answered<Slice> {
        let perfect = self.query.modifiers.perfect.is_some();
        Ok(Slice { lengths: lengths(length)?, k: k.value.clone(), perfect })
    }

    fn rank(
        &self,
        word: &Spanned<Word>,
        length: Option<&Spanned<Length>>,
        k: Option<&Number>,
    ) -> Answered {
        let (language, budget, unit) = (self.language, self.budget, self.unit()?);
        let word = words::within(word, language.alphabet())?;
        let own_length = Lengths::Between(word.len() as u64, word.len() as u64);
        let slice = Slice {
            lengths: length.map_or(Ok(own_length), lengths)?,
            k: match k {
                Some(k) => k.value.clone(),
                None => language.index_of(&word)?.into(),
            },
            perfect: self.query.modifiers.perfect.is_some(),
        };
        let rank = language.rank(&word, &slice, unit, self.order(), budget)?;
        let member = language.slice_has(&slice, &word, budget)?;
        let has_total = self.is_shown && slice.lengths != Lengths::Any;
        let total = match has_total.then(|| language.count(&slice, unit, None, budget)) {
            Some(Err(error)) if error.severity() == Severity::Limit => None,
            total => total.transpose()?,
        };
        Ok(Answer::Rank { rank, member, total, slice, unit })
    }

    fn accepts(&self, word: &Spanned<Word>, warnings: &mut Vec<Diagnostic>) -> Limited<bool> {
        let alphabet = self.language.alphabet();
        match words::spell(word, alphabet) {
            Ok(word) => self.language.accepts(&word, self.budget),
            Err(outside) => {
                let warning = FOREIGN_WORD.says(not_in(alphabet, &outside.value));
                warnings.push(warning.label(outside.span, "no word of the language has this"));
                Ok(false)
            }
        }
    }
}

fn at_infinite(error: Diagnostic, length: &Spanned<Length>) -> Diagnostic {
    let is_infinite = error.code() == INFINITE_SLICE.name;
    if is_infinite { error.label(length.span, "infinitely many words") } else { error }
}

fn length(number: &BigUint, span: Span) -> Answered<u64> {
    let too_long = |exceeded: Exceeded| Diagnostic::from(exceeded).label(span, "");
    Cap::CountLength.check(number).map_err(too_long)
}

fn length_range(ends: &NumberRange) -> Answered<RangeInclusive<u64>> {
    let (first, last) = &ends.value;
    Ok(length(first, ends.span)?..=length(last, ends.span)?)
}

fn lengths(written: &Spanned<Length>) -> Answered<Lengths> {
    let value = match written.value.clone() {
        Length::Any => return Ok(Lengths::Any),
        Length::Exactly(only) => (only.clone(), only),
        Length::AtMost(most) => (BigUint::ZERO, most),
        Length::Between(least, most) => (least, most),
    };
    let range = length_range(&Spanned { value, span: written.span })?;
    Ok(Lengths::Between(*range.start(), *range.end()))
}
