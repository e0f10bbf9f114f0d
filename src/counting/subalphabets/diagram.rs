//! The sum over sub-alphabets from every state and for every set of missing letters.
//!
//! The paths from a state q that have all the letters X are the sum, over each D ⊆ X, of (−1)^|D|
//! times the paths from q that avoid D. That term does not depend on X, and most terms are alike.
//!
//! So the classes are decided one after another. Each makes a copy of the graph for each number of
//! its letters that may be deleted, and the copies are lumped. Where a node goes at each step is a
//! decision diagram, whose leaves are the nodes of the last graph. Any q and X then give a weight to
//! each leaf, in one pass down the diagram.

use super::lumping::{WeightedArc, lump};
use super::merging::{Boundary, boundaries};
use crate::automata::{ClassId, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs;
use crate::counting::paths::UniversalPaths;
use crate::counting::product::{Symmetry, UNBOUNDED, distances};
use crate::support::{CompactSort, Rows};

/// A node from which no path ends.
const DEAD: u32 = u32::MAX;

/// The label of an arc whose letters are decided. Any other is one more than its class.
const DECIDED: u32 = 0;

/// Where the paths of a diagram end. Each node has at most one *ending*, a number from 0.
#[derive(Clone, Copy)]
pub enum Ends<'a> {
    /// In an accepting state, which is the only ending.
    Accepting,
    /// In the subtree of a `Boundary`, with an ending for each.
    Boundaries(Option<&'a Symmetry>),
}

pub struct Diagram {
    states: usize,
    /// For each ending and state, its node in the first graph.
    roots: Vec<u32>,
    levels: Vec<Level>,
    /// The latest graph, which in the end is that of the leaves.
    pub arcs: Rows<WeightedArc>,
    pub endings: Vec<Option<u32>>,
    /// For each ending, the state of its boundary and that of its parent. Empty for `Accepting`.
    pub boundaries: Vec<(StateId, Option<StateId>)>,
}

struct Level {
    class: ClassId,
    /// For each number of deleted letters, and each node before this level, the node after it.
    children: Vec<Vec<u32>>,
}

/// A diagram in the making, which can be left and taken up again.
pub struct Deciding<'a> {
    paths: &'a UniversalPaths,
    ends: Ends<'a>,
    diagram: Option<Diagram>,
    /// The next is last. Large classes wait, since they make the most copies.
    undecided: Vec<ClassId>,
    /// Estimated, in nanoseconds.
    pub spent: f64,
}

impl<'a> Deciding<'a> {
    /// With more required letters, a weight might not fit in an `i128`.
    pub const MOST_LETTERS: usize = 96;

    pub fn new(paths: &'a UniversalPaths, ends: Ends<'a>) -> Self {
        let in_class = &paths.required.in_class;
        let mut undecided: Vec<ClassId> =
            paths.automaton.classes.ids().filter(|&class| in_class[class] > 0).collect();
        undecided.compact_sort_by_key(|&class| std::cmp::Reverse((in_class[class], class)));
        Deciding { paths, ends, diagram: None, undecided, spent: 0.0 }
    }

    /// Goes on until `effort` nanoseconds are spent in all, and gives the diagram if that is enough.
    pub fn diagram_within(&mut self, effort: f64, budget: &Budget) -> Limited<Option<Diagram>> {
        if self.diagram.is_none() {
            let automaton = &self.paths.automaton;
            let copies =
                if matches!(self.ends, Ends::Accepting) { 1 } else { automaton.state_count() };
            if !self.affords(copies, &automaton.arcs, effort, budget)? {
                return Ok(None);
            }
            self.diagram = Some(Diagram::undecided(self.paths, self.ends, budget)?);
        }
        while let (Some(&class), Some(diagram)) = (self.undecided.last(), &self.diagram) {
            let letters = self.paths.required.in_class[class];
            if !self.affords(letters + 1, &diagram.arcs, effort, budget)? {
                return Ok(None);
            }
            self.spent += Self::cost(letters + 1, &diagram.arcs);
            self.diagram.as_mut().map(|it| it.decide(class, letters, budget)).transpose()?;
            self.undecided.pop();
        }
        Ok(self.diagram.take())
    }

    fn cost<T: Copy>(copies: usize, graph: &Rows<T>) -> f64 {
        costs::lumping_copies(copies as f64 * (graph.items().len() + graph.len()) as f64)
    }

    /// Whether it may lump so many copies of a graph. It fails if they would not fit.
    fn affords<T: Copy>(
        &self,
        copies: usize,
        graph: &Rows<T>,
        effort: f64,
        budget: &Budget,
    ) -> Limited<bool> {
        if self.spent + Self::cost(copies, graph) > effort {
            return Ok(false);
        }
        let size = copies.saturating_mul(graph.items().len() + graph.len());
        budget.admit::<[WeightedArc; 4]>(size, Growth::Rests).map(|()| true)
    }
}

impl Diagram {
    /// A copy of the automaton for each ending.
    fn undecided(paths: &UniversalPaths, ends: Ends, budget: &Budget) -> Limited<Diagram> {
        let UniversalPaths { automaton, required, .. } = paths;
        let (tree, boundary_of) = match ends {
            Ends::Accepting => Default::default(),
            Ends::Boundaries(symmetry) => boundaries(automaton, symmetry),
        };
        let ends_in = |ending: usize, state: usize| match ends {
            Ends::Accepting => automaton.accepting[state],
            Ends::Boundaries(_) => {
                let parent = |&boundary: &usize| tree[boundary].parent;
                std::iter::successors(Some(boundary_of[state]), parent).any(|it| it == ending)
            }
        };
        let (mut arcs, mut endings) = (Rows::default(), Vec::new());
        for ending in 0..tree.len().max(1) {
            budget.poll(Growth::Rests)?;
            let first = arcs.len() as u32;
            for (state, row) in automaton.arcs.iter().enumerate() {
                for arc in row {
                    let (target, letters) = (first + arc.target.0, required.in_class[arc.class]);
                    let ignored = automaton.classes.size(arc.class) - letters;
                    for (label, weight) in [(DECIDED, ignored), (arc.class.0 + 1, letters.min(1))] {
                        if weight > 0 {
                            arcs.push(WeightedArc { label, target, weight: weight as i64 });
                        }
                    }
                }
                arcs.end_row();
                endings.push(ends_in(ending, state).then_some(ending as u32));
            }
        }
        let states = |it: &Boundary| (it.state, it.parent.map(|parent| tree[parent].state));
        let mut diagram = Diagram {
            states: automaton.state_count(),
            roots: Vec::new(),
            levels: Vec::new(),
            arcs: Rows::default(),
            endings: Vec::new(),
            boundaries: tree.iter().map(states).collect(),
        };
        diagram.roots = diagram.become_lumped(arcs, &endings, budget)?;
        Ok(diagram)
    }

    fn decide(&mut self, class: ClassId, letters: usize, budget: &Budget) -> Limited<()> {
        let (mut copies, nodes) = (Rows::default(), self.arcs.len());
        for deleted in 0..=letters {
            budget.poll(Growth::Rests)?;
            let (first, kept) = (copies.len() as u32, (letters - deleted) as i64);
            let copied = |&WeightedArc { label, target, weight }: &WeightedArc| {
                let is_decided = label == class.0 + 1;
                let (label, weight) =
                    if is_decided { (DECIDED, weight * kept) } else { (label, weight) };
                (weight > 0).then_some(WeightedArc { label, target: first + target, weight })
            };
            self.arcs.iter().for_each(|row| copies.push_row(row.iter().filter_map(copied)));
        }
        let after = self.become_lumped(copies, &self.endings.repeat(letters + 1), budget)?;
        let children = (0..=letters).map(|copy| after[copy * nodes..][..nodes].to_vec()).collect();
        self.levels.push(Level { class, children });
        Ok(())
    }

    /// Takes the graph without its dead nodes, lumped, and gives what has become of each node.
    fn become_lumped(
        &mut self,
        arcs: Rows<WeightedArc>,
        endings: &[Option<u32>],
        budget: &Budget,
    ) -> Limited<Vec<u32>> {
        let sources = arcs.predecessors(|arc| arc.target as usize, budget, Growth::Rests)?;
        let ends = (0..arcs.len()).filter(|&node| endings[node].is_some());
        let to_end = distances(&sources, ends, |source| source as usize, budget)?;
        let live: Vec<usize> = (0..arcs.len()).filter(|&node| to_end[node] != UNBOUNDED).collect();
        let mut ids = vec![DEAD; arcs.len()];
        live.iter().zip(0..).for_each(|(&node, id)| ids[node] = id);
        let mut kept = Rows::default();
        for &node in &live {
            let renamed =
                |arc: &WeightedArc| WeightedArc { target: ids[arc.target as usize], ..*arc };
            kept.push_row(arcs[node].iter().map(renamed).filter(|arc| arc.target != DEAD));
        }
        drop((arcs, sources));
        // Nodes at different distances from an end differ, and saying so saves rounds of lumping.
        let colour = |&node: &usize| endings[node].unwrap_or_else(|| u32::MAX - to_end[node]);
        let colours: Vec<u32> = live.iter().map(colour).collect();
        let lumped = lump(&kept, &colours, &mut budget.meter(Growth::Rests))?;
        live.iter().zip(&lumped.blocks).for_each(|(&node, &block)| ids[node] = block);
        self.endings = lumped.examples.iter().map(|&example| endings[live[example]]).collect();
        self.arcs = lumped.arcs;
        Ok(ids)
    }

    /// The weight of each leaf in the paths from `state` that have the missing letters, of which
    /// `missing` says how many each class has. `sums` is scratch, and is all zeros between calls.
    pub fn weights(
        &self,
        state: StateId,
        missing: impl Fn(ClassId) -> usize,
        sums: &mut Vec<i128>,
    ) -> Vec<(u32, i128)> {
        let roots = self.roots.chunks(self.states).map(|roots| roots[state]);
        let mut weighted: Vec<(u32, i128)> =
            roots.filter(|&root| root != DEAD).map(|root| (root, 1)).collect();
        let mut met = Vec::new();
        for Level { class, children } in &self.levels {
            let (missing, mut ways) = (missing(*class), 1i128);
            for (deleted, children) in children[..=missing].iter().enumerate() {
                for &(node, weight) in &weighted {
                    let child = children[node as usize];
                    if child != DEAD {
                        sums.resize(sums.len().max(child as usize + 1), 0);
                        met.extend((sums[child as usize] == 0).then_some(child));
                        sums[child as usize] += weight * ways;
                    }
                }
                // The division is slow, and most classes have one letter.
                ways *= deleted as i128 - missing as i128;
                ways = if deleted == 0 || ways == 0 { ways } else { ways / (deleted as i128 + 1) };
            }
            weighted.clear();
            let taken = met.drain(..).map(|node| (node, std::mem::take(&mut sums[node as usize])));
            weighted.extend(taken.filter(|&(_, weight)| weight != 0));
        }
        weighted
    }

    /// The letters of an arch.
    pub fn letters(&self) -> usize {
        self.levels.iter().map(|level| level.children.len() - 1).sum()
    }

    /// The nodes of all its levels, of which one count reads a share for each state.
    pub fn nodes_per_state(&self) -> f64 {
        let entries = self.levels.iter().flat_map(|level| &level.children).map(Vec::len);
        entries.sum::<usize>() as f64 / self.states as f64
    }

    pub fn bytes(&self) -> usize {
        self.arcs.bytes() + 4 * (self.nodes_per_state() as usize + 1) * self.states
    }
}
