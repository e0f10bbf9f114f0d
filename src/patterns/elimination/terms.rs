//! Expressions that share their parts, and are simplified as they are built.

use super::Unwritable;
use super::text::{self, Notation};
use crate::automata::{Alphabet, LetterSet};
use crate::budget::{Budget, Cap, Growth, Meter};
use crate::support::id_type;
use rustc_hash::FxHashMap;
use std::rc::Rc;

id_type! {
    /// An expression. Equal ones have equal ids.
    Term
}

impl Term {
    pub const EMPTY_WORD: Term = Term(0);
}

pub(super) type Written = Result<Term, Unwritable>;

/// The longest sequence that is recognised as a repeat of its neighbour.
pub(super) const LONGEST_PERIOD: usize = 32;

/// Leaves levels for the repeats that printing folds, and for an expression around this one.
const DEEPEST: u32 = Cap::Nesting.most() as u32 - 100;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Letters(LetterSet),
    /// No factor is a sequence.
    Sequence(Rc<[Term]>),
    /// Two branches or more, of which none is a choice or the empty word.
    Choice(Rc<[Term]>),
    Repeat(Power),
}

/// `base{least,most}`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Power {
    pub base: Term,
    pub least: u64,
    pub most: Option<u64>,
}

impl Power {
    /// This and then `next`, which has the same base.
    fn then(self, next: Power) -> Power {
        let most = self.most.zip(next.most).map(|(first, second)| first + second);
        Power { least: self.least + next.least, most, ..self }
    }
}

struct Facts {
    node: Node,
    /// Of its text, near enough.
    length: u64,
    depth: u32,
    has_empty_word: bool,
}

pub(super) struct Terms<'a> {
    pub notation: Notation<'a>,
    facts: Vec<Facts>,
    ids: FxHashMap<Node, Term>,
    pub choices: FxHashMap<Vec<Term>, Term>,
    longest: u64,
    bytes: usize,
    meter: Meter<'a>,
}

impl<'a> Terms<'a> {
    /// For words of the letters `used`. No term may be longer than `longest`.
    pub fn new(
        alphabet: &'a Alphabet,
        used: &LetterSet,
        longest: u64,
        budget: &'a Budget,
    ) -> Result<Self, Unwritable> {
        let (facts, ids, choices) = Default::default();
        let (notation, meter) = (Notation::new(alphabet, used), budget.meter(Growth::Output));
        let mut terms = Terms { notation, facts, ids, choices, longest, bytes: 0, meter };
        terms.intern(Node::Sequence([].into()))?;
        Ok(terms)
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.facts[term].node
    }

    pub fn length(&self, term: Term) -> u64 {
        self.facts[term].length
    }

    pub fn has_empty_word(&self, term: Term) -> bool {
        self.facts[term].has_empty_word
    }

    pub fn factors(&self, term: Term) -> Rc<[Term]> {
        match self.node(term) {
            Node::Sequence(factors) => factors.clone(),
            _ => [term].into(),
        }
    }

    /// Any term is its own first power.
    pub fn power(&self, term: Term) -> Power {
        match self.node(term) {
            Node::Repeat(power) => *power,
            _ => Power { base: term, least: 1, most: Some(1) },
        }
    }

    pub fn letters(&mut self, letters: LetterSet) -> Written {
        self.intern(Node::Letters(letters))
    }

    pub fn sequence(&mut self, parts: &[Term]) -> Written {
        let mut factors = Vec::new();
        for &part in parts {
            let more = self.factors(part);
            // Within a part all is joined already, so only its first factors need a look.
            let (near, far) = more.split_at(more.len().min(LONGEST_PERIOD));
            for &factor in near {
                factors.push(factor);
                while self.join_last(&mut factors)? {}
            }
            factors.extend(far);
        }
        self.plain_sequence(&factors)
    }

    /// The factors as they are.
    pub fn plain_sequence(&mut self, factors: &[Term]) -> Written {
        match factors {
            &[only] => Ok(only),
            _ => self.intern(Node::Sequence(factors.into())),
        }
    }

    /// Lets a repeat near the end take in its neighbours: `aa*` is `a+`, and `a(ba)*b` is `(ab)+`.
    fn join_last(&mut self, factors: &mut Vec<Term>) -> Result<bool, Unwritable> {
        for place in (factors.len().saturating_sub(LONGEST_PERIOD + 1)..factors.len()).rev() {
            let &Node::Repeat(power) = self.node(factors[place]) else { continue };
            let (before, after) = (&factors[..place], &factors[place + 1..]);
            let body = self.factors(power.base);
            let (kept, joined) = if let &[last] = after
                && self.power(last).base == power.base
            {
                (place, power.then(self.power(last)))
            } else if let Some(rest) = body.strip_prefix(after)
                && before.ends_with(rest)
            {
                let base = self.plain_sequence(&[rest, after].concat())?;
                (place - rest.len(), Power { base, least: 1, most: Some(1) }.then(power))
            } else {
                continue;
            };
            factors.truncate(kept);
            let joined = self.repeat(joined.base, joined.least, joined.most)?;
            factors.push(joined);
            return Ok(true);
        }
        Ok(false)
    }

    pub fn repeat(&mut self, base: Term, least: u64, most: Option<u64>) -> Written {
        let least = if self.has_empty_word(base) { 0 } else { least };
        if base == Term::EMPTY_WORD || most == Some(1) && (least == 1 || self.has_empty_word(base))
        {
            return Ok(base);
        }
        if let &Node::Repeat(inner) = self.node(base) {
            // The counts of `least` and of `least + 1` rounds must leave no gap between them.
            let reach = if least == 0 { Some(0) } else { inner.most.map(|most| most * least) };
            if most == Some(least)
                || reach.is_none_or(|reach| (least + 1) * inner.least <= reach + 1)
            {
                let most = most.zip(inner.most).map(|(outer, inner)| outer * inner);
                return self.repeat(inner.base, least * inner.least, most);
            }
        }
        let base = if most.is_none() && least <= 1 {
            self.without_inner_loops(base, least)?
        } else {
            base
        };
        if least.max(most.unwrap_or(0)) > Cap::Repetition.most() {
            return Err(Unwritable::TooLarge);
        }
        self.intern(Node::Repeat(Power { base, least, most }))
    }

    /// Under `*` or `+`, a choice needs no loops of its own, and `a*b*` is as good as `a|b`.
    fn without_inner_loops(&mut self, body: Term, least: u64) -> Written {
        let parts = match self.node(body) {
            Node::Choice(branches) => branches.clone(),
            Node::Sequence(factors) if least == 0 && self.has_empty_word(body) => factors.clone(),
            _ => return Ok(body),
        };
        let once =
            |&part: &Term| Some(self.power(part)).filter(|p| p.least <= 1).map_or(part, |p| p.base);
        let bases: Vec<Term> = parts.iter().map(once).collect();
        if bases[..] == parts[..] { Ok(body) } else { self.choice(bases) }
    }

    pub fn intern(&mut self, node: Node) -> Written {
        let parts: &[Term] = match &node {
            Node::Letters(_) => &[],
            Node::Sequence(parts) | Node::Choice(parts) => parts,
            Node::Repeat(power) => std::slice::from_ref(&power.base),
        };
        self.spend(parts.len() + 32)?;
        if let Some(&known) = self.ids.get(&node) {
            return Ok(known);
        }
        if let Node::Letters(letters) = &node {
            self.spend(64 * letters.ranges().len())?;
        }
        let depth = parts.iter().map(|&part| self.facts[part].depth + 1).max().unwrap_or(0);
        let has_empty_word = match &node {
            Node::Letters(_) => false,
            Node::Sequence(_) => parts.iter().all(|&part| self.has_empty_word(part)),
            Node::Choice(_) => parts.iter().any(|&part| self.has_empty_word(part)),
            Node::Repeat(power) => power.least == 0,
        };
        let length = text::length(&node, self);
        self.check_length(length)?;
        if depth > DEEPEST {
            return Err(Unwritable::TooLarge);
        }
        self.bytes += 2 * size_of::<Facts>() + size_of_val(parts);
        // While a table doubles, the old one is there too.
        if self.ids.len() == self.ids.capacity() {
            self.meter.admit::<(Node, Term)>(3 * self.ids.len())?;
        }
        if self.facts.len() == self.facts.capacity() {
            self.meter.admit::<Facts>(self.facts.len())?;
        }
        let term = Term::new(self.facts.len());
        self.ids.insert(node.clone(), term);
        self.facts.push(Facts { node, length, depth, has_empty_word });
        Ok(term)
    }

    pub fn remember_choice(&mut self, branches: Vec<Term>, whole: Term) -> Result<(), Unwritable> {
        self.bytes += 2 * size_of::<(Vec<Term>, Term)>() + size_of_val(&branches[..]);
        if self.choices.len() == self.choices.capacity() {
            self.meter.admit::<(Vec<Term>, Term)>(3 * self.choices.len())?;
        }
        self.choices.insert(branches, whole);
        Ok(())
    }

    pub fn check_length(&self, length: u64) -> Result<(), Unwritable> {
        if length > self.longest { Err(Unwritable::TooLarge) } else { Ok(()) }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Unwritable> {
        Ok(self.meter.spend_holding(steps, || self.bytes)?)
    }
}
