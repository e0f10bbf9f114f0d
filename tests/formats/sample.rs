//! A small file, and what loading it must give.

use crate::cli_support::{Folder, Run};

pub struct Sample {
    name: String,
    text: String,
    options: String,
}

pub fn sample(extension: &str, text: &str) -> Sample {
    Sample { name: format!("f.{extension}"), text: text.to_owned(), options: String::new() }
}

/// The warnings of a run, with the wrapping of their lines undone.
pub fn warnings(run: &Run) -> Vec<String> {
    let flat = |report: &str| {
        report.split_whitespace().filter(|&word| word != "│").collect::<Vec<_>>().join(" ")
    };
    run.err.split('⚠').skip(1).map(flat).collect()
}

/// Checks the code and the message of the error that ended a run with `--json`.
#[track_caller]
pub fn assert_error(run: &Run, code: &str, mention: &str) {
    let last = run.json().pop().unwrap_or_default();
    let message = last["error"]["message"].as_str().unwrap_or_default();
    assert!(
        last["error"]["code"] == format!("kq::{code}") && message.contains(mention),
        "{run:#?}"
    );
}

impl Sample {
    pub fn with(self, options: &str) -> Sample {
        Sample { options: format!(", {options}"), ..self }
    }

    /// Runs `script` with the file as `L`.
    pub fn run(&self, script: &str) -> Run {
        let script = format!("let L = load(\"{}\"{})\n{script}", self.name, self.options);
        Folder::new().with(&self.name, &self.text).kq(&["--json", "-e", &script])
    }

    #[track_caller]
    pub fn is(&self, language: &str) {
        self.run(&format!("assert L == {language}")).ok();
    }

    /// With exactly one warning.
    #[track_caller]
    pub fn warns(&self, mention: &str, language: &str) {
        let run = self.run(&format!("assert L == {language}"));
        let is_named = matches!(&warnings(&run)[..], [only] if only.contains(mention));
        assert!(run.code == 0 && is_named && run.err.contains(&self.name), "{run:#?}");
    }

    /// `place` is the text of the file at which the error must point.
    #[track_caller]
    pub fn fails(&self, code: &str, mention: &str, place: &str) {
        let run = self.run("");
        assert_error(&run, code, mention);
        let number = |key| run.json()[0]["error"][key].as_u64().unwrap() as usize - 1;
        let line = self.text.lines().nth(number("line")).unwrap_or_default();
        let rest: String = line.chars().skip(number("column")).collect();
        assert!(rest.starts_with(place), "the error points at {rest:?}: {run:#?}");
    }
}
