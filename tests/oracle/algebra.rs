//! The operators, by the words that they keep and the laws that they obey; and comparisons.

use crate::case::Case;
use crate::definitions::{Word, is_subsequence, words_up_to};
use crate::machine::{Machine, States};
use crate::pattern::Dice;
use crate::script::{Script, number};
use serde_json::json;
use std::collections::BTreeSet;

/// Words up to this length are listed.
const LISTED: usize = 5;

/// Pairs named A and B, over one declared alphabet.
pub fn pairs(seed: u64, count: usize) -> Vec<[Case; 2]> {
    let mut dice = Dice::new(seed);
    let alphabets: [&[&str]; 3] = [&["a", "b"], &["b", "c", "a"], &["on", "off"]];
    let pair = |_| {
        let letters = *dice.pick(&alphabets);
        ["A", "B"].map(|name| Case::random(&mut dice, name, letters, Some(letters.to_vec())))
    };
    (0..count).map(pair).collect()
}

pub fn define(script: &mut Script, [a, b]: &[Case; 2]) {
    script.define(&format!("{}\n{}", a.definition, b.definition));
}

fn reversed(word: &[usize]) -> Word {
    word.iter().rev().copied().collect()
}

#[test]
fn each_operator_keeps_the_words_of_its_definition() {
    let (pairs, mut script) = (pairs(30, 120), Script::default());
    for pair @ [a, b] in &pairs {
        define(&mut script, pair);
        let (in_a, in_b) = (|w: &[usize]| a.machine.accepts(w), |w: &[usize]| b.machine.accepts(w));
        let mut expect = |expression: &str, has: &dyn Fn(&[usize]) -> bool| {
            let words = words_up_to(a.letters.len(), LISTED).filter(|word| has(word));
            let words = words.map(|word| a.json(&word)).collect();
            script.expect(format!("list <={LISTED} 0 shortlex in {expression}"), words);
        };
        let splits = |w: &[usize], left: &dyn Fn(&[usize]) -> bool| {
            (0..=w.len()).any(|cut| left(&w[..cut]) && in_b(&w[cut..]))
        };
        expect("A | B", &|w| in_a(w) || in_b(w));
        expect("A & B", &|w| in_a(w) && in_b(w));
        expect("A - B", &|w| in_a(w) && !in_b(w));
        expect("~A", &|w| !in_a(w));
        expect("A B", &|w| splits(w, &in_a));
        expect("~A B", &|w| splits(w, &|left| !in_a(left)));
        expect("reverse(A)", &|w| in_a(&reversed(w)));
        expect("minimal(A)", &in_a);
        expect("subsequences(A)", &|w| a.machine.has_supersequence_of(w));
        expect("supersequences(A)", &|w| a.words.iter().any(|(short, _)| is_subsequence(short, w)));
        expect("universal(A, 1)", &|w| in_a(w) && a.index(w) >= 1);
        expect("universal(A | B, 2)", &|w| (in_a(w) || in_b(w)) && a.index(w) >= 2);
    }
    script.run();
}

#[test]
fn paths_add_up_in_a_union_and_survive_reversal() {
    let (pairs, mut script) = (pairs(31, 120), Script::default());
    for pair @ [a, b] in &pairs {
        define(&mut script, pair);
        let paths = |case: &Case| -> Vec<u64> {
            case.words.iter().filter(|(word, _)| word.len() == LISTED).map(|&(_, n)| n).collect()
        };
        let (of_a, of_b): (u64, u64) = (paths(a).iter().sum(), paths(b).iter().sum());
        let mut expect = |expression: &str, size: u64| {
            script.expect(format!("count {LISTED} 0 paths in {expression}"), number(size));
        };
        expect("A | B | A", 2 * of_a + of_b);
        expect("reverse(A)", of_a);
        expect("minimal(A)", paths(a).len() as u64);
        expect("minimal(A) | reverse(B)", paths(a).len() as u64 + of_b);
    }
    script.run();
}

#[test]
fn the_laws_hold() {
    const LAWS: [&str; 18] = [
        "A | B == B | A",
        "A & B == B & A",
        "~(A | B) == ~A & ~B",
        "~~A == A",
        "A - B == A & ~B",
        "(A - B) | (A & B) == A",
        "A - A == empty",
        "A (A | B) == A A | A B",
        "(A | B)* == (A* B*)*",
        "A+ == A A*",
        "reverse(A B) == reverse(B) reverse(A)",
        "reverse(reverse(A)) == minimal(A)",
        "A <= subsequences(A) & supersequences(A)",
        "subsequences(A B) == subsequences(A) subsequences(B)",
        "supersequences(supersequences(A)) == supersequences(A)",
        "subsequences(~supersequences(A)) == ~supersequences(A)",
        "universal(A, 2) == A & universal(~empty, 1){2}",
        "reverse(universal(A, 2)) == universal(reverse(A), 2)",
    ];
    let (pairs, mut script) = (pairs(32, 80), Script::default());
    for pair in &pairs {
        define(&mut script, pair);
        LAWS.iter().for_each(|law| script.expect(law, json!(true)));
    }
    script.run();
}

/// The length of a shortest word whose memberships are `telling`.
fn shortest_telling([a, b]: &[Case; 2], telling: fn(bool, bool) -> bool) -> Option<usize> {
    let start = [States::from([Machine::START]), States::from([Machine::START])];
    let (mut seen, mut level) = (BTreeSet::from([start.clone()]), vec![start]);
    for length in 0.. {
        if level.iter().any(|[p, q]| telling(a.machine.accepts_in(p), b.machine.accepts_in(q))) {
            return Some(length);
        }
        let steps = level.iter().flat_map(|[p, q]| {
            (0..a.letters.len())
                .map(|letter| [a.machine.step(p, letter), b.machine.step(q, letter)])
        });
        level = steps.filter(|next| seen.insert(next.clone())).collect();
        if level.is_empty() {
            break;
        }
    }
    None
}

#[test]
fn a_comparison_gives_a_shortest_word_that_tells_the_sides_apart() {
    let (pairs, mut script) = (pairs(33, 300), Script::default());
    let differ: fn(bool, bool) -> bool = |a, b| a != b;
    let only_left = |a: bool, b: bool| a && !b;
    let only_right = |a: bool, b: bool| b && !a;
    for pair @ [a, b] in &pairs {
        define(&mut script, pair);
        let comparisons = [
            ("A == B", differ),
            ("A != B", differ),
            ("A <= B", only_left),
            ("A | B == A", only_right),
        ];
        for (comparison, telling) in comparisons {
            script.check(comparison, move |reply| {
                let length = shortest_telling(pair, telling);
                assert_eq!(reply["value"], length.is_some() == comparison.contains("!="));
                let witness = reply.get("witness").map(|witness| a.parse(witness));
                assert_eq!(witness.as_ref().map(Vec::len), length);
                assert!(
                    witness.is_none_or(|w| telling(a.machine.accepts(&w), b.machine.accepts(&w)))
                );
            });
        }
    }
    script.run();
}
