//! The subset construction, one state at a time.

use super::nfa::Closure;
use super::{ClassArc, ClassAutomaton, ClassId, LetterClasses, Nfa, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{Interner, Rows};

/// A DFA of the NFA's words, unless it takes more than `most_states`.
pub(super) fn determinise(
    nfa: &Nfa,
    classes: LetterClasses,
    most_states: usize,
    budget: &Budget,
) -> Limited<Option<ClassAutomaton>> {
    let mut subsets = Subsets::new(nfa, &classes, budget)?;
    // Depth first, since the states of a written word lie side by side in memory.
    let mut open = vec![Subsets::START];
    while let Some(state) = open.pop() {
        let known = subsets.len();
        subsets.expand(Some(state))?;
        open.extend((known..subsets.len()).map(StateId::new));
        if subsets.len() > most_states {
            return Ok(None);
        }
    }
    let Subsets { places, mut arcs, accepting, .. } = subsets;
    for arc in arcs.items_mut() {
        arc.target = StateId(places[arc.target].expect("every state was expanded"));
    }
    Ok(Some(ClassAutomaton { classes, arcs, accepting }))
}

/// A DFA that has the same words of at most `depth` letters as the NFA, and may have dead states.
pub(super) fn determinise_to_depth(
    nfa: &Nfa,
    classes: LetterClasses,
    depth: u64,
    budget: &Budget,
) -> Limited<ClassAutomaton> {
    let mut subsets = Subsets::new(nfa, &classes, budget)?;
    let (mut arcs, mut accepting) = (Rows::default(), Vec::new());
    for level in 0..=depth {
        for state in accepting.len()..subsets.len() {
            let (accepts, row) = subsets.expand(Some(StateId::new(state)))?;
            accepting.push(accepts);
            arcs.push_row(row.iter().copied().filter(|_| level < depth));
        }
    }
    Ok(ClassAutomaton { classes, arcs, accepting })
}

/// The DFA of an NFA, built as far as it is asked about. State 0 is the start.
///
/// A subset is kept as it is before its ε-closure: that is smaller, and the closure is then taken
/// once for each state, not once for each arc.
pub(super) struct Subsets<'a> {
    nfa: &'a Nfa,
    label_classes: Rows<ClassId>,
    closure: Closure<'a>,
    subsets: Interner<StateId>,
    /// For each state that was expanded, its place in `arcs` and `accepting`.
    places: Vec<Option<u32>>,
    arcs: Rows<ClassArc>,
    accepting: Vec<bool>,
    /// Scratch: the targets on each class, and the classes that have some.
    targets: Vec<Vec<StateId>>,
    read: Vec<ClassId>,
    meter: Meter<'a>,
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
            subsets,
            places: Vec::new(),
            arcs: Rows::default(),
            accepting: Vec::new(),
            targets: vec![Vec::new(); classes.len()],
            read: Vec::new(),
            meter: budget.meter(Growth::DfaStates),
        })
    }

    pub fn len(&self) -> usize {
        self.subsets.len()
    }

    /// The states of the NFA that make up `state`, sorted. `None` is the dead state.
    pub fn members(&self, state: Option<StateId>) -> &[StateId] {
        state.map_or(&[], |state| self.subsets.get(state.index()))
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
        for edge in members.iter().flat_map(|&member| &self.nfa.edges[member]) {
            let Some(label) = edge.label else { continue };
            for &class in &self.label_classes[label.index()] {
                if self.targets[class].is_empty() {
                    self.read.push(class);
                }
                self.targets[class].push(edge.target);
            }
        }
        self.read.sort_unstable();
        for class in self.read.drain(..) {
            let targets = &mut self.targets[class];
            steps += targets.len() + 8;
            targets.sort_unstable();
            targets.dedup();
            self.arcs.push(ClassArc { class, target: StateId::new(self.subsets.intern(targets)?) });
            targets.clear();
        }
        self.arcs.end_row();
        self.meter.spend_holding(steps, || self.subsets.bytes() + self.arcs.bytes())
    }
}
