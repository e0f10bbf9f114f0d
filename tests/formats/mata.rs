use super::sample::{Sample, sample};

fn mata(body: &str) -> Sample {
    sample("mata", &format!("# first\n@NFA-explicit\n{body}"))
}

#[test]
fn tokens_may_be_quoted_commented_and_continued() {
    mata("%Initial p # a note \\\n%Final \\\n r\np\\\n\"a \\\"b\" q\nq \"#\" \"r\"")
        .is("'a \"b' '#'");
    mata("%Initial p\n%Final r\np 00 q\nq 0 r\n").is("'00' '0'");
    mata("p \"a q\n").fails("malformed_file", "not closed", "\"a");
    mata("p a b q\n").fails("malformed_file", "three tokens", "p a");
    mata("p \"\" q\n").fails("malformed_file", "needs a symbol", "\"\"");
}

#[test]
fn starts_may_repeat_or_be_missing() {
    mata("%Initial p q\n%Initial r\n%Final s\np a s\nq b s\nr c s\n").is("/a|b|c/");
    mata("%Final q\np a q\n").warns("no state is initial", "empty");
}

#[test]
fn finals_are_a_list_or_a_simple_formula() {
    let with = |line: &str| mata(&format!("%Initial p\n{line}\np a q\nq b r\n"));
    for line in ["%Final q r", "%Final q | r", "%Final (q|r)", "%Final q\n%Final r", "%Final !p"] {
        with(line).is("/a|ab/");
    }
    with("%Final !p & !r").is("/a/");
    with("%Final \\true").is("/|a|ab/");
    for line in ["%Final \\false", "%Final", ""] {
        with(line).is("empty");
    }
    for (formula, place) in [("q & r", "&"), ("!q | r", "|"), ("!(q | r)", "!"), ("q |", "|")] {
        with(&format!("%Final {formula}")).fails("unsupported_file", "formula", place);
    }
}

#[test]
fn an_alphabet_and_epsilon_may_be_declared_anywhere() {
    let file = mata("%Initial p\n%Final r\np e q\nq a r\n%Epsilon e\n%Alphabet-enum b a e\n");
    file.is("/a/");
    assert_eq!(file.run("info").json()[0]["value"]["alphabet"], serde_json::json!(["b", "a"]));
    mata("%Alphabet-enum a\np z q\n").fails("malformed_file", "`z` is not in", "z");
}

#[test]
fn a_mistyped_key_is_not_skipped_in_silence() {
    mata("%Alphabet-marked\n%States-enum p q\n%Initial p\n%final q\np a q\n")
        .warns("`%final`", "empty");
}

#[test]
fn other_sections_are_refused_by_name() {
    sample("mata", "@AFA-bits\n").fails("unsupported_file", "`@AFA-bits`", "@AFA");
    sample("mata", "p a q\n").fails("malformed_file", "name of a section", "p");
    mata("p a q\n@NFA-explicit\n").fails("unsupported_file", "second section", "@NFA");
}
