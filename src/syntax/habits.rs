//! Words that people bring from other tools, and what kq has in their place.

use crate::diagnostic::{Help, Source, Span};

/// The help for a word that means nothing here. Where kq has a word that is used as that one is, the
/// help has it as a fix.
pub fn instead_of(source: &Source, span: Span) -> Option<Help> {
    let after = source.text[span.end..].lines().next().unwrap_or_default();
    let is_called = after.starts_with('(');
    let called = |ours| is_called.then_some(ours);
    let leading = |ours| (after.starts_with(' ') && !after.trim().is_empty()).then_some(ours);
    let (help, ours) = match source.slice(span).to_ascii_lowercase().as_str() {
        "intersect" => ("an intersection is written `E & F`", leading("&")),
        "while" | "loop" => ("a loop is `for n in 0..infinite { … }`, which `break` leaves", None),
        "elif" | "elseif" => ("write `else if`", Some("else if")),
        "def" | "fn" | "fun" | "function" | "lambda" => {
            ("a function is `let f(x) = EXPR`", leading("let").filter(|_| after.contains(") =")))
        }
        "return" => ("a function's value is its body, as in `let f(x) = 1 if x == 0 else x`", None),
        "continue" => ("put the rest of the body in an `if`", None),
        "range" => ("a range has both ends, as in `0..n-1`", None),
        "length" | "size" => {
            ("`len(x)` is the length of a word or a list, and `count` counts words", called("len"))
        }
        "str" | "string" => ("`text(42)` is `\"42\"`", called("text")),
        "int" | "float" => (
            "`number(\"42\")` is 42, and `x div 1` rounds down",
            after.starts_with("(\"").then_some("number"),
        ),
        "null" | "nil" => ("write `none`", Some("none")),
        "sort" => ("write `sorted(LIST)`", called("sorted")),
        "minus" | "difference" => ("a difference is written `E - F`", leading("-")),
        "complement" => ("a complement is written `~E`", called("~")),
        "minimize" | "minimise" => ("the minimal DFA is `minimal(E)`", called("minimal")),
        "determinise" | "subsets" | "powerset" => {
            ("the subset construction is `determinize(E)`", called("determinize"))
        }
        "simulate" | "run" => ("`trace WORD` gives the states after each letter", leading("trace")),
        "tikz" | "latex" => {
            (r#"`draw "FILE.tex"` writes TikZ"#, after.contains(".tex\"").then_some("draw"))
        }
        "dfa" | "nfa" => (
            "write `automaton NAME { start p; accept q; p -> q : a }`",
            leading("automaton").filter(|_| after.contains('{')),
        ),
        "match" | "matches" | "test" => ("`accepts WORD` tests a word", leading("accepts")),
        "unique" | "uniq" | "different" => (
            "`distinct` keeps `sample` from giving a word twice",
            (!is_called).then_some("distinct"),
        ),
        "contains" | "search" => (
            "`containing(/regex/)` has the words in which a regex matches somewhere",
            called("containing"),
        ),
        "limit" => ("`take N` says how many words to give", leading("take")),
        "random" | "generate" => ("`sample LEN K` gives a random word", leading("sample")),
        "import" | "open" | "source" => (
            r#"`include "FILE"` runs a script, and `load("FILE")` reads an automaton"#,
            after.starts_with(" \"").then_some("include").or(called("load")),
        ),
        "echo" | "println" => {
            ("`print` writes values, and `info` describes the language", Some("print"))
        }
        "clear" | "cls" => ("Ctrl-L clears the screen", None),
        "exit" => ("`quit` leaves", (!is_called).then_some("quit")),
        _ => return None,
    };
    Some(Help::new(help).fixes(ours.map(|ours| (span, ours.to_owned()))))
}
