//! The two promises, held against what each release itself printed and wrote. The files under a
//! version's folder are never changed; a later release adds a folder.
#![cfg(all(unix, feature = "cli"))]

mod api_0_1;
mod api_0_2;
#[path = "../cli_support/mod.rs"]
mod cli_support;

use cli_support::terminal::Terminal;
use cli_support::{Folder, files_in, kq, read, read_text};
use serde_json::Value;
use std::mem::discriminant;

const RELEASES: [&str; 2] = ["tests/released/0.1", "tests/released/0.2"];

fn stored_files(release: &str) -> Folder {
    let copy = |folder: Folder, file: &String| folder.with(&file[release.len() + 1..], read(file));
    files_in(release).iter().fold(Folder::new(), copy)
}

#[test]
fn a_script_gives_the_same_values_and_samples() {
    // Another word may serve as well in these fields.
    let witnesses = ["witness", "absent", "min_word", "max_word"];
    for release in RELEASES {
        let run = stored_files(release).kq(&["--json", "queries.kq"]);
        let released = read_text(&format!("{release}/queries.jsonl"));
        assert_eq!((run.code, run.json().len()), (0, released.lines().count()), "{run:?}");
        for (now, line) in run.json().iter().zip(released.lines()) {
            for (name, then) in line.parse::<Value>().unwrap().as_object().unwrap() {
                let now = now.get(name).unwrap_or_else(|| panic!("no `{name}` as in {line}"));
                match witnesses.contains(&name.as_str()) {
                    true => assert_eq!(discriminant(now), discriminant(then), "{line}"),
                    false => assert_eq!(now, then, "{line}"),
                }
            }
        }
    }
}

/// The scripts were drawn from the released grammar, with names that are keywords now.
#[test]
fn random_scripts_give_the_same_values() {
    for line in read_text("tests/released/0.2/random.jsonl").lines() {
        let then: Value = line.parse().unwrap();
        let run = kq(&["--json", "-e", then["script"].as_str().unwrap()]);
        let values: Value = run.json().iter().map(|answer| answer["value"].clone()).collect();
        assert_eq!((run.code, &values), (0, &then["values"]), "{line}");
    }
}

#[test]
fn formats_for_other_programs_are_the_same() {
    for format in ["raw", "csv", "b-file"] {
        let run = stored_files(RELEASES[1]).kq(&[&format!("--{format}"), "formats.kq"]);
        assert_eq!(run.ok(), read_text(&format!("{}/formats.{format}", RELEASES[1])));
    }
}

#[test]
fn failures_keep_their_codes_and_exit_codes() {
    for (script, code, exit_code) in [
        ("assert count 1 0 in /a/ == 2", "kq::assertion_failed", 1),
        ("/a/ |", "kq::syntax", 2),
        ("Missing", "kq::unknown_name", 2),
        ("~/a/", "kq::needs_alphabet", 2),
        ("rank b in /a/", "kq::unknown_letter", 2),
        ("unrank 1 1 0 in /a/", "kq::past_end", 2),
        ("sample any 0 in /a*/", "kq::infinite_slice", 2),
        ("load(\"missing.att\")", "kq::unreadable_file", 2),
        ("count 10^19 0 in /a*/", "kq::too_large", 3),
        ("minimal(/[ab]*a[ab]{30}/)", "kq::memory", 3),
    ] {
        let run = kq(&[
            "--json",
            "--memory",
            "8M",
            "--timeout",
            "60",
            "--threads",
            "1",
            "--color",
            "never",
            "-e",
            script,
        ]);
        let error = &run.json()[0]["error"];
        assert_eq!(
            (run.code, error["code"].as_str(), error["line"].as_u64()),
            (exit_code, Some(code), Some(1))
        );
    }
}

#[test]
fn saved_automata_load_as_they_did() {
    let plain = ["kq", "jff", "mata", "att", "dot"]
        .map(|format| format!("assert load(\"plain.{format}\") == Plain\n"));
    let named = ["kq", "mata", "att", "dot"]
        .map(|format| format!("assert load(\"named.{format}\") == Named\n"));
    let order = "assert shortest 0 in load(\"named.mata\") == 'stop'\n";
    let script = format!("include \"languages.kq\"\n{}{}", plain.concat(), named.concat());
    for (release, last, passed) in [(RELEASES[0], order, 10), (RELEASES[1], "", 9)] {
        let folder = stored_files(release).with("check.kq", format!("{script}{last}"));
        let run = folder.kq(&["test", "check.kq"]);
        assert_eq!(run.out, format!("{passed} passed, 0 failed\n"), "{}", run.err);
    }
}

/// `signs.kq` has letters such as `a-b` and `<32>`, which mean more in other tools' files.
#[test]
fn saved_letters_are_not_taken_for_the_signs_of_other_tools() {
    let script = r#"include "signs.kq"
        assert load("signs.dot") == A; assert load("signs.att") == A; assert load("signs.mata") == A
        assert load("eps.dot") == '<eps>' | 'e'; assert load("eps.mata") == '<eps>' | 'e'
        assert load("zero.att") == /0+1/
        assert load("empty.att") == empty
        assert load("bracket.jff") == "[a-c]"
        "#;
    let run = stored_files(RELEASES[0]).with("check.kq", script).kq(&["test", "check.kq"]);
    assert_eq!(run.out, "8 passed, 0 failed\n", "{}", run.err);
}

#[test]
fn a_history_comes_back_whole() {
    RELEASES.into_iter().for_each(recalls_its_history);
}

fn recalls_its_history(release: &str) {
    let history = read(&format!("{release}/history"));
    let folder = Folder::new()
        .with(".local/share/kq/history", &history)
        .with("Library/Application Support/kq/history", &history);
    let mut repl = Terminal::repl(&folder, &["--color", "never"]);
    // Ctrl-P goes back an entry. Each that is entered becomes the newest, and pushes the rest back.
    let answers = [3, 3, 3].map(|back| repl.enter(&"\x10".repeat(back)));
    assert!(
        answers[0].starts_with("Digit: finite language over {0-9, '\\\\', n, é}"),
        "{answers:?}"
    );
    assert_eq!(answers[1..], ["A: infinite language over {a}\n", "8\n"]);
}
