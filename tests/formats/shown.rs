//! What `show` and `regex textbook` write is read back, and what `trace` numbers is in the picture.

use super::random::{AWKWARD, Random, quoted};
use crate::cli_support::{Folder, kq};
use kq::{Language, Session};
use roxmltree::{Document, ParsingOptions};
use std::collections::BTreeSet;

/// These mean something in the tables that people type.
const TABLE_WORDS: [&str; 20] = [
    "{p,q}", "p", "q", "{q,p}", "{}", "{p}", "->", "*", "over", "state", "final", "F", "none", "∅",
    "to", "p'", "{'p'}", "dead", "=1", "->*",
];

/// A random automaton may deserve a warning, but the way in which its table is written does not.
fn answers(folder: &Folder, options: &[&str], script: &str) -> String {
    let run = folder.piped(options, script);
    let mut codes = run.err.lines().filter(|line| line.starts_with("kq::"));
    let is_deserved = |code| matches!(code, "kq::nothing_accepted" | "kq::isolated_state");
    assert!(run.code == 0 && codes.all(is_deserved), "{script}{run:#?}");
    run.out
}

/// The sorted lines of the automaton as `save` has it, but for its alphabet.
fn saved(folder: &Folder, script: &str) -> BTreeSet<String> {
    answers(folder, &[], &format!("{script}\nsave \"saved.kq\""));
    let text = std::fs::read_to_string(folder.path().join("saved.kq")).unwrap();
    // The order of the starts, and of the accepting states, is that of their numbers.
    let line = |line: &str| match line.starts_with("  start ") || line.starts_with("  accept ") {
        true => String::from_iter(BTreeSet::from_iter(line.split(' '))),
        false => line.to_owned(),
    };
    text.lines().skip(2).map(line).collect()
}

#[test]
fn a_shown_table_loads_as_the_same_automaton() {
    let mut random = Random::new(24);
    let texts = [&TABLE_WORDS[..], &AWKWARD].concat();
    for case in 0..texts.len() {
        let letters =
            if case % 2 == 0 { &texts[case.saturating_sub(5)..=case] } else { &texts[..] };
        let automaton = random.automaton(8, &texts[case..], letters);
        let options: &[&str] = if case % 3 == 0 { &["--csv"] } else { &[] };
        let table = answers(&Folder::new(), options, &format!("{automaton}show"));
        let folder = Folder::new().with("table", &table);
        assert_eq!(saved(&folder, "load(\"table\")"), saved(&folder, &automaton), "{table}");
    }
}

#[test]
fn a_shown_table_keeps_wide_classes_and_the_order_of_the_letters() {
    for language in [
        r"/\p{L}[\p{L}0-9]*/ over unicode",
        r"/[^a]\n./s over bytes",
        r#"/[a-k]z/ over "zyxwvutsrqponmlkjihgfedcba""#,
        "'open' ('17' | 'F')* over {open, 17, F, unused}",
        "determinize(automaton([0, 1], [1], [[0, \"a\", 0], [0, \"a\", 1], [1, ε, 2]]))",
        "complete(/a/ over ascii)",
        "automaton([], [0], [[0, \"a\", 0]]) over [a]",
        "\"\"",
    ] {
        let table = kq(&["-e", &format!("show in {language}")]).ok();
        assert!(table.lines().count() < 8, "{table}");
        let check = format!(
            "let L = {language}; load(\"t.txt\"); assert it == L and alphabet(it) == alphabet(L); show"
        );
        assert_eq!(Folder::new().with("t.txt", &table).kq(&["-e", &check]).ok(), table);
    }
}

#[test]
fn two_states_of_one_name_stay_apart() {
    let edges = r#"[[1, "a", "1"], ["1", "b", "1_2"], ["1_2", "c", "p,q"], ["p,q", "d", 1]]"#;
    let automaton = format!("let A = automaton([1], [1], {edges})");
    let subsets = "automaton A { start 'p,q'; accept p; 'p,q' -> p : a; 'p,q' -> q : a }; let A = determinize(A)";
    for script in [&automaton, subsets] {
        let folder = Folder::new().with("t", kq(&["-e", script, "-e", "show"]).ok());
        folder
            .kq(&[
                "-e",
                script,
                "-e",
                "assert load(\"t\") == A and states in load(\"t\") == states in A",
            ])
            .ok();
    }
}

#[test]
fn a_table_or_a_trace_that_is_too_large_is_refused() {
    kq(&["-e", "show in /a{250000}[b-k]/"]).fails(3, "more than 2,000,000");
    kq(&["-e", "trace (\"a\"{2000001}) in /a*/"]).fails(3, "more than 2,000,000");
}

#[test]
fn an_expression_of_courses_is_read_back_whatever_its_letters_could_spell() {
    let mut random = Random::new(25);
    let sets = ["eps", "lambd", "Ua", "UAC", "$a", r"\cup", "{},", "^3?.", "ΣØ²⁺", "\"'é字", "01"];
    let mut script = String::from("let same(L) = textbook(regex textbook in L) == L\n");
    for letters in sets.repeat(12) {
        let letters = Vec::from_iter(letters.chars().map(String::from));
        let letters = Vec::from_iter(letters.iter().map(String::as_str));
        let over = Vec::from_iter(letters.iter().map(|letter| quoted(letter))).join(", ");
        script += &random.automaton(5, &[], &letters);
        script +=
            &format!("assert same(A) and (textbook(regex textbook in A) over {{{over}}}) == A\n");
    }
    for regex in
        ["eps", "epsilon|lambda", r"\$a\$", r"\$", "aUb", r"\\cup", "(ab){2,4}c{3,}", "(a+b?)+"]
    {
        script += &format!("assert same(/{regex}/)\n");
    }
    let run = Folder::new().piped(&[], script);
    assert_eq!(run.code, 0, "{}", run.err);
    for letter in ["+", "*", "(", " ", "ε", "λ", "!", "φ", "\n", "open"] {
        kq(&["-e", &format!("regex textbook in {}", quoted(letter))]).fails(2, "no_textbook_form");
    }
    kq(&["-e", "regex textbook in /[a-z0-9]{1,200000}/"]).fails(3, "10,000,000 characters");
}

#[test]
fn the_picture_has_the_states_and_edges_of_a_trace_under_their_ids() {
    let mut random = Random::new(26);
    for _ in 0..8 {
        let mut session = Session::new();
        session.run(&random.automaton(5, &[], &["a", "b"])).unwrap();
        let written: Language = session.current().unwrap();
        let subsets = written.determinize().unwrap();
        for language in [subsets.minimal().unwrap(), subsets, written] {
            let svg = language.svg().unwrap();
            let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
            let picture = Document::parse_with_options(&svg, options).unwrap();
            let text_of = |id: String| {
                let group = picture.descendants().find(|node| node.attribute("id") == Some(&id));
                let texts = group.unwrap().descendants().filter(|node| node.has_tag_name("text"));
                String::from_iter(texts.filter_map(|node| node.text()))
            };
            for step in language.trace("abba").unwrap().steps {
                let names = step.states.iter().map(|state| text_of(format!("state_{state}")));
                assert_eq!(Vec::from_iter(names), step.names);
                for (source, target) in step.edges {
                    let label = text_of(format!("edge_{source}_{target}"));
                    let has_letter = step.letter.as_ref().is_some_and(|it| label.contains(it));
                    assert!(step.states.contains(&target) && (has_letter || label.contains('ε')));
                }
            }
        }
    }
}

#[test]
fn tikz_has_a_node_for_each_state_and_a_path_for_each_edge() {
    let folder = Folder::new();
    let automaton = r"automaton A { start q_0; accept '%'; q_0 -> '%' : '\\'; '%' -> q_0 : a; '%' -> '%' : eps }";
    folder.kq(&["-e", automaton, "-e", r#"draw "a.tex"; draw "b.tex" in /[ab]*a[ab]{5}/"#]).ok();
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for line in [
        r"\node[state, initial] (s0) at (0,0) {$q_{0}$};",
        r"(s0) edge[bend left=15] node {$\backslash{}$} (s1);",
        r"(s1) edge[bend left=15] node {$a$} (s0);",
        r"(s1) edge[loop above] node {${\varepsilon}$} (s1);",
        r"{$\%$};",
    ] {
        assert!(read("a.tex").contains(line), "{line}\n{}", read("a.tex"));
    }
    let counts = [r"\node[state", r"[->]"].map(|part| read("b.tex").matches(part).count());
    assert!(counts[0] > 6 && counts[1] >= counts[0], "{counts:?}");
    let subsets = "automaton A { start q_0 q_1 q_2 q_3; q_0 -> q_1 : ж; q_2 -> q_3 : a }";
    folder.kq(&["-e", subsets, "-e", r#"draw "c.tex" in determinize(A)"#]);
    for part in [r"{$\{q_{0},q_{1},$\\$q_{2},q_{3}\}$}", r"\providecommand\kqchar", r"\kqchar{ж}"]
    {
        assert!(read("c.tex").contains(part) && !read("a.tex").contains(part), "{}", read("c.tex"));
    }
    kq(&["-e", r#"draw "a.tex" in /a{299}/"#]).fails(3, "too much for TeX");
}
