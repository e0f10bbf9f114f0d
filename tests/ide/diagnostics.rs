//! What is found in a text without a run.

use super::{Project, document};
use kq::ide::{Document, File};

/// Each problem's code, and the text that it marks.
fn found(document: &Document) -> Vec<(&'static str, &str)> {
    let problems = document.diagnostics().into_iter();
    problems.map(|it| (it.code.trim_start_matches("kq::"), &document.text()[it.range])).collect()
}

#[test]
fn errors_of_all_kinds_come_at_once_and_cause_no_others() {
    let text = "let A = (/a/ |\nlet B = /a(/\nlet f(x) = x + y\ncount 3 in A | B | C\n\
                for i in 1..3 {\n  print f(i, 2)\n  cuont i\n}\n/(a | b)/\nhelp nothing\nprint 1 + /a/";
    let expected = [
        ("unclosed", "("),
        ("unclosed", "("),
        ("unknown_name", "y"),
        ("unknown_name", "C"),
        ("bad_call", "f(i, 2)"),
        ("unknown_command", "cuont"),
        ("space_in_regex", " "),
        ("unknown_topic", "nothing"),
        ("wrong_kind", "/a/"),
    ];
    assert_eq!(found(&document(text)), expected);
    // By now the sound regexes are known, and are not parsed again.
    assert_eq!(found(&document(text)), expected);
}

#[test]
fn a_regex_is_known_as_sound_only_with_its_flags() {
    for _ in 0..2 {
        assert_eq!(found(&document("/xé/")), []);
        assert_eq!(found(&document("/xé/i")), [("ascii_case", "é")]);
    }
}

#[test]
fn an_error_in_an_included_file_is_shown_at_the_include() {
    let project = Project::of(&[("a.kq", "include \"b.kq\""), ("b.kq", "let B = /b/\r\ncuont 3")]);
    let (document, _) = project.at("include \"a.kq\"\ninclude \"none.kq\"\ncount in B | Any");
    assert_eq!(
        found(&document),
        [("unknown_command", "\"a.kq\""), ("unreadable_file", "\"none.kq\"")]
    );
    let problem = document.diagnostics().remove(0);
    let place = &problem.related[0].location;
    assert!(matches!(&place.file, File::Path(path) if path.ends_with("b.kq")));
    assert_eq!((place.range.clone(), place.start.line), (13..18, 1));
    assert_eq!(problem.fixes, []);
}

#[test]
fn a_vast_file_is_not_read_for_each_key() {
    let project = Project::of(&[("vast.kq", &format!("cuont 3\n#{}", "-".repeat(5 << 20)))]);
    let (document, _) = project.at("include \"vast.kq\"\ncount in Any\nprint 1 + /a/");
    assert_eq!(found(&document), [("wrong_kind", "/a/")]);
}

#[test]
fn a_circle_of_includes_ends() {
    let project = Project::of(&[("a.kq", "let A = /a/; include \"main.kq\""), ("main.kq", "")]);
    let (document, cursor) = project.at("include \"a.kq\"\ncount in A");
    assert_eq!(found(&document), [("include_cycle", "\"a.kq\"")]);
    assert_eq!(document.definition(cursor).unwrap().range, 4..5);
}

#[test]
fn each_slip_of_a_long_script_gets_its_name() {
    let lines = (0..2000).map(|n| format!("let Part_{n}_all = /a/\n"));
    let slips = (0..2000).map(|n| format!("count in Part_{n}_al\n"));
    let text = String::from_iter(lines.chain(["count in art_999_all\n".to_owned()]).chain(slips));
    let meant =
        document(&text).diagnostics().into_iter().map(|it| it.fixes[0].edits[0].text.clone());
    let names = [999].into_iter().chain(0..2000).map(|n| format!("Part_{n}_all"));
    assert!(meant.eq(names));
}
