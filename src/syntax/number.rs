//! The counts of a repetition, the weight of an edge, and ranges that run backwards.

use super::token::is_blank;
use super::{Fallible, limited};
use crate::automata::Repetition;
use crate::budget::Cap;
use crate::diagnostic::{Diagnostic, Span, backwards_range, bad_weight};
use crate::sketch::Weight;
use crate::support::numeral::Numeral;

/// `{least,most}`, where a count that is too large for its type is given as the largest.
pub fn repetition(least: u64, most: Option<u64>, span: Span) -> Fallible<Repetition> {
    let capped = |count| Ok::<_, Diagnostic>(limited(Cap::Repetition.check(count), span)? as u32);
    let (least, most) = (capped(least)?, most.map(capped).transpose()?);
    match most {
        Some(most) if most < least => Err(backwards(span, &format!("{{{most},{least}}}"))),
        _ => Ok(Repetition { least, most }),
    }
}

pub fn backwards(span: Span, fixed: &str) -> Diagnostic {
    backwards_range(fixed).label(span, "ends before it starts").with_fix(span, fixed)
}

/// A numeral, or the quotient of two.
pub fn weight(written: &str, span: Span) -> Fallible<Weight> {
    let (above, below) = written.split_once('/').unwrap_or((written, "1"));
    let numerals = [above, below].map(|text| text.trim_matches(is_blank));
    let is_zero = |numeral: &Numeral| {
        numeral.whole.chars().chain(numeral.places.chars()).all(|digit| "0_".contains(digit))
    };
    let error = match numerals.map(|text| Numeral::of(text.strip_prefix('-').unwrap_or(text))) {
        [Some(_), Some(_)] if numerals.iter().any(|text| text.starts_with('-')) => {
            bad_weight(written, "is negative")
        }
        [Some(_), Some(below)] if is_zero(&below) => bad_weight(written, "divides by zero"),
        [Some(_), Some(_)] => return Ok(Weight::Quotient(numerals.map(str::to_owned), span)),
        _ if written.is_empty() => bad_weight("@", "lacks its number")
            .with_help("write one, as in `a @ 1/6`; the letter is `'@'`"),
        _ if written.starts_with(char::is_alphabetic) => bad_weight(written, "is no numeral")
            .with_help(
                r#"a computed weight goes in a list: `automaton([0], [], [[0, "a", 0, w]])`"#,
            ),
        _ => bad_weight(written, "is no number"),
    };
    Err(error.label(span, ""))
}
