//! The routes between words and their ranks, through the product with the rests.

use super::route::kernel;
use crate::budget::{Cap, Limited, if_it_fits};
use crate::counting::costs;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::Product;
use crate::counting::recurrence::proved_order;
use crate::counting::table::{Kernel, Schedule, bits_bound};
use crate::counting::words::{
    Codebook, Demand, Halving, Pass, Purpose, Tuning, WordTable, WordTotals,
};
use crate::methods::{Choice, Method, counted};
use num_traits::Zero;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The highest order that a forced halving looks for.
const MOST_FORCED_ORDER: u64 = 200;

#[derive(Clone)]
pub enum Numbering {
    /// The slice has no word.
    Nothing,
    Codebook(Codebook),
    /// Only for ranks.
    Pass(Arc<Pass>),
}

pub fn unless_empty(codebook: Codebook) -> Numbering {
    if codebook.size().is_zero() { Numbering::Nothing } else { Numbering::Codebook(codebook) }
}

enum Route {
    /// With a bound on the bits of its counts.
    KeptTable(f64),
    Pass(Kernel),
    Totals,
    Halving(Box<Halving>),
}

pub struct Routes {
    pub product: Arc<Product>,
    schedule: Schedule,
    choice: Choice<Route>,
}

impl Routes {
    /// Another model costs `rival`.
    pub fn new(
        paths: &UniversalPaths,
        product: Arc<Product>,
        lengths: &RangeInclusive<u64>,
        demand: Demand,
        is_unambiguous: bool,
        rival: f64,
    ) -> Limited<Routes> {
        let (budget, words) = (&paths.budget, demand.words as f64);
        let schedule = Schedule::for_sum(&product.transfer, lengths.clone(), paths.k);
        let last = Cap::WordLength.check(schedule.last)?;
        let (load, mut choice) = (schedule.load(), Choice::default());
        let bits = if demand.purpose == Purpose::Ranking {
            let kernel = kernel(&schedule, 2.0, None, budget)?;
            let (bits, each_word) =
                (kernel.bits, kernel.cost + costs::reading_along(last, kernel.bits));
            choice.offer(Method::Table, words * each_word, Route::Pass(kernel));
            bits
        } else {
            bits_bound(&product.automaton, last, costs::arcs_to_bound_bits(&load), budget)?
        };
        let mut routes = Routes { product, schedule, choice };
        if !is_unambiguous {
            return Ok(routes);
        }
        let limbs = WordTable::mean_limbs(bits, demand);
        // A rank does not pay for making the layers between checkpoints again.
        let fits = match demand.purpose {
            Purpose::Ranking => 8.0 * limbs * load.cells < budget.free_memory() as f64 / 4.0,
            _ => WordTable::foresee(&load, limbs, budget).is_ok(),
        };
        let table =
            if fits { costs::spelling_by_table(&load, limbs, words) } else { f64::INFINITY };
        routes.choice.offer(Method::KeptTable, table, Route::KeptTable(bits));
        if routes.product.lies_within(paths.k, lengths) {
            routes.weigh_totals(paths, demand, costs::walking(load.layers, limbs, words));
        }
        let by_halves = |order| match demand.purpose {
            Purpose::Ranking => words * costs::ranking_by_halves(order, last, bits),
            _ => costs::spelling_by_halves(order, last, bits, words),
        };
        routes.weigh_halving(paths, rival, by_halves)?;
        Ok(routes)
    }

    fn weigh_totals(&mut self, paths: &UniversalPaths, demand: Demand, walking: f64) {
        let (size, columns) = (self.product.size(), paths.k.max(1));
        let limbs = WordTotals::mean_limbs(&self.product);
        let (estimate, table) =
            (costs::totalling(size, columns, limbs) + walking, self.choice.to_beat());
        let bytes = 8.0 * (limbs + 1.0) * size.cells * columns as f64;
        let is_quicker = demand.purpose != Purpose::Listing || table > costs::WORTH_LISTING_BY_RANK;
        if !Method::Totals.is_tried(is_quicker) {
            self.choice.pass_over(Method::Totals, "a table lists faster");
        } else if costs::keeps_totals(bytes, table / estimate, paths.budget.free_memory()) {
            self.choice.offer(Method::Totals, estimate, Route::Totals);
        } else {
            self.choice.pass_over(Method::Totals, "they take too much memory");
        }
    }

    /// A halving, if a small part of the best estimate finds a recurrence of an order that beats it.
    fn weigh_halving(
        &mut self,
        paths: &UniversalPaths,
        rival: f64,
        cost_with: impl Fn(f64) -> f64,
    ) -> Limited<()> {
        let Routes { product, schedule, choice } = self;
        let (budget, columns, size) = (&paths.budget, paths.k.max(1), product.size());
        let to_beat = choice.to_beat().min(rival);
        if !Method::Halving.is_tried(to_beat >= costs::WORTH_HALVING) {
            return Ok(());
        }
        let total = |order: u64| {
            cost_with(order as f64) + costs::preparing_halving(size, columns, order as f64)
        };
        let is_affordable = |&order: &u64| {
            total(order) < to_beat.min(Cap::Steps.most() as f64)
                && costs::guessing_recurrence(size, columns, order as f64)
                    < costs::halving_share(to_beat)
        };
        let lower = |&order: &u64| order.checked_sub(order / 8 + 1);
        // The counts start with this many zeros, so no order is lower.
        let orders = std::iter::successors(Some(schedule.last / 4), lower);
        let most = orders.take_while(|&order| order > paths.least_length()).find(is_affordable);
        let most = if Method::Halving.is_forced() { Some(MOST_FORCED_ORDER) } else { most };
        let proved = most.map(|most| proved_order(product, columns, most as usize, None, budget));
        let Some(order) = proved.transpose()?.flatten() else {
            choice.pass_over(Method::Halving, "no recurrence is short enough to pay");
            return Ok(());
        };
        let (column, tuning) =
            (Schedule::column_for(paths.k), Tuning::for_arches(paths.least_length()));
        let halving =
            Halving::new(product, schedule.clone(), column, order as usize, tuning, budget);
        match if to_beat.is_finite() { if_it_fits(halving.map(Some))? } else { Some(halving?) } {
            Some(halving) => {
                choice.offer(Method::Halving, total(order), Route::Halving(halving.into()))
            }
            None => choice.pass_over(Method::Halving, "it takes too much memory"),
        }
        Ok(())
    }

    /// That of the cheapest.
    pub fn estimate(&self) -> f64 {
        self.choice.to_beat()
    }

    pub fn take(self, paths: &UniversalPaths, demand: Demand) -> Limited<Numbering> {
        let (Routes { product, schedule, choice }, budget) = (self, &paths.budget);
        let route = choice.take(|route| match route {
            Route::KeptTable(_) | Route::Pass(_) => counted(schedule.last + 1, "layer"),
            Route::Totals => "one count for each cell".into(),
            Route::Halving(halving) => format!("a recurrence of order {}", halving.order),
        });
        Ok(unless_empty(match route {
            Route::Pass(kernel) => {
                return Ok(Numbering::Pass(Pass { product, schedule, kernel }.into()));
            }
            Route::KeptTable(bits) => Codebook::Table(
                WordTable::new(&product, schedule, paths.k, bits, demand, budget)?.into(),
            ),
            Route::Totals => Codebook::Totals(WordTotals::new(&product, paths.k, budget)?.into()),
            Route::Halving(halving) => Codebook::Halving(halving.into()),
        }))
    }
}
