use super::sample::{Sample, sample};

const STATES: &str = r#"<state id="5" name="p"><initial/></state>
<state id="7" name="p"><x>1.0</x><label>end</label><final/></state>"#;

pub fn structure(kind: &str, content: &str) -> Sample {
    let head = r#"<?xml version="1.0" encoding="UTF-16"?><!--a note-->"#;
    sample("jff", &format!("{head}\n<structure><type>{kind}</type>\n{content}\n</structure>"))
}

fn transition(content: &str) -> String {
    format!("<transition><from> 5 </from><to>7</to>{content}</transition>\n")
}

fn labelled(labels: &[&str]) -> Sample {
    let edges: String =
        labels.iter().map(|label| transition(&format!("<read>{label}</read>"))).collect();
    structure("fa", &format!("<automaton>{STATES}\n{edges}</automaton>"))
}

fn expression(text: &str) -> Sample {
    structure("re", &format!("<expression>{text}</expression>"))
}

#[test]
fn old_files_keep_their_states_in_the_root() {
    structure("fa", &format!("{}{STATES}", transition("<read>a</read>"))).is("/a/");
}

#[test]
fn an_empty_or_absent_label_is_epsilon() {
    labelled(&[""]).is("\"\"");
    structure("fa", &format!("{STATES}{}", transition(""))).is("\"\"");
    labelled(&["E", "a"]).with("epsilon = \"E\"").is("/a?/");
    labelled(&["λ", "ε"]).warns("`λ` was read as an ε-move", "\"\"");
}

#[test]
fn one_character_is_a_letter() {
    labelled(&[" ", ",", "[", "&lt;", "&#13;", "<![CDATA[&]]>", "<!--x-->a"]).is(r"/[ ,\[<\r&a]/");
}

#[test]
fn a_longer_label_is_a_string_and_one_path() {
    labelled(&["aab", "abcd", "01"]).is("/aab|abcd|01/");
    labelled(&["ab", "ab"]).run("assert count 2 0 paths == 1").ok();
}

#[test]
fn a_list_of_characters_is_a_choice() {
    labelled(&["a, b", "c,d"]).warns("`a, b` was read as a choice", "/[a-d]/");
    labelled(&["ab,c"]).warns("`ab,c` was read as a string", "\"ab,c\"");
}

#[test]
fn brackets_are_a_class() {
    labelled(&["[0-9]"]).is("/[0-9]/");
    labelled(&["[a-cA-C_]"]).warns("`[a-cA-C_]` was read as a whole class", "/[a-cA-C_]/");
    labelled(&["[9-0]"]).warns("as a string", "\"[9-0]\"");
    labelled(&["[^a]"]).warns("as a string", "\"[^a]\"");
}

#[test]
fn a_range_starts_at_any_bracket() {
    for label in ["[3-5]+", "x[3-5]", "[3-5][a-c]", "[3-5"] {
        labelled(&[label]).warns("read as one letter of `[3-5]`", "/[3-5]/");
    }
    labelled(&["a[b]"]).warns("JFLAP takes any `[` for the start of a range", "\"a[b]\"");
}

#[test]
fn a_regex_or_a_description_draws_a_warning() {
    for label in ["x + y*", "Upper | Lower", "vowel", "0-9"] {
        labelled(&[label]).warns(&format!("`{label}`"), &format!("\"{label}\""));
    }
}

#[test]
fn there_must_be_a_start() {
    structure("fa", "<automaton><state id='0'/></automaton>").fails(
        "no_start_in_file",
        "initial",
        "<automaton>",
    );
    structure("fa", &format!("{STATES}<state id='9'><initial/><final/></state>"))
        .warns("`q9` is a second initial state", "\"\"");
}

#[test]
fn other_machines_are_named() {
    for (kind, name) in [("pda", "pushdown"), ("turing", "Turing"), ("odd", "`odd`")] {
        structure(kind, "").fails("not_an_acceptor", name, kind);
    }
    structure("fa", &transition("<pop>Z</pop>")).fails("not_an_acceptor", "`<pop>`", "<pop>");
}

#[test]
fn a_broken_structure_is_pointed_at() {
    let fails = |content: &str, mention, place| {
        structure("fa", content).fails("malformed_file", mention, place)
    };
    fails(&format!("{STATES}<state id='7'/>"), "two states have the id `7`", "<state id='7'");
    fails("<state name='p'/>", "no `id`", "<state");
    fails(&format!("{STATES}<transition><from>5</from><to>8</to></transition>"), "id `8`", "8<");
    fails(&transition("<read>a</read><read>b</read>"), "too many", "<read>b");
    fails(&transition("<read>a</red>"), "XML is broken", "</red>");
    sample("jff", "<structure><type>fa</type>\n<automaton>\n").fails(
        "malformed_file",
        "file ends",
        ">",
    );
    sample("jff", "<html/>").fails("malformed_file", "no JFLAP file", "<html");
}

#[test]
fn entities_are_not_expanded_and_depth_costs_no_stack() {
    let text = "<!DOCTYPE s [<!ENTITY big 'fa'>]><structure><type>&big;</type></structure>";
    sample("jff", text).fails("malformed_file", "`big`", "&big;");
    let deep = ["<note>", "</note>"].map(|tag| tag.repeat(200_000)).concat();
    structure("fa", &format!("{deep}{STATES}")).is("empty");
}

#[test]
fn expressions_have_union_star_and_epsilon() {
    expression("(a+b)*c(!+d)").is("/(a|b)*cd?/");
    expression("(a*b)*+λ+(c**)(d+e*)*").is("/(a*b)*|c*[de]*/");
    expression("a()&lt;").is("/a</");
    expression("").is("\"\"");
    expression("a + b").warns("` ` in the expression", "\"a \" | \" b\"");
    expression("a+b∅").warns("`∅`", "/a/");
    expression(&"a".repeat(100_000)).run("assert count any 0 == 1").ok();
}

#[test]
fn a_broken_expression_is_pointed_at() {
    expression("(ab)+").fails("malformed_file", "after this union", "+<");
    expression("a(*b)").fails("malformed_file", "before this repeat", "*b");
    expression("a(b(c)").fails("malformed_file", "never closed", "(b");
    expression("ab)c").fails("malformed_file", "closes nothing", ")c");
    expression(&"(".repeat(100_000)).fails("too_large", "nesting", "(");
}
