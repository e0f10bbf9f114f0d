//! kq against the tools whose files it reads and writes. These tests need Graphviz, foma, OpenFst,
//! HFST and LaTeX on the PATH, and a `python3` that has `libmata`, so they run only when asked for:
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

fn shell(folder: &Folder, line: &str) -> String {
    tool(folder, "bash", &["-e", "-o", "pipefail", "-c", line])
}

/// Saves the automaton, and gives its words of up to three letters.
fn save(folder: &Folder, automaton: &str, file: &str) -> BTreeSet<String> {
    let run = succeed(folder, &format!("{automaton}save \"{file}\"; list <=3 0"));
    serde_json::from_value(run.json()[0]["value"].clone()).unwrap()
}

fn lines(text: &str) -> BTreeSet<String> {
    text.lines().map(str::to_owned).collect()
}

/// Checks that each `load` gives the automaton's language.
fn loads_back(folder: &Folder, automaton: &str, loads: &[&str]) {
    let assertions: String =
        loads.iter().map(|load| format!("assert load({load}) == A\n")).collect();
    succeed(folder, &format!("{automaton}{assertions}"));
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
        let ours = save(&folder, &automaton, "a.att");
        let minimal = ["read att a.att", "determinize net", "minimize net"];
        let short = [
            "write att b.att",
            "print dot > b.dot",
            "define A;",
            "regex A & ?^<4;",
            "print words > words",
        ];
        foma(&folder, &[&minimal[..], &short].concat());
        let words = std::fs::read_to_string(folder.path().join("words")).unwrap();
        assert_eq!(lines(&words), ours, "{automaton}");
        loads_back(&folder, &automaton, &["\"b.att\"", "\"b.dot\""]);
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
        foma(&folder, &[&format!("regex {theirs};"), "write att a.att", "print dot > a.dot"]);
        folder.kq(&["a.att"]).fails(2, mention);
        folder.kq(&["a.dot"]).fails(2, mention);
    }
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_reads_what_kq_saves_with_its_table_and_writes_it_back() {
    let (mut random, folder) = (Random::new(3), Folder::new());
    let letters = ["a", "0", "1", "\"", "\\", ",", ":", "/", "é", "go"];
    for _ in 0..CASES {
        let automaton = random.automaton(6, &[], &letters);
        succeed(&folder, &format!("{automaton}save \"a.att\"; save \"a.syms\""));
        // Only if OpenFst has taken each label for a letter does it keep them all here.
        shell(
            &folder,
            "tables='--isymbols=a.syms --osymbols=a.syms'
             fstcompile $tables a.att | fstrmepsilon | fstdeterminize | fstminimize > a.fst
             fstprint $tables a.fst > b.att; fstdraw $tables a.fst > b.dot",
        );
        // OpenFst draws nothing at all for the empty language.
        let is_drawn = !std::fs::read(folder.path().join("b.dot")).unwrap().is_empty();
        loads_back(&folder, &automaton, &["\"b.att\"", "\"b.dot\""][..1 + usize::from(is_drawn)]);
    }
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_needs_no_table_for_numbers_above_zero() {
    let (mut random, folder) = (Random::new(4), Folder::new());
    for _ in 0..CASES / 3 {
        let automaton = random.automaton(6, &[], &["1", "2", "30"]);
        succeed(&folder, &format!("{automaton}save \"a.att\""));
        // The union adds ε-moves.
        shell(
            &folder,
            "fstcompile a.att a.fst; echo '0 0 0 0' | fstcompile | fstunion - a.fst > b.fst
             fstprint b.fst > b.att; fstdraw --acceptor --show_weight_one b.fst > b.dot",
        );
        loads_back(
            &folder,
            &automaton,
            &["\"b.att\", epsilon = \"0\"", "\"b.dot\", epsilon = \"0\""],
        );
    }
}

#[test]
#[ignore = "needs HFST"]
fn hfst_reads_what_kq_saves_and_writes_it_back() {
    let (mut random, folder) = (Random::new(5), Folder::new());
    let letters = ["a", "b", "0", " ", ",", "\\", "%", "/", "é"];
    for _ in 0..CASES {
        let automaton = random.automaton(6, &[], &letters);
        let ours = save(&folder, &automaton, "a.att");
        let words = shell(
            &folder,
            "hfst-txt2fst a.att > a.hfst; hfst-minimize a.hfst | hfst-fst2txt > b.att
             hfst-fst2txt -f dot a.hfst > b.dot
             echo '?^<4' | hfst-regexp2fst | hfst-conjunct -2 a.hfst | hfst-fst2strings",
        );
        assert_eq!(lines(&words), ours, "{automaton}");
        loads_back(&folder, &automaton, &["\"b.att\"", "\"b.dot\""]);
    }
}

/// Prints the words of up to three letters of each file. The binding leaves quotes on a name.
const MATA_READS: &str = "
import itertools, json, sys
from libmata import alphabets, parser
for file in sys.argv[1:]:
    alphabet = alphabets.OnTheFlyAlphabet()
    nfa = parser.from_mata(file, alphabet)
    named = alphabet.get_symbol_map().items()
    symbols = {name[1:-1] if len(name) > 2 else name: number for name, number in named}
    words = (word for n in range(4) for word in itertools.product(symbols, repeat=n))
    print(json.dumps([''.join(w) for w in words if nfa.is_in_lang([symbols[a] for a in w])]))
";

#[test]
#[ignore = "needs libmata"]
fn mata_reads_what_kq_saves_as_the_same_language() {
    let (mut random, folder) = (Random::new(6), Folder::new());
    let letters = ["a", "q", "0", " ", "\"", "#", "%", "@", "|", "!", "(", "é"];
    let files: Vec<String> = (0..CASES).map(|case| format!("{case}.mata")).collect();
    let mut ours = Vec::new();
    for (case, file) in files.iter().enumerate() {
        let over = format!("A over {{{}}}\n", letters.map(random::quoted).join(", "));
        let automaton = random.automaton(6, &[], &letters) + if case % 2 == 0 { &over } else { "" };
        ours.push(save(&folder, &automaton, file));
    }
    let arguments: Vec<&str> =
        ["-c", MATA_READS].into_iter().chain(files.iter().map(String::as_str)).collect();
    let theirs = tool(&folder, "python3", &arguments);
    let theirs: Vec<BTreeSet<String>> =
        theirs.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(theirs, ours);
}

/// Draws an automaton with an ε-move.
const MATA_WRITES: &str = "
from libmata.nfa import nfa
a = nfa.Nfa(3)
a.make_initial_state(0)
a.make_final_state(2)
for symbol in [0, 9, 10, 11]:
    a.add_transition(0, symbol, 1)
a.add_transition(1, nfa.epsilon(), 2)
a.add_transition(2, 44, 2)
print(a.to_dot_str())
";

#[test]
#[ignore = "needs libmata"]
fn kq_reads_what_mata_draws() {
    let drawn = tool(&Folder::new(), "python3", &["-c", MATA_WRITES]);
    let script = "assert load(\"a.dot\") == ('0' | '9' | '10' | '11') '44'*";
    succeed(&Folder::new().with("a.dot", drawn), script).ok();
}

#[test]
#[ignore = "needs pdflatex with TikZ, and pdftotext"]
fn latex_sets_what_kq_draws() {
    let (mut random, folder) = (Random::new(7), Folder::new());
    let odd = [
        "q_0",
        "{p,q}",
        "%",
        "\\",
        "\\end{document}",
        "$",
        "^^M",
        "~",
        "_",
        "ü",
        "ß",
        "Ω",
        "p'",
        "q1'",
    ];
    let texts = [&odd[..], &AWKWARD].concat();
    let mut automata = Vec::from_iter(
        (0..texts.len()).step_by(2).map(|at| random.automaton(5, &texts[at..], &texts)),
    );
    automata
        .push("automaton A { start q_0; q_0 -> '{p,r}' : '%'; '{p,r}' -> '\\\\par' : α }\n".into());
    automata.push("automaton A { start 'чёт'; 'чёт' -> 'é字' : ж '😀' }\n".into());
    automata.push("determinize(minimal(/[ab]*a[ab]{4}/))\n".into());
    automata.push("complete(minimal(/abc|ba/))\n".into());
    automata.push("empty\n".into());
    // TeX overflows on a long bend, and on a wide picture.
    automata.extend([14, 15, 16, 17, 25, 150].map(|states| format!("/(a{{{states}}})*/\n")));
    let mut pages = String::new();
    for (number, automaton) in automata.iter().enumerate() {
        succeed(&folder, &format!("{automaton}draw \"{number}.tex\""));
        pages += &format!("\\input{{{number}}}\\newpage\n");
    }
    let preamble = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}";
    let folder =
        folder.with("paper.tex", format!("{preamble}\\begin{{document}}{pages}\\end{{document}}"));
    tool(&folder, "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "paper.tex"]);
    let log = std::fs::read(folder.path().join("paper.log")).unwrap();
    assert!(!String::from_utf8_lossy(&log).contains("Missing character"));
    let text = tool(&folder, "pdftotext", &["-raw", "paper.pdf", "-"]).replace([' ', '\n'], "");
    for shown in ["q0", "{p,r}", "%", "\\par", "α", "5B57", "dead"] {
        assert!(text.contains(shown), "{shown}");
    }
}
