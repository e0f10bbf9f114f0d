//! The table of terms, against the definition and against the table of the rests.

use super::methods::{avoiding, minimal, random_shape, unambiguous};
use super::*;
use crate::automata::random::seeded;
use crate::counting::criteria::Unit;
use crate::counting::plan::Numbering;
use crate::counting::product::is_deterministic;
use crate::counting::words::Codebook;

fn terms(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Option<Codebook> {
    let forced = Methods::new().forcing("signed-sum").unwrap();
    let plan = || plan::numbering(paths, Unit::Words, lengths.clone(), Demand::of_words(1));
    match forced.apply(plan).unwrap() {
        Numbering::Codebook(codebook) => Some(codebook),
        _ => None,
    }
}

#[test]
fn terms_rank_and_spell_as_the_definition_does() {
    let (mut rng, mut met) = (seeded(31), [0; 6]);
    for round in 0..700 {
        let mut paths = random_shape(&mut rng, 3, false);
        if round % 3 == 0 {
            let automaton = unambiguous(&random_nfa(&mut rng, 6, 3, 0.7));
            paths = paths_of(&mut rng, automaton, paths.k);
        }
        let (lengths, budget) = (random_lengths(&mut rng, 7), &paths.budget);
        let lengths = *lengths.start()..=lengths.end() + 2;
        let words = enumerate(&paths, &lengths);
        let Some(codebook) = terms(&paths, &lengths) else {
            assert!(words.is_empty(), "round {round}");
            continue;
        };
        assert!(matches!(codebook, Codebook::Terms(_)));
        assert_eq!(*codebook.size(), words.len().into(), "round {round}");
        let ranks: Vec<BigUint> = (0..words.len()).map(BigUint::from).collect();
        assert_eq!(codebook.words(&ranks, budget).unwrap(), words, "round {round}");
        for _ in 0..8 {
            let mut word = words[below(&mut rng, words.len())].clone();
            word.truncate(below(&mut rng, 12));
            let more = below(&mut rng, 2) * below(&mut rng, 6);
            word.extend(random_word(&mut rng, paths.automaton.classes.letter_count(), more));
            let lesser = words.partition_point(|other| *other < word);
            assert_eq!(codebook.rank(&word, budget).unwrap(), lesser.into(), "round {round}");
        }
        let kinds = [
            paths.k > 1,
            paths.perfect,
            paths.required.count < paths.automaton.classes.letter_count(),
            paths.symmetry().unwrap().is_some(),
            !is_deterministic(&paths.automaton),
            words.iter().any(|word| word.len() != words[0].len()),
        ];
        met.iter_mut().zip(kinds).for_each(|(met, is_kind)| *met += usize::from(is_kind));
    }
    assert!(met.iter().all(|&met| met > 10), "arches, perfect, of, swaps, NFAs, ranges: {met:?}");
}

#[test]
fn long_words_from_terms_are_those_of_the_rests() {
    let (mut rng, mut met) = (seeded(32), [0; 3]);
    for round in 0..60 {
        // Over 80 letters, weights pass 64 bits.
        let (letters, longest) = if round % 5 == 0 { (80, 400) } else { (2 + round % 4, 300) };
        let factor = random_word(&mut rng, letters, 3);
        let k = 1 + below(&mut rng, 2) + usize::from(letters < 80) * below(&mut rng, 4);
        let paths = paths_of(&mut rng, minimal(&avoiding(letters, &[factor], 0)), k);
        let (lengths, budget) = (random_lengths(&mut rng, longest), &paths.budget);
        let Some(table) = word_table(&paths, &lengths, None) else { continue };
        let memory = if letters < 80 && round % 2 == 0 { 400_000 } else { budget.memory };
        let cramped =
            UniversalPaths { budget: Budget { memory, ..Budget::default() }, ..paths.clone() };
        let Some(Codebook::Terms(terms)) = terms(&cramped, &lengths) else { continue };
        let (has_checkpoints, terms) = (terms.has_checkpoints(), Codebook::Terms(terms));
        assert_eq!(*terms.size(), table.size);
        let ranks = [0u8, 3, 3, 7, 1].map(|sevenths| (&table.size - 1u8) * sevenths / 7u8);
        let words = table.words(&ranks, budget).unwrap();
        assert_eq!(terms.words(&ranks, budget).unwrap(), words);
        assert_eq!(terms.rank(&words[1], budget).unwrap(), ranks[1]);
        let kinds = [table.size.bits() > 128, has_checkpoints, paths.required.count > 70];
        met.iter_mut().zip(kinds).for_each(|(met, is_kind)| *met += usize::from(is_kind));
    }
    assert!(met.iter().all(|&met| met > 1), "long counts, checkpoints, long weights: {met:?}");
}
