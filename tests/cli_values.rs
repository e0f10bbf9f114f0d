//! Values on their way out of the binary, and scripts that would never end.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{Folder, kq};
use serde_json::json;

#[test]
fn print_has_blanks_commas_or_an_array() {
    let script = r#"print "a b", -1/2, [1, "c"], "=1+1", "x,\"y", 'on' 'off', none; -3; "ab"[0]"#;
    assert_eq!(kq(&["-e", script]).ok(), "a b -1/2 [1, \"c\"] =1+1 x,\"y on off none\n-3\na\n");
    let row = r#"a b,-1/2,"[1, ""c""]",'=1+1,"x,""y",on off,none"#;
    assert_eq!(kq(&["--csv", "-e", script]).ok(), format!("{row}\n-3\na\n"));
    let half = json!({"numerator": "-1", "denominator": "2"});
    let row = json!(["a b", half, ["1", "c"], "=1+1", "x,\"y", ["on", "off"], null]);
    let line = |command, value| json!({"line": 1, "command": command, "value": value});
    let lines = [line("print", row), line("value", json!("-3")), line("value", json!("a"))];
    assert_eq!(kq(&["--json", "-e", script]).json(), lines);
}

#[test]
fn no_word_of_a_query_is_a_formula_in_csv() {
    let script = r#"list in "=1+1" | "a,@b" | "a-b"; shortest in "-2""#;
    assert_eq!(kq(&["--csv", "-e", script]).ok(), "'=1+1\n\"a,@b\"\na-b\n'-2\n");
}

#[test]
fn a_name_can_be_given_on_the_command_line() {
    let folder = Folder::new().with("a.kq", "assert count n in /[ab]*/ == 8; print w");
    let given = ["--let", "n=1+2", "--let", "w=\"a=b\""];
    assert_eq!(folder.kq(&[&given[..], &["a.kq"]].concat()).ok(), "a=b\n");
    assert_eq!(folder.kq(&[&["check", "a.kq"], &given[..]].concat()).ok(), "");
    folder.kq(&["check", "a.kq"]).fails(2, "nothing is named `n`");
    folder.kq(&["--let", "w=a.jff", "a.kq"]).fails(2, "--let 'w=\"a.jff\"'");
    folder.kq(&["--let", "n=1; quit", "a.kq"]).fails(2, "one expression");
    folder.kq(&["--let", "count=1", "a.kq"]).fails(2, "reserved");
}

#[test]
fn a_failure_shows_its_calls_and_variables_from_every_file() {
    let folder = Folder::new()
        .with("lib/f.kq", "let f(x) = [6 / y for y in [x]]")
        .with("lib/body.kq", "\nassert f(n) != []")
        .with("main.kq", "include \"lib/f.kq\"\nfor n in [1, 0] { include \"lib/body.kq\" }");
    let error = &folder.kq(&["--json", "main.kq"]).json()[0]["error"];
    assert_eq!([&error["code"], &error["file"]], ["kq::division_by_zero", "lib/f.kq"]);
    assert_eq!(
        error["trace"],
        json!(["where y = 0", "in f(0), called at lib/body.kq:2:8", "where n = 0"])
    );
}

#[test]
fn paths_from_files_are_loaded_wherever_the_function_is() {
    let folder = Folder::new()
        .with(
            "a [1]/main.kq",
            "include \"../lib.kq\"; for f in files(\"*.txt\") { print f, size(f), lines(f) }",
        )
        .with("a [1]/2.txt", "\u{feff}x\r\n\r\ny z\r\n")
        .with("a [1]/1.txt", "")
        .with("a [1]/.hidden.txt", "")
        .with("lib.kq", "let size(path) = len(lines(path))");
    assert_eq!(folder.kq(&["a [1]/main.kq"]).ok(), "1.txt 0 []\n2.txt 3 [\"x\", \"\", \"y z\"]\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_search_for_files_meets_the_time_limit_and_shows_names_that_are_no_text() {
    use std::os::unix::{ffi::OsStrExt, fs::symlink};
    let folder = Folder::new().with("a.txt", "");
    std::fs::write(folder.path().join(std::ffi::OsStr::from_bytes(b"caf\xe9.txt")), "").unwrap();
    assert_eq!(folder.kq(&["-e", "files(\"*.txt\")"]).ok(), "[\"a.txt\", \"caf\u{fffd}.txt\"]\n");
    // Two links back make 2^40 folders.
    ["here", "again"].iter().for_each(|link| symlink(".", folder.path().join(link)).unwrap());
    folder.kq(&["--timeout", "0.2", "-e", "files(\"**/*.kq\")"]).fails(3, "kq::timeout");
}

#[test]
fn a_loop_warns_once() {
    let run = kq(&["-e", "for i in 1..50 { let n = count 1 in /./ }"]);
    assert_eq!((run.code, run.err.matches("kq::assumed_alphabet").count()), (0, 1));
}

#[test]
fn whatever_is_endless_meets_a_limit() {
    for (script, code) in [
        ("for i in 0..infinite { }", "kq::timeout"),
        ("for i in 0..infinite { let x = try 1/0 }", "kq::timeout"),
        ("try sum(1..infinite)", "kq::timeout"),
        ("let f(n) = 0 if n == 0 else f(n-1) + f(n-1); f(99)", "kq::timeout"),
        ("let x = []; for i in 1..200 { let x = [x, x] }; x == x", "kq::timeout"),
        ("[i for i in 0..infinite]", "kq::memory"),
        ("print 1..10^12", "kq::memory"),
        ("let w = \"a\"; for i in 0..infinite { let w = w w }", "kq::memory"),
        ("machine M over [a] { start = 0; step(n, c) = n + 1; accept(n) = true }", "kq::memory"),
        (
            "machine M over [a] { start = 0..infinite; step(s, c) = s; accept(s) = true }",
            "kq::timeout",
        ),
        ("let f(n) = f(n + 1); try f(0)", "kq::too_large"),
        ("let x = []; for i in 0..infinite { let x = [x] }", "kq::too_large"),
        (
            "let g(x) = x; for i in 0..infinite { let f(x) = g(x); let g(x) = f(x) }",
            "kq::too_large",
        ),
        ("2^2^2^2^2^2", "kq::too_large"),
        (&format!("{}{}", "if true { ".repeat(5_000), "}".repeat(5_000)), "kq::too_large"),
    ] {
        let timeout = if code == "kq::timeout" { "0.2" } else { "60" };
        kq(&["--timeout", timeout, "--memory", "16M", "-e", script]).fails(3, code);
    }
}
