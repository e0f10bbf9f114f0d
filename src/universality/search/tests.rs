//! Each search alone, since the queries reach the later ones only on large inputs.

use super::*;
use crate::automata::LetterSet;
use crate::automata::random::{random_nfa, seeded};
use crate::universality::{greatest, oracle, witness};

#[test]
fn a_part_is_unbounded_only_if_the_whole_is() {
    let (mut rng, budget, mut early) = (seeded(5), Budget::default(), 0);
    for _ in 0..500 {
        let nfa = random_nfa(&mut rng, 12, 3, 0.4);
        let required = LetterSet::all(nfa.letter_count);
        let is_unbounded =
            |nfa: &_| Condensation::new(nfa, &required, &budget).unwrap().full.is_some();
        let [part, all] =
            [3, 12].map(|most| is_unbounded(&greatest::first_part(&nfa, most, &budget).unwrap()));
        assert!(all == is_unbounded(&nfa) && (all || !part), "{nfa:?}");
        early += usize::from(part);
    }
    assert!(early > 20, "only {early} parts were unbounded");
}

/// Runs one search to its end, in turns of a few steps.
fn decide(search: &mut dyn Search, arches: usize) -> Verdict {
    let mut verdicts = (6..40).map(|turn| search.resume(arches, 1 << turn).unwrap());
    verdicts.find(|verdict| !matches!(verdict, Verdict::OutOfSteps)).unwrap()
}

#[test]
fn each_search_finds_the_greatest_index_and_refutes_the_next() {
    let (mut rng, budget) = (seeded(1), Budget::default());
    // For each method: found and refuted, for one arch and for more.
    let (mut met, mut with_counters) = ([[0; 4]; SEARCHES.len()], 0);
    for case in 0..2400 {
        let nfa = if case % 2 == 0 {
            oracle::random_concatenation(&mut rng)
        } else {
            random_nfa(&mut rng, 24, 6, 0.1)
        };
        let required = oracle::random_required(&mut rng, nfa.letter_count);
        let graph = Condensation::new(&nfa, &required, &budget).unwrap();
        if graph.full.is_some() {
            continue;
        }
        let most = oracle::greatest_index(&nfa, &required);
        let best = best_route(&graph, 1..=usize::MAX, &budget).unwrap();
        assert_eq!(best.map_or(0, |route| route.arches), most);
        with_counters += usize::from(!graph.layout.has_only_bits());
        let problem = Problem {
            graph: &graph,
            enough: usize::MAX,
            choices: OnceCell::new(),
            budget: &budget,
        };
        for (method, met) in SEARCHES.into_iter().zip(&mut met) {
            let Some(mut search) = start(method, &problem).unwrap() else { continue };
            for arches in (most.max(1)..=most + 1).filter(|&arches| arches <= 4) {
                match decide(&mut *search, arches) {
                    Verdict::Found(route) if arches == most => {
                        let word = witness::along(&graph, &route, &budget).unwrap();
                        assert!(route.arches == most && nfa.accepts(&word, &budget).unwrap());
                    }
                    Verdict::Impossible if arches > most => {}
                    Verdict::Undecided if method == Method::Segments && arches > 1 => break,
                    _ => panic!("{method:?} is wrong about {arches} of {required:?} in {nfa:?}"),
                }
                met[2 * usize::from(arches > 1) + usize::from(arches > most)] += 1;
            }
        }
    }
    assert!(met.as_flattened().iter().all(|&count| count > 50), "{met:?}");
    assert!(with_counters > 20, "only {with_counters} layouts had a counter");
}

#[test]
fn antichains_with_little_room_still_end_with_the_greatest_index() {
    let (mut rng, budget, mut widened) = (seeded(6), Budget::default(), 0);
    for _ in 0..600 {
        let nfa = oracle::random_concatenation(&mut rng);
        let required = LetterSet::all(nfa.letter_count);
        let graph = Condensation::new(&nfa, &required, &budget).unwrap();
        if graph.full.is_none() {
            let (mut search, mut arches) =
                (antichains::Antichains::new(&graph, usize::MAX, &budget), 0);
            search.room = 1;
            while let Verdict::Found(route) = decide(&mut search, arches + 1) {
                arches = route.arches;
            }
            assert_eq!(arches, oracle::greatest_index(&nfa, &required), "{nfa:?}");
            widened += usize::from(search.room > 1);
        }
    }
    assert!(widened > 50, "only {widened} searches needed more room");
}
