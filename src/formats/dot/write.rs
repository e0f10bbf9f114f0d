//! Writes a Graphviz file, with LearnLib's marks for the starts.

use super::dialect::{BEFORE_WEIGHT, WEIGHTED};
use super::label::is_epsilon;
use crate::automata::StateId;
use crate::diagnostic::Diagnostic;
use crate::formats::export::{Export, Spelling};
use crate::formats::sink::Sink;
use crate::formats::text::dot_escaped;
use crate::support::text::{only_char, visible};

/// A longer list goes on several edges, since Graphviz has a limit on a string's length.
const LETTERS_IN_A_LABEL: usize = 64;

pub fn write(export: &Export, sink: &mut Sink) -> Result<(), Diagnostic> {
    let (nfa, letters) = (&export.nfa, export.letter_tokens(spell)?);
    let weights = export.saved.diagram.written_weights();
    let name = if weights.is_some() { WEIGHTED } else { "automaton" };
    writeln!(sink, "digraph {name} {{\n  rankdir=LR;")?;
    for state in nfa.states() {
        let shape = if nfa.accepting[state] { "doublecircle" } else { "circle" };
        let name = dot_escaped(&visible(&export.name(state)), "");
        writeln!(sink, "  s{} [shape={shape}, label=\"{name}\"];", state.0)?;
    }
    let mut edge = |source: StateId, target: StateId, tokens: Vec<&str>, ending: &str| {
        tokens.chunks(LETTERS_IN_A_LABEL).try_for_each(|list| {
            writeln!(
                sink,
                "  s{} -> s{} [label=\"{}{ending}\"];",
                source.0,
                target.0,
                list.join(",")
            )
        })
    };
    for (source, own) in nfa.all_edges().filter(|(_, it)| weights.is_none() || it.label.is_none()) {
        let tokens = export.letters(own).map(|letter| letter.map_or("ε", |id| &letters[id]));
        edge(source, own.target, tokens.collect(), "")?;
    }
    if let Some(weights) = weights {
        for source in export.saved.diagram.nfa.states() {
            for (target, own, weight) in weights.lines(source) {
                let tokens = own.iter().map(|id| letters[id].as_str());
                edge(source, target, tokens.collect(), &format!("{BEFORE_WEIGHT}{weight}"))?;
            }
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
