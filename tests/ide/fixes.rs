//! Replays `fixes.txt`.

use super::{applied, document};
use kq::Session;
use kq::ide::Problem;

const PRELUDE: &str = r#"let A = /[ab]*/; let B = /a*/; let n = 3; let xs = [1, 2]; let w = "ab"
let f(x) = x + 1; A
"#;

/// Those that are found while typing, or else by a run.
fn problems(text: &str) -> Vec<Problem> {
    let (document, mut session) = (document(text), Session::new());
    let found = document.diagnostics();
    if !found.is_empty() {
        return found;
    }
    let error = session.run(text).err();
    error.iter().chain(session.warnings()).map(|found| document.problem(found)).collect()
}

/// Each wrong script, with the mark and the outcome of each of its fixes.
fn cases() -> Vec<(&'static str, Vec<(&'static str, &'static str)>)> {
    let mut cases = Vec::<(_, Vec<_>)>::new();
    let lines = include_str!("fixes.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix("  ").and_then(|fix| fix.split_once(' ')) {
            Some(fix) => cases.last_mut().unwrap().1.push(fix),
            None => cases.push((line, Vec::new())),
        }
    }
    cases
}

/// `saved` is what an editor makes of a text with plain line ends.
fn replay(saved: fn(String) -> String) {
    let script = |line: &str| saved(format!("{PRELUDE}{}\n", line.replace('⏎', "\n")));
    let mut faults = Vec::new();
    for (wrong, meant) in cases() {
        let text = script(wrong);
        let problem = problems(&text).into_iter().next().expect(wrong);
        let fixed = Vec::from_iter(problem.fixes.iter().map(|fix| applied(&text, fix)));
        if fixed != Vec::from_iter(meant.iter().map(|(_, line)| script(line))) {
            let ends = fixed.iter().map(|text| &text[saved(PRELUDE.into()).len()..]);
            faults.push(format!("{wrong} becomes {:?}", Vec::from_iter(ends)));
        }
        for (mark, line) in meant {
            match (mark, problems(&script(line)).first()) {
                ("=>", None) => {}
                ("~>", Some(left))
                    if (&left.message, &left.range) != (&problem.message, &problem.range) => {}
                (_, left) => faults.push(format!("{mark} {line} has {left:?}")),
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_fix_gives_what_was_meant() {
    replay(|text| text);
}

#[test]
fn and_so_it_does_with_a_mark_and_crlf_after_accents_and_wide_letters() {
    replay(|text| format!("\u{feff}# e\u{301} 𝔸\n{text}").replace('\n', "\r\n"));
}

#[test]
fn a_title_says_what_happens() {
    let titles = |text| {
        Vec::from_iter(document(text).diagnostics().remove(0).fixes.into_iter().map(|it| it.title))
    };
    assert_eq!(titles("cuont 3"), ["Write `count`"]);
    assert_eq!(titles("/ab)/"), ["Remove `)`", r"Write `\)`"]);
    assert_eq!(titles("(/a/"), ["Insert `)`"]);
}
