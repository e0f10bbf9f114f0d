//! Writes an arranged scene as TikZ, for `\input` in a paper.
//!
//! An edge between neighbouring states is written as a person would, so that it follows a state
//! that is moved. Any other keeps its route through the columns.

use super::arrange::Arrangement;
use super::caption::Caption;
use super::geometry::Point;
use super::layers::Chain;
use super::route::{Route, Router, controls};
use super::scene::{Link, Scene, too_large};
use super::tex;
use crate::diagnostic::Diagnostic;
use crate::formats::sink::Sink;

/// At this scale the layout's font is one of 10 points.
const CM_PER_PIXEL: f64 = 0.025;
/// TeX has no length beyond 575 cm.
const WIDEST_CM: f64 = 500.0;

const HEAD: &str = r"% An automaton drawn by kq. The preamble needs
%   \usepackage{tikz} \usetikzlibrary{automata}
\begin{tikzpicture}[>=stealth, shorten >=1pt, auto, semithick, initial text=,
    every node/.style={align=center, inner sep=2pt}, accepting/.append style={double distance=1.5pt, outer sep=1.3pt}]";

type Written = Result<(), Diagnostic>;

pub fn write(scene: &Scene, arrangement: &Arrangement, sink: &mut Sink) -> Written {
    if arrangement.size.x.max(arrangement.size.y) * CM_PER_PIXEL > WIDEST_CM {
        return Err(too_large(&format!(
            "the picture is more than {WIDEST_CM} cm across, too much for TeX"
        )));
    }
    let origin = scene.starts.first().map_or(Point::default(), |&start| arrangement.centre(start));
    let mut writer = Writer { scene, arrangement, origin, sink };
    writeln!(writer.sink, "{HEAD}")?;
    (0..scene.discs.len()).try_for_each(|state| writer.state(state))?;
    for (state, disc) in scene.discs.iter().enumerate() {
        let Some(label) = &disc.own_loop else { continue };
        let label = lines(label, tex::label);
        writeln!(writer.sink, r"  \path[->] (s{state}) edge[loop above] node {{{label}}} ();")?;
    }
    let router = Router::new(scene, arrangement);
    for (link, chain) in scene.links.iter().zip(&arrangement.layers.chains) {
        match writer.is_direct(link, chain) {
            true => writer.direct_edge(link)?,
            false => writer.routed_edge(link, &router.route(link, chain))?,
        }
    }
    writeln!(writer.sink, r"\end{{tikzpicture}}")
}

struct Writer<'a, 's> {
    scene: &'a Scene,
    arrangement: &'a Arrangement,
    origin: Point,
    sink: &'a mut Sink<'s>,
}

impl Writer<'_, '_> {
    fn state(&mut self, state: usize) -> Written {
        let disc = &self.scene.discs[state];
        let initial = if self.scene.starts.contains(&state) { ", initial" } else { "" };
        let accepting = if disc.is_accepting { ", accepting" } else { "" };
        let (at, name) = (self.place(self.arrangement.centre(state)), lines(&disc.name, tex::name));
        writeln!(self.sink, r"  \node[state{initial}{accepting}] (s{state}) at {at} {{{name}}};")
    }

    /// Whether the straight line joins neighbouring columns, and stays clear of all other states
    /// and of every loop.
    fn is_direct(&self, link: &Link, chain: &Chain) -> bool {
        let [from, to] = [link.source, link.target].map(|state| self.arrangement.centre(state));
        let way = to - from;
        let is_clear = |state: usize| {
            let (slot, offset) =
                (&self.arrangement.layers.slots[state], self.arrangement.centre(state) - from);
            let distance = (offset.x * way.y - offset.y * way.x).abs() / way.length();
            let is_between = offset.x * (offset.x - way.x) <= 0.0;
            [link.source, link.target].contains(&state)
                || !is_between
                || distance > slot.above + link.label.height()
        };
        chain.slots.len() == 3
            && way.y.abs() <= way.x.abs()
            && link.label.lines.len() == 1
            && (0..self.scene.discs.len()).all(is_clear)
    }

    fn direct_edge(&mut self, &Link { source, target, ref label }: &Link) -> Written {
        let has_reverse = self.scene.links_from(target).iter().any(|back| back.target == source);
        let way = self.arrangement.centre(target) - self.arrangement.centre(source);
        // Each label is on the outer side of its bend. Otherwise it is above its edge.
        let (bend, side) = match has_reverse {
            true => ("[bend left=20]", ""),
            false => ("", if way.x < 0.0 { "[swap]" } else { "" }),
        };
        let label = lines(label, tex::label);
        writeln!(
            self.sink,
            r"  \path[->] (s{source}) edge{bend} node{side} {{{label}}} (s{target});"
        )
    }

    fn routed_edge(&mut self, link: &Link, route: &Route) -> Written {
        let mut path = format!("(s{})", link.source);
        for pair in route.stretches.windows(2) {
            let [first, second] = controls(pair[0], pair[1]).map(|point| self.place(point));
            let [from, to] = [pair[0][1], pair[1][0]].map(|point| self.place(point));
            path += &format!("\n    -- {from} .. controls {first} and {second} .. {to}");
        }
        let (foot, label) = (self.place(route.label_foot), lines(&link.label, tex::label));
        writeln!(self.sink, r"  \draw[->] {path} -- (s{});", link.target)?;
        writeln!(self.sink, r"  \node[above] at {foot} {{{label}}};")
    }

    /// In centimetres from the start, with y growing upward.
    fn place(&self, point: Point) -> String {
        let Point { x, y } = point - self.origin;
        // Adding zero turns -0 into 0.
        let [x, y] = [x, -y].map(|pixels| (100.0 * CM_PER_PIXEL * pixels).round() / 100.0 + 0.0);
        format!("({x},{y})")
    }
}

fn lines(caption: &Caption, formula: fn(&str) -> String) -> String {
    Vec::from_iter(caption.lines.iter().map(|line| formula(line))).join(r"\\")
}
