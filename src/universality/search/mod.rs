//! Exact searches for a route with enough arches. The problem is NP-hard, and each search is quick
//! on another kind of language, so they take turns until one has the answer.
//!
//! | search | quick when | example |
//! |---|---|---|
//! | `antichains` | few rests are incomparable | any automaton over a few classes |
//! | `depth_first` | there is hardly a letter to spare | Hamiltonian paths |
//! | `segments` | a few parts each offer many sets of letters | three words from a dictionary |
//! | `matching` | few paths have many letters on their edges | `[abc][bd][ad][cd]` |
//! | `clauses` | many small choices depend on one another | a formula with a letter for each clause |
//!
//! Turns are measured in counted steps, of about a nanosecond, and never by the clock. So the same
//! search answers on every machine, with the same witness.

mod antichains;
mod choices;
mod clauses;
mod cover;
mod depth_first;
mod matching;
mod quotas;
mod segments;
#[cfg(test)]
mod tests;

use super::condensation::{Condensation, Route};
use crate::budget::{Budget, Limited};
use crate::methods::{Choice, Method, counted};
use choices::Choices;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

const SHORTEST_TURN: usize = 1 << 19;
/// Below so many crossings, no search takes long to start.
const FEW_CROSSINGS: usize = 100_000;

enum Verdict {
    Found(Route),
    Impossible,
    OutOfSteps,
    /// More steps would not help this search.
    Undecided,
}

trait Search {
    /// Goes on, for about that many steps, looking for a route with at least `arches` arches.
    /// From one turn to the next, `arches` can only grow.
    fn resume(&mut self, arches: usize, steps: usize) -> Limited<Verdict>;

    /// Its steps for each step of a search that has no reason to expect success.
    fn share(&self) -> usize {
        1
    }
}

/// What the searches have in common.
struct Problem<'a> {
    graph: &'a Condensation<'a>,
    /// More arches than this are not looked for.
    enough: usize,
    choices: OnceCell<Choices>,
    budget: &'a Budget,
}

impl Problem<'_> {
    fn choices(&self) -> Limited<&Choices> {
        if let Some(choices) = self.choices.get() {
            return Ok(choices);
        }
        let choices = Choices::new(self.graph, self.budget)?;
        Ok(self.choices.get_or_init(|| choices))
    }
}

const SEARCHES: [Method; 5] =
    [Method::Antichains, Method::DepthFirst, Method::Segments, Method::Matching, Method::Clauses];

/// The steps that `start` takes for each crossing. It waits until the others have had as many.
fn setup(method: Method, crossings: usize) -> usize {
    match method {
        Method::Antichains => 0,
        // It often needs only its first turn.
        Method::DepthFirst if crossings < FEW_CROSSINGS => 20,
        Method::DepthFirst => 800,
        _ => 200,
    }
}

/// One of the `SEARCHES`, unless the graph lacks the shape that it needs.
fn start<'a>(method: Method, problem: &'a Problem<'a>) -> Limited<Option<Box<dyn Search + 'a>>> {
    fn boxed<'a>(search: impl Search + 'a) -> Box<dyn Search + 'a> {
        Box::new(search)
    }
    let Problem { graph, enough, budget, .. } = *problem;
    Ok(match method {
        Method::Antichains => Some(boxed(antichains::Antichains::new(graph, enough, budget))),
        Method::DepthFirst => Some(boxed(depth_first::DepthFirst::new(graph, budget)?)),
        Method::Segments => segments::Segments::new(graph, problem.choices()?, budget)?.map(boxed),
        Method::Matching => matching::Matching::new(graph, problem.choices()?, budget).map(boxed),
        _ => Some(boxed(clauses::Clauses::new(graph, problem.choices()?, budget))),
    })
}

/// A route with the most arches, if those are at least the start of `wanted`. More arches than
/// its end are not looked for.
pub(super) fn best_route(
    graph: &Condensation,
    wanted: RangeInclusive<usize>,
    budget: &Budget,
) -> Limited<Option<Route>> {
    let (mut arches, enough) = wanted.into_inner();
    let problem = Problem { graph, enough, choices: OnceCell::new(), budget };
    // Each search has a clock: its steps so far, divided by its share. The earliest goes next.
    let size = graph.crossings.items().len();
    let mut entrants = Vec::from(SEARCHES.map(|method| (setup(method, size) * size, method, None)));
    let (mut best, mut choice) = (None, Choice::<()>::default());
    let (winner, clock) = loop {
        let turn_of = |&at: &usize| (!entrants[at].1.is_allowed(), entrants[at].0);
        let next = (0..entrants.len()).min_by_key(turn_of).expect("some search is exact");
        let (clock, method, search) = &mut entrants[next];
        if search.is_none() {
            *search = start(*method, &problem)?;
        }
        let turn = SHORTEST_TURN.max(*clock / 4);
        *clock = clock.saturating_add(turn);
        let resume = |search: &mut Box<dyn Search + '_>| {
            search.resume(arches, turn.saturating_mul(search.share()))
        };
        match search.as_mut().map_or(Ok(Verdict::Undecided), resume)? {
            Verdict::Found(route) if route.arches >= enough => {
                best = Some(route);
                break (*method, *clock);
            }
            Verdict::Found(route) => (arches, best) = (route.arches + 1, Some(route)),
            Verdict::Impossible => break (*method, *clock),
            Verdict::OutOfSteps => {}
            Verdict::Undecided => {
                choice.pass_over(entrants.remove(next).1, "it does not suit this automaton");
            }
        }
    };
    for (_, method, search) in entrants.iter().filter(|entrant| entrant.1 != winner) {
        let reason = if search.is_some() { "it had not ended" } else { "its turn had not come" };
        choice.pass_over(*method, reason);
    }
    choice.settle(winner).record(|| {
        let components = counted(graph.components.len(), "component");
        format!("{components}; it ended first, when each had been allowed {clock:.1e} steps")
    });
    Ok(best)
}
