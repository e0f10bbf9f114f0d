//! kq against the tools whose files it reads and writes. These tests need Graphviz's `dot` and
//! `foma` on the PATH, so they run only when asked for:
//!
//! ```text
//! cargo test --test real_tools -- --ignored
//! ```
#![cfg(feature = "cli")]

mod cli_support;
#[path = "formats/random.rs"]
mod random;

use cli_support::{Folder, Run};
use random::{AWKWARD, Random};
use roxmltree::{Document, ParsingOptions};
use std::collections::BTreeSet;

const CASES: usize = 60;

fn tool(folder: &Folder, program: &str, arguments: &[&str]) -> String {
    let output = folder.command(program).args(arguments).output();
    let run = Run::from(output.unwrap_or_else(|error| panic!("cannot run {program}: {error}")));
    assert_eq!(run.code, 0, "{run:#?}");
    run.out
}

fn foma(folder: &Folder, commands: &[&str]) -> String {
    let arguments = commands.iter().flat_map(|&command| ["-e", command]);
    tool(folder, "foma", &["-q"].into_iter().chain(arguments).chain(["-s"]).collect::<Vec<_>>())
}

fn succeed(folder: &Folder, script: &str) -> Run {
    let run = folder.kq(&["--json", "-e", script]);
    assert_eq!(run.code, 0, "{script}\n{run:#?}");
    run
}

fn texts(svg: &str) -> Vec<String> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(svg, options).unwrap();
    let nodes = document.descendants().filter(|node| node.has_tag_name("text"));
    nodes.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_renders_and_rewrites_what_kq_saves() {
    let (mut random, folder) = (Random::new(1), Folder::new());
    let is_held = |letter: &&str| {
        !["ε", "λ", "eps", "epsilon"].contains(letter)
            && !letter.contains(['\0', '\u{1}', '\u{ffff}'])
    };
    let letters: Vec<&str> = AWKWARD.into_iter().filter(is_held).collect();
    for case in 0..CASES {
        let automaton = random.automaton(6, &AWKWARD[case..], &letters);
        succeed(&folder, &format!("{automaton}save \"a.dot\""));
        assert!(!texts(&tool(&folder, "dot", &["-Tsvg", "a.dot"])).is_empty());
        tool(&folder, "dot", &["-Tdot", "-o", "placed.dot", "a.dot"]);
        succeed(&folder, &format!("{automaton}assert load(\"placed.dot\") == A"));
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_shows_names_and_letters_as_they_are() {
    let folder = Folder::new();
    for text in ["\"", "\\", "\\N", "a\\", "<b>", "&amp;", "&#44;", "a/b", "字", "🙂"] {
        let token = random::quoted(text);
        let automaton = format!("automaton A {{ start {token}; {token} -> {token} : {token} }}");
        succeed(&folder, &format!("{automaton}; save \"a.dot\"; draw \"a.svg\"")).ok();
        assert_eq!(texts(&tool(&folder, "dot", &["-Tsvg", "a.dot"])), [text, text]);
        let drawn = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
        assert!(drawn.contains("graphviz"), "Graphviz did not draw {text}");
        assert_eq!(texts(&drawn), [text, text]);
    }
}

#[test]
#[ignore = "needs foma"]
fn foma_reads_what_kq_saves_as_the_same_language() {
    let (mut random, folder) = (Random::new(2), Folder::new());
    let letters = ["a", "b", "0", "\"", "\\", "%", "é"];
    for _ in 0..CASES {
        let automaton = random.automaton(6, &[], &letters);
        let run = succeed(&folder, &format!("{automaton}save \"a.att\"; list <=3 0"));
        let listed = run.json()[0]["value"].as_array().unwrap().clone();
        let ours: BTreeSet<&str> = listed.iter().map(|word| word.as_str().unwrap()).collect();
        let minimal = ["read att a.att", "determinize net", "minimize net"];
        let short = ["write att b.att", "define A;", "regex A & ?^<4;", "print words > words"];
        foma(&folder, &[&minimal[..], &short].concat());
        let words = std::fs::read_to_string(folder.path().join("words")).unwrap();
        assert_eq!(words.lines().collect::<BTreeSet<_>>(), ours, "{automaton}");
        succeed(&folder, &format!("{automaton}assert load(\"b.att\") == A"));
    }
}

#[test]
#[ignore = "needs foma"]
fn kq_reads_what_foma_writes() {
    let folder = Folder::new();
    for (theirs, ours) in [
        ("[a|b]* c (a) b+", "/[ab]*ca?b+/"),
        ("[a|b]* - [?* a a ?*]", "/[ab]*/ - /[ab]*aa[ab]*/"),
        ("open [read | \"a b\"]* \" \" %0", "'open' ('read' | 'a b')* \" 0\""),
        ("0", "\"\""),
        ("a & b", "empty"),
    ] {
        foma(&folder, &[&format!("regex {theirs};"), "write att a.att"]);
        succeed(&folder, &format!("assert load(\"a.att\") == {ours}"));
    }
    for (theirs, mention) in [("a:b", "transducer"), ("? a", "wildcard")] {
        foma(&folder, &[&format!("regex {theirs};"), "write att a.att"]);
        folder.kq(&["a.att"]).fails(2, mention);
    }
}
