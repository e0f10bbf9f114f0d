//! Symmetry, the sums over sub-alphabets, whole layers and unambiguous automata.

use super::*;
use crate::automata::Nfa;
use crate::automata::operations::Explorer;
use crate::automata::random::seeded;
use crate::budget::Growth;
use crate::counting::ambiguity::{is_proved_unambiguous, reversed_dfa, unambiguous_nfa};
use crate::counting::modular::Modulus;
use crate::counting::product::is_deterministic;
use crate::counting::recurrence::{Cycles, proved_order};
use crate::counting::subalphabets::{Enumeration, Merging, Powers};

/// The words without those factors, in which no letter comes again within `distance` letters.
pub fn avoiding(letters: usize, factors: &[Vec<LetterId>], distance: usize) -> Nfa {
    let budget = Budget::default();
    // A state is the shortest end of the word that matters.
    let start: [Vec<LetterId>; 1] = [Vec::new()];
    let nfa = Explorer::run(letters, start, &budget, Growth::Automaton, |explorer, from, end| {
        for letter in (0..letters).map(LetterId::new) {
            let mut next = [&end[..], &[letter]].concat();
            let repeats = end.iter().rev().take(distance).any(|&earlier| earlier == letter);
            if repeats || factors.iter().any(|factor| next.ends_with(factor)) {
                continue;
            }
            while next.len() > distance && !factors.iter().any(|factor| factor.starts_with(&next)) {
                next.remove(0);
            }
            let label = explorer.builder.letter_label(letter);
            explorer.add_edge(from, Some(label), next)?;
        }
        Ok(true)
    });
    nfa.unwrap()
}

pub fn minimal(nfa: &Nfa) -> ClassAutomaton {
    ClassAutomaton::minimal(nfa, &Budget::default()).unwrap()
}

pub fn unambiguous(nfa: &Nfa) -> ClassAutomaton {
    let budget = &Budget::default();
    unambiguous_nfa(nfa, budget).unwrap().or(reversed_dfa(nfa, budget).unwrap()).unwrap()
}

/// Symmetric in all letters, in some or in none, and deterministic unless `of_paths`.
pub fn random_shape(rng: &mut ChaCha8Rng, most_letters: usize, of_paths: bool) -> UniversalPaths {
    let nfa = if of_paths || below(rng, 3) == 0 {
        random_nfa(rng, 6, most_letters, 0.7)
    } else {
        let letters = 2 + below(rng, most_letters - 1);
        let lengths: Vec<usize> = (0..below(rng, 3)).map(|_| 2 + below(rng, 3)).collect();
        let factors: Vec<_> =
            lengths.iter().map(|&length| random_word(rng, letters, length)).collect();
        avoiding(letters, &factors, below(rng, 3))
    };
    let build = if of_paths { ClassAutomaton::of_paths } else { ClassAutomaton::minimal };
    let k = 1 + below(rng, 3) * below(rng, 2);
    paths_of(rng, build(&nfa, &Budget::default()).unwrap(), k)
}

fn merged(paths: &UniversalPaths) -> Transfer {
    let mut merging = Merging::new(paths, paths.symmetry().unwrap().as_deref());
    // In several goes, as it runs beside the rests.
    let efforts = (10..).map(|bits| f64::from(bits).exp2());
    efforts
        .filter_map(|effort| merging.matrix_within(effort, f64::INFINITY, &paths.budget).unwrap())
        .next()
        .unwrap()
}

fn signed(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Option<Arc<Transfer>> {
    Some(merged(paths)).filter(|transfer| transfer.may_have(paths.k, lengths)).map(Arc::new)
}

/// The exact counts of the plain kernel on all the rests, which other tests hold to the definition.
fn plain_counts(paths: &UniversalPaths, last: u64) -> CountsByK {
    let paths = UniversalPaths { modulus: None, ..paths.clone() };
    let zeros = vec![vec![BigUint::ZERO; last as usize + 1]; paths.most_k - paths.k + 1];
    without_symmetry(|| rests(&paths, &(0..=last))).map_or(zeros, |product| {
        let schedule = Schedule::new(&product, 0..=last, 0, paths.k..=paths.most_k);
        paths.read_root(&kernels(&schedule, &paths).0, &schedule, 0..=last).unwrap()
    })
}

#[test]
fn every_method_counts_as_the_definition_does() {
    let (mut rng, mut met) = (seeded(10), [0; 2]);
    for round in 0..500 {
        let paths = random_shape(&mut rng, 4, round % 4 == 0);
        let lengths = random_lengths(&mut rng, if round % 4 == 0 { 4 } else { 5 });
        let lengths = lengths.start() + 3..=lengths.end() + 3;
        let count = BigUint::from(enumerate(&paths, &lengths).len());
        for product in [rests(&paths, &lengths), signed(&paths, &lengths)] {
            let Some(product) = product else {
                assert_eq!(count, BigUint::ZERO, "round {round}");
                continue;
            };
            assert_eq!(paths.sum_in(&product, lengths.clone()).unwrap(), count, "round {round}");
            let schedule = Schedule::for_sum(&product, lengths.clone(), paths.k);
            for kernel in kernels(&schedule, &paths).1 {
                let sum = paths
                    .read_root(&kernel, &schedule, schedule.last..=schedule.last)
                    .unwrap()
                    .concat();
                assert_eq!(sum[0], count, "round {round}");
            }
        }
        let enumeration = Enumeration::plan(&paths, *lengths.end()).unwrap().unwrap();
        assert_eq!(enumeration.counts(lengths).unwrap()[0].iter().sum::<BigUint>(), count);
        met[usize::from(paths.symmetry().unwrap().is_some())] += usize::from(count.bits() > 0);
    }
    assert!(met.iter().all(|&met| met > 40), "asymmetric and symmetric cases with words: {met:?}");
}

#[test]
fn every_method_gives_the_plain_table_for_long_words_and_any_modulus() {
    let (mut rng, mut met, mut filtered) = (seeded(11), [0; 2], 0);
    for round in 0..150 {
        let mut paths = random_shape(&mut rng, 5, round % 4 == 0);
        paths.most_k += below(&mut rng, 2) * below(&mut rng, 6);
        paths.budget.threads = Some(1 + round % 2);
        let last = 20 + below(&mut rng, 40) as u64;
        let mut expected = plain_counts(&paths, last);
        let is_long = expected[0][last as usize].bits() > 50;
        if round % 2 == 1 {
            let modulus = MODULI[below(&mut rng, MODULI.len())];
            paths.modulus = Some(Modulus(modulus));
            expected.iter_mut().flatten().for_each(|count| *count %= modulus);
        }
        let products = [rests(&paths, &(0..=last)), signed(&paths, &(0..=last))];
        for product in products.iter().flatten() {
            let schedule = Schedule::new(product, 0..=last, 0, paths.k..=paths.most_k);
            let (plain, fast) = kernels(&schedule, &paths);
            filtered += usize::from(is_long && fast.len() == 2);
            for kernel in [plain].into_iter().chain(fast).filter(|kernel| kernel.cost.is_finite()) {
                assert_eq!(
                    paths.read_root(&kernel, &schedule, 0..=last).unwrap(),
                    expected,
                    "round {round}"
                );
            }
        }
        if paths.automaton.state_count() < 10 {
            let enumeration = Enumeration::plan(&paths, last).unwrap().unwrap();
            assert_eq!(enumeration.counts(0..=last).unwrap(), expected, "round {round}");
        }
        met[usize::from(paths.symmetry().unwrap().is_some())] += usize::from(is_long);
    }
    assert!(met.iter().all(|&met| met > 10), "asymmetric and symmetric long counts: {met:?}");
    assert!(filtered > 20, "only {filtered} long counts were filtered");
}

#[test]
fn a_power_of_numerators_gives_the_plain_count() {
    let (mut rng, mut met) = (seeded(15), [0; 2]);
    for round in 0..300 {
        let mut paths = random_shape(&mut rng, 4, round % 4 == 0);
        paths.k *= 1 + below(&mut rng, 12);
        paths.most_k = paths.k;
        let (lengths, product) = (random_lengths(&mut rng, 300), merged(&paths));
        let Some(filters) = product.filters() else { continue };
        let powers = Powers::of(filters, paths.k, paths.required.count, lengths.clone());
        let Some(powers) = powers else { continue };
        let counts = plain_counts(&paths, *lengths.end()).remove(0);
        let count: BigUint = counts[*lengths.start() as usize..].iter().sum();
        assert_eq!(powers.sum(&paths.budget).unwrap(), count, "round {round}");
        met[usize::from(paths.symmetry().unwrap().is_some())] += usize::from(count.bits() > 64);
    }
    assert!(met.iter().all(|&met| met > 10), "asymmetric and symmetric long counts: {met:?}");
}

#[test]
fn symmetry_keeps_every_rank_and_word() {
    let (mut rng, mut fewer_cells) = (seeded(12), 0);
    for _ in 0..300 {
        let paths = random_shape(&mut rng, 6, false);
        let lengths = random_lengths(&mut rng, 40);
        let table = || word_table(&paths, &lengths, None);
        let tables = [table(), without_symmetry(table)];
        assert_eq!(tables[0].is_some(), tables[1].is_some());
        let [Some(table), Some(plain_table)] = tables else { continue };
        let ranks: Vec<BigUint> = (0..8u8).map(|part| (&table.size - 1u8) * part / 7u8).collect();
        let words = table.words(&ranks, &paths.budget).unwrap();
        assert_eq!(words, plain_table.words(&ranks, &paths.budget).unwrap());
        let mut word = words[3].clone();
        assert_eq!(rank(&paths, &word, &lengths).0, ranks[3]);
        word.truncate(below(&mut rng, 30));
        word.extend(random_word(&mut rng, paths.automaton.classes.letter_count(), 5));
        let answers = || (rank(&paths, &word, &lengths), paths.total(Some(&word)));
        assert_eq!(answers(), without_symmetry(answers));
        assert_eq!(table.rank(&word, &paths.budget).unwrap(), answers().0.0);
        let cells = || rests(&paths, &lengths).unwrap().cells.len();
        fewer_cells += usize::from(cells() < without_symmetry(cells));
    }
    assert!(fewer_cells > 30, "symmetry saved cells only {fewer_cells} times");
}

#[test]
fn an_order_from_whole_layers_gives_the_counts_far_beyond_it() {
    let (mut rng, mut shorter) = (seeded(13), [0; 2]);
    for round in 0..120 {
        let mut paths = random_shape(&mut rng, 4, round % 4 == 0);
        paths.modulus = (round % 3 == 0).then(|| Modulus(MODULI[3 + round % 3]));
        let product = match round % 2 {
            0 => rests(&paths, &(0..=u64::MAX)),
            _ => signed(&paths, &(0..=u64::MAX)),
        };
        let Some(product) = product else { continue };
        let mut cycles = Cycles::of(&product, paths.k, &paths.budget).unwrap();
        let prove =
            |most| proved_order(&product, paths.k, most, paths.modulus, &paths.budget).unwrap();
        let Some(order) = prove(60) else { continue };
        assert!(order < 4 || prove(order as usize - 4).is_none());
        shorter[usize::from(product.signed.is_some())] += usize::from(order < cycles.order);
        cycles.order = order;
        let count = plain_counts(&paths, 200)[0][200].clone();
        let count = paths.modulus.map_or(count.clone(), |modulus| count % modulus.0);
        assert_eq!(paths.sum_by_recurrence(&product, 200..=200, &cycles).unwrap(), count);
    }
    assert!(
        shorter.iter().all(|&met| met > 10),
        "shorter orders, of rests and signed: {shorter:?}"
    );
}

#[test]
fn an_unambiguous_automaton_has_the_words_and_ranks_of_the_dfa() {
    let (mut rng, budget, mut met) = (seeded(14), Budget::default(), [0; 2]);
    for _ in 0..600 {
        let nfa = random_nfa(&mut rng, 6, 3, 0.6);
        let own = ClassAutomaton::of_paths(&nfa, &budget).unwrap();
        let is_own = is_proved_unambiguous(&own, &budget).unwrap();
        let automaton = unambiguous(&nfa);
        assert!(is_proved_unambiguous(&automaton, &budget).unwrap());
        let has_choices = !is_deterministic(&automaton);
        let k = below(&mut rng, 3);
        let (paths, lengths) = (paths_of(&mut rng, automaton, k), random_lengths(&mut rng, 7));
        let (required, perfect) = (&paths.required.letters, paths.perfect);
        let dfa = UniversalPaths::new(minimal(&nfa).into(), required, k, perfect, &budget).unwrap();
        let words = enumerate(&dfa, &lengths);
        assert_eq!(paths.sum(lengths.clone()).unwrap(), words.len().into());
        let Some(table) = word_table(&paths, &lengths, None) else {
            continue;
        };
        let ranks: Vec<BigUint> = (0..words.len()).map(BigUint::from).collect();
        assert_eq!(table.words(&ranks, &budget).unwrap(), words);
        assert_eq!(rank(&paths, &words[words.len() / 2], &lengths).0, ranks[words.len() / 2]);
        met[usize::from(is_own)] += usize::from(has_choices);
    }
    assert!(met.iter().all(|&met| met > 10), "reversed DFAs and unambiguous NFAs: {met:?}");
}
