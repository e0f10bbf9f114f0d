//! The budgets hold where the system, a pipe or one long operation could get round them.
#![cfg(all(target_os = "linux", feature = "cli"))]

mod cli_support;

use cli_support::{Folder, KQ, Run, kq};
use std::process::Stdio;

#[test]
fn the_default_budget_follows_the_limit_on_addresses() {
    let call = "$ ulimit -v 250000; kq -e 'minimal(/[ab]*b[ab]{40}b[ab]*/)'; echo $?";
    let transcript = Folder::new().shell(call);
    assert!(transcript.contains("budget of 97M") && transcript.ends_with("3\n"), "{transcript}");
}

/// The other ends of the pipes stay open and idle until kq has ended.
fn with_idle_pipes(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = folder.command(KQ);
    command.args(["--timeout", "0.3"]).args(arguments);
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    let _idle = (child.stdin.take(), child.stdout.take());
    child.wait_with_output().unwrap().into()
}

#[test]
fn a_pipe_that_blocks_meets_the_timeout() {
    let folder = Folder::new();
    folder.shell("$ mkfifo pipe");
    for arguments in [&[][..], &["pipe"], &["-e", "load(\"pipe\")"], &["-e", "list 9 in /[a-z]*/"]]
    {
        with_idle_pipes(&folder, arguments).fails(3, "kq::timeout");
    }
}

#[test]
fn long_weights_meet_the_timeout() {
    let weights = "weights {a: 1/2^900000, b: 1/3^600000, c: 1/5^400000} in /[a-c]*/";
    for query in ["chance 1", "wait 1"] {
        kq(&["--timeout", "0.05", "-e", &format!("{query} {weights}")]).fails(3, "kq::timeout");
    }
}

#[test]
fn samples_without_a_seed_differ() {
    let sample = || kq(&["-e", "sample 40 in /[a-z]*/"]).ok();
    assert_ne!(sample(), sample());
}

#[test]
fn a_long_formula_is_cut_into_parts_that_parsers_take() {
    let formula = |language: &str| {
        let answer = kq(&["--json", "-e", &format!("genfun in {language}")]).json();
        answer[0]["formula"].as_str().unwrap().to_owned()
    };
    let long = formula("/a{0,600}/");
    assert!(long.split(['(', ')']).all(|sum| sum.matches('+').count() < 100), "{long}");
    let terms = (2..=600).map(|degree| format!(" + z^{degree}"));
    assert_eq!(long.replace(['(', ')'], ""), format!("1 + z{}/1", terms.collect::<String>()));
    assert_eq!(formula(r"/\d{4400}/"), format!("((1{}*10^2201 + 0)*z^4400)/(1)", "0".repeat(2199)));
}

#[test]
fn a_rank_among_no_words_says_how_to_give_the_length() {
    let run = kq(&["-e", "/[xy]*/; rank yxyx 4"]);
    assert!(run.out.starts_with("0\n") && run.err.contains("`4 0`"), "{run:#?}");
    assert!(
        kq(&["-e", "/[xy]*/; rank yxyx 4 0; rank yxyx 2; rank yxyx 4 of \"x\""])
            .ok()
            .starts_with("10\n")
    );
}
