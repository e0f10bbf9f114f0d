//! Runs, tables, subsets, dead states, merged states and the expressions of courses.

use crate::case::cases;
use crate::definitions::{index, words_up_to};
use crate::machine::{States, closure};
use crate::pattern::Dice;
use crate::script::{Script, number};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

const LETTERS: [&str; 2] = ["a", "b"];

/// An automaton over `LETTERS`, whose state i is named `si`.
#[derive(Clone)]
struct Written {
    count: usize,
    starts: States,
    accepting: States,
    edges: BTreeSet<(usize, Option<usize>, usize)>,
}

impl Written {
    fn random(dice: &mut Dice, is_deterministic: bool) -> Written {
        let count = 2 + dice.below(10);
        let mut edges = BTreeSet::new();
        for (source, letter) in (0..count).flat_map(|state| [(state, 0), (state, 1)]) {
            let many = if is_deterministic { usize::from(!dice.one_in(6)) } else { dice.below(3) };
            for _ in 0..many {
                let is_move = !is_deterministic && dice.one_in(6);
                edges.insert((source, (!is_move).then_some(letter), dice.below(count)));
            }
        }
        let starts = [0, if is_deterministic { 0 } else { dice.below(2) }].into();
        // A state is there only if a line names it.
        let is_bare = |state| edges.iter().all(|edge| edge.0 != state);
        let accepting = (0..count).filter(|&state| is_bare(state) || dice.one_in(3)).collect();
        Written { count, starts, accepting, edges }
    }

    fn definition(&self) -> String {
        let heads = [("start", &self.starts), ("accept", &self.accepting)];
        let mut lines = Vec::new();
        for (keyword, states) in heads {
            lines.extend(states.iter().map(|state| format!("{keyword} s{state}")));
        }
        lines.extend(self.edges.iter().map(|(source, letter, target)| {
            format!("s{source} -> s{target} : {}", letter.map_or("eps", |it| LETTERS[it]))
        }));
        format!("automaton A over [ab] {{ {} }}", lines.join("; "))
    }

    fn targets(&self, state: usize, letter: Option<usize>) -> Vec<usize> {
        let leaving = self.edges.iter().filter(|edge| (edge.0, edge.1) == (state, letter));
        leaving.map(|edge| edge.2).collect()
    }

    fn after(&self, states: &States, word: &[usize]) -> States {
        let close = |states| closure(states, |state| self.targets(state, None));
        word.iter().fold(close(states.clone()), |states, &letter| {
            close(states.iter().flat_map(|&state| self.targets(state, Some(letter))).collect())
        })
    }

    fn accepts_in(&self, states: &States) -> bool {
        !states.is_disjoint(&self.accepting)
    }
}

fn names(states: &States) -> Vec<String> {
    states.iter().map(|state| format!("s{state}")).collect()
}

fn set(states: &States) -> String {
    if states.is_empty() { "-".to_owned() } else { format!("{{{}}}", names(states).join(",")) }
}

fn marks(is_start: bool, accepts: bool) -> &'static str {
    [["", "*"], ["->", "->*"]][usize::from(is_start)][usize::from(accepts)]
}

/// The lines below the header, with one blank between their cells.
fn rows(table: &Value) -> BTreeSet<String> {
    let lines = table.as_str().unwrap().lines().skip(1);
    lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

#[test]
fn a_trace_has_the_states_and_the_arches_of_each_prefix() {
    let (mut dice, mut script) = (Dice::new(2401), Script::default());
    for round in 0..60 {
        let written = Written::random(&mut dice, round % 3 == 0);
        script.define(&written.definition());
        for word in [(); 4].map(|()| dice.word(2, 8)) {
            let step = |end: usize| {
                json!({
                    "letter": word[..end].last().map(|&letter| LETTERS[letter]),
                    "states": names(&written.after(&written.starts, &word[..end])),
                    "arches": number(index(&word[..end], 2)),
                })
            };
            let accepted = written.accepts_in(&written.after(&written.starts, &word));
            let expected = [json!(accepted), (0..=word.len()).map(step).collect()];
            let text = String::from_iter(word.iter().map(|&letter| LETTERS[letter]));
            script.check(format!("trace \"{text}\""), move |reply| {
                assert_eq!([reply["value"].clone(), reply["steps"].clone()], expected);
            });
        }
    }
    script.run();
}

#[test]
fn determinize_has_the_subsets_that_words_reach() {
    let (mut dice, mut script) = (Dice::new(2402), Script::default());
    for _ in 0..60 {
        let written = Written::random(&mut dice, false);
        let start = written.after(&written.starts, &[]);
        let (mut expected, mut pending) = (BTreeSet::new(), vec![start.clone()]);
        while let Some(states) = pending.pop() {
            let next = [0, 1].map(|letter| written.after(&states, &[letter]));
            let marks = marks(states == start, written.accepts_in(&states));
            let row = format!("{marks} {} {} {}", set(&states), set(&next[0]), set(&next[1]));
            if expected.insert(row.trim_start().to_owned()) {
                pending.extend(next.into_iter().filter(|states| !states.is_empty()));
            }
        }
        script.define(&written.definition());
        script.expect("states in determinize(A)", number(expected.len()));
        script.expect("deterministic in determinize(A)", json!(true));
        script.check("show in determinize(A)", move |reply| {
            assert_eq!(rows(&reply["value"]), expected)
        });
    }
    script.run();
}

#[test]
fn complete_sends_just_the_missing_edges_to_a_dead_state() {
    let (mut dice, mut script) = (Dice::new(2403), Script::default());
    for _ in 0..60 {
        let written = Written::random(&mut dice, true);
        let row = |state: usize| {
            let cells = [0, 1].map(|letter| match written.targets(state, Some(letter))[..] {
                [target] => format!("s{target}"),
                _ => "dead".to_owned(),
            });
            let marks = marks(state == 0, written.accepting.contains(&state));
            format!("{marks} s{state} {}", cells.join(" ")).trim_start().to_owned()
        };
        let mut expected = BTreeSet::from_iter((0..written.count).map(row));
        expected.extend((written.edges.len() < 2 * written.count).then(|| "dead dead dead".into()));
        script.define(&written.definition());
        script.expect("states in complete(complete(A))", number(expected.len()));
        script
            .check("show in complete(A)", move |reply| assert_eq!(rows(&reply["value"]), expected));
    }
    script.run();
}

#[test]
fn minimal_merges_the_states_that_accept_the_same_words() {
    let (mut dice, mut script, mut merges) = (Dice::new(2404), Script::default(), 0);
    for _ in 0..120 {
        let dfa = Written::random(&mut dice, true);
        let reached = closure([0].into(), |it| [0, 1].map(|at| dfa.targets(it, Some(at))).concat());
        // With the dead one there are `count + 1` states, which shorter words than that tell apart.
        if dfa.count > 7 {
            continue;
        }
        let mut classes = BTreeMap::<Vec<bool>, States>::new();
        for &state in &reached {
            let accepts = |word: Vec<usize>| dfa.accepts_in(&dfa.after(&[state].into(), &word));
            classes
                .entry(words_up_to(2, dfa.count).map(accepts).collect())
                .or_default()
                .insert(state);
        }
        let dead = classes.extract_if(.., |words, _| !words.contains(&true)).next();
        let dead = json!(names(&dead.unwrap_or_default().1));
        let unreachable =
            json!(names(&(0..dfa.count).filter(|it| !reached.contains(it)).collect()));
        let groups = BTreeSet::from_iter(classes.values().filter(|it| it.len() > 1).map(names));
        merges += groups.len();
        script.define(&dfa.definition());
        script.check("merged in minimal(A)", move |reply| {
            let found: BTreeSet<Vec<String>> =
                serde_json::from_value(reply["value"].clone()).unwrap();
            assert_eq!(
                (found, &reply["dead"], &reply["unreachable"]),
                (groups, &dead, &unreachable)
            );
        });
    }
    assert!(merges > 3);
    script.run();
}

#[test]
fn any_language_keeps_its_words_when_it_is_shown() {
    let (mut dice, mut script) = (Dice::new(2405), Script::default());
    let cases = cases(&mut dice, 80);
    for case in &cases {
        script.define(&case.definition);
        script.expect("[determinize(L), complete(L)] == [L, L]", json!(true));
        script.expect("[states, deterministic] == [(info)[1], (info)[3]]", json!(true));
        let word = case.random_word(&mut dice);
        script.expect(format!("trace {}", case.written(&word)), json!(case.machine.accepts(&word)));
        if case.letters.iter().all(|letter| letter.len() == 1) {
            script.expect("textbook(regex textbook) == L", json!(true));
        }
    }
    script.run();
}

#[test]
fn a_comparison_names_the_side_that_has_its_witness() {
    let (mut dice, mut script) = (Dice::new(2406), Script::default());
    for sign in ["==", "!=", "<="].repeat(20) {
        let sides = [(); 2].map(|()| Written::random(&mut dice, false));
        script.define(&format!("{}; let B = A; {}", sides[1].definition(), sides[0].definition()));
        script.check(format!("A {sign} B"), move |reply| {
            let side = reply["witness"].as_str().map(|word| {
                let word = Vec::from_iter(word.bytes().map(|byte| usize::from(byte - b'a')));
                let is_left = sides[0].accepts_in(&sides[0].after(&sides[0].starts, &word));
                if is_left { "left" } else { "right" }
            });
            assert_eq!(reply["side"].as_str(), side);
        });
    }
    script.run();
}
