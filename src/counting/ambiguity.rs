//! Automata with one path for each word that are not the DFA, which can be exponentially larger.
//!
//! `/[ab]*a[ab]{40}/` has 2^41 states as a DFA. Its NFA has 42, and just one path for each word.

use super::costs;
use crate::automata::{ClassAutomaton, Nfa, StateId, operations};
use crate::budget::{Budget, Growth, Limited};
use crate::support::Interner;

/// The NFA without its ε-moves, if that is proved unambiguous.
pub fn unambiguous_nfa(nfa: &Nfa, budget: &Budget) -> Limited<Option<ClassAutomaton>> {
    // Removing ε-moves can square the edges.
    let moves = nfa.edges.items().iter().filter(|edge| edge.label.is_none()).count();
    if nfa.edges.items().len().saturating_mul(moves + 1) > costs::MOST_EDGES_WITHOUT_MOVES {
        return Ok(None);
    }
    let automaton = ClassAutomaton::of_paths(nfa, budget)?;
    Ok(is_proved_unambiguous(&automaton, budget)?.then_some(automaton))
}

/// The DFA of the reversed words, turned round, if it is not much larger than the NFA.
pub fn reversed_dfa(nfa: &Nfa, budget: &Budget) -> Limited<Option<ClassAutomaton>> {
    let most_states = 4 * nfa.state_count() + costs::SPARE_REVERSED_STATES;
    let reversed = operations::reverse(nfa, budget)?;
    let Some(dfa) = ClassAutomaton::minimal_within(&reversed, most_states, budget)? else {
        return Ok(None);
    };
    ClassAutomaton::of_paths(&operations::reverse(&dfa.to_nfa(budget)?, budget)?, budget).map(Some)
}

/// Two paths of one word part at some letter, and stay a pair of states until they meet again or
/// both accept. Every state leads on to acceptance, so meeting is enough. Gives up on many pairs.
pub fn is_proved_unambiguous(automaton: &ClassAutomaton, budget: &Budget) -> Limited<bool> {
    let mut meter = budget.meter(Growth::Automaton);
    let ClassAutomaton { arcs, accepting, .. } = automaton;
    let mut pairs = Interner::<StateId>::default();
    for state in (0..automaton.state_count()).map(StateId::new) {
        pairs.intern(&[state, state])?;
    }
    let (mut head, mut arcs_read) = (0, 0);
    while head < pairs.len() {
        let (one, other) = (pairs.get(head)[0], pairs.get(head)[1]);
        head += 1;
        if one != other && accepting[one] && accepting[other] {
            return Ok(false);
        }
        for (place, arc) in arcs[one].iter().enumerate() {
            // From a single state, two paths must take two different arcs.
            let others = if one == other { &arcs[one][place + 1..] } else { &arcs[other] };
            let others = &others[others.partition_point(|other| other.class < arc.class)..];
            for twin in others.iter().take_while(|other| other.class == arc.class) {
                arcs_read += 1;
                if twin.target == arc.target || arcs_read > costs::MOST_ARCS_TO_TEST_AMBIGUITY {
                    return Ok(false);
                }
                pairs.intern(&[arc.target.min(twin.target), arc.target.max(twin.target)])?;
                meter.spend(16)?;
            }
            meter.spend_holding(4, || pairs.bytes())?;
        }
    }
    Ok(true)
}
