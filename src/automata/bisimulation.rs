//! Merges the states of an NFA that have the same future, edge for edge.
//!
//! A state's signature is the set of its labels, each with the block that it leads to. Blocks are
//! split by signature until none changes. The smaller part of a split is the one that is renamed,
//! and only its predecessors are looked at again, so a state is renamed at most log n times. An
//! ε-move counts as one more label.

use super::{ClassId, Edge, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{Interner, Partition, Rows};

const GROWTH: Growth = Growth::Automaton;
/// The greatest length up to which the words of states are compared.
const MOST_LEVELS: u64 = 12;

/// The same words, with one state for each block of bisimilar states.
pub(super) fn quotient(nfa: &Nfa, budget: &Budget) -> Limited<Nfa> {
    let blocks = blocks(nfa, budget)?;
    // Numbered as they first occur, so that the states of a word stay side by side in memory.
    let (mut ids, mut examples) = (vec![None; blocks.len()], Vec::new());
    let mut id = |state: StateId| {
        *ids[blocks.block_of(state)].get_or_insert_with(|| {
            examples.push(state);
            StateId::new(examples.len() - 1)
        })
    };
    let ids: Vec<StateId> = nfa.states().map(&mut id).collect();
    let mut builder = NfaBuilder::with_labels_of(nfa, budget);
    builder.add_states(examples.len())?;
    let mut row = Vec::new();
    for &example in &examples {
        row.extend(
            nfa.edges[example].iter().map(|edge| Edge { target: ids[edge.target], ..*edge }),
        );
        row.sort_unstable();
        row.dedup();
        row.drain(..)
            .try_for_each(|edge| builder.add_edge(ids[example], edge.label, edge.target))?;
    }
    let starts = nfa.starts.iter().map(|&start| ids[start]);
    builder.finish(starts, nfa.accepting_states().map(|state| ids[state]))
}

/// For r = 0, 1 and so on, below `depth`, an example for each state that has the same words of at
/// most r letters. It ends once few states are alike. The NFA has no ε-moves.
pub(super) fn examples_by_depth(
    nfa: &Nfa,
    label_classes: &Rows<ClassId>,
    depth: u64,
    budget: &Budget,
) -> Limited<Vec<Vec<StateId>>> {
    let (mut meter, distances) = (budget.meter(GROWTH), nfa.distances(budget)?);
    let (mut levels, mut signature) = (Vec::<Vec<StateId>>::new(), Vec::new());
    for letters in 0..depth.min(MOST_LEVELS) as u32 {
        let (mut signatures, mut firsts, mut examples) =
            (Interner::default(), Vec::new(), Vec::new());
        for state in nfa.states() {
            signature.clear();
            signature.extend(nfa.accepting[state].then_some(u64::MAX));
            for edge in nfa.edges[state].iter().filter(|edge| distances[edge.target] < letters) {
                let target = u64::from(levels[letters as usize - 1][edge.target].0);
                let classes = edge.label.map_or(&[][..], |label| &label_classes[label.index()]);
                signature.extend(classes.iter().map(|class| u64::from(class.0) << 32 | target));
            }
            signature.sort_unstable();
            signature.dedup();
            let block = signatures.intern(&signature)?;
            firsts.extend((block == firsts.len()).then_some(state));
            examples.push(firsts[block]);
            meter.spend_holding(8 + 4 * signature.len(), || signatures.bytes())?;
        }
        levels.push(examples);
        if 10 * firsts.len() > 9 * nfa.state_count() {
            break;
        }
    }
    Ok(levels)
}

fn blocks(nfa: &Nfa, budget: &Budget) -> Limited<Partition> {
    let mut meter = budget.meter(GROWTH);
    let sources = nfa.edges.predecessors(|edge| edge.target.index(), budget, GROWTH)?;
    let by_acceptance = nfa.accepting.iter().map(|&accepts| usize::from(accepts)).zip(0..);
    let mut blocks =
        Partition::new(&Rows::group(2, by_acceptance, budget, GROWTH)?, budget, GROWTH)?;
    let mut stale: Vec<u32> = (0..nfa.state_count() as u32).collect();
    let mut is_stale = vec![true; nfa.state_count()];
    let (mut signature, mut signed) = (Vec::new(), Vec::new());
    while !stale.is_empty() {
        let mut signatures = Interner::default();
        for state in stale.drain(..) {
            is_stale[state as usize] = false;
            if blocks.members(blocks.block_of(state as usize)).len() == 1 {
                continue;
            }
            let step = |edge: &Edge| {
                let label = edge.label.map_or(0, |label| label.index() + 1);
                (label as u64) << 32 | blocks.block_of(edge.target) as u64
            };
            signature.clear();
            signature.extend(nfa.edges[state as usize].iter().map(step));
            signature.sort_unstable();
            signature.dedup();
            signed.push((signatures.intern(&signature)? as u32, state));
            meter.spend_holding(8 + signature.len(), || signatures.bytes() + sources.bytes())?;
        }
        let known = blocks.len();
        signed.sort_unstable_by_key(|&(signature, _)| signature);
        for alike in signed.chunk_by(|a, b| a.0 == b.0) {
            alike.iter().for_each(|&(_, state)| blocks.mark(state));
            blocks.split();
        }
        signed.clear();
        for &renamed in (known..blocks.len()).flat_map(|block| blocks.members(block)) {
            let sources = sources[renamed as usize].iter().copied();
            stale.extend(sources.filter(|&s| !std::mem::replace(&mut is_stale[s as usize], true)));
        }
    }
    Ok(blocks)
}
