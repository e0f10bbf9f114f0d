//! Terms that are merged because they agree on all the states that they reach.
//!
//! Waiting for the factor `abcdef`, a term that awaits c never gets past `ab`, so d, e and f are to
//! it like any other letter. This decides a letter only when it leads somewhere new, and then joins
//! the letters that are left. A factor of n different letters takes about nσ terms, not 2^n.

use super::Distribution;
use super::terms::{Term, choices, products, signed_sums};
use super::weighted_dfa::WeightedDfa;
use crate::automata::{ClassAutomaton, ClassId, LetterSet, StateId};
use crate::budget::{Budget, Growth, Limited};
use dashu_int::{IBig, UBig};
use std::collections::BTreeMap;

/// Splitting is given up after following this many arcs.
const MOST_STEPS: usize = 1 << 27;

/// For each class that is one required letter, whether it is awaited, once that is decided.
type Decisions = Vec<Option<bool>>;

pub(super) struct Splitter<'a> {
    pub chain: &'a WeightedDfa,
    pub weights: &'a Distribution,
    /// The required letters of each class.
    pub required: &'a [LetterSet],
    /// Whether a class is one required letter.
    pub is_single: &'a [bool],
    pub budget: &'a Budget,
}

impl Splitter<'_> {
    /// The terms for an arch that starts in one of `sources`, unless they are more than `most`.
    pub fn terms(
        &self,
        sources: impl Iterator<Item = StateId>,
        most: usize,
    ) -> Limited<Option<Vec<Term>>> {
        let mut meter = self.budget.meter(Growth::Rests);
        let (mut terms, mut branches) = (Vec::new(), 0);
        for source in sources {
            let mut open: Vec<Decisions> = vec![vec![None; self.required.len()]];
            while let Some(decisions) = open.pop() {
                branches += 1;
                if branches * self.chain.arcs.items().len() > MOST_STEPS {
                    return Ok(None);
                }
                let bytes = size_of::<Term>() + size_of::<(ClassId, UBig)>() * decisions.len();
                meter.spend_holding(self.chain.arcs.items().len() + 1, || terms.len() * bytes)?;
                match self.reached(source, &decisions) {
                    Err(class) => open.extend([false, true].map(|is_awaited| {
                        let mut decisions = decisions.clone();
                        decisions[class] = Some(is_awaited);
                        decisions
                    })),
                    Ok(states) => {
                        let factors = self.factors(&states, &decisions)?;
                        if choices(&factors).saturating_add(terms.len().max(branches)) > most {
                            return Ok(None);
                        }
                        let own =
                            products(&factors).map(|term| Term { source: Some(source), ..term });
                        terms.extend(own);
                    }
                }
            }
        }
        Ok(Some(terms))
    }

    /// All states that an arch can be in before an awaited letter, and perhaps more; or else a
    /// letter that must be decided to tell.
    fn reached(&self, source: StateId, decisions: &Decisions) -> Result<Vec<StateId>, ClassId> {
        let mut is_reached = vec![false; self.chain.state_count()];
        // Most letters of a search for factors lead to the start, and need no decision this way.
        let (mut states, mut open) = (Vec::new(), vec![source, ClassAutomaton::START]);
        let is_open = |class: ClassId| self.is_single[class] && decisions[class].is_none();
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                states.push(state);
                let arcs = self.chain.arcs[state].iter();
                let arcs =
                    arcs.filter(|arc| !is_open(arc.class) && decisions[arc.class] != Some(true));
                open.extend(arcs.map(|arc| arc.target));
            }
        }
        let mut arcs = states.iter().flat_map(|&state| &self.chain.arcs[state]);
        let leaving = arcs.find(|arc| is_open(arc.class) && !is_reached[arc.target]);
        leaving.map(|arc| arc.class).map_or(Ok(states), Err)
    }

    /// One factor for the letters that are awaited, and one for each group of undecided classes
    /// that lead from `states` to the same places.
    fn factors(&self, states: &[StateId], decisions: &Decisions) -> Limited<Vec<Vec<Term>>> {
        let whole = |class: ClassId| self.chain.class_weights[class].clone();
        let mut columns = vec![Vec::new(); decisions.len()];
        for &state in states {
            self.chain.arcs[state]
                .iter()
                .for_each(|arc| columns[arc.class].push((state, arc.target)));
        }
        let (mut groups, mut awaited) = (BTreeMap::<_, Vec<ClassId>>::new(), Vec::new());
        for (class, column) in (0..).map(ClassId).zip(columns) {
            match decisions[class] {
                Some(true) => awaited.push((class, whole(class))),
                None if !self.required[class].is_empty() => {
                    groups.entry(column).or_default().push(class)
                }
                _ => {}
            }
        }
        let times = IBig::NEG_ONE.pow(awaited.len());
        let mut factors = vec![vec![Term { times, awaited, source: None }]];
        for classes in groups.values() {
            let letters = LetterSet::union(classes.iter().map(|&class| &self.required[class]));
            // It does not matter which of the classes the weight is taken from.
            let spread = |(mut left, times): (UBig, IBig)| {
                let shares = classes.iter().map(|&class| {
                    let share = whole(class).min(left.clone());
                    left -= &share;
                    (class, share)
                });
                Term {
                    times,
                    awaited: shares.filter(|share| !share.1.is_zero()).collect(),
                    source: None,
                }
            };
            let sums = signed_sums(&self.weights.among(&letters), self.budget)?;
            factors.push(sums.into_iter().map(spread).collect());
        }
        Ok(factors)
    }
}
