//! Following a help gives what was meant: each rewrite that one shows is taken from it and run.

use crate::{Diagnostic, assert_words, run};
use kq::Session;

/// The error of a script, or else its first warning.
#[track_caller]
fn complaint(script: &str) -> Diagnostic {
    let mut session = Session::new();
    let error = session.run(script).err();
    error.or(session.warnings().first().cloned()).expect(script)
}

/// What the help has between ticks.
#[track_caller]
fn snippets(script: &str) -> Vec<String> {
    let complaint = complaint(script);
    complaint.help().expect(script).split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

/// Each case is a script, the place of a snippet in its help, and a script with `§` for that
/// snippet, which must run with no warning.
#[test]
fn a_rewrite_of_the_users_text_means_what_was_meant() {
    let cases = [
        ("/(0+1)*1/", 0, "assert § == /[01]*1/"),
        ("/(a + b)*/", 0, "assert § == /[ab]*/"),
        ("/^(a + b){2}c+/", 0, "assert § == /[ab]{2}c+/"),
        ("/(a+b)*/", 1, "assert /(a§b)*/ == /(aa*b)*/"),
        ("/a*+b*/", 0, "assert § == /a*|b*/"),
        ("/(a+b)*/i", 0, "assert §i == /[abAB]*/"),
        ("/(a+λ){2}/", 0, "assert § == /a?a?/"),
        ("/^https?://[a-z]+$/", 0, r#"assert accepts "http://a" in §"#),
        (r"^(?=.*\d)(?!0)[a\d]{2}(?<=a)$", 0, "assert § == /[1-9]a/"),
        (r"/$\d/", 0, r#"assert accepts "$5" in /§\d/"#),
        (r"/a$\nb/", 1, r#"assert /a§\nb/ == "a\nb""#),
        ("/a$?b/", 0, r#"assert /a§b/ == "ab""#),
        ("/(a|b)^*/", 5, "assert /§/ == /a*/"),
        ("/[:digit:]+/", 0, r"assert /§/ == /\d/"),
        (r"/[\uD800-\uDBFF]/", 1, "assert count in /§/ == 2^20"),
        (r"/\uD83D[\uDE00-\uDE4F]/", 3, "assert count in /§/ == 80"),
        (r#""\d+""#, 6, "assert count 2 in § == 100"),
        (r"/a|b/ \ /b/", 0, "assert /a|b/ § /b/ == /a/"),
        ("/a*/; count <3", 1, "assert count § in /a*/ == 10"),
        ("/a*/; count 3,10", 4, "assert count § in /a*/ == 8"),
        ("/a\nb/", 1, "assert /§a\nb/ == /ab/"),
        (r#"textbook("a+Ø")"#, 0, r#"assert textbook("a+§") == /a/"#),
        ("/a++/i", 1, "assert /§/ == /[a-z]+/"),
        ("/a*b/; list", 0, "list take 2 § in /a*b/"),
        ("/a*/; sample", 1, "sample § in /a*/"),
        ("/a/ >= /a|b/", 0, "assert not §"),
        ("/a/ & /b/ ∪ /c/", 0, "assert /a/ § /c/ == /a|c/"),
        ("/a*/; rank aa any", 0, "assert § in /a*/ == 2"),
        ("/ab*/; assert esu 1 == 3", 0, "/ab*/; §"),
        ("(a+b)*abb", 0, "assert § == /[ab]*abb/"),
        ("(0+1)*", 0, "assert § == /[01]*/"),
        ("(a|b)*abb", 0, "assert § == /[ab]*abb/"),
        ("[ab]*abb", 0, "assert § == /[ab]*abb/"),
        (r#""a" + "b""#, 0, r#"assert "a" § "b" == /a|b/"#),
        ("/(?i)[э-я]/", 0, "assert /(?i)§/ == /[э-яЭ-Я]/"),
        ("/é/i", 1, "assert /§é/i == /é|É/"),
        ("/é/i", 2, "assert /§é/i == /é/"),
        ("/./ over bytes", 0, "assert count 1 0 in /§./ over bytes == 255"),
        ("/./ over bytes", 1, "assert count 1 0 in /§./ over bytes == 256"),
        ("/a | b/", 1, "assert /a§|b/ == \"a \" | \"b\""),
        ("//etc/.*/", 0, r#"assert accepts "/etc/x" in § over ascii"#),
        ("/usr/bin/", 0, r#"assert § == "usr/bin""#),
        ("/a/b/c/", 0, r#"assert § == "a/b/c""#),
        ("count 9 0 in /https?://[a/]/i; /a/", 0, r#"assert accepts "HTTP:///" in §"#),
        ("/^\\w+/\\w+$/ over ascii", 0, r#"assert accepts "a/b" in §"#),
        ("/[z-x]/", 0, "assert /[§]/ == /x|y|z/"),
        ("/[a-Z]/", 0, "assert /[§]/ == /[[:alpha:]]/"),
        ("/[_-.]/", 0, r"assert /[§]/ == /_|-|\./"),
        ("/a{3,2}/", 0, "assert /a§/ == /aaa?/"),
        ("/*a/", 0, "assert accepts ba in /§a/ over ascii"),
        ("/*a/", 1, r#"assert /§a/ == "*a""#),
        ("/(a/", 1, r#"assert /§a/ == "(a""#),
        ("/[^]/", 2, "assert count 1 0 in /§/ over bytes == 256"),
        (r"/(a)\12/", 0, r#"assert /a§/ == "a\n""#),
        (r"/(a)\12/", 1, r#"assert /(a)§/ == "aa2""#),
        (r"/[a\Z]/", 1, r"assert /b§/ == /ba?/"),
        (r"/(a+)-\1/", 0, "assert count any 0 in /§/ == 1110"),
        (r"/\h/", 1, r#"assert accepts "\u{a0}" in /§/; assert not accepts "\n" in /§|\n\n/"#),
        (r"/\R/", 0, r#"assert accepts "\u{d}\n" in /§/; assert not accepts "\u{d}\n" in /§\n/"#),
        (r"/\N/", 1, "assert count 1 0 in /§/ over bytes == 255"),
        (r"/\p{InGreek}/", 0, "assert count 1 0 in /§/ == 144"),
        (r"/\ud83d/", 0, r#"assert /§/ == "😀""#),
        ("/(?^)a/", 1, "assert /(?i)§a/ == /a/"),
        (r#"textbook("a?")"#, 0, r#"assert textbook("§") == /a/"#),
        (r#"textbook("a?")"#, 1, r#"assert textbook("§") == /a?/"#),
        (r#"textbook("a+")"#, 3, r#"assert textbook("§") == /a+/"#),
        ("/a.b/", 0, "assert count any 0 in § == 95"),
        ("/[^a]é/", 0, "assert count any 0 in § == 95"),
        (r"/(?a)\S\s/", 0, "assert count any 0 in § == 94 * 6"),
        ("containing(/a/)", 0, "assert count 1 0 in § == 1"),
        (r#"/x*y*/ over "x""#, 1, "assert § == /x*/; assert univ max in § == infinite"),
        (r#"/x*y*/ over "x""#, 2, "assert esu 2 § in /x*y*/"),
        ("('go' | 'x')* | 'y' over {go}", 1, "assert § == 'go'*"),
        (
            "automaton D { start p; accept p; p -> p : 0; p -> q : 1 }; ~D",
            0,
            "automaton D { start p; accept p; p -> p : 0; p -> q : 1 }; assert § == /0*1[01]*/",
        ),
        ("~/ab/", 0, "assert count 2 0 in § == 3"),
        ("~/é-/", 0, "assert accepts \"-é\" in §"),
        ("~'open'", 0, "assert count 2 0 in § == 1"),
        ("/é/ over ascii", 0, "assert count 1 0 in /é|[ -~]/ § == 96"),
        (r"/\n/ over ascii", 0, r"assert count 1 0 in /\n|[ -~]/ § == 96"),
        ("/c/ over \"ba\"", 0, "assert unrank 0 1 0 in /[abc]/ § == \"b\""),
        ("'open' over [ -9]", 0, "assert count 1 0 in 'open' | /[ -9]/ § == 27"),
        ("/[a-zà-ÿ]/ over ascii", 0, "assert count 1 0 in /[a-zà-ÿ]/ § == 58"),
        ("(/a/ over [a-z]) (/0/ over [0-9])", 0, "assert count 1 0 in /[a-z0-9]/ § == 36"),
        ("/a/ over [a, b]", 0, "assert count 1 0 in /./ over § == 2"),
        ("/a/; accepts a-b", 0, "assert accepts § in /a-b/"),
        ("/a-b/; accepts “a-b”", 0, "assert accepts § in /a-b/"),
        ("/a/; count 9..1 0", 0, "assert count § 0 in /a/ == 1"),
        ("let A = /a/; count 1 0 A", 0, "let A = /a/; /b+/; assert count 2 0 § == 0"),
        ("/a/; count 1 0 /b/", 0, "/a+/; assert count 2 0 § == 0"),
        ("/a/; count 1 1 perfet", 0, "assert count 2 1 § in /a*/ == 0"),
        ("/[ab]/; sample 1 0 take 2 unique", 0, "sample 1 0 take 2 § in /[ab]/"),
        ("/a/; cuont 1 0", 0, "assert § 1 0 in /a/ == 1"),
    ];
    for (script, place, fixed) in cases {
        let snippets = snippets(script);
        let snippet = snippets.get(place).unwrap_or_else(|| panic!("{script}: {snippets:?}"));
        let warnings = run(&fixed.replace('§', snippet));
        assert!(warnings.is_empty(), "{script}: {snippet}: {warnings:?}");
    }
}

/// These helps show a pattern that kq lacks or reads otherwise, and then one with the same words.
#[test]
fn a_rewrite_of_an_example_has_the_words_that_a_peer_gives_the_example() {
    let words = crate::words_up_to(3, "abex<>");
    for script in [
        "/a++/",
        "/(?>a)/",
        "/(a)(?(1)b)/",
        r"/(?=(a))\1/",
        "/[a&&b]/",
        "/[a&&[b]]/",
        "/[[a]b]/",
        "/[a-c-[b]]/",
    ] {
        let [foreign, own, ..] =
            &snippets(script).into_iter().filter(|s| s.len() > 1).collect::<Vec<_>>()[..]
        else {
            panic!("{script}")
        };
        for after in ["", "[ab]?"] {
            let peer = fancy_regex::Regex::new(&format!(r"\A(?:{foreign}){after}\z")).unwrap();
            let matched =
                words.iter().map(String::as_str).filter(|word| peer.is_match(word).unwrap());
            assert_words(&format!("/(?:{own}){after}/ & /.{{0,3}}/ over \"abex<>\""), matched);
        }
    }
}

#[test]
fn an_unknown_modifier_is_not_taken_for_a_language() {
    let snippets = snippets("/a/; count 1 0 quickly");
    assert!(
        snippets.contains(&"perfect".to_owned()) && !snippets.contains(&"in quickly".to_owned())
    );
    assert_eq!(complaint("regex in /a/ take 2").help(), Some("`regex` takes no modifier"));
}

#[test]
fn a_comment_of_another_language_is_still_told_from_a_path() {
    for script in ["// a note", "//note", "/a/; // see a/b/ first"] {
        assert_eq!(snippets(script)[0], "#", "{script}");
    }
}
