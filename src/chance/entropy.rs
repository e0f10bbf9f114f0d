//! Bounds on the logarithm of a count, at lengths where the count has too many digits to hold.

use super::bounds::{Binary, Rounding};
use super::experiment::{LARGE_CHAIN, SMALL_CHAIN};
use super::markov::Explorer;
use super::{Bounds, Source};
use crate::automata::LetterSet;
use crate::budget::{Budget, Cap, Limited};
use crate::counting::{Count, Counter, Criteria, Lengths, Unit};
use crate::methods::Method;
use crate::support::Ratio;
use crate::support::dashu::to_dashu;
use dashu_int::UBig;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// A count is worked out exactly if it has at most this many times the bits that are asked for.
const EXACT_SHARE: u64 = 256;

/// The logarithm to base 2 of a count.
#[derive(Clone, Debug)]
pub enum Entropy {
    NoWord,
    Finite(Bounds),
    Infinite,
}

/// To about `places` bits after the point. The counter's arches are over the `required` letters, of
/// an alphabet of `letter_count`.
pub fn entropy(
    counter: &Counter,
    (required, letter_count): (&LetterSet, usize),
    criteria: &Criteria,
    places: usize,
    budget: &Budget,
) -> Limited<Entropy> {
    let words = Words { counter, required, letter_count, bits: places + 2, budget };
    let (lower, upper) = match words.bounds(criteria)? {
        Some(Bounds::Between(lower, upper)) => (lower, upper),
        _ => {
            let count = counter.count(criteria, Unit::Words, None, budget)?;
            Method::Exact.record(|| "the logarithm is that of the count".into());
            let Count::Finite(count) = count else { return Ok(Entropy::Infinite) };
            (Binary::whole(to_dashu(&count)), Binary::whole(to_dashu(&count)))
        }
    };
    if upper.is_zero() {
        return Ok(Entropy::NoWord);
    }
    // A count that is not 0 is at least 1.
    let lower = if lower.top() < 1 { Binary::ONE } else { lower };
    let lower = lower.log2(places, Rounding::Down, budget)?;
    Ok(Entropy::Finite(Bounds::Between(lower, upper.log2(places, Rounding::Up, budget)?)))
}

struct Words<'a> {
    counter: &'a Counter,
    required: &'a LetterSet,
    letter_count: usize,
    bits: usize,
    budget: &'a Budget,
}

impl Words<'_> {
    /// On the count, unless it is better worked out exactly.
    fn bounds(&self, criteria: &Criteria) -> Limited<Option<Bounds>> {
        let Lengths::Between(first, last) = criteria.lengths else { return Ok(None) };
        let count_bits = last.saturating_mul(self.letter_count.max(2).ilog2().into());
        if self.letter_count == 0
            || &criteria.k * self.required.len() > last.into()
            || Method::Exact.is_tried(count_bits <= EXACT_SHARE * self.bits as u64)
        {
            return Ok(None);
        }
        if criteria.k.is_zero() {
            return self.of_chain(criteria, u64::MAX);
        }
        if !Method::SureArches.is_forced()
            && let small @ Some(_) = self.of_chain(criteria, SMALL_CHAIN)?
        {
            return Ok(small);
        }
        if Method::SureArches.is_tried(true) && !criteria.perfect && self.letter_count > 1 {
            // The factor for the number of lengths, and for the letters that end arches, is in `ways`.
            let ways = UBig::from(self.letter_count) * (last + 1) * (last - first + 1);
            let k = criteria.k.to_u64().expect("it is at most the length");
            let all =
                self.of_chain(&Criteria { k: BigUint::ZERO, ..criteria.clone() }, u64::MAX)?;
            let spared = (&Ratio::whole(self.letter_count - 1), last);
            if let near @ Some(_) =
                all.and_then(|all| all.with_arches((ways, k), spared, self.bits))
            {
                Method::SureArches.record(|| "too few words lack an arch".into());
                return Ok(near);
            }
        }
        let can_count = count_bits / 3 <= Cap::CountDigits.most();
        self.of_chain(criteria, if can_count { LARGE_CHAIN } else { u64::MAX })
    }

    fn of_chain(&self, criteria: &Criteria, most_steps: u64) -> Limited<Option<Bounds>> {
        let Lengths::Between(first, last) = criteria.lengths else { return Ok(None) };
        let explorer = Explorer {
            source: &Source::counting(self.letter_count),
            automaton: &*self.counter.unambiguous(self.budget)?,
            required: self.required,
            criteria,
            stops: false,
        };
        let Some(chain) = explorer.chain(most_steps, self.budget)? else { return Ok(None) };
        let longest = chain.longest(&chain.live(self.budget)?, self.budget)?.unwrap_or(u64::MAX);
        let (first, last) = (first.min(longest), last.min(longest));
        let summed = (first < last).then(|| (chain.summed(), last - first + 1));
        let phases = Vec::from_iter([(chain, first + 1)].into_iter().chain(summed));
        Bounds::after(&phases, false, self.bits, self.budget).map(Some)
    }
}
