//! The words of a conjunction against the product of its NFAs.

use super::{Filter, Filtering, by_factors, product};
use crate::automata::random::{below, random_nfa_over, seeded};
use crate::automata::{Nfa, Operand, Relation, counterexample, operations};
use crate::budget::Budget;
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// With its plain product. Most operands have many words, so that some are left.
fn random_conjunction(rng: &mut ChaCha8Rng) -> (Vec<(Filter, Arc<Operand>)>, Nfa) {
    let (budget, letters) = (&Budget::default(), 2 + below(rng, 2));
    let operand = |rng: &mut ChaCha8Rng, filter| {
        let nfa = random_nfa_over(rng, 6, letters, 0.6);
        match (filter, below(rng, 4)) {
            (Filter::Intersection, 0) => operations::complement(&nfa, budget).unwrap(),
            (Filter::Intersection, 1 | 2) => operations::supersequences(&nfa, budget).unwrap(),
            _ => nfa,
        }
    };
    let mut plain = operand(rng, Filter::Intersection);
    let mut operands = vec![(Filter::Intersection, Operand::new(plain.clone(), budget).unwrap())];
    for _ in 0..1 + below(rng, 5) {
        let filter = [Filter::Intersection, Filter::Difference][below(rng, 2)];
        let nfa = operand(rng, filter);
        plain = match filter {
            Filter::Intersection => operations::intersection(&plain, &nfa, budget).unwrap(),
            Filter::Difference => operations::difference(&plain, &nfa, budget).unwrap(),
        };
        operands.push((filter, Operand::new(nfa, budget).unwrap()));
    }
    (operands, plain)
}

/// The length of a shortest word that shows that the two are not in the relation.
fn first_failure(left: &Nfa, relation: Relation, right: &Nfa) -> Option<u64> {
    let word = counterexample(left, relation, right, &Budget::default()).unwrap();
    word.map(|word| word.len() as u64)
}

#[test]
fn a_product_in_groups_has_the_short_words_and_no_others() {
    let (mut rng, budget, mut cut_off) = (seeded(10), &Budget::default(), 0);
    for case in 0..500 {
        let (operands, plain) = random_conjunction(&mut rng);
        let longest = if case % 3 == 0 { u64::MAX } else { below(&mut rng, 7) as u64 };
        let factors = operands.iter().map(|(filter, it)| it.factor(*filter, budget).unwrap());
        let factors = factors.map(|factor| factor.unwrap().clone()).collect();
        // So little room keeps groups apart, and makes them start again.
        let dfa = product::product(factors, longest, 1 + case % 4, budget).unwrap();
        let words = dfa.to_nfa(budget).unwrap();
        assert_eq!(first_failure(&words, Relation::Included, &plain), None, "case {case}");
        let lacking = first_failure(&plain, Relation::Included, &words);
        assert!(lacking.is_none_or(|length| length > longest), "case {case}");
        cut_off += usize::from(lacking.is_some());
    }
    assert!(cut_off > 50, "only {cut_off} products were cut off");
}

#[test]
fn operands_without_a_small_dfa_give_the_same_words() {
    let (mut rng, budget, mut with_words) = (seeded(11), &Budget::default(), 0);
    for case in 0..800 {
        let (operands, plain) = random_conjunction(&mut rng);
        for (_, operand) in &operands {
            let directions = [operand, operand.reversed(budget).unwrap()];
            directions.iter().take(below(&mut rng, 3)).for_each(|it| it.forgo_factors());
        }
        let longest = if case % 2 == 0 { u64::MAX } else { below(&mut rng, 5) as u64 };
        let operands: Vec<Filtering> = operands.iter().map(|it| (it.0, &*it.1)).collect();
        let words = by_factors(&operands, longest, budget).unwrap();
        let wrong = first_failure(&words, Relation::Equal, &plain);
        assert!(wrong.is_none_or(|length| length > longest), "case {case}");
        assert_eq!(words.clone().trimmed(budget).unwrap().size(), words.size(), "case {case}");
        with_words += usize::from(plain.state_count() > 0);
    }
    assert!(with_words > 300, "only {with_words} have a word");
}
