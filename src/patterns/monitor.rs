//! What look-arounds know of the letters so far, and what they demand of the rest of the word.
//!
//! A *thread* is a state of a body with a *duty*, which the look-arounds on its way have laid on
//! the rest of the word. A duty is some sets of threads: none of the first set may match, and one
//! of each other set must. So after `a`, the duty of `(?=.*b)(?!ac)` forbids the thread at `c` and
//! requires one of those at `.*b`. Threads of a duty come from deeper look-arounds than the thread
//! that has it, so there are finitely many of each.
//!
//! A look-behind starts a thread at every position. A *context* holds those that are alive.

use super::Direction;
use super::guarded::{Guarded, LookId, Step};
use crate::automata::{ClassArc, ClassId, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{CompactSort, Interner, Rows, id_type};
use rustc_hash::{FxHashMap, FxHashSet};

id_type! {
    /// A set of threads, closed under the steps that read nothing.
    Threads
}

id_type! {
    /// The forbidden threads, then the required sets in order.
    Duty
}

id_type! {
    /// The threads of the first few look-behinds, as those of the last and a shorter context.
    Context
}

impl Threads {
    const NONE: Threads = Threads(0);
    /// A thread has matched and owes nothing, so the others no longer matter.
    const SUCCESS: Threads = Threads(1);
}

impl Duty {
    pub const NONE: Duty = Duty(0);
}

impl Context {
    const EMPTY: Context = Context(0);
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    state: StateId,
    duty: Duty,
}

/// The state of a thread that has come to the end of its body.
const MATCHED: StateId = StateId(u32::MAX);

pub(super) struct Monitor<'a> {
    guarded: &'a Guarded,
    classes: &'a Rows<ClassId>,
    /// The look-behinds, inner ones first: each then finds those that it tests in the context.
    behind: Vec<LookId>,
    sets: Interner<Thread>,
    duties: Interner<Threads>,
    contexts: Interner<u32>,
    /// The sorted arcs of each state that a thread has read from.
    arcs: FxHashMap<StateId, Vec<ClassArc>>,
    tested: FxHashMap<(Context, LookId), Threads>,
    next_contexts: FxHashMap<(Context, ClassId), Context>,
    next_sets: FxHashMap<(Context, Threads, ClassId), Threads>,
    is_met: FxHashMap<Duty, bool>,
    meter: Meter<'a>,
}

impl<'a> Monitor<'a> {
    /// `classes` has the classes of letters that make up each label.
    pub fn new(
        guarded: &'a Guarded,
        classes: &'a Rows<ClassId>,
        budget: &'a Budget,
    ) -> Limited<Self> {
        let looks = (0..guarded.looks.len()).map(LookId::new);
        let is_behind = |&look: &LookId| guarded.looks[look].direction == Direction::Behind;
        let mut behind: Vec<LookId> = looks.filter(is_behind).collect();
        behind.compact_sort_by_key(|&look| guarded.looks[look].rank);
        let mut monitor = Monitor {
            guarded,
            classes,
            behind,
            sets: Interner::default(),
            duties: Interner::default(),
            contexts: Interner::default(),
            arcs: FxHashMap::default(),
            tested: FxHashMap::default(),
            next_contexts: FxHashMap::default(),
            next_sets: FxHashMap::default(),
            is_met: FxHashMap::default(),
            meter: budget.meter(Growth::Automaton),
        };
        monitor.sets.intern(&[])?;
        monitor.sets.intern(&[Thread { state: MATCHED, duty: Duty::NONE }])?;
        monitor.duties.intern(&[Threads::NONE])?;
        monitor.contexts.intern(&[])?;
        Ok(monitor)
    }

    /// The context before the first letter.
    pub fn first_context(&mut self) -> Limited<Context> {
        let mut context = Context::EMPTY;
        for place in 0..self.behind.len() {
            context = self.extended(context, place, Vec::new())?;
        }
        Ok(context)
    }

    pub fn next_context(&mut self, context: Context, class: ClassId) -> Limited<Context> {
        if let Some(&known) = self.next_contexts.get(&(context, class)) {
            return Ok(known);
        }
        let mut next = Context::EMPTY;
        for (place, threads) in self.threads_of(context).into_iter().enumerate() {
            let moved = self.moved(next, threads, class, Direction::Behind)?;
            next = self.extended(next, place, moved)?;
        }
        self.next_contexts.insert((context, class), next);
        Ok(next)
    }

    /// `duty` and what a look-around adds to it, unless that is sure to fail.
    pub fn after_test(
        &mut self,
        context: Context,
        duty: Duty,
        look: LookId,
        is_negated: bool,
    ) -> Limited<Option<Duty>> {
        let threads = self.tested(context, look)?;
        let mut sets = self.duties.get(duty.index()).to_vec();
        if is_negated {
            let both = [sets[0], threads].map(|set| self.sets.get(set.index())).concat();
            sets[0] = self.set(both)?;
        } else {
            sets.push(threads);
        }
        self.duty(sets)
    }

    /// What is left of `duty` after a letter that led to `next`, unless it has failed.
    pub fn after_letter(
        &mut self,
        next: Context,
        duty: Duty,
        class: ClassId,
    ) -> Limited<Option<Duty>> {
        if duty == Duty::NONE {
            return Ok(Some(duty));
        }
        let mut sets = self.duties.get(duty.index()).to_vec();
        for set in &mut sets {
            *set = self.next_set(next, *set, class)?;
        }
        self.duty(sets)
    }

    /// Whether `duty` is met if the word ends here.
    pub fn is_met(&mut self, duty: Duty) -> bool {
        if let Some(&known) = self.is_met.get(&duty) {
            return known;
        }
        let mut is_met = true;
        for (place, set) in self.duties.get(duty.index()).to_vec().into_iter().enumerate() {
            let mut has_match = false;
            for thread in self.matched(set) {
                has_match |= self.is_met(thread.duty);
            }
            is_met &= has_match == (place > 0);
        }
        self.is_met.insert(duty, is_met);
        is_met
    }

    fn matched(&self, set: Threads) -> Vec<Thread> {
        let threads = self.sets.get(set.index());
        threads[threads.partition_point(|thread| thread.state < MATCHED)..].to_vec()
    }

    /// `context` with the look-behind at `place`, which has `threads` and starts another.
    fn extended(
        &mut self,
        context: Context,
        place: usize,
        mut threads: Vec<Thread>,
    ) -> Limited<Context> {
        let state = self.guarded.looks[self.behind[place]].start;
        threads.push(Thread { state, duty: Duty::NONE });
        let mut threads = self.closure(context, threads)?;
        tidy(&mut threads);
        let threads = self.sets.intern(&threads)? as u32;
        Ok(Context::new(self.contexts.intern(&[threads, context.0])?))
    }

    fn threads_of(&self, mut context: Context) -> Vec<Threads> {
        let mut sets = Vec::new();
        while let &[threads, shorter] = self.contexts.get(context.index()) {
            sets.push(Threads(threads));
            context = Context(shorter);
        }
        sets.reverse();
        sets
    }

    /// The threads of which one must match for the look-around's body to be found here.
    fn tested(&mut self, context: Context, look: LookId) -> Limited<Threads> {
        if let Some(&known) = self.tested.get(&(context, look)) {
            return Ok(known);
        }
        self.spend(self.behind.len())?;
        let threads = match self.behind.iter().position(|&behind| behind == look) {
            Some(place) => self.matched(self.threads_of(context)[place]),
            None => {
                let start = Thread { state: self.guarded.looks[look].start, duty: Duty::NONE };
                self.closure(context, vec![start])?
            }
        };
        let set = self.set(threads)?;
        self.tested.insert((context, look), set);
        Ok(set)
    }

    fn next_set(&mut self, next: Context, set: Threads, class: ClassId) -> Limited<Threads> {
        if let Some(&known) = self.next_sets.get(&(next, set, class)) {
            return Ok(known);
        }
        let moved = self.moved(next, set, class, Direction::Ahead)?;
        let closed = self.closure(next, moved)?;
        let after = self.set(closed)?;
        self.next_sets.insert((next, set, class), after);
        Ok(after)
    }

    /// The threads after a letter. A match ahead stays one, and a match behind is left behind.
    fn moved(
        &mut self,
        next: Context,
        set: Threads,
        class: ClassId,
        side: Direction,
    ) -> Limited<Vec<Thread>> {
        let mut moved = Vec::new();
        for Thread { state, duty } in self.sets.get(set.index()).to_vec() {
            let targets = match state {
                MATCHED if side == Direction::Ahead => vec![MATCHED],
                MATCHED => Vec::new(),
                _ => self.targets(state, class)?,
            };
            if !targets.is_empty()
                && let Some(duty) = self.after_letter(next, duty, class)?
            {
                moved.extend(targets.into_iter().map(|state| Thread { state, duty }));
            }
        }
        Ok(moved)
    }

    fn targets(&mut self, state: StateId, class: ClassId) -> Limited<Vec<StateId>> {
        if !self.arcs.contains_key(&state) {
            let mut arcs = Vec::new();
            for &(step, target) in &self.guarded.edges[state] {
                if let Step::Read(label) = step {
                    let classes = self.classes[label.index()].iter();
                    arcs.extend(classes.map(|&class| ClassArc { class, target }));
                }
            }
            arcs.compact_sort();
            self.spend(arcs.len())?;
            self.arcs.insert(state, arcs);
        }
        let arcs = &self.arcs[&state];
        let onward = arcs[arcs.partition_point(|arc| arc.class < class)..].iter();
        Ok(onward.take_while(|arc| arc.class == class).map(|arc| arc.target).collect())
    }

    /// The threads that can read or have matched, after all steps that read nothing.
    fn closure(&mut self, context: Context, mut pending: Vec<Thread>) -> Limited<Vec<Thread>> {
        let (mut seen, mut closed) = (FxHashSet::default(), Vec::new());
        while let Some(thread @ Thread { state, duty }) = pending.pop() {
            if !seen.insert(thread) {
                continue;
            }
            if state == MATCHED || self.guarded.accepting[state] {
                closed.push(Thread { state: MATCHED, duty });
            }
            let edges = if state == MATCHED { &[] } else { &self.guarded.edges[state] };
            self.spend(edges.len() + 8)?;
            if edges.iter().any(|(step, _)| matches!(step, Step::Read(_))) {
                closed.push(thread);
            }
            for &(step, state) in edges {
                let duty = match step {
                    Step::Free => Some(duty),
                    Step::Test { look, is_negated } => {
                        self.after_test(context, duty, look, is_negated)?
                    }
                    _ => None,
                };
                pending.extend(duty.map(|duty| Thread { state, duty }));
            }
        }
        Ok(closed)
    }

    fn set(&mut self, mut threads: Vec<Thread>) -> Limited<Threads> {
        tidy(&mut threads);
        self.spend(threads.len() + 8)?;
        if threads.last() == Some(&Thread { state: MATCHED, duty: Duty::NONE }) {
            return Ok(Threads::SUCCESS);
        }
        Ok(Threads::new(self.sets.intern(&threads)?))
    }

    fn duty(&mut self, mut sets: Vec<Threads>) -> Limited<Option<Duty>> {
        self.spend(sets.len() + 8)?;
        let mut required = sets.split_off(1);
        if sets[0] == Threads::SUCCESS || required.contains(&Threads::NONE) {
            return Ok(None);
        }
        required.retain(|&set| set != Threads::SUCCESS);
        required.compact_sort();
        required.dedup();
        sets.append(&mut required);
        Ok(Some(Duty::new(self.duties.intern(&sets)?)))
    }

    fn spend(&mut self, steps: usize) -> Limited<()> {
        let remembered = 32 * (self.next_sets.len() + self.next_contexts.len());
        self.meter.spend_holding(steps, || self.sets.bytes() + self.duties.bytes() + remembered)
    }
}

/// Sorts the threads. One without a duty speaks for the others in its state.
fn tidy(threads: &mut Vec<Thread>) {
    threads.compact_sort();
    threads
        .dedup_by(|next, kept| next == kept || next.state == kept.state && kept.duty == Duty::NONE);
}
