//! The automaton whose paths are counted.
//!
//! No size can be told beforehand, so each kind is tried in turn under a bound on its states.

use crate::budget::{Budget, Limited};
use crate::counting::automata::{Automata, Shared};
use crate::counting::costs::{self, SPARE_DFA_STATES};
use crate::counting::criteria::Unit;
use crate::methods::{Choice, Method, counted};

const TOO_LARGE: &str = "it grew too large";

/// An automaton with one path for each word, or for each path, of up to `longest` letters.
pub fn automaton(
    automata: &Automata,
    unit: Unit,
    longest: u64,
    budget: &Budget,
) -> Limited<Shared> {
    let states = automata.nfa_states();
    let are_short =
        || Ok(costs::are_short_words(longest, states) && automata.easy_dfa(budget)?.is_none());
    // Words that are shorter than the NFA is large may reach few of its subsets.
    let may_reach_few = || Ok(!automata.has_minimal() && longest < states as u64);
    let may_be_small = || Ok(!automata.is_dfa_known_large());
    let short_dfa = |most_states| automata.shallow(longest, most_states, budget);
    type Test<'a> = &'a dyn Fn() -> Limited<bool>;
    type Attempt<'a> = &'a dyn Fn() -> Limited<Option<Shared>>;
    let attempts: [(Method, Test, Attempt, &str); 5] = [
        (Method::ShortDfa, &are_short, &|| short_dfa(SPARE_DFA_STATES), TOO_LARGE),
        (Method::Dfa, &may_be_small, &|| automata.small_dfa(SPARE_DFA_STATES, budget), TOO_LARGE),
        (
            Method::UnambiguousNfa,
            &|| Ok(true),
            &|| automata.unambiguous_nfa(budget),
            "a word may have two paths",
        ),
        (Method::ReversedDfa, &|| Ok(true), &|| automata.reversed_dfa(budget), TOO_LARGE),
        (Method::ShortDfa, &may_reach_few, &|| short_dfa(usize::MAX), TOO_LARGE),
    ];
    let mut choice = Choice::<()>::default();
    let mut first_success = || {
        if unit == Unit::Paths {
            return Ok((Method::Paths, automata.of_paths(budget)?));
        }
        for (method, is_promising, attempt, failure) in attempts {
            let is_of_use = method != Method::ShortDfa || longest < u64::MAX;
            if is_of_use && method.is_allowed() && (method.is_forced() || is_promising()?) {
                match attempt()? {
                    Some(automaton) => return Ok((method, automaton)),
                    None => choice.pass_over(method, failure),
                }
            }
        }
        automata.minimal(budget).map(|minimal| (Method::Dfa, minimal))
    };
    let (method, automaton) = first_success()?;
    choice.settle(method).record(|| {
        let classes = &automaton.classes;
        format!(
            "{}, {}, {} in {}",
            counted(automaton.state_count(), "state"),
            counted(automaton.arcs.items().len(), "arc"),
            counted(classes.letter_count(), "letter"),
            counted(classes.len(), "class"),
        )
    });
    Ok(automaton)
}
