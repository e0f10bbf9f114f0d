//! A number that is known by proven bounds, which can be drawn closer on demand.

use crate::automata::LetterSet;
use crate::budget::{Budget, Exceeded, Limited};
use crate::chance::{self, Bounds, Entropy, Experiment, Rational, Rounding};
use crate::counting::{Counter, Criteria, Lengths};
use crate::language::{Error, Limits, Result};
use crate::methods::unrecorded;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The bits beyond those of the digits with which the bounds seldom round differently.
const SPARE_BITS: usize = 10;
/// Bounds are not drawn closer than this many bits, or twice those that the question has.
const CLOSEST: usize = 600;

/// A chance or an entropy, in decimal digits that come from proven bounds.
///
/// It prints as the nearest decimal of that many digits. Only a number that agrees with the middle
/// of two decimals in hundreds of bits may get either.
///
/// ```
/// use kq::{Language, Rational, Slice};
///
/// let bits = Language::regex("[a-z]*")?.entropy(&Slice::length(12))?;
/// assert_eq!(bits.to_string(), "56.405276617693");
/// assert_eq!((bits.lower(), bits.upper()), ("56.405276617693", "56.405276617694"));
/// assert!(bits.compare(&Rational::from(56u8))?.is_gt());
/// # Ok::<(), kq::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Estimate {
    /// The nearest, the lower and the upper one.
    decimals: [String; 3],
    is_exact: bool,
    value: Extended,
    bits: usize,
    number: Arc<Estimated>,
    limits: Limits,
}

pub(super) enum Estimated {
    /// With no experiment it is 0.
    Chance(Option<Experiment>, Lengths),
    Entropy {
        counter: Arc<Counter>,
        required: LetterSet,
        letter_count: usize,
        criteria: Criteria,
    },
}

/// Only an entropy is ever infinite.
type Extended = Entropy;

impl Estimated {
    fn bounds(&self, bits: usize, budget: &Budget) -> Limited<Extended> {
        match self {
            Estimated::Chance(None, _) => Ok(Extended::Finite(Bounds::Exact(0u8.into()))),
            Estimated::Chance(Some(experiment), lengths) => {
                experiment.bounds(*lengths, bits, budget).map(Extended::Finite)
            }
            Estimated::Entropy { counter, required, letter_count, criteria } => {
                chance::entropy(counter, (required, *letter_count), criteria, bits, budget)
            }
        }
    }
}

impl Estimate {
    pub(crate) const MOST_DIGITS: u32 = 10_000;

    /// `digits` are significant ones for a chance, and places for an entropy.
    pub(super) fn new(
        number: Estimated,
        digits: usize,
        limits: &Limits,
        budget: &Budget,
    ) -> Result<Estimate> {
        let mut bits = (10 * digits).div_ceil(3) + SPARE_BITS;
        let closest = CLOSEST.max(2 * bits);
        let (value, decimals, is_exact) = loop {
            let value = number.bounds(bits, budget)?;
            let exactly = |text: &str| [text; 3].map(str::to_owned);
            let bounds = match &value {
                Extended::NoWord => break (value, exactly("-infinite"), true),
                Extended::Infinite => break (value, exactly("infinite"), true),
                Extended::Finite(bounds) => bounds,
            };
            let count = match number {
                Estimated::Chance(..) => digits,
                Estimated::Entropy { .. } => {
                    digits + bounds.decimal(Rounding::Down, 1, true).whole_digits()
                }
            };
            let [near, other] =
                [Rounding::Down, Rounding::Up].map(|side| bounds.decimal(side, count, false));
            if bounds.is_whole() {
                let whole = exactly(&near.trimmed().to_string());
                break (value, whole, true);
            } else if near == other || bits >= closest {
                let [lower, upper] =
                    [Rounding::Down, Rounding::Up].map(|side| bounds.decimal(side, count, true));
                let is_exact = lower == upper;
                break (value, [other, lower, upper].map(|it| it.to_string()), is_exact);
            }
            bits = closer(bits);
        };
        Ok(Estimate {
            decimals,
            is_exact,
            value,
            bits,
            number: Arc::new(number),
            limits: limits.clone(),
        })
    }

    /// A decimal that the number is not below.
    pub fn lower(&self) -> &str {
        &self.decimals[1]
    }

    /// A decimal that the number is not above.
    pub fn upper(&self) -> &str {
        &self.decimals[2]
    }

    /// Whether the digits are known to be the number itself.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The `f64` that is nearest to the digits. It may be 0 or infinite.
    pub fn to_f64(&self) -> f64 {
        self.decimals[0].replace("infinite", "inf").parse().expect("a decimal is a float")
    }

    /// How the number itself compares with `value`, however few its digits. This draws the bounds
    /// closer if it must, and fails if hundreds of bits do not tell and the exact number is too long.
    pub fn compare(&self, value: &Rational) -> Result<Ordering> {
        let budget = &self.limits.start();
        let closest =
            CLOSEST.max(2 * (value.numerator().bits() + value.denominator().bits()) as usize);
        let (mut known, mut bits) = (self.value.clone(), self.bits);
        loop {
            let order = match &known {
                Extended::NoWord => Some(Ordering::Less),
                Extended::Finite(bounds) => bounds.compare(value),
                Extended::Infinite => Some(Ordering::Greater),
            };
            match order {
                Some(order) => return Ok(order),
                None if bits >= closest => break,
                None => bits = closer(bits),
            }
            known = unrecorded(|| self.number.bounds(bits, budget))?;
        }
        let Estimated::Chance(Some(experiment), lengths) = &*self.number else {
            return Err(Error::TooClose.into());
        };
        match unrecorded(|| experiment.chance(*lengths, budget)) {
            Err(Exceeded::Cap(_)) => Err(Error::TooClose.into()),
            exact => Ok(exact?.cmp(value)),
        }
    }

    /// On which side of all finite numbers it is, if it is none of them.
    pub(crate) fn infinity(&self) -> Option<Ordering> {
        match self.value {
            Extended::NoWord => Some(Ordering::Less),
            Extended::Finite(_) => None,
            Extended::Infinite => Some(Ordering::Greater),
        }
    }
}

/// A few more bits are tried first, since they often cost nothing.
fn closer(bits: usize) -> usize {
    if bits < 56 { 56 } else { 2 * bits }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.decimals[0])
    }
}

impl fmt::Debug for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Estimate");
        fields.field("lower", &self.lower()).field("upper", &self.upper()).finish_non_exhaustive()
    }
}
