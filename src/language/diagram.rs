//! The automaton that stands for a language in a file, a picture or a table, and the operators on it.

use super::{Language, Origin, Result, translated};
use crate::automata::{Alphabet, ClassAutomaton, Diagram, Nfa, NfaBuilder};
use crate::budget::{Budget, Limited, if_it_fits};
use std::sync::Arc;

/// Tidying an automaton may take this many times its memory, and `ROOM_FOR_SMALL` besides.
const ROOM_FACTOR: usize = 32;
const ROOM_FOR_SMALL: usize = 4 << 20;

impl Language {
    /// `determinize(E)`: the same words, with the subset construction on the automaton that
    /// [`show`](Self::show) has. Its states are the sets that some word reaches, but for the empty
    /// one, and have names such as `{p,q}`.
    ///
    /// ```
    /// let subsets = kq::Language::regex("ab*")?.determinize()?;
    /// assert_eq!(subsets.trace("ab")?.steps[2].names, ["{q1}"]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn determinize(&self) -> Result<Language> {
        let (plain, budget) = (self.unrestricted(), &self.limits.start());
        plain.with_diagram(plain.diagram_with_all_letters(budget)?.determinized(budget)?, budget)
    }

    /// `complete(E)`: the same words, with one more state, `dead`, if some state lacks an edge for a
    /// letter of the alphabet.
    ///
    /// ```
    /// assert_eq!(kq::Language::regex("ab*")?.minimal()?.complete()?.states()?, 3);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn complete(&self) -> Result<Language> {
        let (plain, budget) = (self.unrestricted(), &self.limits.start());
        let mut diagram = plain.diagram_with_all_letters(budget)?;
        if plain.is_empty() && !matches!(plain.parts.origin, Origin::Written(_)) {
            // Its one state only stands in for a start, which the dead state can be.
            diagram.nfa = Arc::new(NfaBuilder::new(diagram.alphabet.len(), budget).finish([], [])?);
        }
        let letters = diagram.alphabet.find_all(plain.alphabet().runs());
        plain.with_diagram(diagram.completed(&letters, budget)?, budget)
    }

    fn with_diagram(&self, diagram: Diagram, budget: &Budget) -> Result<Language> {
        let language = Language::of_diagram(diagram, self.declared_alphabet().is_some(), budget)?;
        Ok(language.with_limits(self.limits.clone()))
    }

    /// The diagram, over the declared alphabet if there is one, and without weights.
    pub(super) fn diagram_with_all_letters(&self, budget: &Budget) -> Limited<Diagram> {
        let mut diagram = Diagram { weights: None, ..self.diagram(budget)? };
        if let Some(declared) = self.declared_alphabet() {
            diagram.nfa = translated(&diagram.nfa, &diagram.alphabet, declared, budget)?;
            diagram.alphabet = declared.clone();
        }
        Ok(diagram)
    }

    pub(crate) fn has_written_weights(&self) -> bool {
        matches!(self.origin(), Origin::Written(diagram) if diagram.written_weights().is_some())
    }

    /// The automaton that a person is shown.
    pub(crate) fn diagram(&self, budget: &Budget) -> Limited<Diagram> {
        let mut diagram = self.diagram_to_save(budget)?;
        if let Some(names) = self.merged_names(budget)? {
            diagram.names = Some(Arc::new(names));
        }
        Ok(diagram)
    }

    /// The written automaton if there is one, else a compact one, which has a start state.
    pub(crate) fn diagram_to_save(&self, budget: &Budget) -> Limited<Diagram> {
        let nfa = match &self.parts.origin {
            Origin::Written(diagram) => return Ok(diagram.clone()),
            _ if self.has_no_word()? => {
                let mut builder = NfaBuilder::new(self.alphabet().len(), budget);
                let start = builder.add_states(1)?;
                Arc::new(builder.finish([start], [])?)
            }
            Origin::Minimal(_) => self.nfa()?.clone(),
            _ => Arc::new(compact(&self.written()?.nfa, budget)?),
        };
        Ok(Diagram { alphabet: self.alphabet().clone(), nfa, names: None, weights: None })
    }
}

/// The letters on its edges that `alphabet` lacks, if there are any.
pub(super) fn letters_outside(
    diagram: &Diagram,
    alphabet: &Alphabet,
) -> Result<Option<Arc<Alphabet>>> {
    let outside = diagram.alphabet.outside(alphabet);
    if outside.is_empty() {
        return Ok(None);
    }
    let letters = Alphabet::inferred(
        diagram.alphabet.runs_of(&diagram.nfa.used_letters().intersection(&outside)),
    )?;
    Ok((letters.len() > 0).then(|| Arc::new(letters)))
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
    let renamed = |letters: &_| alphabet.find_all(diagram.alphabet.runs_of(letters));
    let weights = diagram.weights.as_ref().map(|weights| Arc::new(weights.relettered(renamed)));
    Ok(Diagram { alphabet: alphabet.clone(), nfa, names: diagram.names.clone(), weights })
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
