//! Words by length: each length is a slice of its own, and counts say which one a rank falls in.

use super::criteria::{NoWord, Unit};
use super::paths::UniversalPaths;
use super::plan::{self, Numbering};
use super::words::{self, Bundles, Demand};
use crate::budget::{Cap, Exceeded, Limited};
use num_bigint::BigUint;
use std::ops::RangeInclusive;

pub fn in_order(paths: UniversalPaths, lengths: RangeInclusive<u64>) -> Bundles {
    let (mut first, last) = (paths.least_length().max(*lengths.start()), *lengths.end());
    words::chained(move || {
        let Ok((length, _)) = locate(&BigUint::ZERO, first..=last, |it| paths.sum(it))? else {
            return Ok(None);
        };
        first = length + 1;
        let codebook = match plan::numbering(&paths, Unit::Words, length..=length, Demand::LIST)? {
            Numbering::Codebook(codebook) => Some(codebook),
            _ => None,
        };
        words::in_order(codebook, &paths.budget).map(Some)
    })
}

/// The length of the word of a shortlex rank, and its rank among the words of that length. `sum`
/// counts the words of some lengths.
pub fn locate(
    rank: &BigUint,
    lengths: RangeInclusive<u64>,
    mut sum: impl FnMut(RangeInclusive<u64>) -> Limited<BigUint>,
) -> Limited<Result<(u64, BigUint), NoWord>> {
    // The lengths below `low` have `passed` words. The stretch doubles until it has too many.
    let ((mut low, last), mut passed, mut stretch) = (lengths.into_inner(), BigUint::ZERO, 1);
    let mut high = None;
    while high != Some(low) {
        if low > last {
            return Ok(Err(NoWord::PastEnd(passed)));
        }
        if low > Cap::WordLength.most() {
            return Err(Exceeded::Cap(Cap::WordLength));
        }
        let end = high.map_or(last.min(low + stretch - 1), |high| low.midpoint(high));
        let up_to_end = &passed + sum(low..=end)?;
        if up_to_end > *rank {
            high = Some(end);
        } else {
            (low, passed, stretch) = (end + 1, up_to_end, 2 * stretch);
        }
    }
    Ok(Ok((low, rank - passed)))
}
