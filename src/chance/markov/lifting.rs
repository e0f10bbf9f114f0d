//! Solves a large component by Dixon's p-adic lifting.
//!
//! Exact elimination takes a gcd of long numbers for each entry that it touches. Here it runs once,
//! modulo a prime. Each further digit of the solution, to that base, then takes one pass of machine
//! words. Enough digits determine the fractions, and putting those into the equations proves them.

use super::Unreduced;
use super::component::System;
use crate::budget::{Budget, Limited, Meter};
use crate::chance::elimination::{Plan, Scalar};
use crate::support::long;
use dashu_int::ops::{BitTest, DivRem, RemEuclid};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering;

const PRIME: u64 = (1 << 61) - 1;
/// A fraction is believed once its parts are this many bits shorter than the digits allow.
const MARGIN: usize = 32;

#[derive(Clone, Copy, PartialEq)]
struct Residue(u64);

impl Residue {
    fn of(number: &IBig) -> Residue {
        Residue(number.rem_euclid(IBig::from(PRIME)).try_into().expect("it is below the prime"))
    }

    /// Of a number below twice the prime.
    fn reduced(number: u64) -> Residue {
        Residue(number.min(number.wrapping_sub(PRIME)))
    }

    fn times(self, other: Residue) -> Residue {
        let product = u128::from(self.0) * u128::from(other.0);
        Residue::reduced((product as u64 & PRIME) + (product >> 61) as u64)
    }
}

impl Scalar for Residue {
    const ZERO: Residue = Residue(0);

    fn sum(&self, other: &Residue, _: &Budget) -> Limited<Residue> {
        Ok(Residue::reduced(self.0 + other.0))
    }

    fn product(&self, other: &Residue, _: &Budget) -> Limited<Residue> {
        Ok(self.times(*other))
    }

    fn pivot(&self, other: &Residue, _: &Budget) -> Limited<Result<Residue, Ordering>> {
        let difference = Residue::reduced(self.0 + PRIME - other.0);
        let inverse = (0..61).rev().fold(Residue(1), |power, bit| {
            let square = power.times(power);
            if (PRIME - 2) >> bit & 1 == 1 { square.times(difference) } else { square }
        });
        Ok(if self == other { Err(Ordering::Equal) } else { Ok(inverse) })
    }

    fn cost(&self) -> usize {
        2
    }
}

/// The prime, its square, the square of that, and so on.
struct Radix(Vec<UBig>);

impl Radix {
    fn power(&mut self, level: usize) -> &UBig {
        while self.0.len() <= level {
            self.0.push(self.0.last().map_or(PRIME.into(), UBig::sqr));
        }
        &self.0[level]
    }

    /// Adds the 2^`level` digits of a number, least first.
    fn spell(&mut self, number: &UBig, level: usize, digits: &mut Vec<u64>) {
        if level == 0 {
            return digits.push(number.try_into().expect("it is one digit"));
        }
        let (high, low) = number.div_rem(self.power(level - 1));
        self.spell(&low, level - 1, digits);
        self.spell(&high, level - 1, digits);
    }

    fn number(&mut self, digits: &[u64]) -> UBig {
        if let [digit] = digits {
            return (*digit).into();
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let (low, high) = digits.split_at(1 << level);
        self.number(high) * self.power(level) + self.number(low)
    }
}

impl System {
    /// There is no answer if the prime divides a pivot, as it does where there is no solution.
    pub fn lifted(&self, plan: &Plan, meter: &mut Meter) -> Limited<Option<Vec<Unreduced>>> {
        let entries: Vec<Residue> = self.entries.iter().map(Residue::of).collect();
        let Ok(factors) = plan.factor(&entries, &Residue::ZERO, meter)? else { return Ok(None) };
        let (size, mut radix) = (self.known.len(), Radix(Vec::new()));
        let mut given = vec![Vec::new(); size];
        for (known, digits) in self.known.iter().zip(&mut given) {
            meter.spend(known.bit_len())?;
            radix.spell(
                known,
                (known.bit_len() / 60 + 1).next_power_of_two().ilog2() as usize,
                digits,
            );
        }
        let (mut carries, mut found) = (vec![IBig::ZERO; size], vec![Vec::new(); size]);
        let (mut length, mut next_trial) = (0, 2);
        loop {
            for (carry, digits) in carries.iter_mut().zip(&given) {
                *carry += digits.get(length).copied().unwrap_or(0);
            }
            let digits = factors.solve(&Vec::from_iter(carries.iter().map(Residue::of)), meter)?;
            for (node, carry) in carries.iter_mut().enumerate() {
                for arc in &self.graph[node] {
                    *carry += &self.entries[arc.class] * digits[arc.target].0;
                }
                *carry /= PRIME;
                found[node].push(digits[node].0);
            }
            length += 1;
            meter.spend_holding(16 * self.entries.len(), || 32 * size * length)?;
            if length == next_trial {
                next_trial += 1 + length / 4;
                if let solution @ Some(_) = self.fractions(&found, &mut radix, meter)? {
                    return Ok(solution);
                }
            }
        }
    }

    /// The solution, if so many digits of each value show it. One denominator serves nearly all.
    fn fractions(
        &self,
        digits: &[Vec<u64>],
        radix: &mut Radix,
        meter: &mut Meter,
    ) -> Limited<Option<Vec<Unreduced>>> {
        let modulus = UBig::from(PRIME).pow(digits[0].len());
        let most_bits = modulus.bit_len() / 2 - MARGIN;
        let (mut common, mut values) = (UBig::ONE, Vec::new());
        for own in digits {
            meter.spend(8 * modulus.bit_len())?;
            let mut numerator = radix.number(own) * &common % &modulus;
            if numerator.bit_len() > most_bits {
                let (above, below) = long::fraction_modulo(&numerator, &modulus, meter.budget())?;
                (numerator, common) = (above, common * below);
                if numerator.bit_len().max(common.bit_len()) > most_bits {
                    return Ok(None);
                }
            }
            values.push(Unreduced { numerator, denominator: common.clone() });
        }
        for value in values.iter_mut().filter(|value| value.denominator != common) {
            meter.spend(common.bit_len())?;
            value.numerator *= &common / std::mem::replace(&mut value.denominator, common.clone());
        }
        for (arcs, known) in self.graph.iter().zip(&self.known) {
            meter.spend(arcs.len() * modulus.bit_len() / 16)?;
            let terms =
                arcs.iter().map(|arc| &self.entries[arc.class] * &values[arc.target].numerator);
            if !(terms.sum::<IBig>() + known * &common).is_zero() {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }
}
