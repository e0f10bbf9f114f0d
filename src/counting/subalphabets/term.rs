//! A part of the sum over sub-alphabets, in which some letters are known to be kept or deleted.

use super::lumping::{WeightedArc, lump, mix};
use crate::automata::{ClassAutomaton, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::counting::paths::Required;
use crate::counting::product::{UNBOUNDED, distances};
use crate::support::{CompactSort, Rows};
use rustc_hash::FxHashMap;

/// The label of an arc whose letters are decided. Its weight says how many there are, and which
/// they are is forgotten. That is what makes terms equal.
const DECIDED: u32 = 0;

/// The label of an arc that each letter of a group adds if it is kept, or if it is deleted.
fn label(group: usize, if_deleted: bool) -> u32 {
    1 + 2 * group as u32 + u32::from(if_deleted)
}

/// The reverse of `label`.
fn condition(label: u32) -> Option<(usize, bool)> {
    label.checked_sub(1).map(|label| (label as usize / 2, label % 2 == 1))
}

/// A minimal weighted automaton that starts in state 0. It stands for the sum, over each set D of
/// its undecided letters, of (−1)^|D| times its accepted paths when just D is deleted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    /// First, so that terms are ordered by it.
    pub undecided_letters: usize,
    /// The sizes of the groups of undecided letters that label the same arcs, in the order in which
    /// they are to be decided.
    pub groups: Vec<usize>,
    pub accepting: Vec<bool>,
    /// By source.
    pub arcs: Vec<(u32, WeightedArc)>,
}

/// Which paths a term accepts.
#[derive(Clone, Copy)]
pub enum Ending<'a> {
    /// Those of kept letters that the automaton accepts.
    Accepted,
    /// Those of kept letters and then one deleted letter, which leads to one of these states.
    DeletedLetterInto(&'a [bool]),
}

/// A term before it is minimised.
pub struct Draft {
    groups: Vec<usize>,
    accepting: Vec<bool>,
    arcs: Rows<WeightedArc>,
    start: usize,
}

impl Draft {
    /// The whole sum for the paths from one state.
    pub fn whole(
        automaton: &ClassAutomaton,
        required: &Required,
        start: StateId,
        ending: Ending,
    ) -> Draft {
        let end = automaton.state_count() as u32;
        let mut arcs = Rows::default();
        for row in automaton.arcs.iter() {
            for arc in row {
                let (group, target) = (arc.class.index(), arc.target.0);
                let ignored = (automaton.classes.size(arc.class) - required.in_class[group]) as i64;
                if ignored > 0 {
                    arcs.push(WeightedArc { label: DECIDED, target, weight: ignored });
                }
                if required.in_class[group] > 0 {
                    arcs.push(WeightedArc { label: label(group, false), target, weight: 1 });
                    if matches!(ending, Ending::DeletedLetterInto(states) if states[arc.target]) {
                        arcs.push(WeightedArc {
                            label: label(group, true),
                            target: end,
                            weight: 1,
                        });
                    }
                }
            }
            arcs.end_row();
        }
        arcs.end_row();
        let is_accepted = matches!(ending, Ending::Accepted);
        let accepting = automaton.accepting.iter().map(|&accepts| accepts && is_accepted);
        let accepting = accepting.chain([!is_accepted]).collect();
        Draft { groups: required.in_class.clone(), accepting, arcs, start: start.index() }
    }

    /// The term, unless its sum is plainly zero. Adds the arcs that it reads to `arcs_read`.
    pub fn minimised(self, arcs_read: &mut usize, budget: &Budget) -> Limited<Option<Term>> {
        let target = |arc: WeightedArc| arc.target as usize;
        *arcs_read += 4 * self.arcs.items().len();
        let sources = self.arcs.predecessors(target, budget, Growth::Rests)?;
        let ends = (0..self.accepting.len()).filter(|&state| self.accepting[state]);
        let to_accept = distances(&sources, ends, |source| source as usize, budget)?;
        if to_accept[self.start] == UNBOUNDED {
            return Ok(None);
        }
        let mut live = Rows::default();
        for row in self.arcs.iter() {
            live.push_row(row.iter().copied().filter(|&arc| to_accept[target(arc)] != UNBOUNDED));
        }
        let lumped = lump(&live, &to_accept, &mut budget.meter(Growth::Rests))?;
        *arcs_read += lumped.arcs_read;
        let accepting = lumped.examples.iter().map(|&state| self.accepting[state]).collect();
        let start = lumped.blocks[self.start] as usize;
        let draft = Draft { groups: self.groups, accepting, arcs: lumped.arcs, start };
        let depths = distances(&draft.arcs, [start].into_iter(), target, budget)?;
        Ok(draft.regrouped(&depths).map(|(groups, places)| draft.renumbered(groups, &places)))
    }

    /// Joins the groups that label the same arcs, and puts the rarest kind first, so that the many
    /// ordinary letters are decided last and at once. Gives the new sizes, and the new place of
    /// each group that stands for others. `None` if a letter labels no arc, since the sums with and
    /// without it then cancel.
    fn regrouped(&self, depths: &[u32]) -> Option<(Vec<usize>, Vec<Option<usize>>)> {
        let mut columns = vec![Vec::new(); self.groups.len()];
        let mut kinds = vec![0u64; self.groups.len()];
        for (source, arc) in self.arcs.pairs().filter(|&(source, _)| depths[source] != UNBOUNDED) {
            let Some((group, if_deleted)) = condition(arc.label) else { continue };
            columns[group].push((source as u32, if_deleted, arc.target, arc.weight));
            let ends =
                u64::from(depths[source]) << 33 | u64::from(depths[arc.target as usize]) << 1;
            kinds[group] = kinds[group].wrapping_add(mix(ends | u64::from(if_deleted)));
        }
        let (mut firsts, mut letters_of_kind) = (FxHashMap::default(), FxHashMap::default());
        let mut sizes = vec![0; self.groups.len()];
        for (group, &size) in self.groups.iter().enumerate().filter(|&(_, &size)| size > 0) {
            if columns[group].is_empty() {
                return None;
            }
            sizes[*firsts.entry(&columns[group]).or_insert(group)] += size;
            *letters_of_kind.entry(kinds[group]).or_insert(0) += size;
        }
        let mut order: Vec<usize> = (0..sizes.len()).filter(|&group| sizes[group] > 0).collect();
        order.compact_sort_by_key(|&group| letters_of_kind[&kinds[group]]);
        let mut places = vec![None; sizes.len()];
        order.iter().enumerate().for_each(|(place, &group)| places[group] = Some(place));
        Some((order.iter().map(|&group| sizes[group]).collect(), places))
    }

    /// Numbers the states breadth first, so that terms that are alike mostly come out equal.
    fn renumbered(&self, groups: Vec<usize>, places: &[Option<usize>]) -> Term {
        let relabelled = |arc: &WeightedArc| match condition(arc.label) {
            None => Some(*arc),
            Some((group, if_deleted)) => {
                Some(WeightedArc { label: label(places[group]?, if_deleted), ..*arc })
            }
        };
        let (mut order, mut numbers) = (vec![self.start], vec![None; self.arcs.len()]);
        numbers[self.start] = Some(0);
        let (mut arcs, mut accepting, mut row) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&state) = order.get(accepting.len()) {
            row.extend(self.arcs[state].iter().filter_map(relabelled));
            row.compact_sort_by_key(|arc| {
                (arc.label == DECIDED, arc.label, arc.weight, arc.target)
            });
            for arc in &mut row {
                arc.target = *numbers[arc.target as usize].get_or_insert_with(|| {
                    order.push(arc.target as usize);
                    order.len() as u32 - 1
                });
            }
            row.compact_sort();
            arcs.extend(row.drain(..).map(|arc| (accepting.len() as u32, arc)));
            accepting.push(self.accepting[state]);
        }
        Term { undecided_letters: groups.iter().sum(), groups, accepting, arcs }
    }
}

impl Term {
    /// What is left when so many letters of the first group are deleted, and the others kept.
    pub fn after_deleting(&self, deleted: usize) -> Draft {
        let mut arcs = Rows::default();
        for &(source, arc) in &self.arcs {
            (arcs.len()..source as usize).for_each(|_| arcs.end_row());
            let Some((0, if_deleted)) = condition(arc.label) else {
                arcs.push(arc);
                continue;
            };
            let letters = if if_deleted { deleted } else { self.groups[0] - deleted } as i64;
            if letters > 0 {
                arcs.push(WeightedArc { label: DECIDED, weight: arc.weight * letters, ..arc });
            }
        }
        (arcs.len()..self.accepting.len()).for_each(|_| arcs.end_row());
        let groups = [&[0], &self.groups[1..]].concat();
        Draft { groups, accepting: self.accepting.clone(), arcs, start: 0 }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Term>()
            + size_of_val(&self.groups[..])
            + self.accepting.len()
            + size_of_val(&self.arcs[..])
    }
}
