//! What the fuzz targets run. Any diagnostic is fine; a panic is a finding.

use kq::{Limits, Session};
use std::sync::LazyLock;
use std::time::Duration;
use tempfile::TempDir;

/// Statements that would let a fuzzed script touch files.
const FILE_WORDS: [&str; 6] = ["load", "include", "save", "draw", "lines", "files"];

fn session() -> Session {
    let limits = Limits::new().memory(4 << 20).timeout(Duration::from_millis(20)).threads(1);
    Session::new().with_limits(limits)
}

pub fn script(text: &str) {
    if FILE_WORDS.iter().any(|word| text.contains(word)) {
        return;
    }
    match session().run_json(text) {
        Ok(lines) => {
            lines.lines().for_each(|line| drop(line.parse::<serde_json::Value>().unwrap()));
            drop(session().run(text));
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

pub fn regex(text: &str) {
    script(&format!("/{text}/ over ascii; univ"));
    script(&format!("/{text}/; count 3 0"));
    script(&format!("containing(/{text}/); regex"));
    script(&format!("textbook(\"{text}\")"));
}

pub fn file(extension: &str, content: &[u8]) {
    round_trip(extension, "", extension, content);
}

/// A format with no extension of its own: by its name, and as its content is judged.
pub fn text(format: &str, content: &[u8]) {
    let may_be_a_script = |word| String::from_utf8_lossy(content).replace('\0', "").contains(word);
    round_trip("txt", &format!(", format = {format:?}"), "kq", content);
    if format == "textbook" {
        round_trip("txt", ", format = \"regex\"", "kq", content);
        script(&format!("textbook({:?}) over \"01aU\"", String::from_utf8_lossy(content)));
    }
    if !FILE_WORDS.into_iter().any(may_be_a_script) {
        round_trip("txt", "", "kq", content);
    }
}

/// Whatever loads must also be refused by `save`, or load back as the same language.
fn round_trip(extension: &str, options: &str, saved_extension: &str, content: &[u8]) {
    static FOLDER: LazyLock<TempDir> = LazyLock::new(|| TempDir::new().unwrap());
    let given = FOLDER.path().join("given").with_extension(extension);
    let saved = FOLDER.path().join("saved").with_extension(saved_extension);
    std::fs::write(&given, content).unwrap();
    let mut session = session();
    if let Err(error) = session.run(&format!("let A = load({given:?}{options}); save {saved:?}")) {
        return assert!(!error.to_string().is_empty());
    }
    if let Err(error) = session.run(&format!("assert load({saved:?}) == A")) {
        assert_eq!(error.severity(), kq::Severity::Limit, "{error}");
    }
}
