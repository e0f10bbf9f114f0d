//! The requests about one script, each put to a service of `ide`.

use super::runs::Run;
use super::scripts::{Script, Scripts};
use super::transport::{Outcome, Refusal};
use super::wire::{self, Params};
use super::{mentions, tokens};
use crate::ide::{self, CompletionKind, Hover, Symbol, SymbolKind};
use lsp_server::ErrorCode;
use serde_json::{Value, json};

/// The kind of a completion that one of the `triggerCharacters` has begun.
const TRIGGER_CHARACTER: u8 = 2;

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        // Whole texts, so that a lost message does not damage every later version.
        "textDocumentSync": {"openClose": true, "change": 1, "save": true},
        "completionProvider": {"triggerCharacters": ["\"", "/"]},
        "signatureHelpProvider": {"triggerCharacters": ["(", ",", " "]},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": {"prepareProvider": true},
        "documentSymbolProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "semanticTokensProvider": {"legend": tokens::legend(), "full": true},
        "inlayHintProvider": true,
    })
}

/// A request, and the script that it names.
#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub scripts: &'a Scripts,
    pub script: &'a Script,
    pub params: Params<'a>,
}

impl Asked<'_> {
    pub fn cursor(self) -> Result<usize, Refusal> {
        self.params.offset("/position", self.script.document.lines())
    }
}

pub fn answer(method: &str, params: Params, scripts: &Scripts) -> Outcome {
    let service: fn(Asked) -> Outcome = match method {
        "textDocument/completion" => completion,
        "textDocument/signatureHelp" => signature,
        "textDocument/hover" => hover,
        "textDocument/definition" => definition,
        "textDocument/references" => mentions::references,
        "textDocument/prepareRename" => renamable,
        "textDocument/rename" => mentions::rename,
        "textDocument/documentSymbol" => {
            |asked| Ok(symbols(&asked.script.document.symbols(), asked.script))
        }
        "textDocument/codeAction" => fixes,
        "textDocument/semanticTokens/full" => |asked| Ok(tokens::encoded(&asked.script.document)),
        _ => {
            return Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method {method}")));
        }
    };
    service(Asked { scripts, script: scripts.get(params)?, params })
}

impl From<ide::Refusal> for Refusal {
    fn from(error: ide::Refusal) -> Refusal {
        Refusal(ErrorCode::RequestFailed, error.to_string())
    }
}

fn completion(asked: Asked) -> Outcome {
    let mut completions = asked.script.document.complete(asked.cursor()?);
    // A quote or a slash also ends a word or a regex, and no menu should open there unasked.
    if asked.params.at("/context/triggerKind") == TRIGGER_CHARACTER {
        let is_path = |kind| matches!(kind, CompletionKind::File | CompletionKind::Folder);
        completions.items.retain(|item| is_path(item.kind));
    }
    let range = wire::range(&completions.range, asked.script);
    let items = completions.items.into_iter().map(|item| {
        let kind = match item.kind {
            CompletionKind::Function => 3,
            CompletionKind::Variable | CompletionKind::Parameter => 6,
            CompletionKind::Keyword | CompletionKind::Query | CompletionKind::Modifier => 14,
            CompletionKind::File => 17,
            CompletionKind::Topic => 18,
            CompletionKind::Folder => 19,
            CompletionKind::Constant => 21,
        };
        // `json!` would copy each part, and a long script has thousands of names.
        let edit =
            Value::from_iter([("range", range.clone()), ("newText", item.label.clone().into())]);
        let texts =
            [("label", item.label), ("detail", item.detail), ("documentation", item.documentation)];
        let texts = texts.into_iter().filter(|(_, text)| !text.is_empty());
        let texts = texts.map(|(name, text)| (name, text.into()));
        Value::from_iter(texts.chain([("kind", kind.into()), ("textEdit", edit)]))
    });
    // The items are only those that fit what has been typed, so the editor must ask again.
    Ok(Value::from_iter([("isIncomplete", Value::Bool(true)), ("items", items.collect())]))
}

fn signature(asked: Asked) -> Outcome {
    let Some(signature) = asked.script.document.signature(asked.cursor()?) else {
        return Ok(Value::Null);
    };
    let units = |end: usize| signature.label[..end].encode_utf16().count();
    let parameters = signature.parameters.iter();
    let parameters =
        parameters.map(|bytes| json!({"label": [units(bytes.start), units(bytes.end)]}));
    Ok(json!({
        "signatures": [{
            "label": signature.label,
            "documentation": signature.documentation,
            "parameters": Value::from_iter(parameters),
        }],
        "activeSignature": 0,
        "activeParameter": signature.active.unwrap_or(signature.parameters.len()),
    }))
}

/// Few editors show the tooltip of a hint, so the first word of a statement has it too.
fn hover(asked: Asked) -> Outcome {
    let (script, cursor) = (asked.script, asked.cursor()?);
    let hover = script.document.hover(cursor);
    let findings = script.run.as_ref().map(Run::findings);
    let hint = findings.as_ref().and_then(|findings| findings.hint_at(cursor));
    let hint = hint.filter(|hint| hover.as_ref().is_none_or(|it| it.range.start == hint.start));
    let as_code =
        |text: &str| String::from_iter(text.lines().flat_map(|line| ["    ", line, "\n"]));
    let parts = hint.map(|hint| as_code(&hint.tooltip)).into_iter();
    let parts = Vec::from_iter(parts.chain(hover.as_ref().map(Hover::markdown)));
    if parts.is_empty() {
        return Ok(Value::Null);
    }
    let mut result = json!({"contents": {"kind": "markdown", "value": parts.join("\n\n---\n\n")}});
    if let Some(hover) = hover {
        result["range"] = wire::range(&hover.range, script);
    }
    Ok(result)
}

fn definition(asked: Asked) -> Outcome {
    let place = asked.script.document.definition(asked.cursor()?);
    Ok(place.and_then(|place| wire::location(&place, asked.script, asked.scripts)).into())
}

fn renamable(asked: Asked) -> Outcome {
    Ok(wire::range(&asked.script.document.renamable(asked.cursor()?)?, asked.script))
}

fn symbols(all: &[Symbol], script: &Script) -> Value {
    let symbol = |symbol: &Symbol| {
        let kind = match symbol.kind {
            SymbolKind::Automaton | SymbolKind::Machine => 5,
            SymbolKind::Rule => 6,
            SymbolKind::Function => 12,
            SymbolKind::Value | SymbolKind::Language => 13,
        };
        json!({
            "name": symbol.name,
            "detail": symbol.detail,
            "kind": kind,
            "range": wire::range(&symbol.range, script),
            "selectionRange": wire::range(&symbol.name_range, script),
            "children": symbols(&symbol.children, script),
        })
    };
    all.iter().map(symbol).collect()
}

/// Those of the problems on the lines of the range, since the cursor is seldom on the very mark.
fn fixes(Asked { scripts, script, params }: Asked) -> Outcome {
    let lines = script.document.lines();
    let (range, line) = (params.range(lines)?, |offset| lines.position(offset).line);
    let is_wanted = |kind: Params| kind.0 == "quickfix" || kind.0 == "";
    let mut actions = Vec::new();
    if params.list("/context/only").map_or(true, |mut kinds| kinds.any(is_wanted)) {
        for problem in script.problems() {
            if line(problem.range.start) > line(range.end)
                || line(problem.range.end) < line(range.start)
            {
                continue;
            }
            actions.extend(problem.fixes.iter().map(|fix| {
                let edits = fix.edits.iter();
                let edits = edits.map(
                    |edit| json!({"range": wire::range(&edit.range, script), "newText": edit.text}),
                );
                json!({
                    "title": fix.title,
                    "kind": "quickfix",
                    "diagnostics": [wire::diagnostic(&problem, script, scripts)],
                    "edit": {"changes": {&script.uri: Value::from_iter(edits)}},
                })
            }));
        }
    }
    Ok(actions.into())
}
