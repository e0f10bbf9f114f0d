//! Strongly connected components, by Tarjan's algorithm with an explicit stack.

use super::Rows;
use crate::budget::{Budget, Growth, Limited};

/// Components are numbered sinks first: an edge never leads to a higher number.
pub struct Components {
    of_node: Vec<u32>,
    pub members: Rows<u32>,
}

/// A node whose edges are being followed.
struct Visit {
    node: u32,
    /// The earliest open node that it is known to reach, as a place on the stack of open nodes.
    low: u32,
    /// How long the stack of targets was before its own.
    base: usize,
}

impl Components {
    /// `target` gives the node that an edge leads to, or `None` to leave the edge out.
    pub fn find<T: Copy>(
        graph: &Rows<T>,
        target: impl Fn(T) -> Option<usize>,
        budget: &Budget,
        growth: Growth,
    ) -> Limited<Self> {
        // A node's mark is its place among the open nodes, then `CLOSED` plus its component.
        const CLOSED: u32 = 1 << 31;
        const UNSEEN: u32 = u32::MAX;
        let mut meter = budget.meter(growth);
        let mut marks = budget.filled(UNSEEN, graph.len(), growth)?;
        let mut members = Rows::default();
        let mut open: Vec<u32> = Vec::new();
        let mut path: Vec<Visit> = Vec::new();
        // A node's edges are all read on entry, so that their cache misses overlap, and the targets
        // that were still unseen then wait here.
        let mut targets: Vec<u32> = Vec::new();
        let enter =
            |node: usize, marks: &mut [u32], open: &mut Vec<u32>, targets: &mut Vec<u32>| {
                marks[node] = open.len() as u32;
                open.push(node as u32);
                let mut visit = Visit { node: node as u32, low: marks[node], base: targets.len() };
                for next in graph[node].iter().rev().filter_map(|&edge| target(edge)) {
                    visit.low = visit.low.min(marks[next]);
                    targets.extend((marks[next] == UNSEEN).then_some(next as u32));
                }
                visit
            };
        for root in 0..graph.len() {
            if marks[root] == UNSEEN {
                path.push(enter(root, &mut marks, &mut open, &mut targets));
            }
            while let Some(visit) = path.last_mut() {
                meter.spend(4)?;
                if targets.len() > visit.base
                    && let Some(next) = targets.pop()
                {
                    match marks[next as usize] {
                        UNSEEN => {
                            path.push(enter(next as usize, &mut marks, &mut open, &mut targets))
                        }
                        mark => visit.low = visit.low.min(mark),
                    }
                    continue;
                }
                let (place, low) = (marks[visit.node as usize], visit.low);
                path.pop();
                if low == place {
                    let mark = CLOSED + members.len() as u32;
                    open[place as usize..].iter().for_each(|&node| marks[node as usize] = mark);
                    members.push_row(open.drain(place as usize..));
                } else if let Some(parent) = path.last_mut() {
                    parent.low = parent.low.min(low);
                }
            }
        }
        marks.iter_mut().for_each(|mark| *mark -= CLOSED);
        Ok(Components { of_node: marks, members })
    }

    #[inline]
    pub fn of(&self, node: impl Into<usize>) -> usize {
        self.of_node[node.into()] as usize
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn nodes(&self, component: usize) -> impl Iterator<Item = usize> + Clone {
        self.members[component].iter().map(|&node| node as usize)
    }
}
