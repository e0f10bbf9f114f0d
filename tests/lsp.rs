//! `kq lsp`, through its protocol.
#![cfg(all(unix, feature = "cli"))]

mod cli_support;
mod lsp_support;

use cli_support::{Folder, KQ, files_in, read_text};
use lsp_support::{Editor, list, range};
use serde_json::{Value, json};
use std::path::Path;

const MAIN: &str = "main.kq";
const ENDLESS: &str = "for i in 0..infinite { let last = i }";

fn editing(text: &str) -> Editor {
    let mut editor = Editor::new(Folder::new());
    editor.open(MAIN, text);
    editor
}

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

#[test]
fn answers_stand_beside_their_lines_and_failed_assertions_are_diagnostics() {
    let mut editor = editing(
        "/[ab]*/\ncount 10 2\nassert count 2 == 5\nassert count 2 == 4\nprint 1 / 0\nlist 2",
    );
    let words = r#"5:6 → aa, ab, ba, bb"#;
    assert_eq!(editor.hints(MAIN), ["1:10 → 988", "2:19 ✗", "3:19 ✓", words]);
    let found = editor.diagnostics(MAIN);
    assert_eq!(codes(&found), ["kq::assertion_failed", "kq::division_by_zero"]);
    assert!(range(&found[0]).starts_with("2:") && found[0]["severity"] == 1);
    editor.retype(MAIN, "count 3 in /[ab]*/");
    assert_eq!(editor.hints(MAIN), ["0:18 → 8"]);
    assert!(editor.diagnostics(MAIN).is_empty());
}

#[test]
fn a_quick_fix_mends_its_error() {
    let mut editor = editing("let Words = /a*/\ncount 3 in Wrods");
    let found = editor.diagnostics(MAIN);
    assert_eq!((codes(&found), &*range(&found[0])), (vec!["kq::unknown_name"], "1:11-1:16"));
    let actions = editor.ask("codeAction", MAIN, 1, 12);
    let edit = &actions[0]["edit"]["changes"][editor.uri(MAIN)][0];
    editor.change(MAIN, json!({"range": edit["range"], "text": edit["newText"]}));
    assert_eq!(editor.hints(MAIN), ["1:16 → 1"]);
    assert_eq!(editor.ask("codeAction", MAIN, 1, 12), json!([]));
}

#[test]
fn names_are_completed_explained_listed_and_coloured() {
    let mut editor = editing("let twice(x, y) = 2 * x\nprint twice(1, 2)\nprint twi");
    let item = &editor.ask("completion", MAIN, 2, 9)["items"][0];
    assert_eq!((&item["label"], &*range(&item["textEdit"])), (&json!("twice"), "2:6-2:9"));
    let help = editor.ask("signatureHelp", MAIN, 1, 15);
    assert_eq!(help["signatures"][0]["label"], "twice(x, y)");
    assert_eq!(help["signatures"][0]["parameters"][1]["label"], json!([9, 10]));
    assert_eq!(help["activeParameter"], 1);
    let hover = editor.ask("hover", MAIN, 1, 7);
    assert!(hover["contents"]["value"].as_str().unwrap().contains("let twice(x, y) = 2 * x"));
    let symbols = editor.ask("documentSymbol", MAIN, 0, 0);
    assert_eq!((&symbols[0]["name"], &*range(&symbols[0])), (&json!("twice"), "0:0-0:23"));
    let tokens = editor.ask("semanticTokens/full", MAIN, 0, 0);
    assert_eq!(json!(list(&tokens["data"])[..10]), json!([0, 0, 3, 0, 0, 0, 4, 5, 4, 1]));
}

#[test]
fn positions_count_utf16_units_of_the_text_as_typed() {
    for end in ["\n", "\r\n", "\r"] {
        let lines =
            ["let cafe\u{301} = \"😀e\u{301}\"", "print \"𝔸e\u{301}\"; len(café); nothing", ""];
        let mut editor = editing(&lines.join(end));
        assert_eq!(range(&editor.diagnostics(MAIN)[0]), "1:25-1:32");
        assert_eq!(editor.hints(MAIN), ["1:12 → 𝔸é", "1:23 → 2"]);
        assert_eq!(range(&editor.ask("definition", MAIN, 1, 19)), "0:4-0:9");
        let emoji =
            json!({"start": {"line": 0, "character": 13}, "end": {"line": 0, "character": 15}});
        editor.change(MAIN, json!({"range": emoji, "text": "abc"}));
        assert_eq!(editor.hints(MAIN)[1], "1:23 → 4");
    }
}

#[test]
fn include_sees_the_unsaved_text_until_it_is_closed() {
    let library = "my café/base.kq";
    let mut editor = Editor::new(Folder::new().with(library, "let n = 1"));
    editor.open(MAIN, "include \"my café/base.kq\"\nn + 1");
    assert_eq!(editor.hints(MAIN), ["1:5 → 2"]);
    editor.open(library, "\nlet n = 10");
    assert_eq!(editor.hints(MAIN), ["1:5 → 11"]);
    let definition = editor.ask("definition", MAIN, 1, 0);
    assert_eq!(
        (&definition["uri"], &*range(&definition)),
        (&json!(editor.uri(library)), "1:4-1:5")
    );
    editor.retype(library, "let m = 10");
    assert_eq!(codes(&editor.diagnostics(MAIN)), ["kq::unknown_name"]);
    editor.notify("textDocument/didClose", editor.at(library, 0, 0));
    assert_eq!(editor.hints(MAIN), ["1:5 → 2"]);

    editor.retype(MAIN, "include \"new.kq\"\nn");
    assert_eq!(codes(&editor.diagnostics(MAIN)), ["kq::unreadable_file"]);
    editor.open("new.kq", "let n = 7");
    assert_eq!(editor.hints(MAIN), ["1:1 → 7"]);
}

#[test]
fn a_name_is_renamed_in_the_scripts_that_include_it() {
    let folder = Folder::new().with("base.kq", "let Bits = /[01]*/");
    let folder = folder.with("deep/user.kq", "include \"../base.kq\"\ncount 2 in Bits");
    let mut editor = Editor::new(folder.with("other.kq", "# include\nlet Bits = /1/"));
    editor.open("base.kq", "let Bits = /[01]*/");
    editor.open(MAIN, "include \"base.kq\"\nBits | Bits");
    let changes = editor.ask("rename", "base.kq", 0, 5)["changes"].clone();
    let ranges = |name| Vec::from_iter(list(&changes[editor.uri(name)]).iter().map(range));
    assert_eq!(ranges("base.kq"), ["0:4-0:8"]);
    assert_eq!(ranges(MAIN), ["1:0-1:4", "1:7-1:11"]);
    assert_eq!(ranges("deep/user.kq"), ["1:11-1:15"]);
    assert_eq!(changes.as_object().unwrap().len(), 3);

    let mut params = editor.at(MAIN, 1, 0);
    params["context"] = json!({"includeDeclaration": false});
    assert_eq!(list(&editor.result("textDocument/references", params.clone())).len(), 3);
    params["newName"] = "count".into();
    assert_eq!(editor.error_code("textDocument/rename", params), -32803);
}

#[test]
fn a_definition_in_the_standard_library_is_a_file() {
    // The second has a file where the folder of caches belongs.
    for folder in [Folder::new(), Folder::new().with(".cache", "")] {
        let mut editor = Editor::new(folder);
        editor.open(MAIN, "binomial(6, 4)");
        let definition = editor.ask("definition", MAIN, 0, 1);
        let file = definition["uri"].as_str().unwrap().strip_prefix("file://").unwrap().to_owned();
        let text = std::fs::read_to_string(file).unwrap();
        let line = definition["range"]["start"]["line"].as_u64().unwrap();
        assert!(text.lines().nth(line as usize).unwrap().starts_with("let binomial("));
        editor.result("shutdown", Value::Null);
        editor.exit_code();
    }
}

#[test]
fn a_run_writes_no_file_starts_no_process_and_leaves_the_messages_alone() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new().with("old.att", "0\n").with("dot", "#!/bin/sh\n: > started");
    std::fs::set_permissions(folder.path().join("dot"), PermissionsExt::from_mode(0o755)).unwrap();
    let path = folder.path().to_owned();
    let mut editor = Editor::start_with(folder, &["--timeout", "600"], &[("PATH", &path)])
        .initialized(json!({}));
    let script = "/ab*/; save \"old.att\"; draw \"new.svg\"\ncount 3 in load(\"old.att\")\nlines(\"/dev/stdin\")";
    editor.open(MAIN, script);
    assert_eq!(editor.hints(MAIN), ["0:21 not written", "0:37 not written", "1:26 → 1"]);
    assert_eq!(codes(&editor.diagnostics(MAIN)), ["kq::unreadable_file"]);
    assert_eq!(path.read_dir().unwrap().count(), 2);
    assert_eq!(std::fs::read(path.join("old.att")).unwrap(), b"0\n");
}

#[test]
fn requests_are_answered_during_a_run_and_an_edit_cancels_it() {
    let refreshing = json!({"workspace": {"inlayHint": {"refreshSupport": true}}});
    let mut editor = Editor::start(Folder::new(), &["--timeout", "600"]).initialized(refreshing);
    editor.open(MAIN, &format!("1 + 1\n{ENDLESS}\n2 + 2"));
    while editor.hints(MAIN) != ["0:5 → 2"] {
        editor.receive(|message| message["method"] == "workspace/inlayHint/refresh");
    }
    assert!(!list(&editor.ask("completion", MAIN, 1, 2)["items"]).is_empty());

    let mut editor = editing(ENDLESS);
    let (outdated, cancelled) = (editor.request_hints(MAIN), editor.request_hints(MAIN));
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    assert_eq!(editor.response(cancelled)["error"]["code"], -32800);
    editor.retype(MAIN, "2 + 2");
    assert_eq!(editor.response(outdated)["error"]["code"], -32801);
    assert_eq!(editor.hints(MAIN), ["0:5 → 4"]);
}

#[test]
fn a_statement_past_its_budget_is_no_error_and_the_next_one_runs() {
    let mut editor = Editor::start(Folder::new(), &["--stdio"]).initialized(json!({}));
    editor.open(MAIN, &format!("{ENDLESS}\nlast\n2 + 2"));
    assert_eq!(editor.hints(MAIN), ["0:22 out of time", "1:4 skipped", "2:5 → 4"]);
    assert!(editor.ask("hover", MAIN, 0, 0).to_string().contains("the time limit of 1 s"));
    assert!(editor.diagnostics(MAIN).is_empty());

    let options = ["--timeout", "600", "--memory", "16M"];
    let mut editor = Editor::start(Folder::new(), &options).initialized(json!({}));
    editor.open(MAIN, "info in minimal(/[ab]*a[ab]{28}/)\n2 + 2");
    assert_eq!(editor.hints(MAIN), ["0:33 out of memory", "1:5 → 4"]);
}

#[test]
fn the_script_that_is_edited_does_not_wait_for_another() {
    let mut editor = editing(&format!("assert false\n{ENDLESS}"));
    let has_failed = |it: &Value| it["params"]["diagnostics"][0]["code"] == "kq::assertion_failed";
    editor.receive(has_failed);
    editor.open("other.kq", "2 + 2");
    assert_eq!(editor.hints("other.kq"), ["0:5 → 4"]);
    // The first one runs again.
    editor.receive(has_failed);
}

#[test]
fn a_hint_says_what_it_leaves_out_and_hovering_shows_more() {
    let mut editor =
        editing("2^200\nfor i in 1..1002 { i }\nfor i in 0..3 { assert 1 / (2 - i) > 0 }");
    let hints = editor.hints(MAIN);
    assert_eq!(
        hints[..2],
        ["0:5 → 160693804425…792835301376 (61 digits)", "1:18 2 answers left out"]
    );
    assert!(hints[2].starts_with("1:20 → 1; 2; 3;") && hints[2].ends_with(" …"), "{hints:?}");
    assert_eq!(hints[3], "2:38 ✓ so far");
    let whole = "1606938044258990275541962092341162602522202993782792835301376";
    assert!(editor.ask("hover", MAIN, 0, 0)["contents"]["value"].as_str().unwrap().contains(whole));
}

#[test]
fn a_change_on_the_disk_is_seen_when_the_editor_tells_of_it() {
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let folder = Folder::new().with("words.txt", "a\n");
    let mut editor = Editor::start(folder, &["--timeout", "600"]).initialized(watching);
    editor.receive(|message| message["method"] == "client/registerCapability");
    editor.open(MAIN, "len(lines(\"words.txt\"))");
    assert_eq!(editor.hints(MAIN), ["0:23 → 1"]);
    std::fs::write(editor.folder.path().join("words.txt"), "a\nb\n").unwrap();
    let changes = json!({"changes": [{"uri": editor.uri("words.txt"), "type": 2}]});
    editor.notify("workspace/didChangeWatchedFiles", changes);
    assert_eq!(editor.hints(MAIN), ["0:23 → 2"]);
}

#[test]
fn a_quote_or_a_slash_opens_a_menu_only_of_files() {
    let mut editor = Editor::new(Folder::new().with("base.kq", ""));
    editor.open(MAIN, "/a*/\ninclude \"");
    for (line, character, count) in [(0, 4, 0), (1, 9, 1)] {
        let mut params = editor.at(MAIN, line, character);
        params["context"] = json!({"triggerKind": 2});
        assert_eq!(list(&editor.result("textDocument/completion", params)["items"]).len(), count);
    }
}

#[test]
fn malformed_messages_do_not_end_the_server() {
    let mut editor = editing("1 + 1");
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i32); 7] = [
        (b"{\"jsonrpc\":", -32700),
        (b"", -32700),
        (b"\"\xff\"", -32700),
        (deep.as_bytes(), -32700),
        (b"[1, \"exit\"]", -32600),
        (b"{\"id\": 1.5, \"method\": \"exit\"}", -32600),
        (b"{\"id\": \"x\", \"method\": 3}", -32600),
    ];
    for (body, code) in bodies {
        editor.frame(body);
        assert_eq!(editor.receive(|it| it["error"].is_object())["error"]["code"], code);
    }
    for garbage in [
        &b"hello\n\xff\xfe"[..],
        b"Content-Type: text\r\n\r\n{}",
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: -1\r\n\r\n",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Length: 1\r\n\r\n{\"too\": \"long\"}",
    ] {
        editor.write(garbage);
        assert_eq!(editor.hints(MAIN), ["0:5 → 2"]);
    }
    assert_eq!(editor.error_code("textDocument/unheardOf", json!({})), -32601);
    let mut negative = editor.at(MAIN, 0, 0);
    negative["position"]["line"] = json!(-1);
    for params in
        [Value::Null, json!([1]), json!({"textDocument": 3}), editor.at("shut.kq", 0, 0), negative]
    {
        assert_eq!(editor.error_code("textDocument/hover", params.clone()), -32602);
        for method in ["textDocument/didOpen", "textDocument/didChange", "$/cancelRequest", "other"]
        {
            editor.notify(method, params.clone());
        }
    }
    for method in ["completion", "hover", "definition", "references", "signatureHelp", "codeAction"]
    {
        editor.ask(method, MAIN, u64::MAX, 7);
        editor.ask(method, MAIN, 0, u64::MAX);
    }
    assert_eq!(editor.hints(MAIN), ["0:5 → 2"]);
}

#[test]
fn the_exit_code_tells_whether_it_was_shut_down() {
    let mut editor = Editor::start(Folder::new(), &[]);
    assert_eq!(editor.error_code("shutdown", Value::Null), -32002);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_code(), Some(1));

    let mut editor = editing(ENDLESS);
    assert_eq!(editor.result("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.error_code("textDocument/hover", editor.at(MAIN, 0, 0)), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_code(), Some(0));
    // The input ends, as when an editor crashes.
    assert_eq!(editing(ENDLESS).exit_code(), Some(1));
}

#[test]
fn a_half_typed_script_gets_every_service() {
    let mut editor = editing("");
    for file in files_in("examples").iter().filter(|file| file.ends_with(".kq")) {
        let text = read_text(file);
        for (end, _) in text.char_indices().step_by(97) {
            editor.retype(MAIN, &text[..end]);
            for method in [
                "completion",
                "signatureHelp",
                "hover",
                "references",
                "codeAction",
                "semanticTokens/full",
            ] {
                editor.ask(method, MAIN, u64::MAX, 0);
            }
        }
    }
    editor.retype(MAIN, "1 + 1");
    assert_eq!(editor.hints(MAIN), ["0:5 → 2"]);
}

/// It is set up with the lines of the manual.
#[test]
#[ignore = "needs Neovim 0.11 or later"]
fn neovim_shows_a_diagnostic_a_completion_and_an_inlay_hint() {
    let page = read_text("docs/editors.md");
    let setup = page.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::new()
        .with("init.lua", setup)
        .with("look.lua", read_text("tests/lsp_support/look.lua"));
    let folder =
        folder.with(MAIN, "let Bits = /[01]*/\ncount 10 2\nassert count 2 == 5\ninfo in Bi\n");
    let path =
        format!("{}:{}", Path::new(KQ).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut neovim = folder.command("nvim");
    neovim.env("PATH", path).args([
        "--headless",
        "--clean",
        "-u",
        "init.lua",
        MAIN,
        "-S",
        "look.lua",
    ]);
    let run = cli_support::Run::from(neovim.output().expect("`nvim` is on the PATH"));
    let seen: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
    assert_eq!(seen["diagnostics"], json!(["2 kq::assertion_failed", "3 kq::unknown_name"]));
    assert_eq!(seen["hints"], json!(["1 → 988", "2 ✗"]));
    assert_eq!(seen["completed"], "info in Bits");
}
