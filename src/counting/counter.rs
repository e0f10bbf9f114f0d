//! The counting queries of one language, and what is kept between them.

use super::automata::{Automata, kept};
use super::criteria::{Count, Criteria, Fraction, Lengths, Order, Unit};
use super::modular::Modulus;
use super::paths::UniversalPaths;
use super::plan::{self, Numbering};
use super::product::longest_word;
use super::recent::Recent;
use crate::automata::{ClassAutomaton, LetterId, LetterSet, Nfa, operations};
use crate::budget::{Budget, Cap, Exceeded, Growth, Limited};
use crate::methods::Method;
use crate::universality::{Sieve, universal_word};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

/// With no required letter, only k = 0 without `perfect` may be asked.
pub struct Counter {
    nfa: Arc<Nfa>,
    automata: Arc<Automata>,
    /// The letters that an arch needs.
    pub(super) required: LetterSet,
    is_finite: OnceLock<bool>,
    /// For a k and `perfect`, a bound on the length of the words, unless they are infinitely many.
    longest: Recent<(BigUint, bool), Option<u64>>,
    /// The sizes that came with a rank, or were counted to find a length.
    pub(super) sizes: Recent<(Criteria, Unit), BigUint>,
    pub(super) numberings: Recent<(Criteria, Unit), Kept>,
}

/// What the words of a slice were last ranked or spelt with.
#[derive(Clone)]
pub(super) struct Kept {
    pub numbering: Numbering,
    /// The words that it was chosen for, and those that the slice has been asked for by now.
    pub chosen_for: u64,
    pub asked: u64,
}

impl Counter {
    /// `nfa` is trimmed, and may have no word.
    pub fn new(nfa: Arc<Nfa>) -> Counter {
        let (automata, required) =
            (Arc::new(Automata::new(nfa.clone())), LetterSet::all(nfa.letter_count));
        let (is_finite, longest, sizes, numberings) = Default::default();
        Counter { nfa, automata, required, is_finite, longest, sizes, numberings }
    }

    /// A counter for which an arch needs only these letters of the alphabet. Other letters are read
    /// and ignored. The two share their automata.
    pub fn requiring(&self, required: LetterSet) -> Counter {
        Counter { automata: self.automata.clone(), required, ..Counter::new(self.nfa.clone()) }
    }

    /// The minimal DFA, built once.
    pub fn minimal(&self, budget: &Budget) -> Limited<Arc<ClassAutomaton>> {
        self.automata.minimal(budget)
    }

    /// An automaton with one path for each word, which can be far smaller than the DFA.
    pub fn unambiguous(&self, budget: &Budget) -> Limited<Arc<ClassAutomaton>> {
        plan::automaton(&self.automata, Unit::Words, u64::MAX, budget)
    }

    pub fn count(
        &self,
        criteria: &Criteria,
        unit: Unit,
        modulus: Option<u64>,
        budget: &Budget,
    ) -> Limited<Count> {
        let modulus = modulus.map(Modulus);
        let count = match (self.sizes.get(&(criteria.clone(), unit)), criteria.lengths) {
            (Some(size), _) => {
                Method::Remembered
                    .record(|| "an earlier query on this slice made the choices".into());
                Count::Finite(size)
            }
            (None, Lengths::Any) => self.count_any(criteria, unit, None, modulus, budget)?,
            (None, Lengths::Between(_, last))
                if &criteria.k * self.required.len() > last.into() =>
            {
                Count::ZERO
            }
            (None, Lengths::Between(first, last)) => {
                let paths = UniversalPaths { modulus, ..self.paths(criteria, unit, budget)? };
                Count::Finite(paths.sum(first..=last)?)
            }
        };
        Ok(match (count, modulus) {
            (Count::Finite(count), Some(modulus)) => Count::Finite(modulus.of(&count).into()),
            (count, _) => count,
        })
    }

    /// The counts for index 0, 1, … up to the last that is not zero.
    pub fn histogram(&self, length: u64, unit: Unit, budget: &Budget) -> Limited<Vec<BigUint>> {
        let lengths = Lengths::Between(length, length);
        let all =
            self.paths(&Criteria { lengths, k: BigUint::ZERO, perfect: false }, unit, budget)?;
        let mut at_least = vec![all.sum(length..=length)?];
        at_least.extend(
            UniversalPaths { k: 1, most_k: usize::MAX, ..all }.each(length..=length)?.concat(),
        );
        at_least.retain(|count| !count.is_zero());
        let above = at_least.iter().skip(1).chain([&BigUint::ZERO]);
        Ok(at_least.iter().zip(above).map(|(count, above)| count - above).collect())
    }

    /// A row for each length, of the counts for each k.
    pub fn table(
        &self,
        lengths: RangeInclusive<u64>,
        ks: RangeInclusive<BigUint>,
        perfect: bool,
        unit: Unit,
        modulus: Option<u64>,
        budget: &Budget,
    ) -> Limited<Vec<Vec<BigUint>>> {
        let modulus = modulus.map(Modulus);
        let height = saturated(&(lengths.end() - lengths.start() + 1).into());
        let width = saturated(&(ks.end() - ks.start() + 1u8));
        budget.admit::<BigUint>(height.saturating_mul(width.saturating_add(2)), Growth::Output)?;
        let between = Lengths::Between(*lengths.start(), *lengths.end());
        let criteria = Criteria { lengths: between, k: ks.start().clone(), perfect };
        let paths = UniversalPaths { modulus, ..self.paths_with_arches(&criteria, unit, budget)? };
        let mut by_k = Vec::new();
        if paths.k == 0 {
            by_k.push(paths.clone().each(lengths.clone())?.concat());
        }
        if by_k.len() < width {
            let (k, most_k) = (paths.k.max(1), saturated(ks.end()));
            by_k.extend(UniversalPaths { k, most_k, ..paths }.each(lengths)?);
        }
        let mut rows = vec![vec![BigUint::ZERO; width]; height];
        for (place, counts) in by_k.into_iter().enumerate() {
            rows.iter_mut().zip(counts).for_each(|(row, count)| row[place] = count);
        }
        Ok(rows)
    }

    pub fn generating_function(
        &self,
        k: &BigUint,
        perfect: bool,
        unit: Unit,
        budget: &Budget,
    ) -> Limited<Fraction> {
        if k * self.required.len() > u64::MAX.into()
            && self.has_universal_word(&self.nfa, k, budget)?
        {
            return Err(Exceeded::Cap(Cap::CountLength));
        }
        let criteria = Criteria { lengths: Lengths::Any, k: k.clone(), perfect };
        self.paths(&criteria, unit, budget)?.generating_function()
    }

    /// The size of a slice of any length, or of its part before a word, perhaps reduced.
    pub(super) fn count_any(
        &self,
        criteria: &Criteria,
        unit: Unit,
        before: Option<&[LetterId]>,
        modulus: Option<Modulus>,
        budget: &Budget,
    ) -> Limited<Count> {
        // Whether the count is zero or infinite is decided on the NFA, for a k of any size.
        let nfa = before.map_or(Ok(self.nfa.clone()), |word| self.words_before(word, budget))?;
        if !criteria.perfect && self.has_pumpable_word(&nfa, &criteria.k, budget)? {
            return Ok(Count::Infinite);
        }
        if !self.has_universal_word(&nfa, &criteria.k, budget)? {
            return Ok(Count::ZERO);
        }
        let paths = self.paths(criteria, unit, budget)?;
        if before.is_none() && paths.has_pumpable_perfect_word()? {
            return Ok(Count::Infinite);
        }
        // With one arch, a model without rests may be cheaper, and needs a greatest length.
        if (before, paths.k) == (None, 1)
            && let Some(longest) = longest_word(&paths.automaton, budget)?
        {
            return paths.sum(0..=longest).map(Count::Finite);
        }
        match before {
            None if criteria.perfect && paths.k > 1 => paths.perfect_total(&criteria.k, modulus),
            _ => paths.total(before),
        }
    }

    pub(super) fn words_before(&self, word: &[LetterId], budget: &Budget) -> Limited<Arc<Nfa>> {
        let lesser = operations::words_before(word, self.nfa.letter_count, budget)?;
        operations::intersection(&self.nfa, &lesser, budget).map(Arc::new)
    }

    /// The lengths that words are taken from. Infinitely many words have no dictionary numbering.
    pub(super) fn lengths(
        &self,
        criteria: &Criteria,
        order: Order,
        budget: &Budget,
    ) -> Limited<Option<RangeInclusive<u64>>> {
        let (first, last) = match criteria.lengths {
            Lengths::Between(first, last) if last <= Cap::WordLength.most() => {
                return Ok(Some(first..=last));
            }
            Lengths::Between(first, last) => (first, last),
            Lengths::Any => (0, u64::MAX),
        };
        let key = (criteria.k.clone(), criteria.perfect);
        let longest = match self.longest.get(&key) {
            Some(known) => known,
            None => self.longest_word(criteria, budget)?,
        };
        self.longest.put(key, longest, 0, budget);
        Ok(match longest {
            Some(longest) => Some(first..=last.min(longest.max(first))),
            None if criteria.lengths == Lengths::Any && order == Order::Dictionary => None,
            None => Some(first..=last),
        })
    }

    /// A bound on the length of the slice's words of any length, unless they are infinitely many.
    fn longest_word(&self, criteria: &Criteria, budget: &Budget) -> Limited<Option<u64>> {
        if !self.has_universal_word(&self.nfa, &criteria.k, budget)? {
            return Ok(Some(0));
        }
        if !criteria.perfect && self.has_pumpable_word(&self.nfa, &criteria.k, budget)? {
            return Ok(None);
        }
        Cap::WordLength.check(&criteria.k * self.required.len())?;
        let any = Criteria { lengths: Lengths::Any, ..criteria.clone() };
        let paths = self.paths(&any, Unit::Words, budget)?;
        if let Some(longest) = longest_word(&paths.automaton, budget)? {
            return Ok(Some(longest));
        }
        if paths.has_pumpable_perfect_word()? {
            return Ok(None);
        }
        let product = paths.unrolled(u64::MAX)?;
        Ok(if product.is_empty() { Some(0) } else { product.reach.longest() })
    }

    pub(super) fn is_finite(&self, budget: &Budget) -> Limited<bool> {
        kept(&self.is_finite, || self.nfa.is_finite(budget))
    }

    /// Where the sieve has taken out the universal words, they are counted with a k of 0.
    pub(super) fn paths(
        &self,
        criteria: &Criteria,
        unit: Unit,
        budget: &Budget,
    ) -> Limited<UniversalPaths> {
        if unit == Unit::Words
            && !criteria.k.is_zero()
            && let Some(sieve) = Sieve::of(&self.nfa, &self.required, budget)?
        {
            let words = sieve.universal_words(&criteria.k, criteria.perfect, budget)?;
            let all = Criteria { lengths: criteria.lengths, k: BigUint::ZERO, perfect: false };
            return Counter::new(words.into()).paths_with_arches(&all, unit, budget);
        }
        self.paths_with_arches(criteria, unit, budget)
    }

    fn paths_with_arches(
        &self,
        criteria: &Criteria,
        unit: Unit,
        budget: &Budget,
    ) -> Limited<UniversalPaths> {
        let longest = match criteria.lengths {
            Lengths::Between(_, last) => last,
            Lengths::Any => u64::MAX,
        };
        let automaton = plan::automaton(&self.automata, unit, longest, budget)?;
        UniversalPaths::new(
            automaton,
            &self.required,
            saturated(&criteria.k),
            criteria.perfect,
            budget,
        )
    }

    fn has_universal_word(&self, nfa: &Nfa, k: &BigUint, budget: &Budget) -> Limited<bool> {
        Ok(nfa.state_count() > 0
            && (k.is_zero() || universal_word(nfa, &self.required, k, budget)?.is_some()))
    }

    /// Whether there are infinitely many k-universal words.
    fn has_pumpable_word(&self, nfa: &Nfa, k: &BigUint, budget: &Budget) -> Limited<bool> {
        Ok(!nfa.is_finite(budget)?
            && self.has_universal_word(&operations::pumpable(nfa, budget)?, k, budget)?)
    }
}

fn saturated(number: &BigUint) -> usize {
    number.to_usize().unwrap_or(usize::MAX)
}
