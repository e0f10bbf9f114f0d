//! The number of perfect words of any length, for a k of any size.
//!
//! Each column of the product follows from the one below by the same linear map. Whether a count is
//! zero, finite or infinite therefore repeats, and the finite counts obey a recurrence in k.

use super::criteria::Count;
use super::modular::Modulus;
use super::paths::UniversalPaths;
use super::product::{Entry, Tracking, Transfer};
use super::recurrence::Sequence;
use crate::budget::{Budget, Growth, Limited};
use crate::methods::Method;
use crate::support::{Components, Interner};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

impl UniversalPaths {
    /// For perfect paths and a k above 1. `k` is `self.k` before it was cut to a machine word.
    pub fn perfect_total(&self, k: &BigUint, modulus: Option<Modulus>) -> Limited<Count> {
        let product = self.build(Tracking::Columns(self.k), u64::MAX)?;
        Method::Rests.record(|| product.describe());
        Method::Recurrence.record(|| "in the number of arches".into());
        if product.is_empty() {
            return Ok(Count::ZERO);
        }
        let budget = &self.budget;
        let components =
            Components::find(&product.matrix, Entry::in_column, budget, Growth::Rests)?;
        let columns = ColumnMap { product: &product, components, budget };
        let column = k - 1u8;
        Ok(match columns.extent(&column)? {
            Extent::Zero => Count::ZERO,
            Extent::Finite => Count::Finite(columns.count(&column, modulus)?),
            Extent::Infinite => Count::Infinite,
        })
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
enum Extent {
    #[default]
    Zero,
    Finite,
    Infinite,
}

/// What is known of a set of paths. The default is for no path.
trait PathCount: Clone + Default {
    fn one() -> Self;
    /// Adds `times` copies of `other`, and gives the steps to charge to the meter.
    fn add(&mut self, other: &Self, times: u64) -> usize;
    /// The paths that go round a cycle as often as they like, and then take one of these.
    fn after_cycle(self) -> Self;
}

impl PathCount for Extent {
    fn one() -> Self {
        Extent::Finite
    }

    fn add(&mut self, other: &Self, _: u64) -> usize {
        *self = (*self).max(*other);
        1
    }

    fn after_cycle(self) -> Self {
        if self == Extent::Zero { self } else { Extent::Infinite }
    }
}

/// Only the paths that meet no cycle within a column. Where a count is finite, those are all.
impl PathCount for BigUint {
    fn one() -> Self {
        1u8.into()
    }

    fn add(&mut self, other: &Self, times: u64) -> usize {
        *self += other * times;
        8 + self.bits() as usize / 128
    }

    fn after_cycle(self) -> Self {
        BigUint::ZERO
    }
}

/// The linear map from one column of the product to the next.
struct ColumnMap<'a> {
    product: &'a Transfer,
    /// By the entries that stay in their column.
    components: Components,
    budget: &'a Budget,
}

impl ColumnMap<'_> {
    fn extent(&self, column: &BigUint) -> Limited<Extent> {
        let mut meter = self.budget.meter(Growth::Rests);
        let mut seen = Interner::<Extent>::default();
        seen.intern(&self.above(None)?)?;
        while *column >= seen.len().into() {
            meter.spend_holding(self.product.cells.len(), || seen.bytes())?;
            let count = seen.len();
            let number = seen.intern(&self.above(Some(seen.get(count - 1)))?)?;
            if number < count {
                let place = ((column - number) % (count - number)).to_usize().unwrap_or(0);
                return Ok(seen.get(number + place)[Transfer::ROOT]);
            }
        }
        Ok(seen.get(seen.len() - 1)[Transfer::ROOT])
    }

    /// The root's count in that column, which may be reduced by the modulus.
    fn count(&self, column: &BigUint, modulus: Option<Modulus>) -> Limited<BigUint> {
        // A column is fixed by the counts one below at the cells where an arch starts.
        let mut starts_arch = vec![false; self.product.cells.len()];
        let entries = self.product.matrix.items().iter();
        entries.filter(|entry| entry.shift > 0).for_each(|entry| starts_arch[entry.target] = true);
        let order = starts_arch.iter().filter(|&&starts| starts).count() + 1;
        let mut counts: Vec<BigUint> = self.above(None)?;
        let mut terms = Vec::new();
        while terms.len() <= 2 * order {
            if *column == terms.len().into() {
                return Ok(counts.swap_remove(Transfer::ROOT.index()));
            }
            terms.push(counts[Transfer::ROOT].clone());
            counts = self.above(Some(&counts))?;
        }
        Sequence::of_counts(&terms, modulus, self.budget)?.term(column, self.budget)
    }

    /// The column above `below`, or else the lowest.
    fn above<T: PathCount>(&self, below: Option<&[T]>) -> Limited<Vec<T>> {
        let mut meter = self.budget.meter(Growth::Digits);
        let Transfer { cells, matrix, .. } = self.product;
        let mut column = self.budget.filled(T::default(), cells.len(), Growth::Digits)?;
        for component in 0..self.components.len() {
            let (mut paths, mut is_cyclic) = (T::default(), false);
            for cell in self.components.nodes(component) {
                if cells[cell].accepts && below.is_none() {
                    paths.add(&T::one(), 1);
                }
                for entry in &matrix[cell] {
                    let onward = if entry.shift > 0 { below } else { Some(&column[..]) };
                    let add = |onward: &[T]| paths.add(&onward[entry.target], entry.weight as u64);
                    meter.spend(onward.map_or(1, add))?;
                    is_cyclic |=
                        entry.in_column().is_some_and(|to| self.components.of(to) == component);
                }
            }
            let paths = if is_cyclic { paths.after_cycle() } else { paths };
            self.components.nodes(component).for_each(|cell| column[cell] = paths.clone());
        }
        self.budget.poll(Growth::Digits)?;
        Ok(column)
    }
}
