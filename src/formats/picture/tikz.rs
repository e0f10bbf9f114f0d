//! Writes an arranged scene as TikZ, for `\input` in a paper.
//!
//! Where `arcs` finds room, edges are written as a person would, and so follow a state that is
//! moved. Otherwise they keep their routes through the columns.

use super::arcs::{Arc, Drawing, LOOP_REACH, Shape};
use super::arrange::Arrangement;
use super::caption::Caption;
use super::geometry::Point;
use super::route::{Route, Router, controls};
use super::scene::{Link, Scene, too_large};
use super::tex;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::formats::sink::Sink;

/// At this scale the layout's font is one of 10 points.
const CM_PER_PIXEL: f64 = 0.025;
/// TeX has no length beyond 575 cm.
const WIDEST_CM: f64 = 500.0;

const HEAD: &str = r"% An automaton drawn by kq. The preamble needs
%   \usepackage{tikz} \usetikzlibrary{automata}
\begin{tikzpicture}[>=stealth, shorten >=1pt, auto, semithick, initial text=,
    every node/.style={align=center, inner sep=2pt},
    accepting/.append style={double distance=1.5pt, outer sep=1.3pt},";

type Written = Result<(), Diagnostic>;

pub fn write(scene: &Scene, layout: &Arrangement, sink: &mut Sink, budget: &Budget) -> Written {
    if layout.size.x.max(layout.size.y) * CM_PER_PIXEL > WIDEST_CM {
        return Err(too_large(&format!(
            "the picture is more than {WIDEST_CM} cm across, too much for TeX"
        )));
    }
    let drawing = Drawing::of(scene, layout, budget)?;
    let centre =
        |state| drawing.as_ref().map_or_else(|| layout.centre(state), |it| it.centres[state]);
    let origin = scene.starts.first().map_or(Point::default(), |&start| centre(start));
    writeln!(sink, "{HEAD}")?;
    writeln!(sink, "    every loop/.append style={{distance={}cm}}]", in_cm(LOOP_REACH))?;
    if scene.captions().flat_map(|it| &it.lines).any(|line| tex::has_rare_character(line)) {
        writeln!(sink, "{}", tex::RARE_CHARACTER)?;
    }
    for (state, disc) in scene.discs.iter().enumerate() {
        let initial = if scene.starts.contains(&state) { ", initial" } else { "" };
        let accepting = if disc.is_accepting { ", accepting" } else { "" };
        let (at, name) = (place(centre(state) - origin), lines(&disc.name, tex::name));
        writeln!(sink, r"  \node[state{initial}{accepting}] (s{state}) at {at} {{{name}}};")?;
    }
    if let Some(drawing) = &drawing {
        for &Arc { source, target, label, shape, .. } in &drawing.arcs {
            edge([source, target], shape, label, sink)?;
        }
    } else {
        let router = Router::new(scene, layout);
        for (link, chain) in scene.links.iter().zip(&layout.layers.chains) {
            routed_edge(link, &router.route(link, chain), origin, sink)?;
        }
        for (state, disc) in scene.discs.iter().enumerate() {
            disc.own_loop
                .iter()
                .try_for_each(|it| edge([state; 2], Shape::Loop("above"), it, sink))?;
        }
    }
    writeln!(sink, r"\end{{tikzpicture}}")
}

fn edge([source, target]: [usize; 2], shape: Shape, label: &Caption, sink: &mut Sink) -> Written {
    let (mut of_edge, mut of_label) = (Vec::new(), Vec::new());
    match shape {
        Shape::Loop(side) => of_edge.push(format!("loop {side}")),
        Shape::Bend { degrees, label_place, is_swapped } => {
            let side = if degrees > 0 { "left" } else { "right" };
            of_edge.extend((degrees != 0).then(|| format!("bend {side}={}", degrees.abs())));
            of_label.extend(is_swapped.then(|| "swap".to_owned()));
            of_label.extend((label_place != 50).then(|| format!("pos=0.{label_place}")));
        }
    }
    let [of_edge, of_label] = [of_edge, of_label].map(|options| {
        if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
    });
    let label = lines(label, tex::label);
    writeln!(sink, r"  \path[->] (s{source}) edge{of_edge} node{of_label} {{{label}}} (s{target});")
}

fn routed_edge(link: &Link, route: &Route, origin: Point, sink: &mut Sink) -> Written {
    write!(sink, r"  \draw[->] (s{})", link.source)?;
    for pair in route.stretches.windows(2) {
        let [first, second] = controls(pair[0], pair[1]);
        let [from, first, second, to] =
            [pair[0][1], first, second, pair[1][0]].map(|it| place(it - origin));
        write!(sink, "\n    -- {from} .. controls {first} and {second} .. {to}")?;
    }
    let (foot, label) = (place(route.label_foot - origin), lines(&link.label, tex::label));
    writeln!(sink, " -- (s{});", link.target)?;
    writeln!(sink, r"  \node[above] at {foot} {{{label}}};")
}

/// With y growing upward.
fn place(Point { x, y }: Point) -> String {
    format!("({},{})", in_cm(x), in_cm(-y))
}

fn in_cm(pixels: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (100.0 * CM_PER_PIXEL * pixels).round() / 100.0 + 0.0
}

fn lines(caption: &Caption, formula: fn(&str) -> String) -> String {
    Vec::from_iter(caption.lines.iter().map(|line| formula(line))).join(r"\\")
}
