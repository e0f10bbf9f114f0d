//! Exact fractions whose arithmetic polls the budget, as that of a library cannot.

use super::long::gcd;
use crate::budget::{Budget, Limited};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering;

/// In lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    numerator: IBig,
    denominator: UBig,
}

impl Ratio {
    pub const ZERO: Ratio = Ratio { numerator: IBig::ZERO, denominator: UBig::ONE };
    pub const ONE: Ratio = Ratio { numerator: IBig::ONE, denominator: UBig::ONE };

    /// The denominator is not 0.
    pub fn new(numerator: IBig, denominator: UBig, budget: &Budget) -> Limited<Ratio> {
        let common = common(&numerator, &denominator, budget)?;
        Ok(Ratio { numerator: numerator / &common, denominator: denominator / common })
    }

    /// The two have no common factor.
    pub fn of_coprime(numerator: IBig, denominator: UBig) -> Ratio {
        Ratio { numerator, denominator }
    }

    pub fn whole(number: impl Into<IBig>) -> Ratio {
        Ratio { numerator: number.into(), denominator: UBig::ONE }
    }

    pub fn numerator(&self) -> &IBig {
        &self.numerator
    }

    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn bits(&self) -> usize {
        self.numerator.bit_len() + self.denominator.bit_len()
    }

    /// Only a factor that the denominators share can cancel (Knuth, 4.5.1).
    pub fn plus(&self, other: &Ratio, budget: &Budget) -> Limited<Ratio> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let shared = gcd(&self.denominator, &other.denominator, budget)?;
        let (own, others) = (&self.denominator / &shared, &other.denominator / &shared);
        let sum = &self.numerator * &others + &other.numerator * &own;
        let common = common(&sum, &shared, budget)?;
        Ok(Ratio { numerator: sum / &common, denominator: own * (&other.denominator / common) })
    }

    pub fn minus(&self, other: &Ratio, budget: &Budget) -> Limited<Ratio> {
        let negated =
            Ratio { numerator: -&other.numerator, denominator: other.denominator.clone() };
        self.plus(&negated, budget)
    }

    pub fn times(&self, other: &Ratio, budget: &Budget) -> Limited<Ratio> {
        let first = common(&self.numerator, &other.denominator, budget)?;
        let second = common(&other.numerator, &self.denominator, budget)?;
        Ok(Ratio {
            numerator: (&self.numerator / &first) * (&other.numerator / &second),
            denominator: (&self.denominator / second) * (&other.denominator / first),
        })
    }

    pub fn squared(&self) -> Ratio {
        Ratio { numerator: self.numerator.sqr().into(), denominator: self.denominator.sqr() }
    }

    /// Of a fraction that is not 0.
    pub fn reciprocal(&self) -> Ratio {
        let (sign, denominator) = self.numerator.clone().into_parts();
        Ratio { numerator: IBig::from_parts(sign, self.denominator.clone()), denominator }
    }
}

fn common(numerator: &IBig, denominator: &UBig, budget: &Budget) -> Limited<UBig> {
    if denominator.is_one() {
        return Ok(UBig::ONE);
    }
    gcd(&numerator.unsigned_abs(), denominator, budget)
}

impl Ord for Ratio {
    fn cmp(&self, other: &Ratio) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Ratio) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_ratio::RBig;

    #[test]
    fn arithmetic_is_that_of_a_library() {
        let budget = &Budget::default();
        let all = (-6..=6).flat_map(|above| (1..=6u8).map(move |below| (above, below)));
        let both = |(above, below): (i32, u8)| {
            let own = Ratio::new(above.into(), below.into(), budget).unwrap();
            (own, RBig::from_parts(above.into(), below.into()))
        };
        let check = |own: Limited<Ratio>, peer: RBig| {
            let own = own.unwrap();
            assert_eq!((own.numerator, own.denominator), peer.into_parts());
        };
        for (a, x) in all.clone().map(both) {
            for (b, y) in all.clone().map(both) {
                check(a.plus(&b, budget), &x + &y);
                check(a.minus(&b, budget), &x - &y);
                check(a.times(&b, budget), &x * &y);
                assert_eq!(a.cmp(&b), x.cmp(&y));
                if !b.is_zero() {
                    check(a.times(&b.reciprocal(), budget), &x / &y);
                }
            }
        }
    }
}
