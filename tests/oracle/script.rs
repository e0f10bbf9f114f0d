//! Many queries in one run of the binary, each with a check of its JSON line.

use assert_cmd::Command;
use serde_json::{Value, json};

type Check<'a> = Box<dyn FnOnce(&Value) + 'a>;

#[derive(Default)]
pub struct Script<'a> {
    text: String,
    definition: String,
    /// Each with the lines that repeat its query alone.
    checks: Vec<(String, Check<'a>)>,
}

/// As JSON has a count, where `None` is infinite.
pub fn count(count: Option<impl ToString>) -> Value {
    json!(count.map_or("infinite".to_owned(), |count| count.to_string()))
}

pub fn number(number: impl ToString) -> Value {
    count(Some(number))
}

pub fn parsed<T: std::str::FromStr<Err: std::fmt::Debug>>(number: &Value) -> T {
    number.as_str().unwrap().parse().unwrap()
}

impl<'a> Script<'a> {
    pub fn define(&mut self, definition: &str) {
        definition.clone_into(&mut self.definition);
        self.text += &format!("{definition}\n");
    }

    pub fn check(&mut self, query: impl AsRef<str>, check: impl FnOnce(&Value) + 'a) {
        self.text += &format!("{}\n", query.as_ref());
        self.checks.push((format!("{}\n{}", self.definition, query.as_ref()), Box::new(check)));
    }

    pub fn expect(&mut self, query: impl AsRef<str>, value: Value) {
        self.check(query, move |reply| assert_eq!(reply["value"], value));
    }

    pub fn run(self) {
        assert!(!self.checks.is_empty());
        let mut kq = Command::new(env!("CARGO_BIN_EXE_kq"));
        let output = kq.arg("--json").write_stdin(self.text).output().unwrap();
        let (lines, errors) = (String::from_utf8(output.stdout).unwrap(), output.stderr);
        let (mut lines, errors) = (lines.lines(), String::from_utf8_lossy(&errors));
        for (asked, check) in self.checks {
            let line = lines.next().unwrap_or_else(|| panic!("no answer to\n{asked}\n{errors}"));
            let reply: Value = serde_json::from_str(line).unwrap();
            assert!(reply.get("error").is_none(), "{asked}\n{line}");
            let checked = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&reply)));
            assert!(checked.is_ok(), "{asked}\n{line}");
        }
        assert_eq!((lines.next(), output.status.code()), (None, Some(0)));
    }
}
