//! The series of a diagram's leaves, for one number of arches to come.
//!
//! They can be negative, so numbers are in two's complement, and all of one layer have one width.

use crate::automata::{ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::counting::limbs::{add_product, add_products, subtract};
use crate::counting::subalphabets::Diagram;
use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// What the columns of a table have in common.
pub(super) struct Shape {
    pub automaton: Arc<ClassAutomaton>,
    /// No state has more ways to read a letter than 2 to this power.
    pub bits_per_letter: f64,
    /// A word may end with up to this many letters left.
    pub shortfall: u64,
}

impl Shape {
    /// With r letters left and a fan-out f, a count is at most (r + 1)·f^r. What an ending is fed is
    /// at most four times that, and a leaf adds up r + 1 such parts.
    pub fn width(&self, layer: u64) -> usize {
        let letters = layer as f64;
        (letters * self.bits_per_letter + 2.0 * (letters + 1.0).log2() + 5.0) as usize / 64 + 1
    }
}

/// Numbers of one width, side by side.
#[derive(Clone, Default)]
pub(super) struct Numbers {
    width: usize,
    limbs: Vec<u64>,
}

impl Numbers {
    fn zeros(count: usize, width: usize) -> Numbers {
        Numbers { width, limbs: vec![0; count * width] }
    }

    #[inline]
    pub fn get(&self, place: usize) -> &[u64] {
        &self.limbs[place * self.width..][..self.width]
    }

    fn widened(&self, width: usize) -> Cow<'_, Numbers> {
        if width == self.width {
            return Cow::Borrowed(self);
        }
        let mut limbs = Vec::with_capacity(self.limbs.len() / self.width * width);
        for number in self.limbs.chunks(self.width) {
            limbs.extend_from_slice(number);
            let sign = (number[self.width - 1] as i64 >> 63) as u64;
            limbs.extend(std::iter::repeat_n(sign, width - self.width));
        }
        Cow::Owned(Numbers { width, limbs })
    }

    /// The weighted sum, which is a count. So it fits the width, however its parts overflow.
    pub fn sum(&self, weights: &[(u32, i128)]) -> Vec<u64> {
        let mut sums = [vec![0; self.width], vec![0; self.width]];
        for &(place, weight) in weights {
            let (sum, number) = (&mut sums[usize::from(weight < 0)], self.get(place as usize));
            let size = weight.unsigned_abs();
            add_product(sum, number, size as u64);
            if size >> 64 > 0 {
                add_product(&mut sum[1..], &number[..self.width - 1], (size >> 64) as u64);
            }
        }
        let [mut added, taken] = sums;
        subtract(&mut added, &taken);
        added
    }
}

pub(super) struct Column {
    pub diagram: Arc<Diagram>,
    /// The letters left with which a word can be here. Below them every series is zero.
    layers: RangeInclusive<u64>,
    /// G: the counts of each state in the layers of the column below. Empty in the lowest column.
    inputs: Vec<Numbers>,
    /// The first layer, and every `stride` layers from there.
    kept: Vec<Numbers>,
    pub stride: u64,
}

impl Column {
    /// `inputs` is what filling the column below gave.
    pub fn new(
        diagram: Arc<Diagram>,
        layers: RangeInclusive<u64>,
        stride: u64,
        mut inputs: Vec<Numbers>,
    ) -> Column {
        // Both columns have equally many layers, and those of this one start an arch later. The
        // counts below that are zero. Those past the other's last layer cancel in every sum that a
        // word needs, since closing the arch takes letters, so they may be taken for zero too.
        inputs.drain(..inputs.len().min(diagram.letters()));
        Column { diagram, layers, inputs, kept: Vec::new(), stride }
    }

    /// Keeps its layers, and gives the sums with these weights in each.
    pub fn fill(
        &mut self,
        shape: &Shape,
        weights: &[Vec<(u32, i128)>],
        budget: &Budget,
    ) -> Limited<Vec<Numbers>> {
        let mut meter = budget.meter(Growth::Table);
        let mut layer = Numbers::zeros(self.diagram.arcs.len(), 1);
        let (mut previous, mut sums, mut bytes) = (Numbers::default(), Vec::new(), 0);
        let summed: usize = weights.iter().map(Vec::len).sum();
        for (done, number) in (0..).zip(self.layers.clone()) {
            meter.set_progress(done as usize, (self.layers.end() - self.layers.start()) as usize);
            std::mem::swap(&mut layer, &mut previous);
            self.advance(shape, number, &previous, &mut layer, &mut meter)?;
            let limbs = weights.iter().flat_map(|weights| layer.sum(weights)).collect();
            sums.push(Numbers { width: layer.width, limbs });
            bytes += 8 * weights.len() * layer.width;
            if done % self.stride == 0 {
                bytes += size_of_val(&layer.limbs[..]);
                self.kept.push(layer.clone());
            }
            meter.spend_holding(summed * layer.width, || bytes)?;
        }
        Ok(sums)
    }

    /// Some layers up to `top`, and the number of the first. Those that are made again go to `room`,
    /// whose memory is used once more.
    pub fn stretch<'a>(
        &'a self,
        shape: &Shape,
        top: u64,
        room: &'a mut Vec<Numbers>,
        budget: &Budget,
    ) -> Limited<(u64, &'a [Numbers])> {
        let (lowest, mut meter) = (*self.layers.start(), budget.meter(Growth::Table));
        if self.stride == 1 {
            return Ok((lowest, &self.kept));
        }
        let (place, count) =
            ((top - lowest) / self.stride, ((top - lowest) % self.stride) as usize + 1);
        let first = lowest + place * self.stride;
        room.resize_with(room.len().max(count), Numbers::default);
        room[0] = self.kept[place as usize].clone();
        for done in 1..count {
            let (earlier, later) = room.split_at_mut(done);
            self.advance(
                shape,
                first + done as u64,
                &earlier[done - 1],
                &mut later[0],
                &mut meter,
            )?;
        }
        Ok((first, &room[..count]))
    }

    /// Makes `layer` the one of that number, in the memory that it has.
    fn advance(
        &self,
        shape: &Shape,
        number: u64,
        previous: &Numbers,
        layer: &mut Numbers,
        meter: &mut Meter,
    ) -> Limited<()> {
        let (Diagram { arcs, endings, .. }, width) = (&*self.diagram, shape.width(number));
        meter.admit::<u64>(2 * arcs.len() * width)?;
        let (previous, feeds) = (previous.widened(width), self.feeds(shape, number, width));
        layer.width = width;
        layer.limbs.resize(arcs.len() * width, 0);
        for ((sum, arcs), ending) in layer.limbs.chunks_mut(width).zip(arcs.iter()).zip(endings) {
            meter.spend((arcs.len() + 1) * (1 + width / 4))?;
            match ending {
                Some(ending) => sum.copy_from_slice(feeds.get(*ending as usize)),
                None => sum.fill(0),
            }
            for arcs in arcs.chunks(4) {
                let part =
                    |arc: usize| (previous.get(arcs[arc].target as usize), arcs[arc].weight as u64);
                match arcs.len() {
                    1 => add_products::<1>(sum, part),
                    2 => add_products::<2>(sum, part),
                    3 => add_products::<3>(sum, part),
                    _ => add_products::<4>(sum, part),
                }
            }
        }
        Ok(())
    }

    /// What each ending adds in a layer: (I − z·M)·G at its boundary, less the same at its parent.
    /// After the last arch any word may follow, unless it is perfect, and that cancels I − z·M.
    fn feeds(&self, shape: &Shape, number: u64, width: usize) -> Numbers {
        let mut feeds = Numbers::zeros(self.diagram.boundaries.len().max(1), width);
        if self.diagram.boundaries.is_empty() {
            feeds.limbs[0] = u64::from(number <= shape.shortfall);
        }
        let automaton = &shape.automaton;
        let count = |layer: Option<u64>, state: StateId| match (layer, self.layers.start()) {
            (Some(layer), 0) if layer <= shape.shortfall && automaton.accepting[state] => &[1][..],
            (Some(layer), lowest) if layer >= *lowest => self
                .inputs
                .get((layer - lowest) as usize)
                .map_or(&[][..], |it| it.get(state.index())),
            _ => &[],
        };
        let mut taken = vec![0; width];
        for (feed, &(own, parent)) in feeds.limbs.chunks_mut(width).zip(&self.diagram.boundaries) {
            taken.fill(0);
            for (state, is_own) in [(own, true)].into_iter().chain(parent.map(|it| (it, false))) {
                let (plus, minus) = if is_own {
                    (&mut *feed, &mut taken[..])
                } else {
                    (&mut taken[..], &mut *feed)
                };
                add_product(plus, count(Some(number), state), 1);
                for arc in &automaton.arcs[state] {
                    let letters = automaton.classes.size(arc.class) as u64;
                    add_product(minus, count(number.checked_sub(1), arc.target), letters);
                }
            }
            subtract(feed, &taken);
        }
        feeds
    }

    pub fn bytes(&self) -> usize {
        let bytes = |numbers: &Numbers| size_of::<Numbers>() + size_of_val(&numbers.limbs[..]);
        self.kept.iter().chain(&self.inputs).map(bytes).sum()
    }
}
