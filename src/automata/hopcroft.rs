//! Hopcroft's minimisation in Valmari's form for DFAs with missing arcs: O(e log n), with no
//! table of states by letters. States and arcs are both partitioned, and each refines the other.

use super::ClassAutomaton;
use super::minimise::Blocks;
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::support::Rows;

const GROWTH: Growth = Growth::DfaStates;

#[derive(Clone, Copy, Default)]
struct Element {
    block: u32,
    place: u32,
}

/// The elements `order[start..end]`, of which those before `marked_end` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

struct Partition {
    order: Vec<u32>,
    elements: Vec<Element>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// One block for each group that is not empty.
    fn new(groups: &Rows<u32>, budget: &Budget) -> Limited<Self> {
        let order = groups.items().to_vec();
        let mut elements = budget.filled(Element::default(), order.len(), GROWTH)?;
        let mut blocks = Vec::new();
        for span in (0..groups.len()).map(|group| groups.span(group)).filter(|s| !s.is_empty()) {
            let (start, end, block) = (span.start as u32, span.end as u32, blocks.len() as u32);
            span.for_each(|at| elements[order[at] as usize] = Element { block, place: at as u32 });
            blocks.push(Block { start, marked_end: start, end });
        }
        Ok(Partition { order, elements, blocks, touched: Vec::new() })
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.order[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// No element is marked twice between two splits, as the automaton is deterministic.
    #[inline]
    fn mark(&mut self, element: u32) {
        let Element { block: id, place } = self.elements[element as usize];
        let block = &mut self.blocks[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(id);
        }
        let displaced = self.order[block.marked_end as usize];
        self.order.swap(place as usize, block.marked_end as usize);
        self.elements[displaced as usize].place = place;
        self.elements[element as usize].place = block.marked_end;
        block.marked_end += 1;
    }

    /// Splits the marked elements from the others. The smaller part becomes the new block.
    fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block { start, marked_end: cut, end } = self.blocks[id as usize];
            let block = |start, end| Block { start, marked_end: start, end };
            let (mut small, mut large) = (block(start, cut), block(cut, end));
            if cut - start > end - cut {
                std::mem::swap(&mut small, &mut large);
            }
            self.blocks[id as usize] = large;
            if small.start < small.end {
                for &element in &self.order[small.start as usize..small.end as usize] {
                    self.elements[element as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }
}

pub(super) fn blocks(dfa: &ClassAutomaton, budget: &Budget) -> Limited<Blocks> {
    let mut meter = budget.meter(GROWTH);
    Cap::States.check(dfa.arcs.items().len())?;
    // Arcs are numbered by target, so that the arcs into a state are a range.
    let reversed =
        dfa.arcs.pairs().map(|(source, arc)| (arc.target.index(), (source as u32, arc.class)));
    let incoming = Rows::group(dfa.state_count(), reversed, budget, GROWTH)?;
    let by_class = incoming.items().iter().zip(0..).map(|(&(_, class), arc)| (class.index(), arc));
    let by_class = Rows::group(dfa.classes.len(), by_class, budget, GROWTH)?;
    let mut arcs = Partition::new(&by_class, budget)?;
    drop(by_class);
    let by_acceptance = dfa.accepting.iter().map(|&accepts| usize::from(accepts)).zip(0..);
    let mut states = Partition::new(&Rows::group(2, by_acceptance, budget, GROWTH)?, budget)?;
    // Block 0 of the states need not split anything: the other blocks imply it.
    let (mut state_block, mut arc_block) = (1, 0);
    while arc_block < arcs.blocks.len() && states.blocks.len() < dfa.state_count() {
        meter.spend(4 * arcs.members(arc_block).len())?;
        for &arc in arcs.members(arc_block) {
            states.mark(incoming.items()[arc as usize].0);
        }
        states.split();
        arc_block += 1;
        while state_block < states.blocks.len() {
            for &state in states.members(state_block) {
                incoming.span(state as usize).for_each(|arc| arcs.mark(arc as u32));
            }
            arcs.split();
            state_block += 1;
        }
    }
    Ok(states.elements.iter().map(|element| element.block).collect())
}
