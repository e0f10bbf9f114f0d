//! Has Graphviz draw a scene, if its `dot` is on the PATH.

use super::caption::Caption;
use super::scene::Scene;
use super::svg::FONT;
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::Diagnostic;
use crate::formats::codes;
use crate::formats::text::dot_escaped;
use crate::platform::process;
use std::io::{self, ErrorKind};
use std::time::Duration;

/// Graphviz can take many minutes on a dense graph that the built-in layout draws in a second.
const PATIENCE: Duration = Duration::from_secs(10);

/// The SVG, or `None` if the built-in layout must do.
pub fn render(
    scene: &Scene,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Limited<Option<String>> {
    if !budget.world().may_start_processes() {
        return Ok(None);
    }
    let failure = match run(&source(scene), budget) {
        Ok(picture) => return picture.map(Some),
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => error,
    };
    let message = format!("Graphviz's `dot` failed ({failure}), so the built-in layout was used");
    let help = "to run Graphviz yourself, write `save \"a.dot\"`";
    warnings.push(codes::GRAPHVIZ_FAILED.says(message).with_help(help));
    Ok(None)
}

fn run(source: &str, budget: &Budget) -> io::Result<Limited<String>> {
    match process::filter(&["dot", "-Tsvg"], source, PATIENCE, || budget.poll(Growth::Output))? {
        Ok(text) if !text.trim_end().ends_with("</svg>") => {
            Err(io::Error::other("it wrote no SVG"))
        }
        picture => Ok(picture),
    }
}

fn source(scene: &Scene) -> String {
    let label = |caption: &Caption| {
        let lines: Vec<String> = caption.lines.iter().map(|line| dot_escaped(line, "")).collect();
        format!("label=\"{}\"", lines.join("\\n"))
    };
    let edge = |from: usize, to: usize, caption: &Caption| {
        format!("{from} -> {to} [id=edge_{from}_{to}, {}]", label(caption))
    };
    let font = format!("fontname=\"{FONT}\"");
    let mut lines = vec![format!("rankdir=LR; node [{font}, margin=0.03]; edge [{font}]")];
    for start in &scene.starts {
        lines.push(format!("start{start} [shape=none, label=\"\", width=0, height=0]"));
        lines.push(format!("start{start} -> {start} [id=start_{start}, weight=10]"));
    }
    for (state, disc) in scene.discs.iter().enumerate() {
        let shape = if disc.is_accepting { "doublecircle" } else { "circle" };
        lines.push(format!("{state} [id=state_{state}, shape={shape}, {}]", label(&disc.name)));
        lines.extend(disc.own_loop.iter().map(|text| edge(state, state, text)));
    }
    for link in &scene.links {
        lines.push(edge(link.source, link.target, &link.label));
    }
    format!("digraph automaton {{\n{}\n}}\n", lines.join("\n"))
}
