//! Polynomials with whole coefficients of any size: their `products`, and a `ring` of remainders.

mod products;
mod ring;

use crate::budget::{Budget, Limited};
use crate::support::dashu::to_dashu;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
pub use products::each_product;
pub use ring::{Numerator, Ring};

/// Lowest power first.
pub type Polynomial = Vec<IBig>;

/// With dashu's numbers, whose long products are faster.
pub fn of_coefficients(coefficients: &[BigInt]) -> Polynomial {
    let sign = |number: &BigInt| if number.is_negative() { Sign::Negative } else { Sign::Positive };
    coefficients.iter().map(|it| IBig::from_parts(sign(it), to_dashu(it.magnitude()))).collect()
}

/// Term by term, for polynomials so short that no budget matters.
pub fn short_product(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; left.len() + right.len() - 1];
    for (power, factor) in left.iter().enumerate() {
        product[power..].iter_mut().zip(right).for_each(|(sum, other)| *sum += factor * other);
    }
    product
}

/// Keeps one coefficient of the zero polynomial.
pub fn without_trailing_zeros(mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
    let degree = polynomial.iter().rposition(|coefficient| !coefficient.is_zero());
    polynomial.resize(degree.unwrap_or(0) + 1, BigInt::zero());
    polynomial
}

#[inline]
pub fn add_product(sum: &mut IBig, number: &IBig, factor: &IBig) {
    match factor.as_sign_words() {
        (_, []) => {}
        (Sign::Positive, [1]) => *sum += number,
        (Sign::Negative, [1]) => *sum -= number,
        _ => *sum += number * factor,
    }
}

/// The sum of the products.
pub fn dot(left: &[IBig], right: &[IBig], budget: &Budget) -> Limited<IBig> {
    let bits = most_bits(left).min(most_bits(right));
    let product = |place: usize| Ok(&left[place] * &right[place]);
    Ok(each_product(left.len().min(right.len()), 2 * bits, budget, product)?.into_iter().sum())
}

pub fn most_bits(numbers: &[IBig]) -> usize {
    numbers.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// What one pass over a number is charged to a meter.
#[inline]
pub fn steps(number: &IBig) -> usize {
    8 + number.as_sign_words().1.len() / 4
}
