//! Where engines read a pattern in different ways, there is a warning that shows each meaning.

use crate::run;

const DIFFER: &str = "kq::dialects_differ";

/// A script, and for some snippets of its help a script with `§` for that snippet.
type Case = (&'static str, &'static [(usize, &'static str)]);

const CASES: &[Case] = &[
    (
        "/[^]x[y]/ over [xyz]",
        &[(0, r#"assert /[§]/ == "]""#), (2, "assert /§x[y]/ over [xyz] == /[xyz]xy/")],
    ),
    ("/x[]|[y]/", &[(4, "assert /x§|[y]/ == /y/")]),
    (r"/\p{Upper}/u", &[(0, "assert count in /§/u == 26"), (1, r#"assert accepts "É" in /§/u"#)]),
    (r"/\P{Alpha}/ over bytes", &[(1, r#"assert not accepts "é" in /§/ over bytes"#)]),
    ("containing(/x/y) over [xz]", &[]),
    (r"/\v/", &[(0, "assert count in /§/ == 1"), (1, "assert count in /§/ == 7")]),
    (r"/\0101/", &[(0, r#"assert /§/ == "\u{8}1""#), (1, "assert /§/ == /A/")]),
    (
        r"/\s/ over unicode",
        &[
            (0, r"assert count in /§\s/ over unicode == 6"),
            (1, r"assert count in /§\s/ over unicode == 25"),
            (2, "assert count in /§/ over unicode == 25"),
            (3, "assert count in /§/ over unicode == 29"),
            (4, "assert count in /§/ over unicode == 5"),
        ],
    ),
    (r"/[^\S\n]/ over bytes", &[]),
    (r"/\w/ over bytes", &[(0, r"assert count in /§\w/ over bytes == 63")]),
    (r"/\d/ over unicode", &[(1, r#"assert accepts "٣" in /§\d/ over unicode"#)]),
    (r"/x\Z\n?/", &[(0, r"assert /x§\n?/ == /x/"), (1, r"assert /x§\n?/ == /x\n?/")]),
    (
        r#"containing(/x$/) over "x\n""#,
        &[(1, r#"assert accepts "x\n" in containing(/x§/) over "x\n""#)],
    ),
    ("/[x y]/x", &[(0, "assert count in /[x§y]/x == 3")]),
    ("/(?x:[#x])/", &[(0, "assert /[§]/x == /#/")]),
    (r"/x$\r?/m", &[(0, r"assert /x§\r?/ == /x/"), (1, r"assert /x§\r?/ == /x\r?/")]),
    (r"/\r?^x/m", &[(1, r"assert /\r?§x/ == /\r?x/")]),
    (r"/./ over [x\r]", &[(1, r"assert /§/ over [x\r] == /x/")]),
    (r"/(x)?y\1/", &[(1, "assert /§/ == /aba/"), (2, "assert /§/ == /aba|b/")]),
    (r"/(?:x|(^))*\1/", &[]),
    (r"/\1(x)/", &[]),
    ("/x{,2}/", &[(0, "assert /x§/ == /x?x?/"), (1, r#"assert /x§/ == "x{,2}""#)]),
    ("/[xy]*&(x|y)y*/", &[(0, r#"assert accepts "x&x" in /[xy]*§(x|y)y*/"#)]),
    ("/~(xy)/", &[(1, "assert count 2 0 in § == 3")]),
    ("/x<1-12>/", &[(2, "assert count <=2 0 in /§/ == 21")]),
    ("/λεξη/", &[(0, r#"assert /λ§ξη/ == "λεξη""#), (1, "assert /α|§/ == /α?/")]),
];

#[test]
fn each_meaning_can_be_written_without_a_warning() {
    for (script, rewrites) in CASES {
        let warnings: Vec<_> = run(script).into_iter().filter(|it| it.code() == DIFFER).collect();
        let [warning] = &warnings[..] else { panic!("{script}: {warnings:?}") };
        let snippets: Vec<&str> = warning.help().unwrap().split('`').skip(1).step_by(2).collect();
        for &(place, fixed) in *rewrites {
            let fixed = fixed.replace('§', snippets[place]);
            assert!(run(&fixed).is_empty(), "{fixed}");
        }
    }
}

#[test]
fn a_difference_that_no_word_shows_is_passed_over() {
    for script in [
        r"/^\s\w\d\b$/",
        r"/\s\w\d\p{Upper}/u over ascii",
        r"/[\s\S]/ over unicode",
        r"/[\t-\r\v]/",
        r"/^x$|^\n\Z/ over bytes",
        r"/^x$/m over bytes",
        "containing(/x$/) over ascii",
        "/x/y; containing(/^x/y) over [x]",
        r"/\010[1]\018/",
        r"/(x|y)\1(?:(z)\2)*/",
        "/AT&T|x+&amp;y+|x+&page=y+|~x|<1>/",
        "/^x+&y+$/",
        "/x|ε|λ/",
    ] {
        assert!(run(script).iter().all(|warning| warning.code() != DIFFER), "{script}");
    }
}

#[test]
fn look_around_alone_is_pointed_to_containing() {
    let help = |script| {
        let found = run(script).into_iter().find(|it| it.code() == "kq::only_assertions");
        found.map(|warning| warning.help().unwrap().to_owned())
    };
    assert!(help(r"/^(?=.*x)(?!.*\d)/").unwrap().contains("`containing(…)`"));
    for script in ["containing(/(?=x)/)", "/(?=x).*/", "/^$/"] {
        assert_eq!(help(script), None, "{script}");
    }
}

#[test]
fn a_written_regex_draws_none_of_these() {
    for language in [r"/x+\&y+/", r"/\~(xy)+/", r"/\<1-2>/"] {
        let written = kq::Session::new().run(&format!("regex in {language}")).unwrap();
        assert!(run(&format!("assert {} == {language}", written.trim())).is_empty(), "{written}");
    }
}
