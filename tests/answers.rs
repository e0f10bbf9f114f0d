//! The runner of editors, in a world that has no disk and its own clock.

use kq::ide::Document;
use kq::ide::answers::{Answer, Outcome, Runner, Subjects};
use kq::{Glob, Limits, Paths, Session, World};
use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Each look at its clock takes a millisecond.
#[derive(Default)]
struct Memory {
    files: Mutex<BTreeMap<PathBuf, Vec<u8>>>,
    looks: AtomicU64,
}

impl Memory {
    fn get(&self, path: &Path) -> Option<Vec<u8>> {
        self.files.lock().unwrap().get(&self.identity(path)).cloned()
    }
}

impl World for Memory {
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        Ok(Box::new(io::Cursor::new(self.get(path).ok_or(io::ErrorKind::NotFound)?)))
    }

    fn size(&self, path: &Path) -> Option<u64> {
        Some(self.get(path)?.len() as u64)
    }

    fn list<'a>(&'a self, glob: &'a Glob) -> Paths<'a> {
        let files = self.files.lock().unwrap().clone();
        Box::new(files.into_keys().filter(|path| glob.matches(path)).map(Ok))
    }

    fn write(
        &self,
        path: &Path,
        fill: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut bytes = Vec::new();
        fill(&mut bytes)?;
        self.files.lock().unwrap().insert(self.identity(path), bytes);
        Ok(())
    }

    fn now(&self) -> Duration {
        Duration::from_millis(self.looks.fetch_add(1, Ordering::Relaxed))
    }

    fn random_key(&self) -> io::Result<[u8; 32]> {
        Ok([self.looks.load(Ordering::Relaxed) as u8; 32])
    }
}

const ENDLESS: &str = "for i in 0..infinite { let last = i }";

fn world() -> Arc<Memory> {
    let files = [
        ("lib/a.kq", "include \"../lib/./b.kq\"\nlet A = /a*/\nassert 1 == 2\n1 + 1"),
        ("lib/b.kq", "let b = 5"),
        ("lib/bad.kq", "print 1 / 0\nlet c = 1"),
        ("lib/.hidden.kq", ""),
        ("lib/deep/c.kq", ""),
    ];
    let files = files.map(|(path, text)| (path.into(), text.into()));
    Arc::new(Memory { files: Mutex::new(files.into()), ..Memory::default() })
}

fn limits() -> Limits {
    Limits::new().world(world()).timeout(Duration::from_millis(200))
}

fn document(text: &str) -> Document {
    Document::new(text, Some(Path::new("main.kq")), world())
}

/// Each as `statement: outcome`.
fn reports_of(runner: &Runner, text: &str) -> Vec<String> {
    let mut all = Vec::new();
    runner.run(&document(text), &mut |report| {
        let outcome = match report.outcome {
            Outcome::Started | Outcome::Defined(_) => return,
            Outcome::Answer(answer) => answer.short,
            Outcome::Failed(it)
            | Outcome::Error(it)
            | Outcome::Limit(it)
            | Outcome::Warning(it) => it.code.into(),
            other => format!("{other:?}"),
        };
        all.push(format!("{}: {outcome}", &text[report.span]));
    });
    all
}

fn reports(text: &str) -> Vec<String> {
    reports_of(&Runner::new(limits()), text)
}

fn answer(text: &str) -> Answer {
    let mut last = None;
    Runner::new(Limits::new().world(world())).run(&document(text), &mut |report| {
        if let Outcome::Answer(answer) = report.outcome {
            last = Some(*answer);
        }
    });
    last.unwrap()
}

#[test]
fn files_are_those_of_the_world() {
    let world = world();
    let mut session = Session::new().with_limits(Limits::new().world(world.clone()));
    let listed = session.run(r#"files("lib/*.kq"); files("./**/c.kq"); files("Cargo.*")"#).unwrap();
    assert_eq!(listed, "[\"lib/a.kq\", \"lib/b.kq\", \"lib/bad.kq\"]\n[\"lib/deep/c.kq\"]\n[]\n");
    let script = r#"/ab*/; save "out.jff"; draw "out.svg"; load("lib/../out.jff") == /ab*/"#;
    assert_eq!(session.run(script).unwrap(), "true\n");
    assert!(world.get(Path::new("out.svg")).unwrap().ends_with(b"</svg>\n"));
    assert!(!Path::new("out.svg").exists() && session.run(r#"lines("Cargo.toml")"#).is_err());
    assert_eq!(world.entries(Path::new("lib")).last(), Some(&("deep".to_owned(), true)));
}

#[test]
fn a_run_goes_on_but_never_about_an_older_value() {
    let after = |failure: &str, text: &str| {
        reports(&format!("let A = /a*/; let n = 1\n{failure}\n{text}")).pop().unwrap_or_default()
    };
    for failure in
        ["let A = /b/{1 div 0}", "let A = /(b/", "let A = ;", "let A = B", "automaton A { start }"]
    {
        for user in
            ["count 1", "count 1 in A", "try count 1 in A", "let f(x) = A", "accepts A in /A/"]
        {
            assert_eq!(after(failure, user), format!("{user}: Skipped"), "{failure}");
        }
        assert_eq!(after(failure, "n + 1"), "n + 1: 2");
        assert_eq!(after(failure, "let A = /b|c/; count 1"), "count 1: 2");
    }
    for failure in [
        "/(b/",
        "A |;",
        "if true { /b/{1 div 0} }",
        "if true {\n/b/ |\n}",
        "include \"lib/bad.kq\"",
    ] {
        assert_eq!(after(failure, "count 1"), "count 1: Skipped", "{failure}");
    }
    for failure in
        ["count 1 in;", "assert;", "print 1 / 0", "let m = count 1 div 0", "let m = n / 0"]
    {
        assert_eq!(after(failure, "count 1"), "count 1: 1", "{failure}");
    }
    assert_eq!(after("include \"lib/bad.kq\"", "c"), "c: Skipped");
    assert_eq!(after("let factorial(n) = ;", "factorial(4)"), "factorial(4): Skipped");
}

#[test]
fn time_is_told_by_the_world_for_each_statement_and_for_all() {
    let text = format!("{ENDLESS}\n1 + 1\n{ENDLESS}\n2 + 2");
    let late = "for i in 0..infinite {: kq::timeout";
    assert_eq!(reports(&text), [late, "1 + 1: 2", late, "2 + 2: 4"]);
    let hurried = Runner::new(limits()).total_time(Duration::from_millis(300));
    assert_eq!(reports_of(&hurried, &text), [late, "1 + 1: 2", late, "2 + 2: Skipped"]);
}

#[test]
fn a_report_of_progress_can_cancel_the_run() {
    let (flag, polls) = (Arc::new(AtomicBool::new(false)), AtomicU64::new(0));
    let limits = Limits::new().cancelled_by(flag.clone()).on_progress(move |activity, _| {
        let is_long = activity == "running" && polls.fetch_add(1, Ordering::Relaxed) > 20;
        flag.fetch_or(is_long, Ordering::Relaxed);
    });
    assert_eq!(reports_of(&Runner::new(limits), &format!("1 + 1\n{ENDLESS}\n2 + 2")), ["1 + 1: 2"]);
}

#[test]
fn loops_and_included_files_report_at_their_statements() {
    let all = reports("for i in 1..3 { assert i == 1; i }");
    let failed = "assert i == 1: kq::assertion_failed";
    assert_eq!(all, ["assert i == 1: Passed", "i: 1", failed, "i: 2", "i: 3"]);
    let all = reports_of(&Runner::new(Limits::new()), "for i in 1..1500 { i }");
    assert_eq!((all.len(), &*all[1000]), (1001, "for i in 1..1500 {: LeftOut(500)"));
    let at_include = ["kq::assertion_failed", "2"].map(|it| format!("include \"lib/a.kq\": {it}"));
    assert_eq!(reports("include \"lib/a.kq\""), at_include);
}

#[test]
fn an_answer_is_what_a_session_prints() {
    let queries = [
        "count 300",
        "univ",
        "list 3",
        "sample 9 take 3 seed 1",
        "histogram 5",
        "table 2..4 1..2",
        "genfun 1",
        "info",
        "print 1, \"a\"",
        "[1/3, \"b\"]",
    ];
    for text in queries.map(|query| format!("/[ab]*/; {query}")) {
        let answer = answer(&text);
        assert_eq!(answer.text, Session::new().run(&text).unwrap());
        assert_eq!(answer.json, Session::new().run_json(&text).unwrap());
        assert!(
            answer.short.chars().count() <= 62 && !answer.short.contains('\n') && !answer.is_cut
        );
        assert_eq!(answer.counts.is_some(), ["table", "histogram"].contains(&answer.command));
    }
    assert_eq!(answer("10^50 + 7").short, "100000000000…000000000007 (51 digits)");
    assert_eq!(answer("table 2..3 1..2 in /[ab]*/").short, "2: 2, 0; 3: 6, 0");
}

#[test]
fn words_are_found_in_the_text_and_an_endless_list_is_cut() {
    let witness = answer("esu 2 in /abba/");
    let (bytes, word) = &witness.words[0];
    assert_eq!((&witness.text[bytes.clone()], &*word.to_string()), ("(ab)(ba)", "abba"));
    let unseeded = answer("sample 40 take 2 in /[ab]*/");
    assert_eq!(unseeded.words.len(), 2);
    assert!(unseeded.words.iter().all(|(_, word)| unseeded.json.contains(&word.to_string())));
    let long = answer("list 60 in /[ab]*/");
    assert!(long.is_cut && long.words.len() == 1000 && long.text.ends_with("after 1,000 words\n"));
    assert!(!answer("list 60 take 1000 in /[ab]*/").is_cut);
}

#[test]
fn the_subject_is_what_the_statement_at_the_cursor_defines_or_asks_about() {
    let text =
        "# é\r\nlet A = /a/\r\nlet B = /b/\r\n  count 1 in A\r\ncount 1\r\n\r\nshortest in /c/";
    let subjects: Subjects = Runner::new(Limits::new()).run(&document(text), &mut |_| {});
    let at = |part: &str| {
        let subject = subjects.at(text.find(part).unwrap()).unwrap()?;
        let word =
            ["a", "b", "c"].into_iter().find(|word| subject.language.accepts(*word).unwrap());
        Some(format!("{} {}", subject.name.unwrap_or_default(), word?))
    };
    assert_eq!(at("#"), None);
    let parts = ["let A", "/b/", "  count", "count 1\r", "\r\nshortest", "/c/"];
    assert_eq!(parts.map(|part| at(part).unwrap()), ["A a", "B b", "A a", "B b", "B b", " c"]);
}
