//! Exact arithmetic. A result that would be too long is never computed.

use crate::budget::{Budget, Cap, Exceeded, Growth, Limited};
use crate::chance::Rational;
use crate::support::Ratio;
use crate::support::dashu::to_dashu;
use crate::support::decimal::{self, SLOW_BITS};
use crate::support::numeral::Numeral;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::sync::Arc;

/// Each number has one form, so the derived equality is that of the values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    /// Loops count with these, and allocate nothing.
    Small(i64),
    Large(Arc<Quotient>),
    Infinite,
}

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quotient {
    pub numerator: BigInt,
    pub denominator: BigInt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// Both round the quotient down.
    Div,
    Mod,
    Power,
}

/// Why a sign gives no number.
#[derive(Clone, Copy, Debug)]
pub enum Undefined {
    DivisionByZero,
    OfInfinite,
    Root,
    Limit(Exceeded),
}

impl From<Exceeded> for Undefined {
    fn from(exceeded: Exceeded) -> Undefined {
        Undefined::Limit(exceeded)
    }
}

impl Number {
    pub const ZERO: Number = Number::Small(0);
    pub const ONE: Number = Number::Small(1);

    pub fn of_numeral(numeral: &Numeral, budget: &Budget) -> Limited<Number> {
        const TOO_LONG: Exceeded = Exceeded::Cap(Cap::WrittenDigits);
        let digits = numeral.whole.bytes().chain(numeral.places.bytes()).filter(|&b| b != b'_');
        let digits: Vec<u8> = digits.skip_while(|&digit| digit == b'0').collect();
        Cap::WrittenDigits.check(digits.len())?;
        let whole = Number::from(match numeral.radix {
            10 => decimal::parse(&digits),
            radix => BigUint::parse_bytes(&digits, radix).unwrap_or_default(),
        });
        let places = numeral.places.bytes().filter(u8::is_ascii_digit).count() as i64;
        let shift = i64::from(numeral.exponent.parse::<i32>().map_err(|_| TOO_LONG)?) - places;
        let scale = Number::Small(10).apply(Arithmetic::Power, &Number::Small(shift), budget);
        scale.and_then(|scale| whole.apply(Arithmetic::Multiply, &scale, budget)).map_err(|error| {
            if let Undefined::Limit(exceeded) = error { exceeded } else { TOO_LONG }
        })
    }

    /// The denominator is not 0.
    pub fn fraction(numerator: BigInt, denominator: BigInt, budget: &Budget) -> Limited<Number> {
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        let sign = numerator.sign() * denominator.sign();
        let [above, below] = [numerator, denominator].map(|part| to_dashu(part.magnitude()));
        Ok(Number::signed(sign, &Rational::of(&Ratio::new(above.into(), below, budget)?)))
    }

    pub fn signed(sign: Sign, size: &Rational) -> Number {
        let numerator = BigInt::from_biguint(sign, size.numerator().clone());
        Quotient { numerator, denominator: size.denominator().clone().into() }.into()
    }

    /// None if it is infinite.
    pub fn quotient(&self) -> Option<Arc<Quotient>> {
        match self {
            Number::Small(small) => {
                Some(Arc::new(Quotient { numerator: (*small).into(), denominator: BigInt::one() }))
            }
            Number::Large(large) => Some(large.clone()),
            Number::Infinite => None,
        }
    }

    /// Without its sign.
    pub fn size(&self) -> Option<Rational> {
        let Quotient { numerator, denominator } = Arc::unwrap_or_clone(self.quotient()?);
        Some(Rational::in_lowest_terms(numerator.into_parts().1, denominator.into_parts().1))
    }

    pub fn natural(&self) -> Option<BigUint> {
        match self {
            Number::Small(small) => u64::try_from(*small).ok().map(Into::into),
            Number::Large(large) if self.is_whole() => large.numerator.to_biguint(),
            _ => None,
        }
    }

    pub fn is_whole(&self) -> bool {
        match self {
            Number::Large(large) => large.denominator.is_one(),
            other => *other != Number::Infinite,
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Number::Small(small) => *small < 0,
            Number::Large(large) => large.numerator.is_negative(),
            Number::Infinite => false,
        }
    }

    /// Of a whole number, or of `infinite`.
    pub fn saturated(&self) -> i64 {
        match self {
            Number::Small(small) => *small,
            _ if self.is_negative() => i64::MIN,
            _ => i64::MAX,
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Number::Large(large) => large.numerator.bits().max(large.denominator.bits()),
            _ => 0,
        }
    }

    /// Of a whole number.
    pub fn successor(&self) -> Number {
        match self {
            Number::Small(small) if *small < i64::MAX => Number::Small(small + 1),
            _ => self.quotient().map_or(Number::Infinite, |ratio| (&ratio.numerator + 1u8).into()),
        }
    }

    /// The answer for two machine words, unless it is none.
    #[inline]
    pub fn quickly(left: i64, sign: Arithmetic, right: i64) -> Option<i64> {
        match sign {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => (left.checked_rem(right)? == 0).then(|| left / right),
            Arithmetic::Div => (right > 0).then(|| left.div_euclid(right)),
            Arithmetic::Mod => (right > 0).then(|| left.rem_euclid(right)),
            Arithmetic::Power => left.checked_pow(right.try_into().ok()?),
        }
    }

    pub fn apply(
        &self,
        sign: Arithmetic,
        right: &Number,
        budget: &Budget,
    ) -> Result<Number, Undefined> {
        if *right == Number::ZERO
            && matches!(sign, Arithmetic::Divide | Arithmetic::Div | Arithmetic::Mod)
        {
            return Err(Undefined::DivisionByZero);
        }
        if let Some((left, right)) = self.wide().zip(right.wide())
            && let Some(answer) = Number::widely(left, sign, right)
        {
            return Ok(Number::of_wide(answer));
        }
        let Some((a, b)) = self.quotient().zip(right.quotient()) else {
            return self.with_infinite(sign, right);
        };
        if sign == Arithmetic::Power {
            return power(a, &b, budget);
        }
        let bits = self.bits() + right.bits();
        let is_linear = matches!(sign, Arithmetic::Add | Arithmetic::Subtract)
            && self.is_whole()
            && right.is_whole();
        if !is_linear && !matches!(sign, Arithmetic::Div | Arithmetic::Mod) {
            admit(bits as f64, Cap::ComputedDigits)?;
        }
        if bits > 4096 {
            budget.poll(Growth::Values)?;
        }
        let work = if is_linear { 0 } else { self.bits().min(right.bits()) };
        if self.is_whole() && right.is_whole() && sign != Arithmetic::Divide {
            let whole = slowly(work, budget, move || match sign {
                Arithmetic::Add => &a.numerator + &b.numerator,
                Arithmetic::Subtract => &a.numerator - &b.numerator,
                Arithmetic::Div => a.numerator.div_floor(&b.numerator),
                Arithmetic::Mod => a.numerator.mod_floor(&b.numerator),
                _ => &a.numerator * &b.numerator,
            });
            return Ok(whole?.into());
        }
        let (numerator, denominator) = slowly(work, budget, move || {
            let (left, right) = (&a.numerator * &b.denominator, &b.numerator * &a.denominator);
            let common = || &a.denominator * &b.denominator;
            match sign {
                Arithmetic::Add => (left + right, common()),
                Arithmetic::Subtract => (left - right, common()),
                Arithmetic::Divide => (left, right),
                Arithmetic::Div => (left.div_floor(&right), BigInt::one()),
                Arithmetic::Mod => (left.mod_floor(&right), common()),
                _ => (&a.numerator * &b.numerator, common()),
            }
        })?;
        Ok(Number::fraction(numerator, denominator, budget)?)
    }

    /// Hashes and checksums overflow a word at each step, and need neither fractions nor limits.
    #[inline]
    pub fn widely(left: i128, sign: Arithmetic, right: i128) -> Option<i128> {
        if let (Ok(left), Ok(right)) = (left.try_into(), right.try_into())
            && let Some(answer) = Number::quickly(left, sign, right)
        {
            return Some(answer.into());
        }
        match sign {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Div if right > 0 => Some(left.div_euclid(right)),
            Arithmetic::Mod if right > 0 => Some(left.rem_euclid(right)),
            _ => None,
        }
    }

    /// If it is whole, and fits two machine words.
    #[inline]
    pub fn wide(&self) -> Option<i128> {
        match self {
            Number::Small(small) => Some(i128::from(*small)),
            Number::Large(large) if large.denominator.is_one() => large.numerator.to_i128(),
            _ => None,
        }
    }

    #[inline]
    pub fn of_wide(wide: i128) -> Number {
        i64::try_from(wide).map_or_else(|_| BigInt::from(wide).into(), Number::Small)
    }

    /// Counts can be added and multiplied when one is infinite, as can their languages.
    fn with_infinite(&self, sign: Arithmetic, right: &Number) -> Result<Number, Undefined> {
        let is_right_finite = *right != Number::Infinite;
        match sign {
            Arithmetic::Add => Ok(Number::Infinite),
            Arithmetic::Subtract if is_right_finite => Ok(Number::Infinite),
            Arithmetic::Multiply if self.min(right) > &Number::ZERO => Ok(Number::Infinite),
            Arithmetic::Divide if is_right_finite && *right > Number::ZERO => Ok(Number::Infinite),
            _ => Err(Undefined::OfInfinite),
        }
    }
}

/// A step on the way may pass the cap a little, as in `10^1000000-1`.
fn admit(bits: f64, cap: Cap) -> Limited<()> {
    if bits > decimal::bits_of(cap.most()) + 64.0 { Err(Exceeded::Cap(cap)) } else { Ok(()) }
}

/// Work on long numbers cannot poll, so it is waited for.
fn slowly<T: Send + 'static>(
    bits: u64,
    budget: &Budget,
    work: impl FnOnce() -> T + Send + 'static,
) -> Limited<T> {
    if bits < SLOW_BITS { Ok(work()) } else { budget.detached(Growth::Values, work) }
}

fn power(base: Arc<Quotient>, exponent: &Quotient, budget: &Budget) -> Result<Number, Undefined> {
    if !exponent.denominator.is_one() {
        return Err(Undefined::Root);
    }
    let (times, is_inverse) = (exponent.numerator.magnitude(), exponent.numerator.is_negative());
    if is_inverse && base.numerator.is_zero() {
        return Err(Undefined::DivisionByZero);
    }
    let larger = base.numerator.magnitude().max(base.denominator.magnitude());
    let dropped = larger.bits().saturating_sub(64);
    let log = (larger >> dropped).to_f64().map_or(64.0, f64::log2) + dropped as f64;
    let times = match times.to_u32() {
        Some(times) => times,
        // The powers of 0, 1 and -1 repeat.
        None if larger.is_one() => 2 + u32::from(times.is_odd()),
        None => u32::MAX,
    };
    let bits = log * f64::from(times);
    admit(bits, Cap::WrittenDigits)?;
    budget.poll(Growth::Values)?;
    let ratio = slowly(bits as u64, budget, move || {
        let [above, below] = [&base.numerator, &base.denominator].map(|part| Pow::pow(part, times));
        match is_inverse {
            true => Quotient { numerator: below * above.signum(), denominator: above.abs() },
            false => Quotient { numerator: above, denominator: below },
        }
    });
    Ok(ratio?.into())
}

impl From<Quotient> for Number {
    fn from(ratio: Quotient) -> Number {
        let small = ratio.numerator.to_i64().filter(|_| ratio.denominator.is_one());
        small.map_or_else(|| Number::Large(Arc::new(ratio)), Number::Small)
    }
}

impl From<BigInt> for Number {
    fn from(numerator: BigInt) -> Number {
        Quotient { numerator, denominator: BigInt::one() }.into()
    }
}

impl From<BigUint> for Number {
    fn from(natural: BigUint) -> Number {
        natural.to_i64().map_or_else(|| BigInt::from(natural).into(), Number::Small)
    }
}

impl From<usize> for Number {
    fn from(count: usize) -> Number {
        i64::try_from(count).map_or_else(|_| BigUint::from(count).into(), Number::Small)
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Number) -> Ordering {
        if let (Number::Small(left), Number::Small(right)) = (self, other) {
            return left.cmp(right);
        }
        match (self.quotient(), other.quotient()) {
            (Some(a), Some(b)) if a.denominator == b.denominator => a.numerator.cmp(&b.numerator),
            (Some(a), Some(b)) => {
                (&a.numerator * &b.denominator).cmp(&(&b.numerator * &a.denominator))
            }
            (a, b) => a.is_none().cmp(&b.is_none()),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
