//! Writes an arranged scene as SVG.

use super::arrange::Arrangement;
use super::caption::{Caption, FONT_SIZE, LINE_HEIGHT};
use super::geometry::{Point, point};
use super::layers::{LABEL_GAP, LOOP_HEIGHT};
use super::route::{Router, Stretch, controls};
use super::scene::{Disc, RING, Scene};
use crate::diagnostic::Diagnostic;
use crate::formats::sink::Sink;
use crate::formats::text::xml_escaped;

pub const FONT: &str = "Helvetica,Arial,sans-serif";
const HEAD_LENGTH: f64 = 9.0;
const HEAD_HALF_WIDTH: f64 = 3.4;
/// From the foot of a line of text to its baseline.
const DESCENT: f64 = 3.2;

type Written = Result<(), Diagnostic>;

pub fn write(scene: &Scene, arrangement: &Arrangement, sink: &mut Sink) -> Written {
    let (width, height) = (arrangement.size.x.ceil(), arrangement.size.y.ceil());
    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(sink, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    write!(sink, r#"viewBox="0 0 {width} {height}" font-family="{FONT}" "#)?;
    writeln!(sink, r#"font-size="{FONT_SIZE}" text-anchor="middle" stroke-width="1.2">"#)?;
    writeln!(sink, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    let router = Router::new(scene, arrangement);
    for (&start, &entry) in scene.starts.iter().zip(&arrangement.layers.entries) {
        writeln!(sink, r#"<g id="start_{start}" class="start">"#)?;
        arrow(&[router.start_arrow(start, entry)], sink)?;
        writeln!(sink, "</g>")?;
    }
    for (link, chain) in scene.links.iter().zip(&arrangement.layers.chains) {
        let route = router.route(link, chain);
        writeln!(sink, r#"<g id="edge_{}_{}" class="edge">"#, link.source, link.target)?;
        arrow(&route.stretches, sink)?;
        text(&link.label, route.label_foot, sink)?;
        writeln!(sink, "</g>")?;
    }
    for (number, disc) in scene.discs.iter().enumerate() {
        state(number, disc, arrangement.centre(number), sink)?;
    }
    writeln!(sink, "</svg>")
}

fn state(number: usize, disc: &Disc, centre: Point, sink: &mut Sink) -> Written {
    let radius = disc.radius();
    writeln!(sink, r#"<g id="state_{number}" class="node">"#)?;
    for radius in [radius].into_iter().chain(disc.is_accepting.then_some(radius - RING)) {
        write!(sink, r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}" "#, centre.x, centre.y)?;
        writeln!(sink, r#"fill="none" stroke="black"/>"#)?;
    }
    text(&disc.name, centre + point(0.0, disc.name.height() / 2.0), sink)?;
    writeln!(sink, "</g>")?;
    let Some(label) = &disc.own_loop else { return Ok(()) };
    // Offsets from the top of the circle, for the loop's right half.
    let top = centre - point(0.0, radius);
    let foot = point(7.0, radius - (radius * radius - 49.0).sqrt());
    let (neck, pull) =
        (foot + point(0.36, -1.0).unit() * HEAD_LENGTH, point(18.0, -LOOP_HEIGHT - 6.0));
    let mirrored = |offset: Point| top + point(-offset.x, offset.y);
    writeln!(sink, r#"<g id="edge_{number}_{number}" class="edge">"#)?;
    let [start, bend, turn] = [foot, neck, pull].map(mirrored);
    let path = format!("M{start}L{bend}C{turn} {} {}", top + pull, top + neck);
    path_with_head(&path, top + neck, top + foot, sink)?;
    text(label, top - point(0.0, LOOP_HEIGHT + LABEL_GAP), sink)?;
    writeln!(sink, "</g>")
}

fn arrow(stretches: &[Stretch], sink: &mut Sink) -> Written {
    let mut path = format!("M{}", stretches[0][0]);
    for pair in stretches.windows(2) {
        let [first, second] = controls(pair[0], pair[1]);
        path += &format!("L{}C{first} {second} {}", pair[0][1], pair[1][0]);
    }
    let [from, tip] = stretches[stretches.len() - 1];
    let neck = tip - (tip - from).unit() * HEAD_LENGTH;
    path_with_head(&format!("{path}L{neck}"), neck, tip, sink)
}

fn path_with_head(path: &str, neck: Point, tip: Point, sink: &mut Sink) -> Written {
    let way = (tip - neck).unit();
    let across = point(-way.y, way.x) * HEAD_HALF_WIDTH;
    writeln!(sink, r#"<path d="{path}" fill="none" stroke="black"/>"#)?;
    writeln!(sink, r#"<polygon points="{tip} {} {}"/>"#, neck + across, neck - across)
}

/// `foot` is the middle of the caption's lower side.
fn text(caption: &Caption, foot: Point, sink: &mut Sink) -> Written {
    for (line, number) in caption.lines.iter().zip(1..) {
        let y = foot.y - caption.height() + LINE_HEIGHT * f64::from(number) - DESCENT;
        writeln!(sink, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, foot.x, xml_escaped(line))?;
    }
    Ok(())
}
