//! Finds the automaton in a graph, by the conventions of those who draw one.

use super::attributes::{Attributes, Shape};
use super::dialect::{BEFORE_WEIGHT, Dialect, WEIGHTED};
use super::graph::{Edge, Graph};
use super::tokens::unquoted;
use super::{label, statements};
use crate::automata::StateId;
use crate::diagnostic::{Diagnostic, ticked};
use crate::formats::draft::Draft;
use crate::formats::text::span_in;
use crate::formats::{att, codes};
use crate::syntax::weight;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

const START: &str = "mark a start with an unlabelled edge, as in `__start0 [shape=none, \
                     label=\"\"]; __start0 -> s0`";

pub fn read(text: &str, draft: &mut Draft) -> Result<(), Diagnostic> {
    let graph = statements::parse(text, draft.budget)?;
    let dialect = Dialect::of(&graph)?;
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
        let (readings, weight) = match labels.entry(edge.has_label.then_some(edge.place)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let written = if edge.has_label { edge.place } else { "" };
                let parts = written.strip_suffix('"').filter(|_| graph.name == WEIGHTED);
                new.insert(match parts.and_then(|label| label.rsplit_once(BEFORE_WEIGHT)) {
                    Some((letters, number)) => {
                        let readings = dialect.readings(&format!("{letters}\""), span, draft)?;
                        (readings, Some(draft.weight(weight(number, span)?)))
                    }
                    None => (dialect.readings(written, span, draft)?, None),
                })
            }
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
        weight.inspect(|&weight| draft.weigh_last(readings.len(), weight));
    }
    if draft.starts.is_empty() {
        start_without_a_marker(&graph, dialect, &states, draft)?;
    }
    if let Some(span) = unlabelled {
        return Err(codes::MALFORMED
            .says("an edge between two states has no label")
            .label(span, "what does it read?")
            .with_help("label it, or load with `epsilon = \"\"` if such edges are ε-moves"));
    }
    if draft.accepting.is_empty() && !labels.is_empty() && graph.name != WEIGHTED {
        let help = "mark the accepting states with `shape=doublecircle` or `peripheries=2`";
        let message = || "no state is accepting, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, graph.head, help, message);
    }
    if matches!(dialect, Dialect::OpenFst { .. }) {
        att::warn_of_zero(draft);
    }
    Ok(())
}

/// The bold states, as OpenFst draws its start. Failing that the first, as in foma and HFST.
fn start_without_a_marker(
    graph: &Graph,
    dialect: Dialect,
    states: &[Option<StateId>],
    draft: &mut Draft,
) -> Result<(), Diagnostic> {
    if matches!(dialect, Dialect::Mata | Dialect::Pyformlang) {
        let message = || "no state is initial, so the language is empty".to_owned();
        draft.warn(codes::NOTHING_ACCEPTED, graph.head, START, message);
        return Ok(());
    }
    let nodes = (0..).zip(states).filter_map(|(node, state)| Some((node, (*state)?)));
    let bold = nodes.clone().filter(|&(node, _): &(usize, _)| graph.nodes[node].style().is_bold);
    draft.starts.extend(bold.map(|(_, state)| state));
    // Where all of several states are bold, none stands out.
    if (1..draft.state_count().max(2)).contains(&draft.starts.len()) {
        return Ok(());
    }
    let Some((node, first)) = nodes.clone().next() else {
        let error = codes::NO_START.says("the graph has no state to start in");
        return Err(error.label(graph.head, "in this graph").with_help(START));
    };
    draft.starts = vec![first];
    draft.warn(codes::DOUBTFUL_START, graph.head, START, || {
        format!(
            "the graph marks no start, so its first node, {}, is the start",
            ticked(graph.id(node))
        )
    });
    Ok(())
}

fn shown(edge: &Edge) -> String {
    if edge.has_label { label::shown(edge.place, "N") } else { String::new() }
}

/// A node that no edge enters and no labelled edge leaves can only be a marker, or a slip.
fn mark_bare_sources(text: &str, graph: &Graph, is_marker: &mut [bool], draft: &mut Draft) {
    let mut is_bare: Vec<bool> = graph.nodes.iter().map(|node| node.is_start.is_none()).collect();
    let (mut unlabelled, mut has_start) = (Vec::new(), false);
    for edge in &graph.edges {
        is_bare[edge.target as usize] = false;
        if is_marker[edge.source as usize] {
            has_start = true;
        } else if edge.has_label && !unquoted(edge.place).trim().is_empty() {
            is_bare[edge.source as usize] = false;
        } else {
            unlabelled.push(edge);
        }
    }
    for edge in unlabelled.into_iter().filter(|edge| is_bare[edge.source as usize]) {
        let (node, id) = (edge.source as usize, graph.id(edge.source as usize));
        let is_named_so =
            ["", "start", "init", "initial"].contains(&id.trim().to_lowercase().as_str());
        if is_named_so || graph.nodes[node].is_faint() {
            is_marker[node] = true;
        } else if !has_start && !graph.nodes[node].is_accepting() {
            is_marker[node] = true;
            draft.warn(codes::DOUBTFUL_START, span_in(text, edge.place), START, || {
                format!("the unlabelled edge from {} was read as the mark of a start", ticked(&id))
            });
        }
    }
}

/// The state of each node. A marker has none.
fn add_states(
    text: &str,
    graph: &Graph,
    draft: &mut Draft,
) -> Result<Vec<Option<StateId>>, Diagnostic> {
    let looks_like_a_marker = |(node, attributes): (usize, &Attributes)| {
        let is_unseen = attributes.shape == Some(Shape::Mark) || attributes.style().is_invisible;
        (is_unseen && attributes.is_start.is_none()) || graph.id(node).starts_with("__start")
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
    if draft.epsilon_label != Some("") {
        mark_bare_sources(text, graph, &mut is_marker, draft);
    }
    let mut states = vec![None; graph.nodes.len()];
    for (node, attributes) in graph.nodes.iter().enumerate().filter(|&(node, _)| !is_marker[node]) {
        let id = graph.id(node);
        let name = attributes.label.map(|written| label::resolved(&label::shown(written, &id)));
        let state =
            draft.add_state(name.as_deref().filter(|name| !name.is_empty()).unwrap_or(&id))?;
        if attributes.is_start == Some(true) {
            draft.starts.push(state);
        }
        if attributes.is_accepting() {
            draft.accepting.push(state);
        }
        states[node] = Some(state);
    }
    Ok(states)
}
