//! Arithmetic modulo one word, and the way back from many such residues to whole numbers.

use crate::budget::{Budget, Growth, Limited};
use crate::platform::threads::in_parallel;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::borrow::Borrow;
use std::cmp::Ordering;

/// From 1 to 2^62.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus(pub u64);

impl Modulus {
    #[inline]
    pub fn reduce(self, number: u128) -> u64 {
        (number % u128::from(self.0)) as u64
    }

    pub fn of(self, number: &BigUint) -> u64 {
        (number % self.0).to_u64().expect("a remainder is less than the modulus")
    }

    pub fn of_signed(self, number: &BigInt) -> u64 {
        let residue = self.of(number.magnitude());
        if number.sign() == num_bigint::Sign::Minus { self.subtract(0, residue) } else { residue }
    }

    #[inline]
    pub fn of_word(self, number: i64) -> u64 {
        number.rem_euclid(self.0 as i64) as u64
    }

    /// The number nearest to zero that has this residue.
    pub fn centred(self, residue: u64) -> i64 {
        residue as i64 - if residue > self.0 / 2 { self.0 as i64 } else { 0 }
    }

    #[inline]
    pub fn subtract(self, left: u64, right: u64) -> u64 {
        if left >= right { left - right } else { left + self.0 - right }
    }

    #[inline]
    pub fn multiply(self, left: u64, right: u64) -> u64 {
        self.reduce(u128::from(left) * u128::from(right))
    }

    /// Multiplication by one residue, without a division for each product (Shoup's method).
    pub fn times(self, factor: u64) -> impl Fn(u64) -> u64 {
        let scaled = (u128::from(factor) << 64) / u128::from(self.0);
        move |other| {
            let quotient = ((u128::from(other) * scaled) >> 64) as u64;
            let product = other.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(self.0));
            self.subtract(product, self.0)
        }
    }

    /// The sum of the products, with one division at the end.
    #[inline]
    pub fn dot<'a>(self, pairs: impl Iterator<Item = (impl Borrow<u64>, &'a u64)>) -> u64 {
        let (low, high) = pairs.fold((0u128, 0u64), |(low, high), (left, &right)| {
            let (low, carry) = low.overflowing_add(u128::from(*left.borrow()) * u128::from(right));
            (low, high + u64::from(carry))
        });
        let upper = self.reduce(u128::from(high) << 64 | low >> 64);
        self.reduce(u128::from(upper) << 64 | u128::from(low as u64))
    }

    pub fn inverse(self, residue: u64) -> Option<u64> {
        let modulus = self.0 as i64;
        let bezout = (residue as i64).extended_gcd(&modulus);
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus) as u64)
    }
}

/// What each of the first `primes_below(limit)` adds at least to the bits of their product.
pub fn bits_per_prime(limit: u64) -> f64 {
    (limit as f64).log2() - 0.1
}

/// How many of the `primes_below(limit)` have a product of so many bits. It is infinite if there are
/// too few near the limit: of the numbers within 7% of it, about one in ln(limit) is a prime.
pub fn primes_for(bits: f64, limit: u64) -> f64 {
    let (count, limit) = ((bits / bits_per_prime(limit)).ceil(), limit as f64);
    if count <= 0.06 * limit / limit.ln() { count } else { f64::INFINITY }
}

/// The odd primes below `limit`, greatest first.
pub fn primes_below(limit: u64) -> impl Iterator<Item = Modulus> {
    (3..limit)
        .rev()
        .filter(|&number| number % 2 == 1 && machine_prime::is_prime(number))
        .map(Modulus)
}

/// Numbers that are known modulo a growing product of primes, by Garner's method.
pub struct Remainders {
    pub numbers: Vec<BigUint>,
    pub modulus: BigUint,
}

impl Remainders {
    pub fn new(count: usize) -> Remainders {
        Remainders { numbers: vec![BigUint::zero(); count], modulus: BigUint::one() }
    }

    /// The numbers that `residues` gives for `width` primes at a time: modulo each of those primes
    /// the first number, then the second, and so on. The batches are split over threads, and so are
    /// the numbers.
    pub fn of_batches(
        primes: impl Iterator<Item = Modulus>,
        width: usize,
        threads: usize,
        budget: &Budget,
        residues: impl Fn(&[Modulus]) -> Limited<Vec<u64>> + Sync,
    ) -> Limited<Remainders> {
        let mut meter = budget.meter(Growth::Digits);
        let primes: Vec<Modulus> =
            primes.map(|it| meter.spend(1_000).map(|()| it)).collect::<Limited<_>>()?;
        let batches: Vec<&[Modulus]> = primes.chunks(width).collect();
        let filled = in_parallel(threads, batches.len(), |batch| residues(batches[batch]))?;
        let count = filled[0].len() / batches[0].len();
        let share = count.div_ceil(threads.max(1)).max(1);
        let rebuild = |part: usize| {
            let part = part * share..count.min((part + 1) * share);
            let mut remainders = Remainders::new(part.len());
            for (primes, residues) in batches.iter().zip(&filled) {
                for (lane, &prime) in primes.iter().enumerate() {
                    let own = part.clone().map(|number| residues[number * primes.len() + lane]);
                    remainders.add(prime, own, budget)?;
                }
            }
            Ok(remainders)
        };
        let mut all = Remainders::new(0);
        for part in in_parallel(threads, count.div_ceil(share), rebuild)? {
            all.numbers.extend(part.numbers);
            all.modulus = part.modulus;
        }
        Ok(all)
    }

    /// Takes in the coefficients of a recurrence that was found modulo one more prime, and says how
    /// its order compares with those before. An unlucky prime finds a lower order, never a higher
    /// one. So a lower one is left out, and a higher one starts afresh.
    pub fn add_recurrence(
        &mut self,
        prime: Modulus,
        residues: Vec<u64>,
        budget: &Budget,
    ) -> Limited<Ordering> {
        let order = residues.len().cmp(&self.numbers.len());
        if order.is_gt() {
            *self = Remainders::new(residues.len());
        }
        if order.is_ge() {
            self.add(prime, residues.into_iter(), budget)?;
        }
        Ok(order)
    }

    /// Takes in each number's residue modulo one more prime.
    fn add(
        &mut self,
        prime: Modulus,
        residues: impl Iterator<Item = u64>,
        budget: &Budget,
    ) -> Limited<()> {
        let mut meter = budget.meter(Growth::Digits);
        // With the residues of the limbs' places, a remainder takes no division for each limb.
        let next_place = prime.times(prime.reduce(1 << 64));
        let places = std::iter::successors(Some(1), |&place| Some(next_place(place)));
        let places: Vec<u64> = places.take(self.modulus.iter_u64_digits().len()).collect();
        let remainder = |number: &BigUint| prime.dot(number.iter_u64_digits().zip(&places));
        let inverse = prime.inverse(remainder(&self.modulus)).expect("the primes differ");
        for (number, residue) in self.numbers.iter_mut().zip(residues) {
            meter.spend(8 + self.modulus.bits() as usize / 64)?;
            let digit = prime.multiply(prime.subtract(residue, remainder(number)), inverse);
            if digit != 0 {
                *number += &self.modulus * digit;
            }
        }
        self.modulus *= prime.0;
        budget.poll(Growth::Digits)
    }

    /// The numbers nearest to zero that have these remainders.
    pub fn signed(&self) -> Vec<BigInt> {
        let half = &self.modulus >> 1;
        let nearest = |number: &BigUint| match *number > half {
            true => -BigInt::from(&self.modulus - number),
            false => number.clone().into(),
        };
        self.numbers.iter().map(nearest).collect()
    }
}
