//! Chooses the methods of a count.

mod automaton;

pub(super) use automaton::automaton;
