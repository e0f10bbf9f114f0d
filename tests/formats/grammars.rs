use super::jflap::structure;
use super::jflap8::part;
use super::sample::{Sample, sample};

/// `rules` has blanks between its productions, and `=` in each.
fn productions(rules: &str, [left, right]: [&str; 2]) -> String {
    let rules = rules.split(' ').map(|rule| rule.split_once('=').unwrap());
    rules
        .map(|(from, to)| {
            format!("<production><{left}>{from}</{left}><{right}>{to}</{right}></production>\n")
        })
        .collect()
}

fn grammar(rules: &str) -> Sample {
    structure("grammar", &productions(rules, ["left", "right"]))
}

#[test]
fn the_variables_stand_all_at_one_end() {
    grammar("S=xyS S=T T=z T= S=xU").is("/(xy)*z?/");
    grammar("S=Sxy S=T T=z T=").is("/z?(xy)*/");
    grammar("A=xS S=y").warns("the start is `A`", "/xy/");
    grammar("S=xS S=λ").warns("`λ` was read as an ε-move", "/x*/");
    grammar("S=x|y").warns("`|` in a production", "\"x|y\"");
}

#[test]
fn any_other_grammar_is_refused() {
    for (rules, place) in [("S=xSy", "xSy"), ("S=SS", "SS"), ("S=xT T=Sy", "Sy"), ("xS=y", "xS")] {
        grammar(rules).fails("not_an_acceptor", "neither right-linear nor left-linear", place);
    }
}

#[test]
fn version_8_lists_its_symbols_and_its_start() {
    let parts = [
        part("terminal_alph", "<symbol>go</symbol><symbol>X</symbol>"),
        part("start_var", "<value>(top)</value>"),
        part("variable_alph", "<symbol>(top)</symbol><symbol>v</symbol>"),
        part("production_set", &productions("v=X (top)=go(top) (top)=v", ["lhs", "rhs"])),
    ];
    sample("jflap", &part("grammar", &parts.concat())).is("'go'* 'X'");
}
