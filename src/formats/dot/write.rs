//! Writes a Graphviz file, with LearnLib's marks for the starts.

use super::label::is_epsilon;
use crate::diagnostic::Diagnostic;
use crate::formats::export::{Export, Spelling};
use crate::formats::sink::Sink;
use crate::formats::text::dot_escaped;
use crate::support::text::{only_char, visible};

/// A longer list goes on several edges, since Graphviz has a limit on a string's length.
const LETTERS_IN_A_LABEL: usize = 64;

pub fn write(export: &Export, sink: &mut Sink) -> Result<(), Diagnostic> {
    let (nfa, letters) = (&export.nfa, export.letter_tokens(spell)?);
    writeln!(sink, "digraph automaton {{\n  rankdir=LR;")?;
    for state in nfa.states() {
        let shape = if nfa.accepting[state] { "doublecircle" } else { "circle" };
        let name = dot_escaped(&visible(&export.name(state)), "");
        writeln!(sink, "  s{} [shape={shape}, label=\"{name}\"];", state.0)?;
    }
    for (source, edge) in nfa.all_edges() {
        let tokens = export.letters(edge).map(|letter| letter.map_or("ε", |id| &letters[id]));
        for list in tokens.collect::<Vec<_>>().chunks(LETTERS_IN_A_LABEL) {
            writeln!(
                sink,
                "  s{} -> s{} [label=\"{}\"];",
                source.0,
                edge.target.0,
                list.join(",")
            )?;
        }
    }
    for (number, start) in nfa.starts.iter().enumerate() {
        writeln!(sink, "  __start{number} [shape=none, label=\"\", width=0, height=0];")?;
        writeln!(sink, "  __start{number} -> s{};", start.0)?;
    }
    writeln!(sink, "}}")
}

fn spell(letter: &str) -> Spelling {
    if is_epsilon(letter) {
        return Err("in a picture it is an ε-move");
    }
    // What would split a list, or make a longer letter pass for an output or a pattern.
    let signs = if only_char(letter).is_some() { ", ϵɛΛΣ" } else { ", /->→+*|[]." };
    Ok(dot_escaped(letter, signs))
}
