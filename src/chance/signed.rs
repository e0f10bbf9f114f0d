//! The chance of a k-universal word among independent letters, without the rests.
//!
//! With equal weights and one length that is a count. Otherwise the weight of all words is summed
//! letter by letter, with one vector over the states for each arch and term.

use super::terms::{Coupons, Term, Terms};
use super::weighted_dfa::WeightedDfa;
use super::{Distribution, Experiment, Rational};
use crate::automata::ClassAutomaton;
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::counting::{Count, Counter, Criteria, Lengths, Unit};
use crate::methods::{Method, counted};
use crate::support::dashu::to_dashu;
use crate::support::decimal;
use dashu_int::ops::{BitTest, EstimatedLog2};
use dashu_int::{IBig, UBig};
use num_bigint::BigUint;

/// With more terms, only a language that reaches few rests can be answered, by building them.
const MOST_TERMS: usize = 1 << 18;

/// At some length from `first` to `last`. There is no answer if the Markov chain is the better way.
/// Unless k is 0, every required letter can be drawn.
pub(super) fn chance(
    experiment: &Experiment,
    weights: &Distribution,
    (first, last): (u64, u64),
    budget: &Budget,
) -> Limited<Option<Rational>> {
    let Experiment { nfa, counter, required, k, .. } = experiment;
    let is_count = first == last && weights.is_uniform() && Method::Count.is_allowed();
    if !is_count && !Method::SignedWeights.is_tried(*k != BigUint::ZERO) {
        return Ok(None);
    }
    let bits = last as f64 * f64::from(weights.total.log2_est());
    Cap::CountDigits.check((bits / decimal::bits_of(1)) as u64)?;
    let weight = if is_count {
        Method::Count.record(|| "the letters are equally likely".into());
        to_dashu(&count(counter, last, k, budget)?)
    } else {
        let dfa = counter.minimal(budget)?;
        let chain = WeightedDfa::partial(&dfa, weights, budget)?;
        let coupons = Coupons { classes: &dfa.classes, weights, required };
        let terms = || Terms::new(&chain, coupons, *k == 1u8.into(), budget);
        let terms = (*k != BigUint::ZERO).then(terms).transpose()?;
        let term_count = terms.as_ref().map_or(1, Terms::len);
        if Method::MarkovChain.is_tried(term_count > MOST_TERMS && nfa.is_finite(budget)?) {
            return Ok(None);
        }
        Method::SignedWeights
            .record(|| format!("the signed sum has {}", counted(term_count, "term")));
        let k = Cap::WordLength.check(k)? as usize;
        weigh(&chain, terms.as_ref().map(|terms| (terms, k)), (first, last), budget)?
    };
    Rational::reduced(weight, weights.total.pow(last as usize), &weights.total, budget).map(Some)
}

pub(super) fn count(
    counter: &Counter,
    length: u64,
    k: &BigUint,
    budget: &Budget,
) -> Limited<BigUint> {
    let criteria =
        Criteria { lengths: Lengths::Between(length, length), k: k.clone(), perfect: false };
    match counter.count(&criteria, Unit::Words, None, budget)? {
        Count::Finite(count) => Ok(count),
        Count::Infinite => unreachable!("one length has finitely many words"),
    }
}

/// The weight of the words of `length` letters that have an accepted prefix of `first` letters or
/// more, with some number of arches.
pub(super) fn weigh(
    chain: &WeightedDfa,
    arches: Option<(&Terms, usize)>,
    (first, length): (u64, u64),
    budget: &Budget,
) -> Limited<UBig> {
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
    let (mut done, mut won) = (zeros.clone(), IBig::ZERO);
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
        if read >= first {
            let accepted = done.iter_mut().zip(&chain.accepting).filter(|(_, accepts)| **accepts);
            won =
                accepted.fold(won * &chain.total, |won, (weight, _)| won + std::mem::take(weight));
        }
    }
    Ok(won.into_parts().1)
}

/// The weight in each state after one more letter.
fn step(chain: &WeightedDfa, class_weights: &[UBig], before: &[IBig]) -> Vec<IBig> {
    let mut after = vec![IBig::ZERO; before.len()];
    for (weight, arcs) in
        before.iter().zip(chain.arcs.iter()).filter(|(weight, _)| !weight.is_zero())
    {
        arcs.iter().for_each(|arc| after[arc.target] += weight * &class_weights[arc.class]);
    }
    after
}
