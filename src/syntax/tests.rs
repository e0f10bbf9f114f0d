//! What scripts mean is tested by running them. These tests are about where the text is cut.

use super::ast::{ExprKind, StatementKind};
use super::*;

fn parsed(text: &str) -> (Arc<Source>, Parsed) {
    let source = Source::new("test", text);
    let parsed = parse(&source, &Vec::new(), &Budget::default());
    (source, parsed)
}

fn is_incomplete(text: &str) -> bool {
    super::is_incomplete(&Source::new("", text), &Vec::new(), &Budget::default())
}

fn statements(text: &str) -> Vec<String> {
    let (source, parsed) = parsed(text);
    assert!(parsed.diagnostics.is_empty(), "{text}: {:?}", parsed.diagnostics);
    parsed.statements.iter().map(|statement| source.slice(statement.span).to_owned()).collect()
}

/// The code of each diagnostic, and the text under its first label.
fn reports(text: &str) -> Vec<String> {
    let (source, parsed) = parsed(text);
    let report = |diagnostic: &Diagnostic| {
        let place = crate::diagnostic::excerpt(source.slice(diagnostic.labels()[0].span));
        format!("{} {place}", diagnostic.code().trim_start_matches("kq::"))
    };
    parsed.diagnostics.iter().map(report).collect()
}

#[test]
fn a_line_goes_on_only_where_something_is_open() {
    for whole in [
        "(A\n  B)",
        "A |  # why\n\n B",
        "let A =\n B over\n {a,\n count,\n list\n}",
        "count 6 2 in\n A",
        "esu 10^9+\n7",
        "assert count 1 1 ==\n 0",
        "[1,\n count 3,\n 2]",
        "let f(x) =\n 1 if x else\n 2",
        "print 1,\n 2 *\n 3",
        "assert count 1 ==\n count 2 and\n true",
        "automaton A\n{\n start count\n count -> start : in\n}",
    ] {
        assert_eq!(statements(whole), [whole]);
        for (cut, _) in whole.match_indices('\n') {
            assert!(is_incomplete(&whole[..cut]), "{:?}", &whole[..cut]);
        }
        assert!(!is_incomplete(whole));
    }
    assert_eq!(statements("#!/bin/kq\nA*\nB+\n\n;C{2};\u{a0}D\t"), ["A*", "B+", "C{2}", "D"]);
}

#[test]
fn input_that_is_already_wrong_does_not_go_on() {
    for text in ["", "count 6", "\"a", "/a(", "(A ]", "A*", "(0+1)*", "A)", "(A\ncount 6 2"] {
        assert!(!is_incomplete(text), "{text}");
    }
    for text in [
        "automaton A {\n p -> q",
        "for x in xs",
        "if a {\n b c +* =",
        "if a { } else",
        "machine M {\nstart = 0",
        "print 2\t* # twice",
    ] {
        assert!(is_incomplete(text), "{text}");
    }
}

#[test]
fn a_regex_goes_on_only_where_its_line_breaks_are_ignored() {
    let whole = "let A = /(?x) a+ # one; or [ more\n\ncount (b |\n c)\n/i";
    assert_eq!(statements(whole), [whole]);
    assert!(whole.match_indices('\n').all(|(cut, _)| is_incomplete(&whole[..=cut])));
    for text in [whole, "/a", "/(?x:a)", "/(?x)[a", "/(?x)(?-x)"] {
        assert!(!is_incomplete(&format!("{text}\n")), "{text}");
    }
}

#[test]
fn a_long_block_keeps_each_edge_with_its_line() {
    let line = |n: usize| format!("q{n} -> 'q{}' : {}\n", n + 1, ["a", "a b", "a, b c"][n % 3]);
    let lines: String = (0..200).map(line).collect();
    let text = format!("automaton A {{ start q0\n{lines}accept q200 }}");
    let StatementKind::Automaton { sketch, .. } = parsed(&text).1.statements.remove(0).value else {
        panic!("no automaton")
    };
    let written = (0..200).flat_map(|n| (0..=n % 3).map(move |letter| (n, n + 1, letter)));
    assert!(
        sketch.edges.iter().map(|edge| (edge.source.0, edge.target.0, edge.reading)).eq(written)
    );
}

#[test]
fn one_error_hides_no_other() {
    let text = "let A = (B\nunrank 6\nautomaton C {\n p q\n p -> q\n start p\nlet D = A over {a, b\nesu /a/";
    let expected = [
        "unclosed (",
        "missing_operand unrank 6",
        "unclosed {",
        "syntax q",
        "syntax q",
        "unclosed {",
        "syntax /a/",
    ];
    assert_eq!(reports(text), expected);
    let names =
        parsed(text).1.statements.into_iter().filter_map(|statement| match statement.value {
            StatementKind::Broken(broken) => broken.name.map(|name| name.value),
            other => panic!("{other:?}"),
        });
    assert_eq!(names.collect::<Vec<_>>(), ["A", "C", "D"]);
}

#[test]
fn only_reserved_words_cannot_be_names() {
    use keywords::*;
    for word in all().filter(|word| is_reserved(word)) {
        assert_eq!(reports(&format!("let {word} = A")), [format!("reserved_word {word}")]);
        assert_eq!(statements(&format!("accepts {word}")).len(), 1);
    }
    for word in [
        &["any", "ascii", "none", "true", "for", "it", "start"][..],
        &["near", "accept", "format", "epsilon", "counté", "Σ_1"],
    ]
    .concat()
    {
        assert_eq!(statements(&format!("let {word} = A; count any 0 in {word}")).len(), 2);
    }
}

#[test]
fn a_long_union_is_one_node() {
    let words: Vec<String> = (0..20_000).map(|word| format!("\"{word}\"")).collect();
    let union = parsed(&words.join(" |\n")).1.statements.remove(0).value;
    let StatementKind::Value(ast::Expr { kind: ExprKind::Run(pieces), .. }) = union else {
        panic!("not a run");
    };
    assert_eq!(pieces.len(), 2 * words.len() - 1);
}

#[test]
fn parsing_stops_once_at_a_limit_of_the_budget() {
    let block = format!("automaton A {{ start p\n{}}}", "p -> q : a\n".repeat(50_000));
    for text in ["univ\n".repeat(50_000), format!("/{}/", "a".repeat(50_000)), block] {
        let budget = Budget { memory: 100_000, ..Budget::default() };
        let diagnostics =
            parse(&Source::new("test", text + "\ncount"), &Vec::new(), &budget).diagnostics;
        assert_eq!(diagnostics.iter().map(Diagnostic::code).collect::<Vec<_>>(), ["kq::memory"]);
    }
}

fn kinds(text: &str) -> Vec<TokenKind> {
    tokens(&Source::new("", text), &Vec::new()).into_iter().map(|(kind, _)| kind).collect()
}

#[test]
fn tokens_follow_the_modes() {
    use TokenKind::*;
    let text = "rank count any 2 paths in (/[/]/ |\n A) # c\nautomaton any { start in }; @ \"a";
    let first = [Query, Text, Keyword, Number, Modifier, Keyword, Bracket, Regex, Operator];
    let second = [Variable, Bracket, Comment];
    let third = [Keyword, Keyword, Bracket, Keyword, State, Bracket, Operator, Invalid, Text];
    assert_eq!(kinds(text), [&first[..], &second, &third].concat());
}

#[test]
fn a_slash_divides_or_starts_a_regex_by_what_is_before_it() {
    let has_regex = |text: &str| {
        let script = format!("let n = 1; let A = /a/; let f(x) = {text}");
        kinds(&script).iter().filter(|&&kind| kind == TokenKind::Regex).count() > 1
    };
    for text in [
        "A/2/",
        "(A | x)/2/",
        "x /a/",
        "x* /a/",
        "minimal(x)/a/",
        "f(x) /a/",
        "A{n}/a/",
        "(shortest)/a/",
    ] {
        assert!(has_regex(text), "{text}");
    }
    for text in [
        "n /2/3",
        "x/2/3",
        "x / 2 / 3",
        "(n + x) /2/3",
        "len(A) /2/3",
        "(count in A) /2/3",
        "[A/2/3 for A in x]",
    ] {
        assert!(!has_regex(text), "{text}");
    }
}

#[test]
fn a_regex_without_slashes_may_contain_them() {
    let regex =
        |text| parse_regex(&Source::new("test", text), Notation::Regex, "", &Budget::default());
    let (tree, warnings) = regex("a/\n| b").unwrap();
    assert!(matches!(tree.value, ast::RegexKind::Union(parts) if parts.len() == 2));
    assert_eq!(warnings[0].position(), Some((2, 2)));
    for (text, code) in
        [("a[b", "kq::unclosed"), ("a[b-", "kq::unclosed"), ("a\\", "kq::bad_escape")]
    {
        assert_eq!(regex(text).unwrap_err().code(), code);
    }
}
