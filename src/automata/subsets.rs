//! The subset construction, one state at a time.

use super::nfa::Closure;
use super::simulation::Simulation;
use super::{
    ClassArc, ClassAutomaton, ClassId, LetterClasses, Nfa, StateId, bisimulation, small_subsets,
};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{Interner, Rows};

/// Subsets that read more states and edges than this on average are as bad as many.
const READING_PER_STATE: usize = 128;
const SPARE_READING: usize = 10_000_000;

/// A DFA of the NFA's words, unless it takes more than `most_states`, or as long.
pub(super) fn determinise(
    nfa: &Nfa,
    simulation: Option<&Simulation>,
    most_states: usize,
    budget: &Budget,
) -> Limited<Option<ClassAutomaton>> {
    let classes = LetterClasses::of_nfa(nfa, budget)?;
    if nfa.state_count() <= small_subsets::MOST_STATES {
        return small_subsets::determinise(nfa, simulation, classes, most_states, budget);
    }
    let subsets = Subsets::new(nfa, &classes, budget)?.pruned_by(simulation);
    let most_read = most_states.saturating_mul(READING_PER_STATE).max(SPARE_READING);
    subsets.into_dfa(classes, |subsets| subsets.len() > most_states || subsets.read() > most_read)
}

/// A DFA that has the same words of at most `depth` letters as the NFA, unless it takes more than
/// `most_states`.
pub(super) fn determinise_to_depth(
    nfa: &Nfa,
    simulation: Option<&Simulation>,
    depth: u64,
    most_states: usize,
    budget: &Budget,
) -> Limited<Option<ClassAutomaton>> {
    let classes = LetterClasses::of_nfa(nfa, budget)?;
    let mut subsets = Subsets::new(nfa, &classes, budget)?.pruned_by(simulation);
    // Near the end, many states have the same words left, and so have many more subsets.
    let mut examples = match nfa.has_moves() {
        true => Vec::new(),
        false => bisimulation::examples_by_depth(nfa, &subsets.label_classes, depth, budget)?,
    };
    let mut letters_left = depth;
    while subsets.accepting.len() < subsets.len() {
        subsets.look_no_further_than(letters_left, budget)?;
        subsets.examples =
            (letters_left == examples.len() as u64).then(|| examples.pop()).flatten();
        for state in subsets.accepting.len()..subsets.len() {
            subsets.expand(Some(StateId::new(state)))?;
            if subsets.len() > most_states {
                return Ok(None);
            }
        }
        letters_left = letters_left.saturating_sub(1);
    }
    Ok(Some(ClassAutomaton { classes, arcs: subsets.arcs, accepting: subsets.accepting }))
}

/// The DFA of an NFA, built as far as it is asked about. State 0 is the start.
///
/// A subset is kept as it is before its ε-closure: that is smaller, and the closure is then taken
/// once for each state, not once for each arc.
pub(super) struct Subsets<'a> {
    pub nfa: &'a Nfa,
    label_classes: Rows<ClassId>,
    closure: Closure<'a>,
    pub simulation: Option<&'a Simulation>,
    horizon: Option<Horizon>,
    /// For each state, one that stands for it as a target.
    examples: Option<Vec<StateId>>,
    subsets: Interner<StateId>,
    /// For each state that was expanded, its place in `arcs` and `accepting`.
    places: Vec<Option<u32>>,
    arcs: Rows<ClassArc>,
    accepting: Vec<bool>,
    /// Scratch: the targets on each class, and the classes that have some.
    targets: Vec<Vec<StateId>>,
    classes_read: Vec<ClassId>,
    /// Scratch for the simulation.
    present: Vec<(usize, u64)>,
    read: usize,
    work: usize,
    meter: Meter<'a>,
}

/// Only words of up to `letters_left` more letters matter.
struct Horizon {
    distances: Vec<u32>,
    letters_left: u64,
}

impl<'a> Subsets<'a> {
    pub const START: StateId = StateId(0);

    /// Each label of `nfa` must be a union of `classes`.
    pub fn new(nfa: &'a Nfa, classes: &LetterClasses, budget: &'a Budget) -> Limited<Self> {
        let mut subsets = Interner::default();
        subsets.intern(&nfa.starts)?;
        Ok(Subsets {
            nfa,
            label_classes: classes.within(&nfa.labels, budget)?,
            closure: Closure::new(nfa),
            simulation: None,
            horizon: None,
            examples: None,
            subsets,
            places: Vec::new(),
            arcs: Rows::default(),
            accepting: Vec::new(),
            targets: vec![Vec::new(); classes.len()],
            classes_read: Vec::new(),
            present: Vec::new(),
            read: 0,
            work: 0,
            meter: budget.meter(Growth::DfaStates),
        })
    }

    /// Leaves out of each subset the members that another simulates.
    pub fn pruned_by(self, simulation: Option<&'a Simulation>) -> Self {
        Subsets { simulation, ..self }
    }

    /// A state that is expanded from now on is right only about the words of up to `letters_left`
    /// letters, which must never grow. Its targets lack the members that cannot accept so soon.
    pub fn look_no_further_than(&mut self, letters_left: u64, budget: &Budget) -> Limited<()> {
        let known = self.horizon.take().map(|horizon| horizon.distances);
        let distances = known.map_or_else(|| self.nfa.distances(budget), Ok)?;
        self.horizon = Some(Horizon { distances, letters_left });
        Ok(())
    }

    /// Expands every state, unless `is_too_large` comes to hold.
    pub fn into_dfa(
        mut self,
        classes: LetterClasses,
        is_too_large: impl Fn(&Self) -> bool,
    ) -> Limited<Option<ClassAutomaton>> {
        // Depth first, since the states of a written word lie side by side in memory.
        let mut open = vec![Subsets::START];
        while let Some(state) = open.pop() {
            let known = self.len();
            self.expand(Some(state))?;
            open.extend((known..self.len()).map(StateId::new));
            if is_too_large(&self) {
                return Ok(None);
            }
        }
        let Subsets { places, mut arcs, accepting, .. } = self;
        for arc in arcs.items_mut() {
            arc.target = StateId(places[arc.target].expect("every state was expanded"));
        }
        Ok(Some(ClassAutomaton { classes, arcs, accepting }))
    }

    /// How many states and edges of the NFA have been read, with repeats.
    pub fn read(&self) -> usize {
        self.read
    }

    /// The steps so far, where an edge takes one for each of its classes.
    pub fn work(&self) -> usize {
        self.work
    }

    pub fn len(&self) -> usize {
        self.subsets.len()
    }

    /// The states of the NFA that make up `state`, sorted. `None` is the dead state.
    pub fn members(&self, state: Option<StateId>) -> &[StateId] {
        state.map_or(&[], |state| self.subsets.get(state.index()))
    }

    /// Whether each member of `lesser` is in `greater`, or is covered by one that is.
    pub fn is_within(&self, lesser: Option<StateId>, greater: Option<StateId>) -> bool {
        let greater = self.members(greater);
        self.members(lesser).iter().all(|&member| {
            let is_covered = |order: &Simulation| order.is_covered(member, greater);
            greater.binary_search(&member).is_ok() || self.simulation.is_some_and(is_covered)
        })
    }

    /// Whether the state accepts, and its arcs in the order of their classes.
    pub fn expand(&mut self, state: Option<StateId>) -> Limited<(bool, &[ClassArc])> {
        let Some(state) = state else { return Ok((false, &[])) };
        self.places.resize(self.subsets.len(), None);
        if self.places[state].is_none() {
            self.places[state] = Some(self.accepting.len() as u32);
            self.add_row(state)?;
        }
        let place = self.places[state].map_or(0, |place| place as usize);
        Ok((self.accepting[place], &self.arcs[place]))
    }

    fn add_row(&mut self, state: StateId) -> Limited<()> {
        let members = self.closure.of(self.subsets.get(state.index()));
        self.accepting.push(members.iter().any(|&member| self.nfa.accepting[member]));
        let mut steps = members.len() + 1;
        self.read += members.len();
        let is_too_far = |target: StateId| {
            let horizon = self.horizon.as_ref();
            horizon.is_some_and(|end| u64::from(end.distances[target]) >= end.letters_left)
        };
        for edge in members.iter().flat_map(|&member| &self.nfa.edges[member]) {
            self.read += 1;
            let Some(label) = edge.label.filter(|_| !is_too_far(edge.target)) else { continue };
            let target = self.examples.as_ref().map_or(edge.target, |all| all[edge.target]);
            for &class in &self.label_classes[label.index()] {
                if self.targets[class].is_empty() {
                    self.classes_read.push(class);
                }
                self.targets[class].push(target);
            }
        }
        self.classes_read.sort_unstable();
        for class in self.classes_read.drain(..) {
            let targets = &mut self.targets[class];
            steps += targets.len() + 8;
            targets.sort_unstable();
            targets.dedup();
            if let Some(simulation) = self.simulation {
                simulation.prune(targets, &mut self.present);
            }
            self.arcs.push(ClassArc { class, target: StateId::new(self.subsets.intern(targets)?) });
            targets.clear();
        }
        self.arcs.end_row();
        self.work += steps;
        self.meter.spend_holding(steps, || self.subsets.bytes() + self.arcs.bytes())
    }
}
