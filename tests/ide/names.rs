//! Definitions, references, the outline and the colours.

use super::{Project, at, document, unmarked};
use kq::ide::{File, SymbolKind};

/// `‹` and `›` are around each reference of the name at the cursor, and `«` and `»` around those that
/// define it.
fn check_references(marked: &str) {
    let (document, cursor) = at(&marked.replace(['‹', '›', '«', '»'], ""));
    let mut shown = document.text().to_owned();
    for reference in document.references(cursor).iter().rev() {
        let [open, close] = if reference.is_definition { ['«', '»'] } else { ['‹', '›'] };
        shown.insert(reference.location.range.end, close);
        shown.insert(reference.location.range.start, open);
    }
    assert_eq!(shown, unmarked(marked).0);
}

#[test]
fn references_follow_the_scopes() {
    [
        "let «A‸» = /a/; count in ‹A› | ‹A›{2} # A",
        "let «n» = 1; let n = ‹n‸› + 1; print n",
        "let «n» = 0; for i in 1..3 { let «n» = ‹n› + i }; print ‹n‸›",
        "if true { let «n» = 1 } else { let «n» = 2 }; print ‹n‸›",
        "let x = 1; let f(«x») = ‹x‸› + sum([x for x in 1..‹x›]); print x",
        "let «f»(n) = 1 if n == 0 else ‹f‸›(n - 1); print ‹f›(3)",
        "for «w‸» in [\"a\"] { accepts ‹w› in /w/; print \"w\" }; accepts w",
        "let «k‸» = 2; count ‹k›..‹k›+1 ‹k› mod ‹k› in /a/{‹k›} over text(‹k›)",
        "machine M(«n‸») { start = ‹n›; step(n, c) = n; accept(s) = s == ‹n› }",
        "automaton A { start «p‸»; ‹p› -> ‹'p'› : p }; automaton B { start p }",
        "print ‹len‸›([1]), ‹len›(\"a\"); let len = 1; print len",
        "let «A» = /a/; let B = (‹A› | |\nlet C = ‹A‸› &",
    ]
    .into_iter()
    .for_each(check_references);
}

#[test]
fn a_definition_is_found_across_includes() {
    let inner = "\u{feff}# 𝔸\r\nlet e\u{301} = 1; let Deep = /a/\r\n";
    let project =
        Project::of(&[("lib/a.kq", "include \"b.kq\"\nlet A = Deep"), ("lib/b.kq", inner)]);
    let (document, cursor) = project.at("include \"lib/a.kq\"\ncount in De‸ep");
    let place = document.definition(cursor).unwrap();
    assert!(matches!(&place.file, File::Path(path) if path.ends_with("lib/b.kq")));
    assert_eq!((&inner[place.range], place.start.line, place.start.column), ("Deep", 1, 16));
    assert_eq!(document.references(cursor).len(), 3);

    let file = document.definition("include \"l".len()).unwrap().file;
    assert!(matches!(file, File::Path(path) if path.ends_with("lib/a.kq")));
}

#[test]
fn a_definition_is_found_in_the_standard_library() {
    let (document, cursor) = at("occ‸urs(/a/, 2)");
    let place = document.definition(cursor).unwrap();
    let File::Library { name, text } = place.file else { panic!("{place:?}") };
    assert_eq!(name, "stdlib/constraints.kq");
    assert!(text[..place.range.end].ends_with("let occurs"));
    assert_eq!(at("len([1])").0.definition(0), None);
}

#[test]
fn the_outline_has_each_definition_even_a_broken_one() {
    let text = "let A = /a/\nlet f(x, y) = (\nlet n = 3\nautomaton B { start p }\n\
                for i in 1..2 { machine M {\n start = 0\n accept(s) = true\n} }";
    let symbols = document(text).symbols();
    let outline =
        symbols.iter().map(|it| (&text[it.name_range.clone()], it.kind, it.children.len()));
    use SymbolKind::*;
    let expected = [
        ("A", Language, 0),
        ("f", Function, 0),
        ("n", Value, 0),
        ("B", Automaton, 0),
        ("M", Machine, 2),
    ];
    assert_eq!(Vec::from_iter(outline), expected);
    assert_eq!(
        (&*symbols[1].detail, &text[symbols[3].range.clone()]),
        ("f(x, y)", "automaton B { start p }")
    );
}

#[test]
fn a_colour_says_what_a_word_is_in_its_place() {
    let kinds = |text: &str| {
        let tokens = document(text).tokens().into_iter();
        Vec::from_iter(tokens.map(|token| token.kind.name())).join(" ")
    };
    assert_eq!(kinds("count 3 paths # all"), "query number modifier comment");
    assert_eq!(kinds("let wait = 1; wait"), "keyword variable operator number operator variable");
    assert_eq!(
        kinds("let f(x) = x"),
        "keyword function bracket parameter bracket operator parameter"
    );
    assert_eq!(kinds("accepts ab; true"), "query text operator constant");
    assert_eq!(
        kinds("automaton A { p -> q : a }"),
        "keyword variable bracket state operator state operator text bracket"
    );
    assert_eq!(
        kinds(r"/(a|\.)[bc]*/"),
        "regex regex-group regex regex-operator regex-escape regex-group regex-class regex-operator regex"
    );
    assert_eq!(kinds("6 / 2 ¤"), "number operator number invalid");
}
