use super::sample::{Sample, sample};

fn textbook(text: &str) -> Sample {
    sample("txt", text).with("format = \"textbook\"")
}

fn regex(text: &str) -> Sample {
    sample("txt", text).with("format = \"regex\"")
}

#[test]
fn a_file_may_hold_a_textbooks_expression() {
    textbook("\n(x + y)*x\n\n").is("/[xy]*x/");
    textbook(r"\{x, y\}^* \cdot x^+ \cup \varepsilon").is("/([xy]*x)?/");
    textbook("x U y").warns("`U` was read as a union", "/x|y/");
    textbook("R = x").warns("`=` is a letter", "\"R=x\"");
    sample("txt", "x+e").with("format = \"textbook\", epsilon = \"e\"").is("/x?/");
    textbook("(x+)").fails("regex_syntax", "after this union", "+)");
}

#[test]
fn a_file_may_hold_a_regex() {
    regex("^/x+/(?!y)[yz]$\n").is(r"/\/x+\/z/");
    regex("(?x) x+ # some\n y").is("/x+y/");
    regex("x+ ").warns("blank", "/x+[ ]/");
    regex("/x+/").warns("slashes", r"/\/x+\//");
    regex("x(").fails("unclosed", "group", "(");
}

#[test]
fn it_is_read_under_the_alphabet_round_it() {
    let folder = crate::cli_support::Folder::new().with("t", "Σ*1").with("r", ".*1");
    for call in [r#"load("t", format = "textbook")"#, r#"load("r", format = "regex")"#] {
        let script = format!(
            "let Key = /[01]*1/ over [01]; assert {call} == Key; assert count 3 in {call} over [012] == 9"
        );
        folder.kq(&["-e", &script]).ok();
    }
}

#[test]
fn it_holds_just_one() {
    textbook("x*\ny*").fails("malformed_file", "more than one line", "y*");
    regex("\n").fails("malformed_file", "no expression", "");
}
