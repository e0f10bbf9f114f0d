//! Places are in the text as it was typed.

use super::{applied, at, document};
use kq::ide::{LineIndex, Position};

const PLAIN: &str =
    "# 𝔸 é\nlet été = /é𝔸(b|c)/ | \"ệ\"\nlet f(é) = é été\n\ncount 2 in f(été) | étéé\n";

/// The same script, as other editors save it.
fn variants() -> [String; 5] {
    let apart = PLAIN.replace('é', "e\u{301}").replace('ệ', "e\u{323}\u{302}");
    let all = format!("\u{feff}{}", apart.replace('\n', "\r\n"));
    [PLAIN.to_owned(), PLAIN.replace('\n', "\r\n"), PLAIN.replace('\n', "\r"), apart, all]
}

fn composed(text: &str) -> String {
    text.replace("e\u{301}", "é").replace("e\u{323}\u{302}", "ệ")
}

#[test]
fn each_service_marks_the_same_words_however_the_text_is_saved() {
    let marked = |text: &str| {
        let (document, cursor) = (document(text), text.rfind("f(").unwrap() + 2);
        let mut ranges = Vec::from_iter(document.tokens().into_iter().map(|it| it.range));
        ranges.extend(document.symbols().into_iter().flat_map(|it| [it.range, it.name_range]));
        ranges.extend(document.references(cursor).into_iter().map(|it| it.location.range));
        ranges.extend(document.rename(cursor, "x").unwrap().into_iter().map(|it| it.range));
        ranges.extend([
            document.definition(cursor).unwrap().range,
            document.hover(cursor).unwrap().range,
        ]);
        ranges.extend([
            document.diagnostics().remove(0).range,
            document.complete(text.trim_end().len()).range,
        ]);
        Vec::from_iter(ranges.into_iter().map(|range| composed(&text[range])))
    };
    let expected = marked(PLAIN);
    assert_eq!(expected[expected.len() - 4..], ["été", "été", "étéé", "étéé"]);
    variants().iter().for_each(|text| assert_eq!(marked(text), expected, "{text:?}"));
}

#[test]
fn a_fix_replaces_a_letter_with_its_accents() {
    for text in variants() {
        let fixed = applied(&text, &document(&text).diagnostics()[0].fixes[0]);
        assert_eq!(composed(&fixed), composed(&text).replace("étéé", "été"));
    }
}

#[test]
fn a_name_is_completed_from_accents_typed_apart() {
    let (document, cursor) = at("let été = 1\r\nprint e\u{301}t‸\r\n");
    let offer = document.complete(cursor);
    assert_eq!((&document.text()[offer.range], &*offer.items[0].label), ("e\u{301}t", "été"));
}

#[test]
fn positions_are_those_of_counting_from_the_start() {
    for text in variants() {
        let (index, mut position) = (LineIndex::new(&text), Position::default());
        for (offset, letter) in text.char_indices() {
            if letter == '\n' && text[..offset].ends_with('\r') {
                continue;
            }
            assert_eq!((index.position(offset), index.offset(position)), (position, offset));
            assert_eq!(index.to_utf16(offset), text[..offset].encode_utf16().count());
            assert_eq!(index.from_utf16(index.to_utf16(offset)), offset);
            position = match letter {
                '\r' | '\n' => Position { line: position.line + 1, column: 0 },
                _ => Position { column: position.column + letter.len_utf16() as u32, ..position },
            };
        }
    }
}

#[test]
fn any_offset_may_be_asked_about() {
    for text in variants() {
        let document = document(&text);
        (0..text.len() + 3)
            .chain([usize::MAX])
            .for_each(|offset| super::typing::ask(&document, offset));
    }
}
