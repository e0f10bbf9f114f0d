use super::sample::{Sample, sample};

fn json(text: &str) -> Sample {
    sample("json", &text.replace('\'', "\""))
}

fn with_transitions(transitions: &str) -> Sample {
    json(&format!(
        "{{'states': ['s', 't'], 'input_symbols': ['y', 'x'],\n'transitions': {transitions},\n\
         'initial_state': 's', 'final_states': ['t'], 'allow_partial': true}}"
    ))
}

#[test]
fn a_target_is_a_state_or_a_list() {
    with_transitions("{'s': {'x': 't'}, 't': {'\\u0079': 't'}}").is("/xy*/");
    with_transitions("{'s': {'x': ['s', 't'], '': ['t'], 'y': []}}").is("/x*/");
    json("{'transitions': {'0': {'x': 1}, '1': {'go': 1, 'y': null}}, 'initial_state': 0, 'final_states': [1]}")
        .is("'x' 'go'*");
}

#[test]
fn the_symbols_declare_the_alphabet() {
    with_transitions("{'s': {'x': 't'}}")
        .run("assert unrank 0 1 0 in ~L == \"y\"; assert not esu 1")
        .ok();
    with_transitions("{'s': {'λ': 't'}}").warns("`λ` was read as an ε-move", "\"\"");
}

#[test]
fn the_simulator_wraps_the_same_shape() {
    let inner = "{'transitions': {'start': {'x': ['a']}, 'a': {'': ['start']}}, 'startState': 'start', 'acceptStates': ['a']}";
    json(&format!("{{'type': 'NFA', 'nfa': {inner}, 'states': {{}}, 'transitions': []}}"))
        .is("/x+/");
    json(&format!("```json\n// pasted\n{inner}\n```\n")).is("/x+/");
    json("{'type': 'PDA', 'pda': {}}").fails("not_an_acceptor", "pushdown", "{");
    json("{'tape_symbols': []}").fails("not_an_acceptor", "Turing", "{");
}

#[test]
fn a_slip_is_pointed_at() {
    with_transitions("{'s': {'x': 'u'}}").fails("malformed_file", "state", "\"u\"");
    with_transitions("{'s': {'z': 't'}}").fails("malformed_file", "letter", "\"z\"");
    with_transitions("{'s': {'x': 's', 'x': 't'}}").fails(
        "malformed_file",
        "repeated",
        "\"x\": \"t",
    );
    with_transitions("{'s': {'x': 't',}}").fails("malformed_file", "broken", "}}");
    with_transitions("[['s', 'x', 't']]").fails("unsupported_file", "not that of", "[[");
}

#[test]
fn other_json_is_no_list_of_words() {
    for text in ["{'name': 'kq'}", "[\n'oak',\n'elm'\n]", "{}"] {
        json(text).fails("unsupported_file", "JSON", &text[..1]);
    }
    json(&["[", "]"].map(|bracket| bracket.repeat(100_000)).concat()).fails(
        "unsupported_file",
        "JSON",
        "[",
    );
    json("[1]\n[2]").is(r#""[1]" | "[2]""#);
}
