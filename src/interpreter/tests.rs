//! Mistakes, as `kq check` finds them. What scripts mean is tested by running them.

use super::*;
use crate::budget::Cap;
use crate::diagnostic::excerpt;

fn checked(text: &str) -> Vec<Diagnostic> {
    let mut interpreter = Interpreter::default();
    for name in ["A", "B"] {
        interpreter.define(name, Language::word("a").unwrap().into());
    }
    interpreter.check(&Source::new("test", text), &Budget::default())
}

/// The code of each diagnostic, and the text under its first label.
fn reports(text: &str) -> Vec<String> {
    let report = |found: &Diagnostic| {
        let place = excerpt(found.source_text().unwrap().slice(found.labels()[0].span));
        format!("{} {place}", found.code().trim_start_matches("kq::"))
    };
    checked(text).iter().map(report).collect()
}

#[test]
fn each_mistake_is_placed_and_shown_its_fix() {
    for (text, report, fix) in [
        ("[a-z]+", "missing_slashes [a-z]+", "`/[a-z]+/`"),
        ("let A = (0 | 1)*1 over [01]", "missing_slashes (0 | 1)*1", "`/(0|1)*1/`"),
        ("minimal(a.b)", "missing_slashes a.b", "`/a.b/`"),
        ("([ab]* | 'c')", "missing_slashes [ab]", "`/[ab]/`"),
        ("univ 0110", "missing_quotes 0110", "`\"0110\"`"),
        ("accepts a.b", "missing_quotes a.b", "`\"a.b\"`"),
        ("rank ab<=3 1", "missing_quotes ab<=3", "`ab <=3`"),
        ("assert cuont 6 2 == 4", "unknown_command cuont", "`count`"),
        ("unrank 6 perfect", "missing_operand unrank 6", "`unrank 0 6 2`"),
        ("rank ab any", "missing_operand rank ab any", "`rank ab any 0`"),
        ("count 6 2 perfct", "syntax perfct", "`perfect`"),
        ("count 6 2 shortlex", "bad_modifier shortlex", "`perfect`, `paths`, `mod` and `of`"),
        ("list 6 2 take 1 take 2", "bad_modifier take 2", "remove"),
        ("count 10..3 0", "backwards_range 10..3", "`3..10`"),
        ("A{3,1}", "backwards_range {3,1}", "`{1,3}`"),
        ("count 1,000 0", "bad_number 1,000", "`1_000`"),
        ("let count = A", "reserved_word count", "`my_count`"),
        ("A = B", "syntax =", "`let A = …`"),
        ("A >= B", "syntax >=", "`B <= A`"),
        ("A; // a note.", "syntax .", "`#`"),
        ("accepts “ab”", "smart_quotes “", "`\"ab\"`"),
        ("/[a/ over [ab]", "unclosed [", "`]`"),
        ("\"a\\\"", "unclosed \"a\\\"", "escaped"),
        ("\"a\\qb\"", "bad_escape \\q", "`\\\\`"),
        ("''", "empty_letter ''", "`\"\"`"),
        ("A over [^a]", "negated_alphabet [^a]", "`over ascii`"),
        ("load(\"a\", fmt = \"x\")", "bad_load_option fmt", "format"),
        ("/(a | b)*/", "space_in_regex  ", "`[ ]`"),
        ("automaton A { p -> q : a }", "missing_start A", "`start p`"),
        ("automaton A { start p; accept dnoe; p -> done : a }", "isolated_state dnoe", "`done`"),
        ("automaton A { start idel; idle -> done : a }", "isolated_state idel", "`idle`"),
        ("A over [a, b]", "comma_in_alphabet [a, b]", "`[ab]`"),
        ("//", "empty_regex //", "`#`"),
        (":quit", "syntax :", "`quit`"),
        ("/a/ . /b/", "syntax .", "`E F`"),
        ("A.count(3)", "syntax .", "in A`"),
        ("univ 2", "syntax 2", "`esu K`"),
        ("count A 5 0", "syntax 0", "`count 6 2 in A`"),
        ("count 3.. 0", "backwards_range 3.. 0", "`any`"),
        ("list 1 0 limit 3", "syntax limit", "`take N`"),
        ("draw a.svg", "syntax .", "a.svg"),
        ("dfa A { start p }", "unknown_command dfa", "`automaton NAME"),
        ("automaton A { start p; p -> q : + }", "syntax +", "`'+'`"),
        ("count 2 /a/", "syntax /a/", "`in /a/`"),
        ("count A", "wrong_kind A", "`count 6 2 in A`"),
        ("count in 0..65535", "wrong_kind 0..65535", "`between(0, 65535)`"),
        ("A ^ 3", "missing_quotes 3", "`E{3}`"),
        ("frobnicate(A)", "unknown_name frobnicate", "`let frobnicate(x) = …`"),
        ("binomal(3, 1)", "unknown_name binomal", "`binomial`"),
        ("let f(x) = x + y", "unknown_name y", "`let y = …`"),
        ("let f(x) = x; for i in 1..2 { f(i, i) }", "bad_call f(i, i)", "`f(x)`"),
        ("near(A)", "bad_call near(A)", "`near(E, d)`"),
        ("print factorial", "bad_call factorial", "`factorial(n)`"),
        ("let f(x) = 1 if len(x) else 2", "wrong_kind len(x)", "`len(x) != 0`"),
        ("for i in 1..2 { count in [A, B] }", "wrong_kind [A, B]", "`union([A, B])`"),
        ("count in A + count in B", "wrong_kind count in B", "bracket each"),
        ("count 3 * count 4", "syntax count", "brackets"),
        ("for i in 1..2 { }; i", "unknown_name i", "`let i = …`"),
        ("for i in 3..1 { }", "backwards_range 3..1", "`1..3`"),
        ("for i in 1..3: print i", "syntax :", "braces"),
        ("if true { }\nprint 1\nelse { }", "syntax else {", "`} else {`"),
        ("break", "syntax break", "`quit`"),
        ("let n = 1; n += 1", "syntax =", "`let n = n + …`"),
        ("\"ab\"[1:]", "syntax :", "`w[1..-1]`"),
        ("let n = 1; accepts n", "ambiguous_word n", "`text(n)`"),
        (
            "machine M over [ab] { start = 0; accept(s) = true }",
            "bad_machine M",
            "`step(state, letter) = …`",
        ),
        ("machine M over [ab] { strat = 0 }", "bad_machine strat", "`start`"),
    ] {
        assert_eq!(reports(text), [report], "{text}");
        let diagnostics = checked(text);
        let help = diagnostics[0].help().unwrap_or_default();
        assert!(help.contains(fix), "{text}: {help}");
    }
}

#[test]
fn a_kind_that_depends_on_the_run_is_no_mistake() {
    for text in [
        "let x = none; for i in 1..3 { if x != none { x + 1 }; let x = i }",
        "let x = 1; for i in 1..3 { if i > 1 { count in x }; let x = A }",
        "if true { let x = 1 } else { let x = A }; x - x",
        "for i in 1..3 { if i > 1 { last }; let last = i }",
        "for f in files(\"*.kq\") { include f }; g(unseen)",
        "try len(3)",
    ] {
        assert_eq!(reports(text), [""; 0], "{text}");
    }
}

#[test]
fn deep_and_long_input_fits_a_small_stack() {
    let deep = |times: usize| {
        let (open, close) = ("(".repeat(times), ")".repeat(times));
        [
            format!("{open}A{close}"),
            format!("/{open}a{}/", ")*".repeat(times)),
            format!("{}A", "~".repeat(times)),
            format!("A{}", "*".repeat(times)),
            format!("A{}", " over ascii".repeat(times)),
            format!("{}A{close}", "reverse(".repeat(times)),
            format!("{}1{}", "[".repeat(times), "]".repeat(times)),
            format!("{}true", "not ".repeat(times)),
            format!("{}1", "1 if true else ".repeat(times)),
        ]
    };
    let check = move || {
        for text in deep(Cap::Nesting.most() as usize) {
            assert_eq!(reports(&text), [""; 0], "{}", &text[..20]);
        }
        for text in deep(Cap::Nesting.most() as usize + 1).into_iter().chain(deep(200_000)) {
            let reports = reports(&text);
            assert!(reports.len() == 1 && reports[0].starts_with("too_large"), "{reports:?}");
        }
        let long = "é\\\\".repeat(100_000);
        let name = "é".repeat(100_000);
        let ones = "1^".repeat(100_000);
        let text =
            format!("let {name} = A; \"{long}\" /{long}/ '{long}' {name} # {long}\nesu {ones}1");
        assert_eq!(reports(&text), [""; 0]);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}
