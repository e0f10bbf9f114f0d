//! Puts a query, with the values of its arguments, to its language.

use super::query_fixes::with_fixes;
use super::{Evaluator, TASK, given_up};
use crate::automata::Alphabet;
use crate::chance::Rational;
use crate::diagnostic::{Span, Spanned, excerpt, show};
use crate::interpreter::Current;
use crate::interpreter::amounts::{self, Bounds};
use crate::interpreter::code::{Code, Op};
use crate::interpreter::codes::{AMBIGUOUS_WORD, NO_LANGUAGE};
use crate::interpreter::mismatch::not_whole;
use crate::interpreter::value::{Kind, Number, Value};
use crate::language::{Error, Language, Limits, Result, Slice, Word};
use crate::queries::{self, Answer, Arguments, Block, Call, Given, Operand, Operands, WrittenWord};
use crate::syntax::ast::{Amount, Question, Setting};
use num_bigint::BigUint;
use std::sync::Arc;

impl Evaluator<'_> {
    /// The value, and the answer that it is from if that is no list.
    pub(super) fn answered(
        &mut self,
        question: &Question<Code>,
        span: Span,
    ) -> Result<(Value, Option<Block>)> {
        Ok(match self.ask(question, span, false)? {
            Answer::One(block) => {
                (Value::of_field(block.value.clone(), self.budget)?, Some(*block))
            }
            Answer::Words { mut words, .. } if question.kind() == Kind::Word => {
                (words.next().transpose()?.map_or(Value::None, Value::from), None)
            }
            several => (Value::of_answer(several, self.budget)?, None),
        })
    }

    pub fn ask(
        &mut self,
        question: &Question<Code>,
        span: Span,
        wants_remarks: bool,
    ) -> Result<Answer> {
        let answer = self.put(question, span, wants_remarks, |call| call.answer())?;
        Ok(answer.unwrap_or(Answer::Table(Vec::new(), Slice::length(0))))
    }

    /// Gives nothing for a table with a range that runs backwards.
    pub fn put<T>(
        &mut self,
        question: &Question<Code>,
        span: Span,
        wants_remarks: bool,
        method: impl FnOnce(Call) -> Result<T>,
    ) -> Result<Option<T>> {
        self.spend(TASK)?;
        let outcome = self.adopting(None, |this| {
            let (arguments, is_backwards) = this.arguments(question)?;
            let mut language = this.subject(question, &arguments, span)?;
            let alphabet = language.settle_alphabet()?.clone();
            if is_backwards && question.query.operands == Operands::Ranges {
                return Ok(None);
            } else if is_backwards {
                language = this.without_words()?.under(&alphabet)?;
            }
            let earlier = this.warnings.len();
            let (query, arguments, warnings) = (question.query, &arguments, &mut this.warnings);
            let answer =
                method(Call { query, arguments, language: &language, wants_remarks, warnings });
            for place in earlier..this.warnings.len() {
                this.warnings[place] =
                    with_fixes(this.warnings[place].clone(), question, span, this.source());
            }
            answer.map(Some).map_err(|error| with_fixes(error, question, span, this.source()))
        });
        outcome.map_err(|error| error.or_label(span, ""))
    }

    fn without_words(&self) -> Result<Language> {
        Language::words_within([] as [Word; 0], Limits::sharing(self.budget))
    }

    fn subject(
        &mut self,
        question: &Question<Code>,
        arguments: &Arguments,
        span: Span,
    ) -> Result<Language> {
        if let Some(subject) = &question.subject {
            return Ok(self.named_subject(Some(subject), span)?.language);
        }
        let passes_words = question
            .word
            .as_ref()
            .is_some_and(|word| !word.is_fixed() && !matches!(word.op, Op::Bare(_)));
        match &arguments.word {
            Some(word)
                if question.query.operands == Operands::LoneWord
                    && self.state.current(passes_words).is_none()
                    && !self.state.has_lost_current =>
            {
                let letters = Alphabet::inferred(word.read(&Alphabet::default()).iter())?;
                let letters = self.over.clone().unwrap_or(Arc::new(letters));
                self.budgeted(&Language::word("")?).under(&letters)
            }
            _ => Ok(self.current(passes_words, span)?.language),
        }
    }

    /// With `passes_words`, the one before any definitions of single words.
    pub fn current(&mut self, passes_words: bool, asker: Span) -> Result<Current<Language>> {
        let Some(Current { language, name }) = self.state.current(passes_words) else {
            if self.state.has_lost_current {
                return Err(given_up());
            }
            let text = show::snippet(self.source().slice(asker)).unwrap_or("…");
            let or_which = if text == "it" {
                String::new()
            } else {
                format!(", or say which: `{text} in /(a|b)*abb/`")
            };
            let error =
                NO_LANGUAGE.says("there is no language yet").label(asker, "this needs a language");
            return Err(error.with_help(format!("first give one, such as `/(a|b)*abb/`{or_which}")));
        };
        Ok(Current {
            language: language.as_language(&Limits::sharing(self.budget))?,
            name: name.clone(),
        })
    }

    /// And whether a range among them runs backwards.
    fn arguments(&mut self, question: &Question<Code>) -> Result<(Arguments, bool)> {
        let (mut arguments, mut is_backwards) = (Arguments::default(), false);
        arguments.word = question.word.as_ref().map(|word| self.written_word(word)).transpose()?;
        arguments.rank = question.rank.as_ref().map(|rank| self.natural(rank)).transpose()?;
        let takes_ranges = question.query.operands == Operands::Ranges;
        if let Some(length) = &question.length {
            let is_one = question.query.operands == Operands::Length;
            let value = match self.bounds(length, is_one, takes_ranges || is_one)? {
                Some(Bounds { least, most }) => most.map(|most| (least, most)),
                None => {
                    is_backwards = true;
                    Some(Default::default())
                }
            };
            arguments.length = Some(Spanned { value, span: length.span });
        }
        if let Some(k) = &question.k {
            let bounds = self.bounds(k, !takes_ranges, true)?;
            is_backwards |= bounds.is_none();
            if let Some(Bounds { least, most }) = bounds {
                (arguments.k, arguments.last_k) = (Some(least), most.filter(|_| takes_ranges));
            }
        }
        for Spanned { value: (modifier, setting), span } in &question.modifiers {
            let operand = match setting {
                Setting::None => Operand::None,
                Setting::Number(level) if *modifier == queries::Modifier::Quantile => {
                    Operand::Level(self.level(level)?)
                }
                Setting::Source(source) => {
                    let value = self.value(source)?;
                    Operand::Source(self.as_language(value, source, None)?)
                }
                Setting::Number(number) => Operand::Number(self.natural(number)?),
                Setting::Letters(letters) => Operand::Letters(self.letters(letters)?),
                Setting::Weights(weights) => {
                    let weights = weights
                        .iter()
                        .map(|(letters, weight)| Ok((letters.clone(), self.weight(weight)?)));
                    Operand::Weights(weights.collect::<Result<_>>()?)
                }
            };
            arguments.modifiers.push(Given { modifier: *modifier, span: *span, operand });
        }
        Ok((arguments, is_backwards))
    }

    /// Only all lengths together may be without an end, and not where `needs_end`.
    fn bounds(
        &mut self,
        amount: &Spanned<Amount<Code>>,
        is_one: bool,
        needs_end: bool,
    ) -> Result<Option<Bounds>> {
        if let (Amount::One(only), true) = (&amount.value, is_one) {
            let only = self.natural(only)?.value;
            return Ok(Some(Bounds { least: only.clone(), most: Some(only) }));
        }
        let source = self.source().clone();
        match amounts::bounds(&amount.value, |code| Ok((self.value(code)?, code.span)), &source)? {
            Some(Bounds { least, most: None }) if needs_end || least != BigUint::ZERO => {
                Err(not_whole(&Number::Infinite, false, amount.span, &source))
            }
            bounds => Ok(bounds),
        }
    }

    pub fn natural(&mut self, code: &Code) -> Result<queries::Number> {
        let value = amounts::natural(&self.value(code)?, code.span, self.source())?;
        Ok(Spanned { value, span: code.span })
    }

    fn weight(&mut self, code: &Code) -> Result<Rational> {
        let value = self.value(code)?;
        let number = amounts::number(&value, code.span, self.source())?;
        number.size().filter(|_| !number.is_negative()).ok_or_else(|| {
            let help = "weights are from 0 up, as in `weights {a: 0.7, [bc]: 3/20}`";
            not_whole(number, false, code.span, self.source()).with_help(help)
        })
    }

    fn level(&mut self, code: &Code) -> Result<Rational> {
        let value = self.value(code)?;
        let number = amounts::number(&value, code.span, self.source())?;
        let level = number.size().filter(|size| !number.is_negative() && *size <= 1u8.into());
        level.ok_or_else(|| crate::Diagnostic::from(Error::BadLevel).label(code.span, ""))
    }

    pub fn written_word(&mut self, code: &Code) -> Result<Spanned<WrittenWord>> {
        let value = match &code.op {
            Op::Bare(text) => WrittenWord::Bare(text.to_string()),
            Op::Constant(Value::Word(word)) => WrittenWord::Quoted(word.clone()),
            _ => {
                let value = self.value(code)?;
                WrittenWord::Computed(self.as_word(&value, code).map_err(
                    |error| match code.op {
                        Op::Global(_) | Op::Local(_) | Op::Captured(_)
                            if error.cause().is_none() =>
                        {
                            ambiguous_word(self.source().slice(code.span), value.kind(), code.span)
                        }
                        _ => error,
                    },
                )?)
            }
        };
        Ok(Spanned { value, span: code.span })
    }
}

/// For a bare word that is the name of something else than a word.
pub fn ambiguous_word(written: &str, kind: Kind, span: Span) -> crate::Diagnostic {
    let name = excerpt(written);
    let other_way = match kind {
        Kind::Language => format!("; to ask about the language, end the query with `in {name}`"),
        Kind::Number => format!("; for the numeral, `text({name})`"),
        _ => String::new(),
    };
    let error = AMBIGUOUS_WORD
        .says(format!("`{name}` names {}, but a word belongs here", kind.noun()))
        .label(span, "a defined name")
        .with_help(format!("for the word, write `\"{name}\"`{other_way}"))
        .with_fix(span, format!("\"{written}\""));
    if kind == Kind::Number { error.with_fix(span, format!("text({written})")) } else { error }
}

impl<E> Question<E> {
    /// Of its value, unless that is `none`.
    pub fn kind(&self) -> Kind {
        match self.query.kind {
            queries::Kind::Truth => Kind::Truth,
            _ if self.has(queries::Modifier::Digits) => Kind::Rate,
            queries::Kind::Number | queries::Kind::NumberOrNone | queries::Kind::Rational => {
                Kind::Number
            }
            queries::Kind::Rate => Kind::Rate,
            queries::Kind::WordOrList if !self.has(queries::Modifier::Take) => Kind::Word,
            queries::Kind::Word | queries::Kind::WordOrNone => Kind::Word,
            queries::Kind::List | queries::Kind::WordOrList => Kind::List,
        }
    }
}
