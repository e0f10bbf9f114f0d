//! Solves (s·I − A)x = b for a sparse matrix A that has no negative entry.
//!
//! This is Gaussian elimination, or state elimination on A's graph. Every pivot is positive just
//! when s is above the spectral radius of A, so no pivot needs searching for, and the order of the
//! states can be chosen once, to keep the graph sparse. The pivots are the only differences taken.

use crate::automata::ClassArc;
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{Ratio, Rows};
use rustc_hash::FxHashSet;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

/// What the entries are: exact fractions, floating-point numbers, or residues.
pub(super) trait Scalar: Clone + PartialEq {
    const ZERO: Self;
    fn sum(&self, other: &Self, budget: &Budget) -> Limited<Self>;
    fn product(&self, other: &Self, budget: &Budget) -> Limited<Self>;
    /// The reciprocal of the difference, or else how the two compare, if that is not positive.
    fn pivot(&self, other: &Self, budget: &Budget) -> Limited<Result<Self, Ordering>>;
    /// The steps of one operation on this number.
    fn cost(&self) -> usize;
}

impl Scalar for Ratio {
    const ZERO: Ratio = Ratio::ZERO;

    fn sum(&self, other: &Ratio, budget: &Budget) -> Limited<Ratio> {
        self.plus(other, budget)
    }

    fn product(&self, other: &Ratio, budget: &Budget) -> Limited<Ratio> {
        self.times(other, budget)
    }

    fn pivot(&self, other: &Ratio, budget: &Budget) -> Limited<Result<Ratio, Ordering>> {
        Ok(match self.cmp(other) {
            Ordering::Greater => Ok(self.minus(other, budget)?.reciprocal()),
            order => Err(order),
        })
    }

    fn cost(&self) -> usize {
        32 + self.bits()
    }
}

/// The order of the states, and the entries that elimination fills in, by places in that order.
pub(super) struct Plan<'a> {
    /// The entry of an arc is the weight of its class.
    graph: &'a Rows<ClassArc>,
    order: Vec<u32>,
    places: Vec<u32>,
    /// For each row, its columns before the diagonal, in order, and those after it.
    lower: Rows<u32>,
    upper: Rows<u32>,
}

impl<'a> Plan<'a> {
    /// Always takes the state with the fewest paths through it (Markowitz's rule).
    pub fn new(graph: &'a Rows<ClassArc>, budget: &Budget) -> Limited<Self> {
        Ok(Self::within(graph, usize::MAX, budget)?.expect("the products have no bound"))
    }

    /// As `new`, but gives up if elimination takes more than `most_products`.
    pub fn within(
        graph: &'a Rows<ClassArc>,
        most_products: usize,
        budget: &Budget,
    ) -> Limited<Option<Self>> {
        let mut meter = budget.meter(Growth::Equations);
        let sets = || budget.filled(FxHashSet::<u32>::default(), graph.len(), Growth::Equations);
        let (mut exits, mut entries) = (sets()?, sets()?);
        for (source, arc) in graph.pairs().filter(|&(source, arc)| source != arc.target.index()) {
            meter.spend(16)?;
            exits[source].insert(arc.target.0);
            entries[arc.target].insert(source as u32);
        }
        let rank = |state: u32, exits: &[FxHashSet<u32>], entries: &[FxHashSet<u32>]| {
            (Reverse(exits[state as usize].len() * entries[state as usize].len()), state)
        };
        let states = 0..graph.len() as u32;
        let mut queue: BinaryHeap<_> = states.map(|state| rank(state, &exits, &entries)).collect();
        let (mut order, mut places) = (Vec::new(), vec![u32::MAX; graph.len()]);
        let (mut columns, mut upper) = (Rows::default(), Rows::default());
        let (mut products, mut filled) = (0, graph.items().len());
        while let Some(top @ (Reverse(paths), state)) = queue.pop() {
            if places[state as usize] != u32::MAX || top != rank(state, &exits, &entries) {
                continue;
            }
            products += paths;
            if products > most_products {
                return Ok(None);
            }
            places[state as usize] = order.len() as u32;
            order.push(state);
            let targets = std::mem::take(&mut exits[state as usize]);
            let sources = std::mem::take(&mut entries[state as usize]);
            for &source in &sources {
                meter.spend_holding(8 * targets.len() + 8, || 32 * filled + 16 * queue.len())?;
                exits[source as usize].remove(&state);
                for &target in targets.iter().filter(|&&target| target != source) {
                    if exits[source as usize].insert(target) {
                        entries[target as usize].insert(source);
                        filled += 1;
                    }
                }
            }
            for &target in &targets {
                entries[target as usize].remove(&state);
            }
            queue.extend(sources.iter().chain(&targets).map(|&near| rank(near, &exits, &entries)));
            columns.push_row(sources);
            upper.push_row(targets);
        }
        upper.items_mut().iter_mut().for_each(|state| *state = places[*state as usize]);
        let cells =
            columns.pairs().map(|(column, row)| (places[row as usize] as usize, column as u32));
        let lower = Rows::group(graph.len(), cells, budget, Growth::Equations)?;
        Ok(Some(Plan { graph, order, places, lower, upper }))
    }

    /// Fails unless `shift` is above the spectral radius. If the graph is strongly connected, the
    /// error says how the shift compares with it.
    pub fn factor<T: Scalar>(
        &self,
        class_weights: &[T],
        shift: &T,
        meter: &mut Meter,
    ) -> Limited<Result<Factors<'_, T>, Ordering>> {
        meter.admit::<T>(
            self.lower.items().len() + self.upper.items().len() + 2 * self.order.len(),
        )?;
        let (mut lower, mut upper, mut inverses) = (Vec::new(), Vec::<T>::new(), Vec::new());
        let budget = meter.budget();
        let mut row = vec![T::ZERO; self.order.len()];
        let take = |row: &mut [T], column: usize| std::mem::replace(&mut row[column], T::ZERO);
        for (place, &state) in self.order.iter().enumerate() {
            meter.spend(self.graph[state as usize].len() + 1)?;
            for arc in &self.graph[state as usize] {
                let entry = &mut row[self.places[arc.target] as usize];
                *entry = entry.sum(&class_weights[arc.class], budget)?;
            }
            for earlier in self.lower[place].iter().map(|&column| column as usize) {
                let factor = take(&mut row, earlier).product(&inverses[earlier], budget)?;
                let entries = self.upper[earlier].iter().zip(&upper[self.upper.span(earlier)]);
                meter.spend(factor.cost() * (1 + entries.len()))?;
                for (&column, entry) in entries.filter(|_| factor != T::ZERO) {
                    let more = factor.product(entry, budget)?;
                    row[column as usize] = row[column as usize].sum(&more, budget)?;
                }
                lower.push(factor);
            }
            let loops = take(&mut row, place);
            match shift.pivot(&loops, budget)? {
                Ok(inverse) => inverses.push(inverse),
                Err(last) if place + 1 == self.order.len() => return Ok(Err(last)),
                Err(_) => return Ok(Err(Ordering::Less)),
            }
            upper.extend(self.upper[place].iter().map(|&column| take(&mut row, column as usize)));
        }
        Ok(Ok(Factors { plan: self, lower, upper, inverses }))
    }
}

/// The entries of a plan, and the reciprocals of the pivots.
pub(super) struct Factors<'a, T> {
    plan: &'a Plan<'a>,
    lower: Vec<T>,
    upper: Vec<T>,
    inverses: Vec<T>,
}

impl<T: Scalar> Factors<'_, T> {
    pub fn solve(&self, right_side: &[T], meter: &mut Meter) -> Limited<Vec<T>> {
        let Plan { order, places, lower, upper, .. } = self.plan;
        let budget = meter.budget();
        let mut values: Vec<T> =
            order.iter().map(|&state| right_side[state as usize].clone()).collect();
        let mut sum = |place: usize, columns: &Rows<u32>, entries: &[T], values: &[T]| {
            let mut terms = columns[place].iter().zip(&entries[columns.span(place)]);
            terms.try_fold(values[place].clone(), |sum, (&column, entry)| -> Limited<T> {
                meter.spend(values[column as usize].cost())?;
                sum.sum(&entry.product(&values[column as usize], budget)?, budget)
            })
        };
        for place in 0..order.len() {
            values[place] = sum(place, lower, &self.lower, &values)?;
        }
        for place in (0..order.len()).rev() {
            let total = sum(place, upper, &self.upper, &values)?;
            values[place] = total.product(&self.inverses[place], budget)?;
        }
        Ok(places.iter().map(|&place| values[place as usize].clone()).collect())
    }
}
