//! The REPL as a person uses it, on a pseudo-terminal.
#![cfg(all(unix, feature = "cli"))]

mod cli_support;

use cli_support::terminal::{Replay, Terminal};
use cli_support::{Folder, KQ};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const CTRL_R: &str = "\x12";
const UP: &str = "\x1b[A";

/// Its DFA has 2^41 states.
const LONG_COUNT: &str = "count 99 1 in /[ab]*b[ab]{40}b[ab]*/";

fn repl(folder: &Folder) -> Terminal {
    Terminal::repl(folder, &["--color", "never"])
}

#[test]
fn a_first_session() {
    let folder = Folder::new();
    let mut repl = repl(&folder);
    assert_eq!(repl.enter("/(a|b)*ca(b|c)*/"), "infinite language over {a, b, c}\n");
    assert_eq!(repl.enter("univ"), "min 0, max 2\n  least  ca\n  most   (abc)(abc)\n");
    assert_eq!(repl.enter("esu 2"), "true\n  witness  (abc)(abc)\n");
    assert_eq!(repl.enter("count 6 2"), "4\n");
    assert_eq!(repl.enter("rank bacabc"), "2\n  of 4 words of length 6 that are 2-universal\n");
    assert!(repl.enter("esu").contains("kq::"));
    repl.press(CTRL_D);
    assert_eq!(repl.end().1, 0);
}

#[test]
fn tab_completes_commands_modifiers_names_and_paths() {
    let folder = Folder::new().with("scripts/pairs.kq", "let Pairs = /[ab]{2}/");
    let mut repl = repl(&folder);
    assert_eq!(repl.enter("inc\tscr\tpa\t"), "Pairs: finite language over {a, b}\n");
    assert_eq!(repl.enter("cou\t2 1 per\tin Pa\t"), "2\n");
    repl.press("list 2 1 \t\t");
    repl.wait_for("\nin ");
    let offered = repl.wait_for("kq> ");
    assert!(
        offered.split_whitespace().take(4).eq(["of", "perfect", "shortlex", "take"]),
        "{offered}"
    );
}

#[test]
fn an_unfinished_statement_goes_on_and_is_one_history_entry() {
    let folder = Folder::new();
    let mut first = repl(&folder);
    assert_eq!(first.enter("automaton A {"), "");
    first.wait_for("... ");
    assert_eq!(first.enter("  start p; accept p"), "");
    assert_eq!(first.enter("  p -> p : a"), "");
    assert_eq!(first.enter("}"), "A: infinite language over {a}\n");
    assert_eq!(first.enter("/a/ |"), "");
    first.press(CTRL_C);
    first.output();
    assert_eq!(repl(&folder).enter(UP), "A: infinite language over {a}\n");
    assert_eq!(first.enter("count 3 0"), "1\n");
}

#[test]
fn two_repls_keep_one_history_that_can_be_searched() {
    let folder = Folder::new();
    let (mut first, mut second) = (repl(&folder), repl(&folder));
    first.enter(r"let Digit = /\d/");
    second.enter("let Other = /b/");
    first.enter("names");
    let mut third = repl(&folder);
    assert_eq!(third.enter(&UP.repeat(2)), "Other: finite language over {b}\n");
    let found = third.enter(&format!("{CTRL_R}Dig"));
    assert_eq!(found, "Digit: finite language over {0-9} (10 letters)\n");
}

#[test]
fn a_history_that_cannot_be_saved_is_no_failure() {
    let folder = Folder::new().with(".local", "a file").with("Library", "a file");
    let mut repl = repl(&folder);
    assert!(repl.enter("/a/").ends_with("finite language over {a}\n"));
    assert_eq!(repl.enter(UP), "finite language over {a}\n");
}

#[test]
fn a_failed_write_loses_no_history() {
    let old: String = (0..5000).map(|number| format!("count {number} 0 in /a*/\n")).collect();
    let (name, old) = ("data/kq/history", format!("#V2\n{old}"));
    // The limit on a file's size falls below the old entries, and then in the middle of the new one.
    for blocks in [8, old.len() / 512 + 1] {
        let folder = Folder::new().with(name, &old);
        let mut shell = folder.command("sh");
        let limited = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" --color never");
        shell.env("XDG_DATA_HOME", folder.path().join("data")).args(["-c", &limited, KQ]);
        let mut repl = Terminal::spawn(shell);
        repl.output();
        let answer = repl.enter(&format!("\x1b[200~/a/ # {}\x1b[201~", "x".repeat(600)));
        assert_eq!(answer.contains("history is not saved"), cfg!(target_os = "linux"), "{answer}");
        assert!(std::fs::read_to_string(folder.path().join(name)).unwrap() == old);
    }
}

#[test]
fn a_transcript_can_be_pasted_with_its_prompts() {
    let folder = Folder::new();
    let pasted = "\x1b[200~kq> count 3 0 in /a*/ |\n... /b*/\nthe old answer\x1b[201~";
    assert!(repl(&folder).enter(pasted).ends_with("2\n"));
}

#[test]
fn a_wide_table_comes_in_blocks_that_fit_the_screen() {
    let folder = Folder::new();
    let table = repl(&folder).enter("table 60..61 0..5 in /[ab]*/");
    assert!(table.lines().all(|line| line.len() <= 80), "{table}");
    assert_eq!((table.matches("length").count(), table.matches("k=").count()), (2, 6));
}

#[test]
fn a_mistake_changes_nothing() {
    let folder = Folder::new();
    let mut repl = repl(&folder);
    repl.enter("let A = /a/");
    assert!(repl.enter("let A = /bb/; let B = A; unrank 9 2 0").contains("was kept"));
    assert_eq!(repl.enter("names"), "A: finite language over {a}\n");
    assert_eq!(repl.enter("list any 0"), "a\n");
}

#[test]
fn ctrl_c_stops_a_long_count_and_keeps_the_definitions() {
    let folder = Folder::new();
    let mut repl = repl(&folder);
    repl.enter("let A = /a|b/");
    repl.press(&format!("{LONG_COUNT}\r"));
    repl.wait_for("building the DFA");
    repl.press(CTRL_C);
    assert!(repl.output().contains("kq::interrupted"));
    assert_eq!(repl.enter("count 1 0 in A"), "2\n");
}

#[test]
fn each_input_has_its_own_time() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder, &["--color", "never", "--timeout", "1"]);
    assert!(repl.enter(LONG_COUNT).contains("kq::timeout"));
    assert_eq!(repl.enter("count 1 0 in /a|b/"), "2\n");
}

const PASTED: &str =
    "# two letters\rautomaton A {\r\tstart p\r\taccept p\r\tp -> p : a\tb\r}\r\rcount 10\t0";

#[test]
fn a_script_can_be_pasted() {
    let folder = Folder::new();
    let answers = repl(&folder).enter(&format!("\x1b[200~{PASTED}\x1b[201~"));
    assert_eq!(answers, "A: infinite language over {a, b}\n1024\n");
}

#[test]
fn scripts_run_before_the_repl_opens() {
    let folder = Folder::new().with("a.kq", "let A = /a|b/");
    let mut repl = Terminal::repl(&folder, &["--color", "never", "-i", "a.kq", "-e", "A A"]);
    assert_eq!(repl.enter("count any 0; count any 0 in A"), "4\n2\n");
}

#[test]
fn a_terminal_gets_long_answers_shortened_but_json_whole() {
    let folder = Folder::new();
    let mut repl = repl(&folder);
    let count = repl.enter("count 5000 0 in /[0-9]*/");
    assert!(count.len() < 200 && count.contains("(5,001 digits)") && count.contains("--json"));
    assert!(repl.enter("unrank 0 5000 0 in /a*/").contains("(5,000 letters)"));
    let list = repl.enter("list 6 0 in /[ab]*/");
    assert!(list.lines().count() == 51 && list.contains("`take N`"), "{list}");
    assert_eq!(repl.enter("list 6 0 take 60 in /[ab]*/").lines().count(), 60);
    let json = Terminal::repl(&folder, &["--json"]).enter("list 6 0 in /[ab]*/");
    assert!(json.ends_with("\"bbbbbb\"]}\n"), "{json}");
}

#[test]
fn a_terminal_gets_a_wide_table_in_parts() {
    let (folder, letters) = (Folder::new(), String::from_iter('a'..='z'));
    let mut repl = repl(&folder);
    let table = repl.enter(&format!("show in /{letters}/"));
    let headers = Vec::from_iter(table.lines().filter_map(|line| line.split_once("state")));
    let headings = String::from_iter(headers.iter().flat_map(|it| it.1.split_whitespace()));
    assert!(headers.len() > 1 && headings == letters, "{table}");
    assert_eq!(table.matches("*   q26").count(), headers.len());
    assert!(repl.enter("help regex textbook").contains("(0+1)*0"));
}

#[test]
fn input_is_coloured_and_hinted_unless_no_color_is_set() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder, &[]);
    repl.press("esu ");
    repl.wait_for("\x1b[1;35mesu\x1b[0m \x1b[2mK [of ");

    let mut command = folder.command(KQ);
    command.env("NO_COLOR", "1");
    let mut plain = Terminal::spawn(command);
    let mut shown = plain.output();
    plain.press("univ in /(a)/; unrank 9 1 0 in /a/\r");
    shown += &plain.output();
    assert!(shown.contains("kq::") && !shown.contains("\x1b[0m"), "{shown:?}");
}

#[test]
fn every_example_in_the_help_is_true() {
    let topics = include_str!("../src/ide/help/topics.txt").lines();
    let topics = topics.filter_map(|line| line.strip_prefix("== ")?.split(' ').next());
    std::thread::scope(|scope| {
        for topic in topics {
            scope.spawn(move || {
                let folder = Folder::new();
                let page = folder.kq(&["-e", &format!("help {topic}")]).ok();
                let lines = page[page.find("  kq> ").unwrap()..].lines();
                let example: String =
                    lines.flat_map(|line| [line.get(2..).unwrap_or(""), "\n"]).collect();
                assert_eq!(Replay::new(&folder).run(&example), example, "help {topic}");
            });
        }
    });
}
