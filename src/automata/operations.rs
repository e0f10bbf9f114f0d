//! The algebra of languages. Operands are trimmed and share an alphabet; results are trimmed.

use super::class_automaton::reading;
use super::subsets::Subsets;
use super::{ClassAutomaton, Edge, LabelId, LetterClasses, LetterId, LetterSet};
use super::{Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Exceeded, Growth, Limited};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Builds the reachable part of an automaton whose states are values of `K`.
pub struct Explorer<'a, K> {
    pub builder: NfaBuilder<'a>,
    ids: FxHashMap<K, StateId>,
    keys: Vec<K>,
}

impl<'a, K: Clone + Eq + Hash> Explorer<'a, K> {
    /// `visit` adds the edges that leave a state, and says whether the state accepts.
    pub fn run(
        letter_count: usize,
        starts: impl IntoIterator<Item = K>,
        budget: &'a Budget,
        growth: Growth,
        visit: impl FnMut(&mut Self, StateId, K) -> Limited<bool>,
    ) -> Limited<Nfa> {
        Self::try_run(letter_count, starts, budget, growth, visit)
    }

    /// As `run`, for a `visit` that has other reasons to stop.
    pub(super) fn try_run<E: From<Exceeded>>(
        letter_count: usize,
        starts: impl IntoIterator<Item = K>,
        budget: &'a Budget,
        growth: Growth,
        mut visit: impl FnMut(&mut Self, StateId, K) -> Result<bool, E>,
    ) -> Result<Nfa, E> {
        let mut meter = budget.meter(growth);
        let builder = NfaBuilder::new(letter_count, budget);
        let mut explorer = Explorer { builder, ids: FxHashMap::default(), keys: Vec::new() };
        let starts: Limited<Vec<_>> = starts.into_iter().map(|key| explorer.state(key)).collect();
        let (mut accepting, mut state) = (Vec::new(), StateId(0));
        while let Some(key) = explorer.keys.get(state.index()).cloned() {
            meter.spend_holding(32, || 3 * size_of_val(&explorer.keys[..]))?;
            if visit(&mut explorer, state, key)? {
                accepting.push(state);
            }
            state.0 += 1;
        }
        drop((explorer.ids, explorer.keys));
        Ok(explorer.builder.finish(starts?, accepting)?.simplified(budget)?)
    }

    pub fn add_edge(&mut self, from: StateId, label: Option<LabelId>, to: K) -> Limited<()> {
        let to = self.state(to)?;
        self.builder.add_edge(from, label, to)
    }

    fn state(&mut self, key: K) -> Limited<StateId> {
        if let Some(&id) = self.ids.get(&key) {
            return Ok(id);
        }
        let id = self.builder.add_states(1)?;
        self.ids.insert(key.clone(), id);
        self.keys.push(key);
        Ok(id)
    }
}

/// The work of adding an edge to a product, where that of reading one is 1.
const WORK_PER_EDGE: usize = 12;

/// The product of the two automata as they are, with no determinising.
pub fn intersection(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Nfa> {
    Ok(intersection_within(left, right, &mut { usize::MAX }, budget)?.expect("work has no bound"))
}

/// Determinises only as much of `right` as the words of `left` visit.
pub fn difference(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Nfa> {
    Ok(difference_within(left, right, &mut { usize::MAX }, budget)?.expect("work has no bound"))
}

/// Why a product was left unfinished.
enum Stop {
    OutOfWork,
    Limit(Exceeded),
}

impl From<Exceeded> for Stop {
    fn from(exceeded: Exceeded) -> Stop {
        Stop::Limit(exceeded)
    }
}

fn spend(work_left: &mut usize, work: usize) -> Result<(), Stop> {
    *work_left = work_left.checked_sub(work).ok_or(Stop::OutOfWork)?;
    Ok(())
}

fn unless_out_of_work(product: Result<Nfa, Stop>) -> Limited<Option<Nfa>> {
    match product {
        Ok(product) => Ok(Some(product)),
        Err(Stop::OutOfWork) => Ok(None),
        Err(Stop::Limit(exceeded)) => Err(exceeded),
    }
}

/// As `intersection`, unless that takes more than `work_left`.
pub fn intersection_within(
    left: &Nfa,
    right: &Nfa,
    work_left: &mut usize,
    budget: &Budget,
) -> Limited<Option<Nfa>> {
    let mut meter = budget.meter(Growth::Automaton);
    let mut common: FxHashMap<(LabelId, LabelId), Option<LabelId>> = FxHashMap::default();
    let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| (p, q)));
    let start_count = left.starts.len().saturating_mul(right.starts.len());
    if start_count > *work_left / WORK_PER_EDGE {
        return Ok(None);
    }
    budget.admit::<[StateId; 8]>(start_count, Growth::Automaton)?;
    let visit = |product: &mut Explorer<_>, from, (p, q): (StateId, StateId)| {
        let known_edges = product.builder.edges.len();
        for edge in right.edges[q].iter().filter(|edge| edge.label.is_none()) {
            product.add_edge(from, None, (p, edge.target))?;
        }
        spend(work_left, left.edges[p].len().saturating_mul(right.edges[q].len()))?;
        for edge in &left.edges[p] {
            let Some(a) = edge.label else {
                product.add_edge(from, None, (edge.target, q))?;
                continue;
            };
            meter.spend(right.edges[q].len())?;
            for other in &right.edges[q] {
                let Some(b) = other.label else { continue };
                let meet = || product.builder.label(left.letters(a).intersection(right.letters(b)));
                if let label @ Some(_) = *common.entry((a, b)).or_insert_with(meet) {
                    product.add_edge(from, label, (edge.target, other.target))?;
                }
            }
        }
        spend(work_left, WORK_PER_EDGE * (product.builder.edges.len() - known_edges))?;
        Ok(left.accepting[p] && right.accepting[q])
    };
    unless_out_of_work(Explorer::try_run(
        left.letter_count,
        starts,
        budget,
        Growth::Automaton,
        visit,
    ))
}

/// As `difference`, unless that takes more than `work_left`.
pub fn difference_within(
    left: &Nfa,
    right: &Nfa,
    work_left: &mut usize,
    budget: &Budget,
) -> Limited<Option<Nfa>> {
    let labels = left.labels.iter().chain(&right.labels);
    let classes = LetterClasses::splitting(left.letter_count, labels, budget)?;
    let label_classes = classes.within(&left.labels, budget)?;
    let mut subsets = Subsets::new(right, &classes, budget)?;
    let mut class_labels = vec![None; classes.len()];
    // Once `right` has no word left, an edge need not be split into classes.
    let mut own_labels = vec![None; left.labels.len()];
    let starts = left.starts.iter().map(|&p| (p, Some(Subsets::START)));
    let visit = |product: &mut Explorer<_>, from, (p, q): (StateId, Option<StateId>)| {
        let (known_edges, known_work) = (product.builder.edges.len(), subsets.work());
        let (right_accepts, arcs) = subsets.expand(q)?;
        for edge in &left.edges[p] {
            let Some(label) = edge.label else {
                product.add_edge(from, None, (edge.target, q))?;
                continue;
            };
            if q.is_none() {
                let same = || product.builder.label(left.letters(label).clone());
                own_labels[label.index()] = own_labels[label.index()].or_else(same);
                product.add_edge(from, own_labels[label.index()], (edge.target, None))?;
                continue;
            }
            for &class in &label_classes[label.index()] {
                let letters = || product.builder.label(classes.members(class).clone());
                class_labels[class] = class_labels[class].or_else(letters);
                let next = reading(arcs, class).first().map(|arc| arc.target);
                product.add_edge(from, class_labels[class], (edge.target, next))?;
            }
        }
        let new_edges = product.builder.edges.len() - known_edges;
        spend(work_left, WORK_PER_EDGE * new_edges + subsets.work() - known_work)?;
        Ok(left.accepting[p] && !right_accepts)
    };
    unless_out_of_work(Explorer::try_run(
        left.letter_count,
        starts,
        budget,
        Growth::DfaStates,
        visit,
    ))
}

pub fn complement(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    ClassAutomaton::minimal(nfa, budget)?.complement(budget)
}

/// A builder with the states of `nfa`, and the edges of `nfa` with that builder's labels.
fn with_states<'a>(
    nfa: &Nfa,
    budget: &'a Budget,
) -> Limited<(NfaBuilder<'a>, Vec<(StateId, Edge)>)> {
    let mut builder = NfaBuilder::new(nfa.letter_count, budget);
    builder.add_states(nfa.state_count())?;
    let labels: Vec<_> = nfa.labels.iter().map(|set| builder.label(set.clone())).collect();
    budget.admit::<(StateId, Edge)>(nfa.edges.items().len(), Growth::Automaton)?;
    let relabelled = |(source, edge): (StateId, Edge)| {
        (source, Edge { label: edge.label.and_then(|label| labels[label.index()]), ..edge })
    };
    Ok((builder, nfa.all_edges().map(relabelled).collect()))
}

/// Turns every edge round, so paths are kept too.
pub fn reverse(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let (mut builder, edges) = with_states(nfa, budget)?;
    for (source, edge) in edges {
        builder.add_edge(edge.target, edge.label, source)?;
    }
    builder.finish(nfa.accepting_states(), nfa.starts.iter().copied())
}

/// Any letter may be skipped.
pub fn subsequences(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let (mut builder, edges) = with_states(nfa, budget)?;
    for (source, edge) in edges {
        builder.add_edge(source, edge.label, edge.target)?;
        builder.add_edge(source, None, edge.target)?;
    }
    builder.finish_merged(nfa.starts.iter().copied(), nfa.accepting_states())
}

/// Any letter may be put in anywhere.
pub fn supersequences(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let (mut builder, edges) = with_states(nfa, budget)?;
    builder.edges = edges;
    if let any @ Some(_) = builder.label(LetterSet::all(nfa.letter_count)) {
        nfa.states().try_for_each(|state| builder.add_edge(state, any, state))?;
    }
    Ok(builder.finish(nfa.starts.iter().copied(), nfa.accepting_states())?.without_unused_labels())
}

/// All words that come before `word` in dictionary order.
pub fn words_before(word: &[LetterId], letter_count: usize, budget: &Budget) -> Limited<Nfa> {
    let mut builder = NfaBuilder::new(letter_count, budget);
    let first = builder.add_states(word.len() + 1)?;
    let smaller = builder.add_states(1)?;
    builder.add_set_edge(smaller, LetterSet::all(letter_count), smaller)?;
    for (position, &letter) in word.iter().enumerate() {
        let (prefix, label) = (StateId::new(position), builder.letter_label(letter));
        builder.add_edge(prefix, Some(label), StateId::new(position + 1))?;
        builder.add_set_edge(prefix, LetterSet::all(letter.index()), smaller)?;
    }
    let proper_prefixes = (0..word.len()).map(StateId::new);
    builder.finish([first], proper_prefixes.chain([smaller]))?.trimmed(budget)
}

/// The words with a path through a component that has a lettered cycle. Each can be pumped into
/// infinitely many words that have it as a subsequence.
pub fn pumpable(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let components = nfa.components(budget)?;
    let cyclic = nfa.lettered_cycles(&components);
    // State `n + q` is `q` after such a component.
    let (mut builder, edges) = with_states(nfa, budget)?;
    let offset = builder.add_states(nfa.state_count())?;
    let after = |state: StateId| StateId(offset.0 + state.0);
    let enter = |state: StateId| if cyclic[components.of(state)] { after(state) } else { state };
    for (source, edge) in edges {
        builder.add_edge(source, edge.label, enter(edge.target))?;
        builder.add_edge(after(source), edge.label, after(edge.target))?;
    }
    let starts = nfa.starts.iter().map(|&start| enter(start));
    builder.finish(starts, nfa.accepting_states().map(after))?.trimmed(budget)
}
