//! Messages on standard input and output.
//!
//! lsp-server's own reader gives up at the first bad header, and reserves whatever length a header
//! claims. So it is handed one message at a time, found by the next `Content-Length`, and a damaged
//! one costs only itself.

use lsp_server::{ErrorCode, Message, RequestId, Response};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const LONGEST_MESSAGE: u64 = 256 << 20;

/// What is searched for a header at a time.
const LONGEST_LINE: u64 = 1 << 20;

/// Why a request has no result.
pub struct Refusal(pub ErrorCode, pub String);

pub type Outcome = Result<Value, Refusal>;

impl Refusal {
    pub fn lacking(parameter: &str) -> Refusal {
        Refusal(ErrorCode::InvalidParams, format!("`{parameter}` is missing, or of the wrong type"))
    }
}

/// The next message, or the reply to what is none. There is neither at the end of the input.
pub fn receive(input: &mut dyn BufRead) -> Option<Result<Message, Value>> {
    let (body, value) = loop {
        let body = body(input)?;
        match serde_json::from_slice::<Value>(&body) {
            // To refuse a refusal could go on for ever.
            Ok(value) if value["method"].is_null() && value["error"].is_object() => {}
            Ok(value) => break (body, value),
            Err(error) => {
                return Some(Err(refusal(&Value::Null, ErrorCode::ParseError, &error.to_string())));
            }
        }
    };
    let (header, id) = (format!("Content-Length: {}\r\n\r\n", body.len()), &value["id"]);
    Some(match Message::read(&mut header.as_bytes().chain(&body[..])) {
        // A request with a bad id reads as a notification.
        Ok(Some(message))
            if value.is_object()
                && (id.is_null() || !matches!(message, Message::Notification(_))) =>
        {
            Ok(message)
        }
        _ => Err(refusal(id, ErrorCode::InvalidRequest, "this is no message of the protocol")),
    })
}

fn refusal(id: &Value, code: ErrorCode, message: &str) -> Value {
    json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}})
}

fn body(input: &mut dyn BufRead) -> Option<Vec<u8>> {
    let (mut length, mut bytes) = (None, Vec::new());
    loop {
        bytes.clear();
        input.take(LONGEST_LINE).read_until(b'\n', &mut bytes).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        // The rest of a damaged message may stand before it.
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            length = digits.trim().parse().ok().filter(|&length| length <= LONGEST_MESSAGE);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            bytes.clear();
            input.take(length).read_to_end(&mut bytes).ok()?;
            return Some(bytes);
        }
    }
}

/// If the client has gone, its input ends too, and that ends the server.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

pub fn respond(id: RequestId, outcome: Outcome) {
    send(match outcome {
        Ok(result) => Response { id, response_result: Ok(result) },
        Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
    });
}

/// For a reply without an id, which is no `Message`.
pub fn send_json(reply: &Value) {
    let (text, mut out) = (reply.to_string(), io::stdout().lock());
    _ = write!(out, "Content-Length: {}\r\n\r\n{text}", text.len()).and_then(|()| out.flush());
}
