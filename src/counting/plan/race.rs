//! Explores the rests, while the models that do without them are prepared beside.
//!
//! Each time that the rests have grown by half, every rival gets a share of what they would cost by
//! then. They are given up once that passes a rival's estimate. Work is counted and not timed, so a
//! query always takes the same model.

use crate::budget::{Budget, Exceeded, Limited};
use crate::counting::costs;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::{Exploration, Product, Scope, Symmetry, Tracking, longest_word};
use crate::methods::{Choice, Method};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A model whose cost is known only once it is prepared.
pub trait Entrant {
    /// Goes on until it has spent `effort` nanoseconds in all, or is ready.
    fn prepare(&mut self, effort: f64) -> Limited<()>;

    /// What the rests may cost before it is taken in their place. Infinite until it is ready.
    fn estimate(&self) -> f64;
}

/// Where the preparation of an entrant stands.
pub enum Progress<W, T> {
    Working(W),
    Ready(T),
    /// With the reason.
    Out(&'static str),
}

impl<W, T> Progress<W, T> {
    pub fn start(method: Method, work: impl FnOnce() -> W) -> Self {
        if method.is_allowed() { Progress::Working(work()) } else { Progress::Out("switched off") }
    }

    /// Has `attempt` go on, within a quarter of the memory.
    pub fn advance(
        &mut self,
        budget: &Budget,
        attempt: impl FnOnce(&mut W, &Budget) -> Limited<Option<T>>,
    ) -> Limited<()> {
        let Progress::Working(work) = self else { return Ok(()) };
        match attempt(work, &budget.narrowed(budget.memory / 4)) {
            Ok(None) => {}
            Ok(Some(ready)) => *self = Progress::Ready(ready),
            Err(Exceeded::Memory { .. }) => *self = Progress::Out("it outgrew its share of memory"),
            Err(exceeded) => return Err(exceeded),
        }
        Ok(())
    }

    pub fn estimate(&self, of_ready: impl FnOnce(&T) -> f64) -> f64 {
        if let Progress::Ready(ready) = self { of_ready(ready) } else { f64::INFINITY }
    }

    pub fn offer<M>(
        self,
        choice: &mut Choice<M>,
        method: Method,
        estimate: f64,
        model: impl FnOnce(T) -> M,
    ) {
        match self {
            Progress::Working(_) => choice.pass_over(method, "not ready within its share of work"),
            Progress::Ready(ready) => choice.offer(method, estimate, model(ready)),
            Progress::Out(reason) => choice.pass_over(method, reason),
        }
    }
}

pub const RESTS_GIVEN_UP: &str = "given up when they had grown dearer";

pub struct Race<'a> {
    paths: &'a UniversalPaths,
    pub symmetry: Option<Arc<Symmetry>>,
    /// The greatest length that is asked for and that the automaton may have.
    pub last: u64,
    pub has_cycle: bool,
    /// With no letter to spare most rests are never reached, so exploring may soon end.
    pub is_tight: bool,
}

impl<'a> Race<'a> {
    /// `None` if the rests are too few to have a rival, or the words too short for their arches.
    pub fn of(paths: &'a UniversalPaths, last: u64) -> Limited<Option<Self>> {
        let required = &paths.required;
        let are_few = costs::are_few_rests(required.subsets(), required.count);
        if paths.k == 0 || last < paths.least_length() || are_few && Method::Rests.is_allowed() {
            return Ok(None);
        }
        let longest = longest_word(&paths.automaton, &paths.budget)?;
        let last = longest.map_or(last, |longest| longest.min(last));
        let (has_cycle, is_tight) = (longest.is_none(), last == paths.least_length());
        Ok(Some(Race { paths, symmetry: paths.symmetry()?, last, has_cycle, is_tight }))
    }

    /// Whether every word is too short for its arches, or shorter than `first`.
    pub fn is_void(&self, first: u64) -> bool {
        self.last < first.max(self.paths.least_length())
    }

    /// The layers in which a cell matters.
    pub fn layers(&self) -> u64 {
        if self.is_tight || !self.has_cycle { 1 } else { self.last }
    }

    /// The product with the rests, unless a rival is cheaper. An entry of it costs `each_entry`, and
    /// the cheapest model that needs no preparing costs `known`.
    pub fn run(
        &self,
        each_entry: f64,
        known: f64,
        rivals: &mut [&mut dyn Entrant],
    ) -> Limited<Option<Product>> {
        let mut cheapest_after = |effort: f64| {
            rivals.iter_mut().try_fold(f64::INFINITY, |cheapest: f64, rival| {
                let effort = effort.min(costs::last_rival_share(cheapest));
                rival.prepare(effort).map(|()| cheapest.min(rival.estimate()))
            })
        };
        if !Method::Rests.is_allowed() && cheapest_after(known)?.min(known).is_finite() {
            return Ok(None);
        }
        let paths = self.paths;
        let scope = Scope {
            tracking: Tracking::Columns(paths.most_k),
            spare_letters: self.last - paths.least_length(),
            symmetry: self.symmetry.clone(),
        };
        let patience = costs::patience_with_rests(known, self.is_tight);
        let (mut rests, mut goal) =
            (Exploration::new(paths, scope)?, costs::TRANSITIONS_BEFORE_COMPARING);
        let mut best = f64::INFINITY;
        while !rests.ends_within(goal)? {
            let (exploring, table) = costs::rests_so_far(rests.found(), each_entry);
            best = cheapest_after(costs::rival_share(exploring, table, self.is_tight))?;
            if exploring + table >= best.min(patience) {
                drop(rests);
                return cheapest_after(costs::last_rival_share(best.min(known))).map(|_| None);
            }
            goal = rests.found() + rests.found() / 2;
        }
        let product = rests.finish()?;
        let cheapest = best.min(known).min(product.size().weight() * each_entry);
        cheapest_after(costs::last_rival_share(cheapest))?;
        Ok(Some(product))
    }
}

/// Notes the symmetry that a model has used.
pub fn record_symmetry(symmetry: &Option<Arc<Symmetry>>) {
    symmetry.iter().for_each(|symmetry| Method::Symmetry.record(|| symmetry.describe()));
}

/// The rests where they have no rival, unless no word has those lengths.
pub fn rests_alone(
    paths: &UniversalPaths,
    lengths: &RangeInclusive<u64>,
) -> Limited<Option<Arc<Product>>> {
    let product = paths.product(lengths)?;
    product.iter().for_each(|product| record_symmetry(&product.symmetry));
    let detail = || product.as_ref().map_or("no word of that length".into(), |it| it.describe());
    Method::Rests.record(detail);
    Ok(product)
}
