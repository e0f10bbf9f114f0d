//! Gives every slot its coordinates.

use super::geometry::{Bead, Point, point, thread};
use super::layers::{Layers, Search};
use super::order::untangle;
use super::scene::Scene;
use crate::budget::{Budget, Growth, Limited, Meter};

const MARGIN: f64 = 16.0;
/// Between two slots of a column, and more where one is a state.
const SLOT_GAP: f64 = 4.0;
const STATE_GAP: f64 = 11.0;
/// Room for arrowheads, on each side of a column of states.
const APRON: f64 = 11.0;
const LEAST_COLUMN_GAP: f64 = 14.0;
/// Columns stand apart by this share of the greatest rise between them.
const GAP_FOR_RISE: f64 = 0.6;
/// A crossing, or an edge that points left, is as bad as so many more slots of edges.
const FLAW_COST: usize = 4;
/// Bounds the rounds times the slots.
const MOST_WORK: usize = 4_000_000;

pub struct Column {
    pub x: f64,
    pub half_width: f64,
}

pub struct Arrangement {
    pub layers: Layers,
    pub columns: Vec<Column>,
    pub size: Point,
}

impl Arrangement {
    pub fn centre(&self, slot: usize) -> Point {
        point(self.column(slot).x, self.layers.slots[slot].y)
    }

    pub fn column(&self, slot: usize) -> &Column {
        &self.columns[self.layers.slots[slot].column]
    }
}

pub fn arrange(scene: &Scene, budget: &Budget) -> Limited<Arrangement> {
    let mut meter = budget.meter(Growth::Output);
    let mut attempt = |search| -> Limited<_> {
        let mut layers = Layers::new(scene, search);
        let links = scene.links.iter().zip(&layers.chains);
        let backward = links.filter(|(link, chain)| chain.slots[0] != link.source).count();
        let flaws = backward + untangle(&mut layers, &mut meter)?;
        Ok((FLAW_COST * flaws + layers.slots.len(), layers))
    };
    let (deep, wide) = (attempt(Search::Deep)?, attempt(Search::Wide)?);
    let mut layers = if deep.0 <= wide.0 { deep.1 } else { wide.1 };
    relax(&mut layers, scene, &mut meter)?;
    let top = layers.slots.iter().map(|slot| slot.y - slot.above).fold(f64::INFINITY, f64::min);
    layers.slots.iter_mut().for_each(|slot| slot.y += MARGIN - top);
    let bottom = layers.slots.iter().map(|slot| slot.y + slot.below).fold(0.0, f64::max);
    let columns = spread(&layers);
    let right = columns.last().map_or(0.0, |last| last.x + last.half_width);
    Ok(Arrangement { layers, columns, size: point(right + MARGIN, bottom + MARGIN) })
}

/// Draws each slot towards its neighbours, a column at a time. The first rounds minimise the
/// squares of the rises, which balances the picture; the later ones their sum, which levels it.
fn relax(layers: &mut Layers, scene: &Scene, meter: &mut Meter) -> Limited<()> {
    let is_state = |slot: usize| slot < scene.discs.len();
    // Short edges and start arrows are the ones to keep level.
    let mut stiffness = vec![1.0; layers.slots.len()];
    let short = layers.chains.iter().filter(|chain| chain.slots.len() == 3);
    short.for_each(|chain| stiffness[chain.label_slot] = 4.0);
    let rounds = (MOST_WORK / layers.slots.len().max(1)).clamp(8, 600);
    for round in 0..rounds {
        let levels = 3 * round >= rounds;
        let count = layers.columns.len();
        for step in 0..count {
            let column = &layers.columns[if round % 2 == 0 { step } else { count - 1 - step }];
            meter.spend(4 * column.len())?;
            let slots = &layers.slots;
            let beads = column.iter().enumerate().map(|(place, &slot)| {
                let (mut weight, y) = (1e-6, slots[slot].y);
                let mut moment = weight * y;
                for &other in slots[slot].neighbours.iter().flatten() {
                    let is_inner = !is_state(slot) && !is_state(other);
                    let pull =
                        if is_inner { 2.0 } else { f64::max(stiffness[slot], stiffness[other]) };
                    let pull =
                        if levels { pull / (1.0 + (slots[other].y - y).abs()) } else { pull };
                    weight += pull;
                    moment += pull * slots[other].y;
                }
                let gap = column[..place].last().map_or(0.0, |&upper| {
                    let states = f64::from(u8::from(is_state(upper)) + u8::from(is_state(slot)));
                    slots[upper].below + SLOT_GAP + states * STATE_GAP + slots[slot].above
                });
                Bead { wish: moment / weight, weight, gap }
            });
            for (y, &slot) in thread(beads).into_iter().zip(column) {
                layers.slots[slot].y = y;
            }
        }
    }
    Ok(())
}

fn spread(layers: &Layers) -> Vec<Column> {
    let mut left = MARGIN - LEAST_COLUMN_GAP;
    let place = |(number, members): (usize, &Vec<usize>)| {
        let slots = || members.iter().map(|&slot| &layers.slots[slot]);
        let widest = slots().map(|slot| slot.half_width).fold(4.0, f64::max);
        let half_width = widest + if number % 2 == 1 { APRON } else { 0.0 };
        let rises = slots().flat_map(|slot| {
            slot.neighbours[0].iter().map(|&other| (layers.slots[other].y - slot.y).abs())
        });
        let x = left + LEAST_COLUMN_GAP.max(GAP_FOR_RISE * rises.fold(0.0, f64::max)) + half_width;
        left = x + half_width;
        Column { x, half_width }
    };
    layers.columns.iter().enumerate().map(place).collect()
}
