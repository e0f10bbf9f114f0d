//! The model and the route that go between words and their ranks.

use super::race::{self, Entrant, Progress, Race};
use super::route::kernel;
use crate::budget::{Cap, Limited, if_it_fits};
use crate::counting::costs;
use crate::counting::criteria::Unit;
use crate::counting::paths::{UniversalPaths, fan_out};
use crate::counting::product::{Product, is_deterministic};
use crate::counting::recurrence::proved_order;
use crate::counting::subalphabets::{Deciding, Diagram, Ends};
use crate::counting::table::{Kernel, Schedule, bits_bound};
use crate::counting::words::{
    Codebook, Demand, Diagrams, Halving, Pass, Purpose, TermTable, Tuning, WordTable, WordTotals,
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

enum Model {
    Rests(Box<Routes>),
    SignedSum(Diagrams),
}

enum Route {
    /// With a bound on the bits of its counts.
    KeptTable(f64),
    Pass(Kernel),
    Totals,
    Halving(Box<Halving>),
}

/// Whether a word of so many letters is ranked by counting the words before it as a language, which
/// can take the recurrence.
pub fn ranks_by_counting(letters: u64, last: u64) -> bool {
    let is_among_long_words = last >= costs::LENGTH_TO_RANK_BY_COUNTING.max(1000 * letters);
    let is_taken = Method::LesserWords.is_tried(is_among_long_words);
    if is_taken {
        Method::LesserWords.record(|| "the words before it are counted as a language".into());
    }
    is_taken
}

pub fn numbering(
    paths: &UniversalPaths,
    unit: Unit,
    lengths: RangeInclusive<u64>,
    demand: Demand,
) -> Limited<Numbering> {
    let is_unambiguous = unit == Unit::Words || is_deterministic(&paths.automaton);
    let has_rival = is_unambiguous && paths.required.count <= Deciding::MOST_LETTERS;
    let race = if has_rival { Race::of(paths, *lengths.end())? } else { None };
    let routes =
        |product, rival| Routes::new(paths, product, &lengths, demand, is_unambiguous, rival);
    let Some(race) = race.filter(|race| race.last >= *lengths.start()) else {
        let Some(product) = race::rests_alone(paths, &lengths)? else {
            return Ok(Numbering::Nothing);
        };
        return routes(product, f64::INFINITY)?.take(paths, demand);
    };
    let bits_per_letter = (fan_out(&paths.automaton) as f64 + 1.0).log2();
    let each_entry = if demand.purpose == Purpose::Ranking && demand.words == 1 {
        costs::table_per_entry(race.layers(), paths.k, Some(bits_per_letter))
    } else {
        let bits =
            demand.greatest_rank.map_or(race.last as f64 * bits_per_letter, |it| it.bits() as f64);
        costs::kept_table_per_entry(race.layers(), paths.k, bits)
    };
    let possible = *lengths.start()..=race.last;
    let mut signed = SignedSum::new(paths, &race, possible.clone(), demand.words);
    let rests = race.run(each_entry, f64::INFINITY, &mut [&mut signed])?;

    let (mut choice, estimate) = (Choice::default(), signed.estimate());
    match rests {
        Some(product) if !product.may_have(paths.k, &lengths) => {
            Method::Rests.record(|| "no word of that length".into());
            return Ok(Numbering::Nothing);
        }
        Some(product) => {
            let routes = routes(Arc::new(product), estimate)?;
            choice.offer(Method::Rests, routes.choice.to_beat(), Model::Rests(routes.into()));
        }
        None => choice.pass_over(Method::Rests, race::RESTS_GIVEN_UP),
    }
    signed.progress.offer(&mut choice, Method::SignedSum, estimate, Model::SignedSum);
    race::record_symmetry(&race.symmetry);
    let model = choice.take(|model| match model {
        Model::Rests(routes) => routes.product.describe(),
        Model::SignedSum(diagrams) => diagrams.describe(),
    });
    match model {
        Model::Rests(routes) => routes.take(paths, demand),
        Model::SignedSum(diagrams) => {
            Cap::WordLength.check(race.last)?;
            Cap::Steps.check(estimate as u64)?;
            Method::KeptTable.record(|| counted(race.last + 1, "layer"));
            let table = TermTable::new(paths, &diagrams, possible, demand.words)?;
            Ok(unless_empty(Codebook::Terms(table.into())))
        }
    }
}

fn unless_empty(codebook: Codebook) -> Numbering {
    if codebook.size().is_zero() { Numbering::Nothing } else { Numbering::Codebook(codebook) }
}

/// The routes through the product with the rests.
struct Routes {
    product: Arc<Product>,
    schedule: Schedule,
    choice: Choice<Route>,
}

impl Routes {
    /// Another model costs `rival`.
    fn new(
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

    fn take(self, paths: &UniversalPaths, demand: Demand) -> Limited<Numbering> {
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

/// The diagrams of a table of terms. The last arch has a smaller one, unless it must end the word.
struct SignedSum<'a> {
    paths: &'a UniversalPaths,
    lengths: RangeInclusive<u64>,
    words: u64,
    /// Those that are still to be made, the next last, and those that are made.
    progress: Progress<(Vec<Deciding<'a>>, Vec<Arc<Diagram>>), Diagrams>,
}

impl<'a> SignedSum<'a> {
    fn new(
        paths: &'a UniversalPaths,
        race: &'a Race,
        lengths: RangeInclusive<u64>,
        words: u64,
    ) -> Self {
        let earlier =
            (paths.perfect || paths.k > 1).then_some(Ends::Boundaries(race.symmetry.as_deref()));
        let ends = earlier.into_iter().chain((!paths.perfect).then_some(Ends::Accepting));
        let work = || (ends.map(|ends| Deciding::new(paths, ends)).collect(), Vec::new());
        SignedSum { paths, lengths, words, progress: Progress::start(Method::SignedSum, work) }
    }
}

impl Entrant for SignedSum<'_> {
    fn prepare(&mut self, effort: f64) -> Limited<()> {
        self.progress.advance(&self.paths.budget, |(unmade, made), budget| {
            while let Some(deciding) = unmade.last_mut() {
                let Some(diagram) = deciding.diagram_within(effort, budget)? else {
                    return Ok(None);
                };
                made.push(Arc::new(diagram));
                unmade.pop();
            }
            Ok(Some(Diagrams { last: made[0].clone(), earlier: made[made.len() - 1].clone() }))
        })
    }

    fn estimate(&self) -> f64 {
        self.progress.estimate(|diagrams| diagrams.cost(self.paths, &self.lengths, self.words))
    }
}
