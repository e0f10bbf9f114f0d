//! The binary as a shell or a program calls it.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{Folder, KQ, Run, kq};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

const SCRIPT: &str = "/[ab]*/\ncount 4 2\n";

/// Its DFA has 2^41 states.
const ENDLESS: &str = "/[ab]*b[ab]{40}b[ab]*/; count 99 1";

#[test]
fn a_script_comes_from_a_file_an_argument_or_a_pipe() {
    let folder = Folder::new().with("a.kq", SCRIPT);
    assert_eq!(folder.kq(&["a.kq"]).ok(), "4\n");
    assert_eq!(folder.kq(&["-e", SCRIPT]).ok(), "4\n");
    assert_eq!(folder.piped(&[], SCRIPT).ok(), "4\n");
    assert_eq!(folder.piped(&["-", "-e", "count 2 0"], SCRIPT).ok(), "4\n4\n");
    assert_eq!(folder.piped(&[], "").ok(), "");
}

#[test]
fn files_then_texts_then_input_share_their_names() {
    let folder = Folder::new().with("a.kq", "let A = /a|b/").with("b.kq", "let B = A A");
    let run = folder.piped(&["-e", "let C = B A", "a.kq", "b.kq", "-i"], "count any 0 in C");
    assert_eq!(run.ok(), "8\n");
}

#[test]
fn an_automaton_file_becomes_the_current_language() {
    let folder = Folder::new().with("pair.att", "0 1 a\n1 2 b\n2\n");
    assert_eq!(folder.kq(&["pair.att", "-e", "list any 0"]).ok(), "ab\n");
}

#[test]
fn quit_ends_all_that_follows() {
    assert_eq!(kq(&["-e", "/a/; count 1 0; quit; count 1 0", "-e", "count 1 0"]).ok(), "1\n");
}

#[test]
fn a_script_is_parsed_whole_and_stops_at_its_first_failure() {
    assert_eq!(kq(&["-e", "/a/; count 1 0; count ("]).fails(2, "kq::").out, "");
    assert_eq!(kq(&["-e", "/a/; count 1 0; unrank 5 1 0; count 1 0"]).fails(2, "kq::").out, "1\n");
    assert_eq!(kq(&["-e", "/a/; assert count 1 0 == 2; count 1 0"]).fails(1, "kq::").out, "");
}

#[test]
fn a_warning_leaves_the_answer_and_the_exit_code() {
    let script = "/a | b/; count any 0";
    assert_eq!(kq(&["-e", script]).fails(0, "⚠").out, "2\n");
    assert_eq!(kq(&["--json", "-e", script]).fails(0, "⚠").json().len(), 1);
}

#[test]
fn a_wrong_call_exits_with_2() {
    kq(&["--frobnicate"]).fails(2, "--frobnicate");
    kq(&["--memory", "lots"]).fails(2, "512M");
    kq(&["--timeout", "0"]).fails(2, "above zero");
    kq(&["--threads", "0"]).fails(2, "from 1");
    kq(&["test"]).fails(2, "PATH");
    kq(&["-e", "/a/", "test", "."]).fails(2, "before a command");
    kq(&["missing.kq"]).fails(2, "there is no file `missing.kq`");
    kq(&["."]).fails(2, "is a folder");
}

#[test]
fn the_version_and_completions_are_printed() {
    assert_eq!(kq(&["--version"]).ok(), format!("kq {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish"] {
        assert!(kq(&["completions", shell]).ok().contains("timeout"));
    }
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let script = "/a/; univ; unrank 5 1 0";
    let plain = kq(&["-e", script]);
    assert!(!plain.out.contains('\x1b') && !plain.err.contains('\x1b'));
    let coloured = kq(&["--color", "always", "-e", script]);
    assert!(coloured.out.contains('\x1b') && coloured.err.contains('\x1b'));
}

#[test]
fn a_pipe_gets_everything() {
    assert_eq!(kq(&["-e", "/[0-9]*/; count 5000 0"]).ok(), format!("1{}\n", "0".repeat(5000)));
    assert_eq!(kq(&["-e", "/a*/; unrank 0 5000 0"]).ok(), format!("{}\n", "a".repeat(5000)));
    assert_eq!(kq(&["-e", "/[ab]*/; list 10 0"]).ok().lines().count(), 1024);
    assert!(kq(&["-e", "/[0-9]*/; table 70000 0"]).ok().ends_with(&("0".repeat(70_000) + "\n")));
}

#[test]
fn test_counts_assertions_over_folders_and_goes_on() {
    let folder = Folder::new()
        .with("t/good.kq", "let A = /a/; assert accepts a; assert not accepts aa")
        .with("t/deep/bad.kq", "/a/\nassert accepts aa\nassert accepts a")
        .with("t/notes.txt", "not a script")
        .with("t/.#good.kq", "an editor's lock")
        .with("uses.kq", "assert accepts a in A");
    assert_eq!(folder.kq(&["test", "t/good.kq"]).ok(), "2 passed, 0 failed\n");
    assert_eq!(folder.kq(&["test", "t"]).fails(1, "bad.kq:2:").out, "3 passed, 1 failed\n");
    // Each file is on its own, so `A` is unknown in the last.
    assert_eq!(folder.kq(&["test", "t", "uses.kq"]).fails(2, "`A`").out, "3 passed, 2 failed\n");
    folder.kq(&["test", "t/good.kq", "missing"]).fails(2, "there is no file");
    for call in [["--json", "test", "t"], ["test", "t", "--json"]] {
        let lines = folder.kq(&call).fails(1, "3 passed, 1 failed").json();
        assert_eq!(lines[0]["error"]["line"], 2);
        assert_eq!(lines[1], serde_json::json!({"passed": 3, "failed": 1}));
    }
}

#[test]
fn test_gives_each_file_its_own_time_and_exits_with_the_highest_code() {
    let folder =
        Folder::new().with("a.kq", ENDLESS).with("b.kq", "/a/; assert esu 1; assert esu 2");
    let run = folder.kq(&["test", "--timeout", "1", "."]).fails(3, "kq::timeout");
    assert_eq!(run.out, "1 passed, 2 failed\n");
}

#[test]
fn test_without_an_assertion_is_an_error() {
    Folder::new().with("a.kq", "/a/").kq(&["test", "."]).fails(2, "no script has an `assert`");
    kq(&["test", "."]).fails(2, "no `.kq` file");
}

#[cfg(unix)]
#[test]
fn test_visits_a_linked_folder_once() {
    let folder = Folder::new().with("t/a.kq", "assert accepts a in /a/");
    std::os::unix::fs::symlink("..", folder.path().join("t/up")).unwrap();
    assert_eq!(folder.kq(&["test", "."]).ok(), "1 passed, 0 failed\n");
}

#[test]
fn check_reports_every_error_and_runs_nothing() {
    let folder = Folder::new()
        .with("good.kq", format!("save \"out.dot\" in /a/; {ENDLESS}"))
        .with("bad.kq", "/a/\nunrank 6\nuniv in B\n/(a/\n");
    assert_eq!(folder.kq(&["check", "good.kq"]).ok(), "");
    assert!(!folder.path().join("out.dot").exists());
    let run = folder.kq(&["check", "--json", "bad.kq", "good.kq"]);
    let lines: Vec<_> = run.json().iter().map(|line| line["error"]["line"].as_u64()).collect();
    assert_eq!((run.code, lines), (2, vec![Some(2), Some(3), Some(4)]));
}

#[test]
fn a_run_shows_only_the_first_of_many_errors() {
    let run = kq(&["-e", &"unrank 6\n".repeat(30)]).fails(2, "and 20 more errors");
    assert_eq!(run.err.matches("kq::").count(), 10);
}

#[test]
fn encodings_and_line_ends_do_not_change_the_answers() {
    let script = "# café\n/é|a/\nlist 1 0\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}{script}").encode_utf16().flat_map(bytes).collect()
    };
    let texts = [
        format!("\u{feff}{script}"),
        format!("#!/usr/bin/env kq\n{script}"),
        script.replace('\n', "\r\n"),
        script.replace('\n', "\r"),
        script.trim_end().to_owned(),
        script.replace(' ', "\t"),
        script.replace(' ', "\u{a0}"),
        script.replace('é', "e\u{301}"),
    ];
    let files = texts.map(String::into_bytes).into_iter();
    for bytes in files.chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
        let folder = Folder::new().with("a.kq", &bytes);
        assert_eq!(folder.kq(&["a.kq"]).ok(), "a\né\n", "{bytes:?}");
        assert_eq!(folder.piped(&[], &bytes).ok(), "a\né\n", "{bytes:?}");
    }
    let legacy: Vec<u8> = script.chars().map(|c| c as u8).collect();
    assert_eq!(Folder::new().piped(&[], legacy).fails(0, "Windows-1252").out, "a\né\n");
}

#[test]
fn a_query_of_two_words_has_its_own_help() {
    for name in ["univ min", "regex textbook"] {
        let page = kq(&["-e", &format!("help {name}")]).ok();
        assert!(page.starts_with(name), "{page}");
        assert_eq!(kq(&Vec::from_iter(["help"].into_iter().chain(name.split(' ')))).ok(), page);
    }
}

#[test]
fn a_closed_pipe_ends_a_list_quietly() {
    let folder = Folder::new();
    for format in [&[][..], &["--json"]] {
        let mut command = folder.command(KQ);
        command.args(format).args(["-e", "/[ab]*/; list 60 0"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut first = Vec::new();
        BufReader::new(child.stdout.take().unwrap()).read_until(b'b', &mut first).unwrap();
        assert!(first.ends_with(b"aaab"));
        Run::from(child.wait_with_output().unwrap()).ok();
    }
}

#[test]
fn many_answers_arrive_in_order_and_do_not_wait_for_the_next() {
    let (folder, many) = (Folder::new(), "for i in 1..500 { print i }");
    let numbers = String::from_iter((1..=500).map(|number| format!("{number}\n")));
    assert_eq!(folder.kq(&["-e", many]).ok(), numbers);
    let both = folder.shell(&format!("$ kq -e '{many}; assert false'"));
    assert!(both.contains(&format!("{numbers}kq::assert")), "{both}");

    let mut command = folder.command(KQ);
    command.args(["--timeout", "60", "-e", many, "-e", "for i in 1..10^18 { let j = i }"]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let last = BufReader::new(child.stdout.take().unwrap()).lines().nth(499);
    let has_ended = child.try_wait().unwrap().is_some();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!((last.unwrap().unwrap().as_str(), has_ended), ("500", false));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new().with("a.kq", "assert accepts a in /a/");
    let calls: [&[&str]; 5] = [
        &["-e", SCRIPT],
        &["--json", "-e", SCRIPT],
        &["-e", "/[ab]*/; list 60 0"],
        &["test", "a.kq"],
        &["completions", "bash"],
    ];
    for call in calls {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = folder.command(KQ).args(call).stdout(full).output().unwrap();
        Run::from(output).fails(2, "kq::output");
    }
}

#[test]
fn a_limit_exits_with_3_and_says_what_grew() {
    kq(&["--memory", "16M", "-e", ENDLESS]).fails(3, "DFA states").fails(3, "16M");
    kq(&["--timeout", "0.2", "-e", ENDLESS]).fails(3, "kq::timeout");
    kq(&["-e", "/[ab]*/; count 10^18 1"]).fails(3, "mod");
    kq(&["-e", "/a/; esu 10^1000000000000"]).fails(3, "kq::too_large");
    kq(&["--memory", "64M", "-e", "/((a{1000}){1000}){1000}/; univ"]).fails(3, "kq::");
    for opener in ["(", "~"] {
        Folder::new().piped(&[], opener.repeat(200_000) + "/a/").fails(3, "kq::too_large");
    }
}

#[test]
fn deep_nesting_within_the_limit_runs() {
    let script = format!("count any 0 in {}/ab/{}", "reverse(".repeat(990), ")".repeat(990));
    assert_eq!(kq(&["-e", &script]).ok(), "1\n");
}

#[test]
fn an_error_in_a_very_long_line_takes_a_few_short_lines() {
    for (script, place) in [
        (format!("\"{}\" ¤", "é".repeat(100_000)), "stdin:1:100004"),
        (format!("univ in {}", "é".repeat(100_000)), "stdin:1:9"),
    ] {
        let run = Folder::new().piped(&[], script).fails(2, place);
        assert!(run.err.lines().count() < 12 && run.err.len() < 3_000, "{}", run.err);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for script in ["\"\x1b[2J\u{9b}\u{202e}\" \x07", "include \"\x1b[2J\"", "univ in \"\x1b\x07\""]
    {
        let run = kq(&["-e", script]);
        let printed = run.out + &run.err;
        assert!(printed.len() > 20 && !printed.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']));
    }
}

#[test]
fn help_takes_a_topic() {
    assert_eq!(kq(&["help", "count"]).ok(), kq(&["-e", "help count"]).ok());
    kq(&["help", "cuont"]).fails(2, "help count");
}

#[cfg(unix)]
#[test]
fn a_path_may_start_from_the_home_folder() {
    let folder = Folder::new().with("a.kq", "/a/").with("sub/b.kq", "include \"~/a.kq\"; list 1 0");
    assert_eq!(folder.kq(&["sub/b.kq"]).ok(), "a\n");
}

#[test]
fn check_loads_an_automaton() {
    let folder = Folder::new().with("good.att", "0 1 a\n1\n").with("bad.att", "0 x a\n");
    assert_eq!(folder.kq(&["check", "good.att"]).ok(), "");
    folder.kq(&["check", "bad.att"]).fails(2, "a state is a number");
}

#[test]
fn the_alphabet_that_a_help_offers_can_be_typed() {
    let expression = "(/a/ over [a-g]) (/h/ over [a-h])";
    let refusal = kq(&["-e", expression]).fails(2, "different alphabets");
    let offered = refusal.err.rsplit('`').nth(1).unwrap();
    assert_eq!(kq(&["-e", &format!("{expression} {offered}; list any 0")]).ok(), "ah\n");
}
