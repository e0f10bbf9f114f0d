//! Builds the nodes that a walk can reach: a state of the source, one of the automaton, the arches
//! so far, and the rest.
//!
//! Letters that neither the source nor the automaton tells apart form a class, and a rest only says
//! how many of each class have come. So 26 letters of one weight have 26 rests.

use super::MarkovChain;
use crate::automata::{ClassAutomaton, ClassId, LetterClasses, LetterSet, StateId};
use crate::budget::{Budget, Cap, Growth, Limited};
use crate::chance::Source;
use crate::counting::{Criteria, Lengths};
use crate::support::Interner;
use dashu_int::UBig;
use rustc_hash::FxHashMap;

/// Which letters of a class a step draws from.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::chance) enum Novelty {
    Any,
    /// Those that the rest has.
    Old,
    New,
}

/// Some of the letters that an arc stands for, all equally likely.
pub(in crate::chance) struct Spelling {
    pub class: ClassId,
    pub novelty: Novelty,
    /// Of one letter, and of all the arc's letters before these.
    pub weight: UBig,
    pub before: UBig,
}

/// The letters of a chain's arcs.
pub(in crate::chance) struct Spellings {
    pub classes: LetterClasses,
    pub all: Vec<Spelling>,
    /// Where those of each arc begin, and at last where all end.
    pub bounds: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    source: StateId,
    state: StateId,
    arches: u32,
    rest: u32,
}

/// Each rest is the sorted list of its classes, each with a count.
struct Rests {
    lists: Interner<[u32; 2]>,
    sizes: Vec<usize>,
    larger: FxHashMap<(u32, ClassId), u32>,
}

impl Rests {
    const EMPTY: u32 = 0;

    fn new() -> Limited<Rests> {
        let mut lists = Interner::default();
        lists.intern(&[])?;
        Ok(Rests { lists, sizes: vec![0], larger: FxHashMap::default() })
    }

    fn count(&self, rest: u32, class: ClassId) -> usize {
        let list = self.lists.get(rest as usize);
        list.binary_search_by_key(&class.0, |entry| entry[0]).map_or(0, |at| list[at][1] as usize)
    }

    fn with(&mut self, rest: u32, class: ClassId) -> Limited<u32> {
        if let Some(&known) = self.larger.get(&(rest, class)) {
            return Ok(known);
        }
        let mut list = self.lists.get(rest as usize).to_vec();
        match list.binary_search_by_key(&class.0, |entry| entry[0]) {
            Ok(at) => list[at][1] += 1,
            Err(at) => list.insert(at, [class.0, 1]),
        }
        let larger = self.lists.intern(&list)?;
        self.sizes.resize(self.lists.len(), self.sizes[rest as usize] + 1);
        self.larger.insert((rest, class), larger as u32);
        Ok(larger as u32)
    }
}

/// What a chain is built of. Its goals are the words that meet `criteria`, lengths aside.
#[derive(Clone, Copy)]
pub(in crate::chance) struct Explorer<'a> {
    pub source: &'a Source,
    /// It has one path for each word.
    pub automaton: &'a ClassAutomaton,
    pub required: &'a LetterSet,
    /// The chain may be wrong about words that are too long for these.
    pub criteria: &'a Criteria,
    /// Whether the walk stays in the first goal that it meets.
    pub stops: bool,
}

impl Explorer<'_> {
    /// Gives up after more than `most_steps`, each of which is a class that is read in a node.
    pub fn chain(self, most_steps: u64, budget: &Budget) -> Limited<Option<MarkovChain>> {
        Ok(self.explore(most_steps, false, budget)?.map(|(chain, _)| chain))
    }

    pub fn spelt_chain(
        self,
        most_steps: u64,
        budget: &Budget,
    ) -> Limited<Option<(MarkovChain, Spellings)>> {
        self.explore(most_steps, true, budget)
    }

    fn explore(
        self,
        most_steps: u64,
        spells: bool,
        budget: &Budget,
    ) -> Limited<Option<(MarkovChain, Spellings)>> {
        let Explorer { source, automaton, required, criteria, stops } = self;
        let least_length = &criteria.k * required.len();
        if most_steps < u64::MAX && least_length > most_steps.into() {
            return Ok(None);
        }
        Cap::States.check(&least_length)?;
        let k = Cap::States.check(&criteria.k)? as u32;
        let longest =
            if let Lengths::Between(_, last) = criteria.lengths { last } else { u64::MAX };
        let classes = source.classes(automaton.classes.all().iter().chain([required]), budget)?;
        let of_labels = classes.within(&source.labels, budget)?;
        let firsts = classes.all().iter().map(LetterSet::first);
        let roles: Vec<_> = firsts
            .map(|letter| (automaton.classes.of(letter), required.contains(letter)))
            .collect();

        let mut meter = budget.meter(Growth::Equations);
        let (mut chain, mut rests) = (MarkovChain::default(), Rests::new()?);
        let (mut spellings, mut bounds) = (Vec::new(), vec![0; source.starts.len() + 1]);
        let start = |&source| Node { source, state: ClassAutomaton::START, arches: 0, rest: 0 };
        // Each with its fewest letters. The root comes before them, so node i is number i + 1.
        let mut nodes: Vec<(Node, u64)> = source.starts.iter().map(|it| (start(it), 0)).collect();
        let mut numbers: FxHashMap<Node, u32> = nodes.iter().map(|it| it.0).zip(1..).collect();
        (1..=nodes.len()).for_each(|start| chain.add_arc(start, UBig::ONE));
        chain.end_node(nodes.len().into(), false);
        let (mut steps, mut row, mut taken) = (0, Row::default(), Vec::new());
        let arch_size = required.len();
        while let Some(&(node, depth)) = nodes.get(chain.len() - 1) {
            let is_goal = node.arches == k && automaton.accepting[node.state];
            if is_goal && stops {
                chain.add_absorbing(true);
                continue;
            }
            let lacking = (k - node.arches) as usize * arch_size - rests.sizes[node.rest as usize];
            let goes_on = lacking.max(1) as u64 <= longest - depth;
            let goes_on = goes_on && !(criteria.perfect && node.arches == k);
            for ((emitter, label), weight) in source.exits(node.source).filter(|_| goes_on) {
                for &class in &of_labels[label as usize] {
                    let ((read, is_required), size) = (roles[class], classes.size(class));
                    let arcs = automaton.reading(node.state, read);
                    steps += 1 + arcs.len() as u64;
                    taken.clear();
                    if arcs.is_empty() {
                        continue;
                    } else if node.arches == k || !is_required {
                        taken.push((Novelty::Any, size, node.arches, node.rest));
                    } else {
                        let seen = rests.count(node.rest, class);
                        taken.extend((seen > 0).then_some((
                            Novelty::Old,
                            seen,
                            node.arches,
                            node.rest,
                        )));
                        if seen < size && rests.sizes[node.rest as usize] + 1 == arch_size {
                            taken.push((Novelty::New, 1, node.arches + 1, Rests::EMPTY));
                        } else if seen < size {
                            let rest = rests.with(node.rest, class)?;
                            taken.push((Novelty::New, size - seen, node.arches, rest));
                        }
                    }
                    for &(novelty, letters, arches, rest) in &taken {
                        for arc in arcs {
                            let next = Node { source: emitter, state: arc.target, arches, rest };
                            let number = *numbers.entry(next).or_insert_with(|| {
                                nodes.push((next, depth + 1));
                                nodes.len() as u32
                            });
                            let (place, before) = row.add(number, weight * letters);
                            let spelling =
                                || Spelling { class, novelty, weight: weight.clone(), before };
                            row.spellings[place].extend(spells.then(spelling));
                        }
                    }
                }
            }
            for ((target, weight), own) in row.arcs.drain(..).zip(&mut row.spellings) {
                chain.add_arc(target as usize, weight);
                spellings.append(own);
                bounds.extend(spells.then_some(spellings.len()));
            }
            chain.end_node(source.totals[node.source].clone(), is_goal);
            if steps > most_steps {
                return Ok(None);
            }
            Cap::States.check(nodes.len())?;
            meter.spend_holding(16 * chain.arcs[chain.len() - 1].len() + 16, || {
                let of_rests = rests.lists.bytes() + 24 * rests.larger.len();
                chain.bytes() + 64 * nodes.len() + of_rests + size_of_val(&spellings[..])
            })?;
        }
        Ok(Some((chain, Spellings { classes, all: spellings, bounds })))
    }
}

/// The arcs of one node, with one for each target.
#[derive(Default)]
struct Row {
    arcs: Vec<(u32, UBig)>,
    /// In step with the arcs, and then empty.
    spellings: Vec<Vec<Spelling>>,
    /// For each node, where its arc is if it has one.
    places: Vec<u32>,
}

impl Row {
    /// Gives the place of the arc, and the weight that it had.
    fn add(&mut self, target: u32, weight: UBig) -> (usize, UBig) {
        self.places.resize(self.places.len().max(target as usize + 1), 0);
        let place = &mut self.places[target as usize];
        if self.arcs.get(*place as usize).is_none_or(|arc| arc.0 != target) {
            *place = self.arcs.len() as u32;
            self.arcs.push((target, UBig::ZERO));
            self.spellings.resize_with(self.spellings.len().max(self.arcs.len()), Vec::new);
        }
        let sum = &self.arcs[*place as usize].1 + weight;
        (*place as usize, std::mem::replace(&mut self.arcs[*place as usize].1, sum))
    }
}
