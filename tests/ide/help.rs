//! Hover, and the help behind it.

use super::{Project, at, document};
use kq::ide::{CompletionKind, TokenKind, Topic};

fn hover(marked: &str) -> String {
    let (document, cursor) = at(marked);
    document.hover(cursor).map(|hover| hover.markdown()).unwrap_or_default()
}

fn offers(typed: &str, word: &str) -> bool {
    document(typed).complete(typed.len()).items.iter().any(|item| item.label == word)
}

/// So a new row of the table of queries needs nothing more.
#[test]
fn each_query_is_completed_and_explained_with_its_modifiers() {
    let is_query = |topic: &&Topic| {
        let first = document(&topic.forms).tokens().first().map(|token| token.kind);
        first == Some(TokenKind::Query) && topic.forms.ends_with("[in EXPR]")
    };
    let queries = Vec::from_iter(Topic::all().iter().filter(is_query));
    let offered = document("").complete(0).items;
    for item in offered.iter().filter(|item| item.kind == CompletionKind::Query) {
        assert!(queries.iter().any(|topic| topic.forms == item.detail), "{}", item.label);
    }
    assert!(queries.len() > 25);
    for topic in queries {
        let form = document(&topic.forms);
        let keyword = &topic.forms[form.tokens()[0].range.clone()];
        let last = keyword.rsplit(' ').next().unwrap();
        assert!(offers(&keyword[..keyword.len() - 1], last), "{keyword}");
        assert_eq!(form.hover(0).unwrap().text, topic.meaning, "{keyword}");
        assert_eq!(form.signature(keyword.len()).unwrap().label, topic.forms);

        let rest = &topic.forms[keyword.len()..];
        let is_operand = |part: &&str| !part.starts_with('[');
        let numbers = rest.split_whitespace().take_while(is_operand).map(|_| "1 ");
        let head = format!("{keyword} {}", String::from_iter(numbers));
        let words = rest.split('[').filter_map(|part| part.split([' ', ']']).next());
        for modifier in
            words.filter(|word| word.len() > 1 && word.bytes().all(|b| b.is_ascii_lowercase()))
        {
            assert!(offers(&head, modifier), "{head}{modifier}");
            assert_ne!(hover(&format!("{head}‸{modifier}")), "", "{head}{modifier}");
        }
    }
}

#[test]
fn each_word_that_is_offered_has_help() {
    let offered = document("").complete(0).items;
    assert!(offered.len() > 100);
    for item in offered {
        assert_ne!(item.documentation, "", "{}", item.label);
        assert_ne!(hover(&format!("‸{}{}", item.label, item.sequel)), "", "{}", item.label);
    }
}

#[test]
fn a_name_shows_its_definition_and_the_comment_above() {
    let script = "# Twice *any* `x * 1`.\nlet twice(x) = 2 * x\n";
    let shown = "```kq\nlet twice(x) = 2 * x\n```\n\nTwice \\*any\\* `x * 1`.";
    assert_eq!(hover(&format!("{script}print tw‸ice(2)")), shown);
    assert_eq!(hover("let n = 1; let n = 2; print n‸"), "```kq\nlet n = 2\n```");
    assert!(hover("let f(x) = ‸x").ends_with("`x` is a parameter."));
    assert!(hover("occ‸urs(/a/, 2)").contains("let occurs("));
    for none in ["nowh‸ere", "# cou‸nt", "\"cou‸nt\"", "1 ‸+ 2"] {
        assert_eq!(hover(none), "", "{none}");
    }
}

#[test]
fn a_name_wins_over_a_keyword_that_came_later() {
    assert!(hover("sta‸tes in /a/").starts_with("```kq\nstates [in EXPR]"));
    assert_eq!(hover("let states = 3; print sta‸tes"), "```kq\nlet states = 3\n```");
}

#[test]
fn an_included_name_says_where_it_is_from() {
    let project = Project::of(&[("a.kq", "\nlet A = /a/")]);
    let (document, cursor) = project.at("include \"a.kq\"; count in A");
    let hover = document.hover(cursor).unwrap();
    assert_eq!(hover.code, "let A = /a/");
    assert!(
        hover.text.starts_with("From `") && hover.text.ends_with("a.kq`, line 2."),
        "{hover:?}"
    );
}
