//! Runs a script, and then answers for the language at the cursor.

use crate::outbox::{Listener, Outbox};
use crate::shapes::{or_refusal, placed, refusal};
use crate::world::{Page, Uploads};
use crate::{ALLOCATOR, facts, trial};
use kq::ide::answers::{Outcome, Runner, Subjects};
use kq::ide::{Document, LineIndex};
use kq::{Diagnostic, Language, Limits};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::prelude::*;

/// The name of the script in messages.
pub const SCRIPT: &str = "script";

/// For each question about the language at the cursor.
const GLANCE: Duration = Duration::from_secs(1);
/// For each statement of a survey, and for all of them.
const SURVEY_STATEMENT: Duration = Duration::from_millis(200);
const SURVEY: Duration = Duration::from_secs(3);

thread_local! {
    /// The reports and the progress of a run both reach it, and the latter must be `Sync`.
    static OUTBOX: RefCell<Option<Outbox>> = const { RefCell::new(None) };
}

fn with_outbox(act: impl FnOnce(&mut Outbox)) {
    OUTBOX.with_borrow_mut(|outbox| outbox.as_mut().map(act));
}

struct Run {
    subjects: Subjects,
    /// Of the outermost statements.
    starts: Vec<usize>,
    lines: LineIndex,
}

#[wasm_bindgen]
pub struct Playground {
    uploads: Uploads,
    run: Option<Run>,
    chosen: Option<Language>,
}

#[wasm_bindgen]
impl Playground {
    #[wasm_bindgen(constructor)]
    pub fn new(uploads: &Uploads) -> Playground {
        Playground { uploads: uploads.clone(), run: None, chosen: None }
    }

    pub fn run(&mut self, text: &str, megabytes: usize, listener: Listener) {
        let page = Page::new(&self.uploads);
        OUTBOX.set(Some(Outbox::new(listener, page.clone(), text)));
        self.go(text, megabytes, page, Runner::new);
        OUTBOX.take().iter_mut().for_each(Outbox::send);
    }

    /// Finds the script's languages, and gives up whatever is slow.
    pub fn survey(&mut self, text: &str, megabytes: usize) {
        self.go(text, megabytes, Page::new(&self.uploads), |limits| {
            Runner::new(limits.timeout(SURVEY_STATEMENT)).total_time(SURVEY)
        });
    }

    /// Above the first language, that is the first.
    pub fn choose(&mut self, offset: usize) -> String {
        self.chosen = None;
        let Some(Run { subjects, starts, lines }) = &self.run else {
            return Value::Null.to_string();
        };
        let offset = lines.from_utf16(offset);
        let mut places =
            [offset].into_iter().chain(starts.iter().copied().filter(|&at| at > offset));
        let found = places.find_map(|place| subjects.at(place).transpose());
        let answer = found.transpose().map(|subject| {
            self.chosen = subject.as_ref().map(|subject| subject.language.clone());
            subject.map(|it| placed(lines, &it.span, json!({"name": it.name}))).into()
        });
        or_refusal(answer).to_string()
    }

    pub fn outline(&self) -> String {
        self.about(facts::outline)
    }

    pub fn indices(&self) -> String {
        self.about(|language| Ok(facts::indices(language)))
    }

    pub fn words(&self) -> String {
        self.about(facts::words)
    }

    pub fn showcase(&self) -> String {
        self.about(facts::showcase)
    }

    pub fn sample(&self) -> String {
        self.about(facts::sample)
    }

    pub fn counts(&self) -> String {
        self.about(facts::counts)
    }

    pub fn picture(&self, form: &str) -> String {
        self.about(|language| Ok(json!({"svg": in_form(language, form)?.svg()?})))
    }

    /// `letters` are known if the word came from kq, and was not typed.
    pub fn trace(&self, form: &str, text: &str, letters: Option<Vec<String>>) -> String {
        self.about(|language| trial::trace(language, &in_form(language, form)?, text, letters))
    }
}

impl Playground {
    fn go(&mut self, text: &str, megabytes: usize, page: Arc<Page>, runner: fn(Limits) -> Runner) {
        // The memory of the last run would count against this one.
        (self.run, self.chosen) = (None, None);
        let document = Document::new(text, Some(Path::new(SCRIPT)), page.clone());
        let limits = Limits::new()
            .world(page)
            .memory(megabytes << 20)
            .measured_by(|| ALLOCATOR.allocated())
            .on_progress(|activity, fraction| with_outbox(|it| it.progress(activity, fraction)));
        let mut starts = Vec::new();
        let subjects = runner(limits.clone()).run(&document, &mut |report| {
            starts.extend(matches!(report.outcome, Outcome::Started).then_some(report.span.start));
            with_outbox(|outbox| outbox.add(&report));
        });
        let subjects = subjects.with_limits(limits.timeout(GLANCE));
        self.run = Some(Run { subjects, starts, lines: LineIndex::new(text) });
    }

    fn about(&self, ask: impl FnOnce(&Language) -> Result<Value, Diagnostic>) -> String {
        let answer = self.chosen.as_ref().map(|language| or_refusal(ask(language)));
        answer.unwrap_or_else(|| refusal("there is no language")).to_string()
    }
}

fn in_form(language: &Language, form: &str) -> Result<Language, Diagnostic> {
    match form {
        "deterministic" => language.determinize(),
        "minimal" => language.minimal(),
        _ => Ok(language.clone()),
    }
}
