//! The two ways on from a term: reading a letter, and choosing a member of a union.

use super::bounds::UNBOUNDED;
use super::{ALL, Kind, NOTHING, Term, Terms};
use crate::automata::{ClassId, StateId};
use crate::budget::Limited;

impl Terms<'_> {
    /// The words that make one of `term` when a letter of `class` is put before them.
    #[inline]
    pub(super) fn derivative(&mut self, term: Term, class: ClassId) -> Limited<Term> {
        let row = self.entries[term].row;
        match row.and_then(|row| self.derivatives[self.place(row, class)]) {
            Some(known) => Ok(known),
            None => self.new_derivative(term, class),
        }
    }

    #[inline]
    fn place(&self, row: u32, class: ClassId) -> usize {
        row as usize * self.classes.len() + class.index()
    }

    fn new_derivative(&mut self, term: Term, class: ClassId) -> Limited<Term> {
        let row = *self.entries[term].row.get_or_insert_with(|| {
            let (known, width) = (self.derivatives.len(), self.classes.len());
            self.derivatives.resize(known + width, None);
            (known / width) as u32
        });
        let derivative = match self.entries[term].kind {
            Kind::Constant if term == ALL => ALL,
            Kind::Constant => NOTHING,
            Kind::State => {
                self.fill_row(term, row)?;
                return self.derivative(term, class);
            }
            kind @ (Kind::Or | Kind::And) => {
                self.map_members(term, kind, |terms, member| terms.derivative(member, class))?
            }
            Kind::Not => {
                let inner = self.derivative(self.argument(term, 0), class)?;
                self.not(inner)?
            }
            Kind::Then => self.of_concatenation(term, class)?,
            Kind::Repeat => {
                let [body, Term(least), Term(most)] = [0, 1, 2].map(|at| self.argument(term, at));
                let most = if most == UNBOUNDED { most } else { most - 1 };
                let head = self.derivative(body, class)?;
                let tail = self.repeat(body, least.saturating_sub(1), most)?;
                self.then(head, tail)?
            }
            Kind::Shuffle => {
                let [left, right] = [0, 1].map(|at| self.argument(term, at));
                let moved = [self.derivative(left, class)?, self.derivative(right, class)?];
                let both = [self.shuffle(moved[0], right)?, self.shuffle(left, moved[1])?];
                self.or(both)?
            }
            Kind::Having if self.arguments(term).binary_search(&class.0).is_ok() => ALL,
            Kind::Having => term,
        };
        let place = self.place(row, class);
        self.derivatives[place] = Some(derivative);
        Ok(derivative)
    }

    /// All derivatives of a state at once, since they share its ε-closure.
    fn fill_row(&mut self, term: Term, row: u32) -> Limited<()> {
        let [Term(place), Term(state)] = [0, 1].map(|at| self.argument(term, at));
        let automaton = &mut self.automata[place as usize];
        let (members, mut arcs) = (automaton.closure.of(&[StateId(state)]), Vec::new());
        for edge in members.iter().flat_map(|&member| &automaton.operand.nfa.edges[member]) {
            let classes = edge.label.map_or(&[][..], |it| &automaton.label_classes[it.index()]);
            arcs.extend(classes.iter().map(|&class| (class, edge.target)));
        }
        self.meter.spend(2 * members.len() + 4 * arcs.len() + self.classes.len())?;
        arcs.sort_unstable();
        let first = self.place(row, ClassId(0));
        self.derivatives[first..][..self.classes.len()].fill(Some(NOTHING));
        for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
            let targets = self.states(place, alike.iter().map(|&(_, target)| target))?;
            self.derivatives[first + alike[0].0.index()] = Some(targets);
        }
        Ok(())
    }

    /// A loop along the tails, since a concatenation may have any number of parts.
    fn of_concatenation(&mut self, mut rest: Term, class: ClassId) -> Limited<Term> {
        let base = self.pending.len();
        while self.entries[rest].kind == Kind::Then {
            let [head, tail] = [0, 1].map(|at| self.argument(rest, at));
            let moved = self.derivative(head, class)?;
            let way = self.then(moved, tail)?;
            self.pending.push(way);
            self.meter.spend(4)?;
            rest = if self.has_empty_word(head) { tail } else { NOTHING };
        }
        let last = self.derivative(rest, class)?;
        self.pending.push(last);
        self.join(Kind::Or, base)
    }

    /// Terms whose union is `term`, which has choices. Only one of its unions is taken apart, so
    /// that a search need never list all the ways to take apart many.
    pub(super) fn choices(&mut self, term: Term) -> Limited<Vec<Term>> {
        let mut members: Vec<Term> = self.arguments(term).iter().copied().map(Term).collect();
        let kind = self.entries[term].kind;
        if kind == Kind::Or {
            return Ok(members);
        }
        let place = members.iter().position(|&member| self.entries[member].has_choices);
        let mut choices = self.choices(members.remove(place.expect("it has choices")))?;
        for choice in &mut choices {
            *choice = if kind == Kind::Then {
                self.then(*choice, members[0])?
            } else {
                let base = self.pending.len();
                self.pending.extend(members.iter().chain([&*choice]));
                self.join(Kind::And, base)?
            };
        }
        Ok(choices)
    }
}
