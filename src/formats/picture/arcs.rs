//! The plain look of a paper: states in rows, and each edge one straight line or one bend.
//!
//! Each edge in turn takes the shape that gets least in the way of the others, for a few rounds.
//! The curves and the places of labels are those that TikZ gives to `bend left`, `loop` and `auto`.

use super::arrange::Arrangement;
use super::caption::Caption;
use super::geometry::{Point, point};
use super::scene::Scene;
use crate::budget::{Budget, Growth, Limited};

/// The time is in their square, and a picture with more has no such look anyway.
const MOST_EDGES: usize = 60;
const ROUNDS: usize = 3;
const SEGMENTS: usize = 16;
const BENDS: [i32; 13] = [0, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60, 75, -75];
/// In percent of the way.
const LABEL_PLACES: [u8; 3] = [50, 30, 70];
/// From the ends of a loop to its control points.
pub const LOOP_REACH: f64 = 32.0;
const START_ARROW: f64 = 22.0;
/// States that the layout puts so near in height share a row.
const ROW_TOLERANCE: f64 = 24.0;
const LEAST_EDGE: f64 = 48.0;
/// TikZ overflows on a bend of more than 36 cm, and this is 30 cm.
const LONGEST_BEND: f64 = 1200.0;

/// What a flaw costs, where a degree of bend costs 1. A picture with a clash cannot be read.
const CLASH: f64 = 10_000.0;
const CROSSING: f64 = 60.0;
const GRAZE: f64 = 25.0;

#[derive(Clone, Copy)]
pub enum Shape {
    /// To the left, in degrees. The label is on that side unless it is swapped.
    Bend {
        degrees: i32,
        label_place: u8,
        is_swapped: bool,
    },
    Loop(&'static str),
}

pub struct Arc<'s> {
    pub source: usize,
    pub target: usize,
    pub label: &'s Caption,
    pub shape: Shape,
    curve: [Point; SEGMENTS + 1],
    label_centre: Point,
}

pub struct Drawing<'s> {
    pub centres: Vec<Point>,
    pub arcs: Vec<Arc<'s>>,
    scene: &'s Scene,
}

impl<'s> Drawing<'s> {
    /// None if some edge or label would run into a state or a label.
    pub fn of(scene: &'s Scene, layout: &Arrangement, budget: &Budget) -> Limited<Option<Self>> {
        let loops = scene.discs.iter().enumerate();
        let loops = loops.filter_map(|(state, disc)| Some((state, state, disc.own_loop.as_ref()?)));
        let links = scene.links.iter().map(|link| (link.source, link.target, &link.label));
        let edges = Vec::from_iter(links.chain(loops));
        if edges.len() > MOST_EDGES {
            return Ok(None);
        }
        let mut drawing = Drawing { centres: in_rows(scene, layout), arcs: Vec::new(), scene };
        let mut worst = 0.0;
        for round in 0..ROUNDS {
            worst = 0.0;
            for &(source, target, label) in &edges {
                budget.poll(Growth::Output)?;
                // The arcs are a queue, so after the first round this edge's old one is in front.
                drawing.arcs.drain(..usize::from(round > 0));
                let (cost, arc) = drawing.best(source, target, label);
                worst = cost.max(worst);
                drawing.arcs.push(arc);
            }
        }
        Ok((worst < CLASH).then_some(drawing))
    }

    fn best(&self, source: usize, target: usize, label: &'s Caption) -> (f64, Arc<'s>) {
        let mut best: Option<(f64, Arc)> = None;
        let mut offer = |cost: f64, curve, shape, label_centre| {
            let arc = Arc { source, target, label, shape, curve, label_centre };
            let cost = cost + self.cost_of_label(&arc);
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, arc));
            }
        };
        let [(from, own), (to, other)] =
            [source, target].map(|state| (self.centres[state], self.scene.discs[state].radius()));
        if source == target {
            let sides = [
                ("above", 0.0, -1.0),
                ("below", 0.0, 1.0),
                ("right", 1.0, 0.0),
                ("left", -1.0, 0.0),
            ];
            for (rank, (side, x, y)) in (0..).zip(sides) {
                let [out, back] = [15, -15].map(|degrees| turned(point(x, y), degrees));
                let curve =
                    cubic(from + out * own, out * LOOP_REACH, back * LOOP_REACH, from + back * own);
                let cost = 10.0 * f64::from(rank) + self.cost_of_curve(&curve, source, target);
                offer(
                    cost,
                    curve,
                    Shape::Loop(side),
                    beside(curve[SEGMENTS / 2], point(x, y), label),
                );
            }
            return best.expect("a loop has a side");
        }
        let has_reverse = self.scene.links_from(target).iter().any(|back| back.target == source);
        let way = (to - from).unit();
        let can_bend = (to - from).length() <= LONGEST_BEND;
        for degrees in BENDS.into_iter().filter(|&degrees| can_bend || degrees == 0) {
            let (out, back) = (turned(way, degrees), turned(way * -1.0, -degrees));
            let (start, end) = (from + out * own, to + back * other);
            let reach = 0.3915 * (end - start).length();
            let curve = cubic(start, out * reach, back * reach, end);
            // The two edges of a pair look best with the same bend.
            let oddity = if has_reverse && degrees <= 0 { 40.0 } else { 0.0 };
            let cost =
                f64::from(degrees.abs()) + oddity + self.cost_of_curve(&curve, source, target);
            let is_left_outer = if degrees == 0 { way.x >= 0.0 } else { degrees > 0 };
            for (label_place, is_swapped) in
                LABEL_PLACES.into_iter().flat_map(|at| [(at, false), (at, true)])
            {
                let at = (usize::from(label_place) * SEGMENTS + 50) / 100;
                let normal = turned(
                    (curve[at + 1] - curve[at - 1]).unit(),
                    if is_swapped { -90 } else { 90 },
                );
                let oddity = if label_place == 50 { 0.0 } else { 12.0 }
                    + if is_swapped == is_left_outer { 8.0 } else { 0.0 };
                let shape = Shape::Bend { degrees, label_place, is_swapped };
                offer(cost + oddity, curve, shape, beside(curve[at], normal, label));
            }
        }
        best.expect("an edge has a bend")
    }

    fn cost_of_curve(&self, curve: &[Point], source: usize, target: usize) -> f64 {
        let mut cost = 0.0;
        for (state, (disc, &centre)) in self.scene.discs.iter().zip(&self.centres).enumerate() {
            if state != source && state != target {
                cost += nearness(distance(centre, curve) - disc.radius(), 3.0, 10.0);
            }
        }
        let arrows = Vec::from_iter(self.start_arrows());
        for other in arrows.iter().map(|it| &it[..]).chain(self.arcs.iter().map(|it| &it.curve[..]))
        {
            let crosses = |own: &&[Point]| other.windows(2).any(|it| are_crossed(own, it));
            cost += CROSSING * curve.windows(2).filter(crosses).count() as f64;
            cost += GRAZE * curve.iter().filter(|&&at| distance(at, other) < 5.0).count() as f64;
        }
        cost + self.arcs.iter().map(|other| nearness(other.gap_to(curve), 0.0, 4.0)).sum::<f64>()
    }

    fn cost_of_label(&self, arc: &Arc) -> f64 {
        let states = self.scene.discs.iter().zip(&self.centres);
        let of_states =
            states.map(|(disc, &centre)| arc.gap(centre, Point::default()) - disc.radius());
        let of_arrows = self.start_arrows().map(|arrow| arc.gap_to(&arrow));
        let of_arcs = self.arcs.iter().flat_map(|other| {
            [arc.gap_to(&other.curve), arc.gap(other.label_centre, half_size(other.label))]
        });
        of_states.chain(of_arrows).chain(of_arcs).map(|gap| nearness(gap, 0.0, 4.0)).sum()
    }

    fn start_arrows(&self) -> impl Iterator<Item = [Point; 2]> {
        self.scene.starts.iter().map(|&start| {
            let tip = self.centres[start] - point(self.scene.discs[start].radius(), 0.0);
            [tip - point(START_ARROW, 0.0), tip]
        })
    }
}

impl Arc<'_> {
    /// From the label to a box. It is 0 if they meet.
    fn gap(&self, centre: Point, half: Point) -> f64 {
        let (offset, reach) = (centre - self.label_centre, half + half_size(self.label));
        point((offset.x.abs() - reach.x).max(0.0), (offset.y.abs() - reach.y).max(0.0)).length()
    }

    /// From the label to a line.
    fn gap_to(&self, line: &[Point]) -> f64 {
        let nearest = line.windows(2).map(|segment| foot(self.label_centre, segment));
        nearest.map(|at| self.gap(at, Point::default())).fold(f64::INFINITY, f64::min)
    }
}

/// The layout's columns, drawn together, and its heights, levelled.
fn in_rows(scene: &Scene, layout: &Arrangement) -> Vec<Point> {
    let mut centres = Vec::from_iter((0..scene.discs.len()).map(|state| layout.centre(state)));
    let (mut rows, mut right, mut had_several) = (Vec::<f64>::new(), 0.0, false);
    let radius = |state: usize| scene.discs[state].radius();
    for (number, column) in layout.layers.columns.iter().enumerate().skip(1).step_by(2) {
        let states = Vec::from_iter(column.iter().copied().filter(|&it| it < scene.discs.len()));
        let widest = states.iter().map(|&state| radius(state)).fold(0.0, f64::max);
        // Edges that slant and cross need more room.
        let is_crowded = std::mem::replace(&mut had_several, states.len() > 1) && had_several;
        let gap = LEAST_EDGE.max(2.0 * layout.columns[number - 1].half_width + LEAST_EDGE / 2.0)
            + if is_crowded { LEAST_EDGE / 2.0 } else { 0.0 };
        for &state in &states {
            let own = centres[state].y;
            let is_free = |row: f64| {
                let mut others = states.iter().filter(|&&other| other != state);
                others.all(|&it| (centres[it].y - row).abs() > radius(it) + radius(state) + 12.0)
            };
            let row =
                rows.iter().copied().find(|&row| (row - own).abs() < ROW_TOLERANCE && is_free(row));
            rows.extend(row.is_none().then_some(own));
            centres[state] = point(right + gap + widest, row.unwrap_or(own));
        }
        right += gap + 2.0 * widest;
    }
    centres
}

fn nearness(gap: f64, clash: f64, graze: f64) -> f64 {
    [(clash, CLASH), (graze, GRAZE)].iter().find(|it| gap <= it.0).map_or(0.0, |it| it.1)
}

fn half_size(label: &Caption) -> Point {
    point(label.width() / 2.0 + 1.0, label.height() / 2.0 - 1.0)
}

/// The centre of a label that touches `at` with the side or the corner that faces against `normal`.
fn beside(at: Point, normal: Point, label: &Caption) -> Point {
    let (half, sign) =
        (half_size(label), |part: f64| if part.abs() > 0.05 { part.signum() } else { 0.0 });
    at + point(sign(normal.x) * (half.x + 1.0), sign(normal.y) * (half.y + 1.0))
}

/// To the left as it is seen.
fn turned(way: Point, degrees: i32) -> Point {
    let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
    point(way.x * cos + way.y * sin, way.y * cos - way.x * sin)
}

/// Its control points are `out` from its start and `back` from its end.
fn cubic(start: Point, out: Point, back: Point, end: Point) -> [Point; SEGMENTS + 1] {
    std::array::from_fn(|step| {
        let t = step as f64 / SEGMENTS as f64;
        let s = 1.0 - t;
        start * s.powi(3) + ((start + out) * s + (end + back) * t) * (3.0 * s * t) + end * t.powi(3)
    })
}

/// The point of a segment that is nearest to `from`.
fn foot(from: Point, segment: &[Point]) -> Point {
    let (way, offset) = (segment[1] - segment[0], from - segment[0]);
    let share = (way.x * offset.x + way.y * offset.y) / (way.x * way.x + way.y * way.y);
    segment[0] + way * share.clamp(0.0, 1.0)
}

fn distance(from: Point, line: &[Point]) -> f64 {
    line.windows(2)
        .map(|segment| (foot(from, segment) - from).length())
        .fold(f64::INFINITY, f64::min)
}

fn are_crossed(first: &[Point], second: &[Point]) -> bool {
    let divides = |line: &[Point], ends: &[Point]| {
        let way = line[1] - line[0];
        let is_left = |end: Point| way.x * (end - line[0]).y > way.y * (end - line[0]).x;
        is_left(ends[0]) != is_left(ends[1])
    };
    divides(first, second) && divides(second, first)
}
