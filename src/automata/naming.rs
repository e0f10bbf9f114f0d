//! The names of a diagram's states: their order, and new ones that are made of them.

use super::{Diagram, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{CompactSort, Names};

/// The place of each state when they are listed for a reader.
pub struct Places(Vec<StateId>);

impl Places {
    pub fn sort(&self, states: &mut [StateId]) {
        states.compact_sort_by_key(|&state| self.0[state]);
    }
}

impl Diagram {
    /// The name of the state that `completed` adds.
    pub const DEAD: &str = "dead";

    /// By name, with `q2` before `q10`. Sets and the dead state come last, in the order in which
    /// they were made.
    pub fn places_by_name(&self, budget: &Budget) -> Limited<Places> {
        let mut places = Vec::from_iter(self.nfa.states());
        if self.names.is_some() {
            budget.admit::<[usize; 10]>(places.len(), Growth::Output)?;
            let key = |state| {
                let name = self.name(state);
                let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
                let is_made = name.starts_with('{') || name == Diagram::DEAD;
                let parts = (!is_made).then(|| (name[..stem].to_owned(), name.len(), name));
                (is_made, parts, state)
            };
            let mut keys = Vec::from_iter(self.nfa.states().map(key));
            keys.compact_sort();
            budget.poll(Growth::Output)?;
            keys.iter().zip(self.nfa.states()).for_each(|(key, place)| places[key.2] = place);
        }
        Ok(Places(places))
    }

    /// `{p,q}`.
    pub fn name_of_set(&self, states: &[StateId]) -> String {
        format!("{{{}}}", Vec::from_iter(states.iter().map(|&state| self.name(state))).join(","))
    }

    /// `wish`, or the first of `wish_2`, `wish_3`, … that no state has.
    pub fn unused_name(&self, wish: &str) -> Limited<String> {
        Ok(untaken(wish, &mut 1, &self.all_names()?))
    }

    /// The names, of which one that an earlier state has is followed by a number.
    pub fn distinct_names(&self) -> Limited<Vec<String>> {
        let mut taken = self.all_names()?;
        // For each name, the last number that it was given.
        let mut numbers = vec![0; taken.len()];
        let distinct = |state| {
            let name = self.name(state);
            let number = &mut numbers[taken.intern(name.as_bytes())?];
            if *number == 0 {
                *number = 1;
                return Ok(name.into_owned());
            }
            let other = untaken(&name, number, &taken);
            taken.intern(other.as_bytes()).map(|_| other)
        };
        self.nfa.states().map(distinct).collect()
    }

    fn all_names(&self) -> Limited<Names> {
        let mut names = Names::default();
        self.nfa.states().try_for_each(|it| names.intern(self.name(it).as_bytes()).map(|_| ()))?;
        Ok(names)
    }
}

fn untaken(wish: &str, number: &mut usize, taken: &Names) -> String {
    let mut name = wish.to_owned();
    while taken.find(name.as_bytes()).is_some() {
        *number += 1;
        name = format!("{wish}_{number}");
    }
    name
}
