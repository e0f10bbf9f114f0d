//! Regexes: what they match, what is said about them, and how a language is written as one.

mod assertions;
mod courses;
mod dialect;
mod differences;
mod help;
mod warnings;
mod writing;

#[cfg(all(target_os = "linux", feature = "cli"))]
#[path = "../cli_support/mod.rs"]
mod cli_support;
#[cfg(all(target_os = "linux", feature = "cli"))]
mod snapshots;

use kq::{Diagnostic, Session};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

struct Dice(ChaCha8Rng);

impl Dice {
    fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// `choices` has spaces between them.
    fn one_of(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<_> = choices.split(' ').collect();
        choices[self.below(choices.len())]
    }
}

fn words_up_to(length: usize, letters: &str) -> Vec<String> {
    let rests = if length == 0 { Vec::new() } else { words_up_to(length - 1, letters) };
    let longer = letters.chars().flat_map(|c| rests.iter().map(move |rest| format!("{c}{rest}")));
    std::iter::once(String::new()).chain(longer).collect()
}

fn string(word: &str) -> String {
    format!("\"{}\"", word.escape_unicode())
}

/// The warnings of a script that runs to its end.
#[track_caller]
fn run(script: &str) -> Vec<Diagnostic> {
    let mut session = Session::new();
    if let Err(error) = session.run(script) {
        panic!("{script:.300}\n{error:?}");
    }
    session.warnings().to_vec()
}

#[track_caller]
fn error(script: &str) -> Diagnostic {
    Session::new().run(script).expect_err(script)
}

#[track_caller]
fn assert_words<'a>(language: &str, words: impl IntoIterator<Item = &'a str>) {
    let union: String = words.into_iter().map(|word| format!(" | {}", string(word))).collect();
    let answer = Session::new().run(&format!("{language} == empty{union}"));
    assert!(
        answer.as_ref().is_ok_and(|answer| answer.starts_with("true")),
        "{language}: {answer:?}"
    );
}
