use super::sample::{Sample, sample};

fn fado(text: &str) -> Sample {
    sample("fa", text)
}

#[test]
fn the_head_has_the_finals_the_starts_and_the_letters() {
    fado("# even\n@DFA 0\n0 x 1\n1 x 0 # back\n2\n").is("/(xx)*/");
    fado("@NFA 2 * 1 0\n0 x 2\n1 \"y\" 2\n1 @epsilon 2\n").is("/[xy]?/");
    fado("@NFA \"{t}\" * s $ y x\ns x \"{t}\"\n").run("assert L == /x/; assert not esu 1").ok();
    fado("@DFA 0\n0\n").is("\"\"");
}

#[test]
fn a_doubt_draws_a_warning() {
    fado("@DFA 0\n0\n1 x 0\n").warns("source of the first transition", "/x/");
    fado("@NFA * 0\n0 x 0\n").warns("none is final", "empty");
    fado("@NFA 1 * 0\n0 eps 1\n").warns("`eps` was read as a letter", "'eps'");
}

#[test]
fn what_is_not_one_acceptor_is_refused() {
    fado("@Transducer 1 * 0\n0 x y 1\n").fails("not_an_acceptor", "@Transducer", "@T");
    fado("@DFA 1\n0 x 1\n@DFA 0\n").fails("unsupported_file", "second automaton", "@DFA 0");
    fado("@DFA 1\n0 x\n").fails("malformed_file", "a line has", "0 x");
}
