//! Finds the automaton in a graph, by the conventions of those who draw one.

use super::graph::{Attributes, Edge, Graph, Shape};
use super::{label, statements};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, Span, ticked};
use crate::formats::codes;
use crate::formats::draft::Draft;
use crate::formats::text::{looks_like_a_pattern, span_in};
use crate::support::text::only_char;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

const START: &str = "mark a start with an unlabelled edge, as in `__start0 [shape=none, \
                     label=\"\"]; __start0 -> s0`";

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let graph = statements::parse(text, draft.budget)?;
    let states = add_states(text, &graph, draft)?;
    let mut labels = FxHashMap::default();
    let mut pairs = FxHashSet::default();
    let mut unlabelled = None;
    for edge in &graph.edges {
        let span = span_in(text, edge.place);
        draft.spend(edge.place.len())?;
        // No edge enters a marker.
        let Some(target) = states[edge.target as usize] else { continue };
        let Some(source) = states[edge.source as usize] else {
            draft.starts.push(target);
            continue;
        };
        let readings = match labels.entry(edge.has_label.then_some(edge.place)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(readings_of(&shown(edge), span, draft)?),
        };
        if readings.is_empty() {
            unlabelled.get_or_insert(span);
        }
        if graph.is_strict && !pairs.insert((source, target)) {
            let help = "Graphviz draws only one of them in a `strict` graph; remove that word";
            let message = || "two edges between the same nodes were both read".to_owned();
            draft.warn(codes::LABEL_CHOICE, span, help, message);
        }
        readings.iter().try_for_each(|&reading| draft.add_edge(source, reading, target))?;
    }
    if draft.starts.is_empty() {
        let error = codes::NO_START.says("the graph marks no start state");
        return Err(error.label(graph.head, "in this graph").with_help(START));
    }
    if let Some(span) = unlabelled {
        return Err(codes::MALFORMED
            .says("an edge between two states has no label")
            .label(span, "what does it read?")
            .with_help("label it, or load with `epsilon = \"\"` if such edges are ε-moves"));
    }
    if draft.accepting.is_empty() && !labels.is_empty() {
        let help = "mark the accepting states with `shape=doublecircle` or `peripheries=2`";
        let message = || "no state is accepting, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, graph.head, help, message);
    }
    Ok(())
}

fn shown(edge: &Edge) -> String {
    if edge.has_label { label::shown(edge.place, "N") } else { String::new() }
}

/// The state of each node. A marker has none.
fn add_states(
    text: &str,
    graph: &Graph,
    draft: &mut Draft,
) -> Result<Vec<Option<StateId>>, Diagnostic> {
    let id = |node: usize| String::from_utf8_lossy(graph.ids.get(node));
    let looks_like_a_marker = |(node, attributes): (usize, &Attributes)| {
        let is_unseen =
            attributes.shape == Some(Shape::Mark) || attributes.is_invisible == Some(true);
        is_unseen || id(node).starts_with("__start")
    };
    let mut is_marker: Vec<bool> =
        graph.nodes.iter().enumerate().map(looks_like_a_marker).collect();
    graph.edges.iter().for_each(|edge| is_marker[edge.target as usize] = false);
    let from_markers: Vec<&Edge> =
        graph.edges.iter().filter(|e| is_marker[e.source as usize]).collect();
    for edge in from_markers {
        draft.spend(edge.place.len())?;
        let label = shown(edge);
        if !label.trim().is_empty() {
            is_marker[edge.source as usize] = false;
            draft.warn(codes::DOUBTFUL_START, span_in(text, edge.place), START, || {
                format!(
                    "the edge labelled {} was read as a transition, not a start",
                    ticked(&label)
                )
            });
        }
    }
    let mut states = vec![None; graph.nodes.len()];
    for (node, attributes) in graph.nodes.iter().enumerate().filter(|&(node, _)| !is_marker[node]) {
        let id = id(node);
        let name = attributes.label.map(|written| label::resolved(&label::shown(written, &id)));
        let state =
            draft.add_state(name.as_deref().filter(|name| !name.is_empty()).unwrap_or(&id))?;
        if attributes.shape == Some(Shape::DoubleCircle)
            || attributes.has_two_outlines == Some(true)
        {
            draft.accepting.push(state);
        }
        states[node] = Some(state);
    }
    Ok(states)
}

/// There are none if the label is blank.
fn readings_of(label: &str, span: Span, draft: &mut Draft) -> Result<Vec<u32>, Diagnostic> {
    let trimmed = label.trim();
    if draft.is_named_epsilon(label) || draft.is_named_epsilon(trimmed) {
        return Ok(vec![draft.epsilon(span)?]);
    }
    if label == " " || trimmed == "," {
        return Ok(vec![draft.letter(if label == " " { " " } else { "," }, span)?]);
    }
    let mut readings = Vec::new();
    for item in trimmed.split(',').filter(|_| !trimmed.is_empty()) {
        if item.trim().is_empty() {
            return Err(codes::MALFORMED
                .says(format!("the list {} has an empty place", ticked(label)))
                .label(span, "a letter is missing")
                .with_help("in a list, the letter `,` is written `&#44;`"));
        }
        if item.trim().contains('\n') {
            let help = "put commas between the letters";
            let message =
                || format!("each line of the label {} was read as a letter", ticked(label));
            draft.warn(codes::LABEL_CHOICE, span, help, message);
        }
        for piece in item.lines().map(str::trim).filter(|piece| !piece.is_empty()) {
            draft.spend(piece.len())?;
            if has_output(piece) {
                return Err(codes::NOT_ACCEPTOR
                    .says(format!(
                        "the label {} marks a transducer, a Mealy machine or a pushdown automaton",
                        ticked(label)
                    ))
                    .label(span, "more than a letter to read")
                    .with_help(
                        "kq reads finite acceptors; a `/` inside a letter is written `&#47;`",
                    ));
            }
            readings.push(reading_of(piece, span, draft)?);
        }
    }
    Ok(readings)
}

fn has_output(piece: &str) -> bool {
    let has_arrow = |arrow: &str| piece != arrow && piece.contains(arrow);
    ["/", "->", "→", "&rarr;"].into_iter().any(has_arrow)
}

fn reading_of(piece: &str, span: Span, draft: &mut Draft) -> Result<u32, Diagnostic> {
    let letter = label::resolved(piece);
    if label::is_epsilon(&letter) {
        return Ok(draft.epsilon(span)?);
    }
    if looks_like_a_pattern(piece) || label::has_unknown_entity(piece) {
        let help = "for a choice of letters, list them with commas";
        let message =
            || format!("the label {} was read as the name of one letter", ticked(&letter));
        draft.warn(codes::LABEL_LITERAL, span, help, message);
    } else if matches!(only_char(&letter), Some('ϵ' | 'ɛ' | 'Λ' | 'Σ')) && letter == piece {
        let help = "write `ε` for an ε-move, and list the letters for a choice";
        draft.warn(codes::LABEL_LITERAL, span, help, || {
            format!("the label `{letter}` was read as a letter")
        });
    }
    Ok(draft.letter(&letter, span)?)
}
