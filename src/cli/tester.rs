//! `kq test`: runs scripts on their own and counts their assertions.

use super::codes;
use super::console::Console;
use super::reporter::{Mode, Reporter};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, unreadable};
use crate::interpreter::Interpreter;
use crate::output::{Ink, json};
use crate::support::CompactSort;
use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

pub fn run(paths: &[PathBuf], given: &Interpreter, budget: &Budget, console: &mut Console) {
    let mut search = Search::default();
    paths.iter().for_each(|path| search.add(path));
    search.errors.iter().for_each(|error| console.diagnose(error));
    let (mut passed, mut failed) = (0, search.errors.len() as u64);
    for file in &search.files {
        let budget = budget.restarted();
        let mut reporter = Reporter::new(console, &budget, Mode::Test);
        let outcome = super::open(file, &mut given.clone(), &budget, &mut reporter);
        reporter.conclude(outcome);
        let of_file = tally(reporter.passed, reporter.failed);
        (passed, failed) = (passed + reporter.passed, failed + reporter.failed);
        if search.files.len() > 1 && console.error_style.screen.is_some() {
            console.note(&format!("{}: {of_file}", file.display()));
        }
    }
    if passed + failed == 0 {
        console.diagnose(&nothing_tested(search.files.is_empty()));
    }
    let summary = if console.json {
        console.note(&tally(passed, failed));
        json::object(&[("passed", passed.to_string()), ("failed", failed.to_string())])
    } else {
        let ink = if failed == 0 && passed > 0 { Ink::GREEN } else { Ink::RED };
        console.style.paint(ink, &tally(passed, failed)).into_owned()
    };
    console.finish_with(|out| Ok(writeln!(out, "{summary}")?));
}

fn tally(passed: u64, failed: u64) -> String {
    format!("{passed} passed, {failed} failed")
}

fn nothing_tested(no_files: bool) -> Diagnostic {
    let reason = if no_files { "there is no `.kq` file" } else { "no script has an `assert`" };
    codes::NO_ASSERTIONS
        .says(format!("nothing was tested: {reason}"))
        .with_help("a test is a `.kq` file with lines such as `assert count 6 2 == 4`")
}

#[derive(Default)]
struct Search {
    files: Vec<PathBuf>,
    errors: Vec<Diagnostic>,
    /// Links can lead back to a folder.
    folders: HashSet<PathBuf>,
}

impl Search {
    fn add(&mut self, path: &Path) {
        if !path.is_dir() {
            self.files.push(path.to_owned());
        } else if let Err(error) = self.add_folder(path) {
            self.errors.push(unreadable(&path.display().to_string(), &error));
        }
    }

    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        if !self.folders.insert(folder.canonicalize()?) {
            return Ok(());
        }
        let entries = folder.read_dir()?.map(|entry| Ok(entry?.path()));
        let mut entries = entries.collect::<io::Result<Vec<PathBuf>>>()?;
        entries.compact_sort();
        for entry in entries {
            // Editors and macOS leave files such as `.#a.kq` and `._a.kq`.
            let is_hidden =
                entry.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
            let is_script = entry.extension().is_some_and(|end| end.eq_ignore_ascii_case("kq"));
            if !is_hidden && (is_script || entry.is_dir()) {
                self.add(&entry);
            }
        }
        Ok(())
    }
}
