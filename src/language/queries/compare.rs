//! `E == F` and `E <= F`, which compare the words alone, whatever the two alphabets are.

use crate::automata::{Alphabet, Filter, Relation, counterexample};
use crate::language::expression::{Expression, Goal, Kind};
use crate::language::{Language, Result, Word};
use std::sync::Arc;

/// One of the two languages of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The language whose method was called.
    Left,
    /// The other one.
    Right,
}

impl Language {
    /// `E == F`: the [`distinguishing_word`](Self::distinguishing_word), and the side that has it.
    ///
    /// ```
    /// # use kq::{Language, Side};
    /// let found = Language::regex("a+")?.distinguish(&Language::regex("a*")?)?;
    /// assert_eq!(found, Some(("".into(), Side::Right)));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn distinguish(&self, other: &Language) -> Result<Option<(Word, Side)>> {
        let Some(witness) = self.distinguishing_word(other)? else { return Ok(None) };
        let side = if self.accepts(&witness)? { Side::Left } else { Side::Right };
        Ok(Some((witness, side)))
    }

    /// `E == F`: a shortest word that only one of the two has, or `None` if they are equal.
    ///
    /// ```
    /// # use kq::Language;
    /// let (some, any) = (Language::regex("a+")?, Language::regex("a*")?);
    /// assert_eq!(some.distinguishing_word(&any)?, Some("".into()));
    /// assert_eq!(some.word_outside(&any)?, None);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn distinguishing_word(&self, other: &Language) -> Result<Option<Word>> {
        self.counterexample(Relation::Equal, other)
    }

    /// `E <= F`: a shortest word of this language that `other` lacks, or `None` if it has all.
    pub fn word_outside(&self, other: &Language) -> Result<Option<Word>> {
        self.counterexample(Relation::Included, other)
    }

    fn counterexample(&self, relation: Relation, other: &Language) -> Result<Option<Word>> {
        let (alphabet, budget) = (self.alphabet_beside(other)?, &self.limits.start());
        let has_product = self.is_worth_searching(budget)? | other.is_worth_searching(budget)?;
        let ids = if has_product {
            let sides = [self, other].map(|side| side.node(Goal::ALL_WORDS));
            let mut differences = Vec::new();
            for &[left, right] in relation.inclusions() {
                let (left, right) = (sides[left].clone(), sides[right].clone());
                if left.automaton().is_none_or(|automaton| !automaton.is_empty()) {
                    let filters = [(Filter::Intersection, left), (Filter::Difference, right)];
                    differences.push(Expression::conjunction(&alphabet, filters, budget)?);
                }
            }
            let either = match &differences[..] {
                [] => return Ok(None),
                [only] => only.clone(),
                _ => Expression::new(&alphabet, Kind::Union, differences, budget)?,
            };
            let lazy = if sides[0].has_product { self } else { other };
            lazy.searched(budget, |_, budget| either.shortest_word(budget))?
        } else {
            let words =
                |side: &Language| side.any_automaton()?.leaf.automaton_over(&alphabet, budget);
            counterexample(&words(self)?.nfa, relation, &words(other)?.nfa, budget)?
        };
        Ok(ids.map(|ids| Word::spelt(ids, &alphabet)))
    }

    /// The letters of both. The witness is chosen in a declared order, as far as there is one.
    fn alphabet_beside(&self, other: &Language) -> Result<Arc<Alphabet>> {
        // A letter with a name changes the order and how words are written, even if no word has it.
        for side in [self, other].into_iter().filter(|side| !side.frame().is_textual()) {
            side.settle_alphabet()?;
        }
        let (own, others) = (self.frame().runs(), other.frame().runs());
        Ok(Arc::new(match (self.declared_alphabet(), other.declared_alphabet()) {
            (Some(declared), _) if declared == other.frame() => return Ok(declared.clone()),
            (Some(_), _) => Alphabet::in_order(own.chain(others))?,
            (None, Some(_)) => Alphabet::in_order(others.chain(own))?,
            (None, None) => Alphabet::inferred(own.chain(others))?,
        }))
    }
}
