//! The whole table in a few polynomials: one for each node, and one that stands for a layer.
//!
//! The counts of all nodes obey one recurrence, with the
//! characteristic polynomial P, so each node's counts are the series of some N / P. Its count in
//! layer r is then the dot product of N with the first terms of the series of (x^r mod P) / P.
//!
//! For a range of lengths the series are those of the running totals, and a layer is the difference
//! of two powers of x. One more node, the *end*, counts 1 in the layers where a word may have ended.

use super::nodes::Nodes;
use crate::budget::{Budget, Growth, Held, Limited, Meter};
use crate::counting::polynomial::{Numerator, Polynomial, Ring, add_product, most_bits, steps};
use crate::counting::product::CellId;
use crate::counting::recurrence::Recurrence;
use crate::support::dashu::{from_dashu, to_dashu};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, Sign};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Counts {
    pub ring: Ring,
    pub nodes: Nodes,
    /// Of each node, and last of the end.
    numerators: Vec<Numerator>,
    shortfall: u64,
    /// About how many bits a count can have beyond those of its layer's polynomial.
    pub spread: usize,
    _held: Held,
}

impl Counts {
    pub fn new(nodes: Nodes, shortfall: u64, budget: &Budget) -> Limited<Counts> {
        let mut generator = ChaCha8Rng::seed_from_u64(0);
        let (ring, numerators) = loop {
            let weights: Vec<u64> = (0..=nodes.len()).map(|_| generator.next_u64()).collect();
            if let Some(found) =
                fractions(&nodes, nodes.order + 1, shortfall > 0, &weights, budget)?
            {
                break found;
            }
        };
        let mut meter = budget.meter(Growth::Table);
        let response = ring.series(&ring.power(0, budget)?, 3 * ring.degree, &mut meter)?;
        let terms = numerators.iter().flatten();
        let bits = terms.clone().map(|term| term.1.bit_len()).max().unwrap_or(0);
        let bytes = 64 * numerators.len() + terms.count() * (size_of::<(usize, IBig)>() + bits / 8);
        let _held = budget.hold(bytes + nodes.matrix.bytes(), Growth::Table)?;
        Ok(Counts {
            spread: most_bits(&response) + bits,
            ring,
            nodes,
            numerators,
            shortfall,
            _held,
        })
    }

    /// What stands for the layer with so many letters left. Times x it is the next one, except
    /// from the layer below `shortfall`.
    pub fn layer(&self, left: u64, budget: &Budget) -> Limited<Polynomial> {
        if self.shortfall == 0 {
            return self.ring.power(left, budget);
        }
        let mut layer = self.ring.power(left + 1, budget)?;
        if let Some(too_short) = left.checked_sub(self.shortfall) {
            let too_short = self.ring.power(too_short, budget)?;
            layer.iter_mut().zip(too_short).for_each(|(all, too_short)| *all -= too_short);
        }
        Ok(layer)
    }

    /// A node that was left out has no word wherever it is met.
    #[inline]
    pub fn numerators(&self, cells: &[CellId], column: usize) -> impl Iterator<Item = &Numerator> {
        let place = move |&cell| self.nodes.places.get(&(cell, column));
        cells.iter().filter_map(place).map(|&place| &self.numerators[place])
    }

    pub fn end(&self) -> &Numerator {
        &self.numerators[self.nodes.len()]
    }

    /// The words behind some cells, in the layer whose series starts with `terms`.
    #[inline]
    pub fn count(
        &self,
        cells: &[CellId],
        column: usize,
        terms: &[IBig],
        meter: &mut Meter,
    ) -> Limited<IBig> {
        let mut count = IBig::ZERO;
        for numerator in self.numerators(cells, column) {
            numerator.iter().for_each(|(power, by)| add_product(&mut count, &terms[*power], by));
            meter.spend(numerator.len() * steps(&count))?;
        }
        Ok(count)
    }

    /// The terms that `count` and `dot` need of a layer.
    pub fn terms(&self, layer: &[IBig], meter: &mut Meter) -> Limited<Vec<IBig>> {
        self.ring.series(layer, self.ring.degree, meter)
    }

    /// About how many bits so many letters add to a layer, and seldom fewer.
    pub fn growth(&self, letters: u64, budget: &Budget) -> Limited<usize> {
        let log = letters.saturating_sub(1).max(1).ilog2();
        // The coefficients of a power lag behind its counts, by up to `degree` letters.
        let bits = most_bits(self.ring.square(log, budget)?) + self.spread;
        Ok((bits as f64 * letters as f64 / f64::from(log).exp2()) as usize)
    }
}

/// P is found from a weighted sum of each layer, and then checked on every node: a combination of
/// whole layers that vanishes does so for ever. Unlucky weights fail that check.
fn fractions(
    nodes: &Nodes,
    order: usize,
    are_totals: bool,
    weights: &[u64],
    budget: &Budget,
) -> Limited<Option<(Ring, Vec<Numerator>)>> {
    let mut meter = budget.meter(Growth::Table);
    let first = |&accepts: &bool| UBig::from(accepts && !are_totals);
    let mut layer: Vec<UBig> = nodes.accepting.iter().map(first).collect();
    let (mut by_node, mut sums, mut bytes) = (vec![Vec::new(); nodes.len() + 1], Vec::new(), 0);
    for number in 0..=2 * order {
        let next = nodes.next_layer(&layer, are_totals, &mut meter)?;
        layer.push(are_totals.into());
        sums.push(from_dashu(
            &layer.iter().zip(weights).map(|(count, weight)| count * weight).sum(),
        ));
        for (terms, count) in by_node.iter_mut().zip(layer).filter(|_| number <= order) {
            bytes += 2 * size_of::<IBig>() + size_of_val(count.as_words());
            meter.spend_holding(8, || bytes)?;
            terms.push(IBig::from(count));
        }
        layer = next;
    }
    let sum = Recurrence::find(&sums, budget)?.fraction(budget)?;
    let degree = sum.numerator.len().max(sum.denominator.len() - 1);
    let ring = Ring::new(degree, sum.denominator[1..].iter().map(signed));
    let mut numerators = Vec::with_capacity(by_node.len());
    for terms in by_node {
        meter.spend_holding(degree * degree * steps(&terms[degree]), || bytes)?;
        let Some(numerator) = ring.numerator(&terms) else { return Ok(None) };
        numerators.push(numerator);
    }
    Ok(Some((ring, numerators)))
}

fn signed(number: &BigInt) -> IBig {
    let magnitude = IBig::from(to_dashu(number.magnitude()));
    if number.sign() == Sign::Minus { -magnitude } else { magnitude }
}
