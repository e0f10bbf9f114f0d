//! The scripts that the editor has open, and what it has been told of them.

use super::lane::{Lane, guarded};
use super::overlay::{Files, Overlay, identity};
use super::runs::{Run, Worker};
use super::transport::{Refusal, respond, send};
use super::wire::{self, Params};
use super::{TICK, library::Library, uri};
use crate::ide::{Document, File, LineIndex, Problem};
use crate::interpreter::Interpreter;
use lsp_server::{ErrorCode, Notification, RequestId};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

#[derive(Default)]
pub struct Scripts {
    /// By URI.
    pub open: BTreeMap<String, Script>,
    /// The folders that the editor shows.
    pub roots: Vec<PathBuf>,
    library: Library,
    /// What is defined before each script.
    given: Arc<Interpreter>,
    /// How many texts have come.
    edits: u64,
}

/// One version of a script, beside one version of each file that it reads.
pub struct Script {
    pub uri: String,
    pub document: Arc<Document>,
    pub identity: Option<PathBuf>,
    version: Value,
    world: Arc<Overlay>,
    foreseen: Arc<Foreseen>,
    is_queued_for_check: bool,
    /// Which edit brought this text. The script that was edited last is served first.
    edit: u64,
    /// When the client was last told its problems.
    published: Option<Instant>,
    /// It starts once that has been done.
    pub run: Option<Run>,
    /// Requests for inlay hints that wait for the run.
    pub waiting: Vec<(RequestId, Range<usize>)>,
}

/// The problems that need no run.
#[derive(Default)]
struct Foreseen(OnceLock<Vec<Problem>>);

impl Foreseen {
    fn of(&self, document: &Document) -> &[Problem] {
        self.0.get_or_init(|| guarded(|| document.diagnostics()).unwrap_or_default())
    }
}

impl Script {
    /// Those that need no run, and those that the run has found so far.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.foreseen.of(&self.document).to_vec();
        problems.extend(self.run.iter().flat_map(|run| run.findings().problems.clone()));
        problems
    }

    pub fn is_done(&self) -> bool {
        self.run.as_ref().is_some_and(|run| run.findings().is_done)
    }

    /// Each message has all the problems, so those of a run are gathered for a while.
    fn is_due_to_publish(&self) -> bool {
        let Some(published) = self.published else { return self.foreseen.0.get().is_some() };
        self.run.as_ref().map(Run::findings).is_some_and(|findings| {
            findings.has_new_problems && (findings.is_done || published.elapsed() >= TICK)
        })
    }

    pub fn hints(&self, within: &Range<usize>) -> Value {
        let Some(findings) = self.run.as_ref().map(Run::findings) else { return json!([]) };
        let hints = findings.hints.range(within.start..=within.end).map(|(&end, hint)| {
            let position = wire::position(self.document.lines().position(end));
            let (label, tooltip) = (&hint.label, hint.tooltip.trim_end());
            json!({"position": position, "label": label, "tooltip": tooltip, "paddingLeft": true})
        });
        hints.collect()
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        for (id, ..) in self.waiting.drain(..) {
            respond(id, Err(Refusal(ErrorCode::ContentModified, "the script has changed".into())));
        }
    }
}

impl Scripts {
    pub fn new(given: Interpreter) -> Scripts {
        Scripts { given: Arc::new(given), ..Scripts::default() }
    }

    pub fn get(&self, params: Params) -> Result<&Script, Refusal> {
        let uri = params.uri()?;
        let unknown = || Refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.open.get(uri).ok_or_else(unknown)
    }

    pub fn set(&mut self, uri: &str, version: &Value, text: &str) {
        self.edits += 1;
        let script = self.script(uri, version, text);
        let identity = script.identity.clone();
        self.open.insert(uri.to_owned(), script);
        identity.inspect(|identity| self.file_changed(identity, Some(uri)));
    }

    /// A change without a range replaces the whole text.
    pub fn edit(&mut self, params: Params) -> Result<(), Refusal> {
        let mut text = self.get(params)?.document.text().to_owned();
        for change in params.list("/contentChanges")? {
            let range = match change.at("/range").is_null() {
                true => 0..text.len(),
                false => change.range(&LineIndex::new(&text))?,
            };
            text.replace_range(range, change.text("/text")?);
        }
        self.set(params.uri()?, params.at("/textDocument/version"), &text);
        Ok(())
    }

    pub fn close(&mut self, uri: &str) {
        let Some(script) = self.open.remove(uri) else { return };
        script.identity.as_ref().inspect(|identity| self.file_changed(identity, None));
        publish(json!({"uri": uri, "diagnostics": []}));
    }

    /// Begins anew with the scripts that have read a file, but for the one at `editor`.
    pub fn file_changed(&mut self, identity: &Path, editor: Option<&str>) {
        let open = self.open.values().find(|script| script.identity.as_deref() == Some(identity));
        let content = open.map(|script| Arc::from(script.document.text().as_bytes()));
        let others = self.open.values().filter(|script| Some(&*script.uri) != editor);
        // The update comes first, so a run either reads the new text or is known to have the old.
        let readers = others.filter(|script| {
            script.world.update(identity, content.clone());
            script.world.has_seen(identity)
        });
        let uris = Vec::from_iter(readers.map(|script| script.uri.clone()));
        uris.iter().for_each(|uri| self.renew(uri));
    }

    /// With the same text, so requests for its hints go on waiting.
    pub fn renew(&mut self, uri: &str) {
        let Some(old) = self.open.get(uri) else { return };
        let mut new = self.script(uri, &old.version, old.document.text());
        new.edit = old.edit;
        new.waiting
            .extend(self.open.get_mut(uri).into_iter().flat_map(|old| old.waiting.drain(..)));
        self.open.insert(uri.to_owned(), new);
    }

    /// It is not among the open ones.
    pub fn script(&self, uri: &str, version: &Value, text: &str) -> Script {
        let path = uri::to_path(uri);
        let (identity, mut files) = (path.as_deref().map(identity), self.unsaved());
        files.extend(identity.clone().map(|identity| (identity, text.as_bytes().into())));
        let world = Arc::new(Overlay::new(files));
        Script {
            uri: uri.to_owned(),
            document: Arc::new(
                Document::new(text, path.as_deref(), world.clone()).following(self.given.clone()),
            ),
            identity,
            version: version.clone(),
            world,
            foreseen: Arc::default(),
            is_queued_for_check: false,
            edit: self.edits,
            published: None,
            run: None,
            waiting: Vec::new(),
        }
    }

    fn unsaved(&self) -> Files {
        let file = |script: &Script| {
            Some((script.identity.clone()?, script.document.text().as_bytes().into()))
        };
        self.open.values().filter_map(file).collect()
    }

    /// As the editor spells it, if it has the file open.
    pub fn uri_of(&self, file: &File, from: &Script) -> Option<String> {
        let path = match file {
            File::This => return Some(from.uri.clone()),
            File::Path(path) => identity(path),
            File::Library { name, text } => identity(&self.library.file(name, text)?),
        };
        let open = self.open.values().find(|script| script.identity.as_ref() == Some(&path));
        Some(open.map_or_else(|| uri::of_path(&path), |script| script.uri.clone()))
    }

    /// A version that has been replaced when its turn comes is not checked.
    pub fn check_new(&mut self, checker: &Lane) {
        while let Some(script) =
            self.open.values_mut().filter(|it| !it.is_queued_for_check).max_by_key(|it| it.edit)
        {
            script.is_queued_for_check = true;
            let (foreseen, document) = (Arc::downgrade(&script.foreseen), script.document.clone());
            checker.add(Box::new(move || {
                if let Some(foreseen) = foreseen.upgrade() {
                    foreseen.of(&document);
                }
            }));
        }
    }

    /// Only one script runs at a time. It gives way to one that was edited later, and starts again.
    pub fn run_next(&mut self, worker: &Worker) {
        let due = self.open.values().filter(|script| !script.is_done());
        let Some(next) = due.map(|script| script.edit).max() else { return };
        for script in self.open.values_mut().filter(|script| !script.is_done()) {
            if script.edit != next {
                script.run = None;
            } else if script.run.is_none() && script.published.is_some() {
                script.run = Some(worker.run(script.document.clone(), script.world.branch()));
            }
        }
    }

    /// Tells the client the new problems of one script. False if there are none.
    pub fn publish_next(&mut self) -> bool {
        let due = self.open.values_mut().filter(|script| script.is_due_to_publish());
        let Some(script) = due.max_by_key(|script| script.edit) else { return false };
        script.published = Some(Instant::now());
        script.run.iter().for_each(|run| run.findings().has_new_problems = false);
        let uri = script.uri.clone();
        guarded(|| self.publish(&self.open[&uri]));
        true
    }

    /// Waits for the checks.
    pub fn publish_all(&mut self) {
        self.open.values().for_each(|script| _ = script.foreseen.of(&script.document));
        while self.publish_next() {}
    }

    fn publish(&self, script: &Script) {
        let all = script.problems();
        let all =
            Value::from_iter(all.iter().map(|problem| wire::diagnostic(problem, script, self)));
        let mut params = json!({"uri": script.uri});
        params["diagnostics"] = all;
        if script.version.is_i64() {
            params["version"] = script.version.clone();
        }
        publish(params);
    }
}

fn publish(params: Value) {
    send(Notification { method: "textDocument/publishDiagnostics".into(), params });
}
