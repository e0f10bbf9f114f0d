//! A product's transitions in the alphabet's order, as runs of neighbouring letters.

use crate::automata::ClassId;
use crate::budget::{Budget, Growth, Limited};
use crate::counting::product::{CellId, Columns, Product, Reads, is_deterministic};
use crate::support::{CompactSort, Rows};
use std::ops::Range;

/// Where the letters of a run lead.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Targets {
    /// For a letter in the rest, and for every letter in a plain cell.
    pub seen: Option<CellId>,
    /// For a new letter: in column 0, and in the other columns.
    pub new: [Option<CellId>; 2],
    pub closes_arch: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub start: u32,
    pub end: u32,
    pub targets: Targets,
}

pub(super) enum Runs {
    /// For each cell of a product that is deterministic and renames no class.
    ByCell(Rows<Run>),
    /// The alphabet's runs of one class, whose transitions are looked up letter by letter.
    ByClass(Vec<(Range<u32>, ClassId)>),
}

pub(super) fn of(product: &Product, budget: &Budget) -> Limited<Runs> {
    if product.symmetry.is_none() && is_deterministic(&product.automaton) {
        return by_cell(product, budget).map(Runs::ByCell);
    }
    let classes = &product.automaton.classes;
    let ranges =
        |class| classes.members(class).ranges().iter().map(move |range| (range.clone(), class));
    let mut runs: Vec<_> = classes.ids().flat_map(ranges).collect();
    runs.compact_sort_by_key(|(range, _)| range.start);
    Ok(Runs::ByClass(runs))
}

fn by_cell(product: &Product, budget: &Budget) -> Limited<Rows<Run>> {
    let mut meter = budget.meter(Growth::Table);
    let (mut rows, mut row) = (Rows::default(), Vec::new());
    for transitions in product.transitions.iter() {
        for transitions in transitions.chunk_by(|a, b| a.class == b.class) {
            let mut targets = Targets::default();
            for transition in transitions {
                let target = Some(transition.target);
                match (transition.reads, transition.columns) {
                    (Reads::All | Reads::Seen, _) => targets.seen = target,
                    (Reads::New, Columns::Any) => targets.new = [target; 2],
                    (Reads::New, Columns::Lowest) => targets.new[0] = target,
                    (Reads::New, Columns::Upper) => {
                        (targets.new[1], targets.closes_arch) = (target, true)
                    }
                }
            }
            let ranges = product.automaton.classes.members(transitions[0].class).ranges();
            row.extend(ranges.iter().map(|range| Run {
                start: range.start,
                end: range.end,
                targets,
            }));
        }
        meter.spend_holding(row.len() + 1, || rows.bytes())?;
        row.compact_sort_by_key(|run| run.start);
        row.dedup_by(|run, kept| {
            let joins = kept.end == run.start && kept.targets == run.targets;
            kept.end = if joins { run.end } else { kept.end };
            joins
        });
        rows.push_row(row.drain(..));
    }
    Ok(rows)
}
