//! Minimisation: by hashing when short words tell the states apart, and else by `hopcroft`.
//!
//! Hopcroft's method misses the cache at nearly every step. Rounds of hashing read the arcs in
//! order, and what they find is checked, so that a collision costs time and nothing else.

use super::{ClassArc, ClassAutomaton, StateId, hopcroft};
use crate::budget::{Budget, Growth, Limited};
use crate::support::Rows;

const GROWTH: Growth = Growth::DfaStates;

/// For each state, a number below the count of states that it shares with the equivalent ones.
pub(super) type Blocks = Vec<u32>;

/// The minimal form of a trimmed DFA, numbered breadth first.
pub(super) fn minimise(dfa: ClassAutomaton, budget: &Budget) -> Limited<ClassAutomaton> {
    let blocks = match by_hashing(&dfa, budget)? {
        Some(blocks) => blocks,
        None => hopcroft::blocks(&dfa, budget)?,
    };
    quotient(dfa, &blocks, budget)
}

/// After r rounds a state's hash stands for its words of at most r letters. Equivalent states never
/// differ, so blocks of equal hashes whose arcs lead to the same blocks are the right ones.
pub(super) fn by_hashing(dfa: &ClassAutomaton, budget: &Budget) -> Limited<Option<Blocks>> {
    let mut meter = budget.meter(GROWTH);
    let count = dfa.state_count();
    let mut hashes = budget.filled(0u64, count, GROWTH)?;
    let mut next = budget.filled(0u64, count, GROWTH)?;
    let mut known_blocks = 1;
    loop {
        for _ in 0..count.ilog2() + 3 {
            for ((hash, arcs), &accepts) in next.iter_mut().zip(dfa.arcs.iter()).zip(&dfa.accepting)
            {
                let step = |hash, arc: &ClassArc| mix(hash, hashes[arc.target], arc.class.0);
                *hash = arcs.iter().fold(u64::from(accepts), step);
            }
            meter.spend(dfa.arcs.items().len() + count)?;
            std::mem::swap(&mut hashes, &mut next);
            if hashes == next {
                break;
            }
        }
        let (blocks, block_count) = group(&hashes, budget)?;
        if block_count == count || is_stable(dfa, &blocks) {
            return Ok(Some(blocks));
        }
        // Going on only while the blocks multiply bounds the rounds by the square of a logarithm.
        if block_count < 64 * known_blocks {
            return Ok(None);
        }
        known_blocks = block_count;
    }
}

#[inline]
fn mix(hash: u64, target: u64, class: u32) -> u64 {
    let sum = hash.rotate_left(23) ^ target.wrapping_add(u64::from(class) << 8 | 2);
    let product = u128::from(sum) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// Names each block after one of its states, and counts the blocks.
fn group(hashes: &[u64], budget: &Budget) -> Limited<(Blocks, usize)> {
    let mut meter = budget.meter(GROWTH);
    // Buckets first, so that no one sort is too long to interrupt.
    let bucket = |(&hash, state): (&u64, u32)| ((hash >> 56) as usize, (hash, state));
    let mut buckets = Rows::group(256, hashes.iter().zip(0..).map(bucket), budget, GROWTH)?;
    let (mut blocks, mut count) = (budget.filled(0, hashes.len(), GROWTH)?, 0);
    for bucket in 0..buckets.len() {
        let span = buckets.span(bucket);
        let states = &mut buckets.items_mut()[span];
        meter.spend(8 * states.len())?;
        states.sort_unstable_by_key(|&(hash, _)| hash);
        for block in states.chunk_by(|a, b| a.0 == b.0) {
            block.iter().for_each(|&(_, state)| blocks[state as usize] = block[0].1);
            count += 1;
        }
    }
    Ok((blocks, count))
}

fn is_stable(dfa: &ClassAutomaton, blocks: &Blocks) -> bool {
    let row = |state: usize| dfa.arcs[state].iter().map(|arc| (arc.class, blocks[arc.target]));
    blocks.iter().map(|&block| block as usize).enumerate().all(|(state, example)| {
        state == example
            || dfa.accepting[state] == dfa.accepting[example] && row(state).eq(row(example))
    })
}

fn quotient(dfa: ClassAutomaton, blocks: &Blocks, budget: &Budget) -> Limited<ClassAutomaton> {
    let mut meter = budget.meter(GROWTH);
    let mut ids: Vec<Option<StateId>> = budget.filled(None, blocks.len(), GROWTH)?;
    ids[blocks[ClassAutomaton::START] as usize] = Some(ClassAutomaton::START);
    let mut examples = vec![ClassAutomaton::START];
    let (mut arcs, mut accepting) = (Rows::default(), Vec::new());
    while let Some(&example) = examples.get(accepting.len()) {
        meter.spend(dfa.arcs[example].len() + 1)?;
        accepting.push(dfa.accepting[example]);
        for arc in &dfa.arcs[example] {
            let target = *ids[blocks[arc.target] as usize].get_or_insert_with(|| {
                examples.push(arc.target);
                StateId::new(examples.len() - 1)
            });
            arcs.push(ClassArc { target, ..*arc });
        }
        arcs.end_row();
    }
    Ok(ClassAutomaton { classes: dfa.classes, arcs, accepting })
}
