//! Halving and listing, against the table.

use super::methods::{avoiding, minimal, random_shape, unambiguous};
use super::*;
use crate::automata::random::seeded;
use crate::automata::{Nfa, NfaBuilder, StateId};
use crate::counting::product::is_deterministic;
use crate::counting::recurrence::proved_order;
use crate::counting::words::{Codebook, Halving, Tuning, in_order};

/// Two sets of words, each over some of three letters, whose lengths have some remainders.
fn in_cycles(rng: &mut ChaCha8Rng, budget: &Budget) -> Nfa {
    let mut builder = NfaBuilder::new(3, budget);
    let (mut starts, mut ends) = (Vec::new(), Vec::new());
    for period in [2, 1 + below(rng, 3)] {
        let (letters, start) =
            (LetterSet::all(1 + below(rng, 3)), builder.add_states(period).unwrap());
        let state = |place: usize| StateId::new(start.index() + place % period);
        for place in 0..period {
            builder.add_set_edge(state(place), letters.clone(), state(place + 1)).unwrap();
        }
        starts.push(start);
        ends.push(state(below(rng, period)));
    }
    builder.finish(starts, ends).unwrap()
}

/// Over a DFA, one with symmetries, one with periods, or an unambiguous NFA.
fn random_words(rng: &mut ChaCha8Rng, round: usize) -> UniversalPaths {
    let (nfa, budget) = (random_nfa(rng, 6, 3, 0.6), Budget::default());
    let automaton = match round % 5 {
        4 => ClassAutomaton::minimal(&in_cycles(rng, &budget), &budget).unwrap(),
        0 if round.is_multiple_of(2) => {
            let no_doubles = minimal(&avoiding(3 + below(rng, 2), &[], 1));
            return paths_of(rng, no_doubles, 1 + usize::from(round.is_multiple_of(4)));
        }
        0 => return random_shape(rng, 3, false),
        1 => unambiguous(&nfa),
        _ => ClassAutomaton::minimal(&nfa, &budget).unwrap(),
    };
    let k = below(rng, 3) * below(rng, 2);
    paths_of(rng, automaton, k)
}

/// With so few guard bits, many guesses are wrong.
fn random_tuning(rng: &mut ChaCha8Rng) -> Tuning {
    Tuning {
        leaf_letters: 1 + below(rng, 12) as u64,
        leaf_bits: 1 << below(rng, 20),
        head_letters: 1 + below(rng, 40) as u64,
        guard_bits: below(rng, 3) * below(rng, 6),
        slack_bits: below(rng, 100),
    }
}

#[test]
fn halving_ranks_and_spells_as_the_table_does() {
    let (mut rng, mut met) = (seeded(21), [0; 5]);
    for round in 0..300 {
        let paths = random_words(&mut rng, round);
        let (budget, lengths) = (&paths.budget, random_lengths(&mut rng, 260));
        let Some(product) = paths.product(&lengths).unwrap() else { continue };
        let order = proved_order(&product, paths.k.max(1), 16, None, budget).unwrap();
        let Some(order) = order else { continue };
        let schedule = Schedule::for_sum(&product.transfer, lengths.clone(), paths.k);
        let (column, tuning) = (Schedule::column_for(paths.k), random_tuning(&mut rng));
        let halving =
            Halving::new(&product, schedule, column, order as usize, tuning, budget).unwrap();
        let Some(table) = word_table(&paths, &lengths, None) else {
            assert_eq!(halving.size, BigUint::ZERO);
            continue;
        };
        assert_eq!(halving.size, table.size);
        let last = &table.size - 1u8;
        let inner = &last * below(&mut rng, 1 << 30) / ((1u32 << 30) + 7);
        let mut word = table.words(std::slice::from_ref(&inner), budget).unwrap().remove(0);
        assert_eq!(halving.rank(&word, budget).unwrap(), inner);
        // The words on both sides of a short prefix are those that leading digits cannot tell apart.
        word.truncate(below(&mut rng, word.len() + 1));
        let border = halving.rank(&word, budget).unwrap().min(last.clone());
        let before = border.clone().max(1u8.into()) - 1u8;
        let small = &last >> below(&mut rng, 1 + last.bits() as usize);
        let ranks = [BigUint::ZERO, &last - &small, small, inner, border, before, last];
        assert_eq!(halving.words(&ranks, budget), table.words(&ranks, budget));
        let more = below(&mut rng, 30);
        word.extend(random_word(&mut rng, paths.automaton.classes.letter_count(), more));
        assert_eq!(halving.rank(&word, budget).unwrap(), rank(&paths, &word, &lengths).0);
        let kinds = [
            true,
            paths.k > 0,
            lengths.start() < lengths.end(),
            product.symmetry.is_some(),
            !is_deterministic(&paths.automaton),
        ];
        for (met, is_kind) in met.iter_mut().zip(kinds) {
            *met += usize::from(is_kind && table.size.bits() > 64);
        }
    }
    assert!(
        met.iter().all(|&met| met > 2),
        "long counts: all, arches, ranges, swaps, NFAs: {met:?}"
    );
}

#[test]
fn a_listing_has_the_words_of_the_ranks_in_turn() {
    let (mut rng, mut shared) = (seeded(22), 0);
    for round in 0..500 {
        let mut paths = random_words(&mut rng, round);
        let lengths = random_lengths(&mut rng, if round % 7 == 0 { 90 } else { 12 });
        let Some(table) = word_table(&paths, &lengths, None) else {
            continue;
        };
        let count = usize::try_from(&table.size).unwrap_or(usize::MAX).min(1500);
        let ranks: Vec<BigUint> = (0..count).map(BigUint::from).collect();
        let words = table.words(&ranks, &paths.budget).unwrap();
        drop(table);
        // A small budget has the known tails forgotten now and then.
        paths.budget.memory = if round % 3 == 0 { 400_000 } else { paths.budget.memory };
        let table = word_table(&paths, &lengths, Some(&BigUint::ZERO));
        let codebook = table.map(|table| Codebook::Table(table.into()));
        let bundles = in_order(codebook, &paths.budget).unwrap().map(Result::unwrap);
        let bundles = bundles.inspect(|bundle| shared += usize::from(bundle.places.len() > 1));
        assert_eq!(bundles.flatten().take(1500).collect::<Vec<_>>(), words);
    }
    assert!(shared > 1000, "only {shared} bundles had several words");
}
