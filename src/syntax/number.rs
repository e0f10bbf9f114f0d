//! The counts of a repetition, and ranges that run backwards.

use super::{Fallible, limited};
use crate::automata::Repetition;
use crate::budget::Cap;
use crate::diagnostic::{Diagnostic, Span, backwards_range};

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
    backwards_range(fixed).label(span, "ends before it starts")
}
