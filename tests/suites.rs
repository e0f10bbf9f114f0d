//! Runs the assertions that are written in kq itself.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{Folder, files_in, read, read_text};

/// Each `assert` counts at least once, so a file that is passed over or ends early shows.
fn assertions_hold(name: &str) {
    let files = files_in(name);
    let folder = files.iter().fold(Folder::new(), |folder, file| folder.with(file, read(file)));
    for file in files.iter().filter(|file| file.ends_with(".kq")) {
        let text = read_text(file);
        let [plain, in_bodies] = ["\nassert ", "  assert "].map(|head| text.matches(head).count());
        assert!(plain + in_bodies > 0, "{file} asserts nothing");
        for threads in ["1", "2"] {
            let run = folder.kq(&["--json", "test", file, "--threads", threads]);
            let tally = run.json().pop().unwrap();
            let passed = tally["passed"].as_u64().unwrap() as usize;
            let is_whole =
                if in_bodies == 0 { passed == plain } else { passed > plain + in_bodies };
            assert!(run.code == 0 && is_whole, "{file}: {run:#?}");
            // The last line is the tally.
            let should_warn = text.contains("try ") || text.contains("# kq warns");
            assert_eq!(run.err.lines().count() > 1, should_warn, "{file}: {}", run.err);
        }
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
