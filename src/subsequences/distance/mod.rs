//! The fewest edits that turn a word into a k-universal word of a language.
//!
//! That is a shortest path through the positions of the word, the states of the automaton, the
//! arches still needed and the rest. A `search` visits only the promising part of that graph, and
//! stands any number of letters. A `table` fills all of it, at a cost that is known beforehand.
//! The search gets a share of that cost, and then the table takes over.

mod estimates;
mod rests;
mod search;
mod table;
#[cfg(test)]
mod tests;

use super::without_empty_moves;
use crate::automata::{ClassAutomaton, LetterId, LetterSet, Nfa};
use crate::budget::{Budget, Cap, Limited};
use crate::methods::{Choice, Method, counted};
use crate::universality::Factorisation;
use table::Table;

/// A node of the search takes about as long as this many steps of the table. Since the search gets
/// a quarter of the table's time, it is four times that.
const STEPS_PER_NODE: usize = 4 * 1_000;

/// The search gives way to a table at this size, whatever the table costs.
const MOST_NODES: usize = 1 << 19;

/// A word of the language, and the edits that it takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nearest {
    pub edits: usize,
    pub word: Vec<LetterId>,
}

#[derive(Clone, Copy)]
struct Problem<'a> {
    automaton: &'a ClassAutomaton,
    /// A letter outside the alphabet is `None`.
    word: &'a [Option<LetterId>],
    k: usize,
    required: &'a LetterSet,
}

/// The trimmed NFA must have a word that is `k`-universal over the `required` letters.
pub fn nearest_word(
    nfa: &Nfa,
    word: &[Option<LetterId>],
    k: usize,
    required: &LetterSet,
    budget: &Budget,
) -> Limited<Nearest> {
    Cap::WordLength.check(word.len().max(k.saturating_mul(required.len())))?;
    let automaton = &without_empty_moves(nfa, budget)?;
    // A long word often has arches to spare, and then the nearest of all words will do.
    let plain = Problem { automaton, word, k: 0, required: &LetterSet::default() };
    let nearest = solve(plain, None, budget)?;
    if k == 0 || Factorisation::of(&nearest.word, required).index() >= k {
        return Ok(nearest);
    }
    solve(Problem { k, required, ..plain }, Some(plain), budget)
}

fn solve(problem: Problem, relaxed: Option<Problem>, budget: &Budget) -> Limited<Nearest> {
    let table = Table::new(problem, budget)?;
    let share = |table: &Table| match Method::EditSearch.is_allowed() {
        true => MOST_NODES.min(table.steps() / STEPS_PER_NODE),
        false => 0,
    };
    let most_nodes =
        table.as_ref().filter(|_| Method::EditTable.is_allowed()).map_or(usize::MAX, share);
    let (mut choice, arches) = (Choice::default(), counted(problem.k, "arch"));
    let detail = || format!("{arches}, {}", counted(problem.automaton.state_count(), "state"));
    match &table {
        Some(table) => choice.offer(Method::EditTable, table.steps() as f64, ()),
        None => choice.pass_over(Method::EditTable, "out of reach"),
    }
    if let Some(nearest) = search::nearest(problem, relaxed, most_nodes, budget)? {
        choice.settle(Method::EditSearch).record(detail);
        return Ok(nearest);
    }
    choice.pass_over(Method::EditSearch, "it had not ended within its share of work");
    choice.settle(Method::EditTable).record(detail);
    table.expect("only a table stops the search").nearest(budget)
}
