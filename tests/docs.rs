//! Runs the examples in the README and the manual, and compares what they print.
//!
//! A block tagged `kq` is a script that must succeed. `kq-session` is a transcript of the REPL,
//! which lasts for the whole page. `console` is a transcript of a shell that has `kq` on its path.
#![cfg(all(unix, feature = "cli"))]

mod cli_support;

use cli_support::terminal::Replay;
use cli_support::{Folder, files_in, read, read_text};

struct Block {
    line: usize,
    tag: String,
    text: String,
}

#[test]
fn every_example_prints_what_its_page_says() {
    let pages = files_in("docs").into_iter().filter(|page| page.ends_with(".md"));
    let pages = pages.chain(["README.md".to_owned()]);
    let threads: Vec<_> = pages.map(|page| std::thread::spawn(move || run_page(&page))).collect();
    let outcomes: Vec<_> = threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect();
    assert!(!outcomes.is_empty(), "no example was found");
    let failures: Vec<String> = outcomes.into_iter().filter_map(Result::err).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn run_page(page: &str) -> Vec<Result<(), String>> {
    let copy = |folder: Folder, file: &String| folder.with(file, read(file));
    let folder = files_in("examples").iter().fold(Folder::new(), copy);
    let mut repl = None;
    let run = |Block { line, tag, text }| {
        let (real, expected) = match tag.as_str() {
            "kq" => (script(&folder, &text), String::new()),
            "kq-session" => (repl.get_or_insert_with(|| Replay::new(&folder)).run(&text), text),
            "console" => (folder.shell(&text), text),
            _ => return None,
        };
        let failure = format!("{page}:{line}: the example prints\n{real}");
        Some(if real == expected { Ok(()) } else { Err(failure) })
    };
    blocks(&read_text(page)).into_iter().filter_map(run).collect()
}

/// What a script complains of, if it fails.
fn script(folder: &Folder, text: &str) -> String {
    let run = folder.piped(&[], text);
    if run.code == 0 { String::new() } else { format!("{}exit code {}", run.err, run.code) }
}

fn blocks(markdown: &str) -> Vec<Block> {
    let mut lines = markdown.lines().zip(1..);
    let mut blocks = Vec::new();
    while let Some((opening, line)) = lines.next() {
        // A block in a list item is indented.
        let Some((indent, tag)) = opening.split_once("```").filter(|(at, _)| at.trim().is_empty())
        else {
            continue;
        };
        let body = lines.by_ref().map(|(text, _)| text.strip_prefix(indent).unwrap_or(text));
        let text = body.take_while(|text| *text != "```").flat_map(|text| [text, "\n"]).collect();
        blocks.push(Block { line, tag: tag.trim().to_owned(), text });
    }
    blocks
}
