//! Terms that need no automaton: words that are joined, repeated or reversed, and reversed lists.

use super::{Compiler, Shape, Term, Times};
use crate::automata::LetterId;
use crate::budget::Growth;
use crate::interpreter::value::{Kind, ListBuilder, Value};
use crate::language::{Result, Word};
use crate::syntax::ast::Amount;
use std::sync::Arc;

impl Term {
    /// Whether it has one word, given which of its operands are words and which are single numbers.
    pub fn is_word(
        &self,
        is_word: impl Fn(usize) -> bool,
        is_number: impl Fn(usize) -> bool,
    ) -> bool {
        self.parts().all(|part| match &part.value {
            Shape::Word(_) | Shape::Concatenation(_) => true,
            Shape::Operand(place) => is_word(*place),
            Shape::Repeat(_, Times::Computed(counts)) => {
                matches!(counts.value, Amount::One(Term { value: Shape::Operand(place), .. }) if is_number(place))
            }
            Shape::Apply(operator, _) => operator.name == "reverse",
            _ => false,
        })
    }

    /// The operand of a term that only reverses it, and whether it does so an odd number of times.
    pub fn reversed_operand(&self) -> Option<(usize, bool)> {
        let (mut term, mut is_reversed) = (self, false);
        loop {
            match &term.value {
                Shape::Operand(place) => return Some((*place, is_reversed)),
                Shape::Apply(operator, parts) if operator.name == "reverse" => term = &parts[0],
                _ => return None,
            }
            is_reversed ^= true;
        }
    }
}

impl Compiler<'_> {
    /// A word or a list if the term is one, and otherwise its language.
    pub fn simplest(&mut self, term: &Term) -> Result<Value> {
        let operands = self.operands;
        let has = |kind| move |place: usize| operands[place].kind() == kind;
        if term.is_word(has(Kind::Word), has(Kind::Number)) {
            return Ok(Value::Word(
                self.word(term).map_err(|error| error.or_label(term.span, ""))?,
            ));
        }
        let Some((place, is_reversed)) =
            term.reversed_operand().filter(|&(at, _)| has(Kind::List)(at))
        else {
            return Ok(self.whole(term)?.into());
        };
        let mut list =
            ListBuilder::extending(self.operands[place].clone(), self.budget)?.into_list()?;
        if is_reversed {
            list.items.reverse();
        }
        Ok(Value::List(Arc::new(list)))
    }

    fn word(&self, term: &Term) -> Result<Arc<Word>> {
        let admit = |length: usize| {
            if length > 4096 {
                self.budget.poll(Growth::Values)?;
            }
            self.budget.admit::<[LetterId; 2]>(length, Growth::Values)
        };
        Ok(Arc::new(match &term.value {
            Shape::Word(word) => return Ok(word.clone()),
            Shape::Operand(place) if let Value::Word(word) = &self.operands[*place] => {
                return Ok(word.clone());
            }
            Shape::Concatenation(parts) => {
                let mut words = Vec::with_capacity(parts.len());
                for part in parts {
                    words.push(self.word(part)?);
                }
                admit(words.iter().map(|word| word.len()).sum())?;
                Word::joined(&words)
            }
            Shape::Repeat(body, times) => {
                let word = self.word(body)?;
                let times = self.repetition(times)?.map_or(0, |times| times.least as usize);
                admit(word.len().saturating_mul(times))?;
                word.respelt(word.ids.repeat(times))
            }
            Shape::Apply(_, parts) => {
                let word = self.word(&parts[0])?;
                admit(word.len())?;
                word.respelt(word.ids.iter().rev().copied().collect())
            }
            _ => unreachable!("`is_word` admits no other shape"),
        }))
    }
}
