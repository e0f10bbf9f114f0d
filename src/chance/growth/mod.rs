//! The growth rate of the number of k-universal words.
//!
//! The paths through a strongly connected component multiply at its spectral radius. A k-universal
//! word stays so when the cycles of a component that it passes are put in. So the rate is the
//! greatest radius among the components that some k-universal word passes, and no rest is built.

mod radius;
mod sweeps;
mod wide;

use super::Rational;
use super::elimination::Plan;
use crate::automata::{ClassArc, ClassAutomaton, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{CompactSort, Components, Ratio, Rows};
use num_bigint::BigUint;
use std::cmp::{Ordering, Reverse};
use wide::Wide;

/// The decimal places of the bounds that are given out.
const PLACES: u32 = 15;

/// A component that has a cycle, with bounds on its radius.
struct Cyclic {
    number: usize,
    lower: u128,
    upper: u128,
}

/// The spectral radii of the components of an automaton that has one path for each word.
pub struct Radii<'a> {
    automaton: &'a ClassAutomaton,
    components: Components,
    /// Each state's place in its component.
    places: Vec<u32>,
    /// The greatest upper bound first.
    cyclic: Vec<Cyclic>,
    budget: &'a Budget,
}

impl<'a> Radii<'a> {
    pub fn new(automaton: &'a ClassAutomaton, budget: &'a Budget) -> Limited<Self> {
        let target = |arc: ClassArc| Some(arc.target.index());
        let components = Components::find(&automaton.arcs, target, budget, Growth::DfaStates)?;
        // In the automaton's own order, neighbours lie nearer in memory than in the search's.
        let mut sizes = vec![0; components.len()];
        let mut place = |state: usize| {
            sizes[components.of(state)] += 1;
            sizes[components.of(state)] - 1
        };
        let places = (0..automaton.state_count()).map(&mut place).collect();
        let mut this = Radii { automaton, components, places, cyclic: Vec::new(), budget };
        let classes = &automaton.classes;
        let sizes: Vec<Wide> =
            classes.ids().map(|c| Wide::new(classes.size(c) as u128, 0)).collect();
        let mut meter = budget.meter(Growth::Equations);
        for number in 0..this.components.len() {
            let graph = this.graph(number);
            meter.spend(64 + 64 * graph.items().len())?;
            if !graph.items().is_empty() {
                let (lower, upper) = radius::bounds(&graph, &sizes, budget)?;
                this.cyclic.push(Cyclic { number, lower, upper });
            }
        }
        this.cyclic.compact_sort_by_key(|component| Reverse(component.upper));
        Ok(this)
    }

    /// Bounds on the rate of the words that count. Without `has_word`, all do.
    pub fn rate(&self, has_word: Option<HasWord>) -> Limited<(Rational, Rational)> {
        // The fewest leading components that a word passes: often one, so the steps start small.
        let (mut too_few, mut enough) = (0, self.cyclic.len() + 1);
        while too_few + 1 < enough {
            let count = (2 * too_few + 1).min(too_few.midpoint(enough));
            match self.is_passed(self.cyclic[..count].iter(), has_word)? {
                true => enough = count,
                false => too_few = count,
            }
        }
        let (lower, upper) = self.cyclic.get(too_few).map_or((0, 0), |c| (c.lower, c.upper));
        let scale = BigUint::from(10u8).pow(PLACES);
        let rounded = |units: u128, up: u64| {
            let numerator = (&scale * units + up) >> radius::FRACTION_BITS;
            Rational::new(numerator, scale.clone()).expect("a power of ten is not 0")
        };
        Ok((rounded(lower, 0), rounded(upper, u64::MAX)))
    }

    /// How the rate compares with `value`, however near it is.
    pub fn compare(&self, value: &Rational, has_word: Option<HasWord>) -> Limited<Ordering> {
        let value = value.value();
        let units = value.times(&Ratio::whole(1u128 << radius::FRACTION_BITS), self.budget)?;
        let classes = &self.automaton.classes;
        let sizes: Vec<Ratio> =
            classes.ids().map(|class| Ratio::whole(classes.size(class))).collect();
        let mut meter = self.budget.meter(Growth::Digits);
        let mut orders = Vec::new();
        for component in self.cyclic.iter().take_while(|c| Ratio::whole(c.upper) >= units) {
            orders.push(match Ratio::whole(component.lower).cmp(&units) {
                order if order.is_gt() || component.lower == component.upper => order,
                _ => {
                    let graph = self.graph(component.number);
                    let plan = Plan::new(&graph, self.budget)?;
                    let failure = plan.factor(&sizes, &value, &mut meter)?.err();
                    failure.map_or(Ordering::Less, Ordering::reverse)
                }
            });
        }
        for order in [Ordering::Greater, Ordering::Equal] {
            let chosen = self.cyclic.iter().zip(&orders).filter(|&(_, &own)| own == order);
            if self.is_passed(chosen.map(|(component, _)| component), has_word)? {
                return Ok(order);
            }
        }
        Ok(if value.is_zero() { Ordering::Equal } else { Ordering::Less })
    }

    /// The arcs inside a component, between places.
    fn graph(&self, number: usize) -> Rows<ClassArc> {
        let mut states: Vec<usize> = self.components.nodes(number).collect();
        states.sort_unstable();
        let mut graph = Rows::default();
        for state in states {
            let arcs = self.automaton.arcs[state].iter();
            let inside = arcs.filter(|arc| self.components.of(arc.target) == number);
            graph.push_row(
                inside.map(|&arc| ClassArc { target: StateId(self.places[arc.target]), ..arc }),
            );
        }
        graph
    }

    /// Whether a word that counts passes one of some components.
    fn is_passed<'c>(
        &self,
        chosen: impl Iterator<Item = &'c Cyclic>,
        has_word: Option<HasWord>,
    ) -> Limited<bool> {
        let mut is_chosen = vec![false; self.components.len()];
        chosen.for_each(|component| is_chosen[component.number] = true);
        let is_any = is_chosen.contains(&true);
        let Some(has_word) = has_word.filter(|_| is_any) else { return Ok(is_any) };
        // State `n + q` is `q` from such a component on.
        let (classes, count) = (&self.automaton.classes, self.automaton.state_count());
        let mut builder = NfaBuilder::new(classes.letter_count(), self.budget);
        builder.add_states(2 * count)?;
        let labels: Vec<_> =
            classes.ids().map(|c| builder.label(classes.members(c).clone())).collect();
        let after = |state: StateId| StateId::new(count + state.index());
        let enter = |state| if is_chosen[self.components.of(state)] { after(state) } else { state };
        for (source, arc) in self.automaton.arcs.pairs() {
            builder.add_edge(StateId::new(source), labels[arc.class], enter(arc.target))?;
            builder.add_edge(after(StateId::new(source)), labels[arc.class], after(arc.target))?;
        }
        let accepting =
            (0..count).map(StateId::new).filter(|&state| self.automaton.accepting[state]);
        let passing = builder.finish([enter(ClassAutomaton::START)], accepting.map(after))?;
        has_word(&passing.trimmed(self.budget)?)
    }
}

/// Whether a trimmed NFA has a word that counts. Such a word must still count with letters put in.
pub type HasWord<'a> = &'a dyn Fn(&Nfa) -> Limited<bool>;
