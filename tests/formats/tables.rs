use super::random::Random;
use super::sample::{Sample, sample};

fn table(text: &str) -> Sample {
    sample("txt", text)
}

#[test]
fn one_table_in_many_hands() {
    for text in [
        "state,x,y\n->s,t,\n*t,t,s\n",
        ",x,y\n*t,t,s\n→ s,t,-\n",
        "x,y\n>s,t,\nt*,t,s\n",
        "Exercise 4,,\n,,\nState;x;y\n=>s;t;∅\n*t;t;s\n",
        "\"state\",\"x\",\"y\"\n\"->s\",\"t\",\"\"\n\"*t\",\"t\",\"s\"\n",
        ",state,x,y\n->,s,t,\n*,t,t,s\n",
        "δ\tx\ty\n->s\tt\t\n*t\tt\ts\n",
        "# My answer\n\n| δ | x | y |\n|:--|:-:|---|\n| → **s** | `t` | — |\n| \\*t | t | s |\n",
        "     | x | y\n-----+---+---\n-> s | t | -\n * t | t | s\n",
        "δ   || x | y\n->s || t | -\n*t  || t | s\n",
        "δ   | x y\n->s | t -\n*t  | t s\n",
        "+-----+---+---+\n|     | x | y |\n+-----+---+---+\n| ->s | t |   |\n| *t  | t | s |\n+-----+---+---+\n",
        "┌────┬───┬───┐\n│    │ x │ y │\n│ →s │ t │ ∅ │\n│ ←t │ t │ s │\n└────┴───┴───┘\n",
        "My first DFA\n      x   y\n-> s  t   -\n * t  t   s\n",
        "      x   y\n->s   t\n*t    t   s\n",
        "Present state  x    y\n->s  {t}  {}\n*t  {t}  {s}\n",
        "Name: A B\n\n     x  y\n->s  t  -\n*t   t  s\n",
        "state,'x','y'\n'->s,t,n/a\n((t)),t,s\n",
        "state,x,y\n->,<s>,<t>,\n*,<t>,<t>,<s>\n",
        "|state|x|y|\n|start *s*|t|-|\n|final *t*|t|s|\n",
        "Q x y\n-s t -\n+t t s\n",
        "state,x,y,start,accepting\ns,t,,yes,no\nt,t,s,no,yes\n",
        "state x y\ns t -\nt t s\nstart: s\nfinal states: {t}\n",
        "\\begin{tabular}{r|cc}\n & x & y \\\\ \\hline\n$\\to s$ & $t$ & $\\emptyset$ \\\\\n$*t$ & $t$ & $s$ \\\\\n\\end{tabular}\n",
        "| State | Input | |\n| | x | y |\n|---|---|---|\n| ->s | t | - |\n| *t | *t | s |\n",
    ] {
        let run = table(text).run("assert L == /x+(yx+)*/");
        assert!(run.code == 0 && run.err.is_empty(), "{text}\n{run:#?}");
    }
}

#[test]
fn numbers_may_be_both_states_and_letters() {
    table("  0 1 2\n->0 0 1 0\n*1 0 1 0\n").is("/[012]*1/");
    table("state,0,1\n1,0,1\n<->0,1,0\n").is("/(1*01*0)*1*/");
    table("state,0,1,final\n->0,0,1,0\n1,0,1,1\n").is("/[01]*1/");
}

#[test]
fn a_cell_may_have_several_states_or_name_one_subset() {
    for cell in ["\"s,t\"", "{s, t}", "s t", "\"{t,s}\""] {
        table(&format!("state,x,ε\n->s,{cell},\nt,,u\n*u,,\n")).is("/x+/");
    }
    table("     x     y\n->s  s, t  s\n*t   -     -\n").is("/[xy]*x/");
    let subsets = "|δ|x|y|\n|->{s}|{t, s}|∅|\n|*{s,t}|{s,t}|∅|\n|∅|∅|∅|\n";
    table(subsets).run("assert L == /x+/; assert count 3 0 paths == 1").ok();
}

#[test]
fn the_header_declares_the_letters() {
    table("state,y,x\n->*s,s,\n")
        .run("assert not esu 1; assert unrank 0 1 0 in ~L | L == \"y\"")
        .ok();
    table("|state|x, y|start|\n|->s|-|t|\n|*t|t|-|\n").is("'start' /[xy]*/");
    table("state,x,e\n->s,,t\n*t,t,\n").with("epsilon = \"e\"").is("/x*/");
}

#[test]
fn what_is_missing_draws_a_warning() {
    table("state,x\ns,t\n*t,s\n").warns("so it is the first, `s`", "/x(xx)*/");
    table("state,x\n->s,t\nt,s\n").warns("no row is marked as accepting", "empty");
    table("state,x,y\n->s,t,trap\n*t,s,t\n").warns("`trap` has no row", "/xy*(xxy*)*/");
    table("state,x,y\n->s,t\n*t,t,t\n").warns("is short", "/x[xy]*/");
    table("state,on x\n->s,t\n*t,\n").warns("name of one letter", "'on x'");
}

#[test]
fn what_is_unclear_is_refused() {
    let named = |text| table(text).with("format = \"table\"");
    named("state,x\n->s,t\n*t,s\ns,s\n").fails("malformed_file", "second row", "s,s");
    named("state,x\n->s,t,s\n*t,s\n").fails("malformed_file", "no letter above", "s");
    named("state  x    y\n->s  t\n*t   t    s\n").fails("malformed_file", "too few cells", "->s");
    named("state,x\n->s,t/1\nt,s/0\n").fails("not_an_acceptor", "Mealy", "t/1");
    named("state,x,output\n->s,t,0\nt,s,1\n").fails("not_an_acceptor", "no states", "output");
    named("oak").fails("malformed_file", "no transition table", "oak");
}

#[test]
fn a_random_table_has_the_words_of_its_block() {
    let mut random = Random::new(3);
    for (round, separator) in [",", ";", "\t", " | ", "  ", " & "].repeat(3).into_iter().enumerate()
    {
        let count = if round == 0 { 3000 } else { 1 + random.below(5) };
        let (start, last) = (random.below(count), random.below(count));
        let mut rows = vec![["state", "x", "y"].join(separator)];
        let mut block = format!("start q{start}; accept q{last}");
        for state in 0..count {
            let marks = [(start, "->"), (last, "*")]
                .map(|(own, mark)| if own == state { mark } else { "" });
            let mut cells = vec![format!("{}q{state}", marks.concat())];
            for letter in ["x", "y"] {
                let most = if round == 0 { 1 } else { random.below(3) };
                let targets: Vec<_> =
                    (0..most).map(|_| format!("q{}", random.below(count))).collect();
                block.extend(targets.iter().map(|to| format!("; q{state} -> {to} : {letter}")));
                cells.push(format!("{{{}}}", targets.join(",")));
            }
            rows.push(cells.join(separator));
        }
        let script = format!("automaton A over [xy] {{ {block} }}; assert L == A");
        let folder = crate::cli_support::Folder::new().with("t.txt", rows.join("\n"));
        let run = folder.piped(&[], format!("let L = load(\"t.txt\"); {script}"));
        assert!(run.code == 0 && !run.err.contains("[t.txt"), "{rows:.9?}\n{run:#?}");
    }
}
