//! An editor for `kq lsp`, with nothing of the server's own code in it.

use crate::cli_support::{Folder, KQ};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Only a test that fails waits so long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub folder: Folder,
    server: Child,
    incoming: Receiver<Value>,
    /// What has come while something else was awaited.
    unread: Vec<Value>,
    last_number: u64,
}

impl Editor {
    /// With time enough for a busy machine.
    pub fn new(folder: Folder) -> Editor {
        Editor::start(folder, &["--timeout", "600"]).initialized(json!({}))
    }

    pub fn start(folder: Folder, options: &[&str]) -> Editor {
        Editor::start_with(folder, options, &[])
    }

    pub fn start_with(folder: Folder, options: &[&str], variables: &[(&str, &Path)]) -> Editor {
        let mut command = folder.command(KQ);
        command
            .arg("lsp")
            .args(options)
            .env_remove("XDG_CACHE_HOME")
            .envs(variables.iter().copied());
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (pass, incoming)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").unwrap().trim();
                let mut body = vec![0; length.parse::<usize>().unwrap() + "\r\n".len()];
                output.read_exact(&mut body).unwrap();
                _ = pass.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Editor { folder, server, incoming, unread: Vec::new(), last_number: 0 }
    }

    pub fn initialized(mut self, capabilities: Value) -> Editor {
        let about = self
            .result("initialize", json!({"rootUri": self.uri(""), "capabilities": capabilities}));
        assert_eq!(about["serverInfo"]["name"], "kq");
        self.notify("initialized", json!({}));
        self
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path().canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn frame(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.frame(
            json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string().as_bytes(),
        );
    }

    /// Gives its id.
    pub fn request(&mut self, method: &str, params: Value) -> u64 {
        self.last_number += 1;
        let request =
            json!({"jsonrpc": "2.0", "id": self.last_number, "method": method, "params": params});
        self.frame(request.to_string().as_bytes());
        self.last_number
    }

    /// The first unread message that passes.
    #[track_caller]
    pub fn receive(&mut self, passes: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(place) = self.unread.iter().position(&passes) {
                return self.unread.remove(place);
            }
            match self.incoming.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}, after {:#?}", self.unread),
            }
        }
    }

    #[track_caller]
    pub fn response(&mut self, id: u64) -> Value {
        self.receive(|message| message["id"] == id && message["method"].is_null())
    }

    #[track_caller]
    pub fn result(&mut self, method: &str, params: Value) -> Value {
        let id = self.request(method, params);
        let response = self.response(id);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    #[track_caller]
    pub fn error_code(&mut self, method: &str, params: Value) -> Value {
        let id = self.request(method, params);
        self.response(id)["error"]["code"].clone()
    }

    /// The parameters of every request about a place.
    pub fn at(&self, name: &str, line: u64, character: u64) -> Value {
        let position = json!({"line": line, "character": character});
        json!({
            "textDocument": {"uri": self.uri(name)},
            "position": position,
            "range": {"start": position, "end": position},
            "newName": "Renamed",
        })
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, line: u64, character: u64) -> Value {
        self.result(&format!("textDocument/{method}"), self.at(name, line, character))
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let document =
            json!({"uri": self.uri(name), "languageId": "kq", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn change(&mut self, name: &str, change: Value) {
        self.last_number += 1;
        let document = json!({"uri": self.uri(name), "version": self.last_number});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        );
    }

    pub fn retype(&mut self, name: &str, text: &str) {
        self.change(name, json!({"text": text}));
    }

    pub fn request_hints(&mut self, name: &str) -> u64 {
        let mut params = self.at(name, 0, 0);
        params["range"]["end"]["line"] = u32::MAX.into();
        self.request("textDocument/inlayHint", params)
    }

    /// Each as `line:character label`.
    #[track_caller]
    pub fn hints(&mut self, name: &str) -> Vec<String> {
        let id = self.request_hints(name);
        let shown = |hint: &Value| {
            format!("{} {}", place(&hint["position"]), hint["label"].as_str().unwrap())
        };
        list(&self.response(id)["result"]).iter().map(shown).collect()
    }

    /// Those that stand when the script has run.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.hints(name);
        let uri = self.uri(name);
        let last = self.unread.iter().rfind(|message| message["params"]["uri"] == uri);
        list(&last.unwrap()["params"]["diagnostics"]).to_vec()
    }

    pub fn exit_code(mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

fn place(position: &Value) -> String {
    format!("{}:{}", position["line"], position["character"])
}

/// The range of something, as `line:character-line:character`.
pub fn range(of: &Value) -> String {
    format!("{}-{}", place(&of["range"]["start"]), place(&of["range"]["end"]))
}
