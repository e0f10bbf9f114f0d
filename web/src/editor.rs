//! The services that run no script.

use crate::playground::SCRIPT;
use crate::shapes::{self, placed};
use crate::world::{Page, Uploads};
use kq::ide::{Document, Topic};
use serde_json::{Value, json};
use std::path::Path;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Editor {
    uploads: Uploads,
    /// Several services are asked about each version of the text, which is parsed once.
    last: Option<Document>,
}

#[wasm_bindgen]
impl Editor {
    #[wasm_bindgen(constructor)]
    pub fn new(uploads: &Uploads) -> Editor {
        Editor { uploads: uploads.clone(), last: None }
    }

    /// The uploads have changed.
    pub fn forget(&mut self) {
        self.last = None;
    }

    pub fn tokens(&mut self, text: &str) -> String {
        let document = self.document(text);
        let tokens = document.tokens().into_iter().map(|token| {
            placed(document.lines(), &token.range, json!({"kind": token.kind.name()}))
        });
        Value::from_iter(tokens).to_string()
    }

    pub fn problems(&mut self, text: &str) -> String {
        let document = self.document(text);
        let problems = document.diagnostics();
        Value::from_iter(problems.iter().map(|it| shapes::problem(document.lines(), it)))
            .to_string()
    }

    pub fn complete(&mut self, text: &str, offset: usize) -> String {
        let document = self.document(text);
        let found = document.complete(document.lines().from_utf16(offset));
        let items = found.items.iter().map(|item| {
            json!({
                "label": item.label,
                "sequel": item.sequel,
                "detail": item.detail,
                "documentation": item.documentation,
            })
        });
        placed(document.lines(), &found.range, json!({"items": Value::from_iter(items)}))
            .to_string()
    }

    pub fn hover(&mut self, text: &str, offset: usize) -> String {
        let document = self.document(text);
        let found = document.hover(document.lines().from_utf16(offset)).map(|hover| {
            let fields = json!({"code": hover.code, "text": hover.text, "example": hover.example});
            placed(document.lines(), &hover.range, fields)
        });
        Value::from(found).to_string()
    }

    pub fn surroundings(&mut self, text: &str, offset: usize) -> String {
        let document = self.document(text);
        let (lines, offset) = (document.lines(), document.lines().from_utf16(offset));
        let brackets = document.brackets(offset).map(|pair| pair.map(|at| lines.to_utf16(at)));
        let signature = document.signature(offset).map(|signature| {
            let active = signature.active.and_then(|at| signature.parameters.get(at));
            let (label, active) = (&signature.label, active.cloned().unwrap_or_default());
            json!([label[..active.start], label[active.clone()], label[active.end..]])
        });
        json!({"brackets": brackets, "signature": signature}).to_string()
    }

    pub fn help() -> String {
        let topics = Topic::all().iter().map(|topic| {
            json!({
                "names": topic.names,
                "forms": topic.forms,
                "meaning": topic.meaning,
                "example": topic.example,
            })
        });
        json!({"overview": Topic::overview(), "topics": Value::from_iter(topics)}).to_string()
    }

    /// The statement that reads a file.
    pub fn reading(name: &str) -> String {
        let escaped = |c: char| match c {
            '"' | '\\' => format!("\\{c}"),
            _ if c.is_control() => c.escape_unicode().to_string(),
            _ => c.to_string(),
        };
        let path = String::from_iter(name.chars().map(escaped));
        match name.to_ascii_lowercase().ends_with(".kq") {
            true => format!("include \"{path}\""),
            false => format!("load(\"{path}\")"),
        }
    }
}

impl Editor {
    fn document(&mut self, text: &str) -> &Document {
        self.last.take_if(|last| last.text() != text);
        self.last.get_or_insert_with(|| {
            Document::new(text, Some(Path::new(SCRIPT)), Page::new(&self.uploads))
        })
    }
}
