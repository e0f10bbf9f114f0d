//! The plain kernel against the definition, and the fast paths against the plain kernel.

use super::*;
use crate::automata::random::seeded;
use crate::counting::modular::Modulus;
use crate::counting::ranking::paths_before;
use crate::counting::recurrence::Cycles;

#[test]
fn the_plain_kernel_counts_ranks_and_spells_as_enumeration_does() {
    let (mut rng, mut compared) = (seeded(1), 0);
    for round in 0..1500 {
        let of_paths = round % 3 == 0;
        let paths = random_paths(&mut rng, of_paths);
        let lengths = random_lengths(&mut rng, if of_paths { 6 } else { 8 });
        let words = enumerate(&paths, &lengths);
        assert_eq!(paths.sum(lengths.clone()).unwrap(), words.len().into());
        let letter_count = paths.automaton.classes.letter_count();
        let word: Vec<_> =
            (0..below(&mut rng, 9)).map(|_| LetterId::new(below(&mut rng, letter_count))).collect();
        let lesser = words.partition_point(|other| *other < word);
        assert_eq!(rank(&paths, &word, &lengths), (lesser.into(), words.len().into()));
        if let Some(table) = word_table(&paths, &lengths, None).filter(|_| !of_paths) {
            let ranks: Vec<BigUint> = (0..words.len()).map(BigUint::from).collect();
            assert_eq!(table.words(&ranks, &paths.budget).unwrap(), words);
            assert_eq!(table.rank(&word, &paths.budget).unwrap(), lesser.into());
            compared += 1;
        }
    }
    assert!(compared > 150, "only {compared} slices had a word");
}

fn both(schedule: &Schedule, paths: &UniversalPaths) -> [Kernel; 2] {
    let (plain, mut fast) = kernels(schedule, paths);
    [plain, fast.remove(0)]
}

#[test]
fn residues_agree_with_limbs_on_ranks_and_tables() {
    let (mut rng, mut compared) = (seeded(2), 0);
    for round in 0..500 {
        let mut paths = random_paths(&mut rng, round % 2 == 0);
        paths.k *= 1 + below(&mut rng, 8);
        paths.budget.threads = Some(1 + round % 3);
        paths.most_k = if paths.k == 0 { 0 } else { paths.k + below(&mut rng, 40) };
        let (k, budget) = (paths.k, &paths.budget);
        let lengths = random_lengths(&mut rng, 200);
        let Some(product) = rests(&paths, &lengths) else { continue };
        let schedule = Schedule::for_sum(&product, lengths.clone(), k);
        let word: Vec<_> = (0..150)
            .map(|_| LetterId::new(below(&mut rng, paths.automaton.classes.letter_count())))
            .collect();
        let (column, up_to_last) = (Schedule::column_for(k), *lengths.start()..=schedule.last);
        let readings = paths_before(
            &paths.product(&lengths).unwrap().unwrap(),
            column,
            &word,
            up_to_last,
            budget,
        )
        .unwrap();
        let [plain, fast] =
            both(&schedule, &paths).map(|kernel| kernel.run(&schedule, &readings, budget).unwrap());
        assert_eq!(plain, fast);
        compared += usize::from(plain[1].bits() > 64);
        let schedule = Schedule::new(&product, lengths.clone(), 0, k..=paths.most_k);
        let [plain, fast] = both(&schedule, &paths)
            .map(|kernel| paths.read_root(&kernel, &schedule, lengths.clone()).unwrap());
        assert_eq!(plain, fast);
    }
    assert!(compared > 40, "only {compared} counts were long");
}

#[test]
fn the_recurrence_agrees_with_the_plain_kernel_for_any_modulus() {
    let (mut rng, mut compared) = (seeded(3), 0);
    for round in 0..400 {
        let paths = random_paths(&mut rng, round % 2 == 0);
        let (k, budget) = (paths.k, &paths.budget);
        let lengths = random_lengths(&mut rng, if round % 20 == 1 { 20_000 } else { 700 });
        let Some(product) = rests(&paths, &lengths) else { continue };
        let cycles = Cycles::of(&product, k, budget).unwrap();
        let schedule = Schedule::for_sum(&product, lengths.clone(), k);
        let (plain, _) = kernels(&schedule, &paths);
        let count = paths
            .read_root(&plain, &schedule, schedule.last..=schedule.last)
            .unwrap()
            .concat()
            .remove(0);
        assert_eq!(paths.sum_by_recurrence(&product, lengths.clone(), &cycles).unwrap(), count);
        let modulus = MODULI[below(&mut rng, MODULI.len())];
        let paths = UniversalPaths { modulus: Some(Modulus(modulus)), ..paths };
        assert_eq!(paths.sum_by_recurrence(&product, lengths, &cycles).unwrap(), &count % modulus);
        compared += usize::from(count.bits() > 64);
    }
    assert!(compared > 60, "only {compared} counts were long");
}

#[test]
fn checkpoints_and_saturated_counts_spell_the_words_that_have_those_ranks() {
    let (mut rng, mut compared) = (seeded(4), 0);
    for _ in 0..200 {
        let paths = random_paths(&mut rng, false);
        let lengths = random_lengths(&mut rng, 600);
        let Some(whole) = word_table(&paths, &lengths, None) else {
            continue;
        };
        let ranks = [0u8, 1, 2, 3].map(|thirds| (&whole.size - 1u8) * thirds / 3u8);
        let words = whole.words(&ranks, &paths.budget).unwrap();
        for (word, own) in words.iter().zip(&ranks) {
            assert_eq!(&rank(&paths, word, &lengths).0, own);
            assert_eq!(&whole.rank(word, &paths.budget).unwrap(), own);
        }
        let small = &whole.size >> (whole.size.bits() / 2 + 1);
        let saturated = word_table(&paths, &lengths, Some(&small)).unwrap();
        let small = [small];
        assert_eq!(saturated.words(&small, &paths.budget), whole.words(&small, &paths.budget));
        let cramped =
            UniversalPaths { budget: Budget { memory: 150_000, ..Budget::default() }, ..paths };
        if let Some(table) = word_table(&cramped, &lengths, None) {
            assert_eq!(table.words(&ranks, &cramped.budget).unwrap(), words);
            assert_eq!(table.rank(&words[2], &cramped.budget).unwrap(), ranks[2]);
            compared += usize::from(table.has_checkpoints());
        }
    }
    assert!(compared > 10, "only {compared} tables had checkpoints");
}
