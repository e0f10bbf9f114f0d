//! Half-typed scripts get their answers, with places that are in the text.

use super::{applied, document};
use kq::ide::Document;
use kq::{Disk, Severity};
use std::ops::Range;
use std::sync::Arc;

fn slice(document: &Document, range: Range<usize>) -> &str {
    document
        .text()
        .get(range.clone())
        .unwrap_or_else(|| panic!("{range:?} in {:?}", document.text()))
}

/// Each service that takes a cursor.
pub fn ask(document: &Document, cursor: usize) {
    let offer = document.complete(cursor);
    assert!(offer.range.end <= cursor || document.text().starts_with('\u{feff}'));
    let typed = slice(document, offer.range);
    assert!(!typed.is_ascii() || offer.items.iter().all(|item| item.label.starts_with(typed)));
    if let Some(signature) = document.signature(cursor) {
        assert!(signature.active.is_none_or(|place| place < signature.parameters.len()));
    }
    assert_ne!(document.hint(cursor).as_deref(), Some(""));
    document
        .hover(cursor)
        .into_iter()
        .for_each(|hover| assert_ne!(slice(document, hover.range), ""));
    let is_defined = document.definition(cursor).is_some();
    assert!(is_defined || document.renamable(cursor).is_err());
    assert!(document.brackets(cursor).is_none_or(|[open, close]| open < close));
}

/// Each service for a whole text.
fn survey(document: &Document) {
    for problem in document.diagnostics() {
        slice(document, problem.range);
        for fix in &problem.fixes {
            assert_ne!(applied(document.text(), fix), document.text(), "{}", problem.message);
        }
    }
    let tokens = document.tokens();
    assert!(tokens.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start));
    tokens.into_iter().for_each(|token| assert_ne!(slice(document, token.range), ""));
    for symbol in document.symbols() {
        assert!(slice(document, symbol.range).contains(slice(document, symbol.name_range)));
    }
}

#[test]
fn every_prefix_of_every_example() {
    let paths = std::fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().path());
    let scripts =
        Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "kq")));
    assert!(scripts.len() > 10);
    std::thread::scope(|scope| {
        for path in &scripts {
            scope.spawn(move || {
                let text = std::fs::read_to_string(path).unwrap();
                let typed = |end: usize| Document::new(&text[..end], Some(path), Arc::new(Disk));
                for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
                    let document = typed(end);
                    ask(&document, end);
                    survey(&document);
                }
                let problems = typed(text.len()).diagnostics();
                assert!(problems.iter().all(|it| it.severity == Severity::Warning), "{problems:?}");
            });
        }
    });
}

/// These reach the code that words errors, which the examples seldom do.
#[test]
fn every_prefix_of_every_mistake_and_each_with_a_character_left_out() {
    let lines = include_str!("fixes.txt").lines();
    for line in lines.filter(|line| !line.starts_with([' ', '#'])) {
        let text = line.replace('⏎', "\n");
        for (at, letter) in text.char_indices() {
            let rest = &text[at + letter.len_utf8()..];
            survey(&document(&text[..at]));
            survey(&document(&format!("{}{rest}", &text[..at])));
        }
    }
}
