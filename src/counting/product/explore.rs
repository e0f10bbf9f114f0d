//! Finds the cells that a word can reach with the letters it has to spare, and keeps those from
//! which it can finish.

use super::keys::KeyLayout;
use super::pruning::Pruner;
use super::reach::{self, UNBOUNDED};
use super::{Cell, CellId, Columns, Product, Reads, Scope, Tracking, Transition};
use crate::automata::{ClassArc, StateId};
use crate::budget::{Budget, Cap, Growth, Limited, Meter};
use crate::counting::paths::UniversalPaths;
use crate::support::{KeyTable, Rows};
use std::collections::VecDeque;

const GROWTH: Growth = Growth::Rests;

/// The live cells in breadth-first order, their transitions, and their distances to acceptance.
pub(super) type LiveCells = (Vec<Cell>, Rows<Transition>, Vec<u32>);

/// A 0-1 breadth-first search, in which a letter that is not new to an arch costs 1. It can be
/// left, and taken up again.
pub struct Exploration<'a> {
    paths: &'a UniversalPaths,
    scope: Scope,
    spare_letters: u64,
    layout: KeyLayout,
    pruner: Option<Pruner<'a>>,
    /// Room for a key under the symmetry, and for its rest.
    normalised: Vec<u64>,
    scratch: Vec<u32>,
    /// Cells are numbered as they are found, and get a row when they are expanded.
    ids: KeyTable,
    /// Those of the plain cells, which a state alone tells apart.
    plain_ids: Vec<Option<CellId>>,
    keys: Vec<u64>,
    spent: Vec<u32>,
    rows: Vec<Option<CellId>>,
    /// The cells that cost `level`, and those that cost one more.
    queue: VecDeque<CellId>,
    dearer: VecDeque<CellId>,
    level: u32,
    cells: Vec<Cell>,
    transitions: Rows<Transition>,
    meter: Meter<'a>,
}

impl<'a> Exploration<'a> {
    pub fn new(paths: &'a UniversalPaths, scope: Scope) -> Limited<Self> {
        let UniversalPaths { automaton, budget, .. } = paths;
        let arches = match scope.tracking {
            Tracking::Columns(most) => most.min(1),
            Tracking::Cells(k) => k,
        };
        let layout = KeyLayout::new(automaton.state_count(), arches, &paths.required.in_class);
        let pruner = (arches > 0).then(|| Pruner::new(automaton, &layout, budget)).transpose()?;
        let longest = pruner.as_ref().and_then(Pruner::longest_word);
        let most_spare =
            longest.map_or(u64::MAX, |longest| longest.saturating_sub(paths.least_length()));
        let mut search = Exploration {
            spare_letters: scope.spare_letters.min(most_spare),
            paths,
            scope,
            pruner,
            normalised: vec![0; layout.width],
            scratch: Vec::new(),
            ids: KeyTable::new(layout.width, GROWTH),
            plain_ids: budget.filled(None, automaton.state_count(), GROWTH)?,
            keys: Vec::new(),
            spent: Vec::new(),
            rows: Vec::new(),
            queue: VecDeque::new(),
            dearer: VecDeque::new(),
            level: 0,
            cells: Vec::new(),
            transitions: Rows::default(),
            meter: budget.meter(GROWTH),
            layout,
        };
        let mut root = vec![0; search.layout.width];
        search.layout.arches.set(&mut root, arches);
        search.visit(&root, false)?;
        Ok(search)
    }

    /// The transitions that have been found.
    pub fn found(&self) -> usize {
        self.transitions.items().len()
    }

    /// Goes on until it has found so many transitions. Says whether it has ended before that.
    pub fn ends_within(&mut self, transitions: usize) -> Limited<bool> {
        let width = self.layout.width;
        let renaming = self.scope.symmetry.as_ref().map(|_| self.paths.automaton.classes.len());
        let each_arc = width + 4 + 4 * renaming.unwrap_or(0);
        let (mut key, mut next) = (vec![0; width], vec![0; width]);
        while !self.queue.is_empty() || !self.dearer.is_empty() {
            while let Some(cell) = self.queue.pop_front() {
                if self.rows[cell].is_none() {
                    self.rows[cell] = Some(CellId::new(self.cells.len()));
                    key.copy_from_slice(&self.keys[cell.index() * width..][..width]);
                    let arcs = self.expand(&key, &mut next)?;
                    let bytes = || self.transitions.bytes() + 4 * size_of_val(&self.keys[..]);
                    self.meter.spend_holding((arcs + 1) * each_arc, bytes)?;
                    if self.found() >= transitions {
                        return Ok(false);
                    }
                }
            }
            std::mem::swap(&mut self.queue, &mut self.dearer);
            self.level += 1;
        }
        Ok(true)
    }

    pub fn finish(mut self) -> Limited<Product> {
        self.ends_within(usize::MAX)?;
        let (paths, symmetry) = (self.paths, self.scope.symmetry.clone());
        let (cells, transitions) = self.into_graph();
        let live = trim(&cells, &transitions, &paths.budget)?;
        drop((cells, transitions));
        Product::new(paths, live, symmetry)
    }

    /// Frees the keys, which take more room than the graph.
    fn into_graph(mut self) -> (Vec<Cell>, Rows<Transition>) {
        for transition in self.transitions.items_mut() {
            transition.target =
                self.rows[transition.target].expect("every cell that is found is expanded");
        }
        (self.cells, self.transitions)
    }

    /// Adds the cell's row, and gives the number of arcs that it looked at.
    fn expand(&mut self, key: &[u64], next: &mut [u64]) -> Limited<usize> {
        let UniversalPaths { automaton, required, perfect, .. } = self.paths;
        let state = StateId::new(self.layout.state.get(key));
        let is_plain = self.layout.arches.get(key) == 0;
        self.cells.push(Cell { state, is_plain, accepts: is_plain && automaton.accepting[state] });
        let can_spare = u64::from(self.level) < self.spare_letters;
        let goes_on = match &mut self.pruner {
            Some(pruner) if !is_plain => can_spare || pruner.can_close_directly(key),
            _ => can_spare && !perfect,
        };
        let arcs = if goes_on { &automaton.arcs[state] } else { &[] };
        for arc in arcs {
            let size = automaton.classes.size(arc.class);
            let seen = if is_plain { 0 } else { self.layout.seen(arc.class).get(key) };
            let new = if is_plain { 0 } else { required.in_class[arc.class] - seen };
            if new > 0 || can_spare {
                next.copy_from_slice(key);
                self.layout.state.set(next, arc.target.index());
            }
            if new < size && can_spare {
                let reads = if is_plain { Reads::All } else { Reads::Seen };
                self.add_transition(next, arc, size - new, reads, Columns::Any)?;
            }
            if new > 0 {
                self.layout.seen(arc.class).set(next, seen + 1);
                self.add_new_letter(next, arc, new)?;
            }
        }
        self.transitions.end_row();
        Ok(arcs.len())
    }

    fn add_new_letter(&mut self, next: &mut [u64], arc: &ClassArc, ways: usize) -> Limited<()> {
        if !self.layout.is_full(next, |_| 0) {
            return self.add_transition(next, arc, ways, Reads::New, Columns::Any);
        }
        self.layout.clear_rest(next);
        let columns = match self.scope.tracking {
            Tracking::Columns(2..) => {
                self.add_transition(next, arc, ways, Reads::New, Columns::Upper)?;
                Columns::Lowest
            }
            _ => Columns::Any,
        };
        self.layout.arches.set(next, self.layout.arches.get(next) - 1);
        self.add_transition(next, arc, ways, Reads::New, columns)
    }

    #[inline]
    fn add_transition(
        &mut self,
        key: &[u64],
        arc: &ClassArc,
        ways: usize,
        reads: Reads,
        columns: Columns,
    ) -> Limited<()> {
        let target = match &self.scope.symmetry {
            None => self.visit(key, reads != Reads::New)?,
            Some(symmetry) => {
                let mut normalised = std::mem::take(&mut self.normalised);
                normalised.copy_from_slice(key);
                self.layout.normalise(&mut normalised, symmetry, &mut self.scratch);
                let target = self.visit(&normalised, reads != Reads::New)?;
                self.normalised = normalised;
                target
            }
        };
        if let Some(target) = target {
            let (class, weight) = (arc.class, ways as u32);
            self.transitions.push(Transition { target, class, weight, reads, columns });
        }
        Ok(())
    }

    /// The cell of a key, unless its rest can no longer become an arch.
    #[inline]
    fn visit(&mut self, key: &[u64], costs_a_letter: bool) -> Limited<Option<CellId>> {
        let count = self.spent.len();
        let cell = if self.layout.arches.get(key) == 0 {
            *self.plain_ids[self.layout.state.get(key)].get_or_insert(CellId::new(count))
        } else if self.pruner.as_ref().is_some_and(|pruner| !pruner.can_close(key)) {
            return Ok(None);
        } else {
            CellId::new(self.ids.update(key, &self.paths.budget, |old| old.unwrap_or(count))?)
        };
        if cell.index() == count {
            Cap::States.check(count)?;
            self.keys.extend_from_slice(key);
            self.spent.push(u32::MAX);
            self.rows.push(None);
        }
        let cost = self.level + u32::from(costs_a_letter);
        if cost < self.spent[cell] {
            self.spent[cell] = cost;
            if costs_a_letter { &mut self.dearer } else { &mut self.queue }.push_back(cell);
        }
        Ok(Some(cell))
    }
}

fn trim(cells: &[Cell], transitions: &Rows<Transition>, budget: &Budget) -> Limited<LiveCells> {
    let mut meter = budget.meter(GROWTH);
    let _held = budget.hold(transitions.bytes(), GROWTH)?;
    let to_accept =
        reach::to_accept(cells, transitions, |transition| transition.target.index(), budget)?;
    let mut ids: Vec<Option<CellId>> = vec![None; cells.len()];
    let mut order = Vec::new();
    if to_accept.first().is_some_and(|&distance| distance != UNBOUNDED) {
        ids[0] = Some(CellId(0));
        order.push(CellId(0));
    }
    let mut kept = Rows::default();
    while let Some(&cell) = order.get(kept.len()) {
        meter.spend_holding(transitions[cell].len() + 1, || kept.bytes())?;
        for transition in
            transitions[cell].iter().filter(|transition| to_accept[transition.target] != UNBOUNDED)
        {
            let target = *ids[transition.target].get_or_insert_with(|| {
                order.push(transition.target);
                CellId::new(order.len() - 1)
            });
            kept.push(Transition { target, ..*transition });
        }
        kept.end_row();
    }
    let (cells, to_accept) = order.iter().map(|&cell| (cells[cell], to_accept[cell])).unzip();
    Ok((cells, kept, to_accept))
}
