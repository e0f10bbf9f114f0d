use super::sample::{Sample, sample};

fn digraph(body: &str) -> Sample {
    sample("dot", &format!("digraph {{\n{body}\n}}\n"))
}

/// From the start `p` to the accepting state `q`.
fn framed(body: &str) -> Sample {
    digraph(&format!("__start0 -> p; q [shape=doublecircle]\n{body}"))
}

fn labelled(label: &str) -> Sample {
    framed(&format!("p -> q [label={label}]"))
}

#[test]
fn a_marker_points_at_each_start() {
    for look in
        ["shape=point", "shape=none", "shape=plaintext", "style=invis", "style=\"invisible\""]
    {
        digraph(&format!(
            "m [{look}]; m -> p; m -> q [label=\" \"]; q [peripheries=2]; p -> q [label=a]"
        ))
        .is("/a?/");
    }
    digraph("m [shape=point]; m -> p; p -> m [label=a]").fails(
        "malformed_file",
        "no label",
        "m -> p",
    );
    framed("m [shape=point]; m -> q [label=go]").warns("labelled `go`", "empty");
}

#[test]
fn a_node_that_only_points_is_a_marker() {
    let rest = "q [shape=doublecircle]; p -> q [label=a]";
    for marker in [
        r#""" -> p"#,
        "start -> p",
        "m [shape=box, color=white]; m -> p",
        r#"m [label=""]; m -> p"#,
        "m [penwidth=0]; m -> p",
    ] {
        digraph(&format!("{marker}; {rest}")).is("/a/");
    }
    digraph(&format!("m -> p; {rest}")).warns("from `m` was read as the mark of a start", "/a/");
    framed("m -> q").fails("malformed_file", "no label", "m -> q");
}

#[test]
fn a_comma_in_brackets_separates_nothing() {
    labelled(r#""(0,1), (1, 0),f(x,y)""#).is("'(0,1)' | '(1, 0)' | 'f(x,y)'");
    labelled(r#""(, go, )""#).is("'(' | 'go' | ')'");
    labelled(r#""{x,y}""#).warns("`{x,y}` was read as the name of one letter", "'{x,y}'");
    let saved = r#"digraph automaton { __start0 -> p; q [peripheries=2]; p -> q [label="(x,y)"] }"#;
    sample("dot", saved).is("'(x' | 'y)'");
}

#[test]
fn without_a_marker_the_start_is_bold_or_first() {
    let edges = "r [peripheries=2]; p -> r [label=a]; q -> r [label=b]";
    digraph(&format!("p; q [style=\"filled,bold\"]; {edges}")).is("/b/");
    digraph(&format!("p [is_start=False]; q [is_start=True]; {edges}")).is("/b/");
    digraph(&format!("p; q; {edges}")).warns("its first node, `p`, is the start", "/a/");
    digraph(&format!("node [style=bold] q; {edges}")).warns("first node, `q`", "/b/");
    digraph(&format!("p [is_start=False]; {edges}")).warns("no state is initial", "empty");
    digraph("").fails("no_start_in_file", "no state", "digraph");
}

#[test]
fn a_state_accepts_if_it_is_drawn_with_two_rings() {
    for (look, language) in [
        ("shape=doublecircle, peripheries=1", "empty"),
        ("shape=doublecircle, peripheries=0", "empty"),
        ("shape=doublecircle, peripheries=\"\"", "/a/"),
        ("shape=box, peripheries=3", "/a/"),
        ("shape=doubleoctagon", "/a/"),
    ] {
        framed(&format!("r [{look}]; p -> r [label=a]")).is(language);
    }
}

#[test]
fn edges_with_one_key_are_one_edge() {
    framed("p -> q [key=k, label=a]; p -> q [key=\"k\", label=b]").is("/b/");
    framed("p -> q [key=k, label=a]; edge [label=c]; p -> q [key=k, color=red]").is("/a/");
    framed("p -> q [key=k, label=a]; p -> q [key=k, style=invis]").is("empty");
    framed("p -> q [key=k]; p -> q [key=k, label=a]; p -> q [key=j, label=b]").is("/a|b/");
    framed("p -> q [key=k, label=a]; q -> q [key=k, label=b]; p -> q [label=c]").is("/[ac]b*/");
}

#[test]
fn an_xlabel_stands_in_for_a_label() {
    framed("p -> q [xlabel=a]; p -> q [label=\"\", xlabel=b]; p -> q [label=c, xlabel=d]")
        .is("/a|b|c/");
}

#[test]
fn defaults_hold_for_later_nodes_of_their_subgraph() {
    let edges = "__start0 -> p; p -> q [label=a]; p -> r [label=b]; p -> s [label=c]";
    digraph(&format!("q; node [shape=doublecircle] q r node [shape=circle] {edges}")).is("/b/");
    digraph(&format!("{{ node [shape=doublecircle]; q, s }} {edges}")).is("/a|c/");
    digraph(&format!("subgraph f {{ node [peripheries=2] }} r subgraph f {{ s }} {edges}"))
        .is("/c/");
    framed("edge [label=a]; p -> r -> q; p -> q [label=b]").is("/aa|b/");
}

#[test]
fn all_of_the_syntax_is_read() {
    framed("p -> {r s} -> subgraph {q} [label=a][color=red]; r:n -> \"q\":x:sw [label=b;]")
        .is("/aa|ab/");
    framed("/* p -> q */ // p -> q\n# p -> q\nNODE [color=red] rankdir = LR p -> é -> q [label=ü]")
        .is("/üü/");
    framed("p -> 01 [label=a]; 1 -> q [label=b]; 01 -> q [label=00]").is("'a' '00'");
    labelled("\"a,\" + \"b,\\\nc\"").is("/a|b|c/");
    labelled("\"a,\" /* \"x\" */ + // \"y\"\n \"b\" /* + \"z\" */").is("/a|b/");
    framed("q -> p [label=a, dir=back]").is("/a/");
}

#[test]
fn a_label_is_a_letter_or_a_list() {
    labelled("\"a, b,\\nopen\"").is("'a' | 'b' | 'open'");
    labelled("\",\"").is("\",\"");
    labelled(r#""\",\\,/,&#44;,&lt;,&alpha;""#).is(r#"/["\\\/,<α]/"#);
    labelled("<<i>a</i>,b>").is("/a|b/");
    labelled("\"a,,b\"").fails("malformed_file", "empty place", "\"a,,b");
    labelled("\"a\\nb\"").warns("each line", "/a|b/");
    labelled("\"a-z\"").warns("`a-z` was read as the name of one letter", "'a-z'");
}

#[test]
fn epsilon_has_several_spellings() {
    for sign in ["ε", "λ", "eps", "epsilon", "\"&epsilon;\"", "<&#949;>", "\"<eps>\""] {
        labelled(sign).is("\"\"");
    }
    labelled("\"$\"").with("epsilon = \"$\"").is("\"\"");
}

#[test]
fn an_edge_with_no_label_is_layout_or_an_error() {
    framed("p -> q [style=invis]; p -> q [label=a, style=invis]").is("empty");
    framed("p -> q").fails("malformed_file", "no label", "p -> q");
    framed("p -> q").with("epsilon = \"\"").is("\"\"");
}

#[test]
fn what_graphviz_would_show_otherwise_draws_a_warning() {
    digraph("__start0 -> p; p -> q [label=a]; q [color=green]")
        .warns("no state is accepting", "empty");
    let strict =
        "strict digraph { __start0 -> p; q [peripheries=2]; p -> q [label=a]; p -> q [label=b] }";
    sample("gv", strict).warns("both read", "/a|b/");
}

#[test]
fn other_machines_and_graphs_are_refused() {
    for label in ["\"a / 1\"", "\"a,Z/AZ\"", "\"a, Z → ε\""] {
        labelled(label).fails("not_an_acceptor", "Mealy", label);
    }
    sample("dot", "graph { a -- b }").fails("not_an_acceptor", "undirected", "graph");
    sample("dot", "digraph {} digraph b {}").fails("unsupported_file", "goes on", "digraph b");
}

#[test]
fn a_syntax_error_is_pointed_at() {
    framed("p -> q [label=\"a]").fails("malformed_file", "never closed", "\"a]");
    framed("/* p").fails("malformed_file", "never closed", "/*");
    framed("p -> q [label]").fails("malformed_file", "no value", "label]");
    framed("p -> ; q").fails("malformed_file", "`;` cannot stand here", "; q");
    labelled("5c").fails("malformed_file", "without quotes", "5c");
    sample("dot", "digraph { p -> q\n").fails("malformed_file", "file ends", "q");
    digraph(&"{".repeat(100_000)).fails("too_large", "nesting", "{");
}
