//! `univ`, `esu`, `asu`, `shortest`, `accepts`, `arches` and `info`, with every witness.

use crate::case::{Case, Slice, cases};
use crate::definitions::{Word, is_subsequence, qualifies};
use crate::pattern::Dice;
use crate::product::Product;
use crate::script::{Script, number, parsed};
use num_bigint::BigUint;
use serde_json::{Value, json};

/// Following paths needs no subsets, which keeps the product small for a large k.
fn reaches(case: &Case, k: usize) -> bool {
    !Product::new(case, true, k, |arches, _| arches == k).is_empty()
}

fn stays_below(case: &Case, k: usize) -> bool {
    !Product::new(case, true, k, |arches, _| arches < k).is_empty()
}

fn member(case: &Case, witness: &Value) -> Word {
    let word = case.parse(witness);
    assert!(case.machine.accepts(&word));
    word
}

fn check_least(case: &Case, least: &Value, witness: &Value) {
    if !reaches(case, 0) {
        return assert!(least.is_null() && witness.is_null());
    }
    assert_eq!(case.index(&member(case, witness)), parsed::<usize>(least));
    assert!(!stays_below(case, parsed(least)));
}

fn check_greatest(case: &Case, greatest: &Value, witness: &Value) {
    if !reaches(case, 0) {
        return assert!(greatest.is_null() && witness.is_null());
    }
    // With more arches than states, two end in one state, and what lies between can be repeated.
    if reaches(case, case.machine.letters.len() + 1) {
        return assert!(greatest == "infinite" && witness.is_null());
    }
    assert_eq!(case.index(&member(case, witness)), parsed::<usize>(greatest));
    assert!(!reaches(case, parsed::<usize>(greatest) + 1));
}

#[test]
fn the_least_and_greatest_index_are_reached_and_not_passed() {
    let (cases, mut script) = (cases(&mut Dice::new(1), 400), Script::default());
    for case in &cases {
        script.define(&case.definition);
        script.check("univ", |reply| {
            check_least(case, &reply["value"]["min"], &reply["min_word"]);
            check_greatest(case, &reply["value"]["max"], &reply["max_word"]);
        });
        script.check("univ min", |reply| check_least(case, &reply["value"], &reply["witness"]));
        script.check("univ max", |reply| check_greatest(case, &reply["value"], &reply["witness"]));
    }
    script.run();
}

#[test]
fn esu_and_asu_have_witnesses_that_prove_them() {
    let (cases, mut script) = (cases(&mut Dice::new(2), 300), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for k in [0, 1, 2, 3, 5] {
            script.check(format!("esu {k}"), move |reply| {
                assert_eq!(reply["value"], reaches(case, k));
                if reply["value"] == true {
                    assert!(case.index(&member(case, &reply["witness"])) >= k);
                }
            });
            script.check(format!("asu {k}"), move |reply| {
                assert_eq!(reply["value"], !stays_below(case, k));
                if reply["value"] == false {
                    let absent = case.parse(&reply["absent"]);
                    assert!(absent.len() <= k);
                    assert!(!is_subsequence(&absent, &member(case, &reply["witness"])));
                }
            });
        }
    }
    script.run();
}

#[test]
fn a_looped_witness_gains_an_arch_with_each_round() {
    let (cases, mut script) = (cases(&mut Dice::new(3), 200), Script::default());
    for case in cases.iter().filter(|case| reaches(case, case.machine.letters.len() + 1)) {
        script.define(&case.definition);
        script.check("esu 10^30", |reply| {
            let part = |name: &str| case.parse(&reply["witness"][name]);
            assert!(parsed::<BigUint>(&reply["witness"]["times"]) >= BigUint::from(10u8).pow(30));
            assert!(case.index(&part("loop")) >= 1);
            for times in 1..6 {
                let word = [part("prefix"), part("loop").repeat(times), part("suffix")].concat();
                assert!(case.machine.accepts(&word));
            }
        });
    }
    script.run();
}

#[test]
fn shortest_is_the_first_universal_word_by_length() {
    let (cases, mut script) = (cases(&mut Dice::new(4), 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for k in 0..5 {
            let product =
                Product::of(case, &Slice { lengths: 0..=0, k, perfect: false, paths: false });
            // Breadth first with the letters in order, so each node is met by its first word.
            let (mut queue, mut is_met) = (vec![(0, Word::new())], vec![false; product.arcs.len()]);
            let mut head = 0;
            while let Some((node, word)) = queue.get(head).cloned() {
                head += 1;
                for &(letter, target) in &product.arcs[node] {
                    if !std::mem::replace(&mut is_met[target], true) {
                        queue.push((target, [&word[..], &[letter]].concat()));
                    }
                }
            }
            let first = queue.iter().find(|&&(node, _)| product.accepting[node]);
            script.expect(format!("shortest {k}"), json!(first.map(|(_, word)| case.json(word))));
        }
    }
    script.run();
}

#[test]
fn words_are_accepted_and_cut_into_arches_as_defined() {
    let mut dice = Dice::new(5);
    let (cases, mut script) = (cases(&mut dice, 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        for _ in 0..6 {
            let word = case.random_word(&mut dice);
            script.expect(
                format!("accepts {}", case.written(&word)),
                json!(case.machine.accepts(&word)),
            );
        }
        let word = dice.word(case.letters.len(), 20);
        script.check(format!("arches {}", case.written(&word)), move |reply| {
            let arches = reply["arches"].as_array().unwrap().iter().map(|arch| case.parse(arch));
            let (arches, absent) = (Vec::from_iter(arches), case.parse(&reply["absent"]));
            assert_eq!(reply["value"], number(case.index(&word)));
            assert_eq!(arches.len(), case.index(&word));
            assert!(arches.iter().all(|arch| qualifies(arch, case.letters.len(), 1, true)));
            assert_eq!([arches.concat(), case.parse(&reply["rest"])].concat(), word);
            assert!(absent.len() == arches.len() + 1 && !is_subsequence(&absent, &word));
        });
    }
    script.run();
}

#[test]
fn info_has_the_alphabet_and_the_size_of_the_minimal_dfa() {
    let (cases, mut script) = (cases(&mut Dice::new(6), 200), Script::default());
    for case in &cases {
        script.define(&case.definition);
        let dfa = Product::new(case, false, 0, |_, _| true);
        let finite = dfa.total_from(Product::start()).is_some();
        script.check("info", move |reply| {
            assert_eq!(reply["value"]["alphabet"], json!(case.letters));
            assert_eq!(reply["value"]["finite"], finite);
        });
        let (states, transitions) = minimal_size(&dfa);
        let info = json!({
            "alphabet": case.letters, "states": number(states), "transitions": number(transitions),
            "deterministic": true, "finite": finite,
        });
        script.expect("info in minimal(L)", info);
    }
    script.run();
}

/// States and transitions, by Moore's refinement.
fn minimal_size(dfa: &Product) -> (usize, usize) {
    let mut blocks = vec![0; dfa.arcs.len()];
    loop {
        let future = |node: usize| {
            let arcs = dfa.arcs[node].iter().map(|&(letter, target)| (letter, blocks[target]));
            (dfa.accepting[node], Vec::from_iter(arcs))
        };
        let futures: Vec<_> = (0..blocks.len()).map(future).collect();
        let first_alike = |future| futures.iter().position(|other| other == future).unwrap();
        let refined: Vec<usize> = futures.iter().map(first_alike).collect();
        if refined == blocks {
            let is_live = |node: usize| dfa.accepting[node] || !dfa.arcs[node].is_empty();
            let kept = (0..blocks.len()).filter(|&node| blocks[node] == node && is_live(node));
            return (kept.clone().count(), kept.map(|node| dfa.arcs[node].len()).sum());
        }
        blocks = refined;
    }
}
