//! Follows a large chain step by step, in pairs of doubles.
//!
//! One double loses 10^−11 in 100,000 steps. Here a number is a head of 26 bits and a tail, so the
//! product of two heads is exact, and what their sum loses is recovered by Knuth's two-sum. Only the
//! tails are rounded, and they are 2^−25 of the whole. Nothing is fused, so every machine gets the
//! same bits.
//!
//! One thread works out the chance to be in each node half way, and another that to end in a goal from
//! there.

use super::Bounds;
use super::binary::{Binary, Rounding};
use crate::budget::{Budget, Growth, Limited};
use crate::chance::markov::{Phase, ROOT};
use crate::platform::threads::in_parallel;
use crate::support::Rows;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use multiversion::multiversion;

/// So many nodes are summed side by side, which makes loops that the compiler vectorises.
const LANES: usize = 64;
/// A walk starts with 2^`SCALE`, and a value below 2^`FLOOR` becomes 0. No arc has a chance below
/// 2^−`WIDEST`, so no product comes near the end of the exponents.
const SCALE: i32 = 1000;
const FLOOR: i32 = -800;
const WIDEST: usize = 100;
/// A step into a node with d arcs is off by less than (2d + 16) · 2^−`PRECISION` of its result: two
/// additions of tails for each arc, and a few roundings that are in proportion to each term.
const PRECISION: usize = 76;

/// In nanoseconds.
const WORTH_A_THREAD: f64 = 2e6;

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

/// The roundings of some steps along these arcs, in units of 2^−`PRECISION`.
fn roundings<T: Copy>(arcs: &Rows<T>, steps: u64) -> UBig {
    UBig::from(2 * arcs.iter().map(<[_]>::len).max().unwrap_or(0) + 16) * steps
}

/// In nanoseconds, if doubles can give so many bits.
pub(super) fn cost(phases: &[Phase], bits: usize) -> Option<f64> {
    let fits = phases[0].0.totals.iter().all(|total| total.bit_len() <= WIDEST);
    let all: UBig = phases.iter().map(|(chain, steps)| roundings(&chain.arcs, *steps)).sum();
    let cost = |(chain, steps): &Phase| *steps as f64 * (chain.weights.len() + 4 * LANES) as f64;
    (fits && all.bit_len() + bits < PRECISION).then(|| phases.iter().map(cost).sum())
}

/// Some steps, in each of which a node gets a sum over its row.
struct Leg {
    /// The place of each node, and the arcs of each `LANES` places.
    places: Vec<u32>,
    groups: Rows<Arcs>,
    steps: u64,
    roundings: UBig,
}

impl Leg {
    /// Nodes of one degree stand together.
    fn new(rows: &Rows<(u32, Pair)>, steps: u64, budget: &Budget) -> Limited<Leg> {
        let degrees = rows.iter().map(<[_]>::len).zip(0u32..);
        let most = degrees.clone().map(|(degree, _)| degree).max().unwrap_or(0);
        budget.admit::<Arcs>(rows.items().len() / LANES + 2 * most + 1, Growth::Table)?;
        let order = Rows::group(most + 1, degrees, budget, Growth::Table)?;
        let (mut places, mut groups) = (vec![0; rows.len()], Rows::default());
        order.items().iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        for nodes in order.items().chunks(LANES) {
            budget.poll(Growth::Table)?;
            let mut group = vec![NO_ARCS; rows[nodes[nodes.len() - 1] as usize].len()];
            for (lane, &node) in nodes.iter().enumerate() {
                for (arcs, &(other, chance)) in group.iter_mut().zip(&rows[node as usize]) {
                    [arcs.heads[lane], arcs.tails[lane]] = chance;
                    arcs.targets[lane] = places[other as usize];
                }
            }
            groups.push_row(group);
        }
        Ok(Leg { places, groups, steps, roundings: roundings(rows, steps) })
    }

    fn walk(&self, by_node: Vec<Pair>, budget: &Budget) -> Limited<Vec<Pair>> {
        let Leg { places, groups, steps, .. } = self;
        let mut meter = budget.meter(Growth::Table);
        let mut values = vec![[0.0; 2]; (LANES * groups.len()).next_power_of_two()];
        let mut next = values.clone();
        places.iter().zip(by_node).for_each(|(&place, value)| values[place as usize] = value);
        for done in 0..*steps {
            meter.set_progress(done as usize, *steps as usize);
            meter.spend(LANES * groups.items().len())?;
            step(groups, &values, &mut next);
            std::mem::swap(&mut values, &mut next);
        }
        Ok(places.iter().map(|&place| values[place as usize]).collect())
    }
}

/// The legs from the root and those from the goals. The root's takes up to half of the steps, unless
/// nodes with very many arcs into them make it slow or too rough.
fn legs(phases: &[Phase], bits: usize, budget: &Budget) -> Limited<[Vec<Leg>; 2]> {
    let (mut forward, mut backward) = (Vec::new(), Vec::new());
    let half = phases.iter().map(|phase| phase.1).sum::<u64>() / 2;
    let all: UBig = phases.iter().map(|(chain, steps)| roundings(&chain.arcs, *steps)).sum();
    for (chain, steps) in phases {
        budget.admit::<[(u32, Pair); 2]>(chain.weights.len(), Growth::Table)?;
        let (mut exits, mut steps) = (Rows::default(), *steps);
        for (node, total) in chain.totals.iter().enumerate() {
            budget.poll(Growth::Table)?;
            exits.push_row(chain.exits(node).map(|(to, weight)| (to as u32, split(weight, total))));
        }
        if backward.is_empty() {
            let turned =
                exits.pairs().map(|(node, (to, chance))| (to as usize, (node as u32, chance)));
            let entries = Rows::group(chain.len(), turned, budget, Growth::Table)?;
            let ahead = steps.min(half);
            let is_even =
                entries.iter().all(|row| row.len() <= 8 + chain.weights.len() / LANES / 4);
            if is_even && (&all + roundings(&entries, ahead)).bit_len() + bits < PRECISION {
                forward.push(Leg::new(&entries, ahead, budget)?);
                steps -= ahead;
            }
        }
        backward.insert(0, Leg::new(&exits, steps, budget)?);
    }
    Ok([forward, backward])
}

/// There is no answer if the chance is too small.
pub(super) fn chance(phases: &[Phase], bits: usize, budget: &Budget) -> Limited<Option<Bounds>> {
    let (chain, legs) = (&phases[0].0, legs(phases, bits, budget)?);
    let is_long = cost(phases, bits).is_some_and(|cost| cost > WORTH_A_THREAD);
    let halves = in_parallel(if is_long { budget.thread_count() } else { 1 }, 2, |side| {
        let is_start = |node| [node == ROOT, chain.is_goal[node]][side];
        let start = |node| [if is_start(node) { power_of_two(SCALE) } else { 0.0 }, 0.0];
        let values = (0..chain.len()).map(start).collect();
        legs[side].iter().try_fold(values, |values, leg| leg.walk(values, budget))
    })?;
    let product = |(&ahead, &onward)| value(ahead).times(&value(onward), 128, Rounding::Down);
    let terms: Vec<Binary> = halves[0].iter().zip(&halves[1]).map(product).collect();
    let top = terms.iter().map(Binary::top).max().expect("there is a root");
    // At most the floor is cut in each step and node, and those are fewer than 2^72 and 2^32.
    if top < i128::from(FLOOR - SCALE) + 110 + PRECISION as i128 {
        return Ok(None);
    }
    let exponent = top - 128;
    let near: UBig = terms.iter().map(|term| term.in_units(exponent, Rounding::Down)).sum();
    // One rounding more covers the floor and the last sum.
    let all: UBig = legs.iter().flatten().map(|leg| &leg.roundings).sum();
    let slack = (&near * (all + 1u8)) >> (PRECISION - 1);
    let [lower, upper] =
        [&near - &slack, near + slack].map(|mantissa| Binary { mantissa, exponent });
    Ok(Some(Bounds::Between(lower, upper)))
}

/// The chance that a pair stands for, to 98 bits.
fn value([head, tail]: Pair) -> Binary {
    if head == 0.0 {
        return Binary::ZERO;
    }
    let exponent = (head.to_bits() >> 52) as i32 - 1023 - 100;
    let [head, tail] = [head, tail].map(|part| (part * power_of_two(-exponent)) as i128);
    Binary { mantissa: ((head + tail) as u128).into(), exponent: (exponent - SCALE).into() }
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
