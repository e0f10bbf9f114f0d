//! The weight of all ways to end a word, and walks that are steered by it.
//!
//! The arcs of a node share out the interval from 0 to 1 by their weights, and a random point picks
//! one. Exact weights would grow with the length. But 64 bits of the point and 53 of the weights
//! nearly always tell which share it is in. If they do not, both get more bits, so the arc is always
//! the one that exact numbers would give.

use super::spelling::Draft;
use crate::automata::{LetterId, LetterSet};
use crate::budget::{Budget, Cap, Growth, Held, Limited};
use crate::chance::bounds::{Binary, Matrix, Multiplier, Rounding};
use crate::chance::markov::{MarkovChain, ROOT, Spellings, Unreduced};
use crate::counting::{Lengths, NoWord};
use dashu_int::UBig;
use num_bigint::BigUint;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::Rng;
use std::ops::Range;

/// A longer table keeps only some layers, and works out those between them for each batch of words.
const MOST_CELLS: u64 = if cfg!(test) { 1 << 6 } else { 1 << 23 };
/// The least distance from the end of a share at which doubles decide. The unit tests must meet the
/// other case too.
const LEAST_MARGIN: f64 = if cfg!(test) { 0.02 } else { 0.0 };

/// A number from 1 to 2^64 times a power of 2^64, or 0.
type Leading = (f64, i64);

/// Layer t has, for each node, the weight of the ways on from there after t steps.
pub(super) struct Table {
    /// A goal has a last arc to one more node, `end`, in which every walk finishes.
    chain: MarkovChain,
    end: usize,
    /// Where the arcs of each node begin among those that have letters.
    lettered: Vec<usize>,
    spellings: Spellings,
    arch_size: usize,
    /// The first step that may go to `end`.
    first_stop: u64,
    horizon: Horizon,
    chances: Vec<Leading>,
    /// The last layer of each block of `block_size` steps, and the layers of one block.
    checkpoints: Vec<Matrix>,
    block_size: u64,
    block: Option<(usize, Vec<Leading>)>,
    /// How far off an entry may be, relative to its size.
    error: f64,
    _held: Held,
}

enum Horizon {
    /// No walk takes more steps than these.
    Steps(u64),
    /// All layers are this one.
    Endless(Vec<Unreduced>),
}

struct Walker {
    generator: ChaCha20Rng,
    node: usize,
    draft: Draft,
}

impl Table {
    pub fn new(
        chain: MarkovChain,
        spellings: Spellings,
        lengths: Lengths,
        required: &LetterSet,
        budget: &Budget,
    ) -> Limited<Result<Table, NoWord>> {
        const NO_WORD: NoWord = NoWord::PastEnd(BigUint::ZERO);
        let longest = chain.longest(&chain.live(budget)?, budget)?;
        let (first, last) = match lengths {
            Lengths::Between(first, last) => (first, Some(last.min(longest.unwrap_or(last)))),
            Lengths::Any => (0, longest),
        };
        let (horizon, steps) = match last {
            Some(last) if last < first => return Ok(Err(NO_WORD)),
            Some(last) => (Horizon::Steps(Cap::WordLength.check(last)? + 2), last + 2),
            None if let Some(visits) = chain.visits(budget)? => (Horizon::Endless(visits), 1),
            None => return Ok(Err(NoWord::Infinite)),
        };
        let (end, lettered) =
            (chain.len(), (0..=chain.len()).map(|node| chain.arcs.items_in(0..node).len()));
        let (lettered, chain) = (lettered.collect(), chain.summed());
        Cap::Steps.check(steps.saturating_mul(8 * chain.weights.len() as u64))?;
        let block_size = (MOST_CELLS / chain.len() as u64).max(steps.isqrt()).min(steps);
        let cells =
            (block_size + 2 * steps.div_ceil(block_size)).saturating_mul(chain.len() as u64);
        let bytes = usize::try_from(cells.saturating_mul(16)).unwrap_or(usize::MAX);
        budget.admit::<u8>(bytes, Growth::Table)?;
        let _held =
            budget.hold(bytes + chain.bytes() + size_of_val(&spellings.all[..]), Growth::Table)?;
        let arcs = Matrix::of(&chain, chain.len(), 2, budget)?;
        let mut table = Table {
            chances: (0..arcs.entry_count()).map(|arc| arcs.leading(arc)).collect(),
            // A layer adds 3 roundings of 2^−64, and going over to doubles a few of 2^−53.
            error: (steps as f64 / 256.0 + 16.0) * f64::EPSILON,
            first_stop: first + 1,
            arch_size: required.len(),
            checkpoints: Vec::new(),
            block: None,
            chain,
            end,
            lettered,
            spellings,
            horizon,
            block_size,
            _held,
        };
        let (mut checkpoints, mut block) = (Vec::new(), Vec::new());
        let first_layer =
            table.descend(table.last_layer(2), 0..steps, budget, &mut |step, layer| {
                if step + 1 == steps || (step + 1) % block_size == 0 {
                    checkpoints.push(layer.clone());
                }
                if step < block_size {
                    table.spread(layer, step, &mut block);
                }
            })?;
        checkpoints.reverse();
        let has_word = first_layer.columns.items().contains(&(ROOT as u32));
        (table.checkpoints, table.block) = (checkpoints, Some((0, block)));
        Ok(if has_word { Ok(table) } else { Err(NO_WORD) })
    }

    pub fn summary(&self) -> String {
        self.chain.summary()
    }

    /// How many words are best made at once.
    pub fn batch_size(&self) -> u64 {
        match self.horizon {
            Horizon::Steps(steps) if steps > self.block_size => {
                ((1 << 24) / steps).clamp(1, 1 << 16)
            }
            Horizon::Steps(steps) => ((1 << 14) / steps).max(1),
            Horizon::Endless(_) => 1,
        }
    }

    fn last_layer(&self, width: usize) -> Matrix {
        let others = if let Horizon::Endless(visits) = &self.horizon { &visits[..] } else { &[] };
        let others = others.iter().enumerate().map(|(at, it)| (at, &it.numerator, &it.denominator));
        Matrix::vector(&mut others.chain([(self.end, &UBig::ONE, &UBig::ONE)]), width)
    }

    /// From the layer after some steps to that before them. Each step is shown the layer after it.
    fn descend(
        &self,
        mut layer: Matrix,
        steps: Range<u64>,
        budget: &Budget,
        visit: &mut dyn FnMut(u64, &Matrix),
    ) -> Limited<Matrix> {
        let (size, width) = (self.chain.len(), Matrix::limbs_for(layer.precision()));
        let entries = Matrix::of(&self.chain, size, width, budget)?.transposed(budget)?;
        let mut multiplier = Multiplier::new(size, width, budget)?;
        let mut meter = budget.meter(Growth::Table);
        for step in steps.rev() {
            if step < self.first_stop && matches!(self.horizon, Horizon::Steps(_)) {
                layer = layer.filtered(&|node| node != self.end);
            }
            visit(step, &layer);
            layer = multiplier.product(&layer, &entries, &mut meter)?;
        }
        Ok(layer)
    }

    /// Writes the layer after a step of a block into it. The last comes first.
    fn spread(&self, layer: &Matrix, step: u64, block: &mut Vec<Leading>) {
        let start = step as usize * self.chain.len();
        block.resize(block.len().max(start + self.chain.len()), (0.0, 0));
        for (entry, &node) in layer.columns.items().iter().enumerate() {
            block[start + node as usize] = layer.leading(entry);
        }
    }

    /// The words of some attempts, which go through each block together.
    pub fn words(
        &mut self,
        generator: &ChaCha20Rng,
        attempts: Range<u64>,
        budget: &Budget,
    ) -> Limited<Vec<Vec<LetterId>>> {
        let walker = |attempt| {
            let mut generator = generator.clone();
            generator.set_stream(attempt);
            Walker { generator, node: ROOT, draft: Draft::default() }
        };
        let mut walkers: Vec<Walker> = attempts.map(walker).collect();
        let (mut meter, mut shares, mut letters) = (budget.meter(Growth::Output), Vec::new(), 0);
        for number in 0..self.checkpoints.len() {
            let first = number as u64 * self.block_size;
            let (steps, stride) = match self.horizon {
                Horizon::Steps(all) => (first..all.min(first + self.block_size), self.chain.len()),
                Horizon::Endless(_) => (0..u64::MAX, 0),
            };
            self.block.take_if(|block| block.0 != number);
            if self.block.is_none() {
                let (mut block, last) = (Vec::new(), self.checkpoints[number].clone());
                let spread =
                    &mut |step, layer: &Matrix| self.spread(layer, step - first, &mut block);
                self.descend(last, steps.clone(), budget, spread)?;
                self.block = Some((number, block));
            }
            let (_, block) = self.block.as_ref().expect("it has just been filled");
            for walker in &mut walkers {
                for step in steps.clone() {
                    if walker.node == self.end {
                        break;
                    }
                    letters += 1;
                    meter.spend_holding(16 + self.chain.arcs[walker.node].len(), || 8 * letters)?;
                    let layer = &block[(step - first) as usize * stride..];
                    self.take_step(walker, step, layer, &mut shares, budget)?;
                }
            }
        }
        Ok(walkers.into_iter().map(|walker| walker.draft.letters).collect())
    }

    fn take_step(
        &self,
        walker: &mut Walker,
        step: u64,
        layer: &[Leading],
        shares: &mut Vec<Leading>,
        budget: &Budget,
    ) -> Limited<()> {
        let (node, span) = (walker.node, self.chain.arcs.span(walker.node));
        let targets = &self.chain.arcs[node];
        shares.clear();
        shares.extend(targets.iter().zip(&self.chances[span.clone()]).map(|(&target, chance)| {
            let onward = layer[target as usize];
            (chance.0 * onward.0, if onward.0 > 0.0 { chance.1 + onward.1 } else { i64::MIN / 2 })
        }));
        let point = walker.generator.next_u64();
        let place = match pick(shares, point, self.error) {
            Some(place) => place,
            None => self.pick_slowly(walker, step, point, budget)?,
        };
        walker.node = targets[place] as usize;
        if node != ROOT && walker.node != self.end {
            let arc = (self.lettered[node] + place, &self.chain.weights[span.start + place]);
            walker.draft.extend(&self.spellings, arc, self.arch_size, &mut walker.generator);
            Cap::WordLength.check(walker.draft.letters.len())?;
        }
        Ok(())
    }

    /// The further bits of the point come from another stream, so that no other draw depends on
    /// whether they were needed.
    #[cold]
    fn pick_slowly(
        &self,
        walker: &Walker,
        step: u64,
        point: u64,
        budget: &Budget,
    ) -> Limited<usize> {
        let mut further = walker.generator.clone();
        further.set_stream(!walker.generator.get_stream());
        further.set_word_pos(u128::from(step) << 32);
        let (mut point, mut bits) = (UBig::from(point), 64);
        loop {
            (0..bits / 64).for_each(|_| point = (&point << 64) + further.next_u64());
            bits *= 2;
            let mut layer = self.last_layer(Matrix::limbs_for(bits));
            if let Horizon::Steps(steps) = self.horizon {
                layer = self.descend(layer, step + 1..steps, budget, &mut |_, _| {})?;
            }
            let share = |(target, weight): (usize, &UBig)| {
                let entry = layer.columns.items().iter().position(|&node| node as usize == target);
                let entry = entry.filter(|_| target != self.end || step >= self.first_stop);
                let onward = entry.map_or(Binary::ZERO, |entry| layer.entry(entry));
                Binary { mantissa: onward.mantissa * weight, ..onward }
            };
            let shares: Vec<Binary> = self.chain.exits(walker.node).map(share).collect();
            let unit = shares.iter().map(Binary::top).max().expect("it has an arc") - bits as i128;
            let shares = Vec::from_iter(shares.iter().map(|it| it.in_units(unit, Rounding::Down)));
            let total: UBig = shares.iter().sum();
            // In these units each share is too low by less than 1, and by 2 for each rounding.
            let margin = (&layer.roundings + 1u8) * (8 * shares.len());
            let (scaled, mut start) = ((total * &point) >> bits, UBig::ZERO);
            for (place, share) in shares.into_iter().enumerate() {
                let end = &start + share;
                if start + &margin < scaled && &scaled + &margin < end {
                    return Ok(place);
                }
                start = end;
            }
        }
    }
}

/// The share that `point` / 2^64 is in, unless that is too close to call.
fn pick(shares: &mut [Leading], point: u64, error: f64) -> Option<usize> {
    const LIMB: f64 = (1u128 << 64) as f64;
    const SCALES: [f64; 4] = [1.0, 1.0 / LIMB, 1.0 / LIMB / LIMB, 1.0 / LIMB / LIMB / LIMB];
    let top = shares.iter().map(|share| share.1).max()?;
    let mut total = 0.0;
    for (share, exponent) in shares.iter_mut() {
        total +=
            *share * SCALES[(top - *exponent).min(3) as usize] * f64::from(top - *exponent < 4);
        *share = total;
    }
    let margin = total * (4.0 * (error + shares.len() as f64 * f64::EPSILON) + LEAST_MARGIN);
    let point = total * (point as f64 / LIMB);
    let place = shares.iter().position(|share| point - margin < share.0)?;
    (point > margin && point + margin < shares[place].0).then_some(place)
}
