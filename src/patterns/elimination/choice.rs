//! The union of terms, with what its branches share written once.

use super::Unwritable;
use super::terms::{Node, Power, Term, Terms, Written};
use crate::automata::LetterSet;
use crate::support::CompactSort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

/// Factoring goes this many choices deep, which bounds its recursion.
const DEEPEST_FACTORING: usize = 64;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

type Branches = Result<Vec<Term>, Unwritable>;

impl Terms<'_> {
    /// There is at least one branch.
    pub fn choice(&mut self, branches: Vec<Term>) -> Written {
        self.choice_within(branches, DEEPEST_FACTORING)
    }

    fn choice_within(&mut self, given: Vec<Term>, levels: usize) -> Written {
        if let &[only] = &given[..] {
            return Ok(only);
        }
        if let Some(&known) = self.choices.get(&given) {
            return Ok(known);
        }
        let (mut branches, mut is_optional) = self.flattened(&given);
        self.spend(32 * branches.len())?;
        branches = self.with_powers_joined(branches)?;
        if let Some(levels) = levels.checked_sub(1) {
            branches = self.factored(branches, End::Front, levels)?;
            branches = self.factored(branches, End::Back, levels)?;
        }
        branches = self.with_letters_joined(branches)?;
        // `(a+|b)?` is `a*|b`.
        let is_once_or_more =
            |&branch: &Term| matches!(self.node(branch), Node::Repeat(p) if p.least == 1);
        if is_optional && let Some(place) = branches.iter().position(is_once_or_more) {
            branches[place] = self.repeat(branches[place], 0, Some(1))?;
            is_optional = false;
        }
        let mut whole = match branches[..] {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Node::Choice(branches.into()))?,
        };
        if is_optional {
            whole = self.repeat(whole, 0, Some(1))?;
        }
        self.remember_choice(given, whole)?;
        Ok(whole)
    }

    /// The distinct branches of the terms, and whether the empty word is another.
    fn flattened(&self, terms: &[Term]) -> (Vec<Term>, bool) {
        let (mut branches, mut is_optional) = (Vec::new(), false);
        for &term in terms {
            let power = self.power(term);
            let is_option = (power.least, power.most) == (0, Some(1));
            is_optional |= is_option || term == Term::EMPTY_WORD;
            let term = if is_option { power.base } else { term };
            match self.node(term) {
                Node::Choice(inner) => branches.extend(inner.iter()),
                _ => branches.push(term),
            }
        }
        let mut seen = FxHashSet::from_iter([Term::EMPTY_WORD]);
        branches.retain(|&branch| seen.insert(branch));
        (branches, is_optional)
    }

    /// `a|a{2,5}` is `a{1,5}`.
    fn with_powers_joined(&mut self, branches: Vec<Term>) -> Branches {
        let power = |branch: Term| match self.node(branch) {
            Node::Sequence(factors) if factors.iter().all(|&factor| factor == factors[0]) => {
                let count = factors.len() as u64;
                Power { base: factors[0], least: count, most: Some(count) }
            }
            _ => self.power(branch),
        };
        let powers = branches.into_iter().map(|branch| (power(branch), Some(branch)));
        let mut joined = Vec::new();
        for mut group in grouped(powers.collect(), |(power, _)| power.base) {
            group.compact_sort_by_key(|(power, _)| power.least);
            group.dedup_by(|(next, _), (kept, as_written)| {
                let touches = kept.most.is_none_or(|most| next.least <= most + 1);
                if touches {
                    kept.most = kept.most.zip(next.most).map(|(kept, next)| kept.max(next));
                    *as_written = None;
                }
                touches
            });
            for (Power { base, least, most }, as_written) in group {
                joined.push(as_written.map_or_else(|| self.repeat(base, least, most), Ok)?);
            }
        }
        Ok(joined)
    }

    /// `abc|abd` is `ab[cd]`. Branches stay apart where the brackets would cost more than is saved.
    fn factored(&mut self, branches: Vec<Term>, end: End, levels: usize) -> Branches {
        let from_end = |factors: &[Term], place: usize| match end {
            End::Front => factors.get(place).copied(),
            End::Back => factors.iter().rev().nth(place).copied(),
        };
        let groups = grouped(branches, |&branch| from_end(&self.factors(branch), 0));
        // If one branch is left, the brackets around all of them can go.
        let allowance = if groups.len() == 1 { 2 } else { 0 };
        let mut factored = Vec::new();
        for group in groups {
            if group.len() == 1 {
                factored.extend(group);
                continue;
            }
            let lists: Vec<_> = group.iter().map(|&branch| self.factors(branch)).collect();
            let is_shared = |&place: &usize| {
                lists.iter().all(|list| from_end(list, place) == from_end(&lists[0], place))
            };
            let shared = (0..lists[0].len()).take_while(is_shared).count();
            let (mut common, mut rests) = (&[][..], Vec::new());
            for list in &lists {
                let rest;
                match end {
                    End::Front => (common, rest) = list.split_at(shared),
                    End::Back => (rest, common) = list.split_at(list.len() - shared),
                }
                rests.push(self.plain_sequence(rest)?);
            }
            let (common, rest) = (self.plain_sequence(common)?, self.choice_within(rests, levels)?);
            let whole = match end {
                End::Front => self.sequence(&[common, rest])?,
                End::Back => self.sequence(&[rest, common])?,
            };
            let apart: u64 = group.iter().map(|&branch| self.length(branch) + 1).sum();
            if self.length(whole) < apart + allowance {
                factored.push(whole);
            } else {
                factored.extend(group);
            }
        }
        Ok(factored)
    }

    /// `a|b` is `[ab]`.
    fn with_letters_joined(&mut self, mut branches: Vec<Term>) -> Branches {
        let letters = |branch: &Term| match self.node(*branch) {
            Node::Letters(letters) => Some(letters),
            _ => None,
        };
        if let Some(first) = branches.iter().position(|branch| letters(branch).is_some()) {
            let all = LetterSet::union(branches.iter().filter_map(letters));
            branches.retain(|branch| letters(branch).is_none());
            branches.insert(first, self.letters(all)?);
        }
        Ok(branches)
    }
}

/// The items with equal keys, in the order in which the keys first occur.
fn grouped<T, K: Hash + Eq>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<Vec<T>> {
    let (mut places, mut groups) = (FxHashMap::default(), Vec::<Vec<T>>::new());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(item);
    }
    groups
}
