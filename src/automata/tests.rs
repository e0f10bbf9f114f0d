//! The fast ways to a minimal DFA against the plain ones.

use super::random::{random_nfa, seeded};
use super::{
    ClassAutomaton, LetterClasses, Nfa, Relation, counterexample, hopcroft, minimise,
    small_subsets, subsets,
};
use crate::budget::Budget;

/// By the plain and the fast construction, unless they are large.
fn both_dfas(nfa: &Nfa) -> Option<[ClassAutomaton; 2]> {
    let budget = Budget::default();
    let classes = LetterClasses::splitting(nfa.letter_count, nfa.labels.iter(), &budget).unwrap();
    let [plain, fast] = [subsets::determinise, small_subsets::determinise]
        .map(|determinise| determinise(nfa, classes.clone(), 2000, &budget).unwrap());
    Some([plain?, fast?])
}

#[test]
fn subsets_as_bits_and_as_lists_give_the_same_minimal_dfa() {
    let (mut rng, mut wide) = (seeded(2), 0);
    for case in 0..600 {
        let nfa = random_nfa(&mut rng, if case % 4 == 0 { 150 } else { 12 }, 3, 0.2);
        let Some(dfas) = both_dfas(&nfa) else { continue };
        wide += usize::from(nfa.state_count() > 64);
        let [plain, fast] = dfas.map(|dfa| minimise::minimise(dfa, &Budget::default()).unwrap());
        assert!(plain.arcs.iter().eq(fast.arcs.iter()), "{nfa:?}");
        assert_eq!(plain.accepting, fast.accepting);
    }
    assert!(wide > 10, "only {wide} subsets took more than a word");
}

#[test]
fn a_dfa_that_is_cut_off_at_a_depth_has_the_short_words() {
    let (mut rng, budget) = (seeded(4), Budget::default());
    for depth in (0..8).cycle().take(400) {
        let nfa = random_nfa(&mut rng, 8, 3, 0.4);
        let dfa = ClassAutomaton::to_depth(&nfa, depth, &budget).unwrap().to_nfa(&budget).unwrap();
        let dfa = dfa.trimmed(&budget).unwrap();
        assert!(dfa.is_deterministic());
        let difference = counterexample(&nfa, Relation::Equal, &dfa, &budget).unwrap();
        assert!(difference.is_none_or(|word| word.len() as u64 > depth), "{nfa:?}");
    }
}

#[test]
fn hashing_finds_hopcrofts_blocks_or_gives_up() {
    let (mut rng, budget) = (seeded(3), Budget::default());
    let firsts = |blocks: &[u32]| -> Vec<_> {
        blocks.iter().map(|block| blocks.iter().position(|other| other == block)).collect()
    };
    let (mut merged, mut given_up) = (0, 0);
    for _ in 0..1500 {
        let Some([dfa, _]) = both_dfas(&random_nfa(&mut rng, 30, 3, 0.2)) else { continue };
        let plain = firsts(&hopcroft::blocks(&dfa, &budget).unwrap());
        let Some(fast) = minimise::by_hashing(&dfa, &budget).unwrap() else {
            given_up += 1;
            continue;
        };
        assert_eq!(firsts(&fast), plain);
        merged += usize::from(plain.iter().enumerate().any(|(state, &first)| first != Some(state)));
    }
    assert!(merged > 200 && given_up > 20, "{merged} merged, {given_up} given up");
}
