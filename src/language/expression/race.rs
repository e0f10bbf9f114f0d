//! Several ways to one answer, of which nobody can tell beforehand which is quick.
//!
//! They take turns, each with a number of steps that grows from turn to turn. Steps are counted,
//! not timed, so the same way wins on every machine.

use crate::budget::{Budget, Cap, Exceeded, Limited, if_it_fits};
use crate::methods::Method;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Each turn has so many times the steps of the one before.
const GROWTH: usize = 4;

type Run<'a, T> = dyn FnMut(&Budget) -> Limited<Option<T>> + 'a;

/// A way gives `None` if it has no answer, and then has no more turns.
pub struct Way<'a, T> {
    method: Method,
    steps: usize,
    sits_out: bool,
    run: Box<Run<'a, T>>,
}

impl<'a, T> Way<'a, T> {
    /// `steps` are those of its first turn.
    pub fn new(
        method: Method,
        steps: usize,
        run: impl FnMut(&Budget) -> Limited<Option<T>> + 'a,
    ) -> Self {
        Way { method, steps, sits_out: false, run: Box::new(run) }
    }

    /// Without a first turn, in which the others settle most questions.
    pub fn late(self) -> Self {
        Way { steps: self.steps * GROWTH, sits_out: true, ..self }
    }
}

/// The first answer. One of the ways has one, given time and memory.
pub fn race<T>(ways: Vec<Way<T>>, budget: &Budget) -> Limited<T> {
    let (mut ways, mut forbidden): (Vec<_>, _) =
        ways.into_iter().partition(|it| it.method.is_allowed());
    let (mut place, mut failure) = (0, None);
    while !ways.is_empty() || !forbidden.is_empty() {
        if ways.is_empty() {
            ways.append(&mut forbidden);
        }
        place %= ways.len();
        let is_alone = ways.len() == 1;
        let way = &mut ways[place];
        if std::mem::take(&mut way.sits_out) {
            place += 1;
            continue;
        }
        match within(if is_alone { usize::MAX } else { way.steps }, budget, &mut way.run).0 {
            Ok(Some(Some(answer))) => {
                way.method.record(String::new);
                return Ok(answer);
            }
            Ok(None) => {
                way.steps = way.steps.saturating_mul(GROWTH);
                place += 1;
            }
            Ok(Some(None)) => _ = ways.remove(place),
            Err(full @ (Exceeded::Memory { .. } | Exceeded::BlowUp { .. })) => {
                failure = failure.or(Some(full));
                ways.remove(place);
            }
            Err(other) => return Err(other),
        }
    }
    Err(failure.expect("some way ends with an answer or a failure"))
}

/// The outcome of `run`, unless it takes more than about so many steps or all the memory.
pub fn if_cheap<T>(
    steps: usize,
    budget: &Budget,
    run: impl FnOnce(&Budget) -> Limited<T>,
) -> Limited<Option<T>> {
    if_it_fits(within(steps, budget, run).0)
}

/// The outcome of `run`, and about how many steps it took.
pub fn measured<T>(
    budget: &Budget,
    run: impl FnOnce(&Budget) -> Limited<T>,
) -> Limited<(T, usize)> {
    let (outcome, steps) = within(usize::MAX, budget, run);
    Ok((outcome?.ok_or(Exceeded::Cap(Cap::Steps))?, steps))
}

/// `None` if the steps run out. Those that are taken count against `budget` too.
fn within<T>(
    steps: usize,
    budget: &Budget,
    run: impl FnOnce(&Budget) -> Limited<T>,
) -> (Limited<Option<T>>, usize) {
    let outer = steps_left(budget);
    let left = Arc::new(AtomicUsize::new(steps.min(outer)));
    let outcome = run(&Budget { steps: Some(left.clone()), ..budget.clone() });
    let taken = steps.min(outer) - left.load(Ordering::Relaxed);
    if let Some(left) = &budget.steps {
        left.store(outer - taken, Ordering::Relaxed);
    }
    match outcome {
        Err(Exceeded::Cap(Cap::Steps)) if steps < outer => (Ok(None), taken),
        other => (other.map(Some), taken),
    }
}

pub fn steps_left(budget: &Budget) -> usize {
    budget.steps.as_ref().map_or(usize::MAX, |left| left.load(Ordering::Relaxed))
}

pub fn is_out_of_steps(error: Exceeded) -> bool {
    error == Exceeded::Cap(Cap::Steps)
}
