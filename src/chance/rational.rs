//! Exact fractions as the library gives them, and the way to and from those that it computes with.

use super::Decimal;
use crate::budget::{Budget, Growth, Limited};
use crate::support::dashu::{from_dashu, to_dashu};
use crate::support::{Ratio, long};
use dashu_int::UBig;
use dashu_int::ops::DivRem;
use num_bigint::BigUint;
use num_traits::One;
use std::cmp::Ordering;
use std::fmt;

/// A fraction that is not negative, in lowest terms.
///
/// ```
/// let rolls = kq::Rational::new(294u32, 20u32).unwrap();
/// assert_eq!(rolls.to_string(), "147/10");
/// assert_eq!(rolls.decimal(6), "14.7");
/// assert!(rolls > kq::Rational::from(14u32));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigUint,
    denominator: BigUint,
}

impl Rational {
    /// There is none with the denominator 0.
    pub fn new(numerator: impl Into<BigUint>, denominator: impl Into<BigUint>) -> Option<Rational> {
        let (numerator, denominator) = (to_dashu(&numerator.into()), to_dashu(&denominator.into()));
        let reduced = || Ratio::new(numerator.into(), denominator.clone(), &Budget::unbounded());
        (!denominator.is_zero()).then(|| Self::of(&reduced().expect("there is no limit")))
    }

    pub(crate) fn in_lowest_terms(numerator: BigUint, denominator: BigUint) -> Rational {
        Rational { numerator, denominator }
    }

    /// The number above the line.
    pub fn numerator(&self) -> &BigUint {
        &self.numerator
    }

    /// The number below the line, which is at least 1.
    pub fn denominator(&self) -> &BigUint {
        &self.denominator
    }

    /// Whether the denominator is 1.
    pub fn is_whole(&self) -> bool {
        self.denominator.is_one()
    }

    /// The value rounded to some significant digits, without trailing zeros. A very small or very
    /// large one has an exponent, as in `6.5e-11`.
    pub fn decimal(&self, digits: u32) -> String {
        let (above, below) = (to_dashu(&self.numerator), to_dashu(&self.denominator));
        Decimal::of_fraction(&above, &below, digits.max(1) as usize, None).trimmed().to_string()
    }

    /// The nearest `f64`, to within a unit in its last place. It may be 0 or infinite.
    pub fn to_f64(&self) -> f64 {
        self.decimal(20).parse().expect("a decimal is a float")
    }

    /// A value that is not negative.
    pub(crate) fn of(value: &Ratio) -> Rational {
        let numerator = from_dashu(&value.numerator().clone().into_parts().1);
        Rational { numerator, denominator: from_dashu(value.denominator()) }
    }

    pub(crate) fn value(&self) -> Ratio {
        Ratio::of_coprime(to_dashu(&self.numerator).into(), to_dashu(&self.denominator))
    }

    /// For a denominator that divides a power of `base`. Only factors of the base can then cancel,
    /// which spares a long gcd.
    pub(super) fn reduced(
        numerator: UBig,
        denominator: UBig,
        base: &UBig,
        budget: &Budget,
    ) -> Limited<Rational> {
        if numerator.is_zero() {
            return Ok(Rational::from(0u8));
        }
        let mut parts = [numerator, denominator];
        loop {
            let shared = |common: UBig, part: &UBig| long::gcd(&(part % &common), &common, budget);
            let common = parts.iter().try_fold(base.clone(), shared)?;
            if common.is_one() {
                let [numerator, denominator] = parts.each_ref().map(from_dashu);
                return Ok(Rational { numerator, denominator });
            }
            // Its squares go up while they divide both, and then down again.
            let (mut powers, mut rises) = (vec![common], true);
            while let Some(power) = powers.last() {
                budget.poll(Growth::Digits)?;
                let [above, below] = parts.each_ref().map(|part| part.div_rem(power));
                let divides = above.1.is_zero() && below.1.is_zero();
                if divides {
                    parts = [above.0, below.0];
                }
                rises &= divides;
                if rises { powers.push(power.sqr()) } else { drop(powers.pop()) }
            }
        }
    }
}

impl<T: Into<BigUint>> From<T> for Rational {
    fn from(whole: T) -> Rational {
        Rational { numerator: whole.into(), denominator: BigUint::one() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `147/10`, and a whole number alone.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_whole() {
            true => self.numerator.fmt(f),
            false => f.pad(&format!("{}/{}", self.numerator, self.denominator)),
        }
    }
}
