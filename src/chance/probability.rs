//! The chance that a given number of random letters spell a k-universal word of a language.
//!
//! With equal weights that is a count. So it is for k = 0 and small weights, over an alphabet that
//! has each letter as often as its weight. Otherwise the weight of all words is summed letter by
//! letter, with one vector over the states for each arch and term.

use super::chain::Chain;
use super::terms::{Coupons, Term, Terms};
use super::{Distribution, Rational};
use crate::automata::{ClassAutomaton, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::counting::{Count, Counter, Criteria, Lengths, Unit};
use crate::methods::{Method, counted};
use crate::support::dashu::from_dashu;
use crate::support::decimal;
use crate::universality::universal_words;
use dashu_int::ops::{BitTest, EstimatedLog2};
use dashu_int::{IBig, UBig};
use num_bigint::BigUint;
use std::sync::Arc;

/// With more terms, only a language that reaches few rests can be answered, by building them.
const MOST_TERMS: usize = 1 << 18;

/// `counter` counts the words of `nfa`, with arches over the `required` letters.
pub fn chance(
    nfa: &Nfa,
    counter: &Counter,
    length: u64,
    k: &BigUint,
    required: &LetterSet,
    weights: &Distribution,
    budget: &Budget,
) -> Limited<Rational> {
    let is_possible = *k == BigUint::ZERO || !weights.rules_out(required);
    if nfa.state_count() == 0 || k * required.len() > length.into() || !is_possible {
        return Ok(Rational::from(0u8));
    }
    if length >= nfa.state_count() as u64 && nfa.is_finite(budget)? {
        return Ok(Rational::from(0u8));
    }
    let bits = length as f64 * f64::from(weights.total.log2_est());
    Cap::CountDigits.check((bits / decimal::bits_of(1)) as u64)?;
    let weight = if weights.is_uniform() && Method::Count.is_allowed() {
        Method::Count.record(|| "the letters are equally likely".into());
        count(counter, length, k, budget)?
    } else if *k == BigUint::ZERO {
        weigh_all(&*counter.minimal(budget)?, length, weights, budget)?
    } else {
        let dfa = counter.minimal(budget)?;
        let chain = Chain::partial(&dfa, weights, budget)?;
        let coupons = Coupons { classes: &dfa.classes, weights, required };
        let terms = Terms::new(&chain, coupons, *k == 1u8.into(), budget)?;
        let detail = || format!("the signed sum has {}", counted(terms.len(), "term"));
        if Method::UniversalDfa.is_tried(terms.len() > MOST_TERMS && nfa.is_finite(budget)?) {
            Method::UniversalDfa.record(detail);
            let words = universal_words(nfa, required, k, budget)?;
            weigh_all(&ClassAutomaton::minimal(&words, budget)?, length, weights, budget)?
        } else {
            Method::SignedWeights.record(detail);
            let k = Cap::WordLength.check(k)? as usize;
            weigh(&chain, Some((&terms, k)), length, budget)?
        }
    };
    Rational::over_power(&weight, &weights.total, length as usize, budget)
}

fn count(counter: &Counter, length: u64, k: &BigUint, budget: &Budget) -> Limited<BigUint> {
    let criteria =
        Criteria { lengths: Lengths::Between(length, length), k: k.clone(), perfect: false };
    match counter.count(&criteria, Unit::Words, None, budget)? {
        Count::Finite(count) => Ok(count),
        Count::Infinite => unreachable!("one length has finitely many words"),
    }
}

/// The weight of all words of one length.
fn weigh_all(
    dfa: &ClassAutomaton,
    length: u64,
    weights: &Distribution,
    budget: &Budget,
) -> Limited<BigUint> {
    let chain = Chain::partial(dfa, weights, budget)?;
    let letter_count = Cap::Letters.check(&chain.total).ok();
    let Some(letter_count) = letter_count.filter(|_| Method::Count.is_allowed()) else {
        Method::SignedWeights.record(|| "with no arch it has one term".into());
        return weigh(&chain, None, length, budget);
    };
    Method::Count.record(|| format!("over {letter_count} letters, as many as the weights"));
    let mut builder = NfaBuilder::new(letter_count as usize, budget);
    builder.add_states(chain.state_count())?;
    let mut end = 0;
    let copies = chain.class_weights.iter().map(|weight| {
        let start = end;
        end += u32::try_from(weight).expect("a weight is at most the total");
        builder.label(LetterSet::from_ranges(std::iter::once(start..end)))
    });
    let labels: Vec<_> = copies.collect();
    for (source, arc) in chain.arcs.pairs() {
        builder.add_edge(StateId::new(source), labels[arc.class], arc.target)?;
    }
    let accepting = (0..chain.state_count()).filter(|&state| chain.accepting[state]);
    let copied = builder.finish([ClassAutomaton::START], accepting.map(StateId::new))?;
    count(&Counter::new(Arc::new(copied.trimmed(budget)?)), length, &BigUint::ZERO, budget)
}

/// The weight of the words of one length that have some number of arches.
pub(super) fn weigh(
    chain: &Chain,
    arches: Option<(&Terms, usize)>,
    length: u64,
    budget: &Budget,
) -> Limited<BigUint> {
    let (term_count, k) = arches.map_or((0, 0), |(terms, k)| (terms.len(), k));
    let vectors = term_count.saturating_mul(k).saturating_add(1);
    let limbs = (length as usize).saturating_mul(chain.total.bit_len()) / 64 + 4;
    let numbers = vectors.saturating_mul(chain.state_count() + chain.class_weights.len());
    budget.admit::<u64>(numbers.saturating_mul(limbs), Growth::Table)?;
    let products = vectors.saturating_mul(chain.arcs.items().len()).saturating_mul(length as usize);
    Cap::Steps.check(products.saturating_mul(limbs))?;

    let terms = arches.iter().flat_map(|(terms, _)| terms.iter());
    let terms: Vec<(Vec<UBig>, Term)> = terms.map(|term| (term.passing(chain), term)).collect();
    let mut meter = budget.meter(Growth::Table);
    let zeros = vec![IBig::ZERO; chain.state_count()];
    // For each arch and term, the words in that arch that have met no awaited letter, times the
    // term's number. Their sum over the terms is the words that are in the arch at all.
    let mut waiting = vec![vec![zeros.clone(); terms.len()]; k];
    let mut inside = vec![zeros.clone(); k];
    let mut done = zeros.clone();
    for read in 0..=length {
        meter.set_progress(read as usize, length as usize);
        let cost =
            (chain.arcs.items().len() + 1) * (16 + limbs * read as usize / (length as usize + 1));
        // The words whose last letter closed the arch before this one.
        let mut entering = zeros.clone();
        entering[ClassAutomaton::START] = IBig::from(read == 0);
        for (waiting, inside) in waiting.iter_mut().zip(&mut inside) {
            let mut staying = zeros.clone();
            for (words, (passing, term)) in waiting.iter_mut().zip(&terms) {
                meter.spend(cost)?;
                *words = step(chain, passing, words);
                staying.iter_mut().zip(&*words).for_each(|(sum, weight)| *sum += weight);
                for (state, new) in entering.iter().enumerate() {
                    if !new.is_zero() && term.serves(state) {
                        words[state] += new * &term.times;
                    }
                }
            }
            if let Some((terms, _)) = arches {
                let mean_of = |all: &[&IBig]| Ok(all.iter().copied().sum::<IBig>() / all.len());
                terms.symmetry.average(&mut staying, mean_of)?;
            }
            let moved = step(chain, &chain.class_weights, inside);
            *inside = staying.iter().zip(entering).map(|(old, new)| old + new).collect();
            entering = moved.into_iter().zip(staying).map(|(all, staying)| all - staying).collect();
        }
        meter.spend(cost)?;
        done = step(chain, &chain.class_weights, &done);
        done.iter_mut().zip(entering).for_each(|(weight, new)| *weight += new);
    }
    let accepted = done.into_iter().zip(&chain.accepting).filter(|(_, accepts)| **accepts);
    Ok(from_dashu(&accepted.map(|(weight, _)| weight).sum::<IBig>().into_parts().1))
}

/// The weight in each state after one more letter.
fn step(chain: &Chain, class_weights: &[UBig], before: &[IBig]) -> Vec<IBig> {
    let mut after = vec![IBig::ZERO; before.len()];
    for (weight, arcs) in
        before.iter().zip(chain.arcs.iter()).filter(|(weight, _)| !weight.is_zero())
    {
        arcs.iter().for_each(|arc| after[arc.target] += weight * &class_weights[arc.class]);
    }
    after
}
