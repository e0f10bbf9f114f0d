//! `merged`.

use crate::automata::{Diagram, StateId, StateNames};
use crate::budget::{Budget, Growth, Limited};
use crate::language::{Error, Language, Origin, Result};

/// In bytes. With a longer name than this, a picture is clearer with numbers.
const LONGEST_NAME: usize = 48;

/// What became of the states of a written DFA in the minimal one, by their names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// Each set of two or more states that became one.
    pub groups: Vec<Vec<String>>,
    /// Those that a word reaches, and from which none is accepted.
    pub dead: Vec<String>,
    /// Those that no word reaches.
    pub unreachable: Vec<String>,
}

/// The written states, each in one of these lists.
struct Fates {
    /// For each state of the minimal DFA.
    kept: Vec<Vec<StateId>>,
    dead: Vec<StateId>,
    unreachable: Vec<StateId>,
}

impl Language {
    /// `merged`: what [`minimal`](Self::minimal) does to the states of a written or loaded DFA.
    /// It can be asked of either language.
    ///
    /// ```
    /// let dfa = kq::Session::new().evaluate(r#"automaton([0], [1, 2], [[0, "a", 1], [0, "b", 2]])"#)?;
    /// let kq::Value::Language(dfa) = dfa else { panic!() };
    /// assert_eq!(dfa.minimal()?.merged()?.groups, [["1", "2"]]);
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn merged(&self) -> Result<Merged> {
        let written = self.parts.origin.diagram().filter(|it| it.nfa.is_deterministic());
        let written = written.ok_or(Error::NoWrittenDfa)?;
        let Fates { kept, dead, unreachable } =
            self.minimal()?.fates(written, &self.limits.start())?;
        let names = |states: &Vec<StateId>| {
            Vec::from_iter(states.iter().map(|&state| written.name(state).into_owned()))
        };
        let groups = kept.iter().filter(|group| group.len() > 1).map(names).collect();
        Ok(Merged { groups, dead: names(&dead), unreachable: names(&unreachable) })
    }

    /// For the minimal DFA of a written one: a state's old name, or the set of those it stands for.
    pub(in crate::language) fn merged_names(&self, budget: &Budget) -> Limited<Option<StateNames>> {
        let Origin::Minimal(Some(written)) = &self.parts.origin else { return Ok(None) };
        if self.is_empty() || !written.nfa.is_deterministic() {
            return Ok(None);
        }
        let mut names = StateNames::default();
        for group in self.fates(written, budget)?.kept {
            let name = match group[..] {
                [only] => written.name(only),
                _ => written.name_of_set(&group).into(),
            };
            if name.len() > LONGEST_NAME {
                return Ok(None);
            }
            names.push(&name);
        }
        Ok(Some(names))
    }

    /// Walks the written DFA and this minimal one side by side.
    fn fates(&self, written: &Diagram, budget: &Budget) -> Limited<Fates> {
        let (dfa, minimal) = (&*written.nfa, self.nfa()?);
        let mut meter = budget.meter(Growth::Automaton);
        // All letters of an edge lead to the same state of the minimal DFA, so one is enough.
        let letters = dfa.labels.iter().map(|it| written.alphabet.letter(it.first()));
        let letters = Vec::from_iter(letters.map(|letter| self.alphabet().find(&letter)));
        // The outer `None` is a state that is not reached, and the inner one a dead state.
        let mut images: Vec<Option<Option<StateId>>> = vec![None; dfa.state_count()];
        let mut pending = dfa.starts.clone();
        pending.iter().for_each(|&start| images[start] = Some(minimal.starts.first().copied()));
        while let Some(state) = pending.pop() {
            let onward = images[state].flatten().map_or(&[][..], |image| &minimal.edges[image]);
            for edge in &dfa.edges[state] {
                meter.spend(1 + onward.len())?;
                let letter = edge.label.and_then(|label| letters[label.index()]);
                images[edge.target].get_or_insert_with(|| {
                    pending.push(edge.target);
                    let same = onward.iter().find(|other| {
                        other
                            .label
                            .zip(letter)
                            .is_some_and(|(it, id)| minimal.letters(it).contains(id))
                    });
                    same.map(|same| same.target)
                });
            }
        }
        let mut states = Vec::from_iter(dfa.states());
        written.places_by_name(budget)?.sort(&mut states);
        let kept = vec![Vec::new(); minimal.state_count()];
        let mut fates = Fates { kept, dead: Vec::new(), unreachable: Vec::new() };
        for state in states {
            match images[state] {
                Some(Some(image)) => fates.kept[image].push(state),
                Some(None) => fates.dead.push(state),
                None => fates.unreachable.push(state),
            }
        }
        Ok(fates)
    }
}
