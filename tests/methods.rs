//! Each method, forced through the public API, against listing the words.

use kq::{
    BigUint, Count, Extreme, Language, Limits, Methods, Slice, Stage, Weights, Word, explain,
};
use std::collections::BTreeSet;

/// The methods of Boolean expressions need other languages than these.
const OF_THE_ALGEBRA: [&str; 6] = [
    "derivatives",
    "reversed-derivatives",
    "short-products",
    "whole-product",
    "nfa-product",
    "dfa-product",
];

const LONGEST: usize = 7;

/// Over `[abc]`: forbidden words, a symmetry, ambiguity, finite languages, and dictionaries.
const REGEXES: [&str; 9] = [
    "(?!.*abb)[abc]*",
    "(?!.*(aa|bb|cc))[abc]*",
    "[abc]*a[abc]{2}",
    "[abc]*ab[abc]*",
    "(ab|bc|ca|aa){3}[abc]",
    "(ab|bc|cc)+",
    "a?(b|cb)?(ca|ab|c)(b|ac)?[ab]?",
    "abcabc|cbabca|aab|bca",
    "a*[ab][bc]b*[ac]c*",
];

fn names() -> impl Iterator<Item = &'static str> {
    Methods::names().filter(|name| !OF_THE_ALGEBRA.contains(name))
}

fn all_words() -> Vec<String> {
    let mut words = vec![String::new()];
    for place in 0.. {
        let Some(word) = words.get(place).filter(|word| word.len() < LONGEST).cloned() else {
            break;
        };
        words.extend(["a", "b", "c"].map(|letter| format!("{word}{letter}")));
    }
    words.sort();
    words
}

/// The arches, and whether the rest is empty.
fn arches(word: &str) -> (usize, bool) {
    let (mut arches, mut rest) = (0, BTreeSet::new());
    for letter in word.chars() {
        rest.insert(letter);
        if rest.len() == 3 {
            (arches, rest) = (arches + 1, BTreeSet::new());
        }
    }
    (arches, rest.is_empty())
}

fn number(count: usize) -> Count {
    Count::Finite(count.into())
}

/// `words` are those of the language, in order, up to `LONGEST` letters.
fn check_slices(fresh: &dyn Fn() -> Language, words: &[&String]) {
    let slices =
        [(7, 7, 0, false), (0, 7, 0, false), (0, 7, 1, false), (6, 7, 2, false), (0, 7, 1, true)];
    for (first, last, k, perfect) in slices {
        let is_in = |word: &&&String| {
            let has_arches = if perfect { arches(word) == (k, true) } else { arches(word).0 >= k };
            (first..=last).contains(&word.len()) && has_arches
        };
        let own: Vec<&String> = words.iter().filter(is_in).copied().collect();
        let slice = Slice::lengths(first as u64..=last as u64).universal(k);
        let slice = if perfect { slice.perfect() } else { slice };
        let language = fresh();
        assert_eq!(language.count(&slice).unwrap(), number(own.len()));
        assert_eq!(language.count(&slice.clone().modulo(7)).unwrap(), number(own.len() % 7));
        for word in ["bcab", "cabcabcab"] {
            let lesser = own.iter().filter(|other| other.as_str() < word).count();
            assert_eq!(language.rank(word, &slice).unwrap(), number(lesser));
        }
        let spelt = |word: &String| Word::from(word.as_str());
        let Some(&middle) = own.get(own.len() / 2) else { continue };
        assert_eq!(language.unrank(own.len() / 2, &slice).unwrap(), spelt(middle));
        let listed = language.list(&slice).unwrap().take(20).map(Result::unwrap);
        assert!(listed.eq(own.iter().copied().take(20).map(spelt)));
        let mut by_length = own.clone();
        by_length.sort_by_key(|word| word.len());
        let place = by_length.iter().position(|&word| word == middle).unwrap();
        assert_eq!(language.unrank(place, &slice.shortlex()).unwrap(), spelt(middle));
    }
}

fn check_searches(language: &Language, words: &[&String]) {
    for k in 1..=2 {
        let universal = || words.iter().filter(|word| arches(word).0 >= k);
        let Some(shortest) = universal().min_by_key(|word| word.len()) else {
            assert!(language.shortest(k).unwrap().is_none_or(|word| word.len() > LONGEST));
            continue;
        };
        assert_eq!(language.shortest(k).unwrap(), Some(shortest.as_str().into()));
        assert_eq!(language.distance("", k).unwrap().unwrap().edits, shortest.len());
        // With the weights 2, 1 and 1, a word weighs twice as much for each `a`.
        let weight = |word: &&String| u64::from(word.len() == 6) << word.matches('a').count();
        let weights = Weights::new().with(["a"], 2u32).with(["b"], 1u32).with(["c"], 1u32);
        let chance = language.chance(6, k, &weights).unwrap();
        let expected = BigUint::from(universal().map(weight).sum::<u64>());
        assert_eq!(chance.numerator() * 4096u32, expected * chance.denominator());
    }
    if let (true, Extreme::Reached { index, .. }) =
        (language.is_finite().unwrap(), language.greatest_index().unwrap())
    {
        assert_eq!(Some(index), words.iter().map(|word| arches(word).0).max());
    }
    let of_six = words.iter().filter(|word| word.len() == 6).count();
    let chance = language.chance(6, 0, &Weights::uniform()).unwrap();
    assert_eq!(chance.numerator() * 729u32, of_six * chance.denominator());
    let paths = language.minimal().unwrap().reverse().unwrap().count(&Slice::length(6).paths());
    assert_eq!(paths.unwrap(), number(of_six));
}

/// Lengths at which bounds have to round, and a sample with weights.
fn check_chance(language: &Language) {
    let weights = Weights::new().with(["a"], 2u32).with(["b"], 1u32).with(["c"], 1u32);
    let slice = Slice::length(400).universal(1);
    let exact = Methods::new().apply(|| language.chance_of(&slice, &weights)).unwrap();
    let rounded = language.chance_digits(&slice, 9, &weights).unwrap();
    assert_eq!(rounded.to_f64(), exact.decimal(9).parse::<f64>().unwrap());
    let wait = || Language::regex("[abc]*abca").unwrap().wait(0, &weights);
    assert_eq!(wait().unwrap(), Methods::new().apply(wait).unwrap());
    let short = Slice::lengths(0..=7).universal(1);
    match language.sample_weighted(&short, 3, Some(1u8.into()), false, &weights) {
        Ok(words) => words.map(Result::unwrap).for_each(|word| {
            assert!(arches(&word.to_string()).0 >= 1 && language.accepts(word).unwrap());
        }),
        Err(_) => assert_eq!(language.count(&short).unwrap(), number(0)),
    }
}

/// The names in the table of docs/algorithms.md.
fn documented() -> BTreeSet<String> {
    let page = include_str!("../docs/algorithms.md");
    let row = regex::Regex::new(r"(?m)^\| [a-z]* ?\| `([a-z-]+)` \|").unwrap();
    row.captures_iter(page).map(|row| row[1].to_owned()).collect()
}

#[test]
fn every_method_can_be_forced_and_agrees_with_the_listed_words() {
    let (all, mut never_ran) = (all_words(), BTreeSet::from_iter(names()));
    for regex in REGEXES {
        let fresh = || Language::regex(regex).unwrap();
        let language = fresh();
        let words: Vec<&String> =
            all.iter().filter(|it| language.accepts(it.as_str()).unwrap()).collect();
        for name in names() {
            // These are methods of a method, which has to run first.
            let outer = [
                ("filters", "signed-sum"),
                ("components", "recurrence"),
                ("whole-layers", "recurrence"),
                ("recounts", "exact-cover"),
            ];
            let outer = outer.iter().find(|pair| pair.0 == name).map_or(name, |pair| pair.1);
            let methods = Methods::new().forcing(outer).and_then(|it| it.forcing(name)).unwrap();
            let is_of_chance = names().skip_while(|&it| it != "count").any(|it| it == name);
            let check = || {
                (
                    check_slices(&fresh, &words),
                    check_searches(&fresh(), &words),
                    is_of_chance.then(|| check_chance(&fresh())),
                )
            };
            let (_, stages) = explain(|| methods.apply(check));
            if stages.iter().any(|stage| stage.method == name) {
                never_ran.remove(name);
            }
        }
    }
    assert_eq!(never_ran, BTreeSet::new());
}

#[test]
fn the_manual_has_a_row_for_each_method() {
    assert_eq!(documented(), Methods::names().map(String::from).collect());
}

fn stages(regex: &str, slice: &Slice, threads: usize) -> Vec<Stage> {
    let language = Language::regex(regex).unwrap().with_limits(Limits::new().threads(threads));
    explain(|| language.count(slice).unwrap()).1
}

#[test]
fn threads_change_no_choice_and_no_estimate() {
    for (length, k) in [(1000, 20), (600, 60), (3000, 2)] {
        let choices = |threads| {
            let stages =
                stages("(?!.*GAATTC)[ACGT]*", &Slice::length(length).universal(k), threads);
            Vec::from_iter(stages.into_iter().map(|it| (it.method, it.estimate, it.rivals)))
        };
        assert!(choices(1).iter().any(|(.., rivals)| !rivals.is_empty()));
        assert_eq!(choices(1), choices(4));
    }
}

#[test]
fn many_ranks_in_one_slice_come_to_share_a_table() {
    let (language, slice) =
        (Language::regex("(?!.*GAATTC)[ACGT]*").unwrap(), Slice::length(80).universal(3));
    let word = "ACGT".repeat(20);
    let rank = || language.rank(word.as_str(), &slice).unwrap();
    let (ranks, stages) = explain(|| Vec::from_iter((0..100).map(|_| rank())));
    assert!(ranks.iter().all(|rank| *rank == ranks[0]));
    let last_methods: Vec<_> =
        stages[stages.len() - 2..].iter().map(|stage| stage.method).collect();
    assert_eq!(last_methods, ["kept-table", "remembered"]);
}
