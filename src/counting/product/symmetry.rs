//! Letters that a DFA treats alike once its states are renamed.
//!
//! In "no letter twice running" no two letters label the same arcs. Yet swapping `a` and `b`, and
//! with them the states "after a" and "after b", maps the DFA onto itself. Cells that such swaps
//! map onto each other have the same counts, so the product keeps one of them: 26 cells for
//! `[a-z]` in place of 26 · 2^25.

use super::reach::distances;
use crate::automata::{ClassArc, ClassAutomaton, ClassId, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::counting::costs::MOST_ARCS_TO_FIND_SYMMETRY;
use crate::counting::paths::Required;
use crate::methods::counted;
use crate::support::Rows;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

const GROWTH: Growth = Growth::Rests;

pub struct Symmetry {
    /// For each state, a swap of classes and the state that it renames this one to, which is nearer
    /// to their representative. A representative has none.
    swaps: Vec<Option<([ClassId; 2], StateId)>>,
    /// For each representative, the classes whose swaps leave it as it is, each after the number of
    /// its block. Any two classes of one block can be swapped.
    blocks: Rows<(u32, ClassId)>,
}

/// Classes of which any two can be swapped, each with how its swap with the first renames the
/// states.
type Orbit = Vec<(ClassId, Vec<StateId>)>;

impl Symmetry {
    /// `None` if no two classes can be swapped, or if the automaton is not deterministic.
    pub fn find(
        dfa: &ClassAutomaton,
        required: &Required,
        budget: &Budget,
    ) -> Limited<Option<Symmetry>> {
        if dfa.classes.len() < 2 || !is_deterministic(dfa) {
            return Ok(None);
        }
        let orbits = orbits(dfa, required, budget)?;
        if orbits.is_empty() {
            return Ok(None);
        }
        let mut meter = budget.meter(GROWTH);
        let mut symmetry =
            Symmetry { swaps: vec![None; dfa.state_count()], blocks: Rows::default() };
        for state in (0..dfa.state_count()).map(StateId::new) {
            if symmetry.swaps[state].is_none() {
                symmetry.add_representative(state, &orbits, &mut meter)?;
            }
            symmetry.blocks.end_row();
        }
        Ok(Some(symmetry))
    }

    fn add_representative(
        &mut self,
        state: StateId,
        orbits: &[Orbit],
        meter: &mut Meter,
    ) -> Limited<()> {
        let (mut images, mut head) = (vec![state], 0);
        while let Some(&image) = images.get(head) {
            head += 1;
            for orbit in orbits {
                meter.spend_holding(orbit.len(), || self.blocks.bytes())?;
                for (class, renamed) in orbit {
                    let next = renamed[image];
                    if next != state && self.swaps[next].is_none() {
                        self.swaps[next] = Some(([orbit[0].0, *class], image));
                        images.push(next);
                    }
                }
            }
        }
        let mut block = 0;
        for orbit in orbits {
            let mut left: Vec<_> = orbit.iter().collect();
            while let [(leader, by_leader), others @ ..] = &left[..] {
                meter.spend(left.len())?;
                // Three swaps with the orbit's first class make the swap of any two classes.
                let (fixing, moving): (Vec<_>, Vec<_>) = others
                    .iter()
                    .partition(|(_, by_other)| by_other[by_leader[state]] == by_leader[state]);
                if !fixing.is_empty() {
                    self.blocks.push((block, *leader));
                    fixing.iter().for_each(|&&(class, _)| self.blocks.push((block, class)));
                    block += 1;
                }
                left = moving;
            }
        }
        Ok(())
    }

    /// What it saves, for `explain`.
    pub fn describe(&self) -> String {
        let orbits = self.swaps.iter().filter(|swap| swap.is_none()).count();
        format!("{} in {}", counted(self.swaps.len(), "state"), counted(orbits, "orbit"))
    }

    pub fn representative(&self, mut state: StateId) -> StateId {
        while let Some((_, nearer)) = self.swaps[state] {
            state = nearer;
        }
        state
    }

    /// Renames a state to its representative, and moves what `by_class` holds for each class to the
    /// class's new name. Of the renamings that do so, it takes one that sorts each block.
    pub fn normalise<T: Copy + Ord>(&self, mut state: StateId, by_class: &mut [T]) -> StateId {
        while let Some(([one, other], nearer)) = self.swaps[state] {
            by_class.swap(one.index(), other.index());
            state = nearer;
        }
        // One letter leaves a block nearly sorted, which suits a sort by insertion.
        for block in self.blocks[state].chunk_by(|a, b| a.0 == b.0) {
            for mut place in 1..block.len() {
                while place > 0 && by_class[block[place - 1].1] > by_class[block[place].1] {
                    by_class.swap(block[place - 1].1.index(), block[place].1.index());
                    place -= 1;
                }
            }
        }
        state
    }
}

pub fn is_deterministic(automaton: &ClassAutomaton) -> bool {
    automaton.arcs.iter().all(|arcs| arcs.windows(2).all(|pair| pair[0].class != pair[1].class))
}

/// The orbits of more than one class, as far as a bounded effort finds them.
fn orbits(dfa: &ClassAutomaton, required: &Required, budget: &Budget) -> Limited<Vec<Orbit>> {
    let mut meter = budget.meter(GROWTH);
    // A swap keeps each state's distance from the start, so most pairs need no test.
    let depths = distances(&dfa.arcs, 0..1, |arc: ClassArc| arc.target.index(), budget)?;
    let mut profiles = vec![0u64; dfa.classes.len()];
    for (source, arc) in dfa.arcs.pairs() {
        let ends = (depths[source], depths[arc.target], source == arc.target.index());
        profiles[arc.class] = profiles[arc.class].wrapping_add(FxBuildHasher.hash_one(ends));
    }
    let mut walk = SwapTest::new(&dfa.arcs, &dfa.accepting);
    let (mut orbits, mut alike) = (Vec::<Orbit>::new(), FxHashMap::<_, Vec<usize>>::default());
    let mut renamings = 0;
    'classes: for class in dfa.classes.ids() {
        let profile = (profiles[class], dfa.classes.size(class), required.in_class[class]);
        let candidates = alike.entry(profile).or_default();
        for &orbit in candidates.iter() {
            if walk.arcs_read > MOST_ARCS_TO_FIND_SYMMETRY {
                break 'classes;
            }
            let before = walk.arcs_read;
            let renamed = walk.renaming([orbits[orbit][0].0, class]);
            meter
                .spend_holding(walk.arcs_read - before + 1, || 4 * renamings * dfa.state_count())?;
            if let Some(renamed) = renamed {
                orbits[orbit].push((class, renamed));
                renamings += 1;
                continue 'classes;
            }
        }
        candidates.push(orbits.len());
        orbits.push(vec![(class, Vec::new())]);
    }
    orbits.retain(|orbit| orbit.len() > 1);
    for orbit in &mut orbits {
        orbit[0].1 = (0..dfa.state_count()).map(StateId::new).collect();
    }
    Ok(orbits)
}

/// Walks a DFA against its image under a swap of two classes.
pub struct SwapTest<'a> {
    rows: &'a Rows<ClassArc>,
    accepting: &'a [bool],
    images: Vec<Option<StateId>>,
    /// The states that have an image.
    met: Vec<StateId>,
    pub arcs_read: usize,
}

impl<'a> SwapTest<'a> {
    pub fn new(rows: &'a Rows<ClassArc>, accepting: &'a [bool]) -> Self {
        SwapTest { rows, accepting, images: vec![None; rows.len()], met: Vec::new(), arcs_read: 0 }
    }

    /// The renaming of the states under which the swap maps the DFA onto itself, if there is one.
    /// It is its own inverse. A state that the start does not reach keeps its name.
    pub fn renaming(&mut self, [one, other]: [ClassId; 2]) -> Option<Vec<StateId>> {
        let SwapTest { rows, accepting, images, met, arcs_read } = self;
        met.drain(..).for_each(|state| images[state] = None);
        images[ClassAutomaton::START] = Some(ClassAutomaton::START);
        met.push(ClassAutomaton::START);
        let mut head = 0;
        while let Some(&state) = met.get(head) {
            head += 1;
            let image = images[state]?;
            let (arcs, mirrored) = (&rows[state], &rows[image]);
            *arcs_read += arcs.len() + 1;
            if accepting[state] != accepting[image] || arcs.len() != mirrored.len() {
                return None;
            }
            for arc in arcs {
                let class = if arc.class == one {
                    other
                } else if arc.class == other {
                    one
                } else {
                    arc.class
                };
                let target =
                    mirrored[mirrored.binary_search_by_key(&class, |arc| arc.class).ok()?].target;
                match images[arc.target].replace(target) {
                    None => met.push(arc.target),
                    Some(known) if known != target => return None,
                    Some(_) => {}
                }
            }
        }
        Some(
            (0..)
                .zip(images.iter())
                .map(|(state, image)| image.unwrap_or(StateId(state)))
                .collect(),
        )
    }
}
