use super::sample::{Sample, sample, warnings};

fn text(content: &str) -> Sample {
    sample("txt", content)
}

fn as_words(content: &str) -> String {
    let words: Vec<_> =
        content.lines().filter(|it| !it.is_empty()).map(|it| format!("{it:?}")).collect();
    words.join(" | ")
}

#[test]
fn a_known_format_is_refused_by_name() {
    for (name, content) in [
        ("HOA", "HOA: v1\nStates: 2\n--BODY--\n--END--\n"),
        ("Timbuk", "Ops x:1 z:0\nAutomaton M\nStates s\nFinal States s\nTransitions\nz -> s\n"),
        ("noam", "#states\ns\n#initial\ns\n#accepting\ns\n#alphabet\nx\n#transitions\ns:x>s\n"),
        ("Grail", "0 x 0\n(START) |- 0\n0 -| (FINAL)\n"),
        ("BA", "x,[0]->[1]\n[1]\n"),
        ("Aldebaran", "des (0, 1, 2)\n(0, \"x\", 1)\n"),
        ("TikZ", "\\begin{tikzpicture}\n\\node[state] (s) {};\n"),
    ] {
        text(content).fails("unsupported_file", name, &content[..3]);
        assert_eq!(text(content).with("format = \"words\"").run("").code, 0);
    }
    text("<scxml>\n<state id='s'/>\n<state id='t'/>\n</scxml>\n").fails(
        "malformed_file",
        "root `scxml`",
        "<sc",
    );
}

#[test]
fn what_looks_like_an_automaton_or_an_expression_draws_a_warning() {
    let automata = [
        "s x t\nt y s\nt",
        "q0,x,q1",
        "from,symbol,to\ns,x,t\nt,y,s",
        "state,input,next\ns,x,t\nt,y,s",
        "0 x 1\n1 y 0\n1",
        "2 2\nx y\n1 0\n0 1\n0 x 1",
        "S -> xT | y\nT -> S",
        "stateDiagram\n[*] --> idle\nidle --> busy : go",
        "δ(even, x) = odd\nδ(odd, x) = even",
        "states: [even, odd]\nalphabet: [x]\ninitial: even\naccepting: [odd]",
        "[states]\neven\nodd\n[start]\neven\n[accept]\nodd",
        "Q = {s}\nΣ = {x}\nF = {s}",
        "x y\ns t s\nt t s",
        "state,->s,*t\nx,t,t\ny,s,s",
        "true",
    ];
    let expressions = [
        "(x+y)*x",
        "xy+yx",
        "x*",
        "x|y",
        "0 U 1",
        "[a-z]+\\d",
        "^x{2,3}$",
        "Ann Onymous\nExercise 2\n(0 ∪ 1)1",
        "x*y\nxy*\n(xy)+",
    ];
    for (kind, contents) in [("an automaton", &automata[..]), ("an expression", &expressions)] {
        for content in contents {
            let run = text(content).run(&format!("assert L == {}", as_words(content)));
            let is_named =
                matches!(&warnings(&run)[..], [only] if only.contains(&format!("like {kind}")));
            assert!(run.code == 0 && is_named, "{content}\n{run:#?}");
            text(content).with("format = \"words\"").is(&as_words(content));
        }
    }
    text("\"oak\"\n\"elm\"\n").warns("only its last line counts", "\"elm\"");
}

#[test]
fn an_ordinary_list_draws_none() {
    for content in [
        "/usr/bin/\n/etc/",
        "/etc/\n/var/",
        "/dev/sda\n/dev/sdb",
        "/home/me/My Files/\n/usr/bin/[",
        "/etc/.hidden\nREADME",
        "/tmp/\n~/notes/",
        "C:\\windows\\system32\nC:\\data",
        "*.txt\n*.rs",
        "https://example.org/?q=x+y\nhttps://example.org/a|b",
        "ann+news@example.org\nbob@example.org",
        "1e+9\n-2.5\n+3",
        "1,234,567\n234,001,001\n567,001,234",
        "+1 (555) 010-4477\n+1 (555) 010-9921",
        "2031-04-05 10:11:12\n2031-04-06 10:11:12",
        "1 024 000\n12 500 000",
        "QUJD+REVGRw12\nSElK+S0xNTk9",
        "c++\nc#\ngo",
        "alphabet\nfinal\ninitial\nstart\nstates\ntransitions",
        "the cat sat on the mat\nthe dog ate the cake",
        "state,capital\nOhio,Columbus\nUtah,Salt Lake City",
        "* milk\n* brown eggs\n- bread",
        "red,green\nblue,pink",
    ] {
        let run = text(content).run(&format!("assert L == {}", as_words(content)));
        assert!(run.code == 0 && run.err.is_empty(), "{content}\n{run:#?}");
    }
}
