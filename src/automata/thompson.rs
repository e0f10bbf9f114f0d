//! Thompson's construction: one method for each construct, over the NFA builder.
//!
//! Each written letter or class is exactly one edge, which is what `paths` counts.

use super::{Edge, LabelId, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Growth, Limited};

/// A part of the automaton under construction. No edge of it enters `entry` or leaves `exit`.
///
/// Its states and edges are the builder's from `first_state` and `first_edge` on, up to the next
/// fragment, so the newest fragment can be copied without compiling it again.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    entry: StateId,
    exit: StateId,
    first_state: usize,
    first_edge: usize,
}

/// `x{least,most}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repetition {
    pub least: u32,
    pub most: Option<u32>,
}

impl Repetition {
    pub const ANY: Repetition = Repetition { least: 0, most: None };
    pub const SOME: Repetition = Repetition { least: 1, most: None };
    pub const OPTIONAL: Repetition = Repetition { least: 0, most: Some(1) };
}

impl NfaBuilder<'_> {
    /// No word at all.
    pub fn nothing(&mut self) -> Limited<Fragment> {
        let entry = self.add_states(2)?;
        let (first_state, first_edge) = (entry.index(), self.edges.len());
        Ok(Fragment { entry, exit: StateId(entry.0 + 1), first_state, first_edge })
    }

    /// One letter out of a set.
    pub fn one_of(&mut self, letters: LetterSet) -> Limited<Fragment> {
        let fragment = self.nothing()?;
        self.add_set_edge(fragment.entry, letters, fragment.exit)?;
        Ok(fragment)
    }

    /// One word, which may be empty.
    pub fn word(&mut self, labels: &[LabelId]) -> Limited<Fragment> {
        let first_edge = self.edges.len();
        let entry = self.add_states(labels.len() + 1)?;
        for (state, &label) in (entry.0..).zip(labels) {
            self.add_edge(StateId(state), Some(label), StateId(state + 1))?;
        }
        let exit = StateId::new(entry.index() + labels.len());
        Ok(Fragment { entry, exit, first_state: entry.index(), first_edge })
    }

    /// `parts` are the newest fragments, oldest first.
    pub fn concatenation(&mut self, parts: &[Fragment]) -> Limited<Fragment> {
        let (Some(&first), Some(last)) = (parts.first(), parts.last()) else {
            return self.word(&[]);
        };
        for pair in parts.windows(2) {
            self.add_edge(pair[0].exit, None, pair[1].entry)?;
        }
        Ok(Fragment { exit: last.exit, ..first })
    }

    /// `parts` are the newest fragments, oldest first.
    pub fn union(&mut self, parts: &[Fragment]) -> Limited<Fragment> {
        let frame = self.nothing()?;
        for part in parts {
            self.add_edge(frame.entry, None, part.entry)?;
            self.add_edge(part.exit, None, frame.exit)?;
        }
        Ok(parts.first().map_or(frame, |&first| frame.covering(first)))
    }

    /// `body` is the newest fragment. `x{1,3}` is `x(x(x)?)?` and `x{2,}` is `xx+`.
    pub fn repetition(&mut self, body: Fragment, times: Repetition) -> Limited<Fragment> {
        let copies = times.most.unwrap_or(times.least.max(1)) as usize;
        let states = self.state_count - body.first_state;
        let edges = body.first_edge..self.edges.len();
        let more = copies.saturating_sub(1);
        self.add_states(states.saturating_mul(more))?;
        let footprint = (edges.len() + states).saturating_mul(2 * more);
        self.budget.admit::<(StateId, Edge)>(footprint, Growth::Automaton)?;
        let frame = self.nothing()?;
        let mut end = frame.entry;
        for copy in 0..copies {
            let shifted = |state: StateId| StateId::new(state.index() + copy * states);
            for edge in edges.clone().filter(|_| copy > 0) {
                let (source, edge) = self.edges[edge];
                self.add_edge(shifted(source), edge.label, shifted(edge.target))?;
            }
            if copy >= times.least as usize {
                self.add_edge(end, None, frame.exit)?;
            }
            self.add_edge(end, None, shifted(body.entry))?;
            end = shifted(body.exit);
            if times.most.is_none() && copy + 1 == copies {
                self.add_edge(end, None, shifted(body.entry))?;
            }
        }
        self.add_edge(end, None, frame.exit)?;
        Ok(frame.covering(body))
    }

    /// A fresh copy of an automaton over the builder's alphabet.
    pub fn embed(&mut self, nfa: &Nfa) -> Limited<Fragment> {
        let frame = self.nothing()?;
        let first = self.add_states(nfa.state_count())?;
        let shifted = |state: StateId| StateId(first.0 + state.0);
        let labels: Vec<_> = nfa.labels.iter().map(|set| self.label(set.clone())).collect();
        for (source, edge) in nfa.all_edges() {
            let label = edge.label.and_then(|label| labels[label.index()]);
            self.add_edge(shifted(source), label, shifted(edge.target))?;
        }
        for &start in &nfa.starts {
            self.add_edge(frame.entry, None, shifted(start))?;
        }
        for state in nfa.accepting_states() {
            self.add_edge(shifted(state), None, frame.exit)?;
        }
        Ok(frame)
    }

    pub fn finish_fragment(self, whole: Fragment) -> Limited<Nfa> {
        let budget = self.budget;
        self.finish([whole.entry], [whole.exit])?.simplified(budget)
    }
}

impl Fragment {
    /// This fragment, now also owning everything since the start of `older`.
    fn covering(self, older: Fragment) -> Fragment {
        Fragment { entry: self.entry, exit: self.exit, ..older }
    }
}
