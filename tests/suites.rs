//! Runs the assertions that are written in kq itself.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{Folder, files_in, read, read_text};

/// Each `assert` starts a line, so a file that is passed over or ends early shows in the count.
fn assertions_hold(name: &str) {
    let files = files_in(name);
    let folder = files.iter().fold(Folder::new(), |folder, file| folder.with(file, read(file)));
    let written = |file: &String| read_text(file).matches("\nassert ").count();
    assert!(files.iter().all(|file| written(file) > 0), "a file in {name} asserts nothing");
    let verdict = format!("{} passed, 0 failed\n", files.iter().map(written).sum::<usize>());
    for threads in ["1", "2"] {
        let printed = folder.kq(&["test", name, "--threads", threads]).ok();
        assert!(printed.ends_with(&verdict), "{printed}");
    }
}

#[test]
fn the_suites_hold() {
    assertions_hold("tests/suites");
}

#[test]
fn the_examples_hold() {
    assertions_hold("examples");
}
