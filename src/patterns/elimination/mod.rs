//! From an automaton to a short expression, by taking its states out one at a time.
//!
//! The result depends far more on the automaton than on the order, so several automata of the
//! language are tried, and the shortest text wins. For `(a|b)*abb` the minimal DFA gives a tangle
//! of nested loops, but that of the reverse is the expression itself, read backwards.

mod choice;
mod graph;
mod terms;
mod text;
mod textbook;

use crate::automata::operations::{difference, reverse};
use crate::automata::{Alphabet, ClassAutomaton, Letter, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Exceeded, Limited};
use crate::support::CompactSort;
use terms::{Term, Terms};

/// The characters of the longest expression that is written.
pub const LONGEST_EXPRESSION: u64 = 10_000_000;

/// A DFA is given up at this many states more than the automaton that it comes from.
const SPARE_STATES: usize = 2_000;

/// Padding is looked for in a DFA with at most this many arcs; it costs their square.
const MOST_ARCS_FOR_PADDING: usize = 2_000;

/// Why no expression was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unwritable {
    /// It would have more than [`LONGEST_EXPRESSION`] characters, or nest too deep to be read.
    TooLarge,
    /// The notation has no way to write it.
    Letter(Letter),
    Limit(Exceeded),
}

impl From<Exceeded> for Unwritable {
    fn from(exceeded: Exceeded) -> Unwritable {
        Unwritable::Limit(exceeded)
    }
}

/// An automaton of the language, but for any number of some letters before and after its words.
struct Candidate {
    before: LetterSet,
    nfa: Nfa,
    after: LetterSet,
}

/// The words of a trimmed NFA as a script has them: a regex, unless they have named letters.
pub fn expression(nfa: &Nfa, alphabet: &Alphabet, budget: &Budget) -> Result<String, Unwritable> {
    if nfa.state_count() == 0 {
        return Ok(if alphabet.is_textual() { "/∅/" } else { "empty" }.to_owned());
    }
    shortest_text(nfa, alphabet, budget, &|whole, terms, _| text::of(whole, terms))
}

/// The words of a trimmed NFA in the notation of courses.
pub fn textbook_expression(
    nfa: &Nfa,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<String, Unwritable> {
    if nfa.state_count() == 0 {
        return Ok("∅".to_owned());
    } else if let Some(letter) = textbook::unwritable(alphabet, &nfa.used_letters()) {
        return Err(Unwritable::Letter(letter));
    }
    shortest_text(nfa, alphabet, budget, &|whole, terms, room| {
        textbook::of(whole, terms, alphabet, room)
    })
}

/// Writes a term, and may give up past so many characters.
type Printer<'p> = &'p dyn Fn(Term, &mut Terms, u64) -> Result<String, Unwritable>;

fn shortest_text(
    nfa: &Nfa,
    alphabet: &Alphabet,
    budget: &Budget,
    print: Printer,
) -> Result<String, Unwritable> {
    let mut shortest: Option<(usize, String)> = None;
    let mut longest = LONGEST_EXPRESSION;
    for candidate in candidates(nfa, budget)? {
        let mut terms = Terms::new(alphabet, &nfa.used_letters(), longest, budget)?;
        let whole = match graph::eliminated(&candidate, &mut terms, budget) {
            Err(Unwritable::TooLarge) => continue,
            whole => whole?,
        };
        // Factoring may shorten a term again, so a later candidate is given some room.
        longest = longest.min(4 * terms.length(whole) + 100);
        let room = shortest.as_ref().map_or(LONGEST_EXPRESSION, |(least, _)| *least as u64);
        let text = match print(whole, &mut terms, room) {
            Err(Unwritable::TooLarge) => continue,
            text => text?,
        };
        let length = text.chars().count();
        if shortest.as_ref().is_none_or(|(least, _)| length < *least) {
            shortest = Some((length, text));
        }
    }
    shortest.map(|(_, text)| text).ok_or(Unwritable::TooLarge)
}

/// The smaller automata first.
fn candidates(nfa: &Nfa, budget: &Budget) -> Limited<Vec<Candidate>> {
    let bare = |nfa| Candidate { before: LetterSet::default(), nfa, after: LetterSet::default() };
    let mut candidates = Vec::new();
    let [forward, backward] = dfas(nfa, budget)?;
    if let (Some(forward), Some(backward)) = (&forward, &backward)
        && forward.arcs.items().len().max(backward.arcs.items().len()) <= MOST_ARCS_FOR_PADDING
    {
        let (before, after) = (padding(forward), padding(backward));
        if !before.is_empty() || !after.is_empty() {
            let core = unpadded(&forward.to_nfa(budget)?, &before, &after, budget)?;
            for nfa in nfas(dfas(&core, budget)?, budget)? {
                candidates.push(Candidate { before: before.clone(), nfa, after: after.clone() });
            }
        }
    }
    // A list of words is its own minimal DFA, which is not worth a second try if it is large.
    let is_repeated = forward.as_ref().is_some_and(|dfa| dfa.state_count() == nfa.state_count());
    candidates.extend(nfas([forward, backward], budget)?.into_iter().map(bare));
    if !is_repeated || nfa.state_count() <= SPARE_STATES {
        candidates.push(bare(nfa.clone()));
    }
    candidates.compact_sort_by_key(|candidate| candidate.nfa.state_count());
    Ok(candidates)
}

/// The minimal DFAs of the language and of its reverse, if they are small.
fn dfas(nfa: &Nfa, budget: &Budget) -> Limited<[Option<ClassAutomaton>; 2]> {
    let within =
        |nfa: &Nfa| ClassAutomaton::minimal_within(nfa, nfa.state_count() + SPARE_STATES, budget);
    Ok([within(nfa)?, within(&reverse(nfa, budget)?)?])
}

fn nfas([forward, backward]: [Option<ClassAutomaton>; 2], budget: &Budget) -> Limited<Vec<Nfa>> {
    let forward = forward.map(|dfa| dfa.to_nfa(budget));
    let backward = backward.map(|dfa| reverse(&dfa.to_nfa(budget)?, budget));
    forward.into_iter().chain(backward).collect()
}

/// The letters that can be put before any word of the language without leaving it.
fn padding(dfa: &ClassAutomaton) -> LetterSet {
    let keeps_all_words = |target: StateId| {
        let mut pending = vec![(ClassAutomaton::START, target)];
        let mut seen = rustc_hash::FxHashSet::from_iter(pending.clone());
        while let Some((plain, padded)) = pending.pop() {
            if dfa.accepting[plain] && !dfa.accepting[padded] {
                return false;
            }
            for arc in &dfa.arcs[plain] {
                let others = &dfa.arcs[padded];
                let Ok(place) = others.binary_search_by_key(&arc.class, |other| other.class) else {
                    return false;
                };
                let pair = (arc.target, others[place].target);
                pending.extend(seen.insert(pair).then_some(pair));
            }
        }
        true
    };
    let kept = dfa.arcs[ClassAutomaton::START].iter().filter(|arc| keeps_all_words(arc.target));
    LetterSet::union(kept.map(|arc| dfa.classes.members(arc.class)))
}

/// The words that are no shorter word of the language with a letter of padding.
fn unpadded(nfa: &Nfa, before: &LetterSet, after: &LetterSet, budget: &Budget) -> Limited<Nfa> {
    let mut builder = NfaBuilder::new(nfa.letter_count, budget);
    let parts = [builder.one_of(before.clone())?, builder.embed(nfa)?];
    let at_the_start = builder.concatenation(&parts)?;
    let parts = [builder.embed(nfa)?, builder.one_of(after.clone())?];
    let at_the_end = builder.concatenation(&parts)?;
    let padded = builder.union(&[at_the_start, at_the_end])?;
    difference(nfa, &builder.finish_fragment(padded)?, budget)
}
