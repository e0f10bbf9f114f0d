//! `kq lsp`: the services of `ide` over the Language Server Protocol.
//!
//! One thread reads messages, one checks scripts, one runs them, and the main one answers requests.
//! So a completion waits neither for diagnostics nor for a query.

mod findings;
mod lane;
mod library;
mod mentions;
mod overlay;
mod requests;
mod runs;
mod scripts;
mod tokens;
mod transport;
mod uri;
mod wire;

use super::arguments::Options;
use crate::budget::default_memory;
use crate::interpreter::Interpreter;
use crate::language::Limits;
use crate::methods::Methods;
use lane::{Lane, guarded};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use runs::Worker;
use scripts::Scripts;
use serde_json::{Value, json};
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{mem, thread};
use transport::{Outcome, Refusal, respond, send};
use wire::Params;

/// For each statement, unless the options say otherwise.
const TIME: Duration = Duration::from_secs(1);
const MEMORY: usize = 512 << 20;

/// How often a run that goes on shows what it has found.
const TICK: Duration = Duration::from_millis(200);

enum Input {
    Message(Message),
    /// The reply to what was no message.
    Malformed(Value),
    JobDone,
    Closed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Serving,
    ShutDown,
}

struct Server {
    phase: Phase,
    scripts: Scripts,
    checker: Lane,
    worker: Worker,
    /// Whether the client asks for inlay hints again when it is told to.
    can_refresh: bool,
    /// Whether it can be asked to tell of changes on the disk.
    can_watch: bool,
    /// The id of the last request to the client.
    last_id: i32,
}

/// `given` has the names of `--let`, and `gauge` gives the bytes that the process holds.
pub fn serve(
    options: &Options,
    given: Interpreter,
    methods: Methods,
    gauge: fn() -> usize,
) -> ExitCode {
    if io::stdin().is_terminal() {
        eprintln!(
            "kq: waiting for an editor's messages; `kq` alone opens the REPL, and Ctrl-C ends this"
        );
    }
    let memory = options.memory.unwrap_or_else(|| default_memory().min(MEMORY));
    let limits =
        Limits::new().memory(memory).measured_by(gauge).threads(options.threads.unwrap_or(1));
    let (to_server, inputs) = mpsc::channel();
    let start_threads = || -> io::Result<_> {
        let lane = || Lane::start(methods, to_server.clone());
        let lanes = (lane()?, lane()?);
        thread::Builder::new().spawn(move || read_messages(&to_server))?;
        Ok(lanes)
    };
    let Ok((checker, runner)) =
        start_threads().inspect_err(|error| eprintln!("kq: no thread starts: {error}"))
    else {
        return ExitCode::from(2);
    };
    let mut server = Server {
        phase: Phase::New,
        scripts: Scripts::new(given),
        checker,
        worker: Worker::new(runner, limits, options.timeout.unwrap_or(TIME)),
        can_refresh: false,
        can_watch: false,
        last_id: 0,
    };
    server.take_all(&inputs);
    ExitCode::from(u8::from(server.phase != Phase::ShutDown))
}

fn read_messages(server: &Sender<Input>) {
    while let Some(received) = transport::receive(&mut io::stdin().lock()) {
        _ = server.send(received.map_or_else(Input::Malformed, Input::Message));
    }
    _ = server.send(Input::Closed);
}

fn bug<T>() -> Result<T, Refusal> {
    Err(Refusal(ErrorCode::InternalError, "this is a bug in kq".into()))
}

impl Server {
    fn take_all(&mut self, inputs: &Receiver<Input>) {
        loop {
            self.scripts.check_new(&self.checker);
            let input = match inputs.try_recv() {
                Ok(input) => input,
                Err(_) if self.scripts.publish_next() => continue,
                Err(_) => {
                    self.scripts.run_next(&self.worker);
                    let is_running = self.scripts.open.values().any(|script| !script.is_done());
                    self.send_hints();
                    match inputs.recv_timeout(if is_running { TICK } else { Duration::MAX }) {
                        Ok(input) => input,
                        Err(_) => continue,
                    }
                }
            };
            match input {
                Input::Closed => return self.scripts.publish_all(),
                Input::Message(Message::Notification(it)) if it.method == "exit" => return,
                Input::Message(Message::Notification(Notification { method, params })) => {
                    if let Err(Refusal(_, why)) =
                        guarded(|| self.notice(&method, Params(&params))).unwrap_or_else(bug)
                    {
                        let params = json!({"type": 2, "message": format!("{method}: {why}")});
                        send(Notification { method: "window/logMessage".into(), params });
                    }
                }
                Input::Message(Message::Request(request)) => {
                    if let Some(outcome) =
                        guarded(|| self.answer(&request)).unwrap_or_else(bug).transpose()
                    {
                        respond(request.id, outcome);
                    }
                }
                Input::Malformed(reply) => transport::send_json(&reply),
                Input::Message(Message::Response(_)) | Input::JobDone => {}
            }
        }
    }

    /// There is no result yet for a request that waits.
    fn answer(&mut self, request: &Request) -> Result<Option<Value>, Refusal> {
        let (params, refuse) =
            (Params(&request.params), |code, why: &str| Err(Refusal(code, why.into())));
        let outcome: Outcome = match (self.phase, request.method.as_str()) {
            (Phase::New, "initialize") => Ok(self.initialize(params)),
            (Phase::New, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Phase::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")
            }
            (_, "initialize") => refuse(ErrorCode::InvalidRequest, "`initialize` has come already"),
            (_, "shutdown") => {
                self.scripts.publish_all();
                self.scripts.open.clear();
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/inlayHint") => {
                let range = params.range(self.scripts.get(params)?.document.lines())?;
                let script = self.scripts.open.get_mut(params.uri()?).expect("it is open");
                script.waiting.push((request.id.clone(), range));
                return Ok(None);
            }
            (_, method) => requests::answer(method, params, &self.scripts),
        };
        outcome.map(Some)
    }

    fn initialize(&mut self, params: Params) -> Value {
        self.phase = Phase::Serving;
        self.can_refresh = params.at("/capabilities/workspace/inlayHint/refreshSupport") == true;
        self.can_watch =
            params.at("/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration") == true;
        let folders = params.list("/workspaceFolders").into_iter().flatten();
        let uris = folders.map(|folder| folder.text("/uri")).chain([params.text("/rootUri")]);
        self.scripts.roots = uris.flatten().filter_map(uri::to_path).collect();
        let about = json!({"name": "kq", "version": env!("CARGO_PKG_VERSION")});
        json!({"capabilities": requests::capabilities(), "serverInfo": about})
    }

    fn notice(&mut self, method: &str, params: Params) -> Result<(), Refusal> {
        let scripts = &mut self.scripts;
        match method {
            _ if self.phase != Phase::Serving => {}
            "initialized" if mem::take(&mut self.can_watch) => {
                // A script may read a file of any name.
                let watching = json!({
                    "id": "files",
                    "method": "workspace/didChangeWatchedFiles",
                    "registerOptions": {"watchers": [{"globPattern": "**/*"}]},
                });
                self.ask("client/registerCapability", json!({"registrations": [watching]}));
            }
            "textDocument/didOpen" => {
                let (version, text) =
                    (params.at("/textDocument/version"), params.text("/textDocument/text")?);
                scripts.set(params.uri()?, version, text);
            }
            "textDocument/didChange" => scripts.edit(params)?,
            // Files that the script reads may have changed on the disk.
            "textDocument/didSave" => scripts.renew(params.uri()?),
            "textDocument/didClose" => scripts.close(params.uri()?),
            "workspace/didChangeWatchedFiles" => {
                for path in
                    params.list("/changes")?.filter_map(|it| uri::to_path(it.text("/uri").ok()?))
                {
                    scripts.file_changed(&overlay::identity(&path), None);
                }
            }
            "$/cancelRequest" => {
                let (id, all) = (params.at("/id").to_string(), scripts.open.values_mut());
                let is_meant = |(waiting, _): &mut (RequestId, _)| waiting.to_string() == id;
                for (id, _) in all.flat_map(|script| script.waiting.extract_if(.., is_meant)) {
                    respond(id, Err(Refusal(ErrorCode::RequestCanceled, "cancelled".into())));
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Answers the requests that wait, and has the client ask again if there is more to show.
    fn send_hints(&mut self) {
        let mut has_new_hints = false;
        for script in self.scripts.open.values_mut() {
            let Some(run) = &script.run else { continue };
            let mut findings = run.findings();
            // Hints that are sent early would flicker. A client that cannot ask again must get all.
            let is_due = findings.is_done || (self.can_refresh && run.started.elapsed() >= TICK);
            // A cross does not come before the diagnostic that explains it.
            if is_due && !findings.has_new_problems {
                has_new_hints |= mem::take(&mut findings.has_new_hints);
                drop(findings);
                for (id, range) in mem::take(&mut script.waiting) {
                    respond(id, Ok(script.hints(&range)));
                }
            }
        }
        if has_new_hints && self.can_refresh {
            self.ask("workspace/inlayHint/refresh", Value::Null);
        }
    }

    /// Nothing depends on the reply.
    fn ask(&mut self, method: &str, params: Value) {
        self.last_id = self.last_id.wrapping_add(1);
        send(Request { id: self.last_id.into(), method: method.into(), params });
    }
}
