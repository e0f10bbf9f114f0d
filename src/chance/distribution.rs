//! How often each letter is drawn.

use super::Rational;
use crate::automata::{LetterClasses, LetterId, LetterSet};
use crate::budget::{Budget, Growth, Limited};
use crate::support::dashu::to_dashu;
use crate::support::long;
use dashu_int::UBig;
use std::collections::BTreeMap;

/// Whole numbers without a common factor, one for each letter of an alphabet.
#[derive(Clone, Debug)]
pub struct Distribution {
    /// Each weight once, with its letters.
    pub(super) groups: Vec<(UBig, LetterSet)>,
    pub(super) total: UBig,
}

/// Why some weights are no distribution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadWeights {
    Missing(LetterId),
    /// The letter has two different weights.
    Repeated(LetterId),
    AllZero,
}

impl Distribution {
    /// The alphabet has a letter.
    pub fn uniform(letter_count: usize) -> Distribution {
        Distribution {
            groups: vec![(UBig::ONE, LetterSet::all(letter_count))],
            total: letter_count.into(),
        }
    }

    /// Each letter of a set has the set's weight.
    pub fn new(
        letter_count: usize,
        given: &[(LetterSet, Rational)],
        budget: &Budget,
    ) -> Limited<Result<Distribution, BadWeights>> {
        let given = given.iter().filter(|(letters, _)| !letters.is_empty());
        let denominators = given.clone().map(|(_, weight)| to_dashu(weight.denominator()));
        let scale = long::lcm(&denominators.collect::<Vec<_>>(), budget)?;
        let mut sets: BTreeMap<UBig, Vec<&LetterSet>> = BTreeMap::new();
        for (letters, weight) in given {
            budget.poll(Growth::Digits)?;
            let whole = &scale / to_dashu(weight.denominator()) * to_dashu(weight.numerator());
            sets.entry(whole).or_default().push(letters);
        }
        let mut groups: Vec<_> =
            sets.into_iter().map(|(w, sets)| (w, LetterSet::union(sets))).collect();
        let mut ranges: Vec<_> = groups.iter().flat_map(|(_, letters)| letters.ranges()).collect();
        ranges.sort_unstable_by_key(|range| range.start);
        if let Some(pair) = ranges.windows(2).find(|pair| pair[1].start < pair[0].end) {
            return Ok(Err(BadWeights::Repeated(LetterId(pair[1].start))));
        }
        let missing =
            LetterSet::union(groups.iter().map(|group| &group.1)).complement(letter_count);
        if !missing.is_empty() {
            return Ok(Err(BadWeights::Missing(missing.first())));
        }
        let mut positive = groups.iter().map(|group| &group.0).filter(|weight| !weight.is_zero());
        let common =
            positive.try_fold(UBig::ZERO, |common, next| long::gcd(&common, next, budget))?;
        if common.is_zero() {
            return Ok(Err(BadWeights::AllZero));
        }
        groups.iter_mut().for_each(|(weight, _)| *weight /= &common);
        let total = groups.iter().map(|(weight, letters)| weight * letters.len()).sum();
        Ok(Ok(Distribution { groups, total }))
    }

    pub(super) fn is_uniform(&self) -> bool {
        self.groups.len() == 1
    }

    /// The weights that some of `letters` have, from the least, each with how many have it.
    pub(super) fn among(&self, letters: &LetterSet) -> Vec<(UBig, usize)> {
        let counts =
            self.groups.iter().map(|(weight, own)| (weight, own.intersection(letters).len()));
        counts
            .filter(|&(_, count)| count > 0)
            .map(|(weight, count)| (weight.clone(), count))
            .collect()
    }

    pub(super) fn of_classes(&self, classes: &LetterClasses) -> Vec<UBig> {
        let mut sums = vec![UBig::ZERO; classes.len()];
        for (weight, letters) in &self.groups {
            letters.iter().for_each(|letter| sums[classes.of(letter)] += weight);
        }
        sums
    }

    /// Whether one of `letters` is never drawn.
    pub(super) fn rules_out(&self, letters: &LetterSet) -> bool {
        self.among(letters).first().is_some_and(|(weight, _)| weight.is_zero())
    }
}
