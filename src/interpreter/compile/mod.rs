//! From a term and the values of its operands to a language, or to a word if it has only one.

mod helps;
mod regex;
mod term;
mod thompson;
mod words;

pub use helps::{
    assumed_alphabet, declaring, is_assumed_alphabet, is_unknown_letter, needs_alphabet,
};
pub use regex::language_of;
pub use term::{Assumption, Operator, Shape, Term, Times};

use super::amounts::{self, Bounds};
use super::mismatch::mismatch;
use super::value::{Kind, Value};
use crate::automata::{Alphabet, Repetition};
use crate::budget::{Budget, Cap, Exceeded};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::language::{Language, Limits};
use crate::platform::stack;
use num_bigint::BigUint;
use std::sync::Arc;
use thompson::Join;

type Compiled = Result<Language, Diagnostic>;

pub struct Compiler<'a> {
    pub operands: &'a [Value],
    /// The declared alphabet that is in force, which the result then has.
    pub supplied: Option<&'a Arc<Alphabet>>,
    pub source: &'a Source,
    pub warnings: &'a mut Vec<Diagnostic>,
    pub budget: &'a Budget,
}

impl Compiler<'_> {
    pub fn whole(&mut self, root: &Term) -> Compiled {
        let earlier = self.warnings.len();
        let compiled = self.language(root);
        let lacks_help =
            |warning: &Diagnostic| is_assumed_alphabet(warning) && warning.help().is_none();
        if let Some(place) =
            (earlier..self.warnings.len()).find(|&at| lacks_help(&self.warnings[at]))
        {
            self.warnings[place] = self.showing_an_alphabet(self.warnings[place].clone(), root);
        }
        compiled.map_err(|error| match self.supplied {
            Some(declared) if is_unknown_letter(&error) => self.narrowing(error, root, declared),
            _ if needs_alphabet(&error) => self.showing_an_alphabet(error, root),
            _ => error,
        })
    }

    fn language(&mut self, term: &Term) -> Compiled {
        if stack::is_low() {
            let compiled = stack::continue_on_new(|| self.language(term));
            return compiled.unwrap_or_else(|| Err(Exceeded::Stack.into()));
        }
        let compiled = match &term.value {
            _ if self.is_literal(term) => {
                self.literals(Join::Concatenation, std::slice::from_ref(term))
            }
            Shape::Union(parts) => self.joined(Join::Union, parts),
            Shape::Concatenation(parts) => self.joined(Join::Concatenation, parts),
            Shape::Filtered(first, filters) => {
                let first = self.language(first)?;
                let others =
                    filters.iter().map(|(filter, part)| Ok((*filter, self.language(part)?)));
                first.filtered(&others.collect::<Result<Vec<_>, Diagnostic>>()?)
            }
            Shape::Repeat(body, times) => match self.repetition(times)? {
                Some(times) => self.language(body)?.repeat(times.least, times.most),
                None => self.literals(Join::Union, &[]),
            },
            Shape::Apply(operator, parts) => self.apply(operator, parts, term.span),
            _ => self.operand(term),
        };
        compiled.map_err(|error| error.or_label(term.span, ""))
    }

    fn value(&self, term: &Term) -> &Value {
        match term.value {
            Shape::Operand(place) => &self.operands[place],
            _ => unreachable!("only an operand has a value"),
        }
    }

    /// A language whose words are already fixed, under the alphabet around it.
    fn operand(&self, term: &Term) -> Compiled {
        let Value::Language(language) = self.value(term) else {
            return Err(mismatch(self.value(term).kind(), Kind::Language, term.span, self.source));
        };
        let language = Language::clone(language).with_limits(Limits::sharing(self.budget));
        let Some(alphabet) = self.supplied else { return Ok(language) };
        language.under(alphabet).map_err(|error| match is_unknown_letter(&error) {
            true => error.label(term.span, "a word of this has it"),
            false => error,
        })
    }

    /// Whether it is made of regexes and words by the regular operators, so that Thompson's
    /// construction can build it in one piece.
    fn is_literal(&self, term: &Term) -> bool {
        term.parts().all(|part| match &part.value {
            Shape::Operand(place) => matches!(self.operands[*place], Value::Word(_)),
            Shape::Filtered(..) | Shape::Apply(..) => false,
            _ => true,
        })
    }

    fn joined(&mut self, join: Join, parts: &[Term]) -> Compiled {
        let (mut languages, mut rest) = (Vec::new(), parts);
        while let Some(first) = rest.first() {
            let literals = rest.iter().take_while(|part| self.is_literal(part)).count();
            languages.push(match literals {
                0 => self.language(first)?,
                _ => self.literals(join, &rest[..literals])?,
            });
            rest = &rest[literals.max(1)..];
        }
        match join {
            Join::Union => Language::union_of(&languages),
            Join::Concatenation => Language::concatenation_of(&languages),
        }
    }

    fn apply(&mut self, operator: &Operator, parts: &[Term], span: Span) -> Compiled {
        let (parts, number) = parts.split_at(parts.len() - usize::from(operator.takes_number));
        let languages =
            parts.iter().map(|part| self.language(part)).collect::<Result<Vec<_>, _>>()?;
        let number = match number {
            [number] => amounts::natural(self.value(number), number.span, self.source)?,
            _ => BigUint::ZERO,
        };
        if let Some(assumption) = operator.assumes.filter(|_| self.supplied.is_none()) {
            let (assumed, label) = match assumption {
                Assumption::Ascii => {
                    ("`ascii` is", "the letters around it range from space to `~`")
                }
                Assumption::OwnLetters => {
                    ("the language's own letters are", "no edit brings in another")
                }
            };
            let warning = assumed_alphabet(assumed);
            if !self.warnings.iter().any(is_assumed_alphabet) {
                self.warnings.push(warning.label(span, label));
            }
        }
        (operator.apply)(&languages, number)
    }

    /// None if the counts run backwards.
    fn repetition(&self, times: &Times) -> Result<Option<Repetition>, Diagnostic> {
        let counts = match times {
            Times::Fixed(fixed) => return Ok(Some(*fixed)),
            Times::Computed(counts) => counts,
        };
        let value = |term: &Term| Ok((self.value(term).clone(), term.span));
        let Some(Bounds { least, most }) = amounts::bounds(&counts.value, value, self.source)?
        else {
            return Ok(None);
        };
        let capped = |count: BigUint| match Cap::Repetition.check(count) {
            Ok(count) => Ok(count as u32),
            Err(exceeded) => {
                Err(Diagnostic::from(exceeded).label(counts.span, "the limit is reached here"))
            }
        };
        Ok(Some(Repetition { least: capped(least)?, most: most.map(capped).transpose()? }))
    }
}
