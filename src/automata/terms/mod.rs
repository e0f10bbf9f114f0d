//! Searches for words of a Boolean expression that build none of its products.
//!
//! A *term* is an expression over states of automata. Its *derivative* by a letter is the term of
//! what may follow that letter, so the terms are the states of a DFA that is made as it is read
//! (Brzozowski). Each is stored once, in a normal form: `|` and `&` are sorted sets, and `~` is
//! pushed through them. A search may also take the members of a `|` one at a time, and then walks
//! an NFA (Antimirov): `/.*a.{99}/ & /.*b.{99}/` has some hundred such terms.

mod bounds;
mod derivative;
mod formula;
mod search;

pub use formula::{Formula, Part};
pub use search::Evidence;

use super::nfa::Closure;
use super::operand::Lengths;
use super::{ClassId, Filter, LetterClasses, Nfa, Operand, StateId};
use crate::budget::{Budget, Growth, Limited, Meter};
use crate::support::{Interner, Rows, id_type};
use bounds::{Bounds, Mask, UNBOUNDED};
use rustc_hash::FxHashMap;

id_type! {
    /// A term, by the order in which they were made.
    Term
}

const NOTHING: Term = Term(0);
const EMPTY_WORD: Term = Term(1);
const ALL: Term = Term(2);

/// With what its arguments are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// The term's own number.
    Constant,
    /// The place of an automaton, and one of its states.
    State,
    /// Two or more terms of other kinds, sorted.
    Or,
    And,
    /// A term that is no `Or`, `And` or `Not`.
    Not,
    /// A head that is no `Or`, and a tail.
    Then,
    /// A term, and the least and the most times.
    Repeat,
    Shuffle,
    /// Sorted classes, one of which a word must have.
    Having,
}

#[derive(Clone, Copy)]
struct Entry {
    kind: Kind,
    /// Whether `choices` can take it apart.
    has_choices: bool,
    bounds: Bounds,
    /// No word is shorter. A search that fails raises it.
    floor: u32,
    /// The place of its derivatives, in rows.
    row: Option<u32>,
}

struct Automaton<'a> {
    operand: &'a Operand,
    lengths: &'a Lengths,
    progress: Mask,
    label_classes: Rows<ClassId>,
    closure: Closure<'a>,
}

pub struct Terms<'a> {
    formula: &'a Formula,
    classes: LetterClasses,
    automata: Vec<Automaton<'a>>,
    /// Each term's arguments, and then its kind.
    keys: Interner<u32>,
    entries: Vec<Entry>,
    /// A row has a place for each class, which is `None` until it is asked for.
    derivatives: Vec<Option<Term>>,
    complements: FxHashMap<Term, Term>,
    /// The operands of the unions and intersections that are being made, innermost last.
    pending: Vec<Term>,
    /// Scratch.
    key: Vec<u32>,
    operand_bounds: Vec<Bounds>,
    whole: Term,
    meter: Meter<'a>,
}

impl<'a> Terms<'a> {
    pub fn new(formula: &'a Formula, budget: &'a Budget) -> Limited<Terms<'a>> {
        let labels = formula.parts.iter().flat_map(|part| match part {
            Part::Automaton(operand) => &operand.nfa.labels[..],
            _ => &[],
        });
        let mut terms = Terms {
            formula,
            classes: LetterClasses::splitting(formula.letter_count, labels, budget)?,
            automata: Vec::new(),
            keys: Interner::default(),
            entries: Vec::new(),
            derivatives: Vec::new(),
            complements: FxHashMap::from_iter([(NOTHING, ALL), (ALL, NOTHING)]),
            pending: Vec::new(),
            key: Vec::new(),
            operand_bounds: Vec::new(),
            whole: NOTHING,
            meter: budget.meter(Growth::DfaStates),
        };
        for (number, bounds) in (0..).zip([Bounds::NOTHING, Bounds::EMPTY_WORD, Bounds::ALL]) {
            terms.keys.intern(&[number, Kind::Constant as u32])?;
            let (kind, floor) = (Kind::Constant, bounds.shortest);
            terms.entries.push(Entry { kind, has_choices: false, bounds, floor, row: None });
        }
        // An automaton that is written twice is one term, so that `E - E` needs no search.
        let (mut of_parts, mut known) = (Vec::new(), FxHashMap::<&Nfa, Term>::default());
        for part in &formula.parts {
            terms.whole = match part {
                Part::Automaton(operand) => match known.get(&*operand.nfa) {
                    Some(&term) => term,
                    None => *known.entry(&operand.nfa).or_insert(terms.start(operand, budget)?),
                },
                Part::Union(operands) => terms.or(operands.iter().map(|&it| of_parts[it]))?,
                Part::Concatenation(operands) => {
                    let mut backwards = operands.iter().rev();
                    backwards
                        .try_fold(EMPTY_WORD, |tail, &head| terms.then(of_parts[head], tail))?
                }
                Part::Repetition(body, times) => {
                    terms.repeat(of_parts[*body], times.least, times.most.unwrap_or(UNBOUNDED))?
                }
                Part::Shuffle(left, right) => terms.shuffle(of_parts[*left], of_parts[*right])?,
                Part::Conjunction(operands) => {
                    let base = terms.pending.len();
                    for &(filter, operand) in operands {
                        let passed = match filter {
                            Filter::Intersection => of_parts[operand],
                            Filter::Difference => terms.not(of_parts[operand])?,
                        };
                        terms.pending.push(passed);
                    }
                    terms.join(Kind::And, base)?
                }
            };
            of_parts.push(terms.whole);
        }
        Ok(terms)
    }

    fn start(&mut self, operand: &'a Operand, budget: &Budget) -> Limited<Term> {
        let (lengths, place) = (operand.lengths(budget)?, self.automata.len() as u32);
        let progress = self.classes.within(std::slice::from_ref(&lengths.progress), budget)?;
        self.automata.push(Automaton {
            operand,
            lengths,
            progress: mask(progress.items().iter().map(|class| class.0)),
            label_classes: self.classes.within(&operand.nfa.labels, budget)?,
            closure: Closure::new(&operand.nfa),
        });
        self.states(place, operand.nfa.starts.iter().copied())
    }

    /// The union of some states of an automaton.
    fn states(&mut self, place: u32, states: impl Iterator<Item = StateId>) -> Limited<Term> {
        let base = self.pending.len();
        for state in states {
            let Automaton { operand, lengths, .. } = self.automata[place as usize];
            let term = match lengths.shortest[state] == 0 && operand.reads_all(state) {
                true => ALL,
                false => self.intern(Kind::State, &[place, state.0])?,
            };
            self.pending.push(term);
        }
        self.join(Kind::Or, base)
    }

    fn or(&mut self, operands: impl IntoIterator<Item = Term>) -> Limited<Term> {
        let base = self.pending.len();
        self.pending.extend(operands);
        self.join(Kind::Or, base)
    }

    /// Takes the pending terms from `base` on, and gives their `Or` or their `And`.
    fn join(&mut self, kind: Kind, base: usize) -> Limited<Term> {
        let (neutral, absorbing) = if kind == Kind::Or { (NOTHING, ALL) } else { (ALL, NOTHING) };
        let mut members = std::mem::take(&mut self.key);
        members.clear();
        for &term in &self.pending[base..] {
            if self.entries[term].kind == kind {
                members.extend(self.arguments(term));
            } else if term != neutral {
                members.push(term.0);
            }
        }
        self.pending.truncate(base);
        self.meter.spend(4 * members.len())?;
        members.sort_unstable();
        members.dedup();
        let is_opposed = |&member: &u32| {
            self.entries[Term(member)].kind == Kind::Not
                && members.binary_search(&self.arguments(Term(member))[0]).is_ok()
        };
        let known = match members[..] {
            [] => Some(neutral),
            [only] => Some(Term(only)),
            _ if members.binary_search(&absorbing.0).is_ok() => Some(absorbing),
            _ => members.iter().any(is_opposed).then_some(absorbing),
        };
        self.key = members;
        known.map_or_else(|| self.intern_key(kind), Ok)
    }

    fn not(&mut self, term: Term) -> Limited<Term> {
        if let Some(&known) = self.complements.get(&term) {
            return Ok(known);
        }
        let complement = match self.entries[term].kind {
            Kind::Not => self.argument(term, 0),
            Kind::Or => self.map_members(term, Kind::And, Self::not)?,
            Kind::And => self.map_members(term, Kind::Or, Self::not)?,
            _ => self.intern(Kind::Not, &[term.0])?,
        };
        self.complements.insert(term, complement);
        Ok(complement)
    }

    /// Joins the images of the members of an `Or` or an `And`.
    #[inline]
    fn map_members(
        &mut self,
        term: Term,
        kind: Kind,
        mut image: impl FnMut(&mut Self, Term) -> Limited<Term>,
    ) -> Limited<Term> {
        let (base, absorbing) = (self.pending.len(), if kind == Kind::Or { ALL } else { NOTHING });
        let count = self.arguments(term).len();
        self.meter.spend(2 * count)?;
        for place in 0..count {
            let image = image(self, self.argument(term, place))?;
            if image == absorbing {
                self.pending.truncate(base);
                return Ok(absorbing);
            }
            self.pending.push(image);
        }
        self.join(kind, base)
    }

    fn then(&mut self, head: Term, tail: Term) -> Limited<Term> {
        match (head, tail) {
            (NOTHING, _) | (_, NOTHING) => Ok(NOTHING),
            (EMPTY_WORD, other) | (other, EMPTY_WORD) => Ok(other),
            _ if self.entries[head].kind == Kind::Or => {
                self.map_members(head, Kind::Or, |terms, head| terms.then(head, tail))
            }
            _ => self.intern(Kind::Then, &[head.0, tail.0]),
        }
    }

    fn repeat(&mut self, body: Term, least: u32, most: u32) -> Limited<Term> {
        let least = if self.has_empty_word(body) { 0 } else { least };
        self.intern(Kind::Repeat, &[body.0, least, most])
    }

    fn shuffle(&mut self, left: Term, right: Term) -> Limited<Term> {
        match (left, right) {
            (EMPTY_WORD, other) | (other, EMPTY_WORD) => Ok(other),
            _ => self.intern(Kind::Shuffle, &[left.0, right.0]),
        }
    }

    fn intern(&mut self, kind: Kind, arguments: &[u32]) -> Limited<Term> {
        self.key.clear();
        self.key.extend(arguments);
        self.intern_key(kind)
    }

    /// The term whose arguments are in `key`, or the constant that its bounds show it to be.
    fn intern_key(&mut self, kind: Kind) -> Limited<Term> {
        self.key.push(kind as u32);
        let term = Term::new(self.keys.intern(&self.key)?);
        if term.index() == self.entries.len() {
            let (bounds, has_choices) = (self.bounds(kind, term), self.has_choices(kind, term));
            let floor = bounds.shortest;
            self.entries.push(Entry { kind, has_choices, bounds, floor, row: None });
        }
        let bytes = || {
            self.keys.bytes()
                + 2 * size_of_val(&self.entries[..])
                + size_of_val(&self.derivatives[..])
        };
        self.meter.spend_holding(12 + 2 * self.key.len(), bytes)?;
        Ok(match self.entries[term].bounds {
            Bounds { shortest, longest, .. } if shortest > longest => NOTHING,
            Bounds { longest: 0, .. } => EMPTY_WORD,
            _ => term,
        })
    }

    fn bounds(&mut self, kind: Kind, term: Term) -> Bounds {
        let key = self.keys.get(term.index());
        let (arguments, entries) = (&key[..key.len() - 1], &self.entries);
        let of = |&operand: &u32| entries[Term(operand)].bounds;
        match kind {
            Kind::Constant => entries[term].bounds,
            Kind::State => {
                let Automaton { lengths, progress, .. } = self.automata[arguments[0] as usize];
                let state = StateId(arguments[1]);
                let (shortest, longest) = (lengths.shortest[state], lengths.longest[state]);
                Bounds { shortest, progress, longest, estimate: shortest }
            }
            Kind::Or => arguments.iter().map(of).fold(Bounds::NOTHING, Bounds::or),
            Kind::And => {
                self.operand_bounds.clear();
                self.operand_bounds.extend(arguments.iter().map(of));
                Bounds::and(&mut self.operand_bounds)
            }
            Kind::Not => of(&arguments[0]).complement(),
            Kind::Then | Kind::Shuffle if arguments.contains(&NOTHING.0) => Bounds::NOTHING,
            Kind::Then | Kind::Shuffle => of(&arguments[0]).plus(of(&arguments[1])),
            Kind::Repeat => of(&arguments[0]).times(arguments[1], arguments[2]),
            Kind::Having => Bounds::having(mask(arguments.iter().copied())),
        }
    }

    fn has_choices(&self, kind: Kind, term: Term) -> bool {
        let has_choices = |&operand: &u32| self.entries[Term(operand)].has_choices;
        match kind {
            Kind::Or => true,
            Kind::And => self.arguments(term).iter().any(has_choices),
            Kind::Then => has_choices(&self.arguments(term)[0]),
            _ => false,
        }
    }

    #[inline]
    fn arguments(&self, term: Term) -> &[u32] {
        let key = self.keys.get(term.index());
        &key[..key.len() - 1]
    }

    #[inline]
    fn argument(&self, term: Term, place: usize) -> Term {
        Term(self.keys.get(term.index())[place])
    }

    #[inline]
    fn has_empty_word(&self, term: Term) -> bool {
        self.entries[term].bounds.shortest == 0
    }
}

fn mask(classes: impl Iterator<Item = u32>) -> Mask {
    classes.fold(0, |mask, class| mask | 1 << (class % Mask::BITS))
}
