//! Inclusion and exclusion over the required letters.
//!
//! The time until all of them have come is the sum, over the sets X of them that are not empty, of
//! (−1)^(|X| + 1) times the time until one of X comes. The same holds for anything that depends on
//! the word up to that time. A chain sees only how much weight X takes from each class, so the
//! weights 1 to 26 on one class give 351 terms. `symmetry` and `reach` merge more.

use super::Distribution;
use super::reach::Splitter;
use super::symmetry::Symmetry;
use super::weighted_dfa::WeightedDfa;
use crate::automata::{ClassId, LetterClasses, LetterSet, StateId};
use crate::budget::{Budget, Growth, Limited};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use std::collections::BTreeMap;

/// Terms for each source are kept in a list, of at most this many.
const MOST_LISTED: usize = 1 << 19;

/// The letters to collect, each with a weight above 0, and the classes of the chain.
#[derive(Clone, Copy)]
pub(super) struct Coupons<'a> {
    pub classes: &'a LetterClasses,
    pub weights: &'a Distribution,
    pub required: &'a LetterSet,
}

impl Coupons<'_> {
    /// For each class its required letters, and whether it is just one of those.
    fn by_class(self) -> (Vec<LetterSet>, Vec<bool>) {
        let own = self.classes.ids().map(|class| {
            let required = self.classes.members(class).intersection(self.required);
            let is_single = self.classes.size(class) == 1 && !required.is_empty();
            (required, is_single)
        });
        own.unzip()
    }
}

/// All the sets that take these weights from these classes.
#[derive(Clone)]
pub(super) struct Term {
    /// The sum of their signs.
    pub times: IBig,
    pub awaited: Vec<(ClassId, UBig)>,
    /// The one state that it serves as the start of an arch, if it does not serve all.
    pub source: Option<StateId>,
}

impl Term {
    pub fn serves(&self, state: usize) -> bool {
        self.source.is_none_or(|source| source.index() == state)
    }

    /// For each class, the weight of its letters that are not awaited.
    pub fn passing(&self, chain: &WeightedDfa) -> Vec<UBig> {
        let mut weights = chain.class_weights.clone();
        self.awaited.iter().for_each(|(class, weight)| weights[*class] -= weight);
        weights
    }
}

pub(super) struct Terms {
    /// A term is one choice from each of these.
    factors: Vec<Vec<Term>>,
    /// The terms for each source, if they are fewer.
    by_source: Option<Vec<Term>>,
    pub symmetry: Symmetry,
}

impl Terms {
    /// The fewest terms that can be found. Only a first arch is sure of its source.
    pub fn new(
        chain: &WeightedDfa,
        coupons: Coupons,
        is_one_arch: bool,
        budget: &Budget,
    ) -> Limited<Terms> {
        let mut terms = Terms::whole(chain, coupons, budget)?;
        let sources = if is_one_arch { 1 } else { chain.state_count() };
        terms.split(chain, coupons, sources, terms.len().min(MOST_LISTED), budget)?;
        Ok(terms)
    }

    /// Changes to terms for each of the first `sources` states, unless those are more than `most`.
    pub fn split(
        &mut self,
        chain: &WeightedDfa,
        coupons: Coupons,
        sources: usize,
        most: usize,
        budget: &Budget,
    ) -> Limited<()> {
        let (required, is_single) = &coupons.by_class();
        let splitter = Splitter { chain, weights: coupons.weights, required, is_single, budget };
        self.by_source = splitter.terms((0..sources).map(StateId::new), most)?;
        Ok(())
    }

    /// Terms that serve every source.
    pub fn whole(chain: &WeightedDfa, coupons: Coupons, budget: &Budget) -> Limited<Terms> {
        let (Coupons { classes, weights, .. }, (required, is_single)) =
            (coupons, coupons.by_class());
        let mut factors: Vec<Vec<Term>> = Vec::new();
        for class in classes.ids().filter(|&class| !is_single[class] && !required[class].is_empty())
        {
            let term = |(sum, times): (UBig, IBig)| Term {
                times,
                awaited: Vec::from_iter((!sum.is_zero()).then_some((class, sum))),
                source: None,
            };
            let sums = signed_sums(&weights.among(&required[class]), budget)?;
            factors.push(sums.into_iter().map(term).collect());
        }
        let singles: Vec<ClassId> = classes.ids().filter(|&class| is_single[class]).collect();
        let symmetry = Symmetry::new(chain, &singles, budget)?;
        for orbit in &symmetry.class_orbits {
            budget.admit::<(ClassId, UBig)>(orbit.len().pow(2), Growth::Rests)?;
            let whole = |&class: &ClassId| (class, chain.class_weights[class].clone());
            let term = |(count, times): (usize, IBig)| Term {
                times,
                awaited: orbit[..count].iter().map(whole).collect(),
                source: None,
            };
            factors.push(signed_binomials(orbit.len()).enumerate().map(term).collect());
        }
        Ok(Terms { factors, by_source: None, symmetry })
    }

    /// It stops near `usize::MAX`.
    pub fn len(&self) -> usize {
        self.by_source.as_ref().map_or(choices(&self.factors) - 1, Vec::len)
    }

    pub fn iter(&self) -> Box<dyn Iterator<Item = Term> + '_> {
        match &self.by_source {
            Some(terms) => Box::new(terms.iter().cloned()),
            None => Box::new(products(&self.factors)),
        }
    }
}

pub(super) fn choices(factors: &[Vec<Term>]) -> usize {
    factors.iter().fold(1, |count: usize, factor| count.saturating_mul(factor.len()))
}

/// The terms that take one choice from each factor, but for one that awaits nothing. A choice has
/// the sign (−1)^size.
pub(super) fn products(factors: &[Vec<Term>]) -> impl Iterator<Item = Term> {
    let product = move |mut number: usize| {
        let mut term = Term { times: IBig::NEG_ONE, awaited: Vec::new(), source: None };
        for factor in factors {
            let choice = &factor[number % factor.len()];
            number /= factor.len();
            term.times *= &choice.times;
            term.awaited.extend_from_slice(&choice.awaited);
        }
        term
    };
    (0..choices(factors)).map(product).filter(|term| !term.awaited.is_empty())
}

/// The coefficients of (1 − x)^count.
fn signed_binomials(count: usize) -> impl Iterator<Item = IBig> {
    (0..=count).scan(IBig::ONE, move |next, chosen| {
        let following = -&*next * (count - chosen) / (chosen + 1);
        Some(std::mem::replace(next, following))
    })
}

/// For letters of some weights, each total of a subset with the sum of (−1)^size over those
/// subsets, unless that is 0. These are the coefficients of the product of all (1 − x^weight).
pub(super) fn signed_sums(
    weights: &[(UBig, usize)],
    budget: &Budget,
) -> Limited<BTreeMap<UBig, IBig>> {
    let mut meter = budget.meter(Growth::Rests);
    let mut sums = BTreeMap::from([(UBig::ZERO, IBig::ONE)]);
    for (weight, count) in weights {
        // A binomial has up to a bit for each letter.
        budget.admit::<u8>((count / 12).saturating_mul(*count), Growth::Rests)?;
        let mut next = BTreeMap::new();
        for (chosen, binomial) in signed_binomials(*count).enumerate() {
            for (sum, times) in &sums {
                let times = times * &binomial;
                let bytes = 96 + times.bit_len() / 8;
                meter.spend_holding(bytes, || next.len() * bytes)?;
                *next.entry(sum + weight * chosen).or_insert(IBig::ZERO) += times;
            }
        }
        next.retain(|_, times| !times.is_zero());
        sums = next;
    }
    Ok(sums)
}
