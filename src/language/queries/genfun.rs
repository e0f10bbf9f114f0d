//! `genfun K`.

use crate::counting::{Fraction, Lengths};
use crate::language::{Error, Language, Result, Slice, Unsuited};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::fmt;

/// As SymPy, Sage and PARI read it: `(2*z^2)/(1 - 3*z + 2*z^2)`.
impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})/({})", polynomial(&self.numerator), polynomial(&self.denominator))
    }
}

/// Parsers recurse on a sum, so a longer one is cut into bracketed parts.
const MOST_TERMS: usize = 500;

/// Python refuses to read a number of more than 4,300 digits.
const MOST_DIGITS: usize = 4_300;

fn polynomial(coefficients: &[BigInt]) -> String {
    let terms = coefficients.iter().enumerate().filter(|(_, factor)| !factor.is_zero());
    let terms = terms.map(|(degree, factor)| {
        let sign = if factor.is_negative() { "-" } else { "" };
        match (number(&factor.magnitude().to_string()), degree) {
            (factor, 0) => format!("{sign}{factor}"),
            (one, 1) if one == "1" && sign.is_empty() => "z".to_owned(),
            (one, _) if one == "1" && sign.is_empty() => format!("z^{degree}"),
            (factor, 1) => format!("{sign}{factor}*z"),
            (factor, _) => format!("{sign}{factor}*z^{degree}"),
        }
    });
    let sum = |parts: &[String]| parts.join(" + ").replace("+ -1*", "- ").replace("+ -", "- ");
    let mut parts: Vec<String> = terms.collect();
    while parts.len() > MOST_TERMS {
        parts = parts.chunks(MOST_TERMS / 5).map(|part| format!("({})", sum(part))).collect();
    }
    if parts.is_empty() { "0".to_owned() } else { sum(&parts) }
}

fn number(digits: &str) -> String {
    if digits.len() <= MOST_DIGITS {
        return digits.to_owned();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let significant = &low[low.len() - low.trim_start_matches('0').len().max(1)..];
    format!("({}*10^{} + {})", number(high), low.len(), number(significant))
}

impl Language {
    /// `genfun`: the generating function of the counts of a slice of any length.
    ///
    /// ```
    /// # use kq::{BigInt, Language, Slice};
    /// let fibonacci = Language::regex("(a|bb)*")?.generating_function(&Slice::any_length())?;
    /// assert_eq!(fibonacci.denominator, [1, -1, -1].map(BigInt::from));
    /// assert_eq!(fibonacci.to_string(), "(1)/(1 - z - z^2)");
    /// # Ok::<(), kq::Diagnostic>(())
    /// ```
    pub fn generating_function(&self, slice: &Slice) -> Result<Fraction> {
        let (counter, words, unit) = self.counting(slice.exact()?)?;
        if words.lengths != Lengths::Any {
            return Err(Error::Unsuited(Unsuited::AllLengths).into());
        }
        Ok(counter.generating_function(&words.k, words.perfect, unit, &self.limits.start())?)
    }
}
