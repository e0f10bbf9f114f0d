//! What is known of the lengths of a term's words without a search.

use crate::support::CompactSort;

/// The `longest` of a term whose words may have any length.
pub const UNBOUNDED: u32 = u32::MAX;

/// Classes of letters, with the bit of each class's number modulo 64.
pub type Mask = u64;

#[derive(Clone, Copy)]
pub struct Bounds {
    /// Each word has at least so many letters out of `progress`. It is 0 just if the empty word
    /// is one.
    pub shortest: u32,
    pub progress: Mask,
    pub longest: u32,
    /// How far the automata are from acceptance in sum. It is no bound, but it leads a search well.
    pub estimate: u32,
}

impl Bounds {
    pub const NOTHING: Bounds =
        Bounds { shortest: u32::MAX, progress: 0, longest: 0, estimate: u32::MAX };
    pub const EMPTY_WORD: Bounds = Bounds { shortest: 0, progress: 0, longest: 0, estimate: 0 };
    pub const ALL: Bounds = Bounds { longest: UNBOUNDED, ..Bounds::EMPTY_WORD };

    /// Of all words with one letter out of `progress`.
    pub fn having(progress: Mask) -> Bounds {
        Bounds { shortest: 1, progress, longest: UNBOUNDED, estimate: 1 }
    }

    pub fn complement(self) -> Bounds {
        if self.shortest == 0 { Bounds::having(Mask::MAX) } else { Bounds::ALL }
    }

    pub fn or(self, other: Bounds) -> Bounds {
        Bounds {
            shortest: self.shortest.min(other.shortest),
            progress: self.progress | other.progress,
            longest: self.longest.max(other.longest),
            estimate: self.estimate.min(other.estimate),
        }
    }

    /// Of a concatenation or a shuffle.
    pub fn plus(self, other: Bounds) -> Bounds {
        Bounds {
            shortest: self.shortest.saturating_add(other.shortest),
            progress: self.progress | other.progress,
            longest: self.longest.saturating_add(other.longest),
            estimate: self.estimate.saturating_add(other.estimate),
        }
    }

    pub fn times(self, least: u32, most: u32) -> Bounds {
        Bounds {
            shortest: self.shortest.saturating_mul(least),
            progress: self.progress,
            longest: self.longest.saturating_mul(most),
            estimate: self.estimate.saturating_mul(least),
        }
    }

    /// Operands that need different letters need the sum of their lengths: two digits and two
    /// capitals take four letters. Those that can use the fewest letters are taken first.
    pub fn and(operands: &mut [Bounds]) -> Bounds {
        operands.compact_sort_by_key(|it| (it.progress.count_ones(), !it.shortest));
        let (mut furthest, mut sum, mut longest, mut estimate) =
            (Bounds::ALL, Bounds::ALL, UNBOUNDED, 0u32);
        for &operand in operands.iter() {
            longest = longest.min(operand.longest);
            estimate = estimate.saturating_add(operand.estimate);
            if operand.shortest > furthest.shortest {
                furthest = operand;
            }
            if operand.shortest > 0 && operand.progress & sum.progress == 0 {
                sum = sum.plus(operand);
            }
        }
        Bounds {
            longest,
            estimate,
            ..if sum.shortest > furthest.shortest { sum } else { furthest }
        }
    }
}
