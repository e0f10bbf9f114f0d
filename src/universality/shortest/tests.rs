//! The search for the shortest word, with each kind of bound, against a plain breadth-first one.

use super::*;
use crate::automata::random::{below, random_nfa, seeded};
use crate::methods::{Methods, explain};
use crate::universality::oracle;

#[test]
fn plain_and_sharp_bounds_lead_to_the_first_shortest_word() {
    let (mut rng, budget) = (seeded(7), Budget::default());
    let (mut at_once, mut by_a_star, mut sharper, mut with_counters) = (0, 0, 0, 0);
    for case in 0..1500 {
        let nfa = if case % 3 == 0 {
            oracle::random_concatenation(&mut rng)
        } else {
            random_nfa(&mut rng, 12, 6, 0.5)
        };
        let nfa = Nfa { letter_count: nfa.letter_count.max(1), ..nfa };
        let (required, k) =
            (oracle::random_required(&mut rng, nfa.letter_count), below(&mut rng, 4));
        let expected = oracle::shortest_word(&nfa, &required, k);
        assert_eq!(
            shortest_word(&nfa, &required, &k.into(), &budget).unwrap(),
            expected,
            "{nfa:?}"
        );
        let Some(word) = &expected else { continue };
        let graph = Condensation::new(&nfa, &required, &budget).unwrap();
        let mut bounds = Bounds::new(&graph, &budget).unwrap();
        let [plain, sharp] = [false, true].map(|is_sharp| {
            if is_sharp {
                bounds.sharpen(&budget).unwrap();
            }
            let search = Search::new(&bounds, k, usize::MAX, &budget);
            let least = search.first_length();
            assert_eq!(search.run().unwrap(), expected, "{k} of {required:?} in {nfa:?}");
            least
        });
        assert!(plain <= sharp && sharp <= word.len());
        *(if sharp == word.len() { &mut at_once } else { &mut by_a_star }) += 1;
        sharper += usize::from(plain < sharp);
        with_counters += usize::from(!graph.layout.has_only_bits());
    }
    let met = [at_once, by_a_star, sharper, with_counters];
    assert!(met.iter().all(|&count| count > 5), "{met:?}");
}

#[test]
fn covers_and_the_sieve_lead_to_the_first_shortest_word() {
    let (mut rng, budget, mut met) = (seeded(8), Budget::default(), [0; 2]);
    for case in 0..2000 {
        let nfa = match case % 3 {
            0 => oracle::random_concatenation(&mut rng),
            _ => random_nfa(&mut rng, 10, 6, 0.5),
        };
        let nfa = Nfa { letter_count: nfa.letter_count.max(1), ..nfa };
        let required = oracle::random_required(&mut rng, nfa.letter_count);
        for (met, (method, k)) in
            met.iter_mut().zip([("covers", 1), ("word-by-word", 1 + case % 2)])
        {
            let find = || shortest_word(&nfa, &required, &k.into(), &budget).unwrap();
            let (word, stages) = explain(|| Methods::new().forcing(method).unwrap().apply(find));
            assert_eq!(word, oracle::shortest_word(&nfa, &required, k), "{required:?} in {nfa:?}");
            *met +=
                usize::from(word.is_some() && stages.iter().any(|stage| stage.method == method));
        }
    }
    assert!(met.iter().all(|&count| count > 30), "{met:?}");
}
