//! The subset construction and the dead state as a course has them: on the automaton as it stands,
//! with nothing trimmed or reduced first, and with names for the new states.

use super::nfa::Closure;
use super::{Diagram, LetterClasses, LetterSet, NfaBuilder, StateId, StateNames};
use crate::budget::{Budget, Growth, Limited};
use crate::support::Interner;
use std::sync::Arc;

impl Diagram {
    /// The sets of states that some word leads to, but for the empty one, in breadth-first order.
    pub fn determinized(&self, budget: &Budget) -> Limited<Diagram> {
        let (nfa, places) = (&*self.nfa, self.places_by_name(budget)?);
        let classes = LetterClasses::of_nfa(nfa, budget)?;
        let label_classes = classes.within(&nfa.labels, budget)?;
        let (mut closure, mut subsets) = (Closure::new(nfa), Interner::default());
        let mut reach = |states: &[StateId], subsets: &mut Interner<StateId>| {
            let mut members = closure.of(states).to_vec();
            members.sort_unstable();
            subsets.intern(&members).map(StateId::new)
        };
        let start =
            (!nfa.starts.is_empty()).then(|| reach(&nfa.starts, &mut subsets)).transpose()?;
        let (mut builder, mut names) =
            (NfaBuilder::new(nfa.letter_count, budget), StateNames::default());
        let labels = Vec::from_iter(classes.all().iter().map(|class| builder.label(class.clone())));
        let (mut meter, mut accepting) = (budget.meter(Growth::DfaStates), Vec::new());
        let mut targets = vec![Vec::new(); classes.len()];
        while names.len() < subsets.len() {
            let mut members = subsets.get(names.len()).to_vec();
            places.sort(&mut members);
            let subset = names.push(&self.name_of_set(&members));
            accepting.extend(members.iter().any(|&member| nfa.accepting[member]).then_some(subset));
            for edge in members.iter().flat_map(|&member| &nfa.edges[member]) {
                let read = edge.label.map_or(&[][..], |label| &label_classes[label.index()]);
                meter.spend(1 + read.len())?;
                read.iter().for_each(|&class| targets[class].push(edge.target));
            }
            meter.spend_holding(classes.len() + 8 * members.len(), || {
                subsets.bytes() + names.bytes()
            })?;
            for (states, &label) in targets.iter_mut().zip(&labels).filter(|(it, _)| !it.is_empty())
            {
                let target = reach(states, &mut subsets)?;
                meter.spend(subsets.get(target.index()).len())?;
                builder.add_edge(subset, label, target)?;
                states.clear();
            }
        }
        builder.add_states(names.len())?;
        let nfa = builder.finish_merged(start, accepting)?.without_unused_labels();
        Ok(Diagram {
            alphabet: self.alphabet.clone(),
            nfa: Arc::new(nfa),
            names: Some(Arc::new(names)),
            weights: None,
        })
    }

    /// With an edge for each of `letters` out of every state, and with a start.
    pub fn completed(&self, letters: &LetterSet, budget: &Budget) -> Limited<Diagram> {
        let (nfa, mut meter) = (&*self.nfa, budget.meter(Growth::Automaton));
        let (mut builder, mut names) =
            (NfaBuilder::with_labels_of(nfa, budget), StateNames::default());
        builder.add_states(nfa.state_count())?;
        let (dead, mut is_needed) = (builder.add_states(1)?, nfa.starts.is_empty());
        for state in nfa.states() {
            meter.spend_holding(8 + nfa.edges[state].len(), || names.bytes())?;
            names.push(&self.name(state));
            for edge in &nfa.edges[state] {
                builder.add_edge(state, edge.label, edge.target)?;
            }
            let read = nfa.edges[state].iter().filter_map(|edge| Some(nfa.letters(edge.label?)));
            let missing = LetterSet::union(read).complement(nfa.letter_count).intersection(letters);
            is_needed |= !missing.is_empty();
            builder.add_set_edge(state, missing, dead)?;
        }
        if !is_needed {
            return Ok(self.clone());
        }
        builder.add_set_edge(dead, letters.clone(), dead)?;
        names.push(&self.unused_name(Diagram::DEAD)?);
        let starts = nfa.starts.iter().copied().chain(nfa.starts.is_empty().then_some(dead));
        let nfa = Arc::new(builder.finish(starts, nfa.accepting_states())?);
        Ok(Diagram {
            alphabet: self.alphabet.clone(),
            nfa,
            names: Some(Arc::new(names)),
            weights: None,
        })
    }
}
