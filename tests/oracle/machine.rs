//! An automaton whose states are written edges, so that its runs are exactly the paths.

use std::collections::BTreeSet;

pub type States = BTreeSet<usize>;

/// State 0 is the start, and state i is "edge i was just read".
#[derive(Clone)]
pub struct Machine {
    /// The letter of each edge; the start's is never looked at.
    pub letters: Vec<usize>,
    pub next: Vec<States>,
    pub accepting: States,
}

impl Machine {
    pub const START: usize = 0;

    pub fn new() -> Machine {
        Machine { letters: vec![0], next: vec![States::new()], accepting: States::new() }
    }

    pub fn add_edge(&mut self, letter: usize) -> usize {
        self.letters.push(letter);
        self.next.push(States::new());
        self.letters.len() - 1
    }

    pub fn step(&self, states: &States, letter: usize) -> States {
        let next = states.iter().flat_map(|&state| &self.next[state]);
        next.copied().filter(|&state| self.letters[state] == letter).collect()
    }

    pub fn accepts_in(&self, states: &States) -> bool {
        !states.is_disjoint(&self.accepting)
    }

    pub fn accepts(&self, word: &[usize]) -> bool {
        let read = |states, &letter| self.step(&states, letter);
        self.accepts_in(&word.iter().fold(States::from([Self::START]), read))
    }

    pub fn paths(&self, word: &[usize]) -> u64 {
        let mut ways = vec![0; self.next.len()];
        ways[Self::START] = 1;
        for &letter in word {
            let earlier = std::mem::replace(&mut ways, vec![0; self.next.len()]);
            for (state, count) in earlier.into_iter().enumerate().filter(|&(_, count)| count > 0) {
                let reading = self.next[state].iter().filter(|&&next| self.letters[next] == letter);
                reading.for_each(|&next| ways[next] += count);
            }
        }
        self.accepting.iter().map(|&state| ways[state]).sum()
    }

    /// The states that any word leads to from `states`.
    pub fn onward(&self, states: &States) -> States {
        closure(states.clone(), |state| self.next[state].iter().copied().collect())
    }

    /// The letters that occur in some word.
    pub fn used_letters(&self) -> BTreeSet<usize> {
        let reached = self.onward(&self.next[Self::START]).into_iter();
        let useful = reached.filter(|&state| self.accepts_in(&self.onward(&States::from([state]))));
        useful.map(|state| self.letters[state]).collect()
    }

    /// Whether `word` is a subsequence of some word of the language.
    pub fn has_supersequence_of(&self, word: &[usize]) -> bool {
        let read = |states, &letter| self.onward(&self.step(&states, letter));
        self.accepts_in(&word.iter().fold(self.onward(&States::from([Self::START])), read))
    }
}

pub fn closure(mut states: States, next: impl Fn(usize) -> Vec<usize>) -> States {
    let mut pending = Vec::from_iter(states.iter().copied());
    while let Some(state) = pending.pop() {
        pending.extend(next(state).into_iter().filter(|&next| states.insert(next)));
    }
    states
}
