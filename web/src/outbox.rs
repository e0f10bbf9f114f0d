//! Tells the page what a run does, in so few messages that a loop cannot flood it.

use crate::shapes::{self, MOST_LETTERS, placed};
use crate::world::{Page, now};
use kq::ide::LineIndex;
use kq::ide::answers::{Answer, Outcome, Report};
use serde_json::{Value, json};
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::prelude::*;

const BETWEEN_MESSAGES: Duration = Duration::from_millis(40);
/// The page shows no more of one answer's words without opening it.
const MOST_WORDS: usize = 50;

#[wasm_bindgen]
extern "C" {
    pub type Listener;

    #[wasm_bindgen(method)]
    fn reports(this: &Listener, json: &str);

    #[wasm_bindgen(method)]
    fn progress(this: &Listener, activity: &str, fraction: Option<f64>);

    #[wasm_bindgen(method)]
    fn file(this: &Listener, name: &str, bytes: &[u8]);
}

pub struct Outbox {
    listener: Listener,
    page: Arc<Page>,
    lines: LineIndex,
    reports: Vec<Value>,
    sent: Duration,
}

impl Outbox {
    pub fn new(listener: Listener, page: Arc<Page>, text: &str) -> Outbox {
        Outbox { listener, page, lines: LineIndex::new(text), reports: Vec::new(), sent: now() }
    }

    pub fn add(&mut self, report: &Report) {
        let fields = fields(&self.lines, &report.outcome);
        self.reports.extend(fields.map(|fields| placed(&self.lines, &report.span, fields)));
        if self.is_due() {
            self.send();
        }
    }

    pub fn progress(&mut self, activity: &str, fraction: Option<f64>) {
        if self.is_due() {
            self.send();
            self.listener.progress(activity, fraction);
        }
    }

    fn is_due(&self) -> bool {
        now() >= self.sent + BETWEEN_MESSAGES
    }

    pub fn send(&mut self) {
        for (name, bytes) in self.page.take_unsent() {
            self.listener.file(&name.to_string_lossy(), &bytes);
        }
        if !self.reports.is_empty() {
            self.listener.reports(&Value::from(std::mem::take(&mut self.reports)).to_string());
        }
        self.sent = now();
    }
}

fn fields(lines: &LineIndex, outcome: &Outcome) -> Option<Value> {
    Some(match outcome {
        Outcome::Started => json!({"kind": "started"}),
        Outcome::Skipped => json!({"kind": "skipped"}),
        Outcome::Passed => json!({"kind": "passed"}),
        Outcome::LeftOut(count) => json!({"kind": "leftOut", "count": count}),
        Outcome::Answer(answer) => answer_fields(answer),
        Outcome::Defined(text) => json!({"kind": "defined", "text": text}),
        Outcome::Wrote(name) => json!({"kind": "wrote", "name": name}),
        Outcome::Failed(problem)
        | Outcome::Error(problem)
        | Outcome::Limit(problem)
        | Outcome::Warning(problem) => {
            json!({"kind": "problem", "problem": shapes::problem(lines, problem)})
        }
        _ => return None,
    })
}

fn answer_fields(answer: &Answer) -> Value {
    let words = answer.words.iter().take(MOST_WORDS).filter(|(_, word)| word.len() <= MOST_LETTERS);
    let end = words.clone().map(|(range, _)| range.end).max().unwrap_or(0);
    let lines = LineIndex::new(&answer.text[..end]);
    let words =
        words.map(|(range, word)| placed(&lines, range, json!({"word": shapes::word(word)})));
    json!({
        "kind": "answer",
        "command": answer.command,
        "text": answer.text,
        "chart": answer.counts.as_ref().map(|counts| counts.svg()),
        "words": Value::from_iter(words),
    })
}
