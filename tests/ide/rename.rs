//! A rename keeps what a script means, or is refused.

use super::{Project, at, document};
use kq::Session;
use kq::ide::{Document, File};

fn renamed(document: &Document, cursor: usize, name: &str) -> Result<String, String> {
    let places = document.rename(cursor, name).map_err(|refusal| refusal.to_string())?;
    let mut text = document.text().to_owned();
    places.into_iter().rev().for_each(|place| text.replace_range(place.range, name));
    Ok(text)
}

#[test]
fn a_name_that_clashes_or_changes_the_meaning_is_refused() {
    const CHANGES: &str = "would change what is meant in line 2";
    for (marked, name, reason) in [
        ("let A‸ = /a/\nlet B = /b/", "B", "`B` is already defined in line 2"),
        ("let f(x‸, y) = x", "y", "`y` is already defined in line 1"),
        ("automaton A { start p‸; p -> q : a }", "q", "`q` is already defined in line 1"),
        ("let n‸ = 1\nlet f(x) = x + n", "x", CHANGES),
        ("let n = 1\nlet f(x‸) = x + n", "n", CHANGES),
        ("let n‸ = 1\nprint len([n])", "len", CHANGES),
        ("let n‸ = 1\nprint occurs(/a/, n)", "occurs", CHANGES),
        ("let w‸ = \"a\"\naccepts ab in /ab/", "ab", CHANGES),
        ("let w‸ = \"a\"\ncount in /a/i", "i", CHANGES),
        ("let n‸ = 1\nstates in /a/", "states", CHANGES),
        ("let n‸ = 1", "count", "`count` is a word of the language"),
        ("let n‸ = 1", "true", "`true` is a word of the language"),
        ("let n‸ = 1", "2n", "`2n` is no name"),
        ("let n‸ = 1", "a b", "`a b` is no name"),
        ("let n‸ = 1", "", "is no name"),
        ("le‸n([1])", "size", "`len` is built in"),
        ("occ‸urs(/a/, 1)", "has", "`occurs` belongs to the standard library"),
        ("nowh‸ere", "here", "`nowhere` is not defined"),
        ("cou‸nt 3", "n", "there is no name here"),
    ] {
        let (document, cursor) = at(marked);
        let refusal = renamed(&document, cursor, name).expect_err(marked);
        assert!(refusal.contains(reason), "{marked}: {refusal}");
    }
}

/// The oracle is a run: each name in turn gets each of some names that are likely to go wrong.
#[test]
fn a_rename_that_is_allowed_changes_no_answer() {
    let script = r#"
        let w = "ab"; let n = 2; let L = /[ab]*/
        let f(x, y) = x * n + sum([z * y for z in 1..x])
        let n = n + 1
        for k in 1..2, v in [w, "b"] { print f(k, n), accepts v in L v; let last = k }
        if last > 1 { let m = 1 } else { let m = 2 }
        machine M(d) over [ab] { start = 0; step(s, c) = (s + m) mod d; accept(s) = s == 0 }
        automaton C { start p; accept q; p -> q : a; q -> p : b }
        print (count 4 in M(n)), (states in C), (accepts ab in L), (count in /a/i), len(w) / n
        print (sample 3 take 2 distinct seed 1 in L), (count 2 1 of [a] in L)
    "#;
    let run = |text: &str| Session::new().run(text).map_err(|error| error.to_string());
    let (document, answers) = (document(script), run(script).unwrap());
    let (mut allowed, mut refused) = (0, 0);
    for token in document.tokens().into_iter().filter(|token| token.is_definition) {
        assert!(document.rename(token.range.start, "fresh").is_ok(), "{}", &script[token.range]);
        for name in
            "fresh é n x z k s p ab i len sum states distinct of print else start accept eps"
                .split(' ')
        {
            let Ok(text) = renamed(&document, token.range.start, name) else {
                refused += 1;
                continue;
            };
            assert_eq!(run(&text).as_ref(), Ok(&answers), "{text}");
            allowed += 1;
        }
    }
    assert!(allowed > 100 && refused > 100, "{allowed} and {refused}");
}

#[test]
fn a_rename_reaches_into_included_files() {
    let project = Project::of(&[("a.kq", "let A = /a/\r\nlet f(B) = A B"), ("b.kq", "let C = A")]);
    let (document, cursor) = project.at("include \"a.kq\"; include \"b.kq\"\ncount in A");
    let name = |file: &File| match file {
        File::Path(path) => path.file_name().unwrap().to_str().unwrap().to_owned(),
        _ => String::new(),
    };
    let places = document.rename(cursor, "New").unwrap();
    let places =
        Vec::from_iter(places.iter().map(|it| format!("{}@{}", name(&it.file), it.range.start)));
    assert_eq!(places, ["@40", "a.kq@4", "a.kq@24", "b.kq@8"]);
    assert!(document.rename(cursor, "B").unwrap_err().message().contains("line 2 of"));
    assert!(document.rename(cursor, "C").unwrap_err().message().contains("already defined"));
}
