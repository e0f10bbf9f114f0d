//! Follows a large chain step by step, in pairs of doubles.
//!
//! One double loses 10^−11 in 100,000 steps. Here a number is a head of 26 bits and a tail, so the
//! product of two heads is exact, and what their sum loses is recovered by Knuth's two-sum. Only the
//! tails are rounded, and they are 2^−25 of the whole. Nothing is fused, so every machine gets the
//! same bits.
//!
//! The walk runs backwards: each node has its chance to end in a goal, which is a sum over its arcs.

use super::Bounds;
use super::binary::{Binary, Rounding};
use crate::budget::{Budget, Growth, Limited};
use crate::chance::markov::{MarkovChain, Phase, ROOT};
use crate::support::Rows;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use multiversion::multiversion;

/// So many nodes are summed side by side, which makes loops that the compiler vectorises.
const LANES: usize = 64;
/// A goal starts with 2^`SCALE`, and a value below 2^`FLOOR` becomes 0. No arc has a chance below
/// 2^−`WIDEST`, so no product comes near the end of the exponents.
const SCALE: i32 = 1000;
const FLOOR: i32 = -800;
const WIDEST: usize = 100;
/// A step into a node with d arcs is off by less than (2d + 16) · 2^−`PRECISION` of its result: two
/// additions of tails for each arc, and a few roundings that are in proportion to each term.
const PRECISION: usize = 76;

/// A head and a tail.
type Pair = [f64; 2];

/// One arc of each node of a group. A node with fewer has arcs of the chance 0.
#[derive(Clone, Copy)]
struct Arcs {
    heads: [f64; LANES],
    tails: [f64; LANES],
    targets: [u32; LANES],
}

const NO_ARCS: Arcs = Arcs { heads: [0.0; LANES], tails: [0.0; LANES], targets: [0; LANES] };

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The roundings of all steps, in units of 2^−`PRECISION`.
fn roundings(phases: &[Phase]) -> UBig {
    let degree = |chain: &MarkovChain| chain.arcs.iter().map(<[_]>::len).max().unwrap_or(0);
    phases.iter().map(|(chain, steps)| UBig::from(2 * degree(chain) + 16) * steps).sum()
}

/// In nanoseconds, if doubles can give so many bits.
pub(super) fn cost(phases: &[Phase], bits: usize) -> Option<f64> {
    let fits = phases[0].0.totals.iter().all(|total| total.bit_len() <= WIDEST);
    let cost = |(chain, steps): &Phase| *steps as f64 * (chain.weights.len() + 4 * LANES) as f64;
    (fits && roundings(phases).bit_len() + bits < PRECISION).then(|| phases.iter().map(cost).sum())
}

/// There is no answer if the chance is too small.
pub(super) fn chance(phases: &[Phase], budget: &Budget) -> Limited<Option<Bounds>> {
    let mut meter = budget.meter(Growth::Table);
    let start = |&is_goal: &bool| [if is_goal { power_of_two(SCALE) } else { 0.0 }, 0.0];
    let mut by_node: Vec<Pair> = phases[0].0.is_goal.iter().map(start).collect();
    for (chain, steps) in phases.iter().rev() {
        let (places, groups) = layout(chain, budget)?;
        let mut values = vec![[0.0; 2]; (LANES * groups.len()).next_power_of_two()];
        let mut next = values.clone();
        places.iter().zip(&by_node).for_each(|(&place, &value)| values[place as usize] = value);
        for done in 0..*steps {
            meter.set_progress(done as usize, *steps as usize);
            meter.spend(LANES * groups.items().len())?;
            step(&groups, &values, &mut next);
            std::mem::swap(&mut values, &mut next);
        }
        by_node = places.iter().map(|&place| values[place as usize]).collect();
    }
    let [head, tail] = by_node[ROOT];
    // What was cut at the floor is at most that much a step, and there are fewer than 2^72 steps.
    if head < power_of_two(FLOOR + 80 + PRECISION as i32) {
        return Ok(None);
    }
    let exponent = (head.to_bits() >> 52) as i32 - 1023 - 100;
    let [head, tail] = [head, tail].map(|part| (part * power_of_two(-exponent)) as i128);
    let near = UBig::from((head + tail) as u128);
    let slack = ((&near * (roundings(phases) + 1u8)) >> (PRECISION - 1)) + 2u8;
    let exponent = i128::from(exponent - SCALE);
    let [lower, upper] =
        [&near - &slack, near + slack].map(|mantissa| Binary { mantissa, exponent });
    Ok(Some(Bounds::Between(lower, upper)))
}

/// The place of each node, and the arcs of each `LANES` places. Nodes of one degree stand together.
fn layout(chain: &MarkovChain, budget: &Budget) -> Limited<(Vec<u32>, Rows<Arcs>)> {
    let degrees = chain.arcs.iter().map(<[_]>::len).zip(0u32..);
    let most = degrees.clone().map(|(degree, _)| degree).max().unwrap_or(0);
    budget.admit::<Arcs>(chain.weights.len() / LANES + most + 1, Growth::Table)?;
    let order = Rows::group(most + 1, degrees, budget, Growth::Table)?;
    let (mut places, mut groups) = (vec![0; chain.len()], Rows::default());
    order.items().iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
    for nodes in order.items().chunks(LANES) {
        budget.poll(Growth::Table)?;
        let mut group = vec![NO_ARCS; chain.arcs[nodes[nodes.len() - 1] as usize].len()];
        for (lane, node) in nodes.iter().map(|&node| node as usize).enumerate() {
            for (arcs, (target, weight)) in group.iter_mut().zip(chain.exits(node)) {
                [arcs.heads[lane], arcs.tails[lane]] = split(weight, &chain.totals[node]);
                arcs.targets[lane] = places[target];
            }
        }
        groups.push_row(group);
    }
    Ok((places, groups))
}

/// The first 26 bits of a fraction, and the next 53.
fn split(above: &UBig, below: &UBig) -> Pair {
    let near = Binary::quotient(above, below, 80, Rounding::Down);
    let unit = near.top() - 79;
    let bits = u128::try_from(near.in_units(unit, Rounding::Down)).expect("there are 79");
    let tail = bits & ((1 << 53) - 1);
    [bits - tail, tail].map(|part| part as f64 * power_of_two(unit as i32))
}

/// The number of values is a power of two, which spares the checks of indices.
#[multiversion(targets("x86_64+avx2"))]
fn step(groups: &Rows<Arcs>, values: &[Pair], next: &mut [Pair]) {
    let (mask, floor) = (values.len() - 1, power_of_two(FLOOR));
    let (values, mut onward) = (&values[..=mask], [[0.0; 2]; LANES]);
    for (group, results) in groups.iter().zip(next.as_chunks_mut::<LANES>().0) {
        let (mut sums, mut tails) = ([0.0; LANES], [0.0; LANES]);
        for arcs in group {
            for lane in 0..LANES {
                onward[lane] = values[arcs.targets[lane] as usize & mask];
            }
            for lane in 0..LANES {
                let [head, tail] = onward[lane];
                let term = arcs.heads[lane] * head;
                let small = arcs.heads[lane] * tail + arcs.tails[lane] * (head + tail);
                let sum = sums[lane] + term;
                let added = sum - sums[lane];
                let lost = (sums[lane] - (sum - added)) + (term - added);
                sums[lane] = sum;
                tails[lane] += small + lost;
            }
        }
        for lane in 0..LANES {
            let whole = sums[lane] + tails[lane];
            let head = f64::from_bits(whole.to_bits() & !((1 << 27) - 1));
            let tail = (sums[lane] - head) + tails[lane];
            let kept = |part| if whole < floor { 0.0 } else { part };
            results[lane] = [kept(head), kept(tail)];
        }
    }
}
