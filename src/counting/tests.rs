//! The fast paths against the plain one, on inputs too small for the cost estimates to choose them.

use super::modular::Modulus;
use super::ranking::paths_before;
use super::recurrence::Structure;
use super::selection::Selection;
use super::sweep::{Plan, Sweep};
use super::tally::Tally;
use super::words::Table;
use crate::automata::random::{below, random_nfa, seeded};
use crate::automata::{ClassAutomaton, LetterId};
use crate::budget::Budget;
use crate::universality::Arches;
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;
use std::sync::Arc;

fn random_selection(rng: &mut ChaCha8Rng, of_paths: bool) -> Selection {
    let budget = Budget::default();
    let nfa = random_nfa(rng, 6, 3, 0.6);
    let build = if of_paths { ClassAutomaton::of_paths } else { ClassAutomaton::minimal };
    let automaton = Arc::new(build(&nfa, &budget).unwrap());
    Selection { automaton, k: below(rng, 5), perfect: below(rng, 4) == 0, budget }
}

fn random_lengths(rng: &mut ChaCha8Rng, most: usize) -> RangeInclusive<u64> {
    let last = below(rng, most);
    let first = if below(rng, 2) == 0 { last } else { below(rng, last + 1) };
    first as u64..=last as u64
}

/// The word of each path that the selection has, in dictionary order.
fn enumerate(selection: &Selection, lengths: &RangeInclusive<u64>) -> Vec<Vec<LetterId>> {
    let automaton = &selection.automaton;
    let mut words = Vec::new();
    let mut open = vec![(ClassAutomaton::START, Vec::new())];
    while let Some((state, word)) = open.pop() {
        let ends = Arches::of(&word, automaton.classes.letter_count()).ends;
        let is_perfect =
            ends.len() == selection.k && ends.last().map_or(0, |&end| end) == word.len();
        let is_selected = if selection.perfect { is_perfect } else { ends.len() >= selection.k };
        if automaton.accepting[state] && is_selected && lengths.contains(&(word.len() as u64)) {
            words.push(word.clone());
        }
        for arc in automaton.arcs[state].iter().filter(|_| (word.len() as u64) < *lengths.end()) {
            let letters = automaton.classes.members(arc.class).iter();
            open.extend(letters.map(|letter| (arc.target, [&word[..], &[letter]].concat())));
        }
    }
    words.sort();
    words
}

#[test]
fn the_plain_kernel_counts_ranks_and_spells_as_enumeration_does() {
    let (mut rng, mut compared) = (seeded(1), 0);
    for round in 0..1500 {
        let of_paths = round % 3 == 0;
        let selection = random_selection(&mut rng, of_paths);
        let lengths = random_lengths(&mut rng, if of_paths { 6 } else { 8 });
        let words = enumerate(&selection, &lengths);
        assert_eq!(selection.sum(lengths.clone(), None).unwrap(), words.len().into());
        let letter_count = selection.automaton.classes.letter_count();
        let word: Vec<_> =
            (0..below(&mut rng, 9)).map(|_| LetterId::new(below(&mut rng, letter_count))).collect();
        let rank = words.partition_point(|other| *other < word);
        assert_eq!(
            selection.rank(&word, lengths.clone()).unwrap(),
            (rank.into(), words.len().into())
        );
        if let Some(table) = Table::build(&selection, lengths, None).unwrap().filter(|_| !of_paths)
        {
            let ranks: Vec<BigUint> = (0..words.len()).map(BigUint::from).collect();
            assert_eq!(table.words(&ranks, &selection.budget).unwrap(), words);
            compared += 1;
        }
    }
    assert!(compared > 150, "only {compared} slices had a word");
}

#[test]
fn residues_agree_with_limbs_on_ranks_and_tables() {
    let (mut rng, mut compared) = (seeded(2), 0);
    for round in 0..500 {
        let mut selection = random_selection(&mut rng, round % 2 == 0);
        selection.k *= 1 + below(&mut rng, 8);
        selection.budget.threads = Some(1 + round % 3);
        let (k, budget) = (selection.k, &selection.budget);
        let most_k = if k == 0 { 0 } else { k + below(&mut rng, 40) };
        let lengths = random_lengths(&mut rng, 200);
        let Some(product) = selection.product(&lengths, most_k).unwrap() else { continue };
        let plan = Plan::for_sum(&product, lengths.clone(), k);
        let word: Vec<_> =
            (0..150).map(|_| LetterId::new(below(&mut rng, product.letter_count()))).collect();
        let readings = paths_before(
            &product,
            Plan::column_for(k),
            &word,
            *lengths.start()..=plan.last,
            budget,
        )
        .unwrap();
        let [plain, fast] = Sweep::with_each_kernel(&plan, budget)
            .map(|sweep| sweep.run(&readings, budget).unwrap());
        assert_eq!(plain, fast);
        compared += usize::from(plain[1].bits() > 64);
        let plan = Plan::for_each(&product, lengths.clone(), k..=most_k);
        let tally = Tally { product, ks: k..=most_k, modulus: None, budget };
        let [plain, fast] = Sweep::with_each_kernel(&plan, budget)
            .map(|sweep| tally.read_root(&sweep, lengths.clone()).unwrap());
        assert_eq!(plain, fast);
    }
    assert!(compared > 40, "only {compared} counts were long");
}

#[test]
fn the_recurrence_agrees_with_the_plain_kernel_for_any_modulus() {
    let (mut rng, mut compared) = (seeded(3), 0);
    let moduli = [1, 2, 12, 1_000_000_007, 1_000_000_000, 1 << 62];
    for round in 0..400 {
        let selection = random_selection(&mut rng, round % 2 == 0);
        let (k, budget) = (selection.k, &selection.budget);
        let lengths = random_lengths(&mut rng, if round % 20 == 1 { 20_000 } else { 700 });
        let Some(product) = selection.product(&lengths, k).unwrap() else { continue };
        let structure = Structure::of(&product, k, budget).unwrap();
        let plan = Plan::for_sum(&product, lengths.clone(), k);
        let mut tally = Tally { product, ks: k..=k, modulus: None, budget };
        let [plain, _] = Sweep::with_each_kernel(&plan, budget);
        let count = tally.read_root(&plain, plan.last..=plan.last).unwrap().concat().remove(0);
        assert_eq!(tally.sum_by_recurrence(lengths.clone(), &structure).unwrap(), count);
        let modulus = moduli[below(&mut rng, moduli.len())];
        tally.modulus = Some(Modulus(modulus));
        assert_eq!(tally.sum_by_recurrence(lengths, &structure).unwrap(), &count % modulus);
        compared += usize::from(count.bits() > 64);
    }
    assert!(compared > 60, "only {compared} counts were long");
}

#[test]
fn checkpoints_and_saturated_counts_spell_the_words_that_have_those_ranks() {
    let (mut rng, mut compared) = (seeded(4), 0);
    for _ in 0..200 {
        let selection = random_selection(&mut rng, false);
        let lengths = random_lengths(&mut rng, 600);
        let Some(whole) = Table::build(&selection, lengths.clone(), None).unwrap() else {
            continue;
        };
        let ranks = [0u8, 1, 2, 3].map(|thirds| (&whole.size - 1u8) * thirds / 3u8);
        let words = whole.words(&ranks, &selection.budget).unwrap();
        for (word, rank) in words.iter().zip(&ranks) {
            assert_eq!(&selection.rank(word, lengths.clone()).unwrap().0, rank);
        }
        let small = &whole.size >> (whole.size.bits() / 2 + 1);
        let saturated = Table::build(&selection, lengths.clone(), Some(&small)).unwrap().unwrap();
        let small = [small];
        assert_eq!(
            saturated.words(&small, &selection.budget),
            whole.words(&small, &selection.budget)
        );
        let cramped =
            Selection { budget: Budget { memory: 150_000, ..Budget::default() }, ..selection };
        if let Ok(Some(table)) = Table::build(&cramped, lengths, None) {
            assert_eq!(table.words(&ranks, &cramped.budget).unwrap(), words);
            compared += usize::from(table.has_checkpoints());
        }
    }
    assert!(compared > 10, "only {compared} tables had checkpoints");
}
