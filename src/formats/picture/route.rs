//! The curve of each edge.
//!
//! An edge crosses a column in a straight line inside its own slot, so it meets no state and no
//! label there. It bends, and may cross other edges, only in the empty gaps between columns.

use super::arrange::Arrangement;
use super::geometry::{Bead, Point, point, thread};
use super::layers::{Chain, LABEL_GAP, RISE};
use super::scene::{Link, Scene};
use crate::support::CompactSort;
use rustc_hash::FxHashMap;

/// Between two edges where they leave a state's column.
const PORT_GAP: f64 = 15.0;
/// How far past its state's top or bottom an edge may leave the column.
const OVERSHOOT: f64 = 12.0;
const START_ARROW_LENGTH: f64 = 30.0;

/// The straight part of an edge in one column, in the direction of travel.
pub type Stretch = [Point; 2];

pub struct Route {
    /// From the rim of the source to the rim of the target.
    pub stretches: Vec<Stretch>,
    /// The middle of the label's lower side.
    pub label_foot: Point,
}

pub struct Router<'a> {
    scene: &'a Scene,
    arrangement: &'a Arrangement,
    /// By a state and the slot next to it: where their edge leaves the state's column.
    ports: FxHashMap<(usize, usize), Point>,
}

impl<'a> Router<'a> {
    pub fn new(scene: &'a Scene, arrangement: &'a Arrangement) -> Self {
        let mut ports = FxHashMap::default();
        for (state, disc) in scene.discs.iter().enumerate() {
            let (centre, reach) = (arrangement.centre(state), disc.radius() + OVERSHOOT);
            let half_width = arrangement.column(state).half_width;
            for (side, sign) in arrangement.layers.slots[state].neighbours.iter().zip([-1.0, 1.0]) {
                let mut side: Vec<(usize, Point)> =
                    side.iter().map(|&slot| (slot, aim(arrangement, state, slot))).collect();
                let height = |slot| arrangement.centre(slot).y;
                side.compact_sort_by(|a, b| height(a.0).total_cmp(&height(b.0)));
                let gap = PORT_GAP * half_width / reach;
                let gap = gap.min(2.0 * reach / side.len() as f64);
                let beads = side.iter().enumerate().map(|(place, (_, way))| {
                    // Leave room within reach for the edges above and below this one.
                    let [upper, lower] =
                        [place, side.len() - 1 - place].map(|n| reach - gap * n as f64);
                    let wish = (way.y / way.x * half_width).clamp(-upper, lower);
                    Bead { wish, weight: 1.0, gap }
                });
                for (&(slot, _), y) in side.iter().zip(thread(beads)) {
                    ports.insert((state, slot), centre + point(sign * half_width, y));
                }
            }
        }
        Router { scene, arrangement, ports }
    }

    pub fn start_arrow(&self, start: usize, entry: usize) -> Stretch {
        let [rim, port] = self.spoke(start, entry);
        [rim + (port - rim).unit() * START_ARROW_LENGTH, rim]
    }

    pub fn route(&self, link: &Link, chain: &Chain) -> Route {
        let slots = &chain.slots;
        let last = slots.len() - 1;
        let [rim, port] = self.spoke(slots[last], slots[last - 1]);
        let mut stretches = vec![self.spoke(slots[0], slots[1])];
        let mut label_foot = self.arrangement.centre(chain.label_slot);
        for at in 1..last {
            let (centre, column) =
                (self.arrangement.centre(slots[at]), self.arrangement.column(slots[at]));
            let before = stretches[at - 1][1];
            let after = if at + 1 == last { port } else { self.arrangement.centre(slots[at + 1]) };
            let slope = gentle_slope(centre - before, after - centre);
            let rise = (slope * column.half_width).clamp(-RISE, RISE);
            let half = point(column.half_width, rise);
            stretches.push([centre - half, centre + half]);
            if slots[at] == chain.label_slot {
                label_foot.y -=
                    LABEL_GAP + rise.abs() * link.label.width() / (2.0 * column.half_width);
            }
        }
        stretches.push([port, rim]);
        if slots[0] != link.source {
            stretches.reverse();
            stretches.iter_mut().for_each(|stretch| stretch.reverse());
        }
        Route { stretches, label_foot }
    }

    /// From the rim of a state to the side of its column.
    fn spoke(&self, state: usize, next: usize) -> Stretch {
        let (centre, port) = (self.arrangement.centre(state), self.ports[&(state, next)]);
        [centre + (port - centre).unit() * self.scene.discs[state].radius(), port]
    }
}

/// The way in which an edge leaves a state for the next slot: straight at it if the edge goes on
/// in that direction, and the steeper the more it turns there, so that it bends only once.
fn aim(arrangement: &Arrangement, state: usize, next: usize) -> Point {
    let way = arrangement.centre(next) - arrangement.centre(state);
    let beyond = &arrangement.layers.slots[next].neighbours[usize::from(way.x > 0.0)];
    let onward = beyond.first().map(|&slot| arrangement.centre(slot) - arrangement.centre(next));
    let slope = onward.map_or(0.0, |onward| gentle_slope(way, onward)).abs();
    let (own, other) = (arrangement.column(state).half_width, arrangement.column(next).half_width);
    let gap = way.x.abs() - own - other;
    let rise_after_gap = (slope * other).min(RISE) + (slope * gap / 2.0).min(way.y.abs() / 4.0);
    point(own + gap / 2.0, (way.y.abs() - rise_after_gap).max(0.0).copysign(way.y))
}

/// The harmonic mean of two slopes, or level at a turn, so that a curve never overshoots.
fn gentle_slope(before: Point, after: Point) -> f64 {
    let (first, second) = (before.y / before.x, after.y / after.x);
    if first * second > 0.0 { 2.0 * first * second / (first + second) } else { 0.0 }
}

/// The two control points of the cubic curve that joins one stretch smoothly to the next.
pub fn controls(from: Stretch, to: Stretch) -> [Point; 2] {
    let reach = 0.4 * (to[0].x - from[1].x).abs();
    let onward = |[start, end]: Stretch| (end - start) * (reach / (end.x - start.x).abs());
    [from[1] + onward(from), to[0] - onward(to)]
}
