//! A DFA that takes part in a product, and the steps of several side by side.

use crate::automata::class_automaton::reading;
use crate::automata::{ClassArc, ClassAutomaton, ClassId, LetterClasses, LetterId, StateId};
use crate::budget::{Budget, Growth, Held, Limited};
use crate::support::{Components, Rows};

pub const GROWTH: Growth = Growth::DfaStates;

pub struct Factor {
    pub dfa: ClassAutomaton,
    /// For each state, the fewest letters that lead on to acceptance.
    distances: Vec<u32>,
    _held: Held,
}

impl Factor {
    pub fn new(dfa: ClassAutomaton, budget: &Budget) -> Limited<Factor> {
        let (distances, _held) = (dfa.distances(budget)?, budget.hold(dfa.arcs.bytes(), GROWTH)?);
        Ok(Factor { dfa, distances, _held })
    }

    /// The first of its shortest words.
    pub fn first_word(&self) -> Vec<LetterId> {
        let nearer = |state: StateId| {
            let is_nearer = |arc: &&ClassArc| self.distances[arc.target] < self.distances[state];
            self.dfa.arcs[state].iter().find(is_nearer)
        };
        let arcs = std::iter::successors(nearer(ClassAutomaton::START), |arc| nearer(arc.target));
        arcs.map(|arc| self.dfa.classes.members(arc.class).first()).collect()
    }

    /// The length of its longest word, if it has finitely many.
    pub fn longest(&self, budget: &Budget) -> Limited<Option<u64>> {
        let arcs = &self.dfa.arcs;
        let components = Components::find(arcs, |arc| Some(arc.target.index()), budget, GROWTH)?;
        let mut longest = vec![0; arcs.len()];
        for state in components.members.items().iter().map(|&state| StateId(state)) {
            for arc in &arcs[state] {
                if components.of(arc.target) == components.of(state) {
                    return Ok(None);
                }
                longest[state] = longest[state].max(longest[arc.target] + 1);
            }
        }
        Ok(Some(longest[ClassAutomaton::START]))
    }
}

/// Factors that read the same word. A tuple has a state of each.
pub struct Lockstep<'a> {
    factors: &'a [&'a Factor],
    pub classes: LetterClasses,
    /// For each of those classes, the class that it is part of in each factor.
    wholes: Rows<ClassId>,
    /// For each factor, the parts of each of its classes.
    parts: Vec<Rows<ClassId>>,
}

impl<'a> Lockstep<'a> {
    pub fn new(factors: &'a [&'a Factor], budget: &Budget) -> Limited<Self> {
        let own = || factors.iter().map(|factor| &factor.dfa.classes);
        let letter_count = factors[0].dfa.classes.letter_count();
        let classes = LetterClasses::splitting(letter_count, own().flat_map(|c| c.all()), budget)?;
        budget.admit::<[ClassId; 2]>(classes.len() * factors.len(), GROWTH)?;
        let mut wholes = Rows::default();
        classes.all().iter().for_each(|set| wholes.push_row(own().map(|own| own.of(set.first()))));
        let parts = own().map(|own| classes.within(own.all(), budget)).collect::<Limited<_>>()?;
        Ok(Lockstep { factors, classes, wholes, parts })
    }

    pub fn start(&self) -> Vec<StateId> {
        vec![ClassAutomaton::START; self.factors.len()]
    }

    pub fn accepts(&self, tuple: &[StateId]) -> bool {
        self.factors.iter().zip(tuple).all(|(factor, &state)| factor.dfa.accepting[state])
    }

    /// Fills `steps` with the classes, in order, after which each factor could still accept within
    /// `letters_left` letters in all. Gives a measure of the work.
    pub fn follow(&self, tuple: &[StateId], letters_left: u64, steps: &mut Steps) -> usize {
        let Steps { classes, tuples } = steps;
        classes.clear();
        tuples.clear();
        // A factor that reads few of its classes here, as a list of words does, names the candidates.
        let row = |place: usize| &self.factors[place].dfa.arcs[tuple[place]];
        let share = |&place: &usize| 1024 * row(place).len() / self.parts[place].len().max(1);
        let narrowest = (0..tuple.len()).min_by_key(share).unwrap_or(0);
        classes.extend(row(narrowest).iter().flat_map(|arc| &self.parts[narrowest][arc.class]));
        classes.sort_unstable();
        let work = (classes.len() + 1) * tuple.len();
        classes.retain(|&class| {
            let before = tuples.len();
            for ((factor, &state), &class) in
                self.factors.iter().zip(tuple).zip(&self.wholes[class])
            {
                match reading_one(&factor.dfa.arcs[state], class) {
                    Some(next) if u64::from(factor.distances[next]) < letters_left => {
                        tuples.push(next)
                    }
                    _ => {
                        tuples.truncate(before);
                        return false;
                    }
                }
            }
            true
        });
        work
    }
}

#[inline]
fn reading_one(arcs: &[ClassArc], class: ClassId) -> Option<StateId> {
    // In a full row, an arc stands at the place of its class.
    let in_place = arcs.get(class.index()).filter(|arc| arc.class == class);
    in_place.or_else(|| reading(arcs, class).first()).map(|arc| arc.target)
}

/// The steps from one tuple.
#[derive(Default)]
pub struct Steps {
    classes: Vec<ClassId>,
    tuples: Vec<StateId>,
}

impl Steps {
    pub fn iter(&self) -> impl Iterator<Item = (ClassId, &[StateId])> {
        let width = self.tuples.len().checked_div(self.classes.len()).unwrap_or(1);
        self.classes.iter().copied().zip(self.tuples.chunks_exact(width))
    }
}
