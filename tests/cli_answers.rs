//! The shape of every answer, as JSON and as text.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{Folder, kq};
use serde_json::{Value, json};

/// The words `ab`, `abab` and `b`, whose indices are 1, 2 and 0.
const THREE: &str = "/ab|abab|b/";

/// The fields of the one line that `query` prints, but for `line` and `command`.
#[track_caller]
fn fields(language: &str, query: &str) -> Value {
    let run = kq(&["--json", "-e", &format!("{language}\n{query}")]);
    let [Value::Object(line)] = &mut run.json()[..] else { panic!("{run:?}") };
    assert_eq!(line.remove("line"), Some(json!(2)), "{run:?}");
    let command = line.remove("command").unwrap();
    assert!(query.split(' ').any(|word| command == word), "{run:?}");
    line.clone().into()
}

#[track_caller]
fn text(language: &str, query: &str) -> String {
    kq(&["-e", language, "-e", query]).ok()
}

#[test]
fn a_json_line_has_its_place_and_command() {
    let run = kq(&["--json", "-e", "let A = /[ab]*/\nassert esu 1\ncount 4 2"]);
    assert_eq!(run.ok(), "{\"line\": 3, \"command\": \"count\", \"value\": \"4\"}\n");
}

#[test]
fn every_query_has_its_json_shape() {
    let cases = json!({
        "univ": {"value": {"min": "0", "max": "2"}, "min_word": "b", "max_word": "abab"},
        "univ min": {"value": "0", "witness": "b"},
        "univ max": {"value": "2", "witness": "abab"},
        "univ in /a*/": {"value": {"min": "0", "max": "infinite"}, "min_word": "", "max_word": null},
        "univ in empty over [a]": {"value": {"min": null, "max": null}, "min_word": null, "max_word": null},
        "esu 2": {"value": true, "witness": "abab"},
        "esu 3": {"value": false},
        "esu 1 in /a/ over [abc]": {"value": false, "unused": ["b", "c"]},
        "asu 0": {"value": true},
        "asu 1": {"value": false, "witness": "b", "absent": "a"},
        "shortest 1": {"value": "ab"},
        "shortest 3": {"value": null},
        "count any 1": {"value": "2"},
        "count any 1 in /a*/": {"value": "infinite"},
        "rank b any 0": {"value": "2", "member": true},
        "rank aba any 0": {"value": "1", "member": false},
        "unrank 1 any 0": {"value": "abab"},
        "list any 0": {"value": ["ab", "abab", "b"]},
        "list 3 0": {"value": []},
        "sample 2 0 take 2": {"value": ["ab", "ab"]},
        "histogram 4": {"value": ["0", "0", "1"]},
        "histogram 3": {"value": []},
        "table 1..2 0..1": {"value": [["1", "0"], ["1", "1"]]},
        "genfun 1 in /a*/": {"value": {"numerator": ["0", "1"], "denominator": ["1", "-1"]}, "formula": "(z)/(1 - z)"},
        "accepts ab": {"value": true},
        "arches abbab": {"value": "2", "arches": ["ab", "ba"], "rest": "b", "absent": "baa"},
        "/a/ == /a|bb/": {"value": false, "witness": "bb", "side": "right"},
        "/a/ != /a|bb/": {"value": true, "witness": "bb", "side": "right"},
        "/a/ <= /a|bb/": {"value": true},
        "info in minimal(/a[ab]/)": {"value": {"alphabet": ["a", "b"], "states": "3",
            "transitions": "3", "deterministic": true, "finite": true}},
    });
    for (query, expected) in cases.as_object().unwrap() {
        assert_eq!(&fields(THREE, query), expected, "{query}");
    }
}

#[test]
fn a_very_long_witness_is_given_by_its_loop() {
    let witness = &fields("/(ab)*/", "esu 10^20")["witness"];
    assert_eq!(witness["times"], "100000000000000000000");
    let parts = ["prefix", "loop", "suffix"].map(|part| witness[part].as_str().unwrap());
    assert!(!parts[1].is_empty() && parts.concat().replace("ab", "").is_empty(), "{witness}");
    assert!(text("/(ab)*/", "esu 10^20").contains("\n  times    100000000000000000000\n"));
}

#[test]
fn a_json_word_is_a_string_or_an_array_of_letters() {
    assert_eq!(fields("'on' 'x' | \"\"", "list any 0"), json!({"value": [[], ["on", "x"]]}));
    assert_eq!(fields(r#""\"\\\n\u{0}""#, "list any 0"), json!({"value": ["\"\\\n\0"]}));
}

#[test]
fn a_json_error_goes_to_standard_output() {
    let run = Folder::new().with("a.kq", "/é/; count 1 0\n/é/ Nope").kq(&["--json", "a.kq"]);
    let error = &run.json().pop().unwrap()["error"];
    assert_eq!((run.code, run.err.as_str()), (2, ""));
    assert_eq!(
        [&error["line"], &error["column"], &error["file"]],
        [&json!(2), &json!(5), &json!("a.kq")]
    );
    assert!(error["code"].as_str().unwrap().starts_with("kq::"));
    assert!(error["message"].as_str().unwrap().contains("Nope"));
    assert_eq!(kq(&["--json", "missing.kq"]).json()[0]["error"]["line"], Value::Null);
}

#[test]
fn a_json_list_that_meets_a_limit_is_still_json() {
    let run = kq(&["--json", "--timeout", "0.5", "-e", "/[ab]*/; list 60 0"]);
    let lines = run.json();
    let (error, earlier) = lines.split_last().unwrap();
    assert_eq!((run.code, &error["error"]["code"]), (3, &json!("kq::timeout")));
    assert!(
        earlier.iter().all(|list| list["incomplete"] == true && list["value"][0] == "a".repeat(60))
    );
}

#[test]
fn help_and_names_keep_the_output_json() {
    let lines = kq(&["--json", "-e", "let A = /a/; names; help count"]).json();
    assert_eq!(lines[0], json!({"command": "names", "value": ["A"]}));
    assert!(lines[1]["value"].as_str().unwrap().starts_with("count [LEN [K]]"));
}

#[test]
fn text_has_the_value_first_and_details_under_it() {
    let cases = [
        ("univ max", "2\n  witness  (ab)(ab)\n"),
        ("univ in /a*/", "min 0, max infinite\n  least  ε\n"),
        ("univ min in empty over [a]", "none\n  the language has no word\n"),
        ("esu 1 in /a/ over [ab]", "false\n  no word uses the letter b, so none is 1-universal\n"),
        ("asu 1", "false\n  witness  b\n  absent   a\n"),
        ("shortest 3", "none\n"),
        ("arches abbab", "2\n  arches  (ab)(ba)b\n  absent  baa\n"),
        ("/a/ == /a|bb/", "false\n  witness  bb\n  only the right side has it\n"),
        ("list any 0 in \"\" | \"a b\" | \"(\"", "ε\n\"(\"\n\"a b\"\n"),
        ("univ max in 'on' 'off' 'on'", "1\n  witness  ('on' 'off') 'on'\n"),
        (
            "table 9..10 0..1 in /[ab]*/",
            "length   k=0   k=1\n     9   512   510\n    10  1024  1022\n",
        ),
        (
            "genfun 1 in /[ab]*/",
            "2z^2 / ((1 - z)(1 - 2z))\n  recurrence  a(m) = 3 a(m-1) - 2 a(m-2) for m >= 3\n  formula     (2*z^2)/(1 - 3*z + 2*z^2)\n",
        ),
    ];
    for (query, expected) in cases {
        assert_eq!(text(THREE, query), expected, "{query}");
    }
}

#[test]
fn a_histogram_is_a_bar_chart() {
    let expected = [
        "2, 10, 4".to_owned(),
        "  index  count   share".to_owned(),
        format!("      0      2   12.5%  {}", "█".repeat(6)),
        format!("      1     10   62.5%  {}", "█".repeat(30)),
        format!("      2      4   25.0%  {}", "█".repeat(12)),
        "  mean index 1.125".to_owned(),
    ];
    assert_eq!(text("/[ab]*/", "histogram 4").lines().collect::<Vec<_>>(), expected);
}
