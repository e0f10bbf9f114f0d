//! An automaton that is walked at random, and spells a letter with each step.

use super::{Distribution, Rational};
use crate::automata::{
    LetterClasses, LetterSet, Nfa, NfaBuilder, StateId, WeightedEdge, Weighting,
};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Ratio, Rows, long};
use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;

/// Each letter of an edge is as likely as the edge's weight over the total of its state. The walk
/// begins in any start with equal chance, and stops in a state with no edge.
pub struct Source {
    pub(super) letter_count: usize,
    pub(super) labels: Vec<LetterSet>,
    /// For each edge its target, and its place in `labels`.
    pub(super) edges: Rows<(StateId, u32)>,
    /// In step with the edges. None is 0, and those of one state have no common factor.
    pub(super) weights: Vec<UBig>,
    /// For each state. It is 1 where the walk stops.
    pub(super) totals: Vec<UBig>,
    pub(super) starts: Vec<StateId>,
    /// There is one if the source has one state, and never stops.
    pub(super) independent: Option<Distribution>,
}

/// Why an automaton is no source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadSource {
    NoStart,
    /// An ε-move leaves this state.
    Epsilon(StateId),
    /// The state has edges, and each has the weight 0.
    AllZero(StateId),
}

impl Source {
    /// The source of one state.
    pub fn independent(letter_count: usize, letters: Distribution) -> Source {
        let drawn = letters.groups.iter().filter(|(weight, _)| !weight.is_zero());
        let (weights, labels): (Vec<_>, Vec<_>) = drawn.cloned().unzip();
        let (mut edges, only) = (Rows::default(), StateId(0));
        edges.push_row((0..labels.len() as u32).map(|label| (only, label)));
        let (totals, independent) = (vec![letters.total.clone()], Some(letters));
        Source { letter_count, labels, edges, weights, totals, starts: vec![only], independent }
    }

    /// Gives each word the weight 1, so that chances are counts.
    pub(super) fn counting(letter_count: usize) -> Source {
        let uniform = Source::independent(letter_count, Distribution::uniform(letter_count));
        Source { totals: vec![UBig::ONE], independent: None, ..uniform }
    }

    /// `weighting` has the lettered edges of `nfa`, over an alphabet of `letter_count` letters.
    pub fn new(
        nfa: &Nfa,
        weighting: Weighting,
        letter_count: usize,
        budget: &Budget,
    ) -> Limited<Result<Source, BadSource>> {
        if let Some((state, _)) = nfa.all_edges().find(|(_, edge)| edge.label.is_none()) {
            return Ok(Err(BadSource::Epsilon(state)));
        } else if nfa.starts.is_empty() {
            return Ok(Err(BadSource::NoStart));
        }
        let Weighting { labels, values, edges: written, .. } = weighting;
        let mut meter = budget.meter(Growth::Automaton);
        meter.admit::<[UBig; 2]>(nfa.state_count() + written.items().len())?;
        let sizes: Vec<usize> = labels.iter().map(LetterSet::len).collect();
        let (mut edges, mut weights, mut totals) = (Rows::default(), Vec::new(), Vec::new());
        for (state, row) in nfa.states().zip(written.iter()) {
            let value = |edge: &WeightedEdge| &values[edge.weight as usize].value;
            let drawn = row.iter().filter(|edge| !value(edge).is_zero());
            let scale = long::lcm(drawn.clone().map(|edge| value(edge).denominator()), budget)?;
            let (first, mut common, mut total) = (weights.len(), UBig::ZERO, UBig::ZERO);
            for edge in drawn {
                meter.spend(32 + value(edge).bits())?;
                let weight =
                    &scale / value(edge).denominator() * value(edge).numerator().unsigned_abs();
                common = long::gcd(&common, &weight, budget)?;
                total += &weight * sizes[edge.label as usize];
                edges.push((edge.target, edge.label));
                weights.push(weight);
            }
            if total.is_zero() && !row.is_empty() {
                return Ok(Err(BadSource::AllZero(state)));
            }
            edges.end_row();
            weights[first..].iter_mut().for_each(|weight| *weight /= &common);
            totals.push(if row.is_empty() { UBig::ONE } else { total / common });
        }
        let (starts, independent) = (nfa.starts.clone(), None);
        let source = Source { letter_count, labels, edges, weights, totals, starts, independent };
        Ok(Ok(Source { independent: source.distribution(budget)?, ..source }))
    }

    fn distribution(&self, budget: &Budget) -> Limited<Option<Distribution>> {
        if self.totals.len() > 1 || self.stops() {
            return Ok(None);
        }
        let classes = self.classes([], budget)?;
        let of_labels = classes.within(&self.labels, budget)?;
        let mut sums = vec![UBig::ZERO; classes.len()];
        for ((_, label), weight) in self.exits(StateId(0)) {
            of_labels[label as usize].iter().for_each(|&class| sums[class] += weight);
        }
        let sums = sums.into_iter().map(|sum| Rational::of(&Ratio::whole(sum)));
        let given: Vec<_> = classes.all().iter().cloned().zip(sums).collect();
        Ok(Distribution::new(self.letter_count, &given, budget)?.ok())
    }

    /// Whether some state has no edge.
    pub(super) fn stops(&self) -> bool {
        self.edges.iter().any(<[_]>::is_empty)
    }

    pub(super) fn exits(&self, state: StateId) -> impl Iterator<Item = ((StateId, u32), &UBig)> {
        self.edges[state].iter().copied().zip(&self.weights[self.edges.span(state)])
    }

    /// The letters that neither the source nor one of `others` tells apart.
    pub(super) fn classes<'a>(
        &'a self,
        others: impl IntoIterator<Item = &'a LetterSet, IntoIter: Clone>,
        budget: &Budget,
    ) -> Limited<LetterClasses> {
        LetterClasses::splitting(self.letter_count, self.labels.iter().chain(others), budget)
    }

    /// The least chance that the next letter is a given one of `letters`, over all states.
    pub(super) fn least_chance(&self, letters: &LetterSet, budget: &Budget) -> Limited<Ratio> {
        let mut meter = budget.meter(Growth::Automaton);
        let classes = self.classes([letters], budget)?;
        let of_labels = classes.within(&self.labels, budget)?;
        let asked = classes.within(std::slice::from_ref(letters), budget)?;
        let mut least = Ratio::ONE;
        for (state, total) in self.totals.iter().enumerate() {
            let mut sums = vec![UBig::ZERO; classes.len()];
            for ((_, label), weight) in self.exits(StateId::new(state)) {
                meter.spend(classes.len())?;
                of_labels[label as usize].iter().for_each(|&class| sums[class] += weight);
            }
            let weight = asked.items().iter().map(|&class| &sums[class]).min().unwrap_or(total);
            least = least.min(Ratio::new(weight.clone().into(), total.clone(), budget)?);
            if least.is_zero() {
                break;
            }
        }
        Ok(least)
    }

    /// The words that it can begin with.
    pub(super) fn beginnings(&self, budget: &Budget) -> Limited<Nfa> {
        let mut builder = NfaBuilder::new(self.letter_count, budget);
        builder.add_states(self.totals.len())?;
        let labels: Vec<_> = self.labels.iter().map(|set| builder.label(set.clone())).collect();
        for (state, (target, label)) in self.edges.pairs() {
            builder.add_edge(StateId::new(state), labels[label as usize], target)?;
        }
        let states = (0..self.totals.len()).map(StateId::new);
        builder.finish_merged(self.starts.iter().copied(), states)?.trimmed(budget)
    }
}
