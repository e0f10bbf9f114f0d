//! Valid scripts with seeded slips in them: each ends in answers or a diagnostic, never a crash.
#![cfg(feature = "cli")]

use assert_cmd::cargo::cargo_bin_cmd;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::process::Output;
use std::time::Duration;

const SCRIPTS: &[&str] = &[
    "/(a|b)*c[ab]{1,3}/\nuniv\nesu 2\nasu 1\nshortest 1\nassert count <=6 1 >= 2^2-1\ninfo",
    "let A = /[ab]*/ over \"ba\"\nrank abab <=5 1 shortlex\nunrank 3 2..5 1 perfect\nlist any 1 shortlex take 3",
    "automaton M over {go, stop} {\n start p\n accept q, r\n p -> q : go 'stop'\n q -> r : eps; r -> p : go\n}\ncount 5 1 paths\naccepts 'go'\narches go",
    "let L = ~/.*aa.*/ over [a-c]\nassert not L <= \"ab\"* | ε\nhistogram 5; table 0..4 1..2 mod 7\ngenfun 1 in minimal(L)",
    "sample 3..6 1 take 2 seed 1_0 in (reverse(/ab+/) - ∅ &\n subsequences(\"bbba\")){1,2} # a note",
    r"/^(?i:x)(?P<n>\d|[^\w-]){,2}?\u{e9}[[:upper:]]$/ over [ -é]; assert univ max == 0; names",
    "assert shortest 2 in universal(supersequences('a' 'b'?), 1) over [ab] != none\nhelp count\n\"é\\n\" == empty",
];

/// These are only checked: a slip in a path could point outside the test's folder.
const SCRIPTS_WITH_PATHS: &[&str] = &[
    "load(\"m.txt\", format = \"att\", epsilon = \"0\")\nsave \"m.jff\" in /a/; draw \"m.svg\"\nquit",
];

const INSERTIONS: &str = "( ) [ ] { } / \" ' \\ | & - ~ * + ? ^ $ . .. , : ; # = == <= -> \n \t \u{a0} \0 “ ’ é ε ∅ 😀 \u{301} 0 1 99 10^30 _ (? [^ \\u{ let automaton assert not in over any count rank accepts start accept eps mod take perfect paths min empty";

struct Slips(ChaCha8Rng);

impl Slips {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// Words, and every other character by itself.
    fn pieces(script: &str) -> Vec<&str> {
        let piece = regex::Regex::new(r"(?s)[a-z]+|.").unwrap();
        piece.find_iter(script).map(|piece| piece.as_str()).collect()
    }

    fn apply(&mut self, mut pieces: Vec<&str>) -> String {
        let insertions: Vec<&str> = INSERTIONS.split(' ').chain([" "]).collect();
        for _ in 0..=self.below(3) {
            let (here, there) = (self.below(pieces.len()), self.below(pieces.len()));
            let new = insertions[self.below(insertions.len())];
            match self.below(8) {
                0 | 1 => pieces[here] = "",
                2 | 3 => pieces[here] = new,
                4 => pieces.insert(here, new),
                5 => pieces.swap(here, there),
                6 => pieces.insert(here, pieces[there]),
                _ => pieces.truncate(here + 1),
            }
        }
        pieces.concat()
    }
}

fn mutants(scripts: &[&str], seed: u64, each: usize) -> Vec<String> {
    let mut slips = Slips(ChaCha8Rng::seed_from_u64(seed));
    let originals = scripts.iter().flat_map(|script| vec![Slips::pieces(script); each]);
    originals.map(|pieces| slips.apply(pieces)).collect()
}

fn run(command: &str, scripts: &[impl AsRef<str>]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<String> = (0..scripts.len()).map(|number| format!("{number}.kq")).collect();
    for (name, script) in names.iter().zip(scripts) {
        std::fs::write(folder.path().join(name), script.as_ref()).unwrap();
    }
    let mut kq = cargo_bin_cmd!("kq");
    kq.args([command, "--timeout", "0.5", "--memory", "128M"]).args(names);
    kq.current_dir(&folder).timeout(Duration::from_secs(300)).output().unwrap()
}

fn crashed(output: &Output) -> bool {
    !matches!(output.status.code(), Some(0..=3))
        || String::from_utf8_lossy(&output.stderr).contains("panicked")
}

fn assert_no_crash(command: &str, scripts: &[String]) {
    for batch in scripts.chunks(250) {
        if crashed(&run(command, batch)) {
            let culprit = batch.iter().find(|script| crashed(&run(command, &[script])));
            panic!("`kq {command}` crashed on {culprit:?}");
        }
    }
}

#[test]
fn the_originals_are_valid() {
    for output in [run("test", SCRIPTS), run("check", SCRIPTS_WITH_PATHS)] {
        assert!(output.status.success(), "{output:?}");
    }
}

#[test]
fn no_slip_crashes_a_check() {
    assert_no_crash("check", &mutants(&[SCRIPTS, SCRIPTS_WITH_PATHS].concat(), 1, 500));
}

#[test]
fn no_slip_crashes_a_run() {
    assert_no_crash("test", &mutants(SCRIPTS, 2, 500));
}
