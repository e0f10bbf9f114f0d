//! Points of the plane, in pixels, with y growing downward.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// Of a point that is not the origin.
    pub fn unit(self) -> Point {
        self * self.length().recip()
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// Something on a line that wants to be at `wish`, and cares as much as `weight`.
pub struct Bead {
    pub wish: f64,
    pub weight: f64,
    /// The least distance from the bead before.
    pub gap: f64,
}

/// The places nearest to the wishes, in least squares, that keep the order and the gaps. Beads
/// that press on each other are pooled and move as one, so the time is linear.
pub fn thread(beads: impl Iterator<Item = Bead>) -> Vec<f64> {
    struct Pool {
        moment: f64,
        weight: f64,
        first: usize,
    }
    let (mut pools, mut places, mut offset) = (Vec::<Pool>::new(), Vec::new(), 0.0);
    for Bead { wish, weight, gap } in beads {
        offset += gap;
        let mut pool = Pool { moment: (wish - offset) * weight, weight, first: places.len() };
        places.push(offset);
        while let Some(last) =
            pools.pop_if(|last| last.moment / last.weight > pool.moment / pool.weight)
        {
            pool = Pool {
                moment: last.moment + pool.moment,
                weight: last.weight + pool.weight,
                ..last
            };
        }
        pools.push(pool);
    }
    let mut end = places.len();
    for pool in pools.iter().rev() {
        places[pool.first..end].iter_mut().for_each(|place| *place += pool.moment / pool.weight);
        end = pool.first;
    }
    places
}
