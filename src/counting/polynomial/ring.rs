//! Polynomials with long whole coefficients, modulo a monic one with short coefficients.

use super::products::product;
use super::{Polynomial, add_product, most_bits, steps};
use crate::budget::{Budget, Growth, Limited, Meter};
use dashu_int::IBig;
use num_bigint::BigUint;
use std::sync::OnceLock;

/// The powers and coefficients of the terms that are not zero, which are short.
pub type Numerator = Vec<(usize, IBig)>;

/// The remainders by a polynomial P.
pub struct Ring {
    /// At least 1.
    pub degree: usize,
    /// x^degree is the sum of `factor`·x^(degree − `back`), by rising `back`. No factor is zero.
    factors: Vec<(usize, IBig)>,
    /// x, x², x⁴, …, each made when it is first needed.
    squares: [OnceLock<Polynomial>; 64],
}

impl Ring {
    /// From P's coefficients after the highest, downwards. Those left off are zero.
    pub fn new(degree: usize, coefficients: impl Iterator<Item = IBig>) -> Ring {
        let factors = (1..).zip(coefficients.map(|coefficient| -coefficient));
        let factors = factors.filter(|(_, factor)| !factor.is_zero()).collect();
        Ring { degree, factors, squares: std::array::from_fn(|_| OnceLock::new()) }
    }

    pub fn remainder(&self, mut polynomial: Polynomial, meter: &mut Meter) -> Limited<Polynomial> {
        while polynomial.len() > self.degree {
            let (top, power) = (polynomial.pop().unwrap_or_default(), polynomial.len());
            meter.spend(self.factors.len() * steps(&top))?;
            for (back, factor) in &self.factors {
                add_product(&mut polynomial[power - back], &top, factor);
            }
        }
        polynomial.resize(self.degree, IBig::ZERO);
        Ok(polynomial)
    }

    pub fn product(&self, left: &[IBig], right: &[IBig], budget: &Budget) -> Limited<Polynomial> {
        self.remainder(product(left, right, budget)?, &mut budget.meter(Growth::Digits))
    }

    /// x^(2^`log`).
    pub fn square(&self, log: u32, budget: &Budget) -> Limited<&Polynomial> {
        let kept = &self.squares[log as usize];
        if let Some(square) = kept.get() {
            return Ok(square);
        }
        let square = match log.checked_sub(1) {
            Some(log) => self.square(log, budget).and_then(|root| self.product(root, root, budget)),
            None => self.power(1, budget),
        }?;
        Ok(kept.get_or_init(|| square))
    }

    /// x^`exponent`.
    pub fn power(&self, exponent: u64, budget: &Budget) -> Limited<Polynomial> {
        self.watched_power(&exponent.into(), budget, |_, _| Ok(()))
    }

    /// The same. After each squaring, `watch` gets the bits that it gained and the squarings to come.
    pub fn watched_power(
        &self,
        exponent: &BigUint,
        budget: &Budget,
        watch: impl Fn(usize, u64) -> Limited<()>,
    ) -> Limited<Polynomial> {
        let mut meter = budget.meter(Growth::Digits);
        let mut power = self.remainder(vec![IBig::ONE], &mut meter)?;
        for bit in (0..exponent.bits()).rev() {
            let (before, mut square) = (most_bits(&power), product(&power, &power, budget)?);
            square.splice(..0, exponent.bit(bit).then_some(IBig::ZERO));
            power = self.remainder(square, &mut meter)?;
            watch(most_bits(&power).saturating_sub(before), bit)?;
        }
        Ok(power)
    }

    /// The first coefficients of `numerator` / P as a series in 1/x, from that of 1/x on.
    pub fn series(
        &self,
        numerator: &[IBig],
        count: usize,
        meter: &mut Meter,
    ) -> Limited<Vec<IBig>> {
        let mut terms: Vec<IBig> = Vec::with_capacity(count);
        let mut from_the_top = numerator.iter().rev();
        for index in 0..count {
            let mut term = from_the_top.next().cloned().unwrap_or_default();
            for (back, factor) in self.factors.iter().take_while(|(back, _)| *back <= index) {
                add_product(&mut term, &terms[index - back], factor);
            }
            meter.spend(self.factors.len() * steps(&term))?;
            terms.push(term);
        }
        Ok(terms)
    }

    /// The numerator whose `series` starts with these `degree` + 1 terms, if there is one.
    pub fn numerator(&self, terms: &[IBig]) -> Option<Numerator> {
        let coefficient = |index: usize| {
            let mut foreseen = IBig::ZERO;
            for (back, factor) in self.factors.iter().take_while(|(back, _)| *back <= index) {
                add_product(&mut foreseen, &terms[index - back], factor);
            }
            &terms[index] - foreseen
        };
        let term = |power| (power, coefficient(self.degree - 1 - power));
        let numerator = || (0..self.degree).map(term).filter(|term| !term.1.is_zero()).collect();
        coefficient(self.degree).is_zero().then(numerator)
    }
}
