//! Drives Thompson's construction over regexes, words and the regular operators.

use super::regex::{self, Lowering};
use super::{Compiled, Compiler, Shape, Term};
use crate::automata::{Alphabet, Fragment, LabelId, NfaBuilder};
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::{Diagnostic, Span};
use crate::interpreter::letters::Mentioned;
use crate::interpreter::value::Value;
use crate::language::{Error, Language, Origin, Word};
use crate::patterns;
use crate::queries::span_of_letter;
use crate::syntax::ast::Regex;
use std::sync::Arc;

type Built = Result<Fragment, Diagnostic>;

#[derive(Clone, Copy)]
pub enum Join {
    Union,
    Concatenation,
}

impl Compiler<'_> {
    /// The letters that are written in `terms`, and those of their operands.
    pub(super) fn mentioned_letters(&self, terms: &[Term]) -> Limited<Alphabet> {
        let mut mentioned = Mentioned::default();
        for part in terms.iter().flat_map(Term::parts) {
            match &part.value {
                Shape::Word(word) => word.iter().for_each(|letter| mentioned.add_letter(&letter)),
                Shape::Regex(regex) => mentioned.add_class(&regex::letters_of(regex)),
                Shape::Containing(regex) => mentioned.add_class(&regex::padding_of(regex)),
                Shape::Operand(place) => match &self.operands[*place] {
                    Value::Word(word) => {
                        word.iter().for_each(|letter| mentioned.add_letter(&letter))
                    }
                    Value::Language(language) => mentioned.runs.extend(language.frame().runs()),
                    _ => {}
                },
                _ => {}
            }
        }
        mentioned.alphabet()
    }

    /// Not inlined, to keep the builder out of the frames of the caller's recursion.
    #[inline(never)]
    pub(super) fn literals(&mut self, join: Join, parts: &[Term]) -> Compiled {
        let alphabet = match self.supplied {
            Some(declared) => declared.clone(),
            None => Arc::new(self.mentioned_letters(parts)?),
        };
        let (is_declared, budget) = (self.supplied.is_some(), self.budget);
        let Compiler { operands, supplied, source, .. } = *self;
        let counts = Compiler { operands, supplied, source, warnings: &mut Vec::new(), budget };
        let mut construction = Construction {
            builder: NfaBuilder::new(alphabet.len(), budget),
            alphabet: &alphabet,
            lowering: Lowering::new(
                &alphabet,
                is_declared,
                self.warnings,
                budget.meter(Growth::Automaton),
            ),
            compiler: &counts,
            has_paths: true,
            budget,
        };
        let whole = construction.joined(join, parts)?;
        let origin = if construction.has_paths { Origin::Composed } else { Origin::Derived };
        let nfa = Arc::new(construction.builder.finish_fragment(whole)?);
        Ok(Language::new(alphabet, is_declared, nfa, origin, budget)?)
    }
}

struct Construction<'a> {
    builder: NfaBuilder<'a>,
    alphabet: &'a Arc<Alphabet>,
    lowering: Lowering<'a>,
    /// For the values of the operands.
    compiler: &'a Compiler<'a>,
    has_paths: bool,
    budget: &'a Budget,
}

impl<'a> Construction<'a> {
    fn term(&mut self, term: &'a Term) -> Built {
        let built = match &term.value {
            Shape::Regex(regex) | Shape::Containing(regex) => self.regex(term, regex),
            Shape::Word(word) => self.word(word, Some(term.span)),
            Shape::Union(parts) => self.joined(Join::Union, parts),
            Shape::Concatenation(parts) => self.joined(Join::Concatenation, parts),
            Shape::Repeat(body, times) => match self.compiler.repetition(times)? {
                Some(times) => {
                    let body = self.term(body)?;
                    self.builder.repetition(body, times).map_err(Into::into)
                }
                None => self.joined(Join::Union, &[]),
            },
            _ => match self.compiler.value(term) {
                Value::Word(word) => self.word(word, None),
                _ => unreachable!("the operands of a literal term are words"),
            },
        };
        built.map_err(|error| match super::is_unknown_letter(&error) {
            true => error.or_label(term.span, "a word of this has it"),
            false => error.or_label(term.span, ""),
        })
    }

    fn joined(&mut self, join: Join, parts: &'a [Term]) -> Built {
        let mut fragments = Vec::with_capacity(parts.len());
        for part in parts {
            fragments.push(self.term(part)?);
        }
        Ok(match join {
            Join::Union => self.builder.union(&fragments)?,
            Join::Concatenation => self.builder.concatenation(&fragments)?,
        })
    }

    /// `term` is `regex`, or `containing` of it.
    #[inline(never)]
    fn regex(&mut self, term: &Term, regex: &'a Regex) -> Built {
        let is_whole = matches!(term.value, Shape::Regex(_));
        let pattern = match is_whole {
            true => self.lowering.whole(regex)?,
            false => self.lowering.containing(regex, term.span)?,
        };
        let compiled = patterns::compile(pattern, &mut self.builder, self.alphabet, self.budget)
            .map_err(|refusal| regex::refused(refusal, regex, term.span))?;
        self.has_paths &= is_whole && compiled.has_paths;
        Ok(compiled.fragment)
    }

    /// `literal` is where the word is written out, if it is.
    #[inline(never)]
    fn word(&mut self, word: &Word, literal: Option<Span>) -> Built {
        let ids = word.ids_in(self.alphabet).map_err(|error| match (error.cause(), literal) {
            (Some(&Error::UnknownLetter { place: Some(place), .. }), Some(span)) => {
                error.label(span_of_letter(word, place, span), "this letter")
            }
            _ => error,
        })?;
        let labels: Vec<LabelId> =
            ids.into_iter().map(|id| self.builder.letter_label(id)).collect();
        Ok(self.builder.word(&labels)?)
    }
}
