//! The queries of a `Counter` that go between words and their ranks.

use super::counter::{Counter, Kept};
use super::criteria::{Count, Criteria, Lengths, NoWord, Order, Unit};
use super::plan::{self, Numbering};
use super::shortlex;
use super::words::{self, Bundles, Codebook, Demand, Purpose, Sampling};
use crate::automata::LetterId;
use crate::budget::{Budget, Cap, Exceeded, Limited};
use crate::methods::Method;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::ops::RangeInclusive;

impl Counter {
    pub fn rank(
        &self,
        word: &[LetterId],
        criteria: &Criteria,
        unit: Unit,
        order: Order,
        budget: &Budget,
    ) -> Limited<Count> {
        let length = Cap::WordLength.check(word.len())?;
        let (first, last) = match criteria.lengths {
            Lengths::Any if order == Order::Dictionary => {
                let has_codebook = unit == Unit::Words && self.is_finite(budget)?;
                let lengths = has_codebook.then(|| self.lengths(criteria, order, budget));
                match lengths.transpose()?.flatten() {
                    Some(lengths) => lengths.into_inner(),
                    None => return self.count_any(criteria, unit, Some(word), None, budget),
                }
            }
            Lengths::Any => (0, length),
            Lengths::Between(first, last) => (first, last),
        };
        if (order, unit) == (Order::Dictionary, Unit::Words)
            && plan::ranks_by_counting(length, last)
        {
            let before = Counter::new(self.words_before(word, budget)?);
            return before.requiring(self.required.clone()).count(criteria, unit, None, budget);
        }
        let among = |lengths| self.rank_among(word, criteria.within(lengths), unit, budget);
        if order == Order::Dictionary {
            return among(first..=last).map(Count::Finite);
        }
        let mut rank = BigUint::ZERO;
        if first < length {
            rank += self.size(criteria.within(first..=last.min(length - 1)), unit, budget)?;
        }
        if (first..=last).contains(&length) {
            rank += among(length..=length)?;
        }
        Ok(Count::Finite(rank))
    }

    /// In dictionary order. The size of the slice comes with the rank, and is kept.
    fn rank_among(
        &self,
        word: &[LetterId],
        criteria: Criteria,
        unit: Unit,
        budget: &Budget,
    ) -> Limited<BigUint> {
        let (rank, size) = match self.numbering(&criteria, unit, Demand::RANK, budget)? {
            Numbering::Nothing => Default::default(),
            Numbering::Codebook(codebook) => {
                (codebook.rank(word, budget)?, codebook.size().clone())
            }
            Numbering::Pass(pass) => pass.rank(word, budget)?,
        };
        self.keep_size(criteria, unit, size, budget);
        Ok(rank)
    }

    /// The size of a slice with a greatest length, which is kept.
    fn size(&self, criteria: Criteria, unit: Unit, budget: &Budget) -> Limited<BigUint> {
        let size = self.count(&criteria, unit, None, budget)?.finite().cloned().unwrap_or_default();
        self.keep_size(criteria, unit, size.clone(), budget);
        Ok(size)
    }

    fn keep_size(&self, criteria: Criteria, unit: Unit, size: BigUint, budget: &Budget) {
        let bytes = size.bits() as usize / 8;
        self.sizes.put((criteria, unit), size, bytes, budget);
    }

    pub fn unrank(
        &self,
        rank: &BigUint,
        criteria: &Criteria,
        order: Order,
        budget: &Budget,
    ) -> Limited<Result<Vec<LetterId>, NoWord>> {
        let Some(mut lengths) = self.lengths(criteria, order, budget)? else {
            return Ok(Err(NoWord::Infinite));
        };
        let mut rank = rank.clone();
        if order == Order::Shortlex && lengths.start() < lengths.end() {
            let least = (&criteria.k * self.required.len()).to_u64().unwrap_or(u64::MAX);
            let possible = least.max(*lengths.start())..=*lengths.end();
            let size = |lengths| self.size(criteria.within(lengths), Unit::Words, budget);
            match shortlex::locate(&rank, possible, size)? {
                Ok((length, within)) => (lengths, rank) = (length..=length, within),
                Err(no_word) => return Ok(Err(no_word)),
            }
        }
        let demand = Demand { greatest_rank: Some(&rank), ..Demand::of_words(1) };
        Ok(match self.codebook(criteria, lengths, demand, budget)? {
            Some(codebook) if rank < *codebook.size() => {
                Ok(codebook.words(&[rank], budget)?.remove(0))
            }
            Some(codebook) => Err(NoWord::PastEnd(codebook.size().clone())),
            None => Err(NoWord::PastEnd(BigUint::ZERO)),
        })
    }

    /// All of the slice, which is no error if it is empty.
    pub fn list(
        &self,
        criteria: &Criteria,
        order: Order,
        budget: &Budget,
    ) -> Limited<Result<Bundles, NoWord>> {
        let Some(lengths) = self.lengths(criteria, order, budget)? else {
            return Ok(Err(NoWord::Infinite));
        };
        Ok(Ok(if order == Order::Shortlex && lengths.start() < lengths.end() {
            shortlex::in_order(self.paths(criteria, Unit::Words, budget)?, lengths)
        } else {
            words::in_order(self.codebook(criteria, lengths, Demand::LIST, budget)?, budget)?
        }))
    }

    /// Uniform words. A slice with none, or with too few distinct ones, says how many it has.
    pub fn sample(
        &self,
        criteria: &Criteria,
        sampling: &Sampling,
        budget: &Budget,
    ) -> Limited<Result<Bundles, NoWord>> {
        let Some(lengths) = self.lengths(criteria, Order::Dictionary, budget)? else {
            return Ok(Err(NoWord::Infinite));
        };
        let demand = Demand::of_words(sampling.take);
        Ok(match self.codebook(criteria, lengths, demand, budget)? {
            None => Err(NoWord::PastEnd(BigUint::ZERO)),
            Some(codebook) if sampling.is_distinct && *codebook.size() < sampling.take.into() => {
                Err(NoWord::PastEnd(codebook.size().clone()))
            }
            Some(codebook) => Ok(words::uniform(codebook, sampling, budget)?),
        })
    }

    /// Unless the slice has no word of those lengths.
    fn codebook(
        &self,
        criteria: &Criteria,
        lengths: RangeInclusive<u64>,
        demand: Demand,
        budget: &Budget,
    ) -> Limited<Option<Codebook>> {
        Ok(match self.numbering(&criteria.within(lengths), Unit::Words, demand, budget)? {
            Numbering::Codebook(codebook) => Some(codebook),
            _ => None,
        })
    }

    /// The one that an earlier query left, unless the slice has since been asked for four times the
    /// words that it was chosen for. So many queries together cost about what the best choice would.
    fn numbering(
        &self,
        criteria: &Criteria,
        unit: Unit,
        demand: Demand,
        budget: &Budget,
    ) -> Limited<Numbering> {
        let Lengths::Between(first, last) = criteria.lengths else {
            unreachable!("they are bounded")
        };
        // Without arches, the NFA tells that the cap will be met before any DFA is built.
        let is_plain = criteria.k.is_zero() && !criteria.perfect;
        if last > Cap::WordLength.most() && is_plain && !self.is_finite(budget)? {
            return Err(Exceeded::Cap(Cap::WordLength));
        }
        let (key, mut asked) = ((criteria.clone(), unit), demand.words);
        if let Some(kept) = self.numberings.get(&key) {
            asked = asked.saturating_add(kept.asked);
            let is_outgrown = asked / 4 >= kept.chosen_for;
            let serves = match &kept.numbering {
                Numbering::Nothing => true,
                Numbering::Codebook(it) => it.serves(demand) && !(it.is_frugal() && is_outgrown),
                Numbering::Pass(_) => demand.purpose == Purpose::Ranking && !is_outgrown,
            };
            if serves && Method::Remembered.is_allowed() {
                Method::Remembered
                    .record(|| "an earlier query on this slice made the choices".into());
                self.numberings.update(&key, |kept| kept.asked = asked);
                return Ok(kept.numbering);
            }
        }
        self.numberings.make_room(&key, budget);
        let paths = self.paths(criteria, unit, budget)?;
        let numbering =
            plan::numbering(&paths, unit, first..=last, Demand { words: asked, ..demand })?;
        let bytes = match &numbering {
            Numbering::Nothing => 0,
            Numbering::Codebook(codebook) => codebook.bytes(),
            Numbering::Pass(pass) => pass.product.bytes(),
        };
        let kept = Kept { numbering: numbering.clone(), chosen_for: asked, asked };
        self.numberings.put(key, kept, bytes, budget);
        Ok(numbering)
    }
}
