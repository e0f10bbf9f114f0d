//! Each method and kernel, forced on inputs too small for the cost estimates to choose it.

mod covers;
mod estimates;
mod kernels;
mod methods;
mod terms;
mod words;

use super::criteria::CountsByK;
use super::paths::UniversalPaths;
use super::plan;
use super::product::Transfer;
use super::table::{Job, Kernel, Schedule};
use super::words::{Demand, Pass, WordTable};
use crate::automata::random::{below, random_nfa};
use crate::automata::{ClassAutomaton, LetterId, LetterSet};
use crate::budget::Budget;
use crate::methods::Methods;
use crate::universality::Factorisation;
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;
use std::sync::Arc;

fn random_paths(rng: &mut ChaCha8Rng, of_paths: bool) -> UniversalPaths {
    let build = if of_paths { ClassAutomaton::of_paths } else { ClassAutomaton::minimal };
    let automaton = build(&random_nfa(rng, 6, 3, 0.6), &Budget::default()).unwrap();
    let k = below(rng, 5);
    paths_of(rng, automaton, k)
}

/// A quarter are perfect, and a quarter require only some letters.
fn paths_of(rng: &mut ChaCha8Rng, automaton: ClassAutomaton, k: usize) -> UniversalPaths {
    let letters = automaton.classes.letter_count();
    let required = match below(rng, 4) {
        0 => random_word(rng, letters, letters).into_iter().collect(),
        _ => LetterSet::all(letters),
    };
    UniversalPaths::new(Arc::new(automaton), &required, k, below(rng, 4) == 0, &Budget::default())
        .unwrap()
}

fn random_word(rng: &mut ChaCha8Rng, letters: usize, length: usize) -> Vec<LetterId> {
    (0..length).map(|_| LetterId::new(below(rng, letters))).collect()
}

fn random_lengths(rng: &mut ChaCha8Rng, most: usize) -> RangeInclusive<u64> {
    let last = below(rng, most);
    let first = if below(rng, 2) == 0 { last } else { below(rng, last + 1) };
    first as u64..=last as u64
}

/// The word of each path that is selected, in dictionary order, by the definition.
fn enumerate(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Vec<Vec<LetterId>> {
    let automaton = &paths.automaton;
    let mut words = Vec::new();
    let mut open = vec![(ClassAutomaton::START, Vec::new())];
    while let Some((state, word)) = open.pop() {
        if automaton.accepting[state] && lengths.contains(&(word.len() as u64)) {
            let ends = Factorisation::of(&word, &paths.required.letters).ends;
            let is_perfect =
                ends.len() == paths.k && ends.last().map_or(0, |&end| end) == word.len();
            if is_perfect || !paths.perfect && ends.len() >= paths.k {
                words.push(word.clone());
            }
        }
        for arc in automaton.arcs[state].iter().filter(|_| (word.len() as u64) < *lengths.end()) {
            let letters = automaton.classes.members(arc.class).iter();
            open.extend(letters.map(|letter| (arc.target, [&word[..], &[letter]].concat())));
        }
    }
    words.sort();
    words
}

/// The plain kernel, and those in vector registers unless the modulus is too great for them.
fn kernels(schedule: &Schedule, paths: &UniversalPaths) -> (Kernel, Vec<Kernel>) {
    let job = &Job { schedule, load: schedule.load(), modulus: paths.modulus, results: 1.0 };
    let plain = Kernel::plain(job, &paths.budget).unwrap();
    let fast = [plain.in_lanes(job, &paths.budget), plain.by_filters(job, &paths.budget)];
    (plain, fast.into_iter().flatten().collect())
}

/// The matrix of the rests, unless no word has those lengths.
fn rests(paths: &UniversalPaths, lengths: &RangeInclusive<u64>) -> Option<Arc<Transfer>> {
    paths.product(lengths).unwrap().map(|product| product.transfer.clone())
}

/// The paths before a word and all paths, by one pass over the table of the rests.
fn rank(
    paths: &UniversalPaths,
    word: &[LetterId],
    lengths: &RangeInclusive<u64>,
) -> (BigUint, BigUint) {
    let Some(product) = paths.product(lengths).unwrap() else { return Default::default() };
    let schedule = Schedule::for_sum(&product.transfer, lengths.clone(), paths.k);
    let kernel = plan::kernel(&schedule, 2.0, None, &paths.budget).unwrap();
    Pass { product, schedule, kernel }.rank(word, &paths.budget).unwrap()
}

/// The table that the estimates might pass over, unless it has no word or does not fit.
fn word_table(
    paths: &UniversalPaths,
    lengths: &RangeInclusive<u64>,
    greatest_rank: Option<&BigUint>,
) -> Option<WordTable> {
    let product = paths.product(lengths).ok()??;
    let schedule = Schedule::for_sum(&product.transfer, lengths.clone(), paths.k);
    let demand = Demand { greatest_rank, ..Demand::of_words(u64::MAX) };
    let table = WordTable::new(&product, schedule, paths.k, f64::INFINITY, demand, &paths.budget);
    table.ok().filter(|table| table.size != BigUint::ZERO)
}

fn without_symmetry<T>(work: impl FnOnce() -> T) -> T {
    Methods::new().without("swaps").unwrap().apply(work)
}

/// Primes and composites, of which the last two are too great for vector registers.
const MODULI: [u64; 9] =
    [1, 2, 12, 29_999_999, 1_000_000_007, 1_000_000_000, 1 << 40, (1 << 61) - 1, 1 << 62];
