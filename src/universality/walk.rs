//! Breadth-first walks through an NFA that remember the letters they read.

use crate::automata::{Edge, LetterId, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::Bits;

/// What a walk does with an edge. An ε-move reads no letter.
pub(super) enum Move {
    Skip,
    Take(Option<LetterId>),
    /// Takes the edge and ends there.
    Finish(LetterId),
}

#[derive(Clone, Copy)]
struct Step {
    state: StateId,
    /// The source that the walk set out from.
    origin: StateId,
    /// A source is its own parent.
    parent: u32,
    letter: Option<LetterId>,
}

pub(super) struct Walker<'a> {
    pub nfa: &'a Nfa,
    steps: Vec<Step>,
    /// All zero between walks.
    visited: Vec<u64>,
    meter: Meter<'a>,
}

impl<'a> Walker<'a> {
    pub fn new(nfa: &'a Nfa, budget: &'a Budget) -> Self {
        let visited = vec![0; nfa.state_count().div_ceil(64)];
        Walker { nfa, steps: Vec::new(), visited, meter: budget.meter(Growth::Automaton) }
    }

    /// Walks from `sources` through states not yet `visited`, until it meets a goal or `choose`
    /// finishes. `choose` gets the walk's source and an edge. Gives the source and the last state.
    pub fn explore(
        &mut self,
        sources: &[StateId],
        visited: &mut [u64],
        is_goal: impl Fn(StateId) -> bool,
        mut choose: impl FnMut(StateId, Edge) -> Move,
    ) -> Limited<Option<(StateId, StateId)>> {
        self.steps.clear();
        self.meter.spend(sources.len())?;
        for &state in sources.iter().filter(|state| visited.set(state.index())) {
            let parent = self.steps.len() as u32;
            self.steps.push(Step { state, origin: state, parent, letter: None });
            if is_goal(state) {
                return Ok(Some((state, state)));
            }
        }
        let mut parent = 0;
        while let Some(&Step { state, origin, .. }) = self.steps.get(parent as usize) {
            self.meter.spend(self.nfa.edges[state].len() + 1)?;
            for &edge in &self.nfa.edges[state] {
                let (letter, ends) = match choose(origin, edge) {
                    Move::Finish(letter) => (Some(letter), true),
                    Move::Take(letter) if visited.set(edge.target.index()) => {
                        (letter, is_goal(edge.target))
                    }
                    Move::Take(_) | Move::Skip => continue,
                };
                self.steps.push(Step { state: edge.target, origin, parent, letter });
                if ends {
                    return Ok(Some((origin, edge.target)));
                }
            }
            parent += 1;
        }
        Ok(None)
    }

    /// Appends the letters on the way to where `explore` last ended.
    pub fn append_letters(&self, word: &mut Vec<LetterId>) {
        let (start, mut at) = (word.len(), self.steps.len() - 1);
        while self.steps[at].parent as usize != at {
            word.extend(self.steps[at].letter);
            at = self.steps[at].parent as usize;
        }
        word[start..].reverse();
    }

    /// As `explore` with nothing visited, appending the letters. Costs only what it visits.
    pub fn go(
        &mut self,
        sources: &[StateId],
        is_goal: impl Fn(StateId) -> bool,
        mut choose: impl FnMut(Edge) -> Move,
        word: &mut Vec<LetterId>,
    ) -> Limited<Option<StateId>> {
        let mut visited = std::mem::take(&mut self.visited);
        let end = self.explore(sources, &mut visited, is_goal, |_, edge| choose(edge))?;
        self.steps.iter().for_each(|step| visited[step.state.index() / 64] = 0);
        self.visited = visited;
        if end.is_some() {
            self.append_letters(word);
        }
        Ok(end.map(|(_, state)| state))
    }

    /// Walks to a goal that is known to be reachable, along the edges that `is_allowed`.
    pub fn reach(
        &mut self,
        sources: &[StateId],
        is_goal: impl Fn(StateId) -> bool,
        is_allowed: impl Fn(Edge) -> bool,
        word: &mut Vec<LetterId>,
    ) -> Limited<StateId> {
        let nfa = self.nfa;
        let choose = |edge| if is_allowed(edge) { take_first(nfa, edge) } else { Move::Skip };
        Ok(self.go(sources, is_goal, choose, word)?.expect("the goal is reachable"))
    }

    pub fn finish(&mut self, sources: &[StateId], word: &mut Vec<LetterId>) -> Limited<()> {
        let accepting = &self.nfa.accepting;
        self.reach(sources, |state| accepting[state], |_| true, word).map(drop)
    }
}

pub(super) fn take_first(nfa: &Nfa, edge: Edge) -> Move {
    Move::Take(edge.label.map(|label| nfa.letters(label).first()))
}

/// A short word of the language.
pub fn some_word(nfa: &Nfa, budget: &Budget) -> Limited<Vec<LetterId>> {
    let mut word = Vec::new();
    Walker::new(nfa, budget).finish(&nfa.starts, &mut word)?;
    Ok(word)
}
