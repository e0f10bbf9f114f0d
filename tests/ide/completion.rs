//! What is offered, and the forms that are shown meanwhile.

use super::{Project, at, document};
use kq::Session;
use kq::ide::{CompletionKind, Document};

const NAMES: &str = "let Pair = /ab/; let width = 3; let twice(x) = 2 * x\n";

fn labels((document, cursor): (Document, usize)) -> String {
    Vec::from_iter(document.complete(cursor).items.into_iter().map(|item| item.label)).join(" ")
}

fn check(cases: &[(&str, &str)]) {
    for (typed, offered) in cases {
        assert_eq!(labels(at(&format!("{NAMES}{typed}"))), *offered, "{typed}");
    }
}

#[test]
fn a_word_is_offered_where_it_may_stand() {
    check(&[
        ("/a/; hist", "histogram"),
        ("assert not esu‸ 2", "esu"),
        ("let n = short", "shortest"),
        ("count 6 2 p", "paths perfect"),
        ("count 6 2 paths p", "perfect"),
        ("list 6 2 p", "perfect"),
        ("count a", "any"),
        ("esu 2 ", "in of"),
        ("esu ", "twice width"),
        ("count bino", "binomial"),
        ("count 6 2 in Pai", "Pair"),
        ("count 6 2 of ", "Pair ascii bytes twice unicode width"),
        ("univ m", "max min"),
        ("regex ", "in textbook"),
        ("draw \"a.svg\" ta", "table"),
        ("draw \"a.svg\" table 4 m", "mod"),
        ("save \"a.jff\" ", "in"),
        ("let A = (\nminim", "minimal"),
        ("/a/ ov", "over"),
        ("/a/i over uni", "unicode union universal"),
        ("print occ", "occurs"),
        ("load(\"a\", ", "epsilon format"),
        ("load(\"a\", format = \"at", "att att-acceptor"),
        ("for size ", "in"),
        ("if true { } el", "else"),
        ("el", ""),
        ("machine M ", "over"),
        ("machine M {\n  start = 0\n  a", "accept"),
        ("help regex", "regex regexes"),
    ]);
}

#[test]
fn nothing_is_offered_where_any_text_may_stand() {
    for typed in [
        "# cou",
        "\"cou",
        "/cou",
        "/a/i",
        "for ",
        "let g(wi",
        "accepts ab",
        "automaton A { p -> p : ",
    ] {
        check(&[(typed, "")]);
    }
}

#[test]
fn a_name_is_offered_within_its_scope() {
    check(&[
        ("let f(wide) = 2 * wid", "wide width"),
        ("let f(wide) = 2\nwid", "width"),
        ("for wide in 1..3 { count wid", "wide width"),
        ("for wide in 1..3 { }\nwid", "width"),
        ("for i in 1..3 { let wide = i }\nwid", "wide width"),
        ("print [wid‸ for wide in 1..3]", "wide width"),
        ("print [1 for wide in 1..3 if wid", "wide width"),
        ("machine M(wide) {\n  step(widest, c) = wid", "wide widest width"),
        ("print wid‸\nlet wide = 1", "width"),
        ("let wide = wid", "width"),
        ("let wide(n) = wid", "wide width"),
        ("automaton A { start even; even -> e‸ : a; edge -> even : b }", "edge even"),
    ]);
}

#[test]
fn errors_elsewhere_hide_no_name() {
    check(&[
        ("let wide = (1 +\nlet other = /a(/\ncount wid", "wide width"),
        ("for wide in { print wid", "wide width"),
        ("print /a(/, [1 for wide in 1..3 if wid", "wide width"),
    ]);
}

#[test]
fn names_and_paths_come_from_the_files_around() {
    let project = Project::of(&[
        ("lib/all.kq", "include \"more.kq\"\n# All words.\nlet Whole = /[ab]*/"),
        ("lib/more.kq", "let Whose(n) = /a/{n}"),
        ("lib/.hidden", ""),
    ]);
    assert_eq!(labels(project.at("include \"l")), "lib/");
    assert_eq!(labels(project.at("load(\"lib/")), "all.kq more.kq");
    assert_eq!(labels(project.at("Wh‸\ninclude \"lib/all.kq\"")), "");
    let (document, cursor) = project.at("include \"lib/all.kq\"\ncount 3 in Wh");
    let [whole, whose] = &document.complete(cursor).items[..] else { panic!() };
    assert_eq!((&*whole.label, &*whole.documentation), ("Whole", "All words."));
    assert_eq!(
        (whose.kind, &*whose.detail, whose.sequel),
        (CompletionKind::Function, "Whose(n)", "(")
    );
}

#[test]
fn the_names_of_a_session_are_known() {
    let mut session = Session::new();
    session.run(NAMES).unwrap();
    let after = |text: &str| (document(text).after(&session), text.len());
    assert_eq!(labels(after("count wi")), "width");
    assert_eq!(after("twice(").0.hint(6).as_deref(), Some("x)"));
    assert_eq!(after("count width in Pair").0.diagnostics(), []);
}

#[test]
fn a_signature_marks_the_part_at_the_cursor() {
    let shown = |typed: &str| {
        let (document, cursor) = at(&format!("{NAMES}{typed}"));
        let Some(signature) = document.signature(cursor) else { return String::new() };
        let mut label = signature.label.clone();
        if let Some(part) = signature.active.map(|place| signature.parameters[place].clone()) {
            label.insert(part.end, '›');
            label.insert(part.start, '‹');
        }
        label
    };
    assert_eq!(shown("near("), "near(‹E›, d)");
    assert_eq!(shown("near(minimal(Pair), ‸)"), "near(E, ‹d›)");
    assert_eq!(shown("near(Pair, twice([1, 2]["), "twice(‹x›)");
    assert_eq!(shown("occurs(/a/, "), "occurs(Letters, ‹times›)");
    assert_eq!(shown("assert esu "), "esu ‹K› [of Σ] [in EXPR]");
    assert_eq!(shown("esu 2 in (Pair | "), "esu K [of Σ] [‹in EXPR›]");
    for none in ["near(Pair, 1) ", "let g(", "nowhere(", "assert esu 2 and "] {
        assert_eq!(shown(none), "", "{none}");
    }
}

#[test]
fn a_hint_shrinks_as_arguments_are_typed() {
    let hint = |typed: &str| document(typed).hint(typed.len()).unwrap_or_default();
    assert_eq!(hint("esu"), " K [of Σ] [in EXPR]");
    assert_eq!(hint("/a/; assert not esu "), "K [of Σ] [in EXPR]");
    assert_eq!(hint("count <= 10^9 + 7 "), "[K] [perfect] [paths] [mod N] [of Σ] [in EXPR]");
    assert_eq!(hint("count 6 2 paths "), "[perfect] [mod N] [of Σ] [in EXPR]");
    assert_eq!(hint("count 6 2 mod "), "N");
    assert_eq!(hint("accepts 'on' 'off' "), "[in EXPR]");
    assert_eq!(hint("draw \"a.svg\" histogram "), "M [paths] [of Σ] [in EXPR]");
    assert_eq!(hint("let "), "NAME = EXPR");
    assert_eq!(hint("for n in 1..3 { print [esu "), "K [of Σ] [in EXPR]");
    assert_eq!(hint("near("), "E, d)");
    assert_eq!(hint("window(3, minimal(A),"), " times)");
    let none = "count 6|count 6 2 in |assert count 6 2 == |cou|univ A |/count |names|draw \"a\" in";
    none.split('|').for_each(|typed| assert_eq!(hint(typed), "", "{typed}"));
}
