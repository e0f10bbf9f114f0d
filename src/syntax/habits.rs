//! Words that people bring from other tools, and what kq has in their place.

/// The help for a word that means nothing here.
pub fn instead_of(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "intersect" => "an intersection is written `E & F`",
        "while" | "loop" => "a loop is `for n in 0..infinite { … }`, which `break` leaves",
        "elif" | "elseif" => "write `else if`",
        "def" | "fn" | "fun" | "function" | "lambda" => "a function is `let f(x) = EXPR`",
        "return" => "a function's value is its body, as in `let f(x) = 1 if x == 0 else x`",
        "continue" => "put the rest of the body in an `if`",
        "range" => "a range has both ends, as in `0..n-1`",
        "length" | "size" => "`len(x)` is the length of a word or a list, and `count` counts words",
        "str" | "string" => "`text(42)` is `\"42\"`",
        "int" | "float" => "`number(\"42\")` is 42, and `x div 1` rounds down",
        "null" | "nil" => "write `none`",
        "sort" => "write `sorted(LIST)`",
        "minus" | "difference" => "a difference is written `E - F`",
        "complement" => "a complement is written `~E`",
        "minimize" | "minimise" => "the minimal DFA is `minimal(E)`",
        "determinise" | "subsets" | "powerset" => "the subset construction is `determinize(E)`",
        "simulate" | "run" => "`trace WORD` gives the states after each letter",
        "tikz" | "latex" => r#"`draw "FILE.tex"` writes TikZ"#,
        "dfa" | "nfa" => "write `automaton NAME { start p; accept q; p -> q : a }`",
        "match" | "matches" | "test" => "`accepts WORD` tests a word",
        "unique" | "uniq" | "different" => "`distinct` keeps `sample` from giving a word twice",
        "contains" | "search" => {
            "`containing(/regex/)` has the words in which a regex matches somewhere"
        }
        "limit" => "`take N` says how many words to give",
        "random" | "generate" => "`sample LEN K` gives a random word",
        "import" | "open" | "source" => {
            r#"`include "FILE"` runs a script, and `load("FILE")` reads an automaton"#
        }
        "echo" | "println" => "`print` writes values, and `info` describes the language",
        "clear" | "cls" => "Ctrl-L clears the screen",
        "exit" => "`quit` leaves",
        _ => return None,
    })
}
