//! The automaton that stands for a language in a file or a picture.

use super::{Language, Origin, translated};
use crate::automata::{Alphabet, ClassAutomaton, Diagram, Nfa, NfaBuilder};
use crate::budget::{Budget, Limited, if_it_fits};
use std::sync::Arc;

/// Tidying an automaton may take this many times its memory, and `ROOM_FOR_SMALL` besides.
const ROOM_FACTOR: usize = 32;
const ROOM_FOR_SMALL: usize = 4 << 20;

impl Language {
    /// The written automaton if there is one, else a compact one. It always has a start state.
    pub(crate) fn diagram(&self, budget: &Budget) -> Limited<Diagram> {
        let nfa = match &self.parts.origin {
            Origin::Written(diagram) => return Ok(diagram.clone()),
            _ if self.has_no_word()? => {
                let mut builder = NfaBuilder::new(self.alphabet().len(), budget);
                let start = builder.add_states(1)?;
                Arc::new(builder.finish([start], [])?)
            }
            Origin::Minimal => self.nfa()?.clone(),
            _ => Arc::new(compact(&self.written()?.nfa, budget)?),
        };
        Ok(Diagram { alphabet: self.alphabet().clone(), nfa, names: None })
    }
}

/// Without the letters outside `alphabet`, which stand only on useless edges.
pub(super) fn cut_down(
    diagram: &Diagram,
    alphabet: &Arc<Alphabet>,
    budget: &Budget,
) -> Limited<Diagram> {
    if diagram.alphabet.outside(alphabet).is_empty() {
        return Ok(diagram.clone());
    }
    let nfa = translated(&diagram.nfa, &diagram.alphabet, alphabet, budget)?;
    Ok(Diagram { alphabet: alphabet.clone(), nfa, names: diagram.names.clone() })
}

/// The first of these that does not blow up: the minimal DFA, the NFA without ε-moves, the NFA.
fn compact(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let room = nfa.edges.bytes().saturating_mul(ROOM_FACTOR).saturating_add(ROOM_FOR_SMALL);
    let tight = budget.narrowed(room);
    let most_states = 2 * nfa.state_count() + 8;
    if let Some(dfa) = if_it_fits(ClassAutomaton::minimal_unreduced(nfa, most_states, &tight))? {
        return dfa.to_nfa(budget);
    }
    if nfa.all_edges().any(|(_, edge)| edge.label.is_none())
        && let Some(paths) = if_it_fits(ClassAutomaton::of_paths(nfa, &tight).map(Some))?
    {
        return paths.to_nfa(budget);
    }
    let mut builder = NfaBuilder::new(nfa.letter_count, budget);
    builder.add_states(nfa.state_count())?;
    for (source, edge) in nfa.all_edges() {
        let label = edge.label.and_then(|label| builder.label(nfa.letters(label).clone()));
        builder.add_edge(source, label, edge.target)?;
    }
    builder.finish_merged(nfa.starts.iter().copied(), nfa.accepting_states())
}
