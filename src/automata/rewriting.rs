//! Substitution, quotients, rotations and neighbourhoods. Operands are trimmed and share an alphabet;
//! results are trimmed.

use super::operations::Explorer;
use super::{Edge, LabelId, LetterId, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// The labels of `nfa` as those of `builder`, without the letters that `kept` lacks.
fn labels_in(builder: &mut NfaBuilder, nfa: &Nfa, kept: &LetterSet) -> Vec<Option<LabelId>> {
    nfa.labels.iter().map(|letters| builder.label(letters.intersection(kept))).collect()
}

/// Adds the edges of `nfa`, with its states from `first` on. One whose label is gone is left out.
fn copy_edges(
    builder: &mut NfaBuilder,
    nfa: &Nfa,
    labels: &[Option<LabelId>],
    first: StateId,
) -> Limited<()> {
    let shifted = |state: StateId| StateId(first.0 + state.0);
    for (source, edge) in nfa.all_edges() {
        match edge.label.map(|label| labels[label.index()]) {
            Some(None) => {}
            label => builder.add_edge(shifted(source), label.flatten(), shifted(edge.target))?,
        }
    }
    Ok(())
}

/// An edge's letter becomes a copy of its image. The edges into one state share the copy.
pub fn substitution(nfa: &Nfa, images: &[(LetterId, Arc<Nfa>)], budget: &Budget) -> Limited<Nfa> {
    let (mut builder, mut meter) =
        (NfaBuilder::new(nfa.letter_count, budget), budget.meter(Growth::Automaton));
    let replaced: LetterSet = images.iter().map(|&(letter, _)| letter).collect();
    let labels = labels_in(&mut builder, nfa, &replaced.complement(nfa.letter_count));
    let first = builder.add_states(nfa.state_count())?;
    copy_edges(&mut builder, nfa, &labels, first)?;
    let all = LetterSet::all(nfa.letter_count);
    for (letter, image) in images {
        let (labels, mut copies) = (labels_in(&mut builder, image, &all), FxHashMap::default());
        meter.spend(nfa.size())?;
        let reads =
            |edge: &Edge| edge.label.is_some_and(|label| nfa.letters(label).contains(*letter));
        for (source, edge) in nfa.all_edges().filter(|(_, edge)| reads(edge)) {
            if let Entry::Vacant(copy) = copies.entry(edge.target) {
                let first = builder.add_states(image.state_count())?;
                copy_edges(&mut builder, image, &labels, first)?;
                for end in image.accepting_states() {
                    builder.add_edge(StateId(first.0 + end.0), None, edge.target)?;
                }
                copy.insert(first);
            }
            for start in &image.starts {
                builder.add_edge(source, None, StateId(copies[&edge.target].0 + start.0))?;
            }
        }
    }
    builder.finish(nfa.starts.iter().copied(), nfa.accepting_states())?.simplified(budget)
}

/// The new start states are those that a word of `prefixes` leads to.
pub fn left_quotient(prefixes: &Nfa, nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let mut meter = budget.meter(Growth::Automaton);
    budget.admit::<[StateId; 8]>(prefixes.starts.len() * nfa.starts.len(), Growth::Automaton)?;
    let pairs = prefixes.starts.iter().flat_map(|&p| nfa.starts.iter().map(move |&q| (p, q)));
    let mut pending = Vec::from_iter(pairs);
    let mut seen = FxHashSet::from_iter(pending.iter().copied());
    let (mut meet, mut is_start) = (FxHashMap::default(), vec![false; nfa.state_count()]);
    while let Some((p, q)) = pending.pop() {
        is_start[q] |= prefixes.accepting[p];
        let (left, right) = (&prefixes.edges[p], &nfa.edges[q]);
        meter.spend_holding((left.len() + 1) * (right.len() + 1), || 24 * seen.len())?;
        let mut reach = |pair| pending.extend(seen.insert(pair).then_some(pair));
        right.iter().filter(|edge| edge.label.is_none()).for_each(|edge| reach((p, edge.target)));
        for edge in left {
            let Some(a) = edge.label else {
                reach((edge.target, q));
                continue;
            };
            for (b, target) in right.iter().filter_map(|other| Some((other.label?, other.target))) {
                let share = || !prefixes.letters(a).intersection(nfa.letters(b)).is_empty();
                if *meet.entry((a, b)).or_insert_with(share) {
                    reach((edge.target, target));
                }
            }
        }
    }
    budget.admit::<u8>(nfa.edges.bytes(), Growth::Automaton)?;
    let starts = nfa.states().filter(|&state| is_start[state]).collect();
    Nfa { starts, ..nfa.clone() }.trimmed(budget)
}

/// A path guesses the state at the cut, runs from it to acceptance, and then from a start back to it.
/// That squares the states.
pub fn conjugates(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let mut labels = None;
    let starts = nfa.states().map(|cut| (cut, cut, false));
    Explorer::run(nfa.letter_count, starts, budget, Growth::Automaton, |rotated, from, key| {
        let (cut, state, has_turned) = key;
        let all = || LetterSet::all(nfa.letter_count);
        let labels = labels.get_or_insert_with(|| labels_in(&mut rotated.builder, nfa, &all()));
        for edge in &nfa.edges[state] {
            let label = edge.label.and_then(|label| labels[label.index()]);
            rotated.add_edge(from, label, (cut, edge.target, has_turned))?;
        }
        for &start in nfa.starts.iter().filter(|_| nfa.accepting[state] && !has_turned) {
            rotated.add_edge(from, None, (cut, start, true))?;
        }
        Ok(has_turned && state == cut)
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edits {
    Replacements,
    /// Insertions and deletions too.
    All,
}

/// A copy of the automaton for each number of edits, each of which leads to the next copy.
pub fn neighbourhood(nfa: &Nfa, edits: Edits, distance: usize, budget: &Budget) -> Limited<Nfa> {
    let (mut builder, all) =
        (NfaBuilder::new(nfa.letter_count, budget), LetterSet::all(nfa.letter_count));
    let (labels, any) = (labels_in(&mut builder, nfa, &all), builder.label(all));
    let (size, copies) =
        (nfa.state_count(), if nfa.state_count() == 0 { 0 } else { distance.saturating_add(1) });
    builder.add_states(size.saturating_mul(copies))?;
    budget.admit::<(StateId, Edge)>(nfa.size().saturating_mul(copies), Growth::Automaton)?;
    let of = |copy: usize, state: StateId| StateId::new(copy * size + state.index());
    for copy in 0..copies {
        copy_edges(&mut builder, nfa, &labels, of(copy, StateId(0)))?;
    }
    for copy in (1..copies).filter(|_| any.is_some()) {
        for (source, edge) in nfa.all_edges().filter(|(_, edge)| edge.label.is_some()) {
            builder.add_edge(of(copy - 1, source), any, of(copy, edge.target))?;
            if edits == Edits::All {
                builder.add_edge(of(copy - 1, source), None, of(copy, edge.target))?;
            }
        }
        for state in nfa.states().filter(|_| edits == Edits::All) {
            builder.add_edge(of(copy - 1, state), any, of(copy, state))?;
        }
    }
    let accepting =
        (0..copies).flat_map(|copy| nfa.accepting_states().map(move |end| of(copy, end)));
    builder.finish_merged(nfa.starts.iter().copied(), accepting)?.simplified(budget)
}
