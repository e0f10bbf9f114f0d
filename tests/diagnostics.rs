//! Every diagnostic as a user sees it. After a change of wording, look through
//! `INSTA_UPDATE=always cargo test --test diagnostics` with `git diff`.
#![cfg(all(target_os = "linux", feature = "cli"))]

mod cli_support;

use cli_support::terminal::Terminal;
use cli_support::{Folder, KQ, files_in, read_text};
use insta::assert_snapshot;
use std::collections::BTreeSet;

/// What each line prints as a script of its own.
fn scripts(lines: &str) -> String {
    let folder = Folder::new();
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| format!("> {line}\n{}\n", folder.kq(&["-e", line]).err)).collect()
}

/// What loading each of the files prints.
fn loads(files: &[(&str, &str)]) -> String {
    let load = |&(name, text): &(&str, &str)| Folder::new().with(name, text).kq(&[name]).err + "\n";
    files.iter().map(load).collect()
}

fn jflap(label: &str) -> String {
    format!(
        "<structure><type>fa</type>\n<state id=\"0\"><initial/><final/></state>\n\
         <transition><from>0</from><to>0</to><read>{label}</read></transition>\n</structure>"
    )
}

#[test]
fn syntax() {
    assert_snapshot!(scripts(
        r#"
        /a/ | | /b/
        (/a/ | /b/
        /ab*
        automaton A { start p
        cuont 6 2
        let count = /a/
        [ab]*abb
        /a/; accepts a-b
        /a/; esu
        accepts “ab”
        "a\q"
        ''
        /a/; esu 1.5
        /a/; count 9..3 1
        /[z-a]/
        /a/; count 6 2 shortlex
        load("a.att", colour = "red")
        /a/ over [^b]
        /a(b/
        /*a/
        /a(?R)?/
        /(a | b)*/
        //
        /a/ over [a, b]
        automaton A { accept p; p -> p : a }
        automaton A { start p; accept z; p -> p : a }
        "#
    ));
}

#[test]
fn meaning() {
    assert_snapshot!(scripts(
        r#"
        /[ab]*/; assert count 4 2 == 5
        /[ab]*/; assert asu 1
        assert /a*/ == /a+/
        /a/; assert count 1 0 == "a"
        (a|b)*abb
        /a/ and /b/
        /ab/ii
        /a/; // a note
        /a\u{200b}/; assert shortest 1 == "a"
        let Pairs = /ab/; univ in Piars
        /[ab]*/; univ abab
        let A = /a*/; accepts A
        count 6 2
        ~/ab/
        /abc/ over [ab]
        /[ab]*/; rank abc
        /[ab]*/; rank abba 4
        /[ab]*/; accepts abc
        /a[x-z]/ over [ab]
        (/a/ over [ab]) (/a/ over [ac])
        ""; univ
        count 3 0 paths in /a*/ & /a+/
        merged in /a*/
        regex textbook in /a\+/
        /a/; count 3 0 mod 0
        /[ab]*/; unrank 4 4 2
        /[ab]*/; sample 3 2
        /[ab]*/; sample 4 2 take 5 distinct
        /a*b/; list any 0
        help cuont
        "#
    ));
}

#[test]
fn values() {
    assert_snapshot!(scripts(
        r#"
        let f(x) = 1/x; let g(y) = f(y - 1); for i in 0..2, w in ["a"] { let z = g(2 - i) }
        [1, 2][2]
        if 3 { }
        count in [/a/, /b/]
        count in 0..65535
        let size(E) = count in E; size([/a/])
        let f(x) = x; f(1, 2)
        unfold(/a/)
        max([])
        factorial(-1)
        occurs("GC", 2) over [ACGT]
        near("cat", 1)
        let f(n) = f(n + 1); f(0)
        let x = try number("one")
        2^(1/2)
        for n in 1..2 { assert [n, 2] == [1, 2] and true }
        machine M over [ab] { start = 0; step(s) = s }
        machine M over [ab] { start = 0; step(s, c) = s + c; accept(s) = true }
        machine M over [ab] { start = 0; step(s, c) = number(c); accept(s) = true }
        "#
    ));
}

#[test]
fn chance() {
    assert_snapshot!(scripts(
        r#"
        /[abc]*/; wait 1 weights {a: 1, b: 2}
        /[abc]*/; wait 1 weights {[abc]: 1, b: 2}
        /[ab]*/; chance 3 weights {[ab]: 0}
        /[ab]*/; chance 3 weights {a: -1, b: 2}
        /[ab]*/; chance 3 weights {[abc]: 1}
        ""; wait
        /[ab]*/; assert growth == 2
        /[ab]*a/; assert chance 3 < 0.5
        "#
    ));
}

#[test]
fn sources() {
    assert_snapshot!(scripts(
        r#"
        automaton S { start p; p -> p : a @ -1 }
        automaton S { start p; p -> p : a @ 1/0 }
        automaton S { start p; p -> p : a @ w }
        automaton S { start p; p -> p : a @ 1 @ 2 }
        automaton([0], [], [[0, "a", 0, -1/2]])
        automaton S { start p; p -> p : a b @ 0 }; chance 3 from S in /[ab]*/
        automaton S { start p; p -> q : eps; q -> p : a }; wait from S in /a*/
        automaton S { start p; p -> p : a b c }; sample 3 from S in /[ab]*/
        automaton S { start p; p -> p : a b c }; chance 3 from (S over [ab]) in /[ab]*/
        /[ab]*/; chance 3 from /a*/ weights {[ab]: 1}
        /[ab]*/; sample 3 1 from /a*/
        /[ab]*/; wait quantile 50
        /[ab]*/; chance 3 digits 0
        /[ab]*a/; chance 10^9 weights {a: 1, b: 2}
        /[ab]*/; assert entropy 3 == 3
        /[ab]*/; (entropy 3) + 1
        automaton S { start p; accept p; p -> p : a @ 2 }; save "s.jff"
        "#
    ));
}

#[test]
fn files() {
    assert_snapshot!(Folder::new().shell(
        r#"
        $ kq missing.kq
        $ kq .
        $ printf '\377\376a' > cut.kq; kq cut.kq
        $ printf '/caf\351/' > old.kq; kq old.kq
        $ echo 'include "self.kq"' > self.kq; kq self.kq
        $ for n in $(seq 99); do echo "include \"$((n + 1)).kq\"" > $n.kq; done; kq 1.kq
        $ echo '/a/' > a.kq; kq -e 'load("a.kq", epsilon = "0")'
        $ kq test a.kq
        $ kq -e 'save "a.png" in /a/'
        $ kq -e 'save "nowhere/a.dot" in /a/'
        $ kq -e "save \"a.jff\" in 'open'"
        $ kq -e 'save "a.dot" in /a/ over [ab]'
        $ kq -e 'save "a.att" in "a b"'
        $ kq -e 'save "a.att" in /[01]*/'
        $ echo 'one ' > w.txt; kq -e 'load("w.txt")'
        $ echo 'cuont 3' > slip; kq slip
        $ echo '(0+1)*' > answer.txt; kq -e 'load("answer.txt")'
        $ printf '"a"\n"b"' > quoted.txt; kq -e 'load("quoted.txt")'
        $ kq -e 'draw "a.svg" in /a{400}/'
        $ ln -s /bin/false dot; PATH=$PWD:$PATH kq -e 'draw "a.svg" in /a/'
        $ kq -e '/a/; univ' > /dev/full
        $ kq --raw -e 'list in /a|b c|d\ne/'
        $ kq --b-file -e 'table 0..3 0..1 in /a*/'
        "#
    ));
}

#[test]
fn formats() {
    assert_snapshot!(loads(&[
        ("broken.att", "0 1 a\nx y z\n"),
        ("transducer.att", "0\t1\ta\tb\n1\n"),
        ("zero.att", "0 1 0\n1\n"),
        ("weight.att", "0 1 a 0.5\n1\n"),
        ("start.att", "1 0 a\n0\n"),
        ("alternating.mata", "@AFA-bits\n"),
        ("bits.mata", "@NFA-bits\n%Initial p\n%Final p\np a0 & a2 p\n"),
        ("key.mata", "@NFA-explicit\n%Initial p\n%Final p\n%Colour red\n"),
        ("startless.dot", "digraph { p -> p [label=a]; p [shape=doublecircle] }"),
        ("stateless.dot", "digraph {}"),
        ("endless.dot", "digraph { __start0 -> p; p -> p [label=a] }"),
        ("trap.csv", "state,a,b\n->*p,p,trap\n"),
        ("other.json", "{\"name\": \"kq\"}"),
        ("omega.hoa", "HOA: v1\n"),
        ("choice.jff", &jflap("a,b")),
        ("class.jff", &jflap("[a-cx-z]")),
        ("sign.jff", &jflap("λ")),
        ("pattern.jff", &jflap("a + b*")),
    ]));
}

#[test]
fn limits() {
    assert_snapshot!(Folder::new().shell(
        r#"
        $ kq --memory 16M -e 'minimal(/[ab]*b[ab]{40}/)'
        $ kq --memory 16M -e 'minimal(/[ab]*b[ab]{24}/)'
        $ kq --memory 16M -e 'minimal(/[ab]*b[ab]{40}b[ab]*/)'
        $ kq --timeout 1 -e 'minimal(/[ab]*b[ab]{40}b[ab]*/)'
        $ kq --memory 4M -e 'minimal(/[ab]*b[ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab][ab]/)'
        $ kq -e '/[ab]*/; count 10^18 1'
        $ kq -e '/a*/; count 10^19 0'
        $ kq -e '/a*/; count 10^19 1'
        $ kq -e '/a/; esu 10^1000000000000'
        $ printf '%02000d' 0 | tr 0 '(' | kq
        $ printf '"%0100000d" | ¤' 0 | kq
        "#
    ));
}

#[test]
fn terminal() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder, &["--color", "never"]);
    repl.press("info in minimal(/[ab]*b[ab]{40}b[ab]*/)\r");
    repl.wait_for("DFA");
    repl.press("\x03");
    repl.wait_for("kq::");
    let interrupted = repl.output();

    let mut write_only = folder.command("sh");
    write_only.args(["-c", "exec \"$0\" --color never 0> /dev/tty", KQ]);
    let mut repl = Terminal::spawn(write_only);
    repl.wait_for("kq::");
    let (unreadable, exit_code) = repl.end();
    assert_eq!(exit_code, 2);
    assert_snapshot!(format!("kq::{interrupted}\nkq::{unreadable}"));
}

#[test]
fn every_code_has_a_snapshot_and_a_row_in_the_manual() {
    let found = |pattern: &str, files: Vec<String>| -> BTreeSet<String> {
        let text: String = files.iter().map(|file| read_text(file)).collect();
        let pattern = regex::Regex::new(pattern).unwrap();
        pattern.captures_iter(&text).map(|found| found[1].to_owned()).collect()
    };
    let sources = files_in("src").into_iter().filter(|file| file.ends_with(".rs")).collect();
    let snapshots = files_in("tests/snapshots").into_iter().filter(|file| file.ends_with(".snap"));
    let defined = found(r#""(kq::[a-z_]+)""#, sources);
    let shown = found(r"(?m)^(kq::[a-z_]+)$", snapshots.collect());
    let pages = files_in("docs").into_iter().filter(|file| file.ends_with(".md"));
    let listed = found(r"(?m)^\| `(kq::[a-z_]+)`", pages.collect());
    assert!(defined.contains("kq::syntax"));
    assert_eq!(Vec::from_iter(defined.difference(&shown)), [""; 0], "codes with no snapshot");
    assert_eq!(Vec::from_iter(defined.symmetric_difference(&listed)), [""; 0], "the manual");
}
