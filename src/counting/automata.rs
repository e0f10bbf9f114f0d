//! The automata whose paths are counted, each built when it is first needed.

use super::ambiguity;
use crate::automata::{ClassAutomaton, Nfa, Reduced};
use crate::budget::{Budget, Limited};
use crate::support::locked;
use std::sync::{Arc, Mutex, OnceLock};

pub(super) type Shared = Arc<ClassAutomaton>;

pub(super) struct Automata {
    nfa: Arc<Nfa>,
    /// Made when determinising has turned out not to be easy.
    reduced: OnceLock<Arc<Reduced>>,
    minimal: OnceLock<Shared>,
    paths: OnceLock<Shared>,
    /// These two are sought when the DFA has turned out to be large.
    unambiguous: OnceLock<Option<Shared>>,
    reversed: OnceLock<Option<Shared>>,
    /// A DFA for the words up to a length.
    shallow: Mutex<Option<(u64, Shared)>>,
}

impl Automata {
    pub fn new(nfa: Arc<Nfa>) -> Automata {
        let (reduced, minimal, paths, unambiguous, reversed, shallow) = Default::default();
        Automata { nfa, reduced, minimal, paths, unambiguous, reversed, shallow }
    }

    pub fn nfa_states(&self) -> usize {
        self.nfa.state_count()
    }

    pub fn of_paths(&self, budget: &Budget) -> Limited<Shared> {
        kept(&self.paths, || ClassAutomaton::of_paths(&self.nfa, budget).map(Arc::new))
    }

    pub fn unambiguous_nfa(&self, budget: &Budget) -> Limited<Option<Shared>> {
        kept(&self.unambiguous, || {
            Ok(ambiguity::unambiguous_nfa(&self.reduced(budget)?.nfa, budget)?.map(Arc::new))
        })
    }

    pub fn reversed_dfa(&self, budget: &Budget) -> Limited<Option<Shared>> {
        kept(&self.reversed, || {
            Ok(ambiguity::reversed_dfa(&self.reduced(budget)?.nfa, budget)?.map(Arc::new))
        })
    }

    pub fn has_minimal(&self) -> bool {
        self.minimal.get().is_some()
    }

    /// Whether an earlier query has had to look past the DFA.
    pub fn is_dfa_known_large(&self) -> bool {
        self.unambiguous.get().is_some()
    }

    pub fn minimal(&self, budget: &Budget) -> Limited<Shared> {
        Ok(self.small_dfa(usize::MAX, budget)?.expect("the number of states has no bound"))
    }

    /// The minimal DFA, if it is known or is not much larger than the NFA.
    pub fn small_dfa(&self, spare_states: usize, budget: &Budget) -> Limited<Option<Shared>> {
        if let Some(easy) = self.easy_dfa(budget)? {
            return Ok(Some(easy));
        }
        let most_states = spare_states.saturating_add(4 * self.nfa.state_count());
        Ok(self.keep(self.reduced(budget)?.minimal_within(most_states, budget)?))
    }

    /// The minimal DFA, if it is known or needs no reduced NFA.
    pub fn easy_dfa(&self, budget: &Budget) -> Limited<Option<Shared>> {
        if self.minimal.get().is_some() || self.reduced.get().is_some() {
            return Ok(self.minimal.get().cloned());
        }
        Ok(self.keep(ClassAutomaton::minimal_if_easy(&self.nfa, budget)?))
    }

    fn keep(&self, minimal: Option<ClassAutomaton>) -> Option<Shared> {
        minimal.map(|minimal| self.minimal.get_or_init(|| Arc::new(minimal)).clone())
    }

    fn reduced(&self, budget: &Budget) -> Limited<Arc<Reduced>> {
        kept(&self.reduced, || Reduced::of(&self.nfa, budget).map(Arc::new))
    }

    /// A DFA for the words of up to `depth` letters.
    pub fn shallow(
        &self,
        depth: u64,
        most_states: usize,
        budget: &Budget,
    ) -> Limited<Option<Shared>> {
        let known = locked(&self.shallow).take();
        let found = match known.filter(|&(known, _)| known >= depth) {
            Some(known) => Some(known),
            None => {
                let dfa = self.reduced(budget)?.to_depth(depth, most_states, budget)?;
                dfa.map(|dfa| (depth, Arc::new(dfa)))
            }
        };
        locked(&self.shallow).clone_from(&found);
        Ok(found.map(|(_, dfa)| dfa))
    }
}

/// The value of `cell`, which is built if it has none.
pub(super) fn kept<T: Clone>(cell: &OnceLock<T>, build: impl FnOnce() -> Limited<T>) -> Limited<T> {
    let value = cell.get().cloned().map_or_else(build, Ok)?;
    Ok(cell.get_or_init(|| value).clone())
}
