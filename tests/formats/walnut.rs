use super::sample::{Sample, sample};

fn walnut(text: &str) -> Sample {
    sample("txt", text)
}

#[test]
fn the_first_block_is_the_start() {
    walnut("# odd\nlsd_3\n\n5 0\n1 -> 2\n\n2 1\n* -> 2\n").is("/1[012]*/");
    walnut("{-1, 1}\n0 0\n-1 -> 0 1\n1 1\n").is("'-1'+");
    walnut("msd_3\n0 1\n0 -> 0\n1 -> 0\n").run("assert not esu 1").ok();
}

#[test]
fn several_tracks_make_tuples() {
    let text = "msd_fib {0,1}\n0 1\n0 * -> 0\n";
    walnut(text).is("('(0,0)' | '(0,1)')*");
    for label in ["(0,0), (0,1)", "[0,0], [0,1]"] {
        let graph = format!(
            "digraph G {{ node [shape=doublecircle] 0; node [shape=point] qi; qi -> 0; 0 -> 0 [label=\"{label}\"] }}"
        );
        sample("gv", &graph).is("('(0,0)' | '(0,1)')*");
    }
}

#[test]
fn what_is_no_acceptor_is_refused() {
    walnut("msd_2\n0 2\n0 -> 0\n").fails("not_an_acceptor", "word automaton", "0 2");
    walnut("{0,1}\n0\n0 -> 0 / 1\n").fails("not_an_acceptor", "transducer", "0");
    walnut("msd_2\n0 1\n2 -> 0\n").fails("malformed_file", "no digit", "2 ->");
    walnut("msd_2\n0 1\n0 1 -> 0\n").fails("malformed_file", "1 digit", "0 1 ->");
    walnut("msd_2\n0 1\n0 -> 7\n").fails("malformed_file", "no block", "7");
    walnut("msd_2\n0 1\n00 0\n").fails("malformed_file", "second block", "00");
    walnut("msd_own\n0 1\n* -> 0\n").fails("unsupported_file", "digits", "*");
}
