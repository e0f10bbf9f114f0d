//! Counts for given lengths, by a sweep or by the recurrence, whichever is estimated to be cheaper.

use super::Fraction;
use super::modular::Modulus;
use super::product::Product;
use super::recurrence::{self, Recurrence, Sequence, Structure};
use super::selection::Selection;
use super::sweep::{CHEAP, Plan, Readings, Sweep, Term};
use crate::budget::{Budget, Cap, Exceeded, Growth, Limited};
use crate::support::decimal;
use num_bigint::{BigInt, BigUint};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Nanoseconds that may go into finding out whether a count that seems too long really is.
const PATIENCE: f64 = 5e8;

/// For each k, the count for each length. Counts that are left off the end are zero.
pub type CountsByK = Vec<Vec<BigUint>>;

impl Selection {
    pub fn sum(&self, lengths: RangeInclusive<u64>, modulus: Option<Modulus>) -> Limited<BigUint> {
        let Some(product) = self.product(&lengths, self.k)? else { return Ok(BigUint::ZERO) };
        Tally { product, ks: self.k..=self.k, modulus, budget: &self.budget }.sum(lengths)
    }

    /// For each k from this selection's to `most_k`. Both are 0, or neither.
    pub fn each(
        &self,
        lengths: RangeInclusive<u64>,
        most_k: usize,
        modulus: Option<Modulus>,
    ) -> Limited<CountsByK> {
        let letter_count = self.automaton.classes.letter_count().max(1) as u64;
        let most_k =
            most_k.min(usize::try_from(lengths.end() / letter_count).unwrap_or(usize::MAX));
        let Some(product) = self.product(&lengths, most_k)? else { return Ok(Vec::new()) };
        let last = product.reach.longest().unwrap_or(u64::MAX).min(*lengths.end());
        let ks = self.k..=most_k.min(product.reach.most_arches());
        Tally { product, ks, modulus, budget: &self.budget }.each(*lengths.start()..=last)
    }

    pub fn generating_function(&self) -> Limited<Fraction> {
        let budget = &self.budget;
        let polynomial = |numerator| Fraction { numerator, denominator: vec![1.into()] };
        let Some(product) = self.product(&(0..=u64::MAX), self.k)? else {
            return Ok(polynomial(vec![BigInt::ZERO]));
        };
        let tally = Tally { product, ks: self.k..=self.k, modulus: None, budget };
        if let Some(longest) = tally.product.reach.longest() {
            let counts = tally.each(0..=longest)?.concat().into_iter().map(BigInt::from);
            return Ok(polynomial(recurrence::without_trailing_zeros(counts.collect())));
        }
        let order = Structure::of(&tally.product, self.k, budget)?.order;
        Cap::Steps.check(recurrence::cost_to_find(order as f64, None) as u64)?;
        Recurrence::find(&tally.first_terms(order, None)?.concat(), budget)?.fraction(budget)
    }
}

pub(super) struct Tally<'a> {
    pub product: Arc<Product>,
    pub ks: RangeInclusive<usize>,
    pub modulus: Option<Modulus>,
    pub budget: &'a Budget,
}

impl Tally<'_> {
    fn sum(&self, lengths: RangeInclusive<u64>) -> Limited<BigUint> {
        let plan = Plan::for_sum(&self.product, lengths.clone(), *self.ks.start());
        let sweep = Sweep::cheapest(&plan, 1.0, self.modulus, self.budget)?;
        let distant_terms = if plan.leeway == 0 { 1 } else { 2 };
        match self.shortcut(&sweep, plan.last, distant_terms)? {
            Some(structure) => self.sum_by_recurrence(*lengths.start()..=plan.last, &structure),
            None => Ok(self.read_root(&sweep, plan.last..=plan.last)?.remove(0).remove(0)),
        }
    }

    fn each(&self, lengths: RangeInclusive<u64>) -> Limited<CountsByK> {
        let rows = lengths.end() - lengths.start() + 1;
        let results = rows as f64 * self.k_count();
        let plan = Plan::for_each(&self.product, lengths.clone(), self.ks.clone());
        let sweep = Sweep::cheapest(&plan, results, self.modulus, self.budget)?;
        let Some(structure) = self.shortcut(&sweep, plan.last, rows)? else {
            return self.read_root(&sweep, lengths);
        };
        self.budget.admit::<[u8; 100]>(results as usize, Growth::Output)?;
        let sequences = self.sequences(structure.order, false)?;
        let terms = |sequence: &Sequence| {
            sequence.terms(*lengths.start(), rows as usize, structure.period, self.budget)
        };
        sequences.iter().map(terms).collect()
    }

    fn k_count(&self) -> f64 {
        (self.ks.end() - self.ks.start()) as f64 + 1.0
    }

    /// The product's structure, if the recurrence gives `terms` counts near `last` more cheaply.
    fn shortcut(&self, sweep: &Sweep, last: u64, terms: u64) -> Limited<Option<Structure>> {
        if sweep.cost < CHEAP + 100.0 * self.product.links.items().len() as f64 {
            return Ok(None);
        }
        let structure = Structure::of(&self.product, *self.ks.end(), self.budget)?;
        let is_exact = self.modulus.is_none();
        let (mut finding, mut following) = (f64::INFINITY, 0.0);
        if structure.order < last / 2 {
            let order = structure.order as f64;
            let plan = Plan::for_each(&self.product, 0..=2 * structure.order, self.ks.clone());
            let first =
                Sweep::cheapest(&plan, 2.0 * order * self.k_count(), self.modulus, self.budget)?;
            finding = first.cost
                + self.k_count() * recurrence::cost_to_find(order, is_exact.then_some(first.bits));
            let distant = recurrence::cost_of_term(order, last, is_exact.then_some(sweep.bits));
            let stepped = terms as f64 * order * (10.0 + sweep.bits / 32.0);
            following = self.k_count() * (order.min(terms as f64) * distant + stepped);
        }
        let seems_too_long =
            structure.is_exponential && sweep.bits > decimal::bits_of(Cap::CountDigits.most());
        if seems_too_long && finding > PATIENCE {
            return Err(Exceeded::Cap(Cap::CountDigits));
        }
        if !seems_too_long {
            Cap::Steps.check(sweep.cost.min(finding) as u64)?;
        }
        Ok((seems_too_long || finding + following < sweep.cost).then_some(structure))
    }

    pub fn sum_by_recurrence(
        &self,
        lengths: RangeInclusive<u64>,
        structure: &Structure,
    ) -> Limited<BigUint> {
        let (first, last) = lengths.into_inner();
        let sequence = self.sequences(structure.order, first < last)?.remove(0);
        let term = |index| Ok(sequence.terms(index, 1, structure.period, self.budget)?.remove(0));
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
    fn sequences(&self, order: u64, are_totals: bool) -> Limited<Vec<Sequence>> {
        let terms = |modulus| {
            let mut by_k = self.first_terms(order + u64::from(are_totals), modulus)?;
            for terms in by_k.iter_mut().filter(|_| are_totals) {
                (1..terms.len()).for_each(|index| terms[index] = &terms[index] + &terms[index - 1]);
            }
            Ok(by_k)
        };
        if let Some(modulus) = self.modulus {
            let residual =
                |terms: &Vec<BigUint>| Sequence::of_residues(terms, modulus, self.budget);
            if let Some(sequences) =
                terms(self.modulus)?.iter().map(residual).collect::<Limited<_>>()?
            {
                return Ok(sequences);
            }
        }
        terms(None)?
            .iter()
            .map(|terms| Sequence::of_counts(terms, self.modulus, self.budget))
            .collect()
    }

    /// Enough to fix a recurrence of that order.
    fn first_terms(&self, order: u64, modulus: Option<Modulus>) -> Limited<CountsByK> {
        let results = 2.0 * order as f64 * self.k_count();
        self.budget.admit::<[u8; 100]>(results as usize, Growth::Table)?;
        let plan = Plan::for_each(&self.product, 0..=2 * order, self.ks.clone());
        self.read_root(&Sweep::cheapest(&plan, results, modulus, self.budget)?, 0..=plan.last)
    }

    pub fn read_root(&self, sweep: &Sweep, layers: RangeInclusive<u64>) -> Limited<CountsByK> {
        sweep
            .admit(((layers.end() - layers.start()) as f64 + 1.0) * self.k_count(), self.budget)?;
        let mut readings = Readings::default();
        for layer in layers {
            for column in self.ks.clone().map(Plan::column_for) {
                readings.sums.push_row([Term::Count { cell: Product::ROOT, column, weight: 1 }]);
            }
            readings.end_group(layer);
        }
        let k_count = self.k_count() as usize;
        let mut by_k = vec![Vec::new(); k_count];
        for (place, count) in sweep.run(&readings, self.budget)?.into_iter().enumerate() {
            by_k[place % k_count].push(count);
        }
        Ok(by_k)
    }
}
