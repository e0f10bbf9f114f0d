//! From an automaton with tests to one without: its product with the monitor, as far as reached.

use super::guarded::{Guarded, Step};
use super::monitor::{Context, Duty, Monitor};
use crate::automata::operations::Explorer;
use crate::automata::{ClassId, LabelId, LetterClasses, LetterSet, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Growth, Limited};
use crate::support::{CompactSort, Interner};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

/// A label with more outcomes than this is read through fans.
const MOST_OUTCOMES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Monitor(Context, Duty),
    /// About to take one move of a list. Under `(?!.*(.)\1)` each letter has an outcome of its own,
    /// but nearly the same from every state. Sharing lists of √σ moves leaves √σ edges of σ.
    Fan(u32),
}

/// Some letters of a label, or none, and where they lead.
type Move = (Option<LabelId>, Place);

/// `guarded` has no captures.
pub(super) fn resolved(guarded: &Guarded, budget: &Budget) -> Limited<Nfa> {
    let classes = LetterClasses::splitting(guarded.letter_count, guarded.labels.iter(), budget)?;
    let label_classes = classes.within(&guarded.labels, budget)?;
    let mut monitor = Monitor::new(guarded, &label_classes, budget)?;
    // The copies of a repeated class meet the same few duties again and again.
    let mut known: FxHashMap<(Place, LabelId), Vec<Move>> = FxHashMap::default();
    let mut fans: Interner<Move> = Interner::default();
    let start = (guarded.start, Place::Monitor(monitor.first_context()?, Duty::NONE));
    let visit = |product: &mut Explorer<_>, from, (state, place): (StateId, Place)| {
        let (context, duty) = match place {
            Place::Monitor(context, duty) => (context, duty),
            Place::Fan(fan) => {
                for &(label, next) in fans.get(fan as usize) {
                    product.add_edge(from, label, (state, next))?;
                }
                return Ok(false);
            }
        };
        for &(step, target) in &guarded.edges[state] {
            match step {
                Step::Read(label) => {
                    let moves = match known.entry((place, label)) {
                        Entry::Occupied(entry) => entry.into_mut(),
                        Entry::Vacant(entry) => {
                            let read = &label_classes[label.index()];
                            let outcomes = outcomes(&mut monitor, context, duty, read)?;
                            entry.insert(moves(
                                outcomes,
                                &classes,
                                &mut fans,
                                &mut product.builder,
                            )?)
                        }
                    };
                    for &(label, next) in &*moves {
                        product.add_edge(from, label, (target, next))?;
                    }
                }
                Step::Test { look, is_negated } => {
                    if let Some(duty) = monitor.after_test(context, duty, look, is_negated)? {
                        product.add_edge(from, None, (target, Place::Monitor(context, duty)))?;
                    }
                }
                _ => product.add_edge(from, None, (target, place))?,
            }
        }
        Ok(guarded.accepting[state] && monitor.is_met(duty))
    };
    Explorer::run(guarded.letter_count, [start], budget, Growth::Automaton, visit)
}

type Outcomes = Vec<((Context, Duty), Vec<ClassId>)>;

/// The classes of `read` that do not break the duty, by where they lead, in the order of letters.
fn outcomes(
    monitor: &mut Monitor,
    context: Context,
    duty: Duty,
    read: &[ClassId],
) -> Limited<Outcomes> {
    let mut outcomes: BTreeMap<_, Vec<ClassId>> = BTreeMap::new();
    for &class in read {
        let next = monitor.next_context(context, class)?;
        if let Some(duty) = monitor.after_letter(next, duty, class)? {
            outcomes.entry((next, duty)).or_default().push(class);
        }
    }
    let mut outcomes = Outcomes::from_iter(outcomes);
    outcomes.compact_sort_by_key(|(_, read)| read[0]);
    Ok(outcomes)
}

fn moves(
    outcomes: Outcomes,
    classes: &LetterClasses,
    fans: &mut Interner<Move>,
    builder: &mut NfaBuilder,
) -> Limited<Vec<Move>> {
    let mut labelled = |outcomes: &[((Context, Duty), Vec<ClassId>)]| -> Vec<Move> {
        let letters = |read: &[ClassId]| LetterSet::union(read.iter().map(|&c| classes.members(c)));
        let each = outcomes.iter();
        each.map(|&((context, duty), ref read)| {
            (builder.label(letters(read)), Place::Monitor(context, duty))
        })
        .collect()
    };
    if outcomes.len() <= MOST_OUTCOMES {
        return Ok(labelled(&outcomes));
    }
    let block = |read: &[ClassId]| read[0].index() / classes.len().isqrt();
    let blocks = outcomes.chunk_by(|(_, first), (_, second)| block(first) == block(second));
    blocks.map(|block| Ok((None, Place::Fan(fans.intern(&labelled(block))? as u32)))).collect()
}
