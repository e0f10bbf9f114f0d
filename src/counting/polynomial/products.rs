//! Products of polynomials with long whole coefficients, in about as many long products as they
//! have coefficients.

use super::{Polynomial, most_bits, steps};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::platform::threads::in_parallel;
use crate::support::decimal::SLOW_BITS;
use dashu_int::{IBig, Sign, UBig, Word};

pub fn product(left: &[IBig], right: &[IBig], budget: &Budget) -> Limited<Polynomial> {
    let ((low_left, left), (low_right, right)) = (nonzero_part(left), nonzero_part(right));
    let mut product = vec![IBig::ZERO; low_left + low_right];
    if left.is_empty() || right.is_empty() {
        return Ok(product);
    }
    let count = left.len() + right.len() - 1;
    let bits = most_bits(left) + most_bits(right) + count.ilog2() as usize + 2;
    let bytes = |copies: usize| copies.saturating_mul(bits / 8);
    let substituting = bytes(count * costs::COPIES_IN_A_LONG_PRODUCT);
    // The values take less room, since only one of them is multiplied at a time.
    let takes_values =
        costs::multiplies_by_values(count, bits) || substituting > budget.free_memory();
    let bytes = if takes_values {
        bytes(count + 2 * costs::COPIES_IN_A_LONG_PRODUCT)
    } else {
        substituting
    };
    budget.poll(Growth::Digits)?;
    let _held = budget.hold(bytes, Growth::Digits)?;
    product.extend(match (left, right) {
        ([factor], others) | (others, [factor]) => {
            each_product(count, bits, budget, |power| Ok(factor * &others[power]))?
        }
        _ if takes_values => by_values(left, right, bits, budget)?,
        _ => by_substitution(left, right, bits, budget)?,
    });
    Ok(product)
}

/// So many products of about `bits` bits, on several threads if they are long.
pub fn each_product(
    count: usize,
    bits: usize,
    budget: &Budget,
    product: impl Fn(usize) -> Limited<IBig> + Sync,
) -> Limited<Vec<IBig>> {
    if bits < costs::THREADED_BITS {
        let mut meter = budget.meter(Growth::Digits);
        return (0..count).map(|place| meter.spend(bits).and_then(|()| product(place))).collect();
    }
    in_parallel(budget.thread_count(), count, |place| {
        budget.poll(Growth::Digits).and_then(|()| product(place))
    })
}

/// Multiplies the values at 0, 1, 2, … and interpolates, which takes only short factors.
fn by_values(left: &[IBig], right: &[IBig], bits: usize, budget: &Budget) -> Limited<Polynomial> {
    let count = left.len() + right.len() - 1;
    let mut values = each_product(count, bits, budget, |point| {
        let value = |polynomial: &[IBig]| {
            polynomial.iter().rev().fold(IBig::ZERO, |value, next| value * point + next)
        };
        Ok(if std::ptr::eq(left, right) {
            value(left).sqr().into()
        } else {
            value(left) * value(right)
        })
    })?;
    let mut meter = budget.meter(Growth::Digits);
    // Newton's coefficients are the forward differences over factorials.
    let mut factorial = IBig::ONE;
    for order in 1..count {
        meter.spend(count * steps(&values[order]))?;
        for point in (order..count).rev() {
            let (lower, upper) = values.split_at_mut(point);
            upper[0] -= &lower[point - 1];
        }
    }
    for (order, value) in values.iter_mut().enumerate().skip(2) {
        meter.spend(count * steps(value))?;
        factorial *= order;
        *value /= &factorial;
    }
    for point in (1..count - 1).rev() {
        meter.spend(count * steps(&values[point]))?;
        for power in point..count - 1 {
            let carried = &values[power + 1] * point;
            values[power] -= carried;
        }
    }
    Ok(values)
}

/// Kronecker's substitution: one product of two numbers that have the coefficients as digits. Those
/// of the result have fewer than `bits` bits, with their sign.
fn by_substitution(
    left: &[IBig],
    right: &[IBig],
    bits: usize,
    budget: &Budget,
) -> Limited<Polynomial> {
    let (count, is_square) = (left.len() + right.len() - 1, std::ptr::eq(left, right));
    let width = bits.div_ceil(Word::BITS as usize);
    let (left, right) = (packed(left, width), (!is_square).then(|| packed(right, width)));
    let multiply = move || right.map_or_else(|| left.sqr().into(), |right| &left * right);
    let whole: IBig = match (count * bits) as u64 > 16 * SLOW_BITS {
        true => budget.detached(Growth::Digits, multiply)?,
        false => multiply(),
    };
    // A digit in the upper half of its range stands for a negative one, and has borrowed.
    let (sign, words) = whole.as_sign_words();
    let base = IBig::ONE << (width * Word::BITS as usize);
    let (mut digits, mut has_borrowed) = (words.chunks(width), false);
    let coefficients = (0..count).map(|_| {
        let digit = digits.next().unwrap_or_default();
        let mut coefficient = IBig::from(UBig::from_words(digit)) + u8::from(has_borrowed);
        has_borrowed = digit.len() == width && digit[width - 1] >> (Word::BITS - 1) == 1;
        if has_borrowed {
            coefficient -= &base;
        }
        coefficient * sign
    });
    Ok(coefficients.collect())
}

/// Without the zeros at both ends, and how many of them are at the low end.
fn nonzero_part(polynomial: &[IBig]) -> (usize, &[IBig]) {
    let low = polynomial.iter().take_while(|coefficient| coefficient.is_zero()).count();
    let high = polynomial[low..].iter().rev().take_while(|coefficient| coefficient.is_zero());
    (low, &polynomial[low..polynomial.len() - high.count()])
}

/// The value at x = 2^(`width` words).
fn packed(polynomial: &[IBig], width: usize) -> IBig {
    let part = |wanted: Sign| {
        let mut words = vec![0; polynomial.len() * width];
        for (digit, coefficient) in words.chunks_mut(width).zip(polynomial) {
            let (sign, magnitude) = coefficient.as_sign_words();
            if sign == wanted {
                digit[..magnitude.len()].copy_from_slice(magnitude);
            }
        }
        IBig::from(UBig::from_words(&words))
    };
    part(Sign::Positive) - part(Sign::Negative)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random::{below, seeded};

    #[test]
    fn both_methods_agree_with_multiplying_term_by_term() {
        let (mut rng, budget) = (seeded(23), Budget::default());
        for round in 0..300 {
            let [left, right] = [(); 2].map(|()| -> Polynomial {
                let length = 1 + below(&mut rng, 9);
                // Powers of two and their neighbours carry and borrow the furthest.
                let mut coefficient = |_| {
                    let size = IBig::from(below(&mut rng, 5) as i8 - 2) << below(&mut rng, 200);
                    size + (below(&mut rng, 3) as i8 - 1)
                };
                (0..length).map(&mut coefficient).collect()
            });
            let right = if round % 4 == 0 { &left } else { &right };
            let mut plain = vec![IBig::ZERO; left.len() + right.len() - 1];
            for (power, factor) in left.iter().enumerate() {
                plain[power..].iter_mut().zip(right).for_each(|(sum, term)| *sum += factor * term);
            }
            let bits = most_bits(&plain).max(most_bits(&left)).max(most_bits(right)) + 2;
            assert_eq!(by_values(&left, right, bits, &budget).unwrap(), plain);
            assert_eq!(by_substitution(&left, right, bits, &budget).unwrap(), plain);
        }
    }
}
