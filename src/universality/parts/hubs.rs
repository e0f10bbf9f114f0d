//! The states at which an automaton is cut into parts.

use crate::automata::{Nfa, StateId};
use crate::budget::{Budget, Growth, Limited};

/// The states that every word passes and in which paths join, and then enough to cut every cycle.
/// The NFA is trimmed and has a word.
pub(super) fn find(nfa: &Nfa, budget: &Budget) -> Limited<Vec<StateId>> {
    let mut ways_in = vec![0; nfa.state_count()];
    nfa.starts.iter().for_each(|&start| ways_in[start] += 1);
    for edge in nfa.edges.items() {
        ways_in[edge.target] += edge.label.map_or(1, |label| nfa.letters(label).len());
    }
    let mut hubs = dominators(nfa, budget)?;
    hubs.retain(|&state| ways_in[state] > 1);
    cut_cycles(nfa, &mut hubs, budget)?;
    Ok(hubs)
}

/// The states on every accepting path. They lie on any one such path, and are those of its states
/// that no detour from an earlier one passes by.
fn dominators(nfa: &Nfa, budget: &Budget) -> Limited<Vec<StateId>> {
    let mut meter = budget.meter(Growth::Automaton);
    let path = some_path(nfa, budget)?;
    let mut places = vec![None; nfa.state_count()];
    path.iter().zip(0..).for_each(|(&state, place)| places[state] = Some(place));
    let (mut is_seen, mut open) = (vec![false; nfa.state_count()], nfa.starts.clone());
    let (mut furthest, mut dominators) = (0, Vec::new());
    for (place, &state) in path.iter().enumerate() {
        while let Some(next) = open.pop() {
            meter.spend(4)?;
            if let Some(place) = places[next] {
                furthest = furthest.max(place);
            } else if !std::mem::replace(&mut is_seen[next], true) {
                furthest = if nfa.accepting[next] { path.len() } else { furthest };
                open.extend(nfa.edges[next].iter().map(|edge| edge.target));
            }
        }
        dominators.extend((furthest <= place).then_some(state));
        open.extend(nfa.edges[state].iter().map(|edge| edge.target));
    }
    Ok(dominators)
}

/// The states of a path whose last state alone accepts.
fn some_path(nfa: &Nfa, budget: &Budget) -> Limited<Vec<StateId>> {
    let mut meter = budget.meter(Growth::Automaton);
    let (mut parents, mut queue) = (vec![None; nfa.state_count()], nfa.starts.clone());
    nfa.starts.iter().for_each(|&start| parents[start] = Some(start));
    let mut head = 0;
    while !nfa.accepting[queue[head]] {
        meter.spend(nfa.edges[queue[head]].len() + 1)?;
        for edge in &nfa.edges[queue[head]] {
            if parents[edge.target].is_none() {
                parents[edge.target] = Some(queue[head]);
                queue.push(edge.target);
            }
        }
        head += 1;
    }
    let parent = |&state: &StateId| parents[state].filter(|&parent| parent != state);
    let mut path: Vec<StateId> = std::iter::successors(Some(queue[head]), parent).collect();
    path.reverse();
    Ok(path)
}

/// Adds the states that a depth-first walk comes back to before it meets a hub.
fn cut_cycles(nfa: &Nfa, hubs: &mut Vec<StateId>, budget: &Budget) -> Limited<()> {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        Unseen,
        Open,
        Closed,
    }
    let mut meter = budget.meter(Growth::Automaton);
    let mut marks = vec![Mark::Unseen; nfa.state_count()];
    hubs.iter().for_each(|&hub| marks[hub] = Mark::Closed);
    let after_hubs = hubs.iter().flat_map(|&hub| &nfa.edges[hub]).map(|edge| edge.target);
    // Each state is on the stack once to be entered, and then once to be left.
    let mut stack: Vec<_> = after_hubs.chain(nfa.starts.clone()).map(|it| (it, true)).collect();
    while let Some((state, enters)) = stack.pop() {
        meter.spend(4)?;
        match (marks[state], enters) {
            (Mark::Unseen, _) => {
                marks[state] = Mark::Open;
                stack.push((state, false));
                stack.extend(nfa.edges[state].iter().map(|edge| (edge.target, true)));
            }
            (Mark::Open, true) => {
                hubs.push(state);
                marks[state] = Mark::Closed;
            }
            _ => marks[state] = Mark::Closed,
        }
    }
    Ok(())
}
