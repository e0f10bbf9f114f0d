//! The labels of `@NFA-bits`: formulas, whose letters are the assignments that they allow.
//!
//! A letter is named by its number, in which the variable `aN` counts 2^N. So `a2 & !a1` is the
//! letter `4` in every file over `a1` and `a2`, whichever it mentions first.

use super::formula::{Assignment, Formula, MOST_VARIABLES};
use super::keys::{Keys, mark_constant};
use super::tokens::Token;
use crate::automata::{Alphabet, Letter, LetterSet};
use crate::budget::{Cap, Growth, Limited};
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::support::CompactSort;
use std::borrow::Cow;
use std::ops::Range;

pub struct Bits<'a> {
    section: Span,
    /// In the order of their first mention, which is how the formulas number them.
    variables: Vec<Cow<'a, str>>,
    /// Whether the file lists its variables, so that there can be no other.
    is_closed: bool,
    epsilon: Formula,
    /// Numbered as the readings are.
    formulas: Vec<Formula>,
}

impl<'a> Bits<'a> {
    pub fn new(keys: &Keys<'a>) -> Result<Self, Diagnostic> {
        let mut bits = Bits {
            section: keys.section,
            variables: Vec::new(),
            is_closed: false,
            epsilon: Formula::constant(false),
            formulas: Vec::new(),
        };
        for variable in keys.alphabet.iter().flatten() {
            bits.variable(variable)?;
        }
        bits.is_closed = keys.alphabet.is_some();
        for formula in &keys.epsilons {
            let formula = bits.parse(formula.clone())?;
            bits.epsilon = bits.epsilon.or(&formula);
        }
        Ok(bits)
    }

    pub fn reading(&mut self, label: Vec<Token<'a>>) -> Result<u32, Diagnostic> {
        let formula = self.parse(label)?;
        self.formulas.push(formula);
        Ok(self.formulas.len() as u32 - 1)
    }

    /// Works out the letters, now that all the variables are known.
    pub fn finish(self, draft: &mut Draft) -> Result<(), Diagnostic> {
        let naming = Naming::of(&self.variables, self.is_closed);
        self.warn_of_missing(&naming, draft);
        let count = self.variables.len();
        let mut epsilon = self.epsilon.renumbered(&naming.ranks);
        if let Some(named) = draft.epsilon_label.and_then(|name| naming.assignment(name)) {
            epsilon = epsilon.or(&Formula::minterm(named, count));
        }
        let not_epsilon = epsilon.clone().negated();
        let mut meter = draft.budget.meter(Growth::Input);
        let (mut sets, mut range_count) = (Vec::new(), 0);
        for formula in self.formulas {
            let formula = formula.renumbered(&naming.ranks);
            let is_epsilon = !formula.clone().and(&epsilon).models(count, &mut meter)?.is_empty();
            let letters = formula.and(&not_epsilon).models(count, &mut meter)?;
            range_count += letters.len();
            // `Letters` takes a copy of them all.
            meter.admit::<Range<Assignment>>(range_count)?;
            sets.push((letters, is_epsilon));
        }
        let letters = Letters::union(sets.iter().flat_map(|(ranges, _)| ranges))?;
        let names = letters.iter().map(|letter| Letter::new(&naming.number(letter).to_string()));
        let readings =
            sets.into_iter().map(|(ranges, is_epsilon)| (letters.set(&ranges), is_epsilon));
        Ok(draft.resolve(Alphabet::in_order(names)?, readings.collect())?)
    }

    fn parse(&mut self, mut tokens: Vec<Token<'a>>) -> Result<Formula, Diagnostic> {
        tokens.iter_mut().for_each(mark_constant);
        Formula::parse(&tokens, |token| self.variable(token))
    }

    fn variable(&mut self, token: &Token<'a>) -> Result<u8, Diagnostic> {
        if let Some(known) = self.variables.iter().position(|name| *name == token.text) {
            return Ok(known as u8);
        }
        if self.is_closed {
            return Err(codes::MALFORMED
                .says(format!("the variable {} is not in `%Alphabet-enum`", ticked(&token.text)))
                .label(token.span, "not declared")
                .with_help("add it there, or write `%Alphabet-auto`"));
        }
        if self.variables.len() == MOST_VARIABLES {
            return Err(codes::UNSUPPORTED
                .says(format!("the formulas have more than {MOST_VARIABLES} variables"))
                .label(token.span, "one too many")
                .with_help("have Mata turn them into minterms, and write `@NFA-explicit`"));
        }
        self.variables.push(token.text.clone());
        Ok(self.variables.len() as u8 - 1)
    }

    /// A variable that no formula mentions is 0 in every letter, though any value may be meant.
    fn warn_of_missing(&self, naming: &Naming, draft: &mut Draft) {
        let message = match naming.exponents.windows(2).find(|two| two[0] + 1 < two[1]) {
            _ if self.is_closed || self.formulas.is_empty() => return,
            Some(two) => {
                format!("no formula mentions bit {}, so it is 0 in every letter", two[0] + 1)
            }
            None if self.variables.is_empty() => {
                "no formula mentions a variable, so the only letter is `0`".to_owned()
            }
            None => return,
        };
        let help =
            "to compare it with another file, list the variables, as in `%Alphabet-enum a0 a1`";
        draft.warn(codes::MISSING_VARIABLE, self.section, help, || message);
    }
}

/// How assignments get their numbers.
struct Naming {
    /// For each variable, in the order of mention, how many count less.
    ranks: Vec<u8>,
    /// By rank, the power of two that a variable counts.
    exponents: Vec<u32>,
}

impl Naming {
    /// Variables that are not one stem with numbers count 1, 2, 4, …, as listed or else by name.
    fn of(variables: &[Cow<str>], is_listed: bool) -> Naming {
        let split = |at: usize| {
            let name = &*variables[at];
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (stem, name[stem.len()..].parse::<u32>().ok(), name)
        };
        let mut order: Vec<usize> = (0..variables.len()).collect();
        order.compact_sort_by_key(|&at| split(at));
        let exponent = |&at: &usize| {
            split(at).1.filter(|&number| number < Assignment::BITS && split(at).0 == split(0).0)
        };
        let exponents: Option<Vec<u32>> = order.iter().map(exponent).collect();
        let exponents = exponents.filter(|exponents| exponents.is_sorted_by(|a, b| a < b));
        if exponents.is_none() && is_listed {
            order.sort_unstable();
        }
        let mut ranks = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&at, rank)| ranks[at] = rank);
        Naming { ranks, exponents: exponents.unwrap_or_else(|| (0..order.len() as u32).collect()) }
    }

    fn number(&self, assignment: Assignment) -> u128 {
        let bits = self.exponents.iter().enumerate();
        bits.map(|(rank, exponent)| (assignment >> rank & 1) << exponent).sum()
    }

    fn assignment(&self, name: &str) -> Option<Assignment> {
        let number: u128 = name.parse().ok()?;
        let bits = self.exponents.iter().enumerate();
        let assignment = bits.map(|(rank, exponent)| (number >> exponent & 1) << rank).sum();
        (self.number(assignment) == number).then_some(assignment)
    }
}

/// The assignments that are letters: runs of them, each with the id of its first.
struct Letters(Vec<(Range<Assignment>, u32)>);

impl Letters {
    fn union<'r>(ranges: impl Iterator<Item = &'r Range<Assignment>>) -> Limited<Letters> {
        let mut runs: Vec<_> = ranges.map(|range| (range.clone(), 0)).collect();
        runs.compact_sort_by_key(|(range, _)| range.start);
        runs.dedup_by(|(next, _), (last, _)| {
            let joins = next.start <= last.end;
            if joins {
                last.end = last.end.max(next.end);
            }
            joins
        });
        let mut count = 0;
        for (run, first) in &mut runs {
            *first = count as u32;
            count = Cap::Letters.check(u128::from(count) + (run.end - run.start))?;
        }
        Ok(Letters(runs))
    }

    fn iter(&self) -> impl Iterator<Item = Assignment> {
        self.0.iter().flat_map(|(run, _)| run.clone())
    }

    fn set(&self, ranges: &[Range<Assignment>]) -> LetterSet {
        LetterSet::from_ranges(ranges.iter().map(|range| {
            let (run, first) = &self.0[self.0.partition_point(|(run, _)| run.end <= range.start)];
            first + (range.start - run.start) as u32..first + (range.end - run.start) as u32
        }))
    }
}
