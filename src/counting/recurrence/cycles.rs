//! What the cycles of a product say about its counts.

use crate::budget::{Budget, Growth, Limited};
use crate::counting::costs::MOST_ENTRIES_TO_BOUND_ORDER;
use crate::counting::product::{Entry, Transfer};
use crate::support::{CompactSort, Components, Interner};
use num_integer::Integer;

pub struct Cycles {
    /// The counts by length obey a recurrence of at most this order.
    pub order: u64,
    /// The lengths of the cycles in each component have a common divisor that divides this.
    pub period: u64,
    /// Whether some cell lies on two cycles, so that the paths multiply.
    pub is_exponential: bool,
}

/// Components of one column that have the same matrix.
struct Kind {
    size: u64,
    is_plain: bool,
    components: usize,
}

impl Cycles {
    /// Column by column and component by component, the transfer matrix is triangular. The paths
    /// through some components have the product of their characteristic polynomials as a
    /// denominator, so each kind of component counts only as often as one path can meet it.
    pub fn of(transfer: &Transfer, k: usize, budget: &Budget) -> Limited<Cycles> {
        let mut meter = budget.meter(Growth::Rests);
        let components =
            Components::find(&transfer.matrix, Entry::in_column, budget, Growth::Rests)?;
        let mut matrices = Interner::default();
        let (mut kinds, mut kind_of) = (Vec::<Kind>::new(), Vec::new());
        let mut places = vec![0; transfer.cells.len()];
        let (mut members, mut matrix) = (Vec::new(), Vec::new());
        let mut period = 1u64;
        for component in 0..components.len() {
            members.clear();
            members.extend(components.nodes(component));
            members.compact_sort_by_key(|&cell| transfer.cells[cell].state);
            members.iter().zip(0..).for_each(|(&cell, place)| places[cell] = place);
            let is_plain = transfer.cells[members[0]].is_plain;
            matrix.clear();
            for &cell in &members {
                meter.spend(4 * transfer.matrix[cell].len() + 8)?;
                let inner = |entry: &&Entry| {
                    entry.in_column().is_some_and(|to| components.of(to) == component)
                };
                let entries = transfer.matrix[cell].iter().filter(inner);
                matrix.extend(
                    entries.map(|entry| [places[cell], places[entry.target], entry.weight as u64]),
                );
            }
            matrix.compact_sort();
            let cycle = cycle_divisor(members.len(), &matrix);
            matrix.push([is_plain.into(); 3]);
            kind_of.push(matrices.intern(&matrix)?);
            if matrices.len() > kinds.len() {
                kinds.push(Kind { size: members.len() as u64, is_plain, components: 0 });
                period = (period / period.gcd(&cycle)).saturating_mul(cycle);
            }
            kinds[kind_of[component]].components += 1;
        }
        let (mut order, mut effort) = (0u64, 0);
        for (number, kind) in kinds.iter().enumerate() {
            let mut times = kind.components;
            if times > 1 && effort < MOST_ENTRIES_TO_BOUND_ORDER {
                effort += transfer.matrix.items().len() + components.len();
                budget.poll(Growth::Rests)?;
                times =
                    most_on_a_path(transfer, &components, |component| kind_of[component] == number);
            }
            let columns = if kind.is_plain { 1 } else { k as u64 };
            order = order.saturating_add((kind.size * times as u64).saturating_mul(columns));
        }
        let branches = |cell: usize| {
            let inner = |entry: &&Entry| {
                entry.in_column().is_some_and(|to| components.of(to) == components.of(cell))
            };
            transfer.matrix[cell].iter().filter(inner).map(|entry| entry.weight).sum::<i64>() > 1
        };
        Ok(Cycles { order, period, is_exponential: (0..transfer.cells.len()).any(branches) })
    }
}

/// The most chosen components that a path within one column meets.
fn most_on_a_path(
    transfer: &Transfer,
    components: &Components,
    is_chosen: impl Fn(usize) -> bool,
) -> usize {
    let mut most = vec![0; components.len()];
    for component in 0..components.len() {
        let entries = components.nodes(component).flat_map(|cell| &transfer.matrix[cell]);
        let onward =
            entries.filter(|entry| entry.shift == 0).map(|entry| most[components.of(entry.target)]);
        most[component] = onward.max().unwrap_or(0) + usize::from(is_chosen(component));
    }
    most.into_iter().max().unwrap_or(0)
}

/// The greatest common divisor of the cycle lengths in a component, from its sorted entries.
fn cycle_divisor(size: usize, entries: &[[u64; 3]]) -> u64 {
    if size == 1 {
        return 1;
    }
    let mut depths: Vec<Option<u64>> = vec![None; size];
    depths[0] = Some(0);
    let (mut open, mut divisor) = (vec![(0, 0)], 0);
    while let Some((from, depth)) = open.pop() {
        let row = &entries[entries.partition_point(|entry| entry[0] < from)..];
        for &[_, to, _] in row.iter().take_while(|entry| entry[0] == from) {
            let known = *depths[to as usize].get_or_insert_with(|| {
                open.push((to, depth + 1));
                depth + 1
            });
            divisor = divisor.gcd(&known.abs_diff(depth + 1));
        }
    }
    divisor
}
