//! Merges the states of a weighted automaton that have the same weights into each block.

use crate::budget::{Limited, Meter};
use crate::counting::costs::MOST_LUMPING_ROUNDS;
use crate::support::{CompactSort, Rows};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WeightedArc {
    pub label: u32,
    pub target: u32,
    pub weight: i64,
}

pub struct Lumped {
    /// For each state. Blocks are numbered in the order of their first states.
    pub blocks: Vec<u32>,
    /// For each block, its first state.
    pub examples: Vec<usize>,
    /// For each block: sorted, with no two for one label and target.
    pub arcs: Rows<WeightedArc>,
    pub arcs_read: usize,
}

/// States of different colours stay apart. Blocks are found by hashing and then checked, and if
/// that fails or takes too many rounds, nothing is merged.
pub fn lump(arcs: &Rows<WeightedArc>, colours: &[u32], meter: &mut Meter) -> Limited<Lumped> {
    let mut hashes: Vec<u64> = colours.iter().map(|&colour| mix(colour.into())).collect();
    let (mut next, mut numbers) = (Vec::new(), FxHashMap::default());
    let (mut blocks, mut block_count, mut arcs_read) = (Vec::new(), 0, 0);
    let size = arcs.items().len() + arcs.len();
    for _ in 0..MOST_LUMPING_ROUNDS {
        numbers.clear();
        blocks.clear();
        for &hash in &hashes {
            let fresh = numbers.len() as u32;
            blocks.push(*numbers.entry(hash).or_insert(fresh));
        }
        if std::mem::replace(&mut block_count, numbers.len()) == block_count
            || block_count == arcs.len()
        {
            break;
        }
        meter.spend(size)?;
        arcs_read += size;
        next.clear();
        next.extend(arcs.iter().zip(&hashes).map(|(arcs, &own)| {
            let share = |arc: &WeightedArc| {
                mix(hashes[arc.target as usize] ^ u64::from(arc.label))
                    .wrapping_mul(arc.weight as u64)
            };
            mix(arcs.iter().map(share).fold(own, u64::wrapping_add))
        }));
        std::mem::swap(&mut hashes, &mut next);
    }
    meter.spend(8 * size)?;
    let apart = || quotient(arcs, colours, (0..arcs.len() as u32).collect());
    let lumped = quotient(arcs, colours, blocks).or_else(apart);
    Ok(Lumped { arcs_read: arcs_read + 8 * size, ..lumped.expect("a state agrees with itself") })
}

/// `None` if two states of a block differ.
fn quotient(arcs: &Rows<WeightedArc>, colours: &[u32], blocks: Vec<u32>) -> Option<Lumped> {
    let (mut merged, mut examples, mut row) = (Rows::default(), Vec::new(), Vec::new());
    for (state, &block) in blocks.iter().enumerate() {
        row.clear();
        row.extend(
            arcs[state]
                .iter()
                .map(|&arc| WeightedArc { target: blocks[arc.target as usize], ..arc }),
        );
        row.compact_sort_by_key(|arc| (arc.label, arc.target));
        row.dedup_by(|arc, kept| {
            let is_parallel = (arc.label, arc.target) == (kept.label, kept.target);
            kept.weight += if is_parallel { arc.weight } else { 0 };
            is_parallel
        });
        row.retain(|arc| arc.weight != 0);
        match examples.get(block as usize) {
            None => {
                examples.push(state);
                merged.push_row(row.iter().copied());
            }
            Some(&example)
                if colours[example] == colours[state] && merged[block as usize] == row => {}
            Some(_) => return None,
        }
    }
    Some(Lumped { blocks, examples, arcs: merged, arcs_read: 0 })
}

#[inline]
pub fn mix(number: u64) -> u64 {
    let product = u128::from(number ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
