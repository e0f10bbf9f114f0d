//! Has Graphviz draw a scene, if its `dot` is on the PATH.

use super::caption::Caption;
use super::scene::Scene;
use super::svg::FONT;
use crate::budget::{Budget, Growth, Limited};
use crate::diagnostic::Diagnostic;
use crate::formats::codes;
use crate::formats::text::dot_escaped;
use std::io::{self, ErrorKind, Seek, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Graphviz can take many minutes on a dense graph that the built-in layout draws in a second.
const PATIENCE: Duration = Duration::from_secs(10);
const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// The SVG, or `None` if the built-in layout must do.
pub fn render(
    scene: &Scene,
    warnings: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Limited<Option<String>> {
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

/// Stops the process on every way out.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Through files, since a full pipe would block where the budget cannot be polled.
fn run(source: &str, budget: &Budget) -> io::Result<Limited<String>> {
    let (mut input, mut output) = (tempfile::tempfile()?, tempfile::tempfile()?);
    input.write_all(source.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(input).stdout(output.try_clone()?).stderr(Stdio::null());
    let (mut dot, started) = (Running(command.spawn()?), Instant::now());
    let status = loop {
        let status = dot.0.try_wait()?;
        // Ctrl-C ends `dot` too, and that is no failure of it.
        if let Err(exceeded) = budget.poll(Growth::Output) {
            return Ok(Err(exceeded));
        }
        match status {
            Some(status) => break status,
            None if started.elapsed() > PATIENCE => {
                return Err(io::Error::other(format!("no picture in {} s", PATIENCE.as_secs())));
            }
            None => std::thread::sleep(POLL_INTERVAL),
        }
    };
    output.rewind()?;
    let picture = io::read_to_string(output)?;
    match (status.success(), picture.trim_end().ends_with("</svg>")) {
        (true, true) => Ok(Ok(picture)),
        (true, false) => Err(io::Error::other("it wrote no SVG")),
        (false, _) => Err(io::Error::other(status.to_string())),
    }
}

fn source(scene: &Scene) -> String {
    let label = |caption: &Caption| {
        let lines: Vec<String> = caption.lines.iter().map(|line| dot_escaped(line, "")).collect();
        format!("label=\"{}\"", lines.join("\\n"))
    };
    let font = format!("fontname=\"{FONT}\"");
    let mut lines = vec![format!("rankdir=LR; node [{font}, margin=0.03]; edge [{font}]")];
    for start in &scene.starts {
        lines.push(format!("start{start} [shape=none, label=\"\", width=0, height=0]"));
        lines.push(format!("start{start} -> {start} [weight=10]"));
    }
    for (state, disc) in scene.discs.iter().enumerate() {
        let shape = if disc.is_accepting { "doublecircle" } else { "circle" };
        lines.push(format!("{state} [shape={shape}, {}]", label(&disc.name)));
        lines.extend(
            disc.own_loop.iter().map(|text| format!("{state} -> {state} [{}]", label(text))),
        );
    }
    for link in &scene.links {
        lines.push(format!("{} -> {} [{}]", link.source, link.target, label(&link.label)));
    }
    format!("digraph automaton {{\n{}\n}}\n", lines.join("\n"))
}
