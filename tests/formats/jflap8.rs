use super::sample::{Sample, sample};

pub fn part(kind: &str, content: &str) -> String {
    format!("<structure type=\"{kind}\">\n{content}</structure>\n")
}

fn state(tag: &str, id: usize) -> String {
    format!("<{tag}><name>s</name><id>{id}</id></{tag}>")
}

fn alphabet(symbols: &[&str]) -> String {
    part(
        "input_alph",
        &symbols.iter().map(|text| format!("<symbol>{text}</symbol>")).collect::<String>(),
    )
}

fn automaton(symbols: &[&str], labels: &[&str]) -> String {
    let ends = state("to", 4) + &state("from", 9);
    let edges =
        labels.iter().map(|label| format!("<fsa_trans>{ends}<input>{label}</input></fsa_trans>"));
    let parts = [
        part("transition_set", &edges.collect::<String>()),
        part("start_state", &state("state", 9)),
        alphabet(symbols),
        part("final_states", &state("state", 4)),
        part("state_set", &(state("state", 4) + &state("state", 9))),
    ];
    part("fsa", &parts.concat())
}

fn in_editor(definition: &str) -> Sample {
    let places = "<state_point_map><state_point><state>4</state></state_point></state_point_map>";
    let graph = part("transition_graph", &format!("{definition}{places}"));
    sample("jflap", &part("editor_panel", &format!("<note_map/>{graph}")))
}

#[test]
fn a_definition_may_stand_alone_or_in_the_editor() {
    let definition = automaton(&["x", "y", "z"], &["xy", ""]);
    sample("jff", &definition).is("/(xy)?/");
    in_editor(&definition).is("/(xy)?/");
    let info = in_editor(&definition).run("info").json();
    assert_eq!(info[0]["value"]["alphabet"], serde_json::json!(["x", "y", "z"]));
}

#[test]
fn a_label_is_cut_into_the_symbols_of_the_alphabet() {
    in_editor(&automaton(&["if", "ift", "then"], &["ifthen", "ift x"]))
        .is("'if' 'then' | 'ift' 'x'");
    in_editor(&automaton(&["a", "aa"], &["aaa"])).is("'aa' 'a'");
    in_editor(&automaton(&["a"], &["[a-c]"])).warns("as a string", "\"[a-c]\"");
}

#[test]
fn an_expression_has_such_symbols_too() {
    let parts = alphabet(&["go", "x"]) + &part("exp", "<exp>(go+!)x*</exp>");
    sample("jflap", &part("regex", &parts)).is("'go'? 'x'*");
}

#[test]
fn the_alphabet_tells_which_operators_were_chosen() {
    let expression = |symbols, text: &str| {
        let parts = alphabet(symbols) + &part("exp", &format!("<exp>{text}</exp>"));
        sample("jflap", &part("regex", &parts))
    };
    for text in ["(x|y)*", "[x+y]*", "{x|y}*", "&lt;x+y&gt;*"] {
        expression(&["x", "y"], text).is("/[xy]*/");
    }
    expression(&["x", "|"], "x|x").warns("`|` in the expression", r#""x|x""#);
    expression(&["x", "+"], "x+|x").warns("`+` in the expression", r#""x+" | "x""#);
    expression(&["!", "x", "y"], "xy+λ").run("assert esu 1; assert count 2 1 == 1").ok();
}

#[test]
fn what_is_no_whole_automaton_is_refused() {
    in_editor(&part("moore_machine", "")).fails(
        "not_an_acceptor",
        "Moore",
        "<structure type=\"moore",
    );
    in_editor(&part("fsa", &part("start_state", ""))).fails(
        "no_start_in_file",
        "initial",
        "<structure",
    );
    in_editor("").fails("malformed_file", "no automaton", "<structure type=\"transition");
    let cut_short = format!("<structure type=\"editor_panel\">{}", automaton(&[], &["a"]));
    sample("jflap", &cut_short).fails("malformed_file", "file ends", ">");
}
