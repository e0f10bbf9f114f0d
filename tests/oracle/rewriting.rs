//! The operators that rewrite words, and automata from rules, by the words of their definitions.

use crate::algebra::{define, pairs};
use crate::case::Case;
use crate::definitions::{Word, words_up_to};
use crate::machine::{Machine, States};
use crate::pattern::Dice;
use crate::script::Script;
use std::collections::BTreeSet;

/// Words up to this length are listed.
const LISTED: usize = 4;

fn expect(script: &mut Script, case: &Case, expression: &str, has: &dyn Fn(&[usize]) -> bool) {
    let words = words_up_to(case.letters.len(), LISTED).filter(|word| has(word));
    let words = words.map(|word| case.json(&word)).collect();
    script.expect(format!("list <={LISTED} 0 shortlex in {expression}"), words);
}

/// The word itself, and those that one edit makes of it.
fn edited(word: &[usize], letter_count: usize, only_replacing: bool) -> Vec<Word> {
    let mut all = vec![word.to_vec()];
    for (at, letter) in (0..=word.len()).flat_map(|at| (0..letter_count).map(move |it| (at, it))) {
        let (before, after) = word.split_at(at);
        all.extend(after.get(1..).map(|rest| [before, &[letter], rest].concat()));
        if !only_replacing {
            all.push([before, &[letter], after].concat());
            all.extend(after.get(1..).map(|rest| [before, rest].concat()));
        }
    }
    all
}

/// The sets of states that `main` can be in after a word of `other`, from the sets `from`.
fn after_words_of(main: &Case, from: States, other: &Case) -> Vec<States> {
    let mut pending = vec![[from, States::from([Machine::START])]];
    let mut seen = BTreeSet::from_iter(pending.clone());
    while let Some([p, q]) = pending.pop() {
        let next = |letter| [main.machine.step(&p, letter), other.machine.step(&q, letter)];
        pending.extend((0..main.letters.len()).map(next).filter(|next| seen.insert(next.clone())));
    }
    seen.into_iter().filter(|[_, q]| other.machine.accepts_in(q)).map(|[p, _]| p).collect()
}

fn read(case: &Case, from: States, word: &[usize]) -> States {
    word.iter().fold(from, |states, &letter| case.machine.step(&states, letter))
}

/// Whether `word` is a word of `a` in which each first letter has become a word of `b`.
fn is_substituted(a: &Case, b: &Case, word: &[usize]) -> bool {
    let mut pending = vec![(0, States::from([Machine::START]))];
    let mut seen = BTreeSet::from_iter(pending.clone());
    while let Some((at, states)) = pending.pop() {
        let images = (at..=word.len()).filter(|&end| b.machine.accepts(&word[at..end]));
        let kept = word.get(at).filter(|&&letter| letter != 0).map(|&letter| (at + 1, letter));
        for (end, letter) in images.map(|end| (end, 0)).chain(kept) {
            let next = (end, a.machine.step(&states, letter));
            pending.extend(seen.insert(next.clone()).then_some(next));
        }
    }
    seen.iter().any(|(at, states)| *at == word.len() && a.machine.accepts_in(states))
}

#[test]
fn each_operator_keeps_the_words_of_its_definition() {
    let (pairs, mut script) = (pairs(40, 60), Script::default());
    for pair @ [a, b] in &pairs {
        define(&mut script, pair);
        let (in_a, in_b) = (|w: &[usize]| a.machine.accepts(w), |w: &[usize]| b.machine.accepts(w));
        let mut expect = |expression: &str, has: &dyn Fn(&[usize]) -> bool| {
            expect(&mut script, a, expression, has)
        };
        let start = || States::from([Machine::START]);
        expect("A ^ B", &|w| in_a(w) != in_b(w));
        expect("A & B ^ A - B", &|w| in_a(w) && !in_b(w));
        expect("union([A, B])", &|w| in_a(w) || in_b(w));
        expect("intersection([A, B, A])", &|w| in_a(w) && in_b(w));
        expect("concatenation([A, B])", &|w| {
            (0..=w.len()).any(|at| in_a(&w[..at]) && in_b(&w[at..]))
        });
        expect("A & intersection([])", &in_a);
        expect("union([]) | concatenation([]) over A", &<[usize]>::is_empty);
        expect("containing(A)", &|w| {
            (0..=w.len()).any(|to| (0..=to).any(|from| in_a(&w[from..to])))
        });
        expect("conjugates(A)", &|w| (0..=w.len()).any(|at| in_a(&[&w[at..], &w[..at]].concat())));
        expect("substitute(A, [[alphabet(A)[0], B]])", &|w| is_substituted(a, b, w));
        let reached = after_words_of(a, start(), b);
        expect("left_quotient(B, A)", &|w| {
            reached.iter().any(|from| a.machine.accepts_in(&read(a, from.clone(), w)))
        });
        expect("right_quotient(A, B)", &|w| {
            after_words_of(a, read(a, start(), w), b).iter().any(|end| a.machine.accepts_in(end))
        });
        for (name, only_replacing) in [("near", false), ("hamming", true)] {
            let once = |w: &[usize]| edited(w, a.letters.len(), only_replacing);
            expect(&format!("{name}(A, 0)"), &in_a);
            expect(&format!("{name}(A, 1)"), &|w| once(w).iter().any(|w| in_a(w)));
            expect(&format!("{name}(A, 2)"), &|w| {
                BTreeSet::from_iter(once(w).iter().flat_map(|w| once(w))).iter().any(|w| in_a(w))
            });
        }
    }
    script.run();
}

#[test]
fn a_machine_and_a_list_of_edges_have_the_words_of_their_table() {
    let (mut dice, mut script) = (Dice::new(41), Script::default());
    for _ in 0..60 {
        let size = 1 + dice.below(5);
        // The state `size` is no edge.
        let table = Vec::from_iter((0..size).map(|_| [(); 3].map(|()| dice.below(size + 1))));
        let accepting = dice.below(size);
        let step =
            |state: usize, &letter: &usize| Some(table[state][letter]).filter(|&to| to < size);
        let words =
            words_up_to(3, LISTED).filter(|word| word.iter().try_fold(0, step) == Some(accepting));
        let words =
            Vec::from_iter(words.map(|word| String::from_iter(word.iter().map(usize::to_string))));
        script.define(&format!(
            "let to = {table:?}
            machine M(last) {{
              start = [0, \"s\"]
              step(s, d) = none if to[s[0]][number(d)] == {size} else [to[s[0]][number(d)], s[1]]
              accept(s) = s[0] == last
            }}
            let edges = [[p, text(d), to[p][d]] for p in 0..{size} - 1 for d in 0..2 if to[p][d] < {size}]"
        ));
        for language in [
            format!("M({accepting})"),
            format!("automaton([\"s\"], [{accepting}], edges + [[\"s\", ε, 0]])"),
        ] {
            script.expect(
                format!("list <={LISTED} shortlex in {language} over [0-2]"),
                words.clone().into(),
            );
        }
    }
    script.run();
}
