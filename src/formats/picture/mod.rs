//! Pictures of automata.
//!
//! A `scene` says what to show. Graphviz draws it if it is installed; else it is laid out in
//! `layers`, which are put in `order`, `arrange`d, `route`d and written as `svg`. `tikz`
//! always takes that layout, and joins its states by `arcs` if there is room.

mod arcs;
mod arrange;
mod caption;
mod geometry;
mod graphviz;
mod layers;
mod order;
mod placement;
mod route;
mod scene;
mod svg;
mod tex;
mod tikz;

pub use placement::Placement;
pub use svg::FONT;

use super::sink::Sink;
use crate::automata::Diagram;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use scene::Scene;

/// The SVG of an automaton.
pub fn picture(
    diagram: &Diagram,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<String, Diagnostic> {
    let scene = Scene::of(diagram, budget)?;
    match graphviz::render(&scene, warnings, budget)? {
        Some(picture) => Ok(picture),
        None => {
            Sink::text(budget, |sink| svg::write(&scene, &arrange::arrange(&scene, budget)?, sink))
        }
    }
}

/// The `tikzpicture` of an automaton.
pub fn tikz(diagram: &Diagram, budget: &Budget) -> Result<String, Diagnostic> {
    let scene = Scene::of(diagram, budget)?;
    Sink::text(budget, |sink| tikz::write(&scene, &arrange::arrange(&scene, budget)?, sink, budget))
}
