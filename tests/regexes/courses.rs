//! The spellings of `textbook` that could also be letters.

use crate::{error, run};

#[track_caller]
fn codes(expression: &str, over: &str, language: &str) -> Vec<&'static str> {
    let warnings = run(&format!("assert textbook({expression:?}) {over} == {language}"));
    warnings.iter().map(|warning| warning.code()).collect()
}

#[test]
fn what_an_alphabet_lacks_is_a_sign() {
    for (expression, language) in [
        ("0 U 1U00", "/0|1|00/"),
        ("(0 + eps)(1 + $)(epsilon + lambda)", "/0?1?/"),
        ("0φ + Ø + {} + 1", "/1/"),
        ("Σ*1Σ", "/[01]*1[01]/"),
        ("0⁺1^+0^*1^{*}", "/00*11*0*1*/"),
        ("{0,11}*{1}", "/(0|11)*1/"),
        ("Σ³0^2.1^{10}1?", "/[01]{3}001{10}1?/"),
        ("0⁺*", "/0*/"),
        (r"$\left(0 \cup \epsilon\right)^{\ast} \cdot \Sigma \cup \emptyset$", "/0*[01]/"),
    ] {
        assert_eq!(codes(expression, "over [01]", language), [""; 0], "{expression}");
    }
    run(r#"assert textbook("Σ*") over {go, stop} == ('go' | 'stop')*"#);
    run(r#"let Key = /[01]*1/ over [01]; assert textbook("Σ^*1") == Key"#);
    assert_eq!(error(r#"textbook("0^21") over [01]"#).code(), "kq::unknown_letter");
    assert_eq!(error(r#"textbook("AUG") over [ACGT]"#).code(), "kq::unknown_letter");
    assert_eq!(error(r#"textbook("0²*") over [01]"#).code(), "kq::regex_syntax");
}

#[test]
fn what_it_has_is_a_letter() {
    assert_eq!(codes("aUb + $", r#"over "abU$""#, r#""aUb" | "$""#), [""; 0]);
    assert_eq!(codes("{a,b}", r#"over "ab{,}""#, r#""{a,b}""#), [""; 0]);
    assert_eq!(codes("a + eps", "over [a-z]", "/a|eps/"), ["kq::textbook_letter"]);
    assert_eq!(codes("a U b", "over ascii", "/aUb/"), ["kq::textbook_letter"]);
}

#[test]
fn without_one_the_place_decides_and_a_warning_says_how() {
    for (expression, language) in [
        ("a U b", "/a|b/"),
        ("(0U1)*", "/[01]*/"),
        ("a + eps", "/a?/"),
        ("(a+$)b", "/a?b/"),
        ("a + φ", "/a/"),
    ] {
        assert_eq!(codes(expression, "", language), ["kq::textbook_sign"], "{expression}");
    }
    for (expression, language) in
        [("a*$", r"/a*\$/"), ("A U G", "/AUG/"), ("φ + ψ", "/φ|ψ/"), ("Σa", "/Σa/")]
    {
        assert_eq!(codes(expression, "", language), ["kq::textbook_letter"], "{expression}");
    }
    for (expression, language) in [
        ("AUG(A+C+G+U)*", "/AUG[ACGU]*/"),
        ("steps", "/steps/"),
        ("a^+", "/a+/"),
        (r"a \cup \epsilon", "/a?/"),
    ] {
        assert_eq!(codes(expression, "", language), [""; 0], "{expression}");
    }
}
