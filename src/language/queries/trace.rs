//! `trace WORD`.

use crate::automata::{Closure, Edge, StateId};
use crate::budget::{Cap, Growth};
use crate::language::{Language, Result, Word};
use crate::universality::Rest;

/// A word's way through the automaton that [`Language::svg`] draws.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// Whether the last step has an accepting state.
    pub accepted: bool,
    /// Whether the automaton is deterministic, so that no step has two states.
    pub deterministic: bool,
    /// One before any letter, and one after each.
    pub steps: Vec<Step>,
}

/// Where an automaton is after some letters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The letter that was just read. The first step has none.
    pub letter: Option<String>,
    /// With all that ε-moves reach. In the picture, the state 3 has the id `state_3`.
    pub states: Vec<usize>,
    /// The names of those states, in the same order.
    pub names: Vec<String>,
    /// The edges that were just taken, ε-moves too. In the picture, `(3, 5)` has the id `edge_3_5`.
    pub edges: Vec<(usize, usize)>,
    /// How many arches the letters so far have.
    pub arches: usize,
}

impl Language {
    /// `trace`: the states after each letter. A letter outside the alphabet leads to none.
    ///
    /// ```
    /// let trace = kq::Language::regex("a*b")?.trace("abb")?;
    /// let names = Vec::from_iter(trace.steps.iter().map(|step| step.names.concat()));
    /// assert_eq!(names, ["q0", "q0", "q1", ""]);
    /// assert_eq!((trace.accepted, trace.steps[2].arches), (false, 1));
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn trace(&self, word: impl Into<Word>) -> Result<Trace> {
        let (word, budget) = (word.into(), &self.limits.start());
        let mut entries = Cap::Entries.check(word.len())? as usize;
        let diagram = self.diagram(budget)?;
        let (nfa, places) = (&*diagram.nfa, diagram.places_by_name(budget)?);
        let (mut closure, mut rest) = (Closure::new(nfa), Rest::new(&self.required()));
        let (mut meter, mut bytes) = (budget.meter(Growth::Output), 0);
        let (mut steps, mut states, mut arches) = (Vec::new(), nfa.starts.clone(), 0);
        for letter in [None].into_iter().chain(word.iter().map(Some)) {
            let (mut edges, mut looked_at) = (Vec::new(), 8);
            let mut take = |sources: &[StateId], is_taken: &dyn Fn(&Edge) -> bool| {
                let mut targets = Vec::new();
                for &source in sources {
                    looked_at += nfa.edges[source].len();
                    for edge in nfa.edges[source].iter().filter(|edge| is_taken(edge)) {
                        edges.push((source.index(), edge.target.index()));
                        targets.push(edge.target);
                    }
                }
                targets
            };
            if let Some(letter) = &letter {
                let id = diagram.alphabet.find(letter);
                states = take(&states, &|edge| {
                    edge.label.zip(id).is_some_and(|(label, id)| nfa.letters(label).contains(id))
                });
                arches += usize::from(self.alphabet().find(letter).is_some_and(|id| rest.read(id)));
            }
            states = closure.of(&states).to_vec();
            places.sort(&mut states);
            take(&states, &|edge| edge.label.is_none());
            entries = Cap::Entries.check(entries + states.len())? as usize;
            let names =
                Vec::from_iter(states.iter().map(|&state| diagram.name(state).into_owned()));
            bytes += 2 * size_of::<Step>() + size_of_val(&edges[..]);
            bytes += names.iter().map(|name| 2 * size_of::<String>() + name.len()).sum::<usize>();
            meter.spend_holding(looked_at + 8 * states.len(), || bytes)?;
            let (letter, states) =
                (letter.map(|it| it.to_string()), states.iter().map(|it| it.index()).collect());
            steps.push(Step { letter, states, names, edges, arches });
        }
        let accepted = states.iter().any(|&state| nfa.accepting[state]);
        Ok(Trace { accepted, deterministic: nfa.is_deterministic(), steps })
    }
}
