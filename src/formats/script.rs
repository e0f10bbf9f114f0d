//! Writes an `automaton` block.

use super::export::{Export, Spelling};
use super::sink::Sink;
use crate::automata::{Edge, StateId};
use crate::diagnostic::Diagnostic;
use crate::support::text::literal;

const STATES_IN_A_LINE: usize = 16;

pub fn write(export: &Export, sink: &mut Sink) -> Result<(), Diagnostic> {
    let states = export.state_tokens(|name| (!name.is_empty()).then(|| token(name)))?;
    let letters = export.letter_tokens(spell)?;
    writeln!(sink, "# An automaton saved by kq. Use it with `include` or `load`.")?;
    write!(sink, "automaton {}", export.saved.name.unwrap_or("Saved"))?;
    if let Some(declared) = export.saved.declared {
        let tokens = declared.letters().map(|letter| export.token(&letter, spell));
        write!(sink, " over {{{}}}", tokens.collect::<Result<Vec<_>, _>>()?.join(", "))?;
    }
    writeln!(sink, " {{")?;
    let accepting: Vec<StateId> = export.nfa.accepting_states().collect();
    for (keyword, members) in [("start", &export.nfa.starts), ("accept", &accepting)] {
        for line in members.chunks(STATES_IN_A_LINE) {
            let line: Vec<&str> = line.iter().map(|&state| states[state].as_str()).collect();
            writeln!(sink, "  {keyword} {}", line.join(" "))?;
        }
    }
    let weights = export.saved.diagram.weights.as_deref();
    if let Some(weights) = weights {
        for source in export.saved.diagram.nfa.states() {
            for (target, own, weight) in weights.lines(source) {
                write!(sink, "  {} -> {} :", states[source], states[target])?;
                own.iter().try_for_each(|id| write!(sink, " {}", letters[id]))?;
                match weights.is_written {
                    true => writeln!(sink, " @ {weight}")?,
                    false => writeln!(sink)?,
                }
            }
        }
    }
    let is_left = |(_, edge): &(_, Edge)| weights.is_none() || edge.label.is_none();
    for (source, edge) in export.nfa.all_edges().filter(is_left) {
        write!(sink, "  {} -> {} :", states[source], states[edge.target])?;
        for letter in export.letters(edge) {
            write!(sink, " {}", letter.map_or("eps", |id| &letters[id]))?;
        }
        writeln!(sink)?;
    }
    writeln!(sink, "}}")
}

fn spell(letter: &str) -> Spelling {
    Ok(if matches!(letter, "eps" | "epsilon") { format!("'{letter}'") } else { token(letter) })
}

fn token(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return text.to_owned();
    }
    literal(text.chars(), '\'')
}
