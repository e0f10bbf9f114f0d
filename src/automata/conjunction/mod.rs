//! The words that pass every operand of `&` and `-`.
//!
//! The product of the NFAs as they are multiplies their sizes: forty copies of `/.*a.*b.*/` have
//! three states as a DFA, and 3^40 as a product. So it is taken only if it is cheap. Otherwise each
//! operand becomes a minimal DFA, a `factor`, if that is small, and their `product` is built only
//! as deep as a query looks. The other operands then filter its words one by one.

mod factor;
mod product;
#[cfg(test)]
mod tests;

pub(super) use factor::Factor;

use super::{ClassAutomaton, LetterSet, Nfa, NfaBuilder, Operand, Reduced, StateId, operations};
use crate::budget::{Budget, Limited, if_it_fits};
use crate::methods::{Method, counted};
use std::sync::Arc;

/// The work, of some nanoseconds each, that the plain product may take.
const PLAIN_WORK: usize = 100_000;
/// The same, once an operand has turned out not to be easy to determinise.
const PLAIN_WORK_FOR_NFAS: usize = 4_000_000;
/// Not so for words up to this length, which the plain product would not gain from.
const FEW_LETTERS: u64 = 64;
/// Each state and edge of an operand adds this much to those.
const WORK_PER_SIZE: usize = 16;
/// The states of a DFA for short words, beyond four for each of the NFA.
const SPARE_SHALLOW_STATES: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    Intersection,
    Difference,
}

impl Filter {
    /// The minimal DFA of the words that pass, from that of the operand.
    pub(super) fn passed(self, dfa: ClassAutomaton, budget: &Budget) -> Limited<ClassAutomaton> {
        match self {
            Filter::Intersection => Ok(dfa),
            Filter::Difference => ClassAutomaton::minimal(&dfa.complement(budget)?, budget),
        }
    }
}

type Filtering<'a> = (Filter, &'a Operand);

/// A trimmed automaton that is right about the words of up to `longest` letters. The first operand
/// is no difference.
pub fn conjunction(operands: &[Filtering], longest: u64, budget: &Budget) -> Limited<Arc<Nfa>> {
    let first = operands[0].1;
    let (mut kept, mut removed) = (Vec::new(), Vec::new());
    for &(filter, operand) in operands {
        match filter {
            Filter::Intersection if operand.is_empty() => return Ok(operand.nfa.clone()),
            Filter::Intersection if !operand.is_everything() => kept.push((filter, operand)),
            Filter::Difference if !operand.is_empty() => removed.push((filter, operand)),
            _ => {}
        }
    }
    let operands = &[&kept[..], &removed[..]].concat();
    if removed.is_empty() && kept.len() <= 1 {
        return Ok(kept.first().map_or(first, |only| only.1).nfa.clone());
    }
    let mut product = None;
    if !kept.is_empty() && Method::NfaProduct.is_allowed() {
        product = plain(operands, PLAIN_WORK, budget)?;
        if product.is_none() && longest > FEW_LETTERS && !are_easy(operands, budget)? {
            product = plain(operands, PLAIN_WORK_FOR_NFAS, budget)?;
        }
    }
    let (method, product) = match product {
        Some(product) => (Method::NfaProduct, product),
        None => (Method::DfaProduct, Arc::new(by_factors(operands, longest, budget)?)),
    };
    method.record(|| {
        let sizes = [counted(operands.len(), "operand"), counted(product.state_count(), "state")];
        sizes.join(", ")
    });
    Ok(product)
}

fn are_easy(operands: &[Filtering], budget: &Budget) -> Limited<bool> {
    for (_, operand) in operands {
        if operand.easy_dfa(budget)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The product of the NFAs from left to right, unless it takes too much work.
fn plain(operands: &[Filtering], spare_work: usize, budget: &Budget) -> Limited<Option<Arc<Nfa>>> {
    let size: usize = operands.iter().map(|(_, operand)| operand.nfa.size()).sum();
    let work =
        &mut (Method::NfaProduct.effort((spare_work + WORK_PER_SIZE * size) as f64) as usize);
    let mut words = operands[0].1.nfa.clone();
    for (filter, operand) in &operands[1..] {
        let next = if_it_fits(match filter {
            Filter::Intersection => {
                operations::intersection_within(&words, &operand.nfa, work, budget)
            }
            Filter::Difference => operations::difference_within(&words, &operand.nfa, work, budget),
        })?;
        let Some(next) = next else { return Ok(None) };
        words = Arc::new(next);
    }
    Ok(Some(words))
}

fn by_factors(operands: &[Filtering], longest: u64, budget: &Budget) -> Limited<Nfa> {
    let (mut factors, mut large) = (Vec::new(), Vec::new());
    for &(filter, operand) in operands {
        match operand.factor(filter, budget)? {
            Some(factor) => factors.push(factor.clone()),
            None => match shallow_factor(filter, operand, longest, budget)? {
                Some(factor) => factors.push(Arc::new(factor)),
                None => large.push((filter, operand)),
            },
        }
    }
    let mut words = None;
    if !factors.is_empty() {
        words =
            Some(product::product(factors, longest, product::FIRST_ROOM, budget)?.to_nfa(budget)?);
    }
    for (filter, operand) in large {
        // `~/.*a.{40}/` has 2^41 states as a DFA, and 42 when it is read from its end.
        let (filter, nfa) = match operand.reversed(budget)?.factor(filter, budget)? {
            Some(reversed) => {
                (Filter::Intersection, operations::reverse(&reversed.dfa.to_nfa(budget)?, budget)?)
            }
            None => (filter, Reduced::nfa_of(&operand.nfa, budget)?),
        };
        let mut so_far = words.map(|words| Reduced::nfa_of(&words, budget)).transpose()?;
        if filter == Filter::Difference && longest < nfa.state_count() as u64 {
            // Then only the subsets that short words reach are made.
            let short = up_to(longest as usize, nfa.letter_count, budget)?;
            let both = so_far.map(|words| operations::intersection(&words, &short, budget));
            so_far = Some(both.unwrap_or(Ok(short))?);
        }
        words = Some(match (so_far, filter) {
            (None, Filter::Intersection) => nfa,
            (None, Filter::Difference) => operations::complement(&nfa, budget)?,
            (Some(words), Filter::Intersection) => operations::intersection(&words, &nfa, budget)?,
            (Some(words), Filter::Difference) => operations::difference(&words, &nfa, budget)?,
        });
    }
    Ok(words.expect("there is an operand"))
}

/// Words that are shorter than the NFA is large may reach few of its subsets.
fn shallow_factor(
    filter: Filter,
    operand: &Operand,
    longest: u64,
    budget: &Budget,
) -> Limited<Option<Factor>> {
    // An operand that has no longer word must stay exact, since it may be what ends the others.
    let nfa = &operand.nfa;
    if longest >= nfa.state_count() as u64 || longest >= operand.longest(budget)? {
        return Ok(None);
    }
    let most_states = 4 * nfa.state_count() + SPARE_SHALLOW_STATES;
    let dfa = Reduced::of(nfa, budget)?.to_depth(longest, most_states, budget)?;
    dfa.map(|dfa| Factor::new(filter.passed(dfa, budget)?, budget)).transpose()
}

/// All words of at most `longest` letters.
fn up_to(longest: usize, letter_count: usize, budget: &Budget) -> Limited<Nfa> {
    let mut builder = NfaBuilder::new(letter_count, budget);
    let start = builder.add_states(longest + 1)?;
    for length in 0..longest {
        let all = LetterSet::all(letter_count);
        builder.add_set_edge(StateId::new(length), all, StateId::new(length + 1))?;
    }
    builder.finish([start], (0..=longest).map(StateId::new))?.trimmed(budget)
}
