//! Counts for given lengths, by the model and the route that the plan takes.

use super::costs;
use super::criteria::{CountsByK, Fraction};
use super::modular::Modulus;
use super::paths::UniversalPaths;
use super::plan::{self, Model, Route};
use super::polynomial::without_trailing_zeros;
use super::product::Transfer;
use super::recurrence::{Cycles, Recurrence, ResidualRecurrence, Sequence};
use super::table::{Kernel, Readings, Schedule, Summand};
use super::totals::root_total;
use crate::budget::{Growth, Limited};
use num_bigint::{BigInt, BigUint};
use std::ops::RangeInclusive;
use std::sync::Arc;

impl UniversalPaths {
    /// The number of paths whose length is one of these.
    pub fn sum(&self, lengths: RangeInclusive<u64>) -> Limited<BigUint> {
        let counts = match plan::model(self, &lengths)? {
            Model::Nothing => Vec::new(),
            Model::Matrix(transfer) => return self.sum_in(&transfer, lengths),
            Model::Direct(direct) => direct.counts(self, lengths)?,
        };
        Ok(self.reduced(counts.iter().flatten().sum()))
    }

    /// True only if the perfect paths are infinitely many. It spares exploring all the rests.
    ///
    /// A perfect word's rest changes just kσ times. So a path with more than that many letters for
    /// each state goes round a cycle that changes nothing, and could do so any number of times.
    pub fn has_pumpable_perfect_word(&self) -> Limited<bool> {
        let length = self.least_length().saturating_mul(self.automaton.state_count() as u64);
        if !self.perfect || !costs::probes_before_exploring(length, self.required.subsets()) {
            return Ok(false);
        }
        let residual = UniversalPaths { modulus: Some(Modulus(1_000_000_007)), ..self.clone() };
        let longer = length + 1..=length + self.automaton.state_count() as u64;
        Ok(residual.sum(longer)? != BigUint::ZERO)
    }

    pub(super) fn sum_in(
        &self,
        transfer: &Arc<Transfer>,
        lengths: RangeInclusive<u64>,
    ) -> Limited<BigUint> {
        let schedule = &Schedule::for_sum(transfer, lengths.clone(), self.k);
        let (last, budget) = (schedule.last, &self.budget);
        match plan::route_of_sum(self, schedule)? {
            Route::Table(kernel) => {
                Ok(self.read_root(&kernel, schedule, last..=last)?.remove(0).remove(0))
            }
            Route::Recurrence(cycles) => {
                self.sum_by_recurrence(transfer, *lengths.start()..=last, &cycles)
            }
            Route::Powers(powers) => powers.sum(budget),
            Route::Totals => Ok(self.reduced(root_total(transfer, budget)?)),
        }
    }

    /// The counts for each k from `k` to `most_k`, of which both are 0 or neither.
    pub fn each(mut self, lengths: RangeInclusive<u64>) -> Limited<CountsByK> {
        let most_arches = lengths.end() / self.required.count.max(1) as u64;
        self.most_k = self.most_k.min(most_arches.try_into().unwrap_or(usize::MAX));
        let transfer = match plan::model(&self, &lengths)? {
            Model::Nothing => return Ok(Vec::new()),
            Model::Matrix(transfer) => transfer,
            Model::Direct(direct) => return direct.counts(&self, lengths),
        };
        self.most_k = self.most_k.min(transfer.reach.most_arches());
        self.each_in(&transfer, lengths)
    }

    pub(super) fn each_in(
        &self,
        transfer: &Arc<Transfer>,
        lengths: RangeInclusive<u64>,
    ) -> Limited<CountsByK> {
        let first = *lengths.start();
        let last = transfer.reach.longest().unwrap_or(u64::MAX).min(*lengths.end());
        let rows = last - first + 1;
        let results = rows as f64 * self.k_count();
        let schedule = Schedule::new(transfer, first..=last, 0, self.k..=self.most_k);
        let cycles = match plan::route_of_each(self, &schedule, rows)? {
            Route::Recurrence(cycles) => cycles,
            Route::Table(kernel) => return self.read_root(&kernel, &schedule, first..=last),
            _ => unreachable!("the other routes give one count"),
        };
        self.budget.admit::<[u8; costs::BYTES_PER_RESULT]>(results as usize, Growth::Output)?;
        let terms =
            |sequence: &Sequence| sequence.terms(first, rows as usize, cycles.period, &self.budget);
        self.sequences(transfer, cycles.order, false)?.iter().map(terms).collect()
    }

    pub fn generating_function(&self) -> Limited<Fraction> {
        let budget = &self.budget;
        let polynomial = |counts: CountsByK| {
            let counts = counts.into_iter().flatten().map(BigInt::from).collect();
            let numerator = without_trailing_zeros(counts);
            Ok(Fraction { numerator, denominator: vec![1.into()] })
        };
        let transfer = match plan::model(self, &(0..=u64::MAX))? {
            Model::Nothing => return polynomial(Vec::new()),
            Model::Matrix(transfer) => transfer,
            // It is taken for lengths without end only if the words are finitely many.
            Model::Direct(direct) => return polynomial(direct.counts(self, 0..=u64::MAX)?),
        };
        if let Some(longest) = transfer.reach.longest() {
            return polynomial(self.each_in(&transfer, 0..=longest)?);
        }
        let order = plan::order_of_fraction(self, &transfer)?;
        Recurrence::find(&self.first_terms(&transfer, order, None)?[0], budget)?.fraction(budget)
    }

    pub(super) fn sum_by_recurrence(
        &self,
        transfer: &Arc<Transfer>,
        lengths: RangeInclusive<u64>,
        cycles: &Cycles,
    ) -> Limited<BigUint> {
        let (first, last) = lengths.into_inner();
        let sequence = self.sequences(transfer, cycles.order, first < last)?.remove(0);
        let term = |index| Ok(sequence.terms(index, 1, cycles.period, &self.budget)?.remove(0));
        if first == last || first == 0 {
            return term(last);
        }
        let (up_to_last, before) = (term(last)?, term(first - 1)?);
        Ok(match self.modulus {
            Some(modulus) => modulus.subtract(modulus.of(&up_to_last), modulus.of(&before)).into(),
            None => up_to_last - before,
        })
    }

    /// For each k, the counts by length or their running totals, whose order is one more.
    fn sequences(
        &self,
        transfer: &Arc<Transfer>,
        order: u64,
        are_totals: bool,
    ) -> Limited<Vec<Sequence>> {
        let terms = |modulus| {
            let mut by_k = self.first_terms(transfer, order + u64::from(are_totals), modulus)?;
            for terms in by_k.iter_mut().filter(|_| are_totals) {
                (1..terms.len()).for_each(|index| terms[index] = &terms[index] + &terms[index - 1]);
            }
            Ok(by_k)
        };
        if let Some(modulus) = self.modulus {
            let find =
                |terms: &Vec<BigUint>| ResidualRecurrence::find(terms, modulus, &self.budget);
            let found: Option<Vec<_>> =
                terms(self.modulus)?.iter().map(find).collect::<Limited<_>>()?;
            // A composite modulus can break a division, and then needs the exact terms.
            if let Some(found) = found {
                return Ok(found.into_iter().map(Sequence::Residual).collect());
            }
        }
        let exact = |terms: &Vec<BigUint>| Sequence::of_counts(terms, self.modulus, &self.budget);
        terms(None)?.iter().map(exact).collect()
    }

    /// Enough counts to fix a recurrence of that order.
    fn first_terms(
        &self,
        transfer: &Arc<Transfer>,
        order: u64,
        modulus: Option<Modulus>,
    ) -> Limited<CountsByK> {
        let results = 2.0 * order as f64 * self.k_count();
        self.budget.admit::<[u8; costs::BYTES_PER_RESULT]>(results as usize, Growth::Table)?;
        let schedule = Schedule::new(transfer, 0..=2 * order, 0, self.k..=self.most_k);
        let kernel = plan::kernel(&schedule, results, modulus, &self.budget)?;
        self.read_root(&kernel, &schedule, 0..=schedule.last)
    }

    pub(super) fn read_root(
        &self,
        kernel: &Kernel,
        schedule: &Schedule,
        layers: RangeInclusive<u64>,
    ) -> Limited<CountsByK> {
        let results = ((layers.end() - layers.start()) as f64 + 1.0) * self.k_count();
        // On average a result has half the bits of the last.
        let bytes = results * (kernel.bits / 16.0 + costs::BYTES_PER_RESULT as f64);
        self.budget.admit::<u8>(bytes as usize, Growth::Digits)?;
        let mut readings = Readings::default();
        for layer in layers {
            for column in (self.k..=self.most_k).map(Schedule::column_for) {
                readings.sums.push_row([Summand::Count {
                    cell: Transfer::ROOT,
                    column,
                    weight: 1,
                }]);
            }
            readings.end_group(layer);
        }
        let k_count = self.k_count() as usize;
        let mut by_k = vec![Vec::new(); k_count];
        for (place, count) in kernel.run(schedule, &readings, &self.budget)?.into_iter().enumerate()
        {
            by_k[place % k_count].push(count);
        }
        Ok(by_k)
    }
}
