//! The first, in dictionary order, of the shortest k-universal words.
//!
//! `letters` reads one letter after another, and serves any k. For one arch from a dictionary,
//! `covers` chooses whole words of it, in any order. Where both can run, they take turns.

mod bounds;
mod covers;
mod letters;
mod prices;
#[cfg(test)]
mod tests;

use super::arches::Factorisation;
use super::condensation::Condensation;
use super::greatest::universal_word;
use super::parts::Parts;
use super::sieve::Sieve;
use crate::automata::{ClassAutomaton, LetterId, LetterSet, Nfa};
use crate::budget::{Budget, Cap, Limited, if_it_fits};
use crate::methods::{Choice, Method, counted};
use bounds::Bounds;
use covers::Covers;
use letters::Search;
use num_bigint::BigUint;
use num_traits::Zero;

/// With no more rests than this, trying them all is cheaper than sharper bounds or covers.
const FEW_RESTS: usize = 256;

/// The steps of the covers' first turn, for each state and edge. Getting ready to read letters takes
/// about as long.
const FIRST_TURN: usize = 20_000;

/// The covers' steps for each step of the other search, which seldom wins on a dictionary.
const SHARE_OF_COVERS: usize = 16;

/// The first of the shortest k-universal words, if there is one. The NFA may have no word.
pub fn shortest_word(
    nfa: &Nfa,
    required: &LetterSet,
    k: &BigUint,
    budget: &Budget,
) -> Limited<Option<Vec<LetterId>>> {
    if nfa.state_count() == 0 {
        return Ok(None);
    }
    if k.is_zero() {
        // Any letter will do as the required one, and a single one keeps the rests small.
        let padded = (nfa.letter_count == 0).then(|| Nfa { letter_count: 1, ..nfa.clone() });
        let nfa = padded.as_ref().unwrap_or(nfa);
        return search(nfa, &LetterSet::all(1), 0, None, budget).map(Some);
    }
    if let Some(sieve) = Sieve::of(nfa, required, budget)? {
        let words = sieve.universal_words(k, false, budget)?;
        return shortest_word(&words, required, &BigUint::ZERO, budget);
    }
    let Some(witness) = universal_word(nfa, required, k, budget)? else { return Ok(None) };
    let arches = Cap::WordLength.check(k * required.len())? as usize / required.len();
    let has_many_rests = required.len().min(nfa.labels.len()) > FEW_RESTS.ilog2() as usize;
    let parts = match arches == 1 && Method::Covers.is_tried(has_many_rests) {
        true => Parts::find(nfa, required, budget)?,
        false => None,
    };
    let longest = if witness.cycle.is_empty() { witness.prefix.len() } else { usize::MAX };
    let parts = parts.filter(|parts| Method::Covers.is_tried(parts.has_dictionary()));
    let covers = parts.map(|parts| Covers::new(nfa, parts, longest, budget)).transpose()?.flatten();
    let word = search(nfa, required, arches, covers, budget)?;
    let is_right =
        nfa.accepts(&word, budget)? && Factorisation::of(&word, required).index() >= arches;
    assert!(is_right, "the shortest word is no k-universal word of the language");
    Ok(Some(word))
}

/// Some word has that many arches.
fn search(
    nfa: &Nfa,
    required: &LetterSet,
    arches: usize,
    mut covers: Option<Covers>,
    budget: &Budget,
) -> Limited<Vec<LetterId>> {
    let mut turn = if Method::Letters.is_allowed() { FIRST_TURN * nfa.size() } else { usize::MAX };
    if let Some(word) = turn_of_covers(&mut covers, turn, "its turn had not come")? {
        return Ok(word);
    }
    // The search needs no DFA, but a small one has fewer cells and fewer classes.
    let dfa = ClassAutomaton::minimal_within(nfa, 4 * nfa.state_count() + 1000, budget)?;
    let dfa = dfa.map(|dfa| dfa.to_nfa(budget)).transpose()?;
    let graph = Condensation::new(dfa.as_ref().unwrap_or(nfa), required, budget)?;
    let mut bounds = Bounds::new(&graph, budget)?;
    let has_few_rests = arches == 0 || graph.layout.rest_count() <= FEW_RESTS;
    let steps = if has_few_rests { usize::MAX } else { bounds.sharpening_cost() };
    let mut word = Search::new(&bounds, arches, steps, budget).run()?;
    if word.is_none() {
        bounds.sharpen(budget)?;
    }
    let word = loop {
        if let Some(word) = word {
            break word;
        }
        turn = turn.saturating_mul(4);
        if let Some(word) = turn_of_covers(&mut covers, turn, "it had not ended")? {
            return Ok(word);
        }
        let steps = if covers.is_some() { turn / SHARE_OF_COVERS } else { usize::MAX };
        word = Search::new(&bounds, arches, steps, budget).run()?;
    };
    let mut choice = Choice::<()>::default();
    covers.iter().for_each(|_| choice.pass_over(Method::Covers, "it had not ended"));
    choice.settle(Method::Letters).record(|| counted(graph.nfa.state_count(), "state"));
    Ok(word)
}

/// The word, if the covers find it in so many steps. They leave if they never will.
fn turn_of_covers(
    covers: &mut Option<Covers>,
    steps: usize,
    why_not_letters: &'static str,
) -> Limited<Option<Vec<LetterId>>> {
    let Some(search) = covers else { return Ok(None) };
    let word = if_it_fits(search.resume(steps))?;
    if word.is_some() {
        let mut choice = Choice::<()>::default();
        choice.pass_over(Method::Letters, why_not_letters);
        choice.settle(Method::Covers).record(|| search.parts.describe());
    }
    covers.take_if(|search| !search.needs_more_steps);
    Ok(word)
}
