//! Both ways to count the covers of a dictionary, against the rests.

use super::*;
use crate::automata::random::seeded;
use crate::automata::{Nfa, NfaBuilder, StateId};
use crate::counting::criteria::Unit;
use crate::counting::plan::Numbering;
use crate::counting::words::Codebook;
use crate::methods::explain;

/// Some dictionaries in a row, each perhaps optional or repeated, and each word closed by letter 0
/// unless all have one length.
fn sentences(rng: &mut ChaCha8Rng, letters: usize, budget: &Budget) -> Nfa {
    let (is_even, mut builder) = (below(rng, 2) == 0, NfaBuilder::new(letters, budget));
    let dictionaries = [(); 2].map(|()| {
        let length = 1 + below(rng, 3);
        let word = |_| {
            let own = if is_even { length } else { 1 + below(rng, 3) };
            [random_word(rng, letters, own), vec![LetterId(0); usize::from(!is_even)]].concat()
        };
        Vec::from_iter((0..12).map(word))
    });
    let (mut hub, mut ends) = (builder.add_states(1).unwrap(), Vec::new());
    for _ in 0..1 + below(rng, 5) {
        let next = if below(rng, 5) == 0 { hub } else { builder.add_states(1).unwrap() };
        ends.extend((below(rng, 5) == 0).then_some(hub));
        for word in &dictionaries[below(rng, 3) / 2] {
            let mut state = hub;
            for (place, &letter) in (1..).zip(word) {
                let target =
                    if place == word.len() { next } else { builder.add_states(1).unwrap() };
                let label = builder.letter_label(letter);
                builder
                    .add_edge(std::mem::replace(&mut state, target), Some(label), target)
                    .unwrap();
            }
        }
        hub = next;
    }
    builder.finish([StateId(0)], ends.into_iter().chain([hub])).unwrap()
}

#[test]
fn covers_and_subset_sums_count_as_the_rests_do() {
    let (mut rng, budget, mut met) = (seeded(41), Budget::default(), [0; 2]);
    for round in 0..400 {
        let letters = 2 + below(&mut rng, 6);
        let nfa = match round % 4 {
            0 => random_nfa(&mut rng, 6, 4, 0.6),
            _ => sentences(&mut rng, letters, &budget),
        };
        let build = if round % 3 == 0 { ClassAutomaton::of_paths } else { ClassAutomaton::minimal };
        let paths = paths_of(&mut rng, build(&nfa, &budget).unwrap(), 1);
        let paths = UniversalPaths { perfect: false, ..paths };
        let lengths = below(&mut rng, 8) as u64..=7 + below(&mut rng, 7) as u64;
        let counts = |method| {
            let each = || {
                let mut counts = paths.clone().each(lengths.clone()).unwrap().concat();
                counts.resize(lengths.clone().count(), BigUint::ZERO);
                counts
            };
            explain(|| Methods::new().forcing(method).unwrap().apply(each))
        };
        let expected = counts("rests").0;
        for (met, method) in met.iter_mut().zip(["exact-cover", "subset-sums"]) {
            let (counts, stages) = counts(method);
            assert_eq!(counts, expected, "{method} in round {round}");
            let has_words = counts.iter().any(|count| count.bits() > 0);
            *met += usize::from(has_words && stages.iter().any(|stage| stage.method == method));
        }
    }
    assert!(met.iter().all(|&met| met > 40), "covers and subset sums with words: {met:?}");
}

#[test]
fn recounts_rank_and_spell_as_the_table_does() {
    let (mut rng, budget, mut compared) = (seeded(42), Budget::default(), 0);
    for _ in 0..200 {
        let letters = 2 + below(&mut rng, 5);
        let dfa = ClassAutomaton::minimal(&sentences(&mut rng, letters, &budget), &budget).unwrap();
        let paths = paths_of(&mut rng, dfa, 1);
        let lengths = below(&mut rng, 8) as u64..=7 + below(&mut rng, 7) as u64;
        let plan = || plan::numbering(&paths, Unit::Words, lengths.clone(), Demand::of_words(1));
        let forced = Methods::new().forcing("exact-cover").unwrap().apply(plan).unwrap();
        let Numbering::Codebook(recounts @ Codebook::Recounts(_)) = forced else { continue };
        let table = word_table(&paths, &lengths, None).unwrap();
        assert_eq!(*recounts.size(), table.size);
        let ranks = [0u8, 1, 3, 7].map(|sevenths| (&table.size - 1u8) * sevenths / 7u8);
        let words = table.words(&ranks, &budget).unwrap();
        assert_eq!(recounts.words(&ranks, &budget).unwrap(), words);
        let other = [&words[2][..words[2].len() / 2], &random_word(&mut rng, letters, 9)].concat();
        for word in [&words[2], &other] {
            assert_eq!(recounts.rank(word, &budget), table.rank(word, &budget));
        }
        compared += 1;
    }
    assert!(compared > 30, "only {compared} slices were spelt from covers");
}
