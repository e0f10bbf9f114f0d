//! A DFA that reads independent random letters.

use super::Distribution;
use super::markov::MarkovChain;
use crate::automata::{ClassArc, ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Ratio, Rows, long};
use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;

/// The chance of an arc is the weight of its class over the total. No arc has the weight 0.
pub(super) struct WeightedDfa {
    pub arcs: Rows<ClassArc>,
    pub accepting: Vec<bool>,
    pub class_weights: Vec<UBig>,
    pub total: UBig,
}

impl WeightedDfa {
    /// A word that leaves the DFA is lost.
    pub fn partial(
        dfa: &ClassAutomaton,
        weights: &Distribution,
        budget: &Budget,
    ) -> Limited<WeightedDfa> {
        budget.admit::<u8>(dfa.arcs.bytes(), Growth::DfaStates)?;
        let class_weights = weights.of_classes(&dfa.classes);
        let mut arcs = Rows::default();
        let is_drawn = |arc: &ClassArc| !class_weights[arc.class].is_zero();
        dfa.arcs.iter().for_each(|row| arcs.push_row(row.iter().copied().filter(is_drawn)));
        Ok(WeightedDfa {
            arcs,
            accepting: dfa.accepting.clone(),
            class_weights,
            total: weights.total.clone(),
        })
    }

    /// A word that leaves the DFA goes to one more state, and stays there.
    pub fn complete(
        dfa: &ClassAutomaton,
        weights: &Distribution,
        budget: &Budget,
    ) -> Limited<WeightedDfa> {
        let mut chain = WeightedDfa::partial(dfa, weights, budget)?;
        let dead = StateId::new(dfa.state_count());
        budget.admit::<ClassArc>(dfa.classes.len() * (dead.index() + 1), Growth::DfaStates)?;
        let mut arcs = Rows::default();
        for row in chain.arcs.iter().chain([&[][..]]) {
            let mut row = row.iter().copied().peekable();
            let classes = dfa.classes.ids().filter(|&class| !chain.class_weights[class].is_zero());
            arcs.push_row(classes.map(|class| {
                row.next_if(|arc| arc.class == class).unwrap_or(ClassArc { class, target: dead })
            }));
        }
        chain.accepting.push(false);
        Ok(WeightedDfa { arcs, ..chain })
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The walk from each state with the given chance, which stays in the first that accepts. State i
    /// is node i + 1.
    pub fn starting_with(&self, chances: &[Ratio], budget: &Budget) -> Limited<MarkovChain> {
        let mut chain = MarkovChain::default();
        let scale = long::lcm(chances.iter().map(Ratio::denominator), budget)?;
        for (state, chance) in chances.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            chain.add_arc(
                state + 1,
                &scale / chance.denominator() * chance.numerator().unsigned_abs(),
            );
        }
        chain.end_node(scale, false);
        for (arcs, &accepts) in self.arcs.iter().zip(&self.accepting) {
            for arc in arcs {
                let target = if accepts { chain.len() } else { arc.target.index() + 1 };
                chain.add_arc(target, self.class_weights[arc.class].clone());
            }
            chain.end_node(self.total.clone(), accepts);
        }
        Ok(chain)
    }

    /// The arcs that are `kept`, turned round.
    pub fn entries(
        &self,
        kept: impl Fn(usize, ClassArc) -> bool,
        budget: &Budget,
    ) -> Limited<Rows<ClassArc>> {
        let arcs = self.arcs.pairs().filter(|&(source, arc)| kept(source, arc));
        let turned = arcs.map(|(source, arc)| {
            (arc.target.index(), ClassArc { target: StateId::new(source), ..arc })
        });
        Rows::group(self.state_count(), turned, budget, Growth::DfaStates)
    }
}
