//! How a matrix is taken to the lengths of a count, and with which numbers.

use crate::budget::{Budget, Cap, Exceeded, Limited, if_it_fits};
use crate::counting::costs;
use crate::counting::modular::Modulus;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::Transfer;
use crate::counting::recurrence::{Cycles, proved_order};
use crate::counting::subalphabets::{Merging, Powers};
use crate::counting::table::{Job, Kernel, Schedule};
use crate::methods::{Choice, Decision, Method, counted};
use crate::support::decimal;
use std::sync::Arc;

const TOO_SHORT: &str = "the table is too small to pay for preparing it";

pub enum Route {
    Table(Kernel),
    Recurrence(Cycles),
    Powers(Box<Powers>),
    Totals,
}

/// The cheapest kernel for a run that gives `results` numbers.
pub fn kernel(
    schedule: &Schedule,
    results: f64,
    modulus: Option<Modulus>,
    budget: &Budget,
) -> Limited<Kernel> {
    let job = &Job { schedule, load: schedule.load(), modulus, results };
    let (mut choice, plain) = (Choice::default(), Kernel::plain(job, budget)?);
    let is_small = plain.cost <= costs::NEGLIGIBLE && Method::Plain.is_allowed();
    let fast = (!is_small).then(|| {
        [
            (Method::Lanes, plain.in_lanes(job, budget)),
            (Method::Filters, plain.by_filters(job, budget)),
        ]
    });
    choice.offer(Method::Plain, plain.cost, plain);
    for (method, kernel) in fast.into_iter().flatten() {
        kernel.into_iter().for_each(|kernel| choice.offer(method, kernel.cost, kernel));
    }
    let (mut kernel, decision) = choice.decide();
    kernel.decision = decision;
    Ok(kernel)
}

/// For one count: the root in the schedule's last layer.
pub fn route_of_sum(paths: &UniversalPaths, schedule: &Schedule) -> Limited<Route> {
    let table = kernel(schedule, 1.0, paths.modulus, &paths.budget)?;
    let mut routes =
        Routes::new(paths, schedule, &table, if schedule.shortfall == 0 { 1 } else { 2 })?;
    let (transfer, choice) = (&schedule.transfer, &mut routes.choice);
    if paths.modulus.is_none() && !routes.is_settled {
        if paths.k <= 1 && transfer.lies_within(paths.k, &schedule.lengths()) {
            // Its numbers are allocated one by one, and those of a table lie side by side.
            let estimate = 4.0 * costs::totalling(transfer.size(), 1, table.bits / 128.0);
            choice.offer(Method::Totals, estimate, Route::Totals);
        }
        weigh_powers(choice, paths, schedule, &table)?;
    }
    Ok(routes.take(schedule))
}

/// For the counts of so many lengths, up to the schedule's last. It is the table or the recurrence.
pub fn route_of_each(paths: &UniversalPaths, schedule: &Schedule, lengths: u64) -> Limited<Route> {
    let table = kernel(schedule, lengths as f64 * paths.k_count(), paths.modulus, &paths.budget)?;
    Ok(Routes::new(paths, schedule, &table, lengths)?.take(schedule))
}

/// A bound on the degree of the generating function.
pub fn order_of_fraction(paths: &UniversalPaths, transfer: &Arc<Transfer>) -> Limited<u64> {
    let order = Cycles::of(transfer, paths.k, &paths.budget)?.order;
    let finding = |order| cost_of_finding(paths, transfer, order);
    let (order, bound) = bound_order(paths, transfer, order, finding(order)?, finding)?;
    Cap::Steps.check(costs::finding_recurrence(order as f64, None) as u64)?;
    Method::Recurrence.record(|| "it is the denominator".into());
    bound.record(|| format!("at most {order}"));
    Ok(order)
}

struct Routes {
    choice: Choice<Route>,
    /// What bounded the order of the recurrence.
    bound: Option<Decision>,
    /// Whether only the recurrence will do.
    is_settled: bool,
}

impl Routes {
    /// The table, and the recurrence for `terms` counts near its last layer.
    fn new(
        paths: &UniversalPaths,
        schedule: &Schedule,
        table: &Kernel,
        terms: u64,
    ) -> Limited<Self> {
        let Schedule { transfer, last, .. } = schedule;
        let mut choice = Choice::default();
        let analysing = costs::analysing_cycles(transfer.matrix.items().len());
        if !Method::Recurrence.is_tried(table.cost >= analysing) {
            choice.offer(Method::Table, table.cost, Route::Table(table.clone()));
            choice.pass_over(Method::Recurrence, TOO_SHORT);
            return Ok(Routes { choice, bound: None, is_settled: false });
        }
        let mut cycles = Cycles::of(transfer, paths.most_k, &paths.budget)?;
        let bits = paths.modulus.is_none().then_some(table.bits);
        let finding = |order| match order < last / 2 || Method::Recurrence.is_forced() {
            true => cost_of_finding(paths, transfer, order),
            false => Ok(f64::INFINITY),
        };
        let following = |order: u64| {
            paths.k_count() * costs::following_recurrence(order as f64, *last, terms, bits)
        };
        let total = |order| Ok(finding(order)? + following(order));
        let to_beat = table.cost.min(total(cycles.order)?);
        let (order, bound) = bound_order(paths, transfer, cycles.order, to_beat, total)?;
        let finding = finding(order)?;
        // The bound on the bits can be far too high. Only the recurrence can tell whether it is.
        let is_settled =
            cycles.is_exponential && table.bits > decimal::bits_of(Cap::CountDigits.most());
        if is_settled && finding > costs::MOST_BEFORE_REFUSING {
            return Err(Exceeded::Cap(Cap::CountDigits));
        } else if is_settled {
            choice.pass_over(Method::Table, "the count may have too many digits");
        } else {
            Cap::Steps.check(table.cost.min(finding) as u64)?;
            choice.offer(Method::Table, table.cost, Route::Table(table.clone()));
        }
        cycles.order = order;
        match finding + following(order) {
            f64::INFINITY if !is_settled => {
                choice.pass_over(Method::Recurrence, "its order is over half the length");
            }
            estimate => choice.offer(Method::Recurrence, estimate, Route::Recurrence(cycles)),
        }
        Ok(Routes { choice, bound: Some(bound), is_settled })
    }

    fn take(self, schedule: &Schedule) -> Route {
        let route = self.choice.take(|route| match route {
            Route::Table(_) => counted(schedule.last + 1, "layer"),
            Route::Recurrence(_) => format!("up to the length {}", schedule.last),
            Route::Powers(powers) => powers.describe(),
            Route::Totals => "one count for each cell".into(),
        });
        if let (Route::Recurrence(cycles), Some(bound)) = (&route, self.bound) {
            bound.record(|| format!("at most {}", cycles.order));
        }
        route
    }
}

/// The first terms, and the recurrence from them.
fn cost_of_finding(paths: &UniversalPaths, transfer: &Arc<Transfer>, order: u64) -> Limited<f64> {
    let layers = 0..=2 * order.min(Cap::CountLength.most());
    let schedule = Schedule::new(transfer, layers, 0, paths.k..=paths.most_k);
    let (order, ks) = (order as f64, paths.k_count());
    let first = kernel(&schedule, 2.0 * order * ks, paths.modulus, &paths.budget)?;
    let bits = paths.modulus.is_none().then_some(first.bits);
    Ok(first.cost + ks * costs::finding_recurrence(order, bits))
}

/// The `order` that the components give, or a smaller one from whole layers, if a small part of the
/// cost `to_beat` finds one that beats it.
fn bound_order(
    paths: &UniversalPaths,
    transfer: &Transfer,
    order: u64,
    to_beat: f64,
    cost_with: impl Fn(u64) -> Limited<f64>,
) -> Limited<(u64, Decision)> {
    let (columns, effort) = (paths.most_k.max(1), costs::whole_layers_share(to_beat));
    let (is_forced, mut choice) = (Method::WholeLayers.is_forced(), Choice::<()>::default());
    let mut most = if is_forced { order } else { order / 2 };
    // The counts start with this many zeros, so no order is lower.
    while most > paths.least_length() && Method::WholeLayers.is_allowed() {
        if is_forced
            || costs::guessing_recurrence(transfer.size(), columns, most as f64) < effort
                && cost_with(most)? < to_beat / 2.0
        {
            match proved_order(transfer, columns, most as usize, paths.modulus, &paths.budget)? {
                Some(proved) => return Ok((proved, choice.settle(Method::WholeLayers))),
                None => choice.pass_over(Method::WholeLayers, "no short combination vanishes"),
            }
            break;
        }
        most -= most.div_ceil(4);
    }
    Ok((order, choice.settle(Method::Components)))
}

/// A power of numerators, if a small part of the best estimate finds those.
fn weigh_powers(
    choice: &mut Choice<Route>,
    paths: &UniversalPaths,
    schedule: &Schedule,
    table: &Kernel,
) -> Limited<()> {
    let effort = Method::Powers.effort(costs::powers_share(choice.to_beat(), paths.k));
    if paths.k == 0 || !Method::Powers.is_tried(effort >= costs::NEGLIGIBLE) {
        return Ok(());
    }
    let of = |transfer: &Transfer| {
        Powers::of(transfer.filters()?, paths.k, paths.required.count, schedule.lengths())
    };
    let powers = if schedule.transfer.signed.is_some() {
        of(&schedule.transfer)
    } else {
        let budget = &paths.budget.narrowed(paths.budget.memory / 4);
        let mut merging = Merging::new(paths, paths.symmetry()?.as_deref());
        if_it_fits(merging.matrix_within(effort, effort, budget))?.as_ref().and_then(of)
    };
    match powers {
        Some(it) => {
            choice.offer(
                Method::Powers,
                it.cost(table.bits, &paths.budget),
                Route::Powers(it.into()),
            );
        }
        None => choice.pass_over(Method::Powers, "no short denominator within its share of work"),
    }
    Ok(())
}
